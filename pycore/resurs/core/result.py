"""A Result holds all that a method found. The dashboard, the report and the JSON only present it."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from resurs.core.charts import Chart
from resurs.words.text import Text, _, formula, joined
from resurs.words.units import NO_UNIT, Quantity, Unit, rounded_down, rounded_up

SafeSide = Literal["down", "up"]  # an allowance is rounded down, and a requirement up
Status = Literal["ok", "info", "warning", "fail"]
STATUS_LABELS = {
    "ok": _("OK"),
    "info": _("Note"),
    "warning": _("Warning"),
    "fail": _("Fails"),
    "not-applicable": _("Not applicable"),
    "pending": _("Not solved yet"),
}


@dataclass(frozen=True)
class Term:
    """A keyword for programs, with its words for people."""

    key: str
    label: Text


@dataclass(frozen=True)
class Value:
    name: str
    value: object  # a number, None where there is none, a bool, a Term, or the user's own text
    label: Text
    symbol: str = ""
    digits: int = 3
    headline: bool = False
    safe: SafeSide | None = None
    unit: Unit = NO_UNIT

    def shown(self) -> object:
        return shown(self.value, self.unit, self.digits, self.safe)


@dataclass(frozen=True)
class Check:
    id: str
    status: Status
    message: Text
    brief: Text | None = None  # what the answer says of it; every warning has one


@dataclass(frozen=True)
class Step:
    """A line of the working. Its numbers are in the stored units, for which the equations are written."""

    title: Text
    equations: tuple[Text, ...]
    note: Text | None = None


class LazyCells(Sequence[Any]):
    """Cells that are made only when looked at, for a table too long to word in advance."""

    def __init__(self, count: int, make: Callable[[int], Any]) -> None:
        self._rows, self._make = range(count), make

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, row: Any) -> Any:
        return self._make(self._rows[row])


@dataclass(frozen=True)
class Column:
    name: str
    label: Text
    cells: Sequence[Any] | NDArray[Any]
    digits: int = 3
    safe: SafeSide | None = None
    unit: Unit = NO_UNIT

    def shown(self, row: int) -> object:
        return shown(self.cells[row], self.unit, self.digits, self.safe)

    @property
    def is_empty(self) -> bool:
        """Whether it has nothing to show to a person. Programs get it all the same."""
        if isinstance(self.cells, np.ndarray) and self.cells.dtype.kind == "f":
            return bool(np.isnan(self.cells).all())
        return not isinstance(self.cells, LazyCells) and all(cell is None or cell != cell for cell in self.cells)


@dataclass(frozen=True)
class Sheet:
    name: str
    title: Text
    columns: tuple[Column, ...]
    ranking: NDArray[np.intp] | None = None  # the rows with the worst first

    def __len__(self) -> int:
        return len(self.columns[0].cells)

    def rows(self) -> list[dict[str, Any]]:
        names = [column.name for column in self.columns]
        cells = [map(plain, column.cells) for column in self.columns]
        return [dict(zip(names, row, strict=True)) for row in zip(*cells, strict=True)]


@dataclass(frozen=True)
class Offer:
    """A button under the answer. It changes these inputs (None empties one), or takes them to another `method`."""

    label: Text
    inputs: Mapping[str, Any]
    method: str | None = None
    origin: tuple[Text, ...] = ()  # what the inputs are, for the report of the case that they go to
    cautions: tuple[Text, ...] = ()  # what keeps that case from being `ok`


@dataclass(repr=False)
class Result:
    """`resurs.Result` adds to this what a notebook needs, and says which names are public."""

    decision: Text = field(default_factory=lambda: formula(""))
    accuracy: Text | None = None
    entries: list[Value] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    sheets: list[Sheet] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    offers: list[Offer] = field(default_factory=list)
    # The title, checks, working and charts of one row of the first table, and the row to show until another is chosen.
    detail: "Callable[[int], Result] | None" = None
    focus: int = 0

    def add(
        self,
        name: str,
        value: object,
        label: Text,
        symbol: str = "",
        *,
        unit: Unit = NO_UNIT,
        digits: int = 3,
        headline: bool = False,
        safe: SafeSide | None = None,
    ) -> None:
        self.entries.append(Value(name, value, label, symbol, digits, headline, safe, unit))

    def shown(self, name: str) -> object:
        """A value as its tile shows it. The answer quotes this, so that the two never disagree."""
        return next(entry for entry in self.entries if entry.name == name).shown()

    def say(self, *sentences: Text) -> None:
        """Add to the decision."""
        self.decision = joined([self.decision, *sentences] if self.decision.template else sentences)

    def check(self, id: str, status: Literal["ok", "info", "fail"], message: Text, brief: Text | None = None) -> None:
        """A check that is passed, a note, or a failure that the decision states. A `brief` joins the cautions."""
        if status not in ("ok", "info", "fail"):
            raise ValueError("A warning is made by Result.warn, which also puts it in the answer.")
        self.checks.append(Check(id, status, message, brief))

    def conclude(self, id: str, status: Literal["ok", "info", "fail"], message: Text) -> None:
        """A check whose message is also a sentence of the decision."""
        self.check(id, status, message)
        self.say(message)

    def warn(self, id: str, message: Text, brief: Text | None = None) -> None:
        """The one way to warn: in full among the checks, and briefly in the answer. A short message needs no brief."""
        self.checks.append(Check(id, "warning", message, brief or message))

    def weigh(self, id: str, matters: bool, message: Text, brief: Text | None = None) -> None:
        """A warning if it matters to this case, and otherwise a note."""
        if matters:
            self.warn(id, message, brief)
        else:
            self.check(id, "info", message)

    def step(self, title: Text, *equations: Text, note: Text | None = None) -> None:
        self.steps.append(Step(title, equations, note))

    @property
    def cautions(self) -> list[Text]:
        """The warnings in brief, each said once, but for those that the decision has already said."""
        briefs: list[Text] = []
        for check in self.checks:
            if check.brief and check.brief not in briefs and not _says(self.decision, check.brief):
                briefs.append(check.brief)
        return briefs

    @property
    def answer(self) -> Text:
        """The decision and its cautions as one text."""
        return joined([self.decision, *self.cautions])

    @property
    def status(self) -> Status:
        """The worst of the checks."""
        found = {check.status for check in self.checks}
        return "fail" if "fail" in found else "warning" if "warning" in found else "ok"

    @property
    def alerts(self) -> list[Check]:
        """The checks that need attention, failures first."""
        return [check for status in ("fail", "warning") for check in self.checks if check.status == status]

    @property
    def values(self) -> dict[str, Any]:
        return {entry.name: plain(entry.value) for entry in self.entries}

    @property
    def tables(self) -> dict[str, list[dict[str, Any]]]:
        return {sheet.name: sheet.rows() for sheet in self.sheets}

    def to_dict(self) -> dict[str, Any]:
        """Plain data for strict JSON. A number that is absent or unlimited is None."""
        return {
            "answer": str(self.answer),
            "status": self.status,
            "values": self.values,
            "tables": self.tables,
            "checks": [{"id": c.id, "status": c.status, "message": str(c.message)} for c in self.checks],
        }


def _says(text: Text, sentence: Text) -> bool:
    return text == sentence or any(_says(part, sentence) for part in text.arguments.values() if isinstance(part, Text))


def plain(value: object) -> Any:
    """A value as JSON holds it."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, Term):
        return value.key
    return str(value) if isinstance(value, Text) else value


def shown(value: object, unit: Unit = NO_UNIT, digits: int = 3, safe: SafeSide | None = None) -> object:
    """A value as a person reads it: a `Quantity`, a `Text`, or a string. Rounding keeps to the safe side."""
    if isinstance(value, np.generic):
        value = value.item()
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return "—"
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, int | float):
        if isinstance(value, float) and safe:
            return (rounded_down if safe == "down" else rounded_up)(value, unit.key, digits)
        return Quantity(value, unit.key, 15 if isinstance(value, int) else digits)
    return value.label if isinstance(value, Term) else value
