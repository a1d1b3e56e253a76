"""The two estimates of the fatigue limit."""

from resurs.core.inputs import Values
from resurs.core.result import Result, SafeSide, Term
from resurs.mechanics.gaussian import normal_quantile
from resurs.mechanics.staircase import (
    LEAST_VARIANCE,
    DixonMood,
    StrengthFit,
    dixon_mood,
    fit_strength,
    overlaps,
    rises_with_stress,
)
from resurs.methods.staircase import checks, figures
from resurs.methods.staircase.series import Series, check_rule, check_start, next_specimen, show_grouping, summarise
from resurs.words.text import Text, _, formula
from resurs.words.units import MPA, Quantity, figure

_LEAST_TESTS, _LEAST_OF_EACH = 6, 2
_DIXON_MOOD = Term("dixon-mood", _("Dixon and Mood"))
_LIKELIHOOD = Term("likelihood", _("Maximum likelihood"))


def assess(values: Values) -> Result:
    series, result = Series(values), Result()
    counted = fit = None
    obstacle = _obstacle(series)
    if obstacle is None:
        fit = fit_strength(series.stress, series.failed, values["confidence_percent"] / 100)
        if series.even_step and (not len(series.breaks) or (fit is None and series.could_be_up_and_down)):
            counted = dixon_mood(series.stress, series.failed, series.even_step)
    estimate = counted or fit
    if estimate and estimate.mean <= 0:
        obstacle, estimate, counted, fit = _("These tests fit no positive fatigue limit."), None, None, None
    mean, std = (estimate.mean, estimate.std) if estimate else (None, None)
    result.add("mean_mpa", mean, _("Mean fatigue limit"), "μ", unit=MPA, headline=True, safe="down")
    result.add(
        "std_mpa", std, _("Standard deviation"), "s", unit=MPA, digits=2, headline=estimate is not None, safe="up"
    )
    result.add("estimator", _DIXON_MOOD if counted else _LIKELIHOOD if fit else None, _("Estimated by"))
    if counted:
        _dixon_mood(result, counted)
    _likelihood(result, fit, values)

    if estimate:
        result.decision = _(
            "The mean fatigue limit is about {mean}, with a standard deviation of about {std}.",
            mean=result.shown("mean_mpa"),
            std=result.shown("std_mpa"),
        )
        checks.estimates(result, series, counted, fit, values)
    else:
        result.decision = obstacle or _without_maximum(series)
        result.warn("estimate", result.decision)
    if obstacle is None:
        checks.estimators(result, series, counted, fit)
    if fit is None:
        checks.name_idle_bounds(result, values)
    show_grouping(result, series)
    check_rule(result, series)
    check_start(result, series, values["start_mpa"])
    upcoming = next_specimen(result, series)
    if not estimate or (series.next is not None and not series.is_another_plan):
        result.say(upcoming)
    summarise(result, series)
    if series.count or series.next:
        result.charts.append(figures.up_and_down(series, mean))
    if estimate:
        result.charts.append(figures.probability(series, counted, fit))
    return result


def _obstacle(series: Series) -> Text | None:
    """Why neither estimate can be made."""
    if not series.count:
        return _("No specimen has been tested yet.")
    if not series.runouts:
        return _("There is no estimate yet: every specimen failed, so the limit probably lies lower.")
    if not series.failures:
        return _("There is no estimate yet: every specimen ran out, so the limit probably lies higher.")
    if series.count < _LEAST_TESTS or min(series.failures, series.runouts) < _LEAST_OF_EACH:
        return _("There are too few tests for an estimate: it takes six, with two failures and two run-outs.")
    if len(series.levels) == 1:
        return _("There is no estimate: every test was at the same stress.")
    if not rises_with_stress(series.stress, series.failed):
        return _(
            "There is no estimate: the failures were at no higher stress than the run-outs, on average. "
            "Check that the outcomes are not swapped."
        )
    return None


def _without_maximum(series: Series) -> Text:
    if overlaps(series.stress, series.failed):
        return _("There is no estimate: the likelihood has no maximum.")
    low, high = series.stress[~series.failed].max(), series.stress[series.failed].min()
    if high > low:
        message = _(
            "There is no estimate, as the likelihood has no maximum. The limit probably lies from {low} to {high}."
        )
    else:
        message = _("There is no estimate, as the likelihood has no maximum. The limit probably lies near {low}.")
    return message.fill(low=Quantity(low, "mpa", 4), high=Quantity(high, "mpa", 4))


