"""Inputs that several methods declare alike. Each method adds its own help."""

from resurs.core.inputs import Number, Strength
from resurs.words.text import _
from resurs.words.units import MPA

YIELD_OF_ANY_METAL = Number(
    "yield_strength_mpa",
    _("Yield strength"),
    unit=MPA,
    symbol="σ_(y)",
    above=0,
    optional=True,
    usual=(30, 2500),
    strength=Strength.YIELD,
)
