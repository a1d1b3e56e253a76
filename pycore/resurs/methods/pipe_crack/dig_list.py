"""The verdict on a list of cracks: which to repair, the safe pressure today, and when to inspect again."""

import math
from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import chain

import numpy as np

from resurs.core.inputs import Values
from resurs.core.result import Column, LazyCells, Result, Sheet, Term
from resurs.mechanics.arrays import Indices
from resurs.mechanics.cracked_pipe import CENTURY_H, HOURS_A_YEAR
from resurs.methods.pipe_crack import detail, line_figures, unstated, verdict
from resurs.methods.pipe_crack.doubts import Doubt, warn
from resurs.methods.pipe_crack.listing import VERDICTS, Standing
from resurs.methods.pipe_crack.spans import span
from resurs.methods.pipe_crack.tables import CRACKS, ORIENTATIONS, SURFACES
from resurs.words.text import Text, _, joined
from resurs.words.units import HOUR, METRE, MM, MPA, YEAR, Quantity

_NAMED = 5


def line_result(standing: Standing) -> Result:
    """At least one crack must be solved."""
    line, ranking = standing.line, standing.ranking
    repairs = ranking[standing.to_repair[ranking]]
    staying = ranking[~(standing.to_repair | standing.pending)[ranking]]
    first = int(ranking[0])
    worst = standing.judged[first]
    assert worst
    result = Result(focus=first, detail=lru_cache(maxsize=1)(partial(_describe, standing)))
    result.sheets.append(_sheet(standing))
    result.add("repair_count", len(repairs), _("Cracks to repair"), headline=True)
    result.add("governing_crack", standing.ids[first], _("Worst crack"), headline=True)
    verdict.add_life(result, worst.life.hours, in_list=True)
    # Repairs come first, so the next inspection is for the cracks that stay.
    interval_of = float(standing.hours[staying[0]]) if len(staying) else worst.life.hours
    safe_pressure = float(np.nanmin(standing.safe_pressure)) if line.yield_strength else None
    verdict.add_decisions(result, line, interval_of, safe_pressure)
    result.add("governing_mode", worst.mode, _("Likeliest failure"))
    result.add("crack_count", len(standing.ids), _("Cracks in the list"))
    verdict.add_peak(result, line, worst.peak)

    sentences = [*_incomplete(result, standing), _worst(standing, first), *_repairs(result, standing, repairs)]
    if len(staying) and line.yield_strength:
        sentences += _inspection(result, standing, staying, after_repairs=len(repairs) > 0)
    result.say(*sentences, *verdict.pressures(result, line))
    verdict.line_checks(result, line)
    warn(result, [*line.doubts, *_row_doubts(standing)])
    unstated.report(result, chain.from_iterable(standing.listing.tried.values()))
    result.accuracy = _("The reliability is that of each crack. Screening can put a life a few per cent off.")
    _name_overridden(result, line.values)
    if len(set(standing.ids)) < len(standing.ids):
        result.check("ids", "info", _("Some cracks have the same name."))
    return result


def _name_overridden(result: Result, values: Values) -> None:
    """The line's own wall and place serve only the rows that leave theirs empty."""
    cracks = values["cracks"]
    filled = {name: all(cracks[name]) for name in ("orientation", "surface", "site")}
    filled["wall_mm"] = not np.isnan(cracks["wall_mm"]).any()
    for column in (column for column in CRACKS.columns if filled.get(column.name)):
        message = _("Every crack has its own “{label}”, so the line's is not used.", label=column.label)
        result.check(f"unused-{column.name}", "info", message)


def _named(standing: Standing, rows: Indices | list[int]) -> Text:
    """Words that cannot be taken for a count: “crack 2”, or “cracks 2, 7”."""
    names = ", ".join(standing.ids[row] for row in rows[:_NAMED])
    if len(rows) > _NAMED:
        return _("cracks {names} and others, {n} in all", names=names, n=len(rows))
    return _("cracks {names}", names=names) if len(rows) > 1 else _("crack {name}", name=names)


def _incomplete(result: Result, standing: Standing) -> list[Text]:
    sentences = [] if standing.line.yield_strength else [verdict.INCOMPLETE]
    if standing.pending.any():
        count = {"n": int(standing.pending.sum()), "count": len(standing.ids)}
        sentences.append(_("The assessment is incomplete: {n} of {count} cracks are not solved yet.", **count))
        result.warn("pending", sentences[-1])
    elif not standing.listing.finished:
        sentences.append(_("The assessment is incomplete: the cracks that decide are not checked in full yet."))
        result.warn("pending", sentences[-1])
    if standing.line.values["solver"] == "stepwise":
        sentences.append(_("The stepwise lives in the table are only a comparison, and decide nothing."))
        result.warn("solver", verdict.STEPWISE_FAULTS, sentences[-1])
    return sentences


def _worst(standing: Standing, row: int) -> Text:
    hours = float(standing.hours[row])
    if hours == 0:
        words = _("The worst is crack {name}, which is critical today at a reliability of {h}.")
    elif math.isinf(hours):
        words = _("There is no growth under this load, so fatigue does not limit the life.")
    else:
        words = _("The worst is crack {name}, which lasts {life} at a reliability of {h}.")
    return words.fill(name=standing.ids[row], life=span(hours), h=Quantity(standing.line.reliability, digits=6))


