"""What is compared, and what a comparison found."""

from collections.abc import Callable, Generator, Mapping
from dataclasses import dataclass

from resurs.core.method import Progress
from resurs.core.result import Value
from resurs.words.text import Text, _
from resurs.words.units import NO_UNIT, Quantity, Unit

Found = Mapping[str, Value]
Finding = Generator[Progress, None, Found]
IMPOSSIBLE = _("A rule of Resurs: an impossible input is refused.")


def found(*values: Value) -> Found:
    return {value.name: value for value in values}


def millimetres(size: float) -> Quantity:
    return Quantity(size, "mm", 4)


@dataclass(frozen=True)
class Expectation:
    key: str
    value: float | str | bool | None
    within: float | None = None  # a share of `value`; None asks for that very value


@dataclass(frozen=True)
class Reference:
    """A calculation whose answers are known from elsewhere. `compute` gives a Value for each expectation's key."""

    name: str
    title: Text
    source: Text
    expectations: tuple[Expectation, ...]
    compute: Callable[[], Found | Finding]


@dataclass(frozen=True)
class Row:
    expected: Expectation
    label: Text
    computed: object = None
    error: Exception | None = None
    unit: Unit = NO_UNIT

    @property
    def difference(self) -> float | None:
        """As a share of the expected value, so that it is positive where the computed one is larger in size."""
        expected, computed = self.expected.value, self.computed
        if self.expected.within is None or isinstance(computed, bool):
            return None
        if isinstance(expected, int | float) and isinstance(computed, int | float):
            return computed / expected - 1
        return None

    @property
    def holds(self) -> bool:
        if self.error is not None:
            return False
        if self.expected.within is None:
            return self.computed == self.expected.value
        return self.difference is not None and abs(self.difference) <= self.expected.within


@dataclass(frozen=True)
class Outcome:
    reference: Reference
    rows: tuple[Row, ...]


@dataclass(frozen=True)
class Measurement:
    label: Text
    measured: tuple[float, ...]  # one value, or the two ends of a range
    predicted: float

    @property
    def differences(self) -> tuple[float, ...]:
        """The prediction's excess over each measured value, as a share of it."""
        return tuple(self.predicted / value - 1 for value in self.measured)


@dataclass(frozen=True)
class Experiment:
    """Measured values beside the prediction. It neither passes nor fails."""

    name: str
    title: Text
    source: Text
    note: Text
    measurements: tuple[Measurement, ...]
    unit: Unit = NO_UNIT


@dataclass(frozen=True)
class Caveats:
    unverified: tuple[Text, ...]
    departures: tuple[Text, ...]
    no_experiment: Text | None = None


@dataclass(frozen=True)
class Dossier:
    """The evidence for one method, before anything is recomputed."""

    titles: Mapping[str, Text]  # for each name of its cases in `data`
    sources: Mapping[str, Text]  # for each source key of those cases
    caveats: Caveats
    kernels: Callable[[], list[Reference]] = list  # references that call the equations directly
    experiments: Callable[[], tuple[Experiment, ...]] = tuple


@dataclass(frozen=True)
class Chapter:
    """All that is known of one method."""

    method: str
    title: Text
    outcomes: tuple[Outcome, ...]
    experiments: tuple[Experiment, ...]
    caveats: Caveats
    sources: tuple[Text, ...]

    @property
    def rows(self) -> list[Row]:
        return [row for outcome in self.outcomes for row in outcome.rows]

    @property
    def holds(self) -> bool:
        return bool(self.rows) and all(row.holds for row in self.rows)
