"""Surveys, profiles, blocks and tests as people write them. `|` ends a line in these fixtures."""

import pytest

from resurs.tables import Choices, interpret
from tables.declared import refusal
from tables.declared_methods import BLOCKS, DENTS, GRID, PROFILE, STAIRCASE, TREATMENTS


def read(text, table, **choices):
    reading = interpret(text.replace("|", "\n").encode(), table, Choices(**choices))
    assert list(map(str, reading.problems)) == []
    return reading.columns


def asked(text, table):
    return refusal(text.replace("|", "\n").encode(), table)


TWO_DENTS = {
    "id": ["В-7", "В-9"],
    "depth_mm": [25, 12],
    "height_mm": [900, 600],
    "width_mm": [1100, 750],
    "thickness_mm": [6.5, 8],
    "elevation_m": [2.5, 4],
}
HEAD = "№ вмятины;Глубина, мм;Высота, мм;Ширина, мм;Толщина стенки, мм;Отметка, м"
ONE, TWO = "В-7;25;900;1100;6,5;2,5", "В-9;12;600;750;8;4"


@pytest.mark.parametrize(
    "text",
    [
        f"{HEAD}|{ONE}|{TWO}",
        f"Акт № 15 от 12.05.2024|Резервуар;РВС-5000|Диаметр, м;22,8||{HEAD}|1;2;3;4;5;7|{ONE}|{TWO}",
        f"{HEAD}|Пояс 2;;;;;|{ONE}|Итого по поясу;25;;;;|Пояс 3|{TWO}|Макс.;25;900;1100;8;4|Среднее значение:;18,5",
        f"{HEAD}|{ONE}|Продолжение таблицы 3|{HEAD}|{TWO}||Всего вмятин: 2|Дефектоскопист;;____;Петров П.П.|"
        "Дата;12.05.2024",
        f"{HEAD}|{ONE}|{TWO}|Допустимое значение;30;;;;|Примечание: см. схему в приложении Б",
        "№;Размеры вмятины, см;;;Толщина стенки, мм;Отметка, м|;глубина;высота;ширина;;|В-7;2,5;90;110;6,5;2,5|"
        "В-9;1,2;60;75;8;4",
        f"Обозначение;Глубина;Высота;Ширина;Толщина;Отметка|;δ;H;B;t;H0|;мм;мм;мм;мм;м|{ONE}|{TWO}",
        "Dent No.;Max depth [mm];Vertical size [mm];Horizontal size [mm];Plate thickness [mm];"
        f"Height from bottom [m]|{ONE}|{TWO}",
        "№ дефекта;Стрела прогиба f, мм;Размер по вертикали, мм;Размер по горизонтали, мм;Толщина факт., мм;"
        f"Высота от днища, м|{ONE}|{TWO}",
        f"№ п/п;{HEAD};Допустимая глубина, мм;Толщина стенки проектная, мм|1;{ONE};30;7|2;{TWO};30;9",
        "№;Глубина, мм;Размеры (В×Ш), м;Толщина, мм;Отметка, м|В-7;25;0,9×1,1;6,5;2,5|В-9;12;0,6 × 0,75;8;4",
        "№;Размеры ШхВхГ, мм;Толщина, мм;Отметка, м|В-7;1100х900х25;6,5;2,5|В-9;750x600x12;8;4",
        "No,Depth (mm),Size (W x H),Thickness (mm),Elevation (m)|В-7,25,1100x900,6.5,2.5|В-9,12,750x600,8,4",
        f"Глубина вмятин дана в сантиметрах|{HEAD.replace('Глубина, мм', 'Глубина')}|В-7;2,5;900;1100;6,5;2,5|"
        "В-9;1,2;600;750;8;4",
        f"{HEAD.replace('Глубина, мм', 'Глубина')}|В-7;2,5;900;1100;6,5;2,5|В-9;1,2;600;750;8;4|"
        "Примечание. Глубина указана в см.",
        "№;В-7;В-9|Глубина, мм;25;12|Высота, мм;900;600|Ширина, мм;1100;750|Толщина, мм;6,5;8|Отметка, м;2,5;4",
        f"{ONE}|{TWO}",
    ],
)
def test_the_same_survey(text):
    assert read(text, DENTS) == TWO_DENTS


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{HEAD}|{ONE}|В-8;;;;;|{TWO}", "Line 3 has a name and no size"),
        (f"{HEAD}|{ONE}|{TWO}|В-10;-;-;-;-;-", "Line 4"),
        (f"{HEAD}|{ONE}|{TWO}|В-10;не измерена;600;750;8;4", "“не измерена” is not a number"),
        (f"{HEAD}|{ONE}|{TWO}|;25;900;1100;8;4", "could be data or a summary"),
        (f"{HEAD}|1;25;900;1100;6,5;2,5|2;12;600;750;8;4|Расчётная;25;900;1100;6,5;2,5", "data or a summary"),
        (f"№;Глубина, см;Высота;Ширина;Толщина;Отметка, м|{ONE}|{TWO}", "“Высота” states no unit"),
        (f"Обмер выполнен рулеткой (см)|№;Глубина;Высота;Ширина;Толщина;Отметка|{ONE}|{TWO}", "mentions “см”"),
        (f"Глубина указана в см|{HEAD}|{ONE}|{TWO}", "different units"),
        ("№;Глубина, мм;Размеры, мм;Толщина, мм;Отметка, м|1;25;900х1100;6,5;2,5", "No column was found for Height"),
        (f"{HEAD};Глубина 2024, мм|{ONE};31|{TWO};14", "Several columns could be Depth"),
        (f"{HEAD}|{ONE}|{TWO}||№;Длина;Раскрытие;Угол;Шов;Пояс|1;5;6;7;8;9", "Line 5 seems to start another table"),
    ],
)
def test_doubts_about_a_survey(text, cause):
    assert cause in asked(text, DENTS)


