"""Seeded checks of the account: roles do not depend on order, decoys are never silent, and no answer misleads."""

import random

import pytest

from resurs.core.inputs import Number, Table
from resurs.methods import METHOD_IDS, find_method
from resurs.tables import Choices, answered, interpret
from resurs.tables.account import Account
from resurs.tables.choices import Role
from tables.declared_methods import BLOCKS, COURSES, CRACKS, DENTS, FILL_LOG, HISTORY, LOG, SN_TESTS
from tables.dressing import Dressed

TABLES = [field for id in METHOD_IDS for field in find_method(id).fields if isinstance(field, Table)]
CASE = {"wall_mm": 8.0, "tank_height_m": 12.0, "youngs_modulus_mpa": 200_000.0, "surface": "outer"}


def text(columns, order=None):
    rows = list(zip(*columns.values(), strict=True))
    rows = rows if order is None else [rows[i] for i in order]
    return "\n".join("\t".join(map(str, row)) for row in [columns, *rows])


def sparse_list(rng, count=200):
    def seldom(*cells):
        filled = set(rng.sample(range(count), rng.choice([0, 1, 1, 2, 5])))
        return [rng.choice(cells) if row in filled else "" for row in range(count)]

    columns = {
        "Depth (mm)": [round(rng.uniform(0.5, 3), 1) for _ in range(count)],
        "Length (mm)": [rng.randint(20, 90) for _ in range(count)],
        rng.choice(["Measured wall thickness (mm)", "WT", "Wanddicke (mm)", "Remaining wall (mm)"]): seldom(6.1, 6.4),
        "Distance (m)": seldom(120, 4400.5),
        "ID/OD": seldom("Internal", "EXT"),
        "Orientation": seldom(*rng.choice([("03:20", "11:00"), ("axial", "Circ.")])),
        "Comment": seldom("near the seam weld", "checked", "SCC"),
        "Girth weld": seldom(120, 130),
    }
    shuffled = rng.sample(list(columns.items()), len(columns))
    return {"Crack": [f"C{row + 1}" for row in range(count)], **dict(shuffled)}


@pytest.mark.parametrize("seed", range(12))
def test_reordering_a_sparse_table_changes_no_role(seed):
    rng = random.Random(seed)
    columns = sparse_list(rng)
    first = interpret(text(columns), CRACKS, inputs=CASE)
    for heading, role in zip(columns, first.roles, strict=True):
        assert any(columns[heading]) or role.kind in ("empty", "used")
        assert not any(columns[heading]) or role.kind != "empty"
    by_fullness = sorted(range(200), key=lambda row: sum(bool(cells[row]) for cells in columns.values()))
    for order in (by_fullness, by_fullness[::-1], rng.sample(range(200), 200)):
        other = interpret(text(columns, order), CRACKS, inputs=CASE)
        assert other.roles == first.roles
        assert other.columns == {name: [cells[row] for row in order] for name, cells in first.columns.items()}


def clean(table, rng, count=12):
    """Plausible columns under their labels and units."""
    columns = {}
    for column in (column for column in table.columns if column.required or column is table.time):
        if isinstance(column, Number):
            low, high = column.usual or (2, 9)
            middle = (low * high) ** 0.5
            cells = [float(f"{middle * rng.uniform(0.8, 1.2):.4g}") for _ in range(count)]
            cells = [0.01 * (row + 1) for row in range(count)] if column is table.time else cells
            columns[f"{column.label} ({column.unit.label})" if column.unit.key else str(column.label)] = cells
        else:
            columns[str(column.label)] = [rng.choice(["yes", "no"]) for _ in range(count)]
    return columns


QUALIFIERS = ["Nominal", "Remaining", "Joint", "Upper", "Previous", "Predicted", "Allowable", "Frobnicated", "2009"]
STRANGERS = ["Gain (dB)", "Operator", "Run", "Coating", "Temperature (°C)", "Value", "x2", "Check", ""]


@pytest.mark.parametrize("table", TABLES, ids=[table.name for table in TABLES])
def test_a_decoy_column_changes_no_number_in_silence(table):
    rng = random.Random(table.name)
    columns = clean(table, rng)
    before = interpret(text(columns), table, inputs=CASE)
    assert not before.problems and not before.cautions
    numbers = [heading for heading, cells in columns.items() if isinstance(cells[0], float)]
    for _ in range(25):
        like = rng.choice(numbers)
        qualifier = rng.choice(QUALIFIERS)
        heading = rng.choice([f"{qualifier} {like}", like.replace(" (", f" {qualifier} ("), rng.choice(STRANGERS)])
        cells = rng.choice([[round(1.13 * cell, 5) for cell in columns[like]], rng.choices(["pass", "fail"], k=12)])
        if heading in columns:
            continue
        pairs = list(columns.items())
        pairs.insert(place := rng.randint(0, len(pairs)), (heading, cells))
        after = interpret(text(dict(pairs)), table, inputs=CASE)
        assert after.problems or after.cautions or after.columns == before.columns, heading
        assert after.roles[place].kind != "empty"


