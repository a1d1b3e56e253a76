"""The inverse question: how much deeper or stronger the layer must be for a wanted fatigue limit."""

from dataclasses import dataclass

import numpy as np

from resurs.core.errors import refuse
from resurs.core.result import Result
from resurs.mechanics.arrays import Array
from resurs.mechanics.hardening_gain import influence_factor
from resurs.methods.hardened_shaft.nomogram import nomogram
from resurs.methods.hardened_shaft.part import Part
from resurs.methods.hardened_shaft.profiles import Curve, misfit
from resurs.methods.hardened_shaft.published import ERRORS
from resurs.methods.hardened_shaft.stresses import Treatment, treated_with
from resurs.words.text import Text, _, formula
from resurs.words.units import MM, MPA, Quantity, figure

_DEPTH_SCALES = 2.0 ** (np.arange(-12, 13) / 6)  # from a quarter to four


@dataclass(frozen=True)
class Scaled:
    """The gain at the profile's own strength, for rising factors on its depths. It is in proportion to the strength."""

    scales: Array
    gains: Array

    def strength_for(self, gain: float, depth_scale: float) -> float | None:
        own = float(np.interp(depth_scale, self.scales, self.gains))
        return gain / own if own > 0 else None

    def depth_for(self, gain: float) -> float | None:
        """The least factor on depth that is enough."""
        enough = np.flatnonzero(self.gains >= gain)
        if not enough.size:
            return None
        crossing = slice(max(enough[0] - 1, 0), enough[0] + 1)
        return float(np.interp(gain, self.gains[crossing], self.scales[crossing]))


def answer_wanted(result: Result, part: Part, best: Treatment) -> None:
    wanted, base = part.values["wanted_limit_mpa"], part.values["base_limit_mpa"]
    if base is None:
        raise refuse("base_limit_mpa", _("A wanted limit needs this value."))
    gain, _limit = part.gain_and_limit(best.mean)
    if gain is None:
        return
    needed, shown = wanted - base, Quantity(wanted, "mpa")
    remedies = _requirements(result, part, best, needed) if needed > 0 else []
    if gain < needed:
        result.conclude("wanted", "fail", _("The wanted limit, {wanted}, is not reached.", wanted=shown))
        result.say(*remedies)
    elif gain < needed * (1 + max(ERRORS)):
        message = _("The wanted limit, {wanted}, is reached by less than the scatter of the tests.", wanted=shown)
        result.warn("wanted", message)
    else:
        result.conclude("wanted", "ok", _("The wanted limit, {wanted}, is reached.", wanted=shown))


def _requirements(result: Result, part: Part, best: Treatment, needed: float) -> list[Text]:
    """Add what gives the `needed` gain to the result, and return it in words."""
    psi = influence_factor(part.kt)
    result.add("required_mean_compression_mpa", needed / psi, _("Mean compression needed"), "−σ̄", unit=MPA, safe="up")
    mean = formula("−σ̄ = Δσ_(−1)/ψ = {a}/{b} = {c}", a=figure(needed), b=figure(psi), c=figure(needed / psi))
    result.step(_("For the wanted limit"), mean)
    by_mean = _("It needs a mean compression of {stress}.", stress=result.shown("required_mean_compression_mpa"))
    if not best.measured or best.measured.stress.min() >= 0:
        return [by_mean]
    scaled, peak = _scaled(part, best.measured), -float(best.measured.stress.min())
    if scaled.gains.max() <= 0:
        return [by_mean]

    chosen, layer = part.values["depth_scale"], best.measured.layer_depth
    stronger, deeper = scaled.strength_for(needed, chosen), scaled.depth_for(needed)
    result.add("required_strength_scale", stronger, _("Factor needed on the stresses, at the chosen depth"), safe="up")
    result.add(
        "required_peak_mpa",
        stronger and stronger * peak,
        _("Peak compression needed, at the chosen depth"),
        unit=MPA,
        safe="up",
    )
    result.add("required_depth_scale", deeper, _("Factor needed on the depths, at the present strength"), safe="up")
    result.add(
        "required_layer_mm",
        deeper and deeper * layer,
        _("Layer needed, at the present strength"),
        unit=MM,
        digits=2,
        safe="up",
    )
    result.charts.insert(0, nomogram(part, best.measured, scaled.scales, scaled.gains, needed, stronger))

    remedies = []
    if stronger:
        sizes = {"peak": result.shown("required_peak_mpa"), "layer": Quantity(chosen * layer, "mm", 2)}
        within = _("It needs a peak compression of {peak} in a layer {layer} deep.")
        beyond = _("In a layer {layer} deep it needs a peak compression of {peak}, which is over the yield strength.")
        remedies.append(
            (beyond if stronger * peak > (part.values["yield_strength_mpa"] or np.inf) else within).fill(**sizes)
        )
    if deeper:
        remedies.append(
            _("At the present strength the layer must be {layer} deep.", layer=result.shown("required_layer_mm"))
        )
    else:
        remedies.append(_("A deeper layer alone is not enough."))
    return remedies


def _scaled(part: Part, measured: Curve) -> Scaled:
    """Each depth costs one back-substitution with the factors that the part already has."""
    chosen, reach = part.values["depth_scale"], measured.depth[-1]
    if fault := misfit(part, chosen * reach):
        raise refuse("depth_scale", fault)
    # Past half the wall, a layer would need a core in more tension than it has compression itself.
    shallow = [scale for scale in _DEPTH_SCALES if scale <= 1 or not misfit(part, 2 * scale * reach)]
    scales = np.union1d([scale for scale in shallow if not misfit(part, scale * reach)], chosen)
    means = [treated_with(part, Curve(scale * measured.depth, measured.stress)).mean for scale in scales]
    return Scaled(scales, -influence_factor(part.kt) * np.array(means))