def test_lines_can_be_chosen():
    text = f"{HEAD}|{ONE}|В-8;1;2;3;4;5|{TWO}|№;Длина;Раскрытие;Угол;Шов;Пояс|1;5;6;7;8;9"
    assert read(text, DENTS, skip_lines=frozenset({3}), last_line=4) == TWO_DENTS
    assert read(f"{HEAD}|{ONE}|Макс.;1;2;3;4;5", DENTS, keep_lines=frozenset({3}))["id"] == ["В-7", "Макс."]


def test_a_survey_of_two_tanks_is_warned_of():
    rows = "".join(f"\n{tank};{row}" for tank in ("Р-1", "Р-2") for row in (ONE, TWO))
    assert "“Р-1”, “Р-2”" in str(interpret(f"Резервуар;{HEAD}{rows}", DENTS).cautions[0])


POINTS = {"depth_mm": [0, 0.05, 0.2], "stress_mpa": [-410, -520, 35]}
BODY = "0,-410|50,-520|200,35"


@pytest.mark.parametrize(
    "text",
    [
        f"Depth (µm),Axial stress (MPa)|{BODY}",
        f"Depth below surface [microns],Residual stress σz [N/mm2]|{BODY}",
        f"z (um),sigma_z (MPa)|{BODY}",
        f"Depth, µm,Stress, MPa|{BODY}",
        f"# Specimen 4|# units: µm, MPa|depth,stress|{BODY}",
        f"Depths are in microns|Depth,Stress|{BODY}",
        f"Tube voltage,30,kV|Collimator,2,mm|E,210,GPa||Depth_um,Stress_MPa|{BODY}|Min,-520",
        "h, мкм;σост, МПа|0;-410 ± 15|50;−520±20|200;35 +/- 9",
        "Толщина снятого слоя, мм;Остаточные напряжения, МПа;Погрешность, МПа|0;-410;15|0,05;-520;20|0,2;35;9",
        "Depth (mm),Hoop (MPa),Error (MPa),Axial (MPa),Error (MPa),FWHM (deg)|0,1,9,-410,9,3|0.05,2,9,-520,9,3|"
        "0.2,3,9,35,9,3",
        "Depth,Stress (MPa),,|(mm),Longitudinal,Transverse,Shear|0,-410,1,2|0.05,-520,1,2|0.2,35,1,2",
        "Depth (mm),Axial (MPa),σ (MPa)|0,-410,12|0.05,-520,12|0.2,35,12",
        "a, мм;σθ, МПа;σz, МПа|0;1;-410|0,05;2;-520|0,2;3;35",
        "Эпюра|Глубина;мкм;0;50;200|Напряжение;МПа;-410;-520;35",
        "Глубина, мм;Напряжение, МПа|1;2|0;-410|0,05;-520|0,2;35",
        "¦ Depth (mm) ¦ Stress (MPa) ¦|¦---¦---¦|¦ 0 ¦ -410 ¦|¦ 0.05 ¦ -520 ¦|¦ 0.2 ¦ 35 ¦",
    ],
)
def test_the_same_profile(text):
    assert interpret(text.replace("|", "\n").replace("¦", "|"), PROFILE).columns == POINTS


