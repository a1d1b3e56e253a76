"""The list of materials in a form, and the controls that keep the user's own."""

from collections.abc import Mapping, Sequence

from resurs.core.errors import Problem
from resurs.core.inputs import Field
from resurs.display.markup import Markup, fragment, h
from resurs.display.stated import stated_value
from resurs.materials.grades import FAMILIES
from resurs.materials.material import Material, properties_of
from resurs.words.text import Text, _, joined
from resurs_app.state.draft import Draft
from resurs_app.state.materials import Shelf, held_properties, material_fields
from resurs_app.views.controls import Action, button


def picker(draft: Draft, shelf: Shelf, fields: Sequence[Field], problems: Sequence[Problem] = ()) -> Markup:
    """It stands above the first of `fields`, the form's constants of a material."""
    chosen = shelf.chosen(draft)

    def option(key: str, material: Material) -> Markup | None:
        if material.inputs(draft.method.id, fields):
            return h("option", material.name, value=key, selected=key == chosen)
        label = _("{name} (has no constant for this form)", name=material.name)
        return None if material.is_grade else h("option", label, value=key, disabled=True)

    def family(title: Text, materials: Mapping[str, Material]) -> Markup | None:
        options = [made for key, each in materials.items() if (made := option(key, each))]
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
    faulty = {problem.field for problem in problems} & set(draft.case.inputs)
    own = _own(draft, shelf, material, [field.label for field in fields if field.name in faulty])
    return h("div", label, choice, notes, own, cls="field stacked", id="material-field")


def namesake_dialog(draft: Draft, shelf: Shelf, name: str) -> Markup:
    """Its buttons only close it here. static/js/materials.js does the storing."""
    kept = namesake.constants if (namesake := shelf.own.get(f"own:{name}")) else {}
    fields, held = material_fields(draft), held_properties(draft)
    properties = properties_of(draft.method.id, fields)
    rows = [
        h(
            "tr",
            h("th", field.label, scope="row"),
            h("td", stated_value(field, kept[key].value if key in kept else None)),
            h("td", stated_value(field, held.get(key))),
        )
        for field in fields
        if (key := properties[field.name]) in kept or key in held
    ]
    head = h("tr", h("td"), (h("th", title, scope="col") for title in (_("Kept"), _("In this form"))))
    others = len(kept.keys() - held.keys())
    explained = _(
        "Constants that it has and this form does not give: {n}. Adding keeps them, so add only if this is the same "
        "metal. Replacing drops them.",
        n=others,
    )
    close: Action = {"type": "close"}
    return fragment(
        h("h2", _("You already have a material “{name}”", name=name), id="dialog-title"),
        h("div", h("table", h("thead", head), h("tbody", rows), cls="sheet compared")),
        h("p", explained) if others else None,
        h(
            "div",
            button(_("Add these values to it"), close, data_own="add", value=name) if others else None,
            button(_("Replace it"), close, data_own="replace", value=name),
            button(_("Cancel"), close, autofocus=True),
            cls="buttons",
        ),
    )


def _not_given(draft: Draft, material: Material, fields: Sequence[Field]) -> Markup | None:
    """The constants that are needed, or that still hold a value from before."""
    given = material.inputs(draft.method.id, fields)
    left = [f.label for f in fields if f.name not in given and (f.required or f.name in draft.case.inputs)]
    if not left:
        return None
    message = _("This material does not give these, so check them yourself: {labels}.", labels=joined(left, "; "))
    return h("p", message, cls="hint unfilled")


def _own(draft: Draft, shelf: Shelf, material: Material | None, faulty: Sequence[Text]) -> Markup:
    """Hidden, except in a page that has storage: static/js/materials.js works these controls."""
    held, own_name = held_properties(draft), material.name if material and not material.is_grade else None
    name = h("input", type="text", id="own-name", value=own_name or "", maxlength=60, autocomplete="off")
    can_keep = bool(held) and not faulty
    buttons = [
        h("button", _("Keep in this browser"), type="button", id="own-keep", data_own="keep", disabled=not can_keep),
        own_name
        and h("button", _("Delete this material"), type="button", id="own-delete", data_own="delete", value=own_name),
    ]
    refusal = _("Correct these before keeping the material: {labels}.", labels=joined(faulty, "; "))
    return h(
        "details",
        h("summary", _("Keep these values as my material")),
        h("label", _("Name of the material"), for_="own-name"),
        name,
        h("div", buttons, cls="buttons"),
        h("p", refusal, cls="error") if faulty else None,
        h("input", type="hidden", id="own-stored"),
        button("", {"type": "own-materials"}, data_from="own-stored", id="own-send", hidden=True),
        button("", {"type": "ask-material"}, data_from="own-name", id="own-ask", hidden=True),
        id="own-materials",
        data_known=shelf.stored,
        data_held=held,
        data_kept=_(
            "The material is kept in this browser. Any form that asks for one of its constants can now use it."
        ),
    )
