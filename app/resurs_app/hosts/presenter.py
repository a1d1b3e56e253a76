"""The dashboard's loop: it takes the user's actions, runs the tab, and publishes regions. It needs no Panel."""

import asyncio
import operator
import time
from collections import deque
from collections.abc import Callable
from functools import partial
from typing import Any

from resurs.core.charts import Chart
from resurs.core.errors import Problem
from resurs.display import report
from resurs.display.markup import Markup
from resurs.tables import MAX_FILE_BYTES
from resurs.words.text import _, shown_in
from resurs_app.hosts.work import PUBLISH_EVERY_S, Workplace, fault
from resurs_app.state import sound
from resurs_app.state.calculation import Calculation
from resurs_app.state.tab import Tab
from resurs_app.views import regions
from resurs_app.views.plots import places

Action = dict[str, Any]
Status = dict[str, Any]
# What the scripts report as {"type": "trouble", "cause": …}, having no words of their own.
TROUBLES = {
    "too-large": _("The file is larger than the limit of {limit} MB.", limit=MAX_FILE_BYTES // 10**6),
    **sound.TROUBLES,
}


class Presenter:
    """Its browser half is browser/dashboard.js. A host sets `show` and `save`, and may set `drawing`."""

    show: Callable[[dict[str, str], Status], None]  # takes the regions that changed
    save: Callable[[str, str, bytes], None]  # takes the sender who asked for a file, its name and its content

    def __init__(self, workplace: Workplace) -> None:
        self.tab = Tab()
        self.drawing: Callable[[Chart], Markup] = places.stand_in
        self.charts: list[Chart] = []  # those in the published regions
        self.regions: dict[str, str] = {}
        self.task: asyncio.Task[None] | None = None
        self._workplace = workplace
        self._actions: deque[Action] = deque()
        self._done: dict[str, int] = {}  # by sender, the number of the last action carried out
        self._published = 0
        self._results_of: object = None
        self._sources: dict[str, tuple[object, ...]] = {}

    @property
    def running(self) -> Calculation | None:
        return self.tab.running

    def receive(self, action: Action) -> None:
        self._actions.append(action)
        self.wake()

    def wake(self) -> None:
        """Carry out the waiting actions and then any calculation, in the running event loop."""
        if self.task is None or self.task.done():
            self.task = asyncio.ensure_future(self._serve())
            self.task.add_done_callback(self._served)

    def _served(self, task: asyncio.Task[None]) -> None:
        if not task.cancelled() and (error := task.exception()):
            self.crashed(error)

    def crashed(self, error: BaseException) -> None:
        raise error

    async def _serve(self) -> None:
        published = 0.0
        while True:
            await self._workplace.pause()
            if self._actions:
                while self._actions:
                    await self._carry_out(self._actions.popleft())
                published = 0.0
            elif calculation := self.running:
                had_result = calculation.result is not None
                await self._workplace.advance(calculation)
                if calculation.result and not had_result:
                    published = 0.0
            else:
                return
            if not self.running or time.monotonic() - published > PUBLISH_EVERY_S:
                self.publish()
                published = time.monotonic()

    async def _carry_out(self, action: Action) -> None:
        tab, sender, number = self.tab, action.pop("sender"), action.pop("number")
        with shown_in(tab.locale):
            tab.notice = await self._workplace.attempt(partial(self._act, action)) or tab.notice
        self._done[sender] = number
        if tab.download:
            self.save(sender, *tab.download)
            tab.download = None

    def _act(self, action: Action) -> None:
        if action["type"] == "trouble":
            self.tab.notice = TROUBLES[action["cause"]]
        else:
            self.tab.act(action)

    def publish(self) -> None:
        with shown_in(self.tab.locale):
            html = self._rendered()
            changed = {name: str(text) for name, text in html.items() if self.regions.get(name) != text}
            self.regions |= changed
            self._published += 1
            self.show(changed, self.status())

    @property
    def _waiting(self) -> bool:
        """Until new work has something to show, the page keeps the last result, dimmed."""
        return bool((running := self.running) and not running.progress)

    def _is_new(self, part: str, *sources: object) -> bool:
        """Whether a part of the page was last made from other objects than these."""
        sources = (self.tab.last_action, self.tab.open_case, *sources)
        earlier, self._sources[part] = self._sources.get(part), sources
        return earlier is None or not all(map(operator.is_, earlier, sources))

    def _rendered(self) -> dict[str, str]:
        """The regions that may have changed. Progress alone changes only a few."""
        tab, open_case = self.tab, self.tab.open_case
        method = open_case and open_case.draft.method
        charts: list[Chart] = []

        def drawing(chart: Chart) -> Markup:
            charts.append(chart)
            return self.drawing(chart)

        try:
            html = regions.messages(tab)
            if self._is_new("form", open_case and open_case.calculation.problems):
                html |= regions.form(tab)
            if not (self._waiting and self._results_of is method):
                html |= regions.verdict(tab)
                news = (holder and holder.calculation.news for holder in (open_case, tab.pinned))
                if self._is_new("details", *news, self.drawing):
                    html |= regions.details(tab, drawing)
                    self.charts, self._results_of = charts, method
        except Exception as error:
            self._sources.clear()
            if open_case is None or open_case.calculation.cancelled:
                raise
            open_case.calculation.fail(Problem("", fault(error)))
            open_case.on_close()
            return self._rendered()
        return html

    def status(self) -> Status:
        tab, open_case = self.tab, self.tab.open_case
        failed = open_case.result is None if open_case else tab.notice
        return {
            "serial": self._published,
            "done": dict(self._done),
            "state": "busy" if self.running else "error" if failed else "ready",
            "stale": self._waiting,
            "language": tab.locale.language,
            "dark": tab.dark,
            "links": bool(tab.base),
            "method": open_case.draft.method.id if open_case else "",
            "title": report.title(open_case.draft.case) if open_case else "",
        }
