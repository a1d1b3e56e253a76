import math
import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import resurs
from methods.pipe_crack_lines import first_result
from resurs.display.layout import lay_out
from support.cases import case, refusal, rows, statuses, varied

METHOD = "pipe-crack"
SOLVERS = ["quadrature", "monte-carlo", "stepwise"]


def bands(swing):
    return rows("std_mpa cycles_per_hour", (0.4 * swing, 20), (0.2 * swing, 200))


# Glushkov's pipe and crack, as the first release had them: with no yield strength and no scatter of C.
PAPER = {
    "diameter_mm": 1020,
    "wall_mm": 15,
    "wall_cov": 0.02,
    "depth_mm": 3,
    "depth_cov": 0.05,
    "half_length_mm": 5,
    "half_length_cov": 0.05,
    "orientation": "axial",
    "surface": "outer",
    "pressure_mpa": 7.4,
    "bands": bands(1),
    "paris_c": 1e-11,
    "paris_m": 3,
    "toughness_mpa_sqrt_m": 150,
    "toughness_cov": 0.05,
    "critical_depth_ratio": 0.9,
    "reliability": 0.99,
}
SOUND = {"yield_strength_mpa": 450, "tensile_strength_mpa": 590, "paris_c_cov": 0.3}
NO_CONSTANTS = dict.fromkeys(["paris_c", "paris_m", "paris_c_cov"])


def answer(example=None, /, **changes):
    inputs = resurs.example(METHOD, example)["inputs"] if example else PAPER
    return first_result(inputs | ({"paths": 4000} if changes.get("solver") == "monte-carlo" else {}) | changes)


def life(example=None, /, **changes):
    hours = answer(example, **changes).values["life_h"]
    return math.inf if hours is None else hours


def warnings(result):
    return {check.id for check in result.checks if check.status == "warning"}


def logged(hours, pressures):
    log = rows("time_h pressure_mpa", *zip(hours.tolist(), pressures.tolist(), strict=True))
    return {"pressure_log": log, "bands": None, "pressure_mpa": None}


PIPES = st.fixed_dictionaries(
    {
        "depth_mm": st.floats(0.5, 8),
        "half_length_mm": st.floats(2, 60),
        "depth_cov": st.sampled_from([0, 0.05, 0.25]),
        "paris_c_cov": st.sampled_from([0, 0.4]),
        "orientation": st.sampled_from(["axial", "circumferential"]),
        "surface": st.sampled_from(["outer", "inner"]),
        "toughness_mpa_sqrt_m": st.floats(50, 200),
        "yield_strength_mpa": st.sampled_from([None, 400]),
        "reliability": st.sampled_from([0.5, 0.9, 0.999]),
    }
)


@settings(max_examples=8)
@given(PIPES, st.floats(1.02, 1.6))
def test_deeper_crack_wider_swing_or_higher_reliability_never_lengthens_the_life(pipe, factor):
    before = life(**pipe)
    assert life(**pipe | {"depth_mm": factor * pipe["depth_mm"]}) <= before
    assert life(**pipe | {"bands": bands(factor)}) <= before
    assert life(**pipe | {"reliability": 1 - (1 - pipe["reliability"]) / factor**4}) <= before


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize(
    ("changes", "mode"),
    [
        ({"depth_mm": 14, "toughness_mpa_sqrt_m": 900}, "leak"),
        ({"toughness_mpa_sqrt_m": 22}, "fracture"),
        ({"toughness_mpa_sqrt_m": 15, "bands": bands(0)}, "fracture"),
    ],
)
def test_crack_that_is_critical_today_has_no_life_and_says_so(solver, changes, mode):
    result = answer(solver=solver, **changes)
    assert (result.values["life_h"], result.values["governing_mode"], result.status) == (0, mode, "fail")
    assert "critical today" in str(result.answer)


