"""An edit outlives the page, whether or not Python has answered it."""

import random

import pytest

from support.browser import App

METHOD = "hardening-factor"
KV_AT_KT_2 = 0.88**-4  # (1 − Δ)^(2 − 3Kt)
# As in a long stretch of a calculation, Python takes no message until `carryOn` is called.
BUSY = """() => {
    const [held, take] = [[], self.onmessage]
    self.onmessage = message => held.push(message)
    self.carryOn = () => held.forEach((self.onmessage = take))
}"""


def busy(app):
    worker = app.page.workers[0]
    worker.evaluate(BUSY)
    return worker


def test_digit_typed_just_before_leaving_is_there_after_back_and_in_recent_work(app):
    app.open(METHOD).type("layer_mm", "1.2").field("kt").fill("2")
    assert app.back().field("kt").input_value() == "1.8"
    app.page.go_forward()
    app.page.wait_for_function("document.getElementById('in-kt').value === '2'")
    app.settle().field("kt").fill("3")
    assert app.open().follow("#recentWork a >> nth=0").field("kt").input_value() == "3"


def test_any_action_made_while_python_is_busy_is_saved_when_it_answers_after_the_user_has_left(app):
    app.open(METHOD).type("kt", "2").type("layer_mm", "1.9")
    worker = busy(app)
    app.page.click(".case-bar [data-act*=undo]")
    app.page.fill("#title", "Made while busy")
    app.page.click(".brand")
    app.page.wait_for_selector("#home:visible")
    worker.evaluate("carryOn()")
    app.page.wait_for_selector("#recentWork li:first-child:has-text('Made while busy')")
    assert app.settle().back().number("kv") == pytest.approx(KV_AT_KT_2)
    assert app.page.input_value("#title") == "Made while busy"


@pytest.mark.slow
def test_edits_that_python_never_saw_outlive_a_reload_and_the_tab_in_the_units_they_were_typed_in(visit):
    app = visit(service_workers="block").open(METHOD)
    busy(app)
    app.field("kt").fill("2")
    assert app.reload().number("kv") == pytest.approx(KV_AT_KT_2)

    app.prefer("length", "in")
    busy(app)
    app.field("layer_mm").fill("0.05")
    app.page.close()
    later = App(app.context, app.url).open().prefer("length", "mm")
    assert later.page.locator("#recentWork li").count() == 1
    later.follow("#recentWork a")
    assert (later.field("kt").input_value(), later.field("layer_mm").input_value()) == ("2", "1.27")
    assert later.open().page.locator("#recentWork li").count() == 1
    assert later.open(METHOD).field("kt").input_value() == "1.8"
    assert later.page.evaluate("Object.keys(localStorage).filter(key => key.includes('unanswered'))") == []


def test_help_has_a_way_back_to_the_case(app):
    app.open(METHOD).type("kt", "2").follow("header [data-message=help]")
    assert app.follow("#resume").number("kv") == pytest.approx(KV_AT_KT_2)


@pytest.mark.slow
def test_hurried_walk_away_and_back_ends_on_the_last_value_typed_and_its_own_result(app):
    chance, page = random.Random(24), app.open(METHOD).page
    ways = (
        "location.hash = 'help'; await moved(); history.back()",
        "location.hash = ''; await moved(); history.back()",
        "location.hash = 'staircase'; await moved(); history.back()",
        "location.hash = 'help'; await moved(); document.getElementById('resume').click(); return",
        "location.hash = 'help'; await moved(); await pause(); history.back()",
    )
    for _ in range(15):
        kt = chance.randrange(100, 250) / 100
        app.field("kt").fill(f"{kt:g}")
        page.evaluate(
            f"""async () => {{
                const moved = () => new Promise(done => addEventListener("hashchange", done, {{once: true}}))
                const pause = () => new Promise(done => setTimeout(done, {chance.choice((0, 20, 400))}))
                await pause(); {chance.choice(ways)}; await moved()
            }}"""
        )
        assert app.settle().field("kt").input_value() == f"{kt:g}"
        assert app.number("kv") == pytest.approx(0.88 ** (2 - 3 * kt))
