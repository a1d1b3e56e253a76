"""From a column of cells to a column of values."""

import unicodedata
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from resurs.core.inputs import Choice, Field, Flag, Number
from resurs.tables.account import Account, listed
from resurs.tables.cells.flags import mark_of, outcome_of, parse_flag
from resurs.tables.cells.grid import Uncomputed, clipped, printable
from resurs.tables.cells.numbers import is_number, parse_cell, parse_plain, rescaled
from resurs.tables.cells.vocabulary import is_nothing
from resurs.tables.columns.headings import Names
from resurs.words.text import Text, _
from resurs.words.units import Unit

_STRETCH = 2000  # cells


def read_numbers(
    column: Number,
    cells: list[str],
    lines: Sequence[int],
    unit: Unit,
    decimal: str,
    account: Account,
    may_lack: Callable[[str], bool] | None = None,
) -> list[Any]:
    """Numbers in the column's stored unit. A cell that `may_lack` a number is None, and no problem."""
    stored = column.unit

    def converted(values: list[float], given: Unit) -> list[float]:
        # The atmosphere comes off a pressure, but not off its range or its scatter.
        return rescaled(values, given.size / stored.size, given.zero if column.wording.notation == "gauge" else 0)

    def parse(cell: str) -> float | None:
        value, own_unit = parse_cell(cell, decimal) or (None, None)
        if value is None or (own_unit and own_unit.dimension != stored.dimension):
            return None
        return converted([value], own_unit or unit)[0]

    def complain(cell: str) -> Text:
        if parse_cell(cell, decimal):
            return _("Line {line}: the unit of “{value}” does not suit this column.")
        if is_number(cell):
            return _(
                "Line {line}: “{value}” does not have the decimal sign “{sign}”. Use one decimal sign throughout.",
                sign=decimal,
            )
        return _("Line {line}: “{value}” is not a number. Correct it or delete the line.")

    values: list[Any] = []
    for start in range(0, len(cells), _STRETCH):
        stretch = slice(start, start + _STRETCH)
        plain = parse_plain(cells[stretch], decimal)
        if plain is None:
            values += _read(column, cells[stretch], lines[stretch], parse, complain, account, may_lack)
        else:
            values += converted(plain, unit)
        if account.full:
            break
    return values


def read_flags(
    column: Flag,
    cells: list[str],
    lines: Sequence[int],
    legend: Mapping[str, bool],
    account: Account,
    *,
    is_paired: bool,
) -> list[Any]:
    """A word for an outcome, or a mark that the `legend` explains, means the same under any heading.

    Run-outs may be marked alone. So may failures, if the run-outs have a column too: then it `is_paired`.
    """
    marks_survivors = column.wording.yes_means == "run-out"
    names_runouts = any(outcome_of(cell) is False for cell in set(cells))

    @lru_cache(maxsize=256)
    def parse(cell: str) -> bool | None:
        failed = legend.get(mark_of(cell), outcome_of(cell))
        if cell in ("F", "f"):  # a failure beside S or RO, and false beside T
            return not marks_survivors if names_runouts else False if "T" in cells else None

        if names_runouts and len(cell) > 4 and is_number(cell):
            failed = True  # a life, where the others say `runout`

        return parse_flag(cell) if failed is None else failed != marks_survivors

    if (marks_survivors or is_paired) and not any(parse(cell) is False for cell in cells if cell):
        cells = [cell or "0" for cell in cells]
    complaint = _("Line {line}: “{value}” is neither yes nor no. Write yes or no.")
    return _read(column, cells, lines, parse, lambda cell: complaint, account)


def read_words(own: Names, cells: list[str], lines: Sequence[int], account: Account) -> list[Any]:
    """Choices and plain text."""
    if not isinstance(column := own.column, Choice):
        return _read(column, cells, lines, _as_written, lambda cell: EMPTY_CELL, account)
    complaint = _("Line {line}: “{value}” is not one of: {options}.", options=listed(list(column.options.values())))
    return _read(column, cells, lines, lru_cache(maxsize=256)(own.option_of), lambda cell: complaint, account)


def _as_written(cell: str) -> str | None:
    """Text without the apostrophe that keeps a spreadsheet from running it."""
    if cell in ("-", "–", "—", "n/a"):
        return None
    is_guarded = cell[0] == "'" and cell[1:].lstrip().startswith(("=", "+", "-", "@"))
    return unicodedata.normalize("NFC", printable(cell[1:] if is_guarded else cell)) or None


EMPTY_CELL = _("Line {line}: {column} is empty. Fill it in or delete the line.")


def _read(
    column: Field,
    cells: list[str],
    lines: Sequence[int],
    parse: Callable[[str], object],
    complain: Callable[[str], Text],
    account: Account,
    may_lack: Callable[[str], bool] | None = None,
) -> list[Any]:
    values: list[Any] = []
    for cell, line in zip(cells, lines, strict=True):
        is_formula = isinstance(cell, Uncomputed)
        value = parse(cell) if cell and not is_formula else None
        values.append(value)
        if value is not None or (not column.required and is_nothing(cell)):
            continue
        if is_formula:
            message = _(
                "Line {line}: the formula “{value}” has no saved value. Recalculate the workbook and save it again."
            )
        elif may_lack and may_lack(cell):
            continue
        else:
            message = complain(cell) if cell else EMPTY_CELL
        account.report(message.fill(line=line, value=clipped(cell), column=column.label), column.name)
        if account.full:
            break
    return values
