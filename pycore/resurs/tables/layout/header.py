"""Where the table lies among the first rows. The numbers say where it starts, and the header is read above them."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from resurs.tables.cells.flags import parse_flag
from resurs.tables.cells.grid import Block, Row, Spanned, clipped
from resurs.tables.cells.numbers import SIZES, from_chainage, is_number
from resurs.tables.cells.spellings import is_unit_cell, unit_named
from resurs.tables.cells.times import is_clock_alone, is_date_alone, is_stamp
from resurs.tables.cells.vocabulary import is_fault, is_key_word, is_nothing, is_summary, words_of

# Not a spreadsheet's error values, such as #N/A, #DIV/0! or ####.
_COMMENT = re.compile(r"//|```|%\s*[^\W\d]|#(?![A-ZА-Я/0]+[!?]|N/A|Н/Д|#+$)")
_RULE = re.compile(r"[-=_:+ ]{3,}|\*{3}.*")
_STARTS_AS_NUMBER = re.compile(r"[-+−]?[.,]?\d")
_SAMPLE_ROWS, _MOST_COLUMNS, _MOST_STARTS, _HEADER_DEPTH = 40, 256, 40, 8
_TIME_WORDS = frozenset({"time", "date", "timestamp", "t"})
_MUCH_LONGER = 5
_SHORT_TABLE = 5000


@dataclass(frozen=True)
class Heading:
    """The cells over one column, from the top down: a group's title, the column's name, its unit."""

    parts: tuple[str, ...] = ()

    @property
    def text(self) -> str:
        return " ".join(self.parts)

    @property
    def words(self) -> frozenset[str]:
        return words_of(self.text[:200])


@dataclass
class Layout:
    headings: list[Heading] = field(default_factory=list)
    header: list[Row] = field(default_factory=list)  # every row of it, from the top
    header_line: int = 0  # of the row that names the columns; 0 if none does
    above: list[Row] = field(default_factory=list)  # titles and preamble
    first_line: int = 1  # where the data may start
    sample: list[Row] = field(default_factory=list)  # the first rows, by which the header was found
    width: int = 0
    body: Block | None = None  # the rows by which the columns are judged, once the table's place is settled

    def over(self, block: Block, *, is_sheet: bool = False) -> "Layout":
        """The same layout with its columns judged whole. In a sheet, a column needs no heading to be one."""
        if len(block) <= _SHORT_TABLE:
            rows = [row for row in block.rows() if any(map(is_value, row.cells)) and not is_remark(row)]
            body = Block.of([row for row in rows if not (len(row.filled) > 2 and is_numbering(row))] or rows)
        else:
            body = block
        width = max(self.width, max(block.breaks, default=0) + 1) if is_sheet else self.width
        return replace(self, body=body, width=width)

    def title(self, index: int) -> str:
        text = self.heading(index).text
        return f"“{clipped(text)}”" if text else str(index + 1)

    def heading(self, index: int) -> Heading:
        return self.headings[index] if index < len(self.headings) else Heading()

    @cached_property
    def rows(self) -> Block:
        return Block.of(self.sample) if self.body is None else self.body

    def cells(self, index: int) -> Counter[str]:
        """What a column holds, and how often."""
        return self.rows.profiles[index] if index < len(self.rows.profiles) else Counter()

    def count(self, index: int, test: Callable[[str], object]) -> int:
        return sum(count for cell, count in self.cells(index).items() if test(cell))

    @cached_property
    def valued(self) -> set[int]:
        """The columns that hold numbers or times."""

        def is_word(cell: str) -> bool:
            return not (is_value(cell) or is_fault(cell) or is_summary(cell))

        indices = range(min(len(self.rows.profiles), _MOST_COLUMNS))
        return {i for i in indices if self.count(i, is_value) >= max(1, self.count(i, is_word))}

    @cached_property
    def stamped(self) -> set[int]:
        return {index for index in self.valued if 2 * self.count(index, is_stamp) > self.count(index, is_value)}

    @cached_property
    def timed(self) -> list[int]:
        """The columns that hold times of any kind."""
        return [i for i in sorted(self.valued) if i in self.stamped or self.heading(i).words & _TIME_WORDS]


Score = Callable[[Layout], int]  # how many of the wanted columns a layout's headings name


def is_comment(row: Row) -> bool:
    return _COMMENT.match(row.cell(0)) is not None


def is_remark(row: Row) -> bool:
    """A comment, and not data with an id such as #12."""
    return is_comment(row) and not (len(row.cells) > 1 and re.fullmatch(r"#\w{0,3}\d+\w?", row.cell(0)))


