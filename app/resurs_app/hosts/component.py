"""`App`: the dashboard for Panel's hosts. docs/hosts.md shows its use."""

import logging
import time
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any, ClassVar

import param
from panel.config import config
from panel.io.state import state

from resurs.cases.case import Case
from resurs.cases.runner import example
from resurs.core.errors import Problem
from resurs.display.markup import h
from resurs.library import public
from resurs.methods import METHOD_IDS
from resurs.words.catalogue import LANGUAGES
from resurs.words.text import Locale, shown_in
from resurs.words.units import LENGTH_UNITS, STRESS_UNITS
from resurs_app.hosts import assets
from resurs_app.hosts.bar import bar
from resurs_app.hosts.presenter import Action, Presenter, Status
from resurs_app.hosts.surface import Surface
from resurs_app.hosts.work import Threads, fault
from resurs_app.state.open_case import OpenCase

_SETTINGS = ("language", "stress", "length", "site")
_SERVER_PATIENCE_S = 0.5  # how long a case set in Python may keep a server's other visitors waiting


class _CaseParameter(param.Parameter):
    """It takes a case or a method's id, and holds the case. One that is refused changes nothing."""

    def __set__(self, app: Any, case: Any) -> None:
        if app is not None and case is not None and not app._telling:
            with shown_in(app._presenter.tab.locale):  # for an example's title
                case = Case.from_dict(example(case) if isinstance(case, str) else case).to_dict()
        super().__set__(app, case)


