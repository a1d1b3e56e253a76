"""What was read from a file or a paste, and the dialog in which to correct it."""

from resurs.core.inputs import Table
from resurs.display.markup import Markup, fragment, h
from resurs.words.text import _, joined
from resurs_app.state.imports.table_import import TableImport
from resurs_app.views.controls import button
from resurs_app.views.fields import in_table
from resurs_app.views.imports.options import questions, settings
from resurs_app.views.imports.preview import first_rows, plot

_MOST_PROBLEMS = 4


def note(incoming: TableImport) -> Markup:
    """What was read, to stand beside the table."""
    return h(
        "div",
        h("p", incoming.name and h("b", incoming.name, ". "), joined(incoming.reading.notes)),
        _cautions(incoming),
        button(_("Change how it is read"), {"type": "review", "table": incoming.table.name}, cls="link"),
        cls="read-note",
    )


def dialog(incoming: TableImport) -> Markup:
    reading = incoming.reading
    problems = (h("p", in_table(incoming.table, p), cls="error") for p in reading.problems[:_MOST_PROBLEMS])
    return h(
        "div",
        # Otherwise the first answer would take the focus, and Enter would give it unread.
        h("h2", incoming.name or _("Pasted table"), id="dialog-title", tabindex=-1, autofocus=True),
        h("div", problems, role="alert"),
        questions(incoming),
        first_rows(incoming),
        h(
            "div",
            plot(incoming),
            h("div", _cautions(incoming), h("ul", (h("li", said) for said in reading.notes)), cls="said"),
            cls="outcome",
        ),
        settings(incoming),
        _buttons(button(_("Use this table"), {"type": "accept"}, cls="primary", disabled=bool(reading.problems))),
        cls="reading",
    )


def paste_dialog(table: Table) -> Markup:
    return fragment(
        h("h2", table.label, id="dialog-title"),
        h("label", _("Paste rows from a spreadsheet, with or without their headings."), for_="pasted"),
        h("textarea", id="pasted", rows=10, spellcheck="false", autofocus=True),
        _buttons(
            button(_("Use this table"), {"type": "paste", "table": table.name}, cls="primary", data_from="pasted")
        ),
    )


def _cautions(incoming: TableImport) -> Markup:
    shown = () if incoming.reading.problems else incoming.reading.cautions
    return fragment(h("p", h("b", _("Warning"), ": "), caution, cls="read-caution") for caution in shown)


def _buttons(main: Markup) -> Markup:
    return h("div", main, button(_("Cancel"), {"type": "close"}), cls="buttons")
