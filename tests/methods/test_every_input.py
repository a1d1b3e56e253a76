"""What must hold of every declared input of every method. The routine run tries each in a seeded choice of cases."""

import random

import pytest

from resurs.core.inputs import Number
from resurs.methods import METHOD_IDS
from resurs.words.units import UNITS
from support.every_input import all_that_is_shown, another, bases, outcome, places, sample

BREADTHS = [pytest.param(1, id="seeded"), pytest.param(None, id="all", marks=pytest.mark.slow)]
NUMBERS = list(places(Number))
# Counts and settings have no unit to slip in, and neither has a sound's level. Any rate of cycles is a real one.
NO_UNIT_TO_SLIP = {
    *("pipe-crack/paths", "pipe-crack/seed", "spindle-preload/signal.acceleration", "tank-dent/cycles_done"),
    *("variable-load/blocks.cycles", "variable-load/wanted_blocks", "pipe-crack/bands.cycles_per_hour"),
}
# The loads, flaws and scatter of each method: what is worse when it is larger.
WORSE_WHEN_LARGER = {
    "hardened-shaft": "kt wanted_limit_mpa",
    "hardening-factor": "required_kv",
    "pipe-crack": (
        "depth_mm half_length_mm cracks.depth_mm cracks.length_mm pressure_mpa max_pressure_mpa bands.std_mpa "
        "bands.cycles_per_hour shutdowns_per_year pressure_log.pressure_mpa paris_c required_life_h depth_cov "
        "depth_tolerance_mm half_length_cov length_tolerance_mm wall_cov diameter_cov toughness_cov "
        "yield_strength_cov paris_c_cov"
    ),
    "sn-curve": "kt roughness_um strength_cov",
    "spindle-preload": "",
    "staircase": "",
    "tank-dent": (
        "dents.depth_mm grid.deviation_mm density_kg_m3 fill_max_m fill_log.level_m cycles_per_year cycles_done "
        "years_done required_life_years"
    ),
    "variable-load": "blocks.max_mpa blocks.cycles history.stress_mpa wanted_blocks",
}
SEVERITY = ["ok", "warning", "fail"]


def using(place):
    """The cases that state a value here, other than zero, and use it."""
    return [inputs for inputs in bases(place.method) if any(place.cells(inputs)) and place.is_used_by(inputs)]


@pytest.mark.parametrize("breadth", BREADTHS)
@pytest.mark.parametrize("place", list(places()), ids=str)
def test_a_stated_input_changes_the_result_or_is_named_as_unused(place, breadth):
    possible = [inputs for inputs in bases(place.method) if not place.table or inputs.get(place.input)]
    used, idle = ([inputs for inputs in possible if place.is_used_by(inputs) is use] for use in (True, False))
    assert used
    for inputs in sample(used, place, breadth) + sample(idle, place, breadth):
        after = outcome(place.method, place.changed(inputs, lambda value: another(place, value)))
        if after and f"unused-{place.input}" not in [check.id for check in after.checks]:
            assert all_that_is_shown(after) != all_that_is_shown(outcome(place.method, inputs)), list(inputs)


@pytest.mark.parametrize("breadth", BREADTHS)
@pytest.mark.parametrize("place", [place for place in NUMBERS if str(place) not in NO_UNIT_TO_SLIP], ids=str)
def test_a_thousandfold_slip_is_never_ok(place, breadth):
    stating = using(place) or [
        place.changed(inputs, lambda value: another(place, value))
        for inputs in bases(place.method)
        if place.is_used_by(inputs)
    ]
    sound = [inputs for inputs in stating if getattr(outcome(place.method, inputs), "status", None) == "ok"]
    assert stating
    for inputs in sample(sound or stating, place, breadth):
        for factor in (1000, 0.001):
            slipped = outcome(place.method, place.changed(inputs, lambda value, factor=factor: value * factor))
            assert slipped is None or slipped.status != "ok", (factor, place.cells(inputs)[:3])


@pytest.mark.parametrize("breadth", BREADTHS)
@pytest.mark.parametrize("place", [p for p in NUMBERS if p.name in WORSE_WHEN_LARGER[p.method].split()], ids=str)
def test_a_worse_load_flaw_or_scatter_never_improves_the_status(place, breadth):
    chance = random.Random(str(place))
    assert using(place)
    for inputs in sample(using(place), place, breadth):
        factors = [1, *sorted(chance.uniform(1, 2.5) for _ in range(2 if breadth else 5))]
        cases = (place.changed(inputs, lambda value, factor=factor: value * factor) for factor in factors)
        statuses = [result.status for each in cases if (result := outcome(place.method, each))]
        assert statuses == sorted(statuses, key=SEVERITY.index), (factors, list(inputs))


def test_the_lists_above_name_only_inputs_that_exist():
    known = set(map(str, NUMBERS))
    worse = {f"{method}/{name}" for method in METHOD_IDS for name in WORSE_WHEN_LARGER[method].split()}
    assert worse | NO_UNIT_TO_SLIP <= known


@pytest.mark.parametrize("place", NUMBERS, ids=str)
def test_a_physical_input_declares_the_unit_of_its_name_and_a_usual_range(place):
    name, unit = place.field.name, place.field.unit.key
    named = max((key for key in UNITS if key and name.endswith(f"_{key}")), key=len, default="")
    assert unit == named or name == "paris_m"
    is_bounded = unit in ("percent", "deg") or name == "time_h"  # a log's clock is judged with its readings
    assert not unit or is_bounded or place.field.usual
