"""The columns that are not read: empty, labels, unused for a reason, or warned of if they could change the answer."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

from resurs.core.inputs import Choice, Columns, Companion, Field, Number, Words
from resurs.tables.account import ASKED, EMPTY, keeping, quoted, skipping, spans
from resurs.tables.cells.flags import RUN_OUT_WORDS, parse_flag
from resurs.tables.cells.grid import clipped, printable
from resurs.tables.cells.numbers import parse_either
from resurs.tables.cells.spellings import unit_named
from resurs.tables.cells.vocabulary import VOID, is_key_word, is_nothing, speaks_of, words_of
from resurs.tables.choices import Role
from resurs.tables.columns import rivals
from resurs.tables.columns.headings import Names, Rank
from resurs.tables.values.conversion import Converter
from resurs.words.text import Text, _

LABEL = Role("label", _("kept as a label"))
_DOUBT = Role("doubt", _("not read, and warned of"))
_NOT_NEEDED = Role("unused", _("not needed by this method"))
_WAITING = Role("unused", _("checked once the questions are answered"))
_ONLY_ELSEWHERE = Role("unused", _("filled only in skipped lines"))
_OUTRANKED = Role("unused", _("another column fits better"))
_CHECKED = Role("unused", _("only checked against the case"))
_NAMING = frozenset({"no", "id", "name", "specimen", "weld", "joint", "course", "clock", "series", "tank"})
_MOST_LABELS, _LONGEST_LABEL, _MOST_REMARKS = 12, 200, 100


class Leftovers:
    def __init__(self, converter: Converter, columns: Columns) -> None:
        self.converter, self.columns, self.match = converter, columns, converter.match
        self.table, self.account, self.matcher = converter.table, converter.account, converter.finder.matcher
        # A long record is not profiled twice for the sake of the few rows that have left it.
        self.layout = converter.layout if self.table.is_record else replace(converter.layout, body=self.account.block)
        self.labels: dict[str, list[str]] = {}

    def enter(self) -> None:
        if self.columns:
            self._check_remarks()
            self._check_names()
        for index in range(self.layout.width):
            if index not in self.account.roles:
                self.account.give(index, self._role(index))
            if self.account.roles[index].kind in ("label", "doubt", "filter") and self._is_a_label(index):
                heading = clipped(self.layout.heading(index).text) or str(index + 1)
                heading += f" ({index + 1})" * (heading in self.labels)
                self.labels[heading] = [printable(cell[:_LONGEST_LABEL]) for cell in self.account.block.column(index)]

    def _role(self, index: int) -> Role:
        if all(map(is_nothing, self.layout.cells(index))):
            return EMPTY if all(map(is_nothing, self.converter.layout.cells(index))) else _ONLY_ELSEWHERE
        if not self.columns:
            return _WAITING
        if self._voids_rows(index):
            return ASKED
        heading = self.layout.heading(index)
        named = ((each, self.matcher.names(each.column)) for each in self.table.companions)
        companion = next((each for each, own in named if own.names(heading) or own.has_its_unit(heading)), None)
        if companion:
            doubt = self._companions_doubt(companion, index)
        else:
            doubt = self._resemblance(index) or self._contradiction(index) or self._alarm(index)
        if doubt:
            self.account.cautions.append(doubt.fill(heading=self.layout.title(index)))
            return _DOUBT
        if companion or self._is_a_label(index):
            return _CHECKED if companion else LABEL
        is_named = any(self.matcher.names(column).judge(heading).rank > Rank.NONE for column in self.table.columns)
        return _OUTRANKED if is_named else _NOT_NEEDED

    def _is_a_label(self, index: int) -> bool:
        """Words, clock positions, and numbers that name something."""
        if self.table.kind not in ("items", "tests") or len(self.labels) == _MOST_LABELS or not self.columns:
            return False
        heading = self.layout.heading(index)
        has_a_unit = any(map(unit_named, self.matcher.names(self.table.columns[1]).judge(heading).tags))
        is_naming = heading.words & _NAMING and ("clock" in heading.words or not has_a_unit)
        return bool(is_naming) or index not in self.layout.valued - self.layout.stamped

    def _rows_where(self, index: int, test: Callable[[str], object]) -> list[int]:
        if not any(map(test, self.layout.cells(index))):
            return []
        cells = self.account.block.column(index)
        found = set(filter(test, set(cells)))
        return [row for row, cell in enumerate(cells) if cell in found]

    def _citing(self, message: Text, index: int, rows: list[int]) -> Text:
        block = self.account.block
        cells = dict.fromkeys(block.column(index)[row] for row in rows)
        return message.fill(values=quoted(cells), lines=spans([block.lines[row] for row in rows]))

    def _is_void(self, index: int, cell: str) -> bool:
        heading = self.layout.heading(index).text
        is_denied = speaks_of("valid* годен годн* зач*", heading) and parse_flag(cell) is False
        return (
            is_denied
            or speaks_of(VOID, cell)
            or cell.lower() in ("bad", "suspect")
            or (speaks_of(VOID, heading) and _is_yes(cell))
        )

    def _voids_rows(self, index: int) -> bool:
        """A row that the file itself calls invalid is asked about. If the user keeps it, `_alarm` warns of it."""
        block, kept = self.account.block, self.converter.choices.keep_lines
        rows = [] if self.table.is_record else self._rows_where(index, partial(self._is_void, index))
        rows = [row for row in rows if block.lines[row] not in kept]
        for row in rows:
            message = _("Line {line} is flagged “{value}” in column {heading}. Choose whether to read it.")
            line, value = block.lines[row], clipped(block.column(index)[row])
            message = message.fill(line=line, value=value, heading=self.layout.title(index))
            self.account.report(message, None, skipping(line), keeping(line))
        return bool(rows)

    def _companions_doubt(self, companion: Companion, index: int) -> Text | None:
        own, cells = self.matcher.names(companion.column), self.account.block.column(index)
        unit = own.unit_in(self.layout.heading(index))
        scale = unit.size / companion.column.unit.size if unit else 1
        numbers = {cell: parse_either(cell) for cell in set(cells)}
        values = [number * scale for cell in cells if (number := numbers[cell]) is not None]
        doubt = companion.doubt(values, self.columns, self.account.case_input) if values else None
        if doubt and len(numbers) <= len(cells) / 2:
            self.converter.groups.setdefault(index, list(dict.fromkeys(cells)))
        return doubt and doubt.fill(source=_("Column {heading}", heading=self.layout.title(index)))

    def _check_remarks(self) -> None:
        """A title such as `R = 0.1` says for all the rows what a companion's column would."""
        for companion, row in product(self.table.companions, self.converter.rows.remarks[:_MOST_REMARKS]):
            stated = re.search(
                rf"\b{companion.column.symbol or '(?!)'} ?[=:,] ?([-−–]?\d+(?:[.,]\d+)?)(?![\d.,]* ?[mм])", row.text
            )
            value = parse_either(stated[1]) if stated else None
            if value is not None and (doubt := companion.doubt([value], self.columns, self.account.case_input)):
                self.account.cautions.append(doubt.fill(source=_("Line {line}", line=row.line)))

    def _check_names(self) -> None:
        """A column such as `Feature` may serve as the names, and still say what each row is."""
        for column in self.table.columns if self.table.kind == "items" else ():
            index = self.match.places.get(column.name) if isinstance(column, Words) else None
            if index is not None and (doubt := self._contradiction(index) or self._alarm(index)):
                self.account.cautions.append(doubt.fill(heading=self.layout.title(index)))

    def _resemblance(self, index: int) -> Text | None:
        """Whether its heading or its values are those of one of the table's columns."""
        for column in {id(each): each for each in (*self.match.fields, *self.table.columns)}.values():
            own, place = self.matcher.names(column), self.match.places.get(column.name)
            is_a_loss = index in self.layout.valued and self.layout.heading(index).words & words_of(
                column.wording.losses
            )
            if is_a_loss and (place is None or not own.judge(self.layout.heading(place)).rest & own.preferred):
                return _("Column {heading} is not read, so nothing is taken off {column}.", column=column.label)
            if not isinstance(column, Words) and self._resembles(own, index):
                if place is None:
                    message = _("Column {heading} is not read, though it may be {column}. If it is, head it {name}.")
                else:
                    message = _("Column {heading} is not read, though it may be {column}, which is taken from {other}.")
                    message = message.fill(other=self.layout.title(place))
                return message.fill(column=column.label, name=column.name)
        return None

    def _resembles(self, own: Names, index: int) -> bool:
        layout, column, heading = self.layout, own.column, self.layout.heading(index)
        verdict, place = own.judge(heading), self.match.places.get(column.name)
        if index in layout.stamped or "clock" in heading.words or own.dimension == "time":
            return False
        if isinstance(column, Choice):  # by the cells, this is left to `_contradiction`
            return place is None and verdict.rank > Rank.NONE and own.label_words <= heading.words
        if index not in layout.valued:
            return place is None and verdict.rank >= Rank.SYMBOL and own.label_words <= heading.words
        if own.has_a_foreign_unit(heading):
            return place is None and verdict.rank > Rank.NONE and column.name not in self.columns
        if place is not None and verdict.rank >= Rank.SYMBOL:
            return rivals.supersedes(own, layout, index, place)
        if place is not None:
            is_rival = rivals.of(own, layout, place, [index])
            return bool(is_rival) or (verdict.rank == Rank.LIKELY and not column.wording.any_name)
        if column.name in self.columns:  # it was worked out from others
            return verdict.rank >= Rank.LIKELY
        return verdict.rank > Rank.NONE or self._has_its_values(own, index)

    def _has_its_values(self, own: Names, index: int) -> bool:
        """A heading with no word that is known, over values such as the missing column would have."""
        heading, wording = self.layout.heading(index), own.column.wording
        unit, words = own.unit_in(heading), own.judge(heading).rest
        if not (wording.peak and unit) or any(map(is_key_word, words - own.harmless)) or words & own.other:
            return False
        assert isinstance(own.column, Number)
        size = float(np.median([*filter(None, map(parse_either, self.layout.cells(index)))] or [0]))
        return wording.peak[0] <= size * unit.size / own.column.unit.size <= wording.peak[1]

    def _contradiction(self, index: int) -> Text | None:
        """Whether its cells speak of an outcome or an option other than the one that their rows are given."""
        for column in self.table.columns:
            taken = self.columns.get(column.name) or [None] * len(self.account.block)
            said = {
                row: meant for meant, test in self._meanings(column, index) for row in self._rows_where(index, test)
            }
            stated = self.account.inputs.get(column.name)
            rows = [row for row in sorted(said) if said[row] != (stated if taken[row] is None else taken[row])]
            if rows:
                message = _(
                    "Column {heading} says {values} (lines: {lines}), and these rows are not assessed so. "
                    "State it in a column {name} ({column})."
                )
                return self._citing(message.fill(column=column.label, name=column.name), index, rows)
        return None

    def _meanings(self, column: Field, index: int) -> list[tuple[object, Callable[[str], bool]]]:
        """Each value of a choice or an outcome, with the test of a cell that speaks of it."""

        def speaking_of(stems: str) -> Callable[[str], bool]:
            if speaks_of(stems, self.layout.heading(index).text):  # a yes under `In a weld?`, but not `Weld 120`
                return lambda cell: _is_yes(cell) or (speaks_of(stems, cell) and not re.search(r"\d", cell))
            return lambda cell: speaks_of(stems, cell)

        if column.wording.yes_means == "failure":
            return [(False, speaking_of(RUN_OUT_WORDS))]
        return [(option, speaking_of(stems)) for option, stems in column.wording.options.items()]

    def _alarm(self, index: int) -> Text | None:
        def is_alarming(cell: str) -> bool:
            return speaks_of(self.table.alarms, cell) or (self._is_void(index, cell) and not self.table.is_record)

        is_headed = speaks_of(self.table.alarms, self.layout.heading(index).text)
        rows = self._rows_where(index, lambda cell: is_alarming(cell) or (is_headed and _is_yes(cell)))
        message = _("Column {heading} says {values} (lines: {lines}), which the method does not allow for.")
        return self._citing(message, index, rows) if rows else None


def _is_yes(cell: str) -> bool:
    return not cell.isdecimal() and parse_flag(cell) is True
