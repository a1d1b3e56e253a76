"""index.html, which holds its own scripts and styles, and the small files that it names."""

import base64
import hashlib
import json
import re
import zipfile
from collections.abc import Callable
from pathlib import Path, PurePosixPath
from string import Template
from typing import Any

from resurs import __version__
from resurs.display import palette
from resurs.display.markup import fragment, h
from resurs.display.style import style_sheets
from resurs.links.packing import dictionary
from resurs.words.catalogue import LANGUAGES
from resurs.words.text import Locale, shown_in
from resurs_app.hosts import assets as dashboard
from resurs_app.hosts.site import shell
from resurs_cli.site.bundle import bundled
from resurs_cli.site.font import web_font
from resurs_cli.site.icons import icon
from resurs_cli.site.previews import previews
from resurs_cli.site.shelf import Shelf
from resurs_cli.site.sources import Sources, sha256

_PACKAGE = Path(__file__).parents[1]
# A wheel holds the folder inside this package; a checkout holds it at the top.
STATIC = _PACKAGE / "static" if (_PACKAGE / "static").is_dir() else _PACKAGE.parents[1] / "static"
_ICON_SIZES = (192, 512)
_SCRIPTS = (
    ("bokeh", "bokeh/server/static/js/bokeh.min.js"),
    ("bokeh", "bokeh/server/static/js/bokeh-widgets.min.js"),
    ("bokeh", "bokeh/server/static/js/bokeh-tables.min.js"),
    ("panel", "panel/dist/panel.min.js"),
)


def library_scripts(sources: Sources) -> bytes:
    """BokehJS and Panel's models as one script."""
    scripts = []
    for distribution, name in _SCRIPTS:
        with zipfile.ZipFile(sources.wheel(distribution)) as wheel:
            scripts.append(re.sub(rb"//# sourceMappingURL=\S+", b"", wheel.read(name)))
    return b"\n;\n".join(scripts)


def page(sources: Sources, shelf: Shelf, settings: dict[str, Any]) -> tuple[bytes, str]:
    """The page, and a name for this build. It names every other file by its hash, so both change with any of them."""
    icons = {size: shelf.add(f"icon-{size}.png", icon(size), linked=True) for size in _ICON_SIZES}
    parts = _parts() | {
        "touch_icon": icons[min(icons)],
        "manifest": shelf.add("manifest.json", _manifest(icons), linked=True),
        "licences": settings["licences"],
    }
    site = settings | {
        "examples": _examples(shelf),
        "font": shelf.pack("inter", web_font(sources.wheel("fontpkg_inter"))),
        "linkDictionary": shelf.pack("dictionary", dictionary()),
        "words": _in_each_language(shell.words),
    }
    site["fetched"] = sorted(shelf.fetched)
    template = Template(_text(STATIC / "index.html"))

    def filled(site: dict[str, Any]) -> bytes:
        return template.substitute(parts, site=json.dumps(site, ensure_ascii=False).replace("</", "<\\/")).encode()

    build_id = sha256(filled(site))[:16]
    return filled(site | {"build": build_id}), build_id


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def _in_each_language(make: Callable[[], object]) -> dict[str, object]:
    made = {}
    for language in LANGUAGES:
        with shown_in(Locale(language)):
            made[language] = make()
    return made


def _examples(shelf: Shelf) -> dict[str, dict[str, Any]]:
    return {
        method: {language: shelf.pack(f"example-{method}-{language}", content) for language, content in shown.items()}
        for method, shown in previews().items()
    }


def _parts() -> dict[str, str]:
    """What static/index.html leaves open, but for the names of other files."""
    folder = STATIC / "js"
    modules = {path.relative_to(folder).as_posix(): _text(path) for path in folder.rglob("*.js")}
    modules |= {f"app/{name}": source for name, source in dashboard.scripts().items()}
    scripts = {"guard": _text(STATIC / "guard.js"), "script": bundled(modules, "page.js")}
    digests = (base64.b64encode(hashlib.sha256(script.encode()).digest()).decode() for script in scripts.values())
    emergencies = {
        name: fragment(h("p", words, lang=language) for language, words in _in_each_language(text.__str__).items())
        for name, text in shell.EMERGENCIES.items()
    }
    return {
        **scripts,
        **emergencies,
        "script_hashes": " ".join(f"'sha256-{digest}'" for digest in digests),
        "worker": bundled(modules, "worker.js"),
        "style": _style_sheet(),
        "icon": _data_url("image/svg+xml", _text(STATIC / "icon.svg").encode()),
        "dashboard": dashboard.markup(),
        "version": __version__,
    }


def _data_url(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def _manifest(paths: dict[int, str]) -> bytes:
    """Its addresses count from packs/, where it lies. It is .json, since IIS refuses .webmanifest."""
    icons = [
        {"src": PurePosixPath(path).name, "sizes": f"{size}x{size}", "type": "image/png", "purpose": "any maskable"}
        for size, path in paths.items()
    ]
    app = {"name": "Resurs", "start_url": "../", "scope": "../", "display": "standalone", "icons": icons}
    colours = {"theme_color": palette.LIGHT["accent"], "background_color": palette.LIGHT["page"]}
    return json.dumps(app | colours).encode()


def _style_sheet() -> str:
    return "\n".join(
        [
            style_sheets("math-font"),
            dashboard.styles(),
            f"@media screen and (prefers-color-scheme:dark){{:root{{{palette.css_variables(palette.DARK)}}}}}",
            _text(STATIC / "css" / "page.css"),
        ]
    )
