"""A report's link as a QR code, of a size that a phone can read."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from resurs import links
from resurs.cases.case import Case
from resurs.core.errors import InputError
from resurs.core.result import Result
from resurs.display.markup import Markup, h
from resurs.words.text import Text, _

# Version 15, 77 modules a side. tests/core/test_qr.py reads it with a simulated camera, as shown and as printed.
MAX_BYTES = 520
_PRINTED_MODULE_MM = 0.6
_BORDER = 4


def report_code(case: Case, result: Result, base: str) -> Markup | None:
    """The code that carries the most of this report and still scans, captioned if it leaves something out.

    None if `base` is no address that another device could open.
    """
    if not base.startswith(("http://", "https://")):
        return None
    for fragment, caption in _fragments(case, result):
        if code := qr_code(f"{base}#{fragment}"):
            return h("figure", code, caption and h("figcaption", caption, cls="hint"), cls="code")
    return None


def _fragments(case: Case, result: Result) -> Iterator[tuple[str, Text | None]]:
    with suppress(InputError):  # too large for any link
        yield links.encode_report(case, result), None
        if case.origins:
            in_doubt = {
                name: replace(origin, notes=(), labels={}, labelled=())
                for name, origin in case.origins.items()
                if origin.is_in_doubt
            }
            without_notes = links.encode_report(replace(case, origins=in_doubt), result)
            yield without_notes, _("The code holds all the inputs, but not the notes on where they came from.")
    for summary in links.summaries(case, result):
        yield summary, _("The code holds the result only. The inputs are too long for a code that scans.")


def qr_code(link: str) -> Markup | None:
    """None if the link is too long for one that scans."""
    if len(link.encode()) > MAX_BYTES:
        return None
    from segno.encoder import encode

    # Compressed data look random under any mask, so the slow search for the best one is left out.
    rows = encode(link, error="L", micro=False, mask=3).matrix
    runs = ((run.start(), y, len(run[0])) for y, row in enumerate(rows) for run in re.finditer(b"\x01+", bytes(row)))
    side = len(rows) + 2 * _BORDER
    return h(
        "svg",
        h("path", d="".join(f"M{x} {y}h{length}v1h-{length}z" for x, y, length in runs), fill="#000"),
        viewBox=f"-{_BORDER} -{_BORDER} {side} {side}",
        width=f"{side * _PRINTED_MODULE_MM:.1f}mm",
        shape_rendering="crispEdges",
        cls="qr",
        role="img",
        aria_label=_("QR code of the link"),
    )
