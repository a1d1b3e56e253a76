"""The MathML of an equation must mean what its line means. `value` reads MathML by the usual rules, on its own."""

import math
import re
from xml.etree import ElementTree

import pytest

import resurs
from resurs.display import sections
from resurs.display.mathml import mathml
from resurs.methods import METHOD_IDS, find_method
from resurs.words.text import Locale, formula, shown_in
from resurs.words.units import figure

FUNCTIONS = {"ln": math.log, "lg": math.log10, "exp": math.exp, "pi": math.pi, "sqrt": math.sqrt}
SIGNS = {"−": "-", "·": "*", "[": "(", "]": ")", "π": "pi", "½": "0.5", "\u202f": ""}


def python(node):
    tag, parts = node.tag.rpartition("}")[2], [python(child) for child in node]
    shapes = {"mfrac": "(({})/({}))", "msup": "(({})**({}))", "mrow": "{all}", "math": "{all}", "msqrt": "sqrt({all})"}
    shapes["semantics"] = "{0}"
    if tag in shapes:
        return shapes[tag].format(*parts, all=" ".join(parts))
    return (node.text or "").translate(str.maketrans(SIGNS))


def value(markup):
    side_by_side = r"(?<=[\d)])\s+(?=[(\da-z])"
    return eval(re.sub(side_by_side, "*", python(ElementTree.fromstring(markup))), dict(FUNCTIONS))


def as_pasted(markup):
    """What is left in a word processor that drops the tags."""
    return "".join(ElementTree.fromstring(markup).itertext())


def pasted_value(markup):
    line = as_pasted(markup).translate(str.maketrans(SIGNS | {"^": "**", "√": "sqrt"}))
    return eval(re.sub(r"(?<=[\d)])\s*(?=[(a-z])", "*", line), dict(FUNCTIONS))


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("1 + 6/3·4", 9),
        ("2·3/(4·5)", 0.3),
        ("24/4/3", 2),
        ("12/2(1 + 2)", 2),
        ("(1/2)(3 − 1)²", 2),
        ("−2²", -4),
        ("(8/2)^(1/2)", 2),
        ("√(1 + 3·2²/4)·3", 6),
        ("[2(1 + 2) + 4]/(1 + 4)", 2),
        ("2·3 / 4·5", 0.3),
        ("(8/4)·ln(1/(1 − 0.5))", 2 * math.log(2)),
        ("6.8·10⁻⁵·2", 1.36e-4),
        ("22/7", 22 / 7),
        ("1/2 (3 + 1)", 2),
        ("3/2² + 2^(1 + 2)/4", 2.75),
        ("12/√(3·3)/2", 2),
        ("(6/3)/(8/2)", 0.5),
    ],
)
def test_fractions_roots_and_powers_keep_the_value(line, expected):
    assert value(mathml(formula(line))) == pytest.approx(expected)
    assert pasted_value(mathml(formula(line))) == pytest.approx(expected)


def test_without_its_tags_an_equation_keeps_its_scripts():
    assert as_pasted(mathml(formula("σ_(−1) = k_(a)^(m)/N₁"))) == "σ_(−1)=k_a^(m)/N_1"


def test_a_negative_or_scientific_number_is_raised_to_a_power_whole():
    assert value(mathml(formula("{a}² + {b}^(2)", a=figure(-3), b=figure(2e-8)))) == 9 + 4e-16
    for read in (value, pasted_value):
        assert read(mathml(formula("1/{b}", b=figure(2e-8)))) == pytest.approx(5e7)


def test_a_fraction_and_a_root_drop_their_brackets_and_lines_break_outside_them():
    tree = ElementTree.fromstring(mathml(formula("M = √(1 + x)/(a − b) + 2(c + d)")))
    shown = ["".join(part.text or "" for part in piece.iter() if "annotation" not in part.tag) for piece in tree]
    assert shown == ["M=1+xa−b", "+2(c+d)"]


def test_russian_has_a_decimal_comma_inside_the_number():
    with shown_in(Locale("ru")):
        assert re.findall("<mn>(.*?)</mn>", mathml(formula("0.5·{x}", x=figure(1.25)))) == ["0,5", "1,25"]


def test_users_text_stays_text_and_an_unbalanced_line_is_shown_as_written():
    assert "<mtext>&lt;b&gt;a/b</mtext>" in mathml(formula("x = {name}", name="<b>a/b"))
    assert mathml(formula("a/(b")) == "<span>a/(b</span>"


@pytest.mark.parametrize("method", METHOD_IDS)
def test_every_equation_of_the_examples_is_set_as_mathematics(method):
    for name in find_method(method).examples:
        result = resurs.run(resurs.example(method, name))
        lines = [line for step in sections.with_detail(result, result.focus)[0].steps for line in step.equations]
        for language in ("en", "ru"):
            with shown_in(Locale(language)):
                assert [str(line) for line in lines if not mathml(line).startswith("<math")] == []
