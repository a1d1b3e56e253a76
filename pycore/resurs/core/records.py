"""The one judge of a record's quality: a log of pressure or of level, a stress history, or a tap."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from resurs.core.result import Result
from resurs.mechanics import record_faults
from resurs.mechanics.arrays import Array, Indices
from resurs.words.text import Text, _
from resurs.words.units import NO_UNIT, Quantity, Unit

_FEWEST_READINGS = 32  # fewer are a list that someone typed, and no gauge's record
_LEAST_MISSING, _LEAST_STILL = 0.05, 0.2  # the shares of a record that are worth a warning
_DURATIONS_AGREE = 0.1
_UNEVEN = 0.3  # the standard deviation of the clock's steps, over their mean
_HOURS_A_DAY = 24
_LONGEST_H = 30 * 8766


class Fault(NamedTuple):
    id: str
    message: Text
    brief: Text


@dataclass(frozen=True)
class Gauge:
    """What is natural in one kind of record."""

    unit: Unit = NO_UNIT
    readings_a_cycle: float = 5.5  # the fewest; a sine then loses 5 % of its range
    noise_share: float = 0.0  # of its swing, which a dead gauge may show; with none, only a frozen reading is a fault
    has_floor: bool = False  # the lowest reading is a natural one, such as an empty tank's
    longest_step_h: float = math.inf  # with readings further apart, the times are likelier in another unit
    may_list_turns: bool = True  # the record may hold only the peaks and valleys


@dataclass(frozen=True)
class Record:
    """Readings in order. `hours` are the times of all of them, and `stated_days` is what the user says they cover."""

    gauge: Gauge
    readings: Array
    hours: Array | None = None
    stated_days: float | None = None

    @cached_property
    def _steps(self) -> Array:
        return np.zeros(0) if self.hours is None else np.abs(np.diff(self.hours))

    @cached_property
    def _gaps(self) -> Indices:
        """The rows after which a gap comes, if so much is missing that it matters."""
        none = np.zeros(0, dtype=np.intp)
        if self.hours is None or self._lists_events:
            return none
        rows = record_faults.gaps(self.hours)
        return rows if self._steps[rows].sum() > _LEAST_MISSING * self._steps.sum() else none

    @property
    def _lists_events(self) -> bool:
        """In a list of turns any wait is natural, unless one alone is a large part of the time."""
        return self._lists_turns and self._steps.max() < _LEAST_STILL * self._steps.sum()

    @cached_property
    def _lists_turns(self) -> bool:
        if not self.gauge.may_list_turns:
            return False
        # On an even clock, a record that turns at most of its readings was simply read too seldom.
        is_even = self._steps.std() <= _UNEVEN * self._steps.mean() if len(self._steps) else None
        return record_faults.share_of_turns(self.readings) > {None: 0.9, True: 0.98, False: 0.6}[is_even]

    @cached_property
    def _usual_step_h(self) -> float:
        return float(np.median(self._steps)) if len(self._steps) else 0.0

    @property
    def _timed_h(self) -> float:
        return float(self._steps.sum() - self._steps[self._gaps].sum())

    @property
    def covered_h(self) -> float:
        """The time in which the record's cycles came. Gaps are no rest, and of two durations the shorter counts."""
        if self.stated_days is None:
            return self._timed_h
        stated = _HOURS_A_DAY * self.stated_days
        return min(stated, self._timed_h) if len(self._gaps) or self._contradicted else stated

    @property
    def _contradicted(self) -> bool:
        if self.stated_days is None or not self._steps.any():
            return False
        stated, longest = _HOURS_A_DAY * self.stated_days, float(self._steps.sum()) + self._usual_step_h
        return not (1 - _DURATIONS_AGREE) * self._timed_h <= stated <= (1 + _DURATIONS_AGREE) * longest

    @cached_property
    def faults(self) -> list[Fault]:
        found = list(self._clock_faults())
        if len(self.readings) >= _FEWEST_READINGS:
            found += self._still()
            if not self._lists_turns:
                # A spike is lost with every second reading, and would pass for coarse sampling too.
                found += list(self._spikes()) or self._coarse()
                found += self._clipped()
            found += self._drift()
        return found

    def warn(self, result: Result, prefix: str = "") -> None:
        for fault in self.faults:
            result.warn(prefix + fault.id, fault.message, fault.brief)
        if self.stated_days and self._steps.any() and not self._contradicted:
            message = _("The times span {span}, which agrees with the stated duration.", span=_span(self._steps.sum()))
            result.check(prefix + "duration", "ok", message)

    def _reading(self, value: float) -> Quantity:
        return Quantity(float(value), self.gauge.unit.key)

    def _clock_faults(self) -> Iterator[Fault]:
        if len(self._gaps):
            longest = int(self._gaps[self._steps[self._gaps].argmax()])
            message = _(
                "Gaps take up {share} of the record's time. The longest, {gap}, follows row {row}. The service in "
                "them is taken to be like the rest, but it may have been worse. Give a record with no gaps.",
                share=_percent(self._steps[self._gaps].sum() / self._steps.sum()),
                gap=_span(self._steps[longest]),
                row=longest + 1,
            )
            yield Fault("gaps", message, _("The record has gaps, so it may miss the worst of the service."))
        if self._steps.sum() > _LONGEST_H or self._usual_step_h > self.gauge.longest_step_h:
            message = _(
                "The times span {span}, with {step} between readings. That is unusual: check their unit.",
                span=_span(self._steps.sum()),
                step=_span(self._usual_step_h),
            )
            yield Fault("times", message, _("The record's times may be in another unit."))
        if self.stated_days and self._contradicted:
            message = _(
                "The record is said to cover {stated}, but its times span {timed}. The shorter is used. Correct one "
                "of the two, and check the unit of the times.",
                stated=Quantity(self.stated_days, "days"),
                timed=Quantity(float(self._steps.sum()) / _HOURS_A_DAY, "days"),
            )
            yield Fault("duration", message, _("The record's times contradict its stated duration."))

    def _still(self) -> Iterator[Fault]:
        stretches = record_faults.still_stretches(self.readings, self.gauge.noise_share)
        share = sum(map(len, stretches)) / len(self.readings)
        if share < _LEAST_STILL:
            return
        longest = max(stretches, key=len)
        message = _(
            "The reading stands still for {share} of the record, longest at {value} in rows {first} to {last}. If the "
            "gauge was stuck or dead there, the life is too long by that share. Check it, and cut those rows out.",
            share=_percent(share),
            value=self._reading(np.median(self.readings[longest.start : longest.stop])),
            first=longest.start + 1,
            last=longest.stop,
        )
        brief = _("The gauge seems stuck or dead for {share} of the record.", share=_percent(share))
        yield Fault("stuck", message, brief)

    def _spikes(self) -> Iterator[Fault]:
        rows = record_faults.spikes(self.readings)
        if self.gauge.has_floor:  # a dip to it may be a short stop
            rows = rows[self.readings[rows] > self.readings[rows - 1]]
        if len(rows):
            yield spike(int(rows[0]), self._reading(self.readings[rows[0]]))

    def _coarse(self) -> Iterator[Fault]:
        if record_faults.is_coarser_than(self.readings, self.gauge.readings_a_cycle):
            message = _(
                "The readings are too far apart for the record's cycles, so it misses the tips of the peaks. With "
                "three readings a cycle the life comes out over half as long again. Record with ten or more."
            )
            yield Fault("sampling", message, _("The record is too coarse to catch the peaks: the life may be shorter."))

    def _clipped(self) -> Iterator[Fault]:
        signs = (1,) if self.gauge.has_floor else (1, -1)
        if count := sum(record_faults.cut_off_at_top(sign * self.readings) for sign in signs):
            yield clipping(count)

    def _drift(self) -> Iterator[Fault]:
        if shift := record_faults.drift(self.readings):
            message = _(
                "The mean moves steadily by {shift} from the start of the record to its end. If the gauge drifted, "
                "remove the drift. If the load did, the record is not one that repeats.",
                shift=self._reading(shift),
            )
            yield Fault("drift", message, _("The record drifts, so its mean is in doubt."))


