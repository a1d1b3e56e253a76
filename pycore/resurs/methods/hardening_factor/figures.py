"""The ordinary charts of hardening-factor."""

import math

import numpy as np

from resurs.core.charts import Axis, Chart, Layer, Line, Points, Rule
from resurs.mechanics import hardened_layer as layer
from resurs.mechanics.arrays import Array
from resurs.methods.hardening_factor.part import Part
from resurs.words.text import _


def origin(part: Part) -> Chart:
    known = math.isfinite(part.surface)
    reach = max(0.2, 1.1 * part.delta, min(0.5, 1.15 * part.layer_for(part.surface)) if known else 0)
    delta = np.linspace(0, min(reach, 0.99), 120)
    governing = np.minimum(part.under_layer(delta), part.surface)
    layers: list[Layer] = [
        Line(delta, governing, _("Governing"), width=3),
        Line(delta, layer.subsurface_factor(delta, part.kt), _("Under the layer"), "ink", "dashed", 1.3),
        Line(
            delta, layer.subsurface_factor(delta, part.kt, True), _("The same, exponent 3K_(t)"), "muted", "dotted", 1.5
        ),
        Points([part.delta], [part.kv], _("This part"), "second", "diamond", 12),
    ]
    if known:
        layers.append(Line(delta[[0, -1]], [part.surface] * 2, _("At the surface"), "third", "dashdot", 1.3))
    if wanted := part.values["required_kv"]:
        layers.append(Rule("y", wanted, _("wanted")))
    y = Axis(_("Hardening factor K_(v)"), start=min(1.0, 0.9 * part.kv), end=max(1.2, 1.2 * float(governing.max())))
    return Chart("origin", _("Where the crack starts"), Axis(_("Relative layer Δ"), start=0, end=delta[-1]), y, layers)


def sn_curves(part: Part, slope: float) -> Chart:
    knee = part.values["knee_cycles"]
    shares = np.array([0.02, 1, 20])

    def amplitudes(limit: float, m: float) -> Array:
        return limit * np.minimum(shares, 1) ** (-1 / max(m, 0.1))

    before = amplitudes(part.base_limit, float(layer.sn_slope(1, part.base_limit)))
    layers = [
        Line(shares * (knee or 1), amplitudes(part.kv * part.base_limit, slope), _("Hardened")),
        Line(shares * (knee or 1), before, _("Untreated"), "ink", "dashed"),
    ]
    x = Axis(_("Cycles") if knee else _("Cycles over those at the knee"), log=True)
    caption = _("The knee is taken to stay at the same number of cycles.")
    return Chart(
        "sn", _("S-N curve before and after"), x, Axis(_("Stress amplitude"), "mpa", log=True), layers, caption
    )
