"""Yes and no in a cell. A specimen's failure is yes, and a runout is no."""

import re
from collections.abc import Iterable

from resurs.tables.cells.spellings import folded


def _meaning(yes: str, no: str) -> dict[str, bool]:
    return dict.fromkeys(yes.split(), True) | dict.fromkeys(no.split(), False)


# These say what happened, whatever the heading is.
_OUTCOMES = _meaning(
    "failed fail failure broken broke break fractured fracture cracked разрушен разрушена разрушено разрушился "
    "разрушилась разрушение разр р сломан сломался излом отказ",
    "runout ro r s p nf нр survived survival intact unbroken notfailed notbroken nofailure nobreak pass passed "
    "censored right "
    "suspended неразрушен неразрушена неразрушено неразрушился неразрушилась неразрушение неразр безразрушения "
    "несломался несломан цел целый выдержал снят",
)
# These only answer the heading.
_ANSWERS = _meaning(
    "yes y true t 1 1.0 1,0 1.00 1,00 + x × х ✗ ✕ ✓ ● да д есть истина",
    "no n false 0 0.0 0,0 0.00 0,00 - − – — o ○ ◯ о нет н ложь",
)
RUN_OUT_WORDS = "run_out* runout* run-out* unbroken censored suspended survived did_not_fail* did_not_break not_failed "
RUN_OUT_WORDS += "not_broken no_failure stopped остановлен* неразруш* не_разруш* без_разруш* снят снята выдержал*"
_CROSSES = str.maketrans("×х✗✕○◯о0−–—", "xxxxoooo---")
_GAPS = re.compile(r"[\s']|(?<=[^\W\d])(?:[-_/](?=\w)|\.)")
_LEGEND = re.compile(r"(?<![^\s,;(])[«\"“']?([^\s«\"“',;(])[»\"”']?\s*[-–—=:]\s*((?:не |not |no |run[- ])?[^\W\d]+)")


def _key(cell: str) -> str:
    return _GAPS.sub("", folded(cell))


def outcome_of(cell: str) -> bool | None:
    return _OUTCOMES.get(_key(cell))


def parse_flag(cell: str) -> bool | None:
    """
    >>> [parse_flag(cell) for cell in ("Да", "run-out", "не разрушен", "+", "−", "-1")]
    [True, False, False, True, False, None]
    """
    key = _key(cell)
    return _OUTCOMES.get(key, _ANSWERS.get(key))


def mark_of(cell: str) -> str:
    """One spelling for each mark that can be typed in several ways."""
    return _key(cell).translate(_CROSSES)


def legend_of(remarks: Iterable[str]) -> dict[str, bool]:
    """The outcome of each mark that a file explains.

    >>> legend_of(["+ – не разрушен, х – разрушен"])
    {'+': False, 'x': True}
    """
    pairs = ((mark_of(mark), outcome_of(word)) for text in remarks for mark, word in _LEGEND.findall(text))
    return {mark: outcome for mark, outcome in pairs if outcome is not None}
