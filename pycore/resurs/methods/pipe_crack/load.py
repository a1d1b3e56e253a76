"""The pressure that the solvers take, from typed bands or from a log, and what may be wrong with it."""

from dataclasses import replace

import numpy as np

from resurs.core.errors import refuse
from resurs.core.inputs import Values
from resurs.core.records import Gauge, Record
from resurs.core.result import Column, Result, Sheet, Term
from resurs.core.validation import require_increasing
from resurs.mechanics.crack.log_spectrum import fit_bands
from resurs.mechanics.cracked_pipe import HOURS_A_YEAR
from resurs.mechanics.pressure_bands import Pressure
from resurs.mechanics.rainflow import Cycles, count_cycles
from resurs.methods.pipe_crack import figures
from resurs.methods.pipe_crack.doubts import Doubt
from resurs.words.text import _
from resurs.words.units import MPA, Quantity

_MAX_BANDS = 50
_GAUGE = Gauge(MPA, readings_a_cycle=8, has_floor=True, longest_step_h=25, may_list_turns=False)
_SHUTDOWN = 0.7  # a cycle of this share of the mean pressure is as good as one
_LEAST_LOG_H = 4 * 7 * 24 - 1
_BY_LIMIT, _BY_LOG, _BY_BANDS = (
    Term("limit", _("The stated limit")),
    Term("log", _("The log's highest reading")),
    Term("bands", _("The highest peak of the bands")),
)


class Load:
    """`notes` has the values, checks, tables and charts of the pressure itself."""

    pressure: Pressure
    peak_source: Term
    logged_shutdowns = 0.0  # a year

    def __init__(self, values: Values) -> None:
        self._values, self.limit = values, values["max_pressure_mpa"]
        self.notes, self.doubts = Result(), list[Doubt]()

    def changed(self, mean: float, swing: float) -> Pressure:
        """With the mean pressure and every swing multiplied by these. A stated limit moves with the mean."""
        raise NotImplementedError

    @staticmethod
    def with_shutdowns(pressure: Pressure, per_year: float | None) -> Pressure:
        """With so many more cycles down to zero. A count pairs each with the highest peak since the last one."""
        if not per_year:
            return pressure
        ranges = pressure.highest_within([HOURS_A_YEAR / per_year])
        means, counts = ranges / 2, np.array([per_year / HOURS_A_YEAR])
        if counted := pressure.counted:
            ranges = np.append(counted.ranges, ranges)
            means = np.append(counted.means, means)
            counts = np.append(counted.counts, counts)
        return replace(pressure, counted=Cycles(ranges, means, counts))

    def share_at_high_ratio(self, exponent: float) -> float:
        """The share of the growth that comes from cycles whose lowest pressure is over half their highest."""
        swing, counted = self.pressure.rainflow_swing(exponent), self.pressure.counted
        if not (swing and counted):
            return float(swing > 0)
        deep = counted.ranges > counted.means / 1.5
        return 1 - float(counted.counts[deep] @ counted.ranges[deep] ** exponent) / swing


class BandLoad(Load):
    def __init__(self, values: Values) -> None:
        super().__init__(values)
        mean = values["pressure_mpa"]
        if len(values["bands"]["std_mpa"]) > _MAX_BANDS:
            raise refuse("bands", _("Too many rows: the most is {n}.", n=_MAX_BANDS))
        if self.limit and self.limit < mean:
            message = _("Must be at least the mean pressure, {bound}.", bound=Quantity(mean, "mpa", 4))
            raise refuse("max_pressure_mpa", message)
        self.pressure, self.peak_source = self.changed(1, 1), _BY_LIMIT if self.limit else _BY_BANDS
        if self.limit and self.limit < mean + 2 * self.pressure.std:
            message = _(
                "The bands would often pass the highest pressure of {limit}. Check that something holds them to it.",
                limit=Quantity(self.limit, "mpa"),
            )
            self.doubts.append(Doubt("pressure-limit", _("the swings exceed the stated highest pressure"), message))
        elif self.limit:
            message = _(
                "The bands about the mean of {mean} seldom reach the highest pressure.", mean=Quantity(mean, "mpa", 4)
            )
            self.notes.check("pressure-limit", "ok", message)
        if mean < 2 * self.pressure.std:
            message = _("The swings often take the pressure below zero. They are counted in full, which is cautious.")
            self.notes.check("swing", "info", message)

    def changed(self, mean: float, swing: float) -> Pressure:
        bands, highest = self._values["bands"], self.limit and mean * self.limit
        pressure = Pressure(
            mean * self._values["pressure_mpa"], swing * bands["std_mpa"], bands["cycles_per_hour"], highest
        )
        return self.with_shutdowns(pressure, self._values["shutdowns_per_year"])


