"""An action does what it seems to do."""

import csv
import datetime
import io
import json
import re

import openpyxl
import pytest

import resurs
from resurs import links
from resurs.cases.case import Case
from resurs.words.text import Locale, shown_in
from resurs_app.state.tab import Tab
from support.cases import rows, varied
from support.tabs import act, checks, example, held, opened, reloaded, words

LAYER = {"kt": 1.8, "base_limit_mpa": 200, "layer_mm": 1.2, "diameter_mm": 20}
MEAN = {"diameter_mm": 10, "notch_radius_mm": 1, "mean_residual_stress_mpa": -208, "poisson": 0.3}
DENTS = rows(
    "id depth_mm height_mm width_mm thickness_mm elevation_m",
    *((name, depth, 1000, 1000, 7, 2) for name, depth in (("slight", 10), ("deep", 30), ("middling", 20))),
)


@pytest.fixture
def tab():
    return opened("hardening-factor", **LAYER)


def layer(tab):
    return held(tab).inputs["layer_mm"]


def carry(tab, method):
    return act(tab, "offer", index=[offer.method for offer in tab.open_case.result.offers].index(method))


def test_saved_tables_and_the_report_start_with_the_worst_row():
    def saved(format):
        act(tab, "export", sheet="dents", format=format)
        if format == "csv":
            return [row[0] for row in csv.reader(io.StringIO(tab.download[1].decode("utf-8-sig")))][1:]
        return [row[0] for row in openpyxl.load_workbook(io.BytesIO(tab.download[1])).active.values][1:]

    tab = opened("tank-dent", **varied("tank-dent", dents=DENTS)["inputs"])
    assert saved("csv") == ["slight", "deep", "middling"]
    act(tab, "rank", key="result-dents")
    assert saved("csv") == saved("xlsx") == ["deep", "middling", "slight"]
    act(tab, "save-report")
    table = re.search(r'data-table="dents".*?</table>', tab.download[1].decode())[0]
    assert re.findall("deep|middling|slight", table) == ["deep", "middling", "slight"]


def test_a_table_saved_during_a_run_says_that_it_is_unfinished():
    tab = Tab()
    case = Case.from_dict(varied("tank-dent", dents=DENTS, solver="fe"))
    tab.act({"type": "open", "fragment": links.encode(case)})
    while tab.open_case.result is None:
        tab.open_case.calculation.advance()
    assert "Not all rows are solved" in act(tab, "cancel")["sheets"]
    assert "not finished" in act(tab, "export", sheet="dents", format="csv")["notice"]
    assert tab.download[0] == "dents-unfinished.csv"


@pytest.mark.parametrize("between", [{"type": "pin"}, {"type": "dialog", "name": "save"}, None])
def test_pinning_or_leaving_the_field_ends_a_step(tab, between):
    act(tab, "set", field="layer_mm", text="1.5", visit=1)
    if between:
        tab.act(between)
    act(tab, "set", field="layer_mm", text="2", visit=1 if between else 2)
    act(tab, "undo")
    assert layer(tab) == 1.5


def test_pin_pressed_before_the_result_is_there_pins_what_was_typed(tab):
    tab.act({"type": "set", "field": "layer_mm", "text": "1.5"})
    tab.act({"type": "pin"})
    shown = words(act(tab, "set", field="layer_mm", text="2")["comparison"])
    assert tab.pinned.calculation.outcome.values["kv"] == pytest.approx(0.85**-3.4) and "1.5 mm 2 mm" in shown


def test_the_history_outlives_the_report_and_follows_back_and_forward(tab):
    addresses = []
    for visit, text in enumerate(("1.3", "1.4", "1.5")):
        act(tab, "set", field="layer_mm", text=text, visit=visit)
        addresses.append(tab.fragment)
    act(tab, "dialog", name="report")
    dated = tab.fragment
    act(tab, "open", fragment="")
    act(tab, "open", fragment=dated)
    act(tab, "undo")
    assert layer(tab) == 1.4
    act(tab, "open", fragment=addresses[0])
    act(tab, "redo")
    assert layer(tab) == 1.4
    act(tab, "set", field="layer_mm", text="3")
    act(tab, "open", fragment=addresses[2])  # Redo has lost this state, but Back has not
    for expected in (1.4, 1.3, 1.2):
        act(tab, "undo")
        assert layer(tab) == expected


