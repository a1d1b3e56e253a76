"""A tab as HTML, a piece for each region of the page."""

from collections.abc import Callable

from resurs.cases import chain
from resurs.core.charts import Chart
from resurs.core.errors import Problem
from resurs.core.inputs import Table
from resurs.core.method import Method
from resurs.core.result import Result
from resurs.display import sections
from resurs.display.markup import Markup, fragment, h
from resurs.display.sketches import sketch
from resurs.words.text import _
from resurs_app.state.calculation import Calculation
from resurs_app.state.draft import Draft
from resurs_app.state.history import History
from resurs_app.state.imports.table_import import TableImport
from resurs_app.state.materials import Namesake
from resurs_app.state.open_case import OpenCase
from resurs_app.state.tab import Tab
from resurs_app.views import dialogs, imports, origins, sheets
from resurs_app.views.comparison import comparison
from resurs_app.views.controls import button, open_case_button, progress_card, select, text_input
from resurs_app.views.fields import control_id, in_table
from resurs_app.views.form import Form
from resurs_app.views.materials import namesake_dialog
from resurs_app.views.plots.card import chart_card

Regions = dict[str, str]
Drawing = Callable[[Chart], Markup]


def inputs(tab: Tab) -> Regions:
    return messages(tab) | form(tab)


def results(tab: Tab, drawing: Drawing) -> Regions:
    return verdict(tab) | details(tab, drawing)


def messages(tab: Tab) -> Regions:
    notice = h("p", sections.badge("fail"), h("span", tab.notice), cls="card notice") if tab.notice else ""
    return {"notice": notice, "dialog": _dialog(tab.open_case, tab) if tab.open_case else ""}


def form(tab: Tab) -> Regions:
    """Of the calculation these show the problems alone."""
    if (open_case := tab.open_case) is None:
        return dict.fromkeys(("head", "sketch", "form", "wide", "about", "parts"), "")
    draft = open_case.draft
    fields = Form(open_case, {name: imports.note(read) for name, read in open_case.imports.items()}, tab.shelf)
    return {
        "head": _head(draft, tab.history),
        "sketch": h("div", sketch(draft.method.id, draft.settings()), cls="card"),
        "form": fields.side(),
        "wide": fields.wide(),
        "about": _about(draft.method),
        "parts": _parts(tab.history),
    }


def verdict(tab: Tab) -> Regions:
    """The answer, or how far the work has come."""
    if (open_case := tab.open_case) is None:
        return {"answer": "", "glance": ""}
    calculation = open_case.calculation
    state = _state(open_case.draft, calculation)
    if result := calculation.result:
        buttons = _offers(result, open_case, tab)
        return {"answer": fragment(state, sections.answer(result, buttons)), "glance": _glance(result)}
    refused = fragment(sections.badge("fail"), h("span", _("No result: correct the input.")))
    return {"answer": state, "glance": refused if calculation.problems else ""}


def details(tab: Tab, drawing: Drawing) -> Regions:
    """Of the calculation these show the result alone."""
    if (open_case := tab.open_case) is None or (result := open_case.result) is None:
        return dict.fromkeys(("checks", "comparison", "charts", "sheets", "working"), "")
    row, pinned = open_case.focus(result), tab.pinned
    result, detail = sections.with_detail(result, row)
    finished = open_case.finished is not None
    tables = [
        sheets.card(sheet, open_case.pages, open_case.ranked, row if result.detail and i == 0 else None, finished)
        for i, sheet in enumerate(result.sheets)
    ]
    return {
        "checks": sections.checks(result, fold=True),
        "comparison": comparison(pinned, open_case.draft, result) if pinned else "",
        "charts": fragment(chart_card(chart, drawing(chart)) for chart in result.charts),
        "sheets": fragment(tables, detail),
        "working": sections.working(result),
    }


def _dialog(open_case: OpenCase, tab: Tab) -> Markup:
    match open_case.dialog:
        case TableImport() as incoming:
            return imports.dialog(incoming)
        case Table() as table:
            return imports.paste_dialog(table)
        case Namesake(name):
            return namesake_dialog(open_case.draft, tab.shelf, name)
        case "save":
            return dialogs.save(open_case)
        case "share":
            return dialogs.share(open_case, tab.base)
        case "report":
            return dialogs.report(open_case)
    return fragment()


