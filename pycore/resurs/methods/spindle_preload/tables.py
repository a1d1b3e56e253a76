"""The tables that spindle-preload takes: a recording and a calibration."""

from resurs.core.inputs import Constant, Conversion, Number, Table
from resurs.core.wording import Wording
from resurs.methods.wordings import TIME
from resurs.words.text import _
from resurs.words.units import HZ, NEWTON, SECOND

_RATE = Constant(
    "sample_rate_hz",
    _("Sampling rate"),
    unit=HZ,
    above=0,
    stated_as=r"(?:sampl\w*|scan|acquisition)[ _]?(?:rate|freq\w*)|^\W*rate\b|\bfs\b"
    r"|частота (?:дискрет|опрос|оцифр|выборк)\w*",
    period_stated_as=r"delta[ _]?[xt]\b|\bdt\b|Δt|sampl\w*[ _]?(?:interval|period)|time[ _]step"
    r"|(?:шаг|период|интервал) (?:дискрет|опрос|по врем)\w*",
)
SIGNAL = Table(
    "signal",
    _("Recording"),
    help=_("A sound file (WAV, m4a, mp3) or a table with evenly spaced times, in any unit. Taps are averaged."),
    kind="recording",
    conversions=(
        Conversion("rate", _("the sampling rate"), ("time_s",), (), lambda row, rate: row / rate, constant=_RATE),
    ),
    min_rows=16,
    columns=(
        Number(
            "time_s",
            _("Time"),
            unit=SECOND,
            symbol="t",
            usual=(0.002, 2e9),
            sweeps=True,
            wording=TIME,
        ),
        Number(
            "acceleration",
            _("Acceleration"),
            symbol="a",
            wording=Wording(names="accel, acc, signal, amplitude, vibration, виброускорение, сигнал", any_name=True),
        ),
    ),
)
POINT = (
    Number(
        "preload_n",
        _("Preload"),
        unit=NEWTON,
        symbol="P",
        at_least=0,
        usual=(3, 50_000),
        sweeps=True,
        aliases=("force", "натяг", "предварительный натяг"),
    ),
    Number(
        "centroid_hz",
        _("Centroid"),
        unit=HZ,
        symbol="f_(c)",
        above=0,
        usual=(30, 30_000),
        alike=True,
        aliases=("frequency", "частота", "центроид"),
    ),
    Number(
        "band_min_hz", _("Band from"), unit=HZ, at_least=0, optional=True, usual=(5, 30_000), aliases=("полоса от",)
    ),
    Number("band_max_hz", _("Band to"), unit=HZ, above=0, optional=True, usual=(50, 50_000), aliases=("полоса до",)),
)
CALIBRATION = Table(
    "calibration",
    _("Centroids at known preloads"),
    help=_("For this spindle only, in any order. If you give the band, each recording is checked against it."),
    optional=True,
    min_rows=0,
    columns=POINT,
)