def test_probability_of_a_leak_today_is_that_of_two_normal_variables():
    found = answer(depth_mm=9, depth_cov=0.15, toughness_mpa_sqrt_m=1e6).values["failure_probability_today"]
    assert found == pytest.approx(math.erfc(4.5 / math.hypot(1.35, 0.27) / math.sqrt(2)) / 2, rel=0.01)


def test_stepwise_does_not_hide_a_collapse_today():
    assert statuses(answer(solver="stepwise", yield_strength_mpa=200))["critical-today"] == "fail"


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("changes", [{"bands": bands(0)}, {"paris_c": 0}, logged(np.arange(40.0), np.full(40, 7.4))])
def test_load_that_grows_no_crack_says_no_growth(solver, changes):
    result = answer(solver=solver, **changes)
    assert result.values["life_h"] is None and "no growth" in str(result.answer)


def test_scatter_of_paris_c_alone_gives_a_lognormal_life():
    exact = {"wall_cov": 0, "depth_cov": 0, "half_length_cov": 0, "toughness_mpa_sqrt_m": 1000}
    variance = math.log(1 + 0.5**2)
    expected = life(**exact) * math.exp(variance / 2 - 3.719016 * math.sqrt(variance))
    assert life(**exact, paris_c_cov=0.5, reliability=0.9999) == pytest.approx(expected, rel=1e-3)


def test_stepwise_is_never_ok_and_decides_nothing():
    result = answer("stepwise")
    assert warnings(result) == {"solver"} and "only a comparison" in str(result.answer)
    assert result.values["next_inspection_h"] == life("trunk") / 2 < result.values["life_h"] / 4


def test_monte_carlo_is_seeded_and_says_when_paths_are_too_few():
    assert life(solver="monte-carlo") == life(solver="monte-carlo") != life(solver="monte-carlo", seed=2)
    assert statuses(answer(solver="monte-carlo"))["paths"] == "ok"
    few = answer(solver="monte-carlo", reliability=0.9999)
    assert statuses(few)["paths"] == "fail" and few.values["life_low_h"] == 0


def test_memory_grows_only_by_the_results_of_the_paths():
    peaks = []
    for paths in (3000, 24_000):
        tracemalloc.start()
        answer(solver="monte-carlo", paths=paths, wall_cov=0, depth_cov=0)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] - peaks[0] < 32 * 21_000


def test_allowed_sizes_and_swing_give_the_required_life():
    changes = {"toughness_mpa_sqrt_m": 65, "depth_cov": None, "depth_tolerance_mm": 0.5}
    given = varied(METHOD, "allowed-sizes", **changes)
    result = resurs.run(given)
    for row in result.tables["allowed_sizes"][::4]:
        deeper = row | {"depth_mm": 1.03 * row["depth_mm"]}
        assert life("allowed-sizes", **changes | deeper) < 87660 <= life("allowed-sizes", **changes | row)
    factor = result.values["allowed_swing_percent"] / 100
    scaled = [band | {"std_mpa": factor * band["std_mpa"]} for band in given["inputs"]["bands"]]
    assert 87660 <= life("allowed-sizes", **changes, bands=scaled) < 1.1 * 87660


def test_life_falls_as_the_cube_of_the_swing_and_the_widest_scatter_is_named():
    result = resurs.run(case(METHOD, **PAPER | {"depth_cov": 0.25, "toughness_mpa_sqrt_m": 400}))
    lives = {row["swing_percent"]: row["life_h"] for row in result.tables["regimes"] if row["pressure_mpa"] == 7.4}
    assert lives[50] == pytest.approx(8 * result.values["life_h"], rel=2e-3)
    assert result.values["main_scatter"] == "depth"


