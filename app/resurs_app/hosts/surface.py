"""A presenter as a Panel component: each region is a parameter, and each chart a Bokeh plot in the host's document."""

import asyncio
from typing import Any
from weakref import WeakKeyDictionary

import param
from bokeh.document import Document
from bokeh.events import Event
from bokeh.model import Model
from panel.custom import JSComponent
from panel.io import document as panel_document

from resurs.words.text import shown_in
from resurs_app.hosts.presenter import Presenter, Status
from resurs_app.views.plots import places
from resurs_app.views.plots.chart_plot import PlotSet
from resurs_app.views.skeleton import region_names

_QUEUE_CHECK_S = 0.3
_Regions: Any = type(
    "Regions", (JSComponent,), {"__module__": __name__} | {f"{name}_html": param.String() for name in region_names()}
)


class Surface(_Regions):
    """Its browser half is browser/link.js."""

    status = param.Dict(default={})

    def __init__(self, presenter: Presenter, **params: Any) -> None:
        # A Bokeh model belongs to one document, so each display of this component has plots of its own.
        self._plots: WeakKeyDictionary[Model, PlotSet] = WeakKeyDictionary()
        self._presenter = presenter
        super().__init__(**params, **_as_parameters(presenter.regions, 0))
        presenter.show, presenter.drawing = self._show, places.place

    def _show(self, regions: dict[str, str], status: Status) -> None:
        self.param.update(**_as_parameters(regions, status["serial"]), status=status)

    def _handle_msg(self, data: Any) -> None:
        self._presenter.receive(data)

    def _comm_event(self, doc: Document, event: Event) -> None:
        """Given threads, Panel would pass actions to them, out of order and away from the presenter's event loop."""
        self._process_bokeh_event(doc, event)

    _server_event = _comm_event

    def _get_model(self, doc: Document, root: Any = None, parent: Any = None, comm: Any = None) -> Model:
        model = super()._get_model(doc, root, parent, comm)
        self._plots[model] = PlotSet()
        self._draw(model, doc)
        return model

    def _update_model(self, events: Any, msg: Any, root: Model, model: Model, doc: Document, comm: Any) -> None:
        """Panel calls this when the document may be changed, and sends all the changes together."""
        self._draw(model, doc)
        super()._update_model(events, msg, root, model, doc, comm)
        if doc.session_context and not comm:
            asyncio.get_running_loop().call_later(_QUEUE_CHECK_S, _send_what_is_queued, doc)

    def _draw(self, model: Model, doc: Document) -> None:
        """The plots are tags and not children, since the regions' HTML places them, and not Bokeh's layout."""
        tab, plots = self._presenter.tab, self._plots[model]
        with shown_in(tab.locale):
            if plots.show(self._presenter.charts, tab.dark, doc):
                model.tags = [*self.tags, *plots.models]


def _send_what_is_queued(doc: Document) -> None:
    """Panel queues a message that finds the socket busy, and can forget it until the next. The last has no next."""
    if getattr(panel_document, "_WRITE_MSGS", {}).get(doc) and doc.session_context:
        panel_document.schedule_write_events(doc, [], [])
        asyncio.get_running_loop().call_later(_QUEUE_CHECK_S, _send_what_is_queued, doc)


def _as_parameters(regions: dict[str, str], serial: int) -> dict[str, str]:
    """Each says which publication it is from, so that one which arrives late cannot replace a newer one."""
    return {f"{name}_html": f"{serial}:{html}" for name, html in regions.items()}
