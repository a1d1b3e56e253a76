"""The working of pipe-crack, with the numbers of the pipe whose inputs are all at their means."""

import math

import numpy as np

from resurs.core.result import Result
from resurs.mechanics import surface_crack as crack
from resurs.mechanics.cracked_pipe import CrackedPipe
from resurs.methods.pipe_crack.form import LAWS
from resurs.methods.pipe_crack.judging import Judged
from resurs.methods.pipe_crack.model import TOLERANCE_IN_STDS, Line
from resurs.words.text import Text, _, formula
from resurs.words.units import METRE, MM, MPA, MPA_SQRT_M, figure


def _line(template: str, **numbers: object) -> Text:
    return formula(template, **{name: figure(np.asarray(number).item()) for name, number in numbers.items()})


def write(result: Result, line: Line, judged: Judged) -> None:
    pipe = judged.pipe
    _sizing(result, line, pipe)
    _steel(result, line, pipe)
    intensity = _intensity(result, pipe)
    _growth(result, pipe, intensity)
    _peak(result, pipe, judged.peak)
    _limits(result, pipe, judged.peak, max(intensity))
    _life(result, line, judged)


def _sizing(result: Result, line: Line, pipe: CrackedPipe) -> None:
    lines = [
        _line(f"s_({symbol}) = {{tolerance}}/{{z}} = {{s}}", tolerance=tolerance, z=TOLERANCE_IN_STDS, s=std)
        for symbol, tolerance, std in (
            ("a", line.values["depth_tolerance_mm"], pipe.depth.mean * pipe.depth.cov),
            ("2c", line.values["length_tolerance_mm"], 2 * pipe.half_length.mean * pipe.half_length.cov),
        )
        if tolerance
    ]
    if lines:
        note = _("Standard deviations, from tolerances that hold 80 % of the errors.")
        result.step(_("Error of sizing"), *lines, note=note)


def _steel(result: Result, line: Line, pipe: CrackedPipe) -> None:
    if energy := line.values["charpy_energy_j"]:
        result.add("toughness_mpa_sqrt_m", pipe.toughness.mean, _("Fracture toughness"), "K_(c)", unit=MPA_SQRT_M)
        result.step(
            _("Toughness from the Charpy energy"),
            formula("K_(1) = (12·√(KV) − 20)·(25/t)^(0.25) + 20"),
            formula("K_(2) = 0.54·KV + 55"),
            _line("KV = {e}", e=energy),
            _line("K_(c) = min(K_(1); K_(2)) = {k}", k=pipe.toughness.mean),
            note=_("A lower bound. Any scatter of the toughness is taken about it."),
        )
    if name := line.values["growth_law"]:
        result.add("paris_c", pipe.paris_c, _("Paris coefficient"), "C")
        result.add("paris_m", pipe.paris_m, _("Paris exponent"), "m", unit=METRE)
        result.add("paris_c_cov", pipe.paris_c_cov, _("Scatter of the Paris coefficient"), digits=2)
        lines = _line("C = {c}", c=pipe.paris_c), _line("m = {m}", m=pipe.paris_m)
        result.step(_("Growth law"), *lines, _line("s_(C)/C = {v}", v=pipe.paris_c_cov), note=LAWS[name])


def _intensity(result: Result, pipe: CrackedPipe) -> list[float]:
    """Returns K for 1 MPa at the two points."""
    place = pipe.place
    d, t, a, c = (variable.mean for variable in pipe.geometry)
    stress, k = crack.opening_stress(place, d, t), crack.stress_intensity(place, d, t, a, c)
    faces, halves = " + 1" * place.inner, 2 if place.axial else 4
    template = f"σ/p = (D − t)/({halves}·t){faces} = ({{d}} − {{t}})/({halves}·{{t}}){faces} = {{s}}"
    result.step(_("Stress across the crack"), _line(template, d=d, t=t, s=stress))

    plate, q = crack.boundary_factors(a / c, a / t), crack.shape_factor(a / c)
    curved = k / crack.plate_intensity(place, d, t, a, c)
    template = " = (σ/p)·√(π·a/Q)·F·Y = {s}·√(π·{a}/{q})·{f}·{y} = {k}"
    lines = (
        _line(name + template, s=stress, a=a / 1000, q=q, f=plate[i], y=curved[i], k=k[i])
        for i, name in enumerate(("k_(a)", "k_(c)"))
    )
    note = _(
        "For 1 MPa, at the deepest point and at the surface, with a in metres. F and Q are Newman and Raju's for a "
        "plate. Y is fitted to API 579's tables for an axial crack in a cylinder."
    )
    result.step(_("Stress intensity today"), *lines, note=note)
    return k.tolist()


def _growth(result: Result, pipe: CrackedPipe, intensity: list[float]) -> None:
    swing = pipe.pressure.rainflow_swing(pipe.paris_m)
    lines = [_line("W = Σ(n·Δp^(m)) = {w}", w=swing)]
    for size, k in zip("ac", intensity, strict=True):
        template = f"d{size}/dτ = 1000·C·W·k_({size})^(m) = 1000·{{c}}·{{w}}·{{k}}^({{m}}) = {{rate}}"
        rate = 1000 * pipe.paris_c * swing * k**pipe.paris_m
        lines.append(_line(template, c=pipe.paris_c, w=swing, k=k, m=pipe.paris_m, rate=rate))
    note = _("W is summed over the rainflow cycles of an hour. Growth is in millimetres per hour.")
    result.step(_("Growth today"), *lines, note=note)


