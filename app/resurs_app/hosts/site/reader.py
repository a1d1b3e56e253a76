"""Read-only pages, which need the core alone and so do not wait for Panel and Bokeh."""

import json
import time
from collections.abc import Generator
from typing import TYPE_CHECKING, Any

from resurs import links
from resurs.cases.case import Case, parse_json
from resurs.core.errors import InputError, Problem, refuse
from resurs.core.method import Progress
from resurs.core.result import Result
from resurs.display import report
from resurs.display.markup import Markup, fragment, h
from resurs.words.text import Locale, _, shown_in
from resurs_app.hosts.site.worker import Host
from resurs_app.hosts.work import PUBLISH_EVERY_S
from resurs_app.state.calculation import Calculation, Run
from resurs_app.state.tab import LOCAL
from resurs_app.views.controls import progress_card

if TYPE_CHECKING:
    from resurs.verification import Verification

_REPORT_OF = "report/of/"  # before the fragment of a case that is too large for a report's link


class Reader:
    """Its browser half is static/js/reader.js."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self._latest = 0
        self._shown: tuple[Case, Result, dict[str, Any]] | None = None

    async def open(self, message: str) -> None:
        """A later request stops an earlier one, and one with no fragment does nothing else."""
        request = json.loads(message)
        self._latest, self._shown = request["number"], None
        if not request["fragment"]:
            return
        with shown_in(Locale(**request["locale"])):
            try:
                await (self._verification if request["fragment"] == "verify" else self._report)(request)
            except InputError as error:
                self._publish(request, "error", _refusal(error.problems))

    def save(self) -> None:
        if self._shown:
            case, result, request = self._shown
            with shown_in(Locale(**request["locale"])):
                self._host.post("file", case.file_name("html"), report.document(case, result, request["base"]))

    async def _follow(self, request: dict[str, Any], run: Run[Any]) -> bool:
        """Take `run` to its end, showing progress. False if the reader left first."""
        published = time.monotonic()
        while run.running:
            await self._host.advance(run)
            await self._host.pause()
            if request["number"] != self._latest:
                return False
            if run.running and run.progress and time.monotonic() > published + PUBLISH_EVERY_S:
                self._publish(request, "busy", progress_card(run.progress))
                published = time.monotonic()
        return True

    async def _verification(self, request: dict[str, Any]) -> None:
        def start() -> "Generator[Progress, None, Verification]":
            from resurs.verification import verify  # it needs SciPy, which is fetched when this fails

            return verify()

        run = Run(start)
        if await self._follow(request, run):
            if run.outcome is None:
                raise InputError(*run.problems)
            tools = h("div", h("button", _("Print"), type="button", data_page="print", cls="leaves"), cls="buttons")
            self._publish(request, "ready", fragment(tools, run.outcome.html()), str(_("Verification")))

    async def _report(self, request: dict[str, Any]) -> None:
        case, recorded, editable = _reported(request["fragment"], request.get("content"))
        calculation = Calculation(case, {})
        if not await self._follow(request, calculation):
            return
        edit = h("a", _("Edit a copy"), href=f"#{editable}", cls="button primary")
        if (result := calculation.result) is None:
            self._publish(request, "error", fragment(h("div", edit, cls="buttons"), _refusal(calculation.problems)))
            return
        self._shown = case, result, request
        tools = (
            h("button", label, type="button", data_page=action, cls="leaves")
            for action, label in (("print", _("Print")), ("save-report", _("Save the report")))
        )

        def show() -> None:
            page = fragment(h("div", edit, tools, cls="buttons"), report.body(case, result, request["base"], recorded))
            self._publish(request, "ready", page, report.title(case))

        if failure := await self._host.attempt(show):
            raise InputError(Problem("", failure))

    def _publish(self, request: dict[str, Any], state: str, html: Markup, title: str = "") -> None:
        self._host.post("page", json.dumps({"number": request["number"], "state": state, "html": html, "title": title}))


def _reported(address: str, content: str | None) -> tuple[Case, links.Recorded | None, str]:
    """The case, what its sender saw, and the fragment that opens it in the form. A large one comes as `content`."""
    if not address.startswith(_REPORT_OF):
        case, recorded = links.decode_report(address)
        return case, recorded, links.encode(case)
    editable = address.removeprefix(_REPORT_OF)
    if content is None and f"/{LOCAL}." in editable:
        raise refuse("", _("This case is too large for a link, and is not kept in this browser. Ask for its file."))
    return links.decode(editable) if content is None else Case.from_dict(parse_json(content.encode())), None, editable


def _refusal(problems: tuple[Problem, ...]) -> Markup:
    causes = (h("p", str(problem)) for problem in problems[:8])
    return h(
        "div", h("h1", _("There is no report to show."), cls="sentence"), causes, cls="card answer fail", role="alert"
    )
