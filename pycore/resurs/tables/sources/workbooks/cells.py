"""What all workbooks share: a stored value as the text that it means, and merged cells."""

import datetime
import re
import warnings
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Protocol

from resurs.tables.cells.grid import Exact, Row, Scaled, Spanned
from resurs.tables.cells.spellings import means_no_unit, unit_named
from resurs.tables.limits import Unreadable, check_cells_read, check_length
from resurs.words.text import _

Merge = tuple[int, int, int, int]  # the first and last line, from 1, and the first and last column, from 0

PASSWORD = _("The workbook has a password. Save it again without one.")
_PIECE = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|((?i:general)|[Ee][-+]|.)', re.DOTALL)
_RAISED = str.maketrans("-−+0123456789", "⁻⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹")
_LAST_OF_1899 = datetime.date(1899, 12, 31)
_WIDEST_MERGE = 256


class Workbook(Protocol):
    sheets: list[str]
    visible: list[str]

    def rows(self, sheet: str, limit: int | None = None) -> list[Row]:
        """The first `limit` rows that hold anything."""


@contextmanager
def refusing_damage() -> Iterator[None]:
    """The libraries meet a damaged file with any kind of exception, and an unknown extension with a warning."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except (Unreadable, ImportError, MemoryError):
        raise
    except Exception as error:
        raise Unreadable(_("The workbook is damaged. Save it again as xlsx or CSV.")) from error


def gathered(lines: Iterable[tuple[int, list[str]]], limit: int | None) -> list[Row]:
    """The lines that hold anything, without their empty last cells."""
    rows: list[Row] = []
    count = 0
    for line, cells in lines:
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(line, cells))
            count += len(cells)
            check_cells_read(count)
            if len(rows) == limit:
                break
    return rows


def fill_merged(rows: list[Row], merges: Iterable[Merge]) -> None:
    """Put a merged cell's text in each row and column that it covers."""
    lines = [row.line for row in rows]
    for top, bottom, left, right in merges:
        covered = rows[bisect_left(lines, top) : bisect_left(lines, bottom + 1)]
        if covered and covered[0].line == top and (text := covered[0].cell(left)):
            spanned = [Spanned(text)] * min(right - left, _WIDEST_MERGE)
            for row in covered:
                row.cells.extend([""] * (left - len(row.cells)))
                row.cells[left : left + 1 + len(spanned)] = [text, *spanned]


def text_of(value: object, style: str = "General") -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number(value, style)
    if isinstance(value, datetime.datetime) and value.year <= 1900:  # a time, which may have passed 24 hours
        is_shifted = value.year == 1900 and value.month < 3  # Excel counts a 29 February 1900
        value -= datetime.datetime(1899, 12, 31 if is_shifted or value.date() == _LAST_OF_1899 else 30)
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds(), 3), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    check_length(len(text := str(value)))
    return text.strip()


def raised(text: str) -> str:
    """Text that is set as a superscript, so that 10⁷ does not become 107."""
    return text.translate(_RAISED)


def _number(value: float, style: str) -> str:
    """The number with what its format adds to its meaning: a unit, a scale, a prefix or leading zeros."""
    if style.lower() in ("general", "@"):
        return Exact(f"{value:.15g}" if isinstance(value, float) else value)
    prefix, digits, suffix = _format(style)
    text = f"{int(value):0{len(digits)}d}" if set(digits) == {"0"} and value == int(value) else f"{value:.15g}"
    if "%" in digits:
        return Exact(f"{value * 100:.15g} %")
    if unit_named(prefix) and not suffix and len(prefix) > 1:
        prefix, suffix = "", prefix
    if any(letter.isalpha() for letter in prefix):
        return prefix + text + suffix
    thousands = len(re.findall(r",(?=,*(?:\.|$))", digits))
    if thousands and (not suffix or unit_named(suffix)):
        return Scaled(f"{value / 1000**thousands:.15g} {suffix}".strip())
    if thousands or means_no_unit(suffix) or not (unit_named(suffix) or any(letter.isalpha() for letter in suffix)):
        return Exact(text)  # `0,"k"` says what its comma does
    return Exact(f"{text} {suffix}")


@lru_cache(maxsize=256)
def _format(style: str) -> tuple[str, str, str]:
    """The words before the digits of a number format, the digits, and the words after them."""
    prefix = digits = suffix = ""
    for quoted, escaped, currency, code in _PIECE.findall(style):
        if code == ";":
            break
        if code and (code[0] in "0#?.,%Gg" or code[1:] in ("+", "-")):
            digits += code
        elif digits:
            suffix += quoted or escaped or currency or code
        else:
            prefix += quoted or escaped or currency or code
    return prefix.strip(), digits, suffix.strip()
