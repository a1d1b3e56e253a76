"""`make docs` draws each method's worked job in docs/pictures: the product's own sketch beside one of its charts."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

import resurs
from resurs.cases.case import Case
from resurs.core.charts import Chart, Series
from resurs.display import legend, palette, svg
from resurs.display.layout import MARGINS
from resurs.display.markup import Markup, h
from resurs.display.sketches import sketch
from resurs.display.sketches.drawing import WIDTH as SKETCH_WIDTH
from resurs.display.style import style_sheets
from resurs.methods import find_method
from resurs_app.state.draft import Draft

_CHART_WIDTH, _PADDING, _TITLE_HEIGHT, _LEGEND_LINE = 460, 12, 30, 18


class Job(NamedTuple):
    example: str
    chart: str


JOBS = {
    "hardened-shaft": Job("peened", "section"),
    "tank-dent": Job("survey", "life"),
    "pipe-crack": Job("trunk", "diagram"),
    "hardening-factor": Job("shaft", "origin"),
    "variable-load": Job("programme", "steps"),
    "sn-curve": Job("knee", "sn-curve"),
    "staircase": Job("finished", "probability"),
    "spindle-preload": Job("three-taps", "calibration"),
}


@cache
def solved(method: str) -> resurs.Result:
    return resurs.run(resurs.example(method, JOBS[method].example))


def picture(method: str) -> str:
    """An SVG file that needs no other. It has its own white ground, so it is as legible on a dark page."""
    chart = _chart(method)
    part, part_height = _placed(_sketch(method), _PADDING, _TITLE_HEIGHT)
    plot_left = SKETCH_WIDTH + 3 * _PADDING
    plot, plot_height = _placed(svg.drawing(chart, _CHART_WIDTH), plot_left, _TITLE_HEIGHT)
    entries = [layer for layer in chart.layers if isinstance(layer, Series) and layer.label]
    legend_height = _LEGEND_LINE * len(entries)
    bottom = _TITLE_HEIGHT + max(plot_height, part_height + legend_height)
    width, height = plot_left + _CHART_WIDTH + _PADDING, bottom + _PADDING
    content = h(
        "svg",
        h("style", Markup(_sketch_styles())),
        h("rect", x=0.5, y=0.5, width=width - 1, height=height - 1, rx=8, fill="var(--surface)", stroke="var(--line)"),
        _title(find_method(method).title, 2 * _PADDING),
        part,
        _title(chart.title, plot_left + MARGINS[0]),
        plot,
        (_legend_entry(series, bottom - legend_height + _LEGEND_LINE * row) for row, series in enumerate(entries)),
        xmlns="http://www.w3.org/2000/svg",
        width=width,
        height=height,
        viewBox=f"0 0 {width} {height}",
        font_family="Inter, Arial, sans-serif",
        font_size=12,
        fill="var(--ink)",
    )
    return re.sub(r"var\(--(\w+)\)", lambda colour: palette.LIGHT[colour[1]], content) + "\n"


def _chart(method: str) -> Chart:
    """One of the result's own charts, or of those of its worst row."""
    result = solved(method)
    of_worst_row = result.detail(result.focus).charts if result.detail else []
    return next(chart for chart in (*result.charts, *of_worst_row) if chart.id == JOBS[method].chart)


def _sketch(method: str) -> Markup:
    case = Case.from_dict(resurs.example(method, JOBS[method].example))
    return sketch(method, Draft(case).settings())


def _placed(drawing: Markup, left: int, top: int) -> tuple[Markup, int]:
    """A drawing at its natural size with its corner at this point, and its height."""
    width, height = re.findall(r'viewBox="0 0 ([\d.]+) ([\d.]+)"', drawing)[0]
    place = f'<svg x="{left}" y="{top}" width="{width}" height="{height}"'
    return Markup(drawing.replace("<svg", place, 1)), round(float(height))


def _sketch_styles() -> str:
    """The page's rules for a sketch, without those that size it to the page."""
    rules = "".join(re.findall(r"^\.sketch .*", style_sheets("results"), re.MULTILINE))
    return re.sub(r" (display|width|max-height): [^;]+;", "", rules)


def _title(words: object, left: int) -> Markup:
    return h("text", str(words), x=left, y=_TITLE_HEIGHT - 6, font_size=14, font_weight=600)


def _legend_entry(series: Series, top: int) -> Markup:
    """It stands in the room under the sketch, against the chart."""
    words = h("text", str(series.label), x=-8, y=11, text_anchor="end")
    return h("g", words, legend.sample(series), transform=f"translate({SKETCH_WIDTH - _PADDING} {top})")


if __name__ == "__main__":
    Path("docs/pictures").mkdir(exist_ok=True)
    for id in JOBS:
        Path(f"docs/pictures/{id}.svg").write_text(picture(id), encoding="utf-8", newline="\n")