def test_a_preamble_of_a_thousand_lines():
    preamble = "".join(f"Setting {n},{n / 7:.2f}|" for n in range(1000))
    assert read(f"{preamble}Depth (µm),Stress (MPa)|{BODY}", PROFILE) == POINTS


def test_inch_units():
    assert read("Depth (mils),Stress (ksi)|2,-100|10,10", PROFILE) == {
        "depth_mm": [0.0508, 0.254],
        "stress_mpa": pytest.approx([-689.4757, 68.94757]),
    }


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"Depth (µm),Hoop stress (MPa)|{BODY}", "No column was found for Stress"),
        (f"Depth (µm),Compressive stress (MPa)|{BODY}", "not clear whether"),
        (f"Depth increment (µm),Stress (MPa)|{BODY}", "not clear whether"),
        (f"Depth (µm),Stress x10 (MPa)|{BODY}", "not clear whether"),
        (f"Depth (µm),stress_tsi|{BODY}", "“stress_tsi” states no unit"),
        (f"Depth (in),Stress|{BODY}", "“Stress” states no unit"),
        (f"Yield strength 50 ksi|Depth (µm),Stress|{BODY}", "mentions “ksi”"),
        ("Depth (mm),Stress (MPa),Corrected (MPa)|0,-400,-410|1,30,35", "“Corrected (MPa)”"),
        ("Depth (mm),Stress (MPa)|0,-400|1,30|core,35", "“core” is not a number"),
        ("Depth (mm),Stress (MPa)|surface,-410|0.1,-400|1,30", "“surface” is not a number"),
        ("Depth,Stress (MPa)|0 µm,-400|50,30", "Only some values"),
    ],
)
def test_doubts_about_a_profile(text, cause):
    assert cause in asked(text, PROFILE)


@pytest.mark.parametrize(
    "text",
    [
        "Treatment,Depth (mm),Stress (MPa)|Shot,0,-400|,0.3,10|Roll,0,-500|,0.3,20",
        "Depth (mm),Stress (MPa)|Shot|0,-400|0.3,10|Roll|0,-500|0.3,20",
        "Shot|Depth (mm),Stress (MPa)|0,-400|0.3,10||Roll|Depth (mm),Stress (MPa)|0,-500|0.3,20",
    ],
)
def test_treatments_named_once_each(text):
    assert read(text, PROFILE)["treatment"] == ["Shot", "Shot", "Roll", "Roll"]


def test_a_treatment_may_start_like_a_summary():
    text = "Treatment,Mean stress (MPa)|Shot,-200|Max shot peening,-300"
    assert read(text, TREATMENTS)["treatment"] == ["Shot", "Max shot peening"]


@pytest.mark.parametrize(
    "text",
    [
        "σmax, МПа;σmin, МПа;n|200;40;1000|100;-100;50",
        "Step,Smax,Smin,Number of cycles,Range (MPa)|1,200,40,1000,160|2,100,-100,50,200|Total,,,1050,",
        "Напряжение, МПа;;Число циклов, тыс.|max;min;|200;40;1|100;-100;0,05",
        "stress_max,stress_min,cycles|200,40,1e3|100,-100,50",
        "range,mean,count|160,120,1000|300,0,0|200,0,50",
        "Δσ (MPa),σm (MPa),N|160,120,1000|200,0,50",
        "σa, МПа;σm, МПа;Циклы|80;120;10^3|100;0;50",
        "Max stress (MPa),R,Cycles|200,0.2,1000|100,-1,50",
        "Amplitude (MPa),R,Cycles|80,0.2,1000|100,-1,50",
        "From,To,Count|40,200,1000|100,-100,50",
    ],
)
def test_the_same_blocks(text):
    assert read(text, BLOCKS) == {"max_mpa": [200, 100], "min_mpa": [40, -100], "cycles": [1000, 50]}


def test_doubts_about_blocks():
    assert "No column was found" in asked("range,count|160,1000", BLOCKS)
    assert "data or a summary" in asked("Step,max,min,n|Climb,9,1,5|Cruise,8,2,5|Max,20,0,1", BLOCKS)


STRESSES, FAILED = [310, 300, 290, 300, 290, 300], [True, True, False, True, False, False]


def specimens(head, broken, whole):
    cells = (
        f"{n};{s};{broken if failed else whole}" for n, (s, failed) in enumerate(zip(STRESSES, FAILED, strict=True), 1)
    )
    return "|".join([head, *cells])


