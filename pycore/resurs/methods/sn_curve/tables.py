"""The table that sn-curve takes: a sheet of fatigue tests."""

from resurs.core.inputs import Flag, Number, Table
from resurs.words.text import _
from resurs.words.units import MPA

TESTS = Table(
    "tests",
    _("Fatigue tests"),
    help=_("A row for each specimen. One that was stopped before it failed is a run-out."),
    columns=(
        Number(
            "stress_mpa",
            _("Stress"),
            unit=MPA,
            symbol="σ",
            above=0,
            usual=(5, 5000),
            alike=True,
            aliases=(
                *("amplitude", "stress amplitude", "load", "s", "sa", "sigma"),
                *("напряжение", "амплитуда", "амплитуда напряжений"),
            ),
        ),
        Number(
            "cycles",
            _("Cycles"),
            symbol="N",
            at_least=1,
            usual=(300, 1e10),
            sweeps=True,
            aliases=("n", "nf", "life", "cycles to failure", "циклы", "число циклов", "долговечность", "наработка"),
        ),
        Flag(
            "failed",
            _("Failed"),
            aliases=(
                *("failure", "broken", "fracture", "fractured", "outcome", "event", "status", "result"),
                *("разрушен", "разрушение", "разрушился", "излом", "результат", "исход"),
            ),
        ),
    ),
)
