"""The rules that hold for every method: unused inputs, ranges, relations among strengths, and the one way to warn."""

import pytest

import resurs
from methods.pipe_crack_lines import first_result
from resurs.core.ranges import check_ranges, stated_numbers
from resurs.core.result import Result
from resurs.core.strengths import check_strengths
from resurs.materials.grades import GRADES
from resurs.methods import METHOD_IDS, find_method
from resurs.words.text import formula
from resurs.words.units import MM
from support.cases import refusal, rows, statuses, varied


def test_an_unused_input_is_a_warning_with_its_reason_and_is_listed_in_the_report():
    result = resurs.run(varied("hardened-shaft", notch_depth_mm=3))
    assert statuses(result)["unused-notch_depth_mm"] == "warning"
    assert "“Notch depth” is stated but not used. A semicircular groove" in str(result.answer)
    assert "3\u00a0mm" in result.report().partition("Stated but not used")[2].partition("</table>")[0]
    assert {"notch_depth_mm": None} in [offer.inputs for offer in result.offers]


def test_what_a_material_filled_in_or_a_default_repeats_is_only_a_note():
    filled = varied("variable-load", "weld", mean_stress_sensitivity=0.06)
    assert statuses(resurs.run(filled))["unused-mean_stress_sensitivity"] == "warning"
    filled["origins"] = {"mean_stress_sensitivity": {"kind": "grade", "name": "Steel 20"}}
    assert statuses(resurs.run(filled))["unused-mean_stress_sensitivity"] == "info"
    assert statuses(resurs.run(varied("sn-curve", "weld", environment="air")))["unused-environment"] == "info"
    assert resurs.run(varied("sn-curve", "weld", environment="free-corrosion")).status == "warning"


@pytest.mark.parametrize("odd", [4250, 42.5])
def test_one_odd_row_is_named(odd):
    tests = rows("stress_mpa failed", (425, True), (415, False), (odd, True), (415, True), (405, False))
    result = resurs.run(varied("staircase", tests=tests))
    assert statuses(result)["range-tests-stress_mpa"] == "warning" and "row 3" in str(result.answer)


@pytest.mark.parametrize(
    ("method", "changes", "rule"),
    [
        ("tank-dent", {"endurance_limit_mpa": 490, "yield_strength_mpa": 245}, "lies under the yield"),
        ("hardened-shaft", {"smooth_limit_mpa": 500}, "lies under the yield"),
        ("hardened-shaft", {"base_limit_mpa": 160}, "no more than a smooth"),
        ("pipe-crack", {"tensile_strength_mpa": 1390}, "over three times"),
        ("variable-load", {"yield_strength_mpa": 110}, "over three times"),
        ("variable-load", {"residual_stresses": rows("nominal_mpa residual_mpa", (120, -30), (140, -500))}, "holds so"),
        ("hardening-factor", {"residual_stress_mpa": -2000}, "holds so"),
    ],
)
def test_a_relation_among_strengths_holds_wherever_they_occur(method, changes, rule):
    result = resurs.run(varied(method, **changes))
    assert result.status != "ok" and rule in str(result.answer)


@pytest.mark.parametrize(("method", "name"), [("pipe-crack", "tensile"), ("variable-load", "ultimate")])
def test_a_yield_strength_over_the_tensile_is_refused(method, name):
    assert refusal(varied(method, yield_strength_mpa=800)) == [(f"{name}_strength_mpa", None, None)]


@pytest.mark.parametrize("method", METHOD_IDS)
def test_no_named_grade_breaks_a_relation_or_a_usual_range(method):
    fields, result = find_method(method).fields, Result()
    for grade in GRADES.values():
        given = {name: constant.value for name, constant in grade.inputs(method, fields).items()}
        numbers = list(stated_numbers(fields, {field.name: given.get(field.name) for field in fields}))
        check_strengths(result, numbers)
        for stated in numbers:
            check_ranges(result, stated)
    # A tank's fatigue curve is for steel, and a light alloy is rightly warned of by its modulus.
    assert {check.id for check in result.alerts} == ({"range-youngs_modulus_mpa"} if method == "tank-dent" else set())


def test_a_warning_cannot_be_made_without_reaching_the_answer():
    result, sentence = Result(decision=formula("It holds.")), formula("But it is rough.")
    with pytest.raises(ValueError, match=r"Result\.warn"):
        result.check("rough", "warning", sentence)
    result.warn("rough", formula("At length."), sentence)
    result.warn("rough-too", sentence)
    assert str(result.answer) == "It holds. But it is rough." and result.status == "warning"


def test_unit_and_rounding_come_from_the_declaration_and_never_from_the_name():
    result, label = Result(), formula("")
    result.add("torque_n_m", 12.0, label)
    result.add("safety_factor", 1.496, label, digits=2, safe="down")
    result.add("life_of_layer", 1.401, label, digits=2, safe="up", unit=MM)
    assert [str(entry.shown()) for entry in result.entries] == ["12", "1.4", "1.5\u00a0mm"]


def test_a_partial_result_has_the_common_checks_too_and_the_whole_one_has_them_once():
    slipped = varied("pipe-crack", paths=5000)
    assert statuses(first_result(slipped["inputs"]))["unused-paths"] == "warning"
    assert [check.id for check in resurs.run(slipped).alerts] == ["unused-paths"]
