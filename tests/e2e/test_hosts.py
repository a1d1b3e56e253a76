"""One component in three hosts: the static site, a Panel server and a notebook."""

import json
import secrets

import pytest

import resurs
from resurs.methods import METHOD_IDS
from support.browser import PATIENCE_MS
from support.hosts import Embedded, native_server, notebook_server, panel_server

NUMBERS = "all => Object.fromEntries(all.map(e => [e.dataset.value, Number(e.dataset.number)]))"
# The hosts run different builds of NumPy and SciPy, whose solvers round differently.
SAME = 1e-6
CELLS = [
    "import panel as pn, resurs_app\npn.extension(inline=True)",
    "first = resurs_app.App('hardening-factor')\nseen = []\n"
    "first.param.watch(lambda event: seen.append(event.new.values['kv']), 'result')\nfirst",
    "second = resurs_app.App('hardening-factor', language='ru')\nsecond",
    "print('kt', first.case['inputs']['kt'], second.case['inputs']['kt'], 'seen', round(seen[-1], 6))",
    "second.case = 'staircase'",
    "first",
]


def numbers(app):
    shown = app.root.locator("#workspace [data-number]").evaluate_all(NUMBERS)
    assert shown
    return shown


def agrees_with_the_library(app, case):
    shown, values = numbers(app), resurs.run(case).values
    assert shown == pytest.approx({name: values[name] for name in shown}, rel=SAME)
    return shown


def choose_case(app, folder, case, padding=0):
    (folder / "case.json").write_text(json.dumps(case) + " " * padding)
    app.root.locator("[data-region=head] input[type=file]").set_input_files(folder / "case.json")
    return app.settle()


@pytest.fixture(scope="module")
def native(tmp_path_factory):
    folder = tmp_path_factory.mktemp("native")
    (folder / "profile.csv").write_text("depth_mm,stress_mpa\n0,-300\n0.2,-200\n0.5,0\n")
    with native_server(folder) as url:
        yield url


@pytest.fixture
def embed(browser):
    """Opens a host's page, in a new browser context each time."""
    opened = []

    def new(url):
        opened.append(Embedded(browser.new_context(viewport={"width": 1280, "height": 900}), url))
        return opened[-1]

    yield new
    for made in opened:
        made.context.close()


@pytest.mark.slow
def test_server_and_static_site_give_the_librarys_numbers_for_every_method(app, native, embed):
    served = embed(native).settle()
    for method in METHOD_IDS:
        shown = agrees_with_the_library(served.open(method), resurs.example(method))
        assert numbers(app.open(method)) == pytest.approx(shown, rel=SAME)
        assert served.root.locator(".plot:has(canvas)").count() == app.root.locator(".plot").count() > 0
    assert served.errors == served.outside_requests() == []


@pytest.mark.slow
def test_visitors_share_nothing_and_files_travel_both_ways(native, embed, tmp_path):
    one, other = (embed(f"{native}?method=hardening-factor").settle() for _ in range(2))
    before = numbers(other)
    one.root.locator("[name=language]").select_option("ru")
    assert one.settle().type("kt", "1,0").number("kv") == pytest.approx(1 / 0.88)  # 1/(1 − Δ) with no notch
    assert numbers(other.click("Save")) == before and "Working" in other.text("working")
    assert json.load(other.download("Save as a file")) == resurs.example("hardening-factor")

    # Larger than the 20 MB that Bokeh's server takes in a message.
    choose_case(other, tmp_path, resurs.example("staircase"), 21_000_000)
    agrees_with_the_library(other, resurs.example("staircase"))
    assert one.settle().number("kv") == pytest.approx(1 / 0.88)
    assert one.errors == other.errors == []


@pytest.mark.parametrize("table", ["profile.csv", {"file": "profile.csv"}])
def test_a_case_cannot_name_a_file_on_the_server(native, embed, tmp_path, table):
    served = embed(f"{native}?method=staircase").settle()
    case = resurs.example("hardened-shaft")
    case["inputs"]["profile"] = table
    choose_case(served, tmp_path, case)
    assert "profile" in served.text("notice")
    agrees_with_the_library(served, resurs.example("staircase"))


@pytest.mark.slow
def test_panel_serve_runs_a_script_with_watchers_and_reloads_it_when_it_changes(tmp_path, embed):
    script = tmp_path / "mine.py"
    script.write_text(
        "import panel as pn, resurs_app\n"
        "app = resurs_app.App('hardening-factor')\n"
        "mine = pn.bind(lambda result: f'Watched {result.values[\"kv\"]:.4f}', app.param.result)\n"
        "pn.Column(mine, app).servable()\n"
    )
    with panel_server(script, "--dev") as url:
        served = embed(url + "mine").settle().type("kt", "1")
        served.page.get_by_text(f"Watched {1 / 0.88:.4f}").wait_for()
        script.write_text("import resurs_app\nresurs_app.App('staircase').servable()\n")
        served.page.locator("#workspace[data-method=staircase]").wait_for(timeout=PATIENCE_MS)
        agrees_with_the_library(served.settle(), resurs.example("staircase"))


