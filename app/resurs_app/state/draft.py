"""The case while it is being edited. Text that is not a number is kept as typed, for validation to name."""

import copy
import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from resurs.cases import chain, leftovers
from resurs.cases.case import DETAILS, Case
from resurs.cases.origins import RESULT, TYPED, Origin
from resurs.core.inputs import Columns, Either, Field, Flag, Number, Table, row_count
from resurs.core.validation import settings, used_fields
from resurs.methods import find_method
from resurs.words.numerals import as_typed, parse_typed
from resurs.words.units import shown_scale


class Draft:
    """Its case states only what the form shows. The rest is in `case.kept`, and comes back when its option does."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self.method = find_method(case.method)
        self._eithers = [field for field in self.method.fields if isinstance(field, Either)]
        values = settings(self.method, case.inputs, case.kept)
        self.chosen = {field.name: values[field.name] for field in self._eithers}
        # What the opened case itself states to no purpose stays an input, so that the result warns of it.
        self._stated_unused = set(case.inputs) - self._used()
        self._written: dict[str, tuple[object, str]] = {}

    @classmethod
    def blank(cls, method: str) -> "Draft":
        draft = cls(Case(method, {}))
        for name, value in (draft.method.blank or {}).items():
            draft.hold(name, value)
        return draft

    def copy(self) -> "Draft":
        """It shares the tables, which an edit replaces and never changes."""
        twin, case = copy.copy(self), self.case
        twin.case = Case(case.method, dict(case.inputs), dict(case.details), dict(case.origins), dict(case.kept))
        twin.chosen, twin._stated_unused, twin._written = dict(self.chosen), set(self._stated_unused), {}
        return twin

    def to_json(self) -> str:
        """The case. An edit replaces a table and never changes it, so a long one is written out only once."""

        def part(held: dict[str, Any]) -> str:
            for name, value in held.items():
                if self._written.get(name, (None,))[0] is not value:
                    self._written[name] = value, f"{json.dumps(name)}:{json.dumps(value)}"
            return "{" + ",".join(self._written[name][1] for name in held) + "}"

        head = json.dumps(self.case.head())
        kept = f',"kept":{part(self.case.kept)}' if self.case.kept else ""
        return f'{head[:-1]},"inputs":{part(self.case.inputs)}{kept}}}'

    def settings(self) -> dict[str, Any]:
        return settings(self.method, self.case.inputs, self.chosen)

    def table(self, name: str) -> Table:
        table = self.method.input(name)
        assert isinstance(table, Table)
        return table

    def columns(self, name: str) -> Columns:
        """Every declared column of a table."""
        held = self.case.inputs.get(name) or self.case.kept.get(name, {})
        return {column.name: held.get(column.name) or [None] * row_count(held) for column in self.table(name).columns}

    def set_detail(self, key: str, text: str) -> None:
        if key == "title":
            self._mark_example()
        details = {**self.case.details, key: text.strip()}
        self.case.details = {name: details[name] for name in DETAILS if details.get(name)}

    def type_into(self, name: str, text: str) -> None:
        field = next(field for field in self.method.fields if field.name == name)
        if isinstance(field, Either):
            with self._editing():
                self._choose(field, text)
        else:
            self.put(name, from_text(field, text))

    def put(self, name: str, value: object, origin: Origin | None = None) -> None:
        """Give an input, and turn to the option that has it. None empties it."""
        with self._editing():
            for field, option in self._options_hiding(name) if value is not None else ():
                self._choose(field, option)
            self._store(name, value, origin)

    def hold(self, name: str, value: object, origin: Origin | None = None) -> None:
        """Give an input and turn to no option. If the form does not ask for it now, it waits until it does."""
        with self._editing():
            self._store(name, value, origin)

    def type_into_cell(self, name: str, row: int, column: str, text: str) -> None:
        field = next(field for field in self.table(name).columns if field.name == column)
        self.write(name, row, {column: [from_text(field, text)]})

    def write(self, name: str, row: int, block: Columns) -> None:
        """Lay `block` over a table from `row` down, adding rows as needed."""
        columns, end = {key: list(cells) for key, cells in self.columns(name).items()}, row + row_count(block)
        for column, cells in columns.items():
            cells.extend([None] * (end - len(cells)))
            if column in block:
                cells[row:end] = block[column]
        self.replace(name, columns, self._carried_origin(name, retyped=block) if row == 0 else None)

    def delete_row(self, name: str, row: int) -> None:
        columns = {column: cells[:row] + cells[row + 1 :] for column, cells in self.columns(name).items()}
        self.replace(name, columns, self._carried_origin(name, retyped=columns) if row == 0 else None)

    def replace(self, name: str, columns: Columns, origin: Origin | None = None) -> None:
        self.put(name, _trimmed(columns), origin)

    def clear_example(self) -> None:
        """Empty all that is still the example's, in sight or not."""
        with self._editing():
            for name, origin in list(self.case.origins.items()):
                if leftovers.is_examples(origin):
                    value = (self.method.blank or {}).get(name)
                    if origin.edited:
                        value = _trimmed(leftovers.without_examples_cells(self.case, name, str(origin.name)))
                    del self.case.origins[name]
                    self._store(name, value, None)
            self._drop_examples_title()

    def adopt_example(self) -> None:
        """The example's values that are in sight hold for the user's case too."""
        with self._editing():
            for field in leftovers.left_over(self.case):
                self._set_origin(field.name, Origin(TYPED, given_for=self.case.origins[field.name].given_for))
            self._drop_examples_title()

    def confirm_for_notch(self, name: str) -> None:
        if origin := self.case.origins.get(name):
            with self._editing():
                self._set_origin(name, replace(origin, given_for={}))

    @contextmanager
    def _editing(self) -> Iterator[None]:
        """Every change of the inputs is made inside this."""
        example = self._mark_example()
        yield
        self._sort()
        self.case.details.pop("date", None)  # it was the date of the case as it stood
        if example and leftovers.own_data(self.case, example):
            self._drop_examples_title()

    def _mark_example(self) -> str | None:
        """The example whose title the case still bears. Its values are marked before the first of them changes."""
        example = leftovers.titled_example(self.case)
        if example and not any(map(leftovers.is_examples, self.case.origins.values())):
            self.case.origins |= leftovers.marks(self.case, example)
        return example

    def _drop_examples_title(self) -> None:
        if leftovers.titled_example(self.case):
            del self.case.details["title"]

    def _store(self, name: str, value: object, origin: Origin | None) -> None:
        inputs, kept, earlier = self.case.inputs, self.case.kept, self.case.origins.pop(name, None)
        if value is None:
            inputs.pop(name, None)
            kept.pop(name, None)
            return
        held, other = (kept, inputs) if self._options_hiding(name) else (inputs, kept)
        held[name] = value
        other.pop(name, None)
        if origin is None and earlier and isinstance(value, dict):
            is_outgrown = leftovers.is_examples(earlier) and not leftovers.has_examples_rows(
                self.case, name, str(earlier.name)
            )
            origin = None if is_outgrown else replace(earlier, edited=True)
        if origin:
            self._set_origin(name, origin)

    def _set_origin(self, name: str, origin: Origin) -> None:
        self.case.origins[name] = origin
        if origin == Origin(TYPED):
            del self.case.origins[name]

    def _carried_origin(self, table: str, retyped: Iterable[str]) -> Origin | None:
        """A carried curve is the table's first row. What was said of a number goes when the user gives that number."""
        origin = self.case.origins.get(table)
        return chain.after_retyping(origin, retyped) if origin and origin.kind == RESULT else None

    def _options_hiding(self, name: str) -> list[tuple[Either, str]]:
        """The options that have this input and are not chosen."""
        return [
            (field, key)
            for field in self._eithers
            for key, (_label, names) in field.options.items()
            if name in names and key != self.chosen[field.name]
        ]

    def _choose(self, field: Either, option: str) -> None:
        self.chosen[field.name] = option
        inputs = self.case.inputs
        for key, (_label, names) in field.options.items():
            if key != option:
                self.case.kept |= {name: inputs.pop(name) for name in names if name in inputs}

    def _used(self) -> set[str]:
        return {field.name for field in used_fields(self.method, self.settings())}

    def _sort(self) -> None:
        """Keep what the form has hidden, and state what it shows. Either may in turn hide or show more."""
        inputs, kept = self.case.inputs, self.case.kept
        for name in self.chosen:
            kept.pop(name, None)
        for _round in self.method.fields:
            used = self._used()
            self._stated_unused &= set(inputs) - used
            hidden = [name for name in inputs if name not in used and name not in self._stated_unused]
            shown = [name for name in kept if name in used]
            if not hidden and not shown:
                break
            kept |= {name: inputs.pop(name) for name in hidden}
            inputs |= {name: kept.pop(name) for name in shown}
        values, told_by_inputs = self.settings(), settings(self.method, inputs)
        self.chosen = {name: values[name] for name in self.chosen}
        kept |= {name: option for name, option in self.chosen.items() if option != told_by_inputs[name]}


def _trimmed(columns: Columns) -> Columns | None:
    """Without the empty rows at its foot and the empty columns. None if nothing is left."""
    count = row_count(columns)
    while count and all(cells[count - 1] is None for cells in columns.values()):
        count -= 1
    return {column: cells[:count] for column, cells in columns.items() if any(c is not None for c in cells)} or None


def from_text(field: Field, text: str) -> object:
    if not (text := text.strip()):
        return None
    if isinstance(field, Flag):
        return text == "true"
    if not isinstance(field, Number) or (number := parse_typed(text)) is None:
        return text
    scale = shown_scale(field.unit)
    number = number if scale == 1 else float(f"{number / scale:.14g}")
    return int(number) if number.is_integer() and abs(number) < 1e15 else number


def to_text(field: Field, value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, bool) or (isinstance(field, Flag) and value in (0, 1)):
        return "true" if value else "false"
    if isinstance(field, Number) and isinstance(value, int | float):
        scale = shown_scale(field.unit)
        return as_typed(value if scale == 1 else float(f"{value * scale:.6g}"))
    return str(value)
