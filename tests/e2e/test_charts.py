"""Zooming, enlarging and saving a chart, by mouse and by touch."""

import csv
import io

import pytest

import resurs

PLOT = """place => {
    const {frame, model} = Bokeh.index.roots.find(view => view.el?.parentElement === place)
    const ends = range => [range.start, range.end]
    return {x: ends(model.x_range), y: ends(model.y_range), height: frame.bbox.height}
}"""


def plot(app, chart):
    return app.root.locator(f"#chart-{chart} .plot").evaluate(PLOT)


def width(view):
    return view["x"][1] - view["x"][0]


def tool(app, chart, name):
    return app.root.locator(f"#chart-{chart}").get_by_role("button", name=name)


@pytest.mark.slow
def test_a_mouse_zooms_by_box_wheel_and_button_and_a_plain_wheel_scrolls(app):
    page, whole = app.page, plot(app.open("spindle-preload"), "recording")
    start, end = app.point_on("recording", 0.25, 0.5), app.point_on("recording", 0.5, 0.5)
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()
    boxed = plot(app, "recording")
    quarter = [whole["x"][0] + share * width(whole) for share in (0.25, 0.5)]
    assert boxed["x"] == pytest.approx(quarter, abs=0.02 * width(whole)) and boxed["y"] == whole["y"]
    tool(app, "recording", "Zoom in").click()
    assert width(plot(app, "recording")) == pytest.approx(width(boxed) / 2)
    assert width(plot(app.type("known_preload_n", "30"), "recording")) == pytest.approx(width(boxed) / 2)
    tool(app, "recording", "Show all").click()
    assert plot(app, "recording")["x"] == whole["x"]

    page.mouse.move(*app.point_on("recording", 0.5, 0.5))
    page.screenshot()  # a wheel goes to whatever was last painted under the pointer, and this waits for the paint
    page.keyboard.down("Control")
    page.mouse.wheel(0, -100)
    page.keyboard.up("Control")
    tool(app, "recording", "Show all").wait_for()
    zoomed, top = plot(app, "recording"), page.evaluate("scrollY")
    page.mouse.wheel(0, -100)
    page.wait_for_function("top => scrollY < top", arg=top)
    assert plot(app, "recording") == zoomed


def test_two_fingers_zoom_and_one_scrolls_the_page_until_the_chart_is_enlarged(app, phone):
    page, whole = app.page, plot(app.open("spindle-preload"), "calibration")
    x, y = app.point_on("calibration", 0.5, 0.5)
    phone(((x - 30, y), (x - 90, y)), ((x + 30, y), (x + 90, y)))
    pinched = plot(app, "calibration")
    assert width(pinched) == pytest.approx(width(whole) / 3, rel=0.2) and pinched["y"] == whole["y"]

    phone(((x + 60, y), (x - 20, y)))
    assert plot(app, "calibration")["x"][0] > pinched["x"][0]
    top = page.evaluate("scrollY")
    phone(((x, y - 60), (x, y + 60)))
    assert page.evaluate("scrollY") < top - 50

    tool(app, "calibration", "Full screen").click()
    assert app.root.locator("#chart-calibration").bounding_box() == {"x": 0, "y": 0, "width": 360, "height": 740}
    page.wait_for_function(f"({PLOT})(document.querySelector('#chart-calibration .plot')).height > 450")
    tool(app, "calibration", "Zoom in").click()
    before = plot(app, "calibration")
    phone(((180, 300), (180, 400)))
    assert plot(app, "calibration")["y"][0] > before["y"][0]
    page.keyboard.press("Escape")
    assert app.root.locator("#chart-calibration .plot").bounding_box()["height"] == 280


def test_a_pinch_on_a_nomogram_changes_no_input(app, phone):
    address = app.open("hardening-factor").page.url
    x, y = app.point_on("nomogram", 0.5, 0.5)
    phone(((x - 30, y), (x - 80, y)), ((x + 30, y), (x + 80, y)))
    assert tool(app, "nomogram", "Show all").is_visible() and app.settle().page.url == address


def test_dragging_the_band_by_touch_sets_its_inputs(app, phone):
    def drag(part, hertz):
        view = plot(app, "spectrum")
        (left, _), (right, _) = app.point_on("spectrum", 0, 0), app.point_on("spectrum", 1, 0)
        box = app.root.locator(f"[data-grip={part}]").bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        phone(((x, y), (x + hertz / width(view) * (right - left), y)))
        app.settle()
        return [float(app.field(name).input_value()) for name in ("band_min_hz", "band_max_hz")]

    app.open("spindle-preload").type("band_min_hz", "2000").type("band_max_hz", "5500")
    low, high = drag("low", 1400)
    assert (low, high) == (pytest.approx(3400, abs=80), 5500)
    moved = drag("whole", -1200)
    assert moved[0] == pytest.approx(low - 1200, abs=80) and moved[1] - moved[0] == high - low
    case = resurs.example("spindle-preload")
    case["inputs"] |= {"band_min_hz": moved[0], "band_max_hz": moved[1]}
    assert app.number("centroid_hz") == pytest.approx(resurs.run(case).values["centroid_hz"])


def test_a_chart_gives_its_points_as_csv(app):
    app.open("spindle-preload")
    rows = list(csv.reader(io.TextIOWrapper(app.download("Save the data of “Calibration” as CSV"), "utf-8-sig")))
    given = resurs.example("spindle-preload")["inputs"]["calibration"]
    assert rows[0] == ["Series", "Centroid, Hz", "Preload, N"]
    points = [(float(x), float(y)) for name, x, y in rows[1:] if name == "Calibration points"]
    assert sorted(points) == sorted((row["centroid_hz"], row["preload_n"]) for row in given)
