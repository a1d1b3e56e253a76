"""What staircase is checked against, and what could not be checked."""

from resurs.cases.case import Case
from resurs.cases.runner import work
from resurs.mechanics.stepping import finish
from resurs.verification.records import Caveats, Dossier, Experiment, Measurement
from resurs.words.text import _
from resurs.words.units import MPA

_SOURCES = {
    "s34mnv": _("The counts and results of doi 10.1515/eng-2020-0048, read at second hand."),
    "on-the-levels": _("Dixon and Mood's formulas applied to the levels that were set."),
    "optimiser": _("The maximum of the likelihood, by SciPy's optimiser."),
}
# The counts are those published, in an order that keeps the up-and-down rule.
_MEASURED = zip((260, 280, 300, 280, 300, 280, 300, 280, 260, 280, 260, 280), "ooxoxoxxoxoo", strict=True)
_MEASURED_TESTS = [{"stress_mpa": stress, "failed": outcome == "x"} for stress, outcome in _MEASURED]


def _measured() -> tuple[Experiment, ...]:
    case = Case.from_dict({"format": 1, "method": "staircase", "inputs": {"tests": _MEASURED_TESTS}})
    values = finish(work(case)).values
    measurements = (
        Measurement(_("Mean fatigue limit"), (282,), values["mean_mpa"]),
        Measurement(_("Standard deviation"), (10.6,), values["std_mpa"]),
    )
    note = _(
        "The authors' own results stand as the measured values, since the true limit behind a series is not known. "
        "Their step is too coarse to measure the scatter, and Resurs warns of that."
    )
    source = _("Ekaputra et al., Open Engineering 10, 2020, at second hand.")
    return (Experiment("limit_mpa", _("A measured series of twelve steel specimens"), source, note, measurements, MPA),)


_TITLES = {
    "s34mnv": _("Twelve tests on three levels"),
    "recorded-stresses": _("Stresses as recorded, scattered about three levels"),
    "fixed-levels": _("Six tests at each of twelve fixed levels"),
}

_CAVEATS = Caveats(
    unverified=(
        _("Dixon and Mood's own paper was not read. Their formulas are taken at second hand."),
        _(
            "The confidence bounds have no published reference here. They are calibrated on simulated series whose "
            "strength is normal."
        ),
    ),
    departures=(_("The maximum-likelihood fit and its confidence bounds are additions."),),
)

DOSSIER = Dossier(_TITLES, _SOURCES, _CAVEATS, experiments=_measured)
