"""Undo, the pinned result, cases carried between methods, and cropping."""

import pytest

from resurs import links
from resurs.core.result import Offer
from support.tabs import act, opened, words

MEAN = {"diameter_mm": 10, "notch_radius_mm": 0.3, "kt": 2.7, "mean_residual_stress_mpa": -208}


@pytest.fixture
def tab():
    return opened("hardened-shaft", **MEAN)


def inputs(tab):
    return tab.open_case.draft.case.inputs


def test_undo_takes_back_a_whole_typed_number_and_redo_brings_it_again(tab):
    for text in ("1", "12", "12,5"):
        act(tab, "set", field="diameter_mm", text=text)
    act(tab, "set", field="kt", text="3")
    act(tab, "undo")
    assert inputs(tab) == MEAN | {"diameter_mm": 12.5}
    act(tab, "undo")
    act(tab, "undo")
    assert links.decode(tab.fragment).inputs == MEAN
    act(tab, "redo")
    assert inputs(tab)["diameter_mm"] == 12.5
    act(tab, "set", field="kt", text="4")
    act(tab, "redo")
    assert inputs(tab)["kt"] == 4


def test_an_empty_form_and_a_cleared_table_can_be_undone(tab):
    act(tab, "example", text="-")
    act(tab, "undo")
    assert inputs(tab) == MEAN
    act(tab, "open", fragment="hardened-shaft")
    profile = inputs(tab)["profile"]
    act(tab, "clear", table="profile")
    act(tab, "undo")
    assert inputs(tab)["profile"] == profile


def test_pinned_result_stands_beside_the_next_with_the_inputs_that_differ(tab):
    act(tab, "pin")
    shown = words(act(tab, "set", field="mean_residual_stress_mpa", text="-104")["comparison"])
    assert "−50 %" in shown  # the gain is proportional to the mean stress
    differing = shown.partition("Inputs that differ")[2]
    assert "−208 MPa −104 MPa" in differing and "mm" not in differing
    act(tab, "restore-pinned")
    assert inputs(tab) == MEAN
    assert "Comparison" not in act(tab, "unpin")["comparison"]


def carry(tab):
    tab.open_case.result.offers[:] = [Offer("", {"base_limit_mpa": 77}, "hardened-shaft")]
    act(tab, "offer", index=0)


def test_a_carried_result_keeps_the_other_inputs_of_a_case_that_was_filled_in(tab):
    act(tab, "open", fragment="staircase")
    carry(tab)
    assert inputs(tab) == MEAN | {"base_limit_mpa": 77}
    assert links.decode(tab.fragment).origins["base_limit_mpa"].kind == "result"
    act(tab, "set", field="base_limit_mpa", text="80")
    assert links.decode(tab.fragment).origins == {}


def test_a_carried_result_inherits_nothing_from_an_example_or_an_earlier_visitor(tab):
    act(tab, "pin")
    act(tab, "forget")
    assert "Comparison" not in act(tab, "open", fragment="hardened-shaft")["comparison"]
    act(tab, "open", fragment="staircase")
    carry(tab)
    assert inputs(tab)["base_limit_mpa"] == 77 and "diameter_mm" not in inputs(tab)


def test_a_carried_result_does_not_bring_back_a_case_that_was_put_away_for_an_empty_form(tab):
    act(tab, "example", text="-")
    act(tab, "open", fragment="staircase")
    carry(tab)
    assert inputs(tab)["base_limit_mpa"] == 77 and "diameter_mm" not in inputs(tab)


def test_long_record_is_a_plot_that_can_be_cropped_and_uncropped():
    curves = [{"r": -1, "limit_amplitude_mpa": 60, "slope": 5, "knee_cycles": 2e6}]
    tab = opened("variable-load", sn_curves=curves, history=[{"stress_mpa": 0}, {"stress_mpa": 1}])
    samples = [(-1) ** i * (i % 97) for i in range(1, 1001)]
    content = "\n".join(["Stress, MPa", *map(str, samples)]).encode()
    act(tab, "table-file", table="history", name="rig.csv", content=content)
    form = act(tab, "accept")["form"]
    assert "rig.csv" in form and "Readings: 1000. From −96 to 96 MPa." in words(form)
    assert "in-history-1-stress_mpa" not in form
    act(tab, "crop-end", table="history", end=0, text="2000")
    assert "nothing was cropped" in act(tab, "crop", table="history")["notice"]
    act(tab, "crop-end", table="history", end=0, text="101")
    act(tab, "crop-end", table="history", end=1, text="400")
    act(tab, "crop", table="history")
    assert inputs(tab)["history"]["stress_mpa"] == samples[100:400]
    assert "Cropped to samples 101 – 400." in str(links.decode(tab.fragment).origins["history"].described())
    assert "in-history-1-stress_mpa" in act(tab, "toggle-rows", table="history")["form"]
    act(tab, "undo")
    assert inputs(tab)["history"]["stress_mpa"] == samples