class App(Surface):
    """The dashboard of one case, as a Panel component.

    `case` is a case as `resurs.run` takes it in a dictionary, or a method's id for its example. It never names a file.
    The user's edits change `case` and `result` together, when the calculation ends.
    """

    case = _CaseParameter(precedence=-1, doc="The case in the form, as a dictionary. Assign one to open it.")
    result = param.Parameter(constant=True, precedence=-1, doc="The `Result` of `case`, or None if it has none.")
    language: Any = param.Selector(objects=list(LANGUAGES), precedence=-1)
    stress: Any = param.Selector(objects=list(STRESS_UNITS), precedence=-1, doc="The unit in which stresses are shown.")
    length: Any = param.Selector(objects=list(LENGTH_UNITS), precedence=-1, doc="The unit in which lengths are shown.")
    site = param.String(precedence=-1, doc="The address of a Resurs site, to which shared links then lead.")

    bar_html = param.String()
    markup = param.String(doc="The empty regions.")
    scripts = param.Dict(default={}, doc="The dashboard's modules, which browser/component.js links.")

    _esm: ClassVar[Any] = assets.SCRIPTS / "component.js"
    _rename: ClassVar[Mapping[str, None]] = dict.fromkeys(("case", "result", *_SETTINGS))
    _telling = False  # whether `case` is being set to what the form already holds
    _told_case: object = None  # what `case` and `result` were last made from
    _told_result: object = None

    def __init__(
        self, case: Mapping[str, Any] | str | None = METHOD_IDS[0], *, _running: Presenter | None = None, **params: Any
    ) -> None:
        """`_running` is for the static site, whose page shows a presenter's first answer before Panel is loaded."""
        self._uploads: dict[str, list[bytes]] = {}
        super().__init__(_running or Presenter(Threads()), **(params if _running else _with_assets(params)))
        self.param.watch(self._open, "case", onlychanged=False)
        self.param.watch(self._resettle, list(_SETTINGS))
        if _running:
            _running.publish()
            return
        self._presenter.save = self._save
        self._presenter.tab.act(self._settings())
        self.case = case

    def __repr__(self, depth: int = 0) -> str:
        return f"App({self.case and self.case['method']!r})"

    def _open(self, event: param.parameterized.Event) -> None:
        """A case given in Python is computed at once. Only on a server does slow work go on in the background."""
        if self._telling:
            self._telling = False
            return
        presenter = self._presenter
        presenter.tab.act({"type": "open", "fragment": ""})
        open_case = presenter.tab.open_case = None if event.new is None else OpenCase(Case.from_dict(event.new))
        self._told_case = open_case and (open_case, open_case.edits)
        served = state.curdoc is not None and state.curdoc.session_context is not None
        deadline = time.monotonic() + _SERVER_PATIENCE_S
        while (calculation := presenter.running) and not (served and time.monotonic() > deadline):
            try:
                calculation.advance()
            except Exception as error:
                calculation.fail(Problem("", fault(error)))
        if presenter.running:
            self._told_result = None
            self._tell(result=None)
            state.execute(presenter.wake, schedule=True)  # in the event loop, which a thread of Panel's is not
        presenter.publish()

    def _settings(self, **changes: Any) -> Action:
        tab = self._presenter.tab
        locale = asdict(Locale(self.language, self.stress, self.length))
        settings = {"locale": locale, "dark": tab.dark, "base": self.site, "methods": list(METHOD_IDS)}
        return {"type": "settings", **settings, **changes}

    def _resettle(self, *events: object) -> None:
        self._presenter.tab.act(self._settings())
        self._presenter.publish()

    def _handle_msg(self, data: Any) -> None:
        """The bar's actions are answered here. A file comes in pieces, since hosts limit the size of a message."""
        sender, kind = data["sender"], data["type"]
        if kind == "piece":
            self._uploads.setdefault(sender, []).append(bytes(data["content"]))
            return self._send_msg({"to": sender, "type": "more"})
        if kind == "prefer" and data["key"] in ("language", "stress", "length"):
            setattr(self, data["key"], data["text"])
        if kind in ("prefer", "look"):
            data = self._settings(sender=sender, number=data["number"], dark=data.get("dark", self._presenter.tab.dark))
        elif kind == "method":
            data = {"type": "open", "fragment": data["text"], "sender": sender, "number": data["number"]}
        if sender in self._uploads:
            data["content"] = b"".join(self._uploads.pop(sender))
        super()._handle_msg(data)

    def _save(self, sender: str, name: str, content: bytes) -> None:
        self._send_msg({"to": sender, "type": "file", "name": name, "content": content})

    def _show(self, regions: dict[str, str], status: Status) -> None:
        presenter, open_case = self._presenter, self._presenter.tab.open_case
        if self.markup:
            regions = regions | {"bar": str(bar(presenter.tab))}
        super()._show(regions, status)
        if presenter.running:
            return
        news: dict[str, Any] = {}
        version, result = open_case and (open_case, open_case.edits), open_case and open_case.finished
        if version != self._told_case:
            news["case"] = open_case and open_case.draft.case.to_dict()
        if news or result is not self._told_result:
            news["result"] = open_case and result and public(open_case.draft.copy().case, result)
        self._told_case, self._told_result = version, result
        self._tell(**news)

    def _tell(self, **news: Any) -> None:
        """A watcher that fails is logged, and the dashboard goes on."""
        self._telling = "case" in news
        try:
            with param.edit_constant(self), shown_in(Locale()):
                self.param.update(**news)
        except Exception:
            logging.getLogger(__name__).exception("A watcher of resurs_app.App failed")
        finally:
            self._telling = False

    def _cleanup(self, root: Any = None) -> None:
        super()._cleanup(root)
        if not self._models and (calculation := self._presenter.running):
            calculation.cancel()  # nobody is left to see it


def _with_assets(params: dict[str, Any]) -> dict[str, Any]:
    """They are read for each component, so that under autoreload a changed script or style shows at once."""
    if config.autoreload:
        from panel.io.reload import watch

        for path in (*assets.SCRIPTS.rglob("*.js"), *assets.STYLES.glob("*.css")):
            watch(str(path))
    size = {"margin": 0} | ({} if "width" in params else {"sizing_mode": "stretch_width"})
    styles = [assets.scoped_styles(), *params.get("stylesheets", ())]
    markup = assets.markup(h("div", data_region="bar"))
    return size | params | {"markup": markup, "scripts": assets.scripts(), "stylesheets": styles}
