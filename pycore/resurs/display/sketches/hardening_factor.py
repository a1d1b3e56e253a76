"""The hardened section, and the bending stress that must stay low under the layer."""

from resurs.core.inputs import Values
from resurs.display.markup import Markup, h
from resurs.display.sketches.drawing import arrow, clamp, dimension, label, path, polyline, sheet, size, stated
from resurs.words.text import _
from resurs.words.units import MM, Quantity

_X, _Y, _RADIUS, _BASE = 104, 94, 60, 262


def sketch(values: Values) -> Markup:
    absolute = values["layer"] == "absolute"
    share = 2 * size(values, "layer_mm", 0) / size(values, "diameter_mm", 1e15)
    share = clamp(share if absolute else size(values, "relative_layer", 0), 0, 0.99)
    core, top = _RADIUS * (1 - share), _Y - _RADIUS
    # Only the look of a stress that peaks at the surface. It is not the method's curve.
    steepness = clamp(size(values, "kt", 1.8), 1, 4) ** 2
    stress = [(_BASE + 62 * (i / 20) * abs(i / 20) ** (steepness - 1), _Y - _RADIUS * i / 20) for i in range(-20, 21)]
    depth = stated(values, "h", "layer_mm", MM) if absolute else f"Δ = {Quantity(share)}"
    parts = [
        h("circle", cx=_X, cy=_Y, r=_RADIUS, cls="layer"),
        h("circle", cx=_X, cy=_Y, r=f"{core:.1f}", cls="metal"),
        h("circle", cx=_X, cy=_Y, r=_RADIUS, cls="edge"),
        path(f"M{_X - 68} {_Y}H330", "centre"),
        path(f"M{_X - 12} {top}H20M{_X - 12} {_Y + _RADIUS}H20M{_BASE} {top}v{2 * _RADIUS}", "thin"),
        dimension((26, top), (26, _Y + _RADIUS), stated(values, "d", "diameter_mm", MM) if absolute else "d"),
        arrow((_X, top - 18), (_X, top)),
        arrow((_X, _Y - core + 18), (_X, _Y - core)),
        label((_X + 7, top - 9), depth, "start"),
        path(f"M{_X + 14} {_Y - core:.1f}H330", "mark"),
        polyline([(_BASE, _Y + _RADIUS), *stress, (_BASE, top)], "trace"),
        label((_BASE, 172), _("bending stress"), style="accent"),
        label((_X, _Y + 18), _("core")),
    ]
    return sheet(_("Section with its hardened layer"), 180, parts)
