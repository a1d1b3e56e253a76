"""One crack solved: its life, its safe pressure, and the doubts about them."""

import math
from collections.abc import Generator
from dataclasses import dataclass, replace

import numpy as np

from resurs.core.result import Term
from resurs.mechanics.crack.sampling import sampled_life
from resurs.mechanics.crack.stepwise import stepwise_life
from resurs.mechanics.crack_quadrature import Solved
from resurs.mechanics.cracked_pipe import CENTURY_H, HOURS_A_YEAR, CrackedPipe, Life
from resurs.mechanics.gaussian import normal_cdf
from resurs.methods.pipe_crack import doubts
from resurs.methods.pipe_crack.doubts import Doubt
from resurs.methods.pipe_crack.model import Line
from resurs.words.text import _

MODES = {"leak": _("Leak"), "fracture": _("Fracture"), "collapse": _("Collapse")}
_KEPT_PROBABILITIES = normal_cdf(np.linspace(-6, 3, 120))


@dataclass(frozen=True)
class Judged:
    pipe: CrackedPipe
    life: Life  # the one to rely on
    by_quadrature: Life
    stepwise: Life | None
    safe_pressure: float | None  # None without a yield strength
    peak: float  # the highest pressure, or the median of it over the life
    doubts: tuple[Doubt, ...]

    @property
    def mode(self) -> Term | None:
        return Term(self.life.mode, MODES[self.life.mode]) if self.life.mode else None

    def thinned(self, required: float | None) -> "Judged":
        """With few points on its curves, for a list of thousands."""

        def thin(life: Life) -> Life:
            kept = np.minimum(np.searchsorted(life.failed, _KEPT_PROBABILITIES), len(life.times) - 1)
            exact = [0, required or 0, life.hours if life.hours < math.inf else 0]
            times = np.union1d(life.times[kept], exact) if len(life.times) > 1 else life.times
            return replace(life, times=times, failed=life.failed_by(times))

        life = thin(self.life)
        by_quadrature = life if self.by_quadrature is self.life else thin(self.by_quadrature)
        return replace(self, life=life, by_quadrature=by_quadrature, stepwise=self.stepwise and thin(self.stepwise))


def judge(line: Line, pipe: CrackedPipe, site: str, solved: Solved) -> Generator[float, None, Judged]:
    """Yields the share done of a solver other than the quadrature."""
    values, life, stepwise = line.values, solved.life, None
    if values["solver"] == "monte-carlo":
        life = yield from sampled_life(pipe, line.reliability, values["paths"], values["seed"])
    elif values["solver"] == "stepwise":
        stepwise = yield from stepwise_life(pipe, line.reliability)
    safe_pressure = solved.safe_pressure() if pipe.yield_strength else None
    peak = float(pipe.pressure.highest_within(_peak_hours(life)))
    found = list(doubts.of_crack(pipe, site))
    if life.hours:
        today_share, margin = life.failed[0] / (1 - line.reliability), safe_pressure and safe_pressure / peak
        found += doubts.of_margin(today_share, margin)
    return Judged(pipe, life, solved.life, stepwise, safe_pressure, peak, tuple(found))


def _peak_hours(life: Life) -> float:
    """The time over which the peak that is shown is the highest: the life, or a year where there is none."""
    return min(life.hours, CENTURY_H) or HOURS_A_YEAR
