"""From a recording to the centroid of its spectrum."""

import math

import numpy as np

from resurs.core.errors import refuse
from resurs.core.inputs import Values
from resurs.core.result import Column, Result, Sheet
from resurs.core.validation import require_increasing
from resurs.mechanics.arrays import Array
from resurs.mechanics.double_hit import second_blow
from resurs.mechanics.tap_spectrum import amplitude_spectrum, band_centroid, find_taps, in_band, ringing_alone
from resurs.words.text import _, formula
from resurs.words.units import HZ, SECOND, Quantity, figure

# In sampling steps.
_GAP, _MOST_UNEVEN = 1.6, 0.3


def hertz(value: float, digits: int = 4) -> Quantity:
    return Quantity(float(value), "hz", digits)


class Recording:
    def __init__(self, values: Values) -> None:
        self.time: Array = values["signal"]["time_s"]
        self.samples: Array = values["signal"]["acceleration"]
        self.rate, self.unevenness = _sampling(self.time)
        self.asked_high: float = values["band_max_hz"]
        self.band = low, high = _band(values["band_min_hz"], self.asked_high, self.rate / 2)
        if np.ptp(self.samples) == 0:
            raise refuse("signal", _("The recording is silent: every sample is the same."))
        self.taps = find_taps(self.samples, self.rate)
        stretches = self.taps.cut(self.samples)
        is_tap = self.taps.ringing is not None
        double = np.array(self.taps.on_ringing) | [
            is_tap and second_blow(stretch, self.rate, high) is not None for stretch in stretches
        ]
        # Double hits are left out, unless there is nothing else.
        self.double_hits, self.only_double_hits = np.array(self.taps.starts)[double], bool(double.all())
        used = double if self.only_double_hits else ~double
        self.starts, self.stretches = np.array(self.taps.starts)[used], stretches[used]
        self.frequency, each = amplitude_spectrum(self.stretches, self.rate)
        self.amplitude = each.mean(axis=0)
        self.inside = in_band(self.frequency, self.amplitude, low, high)
        self.centroids = np.array([band_centroid(self.frequency, one, low, high) for one in each])
        if self.inside[1].max() <= 1e-10 * self.amplitude.max() or np.isnan(self.centroids).any():
            raise refuse("band_min_hz", _("The recording has no signal in this band."))
        self.centroid = band_centroid(self.frequency, self.amplitude, low, high)
        self.count = len(self.centroids)
        self.scatter = float(self.centroids.std(ddof=1)) if self.count > 1 else None

    def report(self, result: Result) -> None:
        result.add("tap_count", self.count, _("Taps averaged"), headline=self.count > 1)
        result.add("double_hits", len(self.double_hits), _("Double hits found"))
        result.add("centroid_scatter_hz", self.scatter, _("Standard deviation between taps"), unit=HZ, digits=2)
        result.add("sample_rate_hz", self.rate, _("Sampling rate"), unit=HZ, digits=6)
        result.add("line_spacing_hz", self.frequency[1], _("Spacing of the spectrum's lines"), unit=HZ)
        self._working(result)
        if self.count > 1:
            columns = (
                Column("tap", _("Tap"), range(1, self.count + 1)),
                Column("start_s", _("Start"), self.time[self.starts] - self.time[0], 4, unit=SECOND),
                Column("peak", _("Peak"), np.abs(self.stretches - np.median(self.samples)).max(axis=1)),
                Column("centroid_hz", _("Centroid"), self.centroids, 5, unit=HZ),
            )
            result.sheets.append(Sheet("taps", _("Tap by tap"), columns))

    def centroid_without_noise(self, start: int, stop: int) -> float:
        """Of the ringing alone, which runs from `start` to `stop` in each stretch."""
        ringing = np.stack([ringing_alone(stretch, start, stop) for stretch in self.stretches])
        amplitude = amplitude_spectrum(ringing, self.rate)[1].mean(axis=0)
        return band_centroid(self.frequency, amplitude, *self.band)

    def _working(self, result: Result) -> None:
        note = _("The whole record is transformed, with its mean removed and no window.")
        if self.taps.length < len(self.samples):
            note = _("Each tap is transformed with its mean removed and no window, and the amplitudes are averaged.")
        spacing = formula(
            "Δf = f_(s)/n = {rate}/{n} = {step}",
            rate=figure(self.rate, 6),
            n=self.taps.length,
            step=hertz(self.frequency[1]),
        )
        result.step(_("Amplitude spectrum"), _("A = 2·|DFT|/n"), spacing, note=note)
        area = float(np.trapezoid(self.inside[1], self.inside[0]))
        centroid = formula(
            "f_(c) = (∫f·A df)/(∫A df) = {moment}/{area} = {centroid}",
            moment=figure(area * self.centroid, 5),
            area=figure(area, 5),
            centroid=hertz(self.centroid, 5),
        )
        note = _("The integrals run from {low} to {high}.", low=hertz(self.band[0], 5), high=hertz(self.band[1], 5))
        result.step(_("Centroid of the band"), centroid, note=note)


def _sampling(time: Array) -> tuple[float, float]:
    """The rate in Hz, and how far the times stray from even spacing, in steps."""
    require_increasing("signal", "time_s", time)
    steps = np.diff(time)
    usual = max(float(np.median(steps)), float(steps.mean()))
    for i in np.flatnonzero(steps > _GAP * usual)[:1]:
        message = _(
            "There is a gap of {gap} before this row, where the usual step is {step}. Use an unbroken recording.",
            gap=Quantity(1000 * steps[i], "ms"),
            step=Quantity(1000 * float(np.median(steps)), "ms"),
        )
        raise refuse("signal", message, int(i) + 2, "time_s")
    index, elapsed = np.arange(len(time)) - (len(time) - 1) / 2, time - time[0]
    step = float((index * elapsed).sum() / (index**2).sum())
    stray = np.abs((elapsed - elapsed.mean()) / step - index)
    if stray.max() > _MOST_UNEVEN:
        # Measured from the chord, the worst row is the one where the rate changes.
        row = int(np.abs(elapsed - np.linspace(0, elapsed[-1], len(time))).argmax()) + 1
        message = _("The times are not evenly spaced. Record at one rate, and save the times with more digits.")
        raise refuse("signal", message, row, "time_s")
    return float(f"{1 / step:.12g}"), float(stray.max())


def _band(low: float, high: float, nyquist: float) -> tuple[float, float]:
    if high <= low:
        raise refuse("band_max_hz", _("Must be greater than {bound}.", bound=hertz(low, 6)))
    if low >= nyquist:
        message = _(
            "The whole band lies above the Nyquist frequency, {limit}. Check the band and the unit of time.",
            limit=hertz(nyquist, 5),
        )
        raise refuse("band_min_hz", message)
    return low, high if math.isclose(high, nyquist, rel_tol=1e-5) else min(high, nyquist)
