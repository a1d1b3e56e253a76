// The service worker. It only serves: js/offline.js downloads the files and says which version is in use.
// Browsers replace this file without asking, so it must go on reading the cache that earlier versions wrote:
// "in-use" lists the version's files as {path: sha256}, and each file is kept under "path?sha256".

const scope = registration.scope

addEventListener("install", () => skipWaiting())
addEventListener("activate", event => event.waitUntil(clients.claim()))

async function fromCache(path) {
  const cache = await caches.open(`resurs ${scope}`)
  const listing = await (await cache.match(`${scope}in-use`))?.json()
  const hash = listing?.files[path]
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
