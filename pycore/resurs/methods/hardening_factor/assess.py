"""The hardening factor, where the crack starts, and the layer that a wanted factor needs."""

import math

from resurs.core.inputs import Values
from resurs.core.result import Result, Term
from resurs.mechanics import hardened_layer as layer
from resurs.methods.hardening_factor import checks, figures, nomograms
from resurs.methods.hardening_factor.form import LINES, SCALES
from resurs.methods.hardening_factor.part import Part
from resurs.words.text import Text, _, formula, joined
from resurs.words.units import MM, MPA, Quantity, figure, rounded_up


def assess(values: Values) -> Result:
    part = Part(values)
    limit, at_surface = part.kv * part.base_limit, part.surface < part.subsurface
    result = Result(accuracy=_("A design estimate of unknown scatter. Tests have given factors from 1 to 2.68."))
    result.add("kv", part.kv, _("Hardening factor"), "K_(v)", headline=True, safe="down")
    result.add("limit_mpa", limit, _("Fatigue limit, treated"), unit=MPA, headline=True, safe="down")
    result.add("slope", part.slope, _("Slope of the S-N curve"), "m", headline=True)
    origin = Term("surface", _("At the surface")) if at_surface else Term("subsurface", _("Under the layer"))
    result.add("origin", origin, _("The crack starts"))
    result.add("kt", part.kt, _("Stress concentration factor"), "K_(t)")
    result.add("relative_layer", part.delta, _("Relative layer"), "Δ")
    result.add("base_slope", float(layer.sn_slope(1, part.base_limit)), _("Slope, untreated"))
    _subsurface(result, part)
    _surface(result, part)
    sentence = _(
        "In bending, the layer multiplies the fatigue limit by {kv}, from {base} to {limit}.",
        kv=result.shown("kv"),
        base=Quantity(part.base_limit, "mpa", 4),
        limit=result.shown("limit_mpa"),
    )
    result.decision = joined([sentence, *_wanted(result, part)])
    checks.validity(result, part)
    _slope(result, part)
    result.charts = [nomograms.universal(part), *nomograms.gears(part), figures.origin(part)]
    if part.slope:
        result.charts.append(figures.sn_curves(part, part.slope))
    return result


def _subsurface(result: Result, part: Part) -> None:
    values = part.values
    equilibrium, printed = (float(layer.subsurface_factor(part.delta, part.kt, form)) for form in (False, True))
    result.add("kv_equilibrium", equilibrium, _("Under the layer, exponent from equilibrium"), safe="down")
    result.add("kv_printed", printed, _("Under the layer, with the exponent 3K_(t)"), safe="down")
    numbers = {"kt": figure(part.kt), "delta": figure(part.delta)}
    if part.is_gear:
        line = "K_(t) = 2 − (8/z)(1 − 2x/(1 + x²)) = 2 − (8/{z})(1 − 2·{x}/(1 + {x}²)) = {kt}"
        result.step(_("Gear tooth"), formula(line, z=values["teeth"], x=figure(values["shift"], term=True), **numbers))
    if values["layer"] == "absolute":
        sizes = {"h": figure(values["layer_mm"]), "d": figure(values["diameter_mm"])}
        result.step(_("Relative layer"), formula("Δ = 2h/d = 2·{h}/{d} = {delta}", **sizes, **numbers))
    power = figure(-layer.exponent(part.kt, part.printed))
    general = "K_(v) = (1 − Δ)^(−3Kt)" if part.printed else "K_(v) = (1 − Δ)^(2 − 3Kt)"
    result.step(
        _("Crack under the layer"),
        formula(general + " = (1 − {delta})^({power}) = {kv}", power=power, kv=figure(part.subsurface), **numbers),
    )


def _surface(result: Result, part: Part) -> None:
    values = part.values
    if math.isinf(part.surface):
        return
    useful = part.layer_for(part.surface)
    result.add("kv_surface", part.surface, _("Factor for a crack at the surface"), safe="down")
    result.add("useful_relative_layer", useful, _("Relative layer beyond which nothing is gained"), safe="up")
    if (depth := part.in_mm(useful)) is not None:
        result.add("useful_layer_mm", depth, _("Depth beyond which nothing is gained"), unit=MM, safe="up")
    if part.hardness and any(one.scale != "hv" for one in part.hardness):
        line = formula("H_({i}) = {typed} {scale} = {vickers} HV")
        lines = (
            line.fill(i=i, typed=figure(one.typed), scale=SCALES[one.scale], vickers=figure(one.vickers, 3))
            for i, one in zip((1, 0), part.hardness, strict=True)
        )
        result.step(_("Hardness on one scale"), *lines, note=_("Vickers numbers are in proportion to strength."))
    ratios = {"a": figure(part.hardness_ratio or 1), "b": figure(part.amplitude_ratio or 1)}
    result.step(
        _("Crack at the surface"),
        formula("K_(v) = (H_(1)/H_(0))·(σ_(a)/σ_(−1)) = {a}·{b} = {kv}", kv=figure(part.surface), **ratios),
        note=LINES[values["mean_stress_line"]] if values["mean_stress_line"] else None,
    )
    if part.surface < part.subsurface:
        message = _("The crack starts at the surface. A layer deeper than {depth} gains nothing.")
    else:
        message = _("The crack starts under the layer. A deeper layer helps, up to {depth}.")
    result.check("origin", "info", message.fill(depth=_depth(part, useful)))


def _depth(part: Part, delta: float) -> object:
    depth = part.in_mm(delta)
    return formula("Δ = {delta}", delta=rounded_up(delta, "")) if depth is None else rounded_up(depth, "mm")


def _wanted(result: Result, part: Part) -> list[Text]:
    if (wanted := part.values["required_kv"]) is None:
        return []
    needed = part.needed_layer
    in_mm = part.values["diameter_mm"] is not None
    result.add("required_relative_layer", needed, _("Relative layer needed"), headline=not in_mm, safe="up")
    if in_mm:
        result.add("required_layer_mm", part.in_mm(needed), _("Layer depth needed"), unit=MM, headline=True, safe="up")
    factor = Quantity(wanted, digits=4)
    if part.kv >= wanted * (1 - 1e-9):
        result.check("wanted", "ok", _("The factor wanted, {kv}, is reached.", kv=factor))
        message = _("A factor of {kv} needs a layer of {depth}.")
    else:
        result.check("wanted", "fail", _("The factor wanted, {kv}, is not reached.", kv=factor))
        message = _("That is too little: a factor of {kv} needs a layer of {depth}.")
    if needed is None:
        return [_("No depth gives {kv}: the surface cracks first.", kv=factor)]
    power = figure(layer.exponent(part.kt, part.printed))
    line = formula("Δ = 1 − {kv}^(−1/{power}) = {delta}", kv=figure(wanted), power=power, delta=figure(needed))
    result.step(_("Relative layer needed"), line)
    return [message.fill(kv=factor, depth=_depth(part, needed))]


def _slope(result: Result, part: Part) -> None:
    if part.slope is None:
        return
    line = "m = (1 + 2.3·lg K_(v)²)(0.027σ_(−1) + 1.4) = (1 + 2.3·lg {kv}²)(0.027·{base} + 1.4) = {m}"
    numbers = {"kv": figure(part.kv), "base": figure(part.base_limit), "m": figure(part.slope)}
    result.step(
        _("Slope of the S-N curve"), formula(line, **numbers), note=_("K_(v) is the smaller of those that apply.")
    )
