"""Columns that hold one quantity: a nominal and a measured size, the surveys of two years, one value in two units."""

import re

import numpy as np

from resurs.tables.cells.numbers import parse_either
from resurs.tables.cells.vocabulary import is_key_word
from resurs.tables.columns.headings import Names, Rank
from resurs.tables.layout.header import Layout

_YEAR = re.compile(r"(?<![\w.,-])(?:19[5-9]|20[0-9])\d(?![\d.,]\d|\d)|(?<=_)(?:19[5-9]|20[0-9])\d(?!\d)")
_ROUNDING = 0.02
_LIKE = (0.4, 1.2)  # a measured size over its nominal one
_ROWS_COMPARED = 5000


def year_of(layout: Layout, index: int) -> str | None:
    found = _YEAR.search(layout.heading(index).text)
    return found and found[0]


def of(own: Names, layout: Layout, index: int, others: list[int]) -> list[int]:
    """Those of `others` that could be meant in place of a column that is only a fallback, or is of another year."""
    if not own.dimension:
        return []
    is_fallback, year = own.judge(layout.heading(index)).rest & own.fallback, year_of(layout, index)
    found = []
    for other in layout.valued.intersection(others) - layout.stamped:
        heading = layout.heading(other)
        verdict = own.judge(heading)
        if heading.words & own.other or own.has_a_foreign_unit(heading) or verdict.rank >= Rank.SYMBOL:
            continue
        is_told_apart = any(map(is_key_word, verdict.unknown - own.changing))  # `Width`
        is_better = own.fallback and verdict.rest & own.preferred and not verdict.unknown
        if is_told_apart or not (is_fallback or is_better or year_of(layout, other) not in (None, year)):
            continue
        if own.unit_in(heading) if own.is_known_by_unit else _is_like(_pairs(own, layout, other, index)):
            found.append(other)
    return sorted(found)


def is_plainly_better(own: Names, layout: Layout, rival: int, index: int) -> bool:
    words = layout.heading(rival).words
    verdict = own.judge(layout.heading(rival))
    return (
        bool(words & own.preferred)
        and verdict.rest <= own.harmless
        and year_of(layout, rival) == year_of(layout, index)
    )


def supersedes(own: Names, layout: Layout, rival: int, index: int) -> bool:
    """Whether of two columns with the name, the rival is of a later survey or has the better claim."""
    taken, other = (own.judge(layout.heading(i)).rest for i in (index, rival))
    is_later = (year_of(layout, rival) or "") > (year_of(layout, index) or "9999")
    is_preferred = other & own.preferred and not taken & own.preferred
    return is_later or bool(not other & own.fallback and (taken & own.fallback or is_preferred))


def less_translations(own: Names, layout: Layout, found: list[int]) -> list[int]:
    """Reports give one quantity in two units side by side. If the values agree, the smaller unit has more digits."""
    units = [own.unit_in(layout.heading(index)) for index in found]
    if len(found) != 2 or not (units[0] and units[1]) or units[0].size == units[1].size:
        return found
    pairs = _pairs(own, layout, *found)
    largest = max((abs(first) for first, _second in pairs), default=0)
    if not largest or any(abs(first - second) > _ROUNDING * largest for first, second in pairs):
        return found
    return [found[units[1].size < units[0].size]]


def _is_like(pairs: list[tuple[float, float]]) -> bool:
    ratios = [first / second for first, second in pairs if second]
    return bool(ratios) and _LIKE[0] < float(np.median(ratios)) < _LIKE[1]


def _pairs(own: Names, layout: Layout, first: int, second: int) -> list[tuple[float, float]]:
    """The values of two columns in one unit. A column that states none has the other's."""
    units = [own.unit_in(layout.heading(index)) for index in (first, second)]
    scale = units[0].size / units[1].size if units[0] and units[1] else 1
    rows = layout.rows.rows(range(min(len(layout.rows), _ROWS_COMPARED)))
    numbers = ((parse_either(row.cell(first)), parse_either(row.cell(second))) for row in rows)
    return [(one * scale, other) for one, other in numbers if one is not None and other is not None]
