"""From a tap test to a preload, or to a new point of the calibration."""

import math

import numpy as np

from resurs.core.errors import refuse
from resurs.core.inputs import Values
from resurs.core.result import Offer, Result
from resurs.methods.spindle_preload import checks, figures
from resurs.methods.spindle_preload.calibration import Calibration
from resurs.methods.spindle_preload.recording import Recording, hertz
from resurs.words.text import _, formula, joined
from resurs.words.units import HZ, N_PER_HZ, NEWTON, Quantity, figure

_MOST_CURVE_DOUBT = 0.05  # of the preload
_SPARSE = _("The calibration has too few points here, so this is rough.")


def _newtons(value: float, digits: int = 3) -> Quantity:
    return Quantity(float(value), "n", digits)


def assess(values: Values) -> Result:
    calibration, known = Calibration.checked(values["calibration"]), values["known_preload_n"]
    recording = None if values["signal"] is None else Recording(values)
    if len(calibration) < 2 and recording is None and known is None:
        raise refuse("calibration", _("Give at least two rows, or a known preload to start a calibration."))
    centroid = recording.centroid if recording else values["centroid_hz"]
    band = recording.band if recording else None
    suits = band is None or calibration.suits(band)
    preload, resolution = map(float, calibration.read(centroid)) if suits and len(calibration) > 1 else (math.nan,) * 2

    result, headline = Result(), known is None or not math.isnan(preload)
    result.add(
        "preload_n", preload, _("Preload"), "P", unit=NEWTON, digits=2 if preload < 100 else 3, headline=headline
    )
    result.add("centroid_hz", centroid, _("Centroid"), "f_(c)", unit=HZ, digits=4, headline=True)
    result.add(
        "resolution_n_per_hz", resolution, _("Resolution"), unit=N_PER_HZ, digits=2, headline=not math.isnan(preload)
    )
    if recording:
        recording.report(result)
        result.charts += [figures.spectrum(recording), figures.record(recording)]
    if math.isnan(preload):
        _no_preload(result, calibration, centroid, suits, known is not None)
    else:
        _preload(result, calibration, centroid, recording)
    warned_before = len(result.alerts)
    if recording:
        checks.recording(result, recording, preload, resolution)
    flawed = len(result.alerts) > warned_before
    same_sensor = checks.sensors(result, values) if len(calibration) else True
    if calibration.falls:
        message = _("The centroid falls as the preload rises, though bearings stiffen. Check the table and the band.")
        result.warn("trend", message, _("The calibration looks wrong."))
    if band and suits and len(calibration) and not calibration.states_band:
        message = _("The calibration does not state its band. It holds only if made on this spindle, in this band.")
        result.check("calibration-band", "info", message)
    if band is None and not np.isnan(calibration.rows[:, 2:]).all():
        low, high = (hertz(np.fmax.reduce(edges)) for edges in calibration.rows[:, 2:].T)
        message = _("The given centroid cannot be checked against the calibration's band, {low} to {high}.")
        result.check("calibration-band", "info", message.fill(low=low, high=high))
    if values["calibration_sensor"] and not len(calibration):
        result.check("unused-calibration_sensor", "info", _("There is no calibration yet, so its sensor is not used."))
    if known is not None:
        result.add("known_preload_n", known, _("Known preload"), unit=NEWTON, digits=6, headline=True)
        if flawed or not same_sensor:
            result.warn("new-point", _("Repeat this test before adding it to the calibration."))
        elif suits:
            _extend(result, calibration, known, centroid, band, values["sensor"])
    if len(calibration) or known is not None:
        result.charts.append(figures.calibration(calibration, centroid, preload, known))
    return result


