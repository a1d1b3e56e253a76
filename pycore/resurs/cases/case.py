"""A Case is the whole state: the form, the link, the saved file and the command line all hold one."""

import json
import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from resurs.cases.origins import Origin, origins_from, row_keys
from resurs.core.errors import refuse
from resurs.core.inputs import Columns, Either, Table, row_count
from resurs.core.method import Method
from resurs.methods import find_method
from resurs.tables.limits import MAX_CELLS, MAX_ROWS
from resurs.words.text import _

if TYPE_CHECKING:
    from resurs.tables import Reading

FORMAT = 1
DETAILS = ("title", "object", "author", "date")
MAX_CASE_BYTES = 150_000_000
# A longer table is written as an object of columns, which is several times smaller than a list of rows.
_MAX_ROWS_WRITTEN = 1000
_NOT_A_TABLE = _("Give the table as a list of rows, each a JSON object.")


@dataclass
class Case:
    """A method and its inputs as they were given, right or wrong. Tables are held as `Columns`."""

    method: str
    inputs: dict[str, Any]
    details: dict[str, str] = field(default_factory=dict)
    origins: dict[str, Origin] = field(default_factory=dict)
    # What the form holds behind the options not chosen, and each choice that no input tells. No result depends on it.
    kept: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def from_dict(cls, data: object, folder: Path | None = None) -> "Case":
        """Check the case's shape. A table may name a file only when there is a `folder` to look in."""
        if not isinstance(data, Mapping):
            raise refuse("", _("A case is a JSON object with a format, a method and inputs."))
        _check_format(data.get("format"))
        for key in data:
            if key not in ("format", "method", "inputs", "origins", "kept", *DETAILS):
                raise refuse(str(key), _("A case has no such key."))
        method = find_method(data.get("method"))
        if not isinstance(data.get("inputs"), Mapping):
            raise refuse("inputs", _("Give the inputs as a JSON object."))
        inputs: dict[str, Any] = {}
        read: dict[str, Origin] = {}
        for name, value in data["inputs"].items():
            declared = method.input(name)
            if value is not None and isinstance(declared, Table):
                inputs[name], origin = _table(declared, value, folder, data["inputs"])
                read |= {name: origin} if origin else {}
            elif value is not None:
                inputs[name] = _cell(value, name)
        for key in DETAILS:
            if not isinstance(data.get(key) or "", str):
                raise refuse(key, _("Must be text."))
        details = {key: _cell(data[key], key) for key in DETAILS if data.get(key)}
        kept = _kept(method, data.get("kept", {}), inputs)
        return cls(method.id, inputs, details, origins_from(data.get("origins", {}), inputs | kept) | read, kept)

    @classmethod
    def from_file(cls, path: Path) -> "Case":
        return cls.from_dict(parse_json(_read(path, "")), path.parent)

    def to_dict(self) -> dict[str, Any]:
        return self.written(_rows)

    def written(self, write_table: Callable[[Columns], object]) -> dict[str, Any]:
        def part(held: dict[str, Any]) -> dict[str, Any]:
            return {name: write_table(value) if isinstance(value, dict) else value for name, value in held.items()}

        return {**self.head(), "inputs": part(self.inputs), **({"kept": part(self.kept)} if self.kept else {})}

    def as_reported(self) -> "Case":
        """A report's reader gets what the report shows, and nothing that the form keeps out of sight."""
        return replace(self, kept={})

    def head(self) -> dict[str, Any]:
        """All that is written before the inputs."""
        held = self.inputs | self.kept
        origins = {name: origin.written() for name, origin in self.origins.items() if name in held}
        return {"format": FORMAT, "method": self.method, **self.details, **({"origins": origins} if origins else {})}

    def to_json(self) -> str:
        indent = 2 if self.cell_count() < 20_000 else None
        return json.dumps(self.to_dict(), ensure_ascii=False, indent=indent) + "\n"

    def cell_count(self) -> int:
        tables = (value for value in (self.inputs | self.kept).values() if isinstance(value, dict))
        return sum(len(table) * row_count(table) for table in tables)

    def file_name(self, suffix: str) -> str:
        stem = re.sub(r"\W+", "-", self.details.get("title", ""))[:60].strip("-")
        return f"{stem or self.method}.{suffix}"