def test_undo_never_leads_into_another_case_or_an_earlier_visitors(tab):
    act(tab, "set", field="layer_mm", text="1.5")
    address = tab.fragment
    act(tab, "open", fragment=opened("hardening-factor", **LAYER | {"kt": 2}).fragment)
    assert not tab.history.past
    act(tab, "forget")
    act(tab, "open", fragment=address)
    assert not tab.history.past


@pytest.mark.parametrize("answered", [False, True])
def test_a_button_of_an_earlier_result_records_no_specimen(answered):
    tab = example("staircase", "new")
    press = {"type": "offer", "index": 0, "label": str(tab.open_case.result.offers[0].label)}
    tab.act(press)
    if answered:
        act(tab, "close")
    tab.act(press)
    assert held(tab).inputs["tests"]["failed"] == [True] and "nothing was done" in str(tab.notice)


def test_a_drag_on_a_chart_that_is_out_of_date_takes_back_no_edit():
    tab = example("tank-dent")
    tab.act({"type": "cell", "table": "dents", "row": 1, "column": "width_mm", "text": "950"})
    tab.act({"type": "drag", "chart": "nomogram", "x": 2.0, "y": 3.0})
    assert held(tab).inputs["dents"]["width_mm"][1] == 950


@pytest.mark.parametrize(("kv", "delta"), [(1.0, 0.15), (2.6, 0.15), (1.3, 0.03)])
def test_the_nomogram_changes_only_the_layer(tab, kv, delta):
    act(tab, "drag", chart="nomogram", x=kv, y=delta / 0.175)
    assert held(tab).inputs == LAYER | {"layer_mm": pytest.approx(10 * delta)}


def test_the_wanted_factor_is_drawn_and_a_drag_to_it_reaches_it():
    tab, needed = opened("hardening-factor", **LAYER, required_kv=1.6), 1 - 1.6 ** (-1 / 3.4)
    assert any("Wanted" in str(getattr(each, "label", "")) for each in tab.open_case.chart("nomogram").layers)
    act(tab, "drag", chart="nomogram", x=1.59, y=(needed - 0.002) / 0.175)
    assert checks(tab)["wanted"] == "ok" and layer(tab) == pytest.approx(10 * needed, abs=0.01)


def test_a_limit_of_the_earlier_notch_is_a_warning_until_it_is_given_again():
    def is_outdated(tab):
        return checks(tab).get("outdated-base_limit_mpa") == "warning"

    tab = opened("hardened-shaft", **MEAN, base_limit_mpa=100)
    shown = act(tab, "set", field="notch_radius_mm", text="2", visit=1)
    assert is_outdated(tab) and is_outdated(reloaded(tab)) and "that of the earlier notch" in words(shown["answer"])
    act(tab, "set", field="notch_radius_mm", text="1", visit=2)
    assert not is_outdated(tab) and not held(tab).origins
    for settle in ({"kind": "set", "text": "120"}, {"kind": "confirm"}):
        act(tab, "set", field="diameter_mm", text=str(held(tab).inputs["diameter_mm"] + 1))
        assert is_outdated(tab)
        act(tab, field="base_limit_mpa", **settle)
        assert not is_outdated(tab)


def test_a_typed_kt_and_mean_stress_are_bound_to_their_notch_and_a_limit_to_its_kt(tab):
    act(tab, "set", field="kt", text="1.2")
    assert checks(tab)["outdated-base_limit_mpa"] == "warning"
    shaft = opened("hardened-shaft", **MEAN, kt=2, base_limit_mpa=100)
    for name, text, left in (
        ("notch_radius_mm", "2", 3),
        ("base_limit_mpa", "120", 2),
        ("kt", "1.6", 1),
        ("mean_residual_stress_mpa", "-150", 0),
    ):
        act(shaft, "set", field=name, text=text)
        assert sum(id.startswith("outdated") for id in checks(shaft)) == left


