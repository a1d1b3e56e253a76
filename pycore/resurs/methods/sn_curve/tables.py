"""The table that sn-curve takes: a sheet of fatigue tests."""

from collections.abc import Callable
from dataclasses import replace

from resurs.core.errors import refuse
from resurs.core.inputs import Columns, Companion, Conversion, Lookup, Number, Table, Values
from resurs.methods.wordings import (
    CONDITIONS,
    FAILED,
    LIFE,
    RATIO,
    STRESS,
    TEST_ALARMS,
    TEST_SERIES,
    mixed_ratios,
    outcome_conversions,
)
from resurs.words.text import Text, _
from resurs.words.units import MPA, Quantity

_SAME_RATIO = 0.05
_STRESS = replace(STRESS, names="load", harmless=f"{STRESS.harmless} cycles")
_CYCLES = Number("cycles", _("Cycles"), symbol="N", at_least=1, usual=(300, 4e9), sweeps=True, wording=LIFE)


def _to_amplitude(kind: str, case: Lookup) -> float:
    if kind != "maximum":
        return 0.5 if kind == "range" else 1
    if (ratio := case("r", -1.0)) >= 1:
        raise refuse("stress_mpa", _("With R of 1 or more, give the amplitude or the range."))
    return (1 - ratio) / 2


def _measure(
    kind: str, name: str, label: Text, names: str, way: Text, doubt: Callable[..., Text | None] | None = None
) -> Conversion:
    """A column whose heading says which measure of the cycle it is becomes the measure that the case states."""

    def work(stress: float, case: Lookup) -> float:
        stated = case("stress_kind", "amplitude")
        return stress if stated == kind else stress * _to_amplitude(kind, case) / _to_amplitude(stated, case)

    need = Number(
        name, label, unit=MPA, wording=replace(_STRESS, names=names, symbols="", harmless=f"{_STRESS.harmless} force s")
    )
    return Conversion(kind, way, ("stress_mpa",), (need,), work, looks_up=True, tried="first", doubt=doubt)


def _lacks_the_ratio(_columns: Columns, inputs: Values) -> Text | None:
    message = _("The file gives maximum stresses and the case gives no stress ratio, so R = −1 is assumed. State R.")
    return message if inputs.get("r") is None and inputs.get("stress_kind") != "maximum" else None


def _other_ratio(ratios: list[float], columns: Columns, case: Lookup) -> Text | None:
    if mixed := mixed_ratios(ratios, columns, case):
        return mixed
    if abs(ratios[0] - (stated := case("r", -1.0))) <= _SAME_RATIO:
        return None
    message = _("{source} gives a stress ratio of {ratio}, and the case gives {stated}.")
    return message.fill(ratio=Quantity(ratios[0]), stated=Quantity(stated))


def _implied_ratio(name: str, label: Text, above_the_minimum: float) -> Companion:
    """A second stress of the cycle, so many amplitudes above its minimum, gives the stress ratio."""

    def doubt(stresses: list[float], columns: Columns, case: Lookup) -> Text | None:
        if (kind := case("stress_kind", "amplitude")) == "maximum" and case("r", -1.0) >= 1:
            return None
        scale = _to_amplitude(kind, case)
        amplitudes = [scale * stress for stress in columns["stress_mpa"]]
        if len(stresses) != len(amplitudes):
            return None
        lows = (stress - above_the_minimum * size for stress, size in zip(stresses, amplitudes, strict=True))
        ratios = [low / (low + 2 * size) for low, size in zip(lows, amplitudes, strict=True) if low + 2 * size]
        return _other_ratio(ratios, columns, case) if ratios else None

    return Companion(Number(name, label, unit=MPA), doubt)


TESTS = Table(
    "tests",
    _("Fatigue tests"),
    help=_("A row for each specimen. One that was stopped before it failed is a run-out."),
    columns=(
        Number("stress_mpa", _("Stress"), unit=MPA, symbol="σ", above=0, usual=(5, 5000), alike=True, wording=_STRESS),
        _CYCLES,
        FAILED,
    ),
    kind="tests",
    subject="specimen",
    alarms=TEST_ALARMS,
    series=TEST_SERIES,
    conversions=(
        _measure("amplitude", "amplitude_mpa", _("Stress amplitude"), "half range", _("the amplitude")),
        _measure("range", "range_mpa", _("Stress range"), "double amplitude", _("the range")),
        _measure("maximum", "max_mpa", _("Maximum stress"), "", _("the maximum of the cycle"), _lacks_the_ratio),
        *outcome_conversions(_CYCLES),
    ),
    companions=(
        replace(RATIO, doubt=_other_ratio),
        _implied_ratio("mean_mpa", _("Mean stress"), 1),
        _implied_ratio("min_mpa", _("Minimum stress"), 0),
        *CONDITIONS,
    ),
)
