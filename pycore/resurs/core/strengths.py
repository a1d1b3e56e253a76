"""What holds among the strengths of any metal. A method only declares which `Strength` each of its inputs is."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from resurs.core.errors import refuse
from resurs.core.inputs import Strength
from resurs.core.ranges import Stated
from resurs.core.result import Result
from resurs.words.text import Text, _, joined


@dataclass(frozen=True)
class Relation:
    """The size of `lesser` is at most `most` times `greater`."""

    lesser: Strength
    most: float
    greater: Strength
    rule: Text
    refused: bool = False  # the equations have no meaning otherwise


_MOST_HARDENING = 3.0  # tensile over yield strength; annealed austenitic steel has about 2.6
_UNDER_YIELD = _("A fatigue limit lies under the yield strength.")
_WELL_UNDER_TENSILE = _("A fatigue limit is seldom over 0.6 of the tensile strength.")
_NOT_HELD = _("No metal holds so much residual stress.")
RELATIONS = (
    Relation(Strength.YIELD, 1, Strength.TENSILE, _("The yield strength cannot exceed the tensile strength."), True),
    Relation(
        Strength.TENSILE,
        _MOST_HARDENING,
        Strength.YIELD,
        _("No structural metal has a tensile strength over three times its yield strength."),
    ),
    Relation(Strength.YIELD, 1, Strength.FRACTURE, _("The yield strength cannot exceed the true fracture strength.")),
    Relation(Strength.SMOOTH_LIMIT, 1, Strength.YIELD, _UNDER_YIELD),
    Relation(Strength.PART_LIMIT, 1, Strength.YIELD, _UNDER_YIELD),
    Relation(Strength.SMOOTH_LIMIT, 0.7, Strength.TENSILE, _WELL_UNDER_TENSILE),
    Relation(Strength.PART_LIMIT, 0.7, Strength.TENSILE, _WELL_UNDER_TENSILE),
    Relation(Strength.SMOOTH_LIMIT, 0.7, Strength.FRACTURE, _WELL_UNDER_TENSILE),
    Relation(Strength.PART_LIMIT, 0.7, Strength.FRACTURE, _WELL_UNDER_TENSILE),
    Relation(
        Strength.PART_LIMIT, 1, Strength.SMOOTH_LIMIT, _("A notched part endures no more than a smooth specimen.")
    ),
    Relation(Strength.RESIDUAL, 1, Strength.TENSILE, _NOT_HELD),
    # A worked layer is stronger than the metal as delivered, and is compressed in two directions at once.
    Relation(Strength.RESIDUAL, 1.15, Strength.FRACTURE, _NOT_HELD),
    Relation(Strength.RESIDUAL, _MOST_HARDENING, Strength.YIELD, _NOT_HELD),
)


def refuse_impossible(stated: Sequence[Stated]) -> None:
    for relation, lesser, greater in _broken(stated):
        if relation.refused:
            raise refuse(greater.field.name, joined([relation.rule, _named(lesser)]))


def check_strengths(result: Result, stated: Sequence[Stated]) -> None:
    for relation, lesser, greater in _broken(stated):
        message = joined([relation.rule, _named(lesser), _named(greater), _("Check both, and their units.")])
        brief = joined([relation.rule, _("Check the material's values.")])
        result.warn(f"strengths-{lesser.id}-{greater.id}", message, brief)


def _broken(stated: Sequence[Stated]) -> Iterator[tuple[Relation, Stated, Stated]]:
    for relation in RELATIONS:
        for lesser in (each for each in stated if each.field.strength is relation.lesser):
            for greater in (each for each in stated if each.field.strength is relation.greater):
                if _size(lesser) > relation.most * _size(greater):
                    yield relation, lesser, greater


def _size(stated: Stated) -> float:
    return abs(float(stated.numbers[stated.largest_row]))


def _named(stated: Stated) -> Text:
    row = stated.largest_row
    return _("{label}: {value}.", label=stated.place(row), value=stated.quantity(stated.numbers[row]))