@pytest.mark.parametrize(
    "text",
    [
        specimens("№;σa, МПа;Разрушение", "+", "−"),
        specimens("№;σmax, МПа;Результат", "+", "-"),
        specimens("Specimen;Stress amplitude (MPa);Outcome", "Failure", "Run-out"),
        specimens("Specimen;Load (MPa);Comment", "broken", "survived"),
        specimens("Specimen;Stress;Runout", "0", "1"),
        specimens("Specimen;Stress;Run-out", "", "x"),
        specimens("№;Напряжение;Не разрушен", "нет", "да"),
        specimens("+ – не разрушен, - – разрушен|№;Напряжение;Результат", "-", "+"),
        specimens("Specimen;Stress;Cycles", "845000", "10000000"),
        specimens("№;Напряжение;N", "1,2·10⁶", ">10⁷"),
        specimens("База испытаний: 5·10^6 циклов|№;Напряжение;N, млн", "0,8", "5,02"),
        specimens("Specimen;Stress;Cycles to failure", "845000", "runout"),
        "Stress (MPa),1,2,3,4,5,6,Total|310,x,,,,,,1|300,,x,,x,,o,3|290,,,o,,o,,2",
        "σ, МПа;Номер образца;;;;;|;1;2;3;4;5;6|310;×|300;;×;;×;;○|290;;;○;;○|× – разрушение, ○ – без разрушения",
        "310,X,,,,,|300,,X,,X,,0|290,,,0,,0,",
        "Specimen,290,300,310|1,,,x|2,,x,|3,o,,|4,,x,|5,o,,|6,,o,",
        "Stress,310,300,290,300,290,300|Result,x,x,o,x,o,o",
    ],
)
def test_the_same_staircase(text):
    assert read(text, STAIRCASE) == {"stress_mpa": STRESSES, "failed": FAILED}


def test_doubts_about_a_staircase():
    inverse = specimens("No;Stress;Result", "0", "1")
    assert "failures or the run-outs" in asked(inverse, STAIRCASE)
    assert read(inverse, STAIRCASE, columns={"survived": 2})["failed"] == FAILED
    unlimited = specimens("No;Stress;Cycles", "845000", "5020000")
    assert "Run-out limit" in asked(unlimited, STAIRCASE)
    assert read(unlimited, STAIRCASE, constants={"runout_cycles": 5e6})["failed"] == FAILED
    assert "Column 3 of the grid" in asked("Stress,1,2,3,4,5,6|310,x,x,,,,|300,,x,,x,,o|290,,,o,,o,", STAIRCASE)


@pytest.mark.parametrize("first", ["", "n/a", "about 310"])
def test_a_spoilt_first_specimen_is_no_part_of_the_header(first):
    assert "Line 2" in asked(f"Stress,Failed|{first},yes|300,no|310,yes", STAIRCASE)


def test_a_grid_of_marks_keeps_its_unit():
    grid = read("ksi,1,2,3,4,5|50,x,,x,,x|40,,o,,o,", STAIRCASE)
    assert grid["stress_mpa"][:2] == pytest.approx([344.738, 275.790], abs=1e-3)


@pytest.mark.parametrize(
    "text",
    [
        ",0,250,500|0,0,1,2|300,3,4,5|600,6,7,8",
        "Вмятина 3|y \\ x, мм;0;250;500|600;6;7;8|300;3;4;5|0;0;1;2|Замерил: Петров",
        "x \\ y,0,300,600|0,0,3,6|250,1,4,7|500,2,5,8",
        "y, m \\ x, cm;0;25;50|0;0;1;2|0,3;3;4;5|0,6;6;7;8",
        "Отклонения в см|;0;250;500|0;0;0,1;0,2|300;0,3;0,4;0,5|600;0,6;0,7;0,8",
        "    0  250  500|0    0  1  2|300  3  4  5|600  6  7  8",
    ],
)
def test_the_same_matrix(text):
    columns = read(text, GRID)
    points = dict(zip(zip(columns["x_mm"], columns["y_mm"], strict=True), columns["deviation_mm"], strict=True))
    assert points == {(250 * i, 300 * j): i + 3 * j for i in range(3) for j in range(3)}


def test_a_list_of_points_is_no_matrix():
    assert read("0,100,200|100,200,5|200,300,6|300,400,7", GRID)["deviation_mm"] == [200, 5, 6, 7]
    assert "numbers the matrix's columns" in asked(",1,2,3|1,0,1,2|2,3,4,5|3,6,7,8", GRID)
