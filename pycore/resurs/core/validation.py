"""From a case's inputs as given to the values a method computes with, or to every reason why not."""

import operator
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from resurs.core.errors import InputError, Problem
from resurs.core.inputs import Choice, Columns, Either, Field, Flag, Number, Table, Values, Words, row_count
from resurs.core.method import Method
from resurs.words.numerals import is_ambiguous, parse_typed
from resurs.words.text import Text, _
from resurs.words.units import Quantity

# No input of any method comes near these. They keep powers and products of inputs inside the floating-point range.
_LARGEST, _SMALLEST = 1e15, 1e-30
_MAX_PROBLEMS_A_COLUMN = 20


class Validated(NamedTuple):
    values: dict[str, Any]  # numbers as floats, tables as arrays by column, and None for what is unused or left out
    unused: dict[str, Text]  # what is stated but does not apply, with the reason


def settings(method: Method, inputs: Values, chosen: Mapping[str, str] | None = None) -> dict[str, Any]:
    """The inputs with defaults filled in, and each `Either`'s option: the one stated, else `chosen`, else the first."""
    values = {field.name: inputs.get(field.name, field.default) for field in method.fields}
    for field in method.fields:
        if isinstance(field, Either):
            fallback = (chosen or {}).get(field.name, next(iter(field.options)))
            values[field.name] = next(iter(_stated(field, inputs)), fallback)
    return values


def used_fields(method: Method, values: Values) -> list[Field]:
    """The fields that matter to a case with these `settings`."""
    idle = _idle_fields(method, values)
    return [field for field in method.fields if field.name not in idle]


def unused_inputs(method: Method, inputs: Values, chosen: Mapping[str, str] | None = None) -> dict[str, Text]:
    """What the case states but does not use, each with the reason."""
    return _stated_among(_idle_fields(method, settings(method, inputs, chosen)), method, inputs)


def _stated_among(idle: Mapping[str, Text], method: Method, inputs: Values) -> dict[str, Text]:
    stated = {name: reason for name, reason in idle.items() if inputs.get(name) is not None}
    for table in (field for field in method.fields if isinstance(field, Table) and field.name not in idle):
        only_reading = _("It could serve only to convert “{table}” when its file was read.", table=table.label)
        stated |= {name: only_reading for name in table.converted_with if name in stated}
    return stated


def _idle_fields(method: Method, values: Values) -> dict[str, Text]:
    """The reason for each field that does not matter to a case with these `settings`."""
    idle: dict[str, Text] = {}
    for field in method.fields:
        if field.name not in idle and field.when and not field.when.holds(values):
            idle[field.name] = field.when.reason
        if isinstance(field, Either):
            for key, (_label, names) in field.options.items():
                if field.name in idle or key != values[field.name]:
                    idle |= dict.fromkeys(names, idle.get(field.name, _("Another option is chosen.")))
    return idle


def validate(method: Method, inputs: Values, chosen: Mapping[str, str] | None = None) -> Validated:
    values = settings(method, inputs, chosen)
    idle = _idle_fields(method, values)
    problems: list[Problem] = []
    for field in method.fields:
        name, value = field.name, values[field.name]
        if isinstance(field, Either):
            if len(stated := _stated(field, inputs)) > 1:
                names = [next(n for n in field.options[key][1] if n in inputs) for key in stated]
                problems.append(Problem(names[1], _("Give either this or {other}, not both.", other=names[0])))
        elif value is None:
            if field.required and name not in idle:
                problems.append(Problem(name, _missing(method, field, chosen)))
        elif isinstance(field, Table):
            values[name] = _table(field, value, problems)
        else:
            converted, faults = _column(field, [value])
            problems.extend(Problem(name, fault) for _row, fault in faults)
            values[name] = converted.item() if isinstance(converted, np.ndarray) else converted[0]
            if isinstance(field, Number) and field.whole and not faults:
                values[name] = int(values[name])
    if problems:
        raise InputError(*problems)
    applied = {name: None if name in idle else value for name, value in values.items()}
    return Validated(applied, _stated_among(idle, method, inputs))


def require_increasing(
    table: str, column: str, values: NDArray[np.float64], rows: NDArray[np.intp] | None = None
) -> None:
    """Refuse a column that repeats a value or turns back. `rows` are the values' places in the table, from 0."""
    for i in np.flatnonzero(np.diff(values) <= 0)[:1] + 1:
        before, row = (int(j if rows is None else rows[j]) + 1 for j in (i - 1, i))
        repeated = values[i] == values[i - 1]
        message = _("Repeats row {n}.", n=before) if repeated else _("Must be greater than in row {n}.", n=before)
        raise InputError(Problem(table, message, row, column))


