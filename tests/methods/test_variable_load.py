import contextlib
import json

import numpy as np
import pytest
from scipy.optimize import brentq

import resurs
from resurs.core.thinning import peak_places
from resurs.display import svg
from resurs.mechanics.neuber import CyclicCurve
from resurs.mechanics.sn_curves import SNCurves
from resurs.methods.variable_load.published import PROGRAMMES, scatter
from support.cases import case, refusal, rows, statuses, varied

METHOD = "variable-load"
CURVE = "r limit_amplitude_mpa slope knee_cycles"
CURVES = rows(CURVE, (-1, 70, 5, 2e6), (0, 54, 5, 2e6))
MEASURED = {"kt": 2.3, "residual_stresses": rows("nominal_mpa residual_mpa", (120, -30), (140, -50))}
NEUBER = {"kt": 2.3, "youngs_modulus_mpa": 71_000, "cyclic_strength_mpa": 520, "cyclic_exponent": 0.1}


def programme(*steps, **inputs):
    return case(METHOD, **{"sn_curves": CURVES, "blocks": rows("max_mpa min_mpa cycles", *steps)} | inputs)


def run(*steps, **inputs):
    return resurs.run(programme(*steps, **inputs))


def history(samples, **inputs):
    return case(METHOD, sn_curves=CURVES, history=[{"stress_mpa": sample} for sample in samples], **inputs)


def test_first_block_is_shifted_only_after_the_high_step():
    low, high = 30_000 / 2e6 * (60 / 54) ** 5, 8000 / 2e6 * (70 / 54) ** 5
    shifted = 30_000 / 2e6 * ((60 + 16 / 54 * (60 - 20 / 2.3)) / 70) ** 5
    rising = run((120, 0, 30_000), (140, 0, 8000), **MEASURED).values
    falling = run((140, 0, 8000), (120, 0, 30_000), **MEASURED).values
    assert rising["blocks_plain"] == pytest.approx(1 / (low + high))
    assert rising["life_blocks"] == pytest.approx(1 + (1 - low - high) / (shifted + high))
    assert falling["life_blocks"] == pytest.approx(1 / (shifted + high)) == rising["blocks_corrected"]


@pytest.mark.parametrize("correction", [MEASURED, NEUBER])
def test_symmetric_cycles_get_no_shift(correction):
    values = run((120, -120, 3000), (140, -140, 800), **correction).values
    assert values["blocks_corrected"] == values["blocks_plain"]
    assert run((120, -120, 3000), (140, 0, 800), **correction).tables["steps"][0]["r_effective"] == -1


@pytest.mark.parametrize(("rule", "life"), [("original", None), ("elementary", 2**5), ("haibach", 2**9)])
def test_rules_under_the_limit(rule, life):
    assert run((35, -35, 2e6), miner_rule=rule).values["blocks_plain"] == pytest.approx(life)
    assert run((108, 0, 2e6), miner_rule=rule).values["blocks_plain"] == pytest.approx(1)


@pytest.mark.parametrize("rule", ["original", "elementary", "haibach"])
def test_unlike_curves_match_a_search_on_the_haigh_diagram(rule):
    table = [(-1, 90, 4, 1e6), (0, 66, 9, 8e6), (0.5, 45, 6, 3e6)]

    def allowed(log_life, ray):
        ends = []
        for r, limit, m, knee in table:
            past = np.exp(log_life) / knee
            slope = m if past < 1 else {"original": np.inf, "elementary": m, "haibach": 2 * m - 1}[rule]
            ends.append(limit * past ** (-1 / slope) * np.array([(1 + r) / (1 - r), 1]))
        (m1, a1), (m2, a2) = ends[:2] if ray < 1 else ends[1:]
        return (a1 * m2 - a2 * m1) / (m2 - m1 - ray * (a2 - a1))

    def life(amplitude, ray):
        if allowed(60, ray) > amplitude:
            return np.inf
        return np.exp(brentq(lambda x: allowed(x, ray) - amplitude, -5, 60))

    amplitudes, rays = np.random.default_rng(1).uniform((30, 0), (130, 3), (400, 2)).T
    found = SNCurves(*np.array(table).T, rule).life(amplitudes, amplitudes * rays)
    assert found == pytest.approx(list(map(life, amplitudes, rays)), rel=1e-7)


