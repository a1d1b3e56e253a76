"""What one crack's result says: its values, its checks and its answer. A list of cracks shares the sentences."""

import math

from resurs.core.inputs import Values
from resurs.core.result import Result
from resurs.mechanics.cracked_pipe import CENTURY_H, HOURS_A_YEAR, Life
from resurs.methods.pipe_crack.doubts import warn
from resurs.methods.pipe_crack.judging import Judged
from resurs.methods.pipe_crack.model import Line
from resurs.methods.pipe_crack.spans import span
from resurs.words.text import Text, _, joined
from resurs.words.units import HOUR, MPA, YEAR, Quantity, rounded_down

_ENOUGH_FAILURES = 20
_PEAKS = {
    "limit": _("The highest pressure is taken as the stated limit, {peak}."),
    "log": _("The highest pressure is taken as the log's highest reading, {peak}."),
    "bands": _("The highest pressure is taken from the bands' random peaks, about {peak}."),
}
STEPWISE_FAULTS = _(
    "The stepwise algorithm is only a comparison. It understates the scatter of growth, counts each band alone, "
    "meets the peak of only one cycle, and ignores yielding."
)
_IDLE_WITHOUT_YIELD = {
    "tensile_strength_mpa": _("Without a yield strength, the tensile strength is not used."),
    "yield_strength_cov": _("Without a yield strength, its scatter is not used."),
}
INCOMPLETE = _("The assessment is incomplete: without a yield strength, collapse is not checked.")


def add_life(result: Result, hours: float, stepwise: bool = False, in_list: bool = False) -> None:
    label = _("Stepwise life") if stepwise else _("Life")
    result.add("life_years", hours / HOURS_A_YEAR, label, unit=YEAR, digits=2, headline=True, safe="down")
    result.add("life_h", hours, _("Life in hours"), "τ", unit=HOUR, digits=2, headline=not in_list, safe="down")


def add_decisions(result: Result, line: Line, hours: float, safe_pressure: float | None) -> None:
    """`hours` is the life that the next inspection halves. Neither is given for an incomplete assessment."""
    half = hours / 2 if line.yield_strength else None
    result.add("safe_pressure_mpa", safe_pressure, _("Safe pressure today"), unit=MPA, headline=True, safe="down")
    years = half and half / HOURS_A_YEAR
    result.add(
        "next_inspection_years", years, _("Next inspection within"), unit=YEAR, digits=2, headline=True, safe="down"
    )
    result.add("next_inspection_h", half, _("Next inspection, in hours"), unit=HOUR, digits=2, safe="down")


def add_peak(result: Result, line: Line, peak: float) -> None:
    result.add("peak_pressure_mpa", peak, _("Highest pressure of the life"), "P", unit=MPA, safe="up")
    result.add("peak_pressure_source", line.load.peak_source, _("Highest pressure taken from"))


def inspection(hours: float) -> Text:
    if hours > CENTURY_H:
        return _("Fatigue calls for no inspection within 50 years.")
    return _("Inspect again within {time}.", time=span(hours / 2))


def pressures(result: Result, line: Line) -> list[Text]:
    """The sentences on the safe pressure and on the highest one."""
    peak = _PEAKS[line.load.peak_source.key].fill(peak=result.shown("peak_pressure_mpa"))
    result.check("peak-pressure", "info", peak)
    safe = result.values["safe_pressure_mpa"]
    if safe is None:
        return [peak]
    if safe == 0:
        return [_("No pressure is safe today."), peak]
    return [_("The safe pressure today is {safe}, surges included.", safe=result.shown("safe_pressure_mpa")), peak]


def line_checks(result: Result, line: Line) -> None:
    """Add what holds for every crack, but for the line's doubts."""
    notes = line.load.notes
    result.entries += notes.entries
    result.checks += notes.checks
    result.sheets += notes.sheets
    result.charts += notes.charts
    if not line.yield_strength:
        message = _("Give the yield strength. Yielding can end the life far sooner, or leave none.")
        result.warn("collapse", message, INCOMPLETE)
        for name, message in _IDLE_WITHOUT_YIELD.items():
            if line.values[name]:
                result.check(f"unused-{name}", "info", message)
    if line.values["solver"] == "monte-carlo":
        _sample_size(result, line.values)


def _sample_size(result: Result, values: Values) -> None:
    risk = 1 - values["reliability"]
    needed = math.ceil(round(_ENOUGH_FAILURES / risk, 2))
    if values["paths"] >= needed:
        result.check("paths", "ok", _("There are enough paths for this reliability."))
        return
    message = _(
        "There are too few paths for this reliability. Take at least {n}, or use the default solver.",
        n=Quantity(needed, digits=8),
    )
    too_small = _("The sample is too small to rely on.")
    if values["paths"] * risk < 3.7:
        result.check("paths", "fail", message)
        result.say(too_small)
    else:
        result.warn("paths", message, too_small)


