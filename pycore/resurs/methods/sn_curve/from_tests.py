"""From a sheet of tests to the median and design curves, their values and the answer."""

import math
from dataclasses import dataclass

import numpy as np

from resurs.core.errors import refuse
from resurs.core.inputs import Values
from resurs.core.result import Result, SafeSide, Term
from resurs.mechanics.arrays import Array
from resurs.mechanics.fitting.fit import Fit, Trace, fit
from resurs.mechanics.fitting.line import Basquin, Knee
from resurs.mechanics.fitting.random_limit import RandomLimit
from resurs.mechanics.fitting.specimens import Specimens
from resurs.methods.sn_curve import advice, figures, fit_working
from resurs.methods.sn_curve.curves import DESIGN, MEDIAN, ROUND_LIVES, Curve, Outline, add_knee, add_tables
from resurs.words.text import Text, _, joined
from resurs.words.units import MPA, Quantity

_MOST_TESTS = 2000
_WIDEST_STRESSES = 1000  # the highest over the lowest
_LONGEST_LOG = 60.0  # lives are kept within e^±60
_MODELS = {
    Basquin: Term("basquin", _("Straight line")),
    Knee: Term("knee", _("With a knee")),
    RandomLimit: Term("random-limit", _("Random limit")),
}


@dataclass(frozen=True)
class _Fitted:
    """The median curve, and the design curve if the tests allow one."""

    curves: dict[Term, Curve]
    outlines: dict[Term, Outline]
    band: tuple[Outline, ...] = ()


def from_tests(values: Values) -> Result:
    tests, result = _specimens(values), Result()
    confidence = values["confidence_percent"] / 100
    found, obstacle = None, advice.obstacle(tests, values["slope"])
    if obstacle is None:
        found = fit(tests, advice.possible_model(tests, values["model"]), values["slope"])
        obstacle = advice.slope_obstacle(found, confidence)
    if found is None or obstacle:
        _without_curve(result, tests, obstacle)
        return result

    fitted = _curves(found, values["survival_percent"] / 100, confidence)
    _add_values(result, found, fitted, confidence)
    _add_counts(result, tests)
    _answer(result, values, found, fitted)
    advice.review(result, found, values["model"], confidence)
    fit_working.add(result, found, fitted.curves, values)
    add_tables(result, values["r"], fitted.curves, fitted.outlines)
    result.charts += [figures.fitted(tests, fitted.outlines, fitted.band), figures.residuals(found)]
    return result


def _specimens(values: Values) -> Specimens:
    table = values["tests"]
    if len(table["cycles"]) > _MOST_TESTS:
        raise refuse("tests", _("At most {n} tests can be fitted.", n=_MOST_TESTS))
    stress = table["stress_mpa"]
    if stress.max() > _WIDEST_STRESSES * stress.min():
        message = _("This is over a thousand times the lowest stress. Check the units.")
        raise refuse("tests", message, int(stress.argmax()) + 1, "stress_mpa")
    if values["r"] == 1:
        raise refuse("r", _("At a stress ratio of 1 there is no cycle."))
    if values["r"] > 1 and values["stress_kind"] == "maximum":
        raise refuse("stress_kind", _("With R of 1 or more, give the amplitude or the range."))
    to_amplitude = {"amplitude": 1, "range": 0.5, "maximum": (1 - values["r"]) / 2}[values["stress_kind"]]
    return Specimens(np.log(to_amplitude * stress), np.log(table["cycles"]), table["failed"])


def _without_curve(result: Result, tests: Specimens, obstacle: Text | None) -> None:
    assert obstacle
    result.add("slope", None, _("Slope"), "m")
    result.add("life_scatter_lg", None, _("Standard deviation of lg N"), "s")
    add_knee(result, MEDIAN, None)
    _add_counts(result, tests, headline=True)
    result.warn("fit", obstacle)
    result.decision = joined([obstacle, advice.for_slope(result, tests)])
    result.charts.append(figures.fitted(tests, {}, ()))


