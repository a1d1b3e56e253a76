"""The tables that staircase takes: the specimens of a series."""

from resurs.core.inputs import Flag, Number, Table
from resurs.words.text import _
from resurs.words.units import MPA

TESTS = Table(
    "tests",
    _("Specimens, in the order tested"),
    help=_(
        "A specimen that did not fail is a run-out: it reached the base number of cycles. Stresses may be entered as "
        "the machine recorded them, and tests at fixed levels in any order."
    ),
    optional=True,
    min_rows=0,
    columns=(
        Number(
            "stress_mpa",
            _("Stress"),
            unit=MPA,
            symbol="σ",
            above=0,
            usual=(5, 5000),
            alike=True,
            aliases=("amplitude", "stress amplitude", "напряжение", "амплитуда", "амплитуда напряжений"),
        ),
        Flag(
            "failed",
            _("Failed"),
            aliases=("failure", "broken", "fractured", "разрушен", "разрушение", "разрушился", "излом"),
        ),
    ),
)
