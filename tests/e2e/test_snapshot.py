"""The quick start. One visit makes the snapshot, since that takes seconds, and the later ones try it."""

import pytest

import resurs
from resurs import links
from resurs.cases.case import Case
from support.browser import PATIENCE_MS, App

SECRET = "Customer-4711"
# Runs `work` on each entry of the snapshot's cache whose name holds `part`, and stores what it returns, if anything.
WITH_ENTRIES = """async ([part, work]) => {
    const cache = await caches.open((await caches.keys()).find(name => name.includes("snapshot")))
    const keys = (await cache.keys()).filter(request => request.url.includes(`snapshot/${part}`))
    return Promise.all(keys.map(async key => {
        const [answer, changed] = await (0, eval)(work)(await cache.match(key))
        if (changed) await cache.put(key, new Response(changed))
        return answer
    }))
}"""
COPY = """async ([from, to]) => {
    const [source, target] = await Promise.all([from, to].map(name => caches.open(name)))
    for (const key of await source.keys()) await target.put(key, await source.match(key))
}"""
FLIP_A_BIT = "async kept => { const bytes = await kept.bytes(); bytes[3e6] ^= 1; return [0, bytes] }"
DOUBTS = {
    "memory/0": FLIP_A_BIT,
    "files": FLIP_A_BIT,
    "record": "kept => kept.json().then(was => (was.snapshot.proof += 0, [0, JSON.stringify(was)]))",
}


def report(method):
    return links.encode_report(Case.from_dict(resurs.example(method)), resurs.run(resurs.example(method)))


@pytest.mark.slow
def test_repeat_visit_starts_from_a_snapshot_that_holds_no_case_and_any_doubt_starts_it_afresh(visit, own_server):
    case = Case.from_dict(resurs.example("hardened-shaft") | {"title": SECRET})
    first = visit(own_server.url, snapshot=True).open(links.encode(case))
    ordinary = first.number("gain_mpa")
    assert first.page.get_attribute("html", "data-start") == "ordinary"
    first.page.wait_for_selector("html[data-snapshot]", timeout=PATIENCE_MS)
    assert first.page.get_attribute("html", "data-snapshot") == "ready"
    search = f"kept => kept.text().then(text => [['{SECRET}', 'gain_mpa'].map(word => text.includes(word))])"
    secret, harmless = zip(*first.page.evaluate(WITH_ENTRIES, ["", search]), strict=True)
    assert any(harmless) and not any(secret)
    cache = f"resurs snapshot {own_server.url}"
    first.page.evaluate(COPY, [cache, "sound"])

    own_server.stop()
    assert first.reload().page.get_attribute("html", "data-start") == "snapshot"
    assert first.number("gain_mpa") == ordinary and first.page.locator(".chart canvas").count()
    assert first.type("diameter_mm", "20").number("section_diameter_mm") == pytest.approx(19.4)
    assert first.open("tank-dent").download("Save xlsx").read(2) == b"PK"  # a pack that the snapshot lacks
    assert all("ERR_CONNECTION_REFUSED" in error for error in first.errors)

    for name, spoil in DOUBTS.items():
        first.page.evaluate(COPY, ["sound", cache])
        assert len(first.page.evaluate(WITH_ENTRIES, [name, spoil])) == 1
        later = App(first.context, own_server.url).open(report("hardening-factor"))
        assert later.page.get_attribute("html", "data-start") == "ordinary"
        assert later.page.is_visible("[data-recorded=same]")
        later.page.close()
