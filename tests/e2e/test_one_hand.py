"""Each method's whole job by touch on a 360 px phone, from an empty form to a shared report."""

import math

import pytest

from resurs.core.inputs import Either
from resurs.methods import METHOD_IDS, find_method
from support.access import serious
from support.browser import PATIENCE_MS, App, without_snapshot

HEIGHT = 740
DENT = {"depth_mm": 30, "height_mm": 1000, "width_mm": 1000, "thickness_mm": 6.5, "elevation_m": 3}
TESTS = [(300, True), (280, True), (260, False), (280, False), (300, True), (280, False), (300, True), (280, True)]
# For each method: what is entered, a headline value, and what it must be by the source named.
JOBS = {
    "hardened-shaft": (  # Vakulyuk et al. 2014
        {"mean_residual_stress_mpa": -208, "diameter_mm": 10, "notch_radius_mm": 0.3, "kt": 2.7},
        "gain_mpa",
        pytest.approx(81.6, rel=0.003),
    ),
    "tank-dent": (  # CalculiX gives 4.31 for the first dent; the second is shallow and far from it
        {
            "dents": [DENT | {"position_m": 5}, DENT | {"depth_mm": 10, "position_m": 30}],
            **{"tank_diameter_m": 19, "tank_height_m": 12, "density_kg_m3": 860, "fill_min_m": 1, "fill_max_m": 11},
            **{"cycles_per_year": 40, "youngs_modulus_mpa": 206000, "reduction_of_area": 0.5},
            **{"endurance_limit_mpa": 170, "stress_factor": 2, "cycle_factor": 10},
        },
        "k",
        pytest.approx(4.31, rel=0.05),
    ),
    "pipe-crack": (  # the verification's trunk line, by a separate solver with 200,000 paths
        {
            **{"depth_mm": 3, "depth_cov": 0.05, "half_length_mm": 5, "half_length_cov": 0.05},
            **{"diameter_mm": 1020, "wall_mm": 15, "wall_cov": 0.02, "orientation": "axial", "surface": "outer"},
            "bands": [{"std_mpa": 0.4, "cycles_per_hour": 20}, {"std_mpa": 0.2, "cycles_per_hour": 200}],
            **{"pressure_mpa": 7.4, "paris_c": 1e-11, "paris_m": 3, "toughness_mpa_sqrt_m": 150, "toughness_cov": 0.05},
            **{"critical_depth_ratio": 0.9, "reliability": 0.99},
        },
        "life_years",
        pytest.approx(108500 / 8766, rel=0.08),
    ),
    "sn-curve": (  # Eurocode 3: a range of 71 MPa at 2·10⁶ cycles, and a slope of 3 down to 5·10⁶
        {"weld_class": "ec3-71", "thickness_mm": 20, "partial_factor": 1},
        "knee_range_mpa",
        pytest.approx(71 * 0.4 ** (1 / 3), rel=0.002),
    ),
    "hardening-factor": (  # (1 − Δ)^(2 − 3Kt)
        {"kt": 2, "relative_layer": 0.1, "base_limit_mpa": 200},
        "kv",
        pytest.approx(0.9**-4),
    ),
    "variable-load": (  # Basquin's law
        {
            "blocks": [{"max_mpa": 200, "min_mpa": -200, "cycles": 1000}],
            "sn_curves": [{"r": -1, "limit_amplitude_mpa": 100, "slope": 5, "knee_cycles": 2000000}],
        },
        "life_blocks",
        pytest.approx(2e6 / 2**5 / 1000),
    ),
    "staircase": (  # Dixon and Mood, on the run-outs at 260, 280 and 280
        {"tests": [{"stress_mpa": stress, "failed": failed} for stress, failed in TESTS]},
        "mean_mpa",
        pytest.approx(260 + 20 * (2 / 3 + 1 / 2)),
    ),
    "spindle-preload": (  # a straight calibration
        {"calibration": [{"preload_n": 50 * n, "centroid_hz": 3000 + 200 * n} for n in (1, 2, 3)], "centroid_hz": 3300},
        "preload_n",
        pytest.approx(75),
    ),
}


@pytest.fixture(scope="module")
def phone(browser, server):
    context = browser.new_context(viewport={"width": 360, "height": HEIGHT}, has_touch=True, is_mobile=True)
    yield App(without_snapshot(context), server.url)
    context.close()


def fits(app):
    return app.page.evaluate("document.documentElement.scrollWidth") <= 360


def in_view(app, selector):
    return -1 < app.page.locator(selector).first.bounding_box()["y"] < HEIGHT / 2


