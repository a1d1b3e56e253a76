"""What a case leaves unstated is tried at its usual value, and warned of only where that would matter."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from resurs.core.result import Result
from resurs.mechanics.crack_quadrature import screen
from resurs.mechanics.cracked_pipe import HOURS_A_YEAR, CrackedPipe, Normal
from resurs.methods.pipe_crack.judging import Judged
from resurs.methods.pipe_crack.model import TOLERANCE_IN_STDS, Crack, Line
from resurs.methods.pipe_crack.spans import figure_of
from resurs.words.text import Text, _, formula, joined
from resurs.words.units import Quantity

_SHUTDOWNS_A_YEAR = 4
_SURGE = 1.1  # pipeline codes let a surge pass the working limit by a tenth
_LENGTH_TOLERANCE_MM = 10.0
_SCATTER = {"toughness": 0.1, "yield_strength": 0.035, "wall": 0.02}
_SCATTER_LABELS = {"toughness": _("toughness"), "yield_strength": _("yield strength"), "wall": _("wall")}
_MATERIAL = 2 / 3  # of the life


class Trial(NamedTuple):
    """A pipe with something at its usual value. `supposing` opens a sentence on its life."""

    id: str
    pipe: CrackedPipe
    supposing: Text
    advice: Text


class Tried(NamedTuple):
    trial: Trial
    hours: float
    matters: bool
    crack: str | None = None  # its name, in a list


def tried(line: Line, crack: Judged, *others: Trial) -> Iterator[Tried]:
    """Nothing is tried on a crack that has no life left."""
    if not crack.life.hours:
        return
    wanted = line.required or HOURS_A_YEAR
    for trial in (*_shutdowns(line, crack), *_surge(line, crack), *_scatter(line, crack.pipe), *others):
        hours = min(screen(trial.pipe, line.reliability).life.hours, crack.life.hours)
        if math.isinf(hours):
            continue
        shortened = hours < _MATERIAL * crack.life.hours
        yield Tried(trial, hours, shortened or hours < wanted <= crack.life.hours)


def report(result: Result, findings: Iterable[Tried]) -> None:
    """Of each kind of trial the one that matters most: a warning, or else a note."""
    worst: dict[str, Tried] = {}
    for found in sorted(findings, key=lambda found: (not found.matters, found.hours)):
        worst.setdefault(found.trial.id, found)
    for id, found in worst.items():
        outcome = (
            _("the life would be {life}", life=figure_of(found.hours)) if found.hours else _("no life would be left")
        )
        sentence = formula("{supposing}, {outcome}.", supposing=found.trial.supposing, outcome=outcome)
        if found.crack is not None:
            sentence = _("{supposing}, {outcome} (crack {name}).", **sentence.arguments, name=found.crack)
        result.weigh(id, found.matters, joined([sentence, found.trial.advice]), sentence)


def joined_with(line: Line, crack: Crack, other: Crack) -> Trial:
    """Two cracks end to end, as they may be where nothing shows that they are apart."""
    one = crack._replace(depth=max(crack.depth, other.depth), half_length=crack.half_length + other.half_length)
    return Trial(
        "distances",
        line.pipe(one),
        _("If two cracks with no distance lie end to end"),
        _("Give each crack's distance along the line, to show that they are apart."),
    )


def _shutdowns(line: Line, crack: Judged) -> Iterator[Trial]:
    if line.values["shutdowns_per_year"] is None and not line.load.logged_shutdowns:
        yield Trial(
            "shutdowns",
            replace(crack.pipe, pressure=line.load.with_shutdowns(crack.pipe.pressure, _SHUTDOWNS_A_YEAR)),
            _("With four shutdowns a year"),
            _("The case has none. Give their number, or 0 if the line never stops."),
        )


def _surge(line: Line, crack: Judged) -> Iterator[Trial]:
    if line.load.peak_source.key != "limit":
        highest = _SURGE * crack.peak
        yield Trial(
            "surge",
            replace(crack.pipe, pressure=replace(crack.pipe.pressure, highest=highest)),
            _("With a surge of 10 %, to {pressure}", pressure=Quantity(highest, "mpa")),
            _("Give the highest pressure that the line's protection allows."),
        )


def _scatter(line: Line, pipe: CrackedPipe) -> Iterator[Trial]:
    values, changes, names = line.values, {}, []
    for name, cov in _SCATTER.items():
        if values[f"{name}_cov"] is None and (variable := getattr(pipe, name)):
            changes[name] = Normal(variable.mean, cov)
            names.append(formula("{name} {cov}", name=_SCATTER_LABELS[name], cov=Quantity(cov)))
    if values["half_length_cov"] is None and values["length_tolerance_mm"] is None:
        half_length = pipe.half_length.mean
        cov = min(_LENGTH_TOLERANCE_MM / TOLERANCE_IN_STDS / (2 * half_length), 0.3)
        changes["half_length"] = Normal(half_length, cov)
        names.append(_("length ±{tolerance}", tolerance=Quantity(_LENGTH_TOLERANCE_MM, "mm")))
    if changes:
        yield Trial(
            "usual-scatter",
            replace(pipe, **changes),  # type: ignore[arg-type]
            _("With the usual scatter ({values})", values=joined(names, "; ")),
            _("The case takes these as exact. Give their scatter, or 0 for a value that is already a lower bound."),
        )
