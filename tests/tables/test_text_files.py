import pytest

from resurs.core.errors import InputError
from resurs.tables import MAX_PROBLEMS, Choices, interpret, limits, read_table
from resurs.tables.cells.spellings import unit_named
from resurs.words.text import Locale, shown_in
from resurs.words.units import UNITS
from tables.declared import DENTS, HISTORY, LOG, POINTS, PROFILE, STAIRCASE, refusal


@pytest.mark.parametrize(
    "text",
    [
        "depth_mm,stress_mpa\n0,-1250.5\n0.35,20\n",
        "STRESS , Depth\r\n-1250.5 , 0\r\n20 , .35\r\n\r\n",
        "depth;stress\r0;−1\u00a0250,5\r0,35;+20",
        "depth;stress\n0;-1.250,5\n0,35;2E1",
        'depth,stress\n0,"-1,250.5"\n0.35,20',
        '"depth","stress"\n"0","-1250,5"\n"0,35","20"',
        "sep=;\nЭпюра, образец 3\n\nГлубина a, мкм;Напряжение σ, МПа\n0;-1250,5\n;\n350;20",
        "Diameter\t25\na\tσ\tnote\nµm\tN/mm²\n0\t-1250.5\tfirst\n350\t20",
        "Depth (µm) Stress (MPa)\n  0  -1250,5\n350   20",
        "Depth in um    Residual stress [GPa]\n0   -1.2505\n350   0.02",
        "# depth_um stress_mpa\n0 -1250.5\n# polished again\n350 20",
        "# depth, stress\ndepth_um,stress_mpa\n0,-1250.5\n350,20",
        ',"Depth\n(µm)",stressMPa,\n0,0,-1250.5,\n1,350,20,',
        "```\ndepth,stress\n-,-\n0,-1250.5\n0.35,20\n```",
        "depth,stress\n0 mm,-1250.5 MPa\n350 µm,20",
        "0\t-1250,5\n0,35\t20",
        "0,-1250.5\n0.35,20",
        "0,0 -1250,5\n0,35 20",
        "Shaft 25 mm\n0;-1250,5\n0,35;20",
        "µm;MPa\n0;-1250,5\n350;20",
    ],
)
def test_the_same_profile_however_it_is_written(text):
    assert read_table(text, PROFILE) == POINTS


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251", "cp866", "koi8-r"]
)
def test_russian_encodings(encoding):
    assert read_table("Глубина, мкм;Напряжение, МПа\n0;-1250,5\n350;20".encode(encoding), PROFILE) == POINTS


def test_western_code_page():
    data = "Depth (µm);Stress (N/mm²);Treatment\n350;20;grenaillé".encode("cp1252")
    assert read_table(data, PROFILE) == {"depth_mm": [0.35], "stress_mpa": [20], "treatment": ["grenaillé"]}


def test_a_stray_byte_does_not_change_the_encoding():
    data = "Глубина;Напряжение;by\n0;-1250,5\n0,35;20;".encode() + b"\xeb"
    assert read_table(data, PROFILE) == POINTS


def test_a_chosen_encoding():
    data = "Глубина;Напряжение\n0;-1250,5\n0,35;20".encode("cp866")
    assert interpret(data, PROFILE, Choices(encoding="cp1252")).problems
    assert interpret(data, PROFILE, Choices(encoding="cp866")).columns == POINTS


