"""Inspection lists, laboratory sheets and logs. `|` ends a line in these fixtures."""

import json
import re
from pathlib import Path

import pytest

import resurs
from resurs import tables
from resurs.cases.case import Case
from resurs.core.inputs import Table
from resurs.methods import METHOD_IDS, find_method
from resurs.tables import Choices, interpret
from tables.declared_methods import BLOCKS, COURSES, CRACKS, DENTS, FILL_LOG, GRID, HISTORY, LOG, SIGNAL, SN_TESTS

LINE = {"wall_mm": 8, "surface": "outer", "orientation": "axial", "tank_height_m": 12}
SIZED = "ID,Depth (mm),Length (mm)"
TWO = {"id": ["A", "B"], "depth_mm": [1.2, 2], "length_mm": [30, 40]}
TESTS = {"stress_mpa": [300, 200], "cycles": [50_000, 1e7], "failed": [True, False]}


def reading(text, table, inputs=LINE, **how):
    return interpret(text.replace("|", "\n").encode(), table, tables.answered(Choices(), how), inputs=inputs)


@pytest.mark.parametrize(
    ("table", "text", "columns"),
    [
        (CRACKS, "ID,Depth (% of wall),Length (mm)|A,15,30|B,25,40", TWO),
        (CRACKS, "ID,Depth,Length (mm)|A,15%,30|B,25%,40", TWO),
        (CRACKS, "ID,a (mm),c (mm)|A,1.2,15|B,2,20", TWO),
        (CRACKS, "ID,Depth (mm),Joint length (m),Axial extent (mm),Width (mm)|A,1.2,12,30,7|B,2,11,40,8", TWO),
        (CRACKS, f"{SIZED},Orientation,Girth weld|A,1.2,30,03:20,110|B,2,40,11:00,120", TWO),
        (CRACKS, "ID;Размер (длина × глубина), мм|A;30×1,2|B;40×2", TWO),
        (CRACKS, f"{SIZED},Chainage|A,1.2,30,0+412|B,2,40,ПК 12+30", TWO | {"distance_m": [412, 1230]}),
        (CRACKS, f"{SIZED},ID/OD|A,1.2,30,ID|B,2,40,Ext.", TWO | {"surface": ["inner", "outer"]}),
        (CRACKS, f"{SIZED},Nominal WT,Measured WT|A,1.2,30,8,|B,2,40,8,7.1", TWO | {"wall_mm": [8, 7.1]}),
        (
            CRACKS,
            f"{SIZED}|Circumferential cracks|A,1.2,30|Axial cracks|B,2,40",
            TWO | {"orientation": ["circumferential", "axial"]},
        ),
        (
            CRACKS,
            "ID,Event,WT [mm],Depth [%],Length [mm]|W1,girth weld,6,,|A,crack,,20,30|W2,girth weld,10,,|V,valve,,,|"
            "B,crack,,20,40",
            TWO | {"wall_mm": [6, 10]},
        ),
        (
            COURSES,
            "Course,Height (m),Nominal thickness (mm),Min measured (mm)|II,1.4,7,6.2|I,1.5,8,7.1",
            {"height_m": [1.5, 1.4], "thickness_mm": [7.1, 6.2]},
        ),
        (
            DENTS,
            "Depth,Height,Width,Elevation of the upper edge|20,1000,900,2.5",
            {"depth_mm": [20], "height_mm": [1000], "width_mm": [900], "elevation_m": [1.5]},
        ),
        (COURSES, "Shell course,Height (m),Plate thickness (mm)|1,1.5,8", {"height_m": [1.5], "thickness_mm": [8]}),
        (CRACKS, f"{SIZED},Location,Girth weld|A,1.2,30,by the river,Weld 12|B,2,40,field,Weld 13", TWO),
        (SN_TESTS, "Stress range (MPa),Cycles,Failed|600,50000,yes|400,1e7,no", TESTS),
        (SN_TESTS, "2σa (MPa),N,Remarks|600,50000,|400,1e7,run-out", TESTS),
        (SN_TESTS, "Stress,Cycles|300,50000|200,10000000*|* run-out", TESTS),
        (SN_TESTS, "No,Stress,Cycles,Run-out,Failed|1,300,50000,,x|2,200,1e7,x,|3,,,,|4,,,,", TESTS),
        (SN_TESTS, "Specimen,Sa,N,Result|,[MPa],5000000,|P1,300,50000,failed|P2,200,1e7,run-out", TESTS),
        (HISTORY, "Stress (MPa)|—310|20", {"stress_mpa": [-310, 20]}),
        (
            BLOCKS,
            "Range \\ Mean (MPa),0,10,20|100,5,0,|200,,0,7|300,0,0,0",
            {"max_mpa": [50, 120], "min_mpa": [-50, -80], "cycles": [5, 7]},
        ),
        (FILL_LOG, "Time,Level|14/05/23 22,6|15/05/23 00,7|15/05/23 02,5", {"time_h": [0, 2, 4], "level_m": [6, 7, 5]}),
        (
            FILL_LOG,
            "Date,Operation,Innage (m),Water level (m)|2024-01-13,receipt,9,0.1|2024-01-13,delivery,1,0.1|"
            "2024-01-14,receipt,8,0.1|2024-01-15,delivery,2,0.1",
            {"time_h": [0, 12, 24, 48], "level_m": [9, 1, 8, 2]},
        ),
        (
            FILL_LOG,
            "time,level_m|45300.33333333,1|45300.41666667,6|45301.33333333,2",
            {"time_h": [0, 2, 24], "level_m": [1, 6, 2]},
        ),
    ],
)
def test_ordinary_forms_open_with_no_question_and_no_warning(table, text, columns):
    read = reading(text, table)
    assert [*map(str, read.problems), *map(str, read.cautions)] == []
    assert read.columns == columns


