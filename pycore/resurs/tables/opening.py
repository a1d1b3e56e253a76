"""Stages 1 and 2 together: the sheet of a workbook, or the encoding and separator of a text, that holds the table."""

import re
from dataclasses import dataclass, field, replace

from resurs.tables.account import Account
from resurs.tables.cells.grid import Block, Row, clipped
from resurs.tables.cells.spellings import is_unit_cell
from resurs.tables.choices import ENCODINGS, ONE_COLUMN, SEPARATORS, Answer, Choices
from resurs.tables.columns.matching import Matcher
from resurs.tables.layout import shapes
from resurs.tables.layout.header import Layout, find_layout, is_value
from resurs.tables.limits import EMPTY, Unreadable, check_size
from resurs.tables.sources.decoding import decode
from resurs.tables.sources.splitting import likely_separators, lines_of, split_block, split_rows
from resurs.tables.sources.workbooks import Workbook, is_workbook, open_workbook
from resurs.words.text import Text, _

# The table is sought in so many lines; then, under a long preamble, in more.
_HEAD, _LONG_HEAD = 300, 5000
_STARTS_AS_DATA = re.compile(r"""[\s"',;]*[-+−]?[.,]?\d|\s*$""")
_GLUED_NUMBER = re.compile(r"\d[,;\t]\S|\S[,;\t]-?\d")
_GLUED_NAME = re.compile(r"[,;\t]([^\s,;][^,;\t]*)")
_DETECT = Choices()


@dataclass(frozen=True)
class Opened:
    choices: Choices
    layout: Layout
    block: Block = field(default_factory=lambda: Block([], []))
    sheets: list[str] = field(default_factory=list)
    shape: Text | None = None  # how it was laid out, if not in rows
    skipped: list[Row] = field(default_factory=list)  # the lines over the data that the user chose to skip


def open_source(source: bytes | str, matcher: Matcher, choices: Choices, account: Account) -> Opened:
    check_size(len(source))
    if isinstance(source, bytes) and is_workbook(source):
        return _open_workbook(open_workbook(source), matcher, replace(choices, encoding=None, separator=None), account)
    check_size(len(source), text=True)
    encoding = None
    if isinstance(source, bytes):
        source, encoding = decode(source, choices.encoding if choices.encoding in ENCODINGS else None)
    lines, declared = lines_of(source)
    del source
    return _open_text(lines, declared, matcher, replace(choices, sheet=None, encoding=encoding))


def _open_text(lines: list[str], declared: str | None, matcher: Matcher, choices: Choices) -> Opened:
    if not any(line.strip(" \t,;") for line in lines):
        raise Unreadable(EMPTY)
    lines = lines[: choices.last_line] if choices.last_line and not choices.sideways else lines
    given = choices.separator if choices.separator in SEPARATORS else declared
    for length in (_HEAD, _LONG_HEAD):
        head = lines[: length + max(0, choices.header_row or 0)]
        separators = [given] if given else likely_separators(head)
        separator, layout = _best_split(head, separators, matcher, choices)
        ends_in_data = all(map(_STARTS_AS_DATA.match, head[-20:]))
        if len(lines) == len(head) or ends_in_data or (len(layout.sample) > 20 and matcher.score(layout)):
            break
    skipped = _skipped(split_rows(head[: layout.first_line], separator), layout, choices)
    upright = Opened(replace(choices, separator=separator), layout, skipped=skipped)
    if _needs_reshaping(upright, matcher) and len(lines) <= _LONG_HEAD:
        for mark in sorted(separators, key=lambda mark: mark != separator):
            if reshaped := _reshaped(split_rows(lines, mark), matcher, replace(choices, separator=mark), layout):
                return reshaped
    return _finished(upright, split_block(lines, separator, layout.first_line))


def _best_split(head: list[str], separators: list[str], matcher: Matcher, choices: Choices) -> tuple[str, Layout]:
    tried = []
    for mark in separators:
        rows = _unskipped(split_rows(head, mark), choices)
        layout = find_layout(rows, matcher.score, choices.header_row, spaced=mark == " ")
        if _is_sure(layout, mark) and len(layout.sample) > 1 and matcher.score(layout):
            return mark, layout
        tried.append((mark, layout))
    return max(tried, key=lambda each: _fit(each[1], matcher, each[0]))


