import numpy as np
import pytest

import resurs
from resurs.core.charts import Line, Note, Trace
from resurs.mechanics.hardened_layer import exponent
from support.cases import case, refusal, statuses

METHOD = "hardening-factor"
NOTCHED = {"kt": 2, "relative_layer": 0.1, "base_limit_mpa": 200}


def run(**changes):
    return resurs.run(case(METHOD, **NOTCHED | changes))


def test_smooth_bar_follows_beam_theory():
    assert run(kt=1, relative_layer=0.15).values["kv"] == pytest.approx(1 / 0.85)


@pytest.mark.parametrize("kt", [1, 1.6, 2.2])
def test_equilibrium_exponent_carries_the_nominal_moment(kt):
    # With σ = Kt·yⁿ over half of a rectangular section, the moment must be that of σ = y.
    y = np.linspace(0, 1, 20001)
    assert np.trapezoid(kt * y ** exponent(kt) * y, y) == pytest.approx(1 / 3, rel=1e-6)


def test_printed_exponent_is_used_only_when_chosen_and_is_warned_of():
    result = run(exponent="printed")
    assert result.values["kv"] == pytest.approx(0.9**-6)
    assert result.values["kv_equilibrium"] == pytest.approx(0.9**-4)
    assert statuses(result)["exponent"] == "warning"


@pytest.mark.parametrize(
    ("line", "residual", "ratio"),
    [
        ("goodman", -200, 1.2),
        ("goodman", 100, 0.9),
        ("goodman-tension", -200, 1),
        ("gerber", 300, 0.91),
        ("gerber", -300, 1),
    ],
)
def test_surface_factor_follows_the_named_line(line, residual, ratio):
    surface = {"layer_hardness": 360, "core_hardness": 300, "ultimate_strength_mpa": 1000}
    values = run(**surface, residual_stress_mpa=residual, mean_stress_line=line).values
    assert (values["kv"], values["origin"]) == (pytest.approx(1.2 * ratio), "surface")
    assert values["useful_relative_layer"] == pytest.approx(1 - (1.2 * ratio) ** -0.25)


def test_layer_needed_gives_the_factor_wanted_unless_the_surface_cracks_first():
    needed = run(required_kv=1.8, relative_layer=None, layer_mm=1, diameter_mm=30).values["required_layer_mm"]
    assert needed == pytest.approx(15 * (1 - 1.8**-0.25))
    assert statuses(run(required_kv=1.8, relative_layer=needed / 15))["wanted"] == "ok"
    capped = run(required_kv=1.8, amplitude_ratio=1.7)
    assert (capped.values["required_relative_layer"], capped.status) == (None, "fail")


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"teeth": 17, "shift": 0}, "teeth"),
        ({"kt": None, "teeth": 17.5, "shift": 0}, "teeth"),
        ({"relative_layer": None, "layer_mm": 10, "diameter_mm": 20}, "layer_mm"),
        ({"relative_layer": None, "layer_mm": 1}, "diameter_mm"),
        ({"layer_hardness": 600}, "core_hardness"),
        ({"residual_stress_mpa": -100}, "ultimate_strength_mpa"),
        ({"residual_stress_mpa": 900, "ultimate_strength_mpa": 800}, "residual_stress_mpa"),
    ],
)
def test_impossible_case_names_its_field(changes, field):
    assert refusal(case(METHOD, **NOTCHED | changes)) == [(field, None, None)]


def test_nomograms_label_every_curve_on_the_curve_and_trace_the_answer():
    charts = [chart for chart in run().charts if chart.guide]
    for chart, count in zip(charts, (13, 5, 3), strict=True):
        curves = [line for line in chart.layers if type(line) is Line and len(line.x) > 2 and line.tone == "ink"]
        notes = {(note.x, note.y) for note in chart.layers if isinstance(note, Note)}
        assert len(curves) == count
        assert all(notes & set(zip(curve.x, curve.y, strict=True)) for curve in curves)
    trace = next(layer for layer in charts[0].layers if isinstance(layer, Trace))
    assert trace.x[1] == pytest.approx(0.9**-4)


def test_a_point_on_the_nomogram_gives_the_inputs_that_lead_to_it():
    inputs = run().charts[0].guide.inputs
    assert inputs(0.86**-4, 0.14 / 0.175) == {"relative_layer": 0.14}


@pytest.mark.parametrize(("scale", "status"), [("hrc", "ok"), (None, "warning")])
def test_rockwell_is_converted(scale, status):
    # 32 HRC is 318 HV in the table of ASTM E140.
    given = {"layer_hardness": 400, "layer_hardness_scale": "hv", "core_hardness": 32, "core_hardness_scale": scale}
    result = run(relative_layer=0.18, **given)
    assert result.values["kv"] == pytest.approx(400 / 318, rel=0.002)
    assert statuses(result)["hardness"] == result.status == status
    assert ("32 HRC" in str(result.answer)) == (status == "warning")


def test_a_number_off_its_scale_is_refused_or_doubted():
    given = {"layer_hardness": 600, "core_hardness": 300, "layer_hardness_scale": "hrc"}
    assert refusal(case(METHOD, **NOTCHED | given)) == [("layer_hardness", None, None)]
    assert statuses(run(layer_hardness=400, core_hardness=95))["hardness"] == "warning"
    assert run(layer_hardness=90, core_hardness=65).values["kv_surface"] == pytest.approx(90 / 65)


@pytest.mark.parametrize(
    ("treatment", "diameter", "status"), [("peening", 35, "warning"), ("peening", 10, "ok"), ("induction", 35, "ok")]
)
def test_factor_is_checked_against_the_treatments_usual_range(treatment, diameter, status):
    result = run(relative_layer=0.15, amplitude_ratio=1.9, treatment=treatment, diameter_mm=diameter)
    assert statuses(result)["usual"] == result.status == status


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"amplitude_ratio": 1.6, "ultimate_strength_mpa": 600}, "strength"),
        ({"layer_hardness": 600, "core_hardness": 200, "base_limit_mpa": 300}, "base-limit"),
        ({"residual_stress_mpa": -600, "ultimate_strength_mpa": 1000}, "relaxation"),
        (
            {"layer_hardness": 450, "core_hardness": 400, "residual_stress_mpa": -500, "ultimate_strength_mpa": 700}
            | {"relative_layer": 0.17},
            "layer-strength",
        ),
        (
            {"layer_hardness": 650, "core_hardness": 200, "residual_stress_mpa": -700, "ultimate_strength_mpa": 2000}
            | {"relative_layer": 0.18},
            "core-tension",
        ),
    ],
)
def test_a_stress_that_the_metal_cannot_bear_is_said_in_the_answer(changes, check):
    result = run(**changes)
    assert statuses(result)[check] == "warning" and str(result.answer).count(". ") >= 1
