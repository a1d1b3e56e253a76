"""A source's first rows with what each column and line was taken for, and a small plot of what was read."""

import numpy as np

from resurs import tables
from resurs.core.charts import Axis, Chart, Line, Points
from resurs.core.inputs import Number, row_count
from resurs.core.thinning import peak_places
from resurs.display import svg
from resurs.display.markup import Markup, h
from resurs.words.text import Text, _
from resurs_app.state.imports.table_import import ABSENT, TableImport
from resurs_app.views.controls import button, select
from resurs_app.views.imports.options import correction, titles, units_of

_MOST_COLUMNS, _STRETCHES, _MOST_POINTS = 60, 200, 60
_PLOT_WIDTH, _PLOT_HEIGHT = 320, 190


def first_rows(incoming: TableImport) -> Markup:
    headings = titles(incoming)[:_MOST_COLUMNS]
    roles = (h("th", _role(incoming, index, title), scope="col") for index, title in enumerate(headings))
    used = {index for index, role in enumerate(incoming.reading.roles) if role.kind in ("used", "unit", "asked")}
    rows = (_row(incoming, shown, used, len(headings)) for shown in incoming.reading.preview)
    table = h("table", h("thead", h("tr", h("th", _("Line"), scope="col"), roles)), h("tbody", rows))
    return h("div", table, cls="scroll first-rows", tabindex=0, role="group", aria_label=_("First rows"))


def _role(incoming: TableImport, index: int, title: Text) -> list[Markup]:
    """What a column is read as, and in what unit."""
    reading = incoming.reading
    column = next((c for c in reading.fields if reading.choices.columns.get(c.name) == index), None)
    roles = {ABSENT: _("Not used"), **{field.name: field.label for field in (*incoming.table.columns, *reading.fields)}}
    label = _("What {heading} holds", heading=title)
    value = column.name if column else ABSENT
    controls = [select(roles, value, correction("role", index), id=f"read-role-{index}", aria_label=label)]
    if column and (units := units_of(column)) and (unit := reading.choices.units.get(column.name)):
        label = _("{label}: unit", label=column.label)
        action = correction("units", column.name)
        controls.append(select(units, unit, action, id=f"read-units-{column.name}", aria_label=label))
    if (role := reading.roles[index]).kind != "used":
        controls.append(h("small", role.reason, cls=f"is-{role.kind}"))
    return controls if reading.choices.header_row else [h("span", title), *controls]


def _row(incoming: TableImport, shown: "tables.Shown", used: set[int], width: int) -> Markup:
    reading = incoming.reading
    is_below_header = shown.line > (reading.choices.header_row or 0) and shown.role != "header"
    number: object = shown.line
    if is_below_header and reading.choices.given_as:  # a recording's samples cannot be chosen
        keeps = shown.role == "skipped"
        number = _toggle("keep" if keeps else "skip", shown.line)
    if shown.role == "skipped":
        text = " · ".join(filter(None, dict.fromkeys(shown.cells)))
        cells = [h("td", h("i", _("Skipped: {reason}", reason=shown.reason)), " ", text, colspan=max(1, width))]
    else:
        padded = [*shown.cells, *[""] * (width - len(shown.cells))]
        cells = [h("td", cell, cls=None if index in used else "unused") for index, cell in enumerate(padded)]
    return h("tr", h("th", number, scope="row"), cells, cls=f"is-{shown.role}")


def _toggle(key: str, line: int) -> Markup:
    label = _("Read line {line}", line=line) if key == "keep" else _("Skip line {line}", line=line)
    sign = h("span", "+" if key == "keep" else "×", aria_hidden="true")
    return button(
        [line, sign], correction(key) | {"text": str(line)}, aria_label=label, title=label, id=f"read-{key}-{line}"
    )


def plot(incoming: TableImport) -> Markup | None:
    """A curve where the first column rises, as depth and time do. Otherwise the first quantity, row by row."""
    table, columns = incoming.table, incoming.reading.columns
    numbers = [c for c in table.columns if isinstance(c, Number) and None not in columns.get(c.name, [None])]
    if not numbers or row_count(columns) < 2:
        return None
    x = np.array(columns[numbers[0].name], dtype=float)
    if len(numbers) == 2 and not table.card and (np.diff(x) > 0).mean() > 0.7:
        across, up = Axis(numbers[0].label, numbers[0].unit.key), numbers[1]
    else:
        required = [column for column in numbers if column.required] or numbers
        x, across, up = np.arange(1.0, len(x) + 1), Axis(_("Row")), required[-1 if table.kind == "surface" else 0]
    y = np.array(columns[up.name], dtype=float)
    kept = peak_places(y, _STRETCHES)
    layer = Points(x, y, size=5) if len(y) <= _MOST_POINTS else Line(x[kept], y[kept], width=1.2)
    chart = Chart("read", _("What was read"), across, Axis(up.label, up.unit.key), [layer], height=_PLOT_HEIGHT)
    return h("figure", svg.drawing(chart, _PLOT_WIDTH))
