"""Where a case leaves the ground on which Dragan tested his correction."""

import numpy as np

from resurs.core.result import Result
from resurs.mechanics.arrays import Array
from resurs.methods.variable_load.model import Damage, Load, Shift, ratio
from resurs.words.text import _
from resurs.words.units import Quantity

_NOTABLE_GAIN, _LARGE_GAIN, _LARGE_STEP_GAIN = 1.1, 1.5, 2.0
_TESTED_KT = (2.3, 2.73)
_UNPROVEN = _("The correction is unproven here: rely on the shorter life.")


def validity(result: Result, load: Load, damage: Damage, shift: Shift, gain: float) -> None:
    """`gain` is the corrected life over the plain one. Little is at stake where it is near 1, or under it."""
    # Neuber's rule follows the notch and any compression itself, so it is doubted only for a large gain.
    notable = gain > (_LARGE_GAIN if load.correction == "neuber" else _NOTABLE_GAIN)
    # A higher overload takes more of the damage, and so hides an ever bolder credit to the other steps.
    notable |= _gain_of_shifted_steps(damage, shift) > _LARGE_STEP_GAIN
    ratios = ratio(load.amplitude, load.mean)[: load.steps][load.amplitude[: load.steps] > 0]
    if not shift.mean.any():
        message = _("No step is shifted: each is symmetric, or keeps the residual stress that it would have alone.")
        result.check("correction", "info", message)
    elif len(ratios) and not _at_one_tested_ratio(ratios):
        message = _(
            "Dragan saw the effect with all steps at one ratio, R = 0 or 0.5. This programme differs, and compression "
            "can remove the residual stress."
        )
        result.weigh("correction", notable, message, _UNPROVEN)
    if shift.capped:
        message = _("The gain is cut to what tests have shown: a damage sum of at most 3.15 by plain Miner.")
        result.warn("gain-capped", message, _UNPROVEN)
    if not _TESTED_KT[0] <= load.values["kt"] <= _TESTED_KT[1]:
        result.weigh("range-kt", notable, _("Dragan tested notches with K_(t) from 2.3 to 2.73 only."), _UNPROVEN)
    if load.correction == "neuber":
        message = _("The residual stress is an estimate by Neuber's rule, with no relaxation. Dragan measured his.")
        result.weigh("residual", notable, message, _UNPROVEN)
        return
    if load.unmeasured(1):
        low, high = (Quantity(end, "mpa") for end in load.measured[0][[0, -1]])
        message = _(
            "Residual stress is given for maxima from {low} to {high}. Steps beyond take the nearest given value."
        )
        result.weigh("residual", notable, message.fill(low=low, high=high), _UNPROVEN)
    if (shift.mean > 0).any():
        message = _("The residual stress grows more tensile with load. Check its sign: compression is negative.")
        result.warn("residual-sign", message, _("The residual stress may have the wrong sign."))


def _gain_of_shifted_steps(damage: Damage, shift: Shift) -> float:
    shifted = shift.mean != 0
    plain, corrected = float(damage.plain[shifted].sum()), float(shift.damage[shifted].sum())
    return plain / corrected if corrected else 1.0


def _at_one_tested_ratio(ratios: Array) -> bool:
    return bool(np.ptp(ratios) < 0.05 and -0.05 < ratios[0] < 0.55)
