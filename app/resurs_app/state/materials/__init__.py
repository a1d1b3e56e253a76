"""The materials that a form offers, and what choosing one does to the case."""

import json
import math
from dataclasses import dataclass

from resurs.cases.origins import GRADE, OWN_MATERIAL, Origin
from resurs.core.inputs import Field
from resurs.core.validation import used_fields
from resurs.materials.grades import GRADES
from resurs.materials.material import Constant, Material, properties_of
from resurs_app.state.draft import Draft


@dataclass(frozen=True)
class Namesake:
    """The form's constants are to be kept under a name that another material has."""

    name: str


class Shelf:
    """The grades, and a copy of the user's own materials. The page keeps those; see static/js/materials.js."""

    def __init__(self) -> None:
        self.stored = "[]"  # as the page last sent them
        self.own: dict[str, Material] = {}

    @property
    def materials(self) -> dict[str, Material]:
        return GRADES | self.own

    def read(self, text: str) -> None:
        """`text` is a JSON list of {name, properties}. It may come from a file, so what is malformed is left out."""
        self.stored, self.own = text, {}
        try:
            records = json.loads(text, parse_int=float)
        except (ValueError, RecursionError):
            return
        for record in records if isinstance(records, list) else ():
            match record:
                case {"name": str(name), "properties": dict(properties)}:
                    name = name.encode(errors="replace").decode()
                    constants = {key: Constant(value) for key, value in properties.items() if _is_value(value)}
                    self.own[f"own:{name}"] = Material(name, constants, is_grade=False)

    def fill(self, draft: Draft, key: str) -> None:
        """Write a material's constants, also those that the form will ask for only under another option.

        Those of an earlier material go, even where this one has none to give.
        """
        if (material := self.materials.get(key)) is None:
            return
        for name, origin in list(draft.case.origins.items()):
            if origin.kind in (GRADE, OWN_MATERIAL):
                draft.put(name, None)
        for name, constant in material.inputs(draft.method.id, draft.method.fields).items():
            notes = (constant.source,) if constant.source else ()
            draft.hold(name, constant.value, Origin(_kind(material), material.name, notes))

    def chosen(self, draft: Draft) -> str | None:
        """The material whose constants the form holds, all of them and unchanged."""
        fields, case = material_fields(draft), draft.case
        matches = []
        for key, material in self.materials.items():
            given, kind = material.inputs(draft.method.id, fields), _kind(material)
            origins = [case.origins.get(name) for name in given]
            if not given or not all(origin and origin.kind == kind for origin in origins):
                continue
            if all(case.inputs.get(name) == constant.value for name, constant in given.items()):
                if origins[0] and str(origins[0].name) == str(material.name):
                    return key
                matches += [key] * material.is_grade
        # An older case holds a grade's name in the language in which it was chosen.
        return matches[0] if len(matches) == 1 else None


def material_fields(draft: Draft) -> list[Field]:
    """The constants of a material that the form now asks for."""
    used = used_fields(draft.method, draft.settings())
    names = properties_of(draft.method.id, used)
    return [field for field in used if field.name in names]


def held_properties(draft: Draft) -> dict[str, object]:
    """What the form would keep as a material of the user's own."""
    properties = properties_of(draft.method.id, material_fields(draft))
    held = {key: draft.case.inputs.get(name) for name, key in properties.items()}
    return {key: value for key, value in held.items() if isinstance(value, int | float) or (key == "metal" and value)}


def _kind(material: Material) -> str:
    return GRADE if material.is_grade else OWN_MATERIAL


def _is_value(value: object) -> bool:
    return (isinstance(value, float) and math.isfinite(value)) or (isinstance(value, str) and value.isascii())
