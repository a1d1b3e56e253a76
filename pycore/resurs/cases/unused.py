"""What a result says of the inputs that its case states but does not use."""

from collections.abc import Mapping

from resurs.cases.case import Case
from resurs.cases.origins import GRADE, OWN_MATERIAL
from resurs.core.inputs import Table
from resurs.core.method import Method
from resurs.core.result import Offer, Result
from resurs.words.text import Text, _

_MATERIALS = (GRADE, OWN_MATERIAL)  # a named material fills in all that it knows


def name_unused(result: Result, method: Method, case: Case, unused: Mapping[str, Text]) -> None:
    """`unused` gives each input's reason. It is a warning wherever the user may believe that the input counts."""
    meant = [name for name in unused if _is_meant(method, case, name)]
    for name, reason in unused.items():
        label = method.input(name).label
        message = _("“{label}” is stated but not used. {reason}", label=label, reason=reason)
        result.weigh(f"unused-{name}", name in meant, message)
    if meant:
        result.offers.append(Offer(_("Remove what is not used"), dict.fromkeys(meant)))


def _is_meant(method: Method, case: Case, name: str) -> bool:
    """A default, or what an empty form starts with, says nothing that the result could have missed."""
    origin = case.origins.get(name)
    if origin and origin.kind in _MATERIALS:
        return False
    tables_read = (field for field in method.fields if isinstance(field, Table) and field.name in case.origins)
    if any(name in table.converted_with for table in tables_read):
        return False
    return case.inputs[name] not in (method.input(name).default, (method.blank or {}).get(name))
