"""The series as it stands: its levels and step, whether it keeps the rule, and the next specimen."""

import numpy as np

from resurs.core.errors import refuse
from resurs.core.inputs import Values
from resurs.core.result import Column, Offer, Result, Sheet
from resurs.mechanics.staircase import STEP_TOLERANCE, even_step, tally
from resurs.mechanics.stress_levels import nominal_levels, set_level
from resurs.words.text import Text, _, formula, joined
from resurs.words.units import MPA, Quantity, figure, rounded_up

_MAX_TESTS, _MAX_LEVELS = 2000, 200
_FEW_BREAKS = 0.2  # of the rows


class Series:
    def __init__(self, values: Values) -> None:
        tests = values["tests"] or {"stress_mpa": [], "failed": []}
        self.recorded = np.asarray(tests["stress_mpa"], dtype=float)
        self.failed = np.asarray(tests["failed"], dtype=bool)
        self.count, self.failures = len(self.failed), int(self.failed.sum())
        self.runouts = self.count - self.failures
        self.stress = nominal_levels(self.recorded, self.failed, values["step_mpa"])
        self.grouped = not np.array_equal(self.stress, self.recorded)
        self.levels, self.level_failures, self.level_runouts = tally(self.stress, self.failed)
        if self.count > _MAX_TESTS or len(self.levels) > _MAX_LEVELS:
            message = _("The limits are {tests} for tests and {levels} for stress levels.")
            raise refuse("tests", message.fill(tests=_MAX_TESTS, levels=_MAX_LEVELS))
        self.even_step = even_step(self.stress)
        self.step: float | None = values["step_mpa"] or self.even_step
        self.next: float | None = None if self.count else values["start_mpa"]
        if self.count and self.step:
            self.next = self._after_last(self.step, values["start_mpa"])

        moves = np.diff(self.stress) * np.where(self.failed[:-1], -1, 1)
        # The rows, counted from 1, that are not one step down from a failure or one step up from a run-out.
        self.breaks = np.flatnonzero((moves <= 0) | (moves > 1.5 * (self.even_step or np.inf))) + 2

    @property
    def is_another_plan(self) -> bool:
        """Whether the rows are not meant as an up-and-down series in order. A few breaks look more like slips."""
        moves = np.diff(self.stress)
        is_sorted = self.count > 5 and len(self.breaks) and ((moves >= 0).all() or (moves <= 0).all())
        return bool(is_sorted or len(self.breaks) > max(2, _FEW_BREAKS * self.count))

    @property
    def could_be_up_and_down(self) -> bool:
        """Whether the counts are those of an up-and-down series in another order: it leaves a level as it comes."""
        crossings = self.level_failures[1:] - self.level_runouts[:-1]
        beyond = self.level_failures[0] + self.level_runouts[-1]
        return bool(beyond <= 1 and np.abs(crossings).max() <= 1 and np.ptp(crossings) <= 1 and self.level_runouts[0])

    @property
    def lead_in(self) -> int:
        """The specimens of an up-and-down series that went on walking to the first change of outcome."""
        return 0 if len(self.breaks) else max(int((self.failed != self.failed[0]).argmax()) - 1, 0)

    def _after_last(self, step: float, start: float | None) -> float | None:
        self.last_level = float(self.stress[-1]) if self.grouped else set_level(self.recorded, step, start)
        target = self.last_level + (-step if self.failed[-1] else step)
        # A level already used is kept as it was recorded, so that rounding does not split it in two.
        nearest = float(self.levels[np.abs(self.levels - target).argmin()])
        if self.last_level == self.stress[-1] and abs(nearest - target) <= STEP_TOLERANCE * step:
            return nearest
        return float(f"{target:.12g}") if target > 1e-9 * step else None


