"""Charts in Bokeh. A plot is built once and then only its data change, which keeps an edit quick."""

from collections.abc import Callable
from contextlib import ExitStack
from functools import cache, partial
from typing import Any, get_args

import numpy as np
from bokeh import models
from bokeh.core.properties import field
from bokeh.document import Document
from bokeh.model import Model

from resurs.core.charts import Area, Axis, Chart, Line, Note, Ovals, Points, Raster, Reading, Tone, Trace
from resurs.display import palette, svg
from resurs.display.layout import DASHES, MARGINS, Layout, axis_title, colour_range, is_plain, lay_out
from resurs.words.text import current_locale
from resurs_app.views.plots.places import plot_name

_FONT = "Inter, sans-serif"
# These two are in browser/ticks.js.
_TICK_LABEL = "return globalThis.resursTicks.label(tick, ticks, language, log)"
_LOG_TICKS = "return globalThis.resursTicks.logarithmic(usual, cb_data)"
_MARKERS = {"ring": "circle", "cross": "x"}


class PlotSet:
    """The plots of one display of the dashboard."""

    def __init__(self) -> None:
        self._plots: dict[str, ChartPlot] = {}
        self._shown: list[Chart] | None = None

    @property
    def models(self) -> list[models.Plot]:
        return [plot.model for plot in self._plots.values()]

    def show(self, charts: list[Chart], dark: bool, document: Document) -> bool:
        """True if a plot had to be added."""
        if charts is self._shown or not charts:
            return False
        self._shown, count = charts, len(self._plots)
        with ExitStack() as frozen:
            # Bokeh walks all the plots for each new renderer, or once when a freeze ends. So only adding freezes.
            before_adding = cache(lambda: frozen.enter_context(document.models.freeze()))
            for chart in charts:
                if (name := plot_name(chart)) not in self._plots:
                    self._plots[name] = ChartPlot(chart)
                self._plots[name].show(chart, dark, before_adding)
        return len(self._plots) > count


