"""The signs of a faulty gauge or logger in a record. Each function finds one, whatever was measured."""

import math

import numpy as np

from resurs.mechanics.arrays import Array, Indices, Mask
from resurs.mechanics.rainflow import turning_points
from resurs.mechanics.summed_bands import counted_swing

__all__: list[str] = []

_GAP = 5.0  # usual steps; a weekend in daily readings is none
_WINDOWS = 100
_LEAST_STILL_SHARE = 0.05  # of the record
_STILL_CYCLES = 3.0  # a pause that is shorter than so many of the record's own cycles is a part of one
_RAIL_BAND = 0.005  # of the range
_PILE_UP = 2.0  # a rounded peak puts as many readings in its top band as in the next three together
_MOST_FLANKS = 60
_LEAST_DIP = 0.1  # of the range; a smaller one between two stays at the top is noise
_STRAIGHT = 0.025  # of a flank's height
_PAUSE, _GENTLE = 0.1, 0.3  # of its steepest step
_SPIKE_STEPS, _SPIKE_RANGES, _MOST_SPIKES = 4.0, 0.3, 3
_DAMAGE_EXPONENT = 3
_KEPT_WHEN_ALIASED = 0.75
_MOST_COUNTED = 100_000  # samples, round the largest one


def gaps(times: Array) -> Indices:
    """The rows after which the clock jumps.

    The usual step is the upper quartile, so that an uneven clock's longer steps are no gaps.

    >>> gaps(np.array([0, 1, 3, 4, 6, 7, 60, 61, 63, 64.0])).tolist()
    [5]
    """
    steps = np.abs(np.diff(times))
    if not (steps > 0).any():
        return np.zeros(0, dtype=np.intp)
    usual = np.quantile(steps[steps > 0], 0.75, method="lower")
    return np.flatnonzero(steps > _GAP * usual)


def share_of_turns(readings: Array) -> float:
    """How many of the readings are peaks or valleys. A repeated reading counts once."""
    return len(turning_points(readings)) / (1 + int(np.count_nonzero(np.diff(readings))))


