"""What a series of tests cannot show, and what to test next."""

import math

import numpy as np

from resurs.core.result import Result
from resurs.mechanics.arrays import Array
from resurs.mechanics.fitting.fit import Fit
from resurs.mechanics.fitting.line import Knee, misfit
from resurs.mechanics.fitting.random_limit import RandomLimit
from resurs.mechanics.fitting.specimens import Specimens
from resurs.mechanics.gaussian import normal_quantile
from resurs.words.text import Text, _, joined
from resurs.words.units import MPA, Quantity

LEAST_SLOPE = 0.5
_FOR_LINE, _FOR_BOUNDS, _FOR_SHAPE = 3, 5, 8  # failures
_SAME_LEVEL = 0.02  # in ln σ: recorded stresses scatter this much about their level
_MISFIT = 9.21  # the 1 % point of χ² with two degrees of freedom
_LEAST_SCATTER = 0.03  # of lg N; real tests scatter more
_LOW_CYCLE, _MID_LIFE, _BASE = 1e3, 3e5, 1e7


def _levels(x: Array) -> int:
    count, start = 0, -math.inf
    for each in np.sort(x):
        if each > start + _SAME_LEVEL:
            count, start = count + 1, each
    return count


def overlap(tests: Specimens) -> bool:
    """Whether some specimen ran out at a higher stress than another failed at."""
    return bool(len(tests.runouts)) and tests.runouts.x.max() > tests.failures.x.min() + _SAME_LEVEL / 2


def can_bound(tests: Specimens) -> bool:
    return len(tests.failures) >= _FOR_BOUNDS


def possible_model(tests: Specimens, wanted: str) -> str:
    """Failures at two stresses cannot show how a curve bends."""
    return "knee" if wanted == "random-limit" and _levels(tests.failures.x) < 3 else wanted


def obstacle(tests: Specimens, given_slope: float | None) -> Text | None:
    if not len(tests.failures):
        return _("There is no curve yet: every specimen ran out.")
    if len(tests.failures) < _FOR_LINE:
        return _("There is no curve yet: it takes at least three failures.")
    if given_slope is None and _levels(tests.failures.x) < 2:
        return _("These tests cannot fix a slope: every failure was at one stress. If you know the slope, enter it.")
    return None


def slope_obstacle(found: Fit, confidence: float) -> Text | None:
    if found.best[1] < LEAST_SLOPE:
        return _("These tests cannot fix a slope: life does not fall as the stress rises. Check the columns.")
    if can_bound(found.model.tests) and _slope_bound(found, 1 - confidence) < LEAST_SLOPE:
        return _("These tests cannot fix a slope: their stresses are too close together for the scatter of the lives.")
    return None


def _slope_bound(found: Fit, share: float) -> float:
    return found.value(lambda sets: sets[:, 1], share)


def _next_stress(result: Result, x: float) -> object:
    result.add("next_stress_mpa", float(f"{math.exp(x):.3g}"), _("Amplitude for the next specimens"), unit=MPA)
    return result.shown("next_stress_mpa")


def for_slope(result: Result, tests: Specimens) -> Text:
    """The next tests widen the range of stress, on the side where the lives leave room."""
    failures = tests.failures
    if len(failures) and np.median(failures.y) < math.log(_MID_LIFE):
        ran_out = tests.runouts.x[tests.runouts.x < failures.x.min()]
        x = max(failures.x.min() + math.log(0.8), (failures.x.min() + ran_out.max(initial=-math.inf)) / 2)
    else:
        x = tests.x.max() + math.log(1.25)
    return _("Test three more specimens at an amplitude of about {stress}.", stress=_next_stress(result, x))


def _for_limit(result: Result, x: float) -> Text:
    return _(
        "Test three more specimens at an amplitude of about {stress}, for up to {cycles} cycles.",
        stress=_next_stress(result, x),
        cycles=Quantity(_BASE),
    )


def review(result: Result, found: Fit, wanted: str, confidence: float) -> None:
    """Add the checks of a fitted curve. The answer must be set by now."""
    tests = found.model.tests
    if wanted != possible_model(tests, wanted):
        message = _("A random limit needs failures at three stresses or more.")
        result.warn("model", message, _("The tests are too few for a random limit, so a line was fitted."))
    slope_fixed = _review_slope(result, found, confidence)
    limit_doubt = None if wanted == "basquin" else _limit_doubt(found)
    if limit_doubt:
        result.warn("limit", *limit_doubt[:2])
    elif wanted != "basquin":
        result.check("limit", "ok", _("The tests show a fatigue limit, and reach down to it."))
    _review_lives(result, found)
    if not slope_fixed:
        result.say(for_slope(result, tests))
    elif limit_doubt:
        result.say(_for_limit(result, limit_doubt[2]))
    elif (design := result.values["design_limit_amplitude_mpa"]) and design < 0.8 * result.values[
        "limit_amplitude_mpa"
    ]:
        reason = _("The design limit is far under the median, and more tests between the two would probably raise it.")
        between = math.log(design * result.values["limit_amplitude_mpa"]) / 2
        result.check("next", "info", joined([reason, _for_limit(result, between)]))


