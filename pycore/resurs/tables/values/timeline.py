"""Putting a record's times in order: a clock that starts again or is changed, repeats, newest first, and jitter."""

from collections.abc import Sequence
from datetime import timedelta

import numpy as np
from numpy.typing import NDArray

from resurs.tables.account import Account
from resurs.tables.cells.times import DAY, HOUR, Moments
from resurs.words.text import Text, _

Array = NDArray[np.float64]

_EPOCH = (5e8, 4.5e9)  # seconds since 1970 or, in LabVIEW, since 1904
_PACKED_DATES = (1.99e9, 2.1e9)  # 2024010110 is more likely a date and an hour
_SPREADSHEET_DAYS = (29_000, 66_000)  # 1979 to 2080
_LOGGING_STEPS = (1, 2, 5, 10, 15, 30, 60, 300, 600, 900, 1800, 3600)  # seconds
_CHANGE_MONTHS, _LAST_CHANGE_HOUR, _SUNDAY = (3, 4, 9, 10, 11), 4, 6
_SLOWEST_RECORDING = 200  # Hz
_STRETCHES = 16
_NEARLY, _FEW = 0.01, 0.05  # of the span of the values, and of the readings
_EVEN, _STEADY = 0.1, 0.25  # of a step


def calendar_count(numbers: Array) -> tuple[float, Text] | None:
    """The seconds in one unit of numbers that count from a computer's day zero, and what they are."""
    if _PACKED_DATES[0] < numbers.min() and numbers.max() < _PACKED_DATES[1]:
        return None
    for size in (1.0, 1e-3, 1e-6, 1e-9):
        if _EPOCH[0] < numbers.min() * size and numbers.max() * size < _EPOCH[1]:
            return size, _("Unix time")
    return (
        (DAY, _("a spreadsheet's day numbers"))
        if _SPREADSHEET_DAYS[0] < numbers.min() <= numbers.max() < _SPREADSHEET_DAYS[1]
        else None
    )


def are_surely_days(numbers: Array) -> bool:
    """Day numbers fall on whole seconds, which the decimals of an hour meter or of a count of seconds do not show."""
    step, seconds = usual_step(numbers) * DAY, numbers * DAY
    is_a_loggers_step = any(abs(step / logged - 1) < 0.01 for logged in _LOGGING_STEPS)
    on_minutes = np.abs(seconds - 60 * np.round(seconds / 60)).max() < 1
    return bool((is_a_loggers_step or on_minutes) and (np.round(numbers, 3) != numbers).any())


def can_only_be_seconds(times: Array) -> bool:
    """Whether a recording with these times is fast enough for sound only if they are seconds, or shorter still."""
    step = float(np.ptp(times)) / max(1, len(times) - 1)
    return 1e-6 < step <= 1 / _SLOWEST_RECORDING


def usual_step(times: Array) -> float:
    return float(np.median(np.abs(np.diff(times)))) if len(times) > 1 else 0.0


def runs_backwards(times: Array) -> bool:
    steps = np.diff(times)
    return bool((steps < 0).sum() > 2 * (steps > 0).sum()) and len(times) > 2


def unwound(moments: Moments, seconds: Array, lines: Sequence[int], account: Account) -> Array:
    """Rising `seconds` as they really passed: on through midnight or the hour, and through a change of the clocks."""
    steps, usual = np.diff(seconds), usual_step(seconds)
    added = np.zeros(len(steps))
    if moments.period and len(steps) > 1:
        added[(steps < 0) & (steps + moments.period < max(3 * usual, moments.period / 12))] = moments.period
    elif moments.first_day and not moments.zoned and 0 < usual <= HOUR:
        back = (steps > -HOUR) & ((steps < -usual / 2) | ((steps == 0) & (usual == HOUR)))
        forward = np.abs(steps - HOUR - usual) < usual / 2
        for i in np.flatnonzero(back | forward).tolist():
            day, clock = divmod(seconds[i], DAY)
            when = moments.first_day + timedelta(days=day)
            is_the_night = when.month in _CHANGE_MONTHS and clock < _LAST_CHANGE_HOUR * HOUR
            if is_the_night and (when.weekday() == _SUNDAY or (back[i] and abs(steps[i] + HOUR - usual) < usual / 2)):
                added[i] = HOUR if back[i] else -HOUR
                account.notes.append(
                    _("The clocks changed before line {line}; that is allowed for.", line=lines[i + 1])
                )
    return seconds + np.concatenate([[0], np.cumsum(added)])