@pytest.mark.parametrize(
    ("table", "text", "cause"),
    [
        (CRACKS, f"{SIZED},Comment|A,1,30,|D,,,through wall|B,2,40,", "Line 3 has a name and no size"),
        (CRACKS, f"{SIZED}|A,1,30|B,2,40|Leak at valve 3", "Line 4 has a name and no size"),
        (CRACKS, "ID,Depth (mm),Joint length (m)|A,1,12", "No column was found for Length"),
        (CRACKS, "ID,Depth (mm),Pup length (m)|A,1,12", "not clear whether column “Pup length (m)”"),
        (CRACKS, "Depth is in % of the wall|ID,Depth,Length (mm)|A,10,30", "mentions “%”"),
        (SN_TESTS, "Stress,Cycles,Failed,Valid|300,50000,yes,yes|200,6000,yes,no", "Line 3 is flagged “no”"),
        (SN_TESTS, "Stress,Cycles,Run-out,Failed|300,50000,,x|200,6000,x,x", "Line 3: The specimen must be marked"),
        (BLOCKS, "Range (MPa),Mean (MPa),Wiederholungen|50,0,7", "No column was found for Cycles"),
        (BLOCKS, "Max load (kN),Min load (kN),Cycles|9,-8,400", "MPa/kN"),
        (DENTS, "Depth,Height,Width,Elevation from top|20,1000,900,2.5", "“Elevation from top”"),
        (FILL_LOG, "Time (h),Tank level (m),Max fill level (m)|0,9,11|1,2,11", "Several columns"),
        (FILL_LOG, "Time (h),Level (m)|0,9|,2|2,5", "Line 3: Time is empty"),
        (LOG, "Time (h),Pressure|0,640|1,700", "not plausible"),
        (GRID, "y \\ x,0,5,10|0,0,1,2|5,1,,2|10,0,1,2", "Line 3: column 3 is empty"),
        (GRID, "y \\ x,0,5,,15|0,0,1,2,3|5,1,1,2,3|10,0,1,2,3", "no coordinate for column 4"),
        (GRID, "|".join(["y \\ x,0,5,10|0,0,1,2|5,1,1,2|10,0,1,2"] * 2), "second matrix"),
        (SIGNAL, "    -1|    58|Nose radial|NONE", "Universal File"),
    ],
)
def test_a_refusal_names_the_real_cause(table, text, cause):
    try:
        problems = reading(text, table).problems
    except resurs.InputError as error:
        problems = error.problems
    assert cause in str(problems[0])