def _dixon_mood(result: Result, found: DixonMood) -> None:
    count, first, second = found.sums
    numbers = {"N": count, "A": first, "B": second, "d": figure(found.step), "v": figure(found.variance)}
    if found.variance < LEAST_VARIANCE:
        scatter = formula("s = 0.53·d = 0.53·{d} = {s}")
    else:
        scatter = formula("s = 1.62·d·(v + 0.029) = 1.62·{d}·({v} + 0.029) = {s}")
    result.step(
        _("Dixon and Mood"),
        formula("N = Σn_(i) = {N}", **numbers),
        formula("A = Σi·n_(i) = {A}", **numbers),
        formula("B = Σi²·n_(i) = {B}", **numbers),
        formula(
            "μ = σ_(0) + d·(A/N {sign} ½) = {lowest} + {d}·({A}/{N} {sign} ½) = {mean}",
            sign="−" if found.on_failures else "+",
            lowest=figure(found.lowest, 5),
            mean=figure(found.mean),
            **numbers,
        ),
        formula("v = (N·B − A²)/N² = ({N}·{B} − {A}²)/{N}² = {v}", **numbers),
        *([formula("v < 0.3")] if found.variance < LEAST_VARIANCE else []),
        scatter.fill(s=figure(found.std), **numbers),
        note=_("The failures are counted, n_(i) at level i. Level 0 is the lowest with a failure, σ_(0).")
        if found.on_failures
        else _("The run-outs are counted, n_(i) at level i. Level 0 is the lowest with a run-out, σ_(0)."),
    )


def _likelihood(result: Result, fit: StrengthFit | None, values: Values) -> None:
    z = float(normal_quantile(values["survival_percent"] / 100))
    shares = {name: Quantity(values[f"{name}_percent"], "percent", 4) for name in ("confidence", "survival")}
    mean = std = low = high = std_low = std_high = endured = endured_low = None
    if fit:
        mean, std, endured = fit.mean, fit.std, _positive(fit.mean - z * fit.std)
        low, high = map(_positive, fit.stress_bounds(0))
        std_low, std_high = fit.std_bounds()
        endured_low = _positive(fit.stress_bounds(-z)[0])
    for name, value, label in (
        ("ml_mean_mpa", mean, _("Mean by maximum likelihood")),
        ("mean_lower_mpa", low, _("Mean, lower bound at {confidence}")),
        ("mean_upper_mpa", high, _("Mean, upper bound at {confidence}")),
        ("ml_std_mpa", std, _("Standard deviation by maximum likelihood")),
        ("std_lower_mpa", std_low, _("Standard deviation, lower bound at {confidence}")),
        ("std_upper_mpa", std_high, _("Standard deviation, upper bound at {confidence}")),
        ("survival_stress_mpa", endured, _("Stress for {survival} survival")),
        ("survival_stress_lower_mpa", endured_low, _("Stress for {survival} survival, lower bound at {confidence}")),
    ):
        headline = name == "mean_lower_mpa" and value is not None
        safe: SafeSide = "up" if name in ("mean_upper_mpa", "ml_std_mpa", "std_upper_mpa") else "down"
        result.add(
            name, value, label.fill(**shares), unit=MPA, digits=2 if "std" in name else 3, headline=headline, safe=safe
        )
    if fit is None:
        return
    numbers = {"mean": figure(mean), "std": figure(std), "z": figure(z), "peak": figure(fit.log_likelihood)}
    result.step(
        _("Maximum likelihood"),
        formula("ln L = Σ ln Φ(±(σ − μ)/s) = {peak}", **numbers),
        formula("μ = {mean}, s = {std}", **numbers),
        formula("μ − z·s = {mean} − {z}·{std} = {stress}", stress=figure(fit.mean - z * fit.std), **numbers),
        note=_(
            "The sign is plus for a failure and minus for a run-out. Each bound is the extreme value over all μ and "
            "s whose ln L is near the maximum: within {mean} for the mean, and {wide} for the stress at a given "
            "survival. These distances were set by simulating short series.",
            mean=figure(fit.reaches["mean"] ** 2 / 2, 3),
            wide=figure(fit.reach_at(z) ** 2 / 2, 3),
        ),
    )


def _positive(stress: float) -> float | None:
    return stress if stress > 0 else None