def test_beyond_the_curves_the_assumption_is_stated():
    lone = run((200, 0, 1000), (60, -100, 1000), sn_curves=CURVES[:1])
    lives = [2e6 * (70 / (200 * 100) ** 0.5) ** 5, 2e6 * (70 / 80) ** 5]
    assert [step["life_plain_cycles"] for step in lone.tables["steps"]] == pytest.approx(lives)
    assert (statuses(lone)["ratio-high"], statuses(lone)["ratio-low"]) == ("warning", "info")
    assert statuses(run((60, -100, 1)))["ratio-low"] == "warning"
    extended = run((200, 100, 1))
    assert extended.values["blocks_plain"] == pytest.approx(2e6 * (70 / (50 + 16 / 54 * 150)) ** 5)
    assert statuses(extended)["ratio-high"] == "warning"


def test_neuber_matches_a_root_search():
    def local(elastic):
        return brentq(lambda s: s * (s / 71_000 + (s / 520) ** 10) - elastic**2 / 71_000, 0, elastic)

    def residual(nominal):
        return local(2.3 * nominal) - 2 * local(2.3 * nominal / 2)

    assert CyclicCurve(71_000, 520, 0.1).local([50, 300, 3000]) == pytest.approx([local(s) for s in (50, 300, 3000)])
    step = run((130, 0, 1000), (220, 0, 10), **NEUBER).tables["steps"][0]
    assert step["shift_mpa"] == pytest.approx((residual(220) - residual(130)) / 2.3)


def test_an_underload_takes_away_the_gain_by_neubers_rule():
    steps = (130, 0, 1000), (180, 0, 10)
    assert run(*steps, **NEUBER).tables["steps"][0]["shift_mpa"] < -10
    assert run(*steps, (0, -220, 1), **NEUBER).tables["steps"][0]["shift_mpa"] > 0


def test_load_scale_has_its_closed_form_and_stops_under_a_jump():
    result = run((140, -140, 62_500), wanted_blocks=7)
    assert result.values["load_scale"] == pytest.approx(7**-0.2, rel=1e-5)
    assert statuses(result)["wanted-life"] == "fail"
    assert 0.49999 < run((140, -140, 62_500), wanted_blocks=1000).values["load_scale"] < 0.5
    assert run((50, 50, 10), wanted_blocks=5).values["load_scale"] is None


def test_repeating_history_equals_its_programme():
    repeated = resurs.run(history([0, 140, 10, 130, 0], residue="repeat")).values
    assert repeated["blocks_plain"] == pytest.approx(run((140, 0, 1), (130, 10, 1)).values["blocks_plain"])
    assert repeated["cycles_counted"] == 2


def test_a_programme_holds_the_cycle_between_its_steps():
    curves = CURVES + rows(CURVE, (0.5, 39, 5, 2e6), (0.8, 21, 5, 2e6))
    steps = (160, 120, 20), (30, 0, 20)
    result = run(*steps, sn_curves=curves)
    assert result.values["life_blocks"] == pytest.approx(2e6 * (54 / 80) ** 5)
    assert [(row["max_mpa"], row["min_mpa"], row["cycles"]) for row in result.tables["between_steps"]] == [(160, 0, 1)]
    assert [row["cycles"] for row in result.tables["steps"]] == [20, 20]
    counted = run(*steps, sn_curves=curves, block_rows="counted")
    assert counted.values["life_blocks"] is None and statuses(counted)["between-steps"] == "warning"


def test_a_rare_step_equals_the_blocks_written_out():
    rare = run((160, 120, 0.25), (30, -20, 10), miner_rule="haibach").values["life_blocks"]
    four = run((160, 120, 1), (30, -20, 40), miner_rule="haibach").values["life_blocks"]
    assert rare == pytest.approx(4 * four)


def test_holds_at_two_stresses_make_a_cycle():
    assert run((140, 140, 1), (-140, -140, 1)).values["life_blocks"] == pytest.approx(62_500)


