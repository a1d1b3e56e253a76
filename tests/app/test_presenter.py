"""The presenter leaves out what cannot have changed, and must never leave a region out of date."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest

from resurs_app.hosts import presenter as loop
from resurs_app.hosts.work import Threads
from resurs_app.views import regions
from resurs_app.views.plots.places import stand_in

STEPS = (
    {"type": "open", "fragment": "pipe-crack"},  # it shows a part of its result first
    {"type": "pin"},
    {"type": "set", "field": "depth_mm", "text": "x"},
    {"type": "set", "field": "depth_mm", "text": "2.5"},
    {"type": "dialog", "name": "share"},
    {"type": "undo"},
    {"type": "open", "fragment": "tank-dent"},
    {"type": "select", "row": 1},
    {"type": "settings", "locale": {"language": "ru"}, "dark": False, "base": "", "methods": ["tank-dent"]},
    {"type": "open", "fragment": ""},
)


@pytest.fixture
def presenter(monkeypatch):
    monkeypatch.setattr(loop, "PUBLISH_EVERY_S", -1)
    return loop.Presenter(Threads())


def run(presenter, *steps):
    async def serve():
        for number, step in enumerate(steps):
            presenter.receive({**step, "sender": "test", "number": number})
            await presenter.task

    with ThreadPoolExecutor(1) as thread:  # Playwright may have left a loop running in this one
        thread.submit(asyncio.run, serve()).result()


def test_every_publication_leaves_the_page_as_if_it_were_all_made_afresh(presenter):
    page, states = {}, set()

    def show(changed, status):
        page.update(changed)
        states.add((status["state"], status["stale"]))
        afresh = regions.inputs(presenter.tab) | ({} if status["stale"] else regions.results(presenter.tab, stand_in))
        assert {name: page[name] for name in afresh} == afresh

    presenter.show = show
    run(presenter, *STEPS)
    assert states == {("busy", True), ("busy", False), ("error", False), ("ready", False)}


def test_a_publication_with_no_news_draws_no_chart_again(presenter):
    drawn = []
    presenter.drawing = lambda chart: drawn.append(chart.id) or stand_in(chart)
    presenter.show = lambda changed, status: None
    run(presenter, STEPS[0])
    assert drawn
    drawn.clear()
    presenter.publish()
    assert not drawn and presenter.charts
