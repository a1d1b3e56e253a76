// The quick start: a snapshot of Python's memory and the files that go with it, unpacked, in a cache of their own.
// It is made on the device by a second worker that never sees a case. All of it can be thrown away at any time.

import {inOneFile, sha256, unpacked} from "./files.js"
import {Python} from "./python.js"
import {root, scope, site} from "./site.js"

const CACHE = `resurs snapshot ${scope}`
const IDLE_MS = 1000
// A device on which it keeps failing, for want of memory or of room, is left in peace until the next version.
const MOST_TRIES = 3
// Python adapts itself to the browser as it starts, so a snapshot belongs to one browser as well as to one build.
const owner = `${site.build} ${navigator.userAgent}`
const keyOf = path => `${scope}snapshot/${path}`

// {owner, tries, snapshot}. It is written last, so a snapshot that it lists is whole.
async function readRecord() {
  const record = await (await caches.match(keyOf("record"), {cacheName: CACHE}))?.json()
  return record?.owner === owner ? record : {owner, tries: 0}
}

const writeRecord = async record => (await caches.open(CACHE)).put(keyOf("record"), new Response(JSON.stringify(record)))

// One is made only when the site is kept offline, so a first visit need not wait to ask the cache.
const mayHaveSnapshot = () => !inOneFile && Boolean(navigator.serviceWorker?.controller)

// Null if there is none. `take(file)` gives a kept file's content, or null for a file that is not part of it.
export async function keptSnapshot() {
  if (!mayHaveSnapshot()) return null
  const {snapshot} = await readRecord().catch(() => ({}))
  if (!snapshot) return null
  const {hashes, layout, proof} = snapshot
  async function read(path) {
    const content = await (await (await caches.match(keyOf(path), {cacheName: CACHE})).blob()).arrayBuffer()
    return (await sha256(content)) === hashes[path] ? content : Promise.reject({key: "damaged", file: path})
  }
  // The memory is read last, so that the worker can be starting the interpreter meanwhile.
  const {wasm, loader, glue} = site.runtime
  const early = new Map([loader.path, glue.path, wasm.path, "memory/header", "files"].map(path => [path, read(path)]))
  const afterEarly = Promise.allSettled(early.values()).then(() => {})
  function take({path}) {
    if (!(path in hashes)) return null
    const content = early.get(path) ?? afterEarly.then(() => read(path))
    early.delete(path)
    return content
  }
  return {start: {layout, proof}, take}
}

export async function discardSnapshot() {
  const {tries} = await readRecord().catch(() => ({tries: 0}))
  delete root.dataset.snapshot
  await caches.delete(CACHE).then(() => writeRecord({owner, tries})).catch(() => {})
}

function idle() {
  return new Promise(resolve => {
    const events = ["pointerdown", "keydown", "input"]
    let timer
    function wait() {
      clearTimeout(timer)
      timer = setTimeout(() => (["ready", "error"].includes(root.dataset.state) ? done() : wait()), IDLE_MS)
    }
    function done() {
      for (const type of events) removeEventListener(type, wait, true)
      resolve()
    }
    for (const type of events) addEventListener(type, wait, true)
    wait()
  })
}

async function make(tries) {
  await caches.delete(CACHE)
  await writeRecord({owner, tries})
  const [cache, hashes] = [await caches.open(CACHE), {}]
  async function keep(path, content) {
    hashes[path] = await sha256(content)
    await cache.put(keyOf(path), new Response(content))
  }
  const python = new Python(unpacked, {})
  const {pieces, layout, proof} = await python.ask("snapshot").finally(() => python.stop())
  for (const [path, content] of Object.entries(pieces)) await keep(path, content)
  const {loader, glue, wasm, scripts} = site.runtime
  for (const file of [loader, glue, wasm, scripts]) await keep(file.path, await unpacked(file))
  await writeRecord({owner, tries, snapshot: {hashes, layout, proof}})
}

// Call it when the whole site is on the device.
export async function keepSnapshot() {
  await navigator.locks.request(CACHE, async () => {
    const {snapshot, tries} = await readRecord()
    if (!snapshot) {
      delete root.dataset.snapshot
      if (tries >= MOST_TRIES) return (root.dataset.snapshot = "failed")
      await idle()
      await make(tries + 1)
    }
    root.dataset.snapshot = "ready"
  }).catch(error => {
    console.warn("No snapshot was made.", error)
    return discardSnapshot().then(() => (root.dataset.snapshot = "failed"))
  })
}
