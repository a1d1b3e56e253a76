"""The result for the whole tank: its answer, checks and table of dents."""

import math

import numpy as np

from resurs.core.result import Column, LazyCells, Offer, Result, Sheet, Term
from resurs.mechanics.dent_chart import ERROR_PERCENT
from resurs.methods.tank_dent.allowed_fill import allowed_fill_m
from resurs.methods.tank_dent.concentration import CHART, ESTIMATE, FORMULA, SHELL
from resurs.methods.tank_dent.detail import describe
from resurs.methods.tank_dent.finding import Finding
from resurs.methods.tank_dent.life import NOT_APPLICABLE, VERDICTS, Lives
from resurs.methods.tank_dent.static_strength import check_wall
from resurs.words.text import Text, _, joined
from resurs.words.units import METRE, MM, MPA, PERCENT, YEAR, Quantity

_LIFE_DIGITS = 2
_SHORT_LOG_DAYS = 90


def tank_result(lives: Lives) -> Result:
    survey, worst = lives.survey, lives.governing
    result = Result(accuracy=_accuracy(lives), focus=worst or 0, detail=lambda row: describe(lives, row))
    life, name, k = (None,) * 3 if worst is None else (lives.years[worst], survey.ids[worst], lives.k.high[worst])
    result.add("life_years", life, _("Remaining life"), unit=YEAR, digits=_LIFE_DIGITS, headline=True, safe="down")
    result.add("governing_dent", name, _("Governing dent"), headline=True)
    result.add("k", k, _("Its stress concentration"), "k", headline=True)
    if lives.wanted:
        label = _("Highest fill for the life wanted")
        result.add("allowed_fill_m", allowed_fill_m(lives), label, unit=METRE, digits=4, headline=True, safe="down")
    result.add("dent_count", survey.count, _("Number of dents"))
    result.add("failed_count", int(lives.failing.sum()), _("Number that fail"))
    result.add("not_applicable_count", int((lives.verdicts == NOT_APPLICABLE).sum()), _("Number with no result"))
    if lives.service.logged:
        result.add("counted_cycles_per_year", float(lives.service.per_year.sum()), _("Fill cycles a year"))
    result.say(*_decision(result, lives))
    _checks(result, lives)
    result.sheets.append(_sheet(lives))
    if lives.k.solver == "formula" and any(check.status == "warning" for check in result.checks):
        result.offers.append(Offer(_("Use the universal chart and finite elements"), {"solver": "auto"}))
    if lives.unproven.any():
        result.offers.append(Offer(_("Solve every dent by finite elements"), {"solver": "fe"}))
    return result


def _accuracy(lives: Lives) -> Text | None:
    worst = lives.governing
    if worst is None:
        return None
    low, high = (Quantity(error, "percent") for error in ERROR_PERCENT)
    of_k = {
        FORMULA: _("Its stress concentration k is from a published formula that ignores the tank's diameter."),
        CHART: _(
            "Its stress concentration k is read from the chart, which may be {low} too low or {high} too high.",
            low=low,
            high=high,
        ),
        ESTIMATE: _("Its stress concentration k is an upper estimate from the chart."),
        SHELL: _(
            "Its stress concentration k is from finite elements, on two meshes that differ by {error}.",
            error=Quantity(100 * lives.k.error[worst], "percent", 2),
        ),
    }[CHART if lives.k.pending[worst] else lives.k.source[worst]]
    return joined([of_k, _("An error of 10 % in k changes the life by about a fifth or more.")])


def _decision(result: Result, lives: Lives) -> list[Text]:
    worst, pending, count = lives.governing, int(lives.k.pending.sum()), lives.survey.count
    unjudged = int((~lives.judged & ~lives.k.pending).sum())
    if worst is None:
        return [_("No dent is solved yet.") if pending else _("No dent could be judged, so there is no life to give.")]
    parts = []
    if pending:
        parts.append(_("The assessment is incomplete, with {n} of {count} still to solve.", n=pending, count=count))
    elif unjudged:
        parts.append(_("The assessment is incomplete, with no result for {n} of {count}.", n=unjudged, count=count))
    name, years = lives.survey.ids[worst], float(lives.years[worst])
    if years == 0:
        parts.append(_("Dent {name} has used up its allowed cycles.", name=name))
    elif math.isinf(years):
        parts.append(_("The judged dents stay under the endurance limit, so they do not limit the life."))
    else:
        parts.append(_("Dent {name} governs, and leaves about {life}.", name=name, life=result.shown("life_years")))
    if not lives.wanted:
        return parts
    wanted = Quantity(lives.wanted, "years", 4)
    sure = not (pending or unjudged or any(doubt.unsafe and doubt.dents.any() for doubt in lives.doubts))
    if years < lives.wanted:
        parts.append(_("That is short of the {wanted} wanted.", wanted=wanted))
        if sure and result.values["allowed_fill_m"] is not None:
            parts.append(_("Filling to no more than {fill} gives that life.", fill=result.shown("allowed_fill_m")))
    elif sure:
        parts.append(_("That covers the {wanted} wanted.", wanted=wanted))
    return parts


