"""Whether the factor is one that tests have shown, and whether the metal can bear the stress that it promises."""

import math

import numpy as np

from resurs.core.result import Result
from resurs.mechanics import hardened_layer as layer
from resurs.methods.hardening_factor.form import SCALES, TREATMENTS
from resurs.methods.hardening_factor.hardness import STRENGTH_PER_VICKERS
from resurs.methods.hardening_factor.part import Part
from resurs.words.text import Text, _, formula, joined
from resurs.words.units import Quantity, rounded_down

DEEPEST_CHARTED = 0.2
_HIGHEST_TESTED = 2.68
# The usual K_v of notched parts by GOST 25.504-82, read at second hand: small ones, and those of 30–40 mm.
_USUAL = {
    "induction": ((1.6, 2.8), (1.5, 2.5)),
    "nitriding": ((1.9, 3.0), (1.3, 2.0)),
    "carburising": ((1.5, 2.5), (1.2, 2.0)),
    "rolling": ((1.5, 2.2), (1.3, 1.8)),
    "peening": ((1.4, 2.5), (1.1, 1.5)),
    "unstated": ((1.4, 3.0), (1.1, 2.5)),
}
_SMALL_MM, _LARGE_MM = 15.0, 30.0
_MATERIAL = 1.15  # a factor on K_v
_GREATEST_HARDNESS_RATIO = 4.5  # a carburised case on a mild steel
_STRONGEST = 2200.0  # MPa; hardness beyond this adds no tensile strength
_YIELD_SHARE = 0.9  # of a hardened layer's strength
_ENDURED_SHARE = 0.75  # of the strength: a fatigue limit of a half, with a notch's support
_UNTESTED = _("That is beyond what tests have shown.")


def validity(result: Result, part: Part) -> None:
    values = part.values
    if part.is_gear and values["teeth"] < 20 and values["shift"] < 0:
        result.warn("undercut", _("The paper charts no negative shift for so few teeth."), _UNTESTED)
    _exponent(result, part)
    if part.delta > DEEPEST_CHARTED * (1 + 1e-9):
        message = _("Δ = {delta} is beyond the charted layers, which end at 0.2.", delta=Quantity(part.delta))
        result.warn("layer", message, _UNTESTED)
    if (result.values.get("required_relative_layer") or 0) > DEEPEST_CHARTED:
        result.warn("needed", _("The layer needed is beyond the charted ones, which end at Δ = 0.2."), _UNTESTED)
    _usual(result, part)
    if math.isinf(part.surface):
        message = _(
            "A crack at the surface is not checked, and may give less. Give the hardness or the residual stress."
        )
        result.warn("origin", message, _("It may be less: a crack at the surface is not checked."))
    else:
        _hardness(result, part)
        _residual(result, part)
    _strength(result, part)
    if values["ultimate_strength_mpa"] and values["residual_stress_mpa"] is None:
        message = _("With no residual stress, the ultimate strength serves only to check the stress at the notch.")
        result.check("unused-ultimate_strength_mpa", "info", message)
    if part.surface < 1:
        result.conclude("weakened", "fail", _("This treatment lowers the fatigue limit."))
    if part.slope is None:
        result.warn("slope", _("At so low a factor the formula for the slope has no meaning."))


def _exponent(result: Result, part: Part) -> None:
    both = {"equilibrium": result.shown("kv_equilibrium"), "printed": result.shown("kv_printed")}
    if part.printed:
        message = _(
            "The printed exponent gives {printed}, and is very likely a misprint. Equilibrium gives {equilibrium}."
        )
        result.warn("exponent", message.fill(**both), _("The chosen exponent very likely overstates it."))
    else:
        message = _("The exponent 3K_(t) − 2 gives {equilibrium} under the layer, and 3K_(t) would give {printed}.")
        result.check("exponent", "info", message.fill(**both))


def _usual(result: Result, part: Part) -> None:
    treatment, size = part.values["treatment"], part.values["diameter_mm"] or _LARGE_MM
    low, high = (float(np.interp(size, (_SMALL_MM, _LARGE_MM), ends)) for ends in zip(*_USUAL[treatment], strict=True))
    span = {"low": Quantity(low, "", 2), "high": Quantity(high, "", 2)}
    if treatment == "unstated":
        usual = _("Surface treatments usually give a notched part {low} to {high}. Name the treatment to narrow this.")
    else:
        usual = _("{treatment}: a notched part usually gains a factor of {low} to {high}.")
    message = usual.fill(treatment=TREATMENTS[treatment], **span)
    if part.kv > _HIGHEST_TESTED:
        result.warn("kv", _("K_(v) is above 2.68, the highest found in tests."), _UNTESTED)
    promised = max(part.kv, part.values["required_kv"] if result.values.get("required_relative_layer") else 0)
    if promised > high:
        result.warn("usual", message, _("Tests seldom give more than {high}.", **span))
    else:
        result.check("usual", "info" if treatment == "unstated" or part.kv < low else "ok", message)


