"""The order of the work: one crack's life and then the studies round it, or the cracks of a list in turn."""

import time
from collections.abc import Generator, Iterator
from dataclasses import replace

from resurs.core.inputs import Values
from resurs.core.method import Progress, Work
from resurs.core.result import Column, Result, Sheet, Term
from resurs.mechanics.crack_quadrature import solve
from resurs.mechanics.stepping import Outcome, relay
from resurs.methods.pipe_crack import detail, figures, unstated, verdict
from resurs.methods.pipe_crack.dig_list import line_result
from resurs.methods.pipe_crack.judging import judge
from resurs.methods.pipe_crack.listing import Listing, Standing
from resurs.methods.pipe_crack.model import Line
from resurs.methods.pipe_crack.studies import MEANS, SWINGS, Search, Study
from resurs.words.text import Text, _
from resurs.words.units import HOUR, MM, MPA, PERCENT

_PAUSE_S = 0.1
_FIRST_PARTIAL_S = 3.0
_SHORTEST_STRETCH_S, _LONGEST_STRETCH_S = 0.3, 3.0
_WORK_OVER_DRAWING = 8


def assess(values: Values) -> Work:
    line = Line(values)
    return _one_crack(line) if values["defects"] == "one" else _list_of_cracks(Listing(line))


def _one_crack(line: Line) -> Work:
    crack = line.one_crack()
    pipe = line.pipe(crack)
    solved = solve(pipe, line.reliability)
    sampled = line.values["solver"] == "monte-carlo"
    message = _("Following each pipe of the sample…") if sampled else _("Stepping through time…")
    judged = yield from _reported(judge(line, pipe, crack.site, solved), message)
    result = verdict.one_crack(line, judged)
    unstated.report(result, unstated.tried(line, judged))
    detail.describe(result, line, judged)
    if not pipe.pace:
        return result
    message = _("The life is found. Comparing other cracks and pressures…")
    yield Progress(0.0, message, result)
    # The page keeps the partial result, so the studies add to copies of its lists.
    whole = replace(
        result, entries=[*result.entries], checks=[*result.checks], sheets=[*result.sheets], charts=[*result.charts]
    )
    studies = _studies(whole, Study(line, pipe, solved), solved.life.hours, line.required)
    return (yield from _reported(studies, message))


def _list_of_cracks(listing: Listing) -> Work:
    """The page redraws at each pause, so a stretch of work lasts several times as long as the last pause took."""
    count = len(listing.cracks)
    start = reported = time.monotonic()
    next_partial, stretch = _FIRST_PARTIAL_S, _SHORTEST_STRETCH_S
    for share in listing.solve():
        if time.monotonic() - reported < stretch:
            continue
        partial, elapsed = None, time.monotonic() - start
        if listing.solved and elapsed > next_partial:
            partial, next_partial = line_result(Standing(listing)), 3 * elapsed
        message = _("Solving the cracks: {done} of {count}", done=int(share * count), count=count)
        paused = time.monotonic()
        yield Progress(share, message, partial)
        reported = time.monotonic()
        stretch = min(max(_WORK_OVER_DRAWING * (reported - paused), _SHORTEST_STRETCH_S), _LONGEST_STRETCH_S)
    return line_result(Standing(listing))


def _reported(steps: Generator[float, None, Outcome], message: Text) -> Generator[Progress, None, Outcome]:
    """Pass on the share done about ten times a second."""
    since = time.monotonic()
    while True:
        try:
            fraction = next(steps)
        except StopIteration as done:
            return done.value
        if time.monotonic() - since > _PAUSE_S:
            yield Progress(fraction, message)
            since = time.monotonic()


def _studies(result: Result, study: Study, hours: float, required: float | None) -> Generator[float, None, Result]:
    share = 0.3 if required else 1.0
    if hours:
        for _found in _scatter(result, study, hours):
            yield 0.1 * share
    regimes = [(mean, swing) for mean in MEANS for swing in SWINGS]
    mean_pressure, lives = study.pipe.pressure.mean, dict[float, list[float]]()
    for done, (mean, swing) in enumerate(regimes):
        lives.setdefault(mean * mean_pressure, []).append(study.regime(mean, swing))
        yield share * (0.2 + 0.8 * done / len(regimes))
    if any(map(any, lives.values())):
        result.charts.append(figures.regimes(SWINGS, lives, required))
    columns = (
        Column("pressure_mpa", _("Mean pressure"), [mean * mean_pressure for mean, _swing in regimes], unit=MPA),
        Column("swing_percent", _("Pressure swing"), [100 * swing for _mean, swing in regimes], unit=PERCENT),
        Column("life_h", _("Life"), [life for row in lives.values() for life in row], unit=HOUR, safe="down"),
    )
    result.sheets.append(Sheet("regimes", _("Life against pressure regime"), columns))
    if required:
        yield from _allowed(result, study, required)
    return result


def _scatter(result: Result, study: Study, hours: float) -> Iterator[None]:
    gains = []
    for name, label, life in study.without_scatter():
        gains.append((100 * (life / hours - 1), name, label))
        yield None
    if gains:
        gains.sort(key=lambda gain: -gain[0])
        result.add("main_scatter", Term(*gains[0][1:]), _("Scatter that matters most"))
        result.charts.append(figures.scatter([(label, gain) for gain, _name, label in gains]))


def _searched(search: Search, fraction: float) -> Generator[float, None, float | None]:
    return relay(search, lambda _trial: fraction)


def _allowed(result: Result, study: Study, required: float) -> Generator[float, None, None]:
    pipe, lengths = study.pipe, study.half_lengths()
    swing = yield from _searched(study.allowed_swing(required), 0.35)
    depths: list[float | None] = []
    for done, length in enumerate(lengths):
        search = study.allowed_depth(length, required, (depths and depths[-1]) or pipe.depth.mean)
        depths.append((yield from _searched(search, 0.4 + 0.6 * done / len(lengths))))
    depth = depths[lengths.index(pipe.half_length.mean)]
    result.add("allowed_depth_mm", depth, _("Allowed depth at this length"), unit=MM, safe="down")
    result.add(
        "allowed_swing_percent",
        swing and 100 * swing,
        _("Allowed pressure swing against the present one"),
        unit=PERCENT,
        safe="down",
    )
    if depth:
        shown = result.shown("allowed_depth_mm")
        message = _("At this length the required life allows a depth of {depth}.", depth=shown)
    else:
        message = _("At this length even a very shallow crack does not last the required life.")
    result.check("allowed-depth", "info", message)
    if swing:
        message = _(
            "This crack lasts the required life with pressure swings of up to {share} of the present ones.",
            share=result.shown("allowed_swing_percent"),
        )
    else:
        message = _("Smaller pressure swings alone do not give this crack the required life.")
    result.check("allowed-swing", "info", message)
    result.charts.append(figures.allowed(pipe, lengths, depths, required))
    columns = (
        Column("half_length_mm", _("Crack half-length"), lengths, unit=MM),
        Column("depth_mm", _("Allowed depth"), depths, unit=MM, safe="down"),
    )
    result.sheets.append(Sheet("allowed_sizes", _("Allowed crack sizes"), columns))
