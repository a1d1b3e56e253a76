"""Pieces of a dimensioned drawing, on a sheet 360 units wide."""

import math
import re
from typing import Any, TypeGuard

from resurs.core.inputs import Values
from resurs.display.markup import Markup, fragment, h
from resurs.words.text import Text, formula, to_html
from resurs.words.units import NO_UNIT, Quantity, Unit

WIDTH = 360
Point = tuple[float, float]


def sheet(description: Text, height: float, *children: object) -> Markup:
    return h("svg", children, viewBox=f"0 0 {WIDTH} {height:g}", cls="sketch", role="img", aria_label=description)


def is_number(cell: object) -> TypeGuard[float]:
    """Whether what was typed can be drawn. The sketch must survive anything."""
    return isinstance(cell, int | float) and not isinstance(cell, bool) and abs(cell) < 1e15


def positive(cell: object, otherwise: float) -> float:
    return float(cell) if is_number(cell) and cell > 1e-30 else otherwise


def size(values: Values, name: str, otherwise: float) -> float:
    """A positive input to draw with."""
    return positive(values.get(name), otherwise)


def column(values: Values, table: str, name: str) -> list[Any]:
    """The cells as typed, or none."""
    return (values.get(table) or {}).get(name, [])


def stated(values: Values, symbol: str, name: str, unit: Unit = NO_UNIT) -> Text:
    value = values.get(name)
    shown = Quantity(value, unit.key, 4) if is_number(value) else "?"
    return formula(symbol + " = {shown}" if symbol else "{shown}", shown=shown)


def clamp(value: float, low: float, high: float) -> float:
    return max(low, min(high, value))


def path(commands: str, style: str) -> Markup:
    """`style` is a class of static/css/results.css: metal, layer, edge, thin, centre, mark, liquid or flaw."""
    return h("path", d=commands, cls=style)


def oval(centre: Point, across: float, up: float | None = None, clockwise: bool = False) -> str:
    """Commands for a `path`, from the half-axes; a circle needs one. One drawn the other way cuts a hole."""
    arc = f"a{across:g} {across if up is None else up:g} 0 1 {clockwise:d} "
    return f"M{centre[0] - across:g} {centre[1]:g}{arc}{2 * across:g} 0{arc}{-2 * across:g} 0z"


def polyline(points: list[Point], style: str, closed: bool = False) -> Markup:
    return path("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points) + "z" * closed, style)


def _lettering(text: object) -> Markup:
    """SVG has no <sub>, so a subscript is lowered and what follows is raised again."""
    lowered = r'<tspan dy="3" font-size="75%">\1</tspan><tspan dy="-3">\2</tspan>'
    return Markup(re.sub("<sub>(.*?)</sub>([^<]*)", lowered, to_html(text)))


def label(at: Point, text: object, anchor: str = "middle", style: str | None = None, upright: bool = False) -> Markup:
    turn = f"rotate(-90 {at[0]:.1f} {at[1]:.1f})" if upright else None
    return h(
        "text", _lettering(text), x=f"{at[0]:.1f}", y=f"{at[1]:.1f}", text_anchor=anchor, cls=style, transform=turn
    )


def arrow(tail: Point, tip: Point) -> Markup:
    angle = math.atan2(tail[1] - tip[1], tail[0] - tip[0])
    length = min(7.0, max(3.0, math.dist(tail, tip) / 2.5))
    barbs = [
        (tip[0] + length * math.cos(angle + turn), tip[1] + length * math.sin(angle + turn)) for turn in (-0.3, 0.3)
    ]
    return fragment(polyline([tail, tip], "thin"), polyline([tip, *barbs], "head", closed=True))


def dimension(start: Point, end: Point, text: object = "") -> Markup:
    """A horizontal or vertical dimension line, with its text above it or to its left."""
    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    upright = abs(start[0] - end[0]) < abs(start[1] - end[1])
    words = label((x - 5, y) if upright else (x, y - 5), text, upright=upright) if text else None
    return fragment(arrow(start, end), arrow(end, start), words)
