"""The choice of method, units and language, where there is no static page around the dashboard to offer it."""

from collections.abc import Mapping

from resurs.display.markup import Markup, fragment, h
from resurs.display.sections import badge
from resurs.methods import find_method
from resurs.words.catalogue import LANGUAGES
from resurs.words.text import Text, _
from resurs.words.units import LENGTH_UNITS, STRESS_UNITS, UNITS
from resurs_app.state.tab import Tab
from resurs_app.views.controls import select

# browser/embedded.js shows it, when Python can no longer.
_LOST = _(
    "The connection to the server is lost, so nothing here is computed or saved any more. "
    "Note what you need from the form, and reload the page when the server is back."
)


def bar(tab: Tab) -> Markup:
    def preference(key: str, label: Text, options: Mapping[str, object]) -> Markup:
        return select(options, getattr(tab.locale, key), {"type": "prefer", "key": key}, name=key, aria_label=label)

    chosen = tab.open_case.draft.method.id if tab.open_case else ""
    methods: dict[str, object] = {} if chosen else {"": "—"}
    methods |= {id: find_method(id).title for id in tab.methods}
    return fragment(
        select(methods, chosen, {"type": "method"}, name="method", aria_label=_("Method")),
        preference("stress", _("Unit of stress"), {key: UNITS[key].label for key in STRESS_UNITS}),
        preference("length", _("Unit of length"), {key: UNITS[key].label for key in LENGTH_UNITS}),
        preference("language", _("Language"), LANGUAGES),
        h("div", h("p", badge("fail"), h("span", _LOST), cls="card notice"), id="if-lost", hidden=True),
    )
