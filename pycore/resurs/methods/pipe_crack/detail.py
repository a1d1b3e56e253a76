"""The working, charts and table of one crack."""

import math

import numpy as np

from resurs.core.result import Column, Result, Sheet
from resurs.methods.pipe_crack import figures, working
from resurs.methods.pipe_crack.judging import Judged
from resurs.methods.pipe_crack.model import Line
from resurs.words.text import _
from resurs.words.units import HOUR

_SHARES_OF_LIFE = np.array([0, 0.25, 0.5, 0.75, 0.9, 1, 1.1, 1.25, 1.5, 2])


def describe(result: Result, line: Line, crack: Judged) -> None:
    pipe, life = crack.pipe, crack.life
    curves = [(_("Default solver"), crack.by_quadrature)]
    if crack.stepwise:
        curves.insert(0, (_("Stepwise"), crack.stepwise))
    elif life.interval:
        curves.insert(0, (_("Monte Carlo"), life))
    working.write(result, line, crack)
    charts = [figures.diagram(pipe, life.hours, crack.peak)] if pipe.yield_strength else []
    if any(0 < curve.hours < math.inf for _label, curve in curves) and len(curves[0][1].times) > 1:
        charts += figures.over_time(pipe, curves, line.reliability)
    result.charts[:0] = [*charts, figures.front(pipe, life.hours)]

    reported = curves[0][1]
    times = np.unique(reported.hours * _SHARES_OF_LIFE if reported.hours < math.inf else [0.0])
    standing = (1 - reported.failed_by(times)).round(9)
    columns = Column("time_h", _("Time"), times, unit=HOUR), Column("reliability", _("Reliability"), standing, 6)
    result.sheets.insert(0, Sheet("reliability", _("Reliability over time"), columns))