def crack_checks(result: Result, line: Line, crack: Judged) -> list[Text]:
    """Add one crack's own checks, but for its doubts. Returns the sentences that its decision must carry."""
    life, sentences = crack.life, []
    if life.hours:
        result.check("critical-today", "ok", _("The crack is not critical today."))
    else:
        message = _(
            "The crack is critical today: the probability of failure is already {now}, and {allowed} is allowed.",
            now=Quantity(life.failed[0]),
            allowed=Quantity(1 - line.reliability),
        )
        result.check("critical-today", "fail", message)
    if math.isinf(life.hours):
        result.check("no-growth", "info", _("No growth: the pressure does not cycle, or the growth rate is zero."))
    if line.required:
        sentences.append(_requirement(result, line.required, life, complete=bool(line.yield_strength)))
    elif 0 < life.hours < HOURS_A_YEAR:
        sentences.append(_("That is under a year: plan the repair now."))
        result.warn("short-life", _("The life is under a year."), sentences[-1])
    return sentences


def _requirement(result: Result, required: float, life: Life, complete: bool) -> Text:
    reached, wanted = 1 - float(life.failed_by(required)), Quantity(required, "h", 6)
    result.add("reliability_at_required_life", reached, _("Reliability at the required life"), digits=6, safe="down")
    if life.hours < required:
        shown = rounded_down(round(reached, 12), "", 6 if reached > 0.9 else 2)
        message = _("The required life of {life} is not met: the reliability by then is {h}.", life=wanted, h=shown)
        result.check("required-life", "fail", message)
    elif complete:
        message = _("The required life of {life} is met.", life=wanted)
        result.check("required-life", "ok", message)
    else:
        message = _("Whether the required life of {life} is met is not known.", life=wanted)
        result.warn("required-life", message)
    return message


def one_crack(line: Line, crack: Judged) -> Result:
    result, life = Result(), crack.life
    add_life(result, (crack.stepwise or life).hours, bool(crack.stepwise))
    add_decisions(result, line, life.hours, crack.safe_pressure)
    result.add("governing_mode", crack.mode, _("Likeliest failure"), headline=True)
    result.add("failure_probability_today", round(float(life.failed[0]), 9), _("Probability of failure today"))
    add_peak(result, line, crack.peak)
    if line.values["solver"] != "quadrature":
        result.add(
            "quadrature_life_h",
            crack.by_quadrature.hours,
            _("Life by the default solver"),
            unit=HOUR,
            digits=2,
            safe="down",
        )

    sentences = _life_sentences(line, life)
    if crack.stepwise:
        sentences.insert(0, _stepwise(result, crack.stepwise, life))
    sentences += crack_checks(result, line, crack)
    if line.yield_strength and life.hours:
        sentences.append(inspection(life.hours))
    result.say(*sentences, *pressures(result, line))
    line_checks(result, line)
    warn(result, [*line.doubts, *crack.doubts], life_is_left=life.hours > 0)
    if 0 < life.hours < math.inf:
        result.accuracy = _(
            "For a fatigue crack in plain wall, under pressure alone. An error of 10 % in the stress or in the "
            "swings changes the life by a quarter or more."
        )
    if life.interval:
        _sampling(result, life, life.interval)
    return result


def _life_sentences(line: Line, life: Life) -> list[Text]:
    numbers = {"h": Quantity(line.reliability, digits=6), "life": span(life.hours)}
    if life.hours == 0:
        words = _("The crack is critical today: the pipe has no life at a reliability of {h}.")
    elif math.isinf(life.hours):
        words = _("There is no growth under this load, so fatigue does not limit the life.")
    elif line.yield_strength:
        words = _("The pipe may run for {life} at a reliability of {h}.")
    else:
        words = _("Growth and brittle fracture alone would give {life} at a reliability of {h}.")
    return [words.fill(**numbers)] if line.yield_strength else [INCOMPLETE, words.fill(**numbers)]


def _sampling(result: Result, life: Life, interval: tuple[float, float]) -> None:
    result.add("life_low_h", interval[0], _("Life, lower 95 % confidence limit"), unit=HOUR, safe="down")
    result.add("life_high_h", interval[1], _("Life, upper 95 % confidence limit"), unit=HOUR, safe="down")
    if life.hours < math.inf:
        result.accuracy = _(
            "The 95 % confidence interval of the sample is {low} to {high}.",
            low=result.shown("life_low_h"),
            high=result.shown("life_high_h"),
        )


def _stepwise(result: Result, life: Life, sound: Life) -> Text:
    share = Quantity(100 * float(sound.failed_by(min(life.hours, 1e300))), "percent", 2)
    failed = _("By the end of its life {share} of such pipes have failed.", share=share)
    sentence = _(
        "The stepwise algorithm gives {life}, but it is only a comparison. What follows is by the default solver.",
        life=span(life.hours),
    )
    result.warn("solver", joined([STEPWISE_FAULTS, failed]), sentence)
    return sentence
