import json

import numpy as np
import pytest

import resurs
from resurs.display import svg
from support.cases import case, rows


def run(stress=(), outcomes="", **inputs):
    tests = [{"stress_mpa": s, "failed": o == "x"} for s, o in zip(stress, outcomes, strict=True)]
    return resurs.run({"format": 1, "method": "staircase", "inputs": {"tests": tests, **inputs}})


def statuses(result):
    return {check.id: check.status for check in result.checks}


def test_run_outs_are_counted_when_rarer():
    # Run-outs at 80, 90, 90 and 100: mean i = 1 and var i = 0.5.
    values = run([110, 100, 90, 80, 90, 100, 110, 100, 90, 100], "xxxoooxxox").values
    assert (values["mean_mpa"], values["std_mpa"]) == pytest.approx((95, 16.2 * 0.529))
    assert values["next_stress_mpa"] == 90


@pytest.mark.parametrize(
    ("stress", "outcomes", "words", "following"),
    [
        ([300], "x", "every specimen failed", None),
        (range(300, 220, -10), "x" * 8, "every specimen failed", 220),
        (range(300, 380, 10), "o" * 8, "every specimen ran out", 380),
        ([300, 290, 300], "xox", "too few", 290),
        ([300] * 6, "xoxoxo", "same stress", None),
        ([300, 290] * 3, "oxoxox", "swapped", 280),
        ([300, 270, 295, 280, 290, 283], "xoxoxo", "no maximum", None),
        ([20, 10], "xx", "smaller step", None),
    ],
)
def test_no_number_comes_with_a_reason(stress, outcomes, words, following):
    result = run(stress, outcomes)
    assert words in str(result.answer)
    assert result.values["mean_mpa"] is result.values["std_mpa"] is result.values["ml_mean_mpa"] is None
    assert result.values["next_stress_mpa"] == following
    assert len([offer for offer in result.offers if not offer.method]) == (2 if following else 0)


def test_no_overlap_keeps_dixon_and_mood_and_gives_no_bounds():
    result = resurs.run(resurs.example("staircase", "no-overlap"))
    assert result.values["mean_mpa"] == pytest.approx(140 + 20 * (3 / 5 + 0.5))
    assert result.values["ml_std_mpa"] is result.values["mean_lower_mpa"] is None
    assert statuses(result)["overlap"] == statuses(result)["step"] == "warning"


def test_uneven_steps_are_answered_by_likelihood():
    values = resurs.run(resurs.example("staircase", "uneven")).values
    assert values["estimator"] == "likelihood"
    assert values["mean_lower_mpa"] < values["mean_mpa"] == values["ml_mean_mpa"] < values["mean_upper_mpa"]


def test_offers_run_a_series_without_splitting_levels():
    case = {"format": 1, "method": "staircase", "inputs": {"start_mpa": 30.3, "step_mpa": 0.1}}
    for outcome in "xxooox":
        case["inputs"].update(resurs.run(case).offers[outcome == "o"].inputs)
    assert [row["stress_mpa"] for row in case["inputs"]["tests"]] == [30.3, 30.2, 30.1, 30.2, 30.3, 30.4]
    assert [row["failed"] for row in case["inputs"]["tests"]] == [True, True, False, False, False, True]


def test_a_broken_rule_names_its_row():
    assert any("Row 3 breaks" in str(check.message) for check in run([300, 290, 280], "xox").checks)


def test_any_series_is_presented():
    random = np.random.default_rng(0)
    for count in random.integers(0, 25, 150):
        stress = random.choice([1e-20, 1, 100, 100 + 1e-9, 100.001, 110, 120, 1e14], 4)[random.integers(0, 4, count)]
        result = run(stress.tolist(), random.choice(["x", "o"], count))
        json.dumps(result.to_dict(), allow_nan=False)
        assert all("nan" not in svg.drawing(chart).replace("dominant", "") for chart in result.charts)


NOMINAL, OUTCOMES = [412, 400, 388, 400, 388, 400, 412, 400, 412, 400, 388, 400, 388, 400, 388], "xxoxooxoxxoxoxo"
STRAY = [0.7, 0.9, 0.1, -0.7, 0, -0.6, -0.4, -1.2, 2, -0.5, 0.3, 2.9, -0.1, 1.3, -0.9]


@pytest.mark.parametrize("step", [12, None])
def test_recorded_stresses_are_counted_at_their_levels(step):
    # Run-outs: five at 388 and two at 400, so mean i = 2/7 and var i < 0.3.
    recorded = np.add(NOMINAL, STRAY).tolist()
    result = run(recorded, OUTCOMES, step_mpa=step)
    assert result.values["mean_mpa"] == pytest.approx(388 + 12 * (2 / 7 + 0.5), abs=0.5)
    assert result.values["std_mpa"] == pytest.approx(0.53 * 12, rel=0.05)
    assert result.values["ml_std_mpa"] is None and statuses(result)["levels"] == "info"
    middle = result.tables["levels"][1]
    assert (middle["recorded_min_mpa"], middle["recorded_max_mpa"]) == pytest.approx((398.8, 402.9))
    assert [row["stress_mpa"] for row in result.offers[0].inputs["tests"][:-1]] == recorded


def test_close_levels_that_were_set_so_are_not_merged():
    stress = [400, 405, 410, 400, 405, 410, 500, 505, 500, 505]
    assert len(run(stress, "ooxoxxxxxx").tables["levels"]) == 5
    assert len(run([400, 430, 405, 435, 395, 425], "oxoxox").tables["levels"]) == 6


def test_fixed_levels_are_answered_by_likelihood():
    # SciPy's optimiser gives 236.586 and 6.0423. Dixon and Mood's formulas would give 260.
    result = run(np.repeat(range(180, 300, 10), 6).tolist(), "o" * 30 + "xooooo" + "xxxxoo" + "x" * 30)
    assert (result.values["mean_mpa"], result.values["std_mpa"]) == pytest.approx((236.586, 6.0423), rel=1e-4)
    assert result.values["estimator"] == "likelihood" and result.status == "ok"
    assert "next specimen" not in str(result.answer)


def test_fixed_levels_with_no_overlap_give_only_a_bracket():
    result = run(np.repeat(range(200, 280, 10), 3).tolist(), "o" * 15 + "x" * 9)
    assert result.values["mean_mpa"] is None and "from 240\u00a0MPa to 250" in str(result.answer)


def test_the_walk_to_the_first_change_of_outcome_is_not_counted():
    result = run([*range(400, 300, -10), 300, 310, 320, 310, 300, 310, 320], "x" * 10 + "ooxxoox")
    assert statuses(result)["rule"] == "ok" and statuses(result)["count"] == "warning"


@pytest.mark.parametrize(
    ("tests", "start", "upcoming"),
    [([(400.9, True)], None, 390), ([(400.9, True), (389.2, False)], None, 400), ([(403.9, True)], 403, 393)],
)
def test_the_first_next_levels_do_not_copy_the_machines_noise(tests, start, upcoming):
    result = resurs.run(case("staircase", tests=rows("stress_mpa failed", *tests), step_mpa=10, start_mpa=start))
    assert result.values["next_stress_mpa"] == upcoming
