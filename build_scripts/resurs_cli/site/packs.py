"""The Python packages, gathered into the few files that the worker downloads."""

import json
import re
import zipfile
from importlib.util import find_spec
from pathlib import Path

from resurs.words import catalogue
from resurs_cli.site.bytecode import Files, from_zip
from resurs_cli.site.sources import Sources
from resurs_cli.site.stand_ins import with_stand_ins

# Distributions by pack. Any pack but those of CORE and DASHBOARD is fetched when an import asks for one of its modules.
PACKS = {
    "numpy": ("numpy", "segno"),
    "panel": (
        *("bokeh", "panel", "param", "jinja2", "markupsafe", "pyyaml", "packaging"),
        *("pyviz_comms", "tqdm", "typing_extensions"),
    ),
    "scipy": ("scipy", "scikit_fem"),
    "xlsx": ("openpyxl", "et_xmlfile"),
    "xls": ("xlrd",),
}
OWN = "resurs"
CORE, DASHBOARD = ("numpy", OWN), "panel"
IN_SNAPSHOT = (*CORE, "scipy", DASHBOARD)

_NEVER_USED = re.compile(
    r"/(tests|_pyinstaller|include|labextension/static|sampledata)/|^bokeh/(server/static|sphinxext)/|^panel/dist/"
    r"|\.data/|linux-gnu\.so$|\.dist-info/(?!METADATA$)|\.(pyi|pyx|pxd|pxi|h|c|cpp|a|ts|tsx|less|map|md|rst|typed|po)$"
)


def wheel_files(sources: Sources, pack: str) -> Files:
    files: Files = {}
    for distribution in PACKS[pack]:
        with zipfile.ZipFile(sources.wheel(distribution)) as wheel:
            names = (name for name in wheel.namelist() if not name.endswith("/") and not _NEVER_USED.search(name))
            files |= {name: wheel.read(name) for name in names}
    return with_stand_ins(files)


def stdlib_files(sources: Sources) -> Files:
    files = from_zip((sources.runtime / "python_stdlib.zip").read_bytes())
    return with_stand_ins(files) | {"sitecustomize.py": Path(__file__).with_name("quick_finder.py").read_bytes()}


def own_files() -> Files:
    files = {}
    for package in ("resurs", "resurs_app"):
        spec = find_spec(package)
        assert spec and spec.origin
        folder = Path(spec.origin).parent
        for path in folder.rglob("*"):
            name = path.relative_to(folder.parent).as_posix()
            if path.suffix in (".py", ".css", ".json", ".txt"):
                files[name] = path.read_bytes()
            elif path.parent == catalogue.CATALOGUES:
                files[f"{name}.mo"] = catalogue.compiled(path)
    return files


def top_modules(files: Files) -> list[str]:
    return sorted({name.split("/")[0].split(".")[0] for name in files if name.endswith((".py", ".pyc"))})


def to_pack(files: Files) -> bytes:
    """The layout that `unpack` in static/js/worker/packs.js reads."""
    names = sorted(files)
    index = json.dumps([[name, len(files[name])] for name in names], separators=(",", ":")).encode()
    return b"".join([len(index).to_bytes(4, "little"), index, *(files[name] for name in names)])
