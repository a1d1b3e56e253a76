"""A method declares each input once. Forms, validation, column matching and the reference tables come from this."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass
from enum import Enum, auto
from typing import Any

from resurs.words.text import Text
from resurs.words.units import NO_UNIT, Unit

Values = Mapping[str, Any]
# A table as a case holds it: a list a column, None for an empty cell, and a string where the text was no number.
Columns = dict[str, list[Any]]


def row_count(columns: Columns) -> int:
    return len(next(iter(columns.values()), ()))


@dataclass(frozen=True)
class When:
    """The condition on which a case uses an input, and what to tell a user who states the input in another case."""

    holds: Callable[[Values], bool]  # it is given the case's raw values, the defaults, and each `Either`'s option
    reason: Text


class Strength(Enum):
    """What a stress says of the metal. The relations among these hold in every method that declares them."""

    YIELD = auto()
    TENSILE = auto()
    FRACTURE = auto()  # the true stress at fracture
    SMOOTH_LIMIT = auto()  # the fatigue limit of a smooth specimen, an amplitude
    PART_LIMIT = auto()  # that of a notched part, a nominal amplitude
    RESIDUAL = auto()


@dataclass(frozen=True)
class Field:
    """An input, or a column of a table."""

    name: str
    label: Text
    _: KW_ONLY
    symbol: str = ""
    help: Text | None = None
    default: Any = None
    optional: bool = False
    customary: bool = False  # an optional column that files usually have, so that one with no header is read with it
    when: When | None = None
    # Other headings that this column has in people's files, in any language, without units.
    aliases: tuple[str, ...] = ()

    @property
    def required(self) -> bool:
        return self.default is None and not self.optional


@dataclass(frozen=True, kw_only=True)
class Number(Field):
    """Outside the hard bounds a value is an error; outside `tested` or `usual` it is a warning."""

    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None
    tested: tuple[float, float] | None = None
    # The least and greatest size, whatever the sign. It catches a slip in the unit, so zero is never unusual.
    usual: tuple[float, float] | None = None
    whole: bool = False
    unit: Unit = NO_UNIT
    strength: Strength | None = None
    sweeps: bool = False  # a column that may pass through zero, as a profile does: only its largest size must be usual
    alike: bool = False  # a column whose rows are of one order of size, so that a row far from the rest is named


@dataclass(frozen=True, kw_only=True)
class Choice(Field):
    options: Mapping[str, Text]


@dataclass(frozen=True)
class Words(Field):
    """The user's own text: a name or an id."""


@dataclass(frozen=True)
class Flag(Field):
    """Yes or no."""


@dataclass(frozen=True, kw_only=True)
class Table(Field):
    columns: tuple[Field, ...]
    min_rows: int = 1
    sound: bool = False  # it may come from a WAV file: the first column is then time, and the second the signal
    matrix: bool = False  # its columns are x, y and a value, and a file may hold the values as a matrix over x and y
    converted_with: tuple[str, ...] = ()  # inputs of the case that the reading of its file may take
    card: Text | None = None  # the title of row {n}, where a row is a thing that gets a card of its own on a phone


@dataclass(frozen=True, kw_only=True)
class Either(Field):
    """Ways to give one thing. It is no input itself: a case takes an option by stating that option's inputs."""

    options: Mapping[str, tuple[Text, tuple[str, ...]]]


@dataclass(frozen=True)
class Group:
    title: Text
    fields: tuple[Field, ...]
    folded: bool = False


def fields_of(groups: tuple[Group, ...]) -> Iterator[Field]:
    for group in groups:
        yield from group.fields
