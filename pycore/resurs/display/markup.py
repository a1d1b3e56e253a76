"""HTML and SVG built so that whatever is not already markup gets escaped."""

import json
from collections.abc import Iterable
from functools import cache

from resurs.words.text import Text, escaped, to_html

_VOID = {"input", "br", "meta", "link", "img", "col"}
_SINGLE = (str, Text)
_as_json = json.JSONEncoder(separators=(",", ":")).encode


class Markup(str):
    """A string that is safe to put in a page as it is."""


def fragment(*children: object) -> Markup:
    """Children may be markup, messages, plain values or iterables of them. None and False are left out."""
    return Markup("".join(map(_child, children)))


def h(tag: str, /, *children: object, **attributes: object) -> Markup:
    """An element. In an attribute's name `_` is `-`, and `cls` is `class`; a dictionary is written as JSON.

    >>> h("b", "<i>", cls="x", data_n=1, hidden=False)
    '<b class="x" data-n="1">&lt;i&gt;</b>'
    """
    written = "".join([_attribute(name, value) for name, value in attributes.items() if value is not None])
    if tag in _VOID:
        return Markup(f"<{tag}{written}>")
    return Markup(f"<{tag}{written}>{''.join(map(_child, children))}</{tag}>")


def _child(child: object) -> str:
    if isinstance(child, Markup):
        return child
    if child is None or child is False:
        return ""
    if isinstance(child, _SINGLE) or not isinstance(child, Iterable):
        return to_html(child)
    return "".join(map(_child, child))


def _attribute(keyword: str, value: object) -> str:
    if value is False:
        return ""
    if value is True:
        return f" {_attribute_name(keyword)}"
    text = _as_json(value) if isinstance(value, dict) else str(value)
    return f' {_attribute_name(keyword)}="{escaped(text)}"'


@cache
def _attribute_name(keyword: str) -> str:
    return "class" if keyword == "cls" else keyword.rstrip("_").replace("_", "-")
