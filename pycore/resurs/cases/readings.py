"""What the reading of a table leaves for the result: its labels, its cautions, and the inputs that it relied on."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from resurs.cases.case import Case
from resurs.cases.origins import Origin, row_keys
from resurs.core.inputs import Choice, Columns, Number, Table, Values, row_count
from resurs.core.method import Method
from resurs.core.result import Column, Result, Sheet, Term
from resurs.words.text import Text, _, formula
from resurs.words.units import NO_UNIT


def pass_on_readings(result: Result, method: Method, case: Case, values: Values) -> None:
    for name, origin in case.origins.items():
        if values.get(name) is None:
            continue
        for number, said in enumerate(origin.cautions, 1):
            result.warn(f"reading-{name}-{number}", said if isinstance(said, Text) else formula("{said}", said=said))
        field = method.input(name)
        for other, then in origin.relied_on.items():
            if case.inputs.get(other, values.get(other)) not in (None, then):
                message = _("“{other}” has changed since the table “{table}” was read with it. Open the file again.")
                result.warn(f"reading-{name}-{other}", message.fill(other=method.input(other).label, table=field.label))
        if isinstance(field, Table) and origin.labels:
            _add_labels(result, field, case.inputs[name], origin)


def _add_labels(result: Result, table: Table, columns: Columns, origin: Origin) -> None:
    """They join the result's table that has a row for each of the input's. With none such, the input is shown."""
    labels = [
        Column(f"label: {heading}", formula("{heading}", heading=heading), cells)
        for heading, cells in _by_row(table, columns, origin).items()
    ]
    for place, sheet in enumerate(result.sheets):
        if sheet.name == table.name and len(sheet) == row_count(columns):
            result.sheets[place] = replace(sheet, columns=(*sheet.columns, *labels))
            return
    given = []
    for column in (column for column in table.columns if column.name in columns):
        cells = columns[column.name]
        if isinstance(column, Choice):
            cells = [cell and Term(cell, column.options[cell]) for cell in cells]
        given.append(
            Column(column.name, column.label, cells, 7, unit=column.unit if isinstance(column, Number) else NO_UNIT)
        )
    result.sheets.append(Sheet(f"{table.name}_as_read", table.label, (*labels, *given)))


def _by_row(table: Table, columns: Columns, origin: Origin) -> Mapping[str, list[str | None]]:
    """A label follows its row when the table is edited, and never passes to another row."""
    places: dict[str, list[int]] = defaultdict(list)
    for place, key in reversed(list(enumerate(origin.labelled))):
        places[key].append(place)
    rows = [places[key].pop() if places[key] else None for key in row_keys(table, columns)]
    return {
        heading: [None if row is None else cells[row] or None for row in rows]
        for heading, cells in origin.labels.items()
    }
