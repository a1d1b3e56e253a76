"""From each dent's stresses to its life and verdict."""

import math
from functools import cached_property

import numpy as np

from resurs.core.result import STATUS_LABELS, Term
from resurs.mechanics.arrays import Array, Indices, Mask
from resurs.methods.tank_dent.concentration import ESTIMATE, FORMULA, Concentration
from resurs.methods.tank_dent.finding import Finding
from resurs.words.text import Text, _, joined
from resurs.words.units import Quantity

VERDICTS = tuple(Term(key, STATUS_LABELS[key]) for key in ("ok", "warning", "pending", "not-applicable", "fail"))
OK, WARNING, PENDING, NOT_APPLICABLE, FAIL = range(5)
# With no yield strength given, a stress is warned of above twice that of a strong tank steel.
_ANY_STEEL_YIELDS = 700.0
_SHIELDED = 0.85  # the least share of its k alone that a dent was seen to keep beside a neighbour
_MUCH_MORE = 1.15  # in stress, which is a third of the life or more


class Lives:
    """As things stand when it is made: the shell model may solve more dents later.

    `range` and `cycles` are those of the largest fill cycle, and `damage` is Miner's sum over a year.
    """

    def __init__(self, k: Concentration) -> None:
        survey = self.survey = k.survey
        service = self.service = survey.service
        self.k = k.so_far()
        self.wanted: float | None = survey.values["required_life_years"]
        self.per_metre = k.high * survey.hoop_per_metre
        hoop = survey.hoop_stress(service.highest)
        self.stress_max, self.stress_min = k.high * hoop, k.low * survey.hoop_stress(service.lowest)
        if service.logged:
            self.range = self.per_metre * service.swings(survey.gauge_level_m, count=1)[:, 0]
            self.damage = self.logged_damage(np.arange(survey.count))
        else:
            self.range = np.where(np.isnan(k.range_k), np.abs(self.stress_max - self.stress_min), k.range_k * hoop)
            self.damage = service.damage_by_cycle(self.range[:, None])[:, 0]
        self.cycles = service.curve.allowed_cycles(service.share * self.range)
        self.years = service.years_left(self.damage)
        self.judged: Mask = ~np.isnan(k.high)
        self.governing = (
            int(np.lexsort(np.nan_to_num([-self.range, -self.damage], nan=1))[0]) if self.judged.any() else None
        )
        self.short = self._too_short(self.years)
        self.unproven = self._unproven()
        self.bars = k.bars()
        self.doubts = [*k.doubts(), self._beyond_yield(), self._deeper_edge(), self._estimated()]

    def logged_ranges(self, row: int, cap: float = math.inf) -> Array:
        """A dent's stress range in each of the log's cycles, when no fill passes `cap`.

        With large deflections the stress rises ever more slowly with the level, so the k at a cycle's top overstates
        its range, and is exact for a cycle that starts below the dent.
        """
        k = self.k.high[row]
        if row in self.k.by_fill:
            k = np.interp(np.minimum(self.service.highs, cap), *self.k.by_fill[row])
        return k * self.survey.hoop_per_metre[row] * self.service.swings(self.survey.gauge_level_m[row], cap)

    def logged_damage(self, rows: Indices, cap: float = math.inf) -> Array:
        damage = self.service.damage(self.survey.gauge_level_m[rows], self.per_metre[rows], cap)
        for place in np.flatnonzero(np.isin(rows, list(self.k.by_fill))):
            damage[place] = self.service.damage_by_cycle(self.logged_ranges(int(rows[place]), cap)).sum()
        return damage

    def _unproven(self) -> Mask:
        """The dents that fall short only by an upper estimate. The governing one gets no such benefit of the doubt."""
        survey, k = self.survey, self.k
        rows = np.flatnonzero(self.short & (k.source == ESTIMATE) & (np.arange(survey.count) != self.governing))
        at_best = self.service.damage(survey.gauge_level_m[rows], (_SHIELDED * k.chart * survey.hoop_per_metre)[rows])
        return survey.among(rows[~self._too_short(self.service.years_left(at_best))].tolist())

    def _too_short(self, years: Array) -> Mask:
        return (years < (self.wanted or 0)) | (years == 0)

    def _beyond_yield(self) -> Finding:
        strength = self.survey.values["yield_strength_mpa"]
        rule, beyond = _("The elastic stress is over twice the yield strength"), self.stress_max > 2 * (strength or 0)
        if not strength:
            rule = _("The elastic stress is far beyond the yield strength of tank steels")
            beyond = (self.k.source != FORMULA) & (self.stress_max > _ANY_STEEL_YIELDS)
        words = _(
            "The elastic stress, {stress}, is far beyond yield. The dent deforms plastically, so its life is rough."
        )
        beyond &= ~self.k.pending & ~self.unproven
        return Finding("yield", rule, beyond, lambda row: words.fill(stress=Quantity(self.stress_max[row], "mpa")))

    def _deeper_edge(self) -> Finding:
        """A tall dent near the surface has much more head at its lower edge than where the pressure is taken."""
        survey, service, edge = self.survey, self.service, self.survey.elevation / 1000
        at_edge, at_gauge = (service.swings(level, count=1)[:, 0] for level in (edge, survey.gauge_level_m))
        rows = np.flatnonzero(self.judged & (at_edge > _MUCH_MORE * at_gauge))
        years = service.years_left(service.damage(edge[rows], self.per_metre[rows]))
        to_beat = self.wanted or np.nanmin(self.years, initial=math.inf)
        dents = survey.among(rows[years < to_beat].tolist()) & ~self.short
        rule = _("The pressure at the lower edge is well above that used, so the life may be shorter")
        return Finding.plain("head", rule, dents, unsafe=True)

    def _estimated(self) -> Finding:
        k = self.k
        loose = (k.added * _MUCH_MORE > (_MUCH_MORE - 1) * k.high) & ~self.survey.measured
        matters = self.short | (np.arange(self.survey.count) == self.governing)
        rule = _("Neighbours are counted by an upper estimate, so the life may be longer")
        return Finding.plain("estimate", rule, self.unproven | (loose & matters))

    @cached_property
    def failing(self) -> Mask:
        return self.short & ~self.unproven & ~self.k.pending

    @cached_property
    def nearly_spent(self) -> Mask:
        """The dents that do not fail, but have under a year left."""
        return (self.years < 1) & ~self.short & ~self.k.pending

    @cached_property
    def verdicts(self) -> Indices:
        """Places in VERDICTS."""
        doubted = np.any([doubt.dents for doubt in self.doubts], axis=0) | self.nearly_spent
        return np.select(
            [self.k.pending, ~self.judged, self.failing, doubted], [PENDING, NOT_APPLICABLE, FAIL, WARNING], OK
        )

    @cached_property
    def ranking(self) -> Indices:
        """The rows from the worst verdict and the shortest life down."""
        return np.lexsort((-np.nan_to_num(self.range), -np.nan_to_num(self.damage), -self.verdicts))

    def findings(self, row: int) -> list[Finding]:
        return [finding for finding in self.bars + self.doubts if finding.dents[row]]

    def reasons(self, row: int) -> Text:
        own = []
        if self.failing[row]:
            is_used_up = self.years[row] == 0
            own = [_("Its allowed cycles are used up.") if is_used_up else _("Its life is shorter than wanted.")]
        elif self.nearly_spent[row]:
            own = [_("Under a year is left.")]
        return joined(own + [finding.explain(row) for finding in self.findings(row)])
