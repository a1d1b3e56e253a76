"""An estimate of the curve with no tests: each factor, with its step of the working."""

import math
from dataclasses import dataclass, replace

from resurs.core.charts import Line
from resurs.core.errors import refuse
from resurs.core.inputs import Values
from resurs.core.result import Result, Term
from resurs.mechanics import strength_estimate as rules
from resurs.mechanics.gaussian import normal_quantile
from resurs.methods.sn_curve import figures
from resurs.methods.sn_curve.curves import DESIGN, MEDIAN, Curve, Outline, add_knee, add_tables
from resurs.methods.sn_curve.form import RULES
from resurs.words.text import _, formula
from resurs.words.units import MPA, Quantity, figure

_SHORTEST, _LONGEST = 5e4, 1e8  # GOST calls shorter lives low-cycle
_DISAGREEMENT = 1.15
_SPECIMEN_COV = 0.05  # GOST's (38) for the standard specimen, which serves FKM too


@dataclass(frozen=True)
class _Estimate:
    curve: Curve
    reduction: float  # K
    within_heat_cov: float
    mean_stress_sensitivity: float


def from_strength(values: Values) -> Result:
    strength, is_steel = values["tensile_strength_mpa"], values["metal"] != "aluminium"
    if (values["smooth_limit_mpa"] or 0) >= strength:
        raise refuse("smooth_limit_mpa", _("Must be less than the tensile strength."))
    chosen, other = ("gost", "fkm") if values["rules"] == "gost" else ("fkm", "gost")
    result, by = Result(), {"gost": _by_gost, "fkm": _by_fkm}
    estimate = by[chosen](result, values)
    curves = {MEDIAN: estimate.curve, DESIGN: _design(result, values, estimate)}
    _report(result, values, curves, chosen)
    result.add("reduction_factor", estimate.reduction, _("Reduction for notch, size and surface"), "K")
    result.add("mean_stress_sensitivity", estimate.mean_stress_sensitivity, _("Mean-stress sensitivity"), "M", digits=2)

    message = _(
        "No test stands behind this curve. The fatigue limit may be out by a fifth, and a life by several times. The "
        "design curve allows for scatter, but not for that error."
    )
    result.warn("estimate", message, _("This is an estimate, not a test result: confirm it before relying on it."))
    if chosen == "gost":
        _review_gost(result, values)
    if not is_steel and values["load"] == "tension":
        message = _(
            "In tension, FKM's limit does not fall with size, so the diameter serves only to tell a shallow notch."
        )
        result.check("unused-diameter_mm", "info", message)
    comparison = []
    if is_steel:
        second = by[other](Result(), values).curve
        _compare(result, estimate.curve, second, other)
        outline = _outline(second, strength)
        comparison = [Line(outline.cycles, outline.amplitude, _("By {rules}", rules=RULES[other]), "muted", "dotted")]
    outlines = {term: _outline(curve, strength) for term, curve in curves.items()}
    add_tables(result, -1, curves, outlines)
    result.charts.append(figures.curves(outlines, *comparison))
    return result


def _outline(curve: Curve, strength: float) -> Outline:
    breaks_at_once = curve.cycles * (curve.amplitude / strength) ** curve.slope
    return curve.outline(max(_SHORTEST, min(breaks_at_once, curve.cycles / 2)), _LONGEST)


def _report(result: Result, values: Values, curves: dict[Term, Curve], chosen: str) -> None:
    median, design = curves[MEDIAN], curves[DESIGN]
    for term, curve in curves.items():
        add_knee(result, term, curve, headline=True)
    if median.has_limit:
        names = "limit_amplitude_mpa", "design_limit_amplitude_mpa"
        sentence = _(
            "By {rules}, the part's fatigue limit is about {median} under a fully reversed load, or {design} for "
            "{survival} survival."
        )
    else:
        names = "strength_mpa", "design_strength_mpa"
        result.add(names[0], median.amplitude, _("Median amplitude"), unit=MPA, headline=True, safe="down")
        result.add(names[1], design.amplitude, _("Design amplitude"), unit=MPA, headline=True, safe="down")
        result.add("reference_cycles", median.cycles, _("At cycles"))
        sentence = _(
            "By {rules}, the part endures about {median} for a million fully reversed cycles, or {design} for "
            "{survival} survival. Aluminium has no fatigue limit."
        )
    result.add("slope", median.slope, _("Slope"), "m", digits=2, headline=True)
    result.decision = sentence.fill(
        rules=RULES[chosen],
        median=result.shown(names[0]),
        design=result.shown(names[1]),
        survival=Quantity(values["survival_percent"], "percent", 4),
    )


