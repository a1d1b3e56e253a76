"""A Result's tables on the page: paged and selectable."""

from collections.abc import Mapping

from resurs.core.result import Sheet
from resurs.display import sections
from resurs.display.markup import Markup, h
from resurs.words.text import _
from resurs_app.state.result_tables import key_of, order_of
from resurs_app.views.controls import button
from resurs_app.views.paging import page_of, pager


def card(sheet: Sheet, pages: Mapping[str, int], ranked: bool, selected: int | None, finished: bool) -> Markup:
    """With a `selected` row, any row can be selected."""
    key = key_of(sheet)
    page = page_of(pages.get(key, 0), len(sheet))

    def selectable(row: int) -> dict[str, object]:
        action = {"type": "select", "row": row}
        return (
            {} if selected is None else {"data_act": action, "tabindex": 0, "aria_current": row == selected and "true"}
        )

    rank = button(_("Worst first"), {"type": "rank", "key": key}, aria_pressed=str(ranked).lower())
    saves = [
        button(
            _("Save {format}", format=name),
            {"type": "export", "sheet": sheet.name, "format": name.lower()},
            cls="leaves",
        )
        for name in ("CSV", "xlsx")
    ]
    tools = h("div", sheet.ranking is not None and rank, saves, cls="buttons")
    table = sections.table(sheet, order_of(sheet, ranked)[page.start : page.stop], selectable)
    heading = h("div", h("h2", sheet.title), tools, cls="card-head")
    unfinished = (
        None if finished else h("p", _("Not all rows are solved yet, so a saved file is incomplete."), cls="hint")
    )
    return h("section", heading, unfinished, table, pager(key, page, len(sheet)), cls="card", id=key)
