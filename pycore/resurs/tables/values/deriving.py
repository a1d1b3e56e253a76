"""Carrying out a table's conversions: finding what they need, and saying what was done."""

from collections.abc import Iterable
from functools import partial
from itertools import repeat
from typing import Any

from resurs.core.errors import InputError
from resurs.core.inputs import Columns, Constant, Conversion, row_count
from resurs.tables.account import Account, listed
from resurs.tables.choices import Answer
from resurs.tables.columns.remarks import stated_constant
from resurs.tables.values.conversion import Converter
from resurs.words.text import _
from resurs.words.units import Quantity


def derived(read: Columns, converter: Converter) -> Columns:
    """The table's own columns, unless a problem is reported."""
    account, table, columns = converter.account, converter.table, dict(read)
    for conversion in converter.match.way.conversions:
        made = listed([column.label for column in table.columns if column.name in conversion.makes])
        account.notes.append(_("Worked out from {recipe}: {columns}.", recipe=conversion.label, columns=made))
        account.notes += filter(None, [conversion.note])
        columns |= _made(conversion, columns, converter)
        if account.problems:
            return {}
        if conversion.doubt and (doubt := conversion.doubt(columns, account.inputs)):
            account.cautions.append(doubt)
    return {column.name: columns[column.name] for column in table.columns if column.name in columns}


def _made(conversion: Conversion, columns: Columns, converter: Converter) -> Columns:
    account, count = converter.account, row_count(columns)
    given: list[Iterable[Any]] = [columns.get(need.name, [None] * count) for need in conversion.needs] or [range(count)]
    if conversion.constant:
        if (constant := _constant(conversion, conversion.constant, columns, converter)) is None:
            return {}
        converter.constants[conversion.constant.name] = constant
        given.append(repeat(constant))
    if conversion.looks_up:
        given.append(partial(_looked_up, columns, row, account) for row in range(count))
    rows: list[Any] = []
    try:
        rows.extend(map(conversion.work, *given))
    except InputError as error:
        line, reason = account.block.lines[len(rows)], error.problems[0].message
        account.report(_("Line {line}: {reason}", line=line, reason=reason), error.problems[0].field)
        return {}
    made = [rows] if len(conversion.makes) == 1 else map(list, zip(*rows, strict=True))
    return {
        name: list(map(_tidied, cells)) if conversion.needs else cells
        for name, cells in zip(conversion.makes, made, strict=True)
    }


def _tidied(value: Any) -> Any:
    """A number without the litter of binary fractions."""
    return float(f"{value:.15g}") if type(value) is float else value


def _looked_up(columns: Columns, row: int, account: Account, name: str, default: Any) -> Any:
    cell = columns[name][row] if name in columns else None
    return account.case_input(name, default) if cell is None else cell


def _constant(conversion: Conversion, constant: Constant, columns: Columns, converter: Converter) -> float | None:
    """The user's answer, else the case's input, else what the file states or shows."""
    account, note = converter.account, _("{label}: {value}.")
    value = converter.choices.constants.get(constant.name) or account.case_input(constant.name)
    if not value or (value < 0 and constant.above is not None):
        value, line = stated_constant(constant, converter.rows.remarks) or (None, 0)
        note = _("{label}: {value}, from line {line}.", line=line)
    if value is None and constant.evident:
        value, note = constant.evident(columns[conversion.needs[0].name]), _("{label}: {value}, as the values show.")
    if value is not None:
        account.notes.append(note.fill(label=constant.label, value=Quantity(value, constant.unit.key, 7)))
        return float(value)
    if conversion.needs:
        heading = converter.layout.title(converter.place(conversion.needs[0]))
        message = _("Column {heading} cannot be used without one more number: {label}.", heading=heading)
    else:
        message = _("The file has no column of times. Add one, or give one more number: {label}.")
    account.report(message.fill(label=constant.label), None, Answer({constant.name: ...}, constant.label))
    return None