def test_the_shift_has_no_cliff_and_no_more_gain_than_dragans_tests():
    table = {"kt": 2.3, "residual_stresses": rows("nominal_mpa residual_mpa", (100, -10), (140, -50))}
    for top in (110, 114, 118):
        shifted = top / 2 + 16 / 54 * (top / 2 - (140 - top) / 2.3)
        damage = 1e5 / 2e6 * (shifted / 70) ** 5 + 10 / 2e6 * (70 / 54) ** 5
        assert run((140, 0, 10), (top, 0, 1e5), **table).values["life_blocks"] == pytest.approx(1 / damage)
    table["residual_stresses"][1]["residual_mpa"] = -250
    for damage_sum in (1, 2):
        result = run((140, 0, 10), (110, 0, 1e5), damage_sum=damage_sum, **table)
        assert result.values["life_blocks"] == pytest.approx(3.15 * result.values["blocks_plain"] / damage_sum)
        assert statuses(result)["gain-capped"] == "warning"


@pytest.mark.parametrize("step", [(1804, 1800, 500), (600, 600, 1), (-650, -700, 5)])
def test_a_peak_at_the_strength_is_zero_life(step):
    result = run(step, ultimate_strength_mpa=600, wanted_blocks=10)
    assert (result.status, result.values["life_blocks"], result.values["life_cycles"]) == ("fail", 0, 0)
    assert result.values["load_scale"] * max(map(abs, step[:2])) < 600
    assert statuses(run(step))["strength"] == "warning" and "break the part" in str(run(step).answer)


def test_second_slope_has_its_closed_form():
    inputs = {"sn_curves": rows(CURVE, (-1, 60, 5, 2e6)), "miner_rule": "second-slope", "slope_below_knee": 22}
    damage = 1e4 / 2e6 * (80 / 60) ** 5 + 1e6 / 2e6 * (50 / 60) ** 22
    assert run((80, -80, 1e4), (50, -50, 1e6), **inputs).values["life_blocks"] == pytest.approx(1 / damage)


@pytest.mark.parametrize("r", [-1, 0.1])
@pytest.mark.parametrize(
    ("rule", "reversed_amplitude"),
    [
        ("none", lambda a, m: a),
        ("goodman", lambda a, m: a / (1 - m / 600)),
        ("gerber", lambda a, m: a / (1 - (m / 600) ** 2)),
        ("swt", lambda a, m: (a * (a + m)) ** 0.5),
        ("fkm", lambda a, m: a + 0.3 * m if m <= a else 1.3 * (a + 0.1 * m) / 1.1),
    ],
)
def test_mean_stress_rules_match_a_search_along_their_lines(rule, reversed_amplitude, r):
    ray = (1 + r) / (1 - r)
    on_curve = brentq(lambda a: reversed_amplitude(a, ray * a) - reversed_amplitude(80, 200), 1, 400)
    inputs = {"mean_stress_rule": rule, "ultimate_strength_mpa": 600, "mean_stress_sensitivity": 0.3}
    for lower in ([], [(-3, 90, 4, 1e6)]):
        values = run((280, 120, 1), sn_curves=rows(CURVE, *lower, (r, 70, 5, 2e6)), **inputs).values
        assert values["life_blocks"] == pytest.approx(2e6 * (70 / on_curve) ** 5)


@pytest.mark.parametrize(("rule", "amplitude"), [("goodman", 100), ("swt", 100), ("fkm", 100 / 1.3)])
def test_only_fkm_credits_a_lower_mean(rule, amplitude):
    inputs = {"mean_stress_rule": rule, "ultimate_strength_mpa": 600, "mean_stress_sensitivity": 0.3}
    values = run((100, -100, 1), sn_curves=CURVES[1:], **inputs).values
    assert values["life_blocks"] == pytest.approx(2e6 * (54 / amplitude) ** 5)


@pytest.mark.parametrize(
    ("data", "check", "words"),
    [
        (programme((68, -68, 100)), "near-limit", "5 % more load"),
        (programme((100, -100, 10), (65, -65, 1e5)), "under-limit", "small cycles"),
        (programme((60, -20, 1e6), (0, -200, 1), miner_rule="haibach"), "underload", "compressive overload"),
        (programme((100, -100, 100), (90, -90, 100), wanted_blocks=1500), "wanted-margin", "scatter"),
        (history([0, 160]), "residue", "repeats"),
        (history((100 * np.sin(1.5 * np.arange(300))).tolist(), residue="repeat"), "sampling", "too coarse"),
    ],
)
def test_what_could_shorten_the_life_is_said_in_the_answer(data, check, words):
    result = resurs.run(data)
    assert statuses(result)[check] == "warning" and words in str(result.answer).replace("\u00a0", " ")