@pytest.mark.parametrize(
    ("table", "text", "said"),
    [
        (CRACKS, f"{SIZED},Feature type|A,1,30,Crack|B,2,40,Seam weld crack", "“Seam weld crack” (lines: 3)"),
        (CRACKS, f"{SIZED},Remarks|A,1,30,not in a weld|B,2,40,internal", "“internal” (lines: 3)"),
        (CRACKS, f"{SIZED},Wanddicke (mm)|A,1,30,6.1", "may be Wall"),
        (CRACKS, f"{SIZED}|A,1,30|B,2,40||Note: B is through-wall", "Line 5 says"),
        (COURSES, "Height (m),Nominal thickness (mm),Loss (mm)|1.5,8,1.1", "nothing is taken off"),
        (SN_TESTS, "R,Stress,Cycles,Failed|-1,300,50000,yes|0.1,200,60000,yes", "not one series"),
        (SN_TESTS, "R = 0.1|Stress,Cycles,Failed|300,50000,yes", "Line 1 gives a stress ratio of 0.1"),
        (SN_TESTS, "Ground|Stress,Cycles,Failed|300,50000,yes|Peened|300,90000,yes", "“Ground”, “Peened”"),
        (SN_TESTS, "Max stress,Cycles,Failed|300,50000,yes", "R = −1 is assumed"),
        (HISTORY, "Frequency (Hz),Stress (MPa)|1,12|2,14|3,11", "spectrum"),
        (FILL_LOG, "Time,Level|23:00,1|24:00,6|25:30,2", "hours and minutes"),
    ],
)
def test_what_is_not_read_and_could_change_the_answer_is_a_warning(table, text, said):
    read = reading(text, table)
    assert not read.problems and len(read.cautions) == 1 and said in str(read.cautions[0])


def test_a_chosen_column_is_read_as_its_heading_says():
    source = "Stress range (MPa),Total,Run out|600,50000,no|400,1e7,yes"
    chosen = {"stress_mpa": 1, "cycles": 2, "failed": 3}
    assert reading(source, SN_TESTS, columns=chosen).columns == TESTS
    assert reading(source, SN_TESTS, {"stress_kind": "range"}, columns=chosen).columns["stress_mpa"] == [600, 400]
    forces = reading("Max (kN),Min (kN),n|9,-8,400", BLOCKS, columns={"max_mpa": 1, "min_mpa": 2}, mpa_per_kn=10)
    assert forces.columns == {"max_mpa": [90], "min_mpa": [-80], "cycles": [400]}


@pytest.mark.parametrize(
    ("text", "how"),
    [
        ("σa (ksi),N|300,50000|200,1e7", {"given_as": "cycles", "runout_cycles": 1e7, "units": {"stress_mpa": "mpa"}}),
        ("Stress amplitude,Cycles,Failed|300,50000,yes|200,1e7,no", {"given_as": "as-declared"}),
        ("Stress amplitude,Cycles,Out|300,50000,0|200,1e7,1", {"given_as": "survived", "columns": {"survived": 3}}),
        ("300,50000,0|200,1e7,1", {"given_as": "survived"}),
        ("Costs in thousands|Stress,Cycles,Failed|300,50000,yes|200,1e7,no", {"units": {"cycles": ""}}),
    ],
)
def test_answers_as_released_cases_give_them(text, how):
    assert reading(text, SN_TESTS, **how).columns == TESTS


def test_a_chosen_unit_that_the_file_contradicts_is_a_warning():
    read = reading("Stress (ksi)|10|-20", HISTORY, units={"stress_mpa": "N/mm2"})
    assert read.columns == {"stress_mpa": [10, -20]} and "another unit" in str(read.cautions[0])


def test_times_saved_with_three_digits_are_evened():
    rows = "".join(f"|{i / 4000:.2E},{i % 7}" for i in range(700))
    times = reading(f"Time (s),Signal{rows}", SIGNAL).columns["time_s"]
    assert times == pytest.approx([i / 4000 for i in range(700)], rel=1e-3)


