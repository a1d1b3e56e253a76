"""Tables in a case: data in memory, answers about a file, and the notes that reach the result."""

import json

import numpy as np
import pandas as pd
import pytest

import resurs
from resurs.cases.case import Case, parse_json
from resurs.display import svg
from resurs_cli.main import main

SAMPLES = [0.0, 120.5, -80.0, 150.0]
CURVES = [{"r": -1, "limit_amplitude_mpa": 60, "slope": 5, "knee_cycles": 2e6}]
CLOCK = pd.date_range("2023-10-29 01:00", periods=4, freq="90min", tz="Europe/Berlin")


def held(method, name, value):
    return Case.from_dict({"format": 1, "method": method, "inputs": {name: value}}).inputs[name]


@pytest.mark.parametrize(
    "value",
    [
        SAMPLES,
        np.array(SAMPLES),
        np.array(SAMPLES, dtype=np.float32)[:, None],
        np.array(list(enumerate(SAMPLES)), dtype=[("t", int), ("Stress (MPa)", float)]),
        pd.Series(SAMPLES, index=[3, 5, 8, 9]),
        pd.Series(SAMPLES, name="stress_mpa", dtype="Float64"),
        pd.DataFrame({"Напряжение, кПа": np.array(SAMPLES) * 1000, "note": [None, "a\tb", None, None]}),
        {"stress_mpa": pd.Series(SAMPLES)},
        {"data": pd.DataFrame({"a": 1.0, "b": SAMPLES}), "columns": {"stress_mpa": 2}},
    ],
    ids=range(9),
)
def test_a_history_in_memory(value):
    assert held("variable-load", "history", value) == {"stress_mpa": SAMPLES}


@pytest.mark.parametrize(
    "value",
    [
        pd.Series([5, 6, 5, 7], index=CLOCK),
        pd.Series([50, 60, 50, 70], index=CLOCK - CLOCK[0], name="Pressure (bar)"),
        pd.DataFrame({"pressure_mpa": [5, 6, 5, 7]}, index=CLOCK.tz_convert(None)),
        pd.DataFrame({"pressure_mpa": [5, 6, 5, 7]}, index=pd.Index([0, 90, 180, 270], name="time_min")),
        pd.DataFrame({"when": CLOCK, "P, МПа": [5, 6, 5, 7]}),
        np.array([[0, 5], [1.5, 6], [3, 5], [4.5, 7]]),
        [(0, 5), (1.5, 6), (3, 5), (4.5, 7)],
    ],
    ids=range(7),
)
def test_a_log_in_memory(value):
    assert held("pipe-crack", "pressure_log", value) == {"time_h": [0, 1.5, 3, 4.5], "pressure_mpa": [5, 6, 5, 7]}


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (np.zeros((4, 3)), "Columns given: 3"),
        (np.zeros((2, 2, 2)), "list of rows"),
        (pd.Series([1.0, np.nan, 2.0]), "Line 3"),
        (pd.Series([1.0, 2.0, np.nan]), "Line 4"),
        (np.ma.array([1.0, 2.0, 3.0], mask=[0, 1, 0]), "Line 3"),
        (pd.DataFrame({"CH1 (MPa)": SAMPLES, "CH2 (MPa)": SAMPLES}), '"columns": {"stress_mpa": 1}'),
        ({"file": "history.csv"}, "list of rows"),
    ],
    ids=range(7),
)
def test_what_is_unclear_in_memory_is_refused(value, cause):
    with pytest.raises(resurs.InputError, match=cause):
        held("variable-load", "history", value)


def case_file(folder, text, name="history.csv", **how):
    (folder / name).write_text(text, encoding="utf-8")
    inputs = {"history": {"file": name, **how}, "sn_curves": CURVES}
    (folder / "case.json").write_text(json.dumps({"format": 1, "method": "variable-load", "inputs": inputs}))
    return folder / "case.json"


def test_a_case_answers_with_rows_and_a_factor(tmp_path):
    text = "Channel,Load (kN)\n" + "".join(f"a,{n}\nb,{-n}\n" for n in (1, 4, 9, 2))
    path = case_file(tmp_path, text, where={"1": "b"}, skip_lines=[7], mpa_per_kn=20)
    assert Case.from_file(path).inputs["history"] == {"stress_mpa": [-20, -80, -40]}


def test_what_could_change_the_verdict_is_a_warning_also_in_a_saved_case(tmp_path, capsys):
    path = case_file(tmp_path, "Time (s),Stress (ksi)\n" + "".join(f"{t},{t % 3}\n" for t in [*range(50), 90, 91]))
    saved = json.loads(Case.from_file(path).to_json())
    for result in (resurs.run(path), resurs.run(saved)):
        [check] = [check for check in result.checks if check.id.startswith("reading-history")]
        assert check.status == "warning" and "line 52" in str(check.message) and "line 52" in str(result.answer)
    assert main(["run", str(path), "--json"]) == 0
    assert "converted from ksi" in " ".join(json.loads(capsys.readouterr().out)["origins"]["history"]["notes"])
    assert main(["run", str(path)]) == 0
    assert "converted from ksi" in " ".join(capsys.readouterr().out.split())


@pytest.mark.parametrize("last", ["3", "\x1b[2Jx"])
def test_no_escape_code_or_line_break_reaches_the_terminal(tmp_path, capsys, last):
    path = case_file(tmp_path, f'stress,"\x1b]0;x\nforged"\n1,a\n{last},b\n2,c', name="a\x1b[31m\nforged.csv")
    main(["run", str(path)])
    printed = "".join(capsys.readouterr())
    assert "history" in printed and "\x1b" not in printed and "\nforged" not in printed


@pytest.mark.parametrize("value", [SAMPLES, {"stress_mpa": SAMPLES}, {"data": np.array(SAMPLES)}], ids=range(3))
def test_a_table_in_a_case_has_the_limit_of_a_file(monkeypatch, value):
    monkeypatch.setattr("resurs.cases.case.MAX_ROWS", 3)
    with pytest.raises(resurs.InputError, match="more rows than the limit"):
        held("variable-load", "history", value)


def test_a_case_of_too_many_values_is_refused_before_it_is_parsed(monkeypatch):
    monkeypatch.setattr("resurs.cases.case.MAX_CELLS", 3)
    with pytest.raises(resurs.InputError, match="more values than the limit"):
        parse_json(b"[1,2,3,4,5")


def test_no_control_code_in_a_name_reaches_the_report_or_a_drawing():
    case = resurs.example("hardened-shaft")
    name = "peened\x1b[2J\x00"
    profile = [(name, 0, -400), (name, 1, 0), ("rolled", 0, -300), ("rolled", 1, 0)]
    kept = {
        key: value for key, value in case["inputs"].items() if key not in ("mean_residual_stress_mpa", "treatments")
    }
    rows = [dict(zip(("treatment", "depth_mm", "stress_mpa"), row, strict=True)) for row in profile]
    case |= {"title": name, "inputs": kept | {"profile": rows, "profile_of": "part"}}
    result = resurs.run(case)
    drawn = b"".join(svg.document(chart) for chart in result.charts).decode()
    assert "peened" in drawn and not {"\x1b", "\x00"} & set(result.report() + drawn)
