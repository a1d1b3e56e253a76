"""The pipe with its crack, and the wall in section through the crack."""

from collections.abc import Mapping

from resurs.core.inputs import Values
from resurs.display.markup import Markup, h
from resurs.display.sketches.drawing import (
    arrow,
    clamp,
    column,
    dimension,
    label,
    oval,
    path,
    positive,
    sheet,
    size,
    stated,
)
from resurs.words.text import _
from resurs.words.units import MM, MPA

_X, _Y, _RADIUS, _BORE = 78, 88, 46, 36
_LEFT, _RIGHT, _MIDDLE, _TOP, _WALL = 176, 326, 251, 52, 72


def _pipe(values: Values) -> list[Markup]:
    inner = values.get("surface") == "inner"
    ring, left = oval((_X, _Y), _RADIUS, clockwise=True) + oval((_X, _Y), _BORE), _X - _RADIUS - 12
    radius, inward = (_BORE, -1) if inner else (_RADIUS, 1)
    if values.get("orientation") == "circumferential":
        y = _Y - (radius**2 - 14**2) ** 0.5
        flaw = f"M{_X - 14} {y:.1f}A{radius} {radius} 0 0 1 {_X + 14} {y:.1f}Q{_X} {_Y - radius + 12 * inward - 3} "
        flaw += f"{_X - 14} {y:.1f}z"
    else:
        flaw = f"M{_X - 1.5} {_Y - radius}h3l-1.5 {7 * inward}z"
    return [
        path(oval((_X, _Y), _BORE), "liquid"),
        path(ring, "metal"),
        path(ring, "edge"),
        path(flaw, "flaw"),
        path(f"M{left - 4} {_Y - _RADIUS}H{_X - 16}M{left - 4} {_Y + _RADIUS}H{_X - 16}", "thin"),
        dimension((left, _Y - _RADIUS), (left, _Y + _RADIUS), stated(values, "D", "diameter_mm", MM)),
        path(f"M{_X + 12} {_Y - _RADIUS - 3}L{_LEFT - 22} {_TOP - 13}l18 10", "mark"),
        *(arrow((_X, _Y + 12 * sign), (_X, _Y + (_BORE - 2) * sign)) for sign in (-1, 1)),
        label((_X, _Y + 4), stated(values, "", "pressure_mpa", MPA) if values.get("load") == "bands" else "p"),
    ]


def _section(values: Values) -> list[Markup]:
    """The wall through the crack. `half_length_mm` is drawn, unless there is a full `length_mm`."""
    inner, full = values.get("surface") == "inner", "length_mm" in values
    wall = size(values, "wall_mm", 10)
    half_length = size(values, "length_mm", wall) / 2 if full else size(values, "half_length_mm", wall / 2)
    true_depth, true_half = size(values, "depth_mm", wall / 4) * _WALL / wall, half_length * _WALL / wall
    depth, half = clamp(true_depth, 4, _WALL), clamp(true_half, 4, 62)
    face, inward = (_TOP + _WALL, -1) if inner else (_TOP, 1)
    outline = f"M{_LEFT} {_TOP}H{_RIGHT}v{_WALL}H{_LEFT}z"
    critical = face + inward * _WALL * clamp(size(values, "critical_depth_ratio", 1), 0, 1)
    tip, outside = face + inward * depth, face - inward * 12
    start, end = _MIDDLE - half * full, _MIDDLE + half
    length = stated(values, "2c", "length_mm", MM) if full else stated(values, "c", "half_length_mm", MM)
    axial = values.get("orientation") != "circumferential"
    parts = [
        path(outline, "metal"),
        path(f"M{_LEFT} {_TOP}H{_RIGHT}M{_LEFT} {_TOP + _WALL}H{_RIGHT}", "edge"),
        path(f"M{_LEFT} {critical:.1f}H{_RIGHT}", "centre"),
        path(f"M{_MIDDLE - half:.1f} {face}a{half:.1f} {depth:.1f} 0 0 {int(inner)} {2 * half:.1f} 0z", "flaw"),
        path(f"M{start:.1f} {face}v{-16 * inward}M{end:.1f} {face}v{-16 * inward}", "thin"),
        dimension((start, outside), (end, outside)),
        label(((start + end) / 2, outside + (16 if inner else -8)), length),
        path(f"M{_LEFT - 10} {tip:.1f}H{_MIDDLE}M{_LEFT - 10} {face}h10", "thin"),
        dimension((_LEFT - 6, face), (_LEFT - 6, tip)),
        label((_LEFT - 12, _TOP + _WALL / 2), stated(values, "a", "depth_mm", MM), upright=True),
        path(f"M{_RIGHT + 3} {_TOP}h24M{_RIGHT + 3} {_TOP + _WALL}h24", "thin"),
        dimension((_RIGHT + 22, _TOP), (_RIGHT + 22, _TOP + _WALL), stated(values, "t", "wall_mm", MM)),
        label((_MIDDLE, 14), _("Section along the pipe") if axial else _("Section across the pipe"), style="quiet"),
    ]
    if (depth, half) != (true_depth, true_half):
        parts.append(label((_MIDDLE, 168), _("The crack is not to scale."), style="quiet"))
    return parts


def _of_row(row: Mapping[str, object], values: Values) -> Values:
    """The line's values, with a row's own in their place."""
    return {**values, "length_mm": None, **{name: cell for name, cell in row.items() if cell not in (None, "")}}


def sketch(values: Values) -> Markup:
    """Of a list, the deepest crack is drawn."""
    if values.get("defects") == "list":
        depths = [positive(cell, 0) for cell in column(values, "cracks", "depth_mm")]
        table = values["cracks"] if depths else {}
        values = _of_row({name: cells[depths.index(max(depths))] for name, cells in table.items()}, values)
    return sheet(_("The pipe and its wall at the crack"), 176, _pipe(values), _section(values))


def row_sketch(row: Mapping[str, object], values: Values) -> Markup:
    section = _section(_of_row(row, values))
    return h("svg", section, viewBox="146 0 214 176", cls="sketch", role="img", aria_label=_("The wall at the crack"))
