"""A case in a URL's fragment, which browsers never send to a server: `#METHOD/2.DATA` or `#report/2.DATA`.

The 2 is the link format, and DATA a packed JSON object (packing.py). It has the `case`; a report adds the `version`
that made it, its `status` and its headline `values`. `#summary/2.DATA` has those without the inputs, for a QR code.
static/js/sender.js reads the last two as well, to show the sender's values before Python starts.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from resurs.cases.case import Case
from resurs.core.result import Result, Value, plain
from resurs.links import columns
from resurs.links.packing import MAX_LINK_CHARS, MAX_UNPACKED_BYTES, damaged, pack, too_large, unpack
from resurs.version import __version__

__all__ = ["MAX_LINK_CHARS", "MAX_UNPACKED_BYTES", "Recorded", "decode", "decode_report", "encode", "encode_report"]

REPORT, SUMMARY = "report", "summary"
_MAX_CELLS = 200_000  # more measured numbers would not fit, so they are not even packed
_SHORT_TITLE = 60


@dataclass(frozen=True)
class Recorded:
    """What the sender of a report saw."""

    version: str
    values: dict[str, Any]


def encode(case: Case) -> str:
    """The fragment that opens `case` for editing, without its `#`."""
    return pack(case.method, {"case": _written(case)})


def encode_report(case: Case, result: Result) -> str:
    return pack(REPORT, {"case": _written(case.as_reported()), **_outcome(result)})


def summaries(case: Case, result: Result) -> Iterator[str]:
    """Fragments that hold the result without the inputs, each saying less than the one before."""
    alerts = [[check.status, str(check.message)] for check in result.checks if check.status in ("warning", "fail")]
    about, answer = {"method": case.method, **case.details}, {"answer": str(result.answer)}
    brief = {"method": case.method, "title": case.details.get("title", "")[:_SHORT_TITLE]}
    for head, words in ((about, answer | {"checks": alerts}), (about, answer), (brief, answer), (brief, {})):
        yield pack(SUMMARY, {"case": head, **_outcome(result), **words})


def decode(fragment: str) -> Case:
    route, format, envelope = unpack(fragment)
    case = _case(envelope.get("case"), format)
    if route != case.method:
        raise damaged()
    return case


def decode_report(fragment: str) -> tuple[Case, Recorded]:
    route, format, envelope = unpack(fragment)
    version, values = envelope.get("version"), envelope.get("values")
    if format > 1:
        try:
            values = {str(name): value for name, _label, value, _text in values or ()}
        except (TypeError, ValueError):
            raise damaged() from None
    if route != REPORT or not isinstance(version, str) or not isinstance(values, dict):
        raise damaged()
    if any(isinstance(v, list | dict) or (isinstance(v, float) and not math.isfinite(v)) for v in values.values()):
        raise damaged()
    return _case(envelope.get("case"), format), Recorded(version[:40], values)


def _outcome(result: Result) -> dict[str, Any]:
    values = [_headline(entry) for entry in result.entries if entry.headline]
    return {"version": __version__, "status": result.status, "values": values}


def _headline(entry: Value) -> list[Any]:
    """The name and the value, for comparing, each with the words that the sender read."""
    value = plain(entry.value)
    rounded = float(f"{value:.7g}") if isinstance(value, float) else value
    return [entry.name, str(entry.label), rounded, str(entry.shown())]


def _written(case: Case) -> dict[str, Any]:
    if case.cell_count() > _MAX_CELLS:
        raise too_large()
    return case.written(columns.shortened)


def _case(written: Any, format: int) -> Case:
    for part in ("inputs", "kept"):
        if format > 1 and isinstance(written, dict) and isinstance(held := written.get(part), dict):
            whole = {key: columns.restored(given) if isinstance(given, dict) else given for key, given in held.items()}
            written = written | {part: whole}
    return Case.from_dict(written)
