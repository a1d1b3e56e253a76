"""Warnings for values that are possible, but untested or unusual. They hold for columns as for single numbers."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from resurs.core.inputs import Field, Number, Table, Values
from resurs.core.result import Result
from resurs.mechanics.arrays import Array, Mask
from resurs.words.text import Text, _, formula, joined
from resurs.words.units import Quantity

_ODD = 4.0  # a row this many times the size of the nearest other one is odd; a slipped digit makes ten
_FEWEST_TO_COMPARE = 3
_FEWEST_OF_A_SWEEP = 5


@dataclass(frozen=True)
class Stated:
    """A single number or a column of them, as a case gives it. An empty cell is NaN."""

    field: Number
    numbers: Array
    table: Table | None = None

    @property
    def id(self) -> str:
        return f"{self.table.name}-{self.field.name}" if self.table else self.field.name

    @property
    def label(self) -> Text:
        if self.table is None:
            return self.field.label
        return formula("{table} — {column}", table=self.table.label, column=self.field.label)

    @property
    def largest_row(self) -> int:
        return int(np.nanargmax(np.abs(self.numbers)))

    def place(self, row: int) -> Text:
        return joined([self.label, _("row {n}", n=row + 1)], ", ") if self.table else self.label

    def quantity(self, number: float) -> Quantity:
        return Quantity(float(number), self.field.unit.key, 4)


def stated_numbers(fields: tuple[Field, ...], values: Values) -> Iterator[Stated]:
    """Every number and numeric column that the case uses."""
    for field in fields:
        if (value := values[field.name]) is None:
            continue
        if isinstance(field, Number):
            yield Stated(field, np.array([value], dtype=float))
        elif isinstance(field, Table):
            for column in field.columns:
                if isinstance(column, Number) and not np.isnan(value[column.name]).all():
                    yield Stated(column, value[column.name], field)


def check_ranges(result: Result, stated: Stated) -> None:
    """At most one warning for each input, of the likeliest slip."""
    for find in (_unusual, _odd_row, _untested):
        if words := find(stated):
            message, brief = words
            result.warn(f"range-{stated.id}", message, brief.fill(label=stated.label))
            return


def _unusual(stated: Stated) -> tuple[Text, Text] | None:
    if not stated.field.usual:
        return None
    (low, high), size = stated.field.usual, np.abs(stated.numbers)
    too_small = (size > 0) & (size < low)
    if stated.field.sweeps:
        too_small &= np.arange(len(size)) == stated.largest_row
    words = _("{label}: {value} is outside the usual {low} to {high}. Check the value and its unit.")
    if stated.field.sweeps or (stated.numbers < 0).any():
        words = _("{label}: {value} is outside the usual size, {low} to {high}. Check the value and its unit.")
    message = _outside(stated, too_small | (size > high), words, low, high)
    return (message, _("{label}: the value is unusual.")) if message else None


def _untested(stated: Stated) -> tuple[Text, Text] | None:
    if not stated.field.tested:
        return None
    low, high = stated.field.tested
    words = _("{label}: {value} is outside the range in which the method was tested, {low} to {high}.")
    message = _outside(stated, (stated.numbers < low) | (stated.numbers > high), words, low, high)
    return (message, _("{label}: outside the tested range.")) if message else None


def _outside(stated: Stated, outside: Mask, words: Text, low: float, high: float) -> Text | None:
    rows = np.flatnonzero(outside)
    if not len(rows):
        return None
    first = int(rows[0])
    value, lowest, highest = map(stated.quantity, (stated.numbers[first], low, high))
    message = words.fill(label=stated.place(first), value=value, low=lowest, high=highest)
    return joined([message, _("Such rows in all: {n}.", n=len(rows))]) if len(rows) > 1 else message


def _odd_row(stated: Stated) -> tuple[Text, Text] | None:
    """A row that stands far above all the others or, unless the column sweeps through zero, far below them."""
    if not stated.field.alike:
        return None
    size = np.abs(stated.numbers)
    rows = np.flatnonzero(size > 0)
    if len(rows) < (_FEWEST_OF_A_SWEEP if stated.field.sweeps else _FEWEST_TO_COMPARE):
        return None
    rising = rows[np.argsort(size[rows])]
    if size[rising[-1]] > _ODD * size[rising[-2]]:
        odd, nearest = rising[-1], rising[-2]
    elif size[rising[1]] > _ODD * size[rising[0]] and not stated.field.sweeps:
        odd, nearest = rising[0], rising[1]
    else:
        return None
    message = _(
        "{label}: {value} is far from every other row, of which the nearest has {nearest}. Check it for a slipped "
        "digit or another unit.",
        label=stated.place(int(odd)),
        value=stated.quantity(stated.numbers[odd]),
        nearest=stated.quantity(stated.numbers[nearest]),
    )
    return message, _("{label}: row {n} is unlike the rest.", n=int(odd) + 1)
