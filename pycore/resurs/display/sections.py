"""The parts of a Result as HTML: the answer, the checks, the tables, the working and the sources."""

import json
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import islice

from resurs.core.method import Method
from resurs.core.result import STATUS_LABELS, Column, Result, Sheet, Term, Value, plain
from resurs.display.markup import Markup, fragment, h
from resurs.display.mathml import mathml
from resurs.words.text import Text, _, formula
from resurs.words.units import Quantity, Unit, shown_unit

_SIGNS = {"ok": "✓", "info": "i", "warning": "!", "fail": "✕", "not-applicable": "–", "pending": "…"}
_ROWS_SAMPLED = 500
_LONGEST_NAME = 12  # a longer text in a table is a remark, which gets a wide column
_SEVERITY = ("fail", "warning", "info", "ok")


def badge(status: str) -> Markup:
    return h("span", _SIGNS[status], cls=f"badge {status}", role="img", aria_label=STATUS_LABELS[status])


def verdict(status: str, label: Text | None = None) -> Markup:
    sign = h("span", _SIGNS[status], cls=f"badge {status}", aria_hidden="true")
    return h("span", sign, label or STATUS_LABELS[status], cls="verdict")


def with_unit(label: object, unit: Unit) -> Text:
    return formula("{label}, {unit}" if unit.key else "{label}", label=label, unit=shown_unit(unit).label)


def answer(result: Result, buttons: Markup | None = None) -> Markup:
    cautions = [h("li", caution) for caution in result.cautions]
    tiles = [
        h(
            "div",
            h("dt", entry.label),
            h("dd", _number(entry), cls=isinstance(entry.value, Term) and "words"),
            cls="tile",
        )
        for entry in result.entries
        if entry.headline
    ]
    return h(
        "div",
        h("p", badge(result.status) if result.alerts else None, h("span", result.decision), cls="sentence"),
        h("ul", cautions, cls="cautions") if cautions else None,
        h("p", result.accuracy, cls="hint") if result.accuracy else None,
        h("dl", tiles, cls="tiles") if tiles else None,
        buttons,
        cls=f"card answer {result.status}",
    )


def checks(result: Result, title: Text | None = None, fold: bool = False) -> Markup:
    """Those that need attention come first. With `fold`, a phone shows the others on request."""
    ordered = sorted(result.checks, key=lambda check: _SEVERITY.index(check.status))
    items = [h("li", badge(c.status), h("span", c.message), data_check=c.id, data_status=c.status) for c in ordered]
    unfolded = len(result.alerts) if fold else len(items)
    first, rest = (h("ul", part, cls="checks") if part else None for part in (items[:unfolded], items[unfolded:]))
    summary = h("summary", _("Notes and passed checks: {n}", n=len(items) - unfolded))
    folded = rest and h("details", summary, rest, cls="other-checks", id="other-checks")
    return h("section", h("h2", title or _("Checks")), first, folded, cls="card") if items else fragment()


def with_detail(result: Result, row: int) -> tuple[Result, Markup]:
    """`result` with the charts and working of one row of its table, and that row's own checks."""
    if result.detail is None:
        return result, fragment()
    detail = result.detail(row)
    merged = replace(result, charts=detail.charts + result.charts, steps=result.steps + detail.steps)
    return merged, checks(detail, detail.decision)


def table(sheet: Sheet, rows: Iterable[int], row_attributes: Callable[[int], dict] = lambda row: {}) -> Markup:
    columns = [column for column in sheet.columns if not column.is_empty] or sheet.columns
    alignments = [_alignment(column) for column in columns]
    head = [
        h("th", with_unit(column.label, column.unit), scope="col", cls=side)
        for column, side in zip(columns, alignments, strict=True)
    ]
    body = [
        h(
            "tr",
            (h("td", _cell(column, row), cls=side) for column, side in zip(columns, alignments, strict=True)),
            **row_attributes(row),
        )
        for row in rows
    ]
    grid = h(
        "table",
        h("thead", h("tr", head)),
        h("tbody", body),
        cls="sheet few" if len(head) < 5 else "sheet",
        data_table=sheet.name,
    )
    return h("div", grid, cls="scroll", tabindex=0, role="group", aria_label=sheet.title)


def working(result: Result) -> Markup:
    steps = [
        h(
            "li",
            h("h3", step.title),
            (h("p", mathml(line), cls="equation") for line in step.equations),
            h("p", step.note, cls="hint") if step.note else None,
        )
        for step in result.steps
    ]
    others = [
        (named(entry.label, entry.symbol), _number(entry))
        for entry in result.entries
        if not entry.headline and entry.value is not None
    ]
    units = h("p", _("Lengths here are in mm and stresses in MPa, unless a step says otherwise."), cls="hint")
    return fragment(
        h("section", h("h2", _("Working")), units, h("ol", steps, cls="steps"), cls="card") if steps else None,
        h("section", h("h2", _("Other results")), pairs(others), cls="card") if others else None,
    )


def named(label: Text, symbol: str) -> Markup:
    return fragment(label, symbol and fragment("\u00a0", h("var", formula(symbol))))


def pairs(rows: Iterable[tuple[object, ...]]) -> Markup:
    """Names with their values. It is a true table, so that it pastes into a word processor as one."""
    lines = (h("tr", h("th", name, scope="row"), (h("td", cell) for cell in cells)) for name, *cells in rows)
    return h("table", h("tbody", lines), cls="sheet pairs")


def limits(method: Method) -> Markup:
    return h("ul", (h("li", limit) for limit in method.limits), cls="sources")


def sources(method: Method) -> Markup:
    return h("ul", (h("li", source) for source in method.sources), cls="sources")


def _number(entry: Value) -> Markup:
    value, text = plain(entry.value), entry.shown()
    if isinstance(text, Quantity) and text.unit:
        text = fragment(text.number(), "\u00a0", h("small", text.unit_label()))
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    return h("span", text, data_value=entry.name, data_number=json.dumps(value) if is_number else None)


def _alignment(column: Column) -> str | None:
    first = next((cell for cell in column.cells if cell is not None), 0.0)
    if isinstance(first, Text) and any(len(str(cell)) > _LONGEST_NAME for cell in islice(column.cells, _ROWS_SAMPLED)):
        return "words"
    return None if isinstance(first, Text | str | Term) else "number"


def _cell(column: Column, row: int) -> object:
    cell = column.cells[row]
    if isinstance(cell, Term) and cell.key in _SIGNS:
        return verdict(cell.key, cell.label)
    text = column.shown(row)
    return text.number() if isinstance(text, Quantity) else text
