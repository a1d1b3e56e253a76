"""From text to cells."""

import csv
import re

from resurs.tables.cells.grid import Block, Row, TextBlock
from resurs.tables.cells.spellings import unit_named
from resurs.tables.choices import ONE_COLUMN, SEPARATORS
from resurs.tables.limits import MAX_LINE, Unreadable, check_length, check_shape
from resurs.words.text import _

_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060"
_CELL_BREAK = "\x1f"  # parts the cells of a line once its quotation marks or its runs of spaces are gone
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t ]*', re.IGNORECASE)
_TOKEN = re.compile(r'"([^"]*)"|((?:[^ \t]+ ?± ?)?[^ \t]+(?:(?<=\d) [AP]M\b)?)')
_NEEDS_TOKENS = re.compile(r'["±\xa0\u202f\u2009]|\d [AP]M')
_HAS_NUMBER = re.compile(r"(?:^|\s)[-+−]?[.,]?\d")
_WIDE_GAP = re.compile(r"[ \t]{2,}|\t")
_SAMPLE, _CHUNK = 200, 20_000


def lines_of(text: str) -> tuple[list[str], str | None]:
    """The lines, and the separator that a first line such as `sep=;` declares."""
    for character in _INVISIBLE + _CELL_BREAK:
        text = text.replace(character, "")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.rstrip("\x00\x1a").rstrip("\n")
    rows = text.count("\n") + 1
    check_shape(rows, max(map(text.count, ",;\t|")))
    for start in range(0, len(text), MAX_LINE):  # any longer line covers one of these places
        end = text.find("\n", start)
        check_length((len(text) if end < 0 else end) - text.rfind("\n", 0, start) - 1)
    lines = text.split("\n")
    declared = _DECLARATION.fullmatch(lines[0])
    if declared and declared[1] in SEPARATORS:
        lines[0] = ""
        return lines, declared[1]
    return lines, None


def likely_separators(lines: list[str]) -> list[str]:
    """Separators worth trying on these first lines, the likeliest first."""
    filled = [line.strip() for line in lines if line.strip(" \t;,") and not line.startswith("#")]
    counts = {mark: sum(mark in line for line in filled) for mark in "\t;|"}
    common = [mark for mark, count in counts.items() if 2 * count > len(filled)]
    rare = [mark for mark in ",\t;| " if mark not in common and any(mark in line for line in lines)]
    return [*common, ONE_COLUMN, *rare]


def split_rows(lines: list[str], separator: str, first: int = 1, *, strict: bool = False) -> list[Row]:
    """Rows of trimmed cells. With `strict`, a quotation mark that would swallow the rows after it is refused."""
    if separator == " ":
        return [Row(number, _split_at_spaces(line)) for number, line in enumerate(lines, first)]
    if separator == ONE_COLUMN:
        return [Row(number, [_unquoted(line.strip())]) for number, line in enumerate(lines, first)]
    numbers, records = _records(lines, separator, first, strict=strict)
    return TextBlock(numbers, records, _CELL_BREAK).rows()


def split_block(lines: list[str], separator: str, first: int) -> Block:
    """The lines from number `first` on."""
    lines = lines[first - 1 :]
    numbers = range(first, first + len(lines))
    if separator == " ":
        check_shape(len(lines), len(lines) * min((len(line.split()) for line in lines[:_SAMPLE]), default=0))
        return TextBlock(numbers, list(map(_rejoined, lines)), _CELL_BREAK)
    if not any('"' in "".join(lines[i : i + _CHUNK]) for i in range(0, len(lines), _CHUNK)):
        return TextBlock(numbers, lines, _CELL_BREAK if separator == ONE_COLUMN else separator)
    if separator == ONE_COLUMN:
        return TextBlock(numbers, [_unquoted(line.strip()) for line in lines], _CELL_BREAK)
    return TextBlock(*_records(lines, separator, first, strict=True), _CELL_BREAK)


def _rejoined(line: str) -> str:
    is_plain = line[-1:].isdigit() and not _NEEDS_TOKENS.search(line)
    return _CELL_BREAK.join(line.split() if is_plain else _split_at_spaces(line))


def _records(lines: list[str], separator: str, first: int, *, strict: bool) -> tuple[list[int], list[str]]:
    """The line on which each record starts, and its cells without their quotation marks."""
    numbers: list[int] = []
    records: list[str] = []
    start = 0
    while start < len(lines):
        following = (lines[i] + "\n" for i in range(start, len(lines)))
        reader = csv.reader(following, delimiter=separator, skipinitialspace=True, strict=True)
        used = 0
        try:
            for cells in reader:
                if reader.line_num > used + 1 and lines[start + used].startswith("#"):
                    break  # a comment with a stray quotation mark
                numbers.append(first + start + used)
                records.append(_CELL_BREAK.join(cells))
                used = reader.line_num
            else:
                break
        except csv.Error:
            line = lines[start + used]
            if strict and line.count('"') % 2 and not line.startswith("#"):
                message = _(
                    "Line {line} has a quotation mark that is not closed. Remove it.", line=first + start + used
                )
                raise Unreadable(message) from None
        numbers.append(first + start + used)
        records.append(_CELL_BREAK.join(_lenient(lines[start + used], separator)))
        start += used + 1
    return numbers, records


def _lenient(line: str, separator: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return line.split(separator)


def _unquoted(cell: str) -> str:
    return cell[1:-1].strip() if len(cell) > 1 and cell[0] == cell[-1] == '"' and cell.count('"') == 2 else cell


def _split_at_spaces(line: str) -> list[str]:
    tokens = [quoted or bare for quoted, bare in _TOKEN.findall(line)]
    if '"' in line or _HAS_NUMBER.search(line):
        return tokens
    spaced = _WIDE_GAP.split(line.strip())
    if len(spaced) > 1:
        return spaced
    headings: list[str] = []
    for token in tokens:
        if headings and _continues(headings[-1], token):
            headings[-1] += " " + token
        else:
            headings.append(token)
    return headings


def _continues(heading: str, token: str) -> bool:
    """Whether `token` is the unit of `heading`, as in `Depth (mm)` or `Depth, mm`, and not the next heading."""
    if heading[0] in "([" or unit_named(heading):
        return False
    return token[0] in "([" or heading.endswith(",") or (len(token) > 1 and unit_named(token) is not None)
