import base64
import json
import re

import pytest

import resurs
from resurs import links
from resurs.cases.case import Case
from resurs.display import report
from resurs.methods import METHOD_IDS
from resurs.words.text import Locale, shown_in
from support.cases import varied

BASE = "https://example.org/resurs/"


def document(data):
    return report.document(Case.from_dict(data), resurs.run(data), BASE).decode()


@pytest.mark.parametrize("method", METHOD_IDS)
def test_report_stands_alone_and_leads_back_to_its_case(method):
    data = resurs.example(method) | {"object": "Tank 12", "author": "Lab 2", "date": "1 May 2026"}
    html = document(data)
    for words in ("Tank 12", "Lab 2", "1 May 2026", "Inputs", "Checks", "Working", "Sources", "Signatures", "<svg"):
        assert words in html
    assert f"Resurs {resurs.__version__}" in html
    assert "<script" not in html and not re.search(r"src=|url\((?!data:)|@import", html)
    (link,) = re.findall(f'href="{BASE}#([^"]+)"', html)
    assert links.decode_report(link)[0].to_dict() == data
    assert json.loads(base64.b64decode(re.search(r'href="data:application/json;base64,([^"]+)"', html)[1])) == data


def test_users_markup_stays_text():
    evil = "</title><script>alert(1)</script>"
    dents = [resurs.example("tank-dent")["inputs"]["dents"][0] | {"id": evil}]
    html = document(varied("tank-dent", dents=dents) | {"title": evil, "author": evil})
    assert "<script" not in html and html.count("&lt;script&gt;") > 4


def test_units_change_what_is_shown():
    with shown_in(Locale(stress="kgf_mm2", length="in")):
        html = document(varied("hardened-shaft", diameter_mm=25.4, base_limit_mpa=98.0665))
    assert "<td>1\u00a0in</td>" in html and "<td>10\u00a0kgf/mm²</td>" in html


@pytest.mark.parametrize(("factor", "verdict"), [(1 + 1e-7, "same"), (1.001, "differs")])
def test_report_says_whether_the_links_results_still_hold(factor, verdict):
    data = resurs.example("hardening-factor")
    result = resurs.run(data)
    recorded = links.Recorded("0.0.1", {"kv": result.values["kv"] * factor})
    html = report.body(Case.from_dict(data), result, BASE, recorded)
    assert f'data-recorded="{verdict}"' in html and "0.0.1" in html


def test_long_survey_lists_its_worst_dents_and_says_that_it_is_cut():
    first = resurs.example("tank-dent")["inputs"]["dents"][0]
    dents = [first | {"id": f"D{i}", "position_m": 3 * i, "depth_mm": 10 + i / 20} for i in range(600)]
    html = document(varied("tank-dent", dents=dents, tank_diameter_m=600, solver="formula"))
    assert "The worst 500 rows of 600" in html and "<td>D599</td>" in html and "<td>D50</td>" not in html


def test_report_has_the_sketch_the_limits_and_where_each_input_came_from():
    origins = {"profile": {"kind": "file", "name": "<xrd>.csv", "notes": ["Depth is in µm."], "edited": True}}
    html = document(resurs.example("hardened-shaft") | {"origins": origins})
    assert 'class="sketch"' in html and "Limits and assumptions" in html and "<mfrac>" in html
    assert "From the file “&lt;xrd&gt;.csv”. Depth is in µm. Edited afterwards." in html