def test_conversions_leave_no_litter():
    columns = read_table("Depth (in),Stress (kgf/mm²)\n0.003,-30", PROFILE)
    assert columns == {"depth_mm": [0.0762], "stress_mpa": [-294.1995]}


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_unit_is_known_by_its_label(language):
    with shown_in(Locale(language)):
        assert all(unit_named(str(unit.label)) == unit for unit in UNITS.values() if unit.key)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Depth (furlong),Stress\n1,2", "“furlong” is not known"),
        ("Depth,Stress (mm)\n1,2", "cannot be in “mm”"),
        ("Depth;Stress, MPa x10\n1;2", "not known"),
        ("depth_mm,Stress\nµm,MPa\n1,2", "different units"),
        ("depth_yd,stress\n1,2", "“depth_yd” states no unit"),
        ("Depth,Stress\nmm,stone\n1,2", "“Stress stone” states no unit"),
        ("depth,stress\n1,2 kN", "does not suit"),
        ("depth,stress,Stress (ksi)\n1,2,3", "Several columns"),
        ("foo,bar\n1,2", "No column was found"),
        ("1,2,3\n4,5,6", "no header"),
        ("depth;stress\n1;1,234", "Line 2: the mark in “1,234”"),
        ("depth;stress\n1;1.234", "the mark in “1.234”"),
        ("depth\tstress\n0.5\t1,234", "the mark in “1,234”"),
        ("depth;stress\n0.5;1\n0,7;2", "Line 3: “0,7”"),
        ("depth,stress\n0,1\n0,05,-290\n1,2", "Line 3 does not match"),
        ("n depth stress\n1 0 5\n2 7\n3 1 5", "Line 3 does not match"),
        ("depth,stress\n\n0,1\n1,", "Line 4: Stress is empty"),
        ("depth,stress\n0,NaN\n1,1e999", "Line 3: “1e999” is not a number"),
        ("depth,stress\n0,1\n#N/A,2", "Line 3: “#N/A”"),
        ("0;1x\n1;2\n2;3", "Line 1: “1x”"),
        ("0,1\ndepth,stress\n1,2", "above the header"),
        ('depth,stress,treatment\n0,1,"a\n1,2,b', "quotation mark"),
        ("depth,stress\n", "no rows"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("Напряжение, МПа\n1,5\n2,5", [1.5, 2.5]),
        ("Stress,MPa\n1,5\n2,5", [1.5, 2.5]),
        ("stress\n1,5\n1 200", [1.5, 1200]),
        ("stress,time\n1,5\n2,6", [1, 2]),
        ("time,stress\n1,5\n2,6", [5, 6]),
        ("1,5\n-2,5\n\n", [1.5, -2.5]),
        ("1.234\n2.345", [1.234, 2.345]),
    ],
)
def test_one_column(text, values):
    assert read_table(text, HISTORY) == {"stress_mpa": values}


def test_a_gap_in_a_record():
    assert "Line 3 is a gap" in refusal("stress\n1\n\n2", HISTORY)


def test_an_empty_line_under_the_header_is_noted():
    assert "Lines skipped (empty): 2." in map(str, interpret("stress\n\n1\n2", HISTORY).notes)


def test_an_unknown_unit_after_a_comma_does_not_split_decimals():
    assert "“tsi” is not known" in refusal("Stress, tsi\n1,5\n2,5", HISTORY)


def test_ids_stay_text_and_optional_cells_may_be_empty():
    columns = read_table("id,δ,H,x₀ (mm)\n007,1,2,500\n=A1,1,2,\n<b>,1,2\n#12,1,2,0", DENTS)
    assert columns["id"] == ["007", "=A1", "<b>", "#12"]
    assert columns["position_m"] == [0.5, None, None, 0]


def test_no_header_with_ids():
    assert read_table("D1\t5\t200", DENTS) == {"id": ["D1"], "depth_mm": [5], "height_mm": [200]}
    assert "no header" in refusal("5\t200\t3", DENTS)


def test_an_optional_column_with_an_unknown_unit_is_not_dropped():
    assert "position_yd" in refusal("depth,height,position_yd\n1,2,3", DENTS)


@pytest.mark.parametrize("header", ["", "Напряжение;Исход\n"])
@pytest.mark.parametrize(
    "pair", ["yes/no", "TRUE/FALSE", "1/0", "Да/Нет", "x/o", "failed/run-out", "разрушен/не разрушен"]
)
def test_flags(header, pair):
    yes, no = pair.split("/")
    assert read_table(f"{header}300;{yes}\n290;{no}", STAIRCASE) == {"stress_mpa": [300, 290], "failed": [True, False]}


