"""A list of cracks: solving them in turn, and what is known of each so far."""

import math
from collections.abc import Generator

import numpy as np

from resurs.core.result import STATUS_LABELS, Term
from resurs.mechanics.arrays import Array, Mask
from resurs.mechanics.crack_quadrature import screen, solve
from resurs.mechanics.cracked_pipe import HOURS_A_YEAR
from resurs.methods.pipe_crack import unstated
from resurs.methods.pipe_crack.doubts import NEIGHBOUR, Doubt
from resurs.methods.pipe_crack.judging import Judged, judge
from resurs.methods.pipe_crack.model import Crack, Line

VERDICTS = tuple(Term(key, STATUS_LABELS[key]) for key in ("ok", "warning", "pending", "fail"))
OK, WARNING, PENDING, FAIL = range(4)
_REFINED = 3  # of the shortest lives


class Listing:
    def __init__(self, line: Line) -> None:
        self.line, self.cracks, table = line, line.listed_cracks(), line.values["cracks"]
        self.ids = [name or str(row + 1) for row, name in enumerate(table["id"])]
        self.distance: Array = table["distance_m"]
        self.near_another = _near_another(self.cracks, self.distance)
        self.solved: dict[Crack, Judged] = {}  # cracks that measure the same are solved once
        self.tried: dict[int, list[unstated.Tried]] = {}  # by row, once every crack is solved
        self.finished = False

    def solve(self) -> Generator[float, None, None]:
        """Screens every crack, the likely worst first, and refines those that decide. Yields the share done."""
        waiting = sorted(
            dict.fromkeys(self.cracks), key=lambda crack: -crack.depth / crack.wall * crack.half_length**0.25
        )
        for done, crack in enumerate(waiting):
            for part in self._judge(crack, fine=False):
                yield (done + part) / len(waiting)
            yield (done + 1) / len(waiting)
        if self.line.values["solver"] == "quadrature":
            for crack in self._deciding():
                yield from self._judge(crack, fine=True)
                yield 1.0
        for row in self._nearest_to_repair():
            crack = self.cracks[row]
            findings = unstated.tried(self.line, self.solved[crack], *self._with_unplaced(row))
            self.tried[row] = [found._replace(crack=self.ids[row]) for found in findings]
            yield 1.0
        self.finished = True

    def _judge(self, crack: Crack, fine: bool) -> Generator[float, None, None]:
        pipe = self.line.pipe(crack)
        solved = (solve if fine else screen)(pipe, self.line.reliability)
        judged = yield from judge(self.line, pipe, crack.site, solved)
        self.solved[crack] = judged.thinned(self.line.required)

    def _deciding(self) -> set[Crack]:
        """The shortest lives, the lowest safe pressure, and of those that stay the worst and any with no margin."""
        lives = {crack: judged.life.hours for crack, judged in self.solved.items()}
        living = sorted((crack for crack, hours in lives.items() if hours), key=lives.__getitem__)
        staying = [crack for crack in living if lives[crack] >= self.wanted_h]
        weakest = min(self.solved, key=lambda crack: self.solved[crack].safe_pressure or 0)
        marginal = [crack for crack in staying if any(doubt.id == "margin" for doubt in self.solved[crack].doubts)]
        return {*living[:_REFINED], *staying[:1], *marginal, weakest}

    def _nearest_to_repair(self) -> list[int]:
        """Of the cracks that stay, the rows with the shortest lives and with the lowest safe pressures."""
        judged = [self.solved[crack] for crack in self.cracks]
        staying = [row for row, crack in enumerate(judged) if crack.life.hours >= self.wanted_h]
        by_life = sorted(staying, key=lambda row: judged[row].life.hours)
        by_pressure = sorted(staying, key=lambda row: judged[row].safe_pressure or 0)
        return sorted({*by_life[:_REFINED], *by_pressure[:_REFINED]})

    def _with_unplaced(self, row: int) -> list[unstated.Trial]:
        """This crack joined to the largest other one that, for want of a distance, could be its neighbour."""
        crack, unplaced = self.cracks[row], np.isnan(self.distance)
        others = [
            other
            for place, other in enumerate(self.cracks)
            if place != row
            and (unplaced[row] or unplaced[place])
            and other.orientation == crack.orientation
            and other.depth < crack.wall
        ]
        largest = max(others, key=lambda other: other.depth * other.half_length, default=None)
        return [unstated.joined_with(self.line, crack, largest)] if largest else []

    @property
    def wanted_h(self) -> float:
        """A crack with a shorter life is to be repaired."""
        return self.line.required or HOURS_A_YEAR


class Standing:
    """The rows of a `Listing` as they stand now. A number that is not known yet is NaN."""

    def __init__(self, listing: Listing) -> None:
        self.listing, self.line, self.ids = listing, listing.line, listing.ids
        self.judged = [listing.solved.get(crack) for crack in listing.cracks]
        self.hours = np.array([crack.life.hours if crack else math.nan for crack in self.judged])
        self.safe_pressure = np.array([crack and crack.safe_pressure for crack in self.judged], dtype=float)
        self.pending, self.to_repair = np.isnan(self.hours), self.hours < listing.wanted_h
        failing = self.to_repair if self.line.required else self.hours == 0
        line_doubted = bool(self.line.doubts or self.line.load.notes.alerts) or not self.line.yield_strength
        doubted = np.array([bool(self.doubts(row)) for row in range(len(self.ids))]) | self.to_repair | line_doubted
        doubted[[row for row, findings in listing.tried.items() if any(found.matters for found in findings)]] = True
        self.verdicts = np.select([self.pending, failing, doubted], [PENDING, FAIL, WARNING], OK)
        self.ranking = np.lexsort((self.safe_pressure, self.hours))

    def doubts(self, row: int) -> tuple[Doubt, ...]:
        crack = self.judged[row]
        return (crack.doubts if crack else ()) + ((NEIGHBOUR,) if self.listing.near_another[row] else ())


def _near_another(cracks: list[Crack], distance: Array) -> Mask:
    """Whether the gap along the line to a crack of the same orientation is under the mean length of the two."""
    near = np.zeros(len(cracks), dtype=bool)
    for orientation in ("axial", "circumferential"):
        rows = np.flatnonzero(np.isfinite(distance) & [crack.orientation == orientation for crack in cracks])
        # Each reaches half its length beyond its own ends. One that runs round the pipe reaches as far as it is deep.
        reach = np.array([2 * cracks[row].half_length if orientation == "axial" else cracks[row].depth for row in rows])
        starts, ends = 1000 * distance[rows] - reach, 1000 * distance[rows] + reach
        order = np.argsort(starts)
        overlaps = starts[order][1:] < np.maximum.accumulate(ends[order])[:-1]
        near[rows[order][1:][overlaps]] = near[rows[order][:-1][overlaps]] = True
    return near
