import os
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from resurs_cli.site.build import build
from support.browser import App, Server, launch, without_snapshot
from support.sound import taps


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """A fresh build, or the one in the folder that $RESURS_SITE names."""
    if built := os.environ.get("RESURS_SITE"):
        return Path(built).resolve()
    folder = tmp_path_factory.mktemp("site")
    build(folder)
    return folder


@pytest.fixture(scope="session")
def server(site):
    running = Server(site)
    yield running
    running.stop()


@pytest.fixture
def own_server(site):
    """A server that the test may break or stop."""
    running = Server(site)
    yield running
    running.stop()


@pytest.fixture(scope="session")
def browser(tmp_path_factory):
    heard = tmp_path_factory.mktemp("microphone") / "taps.wav"
    heard.write_bytes(taps("wav"))
    microphone = "--use-fake-device-for-media-stream", f"--use-file-for-fake-audio-capture={heard}"
    with sync_playwright() as playwright:
        # lab.test is this machine under a name that browsers do not trust, as on a lab network.
        yield launch(playwright, "--host-resolver-rules=MAP lab.test 127.0.0.1", "--no-proxy-server", *microphone)


@pytest.fixture(scope="session")
def _running_app(browser, server):
    return App(browser.new_context(viewport={"width": 1280, "height": 900}), server.url)


@pytest.fixture
def app(_running_app):
    """One tab for many tests, since Python takes seconds to start. No test may log an error or leave the site."""
    _running_app.errors.clear()
    _running_app.page.set_viewport_size({"width": 1280, "height": 900})
    yield _running_app
    assert _running_app.errors == []
    assert _running_app.outside_requests() == []


@pytest.fixture
def visit(browser, server):
    """Makes tabs, each in a new browser context."""
    apps = []

    def new_app(url=server.url, query="", snapshot=False, **options):
        context = browser.new_context(**options)
        apps.append(App(context if snapshot else without_snapshot(context), url, query))
        return apps[-1]

    yield new_app
    for made in apps:
        made.context.close()
        assert made.outside_requests() == []


@pytest.fixture
def phone(app):
    """The running tab as a phone. It gives a function that draws fingers along their paths, from start to end."""
    session = app.context.new_cdp_session(app.page)
    session.send("Emulation.setTouchEmulationEnabled", {"enabled": True, "maxTouchPoints": 2})
    app.page.set_viewport_size({"width": 360, "height": 740})

    def touch(*paths):
        for step in range(9):
            share = min(step / 6, 1)  # the fingers rest before they lift, or the page would fling on
            points = [{"x": x + (to_x - x) * share, "y": y + (to_y - y) * share} for (x, y), (to_x, to_y) in paths]
            session.send(
                "Input.dispatchTouchEvent", {"type": "touchMove" if step else "touchStart", "touchPoints": points}
            )
        app.page.wait_for_timeout(150)
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    yield touch
    session.send("Emulation.setTouchEmulationEnabled", {"enabled": False})
    app.page.set_viewport_size({"width": 1280, "height": 900})