def is_rule(row: Row) -> bool:
    return all(map(_RULE.fullmatch, row.filled))


def is_numbering(row: Row) -> bool:
    """Official forms number their columns under the header, and keep the numbers when a column is deleted."""
    cells = row.filled[1:] if row.filled[0] in ("A", "А") else row.filled
    if len(row.filled) < 2 or not all(cell.isdecimal() and len(cell) < 3 for cell in cells):
        return False
    numbers = list(map(int, cells))
    starts_right = numbers[0] == 1 or (numbers[0] < 4 and len(numbers) > 4)
    return (
        starts_right
        and numbers == sorted(set(numbers))
        and numbers[-1] <= 1.5 * len(numbers) + (len(numbers) > 3) - (len(numbers) == 2)
    )


def is_units_remark(row: Row) -> bool:
    """A line such as `Units,bar`."""
    words = words_of(row.cell(0)[:40])
    is_key = "unit" in words and words <= {"unit", "measured", "id", "y", "no", "engineering", "eng"}
    return is_key and len(row.filled) > 1 and not any(map(_is_a_heading, row.filled[1:]))


def _is_a_heading(cell: str) -> bool:
    return not unit_named(cell) and any(map(is_key_word, words_of(cell) - {"gauge", "absolute"}))


@lru_cache(maxsize=16384)
def _is_value(cell: str) -> bool:
    return (
        is_number(from_chainage(cell.lstrip("<>≥≤ ").rstrip("*→↗ "))) or is_stamp(cell) or bool(SIZES.fullmatch(cell))
    )


def is_value(cell: str) -> bool:
    return bool(cell) and len(cell) < 60 and _is_value(str(cell))


def _values_in(row: Row) -> frozenset[int]:
    return frozenset(index for index, cell in enumerate(row.cells[:_MOST_COLUMNS]) if is_value(cell))


def find_layout(rows: list[Row], score: Score, header_line: int | None = None, *, spaced: bool = False) -> Layout:
    """`header_line` is the user's choice, 0 for no header. `spaced` says that the cells were parted by spaces."""
    return _Head([row for row in rows if row.filled], score, spaced).layout(header_line)


