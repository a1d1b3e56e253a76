"""Case → method → Result."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from resurs.cases.case import FORMAT, Case
from resurs.cases.chain import onward
from resurs.cases.leftovers import check_left_over
from resurs.cases.notch_bound import check_outdated
from resurs.cases.readings import pass_on_readings
from resurs.cases.unused import name_unused
from resurs.core.errors import refuse
from resurs.core.method import Work
from resurs.core.ranges import check_ranges, stated_numbers
from resurs.core.result import Result
from resurs.core.strengths import check_strengths, refuse_impossible
from resurs.core.validation import validate
from resurs.mechanics.stepping import relay
from resurs.methods import find_method
from resurs.words.text import _


def example(method: str, name: str | None = None) -> dict[str, Any]:
    """A method's worked example, as a case."""
    found = find_method(method)
    name = name or next(iter(found.examples))
    if name not in found.examples:
        raise refuse("example", _("Must be one of: {options}.", options=", ".join(found.examples)))
    chosen = found.examples[name]
    data = {"format": FORMAT, "method": method, "title": str(chosen.title), "inputs": chosen.inputs}
    return Case.from_dict(data).to_dict()


def work(case: Case, chosen: Mapping[str, str] | None = None) -> Work:
    """The computation, a stretch at a time. `chosen` holds the form's choice where no option is filled in yet."""
    method = find_method(case.method)
    values, unused = validate(method, case.inputs, chosen)
    numbers = list(stated_numbers(method.fields, values))
    refuse_impossible(numbers)

    def checked(found: Result) -> Result:
        """A copy with the checks of every method. A run may be cancelled, so a partial result has them too."""
        result = replace(found, checks=[*found.checks], sheets=[*found.sheets], offers=[*found.offers])
        for stated in numbers:
            check_ranges(result, stated)
        check_strengths(result, numbers)
        name_unused(result, method, case, unused)
        pass_on_readings(result, method, case, values)
        check_outdated(case, result)
        check_left_over(case, result)
        return result

    outcome = method.compute(values)
    if not isinstance(outcome, Result):
        outcome = yield from relay(outcome, lambda step: replace(step, partial=step.partial and checked(step.partial)))
    result = checked(outcome)
    result.offers += onward(method.id, values, result)
    return result
