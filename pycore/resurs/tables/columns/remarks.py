"""What the lines around a table say of it: units in a title or a note, a sampling rate, a run-out limit."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from resurs.core.inputs import Constant
from resurs.tables.cells.grid import Row
from resurs.tables.cells.numbers import parse_cell
from resurs.tables.cells.spellings import count_scale, unit_named
from resurs.tables.cells.vocabulary import words_of
from resurs.words.units import Unit

_TOKEN = re.compile(r"""[^\s,;:=()\[\]"«»“”]+""")
_GLUED_NUMBER = re.compile(r"[-+−]?\d[\d.–-]*")
# These are also words, so they are units only where one is announced.
_ALSO_WORDS = frozenset({"in", "min", "мин", "bar", "см", "day", "days", "year", "год", "года", "us", "мил", "ат"})
_NOT_READ = re.compile(
    r"tsi|[kp]sf|(?:in|mm|мм)\W?(?:hg|рт)\S*|\w*h2o|hpa|torr|\w+/\w+[2²]|mv|мв|volts|yd|yards|dm|дм|nm|нм"
)
_SENTENCE_END = re.compile(r";|\(|(?<=\w{4})\.\s")
_STATED = re.compile(
    r"[^\d\n]{0,25}?(?P<number>(?:\d[\d.,]* ?[·⋅×xх*] ?)?10(?:\^\d+|[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
    r"|\d{1,3}(?:[ ,]\d{3}){2,}|\d{1,3} \d{3}\b|\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?)[\s,]*(?P<unit>[^\s,;)]*)"
)
_SCALE = re.compile(r"\W*(?:scale(?: factor)?|multiplier|масштаб|множитель)\b", re.IGNORECASE)
_MOST_ROWS, _LONGEST = 2000, 500


@dataclass(frozen=True)
class Mention:
    """A unit in a remark."""

    line: int
    text: str
    unit: Unit | None  # None for one that is not read
    subject: frozenset[str]  # the words that lead up to it
    is_a_value: bool  # it belongs to a number, as in `Shaft 25 mm`


def mentions_in(rows: list[Row]) -> list[Mention]:
    return [mention for row in rows[:_MOST_ROWS] for mention in _mentions(row.line, row.text[:_LONGEST])]


def _mentions(line: int, text: str) -> Iterator[Mention]:
    tokens = list(_TOKEN.finditer(text))
    start, subject, found_any = 0, frozenset[str](), False
    for i, token in enumerate(tokens):
        number = _GLUED_NUMBER.match(token[0])
        word = token[0] if unit_named(token[0]) or not number else token[0][number.end() :]
        unit = unit_named(word.strip("#*")) if word else None
        if unit is None and not _NOT_READ.fullmatch(word.lower().rstrip(".")):
            continue
        before, after = text[: token.start()].rstrip(), text[token.end() :]
        is_announced = before.endswith((",", "(", "[", ":", "=")) or before.lower().split()[-1:] in (["in"], ["в"])
        is_a_value = word != token[0] or re.search(r"(?:\d|^[^,]*, [-\d.]+,)$", before) is not None
        is_word = (len(word.rstrip(".")) == 1 and word != "%") or word.lower().rstrip(".") in _ALSO_WORDS
        if is_word and (not (is_announced or is_a_value) or (re.match(r"\s+[^\W\d]{2}", after) and word != "см")):
            continue
        sentences = [words for part in _SENTENCE_END.split(text[start : token.start()]) if (words := words_of(part))]
        subject = sentences[-1] if sentences else subject
        is_a_value = is_a_value or (i + 1 == len(tokens) - 1 and parse_cell(tokens[-1][0], ".") is not None)
        start, found_any = token.end(), True
        yield Mention(line, word.rstrip("."), unit, subject, is_a_value)
    announces = len(tokens) < 4 and words_of(" ".join(token[0] for token in tokens[:-1])) - {"measured"} == {"unit"}
    if announces and not found_any and not re.search(r"^\W*\d|\d\d", last := tokens[-1][0]):  # `Unit 2` is a plant's
        yield Mention(line, last, None, frozenset({"unit"}), False)


def stated_constant(constant: Constant, rows: list[Row]) -> tuple[float, int] | None:
    """The one value that the remarks give a conversion's constant, and its line."""
    found: dict[float, int] = {}
    for row in rows[:_MOST_ROWS]:
        for pattern, is_step in ((constant.stated_as, False), (constant.period_stated_as, True)):
            key = re.search(pattern, text := row.text[:_LONGEST], re.IGNORECASE) if pattern else None
            if key and (value := _value_after(text[key.end() :], constant, is_step=is_step)):
                found.setdefault(float(f"{value:.6g}"), row.line)
    return next(iter(found.items())) if len(found) == 1 else None


def _value_after(text: str, constant: Constant, *, is_step: bool) -> float | None:
    stated = _STATED.match(text)
    if not stated:
        return None
    readings = {parsed[0] for sign in ".," if (parsed := parse_cell(stated["number"], sign))}
    if len(readings) != 1 or not (value := readings.pop()):
        return None
    if not constant.unit.key:
        scale = count_scale(stated["unit"])[0]
        return value * (scale.size if scale else 1)
    words = [stated["unit"], *_TOKEN.findall(text[: stated.start("number")])]
    unit = next((unit for word in words if (unit := unit_named(word))), None)
    if (unit.dimension != ("time" if is_step else constant.unit.dimension)) if unit else stated["unit"][:1].isalpha():
        return None
    value *= unit.size if unit else 1
    return 1 / value if is_step else value


def stated_scale(rows: list[Row]) -> Row | None:
    """A line such as `Scale factor,0.1`, which the values may or may not have been multiplied by."""
    for row in rows[:_MOST_ROWS]:
        key = _SCALE.match(row.text)
        stated = key and _STATED.match(row.text[key.end() :])
        if stated and not re.fullmatch(r"1(?:[.,]0*)?(?:[eE][-+]?0+)?", stated["number"]):
            return row
    return None
