"""The pinned variant beside the present one: their results, and the inputs that differ."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from resurs.core.inputs import Columns, Field, Table, row_count
from resurs.core.result import Result, Value, plain
from resurs.display import sections
from resurs.display.markup import Markup, fragment, h
from resurs.display.stated import stated_value
from resurs.words.text import Text, _, formula
from resurs.words.units import Quantity
from resurs_app.state.draft import Draft
from resurs_app.state.pinned import Pinned
from resurs_app.views.controls import button

_CELLS_LISTED = 4  # a table that differs in more is told in one line
Row = tuple[object, ...]  # a label, what is pinned, and what is there now


def comparison(pinned: Pinned, draft: Draft, result: Result) -> Markup:
    then = pinned.calculation.outcome
    inputs = [row for field, old, new in pinned.differences(draft) for row in _input_rows(field, old, new)]
    tools = h(
        "div",
        button(_("Back to the pinned"), {"type": "restore-pinned"}) if inputs else None,
        button(_("Unpin"), {"type": "unpin"}),
        cls="buttons",
    )
    body = h("p", _("This result is pinned. Change an input, and the next result shows beside it."), cls="hint")
    if then is None:
        body = h("p", _("The pinned variant has no result yet."), cls="hint")
    elif inputs:
        results = [(_("Verdict"), *map(sections.verdict, (then.status, result.status))), *_results(then, result)]
        head = h("tr", h("td"), (h("th", title, scope="col") for title in (_("Pinned"), _("Now"))))
        differing = h("tr", h("th", _("Inputs that differ"), colspan=3, scope="rowgroup", cls="part"))
        parts = h("thead", head), h("tbody", map(_row, results)), h("tbody", differing, map(_row, inputs))
        body = h("table", parts, cls="sheet compared")
    heading = h("div", h("h2", _("Comparison")), tools, cls="card-head")
    return h("section", heading, body, cls="card", id="comparison")


def _row(row: Row) -> Markup:
    label, old, new = row
    return h("tr", h("th", label, scope="row"), h("td", old), h("td", new))


def _results(then: Result, result: Result) -> Iterator[Row]:
    pinned = {entry.name: entry for entry in then.entries if entry.headline}
    present = {entry.name: entry for entry in result.entries if entry.headline or entry.name in pinned}
    for name, entry in (pinned | present).items():
        old, new = pinned.get(name), present.get(name)
        yield entry.label, old.shown() if old else "—", fragment(new.shown() if new else "—", _change(old, new))


def _change(old: Value | None, new: Value | None) -> Markup | None:
    before, after = (plain(entry.value) if entry else None for entry in (old, new))
    if not (isinstance(before, float) and isinstance(after, float)) or before <= 0 or after < 0 or before == after:
        return None
    ratio = after / before
    if ratio >= 2:
        return h("small", formula("×{ratio}", ratio=Quantity(ratio, "", 2)))
    return h("small", "+" * (ratio > 1), Quantity(100 * (ratio - 1), "percent", 2))


def _input_rows(field: Field, old: Any, new: Any) -> list[Row]:
    if not isinstance(field, Table):
        return [(field.label, stated_value(field, old), stated_value(field, new))]
    counts = [row_count(columns or {}) for columns in (old, new)]
    if counts[0] != counts[1]:
        return [(field.label, _rows(counts[0]), _rows(counts[1]))]
    cells = list(islice(_changed_cells(field, old, new), _CELLS_LISTED + 1))
    return cells if len(cells) <= _CELLS_LISTED else [(field.label, _rows(counts[0]), _("Other values"))]


def _rows(count: int) -> Text:
    return _("Rows: {n}", n=count)


def _changed_cells(table: Table, old: Columns, new: Columns) -> Iterator[Row]:
    empty = [None] * row_count(old)
    for column in table.columns:
        pairs = zip(old.get(column.name, empty), new.get(column.name, empty), strict=True)
        for row, (before, after) in enumerate(pairs, 1):
            if before != after:
                place = _("{label}, row {n}", label=column.label, n=row)
                yield place, stated_value(column, before), stated_value(column, after)
