"""The fits, the estimate and the weld classes. Whole reference cases are in verification/data/sn-curve.json."""

import json
import math
import runpy
from pathlib import Path

import numpy as np
import pytest
from scipy import integrate, stats

import resurs
from resurs.display import svg
from resurs.mechanics.fitting.random_limit import Constants, Strength
from resurs.mechanics.fitting.tails import log_cdf
from resurs.mechanics.weld_classes import DNV_CLASSES
from support.cases import case, refusal, rows, statuses, varied

STUDIES = Path(__file__).parents[2] / "studies"
FINITE = [(300, 7e4), (300, 11e4), (300, 5e4), (250, 21e4), (250, 34e4), (250, 15e4), (210, 9e5), (210, 5e5)]


def fitted(failures, runouts=(), **inputs):
    tests = rows("stress_mpa cycles failed", *((*t, True) for t in failures), *((*t, False) for t in runouts))
    return resurs.run(case("sn-curve", tests=tests, **inputs))


def curve(result, name):
    return next(row for row in result.tables["curves"] if row["curve"] == name)


def life(line, stress):
    return line["cycles"] * (line["amplitude_mpa"] / stress) ** line["slope"]


def test_normal_tail_matches_scipy():
    z = np.linspace(-60, 8, 700)
    assert log_cdf(z) == pytest.approx(stats.norm.logcdf(z), abs=1e-7)


@pytest.mark.parametrize(("life_scatter", "limit_scatter"), [(0.29, 0.031), (0.02, 0.08), (0.6, 0.002)])
def test_random_limit_probabilities_match_direct_integration(life_scatter, limit_scatter):
    constants = Constants(*(np.array([[value]]) for value in (37.18, 5.1, life_scatter, 5.366, limit_scatter)))
    stress, y = 290.0, 15.3
    limit = stats.norm(5.366, limit_scatter)

    def mean(function):
        def integrand(v):
            return limit.pdf(v) * function(y, 37.18 - 5.1 * math.log(stress - math.exp(v)), life_scatter)

        ends = limit.ppf(1e-9), min(limit.isf(1e-9), math.log(stress) - 1e-9)
        return integrate.fixed_quad(np.vectorize(integrand), *ends, n=600)[0]

    strength, x = Strength(constants, np.array([y])), np.log([stress])
    assert np.exp(strength.log_density(x)).item() == pytest.approx(mean(stats.norm.pdf), rel=1e-3)
    failed = mean(stats.norm.cdf)
    assert np.exp(strength.log_survival(x)).item() == pytest.approx(1 - failed, rel=1e-3)
    assert np.exp(strength.log_quantile(stats.norm.ppf(failed))).item() == pytest.approx(stress, rel=1e-4)


@pytest.mark.parametrize(("survival", "confidence"), [(90, 95), (97.7, 75), (99, 90)])
def test_design_line_meets_the_exact_tolerance_limit_at_its_ends_and_is_under_it_between(survival, confidence):
    result = fitted(FINITE, model="basquin", survival_percent=survival, confidence_percent=confidence)
    x, y = np.log(FINITE).T
    line = stats.linregress(x, y)
    scatter = math.sqrt(((y - line.intercept - line.slope * x) ** 2).sum() / 6)

    def exact(stress):
        lever = math.sqrt(1 / 8 + (math.log(stress) - x.mean()) ** 2 / ((x - x.mean()) ** 2).sum())
        factor = stats.nct.ppf(confidence / 100, 6, stats.norm.ppf(survival / 100) / lever) * lever
        return math.exp(line.intercept + line.slope * math.log(stress) - factor * scatter)

    design = curve(result, "design")
    assert [life(design, 300), life(design, 210)] == pytest.approx([exact(300), exact(210)], rel=0.03)
    assert life(design, 250) < exact(250)


def test_design_curve_keeps_its_confidence_in_a_slice_of_the_simulation():
    study = runpy.run_path(str(STUDIES / "sn_confidence.py"))
    (lives,), _limit = study["coverage"](study["PLANS"]["line-runouts"], 120, (0.75,))
    assert lives == pytest.approx([0.75] * 3, abs=0.1)  # 2.5 standard errors


