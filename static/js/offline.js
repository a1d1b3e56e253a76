// Keeps the whole site in the browser's cache, for sw.js to serve. A new version is gathered beside the one in use, a
// file at a time and each checked against its hash, and is put in use only when it is whole and the user agrees.

import {sha256} from "./files.js"
import {byId, root, say, scope, site} from "./site.js"
import {keepSnapshot} from "./snapshots.js"
import {toast} from "./toasts.js"

const CACHE = `resurs ${scope}`
const CHECK_EVERY_MS = 3_600_000
// Browsers say nothing when a cache is cleared, so it is looked at this often.
const WATCH_EVERY_MS = 2000
const [FIRST_RETRY_MS, LAST_RETRY_MS] = [5000, 300_000]
// A host's own idea of a file's type is never kept, so a wrong one does not outlive its correction.
const TYPES = {html: "text/html; charset=utf-8", txt: "text/plain; charset=utf-8", json: "application/json", png: "image/png"}
const keyOf = (path, hash) => `${scope}${path}?${hash}`
let shown = null
let offered = null
let retry = {timer: null, delay: FIRST_RETRY_MS}

export function showOfflineState(state = shown) {
  if (!(shown = state)) return
  root.dataset.offline = state.name
  byId("offline").textContent = say(state.message, state)
  byId("offline-retry").hidden = state.name !== "incomplete"
}

const showReady = () => showOfflineState({name: "ready", message: "offlineReady"})
const showPreparing = percent => showOfflineState({name: "preparing", message: "offlinePreparing", percent})
const showUnavailable = () => showOfflineState({name: "unavailable", message: "offlineUnavailable"})

async function fetched(path, cache) {
  const lost = () => Promise.reject(new Error(say("noConnection")))
  const response = await fetch(scope + path, {cache, headers: {"X-Resurs-Download": "1"}}).catch(lost)
  if (!response.ok) throw new Error(`${path}: HTTP ${response.status}`)
  return response.arrayBuffer().catch(lost)
}

// The second try goes past the browser's cache and, by its query, past any on the way.
async function download(path, hash) {
  for (const [address, cache] of [[path, "default"], [`${path}?${hash}`, "reload"]]) {
    const content = await fetched(address, cache)
    if ((await sha256(content)) === hash) return content
  }
  throw new Error(say("damaged", {file: path}))
}

async function missingFiles(cache, listing) {
  const held = new Set((await cache.keys()).map(request => request.url))
  return Object.entries(listing.files).filter(([path, hash]) => !held.has(keyOf(path, hash)))
}

// Null if it is not there, or is damaged.
async function keptListing(cache, name) {
  const listing = await (await cache.match(scope + name))?.json().catch(() => null)
  return typeof listing?.build === "string" && listing.files?.["index.html"] ? listing : null
}

// The listing kept under this name, if every file of it is there.
async function whole(cache, name) {
  const listing = await keptListing(cache, name)
  return listing && !(await missingFiles(cache, listing)).length ? listing : null
}

// A disk can change a file, and a browser can lose its end. Such a file counts as missing.
async function dropDamaged(cache) {
  for (const request of await cache.keys()) {
    const hash = request.url.split("?")[1]
    if (!hash) continue
    const found = await cache.match(request).then(response => response.arrayBuffer()).then(sha256).catch(() => null)
    if (found !== hash) await cache.delete(request)
  }
}

async function gather(cache, listing, onProgress) {
  const byHash = new Map((await cache.keys()).map(request => [request.url.split("?")[1], request]))
  const missing = await missingFiles(cache, listing)
  for (const [done, [path, hash]] of missing.entries()) {
    onProgress(Math.round(100 * done / missing.length))
    const content = await (byHash.has(hash) ? (await cache.match(byHash.get(hash))).blob() : download(path, hash))
    const headers = {"Content-Type": TYPES[path.split(".").pop()] ?? "application/octet-stream"}
    await cache.put(keyOf(path, hash), new Response(content, {headers}))
  }
}

// Old versions go once no tab runs them. Each tab holds a lock named after its version.
async function tidy(cache, ...listings) {
  const running = (await navigator.locks.query()).held.filter(lock => lock.name.startsWith(`${scope} runs `))
  if (running.some(lock => !listings.some(listing => lock.name.endsWith(listing.build)))) return
  const wanted = new Set(listings.flatMap(listing => Object.entries(listing.files).map(file => keyOf(...file))))
  for (const request of await cache.keys()) {
    if (request.url.includes("?") && !wanted.has(request.url)) await cache.delete(request)
  }
}

