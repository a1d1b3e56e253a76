"""The chain of work: which results can be carried into which other method, and as which inputs."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any

from resurs.cases.origins import Origin
from resurs.cases.wording import in_every_language
from resurs.core.inputs import Values
from resurs.core.result import Offer, Result
from resurs.mechanics.hardened_layer import sn_slope
from resurs.mechanics.strength_estimate import GOST_KNEE
from resurs.words.text import Text, _
from resurs.words.units import Quantity

_ESTIMATED_SLOPE = _("The curve's slope is not measured: it is Kravchuk's estimate for steel.")
_ASSUMED_KNEE = _("The knee is assumed at 2 million cycles.")
_REVERSED = _("Taken as the amplitude of a fully reversed load.")
_NOT_FOR_DESIGN = _("It has no allowance for scatter.")
# The column of a carried curve that a note is about. Any other is about the limit.
_ABOUT = {_ESTIMATED_SLOPE: "slope", _ASSUMED_KNEE: "knee_cycles"}


def onward(method: str, values: Values, result: Result) -> list[Offer]:
    """The buttons that carry this result to another method."""
    if method not in _SOURCES or "fail" in _standing(result):
        return []
    doubts: tuple[Text, ...] = ()
    if values.get("source") == "strength":
        doubts = (_("The fatigue strength used here is an estimate from the tensile strength, with no tests."),)
    elif "warning" in _standing(result):
        doubts = (_("The fatigue strength used here comes from a result that had a warning."),)
    return [replace(offer, cautions=doubts + offer.cautions) for offer in _SOURCES[method](values, result)]


def why_not_carried(method: str, result: Result) -> Text | None:
    """For a method whose results are carried on, when this one has no such button."""
    if method not in _SOURCES or any(offer.method for offer in result.offers):
        return None
    if "fail" in _standing(result):
        return _("This result cannot be carried to another method while a check fails.")
    if method == "hardened-shaft" and "limit_mpa" not in result.values:
        return _("To carry the result to a life under variable load, give the untreated fatigue limit.")
    return _("This result has no fatigue limit or curve that another method could use.")


def after_retyping(origin: Origin, columns: Iterable[str]) -> Origin:
    """The origin of a carried curve, less what it said of the numbers that the user has now given."""
    retyped = set(columns)

    def still_true(messages: tuple[Text | str, ...]) -> tuple[Text | str, ...]:
        return tuple(message for message in messages if _column_of(message) not in retyped)

    return replace(origin, notes=still_true(origin.notes), cautions=still_true(origin.cautions), edited=True)


def _column_of(message: Text | str) -> str:
    about = (column for known, column in _ABOUT.items() if str(message) in in_every_language(known))
    return next(about, "limit_amplitude_mpa")


def _standing(result: Result) -> set[str]:
    """The statuses that bear on the limit itself. To miss a wanted one casts no doubt on the one found."""
    return {check.status for check in result.checks if check.id != "wanted"}


def _from_sn_curve(values: Values, result: Result) -> Iterator[Offer]:
    found, is_weld = result.values, values["source"] == "weld"
    if is_weld:
        rules: dict[str, Any] = {"mean_stress_rule": "none", "cut_off_cycles": found["cut_off_cycles"]}
    elif values["source"] == "strength":
        rules = {
            "mean_stress_rule": "fkm",
            "mean_stress_sensitivity": round(found["mean_stress_sensitivity"], 3),
            "ultimate_strength_mpa": values["tensile_strength_mpa"],
        }
    else:
        rules = {}
    for curve in reversed(result.tables.get("curves", [])):
        if curve["slope_past_knee"] == curve["slope"]:
            beyond: dict[str, Any] = {"miner_rule": "elementary"}
        else:
            beyond = {"miner_rule": "second-slope", "slope_below_knee": curve["slope_past_knee"]} if is_weld else {}
        if curve["curve"] == "design":
            label, notes = _("Life under variable load, by the design curve"), (_design_note(values),)
        else:
            label, notes = _("Life under variable load, by the median curve"), (_("The median curve."),)
        line = curve["amplitude_mpa"], curve["slope"], curve["cycles"]
        yield from _to_variable_load(label, notes, *line, ratio=curve["r"], rules=rules | beyond)
    if not is_weld and values["r"] in (None, -1) and found["limit_amplitude_mpa"]:
        yield from _to_hardening(found["limit_amplitude_mpa"], (_("The median fatigue limit."),))


def _design_note(values: Values) -> Text:
    if values["source"] == "weld":
        return _("The weld's design curve in amplitudes, with no effect of mean stress.")
    survival = Quantity(values["survival_percent"], "percent", 4)
    if values["source"] == "strength":
        return _("The design curve for {survival} survival.", survival=survival)
    confidence = Quantity(values["confidence_percent"], "percent", 4)
    return _(
        "The design curve for {survival} survival with {confidence} confidence.",
        survival=survival,
        confidence=confidence,
    )


def _from_staircase(values: Values, result: Result) -> Iterator[Offer]:
    mean, bound = result.values["mean_mpa"], result.values["survival_stress_lower_mpa"]
    if not mean:
        return
    shares = {name: Quantity(values[f"{name}_percent"], "percent", 4) for name in ("survival", "confidence")}
    mean_note = _("The mean fatigue limit.")
    if bound:
        label = _("Life under variable load, from the design limit")
        notes: tuple[Text, ...] = (_("The limit for {survival} survival with {confidence} confidence.", **shares),)
    else:
        label, notes = _("Life under variable load, from the mean limit"), (mean_note, _NOT_FOR_DESIGN)
    slope = float(sn_slope(1, mean))
    yield from _from_limit(label, (*notes, _REVERSED), bound or mean, slope, None)
    yield from _to_hardening(mean, (mean_note, _REVERSED))


def _from_hardened_shaft(values: Values, result: Result) -> Iterator[Offer]:
    base, limit = values["base_limit_mpa"], result.values.get("limit_mpa")
    if base and limit and limit > 0:
        yield from _from_hardened_part(limit, float(sn_slope(max(limit / base, 1), base)), None)


def _from_hardening_factor(values: Values, result: Result) -> Iterator[Offer]:
    if result.values["slope"]:
        yield from _from_hardened_part(result.values["limit_mpa"], result.values["slope"], values["knee_cycles"])


def _from_hardened_part(limit: float, slope: float, knee: float | None) -> Iterator[Offer]:
    note = _("The hardened part's fatigue limit, which holds only while overloads do not relax its residual stress.")
    return _from_limit(_("Life of the hardened part under variable load"), (note, _NOT_FOR_DESIGN), limit, slope, knee)


def _from_limit(
    label: Text, notes: tuple[Text, ...], limit: float, slope: float, knee: float | None
) -> Iterator[Offer]:
    """A curve of which only the limit is known."""
    for offer in _to_variable_load(label, notes if knee else (*notes, _ASSUMED_KNEE), limit, slope, knee or GOST_KNEE):
        yield replace(offer, cautions=(_ESTIMATED_SLOPE,))


def _to_variable_load(
    label: Text,
    notes: tuple[Text, ...],
    amplitude: float,
    slope: float,
    knee: float,
    ratio: float = -1,
    rules: Values | None = None,
) -> Iterator[Offer]:
    """The rules of damage belong to the curve, so they are always set: those left by a weld would be unsafe here."""
    if 1 <= slope <= 100 and knee >= 1 and ratio < 1:
        curve = {
            "r": ratio,
            "limit_amplitude_mpa": _down(amplitude),
            "slope": round(slope, 3),
            "knee_cycles": _down(knee),
        }
        usual: dict[str, Any] = {"miner_rule": "haibach", "mean_stress_rule": "swt"}
        usual |= dict.fromkeys(("slope_below_knee", "cut_off_cycles", "mean_stress_sensitivity"))
        yield Offer(label, {"sn_curves": [curve], **usual, **(rules or {})}, "variable-load", notes)


def _to_hardening(limit: float, notes: tuple[Text, ...]) -> Iterator[Offer]:
    """The gains were calibrated on median limits, so it is a median that is carried."""
    inputs, notes = {"base_limit_mpa": _down(limit)}, (*notes, _("It must be that of the notched part, untreated."))
    yield Offer(_("Use the limit for peening or rolling"), inputs, "hardened-shaft", notes)
    yield Offer(_("Use the limit for a hardened layer"), inputs, "hardening-factor", notes)


def _down(number: float) -> float:
    """To four digits, on the safe side."""
    step = 10.0 ** (math.floor(math.log10(number)) - 3)
    return float(f"{math.floor(number / step + 1e-6) * step:.4g}")


_SOURCES: dict[str, Callable[[Values, Result], Iterator[Offer]]] = {
    "sn-curve": _from_sn_curve,
    "staircase": _from_staircase,
    "hardened-shaft": _from_hardened_shaft,
    "hardening-factor": _from_hardening_factor,
}
