"""What the life rests on. An assumption is weighed by computing the life without it."""

import math
from dataclasses import replace

import numpy as np

from resurs.core.result import Result
from resurs.mechanics.arrays import Mask
from resurs.methods.variable_load.form import MEAN_RULES
from resurs.methods.variable_load.model import Damage, Load
from resurs.methods.variable_load.published import scatter
from resurs.words.text import _
from resurs.words.units import Quantity, rounded_down

_LOW_CYCLE = 1e4
_FEWEST_BLOCKS = 8  # Dragan's specimens lasted from 8 to 28 blocks
_MISCOUNT, _MATERIAL = 1.1, 1.5  # the factors on life that call for a warning: from a count, and from a rule
_NEAR_LIMIT = 1.05
_MEAN_DOUBT = 0.2  # of the amplitude, for a cycle whose mean is a whole amplitude or more beyond the curves
_YIELD_OVER_LIMIT = (1.5, 2.25)  # at a notch, from a soft steel to an aluminium alloy


def _blocks(life: float) -> Quantity:
    return rounded_down(life, "", 2)


def _share(damage: Damage, chosen: Mask) -> float:
    return round(float(damage.steady[chosen].sum() / (damage.steady.sum() or 1)), 4)


def wanted_life(result: Result, load: Load, life: float, least: float, scale: float | None) -> None:
    """`least` is the life at the least damage sum that was measured."""
    wanted = load.values["wanted_blocks"]
    if scale is None:
        message = _("No load scale within a factor of a million gives the wanted life.")
    elif life >= wanted:
        message = _("The wanted life is reached, and still is with all stresses multiplied by {scale}.")
    else:
        message = _("The wanted life is not reached. It needs all stresses multiplied by {scale}.")
    result.check("wanted-life", "ok" if life >= wanted else "fail", message.fill(scale=result.shown("load_scale")))
    verdict = _("That meets the wanted {wanted}.") if life >= wanted else _("That falls short of the wanted {wanted}.")
    result.say(verdict.fill(wanted=Quantity(wanted, "", 6)))
    if least < wanted <= life and np.count_nonzero(load.amplitude) > 1:
        message = _(
            "Parts have failed at a damage sum of 0.32, which here is a life of {least}. Lower the load, or back the "
            "damage sum with tests of this part.",
            least=result.shown("scatter_low_blocks"),
        )
        result.warn("wanted-margin", message, _("The margin is within the scatter of Miner's rule."))
    if scale is None:
        return
    if load.curves.life(scale * load.amplitude, scale * load.mean).min(initial=math.inf) < _LOW_CYCLE:
        message = _(
            "Scaled for the wanted life, the severest cycle lasts under 10 000 cycles. "
            "There an S-N line may overstate life."
        )
        result.warn("scaled-low-cycle", message, _("The load scale may be too high."))
    if load.correction == "measured" and load.unmeasured(scale):
        message = _(
            "Scaled for the wanted life, a step lies outside the table of residual stresses. Its nearest row is used."
        )
        result.check("scaled-residual", "info", message)


def validity(result: Result, load: Load, damage: Damage, life: float) -> None:
    _ratios(result, load, damage, life)
    if (shortest := float(damage.lives.min(initial=math.inf))) < _LOW_CYCLE:
        message = _(
            "The severest cycle has a life of only {n}. Under 10 000 cycles an S-N line may overstate the life.",
            n=_blocks(shortest),
        )
        matters = shortest < _LOW_CYCLE / 10 or _share(damage, damage.lives < _LOW_CYCLE) > 0.05
        result.weigh("low-cycle", matters, message, _("This is low-cycle fatigue, where the life may be shorter."))
    if life < (1 if load.is_history else _FEWEST_BLOCKS) and np.count_nonzero(load.amplitude) > 1:
        message = _("The life is so few blocks that the order of the cycles matters, and Miner's sum ignores it.")
        result.warn("few-blocks", message, _("With so few blocks, the order of the cycles matters."))
    if load.values["damage_sum"] > scatter(corrected=False)[1]:
        message = _("No test of Dragan's gave a damage sum above 3.15.")
        result.warn("range-damage_sum", message, _("The damage sum is higher than tests have shown."))
    if load.curves.rule == "original":
        _under_limit(result, load, damage, life)
    elif load.values["cut_off_cycles"]:
        _under_cut_off(result, load, life)
    if load.correction != "neuber" and load.curves.mean_rule != "none":
        _underload(result, load, life)
    if load.is_history:
        _history(result, load, damage, life)
    else:
        _between_steps(result, load, damage, life)


