"""The life, the answer and the tables."""

import math
from dataclasses import replace

import numpy as np

from resurs.core.inputs import Values
from resurs.core.method import Work
from resurs.core.records import Gauge, Record
from resurs.core.result import Column, Result, Sheet
from resurs.mechanics.arrays import Indices
from resurs.methods.variable_load import checks, correction_checks, figures, static_strength, working
from resurs.methods.variable_load.model import Damage, Load, ratio
from resurs.methods.variable_load.published import scatter
from resurs.words.text import Text, _, formula
from resurs.words.units import MPA, PERCENT, Quantity, figure

_GAUGE = Gauge(MPA, noise_share=0.03)


def assess(values: Values) -> Work:
    load, result = Load(values), Result()
    damage, a = load.damage(), values["damage_sum"]
    life, plain = damage.blocks(a), damage.blocks_at(a, damage.plain)
    corrected = damage.blocks_at(a, damage.steady) if damage.shift else None
    low, high = (damage.blocks(end) for end in scatter(damage.shift is not None))
    if damage.shift:
        high = min(high, damage.blocks_at(scatter(corrected=False)[1], damage.plain))
    wanted, cycles = values["wanted_blocks"], float(load.counts.sum())

    label = _("Life with Dragan's correction, blocks") if damage.shift else _("Life, blocks")
    result.add("life_blocks", life, label, digits=2, headline=True, safe="down")
    result.add(
        "blocks_plain",
        plain,
        _("Life by plain Miner, blocks"),
        digits=2,
        headline=damage.shift is not None,
        safe="down",
    )
    result.add(
        "blocks_corrected",
        corrected,
        _("Corrected life if the first block were shifted too, blocks"),
        digits=2,
        safe="down",
    )
    result.add(
        "life_cycles", life * cycles if cycles else life, _("Life, cycles"), digits=2, headline=True, safe="down"
    )
    result.add("cycles_counted", cycles, _("Cycles in a block"), digits=9, headline=not damage.shift)
    result.add("largest_range_mpa", 2 * load.amplitude.max(initial=0), _("Largest stress range"), unit=MPA, digits=4)
    result.add("peak_mpa", load.peak, _("Largest stress, in tension or compression"), unit=MPA, digits=4)
    result.add("damage_per_block", damage.steady.sum(), _("Damage of a block"), "D", safe="up")
    result.add("scatter_low_blocks", low, _("Life at the least measured damage sum, blocks"), digits=2, safe="down")
    label = _("Life at the greatest measured damage sum, blocks")
    result.add("scatter_high_blocks", high, label, digits=2, safe="down")
    result.decision = _sentence(result, load, life)
    if 0 < low < math.inf:
        result.accuracy = _(
            "Damage sums measured on aluminium alloys would put the life between {low} and {high}. The scatter of "
            "the S-N curves comes on top.",
            low=result.shown("scatter_low_blocks"),
            high=result.shown("scatter_high_blocks"),
        )
    if wanted is not None:
        scale = yield from load.scale_for(wanted, life)
        result.add("load_scale", scale, _("Load scale for the wanted life"), headline=True, safe="down")
        checks.wanted_life(result, load, life, low, scale)
    static_strength.check(result, load, damage)
    if damage.breaks:
        peak, strength = figure(load.peak), figure(load.curves.strength)
        result.step(_("Static strength"), formula("σ_(max) = {peak} ≥ σ_(B) = {limit}", peak=peak, limit=strength))
    else:
        working.write(result, load, damage, life, plain)
        checks.validity(result, load, damage, life)
        if damage.shift:
            correction_checks.validity(result, load, damage, damage.shift, life / plain if life != plain else 1)
    if load.is_history:
        Record(_GAUGE, values["history"]["stress_mpa"]).warn(result)
    result.sheets += _sheets(load, damage)
    result.charts = figures.charts(load, damage)
    return result


def _sentence(result: Result, load: Load, life: float) -> Text:
    if life == 0:
        message = _("The part breaks in the first block: the stress reaches {peak}, and its strength is {strength}.")
        return message.fill(peak=result.shown("peak_mpa"), strength=Quantity(load.curves.strength, "mpa", 4))
    if math.isinf(life):
        if not load.amplitude.any():
            return _("The stress does not vary, so the fatigue life is unlimited.")
        if load.values["cut_off_cycles"]:
            return _("Every cycle is under the cut-off, so the life is unlimited.")
        return _("Every cycle is under the fatigue limit, so the life is unlimited.")
    if load.is_history:
        message = _("The life, in passes of this history, is about {life}.")
    elif load.correction:
        message = _("The life, in blocks, is about {life} with Dragan's correction, against {plain} by plain Miner.")
    else:
        message = _("The life, in blocks, is about {life} by Miner's rule.")
    return message.fill(life=result.shown("life_blocks"), plain=result.shown("blocks_plain"))


def _sheets(load: Load, damage: Damage) -> list[Sheet]:
    shift = damage.shift
    effective = ratio(load.amplitude, load.mean + (shift.mean if shift else 0))
    share = 100 * damage.steady / (damage.steady.sum() or 1)
    columns = [
        Column("max_mpa", _("Maximum"), load.top, 4, unit=MPA),
        Column("min_mpa", _("Minimum"), load.bottom, 4, unit=MPA),
        Column("amplitude_mpa", _("Amplitude"), load.amplitude, 4, unit=MPA),
        Column("cycles", _("Cycles"), load.counts, 7),
        Column("r_effective", _("Effective R") if shift else _("Ratio R"), effective),
        Column("life_plain_cycles", _("Life, cycles"), damage.lives, 2, safe="down"),
    ]
    if shift:
        columns += [
            Column("shift_mpa", _("Shift of the mean"), shift.mean, unit=MPA),
            Column("life_corrected_cycles", _("Corrected life, cycles"), shift.lives, 2, safe="down"),
        ]
    columns.append(Column("damage_percent", _("Share of damage"), share, unit=PERCENT))

    def part(rows: slice | Indices) -> list[Column]:
        return [replace(column, cells=np.asarray(column.cells)[rows]) for column in columns]

    if load.is_history:
        order = np.argsort(-share if share.any() else -load.amplitude)
        return [Sheet("cycles", _("Counted cycles, the most damaging first"), tuple(part(order)))]
    steps = part(slice(load.steps))
    numbers = Column("step", _("Step"), range(1, load.steps + 1))
    if len(load.counts) == load.steps:
        return [Sheet("steps", _("Steps"), (numbers, *steps))]
    counted = replace(steps[3], name="cycles_within", label=_("Closed within the step"))
    steps[3:4] = replace(steps[3], cells=load.values["blocks"]["cycles"]), counted
    between = Sheet("between_steps", _("Cycles between steps"), tuple(part(slice(load.steps, None))))
    return [Sheet("steps", _("Steps"), (numbers, *steps)), between]