def test_the_reader_names_no_column_of_any_method():
    declared = [field for id in METHOD_IDS for field in find_method(id).fields if isinstance(field, Table)]
    names = {column.name for table in declared for way in tables.ways_of(table) for column in way.fields}
    pattern = re.compile("|".join(rf"\b{name}\b" for name in names if "_" in name))
    sources = Path(tables.__file__).parent.rglob("*.py")
    assert [path.name for path in sources if pattern.search(path.read_text(encoding="utf-8"))] == []


def case_with(folder, method, table, text, **inputs):
    (folder / "table.csv").write_text(text.replace("|", "\n"), encoding="utf-8")
    inputs[table] = "table.csv"
    return Case.from_dict({"format": 1, "method": method, "inputs": inputs}, folder)


SHEET = "Specimen,Stress range,Cycles,Failed|" + "|".join(f"K{i},{800 - 40 * i},{2**i * 9000},yes" for i in range(8))


def test_labels_reach_the_result_and_follow_their_rows_in_a_saved_case(tmp_path):
    saved = json.loads(case_with(tmp_path, "sn-curve", "tests", SHEET).to_json())
    del saved["inputs"]["tests"][0]
    saved["inputs"]["tests"][1]["cycles"] += 1
    rows = resurs.run(saved).tables["tests_as_read"]
    assert [row["label: Specimen"] for row in rows[:3]] == ["K1", None, "K3"]


def test_labels_join_the_table_of_a_method(tmp_path):
    inputs = next(iter(find_method("tank-dent").examples.values())).inputs
    text = "No,Depth,Height,Width,Wall,Elevation,Clock|1,20,900,900,7,2,3:00|2,10,900,900,7,2,6:30"
    case = case_with(tmp_path, "tank-dent", "dents", text, **inputs)
    assert [row["label: Clock"] for row in resurs.run(case.to_dict()).tables["dents"]] == ["3:00", "6:30"]


def test_a_table_is_stale_when_an_input_that_converted_it_changes(tmp_path):
    saved = case_with(tmp_path, "sn-curve", "tests", SHEET).to_dict()
    assert not [check for check in resurs.run(saved).checks if check.id.startswith("reading")]
    saved["inputs"]["stress_kind"] = "range"
    assert "reading-tests-stress_kind" in [check.id for check in resurs.run(saved).checks]


def test_tests_wholly_in_compression(tmp_path):
    results = [resurs.run(case_with(tmp_path, "sn-curve", "tests", SHEET, r=r).to_dict()) for r in (-1, 10)]
    assert results[1].values["slope"] == results[0].values["slope"]
    with pytest.raises(resurs.InputError, match="no cycle"):
        resurs.run(case_with(tmp_path, "sn-curve", "tests", SHEET, r=1).to_dict())


def test_a_refusal_lists_each_answer_with_its_meaning(tmp_path):
    with pytest.raises(resurs.InputError) as caught:
        case_with(tmp_path, "variable-load", "history", "Strain|0.0004|-0.0009")
    assert '"units": {"strain": "mm_per_mm"} — Strain is in mm/mm, so it reaches 900' in str(caught.value)
    assert "microstrain" not in str(caught.value)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Feature,Depth (mm),Length (mm)|Crack,1.2,30|Metal loss,2,40", "Metal loss"),
        ("Feature,Depth (mm),Length (mm)|Crack,1.2,30|Seam weld crack,2,40", "Seam weld"),
        (f"{SIZED},Diameter (mm)|A,1.2,30,530|B,2,40,720", "720"),
        (f"{SIZED},Diameter (mm)|A,1.2,30,530|B,2,40,530", None),
    ],
)
def test_a_crack_of_another_kind_or_in_another_pipe_is_warned_of(text, said):
    cautions = [str(caution) for caution in reading(text, CRACKS, LINE | {"diameter_mm": 530}).cautions]
    assert [said in caution for caution in cautions] == [True] if said else not cautions
