"""Words for people: messages that are translated, and their numbers formatted, only when shown.

A `Text` keeps its English template and its arguments, so one Result can be shown in any language and units.
In a template, `x_(a)` is a subscript and `x^(a)` a superscript. Arguments are never read as markup.
"""

import html
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import lru_cache

from resurs.words.catalogue import catalogue


@dataclass(frozen=True)
class Locale:
    """How things are shown. It never changes a stored case."""

    language: str = "en"
    stress: str = "mpa"
    length: str = "mm"


_DEFAULT = Locale()
_PATTERNS_KEPT = 1024  # several pages' worth
_current: ContextVar[Locale] = ContextVar("locale", default=_DEFAULT)
_SCRIPT = re.compile(r"([_^])\(([^()]*)\)")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")
_LOWERED = dict(zip("0123456789−aeiklmnoprstvx", "₀₁₂₃₄₅₆₇₈₉₋ₐₑᵢₖₗₘₙₒₚᵣₛₜᵥₓ", strict=True))


def current_locale() -> Locale:
    return _current.get()


@contextmanager
def shown_in(locale: Locale) -> Iterator[None]:
    token = _current.set(locale)
    try:
        yield
    finally:
        _current.reset(token)


def _plain_script(match: re.Match[str]) -> str:
    sign, body = match.groups()
    if sign == "_" and set(body) <= set(_LOWERED):
        return "".join(_LOWERED[letter] for letter in body)
    if sign == "_" and body == "σ":  # Unicode has no such subscript, and Russian texts write ασ
        return body
    return sign + body if body.isalnum() else match[0]


@dataclass(frozen=True)
class Text:
    template: str
    arguments: dict[str, object] = field(default_factory=dict, hash=False)
    translate: bool = True

    def pattern(self) -> str:
        language = current_locale().language
        if self.translate:
            return catalogue(language).gettext(self.template).replace(" %", "\u00a0%")
        if language != "ru":
            return self.template
        # The Russian papers write a decimal comma, and α for the stress concentration factor.
        return _DECIMAL_POINT.sub(",", self.template).replace("K_(t)", "α_(σ)").replace("3Kt", "3α")

    def fill(self, **arguments: object) -> "Text":
        return Text(self.template, self.arguments | arguments, self.translate)

    def __str__(self) -> str:
        return _as_plain(self.pattern()).format_map({name: str(value) for name, value in self.arguments.items()})

    def html(self) -> str:
        return _as_html(self.pattern()).format_map({name: to_html(value) for name, value in self.arguments.items()})


@lru_cache(_PATTERNS_KEPT)
def _as_plain(pattern: str) -> str:
    return _SCRIPT.sub(_plain_script, pattern)


@lru_cache(_PATTERNS_KEPT)
def _as_html(pattern: str) -> str:
    tags = {"_": "sub", "^": "sup"}
    marked = _SCRIPT.sub(lambda m: f"<{tags[m[1]]}>{m[2]}</{tags[m[1]]}>", html.escape(pattern))
    # Few typefaces place a combining bar well on a Greek letter.
    marked = re.sub("(.)\u0304", r'<span class="mean">\1</span>', marked)
    return marked.replace(" — ", "\u00a0— ")  # a Russian line must not begin with a dash


def _(template: str, /, **arguments: object) -> Text:
    """A message for translation. `template` must be a literal, so that it can be extracted."""
    return Text(template, arguments)


def formula(template: str, /, **arguments: object) -> Text:
    """Symbols and numbers that read the same in every language."""
    return Text(template, arguments, translate=False)


def joined(parts: Iterable[object], separator: str = " ") -> Text:
    arguments = {f"p{i}": part for i, part in enumerate(parts)}
    return formula(separator.join(f"{{{name}}}" for name in arguments), **arguments)


def to_html(value: object) -> str:
    """Markup for a `Text`; anything else, a user's words included, is escaped."""
    return value.html() if isinstance(value, Text) else escaped(str(value))


def escaped(text: str) -> str:
    """Control codes cannot stand in XML, and a terminal would obey them, so each becomes U+FFFD."""
    return html.escape(text if text.isprintable() else _CONTROL.sub("\ufffd", text))
