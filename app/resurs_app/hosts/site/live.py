"""The presenter in the static site, where it can answer before Panel and Bokeh are loaded."""

import json
from typing import Any

from resurs_app.hosts.presenter import Action, Presenter, Status
from resurs_app.hosts.site.worker import Host
from resurs_app.state.tab import LOCAL


class LivePresenter(Presenter):
    """It also tells static/js/dashboard.js what to keep in the address and the autosave."""

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self._host = host
        self._handed_over: object = None
        self.show = lambda regions, status: host.post("update", json.dumps({"regions": regions, "status": status}))
        self.save = lambda sender, name, content: host.post("file", name, content)

    def apply(self, action: str, file: Any = None) -> None:
        """An action straight from the page, as JSON."""
        self.receive(json.loads(action) | ({} if file is None else {"content": file.to_bytes()}))

    def crashed(self, error: BaseException) -> None:
        self._host.post("crash", repr(error))

    def _act(self, action: Action) -> None:
        """If the user leaves before an edit is answered, the page asks for the case, so as to save it all the same."""
        if action["type"] == "leave":
            self._hand_over()
            self._host.post("left", json.dumps(self.status() | {"ticket": action["ticket"]}))
        else:
            super()._act(action)

    def _hand_over(self) -> None:
        open_case = self.tab.open_case
        state = open_case and (open_case, open_case.edits)
        if open_case and self._handed_over != state and self.tab.fragment.endswith(f"/{LOCAL}"):
            self._host.post("large-case", open_case.draft.to_json())
        self._handed_over = state

    def publish(self) -> None:
        self._hand_over()
        super().publish()

    def status(self) -> Status:
        edits = self.tab.open_case.edits if self.tab.open_case else 0
        return super().status() | {"fragment": self.tab.fragment, "starts": self.tab.starts, "edits": edits}
