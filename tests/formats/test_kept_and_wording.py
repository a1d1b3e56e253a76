"""What a case holds besides its inputs: the values that the form keeps, and the wording of its notes."""

import json

import pytest

import resurs
from resurs import links
from resurs.cases.case import Case
from resurs.cases.origins import Origin
from resurs.words.text import Locale, _, joined, shown_in
from resurs.words.units import Quantity
from support.cases import case, refusal, rows

MEAN = case("hardened-shaft", diameter_mm=10, notch_radius_mm=0.3, kt=2.7, mean_residual_stress_mpa=-208)
KEPT = {"profile": rows("depth_mm stress_mpa", *((i / 100, i - 300) for i in range(40))), "profile_of": "part"}
WRITTEN = MEAN | {
    "kept": KEPT,
    "origins": {
        "kt": {"kind": "typed", "given_for": {"notch": "semicircle", "notch_radius_mm": 0.3}},
        "profile_of": {"kind": "example", "name": "treatments"},
        "profile": {
            "kind": "file",
            "name": "xrd.csv",
            "notes": ["Cropped to 25.4\u00a0mm."],
            "wording": {"Cropped to 25.4\u00a0mm.": ["Cropped to {stretch}.", {"stretch": [25.4, "mm", 3]}]},
        },
    },
}


def with_note(note, **more):
    return Case.from_dict(MEAN | {"origins": {"kt": {"kind": "paste", "notes": [note], **more}}}).origins["kt"]


def test_a_file_and_a_link_hold_it_whole_and_it_changes_no_result():
    opened = Case.from_dict(WRITTEN)
    assert json.loads(opened.to_json()) == links.decode(links.encode(opened)).to_dict() == WRITTEN
    assert resurs.run(WRITTEN).to_dict() == resurs.run(MEAN).to_dict()


def test_a_report_gives_away_nothing_that_the_form_keeps_out_of_sight():
    shared, _recorded = links.decode_report(links.encode_report(Case.from_dict(WRITTEN), resurs.run(WRITTEN)))
    assert shared.kept == {} and list(shared.origins) == ["kt"]


@pytest.mark.parametrize(
    ("kept", "named"), [([], "kept"), ({"kt": 2}, "kt"), ({"source": "guess"}, "source"), ({"radius": 1}, "radius")]
)
def test_what_is_kept_is_checked_like_an_input(kept, named):
    assert refusal(MEAN | {"kept": kept}) == [(named, None, None)]


def test_a_note_saved_in_one_language_is_read_in_another_and_in_the_readers_units():
    note = joined([_("Cropped to {stretch}.", stretch=Quantity(25.4, "mm")), _("Pasted.")])
    made = Case.from_dict(MEAN)
    made.origins["kt"] = Origin("result", _("Hardened shaft"), (note, _("The median curve.")))
    with shown_in(Locale("ru")):
        link, russian = links.encode(made), str(made.origins["kt"].described())
    origin = links.decode(link).origins["kt"]
    with shown_in(Locale(length="in")):
        expected = "From the result of “Hardened shaft”. Cropped to 1\u00a0in. Pasted. The median curve."
        assert str(origin.described()) == expected
    with shown_in(Locale("ru")):
        assert str(origin.described()) == russian and "25,4" in russian


@pytest.mark.parametrize("note", ["{a.b} {0} {", "x_(a) <b>", "", "Строка 5"])
def test_a_note_with_no_wording_stays_as_it_was_written(note):
    assert list(map(str, with_note(note).notes)) == [note]


@pytest.mark.parametrize("wrong", [["Other words.", {}], ["{a.real}", {"a": "x"}], ["{a}", {}], [1e999, "mm", 3], 5])
def test_a_wording_that_does_not_give_the_note_is_ignored(wrong):
    assert with_note("Row 2.", wording={"Row 2.": wrong}).notes == ("Row 2.",)
