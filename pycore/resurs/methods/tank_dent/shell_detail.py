"""What the shell model adds to one dent's detail: its step of the working, and the stress on both surfaces."""

import numpy as np

from resurs.core.charts import Axis, Chart, Layer, Line, Points, Raster
from resurs.core.result import Result
from resurs.mechanics.shell.shapes import MeasuredGrid
from resurs.methods.tank_dent.concentration import Shell
from resurs.methods.tank_dent.life import Lives
from resurs.words.text import _, formula, joined
from resurs.words.units import Quantity, figure


def describe_shell(result: Result, lives: Lives, row: int) -> None:
    k, survey = lives.k, lives.survey
    shell = k.shells[row]
    notes = [
        _("Shell finite elements with large deflections.") if k.nonlinear else _("Linear shell finite elements."),
        _("Unknowns: {n}.", n=shell.result.unknowns),
        _("The two meshes differ by {error}.", error=Quantity(100 * k.error[row], "percent", 2)),
    ]
    if len(shell.group) > 1:
        names = ", ".join(survey.ids[other] for other in shell.group)
        notes.append(_("These dents were solved together: {names}.", names=names))
    if isinstance(shell.shape, MeasuredGrid):
        length, change = Quantity(shell.shape.smoothing_length, "mm"), Quantity(shell.shape.residual, "mm", 2)
        notes.append(
            _("The grid was smoothed over {length}, which moved it by {change} r.m.s.", length=length, change=change)
        )
    elif survey.irregular[row]:
        notes.append(_("It is modelled as a tilted ellipse of its least size, inscribed in its width and height."))
    result.check("shell", "info", joined(notes))
    if not np.isnan(k.paper.k[row]):
        both = {"shell": Quantity(shell.k[-1]), "formula": Quantity(k.paper.k[row])}
        result.check("formula", "info", _("Finite elements give k = {shell}, and the formula {formula}.", **both))
    line = formula("k = max(σ_(eq))/(pD/(2t)) = {k}", k=figure(shell.k[-1]))
    result.step(_("Stress concentration at dent {name}", name=survey.ids[row]), line, note=joined(notes))
    hoop = float(survey.hoop_stress(survey.service.highest, row))
    result.charts += [_surface(shell, side, hoop) for side in ("outer", "inner")]


def _surface(shell: Shell, side: str, hoop: float) -> Chart:
    solved = shell.result
    left, right, bottom, top = solved.window
    scale, unit, label = (hoop, "mpa", _("Von Mises stress")) if hoop else (1.0, "", _("Stress over hoop stress"))
    values = scale * getattr(solved, side)
    layers: list[Layer] = [Raster(values, (left, right), (bottom, top), label, unit, top=scale * solved.k[-1].max())]
    circle = np.linspace(0, 2 * np.pi, 73)
    for dent in shell.shape if isinstance(shell.shape, tuple) else ():
        rim = (dent.width * np.cos(circle) + 1j * dent.height * np.sin(circle)) / 2 * np.exp(1j * dent.tilt)
        layers.append(Line(dent.x + rim.real, dent.y + rim.imag, None, "muted", "dotted", 1))
    peak_x, peak_y, peak_side = solved.peaks[shell.index]
    if peak_side == side:
        peak = Quantity(scale * shell.k[-1], unit)
        layers.append(Points([peak_x], [peak_y], _("Peak, {stress}", stress=peak), "accent", "ring", 14))
    x, y = Axis(_("Round the tank"), "mm", start=left, end=right), Axis(_("Upward"), "mm", start=bottom, end=top)
    title = _("Outer surface at the highest fill") if side == "outer" else _("Inner surface at the highest fill")
    return Chart(side, title, x, y, layers, to_scale=True)