def _offers(result: Result, open_case: OpenCase, tab: Tab) -> Markup:
    buttons = [
        (offer.method, button(offer.label, {"type": "offer", "index": i, "label": str(offer.label)}))
        for i, offer in enumerate(result.offers)
    ]
    here = [made for method, made in buttons if method is None]
    onward = [made for method, made in buttons if method in tab.methods]
    elsewhere = h("div", h("span", _("Use this result for:"), cls="hint"), onward, cls="buttons onward")
    withheld = chain.why_not_carried(open_case.draft.method.id, result)
    return fragment(
        h("div", here, _pin_button(open_case, tab), origins.settling_buttons(open_case.draft.case), cls="buttons"),
        elsewhere if onward else withheld and h("p", withheld, cls="hint", id="not-carried"),
    )


def _pin_button(open_case: OpenCase, tab: Tab) -> Markup:
    if tab.pinned and not tab.pinned.differences(open_case.draft):
        return button(_("This result is pinned"), {"type": "unpin"}, id="pin", aria_pressed="true", title=_("Unpin"))
    label = _("Pin to compare")
    return button(label, {"type": "pin"}, id="pin", disabled=not open_case.finished, data_reveal="comparison")


def _head(draft: Draft, history: History) -> Markup:
    method = draft.method
    examples = {"": _("Examples…"), **{name: e.title for name, e in method.examples.items()}, "-": _("An empty form")}
    title = draft.case.details.get("title", "")
    return fragment(
        h("div", h("h1", method.title), h("p", method.question, cls="hint")),
        h(
            "div",
            text_input(
                title, {"type": "detail", "key": "title"}, id="title", aria_label=_("Title"), placeholder=_("Title")
            ),
            select(examples, "", {"type": "example"}, id="examples", aria_label=_("Examples")),
            _step_buttons(history),
            cls="case-bar",
        ),
        h(
            "div",
            open_case_button(),
            button(_("Save"), {"type": "dialog", "name": "save"}, cls="leaves"),
            button(_("Report"), {"type": "dialog", "name": "report"}),
            button(_("Share"), {"type": "dialog", "name": "share"}, cls="primary"),
            cls="buttons",
        ),
    )


def _parts(history: History) -> Markup:
    """Each button names the regions of its part, and goes to the highest."""
    parts = {
        "answer": _("Answer"),
        "sketch form wide": _("Data"),
        "charts sheets": _("Charts"),
        "working about": _("Working"),
    }
    jumps = (h("button", label, type="button", data_jump=names) for names, label in parts.items())
    return h("nav", jumps, _step_buttons(history), aria_label=_("Parts of the page"))


def _step_buttons(history: History) -> Markup:
    ways = ("↶", _("Undo the edit"), "undo", history.past), ("↷", _("Redo the edit"), "redo", history.future)
    return fragment(
        button(sign, {"type": kind}, aria_label=label, title=label, disabled=not steps, cls="step", data_repeats=True)
        for sign, label, kind, steps in ways
    )


def _about(method: Method) -> Markup:
    body = (
        [h("p", paragraph) for paragraph in method.about],
        (h("h3", _("Limits and assumptions")), sections.limits(method)),
        (h("h3", _("Sources")), sections.sources(method)),
    )
    return h("details", h("summary", _("About this method")), body, cls="card about", id=f"about-{method.id}")


def _state(draft: Draft, calculation: Calculation) -> Markup:
    """What stands above the answer, or in its place, when the work is not simply done."""
    again = button(_("Calculate"), {"type": "calculate"}, cls="primary") if calculation.cancelled else None
    if calculation.problems:
        items = h("ul", (h("li", _problem(draft.method, problem)) for problem in calculation.problems[:8]))
        question = origins.example_question(draft.case)
        return h("div", h("p", _("No result yet."), cls="sentence"), items, again, question, cls="card answer fail")
    if calculation.cancelled:
        return h("div", h("p", _("The calculation was stopped.")), again, cls="card working")
    if calculation.running and (progress := calculation.progress):
        return progress_card(progress, button(_("Cancel"), {"type": "cancel"}, id="cancel"), id="progress")
    return fragment()


def _problem(method: Method, problem: Problem) -> Markup:
    field = next((field for field in method.fields if field.name == problem.field), None)
    if field is None:
        return fragment(problem.message)
    target = control_id(field.name, problem.row, problem.column)
    turn = {"type": "turn", "key": field.name, "row": (problem.row or 1) - 1}
    message = in_table(field, problem) if isinstance(field, Table) else problem.message
    return fragment(button(field.label, turn, cls="link", data_focus=target), ": ", message)


def _glance(result: Result) -> Markup:
    """The first headline value, which a phone keeps in view while the form is being edited."""
    for entry in result.entries:
        if entry.headline and entry.value is not None:
            return fragment(sections.badge(result.status), h("span", entry.label), h("b", entry.shown()))
    return fragment()