def _gradient(result: Result, values: Values) -> tuple[float, float]:
    """The relative stress gradient of the part, and of a smooth bar under the same load, in 1/mm."""
    diameter, radius, depth = values["diameter_mm"], values["notch_radius_mm"], values["notch_depth_mm"]
    smooth = 2 / diameter if values["load"] == "bending" else 0.0
    gradient, symbols, numbers, equations = smooth, ["2/d"] * bool(smooth), ["2/{d}"] * bool(smooth), []
    shown = {"d": figure(diameter), "radius": figure(radius), "t": figure(depth)}
    if radius:
        shape = 2.3 if values["notch"] == "fillet" else 2
        shallow = rules.shallow_notch_term(depth, radius, diameter) if depth else 0.0
        gradient += shape * (1 + shallow) / radius
        shown["phi"] = figure(shallow)
        symbols.insert(0, f"{shape}·(1 + φ)/ρ")
        numbers.insert(0, f"{shape}·(1 + {{phi}})/{{radius}}")
        equations.append("φ = 1/(4·√(t/ρ) + 2) = 1/(4·√({t}/{radius}) + 2) = {phi}" if shallow else "φ = 0")
    equations.append(" = ".join(filter(None, ["G", " + ".join(symbols), " + ".join(numbers), "{G}"])))
    result.step(_("Relative stress gradient"), *(formula(line, G=figure(gradient), **shown) for line in equations))
    return gradient, smooth


def _by_gost(result: Result, values: Values) -> _Estimate:
    strength, diameter, kt = values["tensile_strength_mpa"], values["diameter_mm"], values["kt"]
    specimen = values["smooth_limit_mpa"] or rules.gost_specimen_limit(strength)
    if not values["smooth_limit_mpa"]:
        equation = formula("σ_(−1) = (0.55 − 0.0001·R_(m))·R_(m) = (0.55 − 0.0001·{R})·{R} = {limit}")
        result.step(_("Fatigue limit of smooth specimens"), equation.fill(R=figure(strength), limit=figure(specimen)))
    # The standard rates any smooth bar as one in bending, so that gradient is the least there is.
    gradient = max(_gradient(result, values)[0], 2 / diameter)
    sensitivity, similarity = rules.gost_sensitivity(strength), rules.gost_similarity(diameter, gradient)
    notched = rules.gost_notch_factor(kt, similarity, sensitivity)
    numbers = {"d": figure(diameter), "G": figure(gradient), "nu": figure(sensitivity), "theta": figure(similarity)}
    result.step(
        _("Notch and size"),
        formula("ν = max(0.211 − 0.000143·R_(m); 0.025) = {nu}", **numbers),
        formula("Θ = (π·d)/(88.3·G) = (π·{d})/(88.3·{G}) = {theta}", **numbers),
        formula(
            "K_(f) = (2·K_(t))/(1 + Θ^(−ν)) = (2·{kt})/(1 + {theta}^(−{nu})) = {notched}",
            kt=figure(kt),
            notched=figure(notched),
            **numbers,
        ),
        note=_("K_(f) is the standard's ratio of the notch factor to the size factor. G is at least 2/d."),
    )
    smooth = rules.gost_notch_factor(1, rules.gost_similarity(diameter, 2 / diameter), sensitivity)
    limit, reduction = _part_limit(result, values, specimen, notched, smooth, rules.FKM_STEEL)
    slope = rules.gost_slope(strength, reduction)
    # GOST's own sensitivity (48, 50) is mostly the smaller, and so the less safe.
    mean_stress = max(
        (0.02 + 0.0002 * strength) / reduction, rules.fkm_mean_stress_sensitivity(strength, rules.FKM_STEEL)
    )
    equation = formula("m = (5 + R_(m)/80)/K = (5 + {R}/80)/{K} = {m}", R=figure(strength), K=figure(reduction))
    result.step(
        _("Slope"),
        equation.fill(m=figure((5 + strength / 80) / reduction)),
        note=_("It is kept between 3 and 20. The knee is at 2 million cycles."),
    )
    curve = Curve(limit, rules.GOST_KNEE, slope, math.inf)
    return _Estimate(curve, reduction, 0.1 / (1 + similarity**sensitivity), mean_stress)


def _by_fkm(result: Result, values: Values) -> _Estimate:
    strength, kt = values["tensile_strength_mpa"], values["kt"]
    group = rules.FKM_ALUMINIUM if values["metal"] == "aluminium" else rules.FKM_STEEL
    specimen = group.strength_factor * strength
    result.step(
        _("Fatigue limit of smooth specimens"),
        formula(
            "σ_(−1) = f·R_(m) = {f}·{R} = {limit}",
            f=figure(group.strength_factor),
            R=figure(strength),
            limit=figure(specimen),
        ),
    )
    gradient, smooth_gradient = _gradient(result, values)
    support = rules.fkm_support(gradient, strength, group)
    result.step(
        _("Notch and size"),
        formula("n = {n}", n=figure(support)),
        formula(
            "K_(f) = K_(t)/n = {kt}/{n} = {notched}", kt=figure(kt), n=figure(support), notched=figure(kt / support)
        ),
        note=_("n is Stieler's support factor for this gradient and strength."),
    )
    smooth = 1 / rules.fkm_support(smooth_gradient, strength, group)
    limit, reduction = _part_limit(result, values, specimen, kt / support, smooth, group)
    curve = Curve(limit, rules.FKM_KNEE, rules.FKM_SLOPE, group.slope_past_knee)
    return _Estimate(curve, reduction, _SPECIMEN_COV, rules.fkm_mean_stress_sensitivity(strength, group))