def _review_slope(result: Result, found: Fit, confidence: float) -> bool:
    if result.values["design_slope"] is None:
        message = _("A design curve takes at least five failures, spread widely enough in stress to bound the slope.")
        result.warn("design", message, _("The tests are too few for a design curve: do not design with the median."))
        return False
    if found.model.slope is not None:
        result.check("slope", "info", _("The slope is yours. The bounds do not allow for any error in it."))
    elif _slope_bound(found, confidence) > 2.5 * _slope_bound(found, 1 - confidence):
        message = _("The slope's upper bound is over 2.5 times its lower one. Do not extend the curve past the tests.")
        result.warn("slope", message, _("The slope is poorly fixed."))
        return False
    else:
        result.check("slope", "ok", _("The tests cover enough of a range of stress to fix the slope."))
    return True


def _limit_doubt(found: Fit) -> tuple[Text, Text, float] | None:
    """In full, in brief, and the ln σ to test at."""
    tests, log_limit = found.model.tests, found.log_limit()
    if log_limit is None:
        message = _("A straight line explains the tests as well as any limit does, so none is assumed.")
        return message, _("These tests cannot fix a fatigue limit."), tests.failures.x.min() + math.log(0.88)
    if log_limit < tests.x.min() - _SAME_LEVEL:
        message = _("The limit is inferred from the bend of the curve: no specimen was tested at so low a stress.")
        return (
            message,
            _("The limit lies below every test, so it is an extrapolation."),
            (log_limit + tests.x.min()) / 2,
        )
    if isinstance(found.model, Knee) and not overlap(tests):
        message = _(
            "No specimen ran out at a higher stress than another failed at. The design limit allows for any "
            "scatter of the limit from 1 to 25 %, but none was measured."
        )
        return message, _("The scatter of the limit is not measured."), _beside_limit(tests, log_limit)
    return None


def _beside_limit(tests: Specimens, log_limit: float) -> float:
    """The limit itself, unless that level has been tested and has given both outcomes."""
    tested = np.abs(tests.x - log_limit).min() < _SAME_LEVEL
    return log_limit + (math.log(1.04) if tested else 0.0)


def _review_lives(result: Result, found: Fit) -> None:
    model, failures = found.model, found.model.tests.failures
    if len(failures) >= _FOR_SHAPE and not isinstance(model, RandomLimit) and _levels(failures.x) > 2:
        if misfit(model, found.best, found.peak) > _MISFIT:
            message = _(
                "The lives bend away from a straight line, or their scatter changes with the stress. Try a curve "
                "with a knee or with a random limit."
            )
            result.warn("shape", message, _("This kind of curve fits the tests poorly, so its bounds may not hold."))
        else:
            result.check("shape", "ok", _("The lives follow a straight line with even scatter."))
    scores = found.residuals()
    doubt = np.where(model.tests.failed, np.abs(scores), scores)  # an early run-out is no surprise
    if doubt.max() > normal_quantile(1 - 0.01 / len(scores)):
        row = int(doubt.argmax()) + 1
        message = _("The life in row {row} is far from the others. Check the record and the fracture surface.", row=row)
        result.warn("outlier", message, _("Row {row} does not fit the rest.", row=row))
    if found.best[2] < math.log(_LEAST_SCATTER * math.log(10)):
        message = _("Real lives scatter more than these. Points read from a curve, or averages, give no design curve.")
        result.warn("scatter", message, _("The scatter is implausibly small, so the design curve is unsafe."))
    if np.median(failures.y) < math.log(_LOW_CYCLE):
        message = _("Most lives are under a thousand cycles, where the section yields and stress is a poor measure.")
        result.warn("low-cycle", message, _("Check that the lives are in cycles and not in thousands."))
    longest = failures.y == model.tests.y.max()
    if longest.sum() > 1:
        message = _(
            "Several failures share the longest life exactly. If those tests were stopped, mark them as run-outs."
        )
        result.warn("runouts", message, _("Some failures look like run-outs."))