def _hardness(result: Result, part: Part) -> None:
    if part.hardness is None:
        result.check("hardness", "info", _("With no hardness given, the layer is taken to be as hard as the core."))
        return
    hard, core = part.hardness
    readings = (formula("{n} {scale}", n=Quantity(one.typed, "", 4), scale=SCALES[one.scale]) for one in (hard, core))
    read_as = _("The hardness is read as {layer} on {core}.", **dict(zip(("layer", "core"), readings, strict=True)))
    doubt: Text | None = None
    if any(one.looks_like_rockwell and not one.stated for one in (hard, core)):
        doubt = _("A number under 70 is usually Rockwell C, which is not in proportion to strength. State each scale.")
    elif not 1 / _GREATEST_HARDNESS_RATIO < hard.vickers / core.vickers < _GREATEST_HARDNESS_RATIO:
        doubt = _("No treatment changes the hardness so much. Check each number's scale.")
    elif not core.stated and core.typed <= 105 and hard.vickers > 2 * core.typed:
        doubt = _("The core's number may be Rockwell B. Give it in HV or HB, and state the scale.")
    if doubt:
        result.warn("hardness", doubt, joined([read_as, _("Check the scales.")]))
    else:
        result.check("hardness", "ok" if hard.stated and core.stated else "info", read_as)


def _strengths(part: Part) -> tuple[float, float]:
    """Of the layer and of the core, in MPa. Hardness tells them where the case does not."""
    given = part.values["ultimate_strength_mpa"]
    if part.hardness is None:
        return (given or _STRONGEST,) * 2
    hard, core = (min(STRENGTH_PER_VICKERS * one.vickers, _STRONGEST) for one in part.hardness)
    return max(hard, given or 0), min(core, given or math.inf)


def _residual(result: Result, part: Part) -> None:
    values = part.values
    if part.amplitude_ratio is None:
        result.check("residual", "info", _("With no residual stress given, none is counted."))
    if (compression := -(values["residual_stress_mpa"] or 0)) <= 0:
        return
    layer_strength, core_strength = _strengths(part)

    def weigh_factor(id: str, other: float, message: Text) -> None:
        if other < part.kv / _MATERIAL:
            result.warn(id, message, _("The factor may be as low as {kv}.", kv=rounded_down(max(other, 0), "", 2)))

    def at_surface(held: float) -> float:
        return (part.hardness_ratio or 1) * layer.amplitude_ratio(-held, layer_strength, values["mean_stress_line"])

    message = _("The layer's hardness means a strength of about {strength}. Give the layer's strength, not the core's.")
    weigh_factor("layer-strength", at_surface(compression), message.fill(strength=Quantity(layer_strength, "mpa", 2)))
    room = max(_YIELD_SHARE * layer_strength - part.root_stress, 0)
    if room < compression:
        message = _("The load and the residual stress together yield the notch in compression, which relaxes it.")
        weigh_factor("relaxation", at_surface(room), message)
    # The compression falls to nothing through the layer, and the core's tension balances it.
    tension = compression / 2 * (1 / (1 - part.delta) ** 2 - 1)
    message = _("The core balances the layer with a tension of about {tension}, which helps a crack under the layer.")
    under_layer = part.subsurface * (1 - tension / core_strength)
    weigh_factor("core-tension", under_layer, message.fill(tension=Quantity(tension, "mpa", 2)))


def _strength(result: Result, part: Part) -> None:
    layer_strength, core_strength = _strengths(part)
    message = _(
        "At the fatigue limit the notch sees {stress}, where the layer's strength is about {strength}.",
        stress=Quantity(part.root_stress, "mpa"),
        strength=Quantity(layer_strength, "mpa", 2),
    )
    if part.root_stress > _YIELD_SHARE * layer_strength:
        result.warn("strength", message, _("The metal is unlikely to endure such a stress."))
    elif part.hardness or part.values["ultimate_strength_mpa"]:
        result.check("strength", "ok", message)
    if part.kt * part.base_limit > _ENDURED_SHARE * core_strength:
        message = _(
            "The untreated limit puts {stress} at the notch, in a metal whose strength is about {strength}. Give the "
            "limit of the notched part, not that of a smooth specimen.",
            stress=Quantity(part.kt * part.base_limit, "mpa"),
            strength=Quantity(core_strength, "mpa", 2),
        )
        result.warn("base-limit", message, _("The untreated limit looks too high for this notch."))