class _Head:
    """The first rows of a source, less the empty ones."""

    def __init__(self, rows: list[Row], score: Score, spaced: bool) -> None:
        self.rows, self.score, self.spaced = rows, score, spaced
        self.values = [frozenset[int]() if is_remark(row) else _values_in(row) for row in rows]
        for i in range(1, min(len(rows) - 1, _SAMPLE_ROWS)):  # a row of units may also hold a number, such as a limit
            over_numbers = (rows[i].cell(index) for index in self.values[i + 1])
            if not self.values[i - 1] and not rows[i].cell(0) and any(map(_is_a_unit, over_numbers)):
                self.values[i] = frozenset()

    def layout(self, header_line: int | None) -> Layout:
        rows = self.rows
        chosen = next((i for i, row in enumerate(rows) if row.line == header_line), None)
        if chosen is not None:
            return self._headed(chosen, next((i for i in range(chosen + 1, len(rows)) if self.values[i]), len(rows)))
        starts = [i for i, held in enumerate(self.values) if held and (not i or held != self.values[i - 1])]
        if not starts:
            return self._headed(0, len(rows)) if rows and header_line is None else Layout(above=rows)
        if header_line is not None:
            return self._headless(starts[0])
        return self._best([(self._at(start), self._size(start)) for start in self._worth_trying(starts)])

    def _best(self, sized: list[tuple[Layout, int]]) -> Layout:
        """The first block whose header names the most columns, or with none named, the largest."""
        largest, most = max(sized, key=lambda each: each[1])
        best, best_score = largest, 0
        for layout, size in sized:
            score = self.score(layout) if layout.header_line else 0
            # One word of a preamble, such as `Time`, does not make it the table.
            is_another = [row.cells for row in layout.header[-1:]] != [row.cells for row in largest.header[-1:]]
            is_dwarfed = largest.header_line and most > max(_MUCH_LONGER * size, 10) and is_another
            if score > best_score and not (is_dwarfed and score <= max(1, self.score(largest))):
                best, best_score = layout, score
        return best

    def _worth_trying(self, starts: list[int]) -> list[int]:
        """Those right under words, and the first of each other pattern of values."""
        firsts = {self.values[start]: start for start in reversed(starts)}
        kept = [start for start in starts if not start or not self.values[start - 1] or start in firsts.values()]
        return (
            kept if len(kept) <= _MOST_STARTS else sorted(sorted(kept, key=self._size)[1 - _MOST_STARTS :] + kept[:1])
        )

    def _run(self, start: int) -> list[int]:
        """The rows with values from `start` on, down to the next header."""
        run = []
        for i in range(start, len(self.rows)):
            if self.values[i]:
                run.append(i)
            elif sum(not is_fault(cell) for cell in self.rows[i].filled) > 1 and not is_comment(self.rows[i]):
                break
        return run

    def _size(self, start: int) -> int:
        return sum(len(self.values[start]) for i in self._run(start) if self.values[i] == self.values[start])

    def _at(self, start: int) -> Layout:
        """The layout whose data start at this row."""
        top = start
        while top and not self.values[top - 1] and start - top < _HEADER_DEPTH:
            top -= 1
        if top == start and start and self._could_head(start - 1, start):
            named = self._headed(start - 1, start)
            return named if self.score(named) else self._headless(start)
        worded = [i for i in range(top, start) if not is_rule(self.rows[i]) and not _is_only_units(self.rows[i])]
        worded = [i for i in worded if not is_units_remark(self.rows[i])]
        if len(self.values[start]) > 1:  # one cell over several columns of numbers is a title
            worded = [i for i in worded if len(self.rows[i].filled) > 1 or _is_indented(self.rows[i], self.rows[start])]
        layouts = {i: self._headed(i, start) for i in worded}
        scores = {
            i: (self.score(layout), len(worded) > 1 and self._own_score(i, layout)) for i, layout in layouts.items()
        }
        best = max(worded, key=lambda i: (*scores[i], not is_comment(self.rows[i]), i), default=None)
        if best is not None and scores[best][0]:
            return layouts[best]
        # Words over the numbers are a header even when none is known: taking the columns in order would be a guess.
        width = len(self.rows[start].filled)
        for i in reversed(worded):
            row = self.rows[i]
            if len(row.filled) >= width > 1 or (len(row.filled) >= min(2, width) and not is_comment(row)):
                return layouts[i] if not is_fault(row.filled[0]) else self._headless(start)
        return self._headless(start)

    def _own_score(self, index: int, layout: Layout) -> int:
        """What one row names with no help from its neighbours."""
        alone = [Heading((cell,) if cell else ()) for cell in self._aligned(self.rows[index], layout).cells]
        return self.score(Layout(alone, header_line=layout.header_line, sample=layout.sample, width=layout.width))

    def _could_head(self, index: int, start: int) -> bool:
        """A header may hold numbers, as `Depth,2019,2024` does."""
        row, first = self.rows[index], self.rows[start]
        return (
            len(row.cells) == len(first.cells) and 0 in self.values[start] - self.values[index] and len(row.cells) > 2
        )

    def _sampled(self, start: int) -> Layout:
        sample = [self.rows[i] for i in self._run(start)[:_SAMPLE_ROWS]]
        if len(sample) > 1 and len(sample[0].filled) > 2 and is_numbering(sample[0]):
            del sample[0]

        width = Counter(len(row.cells) for row in sample).most_common(1)[0][0] if sample else 0
        return Layout(sample=sample, width=width)

    def _headless(self, start: int) -> Layout:
        layout, rows = self._sampled(start), self.rows
        # A mistyped row just above the data is to be reported, not taken for a title.
        while start and not is_comment(before := rows[start - 1]):
            shares_values = (
                bool(self.values[start - 1]) and 0 not in layout.valued and len(before.cells) == layout.width
            )
            has_shape = len(before.filled) == len(rows[start].filled) and len(self.values[start - 1]) > 1
            if not (_STARTS_AS_NUMBER.match(before.cell(0)) or is_fault(before.cell(0)) or shares_values or has_shape):
                break
            start -= 1
        layout.first_line = rows[start].line
        if start and _is_only_units(rows[start - 1]):
            start -= 1
            layout.header = [self._aligned(rows[start], layout)]
            layout.headings = _headings(layout.header, layout.width)
        layout.above = rows[:start]
        return layout

    def _headed(self, main: int, start: int) -> Layout:
        layout, rows = self._sampled(start), self.rows
        last = main
        while last + 1 < start and self._continues(last + 1, main, layout):
            last += 1
        first = main
        while first and main - first < 3 and self._groups(first - 1, layout):
            first -= 1
        layout.header = [self._aligned(row, layout) for row in rows[first : last + 1]]
        layout.header_line, layout.first_line = rows[main].line, rows[last].line + 1
        layout.above = rows[:first]
        layout.width = max(len(row.cells) for row in layout.header[main - first :] if not is_rule(row) or main == last)
        layers = [row for row in layout.header if not is_rule(row)]
        # A preamble may give each channel's unit in its column, as LabVIEW's does.
        units = [Row(row.line, ["", *row.cells[1:]]) for row in layout.above if is_units_remark(row)]
        layout.headings = _headings([*layers, *(row for row in units if len(row.filled) > 1)], layout.width)
        return layout

    def _continues(self, index: int, main: int, layout: Layout) -> bool:
        """Whether a row under the header's main row is more of the header."""
        row = self.rows[index]
        if is_rule(row) or (len(row.filled) > 1 and all(map(is_nothing, row.filled))):
            return True
        if all(map(is_unit_cell, row.filled)) and not is_fault(row.text):
            return True
        if is_comment(row) != is_comment(self.rows[main]) or any(is_fault(c) and not is_nothing(c) for c in row.filled):
            return False
        return (len(row.filled) > 1 or _is_indented(row, self.rows[main])) and not _is_like_data(row, layout)

    def _groups(self, index: int, layout: Layout) -> bool:
        """Whether a row over the header gives titles or units to its columns."""
        row, below = self.rows[index], self.rows[index + 1]
        if self.values[index] or is_comment(row) or is_rule(row) or is_units_remark(row):
            return False
        if _is_only_units(row):
            return True
        if below.line - row.line > 1 + sum(cell.count("\n") for cell in row.cells) or len(row.cells) < layout.width:
            return False
        spanned = sum(isinstance(cell, Spanned) for cell in row.cells)
        return len(row.filled) > 1 or _is_indented(row, below) or 0 < spanned < len(below.filled) - 1

    def _aligned(self, row: Row, layout: Layout) -> Row:
        """A row of the header with a cell for each column of the data, where the separator has cut it otherwise."""
        cells = row.cells
        if self.spaced and row.cell(0) in ("#", "%", "//") and len(cells) > layout.width:
            cells = cells[1:]
        if len(cells) > layout.width > 1 and not is_unit_cell(cells[0]):
            joined: list[str] = []
            for cell in cells:  # `Depth, mm,Stress, MPa`
                if joined and _is_a_unit(cell):
                    joined[-1] += ", " + cell
                else:
                    joined.append(cell)
            cells = joined if len(joined) == layout.width else cells
        if self.spaced and len(cells) == layout.width - 1:
            first = layout.sample[0].cells
            for i in range(len(first) - 1):  # one heading over a date and its time of day
                if is_date_alone(first[i]) and is_clock_alone(first[i + 1]):
                    return Row(row.line, [*cells[: i + 1], "", *cells[i + 1 :]])
        return Row(row.line, cells)


