"""The dashboard's empty regions, in the order in which they are read. styles/layout.css places them."""

import re

from resurs.display.markup import Markup, fragment, h


def skeleton() -> Markup:
    """A region's name is a Python identifier. One of class `result` fades while it is out of date."""
    workspace = h(
        "div",
        _region("head"),
        h("div", _region("sketch"), _region("form"), cls="side"),
        h(
            "div",
            _region("answer", cls="result", aria_live="polite"),
            _region("comparison", cls="result"),
            _region("checks", cls="result"),
            _region("wide"),
            _region("charts", cls="result"),
            _region("sheets", cls="result"),
            _region("working", cls="result"),
            _region("about"),
            cls="main",
        ),
        h("div", _region("glance", cls="result", aria_hidden="true", data_jump="answer"), _region("parts"), cls="foot"),
        id="workspace",
        hidden=True,
    )
    dialog = h("dialog", data_region="dialog", aria_labelledby="dialog-title")
    return fragment(_region("notice", role="alert"), workspace, dialog)


def region_names() -> list[str]:
    return re.findall(r'data-region="(\w+)"', skeleton())


def _region(name: str, **attributes: object) -> Markup:
    return h("div", data_region=name, **attributes)
