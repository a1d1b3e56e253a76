"""The tables that variable-load takes: S-N curves, loads and residual stresses."""

from resurs.core.inputs import Number, Strength, Table
from resurs.words.text import _
from resurs.words.units import MPA

CURVES = Table(
    "sn_curves",
    _("S-N curves of the notched part"),
    help=_("In nominal stress, a row for each stress ratio R = minimum/maximum. The limit is an amplitude."),
    columns=(
        Number("r", _("Ratio R"), at_least=-100, below=1, aliases=("stress ratio", "коэффициент асимметрии")),
        Number(
            "limit_amplitude_mpa",
            _("Limit amplitude"),
            unit=MPA,
            above=0,
            usual=(2, 1500),
            alike=True,
            strength=Strength.PART_LIMIT,
            aliases=("fatigue limit amplitude", "amplitude", "предельная амплитуда", "амплитуда"),
        ),
        Number("slope", _("Slope m"), at_least=1, at_most=100, aliases=("m", "k", "наклон", "показатель наклона")),
        Number(
            "knee_cycles",
            _("Knee, cycles"),
            at_least=1,
            usual=(20_000, 5e8),
            aliases=("knee", "точка перелома", "база"),
        ),
    ),
)
BLOCKS = Table(
    "blocks",
    _("Steps of one block"),
    help=_("Nominal stresses, in the order applied. The block repeats until failure."),
    columns=(
        Number(
            "max_mpa",
            _("Maximum stress"),
            unit=MPA,
            usual=(3, 3000),
            sweeps=True,
            aliases=("max", "maximum", "максимум", "максимальное напряжение"),
        ),
        Number(
            "min_mpa",
            _("Minimum stress"),
            unit=MPA,
            usual=(1, 3000),
            sweeps=True,
            aliases=("min", "minimum", "минимум", "минимальное напряжение"),
        ),
        Number("cycles", _("Cycles"), above=0, aliases=("n", "count", "циклы", "число циклов", "количество циклов")),
    ),
)
HISTORY = Table(
    "history",
    _("Stress history"),
    help=_("Instantaneous nominal stress in order of time, with no gaps: neither amplitudes nor ranges."),
    min_rows=2,
    converted_with=("youngs_modulus_mpa",),
    columns=(
        Number(
            "stress_mpa",
            _("Instantaneous stress"),
            unit=MPA,
            usual=(3, 3000),
            sweeps=True,
            aliases=("stress", "sigma", "напряжение", "напряжения"),
        ),
    ),
)
RESIDUALS = Table(
    "residual_stresses",
    _("Residual stress at the notch"),
    help=_("What steady cycling to each nominal maximum leaves. Compression is negative. Linear between points."),
    min_rows=2,
    columns=(
        Number(
            "nominal_mpa",
            _("Nominal maximum"),
            unit=MPA,
            at_least=0,
            usual=(3, 3000),
            sweeps=True,
            aliases=("nominal", "номинальное напряжение"),
        ),
        Number(
            "residual_mpa",
            _("Residual stress"),
            unit=MPA,
            usual=(3, 2500),
            sweeps=True,
            strength=Strength.RESIDUAL,
            aliases=("residual", "остаточное напряжение"),
        ),
    ),
)
