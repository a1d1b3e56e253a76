"""What is left of a worked example in a case that the user has begun to make their own.

An untouched example has no marks: its title says what it is. At the first edit its values get the origin `example`,
and each loses it when the user gives that value.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from typing import Any

from resurs.cases.case import FORMAT, Case
from resurs.cases.origins import EXAMPLE, GRADE, TYPED, Origin
from resurs.cases.wording import in_every_language
from resurs.core.inputs import Choice, Columns, Field, Flag, Number, Table, row_count
from resurs.core.result import Result
from resurs.methods import find_method
from resurs.words.text import _, joined

_NUMBERS_IN_A_VARIANT = 2  # with more of them changed, the user is entering a case and not trying the example out
_NAMED_IN_THE_ANSWER = 3


def titled_example(case: Case) -> str | None:
    """The example whose title the case bears, in any language."""
    return _examples_by_title(case.method).get(case.details["title"]) if "title" in case.details else None


def marks(case: Case, example: str) -> dict[str, Origin]:
    """An origin for each value that is still the example's. One that an empty form has too is nobody's data."""
    method, given = find_method(case.method), _inputs(case.method, example)
    return {
        name: Origin(EXAMPLE, example)
        for name, value in case.inputs.items()
        if name not in case.origins
        and value == given.get(name)
        and value != (method.blank or {}).get(name, method.input(name).default)
    }


def left_over(case: Case) -> list[Field]:
    """The inputs that are the example's, with the tables first and the numbers next."""
    fields = [field for field in find_method(case.method).fields if field.name in case.inputs]
    marked = [field for field in fields if is_examples(case.origins.get(field.name))]
    return sorted(marked, key=lambda field: (not isinstance(field, Table), not isinstance(field, Number)))


def is_examples(origin: Origin | None) -> bool:
    return origin is not None and origin.kind == EXAMPLE


def own_data(case: Case, example: str) -> list[Field]:
    """The inputs that the user has brought or changed. To choose an option is not to bring data."""
    method, given = find_method(case.method), _inputs(case.method, example)

    def is_own(field: Field, origin: Origin | None) -> bool:
        if origin and origin.kind != TYPED:
            return origin.kind != EXAMPLE or origin.edited
        return not isinstance(field, Choice | Flag) and case.inputs[field.name] != given.get(field.name)

    return [f for f in method.fields if f.name in case.inputs and is_own(f, case.origins.get(f.name))]


def has_examples_rows(case: Case, table: str, example: str) -> bool:
    return any(_examples_cells(case, table, example))


def without_examples_cells(case: Case, table: str, example: str) -> Columns:
    """What the user has entered in a table that began as the example's."""
    columns: Columns = (case.inputs | case.kept)[table]
    rows = [
        {name: None if name in examples else cells[row] for name, cells in columns.items()}
        for row, examples in enumerate(_examples_cells(case, table, example))
    ]
    own = [row for row in rows if any(cell is not None for cell in row.values())]
    return {name: [row[name] for row in own] for name in columns}


def check_left_over(case: Case, result: Result) -> None:
    """Name the example's values in the answer. They are a warning, unless the case is a mere variant of the example."""
    if not (fields := left_over(case)):
        return
    labels = [field.label for field in fields]
    first, more = joined(labels[:_NAMED_IN_THE_ANSWER], "; "), len(labels) - _NAMED_IN_THE_ANSWER
    brief = _("Still the example's: {labels}; and {n} more.") if more > 0 else _("Still the example's: {labels}.")
    brief = brief.fill(labels=first, n=more)
    message = _(
        "These values come from a worked example, and the answer holds for your case only if they do: {labels}.",
        labels=joined(labels, "; "),
    )
    if _is_variant(case, str(case.origins[fields[0].name].name)):
        result.check("example", "info", message, brief)
    else:
        result.warn("example", message, brief)


def _is_variant(case: Case, example: str) -> bool:
    """Whether the user has only tried a grade, or another value for a number or two."""
    given, kinds = _inputs(case.method, example), {name: origin.kind for name, origin in case.origins.items()}
    changed = [field for field in own_data(case, example) if kinds.get(field.name) != GRADE]
    are_typed = all(isinstance(field, Number) and kinds.get(field.name, TYPED) == TYPED for field in changed)
    is_given_otherwise = any(field.required and field.name not in given for field in changed)
    return len(changed) <= _NUMBERS_IN_A_VARIANT and are_typed and not is_given_otherwise


def _examples_cells(case: Case, table: str, example: str) -> Iterator[set[str]]:
    """For each row, the columns that are the example's. They count only in a row that is mostly one of its rows."""
    columns: Columns = (case.inputs | case.kept)[table]
    given: Columns = _inputs(case.method, example).get(table, {})
    rows_with = defaultdict(list)
    for name, cells in given.items():
        for row, cell in enumerate(cells):
            rows_with[name, cell].append(row)
    taken: set[int] = set()
    for row in range(row_count(columns)):
        filled = {name: cells[row] for name, cells in columns.items() if cells[row] is not None}
        matches = Counter(other for cell in filled.items() for other in rows_with[cell] if other not in taken)
        nearest, count = max(sorted(matches.items()), key=lambda match: match[1], default=(0, 0))
        if 2 * count > len(given):
            taken.add(nearest)
            yield {name for name, cell in filled.items() if name in given and given[name][nearest] == cell}
        else:
            yield set()


@cache
def _examples_by_title(method: str) -> dict[str, str]:
    examples = find_method(method).examples
    return {title: key for key, example in examples.items() for title in in_every_language(example.title)}


def _inputs(method: str, example: str) -> dict[str, Any]:
    """Empty, if a case names an example that this release does not have."""
    return _known_inputs(method, example) if example in find_method(method).examples else {}


@cache
def _known_inputs(method: str, example: str) -> dict[str, Any]:
    inputs = find_method(method).examples[example].inputs
    return Case.from_dict({"format": FORMAT, "method": method, "inputs": inputs}).inputs
