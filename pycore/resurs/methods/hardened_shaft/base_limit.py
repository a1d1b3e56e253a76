"""Whether the untreated limit can be that of the notched part, or only that of a smooth specimen."""

from resurs.core.result import Result
from resurs.methods.hardened_shaft.part import Part
from resurs.words.text import _
from resurs.words.units import Quantity

# Peterson's length in mm for the metals that are least sensitive to a notch: light alloys and mild steels, and those
# that yield above _STRONG.
_SOFT_LENGTH, _STRONG_LENGTH, _STRONG = 0.6, 0.25, 600.0
_BEST_SMOOTH_LIMIT = 900.0  # MPa, of the best steels
_MOST_LIMIT_SHARE, _MOST_HARDENING = 0.55, 350.0  # of the tensile strength; and MPa from yield to that strength
_SCATTER = 1.1  # of a measured smooth limit


def check_base_limit(result: Result, part: Part) -> None:
    if (base := part.values["base_limit_mpa"]) is None:
        return
    most_smooth, least_factor = _most_smooth_limit(part), _least_notch_factor(part)
    if least_factor * base <= most_smooth:
        return
    message = _(
        "This notch divides a fatigue limit by at least {factor}, so the untreated part can hardly endure more than "
        "{most}. Give the limit of the notched part, not that of a smooth specimen.",
        factor=Quantity(least_factor, digits=2),
        most=Quantity(most_smooth / least_factor, "mpa", 2),
    )
    result.warn("base-limit", message, _("The untreated limit looks too high for this notch."))


def _least_notch_factor(part: Part) -> float:
    """K_f = 1 + q·(K_t − 1), with Peterson's notch sensitivity q = 1/(1 + a/R)."""
    is_strong = (part.values["yield_strength_mpa"] or 0) > _STRONG
    sensitivity = 1 / (1 + (_STRONG_LENGTH if is_strong else _SOFT_LENGTH) / part.outline.radius)
    return 1 + sensitivity * (part.kt - 1)


def _most_smooth_limit(part: Part) -> float:
    smooth, yields_at = part.values["smooth_limit_mpa"], part.values["yield_strength_mpa"]
    if smooth:
        return _SCATTER * smooth
    if yields_at:
        return min(yields_at, _MOST_LIMIT_SHARE * (yields_at + _MOST_HARDENING))
    return _BEST_SMOOTH_LIMIT