def _is_sure(layout: Layout, separator: str) -> bool:
    """Unlike a comma or a space, these never stand inside a number."""
    return separator in "\t;|" and 2 * sum(len(row.cells) > 1 for row in layout.sample) > len(layout.sample)


def _unskipped(rows: list[Row], choices: Choices) -> list[Row]:
    return [row for row in rows if row.line not in choices.skip_lines] if choices.skip_lines else rows


def _skipped(rows: list[Row], layout: Layout, choices: Choices) -> list[Row]:
    return [row for row in rows if row.line in choices.skip_lines and row.line < layout.first_line]


def _finished(upright: Opened, block: Block) -> Opened:
    layout = upright.layout.over(block, is_sheet=upright.choices.separator is None)
    if apart := shapes.with_sizes_apart(layout, block):
        layout, block = apart[0].over(apart[1]), apart[1]
    return replace(upright, layout=layout, block=block)


def _fit(layout: Layout, matcher: Matcher, separator: str) -> tuple[float, ...]:
    """How well a separator serves: first by the numbers that it sets free, then by the headings over them."""
    sample = layout.sample
    names = next((row.cells for row in layout.header if row.line == layout.header_line), [])
    ends_in_a_unit = separator == "," and len(names) == 2 and is_unit_cell(names[1]) and len(names[1]) > 1
    if not sample or (ends_in_a_unit and matcher.score(layout) < 2):
        return 0, not sample and matcher.score(layout)  # `Stress, MPa` is one heading
    is_sure = _is_sure(layout, separator)
    glued_rows = sum(any(_GLUED_NUMBER.search(cell) and not is_value(cell) for cell in row.cells) for row in sample)
    has_glued_names = separator in (ONE_COLUMN, " ") and any(
        not is_unit_cell(after) or is_unit_cell(name.partition(",")[0])
        for name in names + [row.cell(0) for row in layout.above[-1:] if _is_comma_pair(row, sample)]
        for after in _GLUED_NAME.findall(name)
    )
    is_clean = 2 * glued_rows <= len(sample) and not has_glued_names
    share = 0.0
    for row in sample:
        is_whole = len(row.cells) == layout.width or (separator != " " and not any(row.cells[layout.width :]))
        share += is_whole * sum(map(is_value, row.filled)) / len(row.filled) / len(sample)
    named = matcher.score(layout) if layout.header_line else 0
    is_complete = not matcher.match(layout, _DETECT).missing
    return 1, is_sure and len(sample) > 1, is_clean, named, is_sure, min(len(sample), 3), round(share, 6), is_complete


def _is_comma_pair(row: Row, sample: list[Row]) -> bool:
    """Whether a line over one column of `1,5` could as well head two columns."""
    return row.cell(0).count(",") == 1 and all(each.cell(0).count(",") == 1 for each in sample)


def _needs_reshaping(upright: Opened, matcher: Matcher) -> bool:
    choices = upright.choices
    if choices.sideways is False and matcher.table.kind != "surface":
        return False
    return (
        bool(choices.sideways) or not upright.layout.header_line or not matcher.match(upright.layout, choices).settled
    )


def _reshaped(rows: list[Row], matcher: Matcher, choices: Choices, upright: Layout) -> Opened | None:
    """The table as a matrix, a grid of marks or on its side, if it is one of these."""
    table = matcher.table
    if table.matrix and (found := shapes.from_matrix(rows, table, swapped=bool(choices.sideways))):
        shape = _("Read as a matrix, with the coordinates along its edges.")
        return _finished(Opened(choices, found[0], shape=shape), found[1])
    if table.kind == "surface":
        return None
    titles, turned = shapes.on_its_side(rows)
    if table.kind == "tests" and (found := shapes.from_marks(rows, table) or shapes.from_marks(turned, table)):
        return _finished(
            Opened(choices, found[0], shape=_("Read as a grid of marks, one for each specimen.")), found[1]
        )
    turned = turned[: choices.last_line]
    layout = find_layout(_unskipped(turned[:_HEAD], choices), matcher.score, choices.header_row)
    is_whole = not matcher.match(layout, _DETECT).missing and len(layout.sample) > 1
    is_named = layout.header_line and matcher.score(layout) > matcher.score(upright) * bool(upright.header_line)
    is_better = is_named and (is_whole or matcher.score(layout) > 1)
    if not (choices.sideways or is_better or (is_whole and table.kind == "history" and shapes.is_one_long_row(rows))):
        return None
    layout.above += titles
    shape = _("The table lies on its side, so its lines are the file's columns.")
    return _finished(Opened(replace(choices, sideways=True), layout, shape=shape), _below(turned, layout))


