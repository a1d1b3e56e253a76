"""From the stresses at the notch to the Result: the gain, the comparisons and the answer."""

from resurs.core.inputs import Values
from resurs.core.result import Column, Result, Sheet, Term
from resurs.methods.hardened_shaft import checks, figures, inverse, local, working
from resurs.methods.hardened_shaft.base_limit import check_base_limit
from resurs.methods.hardened_shaft.form import ORDERS
from resurs.methods.hardened_shaft.part import Part
from resurs.methods.hardened_shaft.published import ERRORS
from resurs.methods.hardened_shaft.rounding import whole_digits
from resurs.methods.hardened_shaft.stresses import Treatment, by_formula, in_other_order, treatments
from resurs.words.text import Text, _
from resurs.words.units import MPA, Quantity, rounded_down

_GAIN, _LIMIT, _MEAN = _("Gain in the fatigue limit"), _("Fatigue limit, treated"), _("Mean residual stress")


def assess(values: Values) -> Result:
    part = Part(values)
    compared = treatments(part)
    best = min(compared, key=lambda treatment: treatment.mean)
    result = Result(accuracy=_accuracy())
    _headlines(result, part, best)
    if len(compared) > 1:
        result.say(_("The best treatment is “{name}”.", name=best.name))
    result.say(_sentence(result, part, best))
    working.redistribution(result, part, best)
    working.criterion(result, part, best)
    other_order = in_other_order(part, best.layer) if best.layer else None
    egorov = None
    if best.layer and values["solver"] == "fe" and part.shape == "semicircle" and not part.after:
        egorov = by_formula(part, best.layer)
        result.add(
            "formula_mean_residual_stress_mpa",
            egorov.mean,
            _("Mean stress by Egorov's formula, for comparison"),
            unit=MPA,
        )
    result.charts += figures.profiles(part, compared, best, other_order, egorov)

    if values["wanted_limit_mpa"] is not None:
        inverse.answer_wanted(result, part, best)
    for treatment in compared:
        checks.check_treatment(result, part, treatment)
    checks.check_answer(result, part, best)
    checks.check_part(result, part)
    check_base_limit(result, part)
    limits = {}
    if values["smooth_limit_mpa"] is not None:
        limits = {each.name: local.local_limit(part, each.section) for each in compared if each.section}
        local.report(result, part, best, limits[best.name])
    elif best.section:
        local.compare_gains(result, part, best, best.section)

    if len(compared) > 1:
        _compare_treatments(result, part, compared, best, limits)
    if other_order:
        _compare_orders(result, part, best, other_order)
    result.charts.append(figures.published(result.values["gain_mpa"]))
    return result


def _headlines(result: Result, part: Part, best: Treatment) -> None:
    gain, limit = part.gain_and_limit(best.mean)
    result.add("gain_mpa", gain, _GAIN, "Δσ_(−1)", unit=MPA, digits=whole_digits(gain), headline=True, safe="down")
    if part.values["base_limit_mpa"] is not None:
        symbol = "σ_(−1) + Δσ_(−1)"
        result.add("limit_mpa", limit, _LIMIT, symbol, unit=MPA, digits=whole_digits(limit), headline=True, safe="down")
    result.add("mean_residual_stress_mpa", best.mean, _MEAN, "σ̄", unit=MPA, headline=True)
    result.add("kt", part.kt, _("Stress concentration factor"), "K_(t)", headline=True)


def _sentence(result: Result, part: Part, best: Treatment) -> Text:
    gain, limit = part.gain_and_limit(best.mean)
    if gain is None:
        return _("The notch is too sharp for this method: it gives no gain.")
    if limit is None:
        raised = _("Hardening raises the fatigue limit by about {gain}.")
        lowered = _("Residual tension lowers the fatigue limit: the change is about {gain}.")
        return (raised if gain >= 0 else lowered).fill(gain=result.shown("gain_mpa"))
    ends = {"base": Quantity(part.values["base_limit_mpa"], "mpa"), "limit": result.shown("limit_mpa")}
    if gain < 0:
        return _("Residual tension lowers the fatigue limit from {base} to about {limit}.", **ends)
    sentence = _("Hardening raises the fatigue limit by about {gain}, from {base} to {limit}.", **ends)
    return sentence.fill(gain=result.shown("gain_mpa"))


def _accuracy() -> Text:
    return _(
        "In seven published tests the predicted gain was from {low} below to {high} above the measured one.",
        low=Quantity(-100 * min(ERRORS), "percent", 2),
        high=Quantity(100 * max(ERRORS), "percent", 2),
    )


def _compare_treatments(
    result: Result, part: Part, compared: list[Treatment], best: Treatment, limits: dict[str, local.LocalLimit]
) -> None:
    result.add("best_treatment", best.name, _("Best treatment"))
    columns = [Column("treatment", _("Treatment"), [each.name for each in compared]), *_columns(part, compared)]
    if limits:
        local.compare_ranking(result, best, limits)
        cells = [limit.in_section for limit in limits.values()]
        columns.append(Column("section_limit_mpa", local.SECTION_LIMIT, cells, unit=MPA, safe="down"))
    result.sheets.append(Sheet("treatments", _("Treatments"), tuple(columns)))


def _compare_orders(result: Result, part: Part, own: Treatment, other: Treatment) -> None:
    orders = Column("treated", _("Order"), [Term(*order) for order in ORDERS.items()])
    both = [other, own] if part.after else [own, other]
    result.sheets.append(Sheet("orders", _("Before or after notching"), (orders, *_columns(part, both))))
    gain, _limit = part.gain_and_limit(other.mean)
    if gain is None:
        return
    if_before = _("Treated before notching, the same layer would gain {gain}. Choose that order to see its checks.")
    if_after = _("Treated after notching, the same layer would gain {gain}. Choose that order to see its checks.")
    shown = rounded_down(gain, "mpa", whole_digits(gain))
    result.check("order", "info", (if_before if part.after else if_after).fill(gain=shown))


def _columns(part: Part, compared: list[Treatment]) -> list[Column]:
    gains, treated = zip(*(part.gain_and_limit(treatment.mean) for treatment in compared), strict=True)
    columns = [
        Column("mean_residual_stress_mpa", _MEAN, [treatment.mean for treatment in compared], unit=MPA),
        Column("gain_mpa", _GAIN, gains, whole_digits(max(abs(gain or 0) for gain in gains)), unit=MPA, safe="down"),
    ]
    if part.values["base_limit_mpa"] is not None:
        columns.append(Column("limit_mpa", _LIMIT, treated, unit=MPA, safe="down"))
    if roots := [treatment.section.stress[0] for treatment in compared if treatment.section]:
        columns.append(Column("root_stress_mpa", _("Residual stress at the root"), roots, unit=MPA))
    return columns
