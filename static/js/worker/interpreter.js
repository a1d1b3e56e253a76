// Starts Pyodide from files that the page supplies, and makes sure that a failure to start is heard.

import {STDLIB, unpack} from "./packs.js"

// Nothing is fetched from here. Pyodide only builds two addresses on it, and `fetch` below answers them.
const NOWHERE = "https://pyodide.invalid/"

// resurs_cli/site/glue.py makes each of Pyodide's modules the body of a function.
const evaluated = code => new Function(new TextDecoder().decode(code))()

// `download(file)` gives a file's content. `options` resolves to more of loadPyodide's, and to `files`, the pack
// with the standard library. Its `prepare(module)`, if any, runs after instantiation and before Python starts.
export function startPyodide(runtime, download, options) {
  return new Promise((resolve, reject) => {
    const compiled = download(runtime.wasm).then(bytes => WebAssembly.compile(bytes))
    // The standard library's zip stays empty. Its files are laid out unpacked, which Python imports sooner.
    self.fetch = async () => new Response(null)
    // Pyodide only logs a failure in these two steps, and then waits for ever.
    WebAssembly.instantiateStreaming = (_, imports) =>
      compiled.then(async module => ({module, instance: await WebAssembly.instantiate(module, imports)})).catch(reject)
    const heard = instantiate => (imports, receive) => instantiate(imports, (...made) => {
      try {
        receive(...made)
      } catch (error) {
        reject(error)
      }
    })

    const scripts = [runtime.loader, runtime.glue].map(file => download(file).then(evaluated))
    Promise.all([...scripts, options, compiled]).then(([loadPyodide, createModule, {files, prepare, ...more}]) => {
      async function createPyodideModule(settings) {
        settings.preRun.push(({FS}) => unpack(files, FS, STDLIB))
        const module = await createModule(Object.assign(settings, {instantiateWasm: heard(settings.instantiateWasm)}))
        await prepare?.(module)
        return module
      }
      const {lock: lockFileContents, environment: env} = runtime
      return loadPyodide({indexURL: NOWHERE, createPyodideModule, lockFileContents, env, ...more})
    }).then(resolve, reject)
  })
}

// What the page should say about an error in starting.
export function causeOf(error) {
  const message = String(error.message ?? error).slice(-600)
  if (error.key) return error
  if (error instanceof RangeError || /out of memory|\bOOM\b|allocat/i.test(message)) return {key: "noMemory"}
  if (error instanceof SyntaxError || error instanceof WebAssembly.CompileError) return {key: "oldBrowser"}
  return {message}
}
