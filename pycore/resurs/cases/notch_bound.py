"""Inputs that hold for one notch only. Once the notch is changed, such a value is in doubt until it is given again."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from resurs.cases.case import Case
from resurs.cases.origins import TYPED, Origin
from resurs.core.inputs import Field, Number
from resurs.core.result import Result
from resurs.core.validation import settings, used_fields
from resurs.methods import find_method
from resurs.words.text import _

_SHAPE = ("notch", "thread", "diameter_mm", "notch_radius_mm", "notch_depth_mm", "flank_angle_deg", "pitch_mm")
# By method: each such input, and the inputs that make up its notch.
_BOUND_TO: dict[str, dict[str, tuple[str, ...]]] = {
    "hardened-shaft": {"kt": _SHAPE, "mean_residual_stress_mpa": _SHAPE, "base_limit_mpa": (*_SHAPE, "kt")},
    "hardening-factor": {"base_limit_mpa": ("kt", "teeth", "shift")},
    "sn-curve": {"kt": ("notch", "notch_radius_mm", "notch_depth_mm")},
}


def origins_after(before: Case, now: Case) -> dict[str, Origin]:
    """The origins of `now`, in which each value that has outlived its notch remembers that notch."""
    origins, catching_up = dict(now.origins), {field.name for field in outdated(before)}
    for name, parts in _BOUND_TO.get(now.method, {}).items():
        if name not in now.inputs or now.inputs[name] != before.inputs.get(name):
            continue
        origin = origins.pop(name, Origin(TYPED))
        given_for = origin.given_for or _notch(before, tuple(part for part in parts if part not in catching_up))
        origin = replace(origin, given_for=given_for if _differs(now, given_for) else {})
        if origin != Origin(TYPED):
            origins[name] = origin
    return origins


def outdated(case: Case) -> list[Field]:
    """The inputs that were given for another notch than the case now has."""
    names = {name for name, origin in case.origins.items() if name in case.inputs and _differs(case, origin.given_for)}
    return [field for field in find_method(case.method).fields if field.name in names]


def check_outdated(case: Case, result: Result) -> None:
    message = _(
        "{label}: this value was given before the notch was changed, and it differs from one notch to another. "
        "With it, notches can rank in the wrong order. Enter the value for this notch."
    )
    for field in outdated(case):
        brief = _("{label}: the value is that of the earlier notch.", label=field.label)
        result.warn(f"outdated-{field.name}", message.fill(label=field.label), brief)


def _differs(case: Case, given_for: Mapping[str, Any]) -> bool:
    return bool(given_for) and _notch(case, tuple(given_for)) != given_for


def _notch(case: Case, parts: tuple[str, ...]) -> dict[str, Any]:
    """Empty while the notch is still being entered."""
    method = find_method(case.method)
    values = settings(method, case.inputs)
    fields = [f for f in used_fields(method, values) if f.name in parts and (f.required or values[f.name] is not None)]
    if all(_is_entered(field, values[field.name]) for field in fields):
        return {field.name: values[field.name] for field in fields}
    return {}


def _is_entered(field: Field, value: object) -> bool:
    return isinstance(value, int | float) if isinstance(field, Number) else isinstance(value, str) and value.isascii()
