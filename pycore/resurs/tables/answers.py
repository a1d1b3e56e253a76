"""What the page would ask about a file, answered in a case. A case counts a file's columns from 1."""

import json
import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from resurs.core.errors import InputError, Problem, refuse
from resurs.core.inputs import Number, Table
from resurs.tables.cells.grid import clipped, printable
from resurs.tables.cells.spellings import unit_named
from resurs.tables.choices import DATE_ORDERS, ENCODINGS, SEPARATORS, Answer, Choices, Reading
from resurs.tables.columns.ways import ways_of
from resurs.tables.reader import interpret
from resurs.words.text import Text, _, joined
from resurs.words.units import UNITS

_Rule = Callable[[Any], bool]
_MOST_COLUMNS, _MOST_ANSWERS = 16_384, 12


def read_as_told(source: bytes | str, table: Table, how: Mapping[str, Any], inputs: Mapping[str, Any]) -> Reading:
    """Raises InputError for whatever is still unclear, with the possible answers and what each would mean."""
    _check(table, how)
    reading = interpret(source, table, answered(Choices(), how), inputs=inputs)
    if not reading.problems:
        return reading
    hints = [_("A case can answer beside the key “file” or “data” with one of these:")] * bool(reading.answers)
    hints += map(_hint, reading.answers[:_MOST_ANSWERS])
    raise InputError(*reading.problems, *(Problem(table.name, hint) for hint in hints))


def _hint(answer: Answer) -> Text:
    written = json.dumps(answer.how, ensure_ascii=False, default=lambda _blank: "…")[1:-1].replace('"…"', "…")
    return joined([printable(written), answer.meaning], " — ")


def answered(choices: Choices, how: Mapping[str, Any]) -> Choices:
    """The choices with these answers added."""
    told = {key: value for key, value in how.items() if hasattr(choices, key)}
    told["constants"] = {**choices.constants, **{key: value for key, value in how.items() if key not in told}}
    told["columns"] = {**choices.columns, **{name: at and at - 1 for name, at in how.get("columns", {}).items()}}
    told["where"] = {**choices.where, **{int(place) - 1: cell for place, cell in how.get("where", {}).items()}}
    units = {name: UNITS.get(text) or unit_named(text) for name, text in how.get("units", {}).items()}
    told["units"] = {**choices.units, **{name: unit.key for name, unit in units.items() if unit}}
    told |= {key: getattr(choices, key) | frozenset(how.get(key, ())) for key in ("skip_lines", "keep_lines")}
    return replace(choices, **told)


def _check(table: Table, how: Mapping[str, Any]) -> None:
    rules = _rules(table)
    for key, value in how.items():
        if key not in rules or not rules[key](value):
            message = _("“{key}” is not a valid way to say how the file is read.", key=clipped(str(key)))
            raise refuse(table.name, joined([message, *_known(table, key)]))
    for name, text in how.get("units", {}).items():
        numbers = (c for way in ways_of(table) for c in way.fields if isinstance(c, Number))
        dimensions = {column.unit.dimension for column in numbers if column.name == name}
        dimensions |= {
            need.unit.dimension for way in ways_of(table) if isinstance(need := way.stand_ins.get(name), Number)
        }
        fitting = [key for key, unit in UNITS.items() if unit.dimension in dimensions]
        if text not in fitting and not ((unit := unit_named(text)) and unit.key in fitting):
            message = _("The unit “{unit}” does not suit {name}. The units are: {units}.", units=", ".join(fitting))
            raise refuse(table.name, message.fill(unit=clipped(text), name=name))


def _known(table: Table, key: str) -> list[Text]:
    ways = ways_of(table)
    names = list(dict.fromkeys(column.name for way in ways for column in way.fields))
    known = {"columns": names, "units": names, "given_as": [way.key for way in ways], "encoding": [*ENCODINGS]}
    options = known.get(key, [] if key in _rules(table) else [*_rules(table)])
    return [_("Must be one of: {options}.", options=", ".join(options))] * bool(options)


def _rules(table: Table) -> dict[str, _Rule]:
    ways = ways_of(table)
    names = {column.name for way in ways for column in way.fields}
    constants = [constant.name for way in ways for constant in way.constants]

    def one_of(*options: object) -> _Rule:
        return lambda value: any(type(value) is type(option) and value == option for option in options)

    def mapping(keys: _Rule, values: _Rule) -> _Rule:
        return lambda given: isinstance(given, dict) and all(map(keys, given)) and all(map(values, given.values()))

    def is_line(line: object) -> bool:
        return type(line) is int and line > 0

    def is_place(place: object) -> bool:
        return type(place) is int and 0 < place <= _MOST_COLUMNS

    def are_lines(lines: object) -> bool:
        return isinstance(lines, list) and all(map(is_line, lines))

    return {
        "sheet": lambda name: isinstance(name, str),
        "encoding": one_of(*ENCODINGS),
        "separator": one_of(*SEPARATORS),
        "decimal": one_of(".", ","),
        "header_row": lambda line: is_line(line) or one_of(0)(line),
        "last_line": is_line,
        "skip_lines": are_lines,
        "keep_lines": are_lines,
        "sideways": one_of(True, False),
        "drop_bad": one_of(True, False),
        "date_order": one_of(*DATE_ORDERS),
        "given_as": one_of(*(way.key for way in ways)),
        "columns": mapping(one_of(*names), lambda place: place is None or is_place(place)),
        "units": mapping(one_of(*names), lambda unit: isinstance(unit, str)),
        "where": mapping(
            lambda place: str(place).isdecimal() and is_place(int(place)),
            lambda cell: cell is None or isinstance(cell, str),
        ),
        **dict.fromkeys(constants, lambda value: type(value) in (int, float) and math.isfinite(value) and value != 0),
    }
