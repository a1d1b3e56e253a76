"""What spindle-preload is checked against, and what could not be checked."""

import numpy as np

from resurs.core.result import Value
from resurs.mechanics.tap_spectrum import amplitude_spectrum, band_centroid
from resurs.verification.records import Caveats, Dossier, Expectation, Found, Reference, found
from resurs.words.text import _
from resurs.words.units import HZ, Quantity

_SOURCES = {
    "gasparov": _("Gasparov et al. 2014: their table. This tests the look-up, and is no evidence of accuracy."),
    "no-extrapolation": _("A rule of Resurs: a calibration is not extrapolated."),
}


def _ringing() -> list[Reference]:
    def compute() -> Found:
        time = np.arange(44_100) / 44_100
        spectrum = amplitude_spectrum(np.exp(-200 * time) * np.sin(2 * np.pi * 3500 * time), 44_100)
        return found(Value("centroid_hz", band_centroid(*spectrum, 2000.3, 5500.7), _("Centroid"), unit=HZ))

    title = _("A synthetic tap: one decaying mode at {frequency}", frequency=Quantity(3500, "hz", 4))
    source = _("The signal's transform in closed form, integrated numerically.")
    return [Reference("decaying-mode", title, source, (Expectation("centroid_hz", 3511.766, 1e-5),), compute)]


_TITLES = {
    "on-the-table": _("The calibration, read back at one of its own points"),
    "off-the-table": _("A centroid beyond the calibration"),
}

_CAVEATS = Caveats(
    no_experiment=_(
        "None. The paper's measurements are the calibration itself, and reading them back validates nothing."
    ),
    unverified=(
        _("The paper gives no recording, band or accuracy. Only synthetic recordings have been tried."),
        _("The calibration's own error is not estimated."),
    ),
    departures=(_("Resurs reads the calibration along a monotone cubic curve, and gives no preload beyond it."),),
)

DOSSIER = Dossier(_TITLES, _SOURCES, _CAVEATS, kernels=_ringing)