def _curves(found: Fit, survival: float, confidence: float) -> _Fitted:
    tests, median = found.model.tests, found.trace()
    height, slope = found.best[:2]
    lowest = median.x[-1] if median.log_limit is None else median.log_limit
    curves = {MEDIAN: _curve(lowest, height - slope * (lowest - tests.centre), slope, found.has_limit)}
    outlines = {MEDIAN: _outline(median, tests)}
    if not advice.can_bound(tests):
        return _Fitted(curves, outlines)
    design = found.design(survival, confidence)
    if straight := _line_under(design, tests):
        curves[DESIGN], outlines[DESIGN] = straight, _outline(design, tests)
    band = tuple(_outline(found.trace(0, share), tests) for share in (1 - confidence, confidence))
    return _Fitted(curves, outlines, band)


def _curve(x: float, y: float, slope: float, has_limit: bool) -> Curve:
    cycles = math.exp(np.clip(y, -_LONGEST_LOG, _LONGEST_LOG))
    return Curve(math.exp(x), cycles, float(slope), math.inf if has_limit else float(slope))


def _line_under(design: Trace, tests: Specimens) -> Curve | None:
    """Parallel to the design curve's chord and nowhere above it. None if the curve hardly falls."""
    sloping = np.flatnonzero(design.y <= max(tests.failures.y.max(), design.y[1]) + 1e-9)[-1]
    if design.x[0] == design.x[sloping]:
        return None
    slope = (design.y[sloping] - design.y[0]) / (design.x[0] - design.x[sloping])
    if not advice.LEAST_SLOPE <= slope < math.inf:
        return None
    lowest = design.x[-1] if design.log_limit is None else design.log_limit
    return _curve(lowest, (design.y + slope * (design.x - lowest)).min(), slope, design.log_limit is not None)


def _outline(trace: Trace, tests: Specimens) -> Outline:
    """A curve that has come down to its limit goes on level to the longest test."""
    x, y = trace.x, np.maximum.accumulate(trace.y.clip(-_LONGEST_LOG, _LONGEST_LOG))
    if x[-1] == trace.log_limit and y[-1] < tests.y.max():
        x, y = np.append(x, x[-1]), np.append(y, tests.y.max())
    return Outline(np.exp(y + np.linspace(-1e-9, 1e-9, len(y))), np.exp(x))


def _add_values(result: Result, found: Fit, fitted: _Fitted, confidence: float) -> None:
    model, best = found.model, found.best[None]
    for term in (MEDIAN, DESIGN):
        add_knee(result, term, fitted.curves.get(term), headline=True)
    if not found.has_limit:
        _add_reference_point(result, fitted)
    result.add("slope", fitted.curves[MEDIAN].slope, _("Slope"), "m", headline=True)
    result.add("design_slope", fitted.curves[DESIGN].slope if DESIGN in fitted.curves else None, _("Design slope"))

    def life_scatter(sets: Array) -> Array:
        natural = model.constants(sets).life_scatter[:, 0] if isinstance(model, RandomLimit) else np.exp(sets[:, 2])
        return natural / math.log(10)

    result.add("life_scatter_lg", found.value(life_scatter), _("Standard deviation of lg N"), "s", digits=2)
    if found.has_limit:
        # Where failures and run-outs do not overlap, the best scatter is merely the least that is tried.
        measured = isinstance(model, RandomLimit) or advice.overlap(model.tests)
        scatter = ((found.log_limit(1) or 0) - (found.log_limit() or 0)) / math.log(10) if measured else None
        result.add("limit_scatter_lg", scatter, _("Standard deviation of lg of the limit"), digits=2)
    if isinstance(model, RandomLimit):
        constants = model.constants(best)
        result.add("beta_0", constants.intercept.item(), _("Intercept"), "β_(0)", digits=5)
        result.add("beta_1", -constants.exponent.item(), _("Exponent"), "β_(1)", digits=4)
    else:
        intercept = model.log_life(best, np.zeros(1)).item() / math.log(10)
        result.add("intercept_lg", intercept, _("Intercept"), "A", digits=5)

    if fitted.band:
        level = Quantity(100 * confidence, "percent", 4)
        sides: tuple[tuple[str, SafeSide, float, Text], ...] = (
            ("lower", "down", 1 - confidence, _("{label}, lower bound at {confidence}", confidence=level)),
            ("upper", "up", confidence, _("{label}, upper bound at {confidence}", confidence=level)),
        )
        for end, safe, share, bound in sides:
            if (log_limit := found.log_limit(0, share)) is not None:
                result.add(
                    f"limit_{end}_mpa",
                    math.exp(log_limit),
                    bound.fill(label=_("Median fatigue limit")),
                    unit=MPA,
                    safe=safe,
                )
            result.add(f"slope_{end}", found.value(lambda sets: sets[:, 1], share), bound.fill(label=_("Slope")))
            label = bound.fill(label=_("Standard deviation of lg N"))
            result.add(f"life_scatter_{end}_lg", found.value(life_scatter, share), label, digits=2)
    result.add("model", _MODELS[type(model)], _("Curve fitted"))
    result.add("log_likelihood", found.peak, _("Log-likelihood of the logarithmic lives"), "ln L", digits=5)


