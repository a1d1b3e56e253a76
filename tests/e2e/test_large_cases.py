"""A case too large for the address is as safe as one that a link holds."""

import json

import pytest

from support.browser import App
from support.records import long_record, open_record, record_in, upload_record

SLOPE = "sn_curves-1-slope"
IN_STORE = """(root, use) => new Promise(done => {
    indexedDB.open(`resurs ${location.pathname}`).onsuccess = ({target: {result: database}}) => {
        const store = database.transaction("large", "readwrite").objectStore("large")
        store[use]().onsuccess = ({target}) => (database.close(), done(target.result))
    }
})"""
FULL = """() => { IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError") } }"""


def duplicate(app):
    """As the browser duplicates a tab: the same address, with the same state of its history entry."""
    twin = App(app.context, app.url)
    state = app.page.evaluate("JSON.stringify(history.state)")
    twin.page.add_init_script(f"history.state || history.replaceState({state}, '')")
    return twin.open(app.page.url.split("#")[1])


@pytest.mark.slow
def test_duplicated_tab_goes_its_own_way_and_a_full_storage_never_passes_old_values_off_as_current(visit):
    first = open_record(visit(service_workers="block"), 1).type(SLOPE, "4")
    second = duplicate(first).type(SLOPE, "7")
    assert first.reload().field(SLOPE).input_value() == "4"
    first.type(SLOPE, "8")
    assert second.reload().field(SLOPE).input_value() == "7"
    second.page.close()

    first.page.evaluate(FULL)
    assert "storage is full" in first.type(SLOPE, "9").page.inner_text("#toast-storage")
    assert first.open().back().field(SLOPE).input_value() == "9"
    asked = []
    first.page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.accept()))
    first.page.click("h1:visible")  # a browser asks only once the user has touched the page
    assert "Recent work" in first.reload(state="error").text("notice") and asked == ["beforeunload"]
    assert first.page.locator("[data-number]").count() == 0
    slopes = [first.open().follow(f"#recentWork a >> nth={i}").field(SLOPE).input_value() for i in range(2)]
    assert slopes == ["8", "7"]


def test_replaced_table_is_still_behind_back_and_in_recent_work_and_edits_do_not_store_it_again(app):
    def columns():
        return [key for key in app.root.evaluate(IN_STORE, "getAllKeys") if key.startswith("column")]

    open_record(app, 2)
    stored = columns()
    app.type(SLOPE, "4")
    after_an_edit = columns()
    assert record_in(upload_record(app, 3).back()) == long_record(2)
    assert stored and set(after_an_edit) <= set(stored)
    assert record_in(app.open().follow("#recentWork a >> nth=1")) == long_record(2)

    app.click("Report").follow("#view-report")
    assert "rig-2.csv" in app.page.inner_text(".report")
    assert app.follow("text=Edit a copy").field(SLOPE).input_value() == "4"


def test_export_names_a_case_that_it_cannot_read_and_holds_the_rest(app):
    app.open("hardening-factor").type("kt", "1.11")
    open_record(app, 4).page.fill("#title", "Unreadable")
    app.settle().open().root.evaluate(IN_STORE, "clear")
    cases = json.load(app.download("Export all cases"))["cases"]
    assert "“Unreadable”" in app.page.inner_text("#toast-backup")
    assert cases and not any("/local." in case["fragment"] for case in cases)
    app.page.click("#toast-backup .quiet")
