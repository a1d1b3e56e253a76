"""A second blow within the ringing of a tap.

Free ringing is a sum of decaying modes, so each sample follows from the few before it. What cannot be predicted so
is the force: it stands out at each blow, even one too weak to raise the envelope.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from resurs.mechanics.arrays import Array

__all__: list[str] = []

# A long predictor follows more modes, and a short one is over the first blow sooner.
_TERMS = (20, 12, 7, 4)
_LEAST_BLOCK_S = 5e-4
# How long a striker stays on the spindle, at most: a steel ball, and a hammer with a soft tip.
_BALL_CONTACT_S, _HAMMER_CONTACT_S = 2e-4, 3.3e-3
_SOONEST_REBOUND_S, _SOONEST_REBOUND_CYCLES = 8e-4, 4  # the cycles are those of the top of the band
_FITTED_LENGTHS = 6  # of the first stretch; over more, a mode that dies soon would be lost in the noise
_WATCHED_S = 0.25
_WEAKEST = 0.06  # of the first blow
_RISE, _DROP = 2.5, 5.0
_LOOK_BACK = 4  # blocks, so that a null between beats is not taken for quiet
_RIDGE = 1e-7
_SAMPLES_A_CYCLE = 2.5


def second_blow(samples: Array, rate_hz: float, highest_hz: float) -> float | None:
    """The time in seconds from the first blow to a second one, or None. `highest_hz` is the top of the band.

    >>> t = np.arange(2000) / 2e4
    >>> first, second = (np.exp(-200 * s) * np.sin(2e4 * s) for s in np.maximum([t - 0.005, t - 0.009], 0))
    >>> second_blow(first, 2e4, 5000), round(second_blow(first + 0.3 * second, 2e4, 5000), 3)
    (None, 0.004)
    """
    stride = max(1, int(rate_hz / (_SAMPLES_A_CYCLE * highest_hz)))
    # Steps between samples carry no offset and little hum.
    steps = np.append(np.zeros(stride), samples[stride:] - samples[:-stride])
    onset = int((np.abs(steps) > 0.15 * np.abs(steps).max()).argmax())
    delay = _next_blow(steps, onset, stride, rate_hz, _BALL_CONTACT_S)
    if delay is not None and _is_long_blow(samples[onset:], rate_hz, highest_hz):
        return _next_blow(steps, onset, stride, rate_hz, _HAMMER_CONTACT_S)
    return delay


def _is_long_blow(from_onset: Array, rate_hz: float, highest_hz: float) -> bool:
    """Whether the force goes on after a ball would have left. The end of such a blow looks like a second one.

    Any stretch of free ringing is a mix of the same few shapes, which the later ringing shows. What is left of the
    first stretch after they are taken out is forced.
    """
    soonest_rebound = min(max(_SOONEST_REBOUND_S, _SOONEST_REBOUND_CYCLES / highest_hz), _HAMMER_CONTACT_S)
    early = from_onset[round(_BALL_CONTACT_S * rate_hz) : round(soonest_rebound * rate_hz)]
    later = from_onset[round(_HAMMER_CONTACT_S * rate_hz) :][: _FITTED_LENGTHS * len(early)]
    if len(early) < 4 or len(later) < 4 * len(early):
        return len(early) < 4
    rest = np.median(from_onset)
    windows = sliding_window_view(later - rest, len(early))
    _mixes, sizes, shapes = np.linalg.svd(windows, full_matrices=False)
    noise = sizes[-1] / np.sqrt(len(windows))
    free = shapes[: min(np.count_nonzero(sizes > max(1.5 * sizes[-1], 3e-4 * sizes[0])), len(early) - 2)]
    forced = (early - rest) - free.T @ (free @ (early - rest))
    return bool(np.sqrt(forced @ forced / (len(early) - len(free))) > max(4 * noise, 0.015 * np.std(early)))


def _next_blow(steps: Array, onset: int, stride: int, rate_hz: float, contact_s: float) -> float | None:
    """If the first blow is over within `contact_s`."""
    for terms in _TERMS:
        watched = np.append(np.zeros(terms * stride), steps)[onset:][: round(_WATCHED_S * rate_hz)]
        settled = (terms + 1) * stride + round(contact_s * rate_hz)
        block = max(terms * stride, round(_LEAST_BLOCK_S * rate_hz))
        if len(watched) >= 2 * settled + 5 * block:
            error = np.abs(_prediction_error(watched, terms, stride, settled))
            if (place := _blow_in(error, settled, block)) is not None:
                return place / rate_hz
    return None


def _blow_in(error: Array, settled: int, size: int) -> int | None:
    """The place of a blow after the first, which has passed by `settled`. The error is read in blocks of `size`."""
    blocks = error[settled:][: (len(error) - settled) // size * size].reshape(-1, size)
    level, first = blocks.max(axis=1), error[:settled].max()
    # Modes that the predictor misses leave an error that fades smoothly. A blow makes it jump; or, if it comes too
    # soon for that, drop as the blow passes.
    before = np.append(np.full(_LOOK_BACK + 1, level[0]), level[:-2])
    earlier = sliding_window_view(before, _LOOK_BACK).max(axis=1)
    struck = level > _RISE * np.maximum(earlier, np.median(level))
    struck[:2] |= level[:2] > _DROP * level[2:].max()
    for block in np.flatnonzero(struck & (level > _WEAKEST * first))[:1]:
        return int(settled + block * size + blocks[block].argmax())
    return None


def _prediction_error(signal: Array, terms: int, stride: int, settled: int) -> Array:
    """Fit the predictor to the ringing after the first blow, with ever less weight on what it fails to predict."""
    windows = sliding_window_view(signal, terms * stride + 1)[:, ::stride]
    past, present = windows[:, :-1], windows[:, -1]
    weight = (np.arange(len(present)) >= settled).astype(float)
    ridge = _RIDGE * (present @ present) * np.eye(terms)
    for _turn in range(6):
        weighted = past.T * weight
        error = present - past @ np.linalg.solve(weighted @ past + ridge, weighted @ present)
        nearby = np.convolve(error**2, np.ones(2 * stride + 1), "same")[settled:]
        weight[settled:] = 1 / (1 + nearby / max(np.quantile(nearby, 0.9), 1e-4 * nearby.max(), 1e-300))
    return error
