import math
import runpy
from pathlib import Path

import pytest

import resurs
from support.cases import case, refusal, rows, statuses, varied

METHOD = "hardened-shaft"
BARE = {"diameter_mm": 10, "notch_radius_mm": 0.3, "kt": 2.7}


def profile(*points):
    return rows("depth_mm stress_mpa", *points)


DEEP = profile((0, -250), (0.1, -300), (0.2, -245), (0.3, -150), (0.5, 0), (0.65, 30))


def at_the_notch(*points, **more):
    return case(METHOD, **BARE | more, profile_of="notch-section", profile=profile(*points))


def test_linear_profile_at_the_notch_has_the_closed_form_mean():
    # For σ = σ0 + g·a the weighted mean is σ0 + (2/π)·g·t.
    values = resurs.run(at_the_notch((0, -300), (1, 0), base_limit_mpa=50)).values
    mean = -300 + 2 / math.pi * 300 * 0.0216 * 9.4
    assert values["mean_residual_stress_mpa"] == pytest.approx(mean)
    assert values["limit_mpa"] == pytest.approx(50 - (0.612 - 0.081 * 2.7) * mean)


def test_witness_of_the_parts_own_size_is_the_part():
    as_witness = resurs.run(varied(METHOD, witness_diameter_mm=15, witness_bore_mm=0)).values
    assert as_witness["surface_stress_mpa"] == pytest.approx(-250)
    assert as_witness["gain_mpa"] == pytest.approx(resurs.run(varied(METHOD, profile_of="part")).values["gain_mpa"])


def test_youngs_modulus_gives_the_initial_strain_and_changes_no_stress():
    plain, with_modulus = (resurs.run(varied(METHOD, youngs_modulus_mpa=e)).values for e in (None, 72000))
    assert with_modulus["gain_mpa"] == plain["gain_mpa"]
    layer = plain["surface_stress_mpa"] - plain["core_stress_mpa"]
    assert with_modulus["surface_initial_strain"] == pytest.approx(-0.67 / 72000 * layer)


def test_poisson_is_needed_by_the_finite_elements_only():
    assert refusal(varied(METHOD, poisson=None)) == [("poisson", None, None)]
    assert "poisson" not in statuses(resurs.run(varied(METHOD, poisson=None, solver="formula", kt=2.7)))
    found = statuses(resurs.run(varied(METHOD, poisson=None, solver="formula")))
    assert found["poisson"] == found["solver"] == "warning"


def test_treatments_are_each_what_they_are_alone_and_the_best_is_named():
    together = resurs.example(METHOD, "treatments")["inputs"]["profile"]
    result = resurs.run(varied(METHOD, "treatments"))
    alone = {
        name: resurs.run(
            varied(METHOD, "treatments", profile=[row for row in together if row["treatment"] == name])
        ).values["gain_mpa"]
        for name in "ABC"
    }
    assert {row["treatment"]: row["gain_mpa"] for row in result.tables["treatments"]} == alone
    assert result.values["best_treatment"] == max(alone, key=alone.get)
    assert result.values["gain_mpa"] == max(alone.values())


def test_kirpichevs_best_regime_is_the_papers():
    assert resurs.run(resurs.example(METHOD, "threaded-pipe")).values["best_treatment"] == "1.5"


@pytest.mark.parametrize(("root", "smooth", "measured"), [(-67.5, 45, 38), (-47, 32.5, 27)])
def test_local_criterion_is_near_egorovs_tests(root, smooth, measured):
    # EI961 at 20 and 400 °C, in kgf/mm². The paper prints no Kt; its summed stresses imply 2.9.
    values = resurs.run(at_the_notch((0, root), (1, root), kt=2.9, smooth_limit_mpa=smooth)).values
    assert values["root_limit_mpa"] == pytest.approx(measured, rel=0.03)
    assert values["peak_depth_mm"] == 0


def test_sum_that_peaks_below_the_root_lowers_the_local_limit():
    values = resurs.run(at_the_notch((0, -600), (0.05, 0), (1, 0), smooth_limit_mpa=200)).values
    assert values["peak_depth_mm"] == pytest.approx(0.05)
    assert values["section_limit_mpa"] == pytest.approx(values["root_limit_mpa"] * 200 / values["peak_sum_mpa"])


def test_notch_too_sharp_for_the_criterion_gives_no_gain():
    result = resurs.run(case(METHOD, **BARE | {"kt": 8}, mean_residual_stress_mpa=-200, base_limit_mpa=50))
    assert (result.values["gain_mpa"], result.values["limit_mpa"], result.status) == (None, None, "fail")


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"profile": profile((0, -300), (0.4, -150))}, "profile-end"),
        ({"profile": profile((0.1, -300), (0.3, 10))}, "profile-start"),
        ({"fracture_strength_mpa": 280}, "fracture-strength"),
        ({"kt": 7}, "kt"),
        ({"kt": 2.1}, "given-kt"),
        ({"yield_strength_mpa": 300}, "yield"),
        ({"yield_strength_mpa": None, "profile": DEEP}, "yield"),
        ({"base_limit_mpa": 120}, "ceiling"),
        ({"base_limit_mpa": 15}, "ceiling"),
        ({"solver": "formula"}, "solver"),
        ({"diameter_mm": 100}, "range-diameter_mm"),
        ({"profile": profile((0, 100), (0.6, 0))}, "tension"),
    ],
)
def test_doubtful_case_is_warned_of(changes, check):
    sound, doubtful = resurs.run(varied(METHOD)), resurs.run(varied(METHOD, **changes))
    assert statuses(sound).get(check, "ok") == "ok"
    assert statuses(doubtful)[check] == "warning"
    sentences = str(doubtful.answer).replace("?", ".").split(". ")[1:]
    assert any(not sentence.startswith("The local criterion gives more") for sentence in sentences)


