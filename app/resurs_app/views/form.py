"""The form, derived from a method's input declarations."""

from collections.abc import Mapping

from resurs.core.errors import Problem
from resurs.core.inputs import Choice, Either, Field, Flag, Number, Table
from resurs.core.validation import used_fields
from resurs.display.markup import Markup, fragment, h
from resurs.display.sections import named
from resurs.words.text import Text, _, joined
from resurs.words.units import Quantity, shown_unit
from resurs_app.state.materials import Shelf, material_fields
from resurs_app.state.open_case import OpenCase
from resurs_app.views import origins
from resurs_app.views.fields import control, control_id
from resurs_app.views.materials import picker
from resurs_app.views.table_field import TableField

_NARROW_COLUMNS = 3  # a table with more gets the whole width of the page


class Form:
    def __init__(self, open_case: OpenCase, read_notes: Mapping[str, Markup], shelf: Shelf) -> None:
        self.read_notes, self.shelf = read_notes, shelf
        self.open_case, self.draft, self.problems = open_case, open_case.draft, open_case.calculation.problems

    def side(self) -> Markup:
        shown, constants = self._shown(), material_fields(self.draft)
        above = {constants[0].name: picker(self.draft, self.shelf, constants, self.problems)} if constants else {}
        groups = []
        for index, group in enumerate(self.draft.method.groups):
            fields = [field for field in group.fields if field.name in shown and not _is_wide(field)]
            if not fields:
                continue
            body = [(above.get(field.name), self._field(field)) for field in fields]
            key = f"{self.draft.method.id}-group-{index}"
            if group.folded:
                faulty = any(self._problems(field) for field in fields)
                groups.append(h("details", h("summary", group.title), body, cls="group", id=key, open=faulty))
            else:
                groups.append(h("fieldset", h("legend", group.title), body, cls="group", id=key))
        return h("div", groups, cls="card form")

    def wide(self) -> Markup:
        shown = self._shown()
        cards = []
        for index, group in enumerate(self.draft.method.groups):
            for field in (field for field in group.fields if field.name in shown and _is_wide(field)):
                if group.folded:
                    body, key = self._field(field), f"{control_id(field.name)}-fold"
                    summary = h("summary", field.label)
                    cards.append(h("details", summary, body, cls="card", id=key, open=bool(self._problems(field))))
                else:
                    cards.append(h("div", self._field(field), cls="card form" + " first-input" * (index == 0)))
        return fragment(cards)

    def _shown(self) -> set[str]:
        used = used_fields(self.draft.method, self.draft.settings())
        return {field.name for field in used} | {problem.field for problem in self.problems}

    def _problems(self, field: Field) -> list[Problem]:
        return [problem for problem in self.problems if problem.field == field.name]

    def _field(self, field: Field) -> Markup:
        if isinstance(field, Table):
            return TableField(self.open_case, field, self._problems(field)).markup(self.read_notes.get(field.name))
        key, problems = control_id(field.name), self._problems(field)
        value, origin = self.draft.case.inputs.get(field.name), self.draft.case.origins.get(field.name)
        if isinstance(field, Choice | Either | Flag):
            value = self.draft.settings()[field.name]
        tag = origins.tag(origin, key)
        entry = control(
            field,
            value,
            {"type": "set", "field": field.name},
            id=key,
            name=field.name,
            aria_invalid="true" if problems else None,
            aria_describedby=f"{key}-tag {key}-notes" if tag else f"{key}-notes",
        )
        notes = h(
            "div",
            (h("p", problem.message, cls="error") for problem in problems),
            origins.note(origin),
            h("p", hint, cls="hint") if (hint := _hint(field)) else None,
            id=f"{key}-notes",
            cls="notes",
        )
        label = h("label", named(field.label, field.symbol), for_=key)
        unit = h("span", shown_unit(field.unit).label, cls="unit") if isinstance(field, Number) else None
        parts = label, entry, unit, notes, tag
        return h("div", parts, cls="field" if unit else "field stacked", id=f"{key}-field")


def _is_wide(field: Field) -> bool:
    return isinstance(field, Table) and len(field.columns) > _NARROW_COLUMNS


def _hint(field: Field) -> Text | None:
    parts = [field.help] if field.help else []
    if isinstance(field, Number) and field.tested:
        low, high = (Quantity(end, field.unit.key, 4) for end in field.tested)
        parts.append(_("Tested from {low} to {high}.", low=low.number(), high=high))
    return joined(parts) if parts else None
