import pytest

from resurs.methods import METHOD_IDS
from support.access import serious


@pytest.mark.parametrize("fragment", ["", "help", *METHOD_IDS])
def test_axe_finds_nothing_serious(app, fragment):
    assert serious(app.open(fragment)) == []


def test_axe_finds_nothing_serious_in_the_dark_in_errors_dialogs_or_the_report(app):
    app.page.emulate_media(color_scheme="dark")
    assert serious(app.open("tank-dent").type("dents-2-width_mm", "x", state="error")) == []
    assert serious(app.back().upload("dents", "odd.csv", b"a,b\n1,2\n")) == []
    assert serious(app.click("Cancel").click("Share")) == []
    assert serious(app.click("Close", within="dialog").click("Report").follow("#view-report")) == []
    app.page.emulate_media(color_scheme="light")


@pytest.mark.slow
def test_main_flow_works_by_touch_at_360_px(visit):
    app = visit(viewport={"width": 360, "height": 740}, has_touch=True, is_mobile=True, locale="ru-RU").open()
    page = app.page

    def fits():
        return page.evaluate("document.documentElement.scrollWidth") <= 360

    assert fits()
    page.tap("[data-method=hardening-factor].card")
    app.field("layer_mm").tap()
    page.keyboard.press("Control+A")
    page.keyboard.type("1,5")
    assert app.settle().number("kv") == pytest.approx(0.85**-3.4)
    assert page.locator("[data-region=glance]").bounding_box()["y"] < 740

    address = page.url
    page.touchscreen.tap(*app.point_on("nomogram", 0.25 / 1.7, (1 + 0.1 / 0.175) / 2.12))
    page.wait_for_function("url => location.href !== url", arg=address)
    assert app.settle().number("kv") == pytest.approx(0.9**-3.4, abs=0.02)

    page.tap("[data-act*='\"report\"']")
    page.tap("#view-report")
    page.wait_for_selector(".report")
    assert fits()
    for method in METHOD_IDS:
        assert app.open(method) and fits(), method
    assert app.errors == []