def _add_reference_point(result: Result, fitted: _Fitted) -> None:
    """With no limit to quote, the amplitudes at the longest round life that the curves reach."""
    longest = min(outline.cycles[-1] for outline in fitted.outlines.values())
    cycles = float(ROUND_LIVES[max(np.searchsorted(ROUND_LIVES, longest, "right") - 1, 0)])
    result.add("reference_cycles", cycles, _("At cycles"))
    for term, name, label in (
        (MEDIAN, "strength_mpa", _("Median amplitude at {cycles} cycles")),
        (DESIGN, "design_strength_mpa", _("Design amplitude at {cycles} cycles")),
    ):
        amplitude = None
        if curve := fitted.curves.get(term):
            on_line = curve.amplitude * (curve.cycles / cycles) ** (1 / curve.slope)
            amplitude = float(np.nan_to_num(fitted.outlines[term].at(cycles), nan=on_line))
        result.add(name, amplitude, label.fill(cycles=Quantity(cycles)), unit=MPA, headline=bool(curve), safe="down")


def _add_counts(result: Result, tests: Specimens, headline: bool = False) -> None:
    result.add("failures", len(tests.failures), _("Failures"), headline=headline)
    result.add("runouts", len(tests.runouts), _("Run-outs"), headline=headline)


def _answer(result: Result, values: Values, found: Fit, fitted: _Fitted) -> None:
    shown = {name: result.shown(name) for name in result.values}
    shown |= {name: Quantity(values[f"{name}_percent"], "percent", 4) for name in ("survival", "confidence")}
    if found.has_limit:
        median = _("The median fatigue limit is an amplitude of {limit_amplitude_mpa}, and the slope is {slope}.")
        design = _("For {survival} survival with {confidence} confidence, the limit is {design_limit_amplitude_mpa}.")
        bounds = _(
            "The median limit is above {limit_lower_mpa} and below {limit_upper_mpa}, each with {confidence} "
            "confidence. No test ran longer than {longest} cycles."
        )
    else:
        median = _("The median amplitude for {reference_cycles} cycles is {strength_mpa}, and the slope is {slope}.")
        design = _("For {survival} survival with {confidence} confidence, the amplitude is {design_strength_mpa}.")
        bounds = _(
            "The slope is above {slope_lower} and below {slope_upper}, each with {confidence} confidence. No test "
            "ran longer than {longest} cycles."
        )
    shown["longest"] = Quantity(math.exp(found.model.tests.y.max()), "", 2)
    result.decision = joined([median.fill(**shown), *([design.fill(**shown)] if DESIGN in fitted.curves else [])])
    if fitted.band and (found.has_limit or values["slope"] is None):
        result.accuracy = bounds.fill(**shown)
