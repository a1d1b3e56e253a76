"""Where an input came from, if it was not simply typed. An origin changes no number, but may give a warning."""

import math
import zlib
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from resurs.cases.wording import in_english, restored, wording
from resurs.core.errors import InputError, refuse
from resurs.core.inputs import Columns, Table, Words
from resurs.words.text import Text, _, joined

EXAMPLE, TYPED, RESULT, GRADE, OWN_MATERIAL = "example", "typed", "result", "grade", "own-material"
_KINDS = {
    "file": _("From the file “{name}”."),
    "paste": _("Pasted."),
    "data": _("From a table in memory."),
    "microphone": _("Recorded with the microphone “{name}”."),
    GRADE: _("A typical value for {name}."),
    OWN_MATERIAL: _("From the user's material “{name}”."),
    RESULT: _("From the result of “{name}”."),
    EXAMPLE: _("From the example."),  # its name is the example's key
    TYPED: None,  # it is there only to hold `given_for`
}


@dataclass(frozen=True)
class Origin:
    kind: str
    name: Text | str = ""
    notes: tuple[Text | str, ...] = ()  # how it was read or derived
    edited: bool = False  # a table that was changed afterwards
    cautions: tuple[Text | str, ...] = ()  # what was done in reading it that could change the verdict
    given_for: Mapping[str, Any] = field(default_factory=dict)  # inputs that it depends on, before they were changed
    relied_on: Mapping[str, Any] = field(default_factory=dict)  # inputs that went into a table as it was read
    labels: Mapping[str, list[str]] = field(default_factory=dict)  # a file's columns that go through to the result
    labelled: Sequence[str] = ()  # the key of the row of each label

    @property
    def is_in_doubt(self) -> bool:
        """Whether the answer may speak of it, so that the case could have another status without it."""
        return self.kind == EXAMPLE or bool(self.cautions or self.given_for or self.relied_on)

    def described(self) -> Text:
        source = _KINDS[self.kind]
        edited = [_("Edited afterwards.")] if self.edited else []
        outdated = [_("Given before the notch was changed.")] if self.given_for else []
        named = [source.fill(name=self.name)] if source else []
        return joined([*named, *self.notes, *self.cautions, *edited, *outdated])

    def to_dict(self) -> dict[str, Any]:
        """In the reader's language."""
        words = {"name": str(self.name), "notes": list(map(str, self.notes)), "cautions": list(map(str, self.cautions))}
        return self._stated(words)

    def written(self) -> dict[str, Any]:
        """As a case holds it: in English, with the wording from which any language can be made."""
        notes, cautions = ([in_english(said) for said in part] for part in (self.notes, self.cautions))
        messages = (said for said in (self.name, *self.notes, *self.cautions) if isinstance(said, Text))
        worded = {in_english(said): wording(said) for said in messages}
        read = {"relied_on": dict(self.relied_on), "labels": dict(self.labels), "labelled": list(self.labelled)}
        return self._stated(
            {"name": in_english(self.name), "notes": notes, "cautions": cautions, "wording": worded} | read
        )

    def _stated(self, words: dict[str, Any]) -> dict[str, Any]:
        stated = {**words, "edited": self.edited, "given_for": dict(self.given_for)}
        return {"kind": self.kind} | {key: value for key, value in stated.items() if value}


def row_keys(table: Table, columns: Columns) -> list[str]:
    """What a row is known by after its table is edited: its name, or else its values."""
    first = table.columns[0]
    names = columns.get(first.name) if isinstance(first, Words) else None
    held = [columns[column.name] for column in table.columns if column.required and column.name in columns]
    values = (repr([float(cell) if type(cell) is int else cell for cell in row]) for row in zip(*held, strict=True))
    return [str(names[i]) if names and names[i] else f"{zlib.crc32(row.encode()):x}" for i, row in enumerate(values)]


def origins_from(data: object, inputs: Container[str]) -> dict[str, Origin]:
    """The origins that a case states for its `inputs`."""
    if not isinstance(data, Mapping) or not all(isinstance(stated, Mapping) for stated in data.values()):
        raise _malformed()
    origins = {name: _origin(stated) for name, stated in data.items()}
    return {name: origin for name, origin in origins.items() if name in inputs}


def _origin(stated: Mapping[str, Any]) -> Origin:
    kind, worded, given_for = stated.get("kind"), stated.get("wording", {}), stated.get("given_for", {})
    if not isinstance(kind, str) or kind not in _KINDS or not isinstance(worded, Mapping):
        raise _malformed()
    relied_on, labels, labelled = (
        stated.get("relied_on", {}),
        stated.get("labels", {}),
        _texts(stated.get("labelled", [])),
    )
    for settings in (given_for, relied_on):
        if not isinstance(settings, Mapping) or not all(map(_is_setting, (*settings, *settings.values()))):
            raise _malformed()
    if not isinstance(labels, Mapping) or any(len(_texts(cells)) != len(labelled) for cells in labels.values()):
        raise _malformed()
    labels = dict(zip(_texts(list(labels)), map(_texts, labels.values()), strict=True))
    (name,) = _texts([stated.get("name", "")])
    notes, cautions = (
        tuple(restored(said, worded.get(said)) for said in _texts(stated.get(key, []))) for key in ("notes", "cautions")
    )
    named, edited = restored(name, worded.get(name)), stated.get("edited") is True
    return Origin(kind, named, notes, edited, cautions, dict(given_for), dict(relied_on), labels, tuple(labelled))


def _texts(texts: object) -> list[str]:
    if not isinstance(texts, list) or not all(isinstance(text, str) for text in texts):
        raise _malformed()
    return [text.encode(errors="replace").decode() for text in texts]


def _is_setting(value: object) -> bool:
    return (isinstance(value, str) and value.isascii()) or (isinstance(value, int | float) and math.isfinite(value))


def _malformed() -> InputError:
    return refuse("origins", _("Each origin is a JSON object with a kind, and optionally a name and notes."))
