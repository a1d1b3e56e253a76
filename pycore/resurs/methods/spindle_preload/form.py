"""The inputs of spindle-preload, and its examples."""

import numpy as np

from resurs.core.inputs import Either, Group, Number, When, Words
from resurs.core.method import Example
from resurs.methods.spindle_preload.tables import CALIBRATION, SIGNAL
from resurs.words.text import _
from resurs.words.units import HZ, NEWTON

_RECORDED = When(lambda values: values["source"] == "signal", _("The centroid is given, so no band is applied."))
GROUPS = (
    Group(
        _("Tap test"),
        (
            Either(
                "source",
                _("What you have"),
                options={
                    "signal": (_("A recording"), ("signal",)),
                    "centroid": (_("The centroid of its spectrum"), ("centroid_hz",)),
                },
            ),
            SIGNAL,
            Number(
                "band_min_hz",
                _("Start of the band"),
                unit=HZ,
                symbol="a",
                at_least=0,
                usual=(5, 30_000),
                when=_RECORDED,
                help=_("Take in the peaks that move with preload, and keep the calibration's band."),
            ),
            Number(
                "band_max_hz", _("End of the band"), unit=HZ, symbol="b", above=0, usual=(50, 50_000), when=_RECORDED
            ),
            Number("centroid_hz", _("Centroid"), unit=HZ, symbol="f_(c)", above=0, usual=(30, 30_000)),
            Words(
                "sensor",
                _("Sensor of this test"),
                optional=True,
                help=_("Its make and number, or the phone's model. Another sensor gives another centroid."),
            ),
        ),
    ),
    Group(
        _("Calibration"),
        (
            Number(
                "known_preload_n",
                _("Known preload"),
                unit=NEWTON,
                at_least=0,
                optional=True,
                usual=(0.5, 20_000),
                help=_("Give it to add this test to the calibration."),
            ),
            CALIBRATION,
            Words("calibration_sensor", _("Sensor of the calibration"), optional=True),
        ),
    ),
)

_PUBLISHED = [
    {"preload_n": preload, "centroid_hz": centroid}
    for preload, centroid in (
        (0.867, 2558.67),
        (0.915, 2670.4),
        (0.92, 2693),
        (27.563, 3532),
        (47.199, 3628.5),
        (66.644, 3667.33),
        (85.965, 3768),
        (107.547, 3889.22),
        (126.637, 4038.2),
    )
]


def _recording(modes: tuple[tuple[float, float], ...], strengths: tuple[float, ...]) -> dict[str, object]:
    """Made-up taps 40 ms apart, at 20 kHz in whole counts. A mode is its frequency and its amplitude."""
    index = np.arange(800 * len(strengths) + 100, dtype=np.int64)
    time = index / 20_000
    signal = (index**3 % 10_007) % 7 - 3.0
    for n, strength in enumerate(strengths):
        since = np.maximum(time - 0.005 - 0.04 * n, 0)
        for frequency, amplitude in modes:
            phase = 2 * np.pi * frequency * (1 - 0.004 * strength) * since
            signal += strength * amplitude * np.exp(-0.012 * phase) * np.sin(phase)
    columns = {"time_s": time.tolist(), "acceleration": np.rint(signal).astype(int).tolist()}
    return {"signal": columns, "band_min_hz": 2000, "band_max_hz": 5500}


# Made up, for the spindle of the made-up recordings.
_OWN = {
    "calibration": [
        {"preload_n": preload, "centroid_hz": centroid, "band_min_hz": 2000, "band_max_hz": 5500}
        for preload, centroid in ((25, 3538), (50, 3702), (75, 3816), (100, 3903), (125, 3972), (150, 4029))
    ],
    "calibration_sensor": "A1",
}

EXAMPLES = {
    "three-taps": Example(
        _("Three taps on a grinding spindle (illustrative data)"),
        {**_recording(((3150, 350), (3880, 1000), (4650, 300)), (1, 0.8, 1.15)), "sensor": "A1", **_OWN},
    ),
    "published-calibration": Example(
        _("The paper's calibration, read at 3700 Hz"), {"centroid_hz": 3700, "calibration": _PUBLISHED}
    ),
    "new-calibration": Example(
        _("The first point of a new calibration (illustrative data)"),
        {**_recording(((2850, 350), (3510, 1000), (4300, 300)), (1,)), "sensor": "A1", "known_preload_n": 25},
    ),
}
