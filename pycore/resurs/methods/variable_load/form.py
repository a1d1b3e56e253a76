"""The inputs of variable-load, and its examples."""

import math
from dataclasses import replace

from resurs.core.inputs import Choice, Either, Group, Number, Strength, Values, When
from resurs.core.method import Example
from resurs.methods.shared_inputs import YIELD_OF_ANY_METAL
from resurs.methods.variable_load.tables import BLOCKS, CURVES, HISTORY, RESIDUALS
from resurs.words.text import _
from resurs.words.units import MPA


def _is_programme(values: Values) -> bool:
    return values["loading"] == "blocks"


_PROGRAMME = When(_is_programme, _("It applies only to a block programme."))
MEAN_RULES = {
    "curves": _("Extend the curves"),
    "none": _("Has no effect (welds)"),
    "goodman": _("Goodman's line"),
    "gerber": _("Gerber's parabola"),
    "swt": _("Smith–Watson–Topper"),
    "fkm": _("FKM diagram"),
}

GROUPS = (
    Group(
        _("Load"),
        (
            Either(
                "loading",
                _("Given as"),
                options={
                    "blocks": (_("A block programme"), ("blocks",)),
                    "history": (_("A recorded history"), ("history",)),
                },
            ),
            BLOCKS,
            HISTORY,
            Choice(
                "block_rows",
                _("The rows are"),
                default="steps",
                when=_PROGRAMME,
                help=_("Passing from one step to the next is a cycle too. A rainflow table already holds those."),
                options={"steps": _("Steps, in the order applied"), "counted": _("Cycles already counted by rainflow")},
            ),
            Choice(
                "residue",
                _("Ranges left open"),
                default="half",
                when=When(lambda values: not _is_programme(values), _("It applies only to a recorded history.")),
                help=_("Close them if the part goes through this history again and again."),
                options={"half": _("Count as half cycles (ASTM E1049)"), "repeat": _("Close as the history repeats")},
            ),
            Number(
                "wanted_blocks",
                _("Wanted life, blocks"),
                above=0,
                optional=True,
                help=_("Gives the factor on all stresses for this life. One pass of a history is one block."),
            ),
        ),
    ),
    Group(
        _("Fatigue strength"),
        (
            CURVES,
            Number(
                "ultimate_strength_mpa",
                _("Ultimate strength"),
                unit=MPA,
                symbol="σ_(B)",
                above=0,
                optional=True,
                usual=(50, 3000),
                strength=Strength.TENSILE,
                help=_("A peak that reaches it breaks the part at once. Goodman's and Gerber's rules need it."),
            ),
        ),
    ),
    Group(
        _("Rules of damage"),
        (
            Choice(
                "miner_rule",
                _("Cycles under the limit"),
                default="original",
                help=_("Small cycles do damage once larger ones have started a crack. Haibach's rule allows for it."),
                options={
                    "original": _("Do no damage (original rule)"),
                    "haibach": _("Follow the slope 2m − 1 (Haibach)"),
                    "elementary": _("Follow the slope m (elementary rule)"),
                    "second-slope": _("Follow a second slope"),
                },
            ),
            Number(
                "slope_below_knee",
                _("Second slope"),
                symbol="m_(2)",
                at_least=1,
                at_most=1000,
                usual=(2, 100),
                when=When(
                    lambda values: values["miner_rule"] == "second-slope",
                    _("The rule chosen for cycles under the limit is not that of a second slope."),
                ),
                help=_("It runs from the knee. Welds with m = 3 usually take 5."),
            ),
            Number(
                "cut_off_cycles",
                _("Cut-off, cycles"),
                at_least=1,
                optional=True,
                usual=(5e6, 4e9),
                when=When(
                    lambda values: values["miner_rule"] != "original",
                    _("By the original rule, no cycle under the limit does damage."),
                ),
                help=_("Cycles with a longer life than this do no damage. Eurocode 3 takes 100 million."),
            ),
            Choice(
                "mean_stress_rule",
                _("Mean stress beyond the curves"),
                default="curves",
                help=_(
                    "For cycles outside the ratios R of the curves. Only FKM gives credit for a lower mean. A lone "
                    "curve cannot be extended, and is read by Smith–Watson–Topper."
                ),
                options=MEAN_RULES,
            ),
            Number(
                "mean_stress_sensitivity",
                _("Mean-stress sensitivity"),
                symbol="M",
                at_least=0,
                below=1,
                usual=(0.005, 0.8),
                when=When(
                    lambda values: values["mean_stress_rule"] == "fkm",
                    _("Only the FKM diagram uses it, and another mean-stress rule is chosen."),
                ),
                help=_("With σ_(B) in MPa: 0.35·σ_(B)/1000 − 0.1 for steel, σ_(B)/1000 − 0.04 for wrought aluminium."),
            ),
            replace(YIELD_OF_ANY_METAL, help=_("The S-N curves hold only while the peak stress stays under it.")),
            Number(
                "damage_sum",
                _("Damage sum at failure"),
                symbol="a",
                above=0,
                default=1,
                usual=(0.02, 20),
                help=_("Dragan's tests gave 0.32 to 3.15. Take 0.3 to cover the worst of them."),
            ),
        ),
        folded=True,
    ),
    Group(
        _("Dragan's correction"),
        (
            Either(
                "correction",
                _("Residual stress"),
                when=_PROGRAMME,
                help=_("The highest step leaves compression at the notch, which eases the lower steps."),
                options={
                    "none": (_("Ignored"), ()),
                    "measured": (_("Measured"), ("residual_stresses",)),
                    "neuber": (
                        _("From Neuber's rule"),
                        ("cyclic_strength_mpa", "cyclic_exponent", "youngs_modulus_mpa"),
                    ),
                },
            ),
            Number(
                "kt",
                _("Stress concentration factor"),
                symbol="K_(t)",
                at_least=1,
                usual=(1, 20),
                help=_("Dragan tested 2.3 and 2.73."),
                when=When(
                    lambda values: _is_programme(values) and values["correction"] != "none",
                    _("Only Dragan's correction uses it. The S-N curves must be those of the notched part."),
                ),
            ),
            RESIDUALS,
            Number("youngs_modulus_mpa", _("Young's modulus"), unit=MPA, symbol="E", above=0, usual=(3e4, 4.5e5)),
            Number(
                "cyclic_strength_mpa",
                _("Cyclic strength coefficient"),
                unit=MPA,
                symbol="K′",
                above=0,
                usual=(100, 6000),
                help=_("Of the cyclic curve in amplitudes: ε = σ/E + (σ/K′)^(1/n′)."),
            ),
            Number(
                "cyclic_exponent",
                _("Cyclic hardening exponent"),
                symbol="n′",
                at_least=0.001,
                at_most=1,
                usual=(0.02, 0.4),
            ),
        ),
    ),
)


