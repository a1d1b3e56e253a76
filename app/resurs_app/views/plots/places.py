"""Where a chart goes in the dashboard's HTML. Nothing here needs Bokeh."""

from resurs.core.charts import Band, Chart
from resurs.display import svg
from resurs.display.legend import height_style
from resurs.display.markup import Markup, fragment, h
from resurs.words.units import UNITS, shown_scale


def plot_name(chart: Chart) -> str:
    """Charts of one name share a plot, so it tells all that a plot cannot change once it is built."""
    fixed = chart.x.log, chart.y.log, chart.x.ticks is None, chart.y.ticks is None
    return f"{chart.id}-{''.join(str(int(flag)) for flag in fixed)}"


def stand_in(chart: Chart) -> Markup:
    """A drawing as large as the plot, for as long as Bokeh is not there."""
    return h("div", svg.drawing(chart, 800 if chart.wide else 390), cls="plot", style=height_style(chart))


def place(chart: Chart) -> Markup:
    """The element in which browser/plots.js mounts the chart's plot."""
    guide = chart.guide and {
        **{name: getattr(chart.guide, name) for name in ("frame", "upper", "lower")},
        "readings": [(*where, str(words)) for *where, words in chart.guide.readings],
    }
    holder = h(
        "div",
        cls="plot",
        data_plot=plot_name(chart),
        data_tap=chart.pick and chart.id,
        data_drag=guide and chart.id,
        data_guide=guide,
        data_band=chart.band and _band(chart, chart.band),
        data_to_scale=chart.to_scale,
        style=height_style(chart),
        role="img",
        aria_label=chart.title,
    )
    # A canvas prints coarsely and in the screen's colours, so a nomogram carries a drawing for paper.
    return fragment(holder, guide and h("div", svg.drawing(chart, 680), cls="for-print"))


def _band(chart: Chart, band: Band) -> dict[str, object]:
    scale = shown_scale(UNITS[chart.x.unit])
    ends, limits = ([float(end * scale) for end in pair] for pair in (band.ends, band.limits))
    return {"chart": chart.id, "ends": ends, "limits": limits}
