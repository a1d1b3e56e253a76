"""The hardened part: its factors, from the inputs in whichever way they were given."""

import math

from numpy.typing import ArrayLike

from resurs.core.errors import refuse
from resurs.core.inputs import Values
from resurs.mechanics import hardened_layer as layer
from resurs.mechanics.arrays import Array
from resurs.methods.hardening_factor.hardness import layer_and_core
from resurs.words.text import _


class Part:
    def __init__(self, values: Values) -> None:
        self.values = values
        self.printed = values["exponent"] == "printed"
        self.is_gear = values["notch"] == "gear"
        self.base_limit: float = values["base_limit_mpa"]
        self.kt: float = layer.gear_kt(values["teeth"], values["shift"]) if self.is_gear else values["kt"]
        if self.kt < 1:
            raise refuse("teeth", _("With so few teeth and this shift, the formula gives a factor under 1."))
        absolute = values["layer"] == "absolute"
        self.delta: float = 2 * values["layer_mm"] / values["diameter_mm"] if absolute else values["relative_layer"]
        if self.delta > 0.99:
            raise refuse("layer_mm", _("The layer leaves no core. It must be less than the radius."))
        self.hardness, self.amplitude_ratio = layer_and_core(values), _amplitude_ratio(values)
        self.hardness_ratio = self.hardness[0].vickers / self.hardness[1].vickers if self.hardness else None
        ratios = [ratio for ratio in (self.hardness_ratio, self.amplitude_ratio) if ratio is not None]
        self.surface = math.prod(ratios) if ratios else math.inf
        self.subsurface = float(self.under_layer(self.delta))
        self.kv = min(self.subsurface, self.surface)
        self.root_stress = self.kt * self.kv * self.base_limit  # its amplitude, at the fatigue limit
        slope = float(layer.sn_slope(self.kv, self.base_limit))
        self.slope = slope if slope > 0 else None

    def under_layer(self, delta: ArrayLike) -> Array:
        return layer.subsurface_factor(delta, self.kt, self.printed)

    def layer_for(self, factor: float) -> float:
        return layer.layer_needed(factor, self.kt, self.printed)

    @property
    def needed_layer(self) -> float | None:
        """The relative layer that gives the wanted factor, if one is wanted and some layer does."""
        wanted = self.values["required_kv"]
        return self.layer_for(wanted) if wanted is not None and wanted <= self.surface else None

    def in_mm(self, delta: float | None) -> float | None:
        diameter = self.values["diameter_mm"]
        return None if delta is None or diameter is None else delta * diameter / 2


def _amplitude_ratio(values: Values) -> float | None:
    residual = values["residual_stress_mpa"]
    if residual is None:
        return values["amplitude_ratio"]
    if values["amplitude_ratio"] is not None:
        raise refuse("amplitude_ratio", _("Give either this or the residual stress, not both."))
    if values["ultimate_strength_mpa"] is None:
        raise refuse("ultimate_strength_mpa", _("A value is needed."))
    if residual >= values["ultimate_strength_mpa"]:
        raise refuse("residual_stress_mpa", _("Must be less than the ultimate strength."))
    return layer.amplitude_ratio(residual, values["ultimate_strength_mpa"], values["mean_stress_line"])