def _no_preload(result: Result, calibration: Calibration, centroid: float, suits: bool, adding: bool) -> None:
    result.say(_("The centroid is {centroid}.", centroid=result.shown("centroid_hz")))
    if not suits:
        reason = _("The calibration was made in another band, so it gives no preload.")
        result.check("calibration-band", "fail", _("Use the calibration's band, or start a new calibration."))
    elif len(calibration) < 2:
        reason = _("A preload can be read once the calibration has two points.")
        message = _("To build a calibration, record at each known preload, enter that preload and add the point.")
        result.weigh("calibration-range", not adding, message, reason)
    else:
        reason = _(
            "That is outside the calibration, {low} to {high}, so no preload is given.",
            low=hertz(calibration.centroid.min(), 6),
            high=hertz(calibration.centroid.max(), 6),
        )
        message = _("The calibration is not extrapolated. Extend it, or check the sensor and the band.")
        result.weigh("calibration-range", not adding, message, reason)
    result.say(reason)


def _preload(result: Result, calibration: Calibration, centroid: float, recording: Recording | None) -> None:
    preload, resolution = map(float, calibration.read(centroid))
    centroids, preloads = calibration.by_centroid()
    straight = float(np.interp(centroid, centroids, preloads))
    i = min(int(np.searchsorted(centroids, centroid, side="right")), len(centroids) - 1)
    result.decision = _(
        "The preload is about {preload}, from a centroid of {centroid}.",
        preload=result.shown("preload_n"),
        centroid=result.shown("centroid_hz"),
    )
    accuracy = [_("An error of 10 Hz in the centroid moves it by {shift}.", shift=_newtons(10 * resolution, 2))]
    error = None
    if recording and recording.scatter is not None:
        error = resolution * recording.scatter / math.sqrt(recording.count)
        accuracy.append(_("The scatter between taps gives a standard error of {error}.", error=_newtons(error, 2)))
    result.accuracy = joined([*accuracy, _("The calibration's own error comes on top.")])
    result.add("preload_error_n", error, _("Standard error from the taps"), unit=NEWTON, digits=2)
    result.add("linear_preload_n", straight, _("Preload by straight lines"), unit=NEWTON)

    low, high = map(_newtons, sorted(preloads[i - 1 : i + 1]))
    if abs(straight - preload) > _MOST_CURVE_DOUBT * preload:
        message = _(
            "The calibration is sparse here: a straight line would give {straight}. Add a point from {low} to {high}."
        )
        result.warn("calibration-range", message.fill(straight=_newtons(straight, 2), low=low, high=high), _SPARSE)
    else:
        message = _("The reading lies between the calibration's points at {low} and {high}.", low=low, high=high)
        result.check("calibration-range", "ok", message)
    if len(calibration) == 2:
        message = _("Two points give only a straight line, and the true curve bends. Add a point between them.")
        result.warn("calibration-points", message, _SPARSE)
    points = (formula("P({f}) = {p}", f=figure(centroids[j], 6), p=_newtons(preloads[j], 6)) for j in (i - 1, i))
    result.step(
        _("Preload from the calibration"),
        *points,
        formula("P({f}) = {p}", f=figure(centroid, 6), p=_newtons(preload, 4)),
        formula("|dP/df_(c)| = {slope}", slope=Quantity(resolution, "n_per_hz")),
        note=_("A monotone cubic passes through every point of the calibration."),
    )


def _extend(
    result: Result,
    calibration: Calibration,
    known: float,
    centroid: float,
    band: tuple[float, float] | None,
    sensor: str | None,
) -> None:
    extended = calibration.extended(known, centroid, band)
    if extended.turn() is not None:
        message = _(
            "This test cannot join the calibration: at {preload} its centroid goes against the other points. "
            "Repeat it, or delete the point that is wrong.",
            preload=_newtons(known, 6),
        )
        result.warn("new-point", message, _("This test cannot join the calibration."))
        return
    label = _("Add this test to the calibration at {preload}")
    if len(extended) == len(calibration):
        label = _("Replace the calibration's point at {preload}")
    changes: dict[str, object] = {"calibration": extended.as_input(), "known_preload_n": None}
    if not len(calibration):
        changes["calibration_sensor"] = sensor
    result.offers.append(Offer(label.fill(preload=_newtons(known, 6)), changes))
    result.sheets.append(extended.sheet())
    result.check("new-point", "ok", _("This test can join the calibration. Points with it: {n}.", n=len(extended)))
