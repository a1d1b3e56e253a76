"""A file or a paste on its way into a table: what was understood, and the user's corrections."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from resurs import tables
from resurs.cases.case import origin_of
from resurs.cases.origins import Origin
from resurs.core.inputs import Number, Table
from resurs.words.numerals import parse_typed
from resurs.words.units import shown_scale, shown_unit

ABSENT = "none"
_BLANK = "\x00"
ALL_ROWS = "all"  # any other choice of rows starts with "="


@dataclass
class TableImport:
    table: Table
    source: bytes | str
    name: str = ""
    choices: "tables.Choices" = field(default_factory=lambda: tables.Choices())
    inputs: Mapping[str, Any] = field(default_factory=dict)  # the case's, of which a strain needs Young's modulus
    reading: "tables.Reading" = field(init=False)

    def __post_init__(self) -> None:
        self._read(self.choices)

    def _read(self, choices: "tables.Choices") -> None:
        """Choices under which nothing can be read are not kept."""
        # A bare paste is in the units on the screen, like typing. A file is the same whoever opens it.
        numbers = [column for column in self.table.columns if isinstance(column, Number)]
        units = (
            {column.name: shown_unit(column.unit).key for column in numbers} if isinstance(self.source, str) else None
        )
        self.reading = tables.interpret(self.source, self.table, choices, bare_units=units, inputs=self.inputs)
        self.choices = choices

    @property
    def origin(self) -> Origin:
        kind = "paste" if isinstance(self.source, str) else "file"
        return origin_of(self.reading, self.table, kind, self.name)

    @property
    def constant(self) -> Number | None:
        """The number that the way in which the table is given needs."""
        ways = (way for way in tables.ways_of(self.table) if way.key == self.reading.choices.given_as)
        return next((constant for way in ways for constant in way.constants), None)

    def correct(self, key: str, column: str, text: str) -> None:
        """`column` is a field's name, or for `role` and `where` the index of a column of the source."""
        if key == "answer":
            self._answer(column)
        else:
            self._read(replace(self.choices, **self._changes(key, column, text.strip())))

    @property
    def answers(self) -> "dict[str, tables.Answer]":
        """Those that need nothing filled in, by what they say. A second tap on one cannot pick another."""
        written = {json.dumps(answer.how, default=lambda _blank: _BLANK): answer for answer in self.reading.answers}
        return {how: answer for how, answer in written.items() if json.dumps(_BLANK) not in how}

    def _answer(self, how: str) -> None:
        if answer := self.answers.get(how):
            anew = self._changes("sheet", "", "") if "sheet" in answer.how else {}
            self._read(tables.answered(replace(self.choices, **anew), answer.how))

    def _changes(self, key: str, column: str, text: str) -> dict[str, Any]:
        choices = self.choices
        match key:
            case "columns":
                return self._assigned(column, None if text in (ABSENT, "") else int(text))
            case "role":
                return self._assigned(text if text != ABSENT else None, int(column))
            case "units":
                return {"units": {n: unit for n, unit in {**choices.units, column: text}.items() if unit}}
            case "where":
                return {"where": {**choices.where, int(column): text[1:] if text.startswith("=") else None}}
            case "skip":
                return {"skip_lines": choices.skip_lines | {int(text)}, "keep_lines": choices.keep_lines - {int(text)}}
            case "keep":
                return {"skip_lines": choices.skip_lines - {int(text)}, "keep_lines": choices.keep_lines | {int(text)}}
            case "constant" if constant := self.constant:
                value = parse_typed(text)
                return {"constants": {constant.name: value / shown_scale(constant.unit)} if value else {}}
            case "header_row" | "last_line":
                return {key: int(text) if text.isdecimal() and len(text) < 9 else None}
            case "sideways" | "sheet":  # lines and columns are others now
                anew: dict[str, Any] = {
                    "columns": {},
                    "where": {},
                    "skip_lines": frozenset(),
                    "keep_lines": frozenset(),
                }
                chosen = text == "true" if key == "sideways" else text or None
                return anew | {"header_row": None, "last_line": None, key: chosen}
            case "given_as":
                return {key: text or None, "columns": {}, "units": {}}
            case "encoding" | "separator" | "decimal" | "date_order":
                return {key: {"tab": "\t", "space": " "}.get(text, text) or None}
        return {}

    def _assigned(self, name: str | None, place: int | None) -> dict[str, Any]:
        """Give a field a column. What was understood of the others stays, less the one that held that column."""
        understood = self.reading.choices
        held = {n: None if p is not None and p == place else p for n, p in understood.columns.items()}
        required = {column.name for column in self.reading.fields if column.required}
        settled = {n: p for n, p in held.items() if n in self.choices.columns or p != understood.columns[n]}
        columns = {n: p for n, p in settled.items() if not (p is None and name and n in required)}
        units = {n: unit for n, unit in self.choices.units.items() if n != name}
        return {"columns": columns | ({name: place} if name else {}), "units": units}