def test_censored_line_matches_scipy_on_random_series():
    scipy_basquin, random = runpy.run_path(str(STUDIES / "sn_published.py"))["scipy_basquin"], np.random.default_rng(3)
    for _series in range(4):
        stress = random.uniform(200, 400, 30)
        cycles = np.minimum(1e6 * (stress / 250) ** -random.uniform(3, 15) * random.lognormal(0, 0.6, 30), 1e6)
        failed, tests = cycles < 1e6, np.column_stack([stress, cycles])
        found = fitted(tests[failed].tolist(), tests[~failed].tolist(), model="basquin").values
        expected = scipy_basquin(stress, cycles, failed)
        assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-3)


def test_a_given_slope_is_held_and_lets_one_level_serve():
    lives = [1e5, 2e5, 1.5e5, 3e5, 1.2e5]
    result = fitted([(100, n) for n in lives], model="basquin", slope=3)
    assert life(curve(result, "median"), 50) == pytest.approx(8 * stats.gmean(lives), rel=1e-4)
    assert curve(result, "design")["slope"] == pytest.approx(3)


@pytest.mark.parametrize(("kind", "factor"), [("range", 0.5), ("maximum", 0.45)])
def test_ranges_and_maxima_become_amplitudes(kind, factor):
    result = resurs.run(varied("sn-curve", "knee", stress_kind=kind, r=0.1))
    assert result.values["limit_amplitude_mpa"] == pytest.approx(187.869 * factor, rel=1e-3)  # pyLife's limit


@pytest.mark.parametrize(
    ("failures", "runouts", "reason", "next_stress"),
    [
        ([], [(200, 1e7)], "every specimen ran out", 250),
        (FINITE[:2], [], "at least three failures", 240),
        (FINITE[:3], [(260, 1e7)], "every failure was at one stress", 279),
        ([(s, 1e12 / n) for s, n in FINITE], [], "life does not fall", 375),
        ([(300, 5e4), (300, 4e5), (300, 1e5), (290, 6e4), (290, 5e5), (290, 2e5)], [], "too close together", 232),
    ],
)
def test_says_when_there_is_no_slope_and_what_to_test_next(failures, runouts, reason, next_stress):
    result = fitted(failures, runouts)
    assert result.values["slope"] is None and result.status == "warning" and not result.offers
    assert reason in str(result.answer) and result.values["next_stress_mpa"] == next_stress


@pytest.mark.parametrize("model", ["knee", "random-limit"])
@pytest.mark.parametrize("runouts", [[], [(180, 1e6)]])
def test_no_limit_is_invented(model, runouts):
    result = fitted(FINITE, runouts, model=model)
    assert result.values["limit_amplitude_mpa"] is None and "cannot fix a fatigue limit" in str(result.answer)
    assert result.values["next_stress_mpa"] < 210
    assert curve(result, "design")["slope_past_knee"] == curve(result, "design")["slope"]


def test_a_limit_in_a_gap_is_put_in_its_middle_and_its_scatter_is_not_claimed():
    result = fitted(FINITE, [(170, 1e7)] * 3)
    assert result.values["limit_amplitude_mpa"] == pytest.approx(math.sqrt(170 * 210), rel=0.03)
    assert result.values["limit_scatter_lg"] is None and statuses(result)["limit"] == "warning"
    assert result.values["design_limit_amplitude_mpa"] < 170 < result.values["next_stress_mpa"] < 210


@pytest.mark.parametrize(
    ("failures", "check"),
    [
        (FINITE[2:6], "design"),
        ([(s, 1e6 * (200 / s) ** 6) for s in (200, 220, 250, 280, 320)], "scatter"),
        ([(s, n / 1000) for s, n in FINITE], "low-cycle"),
        ([*FINITE, (180, 2e6), (180, 2e6)], "runouts"),
        ([*FINITE * 3, (250, 2e3)], "outlier"),
        ([(s, n * 30 if s == 210 else n) for s, n in FINITE * 2], "shape"),
    ],
)
def test_doubtful_tests_are_warned_of_in_the_answer(failures, check):
    result = fitted(failures, model="basquin")
    assert statuses(result)[check] == "warning"
    assert str(result.answer).count(". ") >= 1 + (check != "design")


