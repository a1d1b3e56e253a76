"""From the rows of data to the table's columns, in their stored units."""

import re
from bisect import bisect_left
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from resurs.core.inputs import Columns, Field, Flag, Number, Table, Words
from resurs.core.wording import AtLeast
from resurs.tables.account import Account
from resurs.tables.cells.flags import RUN_OUT_WORDS, legend_of
from resurs.tables.cells.grid import Block, Scaled, clipped, filled_down
from resurs.tables.cells.numbers import find_decimal, from_chainage, is_number, parse_cell
from resurs.tables.cells.vocabulary import is_fault, is_nothing, speaks_of
from resurs.tables.choices import Answer, Choices, Role
from resurs.tables.columns.matching import Match
from resurs.tables.columns.questions import IS
from resurs.tables.columns.units import Found, UnitFinder, is_plausible
from resurs.tables.layout.header import Layout
from resurs.tables.rows.sorting import Sorter
from resurs.tables.values.parsing import read_flags, read_numbers, read_words
from resurs.words.text import Text, _, joined
from resurs.words.units import Quantity

_AT_LEAST = r"^[>≥]=?\s*|(?<=\d)\+$|\s*[→↗]$"
_CYRILLIC_WORD = re.compile("[а-я]{4}")


@dataclass
class Converter:
    match: Match
    layout: Layout
    choices: Choices
    rows: Sorter
    finder: UnitFinder
    account: Account
    groups: dict[int, list[str]]  # the source columns by which rows can be chosen
    units: dict[str, str] = field(default_factory=dict)  # those in which the columns were given
    found: dict[str, Found] = field(default_factory=dict)
    constants: dict[str, float] = field(default_factory=dict)  # those that the conversions used

    @property
    def table(self) -> Table:
        return self.account.table

    @property
    def block(self) -> Block:
        return self.account.block

    def place(self, column: Field) -> int:
        return self.match.places[column.name]

    @cached_property
    def decimal(self) -> str | None:
        """The file's decimal sign, or None with a problem reported."""
        if self.choices.decimal in (".", ","):
            return self.choices.decimal
        numbers = [c for c in self.match.fields if isinstance(c, Number) and c.name in self.match.places]
        used = [index for index in map(self.place, numbers) if index not in self.layout.stamped]
        separator = self.choices.separator
        found = find_decimal([self.block.column(index) for index in used], separator)
        if isinstance(found, str):
            return found
        place, row = found
        cell = self.block.column(used[place])[row]
        if "," in cell and separator != "," and not any("." in c for i in used for c in self.block.column(i)):
            # The other columns may settle it, and so does Russian, which never groups digits with a comma.
            others = [list(self.layout.cells(index)) for index in self.layout.valued - self.layout.stamped]
            is_russian = any(_CYRILLIC_WORD.search(heading.text) for heading in self.layout.headings)
            if is_russian or find_decimal(others, separator) == ",":
                return ","
        message = _(
            "Line {line}: the mark in “{value}” could be a decimal sign or could group thousands. "
            "Choose the decimal sign, or write the number with no groups or with four decimals."
        )
        answers = self._decimal_answers(next(c for c in numbers if self.place(c) == used[place]), cell)
        self.account.report(message.fill(line=self.block.lines[row], value=clipped(cell)), None, *answers)
        return None

    def _decimal_answers(self, column: Number, cell: str) -> list[Answer]:
        """Each meaning of a mark, unless it would make the column's values implausible."""
        unit = self.finder.matcher.names(column).unit_in(self.layout.heading(self.place(column))) or column.unit
        answers, plausible = [], []
        for sign in ",.":
            if sign in cell:
                meaning = _("The mark is the decimal sign: “{value}” is about {n}.")
            else:
                meaning = _("The mark groups thousands: “{value}” is {n}.")
            number = Quantity(round((parse_cell(cell, sign) or (0,))[0]), "", 15)
            answers.append(Answer({"decimal": sign}, meaning.fill(value=clipped(cell), n=number)))
            sizes = [
                abs(parsed[0]) for each in self.layout.cells(self.place(column)) if (parsed := parse_cell(each, sign))
            ]
            plausible += answers[-1:] * is_plausible(column, max(sizes, default=0), unit)
        return plausible or answers

    def read_all(self) -> Columns:
        read = {column.name: self.read(column) for column in self.match.fields if column.name in self.match.places}
        return {name: values for name, values in read.items() if values is not None}

    def read(self, column: Field) -> list[Any] | None:
        """One column's values, or None with a problem reported."""
        if isinstance(column, Number):
            is_signal = self.table.sound and column is self.table.columns[-1]  # it may be in any unit
            found = Found(column.unit) if is_signal else self.finder.find(column)
            return self.numbers(column, found) if found else None
        self.note(column)
        cells = self.block.column(self.place(column))
        if isinstance(column, Flag):
            is_paired = sum(isinstance(other, Flag) for other in self.match.fields) > 1
            return read_flags(column, cells, self.block.lines, self.legend, self.account, is_paired=is_paired)
        if is_grouping(column, self.table) and cells and cells[0]:  # a group's name may stand in its first row only
            cells = filled_down(cells)
        return read_words(self.finder.matcher.names(column), cells, self.block.lines, self.account)

    def numbers(self, column: Number, found: Found) -> list[Any] | None:
        self.units[column.name] = found.unit.key
        converted = _("It is converted from {unit}.", unit=found.unit.label)
        self.note(column, found.how, converted if found.unit != column.unit and not found.is_assumed else None)
        if self.decimal is None:
            return None
        cells = self.block.column(self.place(column))
        cells = self._filled_in(column, cells) if column.wording.carried else cells
        if any(isinstance(cell, Scaled) for cell in cells[:5]):
            message = _(
                "Column {heading} is read as its cell format shows it, in thousands or millions of the stored values."
            )
            self.account.cautions.append(message.fill(heading=self.layout.title(self.place(column))))
        if found.by_row is not None:
            units = self.block.column(found.by_row)
            cells = [
                f"{cell} {unit or '?'}" if is_number(cell) else cell for cell, unit in zip(cells, units, strict=True)
            ]
        if column.wording.notation == "chainage":
            cells = list(map(from_chainage, cells))
        bounds = [bool(self._at_least.search(cell)) for cell in cells] if column.wording.notation == "bound" else []
        if any(bounds):
            cells = [
                self._at_least.sub("", cell) if is_bound else cell for cell, is_bound in zip(cells, bounds, strict=True)
            ]
        may_lack = _is_lost_reading if self.table.kind == "log" and column is not self.table.time else None
        values = read_numbers(column, cells, self.block.lines, found.unit, self.decimal, self.account, may_lack)
        if any(bounds):
            values = [
                AtLeast(value) if is_bound and value else value for value, is_bound in zip(values, bounds, strict=False)
            ]
        if not self.table.is_record:  # a record is checked once its bad readings are out
            self.finder.check_size(column, found, values)
        self.found[column.name] = found
        return values

    @cached_property
    def _at_least(self) -> re.Pattern[str]:
        """A star marks a run-out only where a footnote says so."""
        is_explained = any("*" in row.text and speaks_of(RUN_OUT_WORDS, row.text) for row in self.rows.remarks)
        return re.compile(_AT_LEAST + r"|\s*\*$" * is_explained)

    def _filled_in(self, column: Number, cells: list[str]) -> list[str]:
        """Empty cells take the nominal size beside them, or else the last one that another feature's row states."""
        index, spare = self.place(column), self.match.fallbacks.get(column.name)
        if spare is not None and any(map(is_nothing, cells)) and spare not in self.account.roles:
            cells = [
                other if is_nothing(cell) else cell for cell, other in zip(cells, self.block.column(spare), strict=True)
            ]
            self.account.give(spare, Role("used", column.label))
            note = _("Where {column} is empty, it is from column {heading}.")
            self.account.notes.append(note.fill(column=column.label, heading=self.layout.title(spare)))
        place = index if spare is None else spare
        stated = {row.line: cell for row in self.rows.asides if is_number(cell := row.cell(place))}
        if stated and any(map(is_nothing, cells)):
            lines, above = [0, *stated], ["", *stated.values()]
            cells = [
                above[bisect_left(lines, line) - 1] if is_nothing(cell) else cell
                for cell, line in zip(cells, self.block.lines, strict=True)
            ]
            self.account.notes.append(
                _("Where {column} is empty, it is from the last feature above.", column=column.label)
            )
        return cells

    def note(self, column: Field, *more: Text | None) -> None:
        heading = self.layout.title(self.place(column))
        note = IS.fill(heading=heading, column=column.label)
        if any(more) or self.layout.heading(self.place(column)).text != column.name:
            self.account.notes.append(joined([note, *filter(None, more)]))

    @cached_property
    def legend(self) -> dict[str, bool]:
        return legend_of(row.text for row in [*self.rows.remarks, *self.layout.header])


def is_grouping(column: Field, table: Table) -> bool:
    """Whether a column names the group that a row belongs to, and not the row itself."""
    return isinstance(column, Words) and not column.required and column is not table.columns[0]


def _is_lost_reading(cell: str) -> bool:
    """Words in place of a reading. A number that is spoilt or only a bound, such as `>10`, may have been a peak."""
    return is_fault(cell) or not re.match(r"[^\w]*\d", cell)