def is_coarser_than(readings: Array, readings_a_cycle: float) -> bool:
    """Whether the cycles that do the damage have fewer readings than this.

    If every second reading holds much less damage, twice as many would have found more. Of a sine with n readings a
    cycle, every second one keeps cos(π/n) of the range.

    >>> [is_coarser_than(np.sin(np.arange(500) * 2 * np.pi / n), 5.5) for n in (2.7, 4.3, 7.3)]
    [True, True, False]
    """
    start = max(0, min(int(readings.argmax()) - _MOST_COUNTED // 2, len(readings) - _MOST_COUNTED))
    part = readings[start : start + _MOST_COUNTED]
    whole = counted_swing(part, _DAMAGE_EXPONENT)
    halved = np.mean([counted_swing(part[first::2], _DAMAGE_EXPONENT) for first in (0, 1)])
    least_kept = math.cos(math.pi / readings_a_cycle) ** _DAMAGE_EXPONENT
    if share_of_turns(part) > 0.5:  # under four readings a cycle, every second one finds false cycles too
        least_kept = max(least_kept, _KEPT_WHEN_ALIASED)
    return bool(halved < least_kept * whole)


def still_stretches(readings: Array, noise_share: float) -> list[range]:
    """The rows of each long stretch in which the reading stands still, as that of a stuck or dead gauge does.

    A dead gauge may still show noise, of up to `noise_share` of the swing that the record has elsewhere.
    """
    count = len(readings)
    starts = np.unique(np.linspace(0, count - 1, min(_WINDOWS, count - 1) + 1).astype(np.intp))
    ends = readings[starts[1:]]
    highs = np.maximum(np.maximum.reduceat(readings[:-1], starts[:-1]), ends)
    lows = np.minimum(np.minimum.reduceat(readings[:-1], starts[:-1]), ends)
    noise = noise_share * np.sort(highs - lows)[-3:].min()  # the two largest swings may be a spike's
    stretches = []
    for first, after in _runs(highs - lows <= noise):
        rows = range(starts[first], starts[after] + 1)
        share = len(rows) / count
        if share < _LEAST_STILL_SHARE or highs[first:after].max() - lows[first:after].min() > 2 * noise:
            continue
        rest = np.append(readings[: rows.start + 1], readings[rows.stop :])
        cycle_share = (1 - share) / max(len(turning_points(rest)) // 2, 1)
        if share > _STILL_CYCLES * cycle_share:
            stretches.append(rows)
    return stretches


def _runs(mask: Mask) -> Indices:
    """The first place of each run of true values, and the place after its last."""
    return np.flatnonzero(np.diff(mask, prepend=False, append=False)).reshape(-1, 2)


def cut_off_at_top(readings: Array) -> int:
    """How many readings sit at the top of the gauge's range; 0 if the peaks are not cut off.

    A load may also be held at its top. It then arrives by a step, along a straight ramp, or gently, whereas a peak
    that is cut off arrives on a curve that is still climbing.

    >>> wave = np.sin(np.arange(400) / 5)
    >>> cut_off_at_top(wave), cut_off_at_top(np.minimum(wave, 0.8)) > 70
    (0, True)
    """
    top, span = readings.max(), np.ptp(readings)
    if not span or abs(top) < 0.1 * span:  # a load that comes back to zero rests there
        return 0
    band = max(_RAIL_BAND * span, top - readings[readings < top].max())
    at_top = readings > top - 0.999 * band
    just_under = np.count_nonzero(readings > top - 4.001 * band) - np.count_nonzero(at_top)
    contacts = _runs(at_top)
    if at_top.sum() <= _PILE_UP * max(int(just_under), 3) or np.diff(contacts).max() < 2:
        return 0
    between = zip(np.append(0, contacts[:-1, 1])[:_MOST_FLANKS], contacts[:, 0], strict=False)
    dips = (readings[start:end] for start, end in between if end > start)
    climbing = [_still_climbs(dip, top - span / 2) for dip in dips if top - dip.min() > _LEAST_DIP * span]
    return int(at_top.sum()) if any(climbing) and np.mean(climbing) >= 0.2 else 0


def _still_climbs(before_top: Array, half_way: float) -> bool:
    """Whether these readings reach the top on a curve, and without slowing to a halt."""
    passes_half_way = np.flatnonzero(before_top <= max(half_way, before_top.min()))[-1]
    pauses = np.flatnonzero(np.diff(before_top[: passes_half_way + 1]) <= _PAUSE * np.diff(before_top).max(initial=0))
    flank = before_top[pauses[-1] + 1 if len(pauses) else 0 :]
    if len(flank) < 3:
        return False
    steps, height = np.diff(flank), np.ptp(flank)
    off_straight = np.abs(flank - np.linspace(flank[0], flank[-1], len(flank))).max()
    return bool(off_straight > _STRAIGHT * height and steps[-1] > _GENTLE * steps.max())


def cut_off_in_tap(samples: Array, dies_away: bool) -> int:
    """How many samples of a tap sit on a rail, or 0 if that is no sign of clipping.

    A decaying tap reaches its extremes once. A steady tone repeats them, so there only a flat top counts.
    """
    swing = samples - np.median(samples)
    rails = [rail for rail in (swing.min(), swing.max()) if abs(rail) > np.abs(swing).max() / 2]
    on_rail = np.isin(swing, rails)
    same = on_rail[1:] & (swing[1:] == swing[:-1])
    count = int(on_rail.sum())
    return count if (same[1:] & same[:-1]).any() or (dies_away and count > 3) else 0


def spikes(readings: Array) -> Indices:
    """The few single readings that leap away and straight back, far faster than the record ever moves.

    >>> spikes(np.sin(np.arange(200) / 5) + 3 * (np.arange(200) == 70)).tolist()
    [70]
    """
    steps = np.diff(readings)
    leap = np.where(steps[:-1] * steps[1:] < 0, np.minimum(np.abs(steps[:-1]), np.abs(steps[1:])), 0)
    suspects = np.argpartition(leap, -_MOST_SPIKES)[-_MOST_SPIKES:]
    suspects = suspects[np.argsort(-leap[suspects])]
    for count in range(_MOST_SPIKES, 0, -1):
        rest = np.delete(readings, suspects[:count] + 1)
        least_leap = max(_SPIKE_STEPS * np.abs(np.diff(rest)).max(), _SPIKE_RANGES * np.ptp(rest))
        if leap[suspects[count - 1]] > least_leap:
            return np.sort(suspects[:count] + 1)
    return suspects[:0]


def drift(readings: Array) -> float:
    """How far the mean moves from the start to the end, if it does so steadily and beyond the cycles; or else 0."""
    if len(turning_points(readings)) < 40:
        return 0.0
    means = np.array([part.mean() for part in np.array_split(readings, 10)])
    places = np.arange(0.05, 1, 0.1)
    shift, start = np.polyfit(places, means, 1)
    off_line = means - (start + shift * places)
    about_line = readings - (start + shift * np.linspace(0, 1, len(readings)))
    steady = off_line.var() < 0.1 * means.var()
    large = abs(shift) > max(2 * about_line.std(), 0.1 * np.abs(readings).max())
    return float(shift) if steady and large else 0.0
