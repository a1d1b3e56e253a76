"""Which rows are data. Every other row is given its role, and one that could be data is asked about."""

import re
from enum import Enum, auto

import numpy as np

from resurs.core.inputs import Flag, Number, Words
from resurs.tables.account import ASKED, CHOSEN, EMPTY, TITLE, Account, keeping, skipping
from resurs.tables.cells.flags import parse_flag
from resurs.tables.cells.grid import Block, Row, Uncomputed, clipped
from resurs.tables.cells.numbers import is_number, parse_either
from resurs.tables.cells.spellings import unit_named
from resurs.tables.cells.times import is_stamp
from resurs.tables.cells.vocabulary import CAPTIONS, is_fault, is_nothing, is_summary, speaks_of, words_of
from resurs.tables.choices import Answer, Choices, Role
from resurs.tables.columns.matching import Match
from resurs.tables.columns.remarks import mentions_in
from resurs.tables.layout.header import Layout, is_comment, is_numbering, is_rule, is_value
from resurs.words.text import Text, _

# In a longer table, only the last rows and those that are not plain numbers are looked at one by one.
_SHORT_TABLE, _LAST_ROWS = 1000, 30
_STARTS_AS_NUMBER = re.compile(r"[-+−<>~]?[.,]?\d")
_SIGNATURE = re.compile(r"__|:|\w\.\s?\w\.|(?:\S+\s+){3}")
_WORD = re.compile(r"\s[^\W\d]{4}")
_FOOTER = re.compile(r"\S[\s,;:=]+\S|__|end|eof|stop|конец", re.IGNORECASE)

_ID = re.compile(r"\S{0,15}\d\S{0,5}|\w{1,3}")

_GAP, _REPEAT = Role("unused", _("empty")), Role("unused", _("the header again"))
_SUMMARY, _NUMBERING = Role("unused", _("totals and statistics")), Role("unused", _("the columns' numbers"))
_SUBHEADING, _ASIDE = Role("unused", _("subheadings")), Role("unused", _("other features, with no size"))
_SPARE = Role("unused", _("a form's spare rows"))
_IS_IT_DATA = _("Line {line} could be data or a summary: “{value}”. Choose whether to read it, or delete it.")
READ_BY_CHOICE = _("Line {line} is read by choice, though it may not be data: “{value}”.")
_UNSIZED = _("Line {line} has a name and no size or result: “{value}”. Fill it in, or choose to leave it out.")


class _Kind(Enum):
    DATA = auto()
    EMPTY = auto()
    COMMENT = auto()
    REPEAT = auto()
    SUMMARY = auto()
    WORDS = auto()  # no values at all
    LABELLED = auto()  # values after a word, where the other rows have a number
    ASIDE = auto()  # a feature of another kind, as a weld is in a list of cracks
    UNSIZED = auto()  # a thing's name or number, with none of the values that the table needs
    STUB = auto()  # the same, with nothing in it that a blank form would not have


def _is_no_value(cell: str) -> bool:
    return not (_STARTS_AS_NUMBER.match(cell) or is_stamp(cell))


def _masked(cell: str) -> str:
    return re.sub(r"\d+", "0", cell)


