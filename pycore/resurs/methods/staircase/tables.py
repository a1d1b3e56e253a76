"""The tables that staircase takes: the specimens of a series."""

from dataclasses import replace

from resurs.core.inputs import Number, Table
from resurs.methods.wordings import (
    CONDITIONS,
    FAILED,
    LIFE,
    RATIO,
    STRESS,
    TEST_ALARMS,
    TEST_SERIES,
    outcome_conversions,
)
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
            wording=replace(STRESS, names="amplitude", harmless=f"{STRESS.harmless} max cycles force"),
        ),
        FAILED,
    ),
    kind="tests",
    subject="specimen",
    alarms=TEST_ALARMS,
    series=TEST_SERIES,
    conversions=outcome_conversions(Number("cycles", _("Cycles"), wording=LIFE)),
    companions=(RATIO, *CONDITIONS),
)
