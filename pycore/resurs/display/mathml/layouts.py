"""Fractions, scripts and roots that stay true in a word processor which knows no MathML.

Such a program drops the tags and keeps the text, so that 22 over 7 would be pasted as 227. So each layout carries the
signs of its one-line form as annotations. A browser, or a word processor that does know MathML, shows none of them.
"""

from typing import NamedTuple

from resurs.display.markup import Markup, h

_NOTHING = h("mrow")


class Operand(NamedTuple):
    markup: Markup
    is_single: bool  # it needs no brackets on one line

    @property
    def brackets(self) -> tuple[str, str]:
        return ("", "") if self.is_single else ("(", ")")


def on_one_line(signs: str) -> Markup:
    return _followed(_NOTHING, signs)


def fraction(above: Operand, below: Operand) -> Markup:
    (open_above, close_above), (open_below, close_below) = above.brackets, below.brackets
    numerator = _followed(_preceded(above.markup, open_above), f"{close_above}/{open_below}")
    return h("mfrac", numerator, _followed(below.markup, close_below))


def scripted(base: Markup, lowered: Operand | None, raised: Markup | None) -> Markup:
    """A power always has brackets, since what follows it could be read as part of it."""
    open_power, power = ("^(", _followed(raised, ")")) if raised else ("", None)
    if lowered is None:
        return h("msup", _followed(base, open_power), power)
    open_index, close_index = lowered.brackets
    index = _followed(lowered.markup, close_index + open_power)
    return h("msubsup" if raised else "msub", _followed(base, "_" + open_index), index, power)


def root(under: Markup) -> Markup:
    return h("msqrt", on_one_line("√("), _followed(under, ")"))


def _followed(markup: Markup, signs: str) -> Markup:
    return h("semantics", markup, h("annotation", signs, encoding="text/plain")) if signs else markup


def _preceded(markup: Markup, signs: str) -> Markup:
    return h("mrow", on_one_line(signs), markup) if signs else markup