def test_a_notch_entered_after_its_limit_is_no_change_of_notch():
    tab = opened("hardened-shaft", mean_residual_stress_mpa=-208, poisson=0.3, base_limit_mpa=100)
    for name, text in (
        ("diameter_mm", "1"),
        ("diameter_mm", "10"),
        ("notch_radius_mm", "1"),
        ("notch_radius_mm", "1.2"),
    ):
        act(tab, "set", field=name, text=text)
    assert not held(tab).origins


def test_what_is_said_of_a_carried_number_goes_when_that_number_is_retyped():
    def said(tab):
        return str(held(tab).origins["sn_curves"].described())

    tab = example("hardening-factor")
    carry(tab, "variable-load")
    tab = reloaded(tab)
    act(tab, "cell", table="sn_curves", row=0, column="knee_cycles", text="3e6")
    act(tab, "cell", table="sn_curves", row=1, column="slope", text="8")
    assert "Kravchuk's estimate" in said(tab)
    act(tab, "cell", table="sn_curves", row=0, column="slope", text="8")
    assert "estimate" not in said(tab) and "no allowance for scatter" in said(tab)

    tab = example("sn-curve", "shaft")
    carry(tab, "variable-load")
    assert "an estimate from the tensile strength" in said(tab)
    act(tab, "cell", table="sn_curves", row=0, column="limit_amplitude_mpa", text="140")
    assert not held(tab).origins["sn_curves"].cautions


def test_notes_made_in_russian_are_read_in_english():
    with shown_in(Locale("ru")):
        tab = example("staircase")
        carry(tab, "variable-load")
        act(tab, "material", text="45")
        act(tab, "table-file", table="history", name="rig.csv", content=b"Stress, ksi\n1\n20\n-5\n12\n")
        address = tab.fragment
    shown = act(Tab(), "open", fragment=address)
    text = words(shown["form"] + shown["wide"])
    assert not re.search("[а-я]", text) and all(part in text for part in ("Kravchuk", "Steel 45", "from ksi"))


def test_a_changed_case_is_shared_with_todays_date_and_an_unchanged_one_with_its_own(tab):
    act(tab, "case-file", name="old.json", content=json.dumps(held(tab).to_dict() | {"date": "2020-01-02"}).encode())
    act(tab, "dialog", name="share")
    assert held(tab).details["date"] == "2020-01-02"
    act(tab, "set", field="layer_mm", text="1.5")
    act(tab, "dialog", name="share")
    assert held(tab).details["date"] == datetime.date.today().isoformat()


def test_a_limit_is_carried_though_the_wanted_one_is_missed_and_else_the_page_says_why(tab):
    assert "under variable load" in act(tab, "set", field="required_kv", text="2.5")["answer"]
    assert checks(tab)["wanted"] == "fail"
    missed = resurs.run(varied("hardened-shaft", "shoulder", wanted_limit_mpa=400))
    assert missed.status == "fail" and [offer.method for offer in missed.offers] == ["variable-load"]
    shaft = opened("hardened-shaft", **MEAN, kt=2)
    assert "give the untreated fatigue limit" in act(shaft, "close")["answer"]
    assert "while a check fails" in act(shaft, "set", field="kt", text="9")["answer"]


def own_materials(tab, **properties):
    return act(tab, "own-materials", text=json.dumps([{"name": "Heat 7", "properties": properties}]))


def test_a_material_with_an_impossible_constant_cannot_be_kept():
    form = act(opened("hardened-shaft", **MEAN), "set", field="yield_strength_mpa", text="-5")["form"]
    assert re.search('<button[^>]*id="own-keep"[^>]* disabled', form)
    assert "Correct these before keeping the material: Yield strength." in form


def test_keeping_under_a_name_in_use_shows_both_and_asks():
    tab = opened("hardened-shaft", **MEAN, yield_strength_mpa=500)
    own_materials(tab, yield_strength_mpa=345, paris_m=3)
    asked = words(act(tab, "ask-material", text="Heat 7")["dialog"])
    assert "Yield strength 345 MPa 500 MPa" in asked and "Add these values to it Replace it Cancel" in asked


def test_an_own_material_is_listed_even_where_it_has_nothing_to_give():
    form = own_materials(example("variable-load"), charpy_energy_j=40)["form"]
    assert "Heat 7 (has no constant for this form)" in form and "in every method" not in form
