"""Makes big packages import a submodule only when one of its names is used.

`import panel` loads hundreds of widgets and panes, and `scipy.sparse.linalg` loads all of `scipy.linalg`; the app uses
a few. At build time each listed `__init__.py` has the imports of its own submodules turned into a table, which the
module's `__getattr__` consults.
"""

import ast
from importlib.util import resolve_name

from resurs_cli.site.bytecode import Files

LAZY_PACKAGES = (
    "resurs.tables",
    *("panel", "panel.io", "panel.layout", "panel.models", "panel.pane", "panel.widgets", "panel.theme"),
    *("bokeh.models", "bokeh.models.annotations", "bokeh.models.widgets", "bokeh.models.ui"),
    *("bokeh.models.renderers", "bokeh.io", "bokeh.embed"),
    *("scipy.linalg", "scipy.sparse.linalg", "scipy.sparse.linalg._dsolve", "scipy.sparse.csgraph", "scipy.spatial"),
    *("skfem", "skfem.element"),
)

_COMPILED = {
    "scipy.linalg._cythonized_array_utils": ["bandwidth", "issymmetric", "ishermitian"],
    "scipy.linalg._decomp_update": ["qr_delete", "qr_insert", "qr_update"],
    "scipy.spatial._ckdtree": ["cKDTree"],
    "scipy.spatial._qhull": ["Delaunay", "QhullError"],
}
_LOOKUP = """
import importlib as _importlib, sys as _sys, types as _types

class _LazyPackage(_types.ModuleType):
    def __getattr__(self, name):
        if name not in _LAZY:
            raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")
        module, attribute = _LAZY[name]
        value = _importlib.import_module(module)
        value = self.__dict__[name] = getattr(value, attribute) if attribute else value
        return value

    def __setattr__(self, name, value):
        # Importing a submodule must not hide a function or class of the same name, as it would not have before.
        if not (isinstance(value, _types.ModuleType) and _LAZY.get(name, (None, None))[1]):
            super().__setattr__(name, value)

_sys.modules[__name__].__class__ = _LazyPackage
"""
# SciPy copies every name that NumPy lists, which would import these. They can still be used by name.
_UNLISTED_BY_NUMPY = """
_rare = {"f2py", "testing", "typing", "ma", "polynomial", "ctypeslib", "char", "core", "rec", "strings", "random"}
__numpy_submodules__ -= _rare
__all__ = [_name for _name in __all__ if _name not in _rare]
"""
Table = dict[str, tuple[str, str | None]]  # name: (module, attribute of it, or None for the module itself)


def with_lazy_imports(files: Files) -> Files:
    changed = {path: _rewritten(files, name) for name in LAZY_PACKAGES if (path := _path(name, True)) in files}
    if (numpy := "numpy/__init__.py") in files:
        changed[numpy] = files[numpy] + _UNLISTED_BY_NUMPY.encode()
    return files | changed


def _path(module: str, is_package: bool) -> str:
    return module.replace(".", "/") + ("/__init__.py" if is_package else ".py")


def _is_own(node: ast.stmt, package: str) -> bool:
    """Whether it imports from the same distribution."""
    return isinstance(node, ast.ImportFrom) and (node.level > 0 or f"{node.module}.".startswith(f"{package}."))


def _mentions(nodes: list[ast.stmt]) -> set[str]:
    return {inner.id for node in nodes for inner in ast.walk(node) if isinstance(inner, ast.Name)}


def _rewritten(files: Files, package: str) -> bytes:
    body = ast.parse(files[_path(package, True)]).body
    tables = {node: _bound(files, package, node) for node in body if _is_own(node, package)}
    rest = [node for node in body if node not in tables and "__all__" not in _mentions([node])]
    used = _mentions(rest)
    lazy = {node: table for node, table in tables.items() if table and not used & set(table)}
    kept = [node for node in body if node in rest or (node in tables and node not in lazy)]
    future = [node for node in kept if isinstance(node, ast.ImportFrom) and node.module == "__future__"]
    table = {name: source for names in lazy.values() for name, source in names.items()}
    parts = [*map(ast.unparse, future), f"_LAZY = {table!r}", f"__all__ = {_exports(files, package)!r}", _LOOKUP]
    return "\n".join(parts + [ast.unparse(node) for node in kept if node not in future]).encode()


def _bound(files: Files, package: str, node: ast.stmt) -> Table:
    """The names that such an import binds. It is empty if they cannot be told, and the import then stays."""
    assert isinstance(node, ast.ImportFrom)
    module = resolve_name("." * node.level + (node.module or ""), package)
    if node.names[0].name == "*":
        return {name: (module, name) for name in _exports(files, module)}
    if node.module is None:
        return {alias.asname or alias.name: (f"{module}.{alias.name}", None) for alias in node.names}
    return {alias.asname or alias.name: (module, alias.name) for alias in node.names}


def _exports(files: Files, module: str) -> list[str]:
    """What `from module import *` binds. Of a compiled module only `_COMPILED` tells."""
    if module in _COMPILED:
        return _COMPILED[module]
    is_package = _path(module, True) in files
    body = ast.parse(files.get(_path(module, is_package), b"")).body
    statements = (node for node in body if not isinstance(node, ast.FunctionDef | ast.ClassDef))
    listings = [node for node in statements if "__all__" in _mentions([node])]
    if len(listings) == 1 and isinstance(listings[0], ast.Assign):
        try:
            return list(ast.literal_eval(listings[0].value))
        except ValueError:
            pass
    package = module if is_package else module.rpartition(".")[0]
    names = [node.name for node in body if isinstance(node, ast.FunctionDef | ast.ClassDef)]
    names += [name for node in body if _is_own(node, package) for name in _bound(files, package, node)]
    return [name for name in dict.fromkeys(names) if not name.startswith("_")]