def _peak(result: Result, pipe: CrackedPipe, peak: float) -> None:
    pressure = pipe.pressure
    if pressure.has_random_peak:
        result.step(
            _("Highest pressure"),
            _line("s = √(Σ(s_(i)^(2))) = {s}", s=pressure.std),
            _line("ν_(0) = √(Σ(s_(i)^(2)·ν_(i)^(2)))/s = {rate}", rate=pressure.crossing_rate),
            _line("P = p + s·√(2·ln((1 + ν_(0)·τ)/0.693)) = {peak}", peak=peak),
            note=_(
                "The median over the life, taken as a century at most and as a year where there is none. The life "
                "itself counts every peak against the burst pressure of its own time."
            ),
        )


def _limits(result: Result, pipe: CrackedPipe, peak: float, intensity: float) -> None:
    t = pipe.wall.mean
    critical, toughness = pipe.critical_ratio * t, pipe.toughness.mean
    result.add("critical_depth_mm", critical, _("Critical depth"), "a_(c)", unit=MM)
    result.add(
        "stress_intensity_mpa_sqrt_m",
        peak * intensity,
        _("Stress intensity today at that pressure"),
        "K",
        unit=MPA_SQRT_M,
    )
    fracture_ratio = peak * intensity / toughness
    result.add("fracture_ratio", fracture_ratio, _("Fracture ratio today"), "K_(r)")
    lines = [
        _line("a_(c) = {r}·{t} = {ac}", r=pipe.critical_ratio, t=t, ac=critical),
        _line("K_(r) = P·k/K_(c) = {p}·{k}/{kc} = {kr}", p=peak, k=intensity, kc=toughness, kr=fracture_ratio),
    ]
    note = _("A pipe leaks when its crack is as deep as a_(c), and fractures at a K_(r) of 1.")
    if pipe.yield_strength:
        lines += _diagram(result, pipe, peak)
        note = _(
            "A pipe leaks when its crack is as deep as a_(c). It bursts when K_(r) passes f, or L_(r) passes L_(max)."
        )
    result.step(_("Today against the limits"), *lines, note=note)


def _diagram(result: Result, pipe: CrackedPipe, peak: float) -> list[Text]:
    d, t, a, c = (variable.mean for variable in pipe.geometry)
    shape, reference = pipe.diagram, peak * float(crack.reference_stress(pipe.place, d, t, a, c))
    load_ratio, ligament = reference / shape.yield_strength, peak * float(crack.ligament_stress(pipe.place, d, t, a, c))
    result.add("ligament_stress_mpa", ligament, _("Ligament stress today at that pressure"), "σ_(n)", unit=MPA)
    result.add("load_ratio", load_ratio, _("Load ratio today"), "L_(r)")
    if pipe.place.axial:
        lines = [
            _line("M = √(1 + 3.2·c^(2)/((D − t)·t)) = {m}", m=crack.folias_factor(d, t, c)),
            _line("B = (1 − a/(t·M))/(1 − a/t) = {b}", b=crack.bulging_factor(d, t, a, c)),
            _line("σ_(ref) = 1.2·B·P·(D − t)/(2·t) = {s}", s=reference),
        ]
    else:
        lines = [
            _line("x = a/t = {x}", x=a / t),
            _line("θ = 2·c/(D − t) = {angle}", angle=2 * c / (d - t)),
            formula("B = (π·(1 − x) + 2·x·sin(θ))/(2·(1 − x)·(π − x·θ))"),
            _line("σ_(ref) = max(B; 1)·P·(D − t)/(2·t) = {s}", s=reference),
        ]
    lines += [
        _line("L_(r) = σ_(ref)/σ_(y) = {s}/{y} = {lr}", s=reference, y=shape.yield_strength, lr=load_ratio),
        _line("L_(max) = (σ_(y) + σ_(u))/(2·σ_(y)) = {most}", most=shape.cut_off),
    ]
    if load_ratio <= 1:
        template = "f = (0.3 + 0.7·exp(−{mu}·L_(r)^(6)))/√(1 + L_(r)^(2)/2) = {f}"
        lines.append(_line(template, mu=shape.mu(), f=shape.curve(load_ratio)))
    elif load_ratio <= shape.cut_off:
        power = (1 - shape.hardening) / (2 * shape.hardening)
        lines.append(_line("f = {one}/L_(r)^({n}) = {f}", one=shape.curve(1.0), n=power, f=shape.curve(load_ratio)))
    return lines


def _life(result: Result, line: Line, judged: Judged) -> None:
    life = judged.life
    lines = [_line("H(0) = 1 − {f}", f=round(float(life.failed[0]), 12))]
    if 0 < life.hours < math.inf:
        lines += [formula("H(τ) = {h}", h=figure(line.reliability, 6)), _line("τ = {t}", t=life.hours)]
    note = _("Cracks of every likely size are followed along their own paths, and the failures are summed over time.")
    if life.interval:
        note = _("Each pipe of a scrambled Halton sample is followed along its own path until it fails.")
    result.step(_("Life"), *lines, note=note)
