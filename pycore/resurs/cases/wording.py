"""A message as a saved case holds it, so that its next reader has it in their own language and units.

The case states the message in English, and beside it its wording: `["Cropped to {stretch}.", {"stretch": …}]`.
"""

import math
import re
from typing import Any

from resurs.words.catalogue import LANGUAGES
from resurs.words.text import Locale, Text, shown_in
from resurs.words.units import UNITS, Quantity

_PLACE = re.compile(r"\{([A-Za-z_]\w*)\}")
_MOST_NESTED = 6
_MOST_DIGITS = 17
_AS_IT_IS = "as it is"  # marks a template that is not translated


def in_english(message: Text | str) -> str:
    with shown_in(Locale()):
        return str(message)


def restored(english: str, written: object) -> Text | str:
    """The message that reads as `english`. With no wording, or one that says anything else, it stays English."""
    try:
        message = _read(written, _MOST_NESTED)
        return message if isinstance(message, Text) and in_english(message) == english else english
    except (ValueError, KeyError, OverflowError):
        return english


def in_every_language(message: Text) -> set[str]:
    """All that a case may hold for it, where it holds finished text."""
    texts = set()
    for language in LANGUAGES:
        with shown_in(Locale(language)):
            texts.add(str(message))
    return texts


def wording(message: Text) -> list[Any]:
    used = _PLACE.findall(message.template)
    arguments = {name: _argument(value) for name, value in message.arguments.items() if name in used}
    return [message.template, arguments, *([] if message.translate else [_AS_IT_IS])]


def _argument(value: Any) -> object:
    if isinstance(value, Text):
        return wording(value)
    if type(value) is Quantity and math.isfinite(value.value):
        return [float(value.value), value.unit, int(value.digits)]
    return in_english(value)


def _read(written: object, depth: int) -> object:
    match written:
        case str():
            return written
        case [int() | float() as value, str(unit), int(digits)] if unit in UNITS and 0 < digits <= _MOST_DIGITS:
            return Quantity(float(value), unit, digits)
        case [str(template), dict(arguments), *marks] if depth and _is_plain(template):
            read = {name: _read(value, depth - 1) for name, value in arguments.items()}
            return Text(template, read, translate=_AS_IT_IS not in marks)
    raise ValueError(written)


def _is_plain(template: str) -> bool:
    """Whether its braces only name arguments, each once. Any other would let a file's text run as a format."""
    places = _PLACE.findall(template)
    return template != "" and len(set(places)) == len(places) and not set("{}") & set(_PLACE.sub("", template))
