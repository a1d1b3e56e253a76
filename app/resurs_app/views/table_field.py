"""A table in the form: a grid of cells, which a phone shows as cards, or the plot of a long record."""

from collections.abc import Sequence
from functools import cached_property

from resurs.core.errors import Problem
from resurs.core.inputs import Field, Number, Table, row_count
from resurs.display.markup import Markup, fragment, h
from resurs.display.sections import with_unit
from resurs.display.sketches import row_sketch
from resurs.display.stated import stated_value
from resurs.tables.limits import FILE_SUFFIXES
from resurs.words.text import Text, _, formula, joined
from resurs_app.state.open_case import OpenCase
from resurs_app.views import origins
from resurs_app.views.controls import Action, button, file_button
from resurs_app.views.fields import control, control_id, in_table
from resurs_app.views.paging import page_of, pager
from resurs_app.views.record_plot import record_plot
from resurs_app.views.recorder import SOUND_FILES, recorder

_CARDS_A_PAGE = 5
_SIZES_ON_A_CARD = 3  # while it is closed


class TableField:
    def __init__(self, open_case: OpenCase, table: Table, problems: Sequence[Problem]) -> None:
        self._open_case, self._table, self._problems = open_case, table, problems
        self._key = control_id(table.name)
        self._count = row_count(open_case.draft.case.inputs.get(table.name, {}))
        self._current = min(open_case.pages.get(table.name, 0), self._count)  # the row whose card is open
        self._faulty = {(problem.row, problem.column) for problem in problems}

    def markup(self, read_note: Markup | None) -> Markup:
        table, key = self._table, self._key
        origin = self._open_case.draft.case.origins.get(table.name)
        return h(
            "div",
            h("h3", table.label, origins.tag(origin, key), id=f"{key}-label"),
            h("p", table.help, cls="hint") if table.help else None,
            self._tools(),
            table.sound and recorder(table),
            read_note or origins.note(origin),
            self._content(),
            h("div", (h("p", in_table(table, p), cls="error") for p in self._problems[:5]), cls="notes"),
            cls="table-field",
            id=f"{key}-field",
            role="group",
            aria_labelledby=f"{key}-label",
        )

    def _tools(self) -> Markup:
        name, accepted = self._table.name, ",".join(FILE_SUFFIXES) + SOUND_FILES * self._table.sound
        return h(
            "div",
            file_button(_("Open file"), {"type": "table-file", "table": name}, accepted, id=self._key),
            button(_("Paste"), {"type": "ask-paste", "table": name}),
            button(_("Clear"), {"type": "clear", "table": name}, disabled=not self._count),
            cls="buttons",
        )

    def _content(self) -> Markup:
        name = self._table.name
        record = self._open_case.record(name)
        if record is None or any(problem.row for problem in self._problems):
            return self._grid()
        label = _("Hide the rows") if record.as_rows else _("Show the rows")
        return fragment(
            record_plot(record, self._key),
            button(label, {"type": "toggle-rows", "table": name}, cls="link"),
            record.as_rows and self._grid(),
        )

    def _grid(self) -> Markup:
        table, page = self._table, page_of(self._current, self._count)
        headings = (h("th", _heading(column), scope="col") for column in table.columns)
        card = h("td", cls="as-card") if table.card else None
        head = h("tr", h("td", cls="tool"), card, headings, h("td", cls="tool"))
        rows = map(self._row, range(page.start, page.stop + (page.stop == self._count)))
        grid = h("table", h("thead", head), h("tbody", rows), cls="grid", style=f"--columns:{len(table.columns)}")
        return fragment(
            h("div", grid, cls="scroll carded" if table.card else "scroll", id=f"{self._key}-grid"),
            h("div", pager(table.name, page, self._count), cls="not-as-card" if table.card else None),
            table.card and h("div", pager(table.name, self._cards, self._count, _CARDS_A_PAGE), cls="as-card"),
        )

    @cached_property
    def _cards(self) -> range:
        """The rows that a phone lists."""
        return page_of(self._current, self._count, _CARDS_A_PAGE)

    def _cells(self, index: int) -> dict[str, object]:
        held = self._open_case.draft.case.inputs.get(self._table.name, {})
        return {name: cells[index] for name, cells in held.items()} if index < self._count else {}

    def _row(self, index: int) -> Markup:
        table, cells, is_new = self._table, self._cells(index), index == self._count
        action: Action = {"type": "delete-row", "table": table.name, "row": index}
        delete = button("✕", action, aria_label=_("Delete row {n}", n=index + 1))
        is_open = bool(table.card) and index == self._current
        is_listed = bool(table.card) and (index in self._cards or (is_new and index == self._cards.stop))
        return h(
            "tr",
            h("th", "+" if is_new else index + 1, scope="row"),
            table.card and h("td", is_listed and self._card_head(index, cells), cls="as-card"),
            (self._cell(index, column, cells.get(column.name), is_open) for column in table.columns),
            h("td", not is_new and delete, cls="tool"),
            cls="open" if is_open else "listed" if is_listed else None,
        )

    def _cell(self, index: int, column: Field, value: object, on_card: bool) -> Markup:
        name = self._table.name
        key = control_id(name, index + 1, column.name)
        field = control(
            column,
            value,
            {"type": "cell", "table": name, "row": index, "column": column.name},
            id=key,
            aria_label=_("{label}, row {n}", label=column.label, n=index + 1),
            aria_invalid="true" if (index + 1, column.name) in self._faulty else None,
            **({} if on_card else {"placeholder": None}),
        )
        caption = h("span", on_card and _heading(column), cls="as-card", aria_hidden="true")
        return h("td", self._table.card and caption, field)

    def _card_head(self, index: int, cells: dict[str, object]) -> Markup:
        """An open card's title and sketch, or the button that opens a closed one."""
        table, draft = self._table, self._open_case.draft
        assert table.card is not None
        title = table.card.fill(n=cells.get("id") or index + 1)
        if index == self._current:
            return fragment(h("b", title), row_sketch(draft.method.id, cells, draft.settings()))
        action: Action = {"type": "open-card", "table": table.name, "row": index}
        if not cells:
            return button(fragment("+ ", _("Add another")), action, id=f"{self._key}-add")
        sizes = [c for c in table.columns if isinstance(c, Number) and c.symbol and cells.get(c.name) is not None]
        stated = (
            formula(column.symbol + "\u00a0{size}", size=stated_value(column, cells[column.name], 4))
            for column in sizes[:_SIZES_ON_A_CARD]
        )
        faulty = any(row == index + 1 for row, _column in self._faulty)
        summary = fragment(h("b", title), h("span", joined(stated, ", ")))
        return button(summary, action, cls="faulty" if faulty else None)


def _heading(column: Field) -> Text:
    return with_unit(column.label, column.unit) if isinstance(column, Number) else column.label
