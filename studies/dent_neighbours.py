"""Whether the upper estimates of k for dents with neighbours hold, against the shell model.

    python studies/dent_neighbours.py FOLDER [PAIRS] [CLUSTERS]

The allowances were drawn round the first 42 pairs; the clusters had no part in that. FOLDER keeps the solutions.
"""

import sys
from collections.abc import Iterable
from itertools import islice
from pathlib import Path

import numpy as np

import resurs
from dent_samples import Sample, clusters, pairs, shell_k
from resurs.cases.case import Case
from resurs.core.validation import validate
from resurs.mechanics.arrays import Array
from resurs.mechanics.stepping import finish
from resurs.methods.tank_dent import METHOD
from resurs.methods.tank_dent.concentration import Concentration
from resurs.methods.tank_dent.survey import Survey


def estimates(sample: Sample) -> Array:
    """[(first, tightened), dent]: the upper estimates that tank-dent makes; NaN for a dent that needs none."""
    radius, wall, dents = sample
    rows = [
        {"depth_mm": dent.depth, "height_mm": dent.height, "width_mm": dent.width, "thickness_mm": wall}
        | {"elevation_m": 3 + (dent.y - dent.height / 2) / 1000, "position_m": dent.x / 1000}
        for dent in dents
    ]
    case = resurs.example("tank-dent")
    case["inputs"] |= {"dents": rows, "tank_diameter_m": radius / 500}
    k = Concentration(Survey(validate(METHOD, Case.from_dict(case).inputs).values))
    k.estimate()
    first = k.upper.copy()
    for row in np.flatnonzero(~np.isnan(first)):
        finish(k.tighten(int(row)))
    return np.where(k.pending, [first, k.upper], np.nan)


def report(name: str, folder: Path, samples: Iterable[Sample]) -> None:
    solved = ((sample, shell_k(folder, sample[2], *sample[:2])) for sample in samples)
    ratios = np.concatenate([np.zeros((2, 0)), *(estimates(sample) / k for sample, k in solved if k)], axis=1)
    for stage, found in zip(("first", "tightened"), ratios, strict=True):
        if len(found := found[~np.isnan(found)]):
            print(f"{name}, {stage}: {len(found)} estimates are {found.min():.2f} to {found.max():.2f} of the true k.")


if __name__ == "__main__":
    pair_count, cluster_count = map(int, sys.argv[2:] or (42, 20))
    report("Pairs", Path(sys.argv[1]), islice(pairs(1), pair_count))
    report("Clusters", Path(sys.argv[1]), islice(clusters(1), cluster_count))
