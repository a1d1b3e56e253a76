"""From stresses as a test machine recorded them to the levels that it was set to."""

import math

import numpy as np

from resurs.mechanics.arrays import Array, Indices, Mask

__all__: list[str] = []

_MOST_STRAY = 0.03  # of a stress: no working machine misses its load by more
_MOST_STRAY_STEPS, _USUAL_STRAY_STEPS = 0.5, 0.22
_SET_APART = 1.5  # MPa; stresses that repeat and lie farther apart than this were set so
_ROUND = 2.5  # MPa; and so were stresses that are all multiples of this
_LEAST_SEPARATION = 1.8  # of the distance between groups over the width of the widest
_SAME_STEP = 0.1


def nominal_levels(recorded: Array, failed: Mask, step: float | None) -> Array:
    """Each specimen's level in MPa. Stresses that show no scatter about levels are returned as they are.

    The order of an up-and-down series tells each specimen's level; in any other series the gaps between the sorted
    stresses do. Evenly spaced groups are put on a grid, of the given `step` if that fits.

    >>> nominal_levels(np.array([412.7, 400.9, 388.1, 399.3, 387.6]), np.array([1, 1, 0, 1, 0], bool), 12).tolist()
    [412.0, 400.0, 388.0, 400.0, 388.0]
    """
    distinct = np.unique(recorded)
    if len(distinct) < 3 or not (distinct % _ROUND).any():
        return recorded
    if len(distinct) <= 0.75 * len(recorded) and np.diff(distinct).min() > _SET_APART:
        return recorded
    for group in (_by_order(recorded, failed), _by_gaps(recorded, distinct)):
        if group is None:
            continue
        centres = _centres(recorded, group)
        stray = np.abs(recorded - centres[group])
        if len(centres) < len(distinct) and (stray <= _MOST_STRAY * recorded).all():
            return _on_grid(recorded, group, centres, float(stray.max()), step)[group]
    return recorded


def set_level(recorded: Array, step: float, start: float | None) -> float:
    """The level that the last specimen was set to, while too few are tested for `nominal_levels` to group them.

    The levels lie a whole number of steps from the `start`, if that is given, or else from a round stress.

    >>> set_level(np.array([400.9]), 10, None), set_level(np.array([403.9, 392.4]), 10, 403)
    (400.0, 393.0)
    >>> set_level(np.array([401.0]), 10, None), set_level(np.array([400.9, 390.9]), 10, None)
    (401.0, 390.9)
    """
    last = float(recorded[-1])
    at_last = recorded - step * np.round((recorded - last) / step)  # each reading, moved to the last one's level
    centre, most_stray = float(at_last.mean()), min(_USUAL_STRAY_STEPS * step, _MOST_STRAY * last)
    if start is not None and abs((on_grid := start + step * round((last - start) / step)) - centre) <= most_stray:
        return float(on_grid)
    in_step = np.ptp(at_last) < 1e-6 * step
    were_set = in_step and (len(np.unique(recorded)) > 1 or not last % 0.5)
    if were_set or step % 0.5 or np.abs(at_last - centre).max() > most_stray:
        return last
    rounded = (float(unit * round(centre / unit)) for unit in (step, 5, 1))
    return next((level for level in rounded if abs(level - centre) <= most_stray / 2), last)


def _centres(recorded: Array, group: Indices) -> Array:
    return np.bincount(group, recorded) / np.bincount(group)


def _by_order(recorded: Array, failed: Mask) -> Indices | None:
    """The levels that the up-and-down rule gives, if the stresses follow them."""
    group = np.append(0, np.cumsum(np.where(failed[:-1], -1, 1))).astype(np.intp)
    group -= group.min()
    step, lowest = np.polyfit(group, recorded, 1)
    stray = recorded - (lowest + step * group)
    follows = np.abs(stray).max() < _MOST_STRAY_STEPS * step and stray.std() < _USUAL_STRAY_STEPS * step
    return group if follows else None


def _by_gaps(recorded: Array, distinct: Array) -> Indices | None:
    """Cut the sorted stresses at their widest gaps, in the way that parts the groups most clearly."""
    gaps, best, clearest = np.diff(distinct), None, _LEAST_SEPARATION
    widest_first = np.argsort(-gaps, kind="stable")
    for count in range(1, min(len(gaps), int(0.6 * len(recorded)), 50)):
        cuts = np.sort(widest_first[:count])
        starts, ends = distinct[np.append(0, cuts + 1)], distinct[np.append(cuts, -1)]
        group = np.searchsorted(starts, recorded, side="right") - 1
        separation = np.diff(_centres(recorded, group)).min() / (ends - starts).max()
        balanced = np.bincount(group).max() <= 0.7 * len(recorded)
        close = (ends - starts <= 2 * _MOST_STRAY * starts).all()
        if balanced and close and separation > clearest:
            best, clearest = group, separation
    return best


def _on_grid(recorded: Array, group: Indices, centres: Array, stray: float, given: float | None) -> Array:
    """The groups' stresses, without the digits that are only scatter."""
    places, step = np.arange(len(centres)), float(np.polyfit(group, recorded, 1)[0])
    decimals = 1 - math.floor(math.log10(np.diff(centres).min().clip(1e-9) * 2))
    off_grid = np.abs(centres - step * places - (recorded - step * group).mean()).max()
    if off_grid > stray + _SAME_STEP * step:
        return centres.round(decimals)
    step = given if given and abs(given / step - 1) <= _SAME_STEP else round(step, decimals + 1)
    lowest = round(float((recorded - step * group).mean()), decimals)
    return (lowest + step * places).round(9) if lowest > 0 else centres
