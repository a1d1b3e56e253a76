"""The hardening factor K_v of a surface-hardened part (Kravchuk, Dashchenko and Limarenko, 2016).

K_v is the fatigue limit of the hardened part over that of the untreated one.
Δ is the layer's depth over the radius.
"""

import numpy as np
from numpy.typing import ArrayLike

from resurs.mechanics.arrays import Array

__all__ = ["gear_kt", "layer_needed", "sn_slope", "subsurface_factor"]


def exponent(kt: float, printed: bool = False) -> float:
    """3Kt − 2, or the 3Kt that our copy of the paper reads.

    In a rectangular section, a stress that rises as yⁿ to Kt times the nominal carries the nominal moment only if
    n = 3Kt − 2. That also gives beam theory's n = 1 for a smooth bar, so the printed form has very likely lost its
    "− 2". A round section would give 4Kt − 3, which is never smaller.
    """
    return 3 * kt - (0 if printed else 2)


def subsurface_factor(relative_layer: ArrayLike, kt: float, printed: bool = False) -> Array:
    """K_v = (1 − Δ)^(2 − 3Kt), when the crack starts under the layer of a part in bending.

    Args:
        relative_layer: Δ, the layer's depth over the radius.
        kt: The notch's stress concentration factor.
        printed: Use the exponent −3Kt, which is very likely a misprint.

    Equation 1 of Kravchuk, Dashchenko and Limarenko, 2016, who chart it for Δ ≤ 0.2 and Kt ≤ 2.2.

    >>> float(subsurface_factor(0.2, 1.0))
    1.25
    """
    return (1 - np.asarray(relative_layer, dtype=float)) ** -exponent(kt, printed)


def layer_needed(factor: float, kt: float, printed: bool = False) -> float:
    """Δ = 1 − K_v^(−1/(3Kt − 2)), the inverse of `subsurface_factor`, with its range and source.

    Args:
        factor: The K_v wanted. One of 1 or less needs no layer.
        kt: The notch's stress concentration factor.
        printed: As for `subsurface_factor`.

    >>> round(layer_needed(1.25, 1.0), 9)
    0.2
    """
    return 1 - max(factor, 1.0) ** (-1 / exponent(kt, printed))


def amplitude_ratio(mean_stress: float, ultimate_strength: float, line: str) -> float:
    """σ_a/σ₋₁ at a mean stress. It stands in for the paper's figure 1, which is lost.

    `goodman` runs on into compression; `goodman-tension` and `gerber` give compression no credit.
    """
    share = mean_stress / ultimate_strength
    return 1 - {"goodman": share, "goodman-tension": max(share, 0.0), "gerber": max(share, 0.0) ** 2}[line]


def gear_kt(teeth: float, shift: float) -> float:
    """Kt = 2 − (8/z)(1 − 2x/(1 + x²)), at the root of a gear's tooth.

    Args:
        teeth: z, from 17 to 85.
        shift: The profile shift x, from −0.5 to 0.8.

    Equation 3 of Kravchuk, Dashchenko and Limarenko, 2016. Its printed brackets are garbled; this reading gives the
    range that the paper states, 1.53 to 1.99.

    >>> round(gear_kt(17, 0), 2), round(gear_kt(17, 0.8), 2)
    (1.53, 1.99)
    """
    return 2 - 8 / teeth * (1 - 2 * shift / (1 + shift**2))


def sn_slope(factor: ArrayLike, base_limit: float) -> Array:
    """m = (1 + 2.3·lg K_v²)(0.027σ₋₁ + 1.4), the slope of a hardened steel part's S-N curve.

    Args:
        factor: K_v, tested from 1 to 2.68.
        base_limit: σ₋₁, the untreated part's fatigue limit in MPa.

    Equation 4 of Kravchuk, Dashchenko and Limarenko, 2016.

    >>> round(float(sn_slope(1, 200)), 9)
    6.8
    """
    return (1 + 4.6 * np.log10(np.asarray(factor, dtype=float))) * (0.027 * base_limit + 1.4)
