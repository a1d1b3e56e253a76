import json

import pytest

import resurs
from resurs import links
from resurs.cases.case import Case

METHOD = "hardening-factor"


def open_file(app, content, state="ready"):
    chooser = app.page.locator("label:has-text('Open a case'):visible input")
    chooser.set_input_files({"name": "case.json", "mimeType": "application/json", "buffer": content})
    return app.settle(state)


def test_work_is_autosaved_and_a_named_case_is_kept_deleted_and_brought_back(app):
    app.open(METHOD).type("kt", "1,25").click("Save")
    app.page.fill("#detail-title", "Axle <b>7")
    app.page.click("[data-page=keep]")
    app.page.wait_for_selector("#toast-kept")
    app.settle().type("kt", "1.75").open().reload()

    assert app.follow("#recentWork a >> nth=0").field("kt").input_value() == "1.75"
    assert app.open().follow("#savedCases a:has-text('Axle <b>7')").field("kt").input_value() == "1.25"
    app.open().page.click("#savedCases button")
    app.page.wait_for_selector("#savedCases", state="detached")
    app.page.click("#toast-deleted .primary")
    assert "Axle <b>7" in app.page.inner_text("#savedCases")


@pytest.mark.slow
def test_user_is_told_what_the_browser_promises_and_all_cases_move_to_another_browser(app, visit):
    def keep(title, promised):
        app.page.evaluate("promised => { navigator.storage.persist = async () => promised }", promised)
        assert "Safari" in app.click("Save").text("dialog")
        app.page.fill("#detail-title", title)
        app.page.click("[data-page=keep]")
        app.page.wait_for_selector("dialog[open]", state="detached")
        return app.settle().page.inner_text("#toast-kept")

    def bring_in(content):
        other.page.evaluate("document.getElementById('toasts').replaceChildren()")
        chosen = {"name": "all.json", "mimeType": "application/json", "buffer": json.dumps(content).encode()}
        other.page.set_input_files("#import-all", chosen)
        return other.page.inner_text("#toast-backup")

    app.open(METHOD).type("kt", "1.3")
    assert "does not promise" not in keep("Promised", True) and "does not promise" in keep("Вал <b>8", False)
    exported = json.load(app.open().download("Export all cases"))
    assert "seven days" in app.page.inner_text("#backup")
    app.page.evaluate("document.getElementById('toasts').replaceChildren()")
    whole = json.dumps(resurs.example("staircase"))
    large = {"id": "a", "named": True, "title": "Large", "time": 1, "fragment": "staircase/local.a", "json": whole}
    exported["cases"].append(large)
    exported["materials"] = [{"name": "Own steel", "properties": {"yield_mpa": 345}}]

    other = visit(service_workers="block")
    other.context.route("**/packs/interpreter-*", lambda route: route.abort())  # the lists need no Python
    other.open(state="error")
    assert "not a file made by" in bring_in(resurs.example(METHOD))
    assert "newer" in bring_in(exported | {"format": 2})
    assert "Case 2 " in bring_in(exported | {"cases": [large, large | {"fragment": "javascript:alert(1)"}]})
    assert "Materials added: 1" in bring_in(exported) and "Cases added: 0" in bring_in(exported)
    assert "Вал <b>8" in other.page.inner_text("#savedCases")
    with other.page.expect_download() as download:
        other.page.click("#backup button")
    again = json.loads(download.value.path().read_bytes())

    def contents(saved):
        return {(case["named"], case["title"], case.get("json") or case["fragment"]) for case in saved["cases"]}

    assert contents(again) == contents(exported) and again["materials"] == exported["materials"]


def test_case_is_saved_to_a_file_and_opened_again_and_a_newer_one_is_refused(app):
    saved = app.open(METHOD).type("kt", "1.4").click("Save").download("Save as a file").read()
    assert open_file(app.open(), saved).field("kt").input_value() == "1.4"
    assert f"#{METHOD}/2." in app.page.url and not app.page.is_visible("#home")
    open_file(app, json.dumps(resurs.example("staircase") | {"format": 2}).encode())
    assert "needs a newer Resurs" in app.text("notice")
    assert app.field("kt").input_value() == "1.4"


@pytest.mark.slow
def test_full_or_blocked_storage_is_reported_and_the_work_goes_on(visit):
    app = visit()
    app.context.add_init_script("indexedDB.open = () => { throw new DOMException('denied', 'SecurityError') }")
    app.open(METHOD).type("kt", "1")
    assert "blocks storage" in app.page.inner_text("#toast-storage")
    app.page.evaluate(
        """delete indexedDB.open
        IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError") }; 0"""
    )
    app.type("layer_mm", "2").page.wait_for_selector("#toast-storage:has-text('storage is full')")
    assert app.number("kv") == pytest.approx(1.25)


