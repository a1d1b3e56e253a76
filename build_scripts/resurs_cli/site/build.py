"""`resurs build`: from the pinned sources to a folder that any static host can serve, or to one HTML file."""

import json
import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from resurs import __version__
from resurs_cli.errors import CommandError
from resurs_cli.site import bytecode, packs
from resurs_cli.site.bytecode import Files
from resurs_cli.site.glue import patched, patched_loader
from resurs_cli.site.lazy_imports import with_lazy_imports
from resurs_cli.site.notices import notices
from resurs_cli.site.options import Options
from resurs_cli.site.page import STATIC, library_scripts, page
from resurs_cli.site.reach import reachable
from resurs_cli.site.shelf import Shelf
from resurs_cli.site.single_file import single_file
from resurs_cli.site.sources import Report, Sources, cached, sha256

LISTING = "resurs-site.json"
# Packs that a method's example needs, which the page starts to fetch while Python starts.
_NEEDS = {"hardened-shaft": ["scipy"]}


def build(out: Path, report: Report = print, **chosen: Any) -> None:
    """`chosen` are fields of `Options`."""
    previous = _previous_files(out)
    shelf, index, build_id, licences = _site(Options(**chosen), report)
    kept_offline = shelf.fetched | shelf.linked | {"index.html": index}
    hashes = {name: sha256(kept_offline[name]) for name in sorted(kept_offline)}
    listing = json.dumps({"version": __version__, "build": build_id, "files": hashes}, indent=1).encode()
    # These keep their names, so they are not listed: a stale copy in some cache on the way must not block an update.
    files = kept_offline | {LISTING: listing, "sw.js": (STATIC / "sw.js").read_bytes(), "licences.txt": licences}
    _write(out, files, previous)
    report(f"Built {out}: {len(files)} files, {sum(map(len, files.values())) / 1e6:.1f} MB")


def build_single_file(out: Path, report: Report = print, **chosen: Any) -> None:
    if out.is_dir():
        raise CommandError(f"{out} is a folder. Give a file's name, such as resurs.html.")
    if out.exists() and not _is_single_file(out):
        raise CommandError(f"{out} is something other than Resurs, and is not written over. Choose another name.")
    shelf, index, _build_id, _licences = _site(Options(**chosen), report)
    out.parent.mkdir(parents=True, exist_ok=True)
    size = out.write_bytes(single_file(index, shelf.fetched))
    report(f"Built {out}: {size / 1e6:.1f} MB")


def _is_single_file(path: Path) -> bool:
    with path.open("rb") as file:
        start = file.read(2000)
    return not start or b"<title>Resurs</title>" in start


def _site(options: Options, report: Report) -> tuple[Shelf, bytes, str, bytes]:
    """The files under packs/, index.html, the build's name, and the licences."""
    report("Checking the pinned sources")
    sources, shelf = Sources(options.runtime, report), Shelf()
    runtime, licences = _runtime(sources, shelf, report), notices(sources)
    report("Writing the page")
    settings = {
        "runtime": runtime,
        "needs": _NEEDS,
        "listing": LISTING,
        "licences": shelf.add("licences.txt", licences),
        "kiosk": options.kiosk and {"methods": options.kiosk, "idleSeconds": options.idle_seconds},
        "idleSeconds": options.idle_seconds,
        "language": options.language,
        "base": options.base,
    }
    return shelf, *page(sources, shelf, settings), licences


def _runtime(sources: Sources, shelf: Shelf, report: Report) -> dict[str, Any]:
    def prepare(name: str, content: Files) -> dict[str, Any]:
        content = bytecode.compiled(content, sources.runtime)
        entry = shelf.pack(name, packs.to_pack(content))
        if name != "stdlib":
            entry["modules"] = packs.top_modules(content)
        report(f"  {name}: {len(content)} files, {entry['size'] / 1e6:.1f} MB")
        return entry

    report("Compiling Python")
    # This stays out of the threads: `ast.parse` is not safe in them on Python 3.11.
    contents = {name: _library(sources, name) for name in packs.PACKS}
    contents |= {"stdlib": reachable(packs.stdlib_files(sources), "stdlib/")}
    contents |= {packs.OWN: with_lazy_imports(packs.own_files())}
    with ThreadPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
        entries = dict(zip(contents, pool.map(prepare, contents, contents.values()), strict=True))
    return {
        "lock": bytecode.PYODIDE_LOCK,
        "environment": {"PANEL_CDN_ROOT": "./"} | bytecode.ENVIRONMENT,
        "loader": shelf.pack("loader", patched_loader((sources.runtime / "pyodide.mjs").read_bytes())),
        "wasm": shelf.pack("interpreter", (sources.runtime / "pyodide.asm.wasm").read_bytes()),
        "glue": shelf.pack("glue", patched((sources.runtime / "pyodide.asm.mjs").read_bytes())),
        "stdlib": entries.pop("stdlib"),
        "packs": entries,
        "scripts": shelf.pack("scripts", library_scripts(sources)),
        "core": packs.CORE,
        "dashboard": packs.DASHBOARD,
        "inSnapshot": packs.IN_SNAPSHOT,
    }


def _library(sources: Sources, pack: str) -> Files:
    """What the site ships of a pack's wheels, still as source."""
    deciding = ("lock.toml", "packs.py", "lazy_imports.py", "stand_ins.py", "reach.py", "reach.txt")
    key = sha256(pack.encode() + b"".join(Path(__file__).with_name(name).read_bytes() for name in deciding))
    return bytecode.from_zip(
        cached(f"{key}.zip", lambda: bytecode.to_zip(reachable(with_lazy_imports(packs.wheel_files(sources, pack)))))
    )


def _previous_files(out: Path) -> list[str]:
    """What an earlier build put in `out`. Nothing else there is ever removed or written over."""
    try:
        if (out / LISTING).is_file():
            return list(json.loads((out / LISTING).read_bytes())["files"])
    except (ValueError, KeyError, TypeError):
        raise CommandError(f"{out / LISTING} is damaged. Remove {out} and build again.") from None
    if out.exists() and (not out.is_dir() or any(not path.name.startswith(".") for path in out.iterdir())):
        raise CommandError(f"{out} holds something other than a Resurs site. Choose an empty or new folder.")
    return []


def _write(out: Path, files: Files, previous: list[str]) -> None:
    for name in sorted(files, key=lambda name: (name == "index.html", name == LISTING)):
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        (out / name).write_bytes(files[name])
    for name in set(previous) - set(files):
        if (path := (out / name).resolve()).is_relative_to(out.resolve()):
            path.unlink(missing_ok=True)
    for folder in (*out.glob("app-*"), *out.glob("pyodide-*")):  # the layout of 0.1
        if folder.is_dir() and not any(path.is_file() for path in folder.rglob("*")):
            shutil.rmtree(folder)
