"""The dialogs that take a case out of the page: Share, Report and Save."""

from resurs.display.markup import Markup, fragment, h
from resurs.display.qr import report_code
from resurs.display.report import DETAIL_LABELS, shared_link
from resurs.words.text import Text, _
from resurs_app.state.open_case import OpenCase
from resurs_app.views.controls import button, text_input

_SAFE_IN_MAIL = 2000  # characters
_WHAT_A_LINK_IS = _("The link opens a read-only report. The case is inside the link, and reaches no server.")
_KIOSK_WITH_NO_CODE = _(
    "This kiosk has no public address, so it cannot give a link or a QR code. "
    "To take the result with you, open Report and photograph the screen."
)


def _frame(title: Text, body: object, *buttons: object) -> Markup:
    close = button(_("Close"), {"type": "close"})
    return fragment(h("h2", title, id="dialog-title"), body, h("div", buttons, close, cls="buttons"))


def _details(open_case: OpenCase, *keys: str) -> Markup:
    details = open_case.draft.case.details
    fields = (
        h(
            "label",
            DETAIL_LABELS[key],
            text_input(details.get(key, ""), {"type": "detail", "key": key}, id=f"detail-{key}"),
        )
        for key in keys
    )
    return h("div", fields, cls="options details")


def _no_result() -> Markup:
    return h("p", _("There is no finished result yet. Correct the inputs, or let the calculation finish."), cls="error")


def _save_file(style: str = "") -> Markup:
    return button(_("Save as a file"), {"type": "save-case"}, cls=f"leaves {style}")


def _view_report(link: str | None) -> Markup:
    """With no link, the page finds the case by itself."""
    labels = h("span", _("View and print"), cls="leaves"), h("span", _("View the report"), cls="kiosk-only")
    return h("button", labels, type="button", data_page="view-report", data_href=link, id="view-report")


def share(open_case: OpenCase, base: str) -> Markup:
    if (result := open_case.finished) is None:
        return _frame(_("Share"), _no_result())
    if not base:
        words = _("A link needs the address of a Resurs site, and none is set here. Send the case as a file.")
        return _frame(_("Share"), h("p", words), _save_file("primary"))
    code = report_code(open_case.draft.case, result, base)
    no_code = None if code else h("p", _KIOSK_WITH_NO_CODE, cls="kiosk-only")
    if (link := shared_link(open_case.draft.case, result, base)) is None:
        words = _("This case is too large for a link. Send it as a file.")
        return _frame(_("Share"), (h("p", words, cls="leaves"), code, no_code), _save_file("primary"))
    hints = []
    if base.startswith("file:"):
        hints.append(_("This link opens only where Resurs is in the same folder. To others, send the case as a file."))
    elif len(link) > _SAFE_IN_MAIL:
        hints.append(_("This link is long, and some mail programs may cut it. A file is safer."))
    body = (
        h("p", _WHAT_A_LINK_IS, cls=None if code else "leaves"),
        code,
        no_code,
        h("input", type="text", value=link, readonly=True, id="shared-link", aria_label=_("Link"), cls="leaves"),
        [h("p", hint, cls="hint leaves") for hint in hints],
    )
    copy = h("button", _("Copy the link"), type="button", data_page="copy-link", cls="primary leaves", id="copy-link")
    return _frame(_("Share"), body, copy, _save_file() if hints else None)


def report(open_case: OpenCase) -> Markup:
    if (result := open_case.finished) is None:
        return _frame(_("Report"), _no_result())
    link = shared_link(open_case.draft.case, result, "")
    return _frame(
        _("Report"),
        _details(open_case, *DETAIL_LABELS),
        button(_("Save the report"), {"type": "save-report"}, cls="primary leaves"),
        _view_report(link),
    )


def save(open_case: OpenCase) -> Markup:
    warning = _(
        "Clearing the browser's data erases the cases kept in it. Safari does so by itself after seven days "
        "without a visit, unless Resurs is added to the Home Screen or the Dock. Keep a file of what matters."
    )
    body = _details(open_case, "title"), h("p", warning, cls="hint site-only")
    keep = h("button", _("Keep in this browser"), type="button", data_page="keep", cls="primary")
    return _frame(_("Save"), body, keep, _save_file())
