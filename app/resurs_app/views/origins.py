"""Values that may not belong to this case: an example's, or an earlier notch's. Each can be cleared or confirmed."""

from resurs.cases import leftovers, notch_bound
from resurs.cases.case import Case
from resurs.cases.origins import Origin
from resurs.display.markup import Markup, fragment, h
from resurs.words.text import _
from resurs_app.views.controls import button


def tag(origin: Origin | None, key: str) -> Markup | None:
    """It takes no room in the form, so that no field moves from under the hand when the marks appear."""
    if origin is None or not leftovers.is_examples(origin):
        return None
    return h("span", _("partly the example's") if origin.edited else _("example"), cls="example-tag", id=f"{key}-tag")


def note(origin: Origin | None) -> Markup | None:
    if origin is None or (leftovers.is_examples(origin) and not (origin.notes or origin.given_for)):
        return None
    return h("p", origin.described(), cls="hint origin outdated" if origin.given_for else "hint origin")


def settling_buttons(case: Case) -> list[Markup]:
    """For an answer, which names the values itself."""
    confirmations = (
        button(
            _("{label}: it holds for this notch too", label=field.label),
            {"type": "confirm", "field": field.name},
            id=f"confirm-{field.name}",
            cls="confirm",
        )
        for field in notch_bound.outdated(case)
    )
    return [*(_example_buttons() if leftovers.left_over(case) else ()), *confirmations]


def example_question(case: Case) -> Markup | None:
    """For a case that has no answer yet."""
    if not (fields := leftovers.left_over(case)):
        return None
    count = h("p", _("Values still the example's: {n}.", n=len(fields)), cls="hint")
    return fragment(count, h("div", _example_buttons(), cls="buttons"))


def _example_buttons() -> tuple[Markup, Markup]:
    return (
        button(_("Clear the example's values"), {"type": "clear-example"}, id="clear-example"),
        button(_("Keep them as mine"), {"type": "adopt-example"}, id="adopt-example"),
    )