def pause(app):
    """Until the form has followed the last entry, whether or not it is complete."""
    app.page.wait_for_selector("html:is([data-state=ready], [data-state=error])", timeout=PATIENCE_MS)


def enter(app, name, value):
    pause(app)
    control = app.field(name)
    if not control.is_visible():
        app.page.tap(f"details:has(#in-{name}) > summary")
    if isinstance(value, str | bool):
        control.select_option(str(value).lower())
    else:
        control.tap()
        app.page.keyboard.press("Control+A")
        app.page.keyboard.insert_text(str(value).replace(".", ","))
        control.blur()


def fill(app, method, inputs):
    for field in find_method(method).fields:
        if isinstance(field, Either):
            stated = [key for key, (_label, names) in field.options.items() if set(names) & set(inputs)]
            if stated:
                enter(app, field.name, stated[0])
        elif isinstance(rows := inputs.get(field.name), list):
            for number, row in enumerate(rows, 1):
                if field.card and number > 1:
                    app.field(f"{field.name}-add").tap()
                for column, cell in row.items():
                    enter(app, f"{field.name}-{number}-{column}", cell)
        elif field.name in inputs:
            enter(app, field.name, inputs[field.name])


@pytest.mark.parametrize("method", METHOD_IDS)
def test_from_an_empty_form_to_a_shared_report(phone, method):
    (inputs, name, expected), page = JOBS[method], phone.page
    phone.open()
    page.tap(f"[data-method={method}].card")
    page.select_option("#examples", "-")
    fill(phone, method, inputs)
    pause(phone)
    assert phone.state == "ready", phone.text("answer")
    assert phone.number(name) == expected and fits(phone)

    for part, shown in (("Working", "[data-region=working]"), ("Answer", ".sentence")):
        page.locator(".foot").get_by_role("button", name=part).tap()
        assert in_view(phone, f"#workspace {shown}")
        page.wait_for_selector(f".foot [data-live-current]:text-is('{part}')")

    page.get_by_role("button", name="Share").tap()
    phone.open(page.input_value("#shared-link").partition("#")[2])
    assert float(page.get_attribute(f".report [data-value={name}]", "data-number")) == expected
    assert page.locator(".report [data-recorded=same], .report .sketch").count() == 2
    assert fits(phone) and phone.errors == []


@pytest.mark.parametrize("method", ["variable-load", "sn-curve"])
def test_a_long_number_and_a_long_heading_are_shown_whole(phone, method):
    cut = """all => all.filter(each => each.scrollWidth > each.clientWidth).map(each => each.value ?? each.innerText)"""
    page = phone.open(method).prefer("language", "ru").page
    assert page.locator("input.number[value$='000000']").count()
    assert page.locator("input.number, .grid th").evaluate_all(cut) == [] and fits(phone)
    phone.prefer("language", "en")


def test_axe_finds_nothing_serious_on_a_phone(phone):
    assert serious(phone.open("pipe-crack")) == []


def test_a_warning_stands_under_the_answer_and_one_dent_is_open_at_a_time(phone):
    page = phone.open("tank-dent").page
    answer, checks = (page.locator(f"[data-region={name}]").bounding_box() for name in ("answer", "checks"))
    assert 0 < checks["y"] - answer["y"] - answer["height"] < 20
    assert phone.field("dents-1-depth_mm").is_visible() and not phone.field("dents-2-depth_mm").is_visible()
    page.locator("#in-dents-grid .listed button").first.tap()
    phone.settle()
    assert phone.field("dents-2-depth_mm").is_visible() and page.locator("#in-dents-grid .open .sketch").is_visible()
    assert page.eval_on_selector("#in-dents-grid", "grid => grid.scrollWidth <= grid.clientWidth")


def test_a_record_is_cropped_by_a_drag_compared_with_the_pinned_whole_and_undone(app):
    swings = [(100 if i < 500 else 200) * math.cos(math.pi * i) for i in range(1000)]
    page = app.open("variable-load").choose("loading", "history", state="error").page
    app.upload("history", "rig.csv", "\n".join(["Stress, MPa", *map(str, swings)]).encode()).click("Pin to compare")
    plot = page.locator("[data-crop]")
    plot.scroll_into_view_if_needed()
    box = plot.bounding_box()
    page.mouse.move(box["x"] + 0.4 * box["width"], box["y"] + 30)
    page.mouse.down()
    page.mouse.move(box["x"] - 5, box["y"] + 30, steps=3)
    page.mouse.up()
    assert app.settle().click("Crop").number("largest_range_mpa") == 200
    assert "Rows: 1000" in app.text("comparison")
    page.keyboard.press("Control+Z")
    assert app.settle().number("largest_range_mpa") == 400
    assert app.click("Unpin").text("comparison") == ""