@pytest.mark.slow
def test_crashed_worker_restarts_with_the_case_and_the_edit_under_way(visit):
    app = visit(service_workers="block").open(METHOD).type("kt", "1")
    app.page.workers[0].evaluate("self.onmessage = () => { throw new Error('out of memory') }; 0")
    app.field("layer_mm").fill("2")
    app.field("layer_mm").blur()
    app.page.wait_for_selector("#toast-restarted")
    assert app.settle().number("kv") == pytest.approx(1.25)

    app.page.workers[-1].evaluate("setTimeout(close); 0")  # gone without a word, as when the browser kills it
    app.page.wait_for_selector("#toast-restarted, #failure:visible")
    app.page.wait_for_function("document.documentElement.dataset.state !== 'ready'")
    if app.page.is_visible("#failure"):  # two crashes close together wait for the user
        app.click("Try again", state="error").click("Calculate")
    assert app.settle().number("kv") == pytest.approx(1.25)


def exported(*cases):
    return json.dumps({"resurs": "saved", "format": 1, "cases": cases, "materials": []}, indent=1).encode()


def record(title, **changes):
    """Autosaved work from a browser whose clock is ahead of this one's."""
    fragment = links.encode(Case.from_dict(resurs.example(METHOD) | {"title": title}))
    return {"id": title, "named": False, "title": title, "time": 4e12, "fragment": fragment} | changes


def told_of_import(app, content):
    app.page.evaluate("document.getElementById('toasts').replaceChildren()")
    app.page.set_input_files("#import-all", {"name": "all.json", "mimeType": "application/json", "buffer": content})
    return app.page.inner_text("#toast-backup")


@pytest.fixture
def emptied(app):
    """The shared tab, whose saved cases are cleared afterwards as a user clears a site's data."""
    yield app
    clear_site_data(app)
    app.page.evaluate("document.getElementById('toasts').replaceChildren()")


def clear_site_data(app):
    origin = app.page.evaluate("location.origin")
    app.context.new_cdp_session(app.page).send(
        "Storage.clearDataForOrigin", {"origin": origin, "storageTypes": "indexeddb"}
    )


def test_imported_work_and_the_users_own_do_not_push_each_other_out(emptied):
    app = emptied.open(METHOD)
    app.page.fill("#title", "My own")
    assert "added: 31" in told_of_import(app.settle().open(), exported(*(record(f"Theirs {i}") for i in range(31))))
    app.open("staircase").type("tests-1-stress_mpa", "251").open()
    app.page.wait_for_selector("#recentWork li:first-child a[href^='#staircase']")
    assert app.page.locator("#recentWork a:has-text('My own')").count() == 1
    assert app.page.locator("#library a:has-text('Theirs')").count() == 31


def test_import_takes_all_that_a_file_holds_whole_also_after_the_sites_data_were_cleared(emptied):
    app = emptied.open(METHOD).type("kt", "1.5").open()
    clear_site_data(app)
    told = told_of_import(app, exported(record("Hollow", fragment="variable-load/local.a"), record("Whole")))
    assert "added: 1" in told and "“Hollow”" in told
    assert "Case 1 " in told_of_import(app, exported(record("Wrong", time="noon"), record("Right")))
    app.page.click("#toast-backup .primary")
    app.page.wait_for_selector("#library a:has-text('Right')")
    assert "cut short" in told_of_import(app, exported(record("Cut"))[:-40])
    assert app.page.locator("#library li").count() == 2


def test_open_a_case_imports_an_export_of_all_cases_and_leaves_the_open_case_alone(emptied):
    app = open_file(emptied.open(METHOD).type("kt", "1.6"), exported(record("From the export", named=True)))
    assert "added: 1" in app.page.inner_text("#toast-backup")
    assert app.field("kt").input_value() == "1.6" and app.text("notice") == ""
    app.open().page.wait_for_selector("#savedCases a:has-text('From the export')")


def test_double_tap_on_keep_saves_once(emptied):
    app = emptied.open(METHOD).click("Save")
    app.page.fill("#detail-title", "Tapped twice")
    app.settle().page.eval_on_selector("[data-page=keep]", "button => (button.click(), button.click())")
    app.page.wait_for_selector("dialog[open]", state="detached")
    app.settle().open().page.wait_for_selector("#savedCases a:has-text('Tapped twice')")
    assert app.page.locator("#savedCases a:has-text('Tapped twice')").count() == 1