@pytest.mark.slow
def test_server_with_threads_answers_lets_a_removed_dashboard_go_and_is_missed_when_it_stops(tmp_path, embed):
    script = tmp_path / "mine.py"
    script.write_text(
        "import panel as pn, resurs_app\n"
        "from resurs_app.hosts import component\n"
        "component._SERVER_PATIENCE_S = -1  # every case set in Python goes on in the background\n"
        "holder = pn.Column(resurs_app.App('hardening-factor'))\n"
        "assign = pn.widgets.Button(name='Assign', on_click=lambda _: setattr(holder[0], 'case', 'staircase'))\n"
        "swap = pn.widgets.Button(name='Swap', on_click=lambda _: holder.__setitem__(0, resurs_app.App('sn-curve')))\n"
        "pn.Column(assign, swap, holder).servable()\n"
    )
    with panel_server(script, "--num-threads=2") as url:
        served = embed(url + "mine").settle()
        page = served.page
        assert served.type("kt", "1").number("kv") == pytest.approx(1 / 0.88)
        page.get_by_role("button", name="Assign").click()
        page.locator("#workspace[data-method=staircase]").wait_for()
        agrees_with_the_library(served.settle(), resurs.example("staircase"))

        page.evaluate("window.forms = []")
        for _ in range(3):
            served.root.locator("#workspace").evaluate("form => { form.id = 'old'; forms.push(new WeakRef(form)) }")
            page.get_by_role("button", name="Swap").click()
            served.root.locator("#workspace[data-method=sn-curve]").wait_for()
            served.settle()
        page.evaluate("Bokeh.documents[0]._recompute_all_models()")  # Bokeh drops removed models only after 30 s
        page.request_gc()
        assert page.evaluate("forms.filter(form => form.deref()).length") == 0

    served.root.get_by_role("alert").get_by_text("connection to the server is lost").wait_for()
    served.type("tests-1-stress_mpa", "333", state="error")
    assert served.root.get_attribute("data-stale") == "" and "is lost" in served.text("notice")


@pytest.mark.slow
def test_a_notebook_holds_several_that_python_can_watch_and_set(tmp_path, embed):
    cells = [
        {"cell_type": "code", "id": f"c{i}", "source": code, "metadata": {}, "outputs": [], "execution_count": None}
        for i, code in enumerate(CELLS)
    ]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    notebook = {"cells": cells, "metadata": kernel, "nbformat": 4, "nbformat_minor": 5}
    (tmp_path / "cases.ipynb").write_text(json.dumps(notebook))
    token = secrets.token_hex()
    with notebook_server(tmp_path, token) as url:
        first = embed(f"{url}notebooks/cases.ipynb?token={token}")
        page, second, again = first.page, first.another(1), first.another(2)
        connected = "window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus === 'idle'"
        page.wait_for_function(connected, timeout=PATIENCE_MS)

        def run(cell):
            page.evaluate(
                """async cell => {
                    jupyterapp.shell.currentWidget.content.activeCellIndex = cell
                    await jupyterapp.commands.execute("notebook:run-cell")
                }""",
                cell,
            )

        for cell in range(3):
            run(cell)
        example = agrees_with_the_library(first.settle(), resurs.example("hardening-factor"))
        assert numbers(second.settle()) == example and "упрочнения" in second.text("answer")
        assert first.root.locator(".plot:has(canvas)").count() == second.root.locator(".plot:has(canvas)").count() > 0

        # Typed key by key: "1" is also the notebook's shortcut that turns a cell into a heading.
        first.field("kt").select_text()
        first.field("kt").press_sequentially("1")
        assert first.settle().number("kv") == pytest.approx(1 / 0.88) and numbers(second) == example
        run(3)
        kt = resurs.example("hardening-factor")["inputs"]["kt"]
        page.get_by_text(f"kt 1 {kt} seen {round(1 / 0.88, 6)}").wait_for()

        run(4)
        second.root.locator("#workspace[data-method=staircase]").wait_for()
        agrees_with_the_library(second.settle(), resurs.example("staircase"))
        choose_case(second, tmp_path, resurs.example("pipe-crack"), 11_000_000)
        agrees_with_the_library(second, resurs.example("pipe-crack"))

        run(5)  # the first one again, in another cell
        assert again.settle().type("kt", str(kt)).number("kv") == example["kv"]
        first.root.locator(f"[data-value=kv][data-number='{example['kv']}']").first.wait_for()
        first.click("Save")  # both displays open the dialog, and the later one is on top
        assert json.load(again.download("Save as a file"))["inputs"]["kt"] == kt