class LogLoad(Load):
    def __init__(self, values: Values, exponent: float) -> None:
        super().__init__(values)
        self._hours, self._readings = values["pressure_log"]["time_h"], values["pressure_log"]["pressure_mpa"]
        require_increasing("pressure_log", "time_h", self._hours)
        record = Record(_GAUGE, self._readings, self._hours)
        self._duration, self._top = record.covered_h, float(self._readings.max())
        fitted, spectrum = fit_bands(self._hours, self._readings)
        if fitted.mean <= 0:
            raise refuse("pressure_log", _("The mean pressure must be positive."))
        cycles = count_cycles(self._readings, repeat=True)
        hourly = replace(cycles, counts=cycles.counts / self._duration)
        self._logged = Pressure(fitted.mean, np.zeros(0), np.zeros(0), max(self._top, self.limit or 0), hourly)
        self.pressure = self.with_shutdowns(self._logged, values["shutdowns_per_year"])
        self.logged_shutdowns = HOURS_A_YEAR * float(hourly.counts[hourly.ranges > _SHUTDOWN * fitted.mean].sum())
        self.peak_source = _BY_LIMIT if (self.limit or 0) >= self._top else _BY_LOG

        self.notes.add("mean_pressure_mpa", fitted.mean, _("Mean pressure of the log"), "p", unit=MPA)
        self.notes.charts.append(figures.spectrum(spectrum))
        self._describe(fitted, exponent)
        self._check_length(hourly, exponent)
        self._check_peak()
        self._note_shutdowns()
        record.warn(self.notes, "log-")

    def changed(self, mean: float, swing: float) -> Pressure:
        now, cycles = self._logged, self._logged.counted
        assert cycles
        # Gentler cycles need not lower the one highest reading.
        top = mean * now.mean + max(swing, 1) * (self._top - now.mean)
        scaled = replace(cycles, ranges=swing * cycles.ranges)
        logged = replace(now, mean=mean * now.mean, highest=max(top, mean * (self.limit or 0)), counted=scaled)
        return self.with_shutdowns(logged, self._values["shutdowns_per_year"])

    def _describe(self, fitted: Pressure, exponent: float) -> None:
        """Bands that would grow a crack as fast as the log does. The solvers do not use them."""
        of_bands = fitted.rainflow_swing(exponent)
        ratio = self._logged.rainflow_swing(exponent) / of_bands if of_bands > 1e-150 else 1.0
        self.notes.add("rainflow_ratio", ratio, _("Growth by rainflow count over growth by the fitted bands"))
        self.notes.check("log-fit", "ok", _("The crack grows by the log's own rainflow cycles, repeated for life."))
        columns = (
            Column("std_mpa", _("Standard deviation"), fitted.stds, unit=MPA),
            Column("fitted_cycles_per_hour", _("Cycles per hour, fitted"), fitted.rates),
            Column("cycles_per_hour", _("Cycles per hour, for the same growth"), fitted.rates * ratio),
        )
        self.notes.sheets.append(Sheet("bands", _("Bands fitted to the log"), columns))

    def _check_length(self, hourly: Cycles, exponent: float) -> None:
        growth = hourly.counts * hourly.ranges**exponent
        if self._duration < _LEAST_LOG_H:
            message = _(
                "The log covers only {span}. Under four weeks it is likely to miss the shutdowns and surges that "
                "matter most.",
                span=Quantity(self._duration, "h"),
            )
        elif len(growth) and growth.max() > 0.6 * growth.sum():
            message = _("One cycle gives most of the log's growth, so the log cannot tell how often such cycles come.")
        else:
            return
        self.doubts.append(Doubt("log-length", _("the log is too short to stand for the service"), message))

    def _note_shutdowns(self) -> None:
        if stated := self._values["shutdowns_per_year"]:
            message = _(
                "The stated shutdowns, {stated} a year, are counted on top of the log's own {logged}.",
                stated=Quantity(stated),
                logged=Quantity(self.logged_shutdowns, digits=2),
            )
            self.notes.check("shutdowns", "info", message)

    def _check_peak(self) -> None:
        if self.limit and self._top > self.limit:
            message = _(
                "The log reaches {peak}, above the stated highest pressure of {limit}. The log's reading is used.",
                peak=Quantity(self._top, "mpa", 4),
                limit=Quantity(self.limit, "mpa", 4),
            )
            self.doubts.append(Doubt("log-peak", _("the log exceeds the stated highest pressure"), message))
