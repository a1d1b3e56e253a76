"""How the tank is filled and emptied, and the fatigue damage that this does in a year. Levels in metres."""

import math

import numpy as np

from resurs.core.errors import refuse
from resurs.core.inputs import Values
from resurs.core.records import Gauge, Record
from resurs.mechanics.arrays import Array
from resurs.mechanics.langer import LangerCurve
from resurs.mechanics.rainflow import count_cycles
from resurs.words.text import _
from resurs.words.units import METRE

DAYS_A_YEAR = 365.25
_GAUGE = Gauge(METRE, readings_a_cycle=5, has_floor=True, longest_step_h=24 * 200)
_CELLS_AT_ONCE = 200_000


class Service:
    """Cycles from `lows` to `highs`, each done `per_year` times, with the longest swing first.

    Two levels are one such cycle. A log is counted as repeating. Stress only rises with the level, so the cycles of
    the level are those of the stress at every dent, and one count serves them all.
    """

    def __init__(self, values: Values) -> None:
        steel = ("youngs_modulus_mpa", "reduction_of_area", "endurance_limit_mpa", "stress_factor", "cycle_factor")
        self.curve = LangerCurve(*(values[name] for name in steel))
        self.share = 1.0 if values["stress_measure"] == "range" else 0.5  # of the range, on the fatigue curve
        self.logged = values["fill_log"] is not None
        if self.logged:
            self._count_log(values)
        else:
            self._take_levels(values)

    def _take_levels(self, values: Values) -> None:
        self.lowest, self.highest = values["fill_min_m"], values["fill_max_m"]
        if self.highest > values["tank_height_m"]:
            raise refuse("fill_max_m", _("Must not be above the top of the wall."))
        if self.lowest > self.highest:
            raise refuse("fill_min_m", _("Must not be above the highest fill."))
        self.lows, self.highs = np.array([self.lowest]), np.array([self.highest])
        self.per_year = np.array([values["cycles_per_year"]])
        self.years_done = values["cycles_done"] / values["cycles_per_year"]

    def _count_log(self, values: Values) -> None:
        levels = values["fill_log"]["level_m"]
        for row in np.flatnonzero(levels > values["tank_height_m"])[:1]:
            raise refuse("fill_log", _("Must not be above the top of the wall."), int(row) + 1, "level_m")
        self.lowest, self.highest = float(levels.min()), float(levels.max())
        if self.lowest == self.highest:
            raise refuse("fill_log", _("The level never changes, so the log holds no cycle."))
        self.record = _record(values)
        self.log_days = self.record.covered_h / 24
        cycles = count_cycles(levels, repeat=True)
        # Sorted by swing, with equal cycles merged: a gauge reads to a millimetre, so they recur.
        merged, which = np.unique(np.round(-cycles.ranges + 1j * cycles.means, 9), return_inverse=True)
        self.lows, self.highs = merged.imag + merged.real / 2, merged.imag - merged.real / 2
        self.per_year = np.bincount(which, cycles.counts) * DAYS_A_YEAR / self.log_days
        self.years_done = values["years_done"]

    def swings(self, gauge: Array | float, cap: float = math.inf, count: int | None = None) -> Array:
        """[..., cycle]: the change of head over the level `gauge` in the first cycles, when no fill passes `cap`."""
        floor = np.asarray(gauge)[..., None]
        return np.maximum(np.minimum(self.highs[:count], cap) - np.maximum(self.lows[:count], floor), 0.0)

    def damage_by_cycle(self, stress_ranges: Array) -> Array:
        """[..., cycle]: the terms of Miner's sum over a year, for the first cycles."""
        return self.per_year[: stress_ranges.shape[-1]] / self.curve.allowed_cycles(self.share * stress_ranges)

    def damage(self, gauge: Array, per_metre: Array, cap: float = math.inf) -> Array:
        """Miner's sum over a year at dents whose stress rises by `per_metre` with the level above `gauge`."""
        harmless = self.curve.endurance_limit / (self.curve.stress_factor * self.share)
        harmful = (self.highs - self.lows) * np.nan_to_num(per_metre).max(initial=0) > harmless
        count = max(1, int(harmful.sum()))
        parts = np.array_split(np.arange(len(gauge)), 1 + len(gauge) * count // _CELLS_AT_ONCE)
        ranges = (per_metre[rows, None] * self.swings(gauge[rows], cap, count) for rows in parts)
        return np.concatenate([self.damage_by_cycle(part).sum(axis=1) for part in ranges])

    def years_left(self, damage: Array) -> Array:
        with np.errstate(divide="ignore", over="ignore"):
            return np.maximum(1 / damage - self.years_done, 0.0)


def _record(values: Values) -> Record:
    hours, levels = values["fill_log"]["time_h"], values["fill_log"]["level_m"]
    timed = np.flatnonzero(~np.isnan(hours))
    steps = np.diff(hours[timed])
    # A log may run newest first, which counts the same; one out of order does not.
    for place in np.flatnonzero(steps * np.sign(steps.sum()) < 0)[:1]:
        raise refuse("fill_log", _("The times are out of order here."), int(timed[place + 1]) + 1, "time_h")
    has_clock = not np.isnan(hours[[0, -1]]).any() and bool(steps.sum())
    if not has_clock and values["log_days"] is None:
        raise refuse("log_days", _("Say how many days the log covers, or give each of its rows a time."))
    every_time = np.interp(np.arange(len(hours)), timed, hours[timed]) if has_clock else None
    return Record(_GAUGE, levels, every_time, values["log_days"])