class ChartPlot:
    def __init__(self, chart: Chart) -> None:
        left, right, top, bottom = MARGINS
        self.model = models.Plot(
            name=plot_name(chart),
            x_range=models.Range1d(),
            y_range=models.Range1d(),
            x_scale=models.LogScale() if chart.x.log else models.LinearScale(),
            y_scale=models.LogScale() if chart.y.log else models.LinearScale(),
            sizing_mode="stretch_both",
            min_border_left=left,
            min_border_right=right,
            min_border_top=top,
            min_border_bottom=bottom,
            toolbar_location=None,
        )
        self._axes = [self._axis(chart.x, "below", 0), self._axis(chart.y, "left", 1)]
        self._mapper = models.LinearColorMapper(palette=palette.ramp(True), nan_color="#00000000")
        self._hover = models.HoverTool(renderers=[], line_policy="interp", attachment="vertical")
        self.model.add_tools(self._hover)
        self._renderers: dict[str, models.GlyphRenderer] = {}
        self._held: dict[str, dict[str, Any] | None] = {}
        self._settings: dict[tuple[Model, str], object] = {}

    def _axis(self, axis: Axis, place: Any, dimension: Any) -> tuple[models.Axis, models.Grid]:
        drawn = (models.LogAxis if axis.log else models.LinearAxis)(
            formatter=models.CustomJSTickFormatter(code=_TICK_LABEL),
            axis_label_text_font=_FONT,
            axis_label_text_font_style="normal",
            axis_label_text_font_size="12px",
            major_label_text_font=_FONT,
            major_label_text_font_size="11px",
            major_tick_in=0,
            major_tick_out=4,
            minor_tick_line_color=None,
        )
        if axis.ticks is not None:
            drawn.ticker = models.FixedTicker()
        elif axis.log:  # Bokeh's own crowd together on a short axis
            drawn.ticker = models.CustomJSTicker(major_code=_LOG_TICKS, minor_code="return []")
        else:
            drawn.ticker.desired_num_ticks = 5
        grid = models.Grid(dimension=dimension, axis=drawn, level="image")
        self.model.add_layout(drawn, place)
        self.model.add_layout(grid)
        return drawn, grid

    def _set(self, model: Any, **settings: object) -> None:
        """Bokeh validates even a value that it holds already, which is much of an edit's time."""
        for name, value in settings.items():
            if (model, name) not in self._settings or self._settings[model, name] != value:
                self._settings[model, name] = value
                setattr(model, name, value)

    def show(self, chart: Chart, dark: bool, before_adding: Callable[[], object]) -> None:
        layout, colours = lay_out(chart), palette.DARK if dark else palette.LIGHT
        self._show_frame(chart, layout, colours)
        self._show_layers(layout, colours, before_adding)

    def _show_frame(self, chart: Chart, layout: Layout, colours: dict[str, str]) -> None:
        for span, (start, end) in ((self.model.x_range, layout.x), (self.model.y_range, layout.y)):
            span.update(start=start, end=end, reset_start=start, reset_end=end)
        for (drawn, grid), axis, ends in zip(self._axes, (chart.x, chart.y), (layout.x, layout.y), strict=True):
            self._set(
                drawn,
                axis_label=axis_title(axis),
                axis_label_text_color=colours["muted"],
                major_label_text_color=colours["muted"],
                axis_line_color=colours["edge"],
                major_tick_line_color=colours["edge"],
            )
            self._set(drawn.formatter, args={"language": current_locale().language, "log": axis.log})
            if axis.ticks is not None:
                self._set(drawn.ticker, ticks=list(axis.ticks))
                self._set(drawn, major_label_overrides=svg.ticks(axis, ends))
            elif axis.log:
                self._set(drawn.ticker, args={"usual": list(svg.ticks(axis, ends))})
            self._set(grid, grid_line_color=None if layout.of(Raster) else colours["shade"])
        fill = colours["surface"]
        self._set(self.model, outline_line_color=colours["line"], background_fill_color=fill, border_fill_color=fill)
        readings = ((chart.x, "$snap_x"), (chart.y, "$snap_y"))
        self._set(self._hover, tooltips=[(axis_title(axis), place) for axis, place in readings if is_plain(axis)])

    def _show_layers(self, layout: Layout, colours: dict[str, str], before_adding: Callable[[], object]) -> None:
        draw = partial(self._draw, before_adding)
        for raster in layout.of(Raster):
            low, high = colour_range(raster)
            self._set(self._mapper, low=low, high=high, palette=palette.ramp(raster.signed))
        draw("raster", _rasters(layout), "image", lambda: models.Image(color_mapper=self._mapper))
        draw("areas", _areas(layout, colours), "underlay", lambda: models.Patches(line_color=None))
        for tone in get_args(Tone):
            style = {"fill_color": colours[tone], "line_color": colours[tone]}
            draw(f"ovals-{tone}", _ovals(layout, tone), "glyph", lambda: models.Ellipse(fill_alpha=0.3), **style)
        draw("lines", _lines(layout, Line, colours), "glyph", models.MultiLine)
        draw("points", _points(layout, colours), "annotation", lambda: models.Scatter(line_width=1.5))
        draw("notes", _notes(layout, Note, colours), "annotation", _text)
        # The page moves these two itself, so what it holds may differ from what was last sent.
        self._held |= {"trace": None, "readings": None}
        draw("readings", _notes(layout, Reading, colours), "overlay", lambda: _text("bold"))
        draw("trace", _lines(layout, Trace, colours), "overlay", models.MultiLine)

    def _draw(
        self,
        before_adding: Callable[[], object],
        kind: str,
        data: dict[str, Any],
        level: str,
        make: Callable[[], Any],
        **style: object,
    ) -> None:
        """Each column of `data` is named after the glyph property that it feeds, but for a note's `lift`."""
        if kind in self._renderers:
            if self._held[kind] is None or not _same(self._held[kind], data):
                self._renderers[kind].data_source.data = data
            self._set(self._renderers[kind].glyph, **style)
        elif len(next(iter(data.values()))):
            before_adding()
            glyph = make()
            glyph.update(**{name: field(name) for name in data if name != "lift"}, **style)
            source = models.ColumnDataSource(data, syncable=False)
            self._renderers[kind] = self.model.add_glyph(source, glyph, level=level, name=kind)
            if kind in ("lines", "points"):
                self._hover.renderers = [*self._hover.renderers, self._renderers[kind]]
        self._held[kind] = data


