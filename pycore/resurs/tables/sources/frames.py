"""Tables held in memory: a DataFrame, a Series, an array or a list of numbers. pandas is never imported."""

import csv
import io
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from resurs.core.errors import refuse
from resurs.core.inputs import Columns, Number, Table
from resurs.words.text import _

Frame = list[tuple[str, NDArray[Any]]]  # each column under its heading
AS_TEXT = {"separator": "\t", "decimal": ".", "header_row": 1, "sideways": False}  # how `as_text` is read


def frame_of(value: Any, table: Table) -> Frame | None:
    """The columns of `value`, or None if it is no table. Columns with no headings get the declared names in order."""
    if hasattr(value, "index") and hasattr(value, "to_numpy"):
        return _from_pandas(value, table)
    if isinstance(value, Mapping):
        return None
    if isinstance(value, list | tuple):
        value = np.array(value, dtype=object)
    elif hasattr(value, "__array__"):
        value = np.asanyarray(value)
    if not isinstance(value, np.ndarray) or value.ndim not in (1, 2):
        return None
    if value.dtype.names:
        return [(name, value[name]) for name in value.dtype.names] if value.ndim == 1 else None
    return _in_order([value] if value.ndim == 1 else list(np.asanyarray(value).T), table)


def as_declared(frame: Frame, table: Table) -> Columns | None:
    """The frame as it stands, if it has the declared names and nothing that needs reading."""
    declared = {column.name: column for column in table.columns}
    if len(dict(frame)) < len(frame) or not all(heading in declared for heading, _cells in frame):
        return None
    columns = {}
    for heading, cells in frame:
        if cells.dtype.kind in "mM":
            return None
        listed = _listed(cells)
        kinds = {int, float} if isinstance(declared[heading], Number) else {bool}
        if not set(map(type, listed)) <= kinds:
            return None
        columns[heading] = listed
    return columns


def as_text(frame: Frame) -> str:
    """The frame with tabs between its cells, so that it is read exactly as a file is."""
    out = io.StringIO()
    writer = csv.writer(out, delimiter="\t", lineterminator="\n")
    writer.writerow(heading for heading, _cells in frame)
    writer.writerows(zip(*(_written(cells) for _heading, cells in frame), strict=True))
    return out.getvalue()


def _from_pandas(value: Any, table: Table) -> Frame:
    if hasattr(value, "columns"):
        frame = [(_heading(name), _array(cells)) for name, cells in value.items()]
        unnamed = list(value.columns) == list(range(len(frame)))
    else:
        frame, unnamed = [(_heading(value.name), _array(value))], value.name in (None, 0)
    index = _index(value.index, table)
    if unnamed:
        return index + _in_order([cells for _heading, cells in frame], table, skip=len(index))
    return [column for column in index if column[0] not in dict(frame)] + frame


def _index(index: Any, table: Table) -> Frame:
    """An index is a column when it has a name or holds times. Otherwise it only counts the rows."""
    has_time = isinstance(first := table.columns[0], Number) and first.unit.dimension == "time"
    frame = []
    for level, name in enumerate(index.names):
        cells = _array(index.get_level_values(level))
        if has_time and (cells.dtype.kind in "mM" or (name is None and cells.dtype.kind == "f")):
            frame.append(("time", cells))
        elif name is not None and len(table.columns) > 1:
            frame.append((_heading(name), cells))
    return frame


def _array(cells: Any) -> NDArray[Any]:
    """A pandas column as an array. Times with a zone become universal time, and what is missing becomes None."""
    if getattr(cells.dtype, "tz", None) is not None:
        return cells.to_numpy(dtype="datetime64[ns]")
    if isinstance(cells.dtype, np.dtype) and cells.dtype.kind != "O":
        return cells.to_numpy()
    return cells.to_numpy(dtype=object, na_value=None)


def _heading(name: object) -> str:
    return " ".join(map(str, name)) if isinstance(name, tuple) else str(name)


def _in_order(arrays: list[NDArray[Any]], table: Table, skip: int = 0) -> Frame:
    required = [column.name for column in table.columns if column.required]
    for names in (required, [column.name for column in table.columns]):
        if len(names) - skip == len(arrays):
            return list(zip(names[skip:], arrays, strict=True))
    message = _(
        "Columns with no headings must be these, in this order: {names}. Columns given: {n}.",
        names=", ".join(required),
        n=len(arrays) + skip,
    )
    raise refuse(table.name, message)


def _listed(cells: NDArray[Any]) -> list[Any]:
    """Python's own values, with None for NaN and for what is masked."""
    listed = cells.tolist()
    if cells.dtype.kind == "O":
        listed = [cell.item() if isinstance(cell, np.number | np.bool_) else cell for cell in listed]
    return [None if isinstance(cell, float) and cell != cell else cell for cell in listed]


def _written(cells: NDArray[Any]) -> list[Any]:
    if cells.dtype.kind == "M":
        return np.datetime_as_string(cells.astype("datetime64[us]"), timezone="UTC").tolist()
    if cells.dtype.kind == "m":
        return [f"{seconds!r} s" for seconds in (cells / np.timedelta64(1, "s")).tolist()]
    written = (cell.decode(errors="replace") if isinstance(cell, bytes) else cell for cell in _listed(cells))
    return ["n/a" if cell is None else cell for cell in written]
