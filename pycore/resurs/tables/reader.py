"""The stages from a source to a table's columns, and what is told of them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from resurs.core.errors import InputError, refuse
from resurs.core.inputs import Columns, Table, row_count
from resurs.tables.account import ASKED, CHOSEN, DATA, EMPTY, HEADER, TITLE, Account, listed, quoted, spans
from resurs.tables.cells.grid import clipped
from resurs.tables.choices import ENCODINGS, Choices, Reading, Role, Shown
from resurs.tables.columns.matching import Matcher
from resurs.tables.columns.questions import enter_match
from resurs.tables.columns.units import UnitFinder
from resurs.tables.layout.header import Layout
from resurs.tables.limits import Unreadable
from resurs.tables.opening import Opened, open_source
from resurs.tables.rows.screening import Screen
from resurs.tables.rows.sorting import Sorter, check_widths
from resurs.tables.sources.sound import is_sound, read_sound
from resurs.tables.values.conversion import Converter
from resurs.tables.values.deriving import derived
from resurs.tables.values.finishing import finished
from resurs.tables.values.leftovers import Leftovers
from resurs.tables.values.records import Record
from resurs.words.text import Text, _

_DETECT = Choices()
_SHOWN_DATA, _SHOWN_SKIPPED, _SHOWN_COLUMNS = 6, 4, 60


def read_table(source: bytes | str, table: Table, choices: Choices = _DETECT) -> Columns:
    """The table's columns in their stored units. Anything unclear raises an InputError."""
    reading = interpret(source, table, choices)
    if reading.problems:
        raise InputError(*reading.problems)
    return reading.columns


def interpret(
    source: bytes | str,
    table: Table,
    choices: Choices = _DETECT,
    *,
    bare_units: Mapping[str, str] | None = None,
    inputs: Mapping[str, Any] | None = None,
) -> Reading:
    """Read a file's bytes, or a paste, as far as `choices` and the source itself make it plain.

    `bare_units` has the units of a paste's columns that state none; by default, they are the stored units.
    `inputs` are the case's other inputs, for a conversion that needs one.
    Raises InputError only when there are no cells to show.
    """
    try:
        if table.sound and isinstance(source, bytes) and is_sound(source):
            return read_sound(source, table, choices)
        matcher, account = Matcher(table), Account(table, inputs or {})
        return _read(open_source(source, matcher, choices, account), matcher, bare_units, account)
    except Unreadable as error:
        raise refuse(table.name, error.message) from None
    except MemoryError:
        raise refuse(table.name, _("There is not enough memory for this file. Use a shorter record.")) from None


def _read(opened: Opened, matcher: Matcher, bare_units: Mapping[str, str] | None, account: Account) -> Reading:
    table, layout, choices = matcher.table, opened.layout, opened.choices
    account.block = opened.block
    account.enter(layout.above, TITLE)
    account.enter(layout.header, HEADER)
    account.enter(opened.skipped, CHOSEN)
    if choices.header_row and not layout.header_line:
        account.report(_("Line {line} is empty, so it cannot be the header.", line=choices.header_row))

    match = matcher.match(layout, choices)
    enter_match(matcher, match, layout, choices, account)

    (rows := Sorter(layout, match, choices, account)).sort()
    if choices.separator and not opened.shape:
        check_widths(layout, choices.separator, account)
    (screen := Screen(layout, choices, account)).apply()

    finder = UnitFinder(matcher, match, layout, rows.remarks, choices.units, bare_units, account)
    converter = Converter(match, layout, choices, rows, finder, account, screen.groups)
    record = Record(converter, screen.bad)
    columns = record.read() if table.is_record else converter.read_all()
    if not len(account.block):
        account.report(_("The table has no rows of data."))
    columns = {} if account.problems else derived(columns, converter)
    columns = {} if account.problems else finished(converter, columns)
    if columns and not row_count(columns):
        account.report(_("The table has no rows of data."))
    (leftovers := Leftovers(converter, {} if account.problems else columns)).enter()

    problems = account.problems
    understood = replace(
        choices,
        decimal=converter.decimal,
        header_row=layout.header_line,
        columns={**match.places, **{column.name: None for column in match.fields if match.is_absent(column)}},
        units=converter.units,
        date_order=record.date_order or choices.date_order,
        given_as=match.way.key,
        constants={**choices.constants, **converter.constants},
    )
    count = [] if problems else [_("Rows read: {n}.", n=row_count(columns))]
    roles = [account.roles[index] for index in range(layout.width)]
    return Reading(
        understood,
        opened.sheets,
        [layout.heading(index).text for index in range(layout.width)],
        roles,
        _preview(opened, account),
        match.fields,
        {} if problems else columns,
        problems,
        [*count, *_on_the_source(opened), *account.notes, *_on_the_rest(layout, roles, account)],
        account.cautions,
        account.answers,
        screen.groups,
        {DATA: account.block.lines, **account.lines},
        leftovers.labels,
        account.relied_on,
    )


