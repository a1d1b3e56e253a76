"""The references that are whole cases. They are kept in `data`, and run as a user's case is."""

import json
import re
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

from resurs.cases.case import Case
from resurs.cases.runner import work
from resurs.core.errors import InputError
from resurs.core.result import Result, Value
from resurs.verification.dossiers import dossier
from resurs.verification.records import Expectation, Finding, Reference
from resurs.words.text import _, joined


def case_references(method: str) -> list[Reference]:
    files = sorted(Path(__file__).with_name("data").glob("*.json"))
    entries = (entry for path in files for entry in json.loads(path.read_bytes()))
    return [_reference(entry) for entry in entries if entry["case"]["method"] == method]


def _reference(entry: Mapping[str, Any]) -> Reference:
    evidence = dossier(entry["case"]["method"])
    words = entry["name"], evidence.titles[entry["name"]], evidence.sources[entry["source"]]
    if "refused" in entry:
        return Reference(*words, (Expectation("refused", True),), partial(_refusal, entry))
    expectations = tuple(
        Expectation(path, rule["is"]) if "is" in rule else Expectation(path, rule["near"], rule["within"])
        for path, rule in entry["expect"].items()
    )
    return Reference(*words, expectations, partial(_answers, entry))


def _answers(entry: Mapping[str, Any]) -> Finding:
    result = yield from work(Case.from_dict(entry["case"]))
    return {path: _value_at(result, path) for path in entry["expect"]}


def _refusal(entry: Mapping[str, Any]) -> Finding:
    refused = False
    try:
        yield from work(Case.from_dict(entry["case"]))
    except InputError as error:
        refused = any(re.fullmatch(entry["refused"], problem.column or problem.field) for problem in error.problems)
        if not refused:
            raise
    return {"refused": Value("refused", refused, _("Refused, naming the input at fault"))}


def _value_at(result: Result, path: str) -> Value:
    """`path` is `values.NAME` or `tables.TABLE.ROW.COLUMN`, as in the Result's JSON."""
    kind, name, *cell = path.split(".")
    if kind == "values":
        return {entry.name: entry for entry in result.entries}[name]
    sheet, row = {sheet.name: sheet for sheet in result.sheets}[name], int(cell[0])
    column = {column.name: column for column in sheet.columns}[cell[1]]
    label = joined((column.label, _("row {n}", n=row + 1)), ", ") if len(sheet) > 1 else column.label
    return Value(column.name, column.cells[row], label, unit=column.unit)