def test_any_sheet_is_computed_or_refused_and_design_is_under_median():
    random = np.random.default_rng(7)
    for trial in range(45):
        count = int(random.integers(1, 16))
        stress = random.choice(10 ** random.uniform(-2, 4) * random.lognormal(0, 0.4, 5), count)
        scatter, slope = random.choice([0, 0.3, 3]), random.choice([0, 5, 40])
        cycles = (1e6 * (stress / stress.mean()) ** -slope * random.lognormal(0, scatter, count)).clip(1, 1e8)
        failed, tests = (cycles < 1e8) & (random.random(count) < 0.9), np.column_stack([stress, cycles])
        model = ("basquin", "knee", "random-limit")[trial % 3]
        result = fitted(tests[failed].tolist(), tests[~failed].tolist(), model=model)
        json.dumps(result.to_dict(), allow_nan=False)
        assert all("nan" not in svg.drawing(chart) for chart in result.charts)
        for row in result.tables.get("strengths", []):
            assert (row.get("design_mpa") or 0) <= (row["median_mpa"] or math.inf) * 1.001


def test_a_slip_in_the_unit_of_one_stress_is_refused_by_row():
    tests = rows("stress_mpa cycles failed", (300, 1e5, True), (2.5e8, 2e5, True))
    assert refusal(case("sn-curve", tests=tests)) == [("tests", 2, "stress_mpa")]


def test_estimate_gives_the_scatter_of_the_gost_example_and_says_that_it_is_an_estimate():
    result = resurs.run(resurs.example("sn-curve", "shaft"))
    assert result.values["limit_cov"] == pytest.approx(math.hypot(0.042, 0.07), rel=0.01)  # without the radius's 0.017
    assert "This is an estimate" in str(result.answer) and result.status == "warning"


def test_fkm_matches_pylife():
    """pyLife 2.3.1, at G = 1.1667 and R_z = 10 on wrought aluminium of 440 MPa."""
    support, roughness = 1.28125, 0.81946
    found = resurs.run(resurs.example("sn-curve", "aluminium")).values
    assert found["strength_mpa"] == pytest.approx(0.3 * 440 / (2.2 / support + 1 / roughness - 1), rel=1e-4)
    assert found["limit_amplitude_mpa"] is None


@pytest.mark.parametrize("rules", ["gost", "fkm"])
def test_no_notch_roughness_or_size_raises_the_estimate(rules):
    def limit(**changes):
        return resurs.run(varied("sn-curve", "shaft", rules=rules, **changes)).values["limit_amplitude_mpa"]

    assert limit(kt=1.05, notch_radius_mm=0.05) <= limit(kt=1)
    assert limit(roughness_um=0.2) == limit(roughness_um=1) > limit()
    assert limit(notch_depth_mm=None) < limit()
    assert limit(metal="alloy-steel") == pytest.approx(limit() * (1 - 0.2 * math.log10(100 / 7.5)))


@pytest.mark.parametrize("name", DNV_CLASSES)
def test_dnv_curves_in_air_and_protected_seawater_join_past_their_knees(name):
    """The code builds the two tables so, which checks each pair of constants."""

    def endured(environment):
        inputs = {"weld_class": f"dnv-{name.lower()}", "thickness_mm": 16, "environment": environment}
        return resurs.run(case("sn-curve", **inputs)).tables["strengths"][-1]["design_mpa"]

    assert endured("seawater-protected") == pytest.approx(endured("air"), rel=0.002)
    assert endured("free-corrosion") < endured("air")


def test_weld_is_an_amplitude_reduced_for_thickness_and_safety():
    found = resurs.run(case("sn-curve", weld_class="ec3-90", thickness_mm=50, partial_factor=1.35)).values
    assert found["reference_range_mpa"] == pytest.approx(90 * 0.5**0.2 / 1.35)
    assert found["limit_amplitude_mpa"] == pytest.approx(0.737 * found["reference_range_mpa"] / 2, rel=1e-3)


@pytest.mark.parametrize("weld", ["dnv-c", "dnv-c1"])
def test_in_free_corrosion_the_thickness_exponent_of_the_best_welds_is_015(weld):
    """DNV-RP-C203, by transcriptions of its editions of 2011 and 2024."""
    result = resurs.run(case("sn-curve", weld_class=weld, environment="free-corrosion", thickness_mm=100))
    assert result.values["thickness_factor"] == pytest.approx((25 / 100) ** 0.15)
