"""What was measured may not be what a method takes. A recipe works the one out from the other."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from resurs.core.inputs import Columns, Field, Flag, Number, Table
from resurs.tables.kinds import is_history
from resurs.tables.numbers import rescaled, tidied
from resurs.words.text import Text, _
from resurs.words.units import HZ, MM, MPA, UNITS


@dataclass(frozen=True)
class Recipe:
    key: str
    label: Text
    makes: tuple[str, ...]  # the table's columns
    needs: tuple[Field, ...]  # the file's
    work: Callable[..., Any]  # from one row's values of `needs`, and the constant, to its values of `makes`
    constant: Number | None = None

    def fields(self, table: Table) -> tuple[Field, ...]:
        """The columns to seek in the file."""
        needed = {column.name for column in self.needs}
        return (*(c for c in table.columns if c.name not in self.makes and c.name not in needed), *self.needs)

    def apply(self, table: Table, read: Columns, constant: float | None) -> Columns:
        count = len(next(iter(read.values())))
        given: list[Any] = [read[column.name] for column in self.needs] or [range(count)]
        given += [[constant] * count] if self.constant else []
        rows = map(self.work, *given)
        made = [list(rows)] if len(self.makes) == 1 else map(list, zip(*rows, strict=True))
        columns = read | dict(zip(self.makes, made, strict=True))
        return {column.name: columns[column.name] for column in table.columns if column.name in columns}


def _extremes(mean: float, amplitude: float) -> tuple[float, float]:
    return tidied(mean + abs(amplitude)), tidied(mean - abs(amplitude))


def _at_ratio(amplitude: float, ratio: float) -> tuple[float, float]:
    return _extremes(amplitude * (1 + ratio) / (1 - ratio), amplitude)


_STRAIN = Number("strain", _("Strain"), unit=UNITS["microstrain"])
_FORCE = Number("force", _("Force"), unit=UNITS["kn"], symbol="F")
_RANGE = Number("range_mpa", _("Stress range"), unit=MPA, aliases=("range",))
_AMPLITUDE = Number("amplitude_mpa", _("Stress amplitude"), unit=MPA, aliases=("amplitude",))
_MEAN = Number("mean_mpa", _("Mean stress"), unit=MPA, aliases=("mean",))
_MAX = Number("max_mpa", _("Maximum stress"), unit=MPA)
_RATIO = Number("ratio", _("Stress ratio"), symbol="R", aliases=("коэффициент асимметрии",))
_ENDS = (
    Number("from_mpa", _("Start of the cycle"), unit=MPA, aliases=("from", "from stress")),
    Number("to_mpa", _("End of the cycle"), unit=MPA, aliases=("to", "to stress")),
)
_CYCLES = Number("cycles", _("Cycles"))
_LENGTH = Number("length_mm", _("Full length"), unit=MM, symbol="2c", aliases=("length", "total length"))
_SURVIVED = Flag("survived", _("Ran out"))

MODULUS = Number("youngs_modulus_mpa", _("Young's modulus"), unit=MPA, above=0)
RUNOUT = Number("runout_cycles", _("Run-out limit, cycles"), above=0)
RATE = Number("sample_rate_hz", _("Sampling rate"), unit=HZ, above=0)
_FACTOR = Number("mpa_per_kn", _("Stress per force, MPa/kN"))
CONSTANTS: Mapping[str, Number] = {constant.name: constant for constant in (MODULUS, _FACTOR, RUNOUT, RATE)}

_BLOCK = ("max_mpa", "min_mpa")
RECIPES: Mapping[str, Recipe] = {
    recipe.key: recipe
    for recipe in (
        Recipe("strain", _("strain × E"), ("stress_mpa",), (_STRAIN,), lambda e, m: rescaled(e, m / 1e6), MODULUS),
        Recipe("force", _("force × a factor"), ("stress_mpa",), (_FORCE,), rescaled, _FACTOR),
        Recipe("range-mean", _("range and mean"), _BLOCK, (_RANGE, _MEAN), lambda r, mean: _extremes(mean, r / 2)),
        Recipe("amplitude-mean", _("amplitude and mean"), _BLOCK, (_MEAN, _AMPLITUDE), _extremes),
        Recipe("max-ratio", _("maximum and stress ratio"), _BLOCK, (_MAX, _RATIO), lambda s, r: (s, rescaled(s, r))),
        Recipe("amplitude-ratio", _("amplitude and stress ratio"), _BLOCK, (_AMPLITUDE, _RATIO), _at_ratio),
        Recipe("range-ratio", _("range and stress ratio"), _BLOCK, (_RANGE, _RATIO), lambda s, r: _at_ratio(s / 2, r)),
        Recipe("from-to", _("the two ends of each cycle"), _BLOCK, _ENDS, lambda a, b: (max(a, b), min(a, b))),
        Recipe("survived", _("a column that marks the run-outs"), ("failed",), (_SURVIVED,), lambda out: not out),
        Recipe("cycles", _("cycles and a run-out limit"), ("failed",), (_CYCLES,), lambda n, limit: n < limit, RUNOUT),
        Recipe("full-length", _("the full length"), ("half_length_mm",), (_LENGTH,), lambda length: length / 2),
        Recipe("rate", _("the sampling rate"), ("time_s",), (), lambda index, rate: index / rate, RATE),
    )
}

# How a file's preamble may state a constant. The value follows.
STATED_AS: Mapping[str, re.Pattern[str]] = {
    RUNOUT.name: re.compile(r"run[- ]?out|\bбаз[аоеы]\w*(?: испытани\w+| число)?", re.IGNORECASE),
    RATE.name: re.compile(
        r"(?:sampl\w*|scan|acquisition)[ _]?(?:rate|freq\w*)|^\W*rate\b|\bfs\b"
        r"|частота (?:дискрет|опрос|оцифр|выборк)\w*",
        re.IGNORECASE,
    ),
}
STATED_AS_STEP = re.compile(
    r"delta[ _]?[xt]\b|\bdt\b|Δt|sampl\w*[ _]?(?:interval|period)|time[ _]step"
    r"|(?:шаг|период|интервал) (?:дискрет|опрос|по врем)\w*",
    re.IGNORECASE,
)


def recipes_for(table: Table) -> list[Recipe]:
    names = {column.name for column in table.columns}
    return [
        recipe
        for recipe in RECIPES.values()
        if names.issuperset(recipe.makes) and (recipe.makes != ("stress_mpa",) or is_history(table))
    ]