def _same(old: Any, new: Any) -> bool:
    if isinstance(new, dict):
        return all(_same(old[name], cells) for name, cells in new.items())
    if isinstance(new, np.ndarray):
        return np.array_equal(old, new, equal_nan=True)
    if isinstance(new, list):
        return len(old) == len(new) and all(map(_same, old, new))
    return bool(old == new)


def _ovals(layout: Layout, tone: str) -> dict[str, Any]:
    ovals = [layer for layer in layout.of(Ovals) if layer.tone == tone]
    names = {"x": "x", "y": "y", "width": "width", "height": "height", "angle": "tilt"}
    return {
        name: np.concatenate([[], *(getattr(layer, held) for layer in ovals)]).astype(np.float32)
        for name, held in names.items()
    }


def _text(style: str = "normal") -> models.Text:
    font = {"text_font": {"value": _FONT}, "text_font_size": "11px", "text_font_style": style}
    return models.Text(text_baseline="middle", padding=(1, 2), **font)


def _rasters(layout: Layout) -> dict[str, Any]:
    rasters = layout.of(Raster)
    return {
        "image": [np.asarray(raster.values, dtype=np.float32) for raster in rasters],
        "x": [raster.x[0] for raster in rasters],
        "y": [raster.y[0] for raster in rasters],
        "dw": [raster.x[1] - raster.x[0] for raster in rasters],
        "dh": [raster.y[1] - raster.y[0] for raster in rasters],
    }


def _areas(layout: Layout, colours: dict[str, str]) -> dict[str, Any]:
    areas = layout.of(Area)
    return {
        "xs": [area.x for area in areas],
        "ys": [area.y for area in areas],
        "fill_color": [colours[area.tone] for area in areas],
        "fill_alpha": [area.opacity for area in areas],
    }


def _lines(layout: Layout, kind: type[Line], colours: dict[str, str]) -> dict[str, Any]:
    lines = [line for line in layout.of(kind) if type(line) is kind]
    return {
        "xs": [line.x for line in lines],
        "ys": [line.y for line in lines],
        "line_color": [colours[line.tone] for line in lines],
        "line_width": [line.width for line in lines],
        "line_dash": [list(DASHES[line.dash]) for line in lines],
    }


def _points(layout: Layout, colours: dict[str, str]) -> dict[str, Any]:
    series = layout.of(Points)

    def each(value: Callable[[Points], object]) -> list[object]:
        return [cell for points in series for cell in [value(points)] * np.size(points.x)]

    return {
        "x": np.concatenate([np.zeros(0), *(points.x for points in series)]),
        "y": np.concatenate([np.zeros(0), *(points.y for points in series)]),
        "marker": each(lambda points: _MARKERS.get(points.marker, points.marker)),
        "size": each(lambda points: points.size),
        "line_color": each(lambda points: colours[points.tone]),
        "fill_color": each(lambda points: "#00000000" if points.marker == "ring" else colours[points.tone]),
    }


def _notes(layout: Layout, kind: type[Note], colours: dict[str, str]) -> dict[str, Any]:
    notes = [note for note in layout.of(kind) if type(note) is kind]
    return {
        "x": [note.x for note in notes],
        "y": [note.y for note in notes],
        "text": [str(note.text) for note in notes],
        "text_color": [colours[note.tone] for note in notes],
        "background_fill_color": [colours["surface"] if note.backed else "#00000000" for note in notes],
        "text_align": [note.anchor for note in notes],
        "angle": [np.pi / 2 * note.upright for note in notes],
        # browser/behaviours/lettering.js sets the offsets from the lift, so that no note is cut by the frame.
        "lift": [note.lift for note in notes],
        "x_offset": [note.lift * note.upright for note in notes],
        "y_offset": [-note.lift * (not note.upright) for note in notes],
    }
