"""An example's values never pass for the user's own."""

import pytest

import resurs
from resurs import links
from resurs.cases.case import Case
from resurs.core.inputs import Number, Table
from resurs.display import qr, report
from resurs.methods import METHOD_IDS, find_method
from resurs.words.text import Locale, shown_in
from resurs_app.state.tab import Tab
from support.sound import taps
from support.tabs import act, checks, example, held, reloaded, saved_and_opened, words

DENTS = "depth_mm,height_mm,width_mm,thickness_mm,elevation_m\n12,900,900,7,2\n"


def marked(tab):
    return {name for name, origin in held(tab).origins.items() if origin.kind == "example"} & set(held(tab).inputs)


@pytest.fixture
def tank():
    tab = example("tank-dent")
    act(tab, "paste", table="dents", text=DENTS)
    return tab


def test_an_untouched_example_is_not_marked_and_keeps_its_title():
    tab = example("tank-dent")
    shown = act(tab, "dialog", name="share")
    assert "example-tag" not in shown["form"] and "example" not in checks(tab) and not held(tab).origins
    assert "five dents" in held(tab).details["title"]


def test_an_own_recording_is_not_read_silently_against_the_examples_calibration():
    tab = example("spindle-preload")
    shown = act(tab, "table-file", table="signal", name="mine.wav", content=taps("wav"))
    assert checks(tab)["example"] == "warning" and "title" not in held(tab).details
    assert "Still the example's: Centroids at known preloads" in words(shown["answer"])
    assert "calibration" in marked(tab) and "signal" not in marked(tab)


def test_an_own_centroid_is_not_either():
    tab = example("spindle-preload")
    act(tab, "set", field="source", text="centroid")
    act(tab, "set", field="centroid_hz", text="3700")
    assert checks(tab)["example"] == "warning"


@pytest.mark.parametrize("way", [reloaded, saved_and_opened])
def test_the_marks_survive(tank, way):
    again = way(tank)
    assert marked(again) == marked(tank) >= {"tank_diameter_m", "density_kg_m3", "youngs_modulus_mpa"}
    assert checks(again)["example"] == "warning"


def test_a_shared_report_names_them_and_is_not_headed_as_the_example(tank):
    case, _recorded = links.decode_report(links.encode_report(held(tank), tank.open_case.result))
    page = words(resurs.run(case.to_dict()).report())
    assert "five dents" not in page and "Still the example's: " in page and "From the example." in page
    assert report.title(case) == str(find_method("tank-dent").title)


def test_no_qr_code_of_the_inputs_leaves_the_marks_out(tank):
    for fragment, _caption in qr._fragments(held(tank), tank.open_case.result):
        if fragment.startswith("report/"):
            assert links.decode_report(fragment)[0].origins["density_kg_m3"].kind == "example"


def test_clearing_leaves_the_users_values_alone_and_can_be_undone(tank):
    act(tank, "set", field="tank_diameter_m", text="19")  # the example's number, but now given by the user
    before = dict(held(tank).inputs)
    act(tank, "clear-example")
    assert set(held(tank).inputs) - {"solver"} <= {"dents", "tank_diameter_m", "stress_factor", "cycle_factor"}
    assert held(tank).inputs["dents"] == before["dents"] and held(tank).inputs["tank_diameter_m"] == 19
    act(tank, "undo")
    assert held(tank).inputs == before and "density_kg_m3" in marked(tank)


def test_values_taken_as_the_users_own_are_no_longer_a_warning(tank):
    before = dict(held(tank).inputs)
    act(tank, "adopt-example")
    act(tank, "set", field="cycles_done", text="10")
    assert held(tank).inputs == before | {"cycles_done": 10} and not marked(tank) and "example" not in checks(tank)


def test_a_limit_carried_into_a_touched_example_leaves_the_rest_marked():
    tab = example("hardening-factor")
    act(tab, "set", field="layer_mm", text="1.3")
    act(tab, "open", fragment="staircase")
    offers = [offer.method for offer in tab.open_case.result.offers]
    act(tab, "offer", index=offers.index("hardening-factor"))
    assert checks(tab)["example"] == "warning" and {"kt", "ultimate_strength_mpa"} <= marked(tab)
    assert not {"layer_mm", "base_limit_mpa"} & marked(tab)
    shown = act(tab, "offer", index=0)
    assert "rests on values of a worked example" in words(shown["form"] + shown["wide"])


def test_trying_a_number_or_two_is_said_in_the_answer_but_is_no_warning():
    tab = example("hardening-factor")
    for name, text, status in (
        ("layer_mm", "1.3", "info"),
        ("knee_cycles", "3e6", "info"),
        ("diameter_mm", "21", "warning"),
    ):
        assert "Still the example's" in words(act(tab, "set", field=name, text=text)["answer"])
        assert checks(tab)["example"] == status and "title" not in held(tab).details


def test_a_table_is_the_examples_while_it_has_its_rows_and_clearing_spares_what_was_typed():
    tab = example("staircase")
    next_stress = tab.open_case.result.values["next_stress_mpa"]
    act(tab, "offer", index=0)
    assert checks(tab)["example"] == "warning"
    act(tab, "clear-example")
    assert held(tab).inputs["tests"] == {"stress_mpa": [next_stress], "failed": [True]} and not marked(tab)

    tab = example("spindle-preload", "published-calibration")
    for row in range(9):
        assert row == 0 or "calibration" in marked(tab)
        act(tab, "cell", table="calibration", row=row, column="preload_n", text=str(10 * row + 5))
        act(tab, "cell", table="calibration", row=row, column="centroid_hz", text=str(3000 + 100 * row))
    assert "calibration" not in marked(tab)


def test_a_file_of_an_example_is_recognised_in_either_language_and_a_title_of_ones_own_stays():
    with shown_in(Locale("ru")):
        content = Case.from_dict(resurs.example("hardening-factor")).to_json().encode()
    tab = Tab()
    act(tab, "case-file", name="example.json", content=content)
    act(tab, "detail", key="title", text="Axle 7")
    act(tab, "set", field="layer_mm", text="1.3")
    assert held(tab).details == {"title": "Axle 7"} and "kt" in marked(tab)


@pytest.mark.parametrize("method", METHOD_IDS)
def test_every_example_can_be_cleared_of_all_its_numbers(method):
    for name in find_method(method).examples:
        tab = Tab()
        for action in ({"type": "open", "fragment": method}, {"type": "example", "text": name}):
            tab.act(action)
        tab.act({"type": "clear-example"})
        left = [tab.open_case.draft.method.input(name) for name in held(tab).inputs]
        data = [f.name for f in left if isinstance(f, Number | Table) and held(tab).inputs[f.name] != f.default]
        assert not data and not held(tab).details and not held(tab).origins
