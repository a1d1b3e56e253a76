"""What was measured may be a strain, a force, or another measure of a cycle. These work out the stresses."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from resurs.core.errors import refuse
from resurs.core.inputs import Columns, Companion, Constant, Conversion, Lookup, Number, Values
from resurs.core.wording import Wording
from resurs.methods.wordings import RATIO
from resurs.words.text import Text, _
from resurs.words.units import HZ, MPA, UNITS

_ELASTIC_MICROSTRAIN = 3000
_BLOCK = ("max_mpa", "min_mpa")

OF_A_CYCLE = Wording(harmless="stress force nominal cycles level bin class", peak=(0.05, 5000))
_MODULUS = Constant("youngs_modulus_mpa", _("Young's modulus"), unit=MPA, above=0)
_FACTOR = Constant("mpa_per_kn", _("Stress per force, MPa/kN"))
_STRAIN = Number(
    "strain",
    _("Strain"),
    unit=UNITS["microstrain"],
    wording=Wording(any_name=True, needs_unit=True, peak=(50, 30_000)),
)
_FORCE = Number("force", _("Force"), unit=UNITS["kn"], symbol="F", wording=Wording(any_name=True))


def _stress(name: str, label: Text, names: str = "") -> Number:
    return Number(name, label, unit=MPA, wording=replace(OF_A_CYCLE, names=names))


def _force(stress: Number, label: Text) -> Number:
    """The same measure of a cycle, as a test machine gives it."""
    wording = replace(stress.wording, harmless=f"{OF_A_CYCLE.harmless} pressure f p", needs_unit=True, peak=None)
    return Number(stress.name.replace("_mpa", "_kn"), label, unit=UNITS["kn"], wording=wording)


_MAX, _MIN = _stress("max_mpa", _("Maximum stress")), _stress("min_mpa", _("Minimum stress"))
_RANGE = _stress("range_mpa", _("Stress range"), "double amplitude")
_AMPLITUDE = _stress("amplitude_mpa", _("Stress amplitude"), "half range")
_MEAN = replace(_stress("mean_mpa", _("Mean stress")), wording=replace(OF_A_CYCLE, peak=None))
_ENDS = _stress("from_mpa", _("Start of the cycle")), _stress("to_mpa", _("End of the cycle"))
_MEAN_FORCE = _force(_MEAN, _("Mean force"))


def _about(mean: float, amplitude: float) -> tuple[float, float]:
    return mean + abs(amplitude), mean - abs(amplitude)


def _range_and_mean(size: float, mean: float) -> tuple[float, float]:
    return _about(mean, size / 2)


def _ends(one: float, other: float) -> tuple[float, float]:
    return max(one, other), min(one, other)


def _at_ratio(amplitude: float, ratio: float) -> tuple[float, float]:
    if ratio == 1:
        raise refuse("ratio", _("At a stress ratio of 1 there is no cycle."))
    return _about(amplitude * (1 + ratio) / (1 - ratio), amplitude)


def _of_forces(key: str, label: Text, needs: tuple[Number, Number], work: Callable[..., object]) -> Conversion:
    def scaled(one: float, other: float, factor: float) -> object:
        return work(one * factor, other * factor)

    return Conversion(key, label, _BLOCK, needs, scaled, constant=_FACTOR)


def _may_yield(columns: Columns, _inputs: Values) -> Text | None:
    message = _("The strain passes 0.3 %, where the metal may yield and strain × E does not hold.")
    return message if max(map(abs, columns["strain"])) > _ELASTIC_MICROSTRAIN else None


def _lacks_means(_columns: Columns, inputs: Values) -> Text | None:
    message = _("The file gives no mean stress, so it is taken as zero. A tensile mean would shorten the life.")
    return None if inputs.get("mean_stress_rule") == "none" else message


def _one_cycle_each(_columns: Columns, _inputs: Values) -> Text:
    return _("The file gives no counts, so each row is taken as one cycle.")


def _is_a_spectrum(frequencies: list[float], _columns: Columns, _case: Lookup) -> Text | None:
    rises = len(frequencies) > 2 and all(before < after for before, after in pairwise(frequencies))
    return _("{source} rises row by row, so this seems to be a spectrum and not a history.") if rises else None


_COUNTED = _("If these cycles were counted by rainflow, say so beside the table.")
_R = RATIO.column
OF_BLOCKS = (
    Conversion("range-mean", _("range and mean"), _BLOCK, (_RANGE, _MEAN), _range_and_mean, note=_COUNTED),
    Conversion("amplitude-mean", _("amplitude and mean"), _BLOCK, (_MEAN, _AMPLITUDE), _about),
    Conversion("max-ratio", _("maximum and stress ratio"), _BLOCK, (_MAX, _R), lambda top, r: (top, top * r)),
    Conversion("amplitude-ratio", _("amplitude and stress ratio"), _BLOCK, (_AMPLITUDE, _R), _at_ratio),
    Conversion("range-ratio", _("range and stress ratio"), _BLOCK, (_RANGE, _R), lambda s, r: _at_ratio(s / 2, r)),
    Conversion("from-to", _("the two ends of each cycle"), _BLOCK, _ENDS, _ends, note=_COUNTED),
    _of_forces(
        "forces",
        _("maximum and minimum force"),
        (_force(_MAX, _("Maximum force")), _force(_MIN, _("Minimum force"))),
        _ends,
    ),
    _of_forces(
        "force-range-mean",
        _("range and mean of force"),
        (_force(_RANGE, _("Force range")), _MEAN_FORCE),
        _range_and_mean,
    ),
    _of_forces(
        "force-amplitude-mean",
        _("amplitude and mean of force"),
        (_MEAN_FORCE, _force(_AMPLITUDE, _("Force amplitude"))),
        _about,
    ),
    Conversion(
        "range",
        _("ranges about a mean of zero"),
        _BLOCK,
        (_RANGE,),
        lambda s: _about(0, s / 2),
        tried="if told",
        doubt=_lacks_means,
    ),
    Conversion(
        "amplitude",
        _("amplitudes about a mean of zero"),
        _BLOCK,
        (_AMPLITUDE,),
        lambda s: _about(0, s),
        tried="if told",
        doubt=_lacks_means,
    ),
    Conversion(
        "single", _("one cycle in each row"), ("cycles",), (), lambda _row: 1.0, tried="if told", doubt=_one_cycle_each
    ),
)
OF_A_HISTORY = (
    Conversion(
        "strain",
        _("strain × E"),
        ("stress_mpa",),
        (_STRAIN,),
        lambda e, m: e * m / 1e6,
        constant=_MODULUS,
        doubt=_may_yield,
    ),
    Conversion("force", _("force × a factor"), ("stress_mpa",), (_FORCE,), lambda f, k: f * k, constant=_FACTOR),
)
FREQUENCY = Companion(
    Number("frequency_hz", _("Frequency"), unit=HZ, symbol="f", wording=Wording(names="freq", any_name=True)),
    _is_a_spectrum,
)
