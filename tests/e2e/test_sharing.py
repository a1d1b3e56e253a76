import base64
import gzip
import json
import random
import re
from pathlib import Path

import pytest

import resurs
from resurs import links
from resurs.cases.case import Case
from resurs_cli.main import main

LINKS = json.loads((Path(__file__).parents[1] / "formats/1/links.json").read_text())
MARKUP = "=<img src=x onerror=alert(1)>"


def test_shared_link_opens_a_read_only_report_and_nothing_reaches_the_server(app, visit, own_server):
    app.open("hardening-factor").type("kt", "2")
    app.page.fill("#title", MARKUP)
    app.click("Share")
    assert app.page.is_visible("dialog .qr")
    fragment = app.page.input_value("#shared-link").split("#")[1]
    app.click("Close", within="dialog")

    other = visit(own_server.url).open(fragment)
    assert other.number("kv") == pytest.approx(0.88**-4)
    assert other.page.inner_text(".report h1") == MARKUP
    assert other.page.locator("#reading :is(input, select, img)").count() == 0
    assert other.page.is_visible("[data-recorded=same]")
    assert other.page.evaluate("typeof Bokeh") == "undefined"
    assert b"Signatures" in other.download("Save the report").read()

    other.follow("text=Edit a copy").type("kt", "1")
    assert other.number("kv") == pytest.approx(1 / 0.88)
    other.back()
    assert other.back().page.is_visible(".report")
    assert all("?" not in path and fragment[12:40] not in path for path in own_server.requests)
    assert other.errors == []


@pytest.mark.parametrize("method", LINKS)
def test_format_1_links_open(app, method):
    assert "Объект 7" in app.open(LINKS[method]["report"]).page.inner_text(".report header")
    assert app.open(LINKS[method]["edit"]).page.locator("#workspace [data-number]").count()


@pytest.mark.parametrize("kind", ["report", "edit"])
def test_link_whose_slash_was_escaped_opens(app, kind):
    assert app.open(LINKS["staircase"][kind].replace("/", "%2F")).page.locator("[data-number]:visible").count()


def test_senders_values_show_with_no_python_until_they_are_recomputed(visit, own_server):
    app, held = visit(own_server.url, service_workers="block"), []
    app.context.route("**/packs/interpreter-*", lambda route: held.append(route))
    data = resurs.example("hardening-factor") | {"title": MARKUP}
    result = resurs.run(data)
    fragment = links.encode_report(Case.from_dict(data), result)
    old = links.decode_report(LINKS["hardened-shaft"]["report"])[1].values["gain_mpa"]

    app.page.goto(f"{app.url}#{LINKS['hardened-shaft']['report']}")
    assert f"{old} MPa" in app.page.inner_text("#sender .tiles") and "_mpa" not in app.page.inner_text("#sender")
    app.page.evaluate("link => (location.hash = link)", fragment[:-6] + fragment[-6:].swapcase()[::-1])
    app.page.wait_for_selector("#sender", state="hidden")
    app.page.evaluate("link => (location.hash = link)", fragment)
    assert app.page.inner_text("#sender h1") == MARKUP and "sender's values" in app.page.inner_text("#sender")
    assert str(result.shown("kv")) in app.page.inner_text("#sender .tiles")
    assert app.state == "loading" and app.page.locator("[data-number], #sender img").count() == 0

    held[0].continue_()
    assert app.settle().page.is_visible("[data-recorded=same]") and not app.page.is_visible("#sender")


def test_code_of_a_recording_opens_its_result_with_no_python_and_a_cut_one_is_refused(visit, own_server):
    data = resurs.example("spindle-preload")
    result = resurs.run(data)
    summary = next(links.summaries(Case.from_dict(data), result))
    app = visit(own_server.url, service_workers="block").open(summary)
    assert str(result.answer) in app.page.text_content("#sender")
    assert "cannot be recomputed" in app.page.inner_text("#sender")
    assert not any("interpreter" in path for path in own_server.requests)
    app.page.evaluate("link => (location.hash = link)", summary[:-3])
    assert "cut short" in app.page.inner_text("#failure:visible") and not app.page.is_visible("#sender")


def test_report_says_when_todays_results_differ(app):
    envelope = {"case": resurs.example("hardening-factor"), "version": "0.0.9", "values": {"kv": 1.9}}
    data = base64.urlsafe_b64encode(gzip.compress(json.dumps(envelope).encode())).decode().rstrip("=")
    warning = app.open(f"report/1.{data}").page.inner_text("[data-recorded=differs]")
    assert "0.0.9" in warning and "1.9 in the link" in warning


@pytest.mark.parametrize("kind", ["report", "edit"])
def test_cut_link_is_reported_and_opens_no_case(app, kind):
    app.open("tank-dent").open(LINKS["tank-dent"][kind][:-12], state="error")
    assert "cut short or damaged" in app.page.inner_text("main")
    assert app.page.locator("[data-value]").count() == 0


@pytest.mark.slow
def test_case_too_large_for_a_link_is_offered_as_a_file_and_survives_a_reload(app):
    noise = random.Random(3)
    history = "stress_mpa\n" + "\n".join(f"{noise.gauss(0, 40):.6f}" for _ in range(150_000))
    app.open("variable-load").page.select_option("#examples", "history")
    counted = app.settle().upload("history", "long.csv", history.encode()).number("cycles_counted")
    assert len(app.page.url) < 200
    assert "too large for a link" in app.click("Share").text("dialog")
    saved = json.load(app.download("Save as a file"))
    assert len(saved["inputs"]["history"]["stress_mpa"]) == 150_000
    assert app.reload().number("cycles_counted") == counted


def test_report_is_the_same_from_the_page_and_the_command_line_and_fits_a4(app, tmp_path):
    app.open("tank-dent").click("Report")
    app.page.fill("#detail-author", "Lab 2")
    from_page = app.download("Save the report").read()
    (tmp_path / "case.json").write_bytes(app.click("Save").download("Save as a file").read())
    assert main(["report", str(tmp_path / "case.json"), "--out", str(tmp_path / "r.html"), "--base", app.url]) == 0

    with app.context.new_page() as sheet:
        sheet.emulate_media(media="print")
        sheet.set_viewport_size({"width": 688, "height": 1000})  # A4 less its margins
        texts = []
        for content in (from_page, (tmp_path / "r.html").read_bytes()):
            sheet.set_content(content.decode())
            texts.append(sheet.text_content("body"))
            assert sheet.evaluate("document.documentElement.scrollWidth") <= 688
            assert sheet.evaluate("""document.fonts.load('1em "Resurs Math"', "√").then(found => found.length)""") == 1
    assert texts[0] == texts[1] and "Lab 2" in texts[0]
    assert "Lab 2" in app.click("Report").follow("#view-report").page.inner_text(".report header")


def test_a_copied_report_keeps_its_formulas_with_or_without_mathml_and_its_tables(app):
    app.open("tank-dent").click("Report").follow("#view-report")
    app.context.grant_permissions(["clipboard-read"])
    app.page.locator(".report").select_text()
    app.page.keyboard.press("Control+C")
    copied = app.page.evaluate(
        "navigator.clipboard.read().then(([item]) => item.getType('text/html')).then(b => b.text())"
    )
    assert copied.count("<mfrac") == app.page.locator(".report mfrac").count() > 10
    assert copied.count("<table") == app.page.locator(".report table").count() > 3
    without_tags = re.sub("<[^>]*>", "", copied)
    assert "δ/t=22/7=3.143" in without_tags and "H/√(R·t)=1400/√(9500·7)=5.429" in without_tags
