import datetime
import io
import zipfile

import openpyxl
import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from resurs.tables import Choices, interpret, limits, read_table
from resurs.tables.sources.workbooks import open_workbook
from tables.declared import DENTS, HISTORY, LOG, POINTS, PROFILE, refusal
from tables.workbook_files import cell, ods

ROWS = [["Depth (µm)", "Stress"], [0, -1250.5], [350, 20]]


def workbook(formats=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for address, style in (formats or {}).items():
            sheet[address].number_format = style
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def edited(data, old, new):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(out, "w") as target:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return out.getvalue()


def test_the_one_sheet_that_fits():
    data = workbook(notes=[["Measured in May"]], blank=[], data=[["Title"], [], *([None, *row] for row in ROWS)])
    reading = interpret(data, PROFILE)
    assert (reading.columns, reading.choices.sheet, reading.choices.header_row) == (POINTS, "data", 3)


def test_several_fitting_sheets_are_a_question():
    data = workbook(before=[ROWS[0], [1, 2]], after=ROWS)
    assert "before, after" in refusal(data)
    assert interpret(data, PROFILE, Choices(sheet="after")).columns == POINTS


def test_stored_numbers_are_not_subject_to_the_decimal_sign_of_text():
    assert read_table(workbook(a=[["stress"], [1.234], ["2,5"]]), HISTORY) == {"stress_mpa": [1.234, 2.5]}


def test_formulas():
    data = workbook(a=[*ROWS[:2], [350, "=10*2"]])
    assert "Line 3: the formula “=10*2”" in refusal(data)
    assert "the formula" in refusal(edited(data, b"<v />", b"<v>0</v>"))
    assert read_table(edited(data, b"<v />", b"<v>20</v>"), PROFILE) == POINTS


def test_number_formats_that_carry_meaning():
    data = workbook({"A2": "000", "B2": '0 "cm"'}, a=[["id", "depth", "height"], [7, 2, 3]])
    assert read_table(data, DENTS) == {"id": ["007"], "depth_mm": [20], "height_mm": [3]}


def test_dates():
    start = datetime.datetime(2024, 1, 2)
    data = workbook(a=[["time", "pressure"], [start, 5], [start + datetime.timedelta(minutes=90), 6]])
    assert read_table(data, LOG)["time_h"] == [0, 1.5]


def test_date_and_time_in_two_columns():
    rows = [[datetime.date(2024, 1, day), datetime.time(9 + day), 5] for day in (1, 2)]
    assert read_table(workbook(a=[["date", "time", "pressure"], *rows]), LOG)["time_h"] == [0, 25]


def test_a_number_that_a_spreadsheet_turned_into_a_date():
    assert "Line 3" in refusal(workbook(a=[*ROWS[:2], [datetime.date(2024, 5, 1), 20]]))


def test_a_wrong_stated_size_loses_no_rows():
    assert read_table(edited(workbook(a=ROWS), b'ref="A1:B3"', b'ref="A1:B2"'), PROFILE) == POINTS


def test_files_that_cannot_be_opened(monkeypatch):
    data = workbook(a=ROWS)
    assert "damaged" in refusal(data[:-100])
    assert "damaged" in refusal(edited(data, b"</sheetData>", b""))
    assert "damaged" in refusal(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(100))
    assert "empty" in refusal(workbook(a=[]))
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 1000)
    assert "unpacks" in refusal(data)


def merged(rows, *ranges):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in ranges:
        book.active.merge_cells(cells)
    book.save(out := io.BytesIO())
    return out.getvalue()


GROUPED = [
    ["Survey of tank 4"],
    ["Dent", "Size, cm", None, "Position, m"],
    [None, "depth", "height"],
    ["a", 2, 90, 7],
    ["b", 3, 80],
]
SURVEY = {"id": ["a", "b"], "depth_mm": [20, 30], "height_mm": [900, 800], "position_m": [7, 7]}


def test_merged_cells_give_their_text_to_all_that_they_cover():
    assert read_table(merged(GROUPED, "A1:D1", "A2:A3", "B2:C2", "D2:D3", "D4:D5"), DENTS) == SURVEY


def test_an_old_xls_workbook():
    book = xlwt.Workbook()
    sheet = book.add_sheet("dents")
    spans = {(0, 0): (0, 3), (1, 0): (2, 0), (1, 1): (1, 2), (1, 3): (2, 3), (3, 3): (4, 3)}
    for line, row in enumerate(GROUPED):
        for column, value in enumerate(row):
            if value is not None:
                bottom, right = spans.get((line, column), (line, column))
                sheet.write_merge(line, bottom, column, right, value)
    log = book.add_sheet("log")
    log.write(0, 0, "time"), log.write(0, 1, "pressure")
    for line in (1, 2):
        log.write(line, 0, datetime.datetime(2024, 1, line, 6 * line), xlwt.easyxf(num_format_str="dd.mm.yyyy hh:mm"))
        log.write(line, 1, 50 + line, xlwt.easyxf(num_format_str='0" bar"'))
    book.save(out := io.BytesIO())
    assert read_table(out.getvalue(), DENTS) == SURVEY
    assert read_table(out.getvalue(), LOG) == {"time_h": [0, 30], "pressure_mpa": [5.1, 5.2]}


def test_an_opendocument_spreadsheet():
    covered = "<table:covered-table-cell/>"
    rows = [
        cell("Dent") + cell("Size,<text:s/>cm", 'table:number-columns-spanned="2"') + covered,
        "<table:table-cell/>" + cell("depth") + cell("height"),
        cell("a") + cell(2.5, 'table:number-columns-repeated="2"'),
    ]
    assert read_table(ods(rows), DENTS) == {"id": ["a"], "depth_mm": [25], "height_mm": [25]}