def repeats(times: Array, values: Array) -> NDArray[np.bool_]:
    """The readings that an earlier row already holds, as where two exports overlap, or hold nearly at the same time."""
    repeated = np.zeros(len(times), dtype=bool)
    if (np.diff(times) < 0).any():
        order = np.lexsort((values, times))
        repeated[order[1:]] = (np.diff(times[order]) == 0) & (np.diff(values[order]) == 0)
    repeated[1:] |= (np.diff(times) == 0) & (np.abs(np.diff(values)) <= _NEARLY * np.ptp(values))
    return repeated


def spread(times: Array, day: float | None, account: Account) -> Array:
    """Readings that share a date follow each other through that `day`, and a few that share a time do so closely."""
    steps = np.diff(times)
    tied = int((steps == 0).sum())
    if (steps < 0).any() or tied == len(steps) or (day is None and tied > _FEW * len(times)):
        return times
    _stamps, firsts, groups, counts = np.unique(times, return_index=True, return_inverse=True, return_counts=True)
    span = day or steps[steps > 0].min() / 2
    account.notes.append(_("Readings that share their time with the one before keep the file's order: {n}.", n=tied))
    if counts.min() > 1:
        account.cautions.append(_("Every date has several readings. If they are of different gauges, keep one gauge."))
    return times + span * (np.arange(len(times)) - firsts[groups]) / counts[groups]


def steadied(times: Array, samples: Array, account: Account) -> tuple[Array, Array]:
    """A recording on an even clock. One with a gap or a change of rate is left for its method to refuse."""
    count = len(times)
    if count < 2 * _STRETCHES or times[-1] <= times[0]:
        return times, samples
    index = np.arange(count) - (count - 1) / 2
    step = float((index * (times - times.mean())).sum() / (index**2).sum())
    stray = (times - times.mean()) / step - index
    if np.abs(stray).max() <= _EVEN:
        return times, samples
    if (np.abs(stray) <= _rounding(times) / step + _EVEN).all():
        account.notes.append(_("The times are rounded, so the samples are taken as evenly spaced at the mean rate."))
        return np.arange(count, dtype=np.float64) * step, samples
    # Jitter averages out over a stretch. A lost sample shifts all that follow it.
    drift = np.array([part.mean() for part in np.array_split(stray, _STRETCHES)])
    scatter = float(np.quantile(np.abs(np.diff(stray)), 0.75)) / 1.6  # a standard deviation, deaf to a few jumps
    noise = 4 * scatter / np.sqrt(count / _STRETCHES)
    if np.abs(drift).max() <= max(_STEADY, noise) and np.abs(stray).max() < 1 + 7 * scatter and scatter > _EVEN / 5:
        account.notes.append(_("The clock jitters, so the samples are taken as evenly spaced at the mean rate."))
        return np.arange(count, dtype=np.float64) * step, samples
    steps = np.diff(times) / step
    rates = np.array([part.mean() for part in np.array_split(steps, _STRETCHES)])
    if np.abs(steps - 1).max() < 0.75 and np.abs(rates - 1).max() < 4 * steps.std() / np.sqrt(count / _STRETCHES):
        account.cautions.append(_("The recording's clock wanders, so it was resampled at its mean rate."))
        even = np.linspace(times[0], times[-1], count)
        return even, _cubic(times, samples, even)
    return times, samples


def _rounding(times: Array) -> Array:
    """How far each time may be off, if all were saved with a few significant digits."""
    scale = 10.0 ** np.floor(np.log10(np.maximum(np.abs(times), 1e-12)))
    for digits in (3, 4, 5, 6):
        last_place = scale * 10.0 ** (1 - digits)
        if np.abs(times / last_place - np.round(times / last_place)).max() < 1e-6:
            is_coarse = (np.diff(times) == 0).any() or len(np.unique(np.round(np.diff(times) / last_place[1:], 3))) > 3
            return last_place / 2 * is_coarse
    return np.zeros(len(times))


def _cubic(times: Array, samples: Array, at: Array) -> Array:
    """Lagrange's cubic through the four nearest samples. Straight lines would damp the high frequencies."""
    first = np.clip(np.searchsorted(times, at) - 2, 0, len(times) - 4)
    result = np.zeros(len(at))
    for own in range(4):
        weight = np.ones(len(at))
        for other in set(range(4)) - {own}:
            weight *= (at - times[first + other]) / (times[first + own] - times[first + other])
        result += weight * samples[first + own]
    return result
