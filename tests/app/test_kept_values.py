"""What the form keeps behind another option is never lost, and never taken for an input."""

import json

import pytest

from resurs.core.inputs import Choice, Either
from resurs.core.validation import unused_inputs
from resurs.methods import METHOD_IDS, find_method
from resurs_app.state.tab import Tab
from support.tabs import act, checks, example, held, opened, reloaded, saved_and_opened

MEAN = {"diameter_mm": 10, "notch_radius_mm": 0.3, "kt": 2.7, "mean_residual_stress_mpa": -208}


@pytest.mark.parametrize("way", [reloaded, saved_and_opened])
def test_a_list_of_cracks_is_still_there_after_one_crack_and_a_reload(way):
    tab = Tab()
    tab.act({"type": "open", "fragment": "pipe-crack"})
    tab.act({"type": "paste", "table": "cracks", "text": "depth_mm,length_mm\n3,20\n4,25\n"})
    tab.act({"type": "set", "field": "defects", "text": "one"})
    tab.act({"type": "set", "field": "wall_mm", "text": ""})  # so that nothing is computed
    again = way(tab)
    assert "cracks" not in held(again).inputs and held(again).inputs["depth_mm"] == 5.5
    act(again, "set", field="defects", text="list")
    assert held(again).inputs["cracks"] == {"depth_mm": [3, 4], "length_mm": [20, 25]}
    assert held(again).origins["cracks"].kind == "paste"


def test_an_option_with_nothing_entered_yet_is_still_chosen_after_a_reload():
    tab = opened("hardened-shaft", **MEAN)
    act(tab, "set", field="source", text="means")
    assert reloaded(tab).open_case.draft.chosen["source"] == "means"


@pytest.mark.parametrize("method", METHOD_IDS)
def test_no_choice_in_the_form_loses_a_value_or_leaves_one_unused(method):
    declared = find_method(method)
    for start in (*declared.examples, "-"):
        tab = Tab()
        tab.act({"type": "open", "fragment": method})
        tab.act({"type": "example", "text": start})
        choices = [field for field in declared.fields if isinstance(field, Choice | Either)]
        values = {name: value for name, value in held(tab).inputs.items() if declared.input(name) not in choices}
        for field in choices:
            for option in list(field.options)[:4]:
                tab.act({"type": "set", "field": field.name, "text": option})
                assert not unused_inputs(declared, held(tab).inputs, tab.open_case.draft.chosen), (
                    start,
                    field.name,
                    option,
                )
                assert values.items() <= (held(tab).inputs | held(tab).kept).items()
        assert json.loads(tab.open_case.draft.to_json()).get("kept", {}) == held(tab).kept


def test_an_unused_input_that_a_file_states_is_a_warning_until_it_is_removed():
    tab = opened("hardened-shaft", **MEAN, pitch_mm=2)
    act(tab, "set", field="mean_residual_stress_mpa", text="-200")
    assert checks(tab)["unused-pitch_mm"] == checks(reloaded(tab))["unused-pitch_mm"] == "warning"
    act(tab, "offer", index=0, label="Remove what is not used")
    assert "pitch_mm" not in held(tab).inputs | held(tab).kept and "unused-pitch_mm" not in checks(tab)


def test_a_grade_chosen_before_turning_to_a_profile_gives_the_smooth_limit():
    tab = example("hardened-shaft")
    act(tab, "set", field="smooth_limit_mpa", text="")
    act(tab, "set", field="source", text="mean")
    act(tab, "material", text="45")
    tab = reloaded(tab)
    act(tab, "set", field="source", text="profile")
    assert held(tab).inputs["smooth_limit_mpa"] == pytest.approx((0.55 - 0.0001 * 598) * 598, abs=1)  # GOST 25.504
    assert tab.shelf.chosen(tab.open_case.draft) == "45" and "local" in checks(tab)
