"""A variant that is kept, so that the next one can be seen beside it."""

from dataclasses import dataclass
from typing import Any

from resurs.core.inputs import Either, Field
from resurs.core.validation import used_fields
from resurs_app.state.calculation import Calculation
from resurs_app.state.draft import Draft


@dataclass(frozen=True)
class Pinned:
    draft: Draft
    calculation: Calculation  # still running, if Pin was pressed right after an edit

    def differences(self, draft: Draft) -> list[tuple[Field, Any, Any]]:
        """Each input that differs, with its pinned value and its present one. An input not in use is None."""
        then, now = _in_use(self.draft), _in_use(draft)
        compared = ((field, then.get(field.name), now.get(field.name)) for field in draft.method.fields)
        return [(field, old, new) for field, old, new in compared if old != new and not isinstance(field, Either)]


def _in_use(draft: Draft) -> dict[str, Any]:
    values = draft.settings()
    return {field.name: values[field.name] for field in used_fields(draft.method, values)}