def _steps(*steps: tuple[float, float, float]) -> list[dict[str, float]]:
    return [{"max_mpa": top, "min_mpa": bottom, "cycles": cycles} for top, bottom, cycles in steps]


def _ride(sample: int) -> float:
    """Three vibrations that swell and fade about a slowly moving mean, with ten samples to the fastest."""
    waves = 42 * math.sin(0.38 * sample) + 24 * math.sin(0.62 * sample + 1) + 16 * math.sin(0.13 * sample)
    return round(42 + 14 * math.sin(0.011 * sample) + waves * (0.85 + 0.35 * math.sin(0.023 * sample)), 1)


# No S-N curve survives in Dragan's text, so these are made up. The measured residual stresses are his.
_SN = [
    {"r": -1, "limit_amplitude_mpa": 70, "slope": 5, "knee_cycles": 2_000_000},
    {"r": 0, "limit_amplitude_mpa": 54, "slope": 5, "knee_cycles": 2_000_000},
]
_PLATE = {"sn_curves": _SN, "ultimate_strength_mpa": 340, "miner_rule": "haibach"}
BLANK = {"miner_rule": "haibach", "residue": "repeat"}

EXAMPLES = {
    "programme": Example(
        _("Three steps on a notched plate (illustrative data)"),
        {
            "blocks": _steps((120, 0, 30_000), (140, 0, 8000), (130, 0, 15_000)),
            "wanted_blocks": 5,
            **_PLATE,
            "kt": 2.3,
            "residual_stresses": [{"nominal_mpa": 120, "residual_mpa": -30}, {"nominal_mpa": 140, "residual_mpa": -50}],
        },
    ),
    "history": Example(
        _("Recorded history of a bracket (illustrative data)"),
        {
            "history": [{"stress_mpa": _ride(sample)} for sample in range(1000)],
            "residue": "repeat",
            "wanted_blocks": 10_000,
            **_PLATE,
            "sn_curves": [*_SN, {"r": 0.5, "limit_amplitude_mpa": 39, "slope": 5, "knee_cycles": 2_000_000}],
        },
    ),
    "neuber": Example(
        _("Overloads, with residual stress from Neuber's rule (illustrative data)"),
        {
            "blocks": _steps((160, 0, 2000), (140, 0, 4000), (125, 0, 15_000), (90, 0, 50_000)),
            **_PLATE,
            "kt": 2.3,
            "youngs_modulus_mpa": 71_000,
            "cyclic_strength_mpa": 520,
            "cyclic_exponent": 0.1,
        },
    ),
    "weld": Example(
        _("A welded trailer beam, loaded and then empty (illustrative data)"),
        {
            "blocks": _steps((150, 110, 60), (170, 90, 2), (40, 10, 100)),
            "wanted_blocks": 25_000,
            "sn_curves": [{"r": -1, "limit_amplitude_mpa": 26.2, "slope": 3, "knee_cycles": 5_000_000}],
            "ultimate_strength_mpa": 470,
            "miner_rule": "second-slope",
            "slope_below_knee": 5,
            "mean_stress_rule": "none",
        },
    ),
}
