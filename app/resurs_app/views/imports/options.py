"""The choices of how a source is read. Those that would settle a problem come first; the others stand at the end."""

from collections.abc import Mapping

from resurs import tables
from resurs.core.inputs import Field, Number
from resurs.display.markup import Markup, fragment, h
from resurs.display.sections import with_unit
from resurs.words.numerals import as_typed
from resurs.words.text import Text, _, formula
from resurs.words.units import UNITS, shown_scale
from resurs_app.state.imports.table_import import ABSENT, ALL_ROWS, TableImport
from resurs_app.views.controls import Action, button, select, text_input

_MOST_ANSWERS = 8
_SEPARATOR_KEYS = {"\t": "tab", " ": "space"}  # a control's value loses its white space


def correction(key: str, column: object = "") -> Action:
    return {"type": "correct", "key": key, "column": str(column)}


def titles(incoming: TableImport) -> list[Text]:
    return [
        formula("{title}", title=title[:80]) if title else _("Column {n}", n=i)
        for i, title in enumerate(incoming.reading.headings, 1)
    ]


def units_of(column: Field) -> dict[str, Text]:
    if not isinstance(column, Number) or not column.unit.key:
        return {}
    fitting = (unit for unit in UNITS.values() if unit.dimension == column.unit.dimension)
    return {unit.key: unit.label for unit in fitting if not unit.zero or column.wording.notation == "gauge"}


def questions(incoming: TableImport) -> Markup:
    """Right under the problems: the possible answers with what each means, and a control for what has none."""
    reading, options = incoming.reading, _options(incoming)
    offered = list(incoming.answers.items())[:_MOST_ANSWERS]
    answers = [button(answer.meaning, correction("answer", how) | {"text": ""}) for how, answer in offered]
    places = {ABSENT: _("Not in the file"), **{str(i): title for i, title in enumerate(titles(incoming))}}
    controls = [options[key] for key in _asked_keys(incoming) if key in options]
    for column in reading.fields:
        if reading.asked.get("columns", {}).get(column.name) is ...:
            controls.append(_option(column.label, "columns", places, None, column.name))
        elif column.name in reading.asked.get("units", ()):
            label = _("{label}: unit", label=column.label)
            controls.append(_option(label, "units", units_of(column), None, column.name, id=f"ask-units-{column.name}"))
    return fragment(
        h("div", answers, cls="answers", role="group", aria_label=_("Possible answers")) if answers else None,
        h("div", controls, cls="options asked") if controls else None,
    )


def settings(incoming: TableImport) -> Markup:
    asked = _asked_keys(incoming)
    return h("div", (option for key, option in _options(incoming).items() if key not in asked), cls="options")


def _asked_keys(incoming: TableImport) -> list[str]:
    """The settings that are asked for and have no ready answer."""
    asked = incoming.reading.asked
    lacks_a_column = ... in asked.get("columns", {}).values()
    return [*(key for key, value in asked.items() if value is ...), *["given_as"] * lacks_a_column]


def _options(incoming: TableImport) -> dict[str, Markup]:
    reading, found = incoming.reading, incoming.reading.choices
    if found.sheet == "WAV" and not found.given_as:
        return {}  # a recording has channels, and no text to read
    options = {}
    if len(reading.sheets) > 1:
        options["sheet"] = _option(_("Sheet"), "sheet", {name: name for name in reading.sheets}, found.sheet)
    if len(ways := tables.ways_of(incoming.table)) > 1:
        options["given_as"] = _option(_("Given as"), "given_as", {way.key: way.label for way in ways}, found.given_as)
    if constant := incoming.constant:
        value = found.constants.get(constant.name)
        typed = as_typed(value * shown_scale(constant.unit)) if value else ""
        options[constant.name] = _typed(with_unit(constant.label, constant.unit), "constant", typed, "decimal")
    for index, cells in reading.groups.items():
        rows = {ALL_ROWS: _("All rows"), **{f"={cell}": cell[:80] or "—" for cell in cells}}
        wanted = found.where.get(index)
        value_key = (
            None if str(index + 1) in reading.asked.get("where", ()) else ALL_ROWS if wanted is None else f"={wanted}"
        )
        label = _("Rows by {heading}", heading=titles(incoming)[index])
        options[f"where-{index}"] = _option(label, "where", rows, value_key, str(index))
    if found.date_order or "date_order" in reading.asked:
        options["date_order"] = _option(_("Dates"), "date_order", tables.DATE_ORDERS, found.date_order)
    if not reading.sheets:
        if isinstance(incoming.source, bytes):
            options["encoding"] = _option(_("Encoding"), "encoding", tables.ENCODINGS, found.encoding)
        marks = {_SEPARATOR_KEYS.get(mark, mark): label for mark, label in tables.SEPARATORS.items()}
        options["separator"] = _option(
            _("Separator"), "separator", marks, _SEPARATOR_KEYS.get(found.separator or "", found.separator)
        )
    options["decimal"] = _option(_("Decimal sign"), "decimal", {".": _("Point"), ",": _("Comma")}, found.decimal)
    turns = {"false": _("As it stands"), "true": _("On its side")}
    options["sideways"] = _option(_("The table lies"), "sideways", turns, "true" if found.sideways else "false")
    options["header_row"] = _typed(_("Header line (0 if none)"), "header_row", str(found.header_row or 0), "numeric")
    options["last_line"] = _typed(_("Last line"), "last_line", str(found.last_line or ""), "numeric")
    return options


def _typed(label: object, key: str, text: str, mode: str) -> Markup:
    return h("label", label, text_input(text, correction(key), inputmode=mode, id=f"read-{key}"))


def _option(
    label: object, key: str, options: Mapping[str, object], value: str | None, column: str = "", id: str = ""
) -> Markup:
    options = options if value in options else {"": "—", **options}
    id = id or f"read-{key}{column and '-'}{column}"
    return h("label", label, select(options, value or "", correction(key, column), id=id))
