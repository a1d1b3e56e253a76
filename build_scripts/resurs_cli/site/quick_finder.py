"""Runs inside Pyodide, as `sitecustomize`: finds a module's bytecode from one listing of each folder.

Python's own finder asks the file system about each module three times, and in a browser each call goes through
JavaScript. What is not found here, such as a compiled library or a pack installed since, is left to that finder.
"""

from __future__ import annotations

import os
import sys
from importlib.machinery import ModuleSpec, PathFinder, SourcelessFileLoader

_listings: dict[str, frozenset[str]] = {}


def _listing(folder: str) -> frozenset[str]:
    if folder not in _listings:
        _listings[folder] = frozenset(os.listdir(folder) if os.path.isdir(folder) else ())
    return _listings[folder]


def _spec(name: str, file: str, package_folder: str | None = None) -> ModuleSpec:
    spec = ModuleSpec(name, SourcelessFileLoader(name, file), origin=file)
    spec.has_location = True
    spec.submodule_search_locations = None if package_folder is None else [package_folder]
    return spec


class QuickFinder:
    @staticmethod
    def find_spec(name: str, path: list[str] | None = None, target: object = None) -> ModuleSpec | None:
        last = name.rpartition(".")[2]
        for folder in sys.path if path is None else path:
            place = f"{folder}/{last}"
            if last in _listing(folder) and "__init__.pyc" in _listing(place):
                return _spec(name, f"{place}/__init__.pyc", place)
            if f"{last}.pyc" in _listing(folder):
                return _spec(name, f"{place}.pyc")
        return None

    @staticmethod
    def invalidate_caches() -> None:
        _listings.clear()


if __name__ == "sitecustomize":
    sys.meta_path.insert(sys.meta_path.index(PathFinder), QuickFinder)  # type: ignore[arg-type]
