import pytest

from resurs_cli.main import main
from support.browser import App
from support.sound import RING_HZ


@pytest.fixture(scope="module")
def downloaded(browser, server, tmp_path_factory):
    """The file as the hosted site gives it, in a folder with an awkward name."""
    with browser.new_context(service_workers="block") as context:
        context.route("**/packs/interpreter-*", lambda route: route.abort(), times=1)  # no Python is needed for this
        page = App(context, server.url).open(state="error").page
        with page.expect_download() as download:
            page.click("#single-file")
        path = tmp_path_factory.mktemp("stick") / "Мои файлы #1" / download.value.suggested_filename
        download.value.save_as(path)
    return path


@pytest.mark.slow
def test_command_writes_the_same_file_and_over_no_other(downloaded, tmp_path, capsys):
    assert main(["build", "--single-file", str(tmp_path / "resurs.html")]) == 0
    assert (tmp_path / "resurs.html").read_bytes() == downloaded.read_bytes()
    (tmp_path / "thesis.html").write_text("mine")
    assert main(["build", "--single-file", str(tmp_path / "thesis.html")]) == 1
    assert "thesis.html" in capsys.readouterr().err and (tmp_path / "thesis.html").read_text() == "mine"


@pytest.mark.slow
def test_it_runs_from_the_disk_with_no_network_as_a_kiosk_and_opens_its_own_links(downloaded, visit):
    app = visit(downloaded.as_uri(), "?kiosk=hardened-shaft,hardening-factor", offline=True).open()
    assert app.page.locator("#home [data-method]:visible").count() == 2
    assert app.follow("[data-method=hardened-shaft].card").number("gain_mpa") > 0  # SciPy
    assert app.page.locator(".chart canvas").count()
    app.open("hardening-factor").type("kt", "2")
    address, fragment = app.click("Share").page.input_value("#shared-link").split("#")
    assert address == downloaded.as_uri()
    assert "no public address" in app.text("dialog") and "link opens" not in app.text("dialog")
    assert app.open(fragment).number("kv") == pytest.approx(0.88**-4)
    assert app.errors == [] and not app.page.is_visible("#single-file")


@pytest.mark.slow
def test_it_records_from_the_microphone(downloaded, visit):
    app = visit(downloaded.as_uri(), offline=True, permissions=["microphone"]).open("spindle-preload")
    app.type("band_min_hz", "3000").type("band_max_hz", "4000").page.click("[data-record=start]")
    app.page.wait_for_function("document.querySelector('.recorder progress').value > 3")
    app.page.evaluate("document.querySelector('[data-record=stop]').click()")
    assert app.settle().number("centroid_hz") == pytest.approx(RING_HZ, rel=0.01) and app.errors == []


def test_copy_that_was_cut_short_says_so(downloaded, visit, tmp_path):
    (tmp_path / "resurs.html").write_bytes(downloaded.read_bytes()[:3_000_000])
    app = visit((tmp_path / "resurs.html").as_uri()).open(state="error")
    assert "damaged" in app.page.inner_text("#failure")
