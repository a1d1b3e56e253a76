"""What static/js/worker.js calls to start each part of the app."""

import gc
import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType, SimpleNamespace
from typing import Any, cast

# The worker imports these one at a time. `panel.reactive` must come before `panel.custom`, as `import panel` is lazy.
PANEL_IMPORTS = ("bokeh.model", "bokeh.document", "panel.reactive", "resurs_app.hosts.site.bridge")
_WHOLE_IN_SNAPSHOT = ("resurs.methods", "resurs.mechanics", "resurs.display", "bokeh.models")  # as far as they ship
_ALSO_IN_SNAPSHOT = ("resurs_app.hosts.site.reader", "numpy.fft", "numpy.ma", "numpy.polynomial", "scipy.linalg.lapack")
_QUICK_METHOD = "hardening-factor"


@contextmanager
def _lasting() -> Iterator[None]:
    """Imports make a great many objects that live for good, and collecting garbage among them is wasted time."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def import_for_good(module: str) -> None:
    # Without pyodide-http, Panel imports pandas; with it, all of urllib. Python fetches nothing here.
    sys.modules.setdefault("pyodide_http", cast(ModuleType, SimpleNamespace(patch_all=lambda: None)))
    # Panel makes a JavaScript function for its own way of sending patches, which is not used. No snapshot can hold it.
    code: Any = import_module("pyodide.code")
    run_js, code.run_js = code.run_js, lambda source: None
    try:
        with _lasting():
            import_module(module)
    finally:
        code.run_js = run_js


def start_reader(worker: Any) -> Any:
    with _lasting():
        from resurs_app.hosts.site.reader import Reader
        from resurs_app.hosts.site.worker import Host

        return Reader(Host(worker))


def start_presenter(worker: Any) -> Any:
    with _lasting():
        from resurs_app.hosts.site.live import LivePresenter
        from resurs_app.hosts.site.worker import Host

        return LivePresenter(Host(worker))


def start_dashboard(worker: Any, presenter: Any = None) -> Any:
    for module in PANEL_IMPORTS:
        import_for_good(module)
    with _lasting():
        from resurs_app.hosts.site.bridge import Bridge
        from resurs_app.hosts.site.worker import Host

        return Bridge(Host(worker), presenter)


def warm_up() -> None:
    """Import all that a snapshot is to hold. Nothing is computed, since LAPACK's first call takes 32 MB for good."""
    from pkgutil import walk_packages

    from resurs.words.catalogue import LANGUAGES, catalogue

    for name in (*PANEL_IMPORTS, *_ALSO_IN_SNAPSHOT):
        import_for_good(name)
    for package in _WHOLE_IN_SNAPSHOT:
        for module in walk_packages(import_module(package).__path__, f"{package}."):
            import_for_good(module.name)
    for language in LANGUAGES:
        catalogue(language)


def spent_files() -> str:
    """The bytecode of all that is imported, a path to a line. It is never read again, so a snapshot leaves it out."""
    files = (getattr(module, "__dict__", {}).get("__file__") or "" for module in sys.modules.values())
    return "\n".join(file for file in files if file.endswith(".pyc"))


def known_calculation() -> str:
    """Every digit of a small job for a method and for the compiled libraries. A restored snapshot must repeat them."""
    import numpy as np
    from scipy.linalg import lapack
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    import resurs

    matrix, load = np.eye(5) + 1 / np.add.outer(np.arange(5.0), np.arange(1.0, 6.0)), np.arange(5.0)
    arrays = (
        np.linalg.solve(matrix, load),
        lapack.dgesv(matrix, load)[2],
        splu(csc_array(matrix)).solve(load),
        np.abs(np.fft.rfft(load)),
    )
    return json.dumps([resurs.run(resurs.example(_QUICK_METHOD)).values, *(array.tolist() for array in arrays)])