def next_specimen(result: Result, series: Series) -> Text:
    """Add the next stress with its two buttons, and return it in words."""
    headline = not series.is_another_plan
    result.add("next_stress_mpa", series.next, _("Stress for the next specimen"), unit=MPA, digits=5, headline=headline)
    if series.next is None:
        if not series.count:
            return _("Give the stress for the first specimen, and the step.")
        if series.step is None:
            return _("Give the step to get the stress for the next specimen.")
        message = _("One more step down leaves no stress. Give a smaller step.")
        result.warn("next", message)
        return message
    stress = Quantity(series.next, "mpa", 5)
    pairs = zip(series.recorded.tolist(), series.failed.tolist(), strict=True)
    rows = [{"stress_mpa": level, "failed": failed} for level, failed in pairs]
    for label, failed in ((_("It failed at {stress}"), True), (_("It ran out at {stress}"), False)):
        tests = [*rows, {"stress_mpa": series.next, "failed": failed}]
        result.offers.append(Offer(label.fill(stress=stress), {"tests": tests}))
    if not series.count:
        result.step(_("First specimen"), formula("σ_(1) = {first}", first=figure(series.next, 5)))
        return _("Test the first specimen at {stress}.", stress=stress)
    equation = formula(
        "σ_(n+1) = σ_(n) {sign} d = {last} {sign} {d} = {next}",
        sign="−" if series.failed[-1] else "+",
        last=figure(series.last_level, 5),
        d=figure(series.step, 5),
        next=figure(series.next, 5),
    )
    result.step(_("Next specimen"), equation, note=_("A step down after a failure, and a step up after a run-out."))
    return _("Test the next specimen at {stress}.", stress=stress)


def check_start(result: Result, series: Series, start: float | None) -> None:
    if start is None or not series.count:
        return
    first, planned = Quantity(series.recorded[0], "mpa", 5), Quantity(start, "mpa", 5)
    if abs(series.recorded[0] - start) <= (series.step or 0) / 2:
        result.check("start", "ok", _("The series began at the planned {planned}.", planned=planned))
    else:
        message = _("The series began at {first}, so the planned {planned} is not used.", first=first, planned=planned)
        result.warn("unused-start_mpa", message)


def check_rule(result: Result, series: Series) -> None:
    if series.count < 2:
        return
    if not len(series.breaks):
        result.check("rule", "ok", _("The stress went down after every failure and up after every run-out."))
        return
    row = int(series.breaks[0])
    message = _(
        "Row {row} breaks the rule of one step down after a failure and one step up after a run-out. Dixon and "
        "Mood's formulas rely on that rule, and the next stress on the order of the rows. The likelihood fit does not.",
        row=row,
    )
    result.weigh("rule", not series.is_another_plan, message, _("Check row {row} and the one before it.", row=row))


def show_grouping(result: Result, series: Series) -> None:
    if not series.grouped:
        return
    message = _(
        "The recorded stresses lie within {stray} of the levels {levels}, and are counted at those levels. The table "
        "of outcomes shows which went where.",
        stray=rounded_up(float(np.abs(series.recorded - series.stress).max()), "mpa", 2),
        levels=joined((Quantity(level, "mpa", 5) for level in series.levels.tolist()), "; "),
    )
    result.check("levels", "info", message)


def summarise(result: Result, series: Series) -> None:
    result.add("step_mpa", series.step, _("Step"), "d", unit=MPA, digits=5)
    result.add("specimens", series.count, _("Specimens tested"), "n", headline=result.values["mean_mpa"] is None)
    result.add("failures", series.failures, _("Failures"))
    result.add("runouts", series.runouts, _("Run-outs"))
    if series.count:
        columns = [
            Column("stress_mpa", _("Stress"), series.levels[::-1], 5, unit=MPA),
            Column("failures", _("Failures"), series.level_failures[::-1]),
            Column("runouts", _("Run-outs"), series.level_runouts[::-1]),
        ]
        if series.grouped:
            groups = [series.recorded[series.stress == level] for level in series.levels[::-1]]
            columns.append(
                Column("recorded_min_mpa", _("Recorded from"), [group.min() for group in groups], 5, unit=MPA)
            )
            columns.append(Column("recorded_max_mpa", _("Recorded to"), [group.max() for group in groups], 5, unit=MPA))
        result.sheets.append(Sheet("levels", _("Outcomes at each stress"), tuple(columns)))
