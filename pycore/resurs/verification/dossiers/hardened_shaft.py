"""What hardened-shaft is checked against, and what could not be checked."""

import numpy as np

from resurs.core.result import Value
from resurs.mechanics.hardening_gain import critical_depth, root_limit
from resurs.mechanics.notch_fe import notch_model
from resurs.mechanics.residual import Layer
from resurs.methods.hardened_shaft.published import PIPES, SHAFTS
from resurs.verification.records import (
    IMPOSSIBLE,
    Caveats,
    Dossier,
    Expectation,
    Experiment,
    Found,
    Measurement,
    Reference,
    millimetres,
)
from resurs.words.text import Text, _
from resurs.words.units import MM, MPA, UNITS, Quantity

_SOURCES = {
    "vakulyuk": _("Vakulyuk et al. 2014: the values computed in their table."),
    "kirpichev": _("Kirpichev et al. 2014: equations 1, 2 and 4, worked separately. The thread's depth is assumed."),
    "signed-gain": _("The equation of Vakulyuk et al. 2014, with the sign of the stress kept."),
    "calculix-groove": _("CalculiX 2.20. The bending K_(t) is from a Fourier-harmonic model."),
    "calculix-shapes": _("CalculiX 2.20, with a thread as the middle of 15 grooves. K_(t) is from a harmonic model."),
    "tipton": _("The fit of Tipton, Sorem and Rolovic 1996, at second hand. GOST 25.504's worked example has 1.62."),
    "separate": _("A separate implementation of the equations, written for this project."),
    "impossible": IMPOSSIBLE,
}

_ROLLED = tuple(_("1953T1 threaded pipe, rolled by {depth}", depth=Quantity(depth, "mm")) for depth in (0.5, 1, 1.5))

_KGF = UNITS["kgf_mm2"].size


def shaft(diameter: float) -> Text:
    return _("D16T shaft, D = {diameter}", diameter=millimetres(diameter))


def groove(diameter: float, bore: float, radius: float) -> Text:
    return _(
        "Groove by finite elements: D = {D}, d = {d}, R = {R}",
        D=millimetres(diameter),
        d=millimetres(bore),
        R=millimetres(radius),
    )


def _grooved_tube() -> list[Reference]:
    pins = {"root_mpa": (0, -497.711), "third_mpa": (0.8 / 3, -111.151), "bore_mpa": (0.8, 386.849)}

    def compute() -> Found:
        model = notch_model(20, 16, 1.2, 0.3)
        section = model.residual(Layer(np.array([0, 1.8]), np.array([-500.0, 0]))).section
        label = _("Residual stress {depth} below the root")
        return {
            key: Value(key, np.interp(depth, model.depth, section), label.fill(depth=Quantity(depth, "mm")), unit=MPA)
            for key, (depth, _stress) in pins.items()
        }

    expectations = tuple(Expectation(key, stress, 0.003) for key, (_depth, stress) in pins.items())
    return [Reference("deep-groove", groove(20, 16, 1.2), _("CalculiX 2.20."), expectations, compute)]


def _gains() -> Experiment:
    labels = (*map(shaft, (10, 15, 25, 40)), *_ROLLED)
    return Experiment(
        "gain_mpa",
        _("Gain in the fatigue limit"),
        _("Vakulyuk et al. 2014 (shafts) and Kirpichev et al. 2014 (pipes)."),
        _(
            "The mean residual stress and K_(t) are the papers' own, so this tests only the last step, from that "
            "stress to the gain. Rolling by 2 mm cracked the pipe and lowered its limit, which the method does not "
            "foresee."
        ),
        tuple(
            Measurement(label, (test.measured_gain,), test.predicted_gain)
            for label, test in zip(labels, SHAFTS + PIPES, strict=True)
        ),
        MPA,
    )


def _crack_depths() -> Experiment:
    predicted = critical_depth(69, 50)
    return Experiment(
        "critical_depth_mm",
        _("Depth of the non-propagating crack"),
        _("Kirpichev et al. 2014."),
        _("The pipe is 70 by 50 mm. Its thread is assumed to be 0.5 mm deep."),
        tuple(
            Measurement(label, (depth,), predicted) for label, depth in zip(_ROLLED, (1.14, 1.18, 1.17), strict=True)
        ),
        MM,
    )


def _local_limits() -> Experiment:
    # °C, then in kgf/mm²: the smooth ground limit, the stress at the root, and the notched burnished limit.
    tests = (20, 45, -67.5, 38), (400, 32.5, -47, 27)
    label = _("EI961, burnished and notched, at {degrees} °C")
    return Experiment(
        "root_limit_mpa",
        _("Fatigue limit by the local criterion"),
        _("Egorov and Pavlov, undated."),
        _(
            "The paper prints no K_(t). The 2.9 used here is inferred from its summed stresses in these same tests, "
            "so the agreement is not independent evidence."
        ),
        tuple(
            Measurement(label.fill(degrees=degrees), (limit * _KGF,), root_limit(smooth, root, 2.9) * _KGF)
            for degrees, smooth, root, limit in tests
        ),
        MPA,
    )


_TITLES = {
    **{f"d16t-{diameter}": shaft(diameter) for diameter in (10, 15, 25, 40)},
    "fe-d10-r0.3": groove(10, 0, 0.3),
    "fe-d40-r0.3": groove(40, 0, 0.3),
    "fe-d10-r0.5": groove(10, 0, 0.5),
    "fe-d25-r0.5": groove(25, 15, 0.5),
    "formula-d10-r0.3": _("Groove by Egorov's formula: D = {D}, R = {R}", D=millimetres(10), R=millimetres(0.3)),
    "threaded-pipe": _("1953T1 threaded pipe, rolled by {depth}", depth=millimetres(1.5)),
    "semicircle-d15-after": _("Semicircular groove, treated after notching"),
    "groove-d25-before": _("V groove, treated before notching"),
    "groove-d25-after": _("V groove, treated after notching"),
    "thread-d16-before": _("Thread M16 × 2, treated before notching"),
    "thread-d16-after": _("Thread M16 × 2, treated after notching"),
    "fillet": _("Fillet of radius 10 mm between diameters of 120 and 100 mm"),
    "tensile-layer": _("A layer in tension lowers the limit"),
    "notch-through-wall": _("A notch through the whole wall"),
}

_CAVEATS = Caveats(
    unverified=(
        _(
            "No measured stress profile survives in our copies of the papers. The way from a profile to the mean "
            "residual stress is checked only against calculations, on illustrative profiles."
        ),
        _("The measured gains cover two aluminium alloys and K_(t) from 2.7 to 6.45, and no layer in tension."),
        _("No measured gain covers a U or V groove, a fillet, or treatment after notching."),
    ),
    departures=(
        _("The papers meet only compression and drop the sign. Here tension lowers the limit."),
        _("The initial strain comes from an exact relation, in place of the paper's iterations."),
        _("Unless given, K_(t) is computed. The papers' chart values are 2–6 % higher."),
        _(
            "Kirpichev prints ψ = 0.096 where his equation gives 0.0896, and a measured 0.103 where his data give "
            "0.111. Resurs follows the equation and the data."
        ),
        _(
            "Egorov's notch formula is only a comparison. Against CalculiX it overstates the mean compression by "
            "8–47 %, which is the unsafe side."
        ),
    ),
)

DOSSIER = Dossier(
    _TITLES, _SOURCES, _CAVEATS, kernels=_grooved_tube, experiments=lambda: (_gains(), _crack_depths(), _local_limits())
)