def traps(rng):
    """Files that are refused, with the columns that their author meant."""
    n = rng.randint(5, 9)
    ids, depths = [f"C{i}" for i in range(n)], [round(rng.uniform(1, 3), 1) for _ in range(n)]
    lengths = [float(rng.randint(20, 90)) for _ in range(n)]
    cracks, listed = {"id": ids, "depth_mm": depths, "length_mm": lengths}, {"Crack": ids, "Depth (mm)": depths}
    sized = listed | {"Length (mm)": lengths}
    yield CRACKS, sized | {"Remaining wall (mm)": [round(8 - d, 1) for d in depths]}, cracks | {"wall_mm": [8] * n}
    yield CRACKS, sized | {"Spigot wall (mm)": [6.5] * n}, cracks
    yield CRACKS, listed | {"Pup length (m)": [11.8] * n}, None
    yield CRACKS, {name: [*cells, "D" * (name == "Crack")] for name, cells in sized.items()}, None
    old = {"Crack": ids, "Depth 2015 (mm)": [d / 2 for d in depths], "Depth 2024 (mm)": depths, "Length (mm)": lengths}
    yield CRACKS, old, cracks

    walls = [round(rng.uniform(5, 7), 1) for _ in range(n)]
    courses = {"Height (m)": [1.5] * n, "Nominal thickness (mm)": [8] * n, "Gauged (mm)": walls}
    yield COURSES, courses, {"height_m": [1.5] * n, "thickness_mm": walls}
    dent = {"Depth (mm)": [20], "Height (mm)": [900], "Width (mm)": [800], "Elevation of the crease (m)": [2.5]}
    yield DENTS, dent, None

    stresses = [float(rng.randint(-200, 200)) for _ in range(n)]
    strains = [stress / 200_000 for stress in stresses]
    yield HISTORY, {"Strain": strains}, {"stress_mpa": stresses}
    yield HISTORY, {"Strain": [5 * stress for stress in stresses]}, {"stress_mpa": stresses}
    yield HISTORY, {"Stress": strains}, {"stress_mpa": stresses}
    yield HISTORY, {"Stress range (MPa)": stresses}, None
    yield HISTORY, {"Stress (MPa)": [*stresses, -9999]}, None

    counts, ranges = [rng.randint(1001, 9999) for _ in range(n)], [float(rng.randint(80, 300)) for _ in range(n)]
    tops, bottoms = [size / 2 + 50 for size in ranges], [50 - size / 2 for size in ranges]
    blocks = {"max_mpa": tops, "min_mpa": bottoms, "cycles": counts}
    yield BLOCKS, {"Stress range (MPa)": ranges, "Count": counts}, blocks
    yield BLOCKS, {"Max load (kN)": tops, "Min load (kN)": bottoms, "Cycles": counts}, None
    yield BLOCKS, {"Cycle": range(1, n + 1), "Max (MPa)": tops, "Min (MPa)": bottoms}, blocks | {"cycles": [1] * n}

    tests = {"stress_mpa": ranges, "cycles": [10 * count for count in counts], "failed": [True] * n}
    yield SN_TESTS, {"Stress (MPa)": ranges, "Cycles": [f"{10 * c:,}" for c in counts], "Failed": ["yes"] * n}, tests
    yield SN_TESTS, {"Stress (MPa)": ranges, "2Nf": [20 * count for count in counts], "Failed": ["yes"] * n}, tests
    spoilt = {"Stress (MPa)": [*ranges, 100], "Cycles": [*tests["cycles"], 900], "Failed": ["yes"] * (n + 1)}
    yield SN_TESTS, spoilt | {"Remarks": [""] * n + ["invalid"]}, tests

    hours, levels = list(range(n)), [float(rng.randint(1, 11)) for _ in range(n)]
    log = {"time_h": hours, "level_m": levels}
    yield FILL_LOG, {"Time (h)": hours, "Ullage (m)": [12 - level for level in levels]}, log
    yield FILL_LOG, {"Time (h)": hours, "Level": [1000 * level for level in levels]}, log
    yield LOG, {"Time (h)": hours, "Pressure drop (bar)": levels}, None


@pytest.mark.parametrize("seed", range(4))
def test_every_answer_offered_gives_the_right_value_or_a_warning(seed):
    followed = 0
    for table, columns, meant in traps(random.Random(seed)):
        waiting = [Choices()]
        assert interpret(text(columns), table, inputs=CASE).problems, list(columns)
        while waiting:
            choices = waiting.pop()
            reading = interpret(text(columns), table, choices, inputs=CASE)
            ready = [answer for answer in reading.answers if "Ellipsis" not in repr(answer.how)]
            further = [answered(choices, answer.how) for answer in ready]
            assert choices not in further, "an answer that was given is offered again"
            waiting += further
            if not reading.problems:
                followed += 1
                is_right = meant and reading.columns == {name: pytest.approx(cells) for name, cells in meant.items()}
                assert is_right or reading.cautions, (list(columns), choices)
    assert followed > 25


def test_each_line_with_anything_in_it_has_one_role():
    checked = 0
    for seed in range(120):
        dressed = Dressed(seed)
        reading = interpret(dressed.source, dressed.table)
        if reading.sheets or reading.choices.sideways:
            continue
        lines = dressed.source.decode(reading.choices.encoding).splitlines()
        filled = {number for number, line in enumerate(lines, 1) if line.strip('\ufeff,;\t" ')}
        given = [line for held in reading.lines.values() for line in held]
        assert len(given) == len(set(given)) and filled <= set(given), seed
        checked += 1
    assert checked > 80


def test_a_column_cannot_have_two_roles():
    account = Account(CRACKS)
    account.give(0, Role("used", CRACKS.label))
    with pytest.raises(ValueError, match="has a role"):
        account.give(0, Role("label", CRACKS.label))