def _checks(result: Result, lives: Lives) -> None:
    survey, service = lives.survey, lives.service
    if lives.failing.any():
        short = Finding.plain("life", _("The remaining life is too short"), lives.failing)
        result.check(short.id, "fail", short.sentence(survey.ids))
    for bar in lives.bars:
        if bar.dents.any():
            result.warn(bar.id, bar.sentence(survey.ids))
    for doubt in lives.doubts:
        if doubt.dents.any():
            result.warn(doubt.id, doubt.sentence(survey.ids))
    if lives.nearly_spent.any():
        result.warn(
            "short-life",
            Finding.plain("short-life", _("Under a year is left"), lives.nearly_spent).sentence(survey.ids),
        )
    if service.logged:
        service.record.warn(result, "log-")
    if service.logged and service.log_days < _SHORT_LOG_DAYS:
        result.warn("log-short", _("The log covers less than three months, so it may miss the year's larger swings."))
    if lives.k.solver == "formula" and survey.values["rim_exponent"] != 0.5:
        result.warn("rim", _("The formula is for a rim exponent of 0.5, and ignores the one given."))
    if lives.k.pending.any():
        result.warn("applicable", _("Until a dent is solved, its numbers leave out its neighbours."))
    elif lives.judged.all():
        result.check("applicable", "ok", _("Every dent has a result."))
    else:
        result.warn("applicable", _("The life and the fill level take no account of dents with no result."))
    if len(set(survey.ids)) < survey.count:
        result.warn("ids", _("Some dents have the same name."))
    check_wall(result, survey)
    _notes(result, lives)


def _notes(result: Result, lives: Lives) -> None:
    survey = lives.survey
    for id, rule, dents in (
        ("courses", _("Across a seam, the thinner course is used"), survey.wall.stepped),
        ("screened", _("An upper estimate of k serves in place of finite elements"), lives.k.source == ESTIMATE),
    ):
        if dents.any():
            result.check(id, "info", Finding.plain(id, rule, dents).sentence(survey.ids))
    shaped = survey.measured & ((survey.tilt != 0) | ~np.isnan(survey.least))
    if shaped.any():
        rule = _("The grid gives the shape, so a tilt or least size is not used")
        result.check("unused-dents", "info", Finding.plain("unused-dents", rule, shaped).sentence(survey.ids))
    if survey.measured.all() and survey.values["rim_exponent"] != 0.5:
        result.check("unused-rim_exponent", "info", _("The grid gives the shape, so the rim exponent is not used."))
    if lives.k.solver == "fe":
        result.check("solver", "info", _("Finite elements are used even where the chart would serve."))
    whole = _("The whole stress range is taken as the amplitude, which is the safe side.")
    half = _("Half the stress range is taken as the amplitude.")
    result.check("stress-measure", "info", whole if lives.service.share == 1 else half)


def _sheet(lives: Lives) -> Sheet:
    k, count = lives.k, lives.survey.count
    solvers = {
        FORMULA: Term("formula", _("Formula")),
        CHART: Term("chart", _("Chart")),
        ESTIMATE: Term("estimate", _("Upper estimate")),
        SHELL: Term("fe-nonlinear", _("Nonlinear FE")) if k.nonlinear else Term("fe", _("FE")),
    }
    if k.solver == "formula":
        beside = [Column("k_chart", _("k by the chart"), k.chart)]
    else:
        beside = [
            Column("k_formula", _("k by the formula"), k.paper.k),
            Column("k_error_percent", _("Mesh error"), 100 * k.error, 2, unit=PERCENT),
        ]
    walls = [Column("thickness_mm", _("Wall"), lives.survey.thickness, unit=MM)] if len(lives.survey.wall.tops) else []
    damage = [Column("damage_per_year", _("Damage a year"), lives.damage, 2, "up")] if lives.service.logged else []
    columns = (
        Column("id", _("Dent"), lives.survey.ids),
        Column("status", _("Verdict"), LazyCells(count, lambda row: VERDICTS[lives.verdicts[row]])),
        Column("life_years", _("Remaining life"), lives.years, _LIFE_DIGITS, "down", unit=YEAR),
        Column("k", _("Factor k"), k.high),
        Column("solver", _("Solver"), LazyCells(count, lambda row: solvers[k.source[row]])),
        *beside,
        *walls,
        Column("stress_max_mpa", _("Highest stress"), lives.stress_max, unit=MPA),
        Column("stress_min_mpa", _("Lowest stress"), lives.stress_min, unit=MPA),
        Column("stress_range_mpa", _("Stress range"), lives.range, unit=MPA),
        Column("allowed_cycles", _("Allowed cycles"), lives.cycles, safe="down"),
        *damage,
        Column("reasons", _("Remarks"), LazyCells(count, lives.reasons)),
    )
    return Sheet("dents", _("Dent by dent"), columns, ranking=lives.ranking)