def _part_limit(
    result: Result, values: Values, specimen: float, notched: float, smooth: float, group: rules.FkmGroup
) -> tuple[float, float]:
    """The part's limit and K. `notched` and `smooth` are K_f of the part and of a smooth bar of its size."""
    strength, roughness = values["tensile_strength_mpa"], values["roughness_um"]
    surface = rules.roughness_factor(roughness, strength, group.least_strength)
    if surface < 0.3:
        raise refuse("roughness_um", _("The rules do not cover so rough a surface on so strong a metal."))
    blank = rules.blank_factor(values["diameter_mm"]) if values["metal"] == "alloy-steel" else 1.0
    reduction = max(notched, smooth) + 1 / surface - 1
    limit = blank * specimen / reduction
    numbers = {
        "Rz": figure(max(roughness, 1)),
        "R": figure(max(strength, group.least_strength / 2)),
        "half": figure(group.least_strength / 2),
        "surface": figure(surface),
        "notched": figure(max(notched, smooth)),
        "K": figure(reduction),
        "blank": figure(blank),
        "specimen": figure(specimen),
        "limit": figure(limit),
    }
    result.step(
        _("Roughness"),
        formula("K_(F) = 1 − 0.22·lg R_(z)·lg(R_(m)/{half}) = 1 − 0.22·lg {Rz}·lg({R}/{half}) = {surface}", **numbers),
    )
    result.step(
        _("The part's fatigue limit"),
        formula("K = K_(f) + 1/K_(F) − 1 = {notched} + 1/{surface} − 1 = {K}", **numbers),
        formula("σ_(D) = (K_(1)·σ_(−1))/K = ({blank}·{specimen})/{K} = {limit}", **numbers),
        note=_(
            "K_(f) is at least that of a smooth bar. K_(1) is 1 − 0.2·lg(d/7.5), from 0.74 to 1, for a heat-treated "
            "alloy steel, and otherwise 1."
        ),
    )
    return limit, reduction


def _design(result: Result, values: Values, estimate: _Estimate) -> Curve:
    z = float(normal_quantile(values["survival_percent"] / 100))
    variation = math.hypot(estimate.within_heat_cov, values["strength_cov"])
    design = replace(estimate.curve, amplitude=estimate.curve.amplitude * (1 - z * variation))
    numbers = {
        "within": figure(estimate.within_heat_cov, 3),
        "between": figure(values["strength_cov"]),
        "v": figure(variation, 3),
        "z": figure(z),
        "median": figure(estimate.curve.amplitude),
        "design": figure(design.amplitude),
    }
    result.step(
        _("Design curve"),
        formula("v = √(v_(0)² + v_(R)²) = √({within}² + {between}²) = {v}", **numbers),
        formula("σ_(P) = σ_(D)·(1 − z·v) = {median}·(1 − {z}·{v}) = {design}", **numbers),
        note=_("v_(0) is the variation within one heat, and z the normal quantile of the survival."),
    )
    result.add("limit_cov", variation, _("Variation of the fatigue limit"), "v", digits=2)
    return design


def _review_gost(result: Result, values: Values) -> None:
    usual = rules.gost_specimen_limit(values["tensile_strength_mpa"])
    if (values["smooth_limit_mpa"] or 0) > _DISAGREEMENT * usual:
        message = _("At this tensile strength, smooth specimens usually endure {usual}.", usual=Quantity(usual, "mpa"))
        result.warn("smooth-limit", message, _("The given limit of smooth specimens is high for this metal."))
    if values["load"] == "tension" and (values["notch_radius_mm"] or math.inf) > values["diameter_mm"]:
        message = _("GOST rates a nearly smooth bar in tension as one in bending. FKM tells the two apart.")
        result.warn("tension", message, _("In tension this limit may be too high."))


def _compare(result: Result, curve: Curve, second: Curve, other: str) -> None:
    result.add(
        "other_limit_amplitude_mpa", second.amplitude, _("By {rules}", rules=RULES[other]), unit=MPA, safe="down"
    )
    words = {"rules": RULES[other], "limit": result.shown("other_limit_amplitude_mpa")}
    if curve.amplitude > _DISAGREEMENT * second.amplitude:
        message = _("The two sets of rules disagree, and these give the higher limit. Without tests, take the lower.")
        result.warn("rules", message, _("By {rules} the limit is only {limit}.", **words))
    else:
        result.check("rules", "ok", _("A second estimate, by {rules}, gives {limit}.", **words))
