"""S-N curves at several stress ratios, and the life of any cycle between them on the Haigh diagram."""

import math
from dataclasses import KW_ONLY, dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from resurs.mechanics.arrays import Array, Mask
from resurs.mechanics.mean_stress import MeanRule, equivalent_amplitude

__all__ = ["SNCurves"]

Rule = Literal["original", "elementary", "haibach", "second-slope"]
_ROUNDING = 1e-9
_LOG_RANGE = 200.0  # lives are kept within e^±200, so that sums and ratios of them stay finite


@dataclass(frozen=True)
class SNCurves:
    """Basquin lines with a knee, N = N_k·(σ_R/σ_a)^m, at one or more stress ratios.

    Args:
        ratios: R = σ_min/σ_max of each curve, under 1 and rising.
        limits: σ_R, the amplitude at each knee, in MPa.
        slopes: m of each curve, at least 1.
        knees: N_k of each curve, in cycles.
        rule: Under the limit `original` gives no damage, `elementary` keeps the slope m, `haibach` takes 2m − 1,
            and `second-slope` takes `slope_below_knee`.
        slope_below_knee: For `second-slope`.
        mean_rule: How a cycle beyond the given ratios is read; see `life`.
        strength: The ultimate strength in MPa, for `goodman` and `gerber`.
        sensitivity: The mean-stress sensitivity M, from 0 to under 1, for `fkm`.
        cut_off: A cycle whose life would be longer than this does no damage.

    The lines hold from about 10⁴ cycles, in the stress in which they were measured. The rules under the limit and
    FKM's diagram are taken at second hand, from pyLife.

    >>> weld = SNCurves(*np.array([[-1], [40], [3], [5e6]]), "second-slope", slope_below_knee=5, mean_rule="none")
    >>> weld.life([80, 20], [100, 100]).round().tolist()
    [625000.0, 160000000.0]
    """

    ratios: Array
    limits: Array
    slopes: Array
    knees: Array
    rule: Rule = "original"
    _: KW_ONLY
    slope_below_knee: float = math.inf
    mean_rule: MeanRule = "curves"
    strength: float = math.inf
    sensitivity: float = 0.0
    cut_off: float = math.inf

    @property
    def rays(self) -> Array:
        """Each curve's mean over amplitude."""
        return (1 + self.ratios) / (1 - self.ratios)

    @property
    def _tails(self) -> Array:
        """The reciprocal slopes past the knees."""
        if self.rule == "original":
            return np.zeros(len(self.slopes))
        if self.rule == "second-slope":
            return np.full(len(self.slopes), 1 / self.slope_below_knee)
        return 1 / (2 * self.slopes - 1 if self.rule == "haibach" else self.slopes)

    def amplitudes(self, life: ArrayLike) -> Array:
        """The amplitude that each curve (the last axis) allows for a life."""
        past = np.log(np.minimum(np.asarray(life, dtype=float), self.cut_off)[..., None] / self.knees)
        return self.limits * np.exp(-past * np.where(past > 0, self._tails, 1 / self.slopes))

    def beyond(self, amplitude: Array, mean: Array) -> tuple[Mask, Mask]:
        """Which cycles have a lower mean than any curve covers, and which a higher."""
        low, high = self.rays[[0, -1]]
        moving = amplitude > 0
        return moving & (mean < (low - _ROUNDING) * amplitude), moving & (mean > (high + _ROUNDING) * amplitude)

    def life(self, amplitude: ArrayLike, mean: ArrayLike) -> Array:
        """Cycles to failure, for one-dimensional arrays of amplitudes and means in MPa.

        A cycle is split into amplitudes α and β along the rays of its two neighbouring curves. It lies on the straight
        line of constant life between them when α/σ_1(N) + β/σ_2(N) = 1.

        Beyond the given ratios `mean_rule` takes the cycle to the nearest curve: `none` at the same amplitude, and
        `goodman`, `gerber`, `swt` (Smith, Watson and Topper) and `fkm` along their lines. Only `fkm` gives credit
        for a lower mean. `curves` extends the line through the last two limits, but never upwards; with a lone curve
        it is `swt`.

        >>> curves = SNCurves(*np.array([[-1, 0], [70, 54], [5, 5], [2e6, 2e6]]))
        >>> curves.life([140, 124, 50], [0, 54, 0]).round().tolist()
        [62500.0, 62500.0, inf]
        """
        amplitude, mean = np.asarray(amplitude, dtype=float), np.asarray(mean, dtype=float)
        several = len(self.ratios) > 1
        life = self._on_haigh_lines(amplitude, mean) if several else self._on_curve(0, amplitude, mean)
        if several and self.mean_rule != "curves":
            for end, chosen in zip((0, -1), self.beyond(amplitude, mean), strict=True):
                life[chosen] = self._on_curve(end, amplitude[chosen], mean[chosen])
        return np.where(life > self.cut_off, np.inf, life)

    def _on_curve(self, curve: int, amplitude: Array, mean: Array) -> Array:
        rule = "swt" if self.mean_rule == "curves" else self.mean_rule
        moved = equivalent_amplitude(rule, amplitude, mean, self.rays[curve], self.strength, self.sensitivity)
        return self._between(curve, curve, moved, np.zeros(len(moved)))

    def _on_haigh_lines(self, amplitude: Array, mean: Array) -> Array:
        rays, life = self.rays, np.full(len(amplitude), np.inf)
        ray = mean / np.where(amplitude > 0, amplitude, 1)
        pair = np.searchsorted(rays[1:-1], ray)
        for low in range(len(rays) - 1):
            own = np.flatnonzero(pair == low) if len(rays) > 2 else slice(None)
            share = (ray[own] - rays[low]) / (rays[low + 1] - rays[low])
            fall = max(1 - self.limits[low + 1] / self.limits[low], 0)
            equivalent = amplitude[own] * (1 + fall * np.maximum(share - 1, 0))
            share = share.clip(0, 1)
            life[own] = self._between(low, low + 1, equivalent * (1 - share), equivalent * share)
        return life

    def _between(self, low: int, high: int, alpha: Array, beta: Array) -> Array:
        """Newton's method on ln(α/σ_1 + β/σ_2), which is convex in ln N before, between and past the two knees."""
        both = [low, high]
        knees = np.sort(self.knees[both])
        at_first, at_second = (alpha / one + beta / two for one, two in self.amplitudes(knees)[:, both])
        before, past = at_first >= 1 - 1e-12, at_second < 1 - 1e-12
        stretches = [(before, knees[0], False), (~before & ~past, knees[1], False)]
        if self._tails.any():
            stretches.append((past & (at_second > 0), knees[1], True))
        life = np.full(len(alpha), np.inf)
        for chosen, knee, onward in stretches:
            own = np.flatnonzero(chosen)
            if not len(own):
                continue
            rates = np.where(onward | (self.knees < knee), self._tails, 1 / self.slopes)[both]
            allowed = self.amplitudes(knee)[both]
            first, second, log = alpha[own] / allowed[0], beta[own] / allowed[1], np.zeros(len(own))
            one, two = first, second
            for _step in range(60):
                total = one + two
                slope = np.maximum((rates[0] * one + rates[1] * two) / total, 1e-12)
                previous, log = log, (log - np.log(total) / slope).clip(-_LOG_RANGE, _LOG_RANGE if onward else 0)
                if rates[0] == rates[1] or np.abs(log - previous).max() < 1e-7:
                    break
                one, two = first * np.exp(rates[0] * log), second * np.exp(rates[1] * log)
            life[own] = knee * np.exp(log)
        return life