def _repairs(result: Result, standing: Standing, repairs: Indices) -> list[Text]:
    line, critical = standing.line, repairs[standing.hours[repairs] == 0]
    known = line.yield_strength and not standing.pending.any()
    if len(critical):
        result.check("critical-today", "fail", _("Critical today: {cracks}.", cracks=_named(standing, critical)))
    elif known:
        result.check("critical-today", "ok", _("No crack is critical today."))
    if len(repairs):
        numbers = {"cracks": _named(standing, repairs), "life": Quantity(standing.listing.wanted_h, "h", 6)}
        repair = _("Dig up and repair {cracks}.", **numbers)
        if line.required:
            result.check("required-life", "fail", _("Short of the required life of {life}: {cracks}.", **numbers))
        else:
            result.warn("short-life", _("The life is under a year: {cracks}.", **numbers), repair)
        return [repair]
    if not known:
        return []
    if not line.required:
        return [_("None needs repair within a year.")]
    message = _("The required life of {life} is met.", life=Quantity(line.required, "h", 6))
    result.check("required-life", "ok", message)
    return [message]


def _inspection(result: Result, standing: Standing, staying: Indices, after_repairs: bool) -> list[Text]:
    """When to inspect, and whether the cracks that stay are safe together until then."""
    hours = float(standing.hours[staying[0]])
    sentences = [verdict.inspection(hours)]
    if after_repairs:
        sentences.insert(0, _("The shortest life of the rest is {life}.", life=span(hours)))
    until = min(hours, CENTURY_H) / 2
    lives = (crack.life for row in staying if (crack := standing.judged[row]))
    together = math.prod(1 - float(life.failed_by(until)) for life in lives)
    label = _("Reliability of all the cracks that stay, until the next inspection")
    result.add("line_reliability", together, label, digits=5, safe="down")
    message = _(
        "Together, the cracks that stay reach the next inspection with a reliability of {h}.",
        h=result.shown("line_reliability"),
    )
    if together >= standing.line.reliability:
        result.check("line-reliability", "ok", message)
    else:
        result.warn("line-reliability", message)
    return sentences


def _row_doubts(standing: Standing) -> Iterator[Doubt]:
    """Each kind of doubt once, with the cracks that it concerns."""
    rows_by_id: dict[str, list[int]] = {}
    firsts: dict[str, Doubt] = {}
    for row in standing.ranking.tolist():
        for doubt in standing.doubts(row):
            rows_by_id.setdefault(doubt.id, []).append(row)
            firsts.setdefault(doubt.id, doubt)
    for id, rows in rows_by_id.items():
        concerns = _("This concerns {cracks}.", cracks=_named(standing, rows))
        yield firsts[id]._replace(message=joined([firsts[id].message, concerns]))


def _sheet(standing: Standing) -> Sheet:
    cracks, count = standing.listing.cracks, len(standing.ids)
    ranks = np.empty(count, dtype=np.intp)
    ranks[standing.ranking] = np.arange(1, count + 1)
    depth, half_length, wall = np.array([crack[:3] for crack in cracks]).T
    stepwise = [crack.stepwise.hours if crack and crack.stepwise else None for crack in standing.judged]

    def orientation(row: int) -> Term:
        return Term(cracks[row].orientation, ORIENTATIONS[cracks[row].orientation])

    def surface(row: int) -> Term:
        return Term(cracks[row].surface, SURFACES[cracks[row].surface])

    def remarks(row: int) -> Text:
        clauses = [doubt.clause for doubt in standing.doubts(row)]
        if any(found.matters for found in standing.listing.tried.get(row, ())):
            clauses.append(_("something unstated could shorten its life"))
        return joined(clauses, "; ")

    repair = [None if pending else bool(due) for pending, due in zip(standing.pending, standing.to_repair, strict=True)]
    columns = (
        Column("id", _("Crack"), standing.ids),
        Column("status", _("Verdict"), LazyCells(count, lambda row: VERDICTS[standing.verdicts[row]])),
        Column("life_years", _("Life"), standing.hours / HOURS_A_YEAR, 2, unit=YEAR, safe="down"),
        Column("safe_pressure_mpa", _("Safe pressure"), standing.safe_pressure, unit=MPA, safe="down"),
        Column("repair", _("Repair"), repair),
        Column("distance_m", _("Distance"), standing.listing.distance, 9, unit=METRE),
        Column("depth_mm", _("Depth"), depth, 4, unit=MM),
        Column("length_mm", _("Length"), 2 * half_length, 4, unit=MM),
        Column("wall_mm", _("Wall"), wall, 4, unit=MM),
        Column("orientation", _("Orientation"), LazyCells(count, orientation)),
        Column("surface", _("Surface"), LazyCells(count, surface)),
        Column("mode", _("Likeliest failure"), [crack and crack.mode for crack in standing.judged]),
        Column("life_h", _("Life"), standing.hours, 2, unit=HOUR, safe="down"),
        *(
            [Column("stepwise_life_h", _("Stepwise life"), stepwise, 2, unit=HOUR, safe="down")]
            if any(stepwise)
            else []
        ),
        Column("rank", _("Place by life"), ranks),
        Column("reasons", _("Remarks"), LazyCells(count, remarks)),
    )
    return Sheet("cracks", _("Crack by crack"), columns, ranking=standing.ranking)


def _describe(standing: Standing, row: int) -> Result:
    result, crack = Result(decision=_("Crack {name}", name=standing.ids[row])), standing.judged[row]
    if crack:
        verdict.crack_checks(result, standing.line, crack)
        warn(result, standing.doubts(row))
        unstated.report(result, standing.listing.tried.get(row, ()))
        detail.describe(result, standing.line, crack)
    result.charts[:0] = line_figures.along_the_line(standing, row)
    return result