def test_an_underload_shifts_the_highest_step_and_a_symmetric_one():
    for step in ((110, 0, 1e4), (60, -60, 1e4)):
        assert run(step, (0, -220, 1), **NEUBER).tables["steps"][0]["shift_mpa"] > 10


def test_scatter_spans_dragans_table():
    values = run((140, -140, 625)).values
    assert (values["scatter_low_blocks"], values["scatter_high_blocks"]) == pytest.approx((32, 315))
    assert len(PROGRAMMES) == 17 and scatter(corrected=True) == (0.32, 1.62)


def test_impossible_inputs_are_refused_by_row():
    assert refusal(history([1, 2, None, 3])) == [("history", 3, "stress_mpa")]
    assert refusal(programme((10, 0, 1), (0, 10, 1))) == [("blocks", 2, "min_mpa")]
    assert refusal(programme((10, 0, 1), sn_curves=CURVES + CURVES[:1])) == [("sn_curves", 3, "r")]
    assert refusal(varied(METHOD, kt=None)) == [("kt", None, None)]


def test_thinning_keeps_the_peaks():
    samples = np.random.default_rng(1).normal(size=200_003)
    kept = peak_places(samples, 1500)
    assert len(kept) < 3100 and {0, 200_002, samples.argmax(), samples.argmin()} <= set(kept)


@pytest.mark.filterwarnings("error")
def test_extreme_tables_are_computed_or_refused():
    rng = np.random.default_rng(1)

    def pick(*options):
        return options[rng.integers(len(options))]

    def stress():
        return pick(0, 1e-30, 1, 60, 140, 1e15) * pick(1, -1)

    for _case in range(120):
        curves = [(r, pick(1e-30, 60, 1e15), pick(1, 5, 100), pick(1, 2e6, 1e15)) for r in (-100, -1, 0, 1 - 1e-15)]
        inputs = {
            "sn_curves": rows(CURVE, *curves[pick(0, 1, 2) :][: pick(1, 2, 4)]),
            "miner_rule": pick("original", "elementary", "haibach"),
            "mean_stress_rule": pick("curves", "none", "swt"),
            "wanted_blocks": pick(1e-30, 10, 1e15),
            "damage_sum": pick(1e-30, 1, 1e15),
        }
        steps = [(*sorted((stress(), stress()), reverse=True), pick(1e-30, 1e3, 1e15)) for _step in range(pick(1, 3))]
        data = pick(programme(*steps, **pick({}, MEASURED, NEUBER)), history([stress() for _row in range(pick(2, 6))]))
        data["inputs"] |= inputs
        with contextlib.suppress(resurs.InputError):
            result = resurs.run(data)
            assert json.dumps(result.to_dict(), allow_nan=False) and result.entries[0].value > 0
            assert all(svg.drawing(chart) for chart in result.charts)


def test_a_weld_curve_ends_at_its_cut_off():
    # Eurocode 3, category 71: the knee is a range of 52.32 MPa at 5·10⁶ cycles, and the cut-off 28.7 MPa at 10⁸.
    blocks = rows("max_mpa min_mpa cycles", (155, 100, 2e3), (140, 100, 2e4), (125, 100, 2e6))
    curve = rows("r limit_amplitude_mpa slope knee_cycles", (-1, 26.16, 3, 5e6))
    changes = {"blocks": blocks, "sn_curves": curve, "block_rows": "counted", "wanted_blocks": None}
    result = resurs.run(varied("variable-load", "weld", **changes, cut_off_cycles=1e8))
    damage = 2e3 / (5e6 * (52.32 / 55) ** 3) + 2e4 / (5e6 * (52.32 / 40) ** 5)
    assert result.values["life_blocks"] == pytest.approx(1 / damage) and result.status == "ok"
    # Two million cycles a block at 28 MPa lie just under it, and would take most of the life.
    blocks[2]["max_mpa"] = 128
    assert statuses(resurs.run(varied("variable-load", "weld", **changes, cut_off_cycles=1e8)))["cut-off"] == "warning"


def test_a_higher_overload_never_clears_the_doubt_about_neubers_credit():
    first, *others = resurs.example("variable-load", "neuber")["inputs"]["blocks"]
    for factor in (1.25, 1.5, 1.75):
        blocks = [first | {"max_mpa": factor * first["max_mpa"]}, *others]
        assert statuses(resurs.run(varied("variable-load", "neuber", blocks=blocks)))["residual"] == "warning"
