"""From an equation's tokens to MathML elements.

From the tightest binding to the loosest: an atom with its scripts is a factor; factors written side by side are a run;
runs joined by `·`, `/` or a space are a product; products stand between signs such as `+` and `=`.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from resurs.display.markup import Markup, h
from resurs.display.mathml.layouts import Operand, fraction, on_one_line, root, scripted
from resurs.display.mathml.tokens import LEVELLED, Token

_FUNCTIONS = {"ln", "lg", "log", "exp", "sin", "cos", "tan", "tg", "max", "min", "erf", "DFT"}
_SUMS = {"∫", "Σ", "∑", "∏"}
_BRACKETS = {"(": ")", "[": "]", "{": "}", "|": "|", "⌊": "⌋", "⌈": "⌉"}
_BETWEEN_PRODUCTS = set("+−-±∓=≈≠<>≤≥→⇒;,:~∈")
_ACCENTS = {"\u0304": "‾", "\u0302": "^", "\u0303": "~"}
_TIMES = {"·", "×"}
_END = Token("end", "")
_THIN_SPACE = h("mspace", width="0.2em")
_SHORTEST_WORD = 4  # fewer Latin letters in a row are a product of symbols


class UnreadableError(ValueError):
    """The brackets do not match, or a sign lacks its operand."""


@dataclass(frozen=True)
class Node:
    markup: Markup
    kind: str = "symbol"  # or "function", "sum", "fraction", "brackets", "compound", "times", "space" or "sign"
    inner: Sequence["Node"] = ()  # what stands between its brackets
    tall: bool = False
    text: str = ""


def row(nodes: Sequence[Node]) -> Markup:
    return nodes[0].markup if len(nodes) == 1 else h("mrow", (node.markup for node in nodes))


def _operand(nodes: Sequence[Node]) -> Operand:
    return Operand(row(nodes), len(nodes) == 1 and nodes[0].kind in ("symbol", "brackets"))


def _space_after(factor: Node) -> Node:
    """On one line, what follows a fraction must not join its denominator."""
    return Node(h("mrow", on_one_line("·" if factor.kind == "fraction" else " "), _THIN_SPACE), "space")


def _tall(nodes: Iterable[Node]) -> bool:
    return any(node.tall for node in nodes)


def _unbracketed(nodes: Sequence[Node]) -> Sequence[Node]:
    """A fraction's bar and a root's sign do the work of round or square brackets."""
    only = nodes[0]
    return only.inner if len(nodes) == 1 and only.kind == "brackets" and only.text in "([" else nodes


def _bracketed(opening: str, inner: Sequence[Node]) -> Node:
    tall = _tall(inner)
    left, right = (h("mo", sign, stretchy=str(tall).lower()) for sign in (opening, _BRACKETS[opening]))
    return Node(h("mrow", left, (node.markup for node in inner), right), "brackets", inner, tall, opening)


def _number(token: Token) -> Node:
    mantissa, _ten, power = token.text.partition("·10")
    parts = [h("mo", "−", form="prefix")] * mantissa.startswith("−") + [h("mn", mantissa.removeprefix("−"))]
    if power:
        parts += [_operator("·"), scripted(h("mn", 10), None, h("mn", power.translate(LEVELLED)))]
    if token.unit:
        parts.append(h("mtext", "\u00a0" + token.unit))
    return Node(parts[0]) if len(parts) == 1 else Node(h("mrow", parts), "compound")


def _operator(sign: str) -> Markup:
    return h("mo", sign, lspace="0.1em", rspace="0.1em")


class Parser:
    def __init__(self, tokens: Iterable[Token]) -> None:
        self._ahead = list(tokens)[::-1]
        self._closing: list[str] = []  # the brackets that are open
        self._in_script = ""  # how the innermost script opened

    @property
    def _next(self) -> Token:
        return self._ahead[-1] if self._ahead else _END

    @property
    def _sign(self) -> str:
        return self._next.text if self._next.kind == "sign" else ""

    def _skip_space(self) -> bool:
        spaced = self._next.kind == "space"
        while self._next.kind == "space":
            self._ahead.pop()
        return spaced

    def _at_factor(self) -> bool:
        ends = {*_BETWEEN_PRODUCTS, *_TIMES, "/", *self._closing[-1:]}
        return self._next.kind not in ("end", "space") and self._sign not in ends

    def expression(self) -> list[Node]:
        """Up to the end, or to the bracket that closes the open one."""
        nodes: list[Node] = []
        self._skip_space()
        while self._next is not _END and self._sign not in self._closing[-1:]:
            if self._sign in _BETWEEN_PRODUCTS:
                sign = self._ahead.pop().text.replace("-", "−")
                leading = not nodes or nodes[-1].kind == "sign"
                form = "prefix" if leading and sign in "+−±∓" else "infix"
                gap = "0.8em" if sign in ",;" and not self._closing else None  # between two equations on a line
                markup = h("mo", sign, form=form, stretchy="false", rspace=gap)
                nodes.append(Node(markup, "sign", text=sign if form == "infix" else ""))
            else:
                nodes += self._product()
            self._skip_space()
        return nodes

    def _product(self, stop_at_slash: bool = False) -> list[Node]:
        nodes = self._run()
        while True:
            spaced = self._skip_space()
            if self._sign == "/" and self._in_script:  # a fraction would be too small to read there
                nodes += [Node(h("mo", self._ahead.pop().text, lspace="0", rspace="0", stretchy="false")), *self._run()]
            elif self._sign == "/" and not stop_at_slash:
                nodes = self._divided(nodes, spaced)
            elif self._sign in _TIMES:
                nodes.append(Node(_operator(self._ahead.pop().text), "times"))
                self._skip_space()
                nodes += self._run()
            elif self._at_factor():
                nodes += [_space_after(nodes[-1]), *self._run()]
            else:
                return nodes

    def _divided(self, before: list[Node], spaced: bool) -> list[Node]:
        """`a b / c d`, with spaces, divides whole products. Otherwise a sum's sign or a fraction stays outside."""
        self._ahead.pop()
        self._skip_space()
        start = 0
        if not spaced:
            outside = [i for i, node in enumerate(before[:-1]) if node.kind in ("sum", "fraction", "space")]
            start = outside[-1] + 1 if outside else 0
            start += before[start].kind == "times"
        below = self._product(stop_at_slash=True) if spaced else self._run()
        divided = fraction(_operand(_unbracketed(before[start:])), _operand(_unbracketed(below)))
        return [*before[:start], Node(divided, "fraction", tall=True)]

    def _run(self) -> list[Node]:
        nodes: list[Node] = []
        while self._at_factor():
            nodes.append(self._factor())
            if nodes[-1].kind == "function" and self._skip_space():
                nodes.append(Node(_THIN_SPACE))
        if not nodes:
            raise UnreadableError(self._next.text)
        bare = _unbracketed(nodes)
        return list(bare) if [node.kind for node in bare] == ["fraction"] else nodes

    def _factor(self) -> Node:
        base = self._atom()
        while self._sign in ("′", "″", "!", "*", "%", "°", *_ACCENTS):
            mark = self._ahead.pop().text
            if mark in _ACCENTS:
                base = Node(h("mover", base.markup, h("mo", _ACCENTS[mark], stretchy="false"), accent="true"))
            else:
                base = Node(h("mrow", base.markup, h("mi", mark, mathvariant="normal")), tall=base.tall)
        lowered = self._script("_(", "lowered")
        raised = self._script("^(", "raised")
        lowered = lowered or self._script("_(", "lowered")
        if not (lowered or raised):
            return base
        body = _bracketed("(", [base]) if base.kind == "compound" else base
        kind = base.kind if base.kind in ("function", "sum") else "symbol"
        return Node(scripted(body.markup, lowered, raised and raised.markup), kind, tall=base.tall)

    def _script(self, opening: str, kind: str) -> Operand | None:
        if self._next.kind == kind:
            digits = self._ahead.pop().text.translate(LEVELLED)
            return Operand(h("mn", digits), digits.isalnum())
        if self._next != Token("script", opening):
            return None
        self._ahead.pop()
        outer, self._in_script = self._in_script, opening
        inner = self._until(")")
        self._in_script = outer
        return _operand(inner)

    def _until(self, closing: str) -> list[Node]:
        self._closing.append(closing)
        inner = self.expression()
        if self._sign != self._closing.pop() or not inner:
            raise UnreadableError(closing)
        self._ahead.pop()
        return inner

    def _atom(self) -> Node:
        token = self._ahead.pop()
        if token.kind == "number":
            return _number(token)
        if token.kind == "words":
            return Node(h("mtext", token.text))
        if token.kind == "letters":
            return self._letters(token.text)
        if token.kind != "sign" or token.text in set(_BRACKETS.values()) - set(_BRACKETS):
            raise UnreadableError(token.text)
        if token.text in _BRACKETS:
            return _bracketed(token.text, self._until(_BRACKETS[token.text]))
        if token.text == "√":
            return self._root()
        if token.text in _SUMS:
            return Node(h("mo", token.text.replace("Σ", "∑"), largeop="false", movablelimits="false"), "sum")
        return Node(h("mi", token.text, mathvariant="normal"))

    def _root(self) -> Node:
        """In `√(a)²` the power belongs to the root, and in `√a_(1)` the subscript to the letter."""
        if not self._at_factor():
            raise UnreadableError("√")
        under = _unbracketed([self._atom() if self._sign in _BRACKETS else self._factor()])
        return Node(root(row(under)), tall=_tall(under))

    def _letters(self, letters: str) -> Node:
        is_label = self._in_script == "_("
        if letters in _FUNCTIONS and not is_label:
            return Node(h("mi", letters), "function")
        if len(letters) == 1 or is_label:
            return Node(h("mi", letters))
        if len(letters) >= _SHORTEST_WORD or not letters.isascii():
            return Node(h("mtext", letters))
        self._ahead.append(Token("letters", letters[1:]))
        return Node(h("mi", letters[0]))