class Sorter:
    def __init__(self, layout: Layout, match: Match, choices: Choices, account: Account) -> None:
        self.block, self.layout, self.table, self.choices, self.account = (
            account.block,
            layout,
            account.table,
            choices,
            account,
        )
        placed = {match.places[column.name]: column for column in match.fields if column.name in match.places}
        self.numbers = [index for index, column in placed.items() if isinstance(column, Number)] or sorted(
            layout.valued
        )
        self.flags = [index for index, column in placed.items() if isinstance(column, Flag)]
        self.names = {index: column for index, column in placed.items() if isinstance(column, Words)}
        self.needed = [index for index in self.numbers if index not in placed or placed[index].required] or self.numbers
        self.has_things = self.table.kind in ("items", "tests")
        self.first = layout.sample[0] if layout.sample else Row(0, [])
        self.header = [row.filled for row in layout.header]
        self.preamble = {(_masked(row.filled[0]), len(row.filled)) for row in layout.above}
        self.remarks = [*layout.above, *(row for row in layout.header if row.line < layout.header_line)]
        self.subheadings: list[Row] = []
        self.asides: list[Row] = []

    def sort(self) -> None:
        block, account = self.block, self.account
        self._check_above()
        kinds = {i: self._kind(block.row(i)) for i in self._suspects()}
        last_data = next((i for i in reversed(range(len(block))) if kinds.get(i, _Kind.DATA) is _Kind.DATA), -1)
        roles = self._numbering([i for i in range(min(len(block), 20)) if kinds.get(i, _Kind.DATA) is _Kind.DATA][:2])
        stubs = sum(kind is _Kind.STUB for i, kind in kinds.items() if i > last_data)
        for i, kind in kinds.items():
            row, trailing = block.row(i), i > last_data
            if kind is _Kind.STUB and not (trailing and (stubs > 1 or self.table.kind != "items")):
                kind = _Kind.UNSIZED
            if i not in roles and (role := self._role(row, kind, trailing=trailing)):
                roles[i] = role
        account.set_aside(roles)
        explained = {block.lines[i] for i, role in roles.items() if role not in (EMPTY, _GAP)}
        if len(account.block) > 2:
            self._check_last_row(account.block, explained)
        if self.table.is_record and self.table.kind != "log" and len(self.numbers) == 1 and not self.layout.timed:
            self._check_gaps(account.block, explained)

    def _suspects(self) -> list[int]:
        block = self.block
        if len(block) <= _SHORT_TABLE or not self.numbers:
            return list(range(len(block)))
        found = set(range(len(block) - _LAST_ROWS, len(block)))
        for index in {0, *self.needed}:
            is_odd = _is_no_value if index in self.layout.valued else is_summary
            found.update(block.places(index, is_odd))
        if self.choices.skip_lines:
            found |= {i for i, line in enumerate(block.lines) if line in self.choices.skip_lines}
        return sorted(found)

    def _count(self, row: Row, numbers: list[int] | None = None) -> int:
        """The values that a row has where the table takes them."""
        values = sum(
            is_value(row.cell(i)) and (i in self.layout.stamped or not is_stamp(row.cell(i)))
            for i in numbers or self.numbers
        )
        return values + sum(parse_flag(row.cell(i)) is not None for i in self.flags if row.cell(i))

    def _kind(self, row: Row) -> _Kind:
        if not row.filled:
            return _Kind.EMPTY
        count, label = self._count(row), row.filled[0]
        place = row.cells.index(label)
        is_number_like = is_value(label) or bool(
            _STARTS_AS_NUMBER.match(label) and not (_WORD.search(label) and not count)
        )
        is_misplaced = not is_number_like and self._is_out_of_place(place, label)
        if is_comment(row) and (0 in self.numbers or not count or (is_misplaced and 0 not in self.names)):
            return _Kind.COMMENT
        if row.filled in self.header or (is_rule(row) and (self.layout.width > 1 or not is_nothing(label))):
            return _Kind.REPEAT
        if (is_misplaced or not count) and (_masked(label), len(row.filled)) in self.preamble and not is_fault(label):
            return _Kind.REPEAT
        if self._summary_label(row):
            return _Kind.SUMMARY
        if self._is_aside(row):
            return _Kind.ASIDE
        is_bare = not self.table.is_record and all(is_nothing(row.cell(i)) for i in (*self.needed, *self.flags))
        if is_bare and (is_number_like or (count and self.has_things) or self._is_a_name(row, place, label)):
            return _Kind.STUB if self._is_blank_form(row, place) else _Kind.UNSIZED
        if is_number_like:
            return _Kind.DATA
        is_spoilt = any(isinstance(row.cell(i), Uncomputed) or is_fault(row.cell(i)) for i in self.numbers)
        if is_spoilt and (count or not _SIGNATURE.search(row.text)):
            return _Kind.DATA
        if not count:
            return _Kind.DATA if self._is_a_name(row, place, label) else _Kind.WORDS
        is_like_an_id = place in self.names and any(map(str.isdigit, label))
        return _Kind.LABELLED if is_misplaced and not is_like_an_id else _Kind.DATA

    def _is_aside(self, row: Row) -> bool:
        """A tally lists welds and valves among its cracks, with no depth."""
        is_sized = not all(is_nothing(row.cell(index)) for index in self.needed[:1])
        if self.table.kind != "items" or len(row.filled) < 2 or is_sized:
            return False
        is_a_thing = words_of(row.text[:200]) & words_of(self.table.subject) or speaks_of(self.table.alarms, row.text)
        return speaks_of(self.table.asides, row.text) and not is_a_thing

    def _is_blank_form(self, row: Row, place: int) -> bool:
        """A form has its rows numbered, or dated, and its constants filled in beforehand."""
        is_named = self.table.kind == "items" and not is_value(row.cell(place))
        said = [i for i, cell in enumerate(row.cells) if i != place and cell and cell != self.first.cell(i)]
        return not is_named and (not said or is_stamp(row.cell(place)))

    def _is_out_of_place(self, place: int, word: str) -> bool:
        """Whether a word stands where the other rows have a number or nothing, or where the ids all have digits."""
        usual = self.layout.cells(place)
        others = [cell for cell in usual if cell != word and not is_summary(cell)]
        is_an_id = self.names.get(place) is self.table.columns[0] and not self.table.columns[0].required
        lacks_digits = is_an_id and _masked(word) == word and others and all(_masked(cell) != cell for cell in others)
        is_sparse = place not in self.names and 2 * usual.total() <= len(self.layout.rows)
        return not usual or is_sparse or place in self.layout.valued or bool(lacks_digits)

    def _summary_label(self, row: Row) -> str | None:
        """A word such as `Max` in front of a row's values, in a column where the rows of data have no such words."""
        end = next((i for i in sorted(self.numbers) if is_value(row.cell(i))), len(row.cells))
        for index, cell in enumerate(row.cells[:end]):
            if cell and is_summary(cell) and not is_summary(self.first.cell(index)):
                return cell
        return None

    def _is_a_name(self, row: Row, place: int, label: str) -> bool:
        """Whether a row with no values is a thing that was not measured, and not a subheading or a note."""
        column = self.names.get(place)
        if column and column.required:
            return not _SIGNATURE.search(label)
        if not self.has_things or "__" in row.text or label[0] == "*":
            return False
        ids = [cell for cell in self.layout.cells(place) if cell != label and place not in self.numbers]
        if _masked(label) in map(_masked, ids) and (column or _masked(label) != label):
            return True
        if speaks_of(CAPTIONS, label) or not self._follows_data(row) or self._is_another_header(row):
            return False
        stems = (stems for each in self.table.columns for stems in each.wording.options.values())
        says_how = any(speaks_of(each, label) for each in stems) or any(
            not said.is_a_value for said in mentions_in([row])
        )
        if len(row.filled) == 1 and says_how and not _ID.fullmatch(label):  # `Axial cracks`, `Depth in cm`
            return False
        is_named = len(row.filled) > 1 or column is not None or (bool(ids) and _ID.fullmatch(label) is not None)
        return (is_named and not _SIGNATURE.search(label)) or speaks_of(self.table.alarms, row.text)

    def _is_of_a_thing(self, note: Row) -> bool:
        """Whether a note speaks of one of the rows, or of their kind."""
        ids = {cell for index in self.names or [0] for cell in self.layout.cells(index)}
        return bool(
            ids.intersection(re.findall(r"[\w-]+", note.text))
            or words_of(note.text[:200]) & words_of(self.table.subject)
        )

    def _follows_data(self, row: Row) -> bool:
        """Whether a row lies inside the data, or just under it."""
        lines = self.layout.rows.lines
        return bool(lines) and row.line <= lines[-1] + 1

    def _role(self, row: Row, kind: _Kind, *, trailing: bool) -> Role | None:
        """The role of a row that is not read. One that is asked about is left out too, so that it is reported once."""
        is_half_full = kind is _Kind.LABELLED and 2 * self._count(row) >= len(self.numbers) + len(self.flags)
        is_a_footer = trailing and self.table.is_record and self.layout.width > 1
        if kind is _Kind.UNSIZED:
            return self._ask(row, _UNSIZED, skipping(row.line))
        if kind is _Kind.SUMMARY and self._could_be_a_name(row):
            return self._ask(row, _IS_IT_DATA, skipping(row.line), keeping(row.line))
        if is_half_full and trailing and not is_a_footer and row.cells.index(row.filled[0]) not in self.numbers:
            return self._ask(row, _IS_IT_DATA, skipping(row.line), keeping(row.line))
        if row.line in self.choices.keep_lines and row.filled:
            return None
        if row.line in self.choices.skip_lines:
            return CHOSEN
        stands_for_a_value = (
            kind is _Kind.WORDS and self.layout.width == 1 and not (trailing and _FOOTER.search(row.text))
        )
        if kind is _Kind.DATA or stands_for_a_value or (is_half_full and not is_a_footer):
            return None
        if kind is _Kind.WORDS and not trailing and self._is_another_header(row):
            message = _("Line {line} seems to start another table: “{value}”. Choose a header line or a last line.")
            first = Answer({"last_line": row.line - 1}, _("Read the table above line {line}.", line=row.line))
            second = Answer({"header_row": row.line}, _("Read the table that line {line} heads.", line=row.line))
            self.account.report(message.fill(line=row.line, value=clipped(row.text)), None, first, second)
            return ASKED
        is_old_title = kind is _Kind.REPEAT and row.filled not in self.header
        if kind in (_Kind.COMMENT, _Kind.WORDS, _Kind.LABELLED) or is_old_title:
            self.remarks.append(row)
            if speaks_of(self.table.alarms, row.text) and self._is_of_a_thing(row):
                message = _("Line {line} says “{value}”, which the method does not allow for.")
                self.account.cautions.append(message.fill(line=row.line, value=clipped(row.text)))
        if (kind is _Kind.WORDS and not trailing) or (is_old_title and len(row.filled) == 1 and not is_rule(row)):
            self.subheadings.append(row)
        if kind is _Kind.ASIDE:
            self.asides.append(row)
        fixed = {_Kind.REPEAT: _REPEAT, _Kind.SUMMARY: _SUMMARY, _Kind.ASIDE: _ASIDE, _Kind.STUB: _SPARE}
        fixed |= {_Kind.COMMENT: TITLE, _Kind.EMPTY: EMPTY if trailing else _GAP}
        return fixed.get(kind, TITLE if trailing else _SUBHEADING)

    def _ask(self, row: Row, question: Text, *answers: Answer) -> Role | None:
        """Only the file can settle such a row, so the user's answer leaves a warning."""
        about = {"line": row.line, "value": clipped(row.text)}
        if row.line in self.choices.skip_lines:
            self.account.cautions.append(
                _("Line {line} is left out by choice, and is not assessed: “{value}”.").fill(**about)
            )
            return CHOSEN
        if row.line in self.choices.keep_lines:
            self.account.cautions.append(READ_BY_CHOICE.fill(**about))
            return None
        self.account.report(question.fill(**about), None, *answers)
        return ASKED

    def _could_be_a_name(self, row: Row) -> bool:
        """Among steps named Climb and Cruise, one may be named Max."""
        label = self._summary_label(row) or ""
        others = {cell for cell in self.layout.cells(row.cells.index(label)) if not is_summary(cell)}
        are_names = len(others) > 1 and all(len(cell) > 3 and not any(map(str.isdigit, cell)) for cell in others)
        is_total = words_of(label) & {"total", "итог", "всег", "sum", "сумм"}
        return are_names and not is_total and self._count(row) == len(self.numbers) + len(self.flags)

    def _is_another_header(self, row: Row) -> bool:
        over_numbers = [cell for i in self.numbers if (cell := row.cell(i)) in row.filled]
        if len(row.filled) == 1:
            return bool(over_numbers) and unit_named(over_numbers[0]) is not None
        return len(over_numbers) >= min(2, len(self.numbers)) or any(map(unit_named, over_numbers))

    def _numbering(self, first: list[int]) -> dict[int, Role]:
        """The row that numbers the columns, also on later pages. `first` are the first two rows with values."""
        if len(first) < 2 or not self.layout.header_line:
            return {}
        row, following = self.block.rows(first)
        if not is_numbering(row) or (row.line in self.choices.keep_lines and len(row.filled) > 4):
            return {}
        start, count = parse_either(following.filled[0]), len(row.filled)
        counts_on = start is not None and start - 1 == parse_either(row.filled[0])  # as the rows' own numbers do
        if count > 4 or start is None or start <= 1 or (count > 2 and not counts_on):
            rows = enumerate(self.block.rows(range(min(len(self.block), _SHORT_TABLE))))
            same = [i for i, other in rows if other.filled == row.filled and other.line not in self.choices.keep_lines]
            return {
                i: _NUMBERING for i in same if count > 2 or i == first[0] or self.block.row(i - 1).filled in self.header
            }
        if counts_on and count == 2:
            return {}
        message = _("Line {line} seems to number the columns. Choose whether to read it, or delete it.")
        role = self._ask(row, message, skipping(row.line), keeping(row.line))
        return {first[0]: role} if role else {}

    def _check_above(self) -> None:
        """Rows of numbers over the header may be data that have lost theirs."""
        above, layout = self.layout.above, self.layout
        if self.choices.header_row is not None or not layout.header_line:
            return
        full = [row for row in above if len(row.filled) == len(layout.valued) > 0 and all(map(is_number, row.filled))]
        if full and (len(full) > 2 or full[0] is above[0]) and (len(full) > 1 or len(full[0].filled) > 1):
            message = _(
                "Line {line} holds numbers above the header on line {header}. Move it, or choose the header row."
            )
            below = _("Read the table that line {line} heads.", line=layout.header_line)
            answer = Answer({"header_row": layout.header_line}, below)
            self.account.report(message.fill(line=full[0].line, header=layout.header_line), None, answer)

    def _check_last_row(self, block: Block, explained: set[int]) -> None:
        """A summary may have its label after its values, or no label, and lack only the number of its row."""
        row, before = block.row(len(block) - 1), block.row(len(block) - 2)
        if not self.numbers:
            return
        lacks_a_start = not row.cell(0) and bool(before.cell(0)) and 0 not in self.numbers
        is_labelled = any(is_summary(cell) and not is_summary(block.row(0).cell(i)) for i, cell in enumerate(row.cells))
        follows_a_blank = row.line > before.line + 1 and row.line - 1 not in explained
        is_apart = lacks_a_start or (follows_a_blank and 0 in self.numbers)
        if (is_labelled and (lacks_a_start or 0 in self.numbers)) or (is_apart and self._sums_up(block)):
            self._ask(row, _IS_IT_DATA, skipping(row.line), keeping(row.line))

    def _sums_up(self, block: Block) -> bool:
        for index in self.numbers:
            *earlier, last = map(parse_either, block.column(index)[-_SHORT_TABLE:])
            values = [value for value in earlier if value is not None]
            statistics = (sum(values), max(values), min(values), sum(values) / len(values)) if values else ()
            if last is not None and not any(abs(last - each) <= 0.02 * abs(each) for each in statistics):
                return False
        return True

    def _check_gaps(self, kept: Block, explained: set[int]) -> None:
        """With no times beside the samples, an empty line may be a lost one. Between segments it is not."""
        if isinstance(kept.lines, range):
            return
        steps = np.diff(kept.lines)
        if (steps == 2).all() and len(steps) > 2:  # a file with a blank line after every line
            return
        for i in np.flatnonzero(steps > 1).tolist():
            between = range(kept.lines[i] + 1, kept.lines[i + 1])
            if self.account.full:
                return
            if not any(line in explained or line in self.choices.skip_lines for line in between):
                message = _("Line {line} is a gap in the record. Fill it in or delete the line.", line=between[0])
                self.account.report(message)


def check_widths(layout: Layout, separator: str, account: Account) -> None:
    """A row with a cell too many, or between spaces with one too few, may have its values under the wrong headings."""
    block, width = account.block, layout.width
    if separator == "," and layout.header_line:
        width = max((i + 1 for i in range(width) if layout.heading(i).parts), default=width)
    counts = {breaks + 1 for breaks in set(block.breaks)}
    must_be_full = separator == " " or (separator == "," and not layout.header_line)
    if not any(count > width or (must_be_full and count < width) for count in counts):
        return
    for index, breaks in enumerate(block.breaks):
        count = breaks + 1

        if account.full:
            return
        if (count > width and any(block.row(index).cells[width:])) or (must_be_full and count < width):
            message = _(
                "Line {line} does not match the table's columns: cells found {found}, expected {expected}. "
                "Look for a missing cell, or a separator inside a value."
            )
            account.report(message.fill(line=block.lines[index], found=count, expected=width))
