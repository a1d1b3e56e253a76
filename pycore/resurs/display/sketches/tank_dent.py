"""The tank with its fill levels, and a dent seen from the front and in section."""

import math
from collections.abc import Mapping
from itertools import accumulate

from resurs.core.inputs import Values
from resurs.display.markup import Markup
from resurs.display.sketches.drawing import (
    clamp,
    column,
    dimension,
    is_number,
    label,
    oval,
    path,
    polyline,
    positive,
    sheet,
    size,
    stated,
)
from resurs.words.text import _
from resurs.words.units import DEGREE, METRE, MM

_FLOOR, _CENTRE = 150, 120
_MAX_DRAWN = 30


def _tank(values: Values) -> list[Markup]:
    diameter, height = size(values, "tank_diameter_m", 19), size(values, "tank_height_m", 12)
    scale = min(170 / diameter, 120 / height)
    half, tall = max(45, diameter * scale / 2), max(50, height * scale)
    left, right, top = _CENTRE - half, _CENTRE + half, _FLOOR - tall

    def level(metres: float) -> float:
        return _FLOOR - clamp(metres / height, 0, 1) * tall

    if logged := list(filter(is_number, column(values, "fill_log", "level_m"))):
        values = {**values, "fill_max_m": max(logged), "fill_min_m": min(logged)}
    high, low = level(size(values, "fill_max_m", 0)), level(size(values, "fill_min_m", 0))
    parts = [
        path(f"M{left} {high}H{right}V{_FLOOR}H{left}z", "liquid"),
        path(f"M{left} {high}H{right}M{left} {low}H{right}", "centre"),
        path(f"M{left} {top}V{_FLOOR}H{right}V{top}L{_CENTRE} {top - 12}zH{right}", "edge"),
        dimension((left, _FLOOR + 21), (right, _FLOOR + 21), stated(values, "D", "tank_diameter_m", METRE)),
        dimension((left - 10, top), (left - 10, _FLOOR), stated(values, "", "tank_height_m", METRE)),
    ]
    seams = accumulate(positive(cell, 0) for cell in column(values, "courses", "height_m")[:_MAX_DRAWN])
    parts += [path(f"M{right - 8} {level(seam):.1f}H{right}", "thin") for seam in seams]
    table = values.get("dents") or {}
    count = min(_MAX_DRAWN, len(table.get("height_mm", ())))
    for row in range(count):
        dent = {name: cells[row] for name, cells in table.items()}
        up, across = (size(dent, name, 0) / 2000 for name in ("height_mm", "width_mm"))
        position = dent.get("position_m")
        share = position / (math.pi * diameter) % 1 if is_number(position) else (row + 0.5) / count
        x, y = left + 8 + share * (2 * half - 16), level(size(dent, "elevation_m", 0) + up)
        parts.append(path(oval((x, y), clamp(across * scale, 2, 8), clamp(up * scale, 2, 8)), "flaw"))
    for y, name in ((high + 12, "fill_max_m"), (low - 3, "fill_min_m")):
        if name == "fill_max_m" or low - high > 26:
            parts.append(label((left + 4, y), stated(values, "", name, METRE), "start", "accent"))
    return parts


def sketch(values: Values) -> Markup:
    profile = [(338 - 13 * math.cos(math.pi * step / 20), 72 + 3 * step) for step in range(-10, 11)]
    key = [
        path(oval((276, 72), 26, 30), "flaw"),
        dimension((250, 32), (302, 32), "B"),
        dimension((239, 42), (239, 102), "H"),
        dimension((276, 102), (276, _FLOOR), "H₀"),
        path(f"M232 {_FLOOR}H352M338 42V102", "thin"),
        polyline([(338, 22), *profile, (338, _FLOOR)], "edge"),
        dimension((325, 72), (338, 72)),
        label((317, 76), "δ"),
        label((347, 130), "t"),
    ]
    return sheet(_("The tank, and the sizes of a dent"), 180, _tank(values), key)


def row_sketch(row: Mapping[str, object], values: Values) -> Markup:
    """One dent from the front and in section, in its own proportions as far as they fit."""
    width, height = size(row, "width_mm", 1000), size(row, "height_mm", 1000)
    scale = min(130 / width, 76 / height)
    across, up = max(14, width * scale / 2), max(14, height * scale / 2)
    x, y, floor, wall = 110, 68, 140, 290
    sag = clamp(3 * size(row, "depth_mm", 30) * scale, 8, 30)
    profile = [(wall - sag * math.cos(math.pi * step / 20), y + up * step / 10) for step in range(-10, 11)]
    tilt = row.get("tilt_deg")
    front = [
        path(oval((x, y), across, up), "flaw"),
        dimension((x - across, y - up - 9), (x + across, y - up - 9), stated(row, "B", "width_mm", MM)),
        dimension((x - across - 10, y - up), (x - across - 10, y + up), stated(row, "H", "height_mm", MM)),
        dimension((x, y + up), (x, floor)),
        label((x + 7, floor - 12), stated(row, "H₀", "elevation_m", METRE), "start"),
        label((x, y + 4), stated(row, "∠", "tilt_deg", DEGREE)) if is_number(tilt) and tilt else None,
    ]
    section = [
        path(f"M20 {floor}H350M{wall} {y - up:g}V{y + up:g}", "thin"),
        polyline([(wall, 12), *profile, (wall, floor)], "edge"),
        dimension((wall - sag, y), (wall, y)),
        label((wall - sag - 5, y + 4), stated(row, "δ", "depth_mm", MM), "end"),
        label((wall - 5, floor - 12), stated(row, "t", "thickness_mm", MM) if row.get("thickness_mm") else "t", "end"),
    ]
    return sheet(_("The sizes of this dent"), 148, front, section)
