"""The inputs and the worked examples."""

import math

from resurs.core.inputs import Group, Number, When
from resurs.core.method import Example
from resurs.methods.staircase.tables import TESTS
from resurs.words.text import _
from resurs.words.units import MPA, PERCENT

BOUNDS = (
    Number(
        "confidence_percent",
        _("Confidence"),
        unit=PERCENT,
        at_least=60,
        at_most=99.9,
        default=95,
        help=_("Of each bound by itself. Two bounds at 95 % enclose a 90 % interval."),
    ),
    Number(
        "survival_percent",
        _("Probability of survival"),
        unit=PERCENT,
        at_least=50,
        at_most=99.99,
        default=90,
        help=_("Gives the stress that this share of specimens endures."),
    ),
)
GROUPS = (
    Group(
        _("Series"),
        (
            TESTS,
            Number(
                "step_mpa",
                _("Step"),
                unit=MPA,
                symbol="d",
                above=0,
                optional=True,
                usual=(0.3, 200),
                help=_("For the next specimen. Leave it empty to take it from the tests."),
            ),
            Number(
                "start_mpa",
                _("Stress for the first specimen"),
                unit=MPA,
                above=0,
                optional=True,
                usual=(5, 3000),
                when=When(
                    lambda v: v["start_mpa"] is not None or not any((v["tests"] or {}).values()),
                    _("The series has begun, so the next stress follows from its last test."),
                ),
                help=_("Your best guess at the fatigue limit."),
            ),
        ),
    ),
    Group(
        _("Confidence bounds"),
        BOUNDS,
        folded=True,
    ),
)


def _series(start: int, step: int, outcomes: str) -> list[dict[str, float]]:
    """Rows of an up-and-down series, from x for a failure and o for a run-out."""
    rows: list[dict[str, float]] = []
    for outcome in outcomes:
        rows.append({"stress_mpa": start, "failed": outcome == "x"})
        start += -step if outcome == "x" else step
    return rows


EXAMPLES = {
    "finished": Example(
        _("A finished series of 20 specimens (illustrative data)"), {"tests": _series(340, 10, "xxoxooxxxooxoxooxxox")}
    ),
    "recorded": Example(
        _("Stresses as the machine recorded them (illustrative data)"),
        {
            "step_mpa": 12,
            "tests": [
                {**row, "stress_mpa": round(row["stress_mpa"] + 1.4 * math.sin(5 * n * n), 1)}
                for n, row in enumerate(_series(412, 12, "xxoxooxxxooxooxoxxxooxox"), 1)
            ],
        },
    ),
    "new": Example(_("A new series, at the machine (illustrative data)"), {"step_mpa": 10, "start_mpa": 340}),
    "no-overlap": Example(
        _("A coarse step, with no overlap (illustrative data)"), {"tests": _series(180, 20, "xoxxooxoxxox")}
    ),
    "uneven": Example(
        _("Uneven steps (illustrative data)"),
        {"tests": _series(480, 40, "xxo") + _series(425, 10, "xxoxooxoxxoooxx"), "step_mpa": 10},
    ),
}
