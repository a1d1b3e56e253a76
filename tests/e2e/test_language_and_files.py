import io

import pytest
import xlwt

from tables.workbook_files import cell, ods

METHOD = "hardened-shaft"


@pytest.fixture
def app(app):
    yield app
    for name, value in (("language", "en"), ("stress", "mpa"), ("length", "mm")):
        app.open().prefer(name, value)


@pytest.mark.slow
def test_language_and_units_change_what_is_shown_and_never_the_case(app):
    app.open(METHOD).type("diameter_mm", "25.4").type("base_limit_mpa", "98.0665")
    address, gain = app.page.url, app.number("gain_mpa")
    app.prefer("language", "ru").prefer("stress", "kgf_mm2").prefer("length", "in")
    assert (app.page.url, app.number("gain_mpa")) == (address, gain)
    assert [app.field(name).input_value() for name in ("diameter_mm", "base_limit_mpa", "poisson")] == [
        "1",
        "10",
        "0,33",
    ]
    assert "кгс/мм²" in app.text("answer") and "выносливости" in app.text("answer")
    titles = app.page.evaluate("Bokeh.index.roots.flatMap(view => view.model.left ?? []).map(axis => axis.axis_label)")
    assert any("кгс/мм²" in title for title in titles)

    assert app.type("diameter_mm", "0,5").number("section_diameter_mm") == pytest.approx(12.7 - 0.6)
    assert "числ" in app.type("notch_radius_mm", "икс", state="error").text("answer")
    assert app.back().reload().page.get_attribute("html", "lang") == "ru"


def test_edited_file_of_the_same_name_is_read_again(app, tmp_path):
    app.open(METHOD)
    for stress in ("−250,5", "−120"):
        text = f"Эпюра\n\nНапряжение, МПа\tГлубина, мкм\n{stress}\t0\n15\t600\n"
        (tmp_path / "profile.txt").write_text(text, encoding="utf-16")
        app.field("profile").set_input_files(tmp_path / "profile.txt")
        assert app.settle().field("profile-1-stress_mpa").input_value() == stress.replace("−", "-").replace(",", ".")
    assert app.field("profile-2-depth_mm").input_value() == "0.6" and "Глубина, мкм" in app.text("form")


def test_ambiguous_file_is_asked_about_and_a_reading_can_be_corrected(app):
    address = app.open(METHOD).page.url
    app.upload("profile", "unsure.csv", b"depth;stress\n0;-300\n1,200;10\n")
    assert "1,200" in app.text("dialog") and app.page.url == address
    app.page.keyboard.press("Enter")
    app.settle().click("The mark is the decimal sign: “1,200” is about 1.")
    assert app.click("Use this table").field("profile-2-depth_mm").input_value() == "1.2"
    app.click("Change how it is read").page.select_option("#read-units-stress_mpa", "kgf_cm2")
    assert app.settle().click("Use this table").field("profile-1-stress_mpa").input_value() == "-29.41995"


def test_file_over_the_limit_is_refused_unread(app, tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(151_000_000)
    gain = app.open(METHOD).number("gain_mpa")
    app.field("profile").set_input_files(tmp_path / "huge.csv")
    assert "150 MB" in app.settle().text("notice") and app.number("gain_mpa") == gain


def test_columns_and_lines_are_corrected_in_the_first_rows(app):
    text = "Shaft 7\nDepth (µm),Stress (MPa),Corrected (MPa)\n0,-280,-300\n50,-1,-2\n600,15,10\nMax,15,10\n"
    app.open(METHOD).upload("profile", "xrd.csv", text.encode())
    assert "Skipped: totals and statistics" in app.text("dialog")
    app.page.select_option("#read-role-2", "stress_mpa")
    app.settle().click("Skip line 4")
    assert app.page.locator(".reading figure svg.drawing").is_visible()
    app.click("Use this table")
    assert [app.field(f"profile-{row}-stress_mpa").input_value() for row in (1, 2)] == ["-300", "10"]


def test_a_force_is_asked_for_its_factor(app):
    app.open("variable-load").choose("loading", "history", state="error")
    app.upload("history", "rig.csv", b"t,Load (kN)\n0,0\n1,6\n2,-4\n3,1\n", state="error")
    app.page.fill("#read-constant", "20")
    app.page.keyboard.press("Tab")
    assert app.settle("error").click("Use this table").number("largest_range_mpa") == 200


def test_xls_and_ods_are_read_in_the_browser(app):
    rows = [["Глубина, мкм", "Напряжение, МПа"], [0, -310], [600, 12]]
    book = xlwt.Workbook()
    sheet = book.add_sheet("a")
    for line, row in enumerate(rows):
        for column, value in enumerate(row):
            sheet.write(line, column, value)
    book.save(xls := io.BytesIO())
    for name, content in (("p.xls", xls.getvalue()), ("p.ods", ods("".join(map(cell, row)) for row in rows))):
        app.open(METHOD).upload("profile", name, content)
        assert app.field("profile-2-depth_mm").input_value() == "0.6" and name in app.text("form")
