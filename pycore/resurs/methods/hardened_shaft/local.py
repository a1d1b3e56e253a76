"""The second criterion, Egorov's: residual plus working stress must stay under the smooth specimen's limit."""

from dataclasses import dataclass

import numpy as np

from resurs.core.result import Result
from resurs.mechanics.arrays import Array
from resurs.mechanics.hardening_gain import root_limit
from resurs.methods.hardened_shaft import figures
from resurs.methods.hardened_shaft.part import Part
from resurs.methods.hardened_shaft.profiles import Curve
from resurs.methods.hardened_shaft.rounding import whole_digits
from resurs.methods.hardened_shaft.stresses import Treatment
from resurs.words.text import _, formula
from resurs.words.units import MM, MPA, Quantity, figure

SECTION_LIMIT = _("Local criterion over the whole section")
_AS_GOOD = 0.95  # a limit above this share of another is not materially lower
_SCATTER = 0.2  # of the published tests about the first criterion


@dataclass(frozen=True)
class LocalLimit:
    """Nominal stress amplitudes. A limit is None where residual tension alone uses up the smooth limit."""

    residual: Curve  # with no more compression than the metal holds
    bending: Array  # at the same depths, for a unit nominal stress
    at_root: float | None
    in_section: float | None
    weakest_depth: float


def local_limit(part: Part, section: Curve) -> LocalLimit:
    smooth, strength = part.values["smooth_limit_mpa"], part.values["yield_strength_mpa"]
    # A measured profile has few points, and the sum may peak between them.
    depth = np.union1d(section.depth, np.linspace(0, min(section.depth[-1], 10 * part.critical_depth), 400))
    residual = np.interp(depth, section.depth, section.stress).clip(-(strength or np.inf))
    bending = part.bending(depth)
    loaded = np.abs(bending) > 1e-9
    allowed = np.divide(smooth - residual, np.abs(bending), out=np.full_like(depth, np.inf), where=loaded)
    at_root = float(root_limit(smooth, residual[0], part.kt)) if residual[0] < smooth else None
    in_section = float(allowed.min()) if residual.max() < smooth else None
    return LocalLimit(Curve(depth, residual), bending, at_root, in_section, float(depth[allowed.argmin()]))


def report(result: Result, part: Part, best: Treatment, local: LocalLimit) -> None:
    result.add("root_limit_mpa", local.at_root, _("Local criterion at the root"), unit=MPA, safe="down")
    if local.at_root is None or local.in_section is None:
        result.conclude("local", "fail", _("The residual tension alone reaches the smooth specimen's fatigue limit."))
        return
    total = local.residual.stress + local.at_root * local.bending
    result.add("peak_sum_mpa", total.max(), _("Peak of residual plus working stress"), unit=MPA)
    result.add("peak_depth_mm", local.residual.depth[total.argmax()], _("Depth of that peak below the root"), unit=MM)
    digits = whole_digits(local.in_section)
    result.add("section_limit_mpa", local.in_section, SECTION_LIMIT, unit=MPA, digits=digits, safe="down")
    _working(result, part, local)
    _against_first_criterion(result, part, best, local.in_section, local.weakest_depth)
    if not part.meshed and part.bore and part.outline.radius > 0.06 * (part.diameter - part.bore) / 2:
        message = _(
            "In this tube the working stress below the root is only approximate. Leave K_(t) empty to compute it."
        )
        result.warn("working-stress", message, _("The local criterion is only approximate here."))
    working = local.in_section * local.bending
    result.charts.append(figures.local_criterion(part, local.residual, working, local.in_section, local.weakest_depth))


def compare_gains(result: Result, part: Part, best: Treatment, section: Curve) -> None:
    """Without a smooth limit the local criterion still gives a gain at the root, −σ_root/Kt."""
    gain, limit = part.gain_and_limit(best.mean)
    local_gain = -section.stress[0] / part.kt
    if gain is None or gain <= 0 or gain - local_gain <= max(_SCATTER * gain, (1 - _AS_GOOD) * (limit or 0)):
        return
    message = _(
        "The root holds less compression than the metal below it. Give the smooth specimen's limit to see the "
        "local criterion in full."
    )
    caveat = _("The criteria disagree: by the local one the gain is {gain}.", gain=Quantity(local_gain, "mpa", 2))
    result.warn("local", message, caveat)


def compare_ranking(result: Result, best: Treatment, limits: dict[str, LocalLimit]) -> None:
    """Say so if the local criterion would choose another treatment."""
    found = {name: limit.in_section or 0.0 for name, limit in limits.items()}
    leader = max(found, key=found.__getitem__)
    if found[best.name] >= _AS_GOOD * found[leader]:
        result.check("ranking", "ok", _("By the local criterion no other treatment is clearly better."))
        return
    message = _(
        "The local criterion gives {high} for “{leader}” and only {low} for “{best}”. Let a fatigue test decide.",
        high=Quantity(found[leader], "mpa"),
        leader=leader,
        low=Quantity(found[best.name], "mpa"),
        best=best.name,
    )
    caveat = _("The criteria disagree on the best treatment: the local one prefers “{name}”.", name=leader)
    result.warn("ranking", message, caveat)


def _working(result: Result, part: Part, local: LocalLimit) -> None:
    at_root = formula(
        "(σ_(s) − σ_(root))/K_(t) = ({smooth} − {root})/{kt} = {limit}",
        smooth=figure(part.values["smooth_limit_mpa"]),
        root=figure(local.residual.stress[0], term=True),
        kt=figure(part.kt),
        limit=figure(local.at_root),
    )
    note = _(
        "The part endures while residual plus working stress stays under the smooth specimen's limit. Compression "
        "counts up to the yield strength, if that is given. The same ratio is then taken at every depth."
    )
    result.step(_("Local criterion"), at_root, note=note)


def _against_first_criterion(result: Result, part: Part, best: Treatment, local: float, depth: float) -> None:
    shown = result.shown("section_limit_mpa")
    message = _("By the local criterion the limit is {limit}, and the root is the weakest place.", limit=shown)
    if depth > 0:
        message = _(
            "By the local criterion the limit is {limit}, and the weakest place is {depth} below the root.",
            limit=shown,
            depth=Quantity(depth, "mm", 2),
        )
    gain, _limit = part.gain_and_limit(best.mean)
    # An untreated limit that is not given is at least the smooth one over Kt.
    untreated = part.values["base_limit_mpa"] or part.values["smooth_limit_mpa"] / part.kt
    if gain is not None and local < _AS_GOOD * (untreated + gain):
        caveat = _("The criteria disagree: the local one allows only {limit}.", limit=shown)
        result.warn("local", message, caveat)
    elif gain is not None and part.values["base_limit_mpa"] and local > (1 + _SCATTER) * (untreated + gain):
        result.check("local", "info", message)
        result.say(_("The local criterion gives more, {limit}; rely on the lower figure.", limit=shown))
    else:
        result.check("local", "info", message)