def _is_like_data(row: Row, layout: Layout) -> bool:
    """A row whose only number is spoilt still has the words of the rows below it."""
    for index, cell in enumerate(row.cells):
        below = list(layout.cells(index)) if index not in layout.valued else []
        is_flag = parse_flag(cell) is not None and all(parse_flag(other) is not None for other in below)
        if below and not is_nothing(cell) and (cell in below or is_flag):
            return True
    return False


def _is_a_unit(cell: str) -> bool:
    return len(cell) > 1 and unit_named(cell) is not None


def _is_indented(row: Row, other: Row) -> bool:
    return row.cells.index(row.filled[0]) > other.cells.index(other.filled[0])


def _is_only_units(row: Row) -> bool:
    cells = [cell.lstrip("# ") for cell in row.filled if cell != "#"]
    return all(map(is_unit_cell, cells)) and any(map(_is_a_unit, cells))


def _headings(layers: list[Row], width: int) -> list[Heading]:
    """A group's title stands over its first column. Where no merged cell says how far it goes, it runs to the next."""
    parts: list[list[str]] = [[] for _index in range(width)]
    for level, row in enumerate(layers):
        lower = [below for below in layers[level + 1 :] if not all(map(is_unit_cell, below.filled))]
        is_merged = any(isinstance(cell, Spanned) for cell in row.cells)
        group = ""
        for index in range(width):
            cell = row.cell(index)
            if not any(below.cell(index) for below in lower) or is_merged or is_unit_cell(cell):
                group = ""
            elif cell:
                group = cell
            if (text := " ".join((cell or group).split())) and text not in parts[index]:
                parts[index].append(text)
    return [Heading(tuple(own)) for own in parts]
