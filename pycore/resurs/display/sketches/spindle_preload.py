"""The spindle with its preload spring, the ball and the sensor, over the band that is analysed."""

from resurs.core.inputs import Values
from resurs.display.markup import Markup
from resurs.display.sketches.drawing import arrow, clamp, dimension, label, oval, path, polyline, sheet, size, stated
from resurs.words.text import _
from resurs.words.units import HZ, NEWTON

_AXIS, _BASE, _LEFT, _SPAN = 68, 166, 30, 300


def _spindle(values: Values) -> list[Markup]:
    shaft = f"M40 {_AXIS - 6}h56v-4h158v20H96v-4H40z"
    parts = [path(shaft, "metal"), path(shaft, "edge"), path(f"M30 {_AXIS}H268", "centre")]
    for sign in (-1, 1):
        wall = f"M104 {_AXIS + sign * 24}h186v{-sign * 16}h10v{sign * 26}H104z"
        coils = [(247 + 43 * i / 8, _AXIS + sign * 17 + (4.0 * (-1) ** i if 0 < i < 8 else 0.0)) for i in range(9)]
        parts += [path(wall, "metal"), path(wall, "edge"), polyline(coils, "edge")]
        parts += [path(oval((x, _AXIS + sign * 17), 7), "edge") for x in (122, 240)]
    sensor = f"M114 {_AXIS - 34}v-14h16v14z"
    known = values.get("known_preload_n") is not None
    return [
        *parts,
        path(sensor, "layer"),
        path(sensor, "edge"),
        label((136, _AXIS - 40), _("sensor"), "start"),
        path(oval((78, _AXIS - 38), 6), "edge"),
        arrow((78, _AXIS - 29), (78, _AXIS - 8)),
        label((66, _AXIS - 34), _("tap"), "end"),
        arrow((345, _AXIS), (302, _AXIS)),
        label((350, _AXIS - 40), stated(values, "P", "known_preload_n", NEWTON) if known else "P = ?", "end", "accent"),
    ]


def sketch(values: Values) -> Markup:
    parts = [*_spindle(values), arrow((_LEFT, _BASE), (_LEFT + _SPAN + 10, _BASE)), label((348, _BASE + 4), "f")]
    left, right = 110.0, 250.0
    if values["source"] == "signal":
        high = size(values, "band_max_hz", 1)
        right = _LEFT + 0.8 * _SPAN
        left = clamp(_LEFT + 0.8 * _SPAN * size(values, "band_min_hz", 0) / high, _LEFT, right - 24)
        parts += [
            path(f"M{left:.1f} {_BASE}v-52M{right} {_BASE}v-52", "thin"),
            dimension((left, _BASE - 48), (right, _BASE - 48)),
            label((clamp(left, 50, right - 100), _BASE + 16), stated(values, "a", "band_min_hz", HZ)),
            label((right, _BASE + 16), stated(values, "b", "band_max_hz", HZ)),
        ]
    else:
        parts.append(label(((left + right) / 2, _BASE + 16), stated(values, "f_(c)", "centroid_hz", HZ)))
    peak = [(left + (right - left) * i / 60, _BASE - 38 / (1 + ((i - 30) / 5) ** 2)) for i in range(61)]
    parts += [
        polyline([(left, _BASE), *peak, (right, _BASE)], "layer", closed=True),
        polyline(peak, "edge"),
        path(f"M{(left + right) / 2:.1f} {_BASE}v-42", "mark"),
    ]
    return sheet(_("The tapped spindle and the band of its spectrum"), 190, parts)
