"""From the inputs to the cracked pipes that the solvers take."""

import math
from typing import NamedTuple

from resurs.core.errors import InputError, Problem, refuse
from resurs.core.inputs import Values
from resurs.mechanics.cracked_pipe import CrackedPipe, Normal
from resurs.mechanics.fracture.steel import GROWTH_LAWS, GrowthLaw, charpy_toughness
from resurs.mechanics.surface_crack import Placement
from resurs.methods.pipe_crack import doubts
from resurs.methods.pipe_crack.load import BandLoad, LogLoad
from resurs.words.text import Text, _
from resurs.words.units import Quantity

TOLERANCE_IN_STDS = 1.2816  # ± this many standard deviations hold 80 % of a normal law
_MAX_PROBLEMS = 20


class Crack(NamedTuple):
    """As measured, in mm."""

    depth: float
    half_length: float
    wall: float
    orientation: str
    surface: str
    site: str


class Line:
    """All that the cracks of one case share."""

    def __init__(self, values: Values) -> None:
        self.values, self.reliability, self.required = values, values["reliability"], values["required_life_h"]
        self.yield_strength = values["yield_strength_mpa"]
        if values["growth_law"]:
            self.law = GROWTH_LAWS[values["growth_law"]]
        else:
            self.law = GrowthLaw(values["paris_c"], values["paris_m"], values["paris_c_cov"] or 0)
        self.load = BandLoad(values) if values["load"] == "bands" else LogLoad(values, self.law.m)
        high_ratio_share = self.load.share_at_high_ratio(self.law.m)
        self.doubts = [*doubts.of_inputs(values, self.law, high_ratio_share), *self.load.doubts]

    def one_crack(self) -> Crack:
        names = "depth_mm", "half_length_mm", "wall_mm", "orientation", "surface", "site"
        crack = Crack._make(self.values[name] for name in names)
        if fault := self._fault(crack, "half_length_mm"):
            raise refuse(*fault)
        return crack

    def listed_cracks(self) -> list[Crack]:
        values, table = self.values, self.values["cracks"]
        walls = [values["wall_mm"] if math.isnan(wall) else wall for wall in table["wall_mm"].tolist()]
        places = ([cell or values[name] for cell in table[name]] for name in ("orientation", "surface", "site"))
        cracks = list(map(Crack, table["depth_mm"].tolist(), (table["length_mm"] / 2).tolist(), walls, *places))
        problems = []
        for row, crack in enumerate(cracks):
            if fault := self._fault(crack, "length_mm"):
                column, message = fault
                if column == "wall_mm" and math.isnan(table["wall_mm"][row]):
                    raise refuse(column, message)
                problems.append(Problem("cracks", message, row + 1, column))
        if problems:
            raise InputError(*problems[:_MAX_PROBLEMS])
        return cracks

    def _fault(self, crack: Crack, length_name: str) -> tuple[str, Text] | None:
        """The name of an impossible size, and why."""
        radius = self.values["diameter_mm"] / 2
        if crack.wall >= radius:
            return "wall_mm", _("Must be less than half the diameter, {bound}.", bound=Quantity(radius, "mm"))
        if crack.depth >= crack.wall:
            return "depth_mm", _("Must be less than the wall thickness, {bound}.", bound=Quantity(crack.wall, "mm", 4))
        if crack.orientation == "axial" or crack.half_length <= math.pi * radius:
            return None
        if length_name == "length_mm":
            bound = Quantity(2 * math.pi * radius, "mm", 4)
            return length_name, _("Must be at most the circumference, {bound}.", bound=bound)
        bound = Quantity(math.pi * radius, "mm", 4)
        return length_name, _("Must be at most half the circumference, {bound}.", bound=bound)

    def sized(self, depth: float, half_length: float) -> tuple[Normal, Normal]:
        """The true depth and half-length of a crack that was measured so."""
        values = self.values
        depth_cov, length_cov = values["depth_cov"], values["half_length_cov"]
        if values["depth_tolerance_mm"] is not None:
            depth_cov = values["depth_tolerance_mm"] / TOLERANCE_IN_STDS / depth
        if values["length_tolerance_mm"] is not None:
            length_cov = values["length_tolerance_mm"] / TOLERANCE_IN_STDS / (2 * half_length)
        return Normal(depth, depth_cov or 0), Normal(half_length, length_cov or 0)

    def pipe(self, crack: Crack) -> CrackedPipe:
        values = self.values
        toughness = values["toughness_mpa_sqrt_m"] or charpy_toughness(values["charpy_energy_j"], crack.wall)
        return CrackedPipe(
            Placement(crack.orientation == "axial", crack.surface == "inner"),
            Normal(values["diameter_mm"], values["diameter_cov"] or 0),
            Normal(crack.wall, values["wall_cov"] or 0),
            *self.sized(crack.depth, crack.half_length),
            self.load.pressure,
            self.law.c,
            self.law.m,
            Normal(toughness, values["toughness_cov"] or 0),
            values["critical_depth_ratio"],
            self.law.cov,
            Normal(self.yield_strength, values["yield_strength_cov"] or 0) if self.yield_strength else None,
            values["tensile_strength_mpa"],
        )
