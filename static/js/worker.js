// The worker: it starts Python and passes messages between it and the page. Its other end is python.js.

import {causeOf, startPyodide} from "./worker/interpreter.js"
import {bytesInFiles, unpack} from "./worker/packs.js"
import {restoringOptions, take, takingOptions} from "./worker/snapshot.js"

const BOOT = "resurs_app.hosts.site.boot"
const PRESSURE_BYTES = 160 << 20
const installed = new Set()
const installing = new Map()
const awaited = new Map()
let runtime, pyodide, boot, reader, presenter, bridge

// For the benchmarks.
self.memoryInUse = () => ({heap: pyodide._module.HEAP8.length, files: bytesInFiles()})

function report(error) {
  postMessage({type: "crash", cause: causeOf(error)})
}

// A turn of the event loop. Unlike a timer, a message is not slowed down in a background tab.
// One channel serves all, since each holds memory of the browser's until the worker's rare collections.
const turns = new MessageChannel()
const paused = []
turns.port1.onmessage = () => paused.shift()()

function pause() {
  turns.port2.postMessage(null)
  return new Promise(resolve => paused.push(resolve))
}

// The page does the downloading.
function download(file) {
  postMessage({type: "download", file})
  return new Promise((resolve, reject) => awaited.set(file.path, {resolve, reject}))
}

// A pack is installed once, however many ask for it; after a failure it can be tried again.
async function install(name) {
  if (installed.has(name)) return
  if (!installing.has(name)) installing.set(name, installPack(name).finally(() => installing.delete(name)))
  return installing.get(name)
}

async function installPack(name) {
  unpack(await download(runtime.packs[name]), pyodide.FS)
  installed.add(name)
  pyodide._api.importlib.invalidate_caches()
}

// What resurs_app/hosts/site/worker.py calls.
const host = {
  pause,
  post: (type, text, content) => postMessage({type, text, content}, content ? [content.buffer] : []),
  // True if a pack with this module was installed, false if there is none to install, or else why it could not be.
  async fetchModule(module) {
    const name = Object.keys(runtime.packs).find(name => runtime.packs[name].modules.includes(module.split(".")[0]))
    if (!name || installed.has(name)) return false
    return install(name).then(() => true, error => error.file ?? error.message)
  },
}

async function startInterpreter(options) {
  pyodide = await startPyodide(runtime, download, options)
  pyodide._api.on_fatal = report
}

async function startPython(options, packs) {
  await startInterpreter(download(runtime.stdlib).then(files => ({...options, files})))
  for (const name of packs) await install(name)
  boot = pyodide.pyimport(BOOT)
}

async function restorePython({layout, proof}) {
  await startInterpreter(restoringOptions(layout, download))
  for (const name of runtime.inSnapshot) installed.add(name)
  boot = pyodide.pyimport(BOOT)
  if (boot.known_calculation() !== proof) throw new Error("The snapshot computes something else.")
}

// The page waits for the answer to each of these.
const questions = {
  async start({snapshot, lock}) {
    // A worker that the browser kills sends no event, but it lets go of the lock that it held.
    if (lock) navigator.locks.request(lock, () => new Promise(() => host.post("alive", lock))).catch(() => {})
    await (snapshot ? restorePython(snapshot) : startPython({}, runtime.core))
  },
  async panel() {
    await install(runtime.dashboard)
    // Edits are let in between the long imports.
    for (const module of boot.PANEL_IMPORTS) await pause(boot.import_for_good(module))
  },
  // From this answer on, Python publishes patches to the document.
  async document() {
    bridge = boot.start_dashboard(host, presenter)
    return bridge.document_json()
  },
  async snapshot() {
    await startPython(takingOptions, runtime.inSnapshot)
    boot.warm_up()
    const spent = new Set(boot.spent_files().split("\n"))
    return {...(await take(pyodide, spent)), proof: boot.known_calculation()}
  },
}

const handlers = {
  runtime: message => (runtime = message.runtime),
  async question({name, ...details}) {
    const reply = await questions[name](details).then(answer => ({answer}), error => ({cause: causeOf(error)}))
    postMessage({type: "answer", name, ...reply}, Object.values(reply.answer?.pieces ?? {}))
  },
  downloaded({path, content, cause}) {
    awaited.get(path)[content ? "resolve" : "reject"](content ?? cause)
    awaited.delete(path)
  },
  action: ({text, file}) => (presenter ??= boot.start_presenter(host)).apply(text, file ?? undefined),
  patch: ({text, file}) => bridge.apply(text, file ?? undefined),
  read: ({text}) => (reader ??= boot.start_reader(host)).open(text),
  "save-report": () => reader.save(),
  // The text of old messages lies outside the worker's small heap, and Chromium frees it only under pressure.
  // A large buffer that is never touched takes no memory, but counts as pressure.
  tidy() {
    try {
      return new ArrayBuffer(PRESSURE_BYTES)
    } catch {
      return null // a refusal is preceded by a collection too
    }
  },
}

self.onmessage = async ({data}) => {
  try {
    await handlers[data.type](data)
  } catch (error) {
    report(error)
  }
}
