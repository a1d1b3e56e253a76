"""Library files that the site replaces, since they take long to import and do nothing that the app needs."""

from resurs_cli.site.bytecode import Files

_STAND_INS = {
    # These only attach docstrings.
    "numpy/_core/_add_newdocs.py": "",
    "numpy/_core/_add_newdocs_scalars.py": "",
    # Its hundreds of unions serve type checkers alone.
    "numpy/_typing/__init__.py": """
from types import GenericAlias
from typing import Any as ArrayLike, Any as DTypeLike, Any as NBitBase

class NDArray:
    __class_getitem__ = classmethod(GenericAlias)
""",
    # The app uses the encoder alone, and the writers import urllib.
    "segno/__init__.py": "",
    # Pyodide installs no package here: the worker unpacks them.
    "pyodide/_package_loader.py": """
from pathlib import Path
from site import getsitepackages

SITE_PACKAGES, DSO_DIR = Path(getsitepackages()[0]), Path("/usr/lib")

def init_loaded_packages():
    pass
""",
    # A browser has no sockets, and asyncio does without.
    "ssl.py": "raise ImportError('There is no ssl in a browser.')",
}


def with_stand_ins(files: Files) -> Files:
    return files | {name: source.encode() for name, source in _STAND_INS.items() if name in files}
