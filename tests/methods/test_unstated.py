"""What a case leaves unstated is tried at its usual value. A warning's figure is that of the case with the value."""

import pytest

import resurs
from methods.pipe_crack_lines import first_result
from support.cases import case, rows, statuses, varied

PIPE = {
    **{"diameter_mm": 610, "wall_mm": 7.9, "yield_strength_mpa": 390, "tensile_strength_mpa": 500},
    **{"orientation": "axial", "surface": "outer", "reliability": 0.99, "critical_depth_ratio": 0.8},
    **{"charpy_energy_j": 40, "growth_law": "air", "depth_mm": 2.4, "half_length_mm": 30, "depth_tolerance_mm": 0.5},
    **{"length_tolerance_mm": 10, "wall_cov": 0.02, "yield_strength_cov": 0.035, "toughness_cov": 0.1},
    **{"pressure_mpa": 5, "bands": rows("std_mpa cycles_per_hour", (0.15, 0.04)), "max_pressure_mpa": 6.2},
    "shutdowns_per_year": 4,
}
SCATTER = ("length_tolerance_mm", "wall_cov", "yield_strength_cov", "toughness_cov")


def pipe(**changes):
    return first_result(PIPE | changes)


def test_unstated_shutdowns_are_warned_of_with_the_life_that_four_a_year_give():
    stated, unstated = pipe(), pipe(shutdowns_per_year=None)
    assert stated.status == "ok" and pipe(shutdowns_per_year=0).status == "ok"
    assert statuses(unstated)["shutdowns"] == "warning"
    assert f"would be {stated.shown('life_years')}" in str(unstated.answer)


def test_unstated_shutdowns_that_would_change_little_are_a_note():
    result = pipe(shutdowns_per_year=None, bands=rows("std_mpa cycles_per_hour", (0.5, 1)), depth_mm=1.4)
    assert statuses(result)["shutdowns"] == "info" and result.status == "ok"


def test_shutdowns_beside_a_log_grow_the_crack_as_they_do_beside_bands():
    steady = {"time_h": list(range(1000)), "pressure_mpa": [5 + 0.001 * (hour % 20) for hour in range(1000)]}
    logged = pipe(pressure_log=steady, pressure_mpa=None, bands=None, shutdowns_per_year=48)
    banded = pipe(bands=rows("std_mpa cycles_per_hour", (0, 1)), shutdowns_per_year=48)
    assert logged.values["life_h"] == pytest.approx(banded.values["life_h"], rel=1e-3)


@pytest.mark.parametrize(("depth", "status"), [(2.6, "warning"), (1.2, "info")])
def test_a_surge_over_an_assumed_peak_is_warned_of_only_where_it_matters(depth, status):
    result = pipe(max_pressure_mpa=None, pressure_mpa=5.4, depth_mm=depth, half_length_mm=40)
    assert statuses(result)["surge"] == status


def test_unstated_scatter_matters_at_a_high_reliability_and_a_stated_zero_is_kept():
    brittle = {"charpy_energy_j": None, "toughness_mpa_sqrt_m": 70, "max_pressure_mpa": 5.6, "half_length_mm": 40}
    brittle |= {"reliability": 0.9999, "depth_mm": 2.5}
    assert pipe(**brittle).values["life_h"] == 0
    assert "no life would be left" in str(pipe(**brittle | dict.fromkeys(SCATTER)).answer)
    assert "usual-scatter" not in statuses(pipe(**brittle | dict.fromkeys(SCATTER, 0)))
    assert pipe(depth_mm=1.2, **dict.fromkeys(SCATTER)).status == "ok"


def test_cracks_with_no_distances_may_be_neighbours():
    def listed(cracks):
        return resurs.run(case("pipe-crack", **PIPE | {"depth_mm": None, "half_length_mm": None, "cracks": cracks}))

    unplaced = listed(rows("depth_mm length_mm", (2.4, 60), (2.3, 60)))
    assert statuses(unplaced)["distances"] == "warning" and unplaced.tables["cracks"][0]["status"] == "warning"
    assert listed(rows("depth_mm length_mm distance_m", (2.4, 60, 10), (2.3, 60, 90))).status == "ok"


@pytest.mark.parametrize(
    ("peak", "strengths", "status", "said"),
    [
        (170, {}, "ok", "Static strength is not checked"),
        (700, {}, "warning", "Static strength is not checked"),
        (295, {"ultimate_strength_mpa": 402}, "warning", "may yield"),
        (295, {"ultimate_strength_mpa": 402, "yield_strength_mpa": 330}, "ok", ""),
        (295, {"yield_strength_mpa": 245}, "warning", "section yields"),
    ],
)
def test_static_strength_is_checked_or_said_not_to_be(peak, strengths, status, said):
    changes = {"blocks": rows("max_mpa min_mpa cycles", (peak, peak - 100, 1e4)), "wanted_blocks": None}
    curve = rows("r limit_amplitude_mpa slope knee_cycles", (-1, 58.9, 3, 5e6))
    result = resurs.run(
        varied("variable-load", "weld", **changes | {"ultimate_strength_mpa": None} | strengths, sn_curves=curve)
    )
    assert result.status == status and said in str(result.answer)


def test_a_tank_with_under_a_year_left_is_not_ok():
    whole = resurs.run(varied("tank-dent", required_life_years=None, cycles_done=0)).values["life_years"]
    result = resurs.run(varied("tank-dent", required_life_years=None, cycles_done=40 * (whole - 0.5)))
    assert result.values["life_years"] == pytest.approx(0.5) and result.status == "warning"
    assert "Under a year is left" in str(result.answer)


def test_a_plain_wall_past_yield_is_warned_of():
    # ρ·g·h·D/(2t) = 860·9.81·(11 − 3.25)·10⁻⁶·19000/(2·2.5) = 248 MPa
    dent = rows("depth_mm height_mm width_mm thickness_mm elevation_m", (3, 1000, 1000, 2.5, 3))
    result = resurs.run(varied("tank-dent", dents=dent, solver="formula"))
    assert statuses(result)["static-strength"] == "warning" and "248" in str(result.answer)
