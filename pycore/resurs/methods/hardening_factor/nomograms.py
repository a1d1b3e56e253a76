"""The paper's nomograms, with the reading path traced. They are in ink, so that they print in black and white."""

import math

import numpy as np

from resurs.core.charts import Axis, Chart, Curve, Guide, Layer, Line, Note, Points, Reading, Rule, Trace
from resurs.mechanics import hardened_layer as layer
from resurs.mechanics.arrays import Array
from resurs.methods.hardening_factor.part import Part
from resurs.words.text import Text, _, formula
from resurs.words.units import Quantity

_TOP = 0.175  # Δ at y = 1. Below y = 0 the same axis carries m.
_FACTORS = (1.0, 1.2, 1.4, 1.6, 1.8, 2.0, 2.2)
_BASE_LIMITS = (100, 200, 300, 400, 500, 600)
_SNAP = 0.003  # of Δ: about five pixels
_GEAR_TOP = 0.2
_GEARS = {17: (0, 0.2, 0.4, 0.6, 0.8), 85: (-0.5, 0, 0.8)}
_DELTA, _KV, _SLOPE = formula("Δ = "), formula("K_(v) = "), formula("m = ")


def _curve(x: Array, y: Array) -> Curve:
    return x.round(5).tolist(), y.round(5).tolist()


def _number(value: float) -> Text:
    return formula("{value}", value=Quantity(value))


def _thin(x: Array, y: Array) -> Line:
    return Line(x, y, None, "ink", width=1.1)


def _own(x: Array, y: Array, label: Text | None) -> Line:
    return Line(x, y, label, "second", "dashed", 1.8)


def _reading(x: float, y: float, words: Text, value: float, lift: float = 11) -> Reading:
    text = formula(" {words}{value}", words=words, value=Quantity(value))
    return Reading(x, y, text, "accent", "left", lift, backed=True)


def _wanted_line(x: list[float], y: list[float], wanted: float) -> Line:
    return Line(x, y, _("Wanted, K_(v) = {kv}", kv=Quantity(wanted, digits=4)), "ok", "dashdot", 2.0)


def _layer_inputs(part: Part, delta: float) -> dict[str, object]:
    """A drag that ends at the wanted factor means it, and must not fall short of it by a pixel or by rounding."""
    needed = part.needed_layer
    is_wanted = needed is not None and abs(delta - needed) < _SNAP
    delta = needed if needed is not None and is_wanted else delta
    name, depth = ("relative_layer", delta) if part.values["layer"] == "relative" else ("layer_mm", part.in_mm(delta))
    if not depth:
        return {name: 0}
    step = 10.0 ** (math.floor(math.log10(depth)) - 2)
    return {name: float(f"{math.ceil(depth / step) * step if is_wanted else depth:.3g}")}


def _caption(on_chart: bool) -> Text | None:
    return None if on_chart else _("This part lies off the chart. The numbers above still hold.")


