"""The report: one piece of HTML, the same on the page, saved from it, and from `resurs report`."""

import base64
import datetime
import math
from collections.abc import Mapping

from resurs import links
from resurs.cases.case import Case
from resurs.core.charts import Chart
from resurs.core.errors import InputError
from resurs.core.result import Result, Sheet, Value, shown
from resurs.display import legend, sections, stated, svg
from resurs.display.markup import Markup, fragment, h
from resurs.display.qr import report_code
from resurs.display.style import shared_css, style_sheets
from resurs.methods import find_method
from resurs.version import __version__
from resurs.words.text import _, current_locale
from resurs.words.units import NO_UNIT

DETAIL_LABELS = {"title": _("Title"), "object": _("Object"), "author": _("Author"), "date": _("Date")}
_MAX_ROWS = 500
_MAX_ATTACHED_BYTES = 4 << 20
_SAME_WITHIN = 1e-5  # far above the differences between devices, and far below the digits shown


def shared_link(case: Case, result: Result, base: str) -> str | None:
    """The address of this report on the site at `base`, or None if the case is too large for a link."""
    try:
        return f"{base}#{links.encode_report(case, result)}"
    except InputError:
        return None


def document(case: Case, result: Result, base: str | None) -> bytes:
    """A file that needs nothing else and runs no script."""
    head = fragment(
        h("meta", charset="utf-8"),
        h("meta", name="viewport", content="width=device-width, initial-scale=1"),
        h(
            "meta",
            http_equiv="Content-Security-Policy",
            content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:",
        ),
        h("title", title(case)),
        h("style", Markup(style_sheets("math-font") + shared_css())),
    )
    page = h("html", h("head", head), h("body", h("main", body(case, result, base))), lang=current_locale().language)
    return f"<!doctype html>\n{page}\n".encode()


def title(case: Case) -> str:
    return case.details.get("title") or str(find_method(case.method).title)


def body(case: Case, result: Result, base: str | None, recorded: links.Recorded | None = None) -> Markup:
    method = find_method(case.method)
    whole, detail = sections.with_detail(result, result.focus)
    facts = {DETAIL_LABELS[key]: case.details.get(key, "—") for key in ("object", "author")}
    facts[DETAIL_LABELS["date"]] = case.details.get("date") or datetime.date.today().isoformat()
    facts[_("Computed by")] = f"Resurs {__version__}"
    header = h(
        "header",
        h("p", _("Calculation report"), " · ", method.title, cls="kicker"),
        h("h1", title(case)),
        sections.pairs(facts.items()),
    )
    charts = (legend.figure(chart, _drawing(chart)) for chart in whole.charts)
    return h(
        "article",
        header,
        recorded and _comparison(recorded, result),
        sections.answer(result),
        sections.checks(result),
        h("section", h("h2", _("Limits and assumptions")), sections.limits(method)),
        stated.inputs(case),
        map(_sheet, result.sheets),
        detail,
        h("section", h("h2", _("Charts")), h("div", charts, cls="drawings")) if whole.charts else None,
        sections.working(whole),
        # Kept together in print, so that the signatures never stand on a page by themselves.
        h(
            "div",
            h("section", h("h2", _("Sources")), sections.sources(method)),
            h("section", h("h2", _("To repeat this calculation")), _way_back(case, result, base)),
            h("section", h("h2", _("Signatures")), _signatures()),
            cls="closing",
        ),
        cls="report",
    )


def _drawing(chart: Chart) -> Markup:
    if not chart.wide:
        return svg.drawing(chart, 390)
    return svg.drawing(chart, 780) if chart.pick else legend.scrolling(chart, svg.drawing(chart, 780))


def _sheet(sheet: Sheet) -> Markup:
    """A table that has a ranking starts with its worst row, which is the one to act on."""
    is_ranked = sheet.ranking is not None and len(sheet) > 1
    rows = range(len(sheet))[:_MAX_ROWS] if sheet.ranking is None else sheet.ranking[:_MAX_ROWS].tolist()
    words = _("The worst rows come first.") if is_ranked else None
    if len(sheet) > _MAX_ROWS:
        first = _("The first {shown} rows of {count}. The app saves them all as CSV.")
        worst = _("The worst {shown} rows of {count}. The app saves them all as CSV.")
        words = (worst if is_ranked else first).fill(shown=_MAX_ROWS, count=len(sheet))
    return h("section", h("h2", sheet.title), sections.table(sheet, rows), words and h("p", words, cls="hint"))


def _comparison(recorded: links.Recorded, result: Result) -> Markup:
    now, entries = result.values, {entry.name: entry for entry in result.entries}
    changed = {name: then for name, then in recorded.values.items() if not _same(then, now.get(name))}
    if not changed:
        words = _("Recomputed on this device. The results agree with those that Resurs {version} put in the link.")
        return h("p", sections.badge("ok"), " ", words.fill(version=recorded.version), data_recorded="same")
    return h(
        "div",
        h("p", _("The results differ from those in the link."), cls="sentence"),
        h(
            "p",
            _(
                "The link was made by Resurs {then}. This report is by Resurs {now}.",
                then=recorded.version,
                now=__version__,
            ),
        ),
        h("ul", (_change(name, then, entries) for name, then in changed.items())),
        cls="differs",
        role="alert",
        data_recorded="differs",
    )


def _change(name: str, then: object, entries: Mapping[str, Value]) -> Markup:
    entry = entries.get(name)
    unit = entry.unit if entry else NO_UNIT
    old, new = (shown(value, unit, 6, entry.safe if entry else None) for value in (then, entry and entry.value))
    return h(
        "li", _("{label}: {then} in the link, {now} now.", label=entry.label if entry else name, then=old, now=new)
    )


def _same(then: object, now: object) -> bool:
    if isinstance(then, int | float) and isinstance(now, int | float):
        return math.isclose(then, now, rel_tol=_SAME_WITHIN, abs_tol=1e-12)
    return then == now


def _signatures() -> Markup:
    blanks = [h("div", words, cls="hint") for words in (_("name"), _("signature"), _("date"))]
    return h("div", ((h("div", role), blanks) for role in (_("Calculated by"), _("Checked by"))), cls="signatures")


def _way_back(case: Case, result: Result, base: str | None) -> Markup:
    case = case.as_reported()
    link = shared_link(case, result, base) if base else None
    lines = [h("p", h("a", _("Open this report in Resurs"), href=link), f" ({base})")] if link else []
    if base and not link:
        lines.append(h("p", _("This case is too large for a link. Send it as a file.")))
    if case.cell_count() < _MAX_ATTACHED_BYTES // 20:
        attached = "data:application/json;base64," + base64.b64encode(case.to_json().encode()).decode()
        lines.append(
            h("p", h("a", _("Save the case file"), href=attached, download=f"{case.method}.json"), cls="leaves")
        )
    lines.append(h("p", _("The case holds the inputs only. Resurs computes the results afresh from them."), cls="hint"))
    return h("div", report_code(case, result, base) if base else None, h("div", lines), cls="back-link")
