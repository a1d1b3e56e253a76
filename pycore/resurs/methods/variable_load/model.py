"""From the inputs to the cycles of one block, their damage, and the load scale for a wanted life."""

import math
from collections.abc import Generator
from copy import copy
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from resurs.core.errors import refuse
from resurs.core.inputs import Values
from resurs.core.method import Progress
from resurs.core.validation import require_increasing
from resurs.mechanics.arrays import Array
from resurs.mechanics.neuber import CyclicCurve
from resurs.mechanics.programme import count_programme
from resurs.mechanics.rainflow import count_cycles
from resurs.mechanics.sn_curves import SNCurves
from resurs.methods.variable_load.published import scatter
from resurs.words.text import _
from resurs.words.units import Quantity

SCALE_RANGE = 1e6
_LONG = 20_000  # cycles; with more, the search for the scale shows its progress


@dataclass(frozen=True)
class Shift:
    """Dragan's correction, a value a step."""

    own: Array  # σᴵ
    held: Array  # σᴵᴵ
    mean: Array  # added to the nominal mean
    lives: Array
    damage: Array
    first_block: float  # its damage: the steps before the highest are not yet shifted
    capped: bool  # whether the gain was cut down to what Dragan's tests showed


@dataclass(frozen=True)
class Damage:
    """Of one block, a value a step or cycle."""

    lives: Array
    plain: Array
    shift: Shift | None
    breaks: bool  # a peak reaches the ultimate strength

    @property
    def steady(self) -> Array:
        return self.shift.damage if self.shift else self.plain

    def blocks(self, damage_sum: float) -> float:
        """The life, with the first block counted as it is."""
        if self.breaks:
            return 0.0
        steady = float(self.steady.sum())
        first = self.shift.first_block if self.shift else steady
        return damage_sum / first if first >= damage_sum else 1 + self.blocks_at(damage_sum - first, self.steady)

    def blocks_at(self, damage_sum: float, each: Array) -> float:
        """The life if every block does the damage `each`."""
        per_block = float(each.sum())
        return 0.0 if self.breaks else damage_sum / per_block if per_block else math.inf


def ratio(amplitude: Array, mean: Array) -> Array:
    """R, which is NaN where the maximum is zero."""
    top = mean + amplitude
    return (mean - amplitude) / np.where(top == 0, np.nan, top)


