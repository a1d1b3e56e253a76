// Python's memory, taken with the libraries imported, and put back in a new worker.
//
// The memory points at compiled libraries by address, and at their functions by their slots in the WebAssembly table.
// Neither is in the memory, so each load and each lookup is logged, and done again at the same address and slot.
// resurs_cli/site/glue.py adds `linkLog` and `linkBases` to Pyodide's linker for that.

import {repacked} from "./packs.js"

// The memory is kept in pieces, which are read and checked while the libraries are linked. Those all zero are not kept.
const PIECE_BYTES = 4 << 20

export const takingOptions = {_makeSnapshot: true, prepare: module => (module.linkLog = [])}

// `layout` is plain data. `pieces` are the contents of its files, by path. `spent` are the files not to keep.
export async function take(pyodide, spent) {
  const {linkLog, LDSO, wasmTable, HEAP8, _sbrk} = pyodide._module
  const whole = pyodide.makeMemorySnapshot()
  const header = whole.subarray(0, whole.length - HEAP8.length)
  const memory = whole.subarray(header.length, header.length + _sbrk(0))
  const [pieces, stretches] = [{"memory/header": header.slice().buffer}, []]
  for (let start = 0; start < memory.length; start += PIECE_BYTES) {
    const piece = memory.slice(start, start + PIECE_BYTES)
    const path = piece.some(Boolean) ? `memory/${start}` : null
    if (path) pieces[path] = piece.buffer
    stretches.push({path, start, end: start + piece.length})
  }
  const handles = Object.entries(LDSO.loadedLibsByHandle).map(([handle, library]) => [handle, library.name])
  pieces.files = await repacked(spent)
  return {pieces, layout: {stretches, log: linkLog, handles, slots: wasmTable.length}}
}

// `download(file)` gives a file's content.
export async function restoringOptions({stretches, log, handles, slots}, download) {
  const [header, library] = ["memory/header", "files"].map(path => download({path}))
  const pieces = Promise.all(stretches.map(({path}) => path && download({path})))
  pieces.catch(() => {}) // `prepare` hears of it
  async function prepare(module) {
    const {LDSO, wasmTable} = module
    const skipTo = slot => wasmTable.grow(slot - wasmTable.length) // it throws if the replay has overshot
    module.growMemory(stretches.at(-1).end)
    module.linkBases = Object.fromEntries(log.filter(step => !step.symbol).map(step => [step.library, step.address]))
    for (const {library, symbol, slot, global} of log) {
      skipTo(slot)
      if (symbol) module.addFunction(LDSO.loadedLibsByName[library].exports[symbol])
      else module.loadDynamicLibrary(library, {global, nodelete: true}, global ? null : {})
    }
    skipTo(slots)
    for (const [handle, library] of handles) LDSO.loadedLibsByHandle[handle] = LDSO.loadedLibsByName[library]
    module.linkBases = null
    const contents = (await pieces).splice(0)
    stretches.forEach(({start, end}, i) => {
      if (contents[i]) module.HEAPU8.set(new Uint8Array(contents[i]), start)
      else module.HEAPU8.fill(0, start, end)
    })
  }
  // Given the header alone, Pyodide restores its own state and leaves the memory as `prepare` has filled it.
  const [_loadSnapshot, files] = await Promise.all([header, library])
  return {_loadSnapshot, files, prepare}
}
