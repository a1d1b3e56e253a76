"""A tab's state, driven as the page drives it, with no browser."""

import html
import re

from resurs import links
from resurs.cases.case import Case
from resurs.display.markup import Markup
from resurs_app.state.tab import Tab
from resurs_app.views import regions
from support.cases import case


def act(tab, kind, **arguments):
    """The HTML of each region, once the action and its calculation are done."""
    tab.act({"type": kind, **arguments})
    while calculation := tab.running:
        calculation.advance()
    return regions.inputs(tab) | regions.results(tab, lambda chart: Markup(""))


def example(method, name=None):
    tab = Tab()
    act(tab, "open", fragment=method)
    if name:
        act(tab, "example", text=name)
    return tab


def reloaded(tab):
    fresh = Tab()
    act(fresh, "open", fragment=tab.fragment)
    return fresh


def saved_and_opened(tab):
    act(tab, "save-case")
    fresh = Tab()
    act(fresh, "case-file", name="case.json", content=tab.download[1])
    return fresh


def held(tab):
    return tab.open_case.draft.case


def checks(tab):
    return {check.id: check.status for check in tab.open_case.result.checks}


def words(markup):
    return html.unescape(re.sub(r"(<[^>]*>|\s)+", " ", markup))


def opened(method, **inputs):
    tab = Tab()
    act(tab, "open", fragment=links.encode(Case.from_dict(case(method, **inputs))))
    return tab
