import hashlib
import json
import random
import shutil
from urllib.parse import urljoin

import pytest

import resurs
from resurs import links
from resurs.cases.case import Case
from resurs.methods import METHOD_IDS
from resurs_cli.serve import SiteHandler
from support.browser import PATIENCE_MS, App, Server
from support.records import record_in
from support.release import RELEASES, in_history, released_site

EXAMPLE = resurs.example("hardening-factor")
REPORT = links.encode_report(Case.from_dict(EXAMPLE), resurs.run(EXAMPLE))
SUMMARY = next(links.summaries(Case.from_dict(EXAMPLE), resurs.run(EXAMPLE)))  # a page that needs no Python


def test_after_one_visit_everything_works_with_the_server_gone(visit, own_server):
    app = visit(own_server.url).open().wait_until_offline_ready()
    assert "Ready for offline use" in app.page.inner_text("footer")
    own_server.stop()
    assert app.open("hardened-shaft").number("gain_mpa") > 0  # SciPy, in the tab that was first opened

    example = resurs.example("tank-dent")
    second = App(app.context, own_server.url, "index.html?lang=ru")
    second.open(links.encode_report(Case.from_dict(example), resurs.run(example)))
    assert "Исходные данные" in second.page.inner_text(".report")
    for method in METHOD_IDS:
        assert second.open(method).page.locator("[data-number]").count()
    assert second.open("tank-dent").download("Сохранить xlsx").read(2) == b"PK"
    assert "Справка" in second.open("help").page.inner_text("#help")
    assert app.type("diameter_mm", "20").number("section_diameter_mm") == pytest.approx(19.4)


def test_site_can_be_installed(app):
    devtools = app.open().wait_until_offline_ready().context.new_cdp_session(app.page)
    manifest = devtools.send("Page.getAppManifest")
    assert manifest["errors"] == [] and json.loads(manifest["data"])["display"] == "standalone"
    icons = [icon["src"] for icon in json.loads(manifest["data"])["icons"]]
    icons = [urljoin(manifest["url"], icon) for icon in icons]
    assert manifest["manifest"]["startUrl"] == manifest["manifest"]["scope"] == app.url
    widths = (
        "paths => Promise.all(paths.map(async p => (await createImageBitmap(await (await fetch(p)).blob())).width))"
    )
    assert app.page.evaluate(widths, icons) == [192, 512]


def next_version(site, folder):
    """The site with two files changed."""
    shutil.copytree(site, folder)
    listing = json.loads((folder / "resurs-site.json").read_text())
    page = (folder / "index.html").read_text(encoding="utf-8").replace(listing["build"], "next")
    changed = {"index.html": page.replace(f"Resurs {resurs.__version__}", "Resurs 9.9"), "licences.txt": "changed"}
    for name, text in changed.items():
        (folder / name).write_bytes(text.encode())
        listing["files"][name] = hashlib.sha256(text.encode()).hexdigest()
    (folder / "resurs-site.json").write_text(json.dumps(listing | {"build": "next", "version": "9.9"}))
    return folder


@pytest.mark.slow
def test_update_takes_over_only_when_whole_and_agreed(visit, own_server, site, tmp_path):
    app = visit(own_server.url).open("staircase").wait_until_offline_ready()
    own_server.folder, own_server.broken = next_version(site, tmp_path / "next"), {"licences"}
    own_server.requests.clear()
    with app.page.expect_response(lambda response: "licences" in response.url):
        app.page.evaluate("dispatchEvent(new Event('online'))")
    with app.page.expect_response(lambda response: "licences" in response.url, timeout=120_000):
        app.reload()
    assert "9.9" not in app.page.inner_text("body") and app.number("mean_mpa") > 0

    own_server.broken.clear()
    app.page.evaluate("dispatchEvent(new Event('online'))")
    app.page.wait_for_selector("#toast-update")
    fetched = [path.rsplit("/", 1)[1] for path in own_server.requests]
    assert set(fetched) - {"sw.js"} == {"resurs-site.json", "index.html", "licences.txt"}
    assert fetched.count("index.html") == 1

    app.page.close()  # closing every tab is no agreement
    own_server.stop()
    later = App(app.context, own_server.url).open("hardening-factor").type("kt", "2")
    assert "9.9" not in later.page.inner_text("footer")
    with later.page.expect_navigation():
        later.page.click("text=Update now")
    assert "Resurs 9.9" in later.settle().page.inner_text("footer")
    assert later.field("kt").input_value() == "2"