@pytest.mark.parametrize("name", ["peened", "treatments", "threaded-pipe"])
def test_example_needs_no_warning(name):
    assert resurs.run(resurs.example(METHOD, name)).status == "ok"


def test_yield_caps_the_local_criterion_and_leaves_the_gain():
    elastic, capped = (resurs.run(varied(METHOD, profile=DEEP, yield_strength_mpa=y)).values for y in (None, 330))
    assert capped["gain_mpa"] == elastic["gain_mpa"]
    assert capped["root_stress_mpa"] == elastic["root_stress_mpa"] < -600
    assert capped["root_limit_mpa"] == pytest.approx((150 + 330) / capped["kt"])


def test_answer_says_when_the_local_criterion_prefers_another_treatment():
    # The deep layer has the larger mean compression, and leaves the core in more tension.
    deep = (0, -210), (0.15, -260), (0.3, -245), (0.5, -160), (0.7, -65), (0.9, 10), (1.1, 50)
    both = [row | {"treatment": name} for name, rows in (("thin", DEEP), ("deep", profile(*deep))) for row in rows]
    result = resurs.run(varied(METHOD, profile=both, smooth_limit_mpa=125, yield_strength_mpa=None))
    assert result.values["best_treatment"] == "deep"
    assert statuses(result)["ranking"] == "warning"
    assert "the local one prefers “thin”" in str(result.answer)


@pytest.mark.parametrize("smooth", [None, 400])
def test_answer_says_when_the_local_criterion_is_lower(smooth):
    ground = at_the_notch((0, 100), (0.03, -300), (1, -300), base_limit_mpa=160, smooth_limit_mpa=smooth)
    result = resurs.run(ground)
    assert statuses(result)["local"] == "warning"
    assert "The criteria disagree" in str(result.answer)


def test_profile_typed_with_the_other_sign_is_questioned_and_can_be_turned():
    typed = [row | {"stress_mpa": -row["stress_mpa"]} for row in resurs.example(METHOD)["inputs"]["profile"]]
    result = resurs.run(varied(METHOD, profile=typed))
    assert "Was compression typed as positive?" in str(result.answer)
    assert resurs.run(varied(METHOD, **result.offers[0].inputs)).values == resurs.run(varied(METHOD)).values


def test_first_point_just_under_the_surface_is_only_noted():
    result = resurs.run(varied(METHOD, profile=profile((0.005, -250), (0.1, -300), (0.3, 0))))
    assert (statuses(result)["profile-start"], result.status) == ("info", "ok")


def test_a_slice_of_the_safety_sweep_has_no_unsafe_ok():
    sweep = runpy.run_path(str(Path(__file__).parents[2] / "studies" / "hardened_shaft_sweep.py"))
    found = set(sweep["outcomes"](4))
    assert {"ok and safe", "warned with cause"} <= found
    assert not [outcome for outcome in found if "unsafe" in outcome]


@pytest.mark.parametrize(
    ("changes", "place"),
    [
        ({"notch_radius_mm": 7.5}, ("notch_radius_mm", None, None)),
        ({"bore_mm": 15}, ("bore_mm", None, None)),
        ({"witness_bore_mm": 60}, ("witness_bore_mm", None, None)),
        ({"witness_bore_mm": None}, ("witness_bore_mm", None, None)),
        ({"profile_of": None}, ("profile_of", None, None)),
        ({"mean_residual_stress_mpa": -100}, ("mean_residual_stress_mpa", None, None)),
        ({"profile": profile((0, -300), (0.1, -200), (0.1, -100))}, ("profile", 3, "depth_mm")),
        ({"profile": profile((0, -300), (0.1, math.nan))}, ("profile", 2, "stress_mpa")),
        ({"profile": profile((0, -300), (4, 0))}, ("profile", 2, "depth_mm")),
        ({"profile": profile((0, -300), (0.1, 0)), "profile_of": "notch-section"}, ("profile", 2, "depth_mm")),
        (
            {"profile": [*profile((0, -3)), {"depth_mm": 1, "stress_mpa": 0, "treatment": "A"}]},
            ("profile", 1, "treatment"),
        ),
    ],
)
def test_impossible_case_names_its_place(changes, place):
    assert refusal(varied(METHOD, **changes)) == [place]


def test_a_smooth_specimens_limit_does_not_pass_as_the_notched_parts():
    unknown = {"smooth_limit_mpa": None, "wanted_limit_mpa": None}
    assert "base-limit" not in statuses(resurs.run(varied("hardened-shaft", "shoulder", **unknown)))
    smooth = resurs.run(varied("hardened-shaft", "shoulder", **unknown, base_limit_mpa=430))
    assert statuses(smooth)["base-limit"] == "warning"
