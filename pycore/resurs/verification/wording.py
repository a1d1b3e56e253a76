"""The headings, sentences and cells that the page and the terminal share."""

from collections.abc import Iterable, Sequence

from resurs.core.result import STATUS_LABELS, shown
from resurs.display.sections import with_unit
from resurs.verification.records import Chapter, Experiment, Measurement, Row
from resurs.words.text import Text, _, formula
from resurs.words.units import Quantity, Unit

TITLE = _("Verification")
REFERENCES, EXPERIMENTS = _("Against reference calculations"), _("Against experiment")
REFERENCE_HEADS = (_("Quantity"), _("Expected"), _("Computed"), _("Difference"), _("Tolerance"))
EXPERIMENT_HEADS = (_("Test"), _("Measured"), _("Predicted"), _("Difference"))
MEANING = (
    _(
        "Agreement with a reference calculation shows that the equations are solved correctly. It does not show that "
        "they describe a real part."
    ),
    _(
        "Comparisons with experiment are listed apart, and neither pass nor fail. A difference is a share of the "
        "expected or measured value, and is positive where Resurs gives the larger magnitude."
    ),
)


def all_hold(chapters: Sequence[Chapter]) -> bool:
    return bool(chapters) and all(chapter.holds for chapter in chapters)


def verdict(chapters: Sequence[Chapter]) -> Text:
    rows = [row for chapter in chapters for row in chapter.rows]
    if all_hold(chapters):
        return _("All reference checks hold: {count} of {count}.", count=len(rows))
    return _(
        "Verification failed. Reference checks that do not hold: {failed} of {count}. Do not rely on the methods "
        "concerned.",
        failed=sum(not row.holds for row in rows),
        count=len(rows),
    )


def tally(chapter: Chapter) -> Text:
    return _("{held} of {count}", held=sum(row.holds for row in chapter.rows), count=len(chapter.rows))


def caveat_lists(chapter: Chapter) -> tuple[tuple[Text, tuple[Text, ...]], ...]:
    return (
        (_("Not verified"), chapter.caveats.unverified),
        (_("Departures from the sources"), chapter.caveats.departures),
        (_("Sources"), chapter.sources),
    )


def cause(error: Exception) -> str:
    return f"{type(error).__name__}: {error}"


def failure(rows: Iterable[Row]) -> Text | None:
    error = next((row.error for row in rows if row.error is not None), None)
    return None if error is None else _("The case could not be computed. {cause}", cause=cause(error))


def reference_cells(row: Row) -> tuple[object, ...]:
    within = row.expected.within
    return (
        with_unit(row.label, row.unit),
        _value(row.expected.value, row.unit),
        "—" if row.error is not None else _value(row.computed, row.unit),
        "—" if row.difference is None else _percent(row.difference),
        formula("±{size}", size=Quantity(100 * within, "percent")) if within else _("exact"),
    )


def experiment_title(experiment: Experiment) -> Text:
    return with_unit(experiment.title, experiment.unit)


def experiment_cells(experiment: Experiment, each: Measurement) -> tuple[object, ...]:
    return (
        each.label,
        " … ".join(str(_value(value, experiment.unit, 3)) for value in each.measured),
        _value(each.predicted, experiment.unit, 3),
        " … ".join(_percent(difference, 3, 1) for difference in each.differences),
    )


def _value(value: object, unit: Unit, digits: int = 6) -> object:
    if value is None:
        return _("no number")
    if isinstance(value, str):
        return STATUS_LABELS.get(value, value)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Quantity(value, unit.key, digits).number()
    return shown(value, unit, digits)


def _percent(share: float, digits: int = 2, decimals: int = 4) -> str:
    percent = round(100 * share, decimals)
    return ("+" if percent > 0 else "") + str(Quantity(percent, "percent", digits))