def parse_json(content: bytes) -> Any:
    if len(content) > MAX_CASE_BYTES:
        raise refuse("", _("The file is larger than the limit of {limit} MB.", limit=MAX_CASE_BYTES // 10**6))
    if content.count(b",") > MAX_CELLS:  # parsing them would take gigabytes
        raise refuse("", _("The case holds more values than the limit of {n}. Use a shorter record.", n=MAX_CELLS))
    try:
        try:
            text = content.decode(json.detect_encoding(content))
        except UnicodeDecodeError:
            raise refuse("", _("The case file is not UTF-8 text. Save it again as UTF-8.")) from None
        return json.loads(text, object_pairs_hook=_without_repeats, parse_int=_integer)
    except json.JSONDecodeError as error:
        message = _("This is not a case file: the JSON breaks at line {n}, column {m}.", n=error.lineno, m=error.colno)
        raise refuse("", message) from None
    except RecursionError:
        raise refuse("", _("A case is a JSON object with a format, a method and inputs.")) from None


def _integer(digits: str) -> float:
    return int(digits) if len(digits) < 16 else float(digits)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        keys = [pair[0] for pair in pairs]
        raise refuse(next(key for key in found if keys.count(key) > 1), _("It is given twice."))
    return found


def _check_format(number: object) -> None:
    if type(number) is int and number > FORMAT:
        raise refuse("format", _("This case has format {n} and needs a newer Resurs. Update the app.", n=number))
    if isinstance(number, bool) or number != FORMAT:
        raise refuse("format", _('A case must state "format": 1.'))


def _read(path: Path, name: str) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_CASE_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise refuse(name, _("Cannot read {path}: {cause}.", path=path, cause=cause)) from None


def _cell(value: object, name: str, row: int | None = None, column: str | None = None) -> Any:
    """A value that strict JSON can hold. NaN becomes text, so validation names it like any other non-number."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    if isinstance(value, str):
        return value.encode(errors="replace").decode()
    if value is None or isinstance(value, int | float):
        return value
    raise refuse(name, _("Must be a single value, not a list or an object."), row, column)


def _kept(method: Method, given: object, inputs: Mapping[str, Any]) -> dict[str, Any]:
    if not isinstance(given, Mapping):
        raise refuse("kept", _("Give the inputs as a JSON object."))
    choices = {either.name: list(either.options) for either in method.fields if isinstance(either, Either)}
    kept: dict[str, Any] = {}
    for name, value in given.items():
        if name in inputs:
            raise refuse(name, _("It is given twice."))
        if name in choices:
            if value not in choices[name]:
                raise refuse(name, _("Must be one of: {options}.", options=", ".join(choices[name])))
            kept[name] = value
        elif value is not None:
            declared = method.input(name)
            kept[name] = _table(declared, value, None, inputs)[0] if isinstance(declared, Table) else _cell(value, name)
    return kept


def _table(table: Table, value: Any, folder: Path | None, inputs: Mapping[str, Any]) -> tuple[Columns, Origin | None]:
    """A table given as rows, as columns, as a file in `folder`, or as data in memory."""
    _check_length(table, value)
    if isinstance(value, list | tuple) and all(isinstance(row, Mapping) for row in value):
        value = {name: [row.get(name) for row in value] for name in {key: None for row in value for key in row}}
    if isinstance(value, Mapping) and "data" not in value and (folder is None or "file" not in value):
        return _columns(table, value), None

    from resurs.tables import answers
    from resurs.tables.sources import frames

    how = dict(value) if isinstance(value, Mapping) else {"file" if isinstance(value, str) else "data": value}
    if folder is not None and isinstance(name := how.pop("file", None), str):
        reading = answers.read_as_told(_read(folder / name, table.name), table, how, inputs)
        return reading.columns, origin_of(reading, table, "file", Path(name).name)
    frame = frames.frame_of(how.pop("data", None), table)
    if frame is None:
        raise refuse(table.name, _NOT_A_TABLE)
    if not how and (columns := frames.as_declared(frame, table)) is not None:
        return _columns(table, columns), None
    reading = answers.read_as_told(frames.as_text(frame), table, frames.AS_TEXT | how, inputs)
    return reading.columns, origin_of(reading, table, "data", "")


def origin_of(reading: "Reading", table: Table, kind: str, name: str) -> Origin:
    labelled = row_keys(table, reading.columns) if reading.labels else []
    notes, cautions = tuple(reading.notes), tuple(reading.cautions)
    return Origin(
        kind, name, notes, cautions=cautions, relied_on=reading.relied_on, labels=reading.labels, labelled=labelled
    )


def _check_length(table: Table, value: object) -> None:
    """A table in a case has the limit of a file's, whether it is held as rows, as columns or as data in memory."""
    for part in value.values() if isinstance(value, Mapping) else [value]:
        if (
            not isinstance(part, str)
            and hasattr(part, "__len__")
            and getattr(part, "shape", None) != ()
            and len(part) > MAX_ROWS
        ):
            raise refuse(
                table.name, _("The table has more rows than the limit of {n}. Use a shorter record.", n=MAX_ROWS)
            )


def _columns(table: Table, value: Mapping[str, Any]) -> Columns:
    if not all(isinstance(cells, list | tuple) or np.ndim(cells) for cells in value.values()):
        raise refuse(table.name, _NOT_A_TABLE)
    if len({len(cells) for cells in value.values()}) > 1:
        raise refuse(table.name, _("The columns differ in length."))
    known = [column.name for column in table.columns]
    for name in value:
        if name not in known:
            message = _("There is no such column. The columns are: {names}.", names=", ".join(known))
            raise refuse(table.name, message, column=str(name))
    return {
        name: [
            cell if type(cell) is float and cell - cell == 0 else _cell(cell, table.name, row, name)
            for row, cell in enumerate(cells, 1)
        ]
        for name, cells in value.items()
    }


def _rows(columns: Columns) -> list[dict[str, Any]] | Columns:
    rows = zip(*columns.values(), strict=True)
    if row_count(columns) > _MAX_ROWS_WRITTEN:
        return columns
    listed = [{name: cell for name, cell in zip(columns, row, strict=True) if cell is not None} for row in rows]
    return listed if all(listed) else columns