def test_log_grows_the_crack_by_its_own_cycles_up_to_its_own_highest_reading():
    hours = np.arange(1001.0)
    result = answer(**SOUND | logged(hours, 7.4 * (hours % 100 < 90)))
    # Ten cycles of 7.4 MPa in 1000 h, as one band under a valve.
    band = {"std_mpa": 7.4 / 8**0.5 / math.gamma(2.5) ** (1 / 3), "cycles_per_hour": 0.01}
    assert result.values["life_h"] == pytest.approx(life(**SOUND, bands=[band], max_pressure_mpa=7.4), rel=1e-6)
    assert (result.values["peak_pressure_mpa"], result.values["peak_pressure_source"]) == (7.4, "log")
    assert result.status == "ok" and "spectrum" in [chart.id for chart in result.charts]
    typed = life(**SOUND, bands=bands(0), shutdowns_per_year=87.66)
    assert typed == pytest.approx(result.values["life_h"], rel=1e-6)


HOURS = np.arange(1000.0)
DAILY = 7 + np.sin(2 * np.pi * HOURS / 24)


@pytest.mark.parametrize(
    ("changes", "warning", "clause"),
    [
        (logged(HOURS[:200], DAILY[:200]), "log-length", "too short"),
        (logged(HOURS, np.where(HOURS // 10 == 50, 0, 7 + 0.1 * DAILY)), "log-length", "too short"),
        (logged(HOURS + 300 * (HOURS > 500), DAILY), "log-gaps", "has gaps"),
        (logged(HOURS, 7 + np.sin(2 * HOURS)), "log-sampling", "too coarse"),
        (logged(HOURS, DAILY) | {"max_pressure_mpa": 7.5}, "log-peak", "exceeds the stated"),
        (logged(HOURS, DAILY + 3.8), "surge", "surge of 10"),
        ({"max_pressure_mpa": 7.6}, "pressure-limit", "swings exceed"),
        ({"max_pressure_mpa": 12.0, "bands": bands(0.3)}, "margin", "no margin"),
        ({"paris_c": 5.21e-13}, "paris-units", "other units"),
        ({"paris_c_cov": 0}, "scatter", "growth rate is taken as exact"),
        ({"depth_cov": 0}, "sizing", "depth is taken as exact"),
        (NO_CONSTANTS | {"growth_law": "air-low-ratio"}, "stress-ratio", "lower stress ratio"),
        ({"orientation": "circumferential"}, "axial-load", "bending"),
        ({"site": "weld"}, "weld", "residual stress"),
        ({"half_length_mm": 100, "bands": bands(0.5)}, "shape", "shape"),
        ({"diameter_mm": 150}, "thin-wall", "wall is outside"),
        ({"yield_strength_mpa": None}, "collapse", "incomplete"),
        ({"bands": bands(1.2), "paris_c": 1e-10}, "short-life", "under a year"),
    ],
)
def test_each_doubt_warns_alone_and_is_in_the_answer(changes, warning, clause):
    result = answer(**{"shutdowns_per_year": 0, "yield_strength_cov": 0} | SOUND | changes)
    assert warnings(result) == {warning} and result.status == "warning" and clause in str(result.answer)


def test_without_a_yield_strength_nothing_is_permitted():
    result = answer(required_life_h=1000)
    assert result.values["safe_pressure_mpa"] is result.values["next_inspection_h"] is None
    assert "may run" not in str(result.answer) and statuses(result)["required-life"] == "warning"


def test_paris_c_in_other_units_is_converted_in_the_warning():
    (check,) = (check for check in answer(paris_c=5.21e-13).checks if check.id == "paris-units")
    assert "1.65·10⁻¹¹" in str(check.message)


@pytest.mark.parametrize(
    ("law", "median", "m", "cov"),
    [("air", 5.86e-13, 2.88, 0.41), ("air-low-ratio", 3.98e-13, 2.88, 0.27), ("marine-upper-bound", 2.3e-12, 3, 0)],
)
def test_named_law_fills_the_constants_of_bs_7910(law, median, m, cov):
    mean = median * 1e-3 * 31.623**m * math.hypot(1, cov)
    typed = life(paris_c=mean, paris_m=m, paris_c_cov=cov)
    assert life(**NO_CONSTANTS, growth_law=law) == pytest.approx(typed, rel=3e-3)


def test_vendors_tolerance_and_charpy_energy_equal_their_typed_twins():
    stated = {"depth_cov": None, "depth_tolerance_mm": 0.5, "half_length_cov": None, "length_tolerance_mm": 2}
    stated |= {"toughness_mpa_sqrt_m": None, "charpy_energy_j": 16}
    twin = {"depth_cov": 0.5 / 1.28155 / 3, "half_length_cov": 2 / 1.28155 / 10}
    twin |= {"toughness_mpa_sqrt_m": 28 * (25 / 15) ** 0.25 + 20}
    assert life(**SOUND | stated) == pytest.approx(life(**SOUND | twin), rel=1e-3)


def test_safe_pressure_is_where_the_life_ends_and_inspection_is_at_half_the_life():
    result = answer("trunk")
    safe, hours = result.values["safe_pressure_mpa"], result.values["life_h"]
    assert life("trunk", max_pressure_mpa=1.005 * safe) == 0 < life("trunk", max_pressure_mpa=0.995 * safe)
    assert result.values["next_inspection_h"] == hours / 2 and result.status == "ok"
    for name in ("life_years", "next_inspection_years", "safe_pressure_mpa", "peak_pressure_mpa"):
        assert str(result.shown(name)) in str(result.answer)


def test_pipe_with_no_scatter_bursts_at_the_flow_stress():
    exact = dict.fromkeys(["wall_cov", "depth_cov", "half_length_cov", "toughness_cov"], 0)
    found = answer(**SOUND | exact | {"depth_mm": 0.01, "half_length_mm": 0.02}).values["safe_pressure_mpa"]
    assert found == pytest.approx((450 + 590) / 2 / 1.2 * 30 / 1005, rel=1e-3)


def test_life_beyond_a_century_is_not_quoted():
    result = answer(**SOUND, bands=bands(0.3))
    assert result.values["life_years"] > 100 and "more than 100 years" in str(result.answer)


def test_diagram_shows_the_path_ending_on_the_curve():
    (chart,) = (chart for chart in answer("trunk", toughness_mpa_sqrt_m=80).charts if chart.id == "diagram")
    (path,) = (layer for layer in chart.layers if str(layer.label) == "Path of the crack")
    load, fracture = path.x[-1], path.y[-1]
    assert fracture == pytest.approx((0.3 + 0.7 * math.exp(-206 / 450 * load**6)) / math.hypot(1, load / 2**0.5), 2e-3)


def test_impossible_pipes_and_logs_are_refused_by_name():
    assert refusal(varied(METHOD, wall_mm=600)) == [("wall_mm", None, None)]
    assert refusal(varied(METHOD, orientation="circumferential", half_length_mm=1700))[0][0] == "half_length_mm"
    assert refusal(varied(METHOD, max_pressure_mpa=5)) == [("max_pressure_mpa", None, None)]
    assert refusal(varied(METHOD, tensile_strength_mpa=400)) == [("tensile_strength_mpa", None, None)]
    hours = np.append(np.arange(39.0), 38)
    assert refusal(varied(METHOD, **logged(hours, hours))) == [("pressure_log", 40, "time_h")]


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize(
    "changes",
    [
        dict.fromkeys(["wall_cov", "depth_cov", "half_length_cov", "diameter_cov", "toughness_cov", "paris_c_cov"], 1),
        dict.fromkeys(["wall_cov", "depth_cov", "half_length_cov", "toughness_cov"], 0) | {"critical_depth_ratio": 1},
        {"depth_mm": 0.001, "half_length_mm": 1e5, "paris_m": 10, "depth_cov": 1, "reliability": 0.01},
        {"half_length_mm": 0.001, "paris_m": 10, "bands": bands(1e-12), "yield_strength_mpa": 1e15},
    ],
)
def test_extreme_mixtures_give_a_result_that_can_be_drawn(solver, changes):
    result = answer(solver=solver, **changes)
    assert result.values["life_h"] >= 0
    assert all(np.isfinite([*layout.x, *layout.y]).all() for layout in map(lay_out, result.charts))
