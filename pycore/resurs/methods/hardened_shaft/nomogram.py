"""The gain over the depth and the strength of the layer, with the line of the wanted limit."""

import math

import numpy as np

from resurs.core.charts import Axis, Chart, Guide, Layer, Line, Note, Points, Reading, Trace
from resurs.mechanics.arrays import Array
from resurs.methods.hardened_shaft.part import Part
from resurs.methods.hardened_shaft.profiles import Curve
from resurs.words.text import _, formula
from resurs.words.units import Quantity, rounded_up

_TIMES = formula("× ")
_TALLEST = 4.0  # factor on the stresses


def nomogram(part: Part, measured: Curve, scales: Array, gains: Array, needed: float, stronger: float | None) -> Chart:
    """`gains` are those at the profile's own strength. `stronger` gives the `needed` one at the chosen depth."""
    chosen, peak, right = part.values["depth_scale"], -float(measured.stress.min()), float(scales[-1])
    top = min(max(2.0, 1.4 * (stronger or 0)), _TALLEST)
    across = np.linspace(scales[0], right, 120)
    own = np.interp(across, scales, gains)
    per_gain = np.divide(1, own, out=np.full_like(own, np.nan), where=own > 0)

    layers = _gain_lines(across, per_gain, needed, top)
    wanted = needed * per_gain
    label = _("Wanted limit, {limit}", limit=Quantity(part.values["wanted_limit_mpa"], "mpa"))
    layers += [
        Line(across, wanted, label, "second", width=3),
        Points([1], [1], _("This treatment"), "ink", "diamond", 11),
    ]
    if (strength := part.values["yield_strength_mpa"]) is not None and strength / peak < top:
        layers.append(Line([0, right], [strength / peak] * 2, _("Peak at the yield strength"), "third", "dashed", 1.5))

    guide, on_chart = None, wanted <= top
    if on_chart.sum() > 1:
        height = min(stronger or top, top)
        layers.append(Trace([chosen, chosen, 0], [0, height, height], _("Reading path"), width=2.4))
        for x, y, value in ((chosen, 0, chosen), (0, height, stronger or math.nan)):
            words = formula(" {times}{value}", times=_TIMES, value=rounded_up(value, ""))
            layers.append(Reading(x, y, words, "accent", "left", 11, backed=True))
        low, high = math.ceil(100 * scales[0]) / 100, math.floor(100 * right) / 100
        guide = Guide(
            frame=(0, 0),
            upper=(across[on_chart].round(4).tolist(), wanted[on_chart].round(4).tolist()),
            lower=None,
            readings=((0, "x", 1, _TIMES), (2, "y", 1, _TIMES)),
            inputs=lambda x, y: {"depth_scale": min(max(round(x, 2), low), high)},
        )
    caption = _(
        "The thin lines are gains in the fatigue limit. A factor of 1 is a layer {layer} deep with a peak compression "
        "of {peak}.",
        layer=Quantity(measured.layer_depth, "mm", 2),
        peak=Quantity(peak, "mpa"),
    )
    return Chart(
        "nomogram",
        _("What the treatment must achieve"),
        Axis(_("Factor on the depths"), start=0, end=1.12 * right),
        Axis(_("Factor on the stresses"), start=0, end=top),
        layers,
        caption,
        wide=True,
        hint=_("Tap or drag to choose the depth.") if guide else None,
        height=380,
        guide=guide,
    )


def _gain_lines(across: Array, per_gain: Array, needed: float, top: float) -> list[Layer]:
    """Lines of round gains, each named where it meets the chart's diagonal. Those that would crowd are left out."""
    decade = 10.0 ** math.floor(math.log10(top / np.nanmin(per_gain)))
    layers: list[Layer] = []
    diagonal = top * across / across[-1]
    # The wanted line, the top edge and the corner where the readings stand have their places already.
    taken = [diagonal[np.argmax(needed * per_gain <= diagonal)], 1.02 * top, 0.15 * top, 0.0]
    for gain in np.outer([decade, decade / 10, decade / 100], [7, 5, 3, 2, 1.5, 1]).ravel():
        meets = np.argmax(gain * per_gain <= diagonal)
        if gain * per_gain[meets] <= diagonal[meets] and np.abs(diagonal[meets] - np.array(taken)).min() > 0.09 * top:
            taken.append(diagonal[meets])
            words = formula("+{gain}", gain=Quantity(gain, "mpa"))
            layers.append(Line(across, gain * per_gain, None, "ink", width=1.0))
            layers.append(Note(across[meets], gain * per_gain[meets], words, anchor="center", backed=True))
    return layers