def test_dates_and_number_formats_in_an_opendocument_spreadsheet():
    styles = (
        '<number:number-style style:name="N1"><number:number/><number:text> bar</number:text></number:number-style>'
        '<style:style style:name="c1" style:data-style-name="N1"/>'
    )
    dated = '<table:table-cell office:value-type="date" office:date-value="2024-01-0{}"/>'
    timed = '<table:table-cell office:value-type="time" office:time-value="PT0{}H30M00S"/>'
    rows = [dated.format(n) + timed.format(n) + cell(50 + n, 'table:style-name="c1"') for n in (1, 2)]
    data = ods([cell("date") + cell("time") + cell("pressure"), *rows], styles)
    assert read_table(data, LOG) == {"time_h": [0, 25], "pressure_mpa": [5.1, 5.2]}


def test_strict_open_xml():
    data = workbook(a=ROWS)
    for part in (b"spreadsheetml", b"officeDocument"):
        data = edited(
            data, b"http://schemas.openxmlformats.org/%s/2006/" % part, b"http://purl.oclc.org/ooxml/%s/" % part
        )
    assert read_table(data, PROFILE) == POINTS


@pytest.mark.parametrize(
    ("style", "stress", "warned"),
    [
        ('0," MPa"', 120, True),
        ("0.0,,\\ \\G\\P\\a", 120, True),
        ('0,"k"', 120_000, False),
        ("#,##0.00", 120_000, False),
    ],
)
def test_a_trailing_comma_in_a_format_means_thousands(style, stress, warned):
    reading = interpret(workbook({"A2": style}, a=[["stress"], [120_000]]), HISTORY)
    assert (reading.columns, bool(reading.cautions)) == ({"stress_mpa": [stress]}, warned)


def test_an_unknown_unit_in_a_format_is_not_passed_over():
    assert "12 tsi" in refusal(workbook({"A2": '0" tsi"'}, a=[["stress"], [12]]), HISTORY)


def test_a_formatted_cell_far_below_adds_no_rows():
    assert len(open_workbook(workbook({"B200000": "0.00"}, a=ROWS)).rows("a")) == 3


def test_an_empty_row_in_a_history_is_a_gap():
    assert "Line 3 is a gap" in refusal(workbook(a=[["stress"], [1], [], [2]]), HISTORY)


def test_a_sheet_that_nearly_fits_is_asked_about():
    old, new = [["depth", "height"], [1, 2]], [["depth", "height increment"], [3, 4]]
    assert "old, new" in refusal(workbook(old=old, new=new), DENTS)


def test_other_files_are_named():
    assert "web page or XML" in refusal(b"<html><table><tr><td>1</td></tr></table></html>")
    assert "password" in refusal(b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"))


def test_a_superscript_is_a_power():
    power = CellRichText(["10", TextBlock(InlineFont(vertAlign="superscript"), "7")])
    assert read_table(workbook(a=[["stress"], [power]]), HISTORY) == {"stress_mpa": [1e7]}
    raised = '<style:style style:name="T1"><style:text-properties style:text-position="super 58%"/></style:style>'
    rows = [cell("stress"), cell('10<text:span text:style-name="T1">7</text:span>')]
    assert read_table(ods(rows, raised), HISTORY) == {"stress_mpa": [1e7]}
    sheet = (book := xlwt.Workbook()).add_sheet("a")
    sheet.write(0, 0, "stress")
    sheet.write_rich_text(1, 0, ["10", ("7", xlwt.easyfont("escapement superscript"))])
    book.save(out := io.BytesIO())
    assert read_table(out.getvalue(), HISTORY) == {"stress_mpa": [1e7]}


def test_names_of_parts_and_of_formats_in_another_case():
    out = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook({"B2": "GENERAL"}, a=ROWS))) as source,
        zipfile.ZipFile(out, "w") as target,
    ):
        for name in source.namelist():
            target.writestr(name.replace("sheet1", "Sheet1").replace("workbook", "Workbook"), source.read(name))
    assert read_table(out.getvalue(), PROFILE) == POINTS


def test_hours_past_a_day_and_an_escaped_line_end():
    rows = [["time", "pressure,_x000D_\nbar"], [23 / 24, 50], [25.5 / 24, 60]]
    data = workbook({"A2": "h:mm", "A3": "h:mm"}, a=rows)
    assert read_table(data, LOG) == {"time_h": [0, 2.5], "pressure_mpa": [5, 6]}


def test_a_unit_in_a_parent_and_a_mapped_style():
    styles = (
        '<number:number-style style:name="P"><number:number/><number:text> bar</number:text></number:number-style>'
        '<number:number-style style:name="N"><style:map style:apply-style-name="P"/></number:number-style>'
        '<style:style style:name="parent" style:data-style-name="N"/>'
        '<style:style style:name="c1" style:parent-style-name="parent"/>'
    )
    data = ods([cell("stress"), cell(50, 'table:style-name="c1"')], styles)
    assert read_table(data, HISTORY) == {"stress_mpa": [5]}


def test_a_column_with_no_heading_far_down_a_sheet_has_a_role():
    rows = [["stress"], *([n] for n in range(1, 400)), [5, None, "gauge changed"]]
    assert [role.kind for role in interpret(workbook(a=rows), HISTORY).roles] == ["used", "empty", "unused"]


def test_repeated_rows_are_refused_before_they_are_made():
    data = edited(
        ods([cell("stress"), cell(5)]), b"<table:table-row>", b'<table:table-row table:number-rows-repeated="999999">'
    )
    assert "repeats over" in refusal(data, HISTORY)
