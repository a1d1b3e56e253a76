"""The notched shaft in section, and beside it the notch enlarged, with its hardened layer. Both are true to shape."""

import math

import numpy as np

from resurs.core.inputs import Values
from resurs.display.markup import Markup
from resurs.display.sketches.drawing import (
    Point,
    arrow,
    clamp,
    column,
    dimension,
    is_number,
    label,
    oval,
    path,
    polyline,
    sheet,
    size,
    stated,
)
from resurs.mechanics.arrays import Array
from resurs.mechanics.notch.outline import Outline
from resurs.methods.hardened_shaft.form import redistributes
from resurs.methods.hardened_shaft.threads import with_thread
from resurs.words.text import _
from resurs.words.units import DEGREE, MM

_LEFT, _RIGHT, _AXIS, _HALF = 32, 116, 100, 54  # of the whole shaft
_MIDDLE, _SIDE, _TOP, _BOTTOM = 258, 92, 46, 154  # of the enlarged notch


def sketch(typed: Values) -> Markup:
    values = with_thread(typed)
    diameter = size(values, "diameter_mm", 10)
    bore = min(size(values, "bore_mm", 0), 0.94 * diameter)
    outline = _drawable(values, (diameter - bore) / 2)
    parts = [*_shaft(values, diameter, bore, outline), *_notch(values, outline, (diameter - bore) / 2)]
    return sheet(_("Section of the notched part"), 190, parts)


def _drawable(values: Values, wall: float) -> Outline:
    """The notch as typed, or the nearest one that can exist."""
    shape, radius = values["notch"], size(values, "notch_radius_mm", 0.06 * wall)
    if shape not in ("groove", "thread", "fillet"):
        radius = clamp(radius, 1e-4 * wall, 0.95 * wall)
        return Outline(radius, radius)
    depth = clamp(size(values, "notch_depth_mm", 3 * radius), 1e-4 * wall, 0.95 * wall)
    radius = clamp(radius, depth / 200, depth * 200)
    if shape == "fillet":
        return Outline(radius, depth, fillet=True)
    angle = min(
        size(values, "flank_angle_deg", 60 * (values.get("flank_angle_deg") is None and shape == "thread")), 170
    )
    width = 2 * Outline(radius, depth, angle).half_width
    pitch = clamp(size(values, "pitch_mm", 1.15 * width), width, 20 * width) if shape == "thread" else None
    return Outline(radius, depth, angle, pitch)


def _points(x: Array, y: Array) -> list[Point]:
    return list(zip(x.tolist(), y.tolist(), strict=True))


def _shaft(values: Values, diameter: float, bore: float, outline: Outline) -> list[Markup]:
    scale, middle = 2 * _HALF / diameter, (_LEFT + _RIGHT) / 2
    hole, reach = bore * scale / 2, (_RIGHT - _LEFT) / 2 / scale
    threaded = min(reach, 12 * (outline.pitch or math.inf))
    depth, z = outline.trace(-threaded, threaded)
    # Mirrored, a fillet has its larger diameter on the left, where that is dimensioned.
    x, radius = np.r_[_RIGHT, middle - z * scale, _LEFT], _HALF - scale * np.r_[depth[0], depth, depth[-1]]
    parts = []
    for sign in (-1, 1):
        inner = _AXIS + sign * hole
        contour = [(_RIGHT, inner), *_points(x, _AXIS + sign * radius), (_LEFT, inner)]
        parts += [
            polyline(contour, "metal", closed=True),
            polyline(contour, "edge", closed=bool(hole)),
            path(f"M{_LEFT - 3} {_AXIS + sign * _HALF}h-13", "thin"),
        ]
    parts += [
        path(f"M{_LEFT - 7} {_AXIS}H{_RIGHT + 7}", "centre"),
        dimension((_LEFT - 12, _AXIS - _HALF), (_LEFT - 12, _AXIS + _HALF), stated(values, "D", "diameter_mm", MM)),
        path(oval((middle, _AXIS - _HALF + outline.depth * scale / 2), clamp(outline.depth * scale, 9, 24)), "mark"),
    ]
    if hole:
        parts += [
            path(f"M{_LEFT} {_AXIS - hole}v{2 * hole}M{_RIGHT} {_AXIS - hole}v{2 * hole}", "edge"),
            path(f"M{_RIGHT + 3} {_AXIS - hole}h26M{_RIGHT + 3} {_AXIS + hole}h26", "thin"),
            dimension((_RIGHT + 25, _AXIS - hole), (_RIGHT + 25, _AXIS + hole), stated(values, "d", "bore_mm", MM)),
        ]
    return parts


