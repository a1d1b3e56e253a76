"""The account of one reading: a role for each source column and each line, and what was asked, warned of and noted.

A column cannot be given two roles, the account does not close while one has none, and a row leaves the data only by
being given a role. The notes and the preview are written from the roles.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from resurs.core.errors import Problem
from resurs.core.inputs import Table, Values
from resurs.tables.cells.grid import Block, Row, clipped
from resurs.tables.choices import Answer, Role
from resurs.tables.limits import MAX_PROBLEMS
from resurs.words.text import Text, _, joined

DATA, HEADER = Role("used", _("data")), Role("header", _("the header"))
ASKED, EMPTY = Role("asked", _("in question")), Role("empty", _("empty"))
TITLE, CHOSEN = Role("unused", _("titles and notes")), Role("unused", _("by choice"))
_EXAMPLES = 300  # of the rows in each role


@dataclass
class Account:
    table: Table
    inputs: Values = field(default_factory=dict)  # the case's
    block: Block = field(default_factory=lambda: Block([], []))  # the rows that are still taken for data
    notes: list[Text] = field(default_factory=list)
    cautions: list[Text] = field(default_factory=list)
    answers: list[Answer] = field(default_factory=list)
    faulty_lines: list[int] = field(default_factory=list)
    relied_on: dict[str, Any] = field(default_factory=dict)
    roles: dict[int, Role] = field(default_factory=dict)  # of the source columns
    lines: dict[Role, list[int]] = field(default_factory=dict)  # those that are not data
    examples: dict[Role, list[Row]] = field(default_factory=dict)
    _problems: list[Problem] = field(default_factory=list)

    def give(self, index: int, role: Role) -> None:
        if self.roles.setdefault(index, role) != role:
            raise ValueError(f"Column {index} has a role already.")

    def enter(self, rows: Iterable[Row], role: Role) -> None:
        """Rows that lie outside the data."""
        for row in rows:
            self.lines.setdefault(role, []).append(row.line)
            if len(self.lines[role]) <= _EXAMPLES:
                self.examples.setdefault(role, []).append(row)

    def set_aside(self, roles: dict[int, Role]) -> None:
        """Take rows out of the data, by their places in it."""
        for index, role in sorted(roles.items()):
            if len(self.lines.get(role, ())) < _EXAMPLES:
                self.enter([self.block.row(index)], role)
            else:
                self.lines[role].append(self.block.lines[index])
        self.block = self.block.without(set(roles))

    def report(self, message: Text, column: str | None = None, *answers: Answer) -> None:
        if self.full:
            return
        self._problems.append(Problem(self.table.name, message, column=column))
        if isinstance(line := message.arguments.get("line"), int):
            self.faulty_lines.append(line)
        self.answers += [answer for answer in answers if answer not in self.answers]

    def case_input(self, name: str, default: Any = None) -> Any:
        """Another input of the case. It is noted, since the table would be stale if it changed."""
        value = self.inputs.get(name)
        is_sound = isinstance(value, str) if isinstance(default, str) else type(value) in (int, float)
        value = value if is_sound else default
        self.relied_on |= {} if value is None or value != value else {name: value}
        return value

    @property
    def full(self) -> bool:
        return len(self._problems) > MAX_PROBLEMS

    @property
    def problems(self) -> list[Problem]:
        more = [Problem(self.table.name, _("There are more problems. Fix these first."))] * self.full
        return [*self._problems[:MAX_PROBLEMS], *more]


def skipping(line: int) -> Answer:
    return Answer({"skip_lines": [line]}, _("Leave out line {line}.", line=line))


def keeping(line: int) -> Answer:
    return Answer({"keep_lines": [line]}, _("Read line {line} as data.", line=line))


def listed(items: Sequence[object], most: int = 8) -> Text:
    return joined([*items[:most], *["…"] * (len(items) > most)], ", ")


def quoted(cells: Iterable[str]) -> Text:
    return listed([f"“{clipped(cell)}”" for cell in cells])


def spans(lines: list[int]) -> Text:
    """
    >>> str(spans([1, 2, 3, 7]))
    '1–3, 7'
    """
    runs = [[line for _i, line in run] for _gap, run in groupby(enumerate(sorted(set(lines))), lambda p: p[1] - p[0])]
    return listed([f"{run[0]}–{run[-1]}" if len(run) > 1 else run[0] for run in runs])
