"""The control for one input or one cell, derived from its declaration."""

from resurs.core.errors import Problem
from resurs.core.inputs import Choice, Either, Field, Flag, Number, Table
from resurs.display.markup import Markup
from resurs.words.text import Text, _
from resurs_app.state.draft import to_text
from resurs_app.views.controls import Action, select, text_input

# A field widens for a number of this many characters, so that 2000000 is never seen as 200.
_FEW_DIGITS, _MOST_DIGITS = 3, 16


def control_id(field: str, row: int | None = None, column: str | None = None) -> str:
    return f"in-{field}-{row}-{column}" if row and column else f"in-{field}"


def in_table(table: Table, problem: Problem) -> Text:
    label = next((column.label for column in table.columns if column.name == problem.column), None)
    if problem.row and label:
        return _("Row {n}, {column}: {message}", n=problem.row, column=label, message=problem.message)
    return _("Row {n}: {message}", n=problem.row, message=problem.message) if problem.row else problem.message


def control(field: Field, value: object, action: Action, **attributes: object) -> Markup:
    text = to_text(field, value)
    if isinstance(field, Choice | Either | Flag):
        attributes.pop("placeholder", None)
        options: dict[str, object] = {"true": _("yes"), "false": _("no")}
        if not isinstance(field, Flag):
            options = {key: label[0] if isinstance(label, tuple) else label for key, label in field.options.items()}
        if text not in options:
            options = {text: text or "—", **options}
        return select(options, text, action, **attributes)
    is_spare = field.optional and not field.customary
    attributes.setdefault("placeholder", _("optional") if is_spare else to_text(field, field.default))
    if not isinstance(field, Number):
        return text_input(text, action, **attributes)
    # A phone's decimal keypad has neither a minus nor an exponent.
    lowest = field.above if field.above is not None else field.at_least
    plain = lowest is not None and lowest >= 0 and "e" not in text
    room = f"--digits:{min(len(text), _MOST_DIGITS)}" if len(text) > _FEW_DIGITS else None
    return text_input(text, action, cls="number", inputmode="decimal" if plain else None, style=room, **attributes)