@pytest.mark.slow
def test_plain_http_on_a_lab_network_runs_without_a_service_worker(visit, server):
    app = visit(server.url.replace("127.0.0.1", "lab.test")).open("hardening-factor").type("kt", "1")
    assert app.page.evaluate("isSecureContext") is False
    assert app.number("kv") == pytest.approx(1 / 0.88)
    assert "https" in app.page.inner_text("#offline")
    app.click("Share").click("Copy the link")
    assert app.errors == []


def test_opened_as_a_file_it_says_what_to_do(visit, site):
    app = visit(site.as_uri() + "/", "index.html").open(state="error")
    assert "python3 -m http.server" in app.page.inner_text("#from-file")


@pytest.mark.slow
def test_host_that_knows_only_html_and_js_serves_it_and_its_types_are_not_kept(visit, own_server, monkeypatch):
    types = {"html": "text/html", "js": "text/javascript"}
    monkeypatch.setattr(SiteHandler, "guess_type", lambda _, path: types.get(path.split(".")[-1], "application/x-what"))
    own_server.broken = {".mjs", ".webmanifest", ".woff", ".wasm"}  # IIS refuses what it has no type for
    app = visit(own_server.url).open(REPORT).wait_until_offline_ready()
    assert app.page.is_visible("[data-recorded=same]") and app.errors == []
    licences = "async () => (await fetch(document.getElementById('licences').href)).headers.get('Content-Type')"
    assert app.page.evaluate(licences).startswith("text/plain")


def test_only_the_page_and_the_listing_keep_their_names_among_the_files_of_an_update(site):
    files = json.loads((site / "resurs-site.json").read_text())["files"]
    assert [name for name, digest in files.items() if digest[:12] not in name] == ["index.html"]
    assert {path.name for path in site.iterdir()} == {
        "index.html",
        "resurs-site.json",
        "sw.js",
        "licences.txt",
        "packs",
    }


@pytest.mark.slow
def test_copy_under_another_is_ready_only_when_it_is_and_again_after_the_cache_is_cleared(visit, site, tmp_path):
    shutil.copytree(site, tmp_path / "outer")
    shutil.copytree(site, tmp_path / "outer/inner")
    server = Server(tmp_path / "outer")
    outer = visit(server.url).open(SUMMARY).wait_until_offline_ready()
    inner = App(outer.context, server.url + "inner/").open(SUMMARY).wait_until_offline_ready()

    server.broken = {"resurs-site.json"}
    inner.page.evaluate("async () => { for (const name of await caches.keys()) await caches.delete(name) }")
    inner.page.wait_for_selector("html[data-offline=incomplete]")
    assert "Ready" not in inner.page.inner_text("#offline")
    server.broken.clear()
    inner.page.evaluate("document.getElementById('offline-retry').click()")
    inner.wait_until_offline_ready()
    server.stop()
    assert inner.reload().page.is_visible("#sender .tile")


def damage(app, name, how="flip"):
    app.page.evaluate(
        """async ([name, how]) => {
            const cache = await caches.open(`resurs ${new URL(".", location.href)}`)
            const key = (await cache.keys()).find(request => request.url.includes(name))
            const response = await cache.match(key)
            const bytes = new Uint8Array(await response.arrayBuffer())
            bytes[bytes.length - 100] ^= how === "flip"
            await cache.put(key, new Response(how === "cut" ? bytes.slice(0, 99) : bytes, {headers: response.headers}))
        }""",
        [name, how],
    )


