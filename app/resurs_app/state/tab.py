"""A tab's state: the open case, how it is shown, and the ways in and out. It knows neither Panel nor the browser."""

import contextlib
import datetime
from typing import Any

from resurs import links
from resurs.cases import leftovers
from resurs.cases.case import Case, parse_json
from resurs.cases.origins import RESULT, Origin
from resurs.cases.runner import example
from resurs.core.charts import Chart
from resurs.core.errors import InputError, refuse
from resurs.core.result import Offer, Result
from resurs.display import report, svg
from resurs.methods import METHOD_IDS, find_method
from resurs.words.text import Locale, Text, _, joined
from resurs_app.state import charts, result_tables
from resurs_app.state.calculation import Calculation
from resurs_app.state.draft import Draft
from resurs_app.state.history import History
from resurs_app.state.materials import Namesake, Shelf
from resurs_app.state.open_case import OUT_OF_DATE, OpenCase
from resurs_app.state.pinned import Pinned

# A case too large for the address has the fragment METHOD/local. The page then keeps its JSON itself.
LOCAL = "local"
_NEEDING_NO_CASE = ("open", "case-file", "settings", "notify", "forget", "own-materials")
_NOT_UNDONE = ("open", "undo", "redo", "dialog", "forget")
_TYPING = ("set", "cell", "detail")
_WHOLE_CASES = ("example", "case-file", "restore-pinned")  # these put another case in the form, and edit none
_NOT_THE_USERS = ("settings", "own-materials")  # the page sends these by itself, so they end no step of typing


