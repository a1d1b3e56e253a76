"""The inputs of hardening-factor, and its examples."""

from resurs.core.inputs import Choice, Either, Group, Number, Strength, When
from resurs.core.method import Example
from resurs.words.text import Text, _, formula
from resurs.words.units import MM, MPA

LINES = {
    "goodman": _("Goodman, continued into compression"),
    "goodman-tension": _("Goodman, no credit for compression"),
    "gerber": _("Gerber, no credit for compression"),
}
SCALES = {"hv": formula("HV"), "hb": formula("HB"), "hrc": formula("HRC"), "unstated": _("Not stated")}
TREATMENTS = {
    "unstated": _("Not stated"),
    "induction": _("Induction hardening"),
    "carburising": _("Carburising"),
    "nitriding": _("Nitriding"),
    "rolling": _("Roller burnishing"),
    "peening": _("Shot peening"),
}
_UNSTATED = _("If it is not stated, a number up to 70 is read as HRC, with a warning, and a higher one as HV.")
BLANK = {"layer_hardness_scale": "hv", "core_hardness_scale": "hv"}


def _hardness(name: str, label: Text, scale: Text, help: Text | None = None) -> tuple[Number, Choice]:
    return (
        Number(name, label, above=0, optional=True, usual=(10, 1500)),
        Choice(
            f"{name}_scale",
            scale,
            default="unstated",
            options=SCALES,
            when=When(lambda values: values[name] is not None, _("No hardness is given on this scale.")),
            help=help,
        ),
    )


GROUPS = (
    Group(
        _("Layer"),
        (
            Either(
                "layer",
                _("Given as"),
                options={
                    "relative": (_("A share of the radius"), ("relative_layer",)),
                    "absolute": (_("A depth and a diameter"), ("layer_mm",)),
                },
            ),
            Number(
                "relative_layer",
                _("Relative layer"),
                symbol="Δ",
                at_least=0,
                at_most=0.99,
                usual=(0.002, 0.99),
                help=_("The depth over the radius."),
            ),
            Number(
                "layer_mm",
                _("Layer depth"),
                unit=MM,
                symbol="h",
                at_least=0,
                usual=(0.03, 30),
                help=_("At the root of the notch."),
            ),
            Number(
                "diameter_mm",
                _("Diameter"),
                unit=MM,
                symbol="d",
                above=0,
                usual=(1, 1000),
                when=When(
                    lambda values: values["layer"] == "absolute" or values["diameter_mm"] is not None,
                    _("It applies only to a layer given by its depth."),
                ),
                help=_("For a gear, the tooth's thickness at the root."),
            ),
            Number("required_kv", _("Hardening factor wanted"), symbol="K_(v)", at_least=1, optional=True),
            Choice(
                "treatment",
                _("Treatment"),
                default="unstated",
                options=TREATMENTS,
                help=_("The factor is checked against what this treatment usually gives."),
            ),
        ),
    ),
    Group(
        _("Part"),
        (
            Either(
                "notch",
                _("Stress raiser"),
                options={
                    "kt": (_("A notch of known factor"), ("kt",)),
                    "gear": (_("A gear tooth"), ("teeth", "shift")),
                },
            ),
            Number("kt", _("Stress concentration factor"), symbol="K_(t)", at_least=1, at_most=20, tested=(1, 2.2)),
            Number("teeth", _("Number of teeth"), symbol="z", at_least=5, whole=True, tested=(17, 85)),
            Number(
                "shift", _("Profile shift"), symbol="x", at_least=-2, at_most=2, tested=(-0.5, 0.8), usual=(0.005, 2)
            ),
            Number(
                "base_limit_mpa",
                _("Fatigue limit, untreated"),
                unit=MPA,
                symbol="σ_(−1)",
                above=0,
                usual=(20, 1000),
                strength=Strength.PART_LIMIT,
                help=_("Of the notched part in bending, not of a smooth specimen: a nominal stress amplitude."),
            ),
        ),
    ),
    Group(
        _("Crack at the surface"),
        (
            *_hardness("layer_hardness", _("Hardness of the layer"), _("Scale for the layer")),
            *_hardness("core_hardness", _("Hardness of the core"), _("Scale for the core"), _UNSTATED),
            Number(
                "residual_stress_mpa",
                _("Residual stress at the surface"),
                unit=MPA,
                optional=True,
                usual=(3, 2500),
                strength=Strength.RESIDUAL,
                help=_("A mean stress. Compression is negative."),
            ),
            Number(
                "ultimate_strength_mpa",
                _("Ultimate strength of the layer"),
                unit=MPA,
                symbol="σ_(u)",
                above=0,
                optional=True,
                usual=(100, 3500),
                strength=Strength.TENSILE,
                help=_("Needed with a residual stress. For steel it is about 3.2 MPa for each unit of HV."),
            ),
            Choice(
                "mean_stress_line",
                _("Mean-stress line"),
                default="goodman",
                options=LINES,
                when=When(lambda values: values["residual_stress_mpa"] is not None, _("No residual stress is given.")),
            ),
        ),
    ),
    Group(
        _("More options"),
        (
            Choice(
                "exponent",
                _("Exponent"),
                default="equilibrium",
                options={"equilibrium": _("3Kt − 2, from equilibrium"), "printed": _("3Kt, the original form")},
            ),
            Number(
                "amplitude_ratio",
                _("Amplitude ratio"),
                symbol="σ_(a)/σ_(−1)",
                above=0,
                optional=True,
                usual=(0.3, 2),
                help=_("From your own diagram, instead of the residual stress."),
            ),
            Number(
                "knee_cycles",
                _("Cycles at the knee"),
                at_least=1000,
                optional=True,
                usual=(20_000, 5e8),
                help=_("Of the S-N curve."),
            ),
        ),
        folded=True,
    ),
)

EXAMPLES = {
    "shaft": Example(
        _("Case-hardened shaft (illustrative data)"),
        {
            "kt": 1.8,
            "base_limit_mpa": 200,
            "layer_mm": 1.2,
            "diameter_mm": 20,
            "required_kv": 1.5,
            "treatment": "carburising",
            **BLANK,
            "layer_hardness": 600,
            "core_hardness": 310,
            "residual_stress_mpa": -350,
            "ultimate_strength_mpa": 1900,
            "knee_cycles": 2_000_000,
        },
    ),
    "gear": Example(
        _("Gear with 17 teeth (illustrative data)"),
        {
            "teeth": 17,
            "shift": 0.3,
            "base_limit_mpa": 260,
            "relative_layer": 0.14,
            "treatment": "carburising",
            "layer_hardness": 60,
            "layer_hardness_scale": "hrc",
            "core_hardness": 35,
            "core_hardness_scale": "hrc",
            "knee_cycles": 2_000_000,
        },
    ),
}
