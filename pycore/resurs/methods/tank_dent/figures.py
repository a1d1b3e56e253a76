"""The map of the shell, and the charts of one dent's k and life."""

import math
from typing import Literal

import numpy as np

from resurs.core.charts import Area, Axis, Chart, Layer, Line, Marker, Note, Ovals, Points, Tone
from resurs.mechanics import dent
from resurs.mechanics.dent_chart import chart_factor
from resurs.methods.tank_dent.life import VERDICTS, Lives
from resurs.words.text import _, joined
from resurs.words.units import Quantity

Anchor = Literal["left", "center", "right"]
_MARKS: tuple[tuple[Tone, Marker], ...] = (
    ("ok", "circle"),
    ("warning", "triangle"),
    ("accent", "diamond"),
    ("muted", "square"),
    ("fail", "cross"),
)
_MAX_MARKS = 500  # of one verdict; more would hide the outlines


def shell_map(lives: Lives, row: int) -> Chart:
    survey, values = lives.survey, lives.survey.values
    around, top = survey.circumference / 1000, values["tank_height_m"]
    # A dent with no position has no true place, so such dents are spread evenly.
    spread = (np.cumsum(~survey.placed) - 0.5) / max(1, (~survey.placed).sum()) * around
    x, y = np.where(survey.placed, survey.position / 1000, spread), survey.middle / 1000
    width, height = survey.width / 1000, survey.height / 1000
    low, high = lives.service.lowest, lives.service.highest
    layers: list[Layer] = [Area([0, around, around, 0], [low, low, high, high], _("Range of fill"), opacity=0.08)]
    layers += [Line([0, around], [seam / 1000] * 2, None, "muted", "dotted", 0.6) for seam in survey.wall.tops[:-1]]
    for verdict, (tone, marker) in enumerate(_MARKS):
        rows = np.flatnonzero(lives.verdicts == verdict)
        if not len(rows):
            continue
        left, right = rows[x[rows] < width[rows] / 2], rows[x[rows] > around - width[rows] / 2]
        drawn = np.concatenate([rows, left, right])
        centres = np.concatenate([x[rows], x[left] + around, x[right] - around])
        layers.append(
            Ovals(centres, y[drawn], None, tone, width=width[drawn], height=height[drawn], tilt=survey.tilt[drawn])
        )
        marked = rows if len(rows) <= _MAX_MARKS else rows[:0]
        layers.append(Points(x[marked], y[marked], VERDICTS[verdict].label, tone, marker, 5))
    side: Anchor = "left" if x[row] < 0.15 * around else "right" if x[row] > 0.85 * around else "center"
    layers += [
        Points([x[row]], [y[row]], _("Selected"), "ink", "ring", 26),
        Note(x[row], y[row], survey.ids[row][:20], anchor=side, lift=21 if y[row] < 0.7 * top else -21, backed=True),
    ]
    caption = _("The whole circumference. The two axes have different scales.")
    if not survey.placed.all():
        caption = joined([caption, _("Dents with no position are spread evenly along the circumference.")])
    return Chart(
        "map",
        _("The unrolled shell"),
        Axis(_("Position"), "m", start=0, end=around),
        Axis(_("Elevation"), "m", start=0, end=top),
        layers,
        caption,
        wide=True,
        hint=_("Tap a dent, or a row of the table, to select it."),
        height=280,
        pick=lambda at_x, at_y: int(np.hypot(x - at_x, y - at_y).argmin()),
    )


def against_formula(lives: Lives, row: int) -> Chart | None:
    """None for a dent that neither the chart nor the formula reaches at any width."""
    survey = lives.survey
    depth, height, thickness = survey.depth[row], survey.height[row], survey.thickness[row]
    own = survey.width[row] / height
    ratio = np.geomspace(min(0.3, own), max(3.0, own), 120)
    by_chart = chart_factor(depth, height, ratio * height, thickness, survey.radius)
    by_formula = dent.concentration_factor(depth, height, ratio * height, thickness)
    curves = (
        Line(ratio, by_chart, _("Universal chart")),
        Line(ratio, by_formula, _("The published formula"), "muted", "dashed"),
    )
    layers: list[Layer] = [curve for curve in curves if not np.isnan(curve.y).all()]
    if not layers:
        return None
    if lives.judged[row]:
        layers.append(
            Points([own], [lives.k.high[row]], _("Dent {name}", name=survey.ids[row]), "second", "diamond", 11)
        )
    caption = _(
        "A lone ellipse with a sharp rim in this tank: {depth} deep and {height} high, in a wall of {wall}.",
        depth=Quantity(depth, "mm"),
        height=Quantity(height, "mm", 4),
        wall=Quantity(thickness, "mm"),
    )
    x, y = Axis(_("Width over height"), start=0), Axis(_("Factor k"), start=0)
    return Chart("k", _("The chart and the formula"), x, y, layers, caption)


def fatigue_curve(lives: Lives, row: int) -> Chart:
    service, name = lives.service, _("Dent {name}", name=lives.survey.ids[row])
    stress, allowed = service.share * lives.range[row], lives.cycles[row]
    finite = math.isfinite(allowed) and allowed > 0
    cycles = np.geomspace(min(100, allowed / 2) if finite else 100, max(1e6, 2 * allowed) if finite else 1e6, 80)
    layers: list[Layer] = [Line(cycles, service.curve.allowed_stress(cycles), _("Allowed, with the safety factors"))]
    years = service.years_done + (lives.wanted or 0) or 1.0
    if service.logged:
        ranges = lives.logged_ranges(row)
        order = np.argsort(-ranges)
        reached = years * np.cumsum(service.per_year[order])
        drawn = np.unique(np.geomspace(1, len(order), 200).round().astype(int) - 1)
        label = _("Dent {name}, over {years}", name=lives.survey.ids[row], years=Quantity(years, "years"))
        layers.append(Line(reached[drawn], service.share * ranges[order[drawn]], label, "second", "dashed"))
    elif finite:
        layers.append(Points([allowed], [stress], name, "second", "diamond", 11))
    else:
        layers.append(Line(cycles[[0, -1]], [stress] * 2, name, "second", "dashed"))
    top = max(float(service.curve.allowed_stress(cycles[0])), stress)
    if lives.wanted and not service.logged:
        layers.append(Line([years * service.per_year[0]] * 2, [0, top], _("Cycles needed"), "ink", "dotted", 1.2))
    caption = _(
        "The dashed line counts the cycles that reach each stress. The life is by Miner's sum over all of them."
    )
    x, y = Axis(_("Cycles"), log=True), Axis(_("Stress"), "mpa", start=0)
    return Chart("life", _("Fatigue curve"), x, y, layers, caption if service.logged else None)
