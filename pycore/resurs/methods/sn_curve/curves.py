"""An S-N curve as it is drawn and as other methods take it, and the two tables that every source ends with."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from resurs.core.result import Column, Result, Sheet, Term
from resurs.mechanics.arrays import Array
from resurs.words.text import _
from resurs.words.units import MPA

MEDIAN, DESIGN = Term("median", _("Median")), Term("design", _("Design"))
ROUND_LIVES = np.outer(10.0 ** np.arange(0, 12), [1, 2, 5]).ravel()


@dataclass(frozen=True)
class Outline:
    """Points that are joined by straight lines in logarithms, from the short-life end."""

    cycles: Array
    amplitude: Array

    def at(self, cycles: Array | float) -> Array:
        """NaN beyond its ends."""
        log_amplitude = np.interp(np.log(cycles), np.log(self.cycles), np.log(self.amplitude), np.nan, np.nan)
        return np.exp(log_amplitude)


@dataclass(frozen=True)
class Curve:
    """N = cycles·(amplitude/σ)^slope. Past that knee the slope is another: infinite at a fatigue limit."""

    amplitude: float
    cycles: float
    slope: float
    slope_past_knee: float

    def outline(self, shortest: float, longest: float) -> Outline:
        cycles = np.array([shortest, self.cycles, longest])
        slopes = np.array([self.slope, self.slope, self.slope_past_knee])
        return Outline(cycles, self.amplitude * (self.cycles / cycles) ** (1 / slopes))

    @property
    def has_limit(self) -> bool:
        return math.isinf(self.slope_past_knee)


def add_tables(result: Result, ratio: float, curves: Mapping[Term, Curve], outlines: Mapping[Term, Outline]) -> None:
    """`curves` is what other methods read."""
    constants = (
        Column("curve", _("Curve"), list(curves)),
        Column("r", _("Ratio R"), [ratio] * len(curves)),
        Column("amplitude_mpa", _("Amplitude"), [curve.amplitude for curve in curves.values()], unit=MPA, safe="down"),
        Column("cycles", _("At cycles"), [curve.cycles for curve in curves.values()], 2, "down"),
        Column("slope", _("Slope m"), [curve.slope for curve in curves.values()]),
        Column("slope_past_knee", _("Slope beyond"), [curve.slope_past_knee for curve in curves.values()]),
    )
    result.sheets.append(Sheet("curves", _("The curves as straight lines"), constants))
    amplitudes = {term: outline.at(ROUND_LIVES) for term, outline in outlines.items()}
    covered = ~np.isnan(list(amplitudes.values())).all(axis=0)
    labels = {MEDIAN: _("Median amplitude"), DESIGN: _("Design amplitude")}
    columns = [Column("cycles", _("Cycles"), ROUND_LIVES[covered])]
    columns += [
        Column(f"{term.key}_mpa", labels[term], cells[covered], unit=MPA, safe="down")
        for term, cells in amplitudes.items()
    ]
    if covered.any():
        result.sheets.append(Sheet("strengths", _("Fatigue strength at each life"), tuple(columns)))


def add_knee(result: Result, term: Term, curve: Curve | None, *, headline: bool = False) -> None:
    """A curve's limit and the cycles at its knee, which are None if it has no limit."""
    limit, knee = (curve.amplitude, curve.cycles) if curve and curve.has_limit else (None, None)
    prefix, limit_label, knee_label = {
        MEDIAN: ("", _("Median fatigue limit"), _("Cycles at the knee")),
        DESIGN: ("design_", _("Design fatigue limit"), _("Cycles at the design knee")),
    }[term]
    result.add(
        f"{prefix}limit_amplitude_mpa", limit, limit_label, unit=MPA, headline=headline and bool(limit), safe="down"
    )
    result.add(f"{prefix}knee_cycles", knee, knee_label, digits=2, safe="down")
