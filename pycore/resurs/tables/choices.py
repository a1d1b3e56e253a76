"""What a person may tell the reader, and what the reader tells back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from resurs.core.errors import Problem
from resurs.core.inputs import Columns, Field
from resurs.words.text import Text, _, formula

ENCODINGS: Mapping[str, Text] = {
    "utf-8": formula("UTF-8"),
    "utf-16-le": formula("UTF-16 LE"),
    "utf-16-be": formula("UTF-16 BE"),
    "cp1251": _("Cyrillic (Windows-1251)"),
    "cp866": _("Cyrillic (DOS 866)"),
    "koi8-r": _("Cyrillic (KOI8-R)"),
    "cp1252": _("Western (Windows-1252)"),
}
AS_DECLARED = "as-declared"  # in place of the key of a Way
ONE_COLUMN = "none"
SEPARATORS: Mapping[str, Text] = {
    ",": _("Comma"),
    ";": _("Semicolon"),
    "\t": _("Tab"),
    " ": _("Spaces"),
    "|": _("Vertical bar"),
    ONE_COLUMN: _("None: one column"),
}
DATE_ORDERS: Mapping[str, Text] = {
    "dmy": _("Day, month, year"),
    "mdy": _("Month, day, year"),
    "ymd": _("Year, month, day"),
}


@dataclass(frozen=True)
class Choices:
    """How to read a source. None, or a name left out of a mapping, means "detect". Lines count from 1."""

    sheet: str | None = None
    encoding: str | None = None  # a key of ENCODINGS
    separator: str | None = None  # a key of SEPARATORS
    decimal: str | None = None  # "." or ","
    header_row: int | None = None  # 0 for no header
    columns: Mapping[str, int | None] = field(default_factory=dict)  # source column from 0; None if not in the file
    units: Mapping[str, str] = field(default_factory=dict)  # keys of UNITS
    sideways: bool | None = None  # whether the table's rows are the file's columns
    last_line: int | None = None
    skip_lines: frozenset[int] = frozenset()
    keep_lines: frozenset[int] = frozenset()  # data, whatever they look like
    where: Mapping[int, str | None] = field(default_factory=dict)  # the cell of the rows to read; None for all
    drop_bad: bool = False  # drop a log's bad readings, however many
    date_order: str | None = None  # a key of DATE_ORDERS
    given_as: str | None = None  # the key of a Way
    constants: Mapping[str, float] = field(default_factory=dict)  # what a Way needs, by name


@dataclass(frozen=True)
class Answer:
    """One way to settle a problem, as a case writes it. An Ellipsis stands for what only the user can supply."""

    how: Mapping[str, Any]
    meaning: Text


@dataclass(frozen=True)
class Role:
    """What a source column or a line was taken for. A `doubt` is unused, and has a caution of its own."""

    kind: Literal["used", "header", "unit", "filter", "label", "unused", "doubt", "asked", "empty"]
    reason: Text


@dataclass(frozen=True)
class Shown:
    """A line of the source, and what it was taken for."""

    line: int
    cells: list[str]
    role: Literal["header", "data", "skipped", "problem"]
    reason: Text | None = None  # why it was skipped


@dataclass(frozen=True)
class Reading:
    """What was understood. `columns` is empty while there are `problems`."""

    choices: Choices
    sheets: list[str]
    headings: list[str]
    roles: list[Role]  # of each source column
    preview: list[Shown]
    fields: tuple[Field, ...]  # what was sought: the table's own columns, or those from which they are worked out
    columns: Columns
    problems: list[Problem]
    notes: list[Text]
    cautions: list[Text] = field(default_factory=list)  # what was done that could change the verdict
    answers: list[Answer] = field(default_factory=list)
    groups: Mapping[int, list[str]] = field(default_factory=dict)  # source columns by which rows can be chosen
    lines: Mapping[Role, Sequence[int]] = field(default_factory=dict)  # the lines in each role
    labels: Mapping[str, list[str]] = field(default_factory=dict)  # cells for the result's table, by heading
    relied_on: Mapping[str, Any] = field(default_factory=dict)  # the case's inputs that shaped the values

    def __post_init__(self) -> None:
        if len(self.roles) != len(self.headings):
            raise ValueError("Each source column must have one role.")

    @property
    def asked(self) -> dict[str, Any]:
        """The keys that would settle the problems, each with the names or columns that it concerns."""
        asked: dict[str, Any] = {}
        for key, value in (item for answer in self.answers for item in answer.how.items()):
            asked[key] = asked.get(key, {}) | value if isinstance(value, dict) else value
        return asked
