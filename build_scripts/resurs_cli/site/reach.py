"""Which files of the standard library and the big packages the app can reach. The site ships only those.

`make reach` writes reach.txt afresh, by using the whole app in Pyodide. A test fails when the list lacks a file.
"""

from pathlib import Path

from resurs_cli.site import bytecode, packs
from resurs_cli.site.bytecode import Files
from resurs_cli.site.lazy_imports import with_lazy_imports
from resurs_cli.site.sources import Sources

LIST = Path(__file__).with_name("reach.txt")
# Small, and what they import depends on the user's data, which no run of ours can cover.
_WHOLE = (
    *("resurs/", "resurs_app/", "openpyxl/", "et_xmlfile/", "xlrd/"),
    *("stdlib/pyodide/", "stdlib/_pyodide/", "stdlib/sitecustomize.py"),
)
# Loaded by the dynamic linker, which Python does not see.
_LINKED = ("scipy.libs/",)


def listed() -> set[str]:
    return set(LIST.read_text(encoding="utf-8").split())


def reachable(files: Files, prefix: str = "") -> Files:
    kept = listed()
    return {
        name: files[name] for name in files if prefix + name in kept or (prefix + name).startswith(_WHOLE + _LINKED)
    }


def traced(sources: Sources) -> set[str]:
    files = with_lazy_imports(packs.own_files())
    for pack in packs.PACKS:
        files |= with_lazy_imports(packs.wheel_files(sources, pack))
    stdlib = {f"stdlib/{name}" for name in packs.stdlib_files(sources)}
    answer = bytecode.from_zip(bytecode.run_job("reach_job.py", bytecode.to_zip(files), sources.runtime))
    return {
        name for name in set(answer["opened"].decode().split("\n")) & {*files, *stdlib} if not name.startswith(_WHOLE)
    }


if __name__ == "__main__":
    LIST.write_text(
        "".join(f"{name}\n" for name in sorted(traced(Sources(None, print)))), encoding="utf-8", newline="\n"
    )
    print(f"{LIST.name}: {len(listed())} files")