def _stated(field: Either, inputs: Values) -> list[str]:
    return [key for key, (_label, names) in field.options.items() if any(name in inputs for name in names)]


def _missing(method: Method, field: Field, chosen: Mapping[str, str] | None) -> Text:
    for either in method.fields:
        if chosen is None and isinstance(either, Either):
            lists = [names for _label, names in either.options.values()]
            others = [names[0] for names in lists if names and field.name not in names]
            if others and len(others) < len(lists) and any(names[:1] == (field.name,) for names in lists):
                return _("A value is needed, or else give {others}.", others=" / ".join(others))
    return _("The table has no rows.") if isinstance(field, Table) else _("A value is needed.")


def _table(table: Table, columns: Columns, problems: list[Problem]) -> dict[str, Any]:
    count = row_count(columns)
    if count < table.min_rows:
        problems.append(Problem(table.name, _("Too few rows: the least is {n}.", n=table.min_rows)))
    converted = {}
    for column in table.columns:
        converted[column.name], faults = _column(column, columns.get(column.name) or [None] * count)
        problems.extend(Problem(table.name, fault, row + 1, column.name) for row, fault in faults)
    return converted


def _column(field: Field, cells: list[Any]) -> tuple[Any, list[tuple[int, Text]]]:
    """The cells converted, and the first faults by row. Empty optional cells are NaN, False or ""."""
    if field.default is not None:
        cells = [field.default if cell is None else cell for cell in cells]
    faults: list[tuple[int, Text]] = []
    if not (isinstance(field, Number) and set(map(type, cells)) <= {int, float}):
        found = ((row, fault) for row, cell in enumerate(cells) if (fault := _wrong_kind(field, cell)))
        faults = list(islice(found, _MAX_PROBLEMS_A_COLUMN))
    if isinstance(field, Number):
        numbers = np.array([c if type(c) in (int, float) else None for c in cells] if faults else cells, dtype=float)
        return numbers, faults + list(islice(_out_of_bounds(field, numbers), _MAX_PROBLEMS_A_COLUMN))
    if isinstance(field, Flag):
        return np.array([bool(cell) for cell in cells], dtype=bool), faults
    return ["" if cell is None else str(cell) for cell in cells], faults


def _wrong_kind(field: Field, cell: object) -> Text | None:
    if cell is None:
        return _("A value is needed.") if field.required else None
    if isinstance(field, Choice) and cell not in field.options:
        return _("Must be one of: {options}.", options=", ".join(field.options))
    if isinstance(field, Flag) and cell not in (True, False):
        return _("Must be true or false.")
    if isinstance(field, Words) and isinstance(cell, bool):
        return _("Must be text.")
    if not isinstance(field, Number) or type(cell) in (int, float):
        return None
    text = str(cell)[:40]
    if is_ambiguous(text):
        return _(
            "“{text}” can be read two ways. Write {whole} or {decimal}.",
            text=text,
            whole=text.replace(",", ""),
            decimal=text.replace(",", "."),
        )
    if parse_typed(text) is not None:
        return _("“{text}” is text. Give it as a number, with no quotes.", text=text)
    return _("“{text}” is not a number.", text=text)


def _out_of_bounds(field: Number, numbers: NDArray[np.float64]) -> Iterator[tuple[int, Text]]:
    size = np.abs(numbers)
    rules = [
        (broken(numbers, bound), message.fill(bound=Quantity(bound, field.unit.key, 6)))
        for bound, broken, message in (
            (field.above, operator.le, _("Must be greater than {bound}.")),
            (field.at_least, operator.lt, _("Must be at least {bound}.")),
            (field.below, operator.ge, _("Must be less than {bound}.")),
            (field.at_most, operator.gt, _("Must be at most {bound}.")),
        )
        if bound is not None
    ]
    # A sample of a recording may decay to almost nothing.
    smallest = 0 if len(numbers) > 1 and not rules else _SMALLEST
    rules.append(((size > _LARGEST) | ((size > 0) & (size < smallest)), _("This is too large or too small to use.")))
    if field.whole:
        rules.append((np.floor(numbers) < numbers, _("Must be a whole number.")))
    reported = np.zeros(len(numbers), dtype=bool)
    for wrong, message in rules:
        yield from ((int(row), message) for row in np.flatnonzero(wrong & ~reported))
        reported |= wrong