def universal(part: Part) -> Chart:
    """K_v runs across. Δ rises from the middle line, and m falls from it."""
    right, most = (3.9, 75) if part.printed else (2.7, 60)
    delta, across = np.linspace(0, _TOP, 50), np.linspace(1, right, 50)
    height = delta / _TOP

    def under_layer(kt: float) -> Array:
        return layer.subsurface_factor(delta, kt, part.printed)

    def slopes(base_limit: float) -> Array:
        return -layer.sn_slope(across, base_limit) / most

    layers: list[Layer] = [Line([1, right], [0, 0], None, "ink", width=1.6)]
    for kt in _FACTORS:
        layers += [
            _thin(under_layer(kt), height),
            Note(under_layer(kt)[-3], height[-3], _number(kt), anchor="center", backed=True),
        ]
    for base in _BASE_LIMITS:
        words = formula("{limit}", limit=Quantity(base, "mpa"))
        layers += [_thin(across, slopes(base)), Note(across[39], slopes(base)[39], words, anchor="center", backed=True)]
    layers += [Note(k, 0, _number(k), "muted", "center", 9) for k in np.arange(1.5, right, 0.5)]
    layers += [
        Note(1.03, 1.06, _("Curves of K_(t)"), "muted"),
        Note(1.03, -0.93, _("Curves of the untreated limit"), "muted"),
        _own(part.under_layer(delta), height, _("This part")),
        _own(across, slopes(part.base_limit), None),
    ]
    if part.surface < right:
        layers.append(Line([part.surface] * 2, [0, 1], _("Crack at the surface"), "third", "dotted", 1.8))
    if (wanted := part.values["required_kv"]) is not None and wanted < right:
        layers.append(_wanted_line([wanted] * 2, [0, 1], wanted))
        if (needed := part.needed_layer) is not None and needed <= _TOP:
            layers.append(Points([wanted], [needed / _TOP], _("Layer needed"), "ok", "ring", 12))
    up, down = part.delta / _TOP, -(part.slope or 0) / most
    layers += [
        Trace([1, part.kv, part.kv, 1], [up, up, down, down], _("Reading path"), width=2.4),
        _reading(1, up, _DELTA, part.delta),
        _reading(part.kv, up, _KV, part.kv, -11),
        _reading(1, down, _SLOPE, part.slope or math.nan, -11),
    ]

    guide = Guide(
        frame=(1, -1),
        upper=_curve(np.minimum(part.under_layer(delta), part.surface), height),
        lower=_curve(across, slopes(part.base_limit)),
        readings=((0, "y", _TOP, _DELTA), (1, "x", 1, _KV), (3, "y", -most, _SLOPE)),
        inputs=lambda kv, y: _layer_inputs(part, y * _TOP),
    )
    ticks = {i / 7: round(0.025 * i, 3) for i in range(8)} | {-m / most: m for m in range(10, most + 1, 10)}
    x = Axis(_("Hardening factor K_(v)"), start=1, end=right)
    label = _("← Slope m                        Relative layer Δ →")
    y = Axis(
        label, start=-1, end=1.12, ticks=ticks, reads=lambda place: np.where(place < 0, -most * place, _TOP * place)
    )
    hint = _("Tap or drag to set the layer. The path follows this part's own curves.")
    caption = _caption(up <= 1.12 and 1 <= part.kv <= right and down >= -1)
    return Chart(
        "nomogram", _("Universal nomogram"), x, y, layers, caption, wide=True, hint=hint, height=580, guide=guide
    )


def gears(part: Part) -> list[Chart]:
    top = 4.0 if part.printed else 2.55
    delta = np.linspace(0, _GEAR_TOP, 50)
    own = np.minimum(part.under_layer(delta), part.surface)
    guide = Guide(
        frame=(0, 1),
        upper=_curve(delta, own),
        lower=None,
        readings=((0, "x", 1, _DELTA), (2, "y", 1, _KV)),
        inputs=lambda x, y: _layer_inputs(part, x),
    )
    charts = []
    for teeth, shifts in _GEARS.items():
        layers: list[Layer] = [Rule("y", 1, tone="ink")]
        for shift in shifts:
            factors = layer.subsurface_factor(delta, layer.gear_kt(teeth, shift), part.printed)
            layers += [_thin(delta, factors), Note(_GEAR_TOP, factors[-1], formula(" x = {x}", x=Quantity(shift)))]
        if (wanted := part.values["required_kv"]) is not None and wanted < top:
            layers.append(_wanted_line([0, _GEAR_TOP], [wanted] * 2, wanted))
        layers += [
            _own(delta, own, _("This part")),
            Trace([part.delta, part.delta, 0], [1, part.kv, part.kv], _("Reading path"), width=2.4),
            _reading(part.delta, 1, _DELTA, part.delta),
            _reading(0, part.kv, _KV, part.kv),
        ]
        x, y = Axis(_("Relative layer Δ"), start=0, end=0.25), Axis(_("Hardening factor K_(v)"), start=1, end=top)
        caption = _caption(part.delta <= 0.25 and 1 <= part.kv <= top) or _("x is the profile shift.")
        hint = _("Tap or drag to set the layer.")
        title = _("Gears with {z} teeth", z=teeth)
        charts.append(Chart(f"gear-{teeth}", title, x, y, layers, caption, hint=hint, height=380, guide=guide))
    return charts
