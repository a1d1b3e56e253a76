"""Whether the section bears the peak stress. An S-N curve says nothing of that."""

import math

import numpy as np

from resurs.core.result import Result
from resurs.methods.variable_load.model import Damage, Load
from resurs.words.text import _, joined
from resurs.words.units import Quantity

# The share of its tensile strength at which a metal may yield: from a mild steel to a heat-treated one.
_STRENGTHS, _YIELD_SHARES = (500.0, 900.0), (0.55, 0.75)
_MILD_STEEL_YIELD, _RARE_STRENGTH = 235.0, 1500.0  # MPa
_LEAST_YIELD_OVER_LIMIT = 1.5  # of a metal that is stronger than mild steel
_MAY_YIELD = _("The section may yield at the peak stress.")


def check(result: Result, load: Load, damage: Damage) -> None:
    strength, peak = load.curves.strength, result.shown("peak_mpa")
    if math.isfinite(strength):
        share = Quantity(100 * load.peak / strength, "percent")
        message = _("The largest stress, {peak}, is {share} of the ultimate strength.", peak=peak, share=share)
        usual_yield = strength * float(np.interp(strength, _STRENGTHS, _YIELD_SHARES))
        if damage.breaks or load.values["yield_strength_mpa"] or load.peak <= usual_yield:
            result.check("strength", "fail" if damage.breaks else "ok", message)
        else:
            advice = _(
                "A metal of this strength may yield at {usual}, and S-N curves do not hold for a section that yields. "
                "Give the yield strength.",
                usual=Quantity(usual_yield, "mpa", 2),
            )
            result.warn("strength", joined([message, advice]), _MAY_YIELD)
    elif not load.values["yield_strength_mpa"]:
        _with_no_strength(result, load)
    if load.values["yield_strength_mpa"]:
        _against_yield(result, load, load.values["yield_strength_mpa"])


def _against_yield(result: Result, load: Load, yield_strength: float) -> None:
    numbers = {"peak": result.shown("peak_mpa"), "strength": Quantity(yield_strength, "mpa", 4)}
    if load.peak <= yield_strength:
        result.check(
            "yield", "ok", _("The largest stress, {peak}, is within the yield strength, {strength}.", **numbers)
        )
    else:
        message = _(
            "The largest stress, {peak}, is over the yield strength, {strength}. S-N curves do not hold for a "
            "section that yields.",
            **numbers,
        )
        result.warn("yield", message, _("The section yields at the peak stress."))


def _with_no_strength(result: Result, load: Load) -> None:
    peak, borne = result.shown("peak_mpa"), _peak_borne(load)
    usual_yield = max(_MILD_STEEL_YIELD, _LEAST_YIELD_OVER_LIMIT * load.curves.limits.max())
    if load.peak > borne:
        message = _(
            "The stress reaches {peak}, and these curves show the part bearing no more than about {borne}. Check the "
            "units, and give the ultimate strength.",
            peak=peak,
            borne=Quantity(borne, "mpa", 2),
        )
        result.warn("strength", message, _("But a peak of {peak} may break the part at once.", peak=peak))
    elif load.peak > usual_yield:
        message = _(
            "The stress reaches {peak}, and a steel with these curves may yield at {usual}. Give the ultimate "
            "strength.",
            peak=peak,
            usual=Quantity(usual_yield, "mpa"),
        )
        brief = _("Static strength is not checked, and a peak of {peak} may yield or break the part.", peak=peak)
        result.warn("strength", message, brief)
    else:
        result.conclude("strength", "info", _("Static strength is not checked, since no strength is given."))


def _peak_borne(load: Load) -> float:
    """A stand-in for the ultimate strength, which an S-N line nears at about a thousand cycles.

    Lines of a high R overshoot it long before that, so they are followed only to 10⁵ cycles.
    """
    curves = load.curves
    short, long = curves.amplitudes([1e3, 1e5]) * (1 + np.abs(curves.rays))
    return min(max(short[0], long.max()), _RARE_STRENGTH)
