"""Named materials: what a choice writes, and what it leaves alone."""

import json

import pytest

import resurs
from resurs.cases.case import Case
from resurs.core.validation import validate
from resurs.materials.grades import GRADES
from resurs.words.text import Locale, shown_in
from resurs_app.state.draft import Draft
from resurs_app.state.materials import Shelf, held_properties, material_fields
from resurs_app.views.materials import picker

FORMS = [
    ("tank-dent", None),
    ("pipe-crack", None),
    ("hardened-shaft", None),
    ("variable-load", "neuber"),
    ("sn-curve", "shaft"),
]


def opened(method, example=None):
    return Draft(Case.from_dict(resurs.example(method, example)))


def shown(draft, shelf):
    return picker(draft, shelf, material_fields(draft))


@pytest.mark.parametrize(("method", "example"), FORMS)
def test_every_grade_gives_valid_plain_inputs_with_sources_and_is_recognised(method, example):
    shelf = Shelf()
    for key, grade in GRADES.items():
        draft = opened(method, example)
        shelf.fill(draft, key)
        saved = Case.from_dict(json.loads(draft.to_json()))
        validate(draft.method, saved.inputs)
        filled = {name: origin for name, origin in saved.origins.items() if origin.kind == "grade"}
        assert filled and all(origin.notes for name, origin in filled.items() if name != "metal")
        assert shelf.chosen(draft) == key
        assert grade.constants["yield_strength_mpa"].value < grade.constants["tensile_strength_mpa"].value


def test_st3_fills_the_tank_and_an_edit_makes_that_value_the_users():
    draft, shelf = opened("tank-dent"), Shelf()
    shelf.fill(draft, "st3")
    expected = {"youngs_modulus_mpa": 200_000, "reduction_of_area": 0.5, "yield_strength_mpa": 245}  # PNAE
    assert expected.items() <= draft.case.inputs.items()
    with shown_in(Locale("ru")):
        assert shelf.chosen(draft) == "st3"
    draft.type_into("reduction_of_area", "0.55")
    assert "reduction_of_area" not in draft.case.origins and "yield_strength_mpa" in draft.case.origins
    assert shelf.chosen(draft) is None


def test_no_constant_of_one_grade_is_left_under_another():
    draft, shelf = opened("tank-dent"), Shelf()
    shelf.fill(draft, "st3")
    shelf.fill(draft, "6061-t6")
    assert not {"reduction_of_area", "endurance_limit_mpa"} & set(draft.case.inputs)
    assert "Reduction of area" in shown(draft, shelf)


def test_a_grade_switches_no_option_and_gives_no_measured_value():
    draft = opened("variable-load", "programme")
    Shelf().fill(draft, "45")
    assert draft.chosen["correction"] == "measured" and "cyclic_strength_mpa" not in draft.case.inputs
    draft = opened("sn-curve", "shaft")
    draft.put("smooth_limit_mpa", None)
    Shelf().fill(draft, "45")
    assert "smooth_limit_mpa" not in draft.case.inputs
    assert not material_fields(opened("hardening-factor")) and not material_fields(opened("sn-curve", "knee"))


def test_the_cyclic_curve_is_that_of_stronger_metal_than_listed():
    """pyLife 2.3.1 gives this K′ for steel of 1.15 × 598 MPa."""
    assert GRADES["45"].constants["cyclic_strength_mpa"].value == pytest.approx(1349.7, abs=1)


def test_an_own_material_moves_between_methods_and_its_name_stays_text():
    name, shelf = '<b>"heat" 7</b>', Shelf()
    shelf.read(json.dumps([{"name": name, "properties": held_properties(opened("sn-curve", "shaft"))}]))
    draft = opened("variable-load")
    shelf.fill(draft, f"own:{name}")
    assert draft.case.inputs["ultimate_strength_mpa"] == 650
    assert draft.case.origins["ultimate_strength_mpa"].kind == "own-material"
    assert shelf.chosen(draft) == f"own:{name}" and "<b>" not in shown(draft, shelf)


@pytest.mark.parametrize("text", ["", "{}", "[1, {}]", '[{"name": "a", "properties": {"poisson": [1], "metal": NaN}}]'])
def test_malformed_storage_gives_no_constants(text):
    shelf = Shelf()
    shelf.read(text)
    assert not any(material.constants for material in shelf.own.values())