def _notch(values: Values, outline: Outline, wall: float) -> list[Markup]:
    layer = min(_layer_depth(values), wall)
    after = values["treated"] == "after-notching"
    deepest = 1.15 * max(outline.depth + layer * after, layer, 1.4 * outline.depth)
    widest = (0.8 if outline.fillet else 1.5) * max(outline.half_width, 0.75 * (outline.pitch or 0))
    scale = min((_BOTTOM - _TOP) / deepest, _SIDE / widest)
    centre = outline.half_width / 2 if outline.fillet else 0.0

    def place(depth: Array, z: Array) -> list[Point]:
        return _points(_MIDDLE - (z - centre) * scale, _TOP + depth * scale)

    depth, z = outline.trace(centre - _SIDE / scale, centre + _SIDE / scale)
    surface, floor = place(depth, z), min(_BOTTOM, _TOP + wall * scale)
    parts = [polyline([*surface, (_MIDDLE - _SIDE, floor), (_MIDDLE + _SIDE, floor)], "metal", closed=True)]
    if layer:
        back = np.linspace(z[-1], z[0], 93)
        under = _under(outline, back, layer).clip(max=wall) if after else np.full_like(back, layer)
        band = place(depth if after else depth.clip(max=layer), z) + place(under, back)
        words = _("layer made after notching") if after else _("layer made before notching")
        parts += [polyline(band, "layer", closed=True), label((_MIDDLE, 184), words, style="accent")]

    (tip,) = place(*outline.point([outline.arc_end / 3]))
    (root,) = place(*outline.point([0.0]))
    parts += [
        polyline(surface, "edge"),
        arrow((tip[0] + 16, _TOP - 11), tip),
        label((tip[0] + 19, _TOP - 9), stated(values, "R", "notch_radius_mm", MM), "start"),
    ]
    if values["notch"] in ("groove", "thread", "fillet"):
        x = _MIDDLE - _SIDE - 7
        parts += [
            path(f"M{x - 4} {_TOP}h9M{x - 4} {root[1]:.1f}H{root[0]:.1f}", "thin"),
            dimension((x, _TOP), (x, root[1])),
            label((x - 4, _TOP - 9), stated(values, "h", "notch_depth_mm", MM), "start"),
        ]
    if outline.flank_angle:
        parts.append(label((_MIDDLE, 169), stated(values, "2β", "flank_angle_deg", DEGREE)))
    if outline.pitch:
        ends = [(_MIDDLE + side * outline.pitch * scale / 2, _TOP - 27) for side in (-1, 1)]
        parts.append(dimension(ends[0], ends[1], stated(values, "P", "pitch_mm", MM)))
    return parts


def _layer_depth(values: Values) -> float:
    """Zero where the case does not say how the layer lies."""
    if not redistributes(values):
        return 0.0
    if values["source"] == "assumed":
        return size(values, "assumed_layer_mm", 0)
    return max([0.0, *filter(is_number, column(values, "profile", "depth_mm"))])


def _under(outline: Outline, z: Array, layer: float) -> Array:
    """The depth to which a layer that follows the surface reaches, at each z."""
    reach = min(layer, outline.pitch or layer)
    corner_depth, corner_z = outline.trace(z.min() - reach, z.max() + reach)
    along = np.linspace(0, len(corner_z) - 1, 12 * len(corner_z))
    surface_depth, surface_z = (np.interp(along, np.arange(len(x)), x) for x in (corner_depth, corner_z))
    room = layer**2 - (z[:, None] - surface_z) ** 2
    round_points = np.where(room > 0, surface_depth + np.sqrt(room.clip(0)), 0).max(axis=1)
    return np.maximum(round_points, layer + np.interp(z, corner_z, corner_depth))
