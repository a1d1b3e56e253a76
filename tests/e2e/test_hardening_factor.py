from xml.etree import ElementTree

import pytest

METHOD = "hardening-factor"


def on_nomogram(app, kv, delta):
    return app.point_on("nomogram", (kv - 1) / 1.7, (1 + delta / 0.175) / 2.12)


def test_dragging_moves_the_path_without_python_and_then_sets_the_inputs(app):
    app.open(METHOD)
    before, mouse = app.page.url, app.page.mouse
    mouse.move(*on_nomogram(app, 1.2, 0.06))
    mouse.down()
    mouse.move(*on_nomogram(app, 0.85**-4, 0.15), steps=6)
    delta, kv, _slope = app.page.get_attribute("#chart-nomogram .plot", "data-reading").split("; ")
    assert (app.state, app.page.url) == ("ready", before)
    assert float(delta.split("= ")[1]) == pytest.approx(0.15, abs=0.0015)
    assert float(kv.split("= ")[1]) == pytest.approx(0.85**-3.4, abs=0.011)  # on the part's own curve
    mouse.up()
    app.page.wait_for_function("url => location.href !== url", arg=before)
    layer, kt = (float(app.settle().field(name).input_value()) for name in ("layer_mm", "kt"))
    assert layer == pytest.approx(1.5, abs=0.02) and kt == 1.8
    assert app.number("kv") == pytest.approx((1 - layer / 10) ** (2 - 3 * kt))


def test_tap_on_the_gear_chart_sets_the_layer(app):
    app.open(METHOD).page.select_option("#examples", "gear")
    app.settle().page.mouse.click(*app.point_on("gear-17", 0.08 / 0.25, 0.5))
    app.page.wait_for_function("document.getElementById('in-relative_layer').value !== '0.14'")
    assert float(app.settle().field("relative_layer").input_value()) == pytest.approx(0.08, abs=0.002)


def test_nomogram_saves_and_prints_as_vectors(app):
    drawing = ElementTree.parse(app.open(METHOD).download("Save “Universal nomogram” as SVG"))
    words = {text.text.replace("\u00a0", " ").strip() for text in drawing.iter("{http://www.w3.org/2000/svg}text")}
    assert {"Universal nomogram", "2.2", "600 MPa", "Δ = 0.12"} <= words
    app.page.emulate_media(media="print")
    shown = [app.page.is_visible(f"#chart-nomogram {part}") for part in (".drawing", ".plot")]
    app.page.emulate_media(media="screen")
    assert shown == [True, False]


def test_one_click_carries_the_curve_into_variable_load(visit):
    app = visit().open(METHOD)  # a new tab, since a carried curve joins any loads that the tab remembers
    limit, slope = app.number("limit_mpa"), app.number("slope")
    app.click("Life of the hardened part under variable load", state="error")  # the loads are still to be given
    assert "#variable-load/" in app.page.url
    carried = [float(app.field(f"sn_curves-1-{name}").input_value()) for name in ("limit_amplitude_mpa", "slope")]
    assert carried == pytest.approx([limit, slope], rel=1e-3)
    assert app.back().number("limit_mpa") == limit


def test_chart_that_comes_back_after_an_error_shows_the_current_case(app):
    def picture():
        """Once it has stopped changing."""
        shots = [None]
        while len(shots) < 4 or len(set(shots[-3:])) > 1:
            assert len(shots) < 40
            shots.append(app.page.locator("#chart-origin .plot").screenshot())
        return shots[-1]

    app.open(METHOD).type("kt", "1.2")
    first = picture()
    assert app.type("kt", "2.1") and picture() != first
    app.type("kt", "x", state="error").type("kt", "1.2")
    assert picture() == first
