"""A case that began as an example becomes the user's own, and keeps what the form hides."""

from support.sound import taps


def test_an_own_recording_shows_what_is_still_the_examples_in_the_form_and_the_report(app):
    app.open("spindle-preload").upload("signal", "mine.wav", taps("wav"))
    assert "Still the example's: Centroids at known preloads" in app.text("answer")
    assert app.page.is_visible(".answer.warning") and app.page.input_value("#title") == ""
    assert app.page.is_visible("#in-calibration-field .example-tag")
    assert not app.page.is_visible("#in-signal-field .example-tag")

    app.click("Report").follow("#view-report")
    assert "Still the example's" in app.page.inner_text(".report .answer")
    assert "illustrative" not in app.page.inner_text(".report h1")

    app.back().click("Clear the example's values", state="error")
    assert app.field("calibration-1-preload_n").input_value() == "" and "mine.wav" in app.text("form")
    assert not app.page.is_visible(".example-tag")


def test_a_list_of_cracks_outlasts_one_crack_and_a_reload(app):
    app.open("pipe-crack").type("wall_mm", "", state="error").choose("defects", "list", state="error")
    app.upload("cracks", "run.csv", b"id,depth_mm,length_mm\nA7,3,20\nB2,4,25\n", state="error")
    app.choose("defects", "one", state="error").reload(state="error")
    assert app.page.is_visible("#in-depth_mm-field .example-tag")
    assert app.choose("defects", "list", state="error").field("cracks-2-id").input_value() == "B2"


def test_a_limit_of_the_earlier_notch_is_questioned_and_can_be_confirmed(app):
    app.open("hardening-factor").type("kt", "1.9")
    assert "the value is that of the earlier notch" in app.text("answer")
    app.click("Fatigue limit, untreated: it holds for this notch too")
    assert "earlier notch" not in app.text("answer")
