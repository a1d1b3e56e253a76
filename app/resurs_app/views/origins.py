"""Values that may not belong to this case: an example's, or an earlier notch's. Each can be cleared or confirmed."""

from resurs.cases import leftovers, notch_bound
from resurs.cases.case import Case
from resurs.cases.origins import Origin
from resurs.display.markup import Markup, fragment, h
from resurs.words.text import _
from resurs_app.views.controls import button


def tag(origin: Origin | None) -> Markup | None:
    """It takes no room in the form, so that no field moves from under the hand when the marks appear."""
    if origin is None or not leftovers.is_examples(origin):
        return None
    return h("span", _("partly the example's") if origin.edited else _("example"), cls="example-tag")


def note(origin: Origin | None) -> Markup | None:
    if origin is None or (leftovers.is_examples(origin) and not (origin.notes or origin.given_for)):
        return None
    return h("p", origin.described(), cls="hint origin outdated" if origin.given_for else "hint origin")


def questions(case: Case, has_result: bool) -> Markup:
    """The buttons that settle them. An answer names the values itself."""
    rows = []
    if fields := leftovers.left_over(case):
        count = h("span", _("Values still the example's: {n}.", n=len(fields)), cls="hint")
        clear = button(_("Clear the example's values"), {"type": "clear-example"}, id="clear-example")
        adopt = button(_("Keep them as mine"), {"type": "adopt-example"}, id="adopt-example")
        rows.append(h("div", not has_result and count, clear, adopt, cls="buttons question", id="example-question"))
    for field in notch_bound.outdated(case) if has_result else ():
        label = _("{label}: it holds for this notch too", label=field.label)
        confirm = button(label, {"type": "confirm", "field": field.name})
        rows.append(h("div", confirm, cls="buttons question", id=f"confirm-{field.name}"))
    return fragment(rows)