def _below(rows: list[Row], layout: Layout) -> Block:
    return Block.of([row for row in rows if row.line >= layout.first_line])


def _open_sheet(rows: list[Row], matcher: Matcher, choices: Choices) -> Opened:
    if choices.last_line and not choices.sideways:
        rows = [row for row in rows if row.line <= choices.last_line]
    for length in (_HEAD, _LONG_HEAD):
        head = _unskipped(rows[: length + max(0, choices.header_row or 0)], choices)
        upright = Opened(choices, find_layout(_padded(head), matcher.score, choices.header_row))
        if len(rows) <= length or not matcher.match(upright.layout, choices).missing:
            break
    upright = replace(upright, skipped=_skipped(rows[:_LONG_HEAD], upright.layout, choices))
    may_reshape = len(rows) <= _LONG_HEAD and _needs_reshaping(upright, matcher)
    reshaped = _reshaped(_padded(rows), matcher, choices, upright.layout) if may_reshape else None
    return reshaped or _finished(upright, _below(rows, upright.layout))


def _padded(rows: list[Row]) -> list[Row]:
    """Rows of one length, as a sheet shows them."""
    width = max((len(row.cells) for row in rows), default=0)
    return [Row(row.line, row.cells + [""] * (width - len(row.cells))) for row in rows] if width < 1000 else rows


def _open_workbook(book: Workbook, matcher: Matcher, choices: Choices, account: Account) -> Opened:
    sheet, is_asked = choices.sheet, False
    if sheet not in book.sheets:
        likely = _likely_sheets(book, matcher)
        is_asked = sheet is not None or len(likely) > 1
        offered = [Answer({"sheet": name}, _("Read sheet “{sheet}”.", sheet=clipped(name))) for name in likely]
        if sheet is not None:
            account.report(
                _("The workbook has no sheet “{sheet}”. Choose another.", sheet=clipped(sheet)), None, *offered
            )
        elif is_asked:
            message = _("Several sheets could hold this table: {sheets}. Choose one, or save it as a file of its own.")
            account.report(message.fill(sheets=", ".join(map(clipped, likely))), None, *offered)
        sheet = likely[0]
    assert sheet is not None
    opened = _open_sheet(book.rows(sheet), matcher, choices)
    return replace(opened, choices=replace(opened.choices, sheet=None if is_asked else sheet), sheets=book.sheets)


def _likely_sheets(book: Workbook, matcher: Matcher) -> list[str]:
    """Those that have all the columns or nearly all. With none such, the one that comes nearest."""
    heads = {name: rows for name in book.visible if (rows := book.rows(name, _HEAD))}
    if not heads:
        raise Unreadable(EMPTY)
    if len(heads) == 1:
        return list(heads)
    scores, likely = {}, []
    for name, rows in heads.items():
        try:
            layout = _open_sheet(rows, matcher, _DETECT).layout
        except Unreadable:  # it has the table's shape, and a fault
            likely.append(name)
            continue
        match, scores[name] = matcher.match(layout, _DETECT), matcher.score(layout)
        required = [column.name for column in match.fields if column.required]
        found = sum(bool(match.candidates.get(column)) or column in match.doubtful for column in required)
        is_a_few_notes = not scores[name] and len(layout.sample) < 5
        if layout.sample and 3 * found >= 2 * len(required) and not is_a_few_notes:
            likely.append(name)
    return likely or [max(scores, key=lambda name: scores[name])]
