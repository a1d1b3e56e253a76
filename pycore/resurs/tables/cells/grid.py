"""Cells in rows, before they mean anything."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, compress, repeat
from operator import itemgetter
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
        for tallies in self._chunks.values():
            for index, tally in enumerate(tallies):
                if index == len(profiles):
                    profiles.append(Counter())
                profiles[index].update(tally)
        for profile in profiles:
            del profile[""]
        return profiles

    def _tallies(self, start: int) -> Iterable[Mapping[str, int]]:
        columns = self._cut(start, range(max(self.breaks[start : start + _CHUNK]) + 1))
        return map(_by_shape if len(self) > _CHUNK else Counter, columns)

    @cached_property
    def _chunks(self) -> dict[int, list[Mapping[str, int]]]:
        return {start: list(self._tallies(start)) for start in range(0, len(self), _CHUNK)}

    def places(self, index: int, test: Callable[[str], object]) -> list[int]:
        """The rows whose cell in a column passes a test, which must not tell one digit from another."""
        found = []
        for start, tallies in self._chunks.items():
            if any(map(test, tallies[index] if index < len(tallies) else [""])):
                cells = next(self._cut(start, [index]))
                passing = set(filter(test, set(cells)))
                found += [row for row, cell in enumerate(cells, start) if cell in passing]
        return found

    def column(self, index: int) -> list[str]:
        if index not in self._columns:
            check_cells_read(len(self) * (len(self._columns) + 1))
            cells = self._columns[index] = []
            for start in range(0, len(self), _CHUNK):
                cells += next(self._cut(start, [index]))
        return self._columns[index]

    def _cut(self, start: int, indices: Sequence[int]) -> Iterator[list[str]]:
        """These columns of one chunk."""
        return _columns_of(self._records[start : start + _CHUNK], indices)

    def without(self, indices: set[int]) -> Self:
        if not indices:
            return self
        kept = bytearray([True]) * len(self)
        for index in indices:
            kept[index] = False
        smaller = self._like(list(compress(self.lines, kept)), list(compress(self._records, kept)))
        smaller._columns = {index: list(compress(cells, kept)) for index, cells in self._columns.items()}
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
        breaks: list[int] = []
        for start in range(0, len(self), _CHUNK):
            lines, mark = self._records[start : start + _CHUNK], self._separator
            # With all but the separators taken out, rows of one width are one pattern repeated.
            bare, count = (
                "\n".join([*lines, ""]).encode(errors="replace").translate(None, _all_but(mark)),
                lines[0].count(mark),
            )
            is_even = bare == f"{mark * count}\n".encode() * len(lines)
            breaks += [count] * len(lines) if is_even else map(str.count, lines, repeat(mark))
        return breaks

    @cached_property
    def _widths(self) -> dict[int, int | None]:
        """The cells in each row of a chunk, if all have as many."""
        breaks = {start: set(self.breaks[start : start + _CHUNK]) for start in range(0, len(self), _CHUNK)}
        return {start: min(counts) + 1 if len(counts) == 1 else None for start, counts in breaks.items()}

    def _tallies(self, start: int) -> Iterable[Mapping[str, int]]:
        lines = self._records[start : start + _CHUNK]
        is_even = len(self) > _CHUNK and self._widths[start]
        if is_even and _is_figures(lines, self._separator):
            return ({cell: len(lines)} for cell in self.row(start).cells)
        return super()._tallies(start)

    def _cut(self, start: int, indices: Sequence[int]) -> Iterator[list[str]]:
        mark, lines, width = self._separator, self._records[start : start + _CHUNK], self._widths[start]
        whole = mark.join(lines)
        if width and width > 4 and len(indices) == 1 and indices[0] < width:  # cut no more than is needed
            index, behind = indices[0], width - indices[0]
            is_nearer_the_end = behind <= index
            parts = (line.rsplit(mark, behind) if is_nearer_the_end else line.split(mark, index + 1) for line in lines)
            columns: Iterable[list[str]] = [list(map(itemgetter(1 if is_nearer_the_end else index), parts))]
        elif width:
            cells = lines if width == 1 else whole.split(mark)
            columns = (cells[index::width] if index < width else [""] * len(lines) for index in indices)
        else:
            columns = _columns_of([line.split(mark) for line in lines], indices)
        is_trimmed = whole.isascii() and not any(space in whole for space in " \t\n" if space != mark)
        return (column if is_trimmed else list(map(str.strip, column)) for column in columns)

    def _like(self, lines: list[int], records: list[Any]) -> Self:
        return type(self)(lines, records, self._separator)


def _columns_of(rows: list[list[str]], indices: Iterable[int]) -> Iterator[list[str]]:
    return ([cells[index] if index < len(cells) else "" for cells in rows] for index in indices)


def _all_but(separator: str) -> bytes:
    return bytes(set(range(256)) - {ord(separator), ord("\n")})


def _is_figures(parts: list[str], separator: str) -> bool:
    """Whether each cell in these parts of a text holds figures, and nothing else."""
    text = separator.join(["", *parts, ""])
    if not text.isascii() or (figures := text.encode()).translate(None, _FIGURES + separator.encode()):
        return False
    codes = np.frombuffer(figures, np.uint8)
    return not ((codes[1:] == ord(separator)) & (codes[:-1] - ord("0") > 9)).any()  # each ends in a digit


def _by_shape(cells: list[str]) -> Mapping[str, int]:
    if _is_figures(cells, "\n") or cells.count(cells[0]) == len(cells):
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
