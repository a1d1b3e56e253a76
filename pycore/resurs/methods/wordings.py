"""How files speak of the columns that several methods have, and the conversions of a sheet of fatigue tests."""

from dataclasses import replace

from resurs.core.errors import refuse
from resurs.core.inputs import Columns, Companion, Constant, Conversion, Flag, Lookup, Number
from resurs.core.wording import AtLeast, Wording
from resurs.words.text import Text, _
from resurs.words.units import Quantity

_LEAST_RUNOUT = 1e6
_SAME_RATIO, _SAME_TEMPERATURE = 0.05, 50

NAME = Wording(names="no, id, name, item, поз, позиция, defect", symbols="N", harmless="ref reference")
TIME = Wording(
    names="date, timestamp, elapsed, x value, epoch, unix time, utc",
    symbols="t T τ",
    harmless="local relative total running sample gmt",
    any_name=True,
)
WALL = Wording(
    names="wall, thickness, wt",
    symbols="t s S",
    harmless="course pipe local труб трубы",
    preferred="actual measured min ut узт residual remaining current last latest",
    fallback="nominal original specified as built паспортная исходная",
    other="loss reduction coating insulation lining потеря утонение покрытия изоляции",
    losses="loss reduction thinning wastage потеря утонение износ",
    peak=(1, 100),
    carried=True,
)
STRESS = Wording(
    symbols="S",
    harmless="axial nominal level bending net hot spot structural xrd sample specimen изгиба",
    other="series no id",
    peak=(1, 5000),
)
COUNT = Wording(
    names="count, life, cycles to failure",
    symbols="N n",
    harmless="total no fatigue counted block усталостная блоке",
    changing="reversals hour frequency",
    other="id sample",
    notation="count",
)
LIFE = replace(
    COUNT,
    names="life, endurance, cycles count, cycles to failure, наработка",
    harmless="total no count fatigue endurance survived усталостная",
    preferred="cycles failed life",
    fallback="crack initiation появления зарождения",
    notation="bound",
)
OUTCOME = Wording(
    names="failed, result, status", harmless="specimen y n cycles to", changing="survived", yes_means="failure"
)
TEST_SERIES = "condition treatment surface finish heat environment kt notch geometry coating orientation process "
TEST_SERIES += "обработка упрочнение среда плавка покрытие надрез концентратор вариант"
TEST_ALARMS = "grip* outlier* exclude* discard* overload* retest* re_test* захват* исключ* брак* перегруз* повторн*"

FAILED = Flag("failed", _("Failed"), wording=OUTCOME)
_SURVIVED = Flag("survived", _("Ran out"), wording=Wording(harmless="y n", yes_means="run-out"))
_RATIO = Number(
    "ratio", _("Stress ratio"), symbol="R", wording=Wording(names="коэффициент асимметрии", harmless="r force cycles")
)


def _evident_limit(cycles: list[float]) -> float | None:
    """The count that is only a bound; or a round one that several tests reach, and none passes."""
    longest = max(cycles)
    if bounds := [count for count in cycles if isinstance(count, AtLeast)]:
        return 1.000001 * longest if longest > max(bounds) else longest
    is_round = float(f"{longest:.1g}") == longest >= _LEAST_RUNOUT
    return longest if is_round and cycles.count(longest) > 1 else None


def _one_mark(failed: bool, survived: bool) -> bool:
    if failed == survived:
        raise refuse("failed", _("The specimen must be marked either as failed or as a run-out."))
    return failed


def outcome_conversions(cycles: Number) -> tuple[Conversion, ...]:
    limit = Constant(
        "runout_cycles",
        _("Run-out limit, cycles"),
        above=0,
        stated_as=r"run[- ]?out|\bбаз[аоеы]\w*(?: испытани\w+| число)?",
        evident=_evident_limit,
    )

    def has_failed(count: float, limit: float) -> bool:
        return count < limit and not isinstance(count, AtLeast)

    made = ("failed",)
    return (
        Conversion("two-marks", _("a column for each outcome"), made, (FAILED, _SURVIVED), _one_mark, tried="first"),
        Conversion("survived", _("a column that marks the run-outs"), made, (_SURVIVED,), lambda out: not out),
        Conversion("cycles", _("cycles and a run-out limit"), made, (cycles,), has_failed, constant=limit),
    )


def mixed_ratios(ratios: list[float], _columns: Columns, _case: Lookup) -> Text | None:
    if max(ratios) - min(ratios) <= _SAME_RATIO:
        return None
    message = _("{source} has stress ratios from {low} to {high}. They are not one series: choose the rows of one.")
    return message.fill(low=Quantity(min(ratios)), high=Quantity(max(ratios)))


def _mixed_temperatures(temperatures: list[float], _columns: Columns, _case: Lookup) -> Text | None:
    if max(temperatures) - min(temperatures) <= _SAME_TEMPERATURE:
        return None
    return _("{source} shows tests at different temperatures. They are not one series: choose the rows of one.")


def _several_specimens(counts: list[float], _columns: Columns, _case: Lookup) -> Text | None:
    return None if set(counts) == {1} else _("{source} is not read: each row counts as one specimen.")


RATIO = Companion(_RATIO, mixed_ratios)
CONDITIONS = (
    Companion(
        Number("temperature", _("Temperature"), wording=Wording(harmless="deg", symbols="T")), _mixed_temperatures
    ),
    Companion(Number("count", _("Count"), wording=Wording(names="weight", harmless="specimen")), _several_specimens),
)
