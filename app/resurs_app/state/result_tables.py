"""The order in which a Result's table is shown, and the table as a CSV or xlsx file."""

from collections.abc import Sequence

import numpy as np

from resurs import tables
from resurs.core.result import Column, Sheet, shown
from resurs.display import sections
from resurs.words.units import Quantity, shown_scale


def key_of(sheet: Sheet) -> str:
    return f"result-{sheet.name}"


def order_of(sheet: Sheet, ranked: bool) -> Sequence[int]:
    return sheet.ranking.tolist() if ranked and sheet.ranking is not None else range(len(sheet))


def exported(sheet: Sheet, format: str, ranked: bool) -> bytes:
    """The whole table in the order shown, in the reader's language and units, unrounded."""
    headings = [str(sections.with_unit(column.label, column.unit)) for column in sheet.columns]
    rows = list(zip(*map(_exported_cells, sheet.columns), strict=True))
    ordered = (rows[row] for row in order_of(sheet, ranked))
    return (tables.write_csv if format == "csv" else tables.write_xlsx)(headings, ordered)


def _exported_cells(column: Column) -> list[object]:
    scale = shown_scale(column.unit)

    def cell(value: object) -> object:
        if value is None or (isinstance(value, float) and np.isnan(value)):
            return None
        readable = shown(value)
        return readable.value * scale if isinstance(readable, Quantity) else str(readable)

    return list(map(cell, column.cells))