def tap_faults(samples: Array, taps: Array, dies_away: bool) -> Iterator[Fault]:
    """Of a recording and the `taps` that were cut from it. Silence between taps is natural, and so is a steady tone."""
    if count := sum(record_faults.cut_off_in_tap(tap, dies_away) for tap in taps):
        yield clipping(count)
    for row in record_faults.spikes(samples)[:1]:
        yield spike(int(row), Quantity(float(samples[row])))


def clipping(count: int) -> Fault:
    message = _(
        "The record looks clipped: its peaks are cut off flat. Readings at the limit: {n}. The true peaks are higher. "
        "Record again with a wider range or a lower gain.",
        n=count,
    )
    return Fault("clipping", message, _("The record is clipped, so the answer may be far off."))


def spike(row: int, value: Quantity) -> Fault:
    message = _(
        "Row {row} leaps to {value} and straight back. It is counted as it stands. If it is a fault of the gauge, "
        "correct it; if it is real, its true peak lay between the readings.",
        row=row + 1,
        value=value,
    )
    return Fault("spike", message, _("The record has a lone spike in row {row}.", row=row + 1))


def _percent(share: float) -> Quantity:
    return Quantity(100 * float(share), "percent", 2)


def _span(hours: float) -> Quantity:
    return Quantity(float(hours) / _HOURS_A_DAY, "days") if hours > 2 * _HOURS_A_DAY else Quantity(float(hours), "h")