def _ratios(result: Result, load: Load, damage: Damage, life: float) -> None:
    curves = load.curves
    under, over = curves.beyond(load.amplitude, load.mean)
    if damage.shift:
        shifted = curves.beyond(load.amplitude, load.mean + damage.shift.mean)
        under, over = under | shifted[0], over | shifted[1]
    if not (under.any() or over.any()):
        result.check("ratio", "ok", _("Every cycle lies within the stress ratios of the S-N curves."))
    elif curves.mean_rule != "curves":
        _chosen_rule(result, load, damage, life, under | over)
    else:
        if under.any():
            message = _(
                "Cycles that do {share} of the damage have a lower mean than the curve for R = {r}. They are read "
                "from it at the same amplitude, with no credit for the lower mean.",
                share=Quantity(100 * _share(damage, under), "percent", 2),
                r=Quantity(curves.ratios[0]),
            )
            brief = _("No curve covers so low a mean stress, so the life may be longer.")
            result.weigh("ratio-low", _share(damage, under) > 0.5, message, brief)
        if over.any():
            _higher_mean(result, load, damage, life, over)
    if (np.diff(curves.limits) > 0).any():
        message = _("The limit rises with R. Check that the limits are amplitudes and not maximum stresses.")
        result.warn("limits", message, _("The fatigue limits may have been given as maximum stresses."))


def _higher_mean(result: Result, load: Load, damage: Damage, life: float, over: Mask) -> None:
    curves = load.curves
    if len(curves.ratios) == 1:
        message = _(
            "Cycles that do {share} of the damage have a higher mean than the only curve, for R = {r}. They are read "
            "from it at the same product of maximum and amplitude (Smith–Watson–Topper). Add a curve for their R, or "
            "choose a mean-stress rule."
        )
    else:
        message = _(
            "Cycles that do {share} of the damage have a higher mean than the curve for R = {r}. The Haigh line "
            "through the last two limits is extended to them. Add a curve for their R, or choose a mean-stress rule."
        )
    message = message.fill(share=Quantity(100 * _share(damage, over), "percent", 2), r=Quantity(curves.ratios[-1]))
    farther = (load.mean[over] / load.amplitude[over] - curves.rays[-1]).clip(0, 1)
    cycles = (1 + _MEAN_DOUBT * farther) * load.amplitude[over], load.mean[over]
    harsher = np.minimum(curves.life(*cycles), replace(curves, mean_rule="swt").life(*cycles))
    added = (load.counts[over] / harsher - damage.plain[over]).sum()
    matters = math.isinf(life) or added > (_MATERIAL - 1) * damage.steady.sum()
    result.weigh("ratio-high", matters, message, _("No curve covers so high a mean stress: the life may be shorter."))


def _chosen_rule(result: Result, load: Load, damage: Damage, life: float, beyond: Mask) -> None:
    message = _(
        "Cycles that do {share} of the damage lie beyond the ratios of the curves. Their mean stress: {rule}.",
        rule=MEAN_RULES[load.curves.mean_rule],
        share=Quantity(100 * _share(damage, beyond), "percent", 2),
    )
    result.check("mean-rule", "info", message)
    if load.curves.mean_rule == "gerber":
        other = load.but(curves=replace(load.curves, mean_rule="goodman")).life()
        if other < life / _MATERIAL:
            message = _("Gerber's parabola suits smooth, ductile specimens. A notched part is nearer Goodman's line.")
            result.warn("gerber", message, _("By Goodman's line it is {life}.", life=_blocks(other)))


