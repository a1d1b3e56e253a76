"""One dent: its checks, its working, and the charts with it marked."""

import numpy as np

from resurs.core.result import Result
from resurs.mechanics import dent, dent_chart
from resurs.methods.tank_dent import figures
from resurs.methods.tank_dent.concentration import FORMULA
from resurs.methods.tank_dent.life import Lives
from resurs.methods.tank_dent.nomogram import nomogram
from resurs.methods.tank_dent.shell_detail import describe_shell
from resurs.words.text import _, formula
from resurs.words.units import Quantity, figure


def describe(lives: Lives, row: int) -> Result:
    result = Result(decision=_("Dent {name}", name=lives.survey.ids[row]))
    for finding in lives.findings(row):
        result.warn(finding.id, finding.explain(row))
    result.charts.append(figures.shell_map(lives, row))
    if row in lives.k.shells:
        describe_shell(result, lives, row)
    elif lives.judged[row]:
        (_formula_step if lives.k.source[row] == FORMULA else _chart_step)(result, lives, row)
    result.charts += filter(None, (nomogram(lives, row), figures.against_formula(lives, row)))
    if lives.judged[row]:
        for step in (_allowance_step, _stress_step, _cycles_step, _life_step):
            step(result, lives, row)
        result.charts.append(figures.fatigue_curve(lives, row))
    return result


def _chart_step(result: Result, lives: Lives, row: int) -> None:
    survey = lives.survey
    sizes = survey.depth[row], survey.height[row], survey.width[row], survey.thickness[row], survey.radius
    numbers = dict(zip("dHBtR", (figure(size, 5) for size in sizes), strict=True))
    depth, height, width = (figure(float(variable)) for variable in dent_chart.variables(*sizes))
    result.step(
        _("Stress concentration at dent {name}", name=survey.ids[row]),
        formula("δ/t = {d}/{t} = {value}", value=depth, **numbers),
        formula("H/√(R·t) = {H}/√({R}·{t}) = {value}", value=height, **numbers),
        formula("B/√(R·t) = {B}/√({R}·{t}) = {value}", value=width, **numbers),
        formula("k = {k}", k=figure(lives.k.chart[row])),
        note=_("k is read from the universal chart at these three numbers."),
    )


def _formula_step(result: Result, lives: Lives, row: int) -> None:
    survey = lives.survey
    sizes = {"d": survey.depth, "H": survey.height, "B": survey.width, "t": survey.thickness}
    numbers = {name: figure(size[row]) for name, size in sizes.items()}
    numbers |= {"b": figure(survey.width[row] / survey.height[row]), "k": figure(lives.k.high[row])}
    result.step(
        _("Stress concentration at dent {name}", name=survey.ids[row]),
        formula("b = B/H = {B}/{H} = {b}", **numbers),
        formula(
            "k = [b(1.914 − 0.01521b⁴) + δ(0.222 + 6.861·10⁻⁵H − 0.002392δ + 0.04413b² − 0.1352b) + 1.1492]"
            "/(b + 0.09105t)"
        ),
        formula("k = {k}", **numbers),
        note=_("With δ = {d}, H = {H} and t = {t}.", **numbers),
    )


def _allowance_step(result: Result, lives: Lives, row: int) -> None:
    k, added = lives.k.high[row], lives.k.added[row]
    if not added:
        return
    why = _("The most that the neighbours left out of the model add.")
    if lives.survey.measured[row]:
        why = _("The grid is too coarse, so k is raised to the chart's for the dent's stated sizes.")
    line = formula("k = {found} + {added} = {k}", found=figure(k - added), added=figure(added), k=figure(k))
    result.step(_("Allowance on k"), line, note=why)


def _stress_step(result: Result, lives: Lives, row: int) -> None:
    survey, values, service = lives.survey, lives.survey.values, lives.service
    lines = []
    for name, fill, k, stress in (
        ("max", service.highest, lives.k.high, lives.stress_max),
        ("min", service.lowest, lives.k.low, lives.stress_min),
    ):
        head = max(0.0, fill - survey.gauge_level_m[row])
        pressure = figure(float(dent.liquid_pressure(values["density_kg_m3"], head)))
        density, diameter = figure(values["density_kg_m3"]), figure(survey.diameter, 6)
        lines += [
            formula(f"p_({name}) = ρgh = {{rho}}·9.81·{{h}}·10⁻⁶ = {{p}}", rho=density, h=figure(head), p=pressure),
            formula(
                f"σ_({name}) = k·pD/(2t) = {{k}}·{{p}}·{{D}}/(2·{{t}}) = {{stress}}",
                k=figure(k[row]),
                p=pressure,
                D=diameter,
                t=figure(survey.thickness[row]),
                stress=figure(stress[row]),
            ),
        ]
    stress = service.share * lives.range[row]
    # With large deflections the range is that of the stress tensor at one point, not the difference of two peaks.
    of_range = "|σ_(max) − σ_(min)|" if np.isnan(lives.k.range_k[row]) else "max(Δσ_(eq))"
    if row in lives.k.by_fill and service.logged:
        of_range = "k·(p_(max) − p_(min))·D/(2t)"
    lines.append(
        formula(f"σ = {{share}}{of_range} = {{s}}", share="" if service.share == 1 else "½·", s=figure(stress))
    )
    result.step(_("Stresses"), *lines, note=_("h is the head in metres, a quarter of the way up the dent."))


def _cycles_step(result: Result, lives: Lives, row: int) -> None:
    curve, stress = lives.service.curve, lives.service.share * lives.range[row]
    on_stress, on_cycles = (figure(float(cycles)) for cycles in curve.branches(stress))
    numbers = {"A": figure(curve.constant, 5), "s": figure(stress), "e": figure(curve.endurance_limit)}
    result.step(
        _("Allowed cycles"),
        formula(
            "A = (E/4)·ln(1/(1 − ψ)) = ({E}/4)·ln(1/(1 − {psi})) = {A}",
            E=figure(curve.youngs_modulus, 6),
            psi=figure(curve.reduction_of_area),
            **numbers,
        ),
        formula(
            "N_(1) = (A/(n_(σ)σ − σ_(−1)))² = ({A}/({n}·{s} − {e}))² → {N}",
            n=figure(curve.stress_factor),
            N=on_stress,
            **numbers,
        ),
        formula(
            "N_(2) = (A/(σ − σ_(−1)))²/n_(N) = ({A}/({s} − {e}))²/{n} → {N}",
            n=figure(curve.cycle_factor),
            N=on_cycles,
            **numbers,
        ),
        note=_("The smaller counts. Each is unlimited where its stress is under the endurance limit."),
    )


def _life_step(result: Result, lives: Lives, row: int) -> None:
    values, service, life = lives.survey.values, lives.service, figure(lives.years[row])
    if not service.logged:
        numbers = {"done": figure(values["cycles_done"], 7), "rate": figure(values["cycles_per_year"])}
        line = formula("max(0; {N} − {done})/{rate} = {life}", N=figure(lives.cycles[row]), life=life, **numbers)
        result.step(_("Remaining life, in years"), line)
        return
    damage = figure(lives.damage[row])
    result.step(
        _("Damage a year"),
        formula("d = Σ(n_(i)/N_(i)) = {d}", d=damage),
        note=_(
            "The steps above are for the log's largest cycle. The sum is over all its rainflow cycles, {n} a year.",
            n=Quantity(float(service.per_year.sum())),
        ),
    )
    line = formula("max(0; 1/{d} − {done}) = {life}", d=damage, done=figure(service.years_done), life=life)
    result.step(_("Remaining life, in years"), line)
