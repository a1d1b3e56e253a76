// The service worker. It only serves: js/offline.js downloads the files and says which version is in use.
// Browsers replace this file without asking, so it must go on reading the cache that earlier versions wrote:
// "in-use" lists the version's files as {path: sha256}, and each file is kept under "path?sha256".

const scope = registration.scope

addEventListener("install", () => skipWaiting())
addEventListener("activate", event => event.waitUntil(clients.claim()))

async function isWhole(response, hash) {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await response.clone().arrayBuffer()))
  return [...digest].map(byte => byte.toString(16).padStart(2, "0")).join("") === hash
}

// The page checks the other files and mends them all, but a damaged page cannot. That one comes from the host instead.
// If it is the listing that is damaged, there is no `hash`, and the oldest page kept is the one in use.
async function page(cache, hash) {
  const [oldest] = hash ? [] : await cache.keys(`${scope}index.html`, {ignoreSearch: true})
  const key = hash ? `${scope}index.html?${hash}` : oldest?.url
  const response = key && (await cache.match(key))
  return response && (await isWhole(response, key.split("?")[1])) ? response : undefined
}

async function fromCache(path) {
  const cache = await caches.open(`resurs ${scope}`)
  const kept = await cache.match(`${scope}in-use`)
  const hash = (await kept?.json().catch(() => null))?.files?.[path]
  if (path === "index.html") return kept && page(cache, hash)
  if (hash) return cache.match(`${scope}${path}?${hash}`)
  // A tab that still runs another version may ask for that version's files, whose names are their own.
  return path.includes("/") ? cache.match(scope + path, {ignoreSearch: true}) : undefined
}

addEventListener("fetch", event => {
  const {request} = event
  const url = request.url.split(/[?#]/)[0]
  if (request.method !== "GET" || !url.startsWith(scope) || request.headers.has("X-Resurs-Download")) return
  const path = url.slice(scope.length) || "index.html"
  event.respondWith(fromCache(path).catch(() => undefined).then(response => response ?? fetch(request)))
})
