"""The list of materials in a form, and the controls that keep the user's own."""

from collections.abc import Mapping, Sequence

from resurs.core.inputs import Field
from resurs.display.markup import Markup, h
from resurs.materials.grades import FAMILIES
from resurs.materials.material import Material
from resurs.words.text import Text, _, joined
from resurs_app.state.draft import Draft
from resurs_app.state.materials import Shelf, held_properties
from resurs_app.views.controls import button


def picker(draft: Draft, shelf: Shelf, fields: Sequence[Field]) -> Markup:
    """It stands above the first of `fields`, the form's constants of a material."""
    chosen = shelf.chosen(draft)

    def family(title: Text, materials: Mapping[str, Material]) -> Markup | None:
        useful = {key: each for key, each in materials.items() if each.inputs(draft.method.id, fields)}
        options = [h("option", each.name, value=key, selected=key == chosen) for key, each in useful.items()]
        return h("optgroup", options, label=title) if options else None

    choice = h(
        "select",
        h("option", _("Choose, or type the values below"), value="", selected=chosen is None, disabled=True),
        [family(*each) for each in ((_("My materials"), shelf.own), *FAMILIES)],
        data_act={"type": "material"},
        id="material",
        aria_describedby="material-notes",
    )
    material = shelf.materials[chosen] if chosen else None
    notes = h("div", _not_given(draft, material, fields) if material else None, id="material-notes", cls="notes")
    label = h("label", _("Named material"), for_="material")
    return h("div", label, choice, notes, _own(draft, shelf, material), cls="field stacked", id="material-field")


def _not_given(draft: Draft, material: Material, fields: Sequence[Field]) -> Markup | None:
    """The constants that are needed, or that still hold a value from before."""
    given = material.inputs(draft.method.id, fields)
    left = [f.label for f in fields if f.name not in given and (f.required or f.name in draft.case.inputs)]
    if not left:
        return None
    message = _("This material does not give these, so check them yourself: {labels}.", labels=joined(left, "; "))
    return h("p", message, cls="hint unfilled")


def _own(draft: Draft, shelf: Shelf, material: Material | None) -> Markup:
    """Hidden, except in a page that has storage: static/js/materials.js works these controls."""
    held, own_name = held_properties(draft), material.name if material and not material.is_grade else None
    name = h("input", type="text", id="own-name", value=own_name or "", maxlength=60, autocomplete="off")
    buttons = [
        h("button", _("Keep in this browser"), type="button", id="own-keep", disabled=not held),
        h("button", _("Delete this material"), type="button", id="own-delete", value=own_name) if own_name else None,
    ]
    return h(
        "details",
        h("summary", _("Keep these values as my material")),
        h("label", _("Name of the material"), for_="own-name"),
        name,
        h("div", buttons, cls="buttons"),
        h("input", type="hidden", id="own-stored"),
        button("", {"type": "own-materials"}, data_from="own-stored", id="own-send", hidden=True),
        id="own-materials",
        data_known=shelf.stored,
        data_held=held,
        data_kept=_("The material is kept in this browser, and is on the list in every method."),
    )
