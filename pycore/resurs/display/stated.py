"""The inputs of a case, as a report lists them."""

import hashlib
import json

from resurs.cases.case import Case
from resurs.core.inputs import Choice, Columns, Either, Field, Flag, Number, Table, row_count
from resurs.core.method import Method
from resurs.core.result import Column, Sheet
from resurs.core.validation import settings, unused_inputs, used_fields
from resurs.display import sections
from resurs.display.markup import Markup, fragment, h
from resurs.display.sketches import sketch
from resurs.methods import find_method
from resurs.words.text import _, formula
from resurs.words.units import NO_UNIT, Quantity

_DIGITS = 7
_ALL_ROWS, _FIRST_ROWS = 300, 12


def inputs(case: Case) -> Markup:
    method = find_method(case.method)
    values = settings(method, case.inputs)
    used = [f for f in used_fields(method, values) if values[f.name] is not None and not isinstance(f, Either)]
    rows = [
        (fragment(sections.named(f.label, f.symbol), _source(case, f)), stated_value(f, values[f.name]))
        for f in used
        if not isinstance(f, Table)
    ]
    tables = [_table(field, values[field.name], _source(case, field)) for field in used if isinstance(field, Table)]
    own = h("p", _("A value with no note is the user's own."), cls="hint")
    drawing = h("figure", sketch(method.id, values), cls="dimensioned")
    return h("section", h("h2", _("Inputs")), drawing, own, sections.pairs(rows), tables, _unused(method, case))


def _unused(method: Method, case: Case) -> Markup | None:
    rows = []
    for name, reason in unused_inputs(method, case.inputs).items():
        field, given = method.input(name), case.inputs[name]
        value = _("Rows: {n}", n=row_count(given)) if isinstance(field, Table) else stated_value(field, given)
        rows.append((fragment(sections.named(field.label, field.symbol), h("div", reason, cls="hint")), value))
    return fragment(h("h3", _("Stated but not used")), sections.pairs(rows)) if rows else None


def stated_value(field: Field, value: object, digits: int = _DIGITS) -> object:
    """An input in the reader's words and units. What is not valid is shown as it was typed."""
    if value is None:
        return "—"
    if isinstance(field, Number) and isinstance(value, int | float):
        return Quantity(float(value), field.unit.key, digits)
    if isinstance(field, Flag):
        return _("yes") if value else _("no")
    return field.options.get(str(value), value) if isinstance(field, Choice) else value


def _source(case: Case, field: Field) -> Markup | None:
    if origin := case.origins.get(field.name):
        return h("div", origin.described(), cls="hint")
    if isinstance(field, Table):
        return h("div", _("Given in the case itself."), cls="hint")
    return None if field.name in case.inputs else h("div", _("The default."), cls="hint")


def _table(table: Table, columns: Columns, source: Markup | None) -> Markup:
    count = row_count(columns)
    shown = count if count <= _ALL_ROWS else _FIRST_ROWS

    def cells(column: Field) -> list[object]:
        held = columns[column.name][:shown]
        return [
            c if c is None or isinstance(column, Number) else formula("{v}", v=stated_value(column, c)) for c in held
        ]

    listed = tuple(
        Column(c.name, c.label, cells(c), _DIGITS, unit=c.unit if isinstance(c, Number) else NO_UNIT)
        for c in table.columns
        if c.name in columns
    )
    rest = None
    if shown < count:
        digest = hashlib.sha256(json.dumps(columns, sort_keys=True).encode()).hexdigest()[:16]
        words = _("The first {shown} rows of {count}. Fingerprint of the whole table: {digest}.")
        rest = h("p", words.fill(shown=shown, count=count, digest=digest), cls="hint")
    if not count:
        return fragment()
    return fragment(
        h("h3", table.label),
        source,
        sections.table(Sheet(f"input-{table.name}", table.label, listed), range(shown)),
        rest,
    )
