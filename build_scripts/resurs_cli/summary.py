"""A Result as plain text, for `resurs run`. Nothing that a file or a case holds can steer the terminal."""

import textwrap
from collections.abc import Mapping

from resurs.cases.origins import Origin
from resurs.core.errors import InputError
from resurs.core.result import STATUS_LABELS, Result, Sheet
from resurs.display.sections import with_unit
from resurs.words.text import _
from resurs.words.units import Quantity

_MAX_ROWS = 40
_WIDTH = 100


def one_line(text: object) -> str:
    """`text` with a space for each line break, escape code and other character that does not print.

    >>> one_line("a\\nb\\x1b[2J")
    'a b [2J'
    """
    return "".join(letter if letter.isprintable() else " " for letter in str(text))


def refusal(error: InputError) -> str:
    """A line for each problem."""
    return "\n".join(map(one_line, error.problems))


def summary(title: str, result: Result, origins: Mapping[str, Origin] | None = None) -> str:
    answer = [_wrapped(result.decision), *(_wrapped(f"! {caution}", "  ") for caution in result.cautions)]
    blocks = [one_line(title), "\n".join([*answer, _wrapped(result.accuracy)] if result.accuracy else answer)]
    blocks.append(_aligned([[entry.label, entry.shown(), entry.name] for entry in result.entries]))
    blocks += map(_sheet, result.sheets)
    blocks.append("\n".join(_wrapped(f"[{STATUS_LABELS[c.status]}] {c.message}", "  ") for c in result.checks))
    blocks += (_wrapped(f"{name}: {origin.described()}", "  ") for name, origin in (origins or {}).items())
    return "\n\n".join(filter(None, blocks))


def _wrapped(text: object, indent: str = "") -> str:
    # Spaces that must not break become plain ones only after the wrapping.
    glued = "\u00a0".join(map(one_line, str(text).replace("\u202f", "\u00a0").split("\u00a0")))
    return textwrap.fill(glued, _WIDTH, subsequent_indent=indent).replace("\u00a0", " ")


def _sheet(sheet: Sheet) -> str:
    columns = [column for column in sheet.columns if not column.is_empty]
    rows: list[list[object]] = [[with_unit(column.label, column.unit) for column in columns]]
    for row in range(min(len(sheet), _MAX_ROWS)):
        cells = (column.shown(row) for column in columns)
        rows.append([cell.number() if isinstance(cell, Quantity) else cell for cell in cells])
    rest = [str(_("Rows in all: {n}. --json gives them all.", n=len(sheet)))] if len(sheet) > _MAX_ROWS else []
    return "\n".join([one_line(sheet.title), _aligned(rows), *rest])


def _aligned(cells: list[list[object]]) -> str:
    rows = [list(map(one_line, row)) for row in cells]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
