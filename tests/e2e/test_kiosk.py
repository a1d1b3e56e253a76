import pytest

import resurs
from resurs import links
from resurs.cases.case import Case
from resurs_cli.main import main
from support.browser import App, Server, system_chromium, without_snapshot
from support.records import open_record

LIVE = """async () => ({
    nodes: document.querySelectorAll("*").length,
    viewsEverBuilt: Bokeh.index.roots.reduce((all, view) => all.add(view), (window.built ??= new Set())).size,
    models: Bokeh.documents[0].all_models.size,
    history: history.length,
    databases: (await indexedDB.databases()).length,
    stored: localStorage.length,
})"""


def test_kiosk_from_the_address_is_closed_erases_its_visitor_and_holds_nothing_more_over_time(visit):
    app = visit(query="?kiosk=hardening-factor,staircase&lang=ru&idle=600", has_touch=True)
    app.page.clock.install()
    page = app.open().page
    assert page.locator("#home [data-method]:visible").count() == 2 and page.get_attribute("html", "lang") == "ru"

    def visit_both(times):
        for i in reversed(range(times)):
            app.follow(".brand").follow("[data-method=staircase].card").follow(".brand")
            app.follow("[data-method=hardening-factor].card").type("kt", f"1,{i + 1}")
        return page.evaluate(LIVE)

    app.follow("[data-method=staircase].card")
    once = visit_both(1)
    assert visit_both(4) == once and once["databases"] == once["stored"] == 0
    assert page.locator("a:visible:not([href^='#']), .leaves:visible, [data-act*=offer]").count() == 0
    heights = page.locator(":is(button, input, select, summary):visible").evaluate_all(
        "all => all.map(e => e.offsetHeight)"
    )
    assert min(heights) >= 44

    page.fill("#title", "Секрет")
    page.click("[data-act*=share]")
    assert app.settle().page.is_visible("dialog .qr") and "kiosk" not in page.input_value("#shared-link")
    page.clock.fast_forward(601_000)
    page.click("#stay")
    assert page.input_value("#title") == "Секрет"
    page.clock.fast_forward(601_000)
    assert page.is_visible("#idle")
    page.clock.run_for(21_000)
    app.settle()
    assert page.is_visible("#home") and "#" not in page.url and "Секрет" not in page.content()
    assert page.evaluate("history.length") == once["history"]
    assert app.follow("[data-method=hardening-factor].card").field("kt").input_value() == "1,8"
    assert app.open("tank-dent", state="error").page.locator("[data-value]").count() == 0


@pytest.mark.slow
def test_visitor_keeps_the_case_through_help_and_report_and_leaves_nothing_in_the_profile(browser, server, tmp_path):
    secret = "Visitor-secret"
    with browser.browser_type.launch_persistent_context(tmp_path, executable_path=system_chromium()) as context:
        app = App(without_snapshot(context), server.url, "?kiosk").open().follow("[data-method=hardening-factor].card")
        app.type("kt", "2").page.fill("#title", secret)
        said = app.follow("header [data-message=help]").page.inner_text("#help").lower()
        assert "finish and erase" in said and not any(word in said for word in ("save", "export", "download"))
        assert app.follow("#resume").page.input_value("#title") == secret

        assert "print" not in app.click("Report").text("dialog").lower()
        assert secret in app.follow("#view-report").page.inner_text(".report h1")
        app.follow("#resume").page.click(".onward button >> nth=0")
        app.page.wait_for_selector("#workspace:not([data-method=hardening-factor])")
        app.follow(".brand").follow("[data-method=hardening-factor].card")
        assert app.number("kv") == pytest.approx(0.88**-4)

        open_record(app, 1).click("Report").follow("#view-report")
        assert "rig-1.csv" in app.page.inner_text(".report")
        app.page.click("#settings [data-message=finish]")
        assert not app.settle().follow("header [data-message=help]").page.is_visible("#resume")
        assert app.errors == []

    assert b"?kiosk" in (tmp_path / "Default/History").read_bytes()
    written = b"".join(path.read_bytes() for path in tmp_path.rglob("*") if path.is_file())
    for trace in (secret, "hardening-factor/2.", "report/2."):
        assert trace.encode() not in written and trace.encode("utf-16-le") not in written


@pytest.mark.slow
def test_much_used_kiosk_gives_its_memory_back_by_a_reload_when_the_visitor_has_left(visit):
    example = resurs.example("hardening-factor")
    summary = next(links.summaries(Case.from_dict(example), resurs.run(example)))  # a page that needs no Python
    app = visit(query="?kiosk").open(summary).wait_until_offline_ready()
    app.page.evaluate("for (let i = 0; i < 301; i++) dispatchEvent(new Event('hashchange'))")
    with app.page.expect_event("load"):
        app.page.click("#settings [data-message=finish]")
    assert app.page.url == app.url + "?kiosk" and app.page.is_visible("#home")


@pytest.mark.slow
def test_kiosk_from_the_build_cannot_be_widened_by_the_address(visit, tmp_path):
    options = ["--kiosk", "staircase", "--language", "ru", "--base", "https://example.org/resurs/"]
    assert main(["build", "--out", str(tmp_path), *options]) == 0
    server = Server(tmp_path)
    app = visit(server.url, "?kiosk=staircase,tank-dent").open()
    assert app.page.locator("#home [data-method]:visible").count() == 1
    app.follow("[data-method=staircase].card").page.click("[data-act*=share]")
    assert app.settle().page.input_value("#shared-link").startswith("https://example.org/resurs/#report/")
    assert app.page.get_attribute("html", "lang") == "ru"
    server.stop()
