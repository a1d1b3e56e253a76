"""A span of service in words."""

from resurs.mechanics.cracked_pipe import CENTURY_H, HOURS_A_YEAR
from resurs.words.text import Text, _
from resurs.words.units import Quantity, rounded_down


def span(hours: float) -> Text | Quantity:
    """A time as its tile shows it, but never more than a century."""
    if hours > CENTURY_H:
        return _("more than 100 years")
    return figure_of(hours)


def figure_of(hours: float) -> Quantity:
    return rounded_down(hours / HOURS_A_YEAR, "years", 2) if hours >= HOURS_A_YEAR else rounded_down(hours, "h", 2)
