"""Reasons why the real life could be materially shorter than the computed one."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from resurs.core.inputs import Values
from resurs.core.result import Result
from resurs.mechanics.cracked_pipe import CrackedPipe
from resurs.mechanics.fracture import curvature
from resurs.mechanics.fracture.steel import GROWTH_LAWS, GrowthLaw, from_newton_millimetres
from resurs.words.text import Text, _, joined
from resurs.words.units import Quantity

_STEEL_RATES = 2.2e-8, 2e-6  # m a cycle at a ΔK of 20 MPa·√m, from the slowest steels in air to sour service
_PLATE_ASPECTS = 0.2, 2.0


class Doubt(NamedTuple):
    """Its `message` is a warning among the checks, and its `clause` goes into the answer's sentence."""

    id: str
    clause: Text
    message: Text


def warn(result: Result, doubts: Sequence[Doubt], life_is_left: bool = True) -> None:
    """Each doubt is a warning of its own, and one sentence of the answer names them all."""
    clauses = {doubt.clause.template: doubt.clause for doubt in doubts}
    sentence = _("The real life may be shorter: {reasons}.") if life_is_left else _("Note also that {reasons}.")
    brief = sentence.fill(reasons=joined(clauses.values(), "; "))
    for doubt in doubts:
        result.warn(doubt.id, doubt.message, brief)


_SITES = {
    "weld": Doubt(
        "weld",
        _("the weld's residual stress is left out"),
        _("Residual stress and misalignment at a weld are left out, and a seam is often less tough than the pipe."),
    ),
    "dent": Doubt(
        "dent",
        _("the dent's own stress is left out"),
        _("A dent or gouge can multiply the stress at the crack several times. That is left out."),
    ),
    "corrosion": Doubt(
        "corrosion",
        _("growth by corrosion is left out"),
        _("Stress-corrosion and hydrogen cracks grow under a steady pressure too, and join up. That is left out."),
    ),
}
_GIRTH = Doubt(
    "axial-load",
    _("bending and thermal stress are left out"),
    _("Only pressure loads a circumferential crack here. Bending and thermal stress often matter more."),
)
NEIGHBOUR = Doubt(
    "neighbours",
    _("neighbouring cracks may join"),
    _(
        "The gap along the line to another crack is under their mean length. If they lie in one plane, enter them "
        "as one crack with the overall length and the greater depth."
    ),
)


def of_inputs(values: Values, law: GrowthLaw, high_ratio_share: float) -> Iterator[Doubt]:
    yield from _of_growth(values, law, high_ratio_share)
    if not (values["depth_cov"] or values["depth_tolerance_mm"]):
        message = _("The depth is taken as exact. Give its scatter or the tool's tolerance.")
        yield Doubt("sizing", _("the depth is taken as exact"), message)


def _of_growth(values: Values, law: GrowthLaw, high_ratio_share: float) -> Iterator[Doubt]:
    slowest, fastest = _STEEL_RATES
    if not slowest <= law.typical_rate <= fastest:
        yield Doubt("paris-units", _("the Paris coefficient looks like one in other units"), _other_units(law))
    if values["growth_law"] == "air-low-ratio" and high_ratio_share > 0.2:
        message = _("Much of the growth comes from cycles at a stress ratio over 0.5. Choose the law for those.")
        yield Doubt("stress-ratio", _("the growth law is for a lower stress ratio"), message)
    # An upper bound stands two standard deviations above the mean, which is enough up to about this reliability.
    bounded = law.typical_rate > 0.99 * GROWTH_LAWS["air-upper-bound"].typical_rate and values["reliability"] <= 0.99
    if not (law.cov or bounded) and values["reliability"] > 0.5:
        message = _("The growth rate has no scatter. In steel it is 0.3 to 0.4, which can halve a reliable life.")
        yield Doubt("scatter", _("the growth rate is taken as exact"), message)


def _other_units(law: GrowthLaw) -> Text:
    slowest, fastest = _STEEL_RATES
    parts = [
        _(
            "With this C a crack grows {ratio} times as fast as in a usual steel. C must be in metres per cycle, "
            "with K in MPa·√m.",
            ratio=Quantity(law.typical_rate / GROWTH_LAWS["air"].typical_rate, digits=2),
        )
    ]
    for c, words in (
        (from_newton_millimetres(law.c, law.m), _("If yours is in mm per cycle with K in N/mm^(3/2), enter {c}.")),
        (law.c / 1000, _("If yours is in mm per cycle with K in MPa·√m, enter {c}.")),
    ):
        if slowest <= law._replace(c=c).typical_rate <= fastest:
            parts.append(words.fill(c=Quantity(c)))
    return joined(parts)


def of_crack(pipe: CrackedPipe, site: str) -> Iterator[Doubt]:
    diameter, wall, depth, half_length = (variable.mean for variable in pipe.geometry)
    if site in _SITES:
        yield _SITES[site]
    if not pipe.place.axial:
        yield _GIRTH
    low, high = curvature.ASPECTS if pipe.place.axial else _PLATE_ASPECTS
    if not low <= depth / half_length <= high or depth > curvature.DEEPEST_RATIO * wall:
        message = _(
            "The stress intensity is extrapolated: it is known for a/t up to 0.8, and for a/c from 1/32 (0.2 for a "
            "circumferential crack) to 2."
        )
        yield Doubt("shape", _("the crack's shape is outside the known range"), message)
    low, high = curvature.WALL_RATIOS
    if not low <= curvature.wall_ratio(diameter, wall) <= high:
        message = _("The stress intensity is extrapolated: it is known for a diameter of 12 to 200 walls.")
        yield Doubt("thin-wall", _("the wall is outside the known range"), message)


def of_margin(today_share: float, pressure_margin: float | None) -> Iterator[Doubt]:
    """From the share of the allowed risk that is taken today, and the safe pressure over the highest one."""
    if today_share > 1 / 3 or (pressure_margin and pressure_margin < 1.03):
        message = _("The crack is close to critical. A few per cent more pressure or depth could leave it no life.")
        yield Doubt("margin", _("there is almost no margin today"), message)
