"""Changes to Pyodide's two scripts. The files are pinned, so each text is found exactly once."""

# These let static/js/worker/snapshot.js restore compiled packages, and do nothing unless it sets `Module.link…`.
_FOR_SNAPSHOTS = (
    # Load a library at its recorded address, and record where each one went.
    ("var memoryBase=metadata", "var memoryBase=Module.linkBases?.[libName]??(metadata"),
    (
        ":0;var tableBase=",
        ":0);Module.linkLog?.push({library:libName,address:memoryBase,slot:wasmTable.length,global:!!flags.global});"
        "var tableBase=",
    ),
    # Record each table slot that a lookup takes.
    ("HEAPU32[symbolIndex>>>2", "Module.linkLog?.push({library:lib.name,symbol,slot:result});HEAPU32[symbolIndex>>>2"),
    # The restored memory is already relocated, and its constructors have run.
    ("var applyRelocs=", "if(Module.linkBases)return moduleExports;var applyRelocs="),
    # Slots must be taken in rising order to be replayed, so one that ctypes frees is not used again.
    ("if(freeTableIndexes.length)", "if(!Module.linkLog&&freeTableIndexes.length)"),
)
# After loading a library, the linker looks through every symbol that it knows for those still unresolved. With SciPy
# that is most of the time spent in loading, so it keeps a list of the ones that are new.
_FOR_SPEED = (
    ("var GOT={};", "var GOT={};var unresolved=new Map;"),
    ("mutable:true},-1)}", "mutable:true},-1);unresolved.set(symName,rtn)}"),
    (
        "for(var[symName,entry]of Object.entries(GOT)){if(entry.value==-1)",
        "for(var[symName,entry]of unresolved){if(entry.value!=-1)unresolved.delete(symName);else",
    ),
    # It compiles a small module for each of some 260 JavaScript functions, though they have only a few signatures.
    ("var convertJsFunctionToWasm=", "var wrappers={};var convertJsFunctionToWasm="),
    (
        "var module=new WebAssembly.Module(bytes);var instance=new WebAssembly.Instance(module,{e:{f:func}})",
        "var module=wrappers[sig]??=new WebAssembly.Module(bytes);"
        "var instance=new WebAssembly.Instance(module,{e:{f:func}})",
    ),
)


def patched(glue: bytes) -> bytes:
    """Emscripten's script, as the body of a function that returns the maker of the module."""
    glue = glue.replace(b"import.meta.url", b'"https://pyodide.invalid/"')
    return _as_function_body(_changed(glue, *_FOR_SNAPSHOTS, *_FOR_SPEED), "export default ", "return ")


def patched_loader(loader: bytes) -> bytes:
    """The body of a function that returns `loadPyodide`."""
    return _as_function_body(loader, "export{dt as loadPyodide,U as version}", "return dt")


def _as_function_body(module: bytes, export: str, returned: str) -> bytes:
    """In a page opened from a file, WebKit's workers cannot import a module from a blob."""
    return b'"use strict";' + _changed(module, (export, returned))


def _changed(script: bytes, *changes: tuple[str, str]) -> bytes:
    for old, new in changes:
        before, after = script.split(old.encode())
        script = before + new.encode() + after
    return script
