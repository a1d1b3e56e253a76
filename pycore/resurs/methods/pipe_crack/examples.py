"""The examples of pipe-crack. Their cracks and pressures are made up, and their steels are typical of the grade."""

import math

from resurs.core.method import Example
from resurs.words.text import _

_REQUIREMENT = {"critical_depth_ratio": 0.8, "reliability": 0.99}
_SCATTER = {"wall_cov": 0.02, "toughness_cov": 0.1, "yield_strength_cov": 0.04}

# An oil trunk line of grade K56, whose pressure follows the batches and the switching of pumps.
_TRUNK = {
    "depth_mm": 5.5,
    "half_length_mm": 40,
    "orientation": "axial",
    "surface": "outer",
    "diameter_mm": 1020,
    "wall_mm": 15,
    "yield_strength_mpa": 450,
    "tensile_strength_mpa": 590,
    "toughness_mpa_sqrt_m": 130,
    "paris_c": 1e-11,
    "paris_m": 3,
    "paris_c_cov": 0.3,
    "depth_cov": 0.1,
    "half_length_cov": 0.1,
    **_SCATTER,
    **_REQUIREMENT,
}
_TRUNK_LOAD = {
    "pressure_mpa": 5.4,
    "bands": [{"std_mpa": 0.5, "cycles_per_hour": 0.2}, {"std_mpa": 0.2, "cycles_per_hour": 3}],
    "shutdowns_per_year": 12,
    "max_pressure_mpa": 7.4,
}

# A products line of grade X52, after a run of an ultrasonic crack tool.
_INSPECTED = {
    "orientation": "axial",
    "surface": "outer",
    "diameter_mm": 530,
    "wall_mm": 8,
    "yield_strength_mpa": 390,
    "tensile_strength_mpa": 510,
    "charpy_energy_j": 80,
    "pressure_mpa": 4.6,
    "bands": [{"std_mpa": 0.45, "cycles_per_hour": 0.3}, {"std_mpa": 0.15, "cycles_per_hour": 4}],
    "shutdowns_per_year": 24,
    "max_pressure_mpa": 6.3,
    "growth_law": "air",
    "depth_tolerance_mm": 0.5,
    "length_tolerance_mm": 10,
    "required_life_h": 87660,
    **_SCATTER,
    **_REQUIREMENT,
}
_FOUND = (
    (412, 1.2, 40, "outer", 9),
    (2875, 2.9, 85, "outer", 8),
    (6140, 1.5, 35, "inner", 8),
    (9502, 1.1, 60, "outer", 8),
    (14330, 4.4, 120, "outer", 8),
    (18764, 1.8, 30, "outer", 8),
    (23018, 2.4, 70, "inner", 8),
    (31455, 1.0, 25, "outer", 8),
    (36920, 2.0, 45, "outer", 10),
    (41207, 1.4, 50, "outer", 8),
)
_CRACKS = [
    dict(zip(("id", "distance_m", "depth_mm", "length_mm", "surface", "wall_mm"), (f"C{n}", *row), strict=True))
    for n, row in enumerate(_FOUND, 1)
]
_WAVES = (0.45, 163), (0.4, 24), (0.3, 17.3), (0.15, 9.1)  # MPa, and the period in hours


def _logged(hour: int) -> float:
    """With a shutdown every nine days."""
    if 100 <= hour % 216 < 106:
        return 0.6
    return round(5.4 + sum(size * math.sin(2 * math.pi * hour / period + period) for size, period in _WAVES), 2)


EXAMPLES = {
    "trunk": Example(_("Trunk line with an axial crack (illustrative data)"), _TRUNK | _TRUNK_LOAD),
    "inspection": Example(
        _("Ten cracks from an inspection: which to dig up? (illustrative data)"), _INSPECTED | {"cracks": _CRACKS}
    ),
    "allowed-sizes": Example(
        _("Inner crack: which sizes last ten years? (illustrative data)"),
        _TRUNK
        | {
            "depth_mm": 3,
            "depth_cov": 0.15,
            "half_length_mm": 20,
            "half_length_cov": 0.15,
            "surface": "inner",
            "diameter_mm": 530,
            "wall_mm": 9,
            "yield_strength_mpa": 390,
            "tensile_strength_mpa": 510,
            "toughness_mpa_sqrt_m": 90,
            "pressure_mpa": 5.5,
            "bands": [{"std_mpa": 0.4, "cycles_per_hour": 0.5}, {"std_mpa": 0.15, "cycles_per_hour": 6}],
            "shutdowns_per_year": 6,
            "max_pressure_mpa": 7.4,
            "reliability": 0.999,
            "required_life_h": 87660,
        },
    ),
    "pressure-log": Example(
        _("Six weeks of logged pressure (illustrative data)"),
        _TRUNK | {"pressure_log": [{"time_h": hour, "pressure_mpa": _logged(hour)} for hour in range(1008)]},
    ),
    "stepwise": Example(
        _("Why the stepwise algorithm is unsafe (illustrative data)"), _TRUNK | _TRUNK_LOAD | {"solver": "stepwise"}
    ),
}
