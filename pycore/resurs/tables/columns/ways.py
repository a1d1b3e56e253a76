"""The ways in which a file may give a table: its own columns, or with some of them worked out by its conversions."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

from resurs.core.inputs import Constant, Conversion, Field, Table
from resurs.tables.choices import AS_DECLARED
from resurs.words.text import Text, _, joined


@dataclass(frozen=True, eq=False)
class Way:
    table: Table
    conversions: tuple[Conversion, ...]

    @property
    def key(self) -> str:
        return "+".join(conversion.key for conversion in self.conversions) or AS_DECLARED

    def answers_to(self, key: str | None) -> bool:
        """A key need not name the conversions that a heading calls for by itself."""
        rest = tuple(conversion for conversion in self.conversions if conversion.tried != "first")
        return key in (self.key, Way(self.table, rest).key)

    @property
    def label(self) -> Text:
        return (
            joined((each.label for each in self.conversions), "; ")
            if self.conversions
            else _("the table's own columns")
        )

    @cached_property
    def fields(self) -> tuple[Field, ...]:
        """The columns to seek in the file."""
        made = {name for conversion in self.conversions for name in conversion.makes}
        kept = [column for column in self.table.columns if column.name not in made]
        needed = [column for conversion in self.conversions for column in conversion.needs]
        return tuple({column.name: column for column in kept + needed}.values())

    @property
    def constants(self) -> list[Constant]:
        return [conversion.constant for conversion in self.conversions if conversion.constant]

    @property
    def stand_ins(self) -> dict[str, Field]:
        """The file's column that takes the place of each of the table's own."""
        sought = {column.name for column in self.fields}
        pairs = (pair for each in self.conversions for pair in zip(each.makes, each.needs, strict=False))
        return {name: need for name, need in pairs if name not in sought}

    @property
    def is_guess(self) -> bool:
        """Whether it is taken only when the user says so."""
        return any(conversion.tried == "if told" for conversion in self.conversions)


def ways_of(table: Table) -> list[Way]:
    """In the order in which they are tried."""
    names = {column.name for column in table.columns}
    by_made: dict[tuple[str, ...], list[Conversion | None]] = {}
    for conversion in table.conversions:
        if names.issuperset(conversion.makes):
            by_made.setdefault(conversion.makes, [None]).append(conversion)
    ordered = (sorted(group, key=lambda each: not (each and each.tried == "first")) for group in by_made.values())
    return [Way(table, tuple(filter(None, chosen))) for chosen in product(*ordered)]
