"""What the curve is for: a specimen beside its load cycle, a notched bar, or a welded plate."""

import math

from resurs.core.inputs import Values
from resurs.display.markup import Markup
from resurs.display.sketches.drawing import (
    arrow,
    clamp,
    dimension,
    is_number,
    label,
    path,
    polyline,
    sheet,
    size,
    stated,
)
from resurs.words.text import _, formula
from resurs.words.units import MICROMETRE, MM, MPA

_HEIGHT, _AXIS = 176, 78


def sketch(values: Values) -> Markup:
    return {"strength": _bar, "weld": _weld}.get(values.get("source") or "", _specimen)(values)


def _metal(outline: str) -> list[Markup]:
    return [path(outline, "metal"), path(outline, "edge")]


def _cycle(ratio: float, spanned: str) -> list[Markup]:
    """A load cycle at the right of the sheet, with the stress that the inputs give dimensioned."""
    # A ratio over 1 is a cycle wholly in compression.
    top, bottom = (1.0, ratio) if ratio < 1 else (-1 / ratio, -1.0)
    low, high = min(bottom, 0), max(top, 0)

    def height(stress: float) -> float:
        return 130 - 104 * (stress - low) / (high - low)

    mean, amplitude = (top + bottom) / 2, (top - bottom) / 2
    wave = [(168 + 2.5 * i, height(mean + amplitude * math.sin(math.pi * i / 14))) for i in range(50)]
    start, symbol = {"range": (bottom, "Δσ"), "maximum": (0.0, "σ_(max)")}.get(spanned, (mean, "σ_(a)"))
    return [
        arrow((168, 138), (168, 12)),
        arrow((168, height(0)), (304, height(0))),
        label((162, 20), "σ", "end"),
        label((162, height(0) + 4), "0", "end", "quiet"),
        path(f"M168 {height(mean):.1f}H296", "centre"),
        polyline(wave, "trace"),
        path(f"M256 {height(top):.1f}H320M298 {height(start):.1f}H320", "thin"),
        dimension((315, height(start)), (315, height(top))),
        label((322, (height(start) + height(top)) / 2 + 4), formula(symbol), "start"),
    ]


def _drawn_ratio(ratio: float) -> float:
    """Near enough to the true one, and far enough from 1 to leave a wave to see."""
    return clamp(ratio, -4, 0.7) if ratio <= 1 else clamp(ratio, 1.4, 10)


def _specimen(values: Values) -> Markup:
    ratio = values.get("r")
    parts = [
        *_metal("M56 30h40v22q-11 8-11 26t11 26v22h-40v-22q11-8 11-26t-11-26z"),
        path("M76 24V132", "centre"),
        dimension((76, 22), (76, 4)),
        dimension((76, 134), (76, 152)),
        *_cycle(_drawn_ratio(ratio) if is_number(ratio) else -1, str(values.get("stress_kind"))),
        label((236, 163), stated(values, "R", "r")),
    ]
    return sheet(_("A specimen and its load cycle"), _HEIGHT, parts)


def _bar(values: Values) -> Markup:
    diameter, is_notched = size(values, "diameter_mm", 20), values.get("kt") != 1
    radius = clamp(60 * size(values, "notch_radius_mm", diameter / 10) / diameter, 3, 22)
    depth = clamp(60 * size(values, "notch_depth_mm", diameter / 5) / diameter, 4, 22)
    arc = min(radius, depth)
    # The upper edge from left to right. The lower is its mirror image.
    edge = [(60.0, 30.0), (300.0, 30.0)]
    if is_notched:
        quarter = [(radius * math.cos(turn), arc * math.sin(turn)) for turn in (i * math.pi / 16 for i in range(9))]
        down = [(60.0, 30 + depth), (180 - radius, 30 + depth), *((180 - x, 30 + arc - y) for x, y in quarter)]
        mirrored = [(360 - x, y) for x, y in reversed(down)]
        edge = down + (edge[1:] if values.get("notch") == "fillet" else mirrored)
    outline = [(x, _AXIS - y) for x, y in edge] + [(x, _AXIS + y) for x, y in reversed(edge)]
    parts = [
        polyline(outline, "metal", closed=True),
        polyline(outline, "edge", closed=True),
        path(f"M52 {_AXIS}H308", "centre"),
        dimension((180, _AXIS - 30), (180, _AXIS + 30)),
        label((187, _AXIS - 6), stated(values, "d", "diameter_mm", MM), "start"),
        label((6, 168), stated(values, "R_(m)", "tensile_strength_mpa", MPA), "start"),
        label((180, 168), stated(values, "K_(t)", "kt")),
        label((354, 168), stated(values, "R_(z)", "roughness_um", MICROMETRE), "end"),
    ]
    if is_notched:
        parts += [
            arrow((204, 16), (180 - radius / 2, _AXIS - 31)),
            label((208, 16), stated(values, "ρ", "notch_radius_mm", MM), "start"),
        ]
    if is_notched and values.get("notch_depth_mm") is not None:
        parts += [
            path(f"M176 {_AXIS + 30}H110", "thin"),
            dimension((116, _AXIS + 30), (116, _AXIS + 30 + depth)),
            label((116, _AXIS + 45 + depth), stated(values, "t", "notch_depth_mm", MM)),
        ]
    for x, outward in ((46, -1), (314, 1)):
        if values.get("load") == "tension":
            parts.append(dimension((x, _AXIS), (x + 30 * outward, _AXIS)))
        else:
            bow = f"M{x} {_AXIS + 28}q{24 * outward} -28 0 -56"
            parts += [path(bow, "thin"), arrow((x + 9 * outward, _AXIS - 16), (x, _AXIS - 28))]
    return sheet(_("The part at its smallest section"), _HEIGHT, parts)


def _weld(values: Values) -> Markup:
    half = clamp(size(values, "thickness_mm", 20) / 2, 5, 22)
    top = 92 - half
    parts = [
        *_metal(f"M34 {top}h96v{2 * half}h-96z"),
        *_metal(f"M76 {top}v-44h12v44z"),
        path(f"M76 {top}h-13l13-13zM88 {top}h13l-13-13z", "flaw"),
        arrow((31, 92), (8, 92)),
        arrow((133, 92), (150, 92)),
        dimension((48, top), (48, 92 + half)),
        label((82, 163), stated(values, "t", "thickness_mm", MM)),
        *_cycle(0.15, "range"),
        label((236, 163), formula("σ_(a) = Δσ/2")),
    ]
    return sheet(_("A welded plate and its stress range"), _HEIGHT, parts)