class Load:
    """The cycles of one block. In a programme the first `steps` are its rows, and the rest span several of them."""

    def __init__(self, values: Values) -> None:
        self.values, self.curves = values, _curves(values)
        self.is_history = values["loading"] == "history"
        self.correction = None if values["correction"] == "none" else values["correction"]
        if self.is_history:
            cycles = count_cycles(values["history"]["stress_mpa"], repeat=values["residue"] == "repeat")
            self.amplitude, self.mean, self.counts = cycles.ranges / 2, cycles.means, cycles.counts
            self.top, self.bottom = self.mean + self.amplitude, self.mean - self.amplitude
            self.steps, stresses = 0, values["history"]["stress_mpa"]
        else:
            self.top, self.bottom, self.counts = _programme(values)
            self.amplitude, self.mean = (self.top - self.bottom) / 2, (self.top + self.bottom) / 2
            self.steps, stresses = len(values["blocks"]["cycles"]), np.concatenate([self.top, self.bottom])
        self.peak = float(np.abs(stresses).max())
        if self.correction == "measured":
            table = values["residual_stresses"]
            order = np.argsort(table["nominal_mpa"], kind="stable")
            self.measured = table["nominal_mpa"][order], table["residual_mpa"][order]
            require_increasing("residual_stresses", "nominal_mpa", self.measured[0], order)

    @property
    def reverses(self) -> bool:
        """Whether compression goes as far as tension does, and so undoes the residual stress that tension leaves."""
        return bool(-self.bottom.min() >= self.top.max())

    def unmeasured(self, scale: float) -> bool:
        """Whether a step lies beyond the measured residual stresses."""
        nominal = self.measured[0]
        return bool(scale * self.top.min() < nominal[0] or scale * self.top.max() > nominal[-1])

    def life(self, scale: float = 1.0) -> float:
        return self.damage(scale).blocks(self.values["damage_sum"])

    def but(self, **changes: Any) -> "Load":
        """This load with other attributes, to see what an assumption is worth."""
        other = copy(self)
        vars(other).update(changes)
        return other

    def damage(self, scale: float = 1.0) -> Damage:
        lives = self.curves.life(scale * self.amplitude, scale * self.mean)
        shift = self._shift(scale, lives) if self.correction else None
        return Damage(lives, self.counts / lives, shift, scale * self.peak >= self.curves.strength)

    def _shift(self, scale: float, plain_lives: Array) -> Shift:
        own, held = self._residuals(scale)
        moved = (held - own).round(9) / self.values["kt"]
        # Only the tension that a compressive overload leaves may shift a symmetric cycle.
        after_underload = -self.bottom.min() > self.top.max()
        moved = np.where(self.mean == 0, np.maximum(moved, 0) if after_underload else 0, moved)
        cycle = scale * self.amplitude, scale * self.mean + moved
        lives = self.curves.life(*cycle)
        if self.curves.rule == "original":
            # A step that does damage goes on doing it: its line continues under the limit.
            lives = np.where(np.isfinite(plain_lives), replace(self.curves, rule="elementary").life(*cycle), lives)
        plain, damage = self.counts / plain_lives, self.counts / lives
        # A damage sum above 1 has already taken part of the gain that the tests showed.
        most_gain = max(scatter(corrected=False)[1] / max(self.values["damage_sum"], 1), 1)
        least = plain.sum() / most_gain
        if capped := bool(damage.sum() < least):
            credit = (plain.sum() - least) / (plain.sum() - damage.sum())
            with np.errstate(divide="ignore"):
                lives = 1 / (credit / lives + (1 - credit) / plain_lives)
            damage = self.counts / lives
        highest = int(self.top.argmax())
        first = float(plain[:highest].sum() + damage[highest:].sum())
        return Shift(own, held, moved, lives, damage, first, capped)

    def _residuals(self, scale: float) -> tuple[Array, Array]:
        values = self.values
        if self.correction == "neuber":
            curve = CyclicCurve(values["youngs_modulus_mpa"], values["cyclic_strength_mpa"], values["cyclic_exponent"])
            return curve.residuals(values["kt"] * scale * self.top, values["kt"] * scale * self.bottom)
        own = np.interp(scale * self.top, *self.measured)
        return own, own if self.reverses else np.full(len(own), own[self.top.argmax()])

    def scale_for(self, wanted: float, life: float) -> Generator[Progress, None, float | None]:
        """The factor on all stresses at which the life falls to `wanted`, from the safe side. `life` is that at 1.

        Life jumps where a step crosses the fatigue limit, so the search keeps a bracket and halves it when a secant
        step does not.
        """

        def excess(blocks: float) -> float:
            return math.log(blocks / wanted) if blocks else -math.inf

        ends = {life >= wanted: (0.0, excess(life))}  # by whether the life is enough: ln(scale) and the excess
        place, stride, width = 0.0, 0.25 if life >= wanted else -0.25, math.inf
        for turn in range(80):
            if len(self.counts) > _LONG:
                yield Progress(1 - 0.8**turn, _("Finding the load scale"))
            if len(ends) == 1:
                if abs(place) > math.log(SCALE_RANGE):
                    return None
                place, stride = place + stride, 2 * stride
            else:
                (low, above), (high, below) = ends[True], ends[False]
                if high - low < 1e-6 or above < 1e-6:
                    break
                secant = math.isfinite(above - below) and high - low < 0.6 * width
                place = low + (high - low) * ((above - 5e-7) / (above - below) if secant else 0.5)
                width = high - low if secant else math.inf
            found = excess(self.life(math.exp(place)))
            ends[found >= 0] = (place, found)
        return math.exp(ends[True][0])


def _programme(values: Values) -> tuple[Array, Array, Array]:
    """The maximum, minimum and count of each step, and then of each cycle between steps."""
    top, bottom, cycles = (values["blocks"][name] for name in ("max_mpa", "min_mpa", "cycles"))
    for row in np.flatnonzero(bottom > top)[:1]:
        raise refuse("blocks", _("The minimum must not exceed the maximum."), int(row) + 1, "min_mpa")
    if values["block_rows"] == "counted":
        return top, bottom, cycles
    found = count_programme(top, bottom, cycles)
    return np.append(top, found.top), np.append(bottom, found.bottom), np.append(found.within, found.counts)


def _curves(values: Values) -> SNCurves:
    table = values["sn_curves"]
    order = np.argsort(table["r"], kind="stable")
    require_increasing("sn_curves", "r", table["r"][order].round(9), order)
    ratios, limits, slopes, knees = (table[n][order] for n in ("r", "limit_amplitude_mpa", "slope", "knee_cycles"))
    strength = values["ultimate_strength_mpa"] or math.inf
    if values["mean_stress_rule"] in ("goodman", "gerber") and math.isinf(strength):
        raise refuse("ultimate_strength_mpa", _("The chosen mean-stress rule needs this value."))
    if strength <= limits.max():
        message = _("Must be greater than the limit amplitude, {limit}.", limit=Quantity(limits.max(), "mpa", 4))
        raise refuse("ultimate_strength_mpa", message)
    cut_off = values["cut_off_cycles"] or math.inf
    if cut_off < knees.max():
        raise refuse("cut_off_cycles", _("Must be at least {bound}.", bound=Quantity(knees.max())))
    return SNCurves(
        ratios,
        limits,
        slopes,
        knees,
        values["miner_rule"],
        slope_below_knee=values["slope_below_knee"] or math.inf,
        mean_rule=values["mean_stress_rule"],
        strength=strength,
        sensitivity=values["mean_stress_sensitivity"] or 0.0,
        cut_off=cut_off,
    )