class Tab:
    def __init__(self) -> None:
        self.open_case: OpenCase | None = None
        self.locale, self.dark = Locale(), False
        self.base = ""  # the site's address in shared links
        self.methods: tuple[str, ...] = METHOD_IDS
        self.notice: Text | None = None  # why the last action did nothing
        self.download: tuple[str, bytes] | None = None  # a file for the page to save
        self.starts = 0  # how many cases were begun other than from the address
        self.last_action = object()  # a new token for each, which tells a view that it may be out of date
        self.shelf = Shelf()
        self.history = History()
        self.pins: dict[str, Pinned] = {}  # by method
        self._filled_in: dict[str, Draft] = {}  # by method: the user's own last case, which no bare example is
        self._fragment = ""
        self._linked: tuple[OpenCase | None, int] = (None, 0)  # the state that the fragment stands for

    def act(self, action: dict[str, Any]) -> None:
        """`{"type": "delete-row", "table": …, "row": …}` calls `on_delete_row(table, row)` here or on the open_case."""
        arguments, self.last_action = dict(action), object()
        kind = arguments.pop("type")
        arguments.pop("visit", None)  # it tells one stay in a field from the next, and so parts the steps of Undo
        name, own = "on_" + kind.replace("-", "_"), kind in _NEEDING_NO_CASE
        if self.open_case is None and not own:
            return
        self.notice = None
        before = self.open_case.draft.copy() if self.open_case else None
        try:
            (getattr(self, name, None) or getattr(self.open_case, name))(**arguments)
        except InputError as error:
            self.notice = joined(error.problems if own else (problem.message for problem in error.problems))
            if self.open_case:
                self.open_case.on_close()
        if self.open_case:
            self._remember(before, action)

    def _remember(self, before: Draft | None, action: dict[str, Any]) -> None:
        """Keep the step for undoing, and the case for a result that is later carried to this method."""
        draft, kind = self._open.draft, action["type"]
        changed = before is None or draft.case != before.case
        if kind not in _TYPING and kind not in _NOT_THE_USERS:
            self.history.end_step()
        if changed and before and draft.method is before.method and kind not in _NOT_UNDONE:
            control = {key: value for key, value in action.items() if key != "text"}
            self.history.record(before, control if kind in _TYPING else None)
            if kind not in _WHOLE_CASES:
                self._open.note_changed_notch(self.history.past[-1])
        is_own = action["fragment"] not in METHOD_IDS if kind == "open" else changed and kind != "dialog"
        if kind == "example":
            self._filled_in.pop(draft.method.id, None)
        elif is_own:
            self._filled_in[draft.method.id] = draft

    @property
    def _open(self) -> OpenCase:
        assert self.open_case is not None
        return self.open_case

    @property
    def pinned(self) -> Pinned | None:
        return self.pins.get(self.open_case.draft.method.id) if self.open_case else None

    @property
    def running(self) -> Calculation | None:
        """The work that is left: the open case's, and then that of a variant pinned before it had its result."""
        calculations = (holder.calculation for holder in (self.open_case, self.pinned) if holder)
        return next((calculation for calculation in calculations if calculation.running), None)

    @property
    def fragment(self) -> str:
        if self.open_case and self._linked != (self.open_case, self.open_case.edits):
            self._linked = self.open_case, self.open_case.edits
            self._fragment = f"{self.open_case.draft.method.id}/{LOCAL}"
            with contextlib.suppress(InputError):
                self._fragment = links.encode(self.open_case.draft.case)
        return self._fragment

    def _opened(self, case: Case) -> OpenCase:
        if case.method not in self.methods:
            raise refuse("", _("This method is not offered here."))
        return OpenCase(case)

    def _start(self, case: Case) -> None:
        opened = self._opened(case)
        if self.open_case is None or self.open_case.draft.method is not opened.draft.method:
            self._leave()
            self.history.enter(case)
        self.open_case = opened
        self.starts += 1

    def _leave(self) -> None:
        if self.open_case:
            self.history.leave(self.open_case.draft)
        self.open_case = None

    def on_open(self, fragment: str, content: bytes | None = None, paused: bool = False) -> None:
        self._leave()
        self._fragment, self._linked = fragment, (None, 0)
        if content is not None:
            self.open_case = self._opened(Case.from_dict(parse_json(content)))
        elif f"/{LOCAL}." in fragment:
            raise refuse("", _("This case is too large for a link, and is not kept in this browser. Ask for its file."))
        elif fragment:
            case = Case.from_dict(example(fragment)) if fragment in METHOD_IDS else links.decode(fragment)
            self.open_case = self._opened(case)
            self._linked = self.open_case, 0
        if self.open_case:
            self.history.enter(self.open_case.draft.case)
            if paused:
                self.open_case.on_cancel()

    def on_case_file(self, name: str, content: bytes) -> None:
        self._start(Case.from_dict(parse_json(content)))

    def on_example(self, text: str) -> None:
        method = self._open.draft.method
        self._start(Case.from_dict(example(method.id, text)) if text != "-" else Draft.blank(method.id).case)

    def _present_result(self) -> Result:
        """For an action on the result. The page may still have shown that of the inputs before the last edit."""
        if (result := self._open.result) is None:
            raise refuse("", OUT_OF_DATE)
        return result

    def on_offer(self, index: int, label: str | None = None) -> None:
        """`label` is what the button said. A later result may have another offer in its place."""
        offers = self._present_result().offers
        if index >= len(offers) or (label is not None and label != str(offers[index].label)):
            raise refuse("", OUT_OF_DATE)
        offer, origins = offers[index], {}
        if offer.method:
            origins = _carried(offer, self._open.draft.case)
            self._turn_to(offer.method)
        self._open.apply(offer.inputs, origins)

    def _turn_to(self, method: str) -> None:
        """Open the user's last case of another method, or else its empty form."""
        self._start((self._filled_in.get(method) or Draft.blank(method)).copy().case)
        self.history.record(self._open.draft.copy())

    def on_material(self, text: str) -> None:
        self.shelf.fill(self._open.draft, text)
        self._open.apply({})

    def on_own_materials(self, text: str) -> None:
        self.shelf.read(text)

    def on_ask_material(self, text: str) -> None:
        self._open.dialog = Namesake(text.strip())

    def on_undo(self) -> None:
        self._restore(self.history.undo(self._open.draft))

    def on_redo(self) -> None:
        self._restore(self.history.redo(self._open.draft))

    def _restore(self, draft: Draft | None) -> None:
        if draft:
            self._open.restore(draft)

    def on_pin(self) -> None:
        draft, calculation = self._open.draft, self._open.calculation
        if not (calculation.running or self._open.finished):
            raise refuse("", OUT_OF_DATE)
        self.pins[draft.method.id] = Pinned(draft.copy(), calculation)

    def on_unpin(self) -> None:
        self.pins.pop(self._open.draft.method.id, None)

    def on_restore_pinned(self) -> None:
        if pinned := self.pinned:
            self._restore(pinned.draft.copy())

    def on_forget(self) -> None:
        """A kiosk's visitor has left."""
        self.history, self.pins, self._filled_in = History(), {}, {}

    def on_settings(self, locale: dict[str, str], dark: bool, base: str, methods: list[str]) -> None:
        self.locale, self.dark, self.base, self.methods = Locale(**locale), dark, base, tuple(methods)

    def on_notify(self, text: str) -> None:
        self.notice = joined([text])

    def on_dialog(self, name: str) -> None:
        open_case = self._open
        if name != "save" and "date" not in open_case.draft.case.details:
            open_case.on_detail("date", datetime.date.today().isoformat())
        open_case.dialog = name

    def on_save_case(self) -> None:
        case = self._open.draft.case
        self.download = case.file_name("json"), case.to_json().encode()
        self._open.on_close()

    def on_save_report(self) -> None:
        if result := self._open.finished:
            case = self._open.draft.case
            self.download = case.file_name("html"), report.document(case, result, self.base)
            self._open.on_close()

    def on_save_chart(self, chart: str) -> None:
        self._hand_out(f"{self._open.draft.method.id}-{chart}", "svg", svg.document(self._present_chart(chart)))

    def on_chart_data(self, chart: str) -> None:
        self._hand_out(f"{self._open.draft.method.id}-{chart}", "csv", charts.as_csv(self._present_chart(chart)))

    def on_export(self, sheet: str, format: str) -> None:
        found = next((found for found in self._present_result().sheets if found.name == sheet), None)
        if found is None:
            raise refuse("", OUT_OF_DATE)
        self._hand_out(sheet, format, result_tables.exported(found, format, self._open.ranked))

    def _present_chart(self, id: str) -> Chart:
        if self._open.result is None or (chart := self._open.chart(id)) is None:
            raise refuse("", OUT_OF_DATE)
        return chart

    def _hand_out(self, stem: str, suffix: str, content: bytes) -> None:
        """A file made from the result. If that is only the part found so far, the file's name and the page say so."""
        if self._open.finished is None:
            stem += "-unfinished"
            self.notice = _("The calculation is not finished, so the saved file has only what is solved so far.")
        self.download = f"{stem}.{suffix}", content


def _carried(offer: Offer, source: Case) -> dict[str, Origin]:
    """Each input says where it is from, and the first has the notes, so that they show once."""
    method, example = find_method(source.method), leftovers.titled_example(source)
    title = method.examples[example].title if example else source.details.get("title", method.title)
    mixed = (_("The result that was carried here rests on values of a worked example."),)
    cautions = offer.cautions + (mixed if leftovers.left_over(source) else ())
    first, *others = offer.inputs
    origins = {first: Origin(RESULT, title, offer.origin, cautions=cautions)}
    return origins | dict.fromkeys(others, Origin(RESULT, title))
