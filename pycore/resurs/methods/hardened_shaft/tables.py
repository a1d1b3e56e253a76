"""The tables that hardened-shaft takes: profiles, or the mean stresses of treatments."""

from dataclasses import replace

from resurs.core.inputs import Number, Strength, Table, Words
from resurs.core.wording import Wording
from resurs.methods.wordings import STRESS
from resurs.words.text import _
from resurs.words.units import MM, MPA

_TREATMENT_ALIASES = ("regime", "process", "обработка", "режим", "вариант", "упрочнение")
_DEPTH = Wording(
    names="removed layer, layer thickness, distance from surface, distance below surface",
    symbols="z h d x",
    harmless="cumulative total layer removal etch etching polishing залегания",
)
MEAN = Number(
    "mean_residual_stress_mpa",
    _("Mean residual stress"),
    unit=MPA,
    symbol="σ̄",
    usual=(3, 2500),
    strength=Strength.RESIDUAL,
    help=_("Over the critical depth in the smallest section. Compression is negative."),
    aliases=("mean stress", "stress", "среднеинтегральное остаточное напряжение", "напряжение"),
)
PROFILE = Table(
    "profile",
    _("Axial residual stress profile"),
    help=_("Compression is negative. To compare treatments, name each in the last column."),
    min_rows=2,
    columns=(
        Number(
            "depth_mm",
            _("Depth"),
            unit=MM,
            symbol="a",
            at_least=0,
            usual=(0.02, 15),
            sweeps=True,
            wording=_DEPTH,
        ),
        Number(
            "stress_mpa",
            _("Stress"),
            unit=MPA,
            symbol="σ",
            usual=(5, 2500),
            sweeps=True,
            alike=True,
            strength=Strength.RESIDUAL,
            wording=replace(STRESS, preferred="axial", other="transverse"),
        ),
        Words("treatment", _("Treatment"), optional=True, aliases=_TREATMENT_ALIASES),
    ),
)
TREATMENTS = Table(
    "treatments",
    _("Treatments"),
    columns=(Words("treatment", _("Treatment"), aliases=_TREATMENT_ALIASES), MEAN),
)
