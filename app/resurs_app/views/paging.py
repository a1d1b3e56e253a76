"""Long tables are shown a page at a time."""

from resurs.display.markup import Markup, h
from resurs.words.text import _
from resurs_app.views.controls import Action, button

PAGE_ROWS = 50


def page_of(row: int, count: int, size: int = PAGE_ROWS) -> range:
    """The rows of the page that holds `row`."""
    start = max(0, min(row, count - 1)) // size * size
    return range(start, min(start + size, count))


def pager(key: str, page: range, count: int, size: int = PAGE_ROWS) -> Markup | None:
    if count <= size:
        return None

    def turn(sign: str, label: object, row: int, possible: bool) -> Markup:
        action: Action = {"type": "turn", "key": key, "row": row}
        return button(sign, action, aria_label=label, disabled=not possible, data_repeats=True)

    return h(
        "div",
        turn("«", _("First page"), 0, page.start > 0),
        turn("‹", _("Previous page"), page.start - 1, page.start > 0),
        h("span", _("{first}–{last} of {count}", first=page.start + 1, last=page.stop, count=count)),
        turn("›", _("Next page"), page.stop, page.stop < count),
        turn("»", _("Last page"), count - 1, page.stop < count),
        cls="pager",
    )
