"""Cells in rows, before they mean anything."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, repeat, zip_longest
from typing import Any, Self

import numpy as np

from resurs.tables.limits import check_cells_read

_CHUNK = 20_000  # rows
_MOST_DISTINCT = 500  # in a chunk of a long column
_SHAPE = str.maketrans("123456789", "0" * 9)
_FIGURES = b"0123456789.,eE+-:/T \n"
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\ufffe\uffff]+")


class Exact(str):
    """A number that a workbook stored as one: it has a decimal point, whatever the text around it has."""


class Scaled(Exact):
    """A number as its cell's format shows it, in thousands or millions."""


class Uncomputed(str):
    """A formula that was saved without its value."""


class Spanned(str):
    """The text of a merged cell, in a column to the right of its first."""


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell and not isinstance(cell, Spanned)]

    @property
    def text(self) -> str:
        return ", ".join(self.filled)

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


class Block:
    """Rows, each a list of cells, with their line numbers. A column is gathered when it is first asked for."""

    def __init__(self, lines: Sequence[int], records: list[Any]) -> None:
        self.lines, self._records = lines, records
        self._columns: dict[int, list[str]] = {}

    @classmethod
    def of(cls, rows: Sequence[Row]) -> "Block":
        return Block([row.line for row in rows], [row.cells for row in rows])

    def __len__(self) -> int:
        return len(self.lines)

    def row(self, index: int) -> Row:
        return Row(self.lines[index], self._records[index])

    def rows(self, indices: Iterable[int] | None = None) -> list[Row]:
        return list(map(self.row, range(len(self)) if indices is None else indices))

    @cached_property
    def breaks(self) -> list[int]:
        """The breaks between cells in each row: one less than its cells."""
        return [len(cells) - 1 for cells in self._records]

    @cached_property
    def profiles(self) -> list[Counter[str]]:
        """How often each cell stands in each column, over all the rows and whatever their order.

        In a long column, one cell stands for all that differ from it only in their digits.
        """
        profiles: list[Counter[str]] = []
        for start in range(0, len(self), _CHUNK):
            for index, tally in enumerate(self._tallies(start)):
                if index == len(profiles):
                    profiles.append(Counter())
                profiles[index].update(tally)
        for profile in profiles:
            del profile[""]
        return profiles

    def _tallies(self, start: int) -> Iterable[Mapping[str, int]]:
        return map(Counter, zip_longest(*self._records[start : start + _CHUNK], fillvalue=""))

    @property
    def is_plain(self) -> bool:
        """Whether it is known that every cell holds figures, and nothing else."""
        return False

    def column(self, index: int) -> list[str]:
        if index not in self._columns:
            self._columns[index] = self._gather(index)
        return self._columns[index]

    def _gather(self, index: int) -> list[str]:
        return [cells[index] if index < len(cells) else "" for cells in self._records]

    def without(self, indices: set[int]) -> Self:
        if not indices:
            return self
        kept = [i for i in range(len(self)) if i not in indices]
        smaller = self._like([self.lines[i] for i in kept], [self._records[i] for i in kept])
        smaller._columns = {index: [cells[i] for i in kept] for index, cells in self._columns.items()}
        return smaller

    def _like(self, lines: list[int], records: list[Any]) -> Self:
        return type(self)(lines, records)


class TextBlock(Block):
    """Rows held as whole lines, which takes a fraction of the memory. Only the columns in use are ever cut out."""

    def __init__(self, lines: Sequence[int], records: list[str], separator: str) -> None:
        super().__init__(lines, records)
        self._separator = separator

    def row(self, index: int) -> Row:
        return Row(self.lines[index], [cell.strip() for cell in self._records[index].split(self._separator)])

    @cached_property
    def breaks(self) -> list[int]:
        return list(map(str.count, self._records, repeat(self._separator)))

    @cached_property
    def _plain_chunks(self) -> dict[int, bool]:
        """By their first rows, whether chunks have figures in every cell."""
        plain = {}
        for start in range(0, len(self), _CHUNK):
            text = "\n".join(["", *self._records[start : start + _CHUNK], ""]).replace(self._separator, "\n")
            plain[start] = _is_figures(text) and self._width(start) is not None
        return plain

    @property
    def is_plain(self) -> bool:
        return all(self._plain_chunks.values())

    def _width(self, start: int) -> int | None:
        """The cells in each row of a chunk, if all have as many."""
        breaks = set(self.breaks[start : start + _CHUNK])
        return breaks.pop() + 1 if len(breaks) == 1 else None

    def _tallies(self, start: int) -> Iterable[Mapping[str, int]]:
        count, is_long = min(_CHUNK, len(self) - start), len(self) > _CHUNK
        if is_long and self._plain_chunks[start]:
            return ({cell: count} for cell in self.row(start).cells)
        columns = self._cut(start, range(max(self.breaks[start : start + _CHUNK]) + 1))
        return map(_by_shape if is_long else Counter, columns)

    def _gather(self, index: int) -> list[str]:
        check_cells_read(len(self) * (len(self._columns) + 1))
        cells: list[str] = []
        for start in range(0, len(self), _CHUNK):
            cells += next(self._cut(start, [index]))
        return cells

    def _cut(self, start: int, indices: Iterable[int]) -> Iterator[list[str]]:
        """These columns of one chunk."""
        mark, lines, width = self._separator, self._records[start : start + _CHUNK], self._width(start)
        whole = mark.join(lines)
        is_trimmed = whole.isascii() and not any(space in whole for space in " \t\n" if space != mark)
        cells = (lines if width == 1 else whole.split(mark)) if width else []
        ragged = [] if width else [line.split(mark) for line in lines]
        for index in indices:
            if width:
                found = cells[index::width] if index < width else [""] * len(lines)
            else:
                found = [parts[index] if index < len(parts) else "" for parts in ragged]
            yield found if is_trimmed else list(map(str.strip, found))

    def _like(self, lines: list[int], records: list[Any]) -> Self:
        return type(self)(lines, records, self._separator)


def _is_figures(text: str) -> bool:
    """Whether each of the cells between these line breaks holds figures, and nothing else."""
    if not text.isascii() or text.encode().translate(None, _FIGURES):
        return False
    codes = np.frombuffer(text.encode(), np.uint8)
    last = codes[:-1][codes[1:] == ord("\n")]
    return bool(((last >= ord("0")) & (last <= ord("9"))).all())


def _by_shape(cells: list[str]) -> Mapping[str, int]:
    if _is_figures("\n".join(["", *cells, ""])):
        return {cells[0]: len(cells)}
    if len(tally := Counter(cells)) <= _MOST_DISTINCT:
        return tally
    shapes = "\x00".join(cells).translate(_SHAPE).split("\x00")
    examples = dict(zip(shapes, cells, strict=False))
    return {examples.get(shape, shape): count for shape, count in Counter(shapes).items()}


def printable(text: str) -> str:
    return _CONTROL.sub(" ", text).strip()


def filled_down(cells: list[str]) -> list[str]:
    def or_above(above: str, cell: str) -> str:
        return cell or above

    return cells if all(cells) else list(accumulate(cells, or_above))


def clipped(cell: str) -> str:
    """A cell, short enough to quote in a message, on one line and with no control codes."""
    cell = " ".join("".join(letter if letter.isprintable() else " " for letter in cell[:200]).split())
    return cell if len(cell) <= 60 else cell[:59] + "…"
