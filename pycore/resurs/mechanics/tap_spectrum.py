"""Taps in an evenly sampled record, their amplitude spectrum, and its centroid."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from resurs.mechanics.arrays import Array

__all__ = ["amplitude_spectrum", "band_centroid"]


_BLOCK_S, _LEAST_BLOCK = 1e-3, 8
_QUIET_BLOCKS = 5
_JUMP = 4.0  # beats swell from a null far more gently than this
_WEAKEST = 0.1  # of the strongest tap
_DIED_AWAY = 0.05  # of a tap's peak
_SHORTEST_QUIET, _LONGEST_QUIET = 128, 4096  # samples, in which to find a steady tone


def amplitude_spectrum(samples: Array, rate_hz: float) -> tuple[Array, Array]:
    """Frequencies in Hz and A = 2|DFT|/n along the last axis, with the mean removed and no window or padding.

    Args:
        samples: Evenly spaced in time along the last axis, in any unit. A is in that unit.
        rate_hz: The sampling rate. The frequencies run from 0 to half of it.

    Having no window, it suits a tap that dies away within the record. A steady tone leaks into nearby lines.

    >>> f, a = amplitude_spectrum(3 * np.sin(2 * np.pi * np.arange(64) / 8), 800)
    >>> float(f[a.argmax()]), round(float(a.max()), 9)
    (100.0, 3.0)
    """
    count = samples.shape[-1]
    lines = np.fft.rfft(samples - samples.mean(axis=-1, keepdims=True))
    return np.arange(lines.shape[-1]) * (rate_hz / count), 2 * np.abs(lines) / count


def in_band(frequency: Array, amplitude: Array, low: float, high: float) -> tuple[Array, Array]:
    """The lines inside a band, with a point interpolated at each edge."""
    places = np.concatenate([[low], frequency[(frequency > low) & (frequency < high)], [high]])
    return places, np.interp(places, frequency, amplitude)


def band_centroid(frequency: Array, amplitude: Array, low: float, high: float) -> float:
    """f_c = ∫f·A df / ∫A df from `low` to `high`, in Hz, by trapezoids. NaN where the band is empty.

    Args:
        frequency: The spectrum's lines in Hz, rising.
        amplitude: A at each, in any unit.
        low: The start of the band, in Hz.
        high: Its end, in Hz.

    The criterion of Gasparov, Denisenko and Gasparova (2014). The band must lie within the spectrum.

    >>> band_centroid(np.arange(5.0), np.array([0, 1, 0, 3, 0.0]), 0, 4)
    2.5
    """
    f, a = in_band(frequency, amplitude, low, high)
    area = float(np.trapezoid(a, f))
    return float(np.trapezoid(f * a, f)) / area if area > 0 else np.nan


@dataclass(frozen=True)
class Taps:
    """The stretches to analyse, all `length` samples long. One tap, or none, makes the whole record one stretch."""

    starts: list[int]
    length: int
    left_out: int  # taps cut off by the next one or by the end of the record
    on_ringing: list[bool]  # for each stretch, whether its tap struck while the one before still rang
    ringing: tuple[int, int] | None  # where in a stretch the tap stands above the noise; None if it never dies away

    def cut(self, samples: Array) -> Array:
        return np.stack([samples[start : start + self.length] for start in self.starts])


def find_taps(samples: Array, rate_hz: float) -> Taps:
    """A tap is a fourfold jump over the 5 ms before it, to at least a tenth of the strongest.

    The level is the largest step between samples in each millisecond, so offset and slow drift do not count.

    >>> t = np.arange(1000) / 1e4
    >>> len(find_taps(np.tile(np.exp(-200 * t) * np.sin(2e4 * t), 3), 1e4).starts)
    3
    """
    count = len(samples)
    block = max(_LEAST_BLOCK, round(min(_BLOCK_S * rate_hz, count)))
    steps = np.abs(np.diff(samples, prepend=samples[0]))
    if count < 4 * block or not steps.any():
        return Taps([0], count, 0, [False], None)
    level = steps[: count // block * block].reshape(-1, block).max(axis=1)
    quantum = float(steps[steps > 0].min())
    noise = max(float(np.quantile(level, 0.1)), quantum)
    # The block just before a jump may hold the start of the rise, so it is skipped.
    before = sliding_window_view(np.pad(level, (_QUIET_BLOCKS + 1, 0)), _QUIET_BLOCKS)[: len(level)].max(axis=1)
    jumps = np.flatnonzero((level > _JUMP * np.maximum(before, noise)) & (level >= _WEAKEST * level.max()))
    onsets = np.maximum(jumps[np.diff(jumps, prepend=-_QUIET_BLOCKS) >= _QUIET_BLOCKS] - 2, 0).tolist()
    if len(onsets) < 2:
        return Taps([0], count, 0, [False], _ringing(level, noise, block))
    stretches = dict(zip(onsets, np.split(level, onsets)[1:], strict=True))
    whole = [start for start, part in stretches.items() if _has_died_away(part, 2 * noise)] or onsets
    length = min(len(stretches[start]) for start in whole)
    mean = np.mean([stretches[start][:length] for start in whole], axis=0)
    starts = [start * block for start in whole]
    on_ringing = [
        start > onsets[0] and bool(level[start - 1] > max(_DIED_AWAY * stretches[start].max(), 2 * noise))
        for start in whole
    ]
    return Taps(starts, length * block, len(onsets) - len(whole), on_ringing, _ringing(mean, noise, block))


def _has_died_away(level: Array, floor: float = 0.0) -> bool:
    return bool(level[-3:].max() <= max(_DIED_AWAY * level.max(), floor))


def _ringing(level: Array, noise: float, block: int) -> tuple[int, int] | None:
    """The samples around the peak, out to the first lasting quiet on each side."""
    loud = np.flatnonzero(level > max(2 * noise, 1e-3 * level.max()))
    if not len(loud) or not _has_died_away(level):
        return None
    bursts = np.split(loud, np.flatnonzero(np.diff(loud) > _QUIET_BLOCKS) + 1)
    burst = max(bursts, key=lambda blocks: level[blocks].max())
    return max(int(burst[0]) - 1, 0) * block, (int(burst[-1]) + 2) * block


def ringing_alone(samples: Array, start: int, stop: int) -> Array:
    """Silence outside `start` to `stop`. Within, the samples less the strongest tone that goes on after them."""
    ringing = np.zeros(len(samples))
    ringing[start:stop] = samples[start:stop] - samples.mean()
    quiet = samples[stop : stop + _LONGEST_QUIET]
    if len(quiet) >= _SHORTEST_QUIET:
        window, padded = np.hanning(len(quiet)), 16 * len(quiet)
        lines = np.fft.rfft((quiet - quiet.mean()) * window, padded)
        strongest = int(np.abs(lines).argmax())
        phase = 2 * np.pi * strongest / padded * np.arange(start - stop, 0)
        ringing[start:stop] -= (2 * lines[strongest] / window.sum() * np.exp(1j * phase)).real
    return ringing
