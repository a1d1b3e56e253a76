"""The universal chart as a nomogram: the sheet for one dent's H/√(Rt), in ink, with the survey's dents on it."""

import math
from collections.abc import Mapping

import numpy as np

from resurs.core.charts import Axis, Chart, Guide, Layer, Line, Note, Points, Reading, Trace
from resurs.mechanics.arrays import Array
from resurs.mechanics.dent_chart import chart_factor, universal_factor, variables
from resurs.methods.tank_dent.life import Lives
from resurs.methods.tank_dent.survey import Survey
from resurs.words.text import _, formula
from resurs.words.units import Quantity

_RATIOS = (0.25, 0.5, 0.75, 1, 1.5, 2, 3)
_DEPTH, _FACTOR = formula("δ/t = "), formula("k = ")
_MAX_POINTS = 2000
_LABEL_ROOM, _LABEL_PITCH = 0.2, 0.04  # as shares of the curves' length, and of the chart's height


def nomogram(lives: Lives, row: int) -> Chart | None:
    """None for a dent that is not a plain ellipse on the chart."""
    survey, k = lives.survey, lives.k.chart
    if np.isnan(k[row]):
        return None
    depths, heights, widths = variables(survey.depth, survey.height, survey.width, survey.thickness, survey.radius)
    depth, height, width = float(depths[row]), heights[row], widths[row]
    others = np.flatnonzero(~np.isnan(k))[:_MAX_POINTS]
    right = _deepest_shown(survey, row, float(np.ceil(1.2 * max(depths[others].max(), depth, 1))))
    across = np.linspace(0, right, 60)
    own = universal_factor(across, height, width)
    family = {ratio: universal_factor(across, height, ratio * height) for ratio in _RATIOS}
    family = {ratio: curve for ratio, curve in family.items() if not np.isnan(curve).any()}
    top = 1.12 * max(k[others].max(), *(curve.max() for curve in (own, *family.values())))
    others = others[depths[others] <= right]

    layers: list[Layer] = [Line(across, curve, None, "ink", width=1.1) for curve in family.values()]
    layers += _labels(family, right, top)
    layers += [
        Line(across, own, _("Dent {name}, at any depth", name=survey.ids[row]), "second", "dashed", 1.8),
        Points(depths[others], k[others], _("The survey's dents, each alone"), "third", size=7),
        Trace([depth, depth, 0], [0, k[row], k[row]], _("Reading path"), width=2.4),
        Reading(depth, 0, formula(" {s}{x}", s=_DEPTH, x=Quantity(depth)), "accent", lift=11, backed=True),
        Reading(0, k[row], formula(" {s}{x}", s=_FACTOR, x=Quantity(k[row])), "accent", lift=11, backed=True),
    ]
    guide = Guide(
        frame=(0, 0),
        upper=(across.round(4).tolist(), own.round(4).tolist()),
        lower=None,
        readings=((0, "x", 1, _DEPTH), (2, "y", 1, _FACTOR)),
        inputs=lambda x, y: _with_depth(survey, row, math.floor(10 * x * survey.thickness[row]) / 10),
    )
    caption = _(
        "The curves are for H/√(Rt) = {height}, as at dent {name}, and hold for any tank. "
        "Each other dent is plotted at the k of its own H/√(Rt).",
        height=Quantity(height),
        name=survey.ids[row],
    )
    x = Axis(_("Depth over wall, δ/t"), start=0, end=right * (1 + _LABEL_ROOM))
    y = Axis(_("Factor k"), start=0, end=top)
    hint = _("Tap or drag to set the depth of dent {name}.", name=survey.ids[row])
    return Chart("nomogram", _("Universal chart"), x, y, layers, caption, wide=True, hint=hint, height=420, guide=guide)


def _deepest_shown(survey: Survey, row: int, wanted: float) -> float:
    """The δ/t up to `wanted` at which this dent stays on the chart, so that a drag never takes it off."""
    thickness, tried = survey.thickness[row], np.linspace(0, wanted, 101)
    k = chart_factor(tried * thickness, survey.height[row], survey.width[row], thickness, survey.radius)
    return float(max(tried[~np.isnan(k)].max(), survey.depth[row] / thickness, tried[1]))


def _labels(family: dict[float, Array], right: float, top: float) -> list[Layer]:
    """Each curve's B/H in the margin past its end, moved down where it would cover the one above, with a leader."""
    margin = right * (1 + _LABEL_ROOM / 4)
    ends = sorted(((float(curve[-1]), ratio) for ratio, curve in family.items()), reverse=True)
    level = 0.96 * top
    layers: list[Layer] = [Note(margin, level, formula(" B/H"), "muted")]
    for end, ratio in ends:
        level = min(end, level - _LABEL_PITCH * top)
        layers.append(Line([right, margin], [end, level], None, "muted", width=0.7))
        layers.append(Note(margin, level, formula(" {ratio}", ratio=Quantity(ratio))))
    return layers


def _with_depth(survey: Survey, row: int, depth: float) -> Mapping[str, object]:
    """The table of dents as it was given, but for one depth."""
    columns = {name: np.asarray(cells).tolist() for name, cells in survey.values["dents"].items()}
    columns["depth_mm"][row] = depth
    rows = (zip(columns, cells, strict=True) for cells in zip(*columns.values(), strict=True))
    return {"dents": [{name: cell for name, cell in cells if cell != "" and cell == cell} for cells in rows]}
