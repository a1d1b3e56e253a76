"""The tables that variable-load takes: S-N curves, loads and residual stresses."""

from dataclasses import replace

from resurs.core.inputs import Number, Strength, Table
from resurs.methods.variable_load.conversions import FREQUENCY, OF_A_CYCLE, OF_A_HISTORY, OF_BLOCKS
from resurs.methods.wordings import COUNT, STRESS
from resurs.words.text import _
from resurs.words.units import MPA

CURVES = Table(
    "sn_curves",
    _("S-N curves of the notched part"),
    help=_("In nominal stress, a row for each stress ratio R = minimum/maximum. The limit is an amplitude."),
    columns=(
        Number(
            "r",
            _("Ratio R"),
            at_least=-100,
            below=1,
            usual=(0.005, 100),
            aliases=("stress ratio", "коэффициент асимметрии"),
        ),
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
    conversions=OF_BLOCKS,
    matrix="cycles",
    columns=(
        Number(
            "max_mpa",
            _("Maximum stress"),
            unit=MPA,
            usual=(3, 3000),
            sweeps=True,
            wording=OF_A_CYCLE,
        ),
        Number(
            "min_mpa",
            _("Minimum stress"),
            unit=MPA,
            usual=(1, 3000),
            sweeps=True,
            wording=replace(OF_A_CYCLE, peak=None),
        ),
        Number("cycles", _("Cycles"), above=0, wording=COUNT),
    ),
)
HISTORY = Table(
    "history",
    _("Stress history"),
    help=_("Instantaneous nominal stress in order of time, with no gaps: neither amplitudes nor ranges."),
    min_rows=2,
    kind="history",
    conversions=OF_A_HISTORY,
    companions=(FREQUENCY,),
    columns=(
        Number(
            "stress_mpa",
            _("Instantaneous stress"),
            unit=MPA,
            usual=(3, 3000),
            sweeps=True,
            wording=replace(STRESS, other="", any_name=True, peak=(0.05, 5000)),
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
