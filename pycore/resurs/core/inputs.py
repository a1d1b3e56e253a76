"""A method declares each input once. Forms, validation, column matching and the reference tables come from this."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass
from enum import Enum, auto
from typing import Any, Literal

from resurs.core.wording import Wording
from resurs.words.text import Text
from resurs.words.units import NO_UNIT, Unit

Values = Mapping[str, Any]
# A table as a case holds it: a list a column, None for an empty cell, and a string where the text was no number.
Columns = dict[str, list[Any]]
# Given a name and a default, it returns the row's own cell of that name, or else the case's input.
Lookup = Callable[[str, Any], Any]
# Items are things with names, such as cracks. Tests have the load first and the outcome last. A surface has x, y and a
# value. A log has readings with their times, of which a few may be missing. A history has samples in order, of which
# none may be missing. A recording has a time and a signal, and may come from a WAV file.
Kind = Literal["rows", "items", "tests", "surface", "log", "history", "recording"]
_PLAIN = Wording()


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
    wording: Wording = _PLAIN  # all else that the reader of tables should know of this column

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
class Constant(Number):
    """A number that a conversion needs. The user gives it, or the case's input of this name, or the file."""

    stated_as: str = ""  # a pattern for the words before its value in a file's remarks
    period_stated_as: str = ""  # the same for its inverse
    evident: Callable[[list[Any]], float | None] | None = None  # from the first column that the conversion needs


@dataclass(frozen=True, eq=False)
class Conversion:
    """What was measured may not be what a method takes. This works the one out from the other, a row at a time."""

    key: str
    label: Text
    makes: tuple[str, ...]  # the table's columns
    needs: tuple[Field, ...]  # the file's; with none, `work` is given the row's number from 0
    work: Callable[..., Any]  # takes the needs, the constant and a Lookup; raises InputError for an impossible row
    _: KW_ONLY
    constant: Constant | None = None
    looks_up: bool = False
    tried: Literal["first", "next", "if told"] = "next"  # before the table's own columns, after them, or never unasked
    note: Text | None = None
    doubt: Callable[[Columns, Values], Text | None] | None = None  # a caution, from the columns and the case's inputs


@dataclass(frozen=True)
class Companion:
    """A column that the method does not take, but whose values may speak against the table or the case."""

    column: Number
    doubt: Callable[
        [list[float], Columns, Lookup], Text | None
    ]  # the caution may quote its {source}, a column or a line


@dataclass(frozen=True, kw_only=True)
class Table(Field):
    columns: tuple[Field, ...]
    min_rows: int = 1
    card: Text | None = None  # the title of row {n}, where a row is a thing that gets a card of its own on a phone
    # How its files are read.
    kind: Kind = "rows"
    conversions: tuple[Conversion, ...] = ()
    companions: tuple[Companion, ...] = ()
    matrix: str = ""  # a name of the column that a file may give as a matrix over two others
    order: Number | None = None  # a column that numbers the rows, by which they are sorted
    subject: str = ""  # words for the thing in a row, which change nothing in a heading
    series: str = ""  # words for a column by which the rows fall into series that should not be pooled
    asides: str = ""  # stems for what a file also lists: other features among items, or operations in a log
    alarms: str = ""  # stems by which a remark speaks of something that the method does not allow for

    @property
    def sound(self) -> bool:
        return self.kind == "recording"

    @property
    def time(self) -> Number | None:
        """The column of times of a log or a recording."""
        first = self.columns[0]
        return (
            first
            if self.kind in ("log", "recording") and len(self.columns) == 2 and isinstance(first, Number)
            else None
        )

    @property
    def is_record(self) -> bool:
        """Whether it holds one quantity through time, in its last column."""
        return self.kind == "history" or self.time is not None

    @property
    def converted_with(self) -> list[str]:
        """The inputs of a case that may serve only to read its file."""
        return [conversion.constant.name for conversion in self.conversions if conversion.constant]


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