def test_a_bad_flag():
    assert "Line 2: “maybe”" in refusal("stress,failed\n300,maybe", STAIRCASE)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("2024-02-28 23:00", "2024-02-29T00:30:00"),
        ("31.01.2024 23:00", "01.02.2024 0:30"),
        ("01/31/2024 11:00 PM", "02/01/2024 12:30 AM"),
        ("2024-03-31T01:00+01:00", "2024-03-31T03:30+02:00"),
        ("10:00:00", "11:30:00"),
    ],
)
def test_timestamps_become_elapsed_time(first, second):
    columns = read_table(f"time;pressure, bar\n{first};50\n{second};51", LOG)
    assert columns == {"time_h": [0, 1.5], "pressure_mpa": [5, 5.1]}


def test_date_and_time_in_two_columns():
    assert read_table("date,time,pressure\n2024-01-01,10:00,5\n2024-01-03,11:00,6", LOG)["time_h"] == [0, 49]


@pytest.mark.parametrize(
    ("first", "second", "cause"),
    [
        ("01/02/2024", "01/03/2024", "day or the month"),
        ("23:00:00", "01:00:00", "backwards"),
        ("10:00", "11:30", "minutes and seconds"),
        ("2024-02-01", "2024-02-30", "Line 3"),
    ],
)
def test_doubtful_timestamps(first, second, cause):
    assert cause in refusal(f"time,pressure\n{first},5\n{second},6", LOG)


def test_choices_answer_the_questions():
    text = "z (yd);left;right\n1;1,234;5"
    asked = interpret(text, PROFILE)
    assert (asked.columns, asked.headings) == ({}, ["z (yd)", "left", "right"])
    assert [(shown.role, shown.cells[1]) for shown in asked.preview] == [("header", "left"), ("data", "1,234")]
    choices = Choices(decimal=",", columns={"depth_mm": 0, "stress_mpa": 1}, units={"depth_mm": "um"})
    answered = interpret(text, PROFILE, choices)
    assert answered.columns == {"depth_mm": [0.001], "stress_mpa": [1.234]}
    assert interpret(text, PROFILE, answered.choices).columns == answered.columns


def test_what_was_understood():
    reading = interpret(b"Title\nDepth (um);Stress;by\n350;10;me", PROFILE, bare_units={"stress_mpa": "kgf_mm2"})
    assert reading.columns == {"depth_mm": [0.35], "stress_mpa": [98.0665]}
    places = {"depth_mm": 0, "stress_mpa": 1, "treatment": None}
    units = {"depth_mm": "um", "stress_mpa": "kgf_mm2"}
    assert reading.choices == Choices(None, "utf-8", ";", ".", 2, places, units, given_as="as-declared")
    assert list(map(str, reading.notes)) == [
        "Rows read: 1.",
        "Column “Depth (um)” is Depth. It is converted from µm.",
        "Column “Stress” is Stress. Values with no unit are taken to be in kgf/mm².",
        "Other columns (not needed by this method): “by”.",
        "Lines skipped (titles and notes): 1.",
    ]


def test_problems_are_capped():
    assert len(interpret("depth,stress\n" + "1,?\n" * 500, PROFILE).problems) == MAX_PROBLEMS + 1


@pytest.mark.parametrize("source", [b"", " \n;;\n", b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x01\x02"])
def test_no_cells_at_all(source):
    with pytest.raises(InputError):
        interpret(source, PROFILE)


@pytest.mark.parametrize("limit", ["MAX_FILE_BYTES", "MAX_TEXT_BYTES", "MAX_ROWS", "MAX_CELLS", "MAX_CELLS_READ"])
def test_limits(monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 5)
    assert "The file" in refusal("1,2\n" * 6)


def test_a_huge_cell_is_no_table():
    assert "a line or a cell of over" in refusal("depth,stress\n1," + "x" * (2 * limits.MAX_LINE))


def test_odd_rows_and_sparse_columns_are_found_far_down_a_long_table():
    rows = [f"{i},{i % 90},,{i},0" for i in range(45_000)]
    rows[30_000:30_000] = ["# resumed", "time,stress,note,a,b"]
    rows[41_000] = "40998,48,new gauge,0,0"
    reading = interpret("\n".join(["time,stress,note,a,b", *rows]), HISTORY)
    assert reading.columns == {"stress_mpa": [i % 90 for i in range(45_000)]}
    assert reading.roles[2].kind == "unused"
