"""Whether a tap test is sound, and taken with the calibration's sensor."""

import math

import numpy as np

from resurs.core.inputs import Values
from resurs.core.records import tap_faults
from resurs.core.result import Result
from resurs.methods.spindle_preload.recording import Recording, hertz
from resurs.words.text import _
from resurs.words.units import Quantity

_NOTABLY_UNEVEN, _BADLY_UNEVEN = 0.02, 0.15  # in sampling steps
_LEAST_LINES = 10
_LEAST_ENERGY_SHARE = 0.05
_MOST_SCATTER, _MOST_NOISE_SHIFT = 0.01, 0.003  # of the centroid
_MOST_PRELOAD_SHIFT = 0.03
_FLAWED = _("The recording is flawed, so this may be wrong.")


def sensors(result: Result, values: Values) -> bool:
    """False if the test and the calibration name different sensors."""
    sensor, other = (" ".join((values[name] or "").split()) for name in ("sensor", "calibration_sensor"))
    if sensor and other and sensor.casefold() != other.casefold():
        message = _(
            "This test was taken with “{sensor}” and the calibration with “{other}”. Each sensor weights the "
            "frequencies in its own way. Use the calibration's sensor, or calibrate this one."
        )
        brief = _("The calibration is for another sensor, so this may be wrong.")
        result.warn("sensor", message.fill(sensor=sensor, other=other), brief)
        return False
    if sensor and other:
        result.check("sensor", "ok", _("The test and the calibration were taken with “{sensor}”.", sensor=sensor))
    elif sensor or other:
        result.check("sensor", "info", _("Only one sensor is named. The test and the calibration must share it."))
    return True


def recording(result: Result, test: Recording, preload: float, resolution: float) -> None:
    """`preload` and `resolution` are NaN where the calibration gives none."""
    # Where the calibration is steep, a shift that is small beside the centroid is large beside the preload.
    tolerance_hz = _MOST_PRELOAD_SHIFT * preload / resolution if resolution > 0 and preload > 0 else math.inf
    _sampling(result, test)
    _taps(result, test)
    _scatter(result, test, tolerance_hz)
    _noise(result, test, tolerance_hz)


def _sampling(result: Result, test: Recording) -> None:
    if test.asked_high > test.band[1]:
        message = _(
            "The band reaches above the Nyquist frequency, {limit}, and is cut there. Record at a higher rate.",
            limit=hertz(test.band[1], 5),
        )
        result.warn("nyquist", message, _FLAWED)
    if test.unevenness > _NOTABLY_UNEVEN:
        message = _(
            "The times stray from even spacing by up to {share} of a step. This is taken for rounding: "
            "the samples are treated as evenly spaced.",
            share=Quantity(100 * test.unevenness, "percent", 2),
        )
        result.weigh("time-steps", test.unevenness > _BADLY_UNEVEN, message, _FLAWED)
    lines, wrong_band = test.inside[1][1:-1], _("The band does not suit this recording.")
    if len(lines) < _LEAST_LINES:
        message = _("Spectral lines in the band: only {n}. Widen the band or record for longer.", n=len(lines))
        result.warn("lines", message, wrong_band)
    elif (share := float((lines**2).sum() / (test.amplitude**2).sum())) < _LEAST_ENERGY_SHARE:
        message = _(
            "The band holds only {share} of the signal's energy. Check the band and the unit of time.",
            share=Quantity(100 * share, "percent", 2),
        )
        result.warn("band-energy", message, wrong_band)


def _taps(result: Result, test: Recording) -> None:
    if test.only_double_hits:
        message = _(
            "The striker hit again while the spindle still rang, which cuts notches into the spectrum. Catch it on "
            "the rebound, and tap again."
        )
        result.warn("double-hit", message, _("This was a double hit, so it may be well off: tap again."))
    elif len(test.double_hits):
        result.check("double-hit", "info", _("Taps left out as double hits: {n} in all.", n=len(test.double_hits)))
    elif test.taps.ringing:
        result.check("double-hit", "ok", _("The recording shows no double hit."))
    # Taps that were left out count too: they show where the limit is.
    faults = list(tap_faults(test.samples, test.taps.cut(test.samples), test.taps.ringing is not None))
    for fault in faults:
        result.warn(*fault)
    if not faults:
        result.check("clipping", "ok", _("The recording shows no clipping."))
    if test.taps.left_out:
        message = _("Taps left out because they were cut off while still ringing: {n} in all.", n=test.taps.left_out)
        result.check("taps-left-out", "info", message)


def _scatter(result: Result, test: Recording, tolerance_hz: float) -> None:
    if test.scatter is None:
        return
    span = hertz(np.ptp(test.centroids), 2)
    if test.scatter > min(_MOST_SCATTER * test.centroid, tolerance_hz * math.sqrt(test.count)):
        message = _("The taps disagree: their centroids span {span}. Tap in one place, with one strength.", span=span)
        result.warn("scatter", message, _("The taps disagree, so this is rough."))
    else:
        result.check("scatter", "ok", _("The taps agree: their centroids span {span}.", span=span))


def _noise(result: Result, test: Recording, tolerance_hz: float) -> None:
    if test.taps.ringing is None:
        message = _(
            "The signal does not die away as a tap does: it is steady, noisy or cut short. "
            "Its spectrum is used as it stands."
        )
        result.warn("decay", message, _FLAWED)
        return
    shift = abs(test.centroid_without_noise(*test.taps.ringing) - test.centroid)
    if shift > min(_MOST_NOISE_SHIFT * test.centroid, tolerance_hz):
        message = _(
            "Noise or a steady hum moves the centroid by about {shift}. "
            "Trim the recording or stop what makes the noise, and treat the calibration's recordings alike.",
            shift=hertz(shift, 2),
        )
        result.warn("noise", message, _("Noise has moved the centroid, so this is rough."))
