"""An action does what it seems to do."""

import pytest

METHOD = "hardening-factor"


def specimens(app):
    return app.root.locator("#in-tests-grid tbody tr").count() - 1


def undo(app):
    return app.click("Undo the edit").field("layer_mm").input_value()


def test_undo_stops_at_each_value_entered_also_after_the_report_and_back(app):
    app.open(METHOD).type("layer_mm", "1.31").click("Pin to compare").type("layer_mm", "1.41").type("layer_mm", "1.51")
    app.click("Report").follow("#view-report").back()
    assert [undo(app) for _step in range(3)] == ["1.41", "1.31", "1.2"]
    app.click("Unpin")


def test_pin_shows_the_comparison_on_a_small_laptop(app):
    app.page.set_viewport_size({"width": 1280, "height": 800})
    try:
        app.open("hardened-shaft").click("Pin to compare")
        card = app.page.locator("#comparison").bounding_box()
        assert 0 < card["y"] < card["y"] + card["height"] <= 800
        app.click("This result is pinned")
        assert not app.page.is_visible("#comparison")
    finally:
        app.page.set_viewport_size({"width": 1280, "height": 900})


def test_a_double_click_records_one_specimen_and_deletes_one_row(app):
    count = specimens(app.open("staircase"))
    app.page.get_by_role("button", name="It failed at").hover()
    for clicks in (1, 2):  # the answer has time to come between the two
        app.page.mouse.down(click_count=clicks)
        app.page.mouse.up(click_count=clicks)
        app.settle()
    assert specimens(app) == count + 1
    app.page.get_by_role("button", name="Delete row 2", exact=True).dblclick()
    assert specimens(app.settle()) == count and app.text("notice") == ""
    app.page.get_by_role("button", name="Undo the edit").first.dblclick()
    assert specimens(app.settle()) == count and "illustrative" in app.page.input_value("#title")


def test_a_double_tap_records_one_specimen(app, phone):
    count = specimens(app.open("staircase"))
    button = app.page.get_by_role("button", name="It failed at")
    button.scroll_into_view_if_needed()
    box, session = button.bounding_box(), app.context.new_cdp_session(app.page)
    start = app.page.evaluate("Date.now() / 1000")
    for delay in (0, 0.2):  # the taps bear their own times, so a slow machine does not part them
        for kind, points in (("touchStart", [{"x": box["x"] + 20, "y": box["y"] + 10}]), ("touchEnd", [])):
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points, "timestamp": start + delay})
        app.page.wait_for_function("location.hash.includes('/')")
        app.settle()
    assert specimens(app) == count + 1


def test_a_swipe_over_the_nomogram_scrolls_and_a_sideways_drag_sets_only_the_layer(app, phone):
    address = app.open(METHOD).page.url
    x, y = app.point_on("nomogram", 0.3, 0.3)
    top = app.page.evaluate("scrollY")
    phone(((x, y), (x + 4, y - 120)))
    assert app.page.evaluate("scrollY") > top + 50 and app.settle().page.url == address

    phone((app.point_on("nomogram", 0.05, 0.3), app.point_on("nomogram", 0.8 / 1.7, 0.3)))
    app.page.wait_for_function("url => location.href !== url", arg=address)
    assert app.settle().number("kv") == pytest.approx(1.8, abs=0.02)
    assert [app.field(name).input_value() for name in ("kt", "base_limit_mpa")] == ["1.8", "200"]


def test_a_material_is_changed_only_after_a_question_and_that_can_be_undone(app):
    def keep():
        if not app.page.is_visible("#own-name"):
            app.page.click("#own-materials summary")
        app.page.fill("#own-name", "Heat 9")
        app.page.click("#own-keep")

    def kept():
        stored = app.page.evaluate("JSON.parse(document.getElementById('own-materials').dataset.known)")
        return next(material["properties"] for material in stored if material["name"] == "Heat 9")

    def wait_until_kept(strength):
        app.page.wait_for_selector(f"#own-materials[data-known*='\"yield_strength_mpa\":{strength}']")

    app.open("hardened-shaft").type("yield_strength_mpa", "-5", state="error")
    assert app.page.is_disabled("#own-keep")
    app.type("yield_strength_mpa", "471")
    keep()
    wait_until_kept(471)
    app.settle().type("yield_strength_mpa", "480").type("smooth_limit_mpa", "")
    keep()
    app.page.wait_for_selector("dialog[open]")
    assert kept()["yield_strength_mpa"] == 471
    app.page.get_by_role("button", name="Replace it").click()
    wait_until_kept(480)
    assert "smooth_limit_mpa" not in kept()
    app.page.click("#toast-material .primary")
    wait_until_kept(471)
    assert kept()["smooth_limit_mpa"] == 150

    app.settle().page.select_option("#material", "own:Heat 9")
    app.settle().page.click("#own-materials summary")
    app.page.click("#own-delete")
    app.page.wait_for_selector("#material option[value^='own:']", state="detached")
    app.settle().page.evaluate("document.getElementById('toasts').replaceChildren()")


def test_a_saved_table_has_the_order_shown(app):
    app.open("tank-dent").click("Worst first")
    shown = app.page.locator("[data-table=dents] tbody td:first-child").all_inner_texts()
    lines = app.download("Save CSV").read().decode("utf-8-sig").splitlines()[1:]
    assert [line.split(",")[0] for line in lines] == shown != sorted(shown)