// The page may be under the service worker of a folder above, which knows nothing of this copy.
async function served() {
  const registration = await navigator.serviceWorker.getRegistration(scope)
  return registration?.scope === scope && registration.active !== null
}

async function serve() {
  if (await served()) return
  const registration = await navigator.serviceWorker.register("sw.js").catch(async error => {
    await fetched("sw.js", "no-store") // it names the cause if that is the connection or the host
    throw error
  })
  if (!registration) throw new DOMException("Service workers are turned off.", "NotSupportedError")
  const worker = registration.installing ?? registration.waiting
  while (!registration.active) {
    if (!worker || worker.state === "redundant") throw new Error(say("damaged", {file: "sw.js"}))
    await new Promise(resolve => worker.addEventListener("statechange", resolve, {once: true}))
  }
}

const exclusively = work => navigator.locks.request(`${scope} cache`, async () => work(await caches.open(CACHE)))
const keepListing = (cache, name, listing) => cache.put(scope + name, new Response(JSON.stringify(listing)))
const readyListing = async () => ((await served()) ? whole(await caches.open(CACHE), "in-use") : null)

async function update(listing) {
  const done = await exclusively(async cache => {
    if ((await missingFiles(cache, listing)).length) return false
    await keepListing(cache, "in-use", listing)
    return true
  })
  if (done) return location.reload()
  offered = null
  check()
}

async function hostsListing() {
  const text = new TextDecoder().decode(await fetched(site.listing, "no-store"))
  try {
    return JSON.parse(text)
  } catch {
    throw new Error(say("damaged", {file: site.listing}))
  }
}

// The version in use, with what it lacks fetched again. Null if the host no longer has that, or cannot be reached.
async function mended(cache) {
  const [inUse, latest] = await Promise.all(["in-use", "latest"].map(name => keptListing(cache, name)))
  const listing = inUse ?? (latest?.build === site.build ? latest : null)
  if (!listing) return null
  try {
    await gather(cache, listing, showPreparing)
  } catch {
    return null
  }
  if (!inUse) await keepListing(cache, "in-use", listing)
  return listing
}

// The newest version that is whole on the device. It throws only if the site cannot yet be used offline.
async function refresh(cache) {
  await serve()
  await dropDamaged(cache)
  let inUse = await mended(cache)
  if (inUse) showReady()
  try {
    const latest = await hostsListing()
    await gather(cache, latest, percent => inUse || showPreparing(percent))
    if (!inUse || latest.build === site.build) await keepListing(cache, "in-use", (inUse = latest))
    await keepListing(cache, "latest", latest)
    await tidy(cache, inUse, latest)
    return latest
  } catch (error) {
    if (!inUse) throw error
    return (await whole(cache, "latest")) ?? inUse
  }
}

async function check() {
  clearTimeout(retry.timer)
  let latest, inUse
  try {
    latest = await exclusively(refresh)
    if (!(inUse = await readyListing())) throw new Error(say("storageCleared"))
  } catch (error) {
    if (error.name === "NotSupportedError") return showUnavailable()
    const cause = error.name === "QuotaExceededError" ? say("noRoom") : error.message
    showOfflineState({name: "incomplete", message: "offlineIncomplete", cause})
    clearTimeout(retry.timer)
    retry = {timer: setTimeout(check, retry.delay), delay: Math.min(2 * retry.delay, LAST_RETRY_MS)}
    return
  }
  retry.delay = FIRST_RETRY_MS
  showReady()
  if (inUse.build === site.build && root.dataset.start) keepSnapshot() // where Python has been wanted, and has run
  if (latest.build === site.build || latest.build === offered) return
  offered = latest.build
  toast("update", say("updateReady", latest), {button: say("update"), action: () => update(latest)})
}

async function watch() {
  if (shown?.name !== "ready" || document.hidden || (await readyListing().catch(() => null))) return
  showPreparing(0)
  check()
}

export async function keepOffline() {
  try {
    await navigator.serviceWorker.getRegistration(scope)
    await caches.has(CACHE)
    navigator.locks.request(`${scope} runs ${site.build}`, {mode: "shared"}, () => new Promise(() => {})).catch(() => {})
  } catch {
    return showUnavailable()
  }
  byId("offline-retry").onclick = check
  addEventListener("online", check)
  document.addEventListener("damaged", check)
  document.addEventListener("visibilitychange", watch)
  setInterval(check, CHECK_EVERY_MS)
  setInterval(watch, WATCH_EVERY_MS)
  check()
}
