"""How far the estimates can be trusted, and what the tests cannot show."""

import numpy as np

from resurs.core.inputs import Values
from resurs.core.result import Result
from resurs.mechanics.staircase import LEAST_VARIANCE, DixonMood, StrengthFit, overlaps
from resurs.methods.staircase.form import BOUNDS
from resurs.methods.staircase.series import Series
from resurs.words.text import _, joined
from resurs.words.units import Quantity

_ENOUGH_FOR_MEAN, _ENOUGH_FOR_SCATTER = 15, 30
_FINEST, _COARSEST = 0.5, 2.5  # steps, in standard deviations
_UNMEASURED = _("These tests do not measure the scatter: do not design with it.")
_ROUGH = _("The mean is only rough.")


def estimates(
    result: Result, series: Series, counted: DixonMood | None, fit: StrengthFit | None, values: Values
) -> None:
    if fit:
        _bounds(result, values)
    else:
        result.accuracy = _("These tests give no confidence bounds, because the likelihood has no maximum.")
    _step(result, series, counted, result.values["std_mpa"])
    _count(result, series)


def name_idle_bounds(result: Result, values: Values) -> None:
    for field in BOUNDS:
        if values[field.name] != field.default:
            message = _("“{label}” is not used until the tests give confidence bounds.", label=field.label)
            result.check(f"unused-{field.name}", "info", message)


def _bounds(result: Result, values: Values) -> None:
    found = result.values
    shares = {name: Quantity(values[f"{name}_percent"], "percent", 4) for name in ("confidence", "survival")}
    if found["mean_lower_mpa"] is None or found["mean_upper_mpa"] is None:
        result.accuracy = _("At {confidence} confidence these tests do not bound the mean on both sides.", **shares)
        result.warn("bounds", result.accuracy, _ROUGH)
    else:
        result.accuracy = _(
            "The mean is above {low} and below {high}, each with {confidence} confidence.",
            low=result.shown("mean_lower_mpa"),
            high=result.shown("mean_upper_mpa"),
            **shares,
        )
    message = _("The bounds are widened so that they hold in simulated series of 8 to 60 specimens.")
    result.check("coverage", "info", message)
    if found["std_upper_mpa"] is None:
        message = _("At {confidence} confidence the standard deviation has no upper limit.", **shares)
        result.warn("scatter-bound", message, _UNMEASURED)
    else:
        most = _("The true deviation may be up to {most}.", most=result.shown("std_upper_mpa"))
        result.say(most)
    if found["survival_stress_lower_mpa"] is None:
        message = _("These tests give no lower bound on the stress for {survival} survival.", **shares)
        result.warn("survival", message, _UNMEASURED)
    else:
        endured = _("With that confidence, {survival} of specimens endure {stress}.", **shares)
        result.accuracy = joined([result.accuracy, endured.fill(stress=result.shown("survival_stress_lower_mpa"))])


def _step(result: Result, series: Series, counted: DixonMood | None, std: float) -> None:
    if counted is None:
        # Between the sorted levels if the plan was fixed, and from each specimen to the next if it adapted.
        moves = np.abs(np.diff(series.levels if len(series.breaks) else series.stress))
        if np.median(moves) > _COARSEST * std:
            message = _("The levels lie far apart beside the fitted scatter, which rests on a few specimens.")
            result.warn("step", message, _UNMEASURED)
    elif counted.variance < LEAST_VARIANCE:
        message = _(
            "The step is too coarse to measure the scatter. The standard deviation shown is the conventional "
            "0.53 of the step: do not design with it."
        )
        result.warn("step", message, _UNMEASURED)
    elif counted.step < _FINEST * std:
        message = _("The step is under half the standard deviation, so the first stress may bias the estimates.")
        result.warn("step", message, _ROUGH)
    else:
        result.check("step", "ok", _("The step is between half and twice the standard deviation."))


def _count(result: Result, series: Series) -> None:
    count = series.count - series.lead_in
    if count < _ENOUGH_FOR_MEAN:
        message = _("With fewer than 15 specimens the mean is rough and the scatter more so.")
        if series.lead_in:
            walked = _("Specimens that only led up to the first change of outcome do not count: {n} here.")
            message = joined([message, walked.fill(n=series.lead_in)])
        result.warn("count", message, _ROUGH)
    elif count < _ENOUGH_FOR_SCATTER:
        message = _(
            "There are enough specimens for the mean. With fewer than 30 the scatter, and with it the stress for "
            "a given survival, is rough."
        )
        result.check("count", "info", message)
    else:
        result.check("count", "ok", _("There are enough specimens for the mean and for a rough scatter."))


def estimators(result: Result, series: Series, counted: DixonMood | None, fit: StrengthFit | None) -> None:
    if series.even_step is None:
        result.check("even", "info", _("The steps are uneven, so Dixon and Mood's formulas do not apply."))
    if fit is None:
        if not overlaps(series.stress, series.failed):
            message = _(
                "Failures and run-outs do not overlap: nothing failed below {failure} and nothing ran out above "
                "{runout}. The less scatter is assumed, the better it fits, so the likelihood has no maximum. "
                "Test more specimens, or use a smaller step.",
                failure=Quantity(series.stress[series.failed].min(), "mpa", 5),
                runout=Quantity(series.stress[~series.failed].max(), "mpa", 5),
            )
            result.warn("overlap", message, _UNMEASURED if counted else _("Failures and run-outs do not overlap."))
    elif not series.levels[0] <= fit.mean <= series.levels[-1]:
        result.warn("range", _("The mean by maximum likelihood lies outside the tested stresses."), _ROUGH)
    elif counted and abs(counted.mean - fit.mean) > counted.step / 2:
        message = _(
            "Maximum likelihood puts the mean at {mean}, more than half a step from Dixon and Mood's.",
            mean=result.shown("ml_mean_mpa"),
        )
        result.warn("agreement", message, _ROUGH)
