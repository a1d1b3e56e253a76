"""The job that opens each method's page must show what the product gives today."""

import json
import re
from pathlib import Path

import pytest

import resurs
from resurs.methods import METHOD_IDS
from resurs_cli.job_pictures import JOBS, picture, solved

DOCS = Path(__file__).parents[2] / "docs"
NUMBER = re.compile(r"\d+(?:\.\d+)?")

each_method = pytest.mark.parametrize("method", METHOD_IDS)


def plain(text):
    """With ordinary spaces, and no mark between thousands."""
    return " ".join(re.sub(r"(?<=\d)[,\u202f](?=\d{3})", "", str(text)).split())


def numbers(text):
    return [float(number) for number in NUMBER.findall(text)]


def worked_job(method):
    page = (DOCS / "methods" / f"{method}.md").read_text(encoding="utf-8")
    return page.split("\n## A worked job\n")[1].split("\n## ")[0]


@each_method
def test_the_job_quotes_the_answer_and_the_results(method):
    job, result = worked_job(method), solved(method)
    assert f"resurs example {method} {JOBS[method].example} " in job and f"(../pictures/{method}.svg)" in job
    assert plain(" ".join(re.findall(r"^> (.*)", job, re.MULTILINE))) == plain(result.answer)
    quoted = {name: plain(value) for name, value in re.findall(r"^\| `(\w+)` \| (.*?) \|", job, re.MULTILINE)}
    assert quoted and quoted == {name: plain(result.shown(name)) for name in quoted}


@each_method
def test_every_number_in_the_job_is_an_input_or_is_shown_in_the_result(method):
    result, inputs = solved(method), resurs.example(method, JOBS[method].example)["inputs"]
    inputs.pop("signal", None)  # thousands of samples, among which any small number could be found
    cells = [column.shown(row) for sheet in result.sheets for column in sheet.columns for row in range(len(sheet))]
    messages = [result.answer, result.accuracy, *(check.message for check in result.checks)]
    shown = [json.dumps(inputs), *cells, *messages, *(entry.shown() for entry in result.entries)]
    known = set(numbers(" ".join(map(plain, shown))))
    assert set(numbers(plain(worked_job(method)))) <= known


@each_method
def test_the_picture_is_current(method):
    """Another machine may round a coordinate the other way."""
    written, drawn = (DOCS / "pictures" / f"{method}.svg").read_text(encoding="utf-8"), picture(method)
    assert re.findall(r">([^<]+)<", written) == re.findall(r">([^<]+)<", drawn), "run `make docs`"
    assert numbers(written) == pytest.approx(numbers(drawn), abs=0.11), "run `make docs`"


def test_the_readme_quotes_a_real_answer():
    assert f"> {plain(solved('tank-dent').answer)}\n" in (DOCS.parent / "README.md").read_text(encoding="utf-8")
