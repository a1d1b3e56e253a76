"""A calibration: checked, read backwards, and extended by a point."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from resurs.core.errors import refuse
from resurs.core.result import Column, Sheet
from resurs.core.validation import require_increasing
from resurs.mechanics.arrays import Array
from resurs.mechanics.monotone_curve import monotone_cubic
from resurs.methods.spindle_preload.tables import POINT
from resurs.words.text import _

_SAME_BAND = 1e-3  # relative


@dataclass(frozen=True)
class Calibration:
    rows: Array  # preload, centroid and the band's two edges (NaN if not stated), by rising preload

    @classmethod
    def checked(cls, table: dict[str, Array] | None) -> "Calibration":
        if table is None:
            return cls(np.empty((0, 4)))
        rows = np.column_stack([table[column.name] for column in POINT])
        order = np.argsort(rows[:, 0], kind="stable")
        found = cls(rows[order])
        require_increasing("calibration", "preload_n", found.preload, order)
        if (turn := found.turn()) is not None:
            message = _(
                "The centroid stalls or turns back between row {n} and this row, so one centroid would mean two "
                "preloads. Repeat or delete one of the two, or choose another band.",
                n=int(order[turn]) + 1,
            )
            raise refuse("calibration", message, int(order[turn + 1]) + 1, "centroid_hz")
        for row in np.flatnonzero(rows[:, 3] <= rows[:, 2])[:1]:
            raise refuse("calibration", _("The band must end above its start."), int(row) + 1, "band_max_hz")
        for edge in (2, 3):
            stated = np.flatnonzero(~np.isnan(rows[:, edge]))
            edges = rows[stated, edge]
            for row in stated[np.abs(edges - edges[:1]) > _SAME_BAND * edges[:1]][:1]:
                message = _("Differs from row {n}. A calibration belongs to one band.", n=int(stated[0]) + 1)
                raise refuse("calibration", message, int(row) + 1, POINT[edge].name)
        return found

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def preload(self) -> Array:
        return self.rows[:, 0]

    @property
    def centroid(self) -> Array:
        return self.rows[:, 1]

    @property
    def falls(self) -> bool:
        return len(self) > 1 and bool(self.centroid[-1] < self.centroid[0])

    @property
    def states_band(self) -> bool:
        return bool((~np.isnan(self.rows[:, 2:])).any(axis=0).all())

    def suits(self, band: tuple[float, float]) -> bool:
        return not (np.abs(self.rows[:, 2:] - band) > _SAME_BAND * np.array(band)).any()

    def turn(self) -> int | None:
        """The first point after which the centroid goes against the trend."""
        against = np.flatnonzero(np.diff(self.centroid) * (-1 if self.falls else 1) <= 0)
        return int(against[0]) if len(against) else None

    def by_centroid(self) -> tuple[Array, Array]:
        way = -1 if self.falls else 1
        return self.centroid[::way], self.preload[::way]

    def read(self, centroid: ArrayLike) -> tuple[Array, Array]:
        """The preload in N and the resolution in N/Hz. NaN outside the calibration."""
        preload, slope = monotone_cubic(*self.by_centroid(), centroid)
        return preload, np.abs(slope)

    def extended(self, preload: float, centroid: float, band: tuple[float, float] | None) -> "Calibration":
        """With this point, in place of any at the same preload."""
        rows = np.vstack([self.rows[self.preload != preload], [preload, centroid, *(band or (np.nan, np.nan))]])
        return Calibration(rows[np.argsort(rows[:, 0])])

    def sheet(self) -> Sheet:
        columns = (Column(c.name, c.label, self.rows[:, i], 6, unit=c.unit) for i, c in enumerate(POINT))
        return Sheet("calibration", _("Calibration with this test"), tuple(columns))

    def as_input(self) -> list[dict[str, Any]]:
        return [{name: cell for name, cell in row.items() if cell is not None} for row in self.sheet().rows()]
