"""First and repeat visits, beside the last release. With `slow`, at a quarter of the CPU and 10 Mbit/s.

Each visit is a newly started browser with a profile on disk, as on an inspector's phone the next day.
With `quick`, it visits the examples only, and once.
"""

import json
import statistics
import sys
import tempfile
from contextlib import nullcontext
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import Playwright, sync_playwright

from resurs.methods import METHOD_IDS
from support.browser import PATIENCE_MS, App, Server, launch, system_chromium
from support.release import RELEASE, in_history, released_site
from support.timing import memory, served_site, slowed

SLOW = "slow" in sys.argv
QUICK = "quick" in sys.argv
ROUNDS = 1 if SLOW or QUICK else 5
METHODS = ("tank-dent", "hardened-shaft")  # the second needs SciPy
# The page notes when there is first a value to read, when the answer is this device's own, and when the plots are live.
_NOTE_TIMES = """
new MutationObserver(() => {
    const {state} = document.documentElement.dataset, now = performance.now()
    if (document.querySelector(".tile")?.checkVisibility()) window.shownAt ??= now
    if (state === "ready") window.readyAt ??= now
    const pictures = document.querySelector(".dashboard:not([data-plots]) #workspace:not([hidden])")
    if (state === "ready" && !pictures) window.liveAt ??= now
}).observe(document, {subtree: true, childList: true, attributeFilter: ["data-state", "data-plots", "hidden"]})
"""
_ALL_KEPT = "html[data-offline=ready]:is([data-snapshot=ready], :not([data-start]))"  # the release makes no snapshot


class Visit(NamedTuple):
    shown: float
    ready: float
    live: float
    megabytes: float


def visit(playwright: Playwright, profile: str, server: Server, fragment: str) -> Visit:
    with playwright.chromium.launch_persistent_context(profile, executable_path=system_chromium()) as context:
        context.add_init_script(_NOTE_TIMES)
        app = App(context, server.url)
        app.page.goto(server.url + "sw.js")  # so that the tab's process exists, to be slowed
        server.bytes_sent, server.bits_per_second = 0, 10e6 if SLOW else None
        with slowed(context.browser, 4) if SLOW else nullcontext():
            app.page.goto(f"{server.url}#{fragment}")
            app.page.wait_for_function("window.readyAt", polling=50, timeout=PATIENCE_MS)
            megabytes = server.bytes_sent / 1e6
            times = app.settle().page.evaluate("[window.shownAt ?? readyAt, readyAt, liveAt]")
        server.bits_per_second = None
        app.page.wait_for_selector(_ALL_KEPT, timeout=PATIENCE_MS)
        return Visit(*(time / 1000 for time in times), megabytes)


def first_and_repeat(playwright: Playwright, server: Server, fragment: str) -> list[Visit]:
    with tempfile.TemporaryDirectory() as profile:
        return [visit(playwright, profile, server, fragment) for _ in range(2)]


def median(visits: tuple[Visit, ...]) -> Visit:
    return Visit(*map(statistics.median, zip(*visits, strict=True)))


def ratios(now: tuple[Visit, ...], then: tuple[Visit, ...]) -> str:
    """Round by round, since a shared machine's speed drifts."""
    each = sorted(ours.ready / theirs.ready for ours, theirs in zip(now, then, strict=True))
    return f"{statistics.median(each):5.2f} ({each[0]:.2f}–{each[-1]:.2f})"


def pages() -> dict[str, str]:
    """The links are of format 1, which both builds open."""
    links = json.loads((Path(__file__).parents[1] / "tests/formats/1/links.json").read_text())
    reports = {f"linked {method} report": links[method]["report"] for method in METHODS}
    return {method: method for method in METHODS} | ({} if QUICK else reports)


if not in_history():
    sys.exit(f"This needs commit {RELEASE} in the git history, to compare with.")
with served_site() as built, tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
    released = Server(released_site(Path(folder)))
    print(f"Median seconds of {ROUNDS}.{'':26}shown  ready  plots     MB | {RELEASE}: ready     MB | ratio")
    for name, fragment in pages().items():
        rounds = [
            [*first_and_repeat(playwright, built, fragment), *first_and_repeat(playwright, released, fragment)]
            for _ in range(ROUNDS)
        ]
        first, repeat, first_then, repeat_then = zip(*rounds, strict=True)
        for kind, now, then in (("first", first, first_then), ("repeat", repeat, repeat_then)):
            ours = "".join(f"{figure:7.2f}" for figure in median(now))
            theirs = f"{median(then).ready:14.2f}{median(then).megabytes:7.2f}"
            print(f"{name + ', ' + kind:43}{ours} | {theirs} | {ratios(now, then)}", flush=True)
    released.stop()
    if not SLOW:
        built.bytes_sent = 0
        app = App(launch(playwright).new_context(), built.url).open()
        app.page.wait_for_selector(_ALL_KEPT, timeout=PATIENCE_MS)
        stored = app.page.evaluate("navigator.storage.estimate().then(estimate => estimate.usage)")
        print(f"Transferred in all: {built.bytes_sent / 1e6:.1f} MB. Kept on the device: {stored / 1e6:.0f} MB")
        app.reload()
        for method in METHOD_IDS:
            app.open(method)
        print(f"Memory after all the examples: {memory(app)}")