@pytest.mark.slow
def test_damaged_pack_is_fetched_again_and_until_then_the_site_is_not_called_ready(visit, own_server):
    app = visit(own_server.url).open("hardening-factor").wait_until_offline_ready()
    damage(app, "packs/numpy")
    assert app.reload().wait_until_offline_ready().number("kv") > 1

    damage(app, "packs/scipy")  # this method does not need it
    own_server.broken = {"packs/"}
    app.reload().page.wait_for_selector("html[data-offline=incomplete]")
    own_server.broken.clear()
    app.page.click("#offline-retry")
    app.wait_until_offline_ready()
    own_server.stop()
    assert app.open("hardened-shaft").number("gain_mpa") > 0

    damage(app, "packs/resurs")
    assert "Connect to the network" in app.reload(state="error").page.inner_text("#failure")
    app.page.wait_for_selector("html[data-offline=incomplete]")


@pytest.mark.slow
def test_damaged_page_or_listing_heals(visit, own_server):
    app = visit(own_server.url).open(SUMMARY).wait_until_offline_ready()
    for name, how in (("index.html", "flip"), ("in-use", "cut"), ("latest", "cut")):
        damage(app, name, how)
        assert app.reload().wait_until_offline_ready().page.is_visible("#sender .tile")
    own_server.stop()
    damage(app, "in-use", "cut")
    assert app.reload().wait_until_offline_ready().page.is_visible("#sender .tile")


@pytest.mark.slow
@pytest.mark.parametrize("release", RELEASES)
def test_installed_release_updates_itself_and_its_cases_are_whole(visit, site, tmp_path, release):
    if not in_history(release):
        pytest.skip(f"commit {release} is not in this checkout's history")
    server = Server(released_site(tmp_path / "old", release))
    app = visit(server.url).open("variable-load").wait_until_offline_ready()
    history = [round(random.Random(i).gauss(0, 40), 9) for i in range(70_000)]  # too long for the address
    app.page.select_option("#examples", "history")
    app.settle().upload("history", "long.csv", "\n".join(map(str, ["stress_mpa", *history])).encode())
    saved = {}
    for title in ("Long record", "Вал №7"):
        app.click("Save").page.fill("#detail-title", title)
        app.page.click("[data-page=keep]")
        app.page.wait_for_selector("dialog[open]", state="detached")
        saved[title] = json.load(app.settle().click("Save").download("Save as a file"))
        app.open("hardening-factor").type("kt", "1,25")
    app.prefer("stress", "ksi").open()

    # The host follows the release's advice, and goes on serving the old files of all but two names.
    server.folder = shutil.copytree(site, tmp_path / "new")
    for name in ("sw.js", "licences.txt", "manifest.webmanifest"):
        if (tmp_path / "old" / name).exists():
            shutil.copy(tmp_path / "old" / name, server.folder)
    app.page.evaluate("dispatchEvent(new Event('online'))")
    app.page.wait_for_selector("#toast-update", timeout=PATIENCE_MS)
    server.stop()
    with app.page.expect_navigation():
        app.page.click("text=Update now")

    build = app.settle().page.evaluate("JSON.parse(document.getElementById('site').textContent).build")
    assert build == json.loads((site / "resurs-site.json").read_text())["build"]
    assert app.page.input_value("#settings [name=stress]") == "ksi" and app.page.locator("#recentWork li").count() == 3
    for title, before in saved.items():
        app.open().follow(f"#savedCases a:has-text('{title}')")
        assert json.load(app.click("Save").download("Save as a file")) == before
    app.open().follow("#recentWork a[href*='/local.']").type("sn_curves-1-slope", "4").reload()
    assert record_in(app) == history and app.field("sn_curves-1-slope").input_value() == "4"
    assert saved["Long record"]["inputs"]["history"]["stress_mpa"] == history
    app.wait_until_offline_ready()