def _on_the_source(opened: Opened) -> list[Text]:
    notes, sheet, encoding = [], opened.choices.sheet, opened.choices.encoding or ""
    if sheet and len(opened.sheets) > 1:
        others = quoted(name for name in opened.sheets if name != sheet)
        notes.append(_("Sheet “{sheet}” is read, and not {others}.", sheet=clipped(sheet), others=others))
    if encoding in ENCODINGS and not encoding.startswith("utf"):
        notes.append(_("Encoding: {encoding}.", encoding=ENCODINGS[encoding]))
    if opened.choices.last_line:
        notes.append(_("Nothing after line {line} is read.", line=opened.choices.last_line))
    return [*notes, *filter(None, [opened.shape])]


def _on_the_rest(layout: Layout, roles: list[Role], account: Account) -> list[Text]:
    """A sentence for each role of the columns and lines that are not read."""
    titles: dict[Role, list[str]] = {}
    for index, role in enumerate(roles):
        if role.kind in ("label", "unused", "filter", "doubt") or (role == EMPTY and layout.heading(index).text):
            titles.setdefault(role, []).append(layout.title(index))
    columns, lines = _("Other columns ({reason}): {columns}."), _("Lines skipped ({reason}): {lines}.")
    return [
        *(columns.fill(reason=role.reason, columns=listed(held, _SHOWN_COLUMNS)) for role, held in titles.items()),
        *(
            lines.fill(reason=role.reason, lines=spans(held))
            for role, held in account.lines.items()
            if role.kind == "unused"
        ),
    ]


def _preview(opened: Opened, account: Account) -> list[Shown]:
    """The header, the first and last rows of data, some lines in each other role, and those with problems."""
    count, block = len(account.block), opened.block
    ends = [*range(min(count, _SHOWN_DATA)), *range(max(_SHOWN_DATA, count - 1), count)]
    shown = [Shown(row.line, row.cells, "data") for row in account.block.rows(ends)]
    for role, rows in account.examples.items():
        kept = rows if len(rows) <= _SHOWN_SKIPPED or role == HEADER else [*rows[:2], *rows[-2:]]
        if role != ASKED:
            kind: Any = "header" if role == HEADER else "skipped"
            shown += [Shown(row.line, row.cells, kind, role.reason) for row in kept if row.filled]
    if faulty := set(list(dict.fromkeys(account.faulty_lines))[:_SHOWN_DATA]):
        rows = block.rows(i for i, line in enumerate(block.lines) if line in faulty)[:_SHOWN_DATA]
        shown = [each for each in shown if each.line not in {row.line for row in rows}]
        shown += [Shown(row.line, row.cells, "problem") for row in rows]
    shown.sort(key=lambda each: each.line)
    return [replace(each, cells=list(map(clipped, each.cells[:_SHOWN_COLUMNS]))) for each in shown]