def _under_limit(result: Result, load: Load, damage: Damage, life: float) -> None:
    if math.isinf(life):
        if math.isfinite(other := load.life(_NEAR_LIMIT)):
            message = _("A fatigue limit is seldom known within 5 %. Allow for its scatter, or use Haibach's rule.")
            brief = _("But with 5 % more load it is {life}.", life=_blocks(other))
            result.warn("near-limit", message, brief)
    elif ((damage.steady == 0) & (load.amplitude > 0)).any():
        other = load.but(curves=replace(load.curves, rule="haibach")).life()
        message = _(
            "Cycles under the fatigue limit are taken as harmless. By Haibach's rule the life in blocks is {life}."
        )
        brief = _("If the small cycles do damage too, as is usual after large ones, it is {life}.")
        shown = _blocks(other)
        result.weigh("under-limit", other < life / _MATERIAL, message.fill(life=shown), brief.fill(life=shown))


def _under_cut_off(result: Result, load: Load, life: float) -> None:
    """Many cycles just under the cut-off make the life jump with a small error in the load."""
    uncut = load.but(curves=replace(load.curves, cut_off=math.inf))
    uncut_life = uncut.life()
    message = _(
        "Cycles with a life over {cut_off} are taken as harmless. With no cut-off the life in blocks is {life}.",
        cut_off=Quantity(load.curves.cut_off),
        life=_blocks(uncut_life),
    )
    higher = load.life(_NEAR_LIMIT)
    smooth_fall = uncut.life(_NEAR_LIMIT) / uncut_life if 0 < uncut_life < math.inf else 1.0
    brief = _("But with 5 % more load it is {life}.", life=_blocks(higher))
    result.weigh("cut-off", higher < smooth_fall * life / _MATERIAL, message, brief)


def _underload(result: Result, load: Load, life: float) -> None:
    """Compression that yields the notch leaves tension there, which raises the mean of the smaller cycles."""
    depth, limit = -load.bottom.min(initial=0), load.curves.limits.max()
    if depth <= max(_MISCOUNT * load.top.max(initial=0), _YIELD_OVER_LIMIT[0] * limit):
        return
    lives = []
    for yields_at in limit * np.array(_YIELD_OVER_LIMIT):
        held = np.minimum(depth - yields_at, yields_at - load.top)
        own = np.maximum(-load.bottom - yields_at, 0)
        lives.append(load.but(mean=load.mean + np.maximum(held - own, 0), correction=None).life())
    if min(lives) < life / _MATERIAL:
        message = _(
            "Compression to {depth} can yield the notch and leave tension there, which makes the smaller cycles more "
            "damaging. For a programme, choose the residual stress from Neuber's rule to compute this.",
            depth=Quantity(-depth, "mpa"),
        )
        brief = _("Tension left by the compressive overload may cut it to about {life}.", life=_blocks(min(lives)))
        result.warn("underload", message, brief)


def _between_steps(result: Result, load: Load, damage: Damage, life: float) -> None:
    if len(load.counts) > load.steps:
        share = Quantity(100 * _share(damage, np.arange(len(load.counts)) >= load.steps), "percent", 2)
        result.check("between-steps", "info", _("The cycles between steps do {share} of the damage.", share=share))
    elif load.values["block_rows"] == "counted" and 2 * load.amplitude.max() < 0.9 * (
        load.top.max() - load.bottom.min()
    ):
        other = Load({**load.values, "block_rows": "steps"}).life()
        message = _("No row spans from the lowest stress to the highest, as one does in a rainflow count.")
        brief = _("With the cycles between the rows it is {life}.", life=_blocks(other))
        result.weigh("between-steps", other < life / _MISCOUNT, message, brief)
    elif load.values["block_rows"] == "counted":
        result.check("between-steps", "info", _("The rows are taken as counted cycles, with none between them."))


def _history(result: Result, load: Load, damage: Damage, life: float) -> None:
    result.check("history", "info", _("A history is summed by plain Miner, with no credit for overloads."))
    if _share(damage, load.counts < 1) > 0.01:
        other = Load({**load.values, "residue": "repeat"}).life()
        if other < life / _MISCOUNT:
            message = _("Open ranges are counted as half cycles. If the history repeats, choose to close them.")
            result.warn("residue", message, _("If the history repeats, it is {life}.", life=_blocks(other)))
