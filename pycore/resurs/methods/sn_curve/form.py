"""The inputs and the worked examples."""

from collections.abc import Callable, Mapping

from resurs.core.inputs import Choice, Either, Field, Group, Number, Strength, Values, When
from resurs.core.method import Example
from resurs.mechanics.weld_classes import DNV_CLASSES, EUROCODE_CATEGORIES
from resurs.methods.sn_curve.tables import TESTS
from resurs.words.text import _, formula
from resurs.words.units import MICROMETRE, MM, MPA, PERCENT

_MODELS = {
    "knee": _("A line with a knee at the fatigue limit"),
    "basquin": _("A straight line (Basquin)"),
    "random-limit": _("A smooth curve with a random limit"),
}
RULES = {"gost": _("GOST 25.504"), "fkm": _("the FKM guideline")}
WELD_CLASSES = {
    **{f"ec3-{category}": _("Eurocode 3, category {n}", n=category) for category in EUROCODE_CATEGORIES},
    **{f"dnv-{name.lower()}": _("DNV-RP-C203, class {name}", name=name) for name in DNV_CLASSES},
}


_NOTCHED = When(lambda values: values["kt"] != 1, _("With a factor of 1 the part is taken as smooth."))


def _from(*sources: str) -> Callable[[Values], bool]:
    return lambda values: values["source"] in sources


_FROM_TESTS = (
    TESTS,
    Choice("model", _("Curve to fit"), options=_MODELS, default="knee"),
    Number(
        "r",
        _("Stress ratio of the tests"),
        symbol="R",
        at_least=-100,
        at_most=100,
        default=-1,
        usual=(0.005, 50),
        help=_("Minimum stress over maximum: −1 for a fully reversed load, and over 1 wholly in compression."),
    ),
    Choice(
        "stress_kind",
        _("The stress in the table is"),
        default="amplitude",
        options={"amplitude": _("The amplitude"), "range": _("The range"), "maximum": _("The maximum of the cycle")},
    ),
)
_GIVEN_SLOPE = Number(
    "slope",
    _("Slope, if known"),
    symbol="m",
    at_least=1,
    at_most=100,
    optional=True,
    when=When(lambda values: values["model"] != "random-limit", _("A curve with a random limit has no one slope.")),
    help=_("Holds the slope when the tests are too few to fix it. For welds it is usually 3."),
)
_STRENGTH = (
    Number(
        "tensile_strength_mpa",
        _("Tensile strength"),
        unit=MPA,
        symbol="R_(m)",
        at_least=50,
        at_most=2500,
        usual=(150, 1600),
        strength=Strength.TENSILE,
        help=_("From the certificate. The least value of the grade errs on the safe side."),
    ),
    Choice(
        "metal",
        _("Kind of metal"),
        options={
            "carbon-steel": _("Carbon or low-alloy structural steel"),
            "alloy-steel": _("Heat-treated alloy steel"),
            "aluminium": _("Wrought aluminium alloy"),
        },
    ),
    Choice(
        "rules",
        _("Estimate by"),
        options={"gost": RULES["gost"], "fkm": formula("FKM")},
        default="gost",
        when=When(lambda values: values["metal"] != "aluminium", _("Aluminium is always estimated by FKM.")),
    ),
    Number(
        "smooth_limit_mpa",
        _("Fatigue limit of smooth specimens"),
        unit=MPA,
        symbol="σ_(−1)",
        above=0,
        optional=True,
        usual=(20, 1200),
        strength=Strength.SMOOTH_LIMIT,
        when=When(
            lambda values: values["rules"] == "gost" and values["metal"] != "aluminium",
            _("FKM takes it from the tensile strength. Only GOST, for steel, takes a measured one."),
        ),
        help=_("If measured, in rotating bending on specimens 7.5 mm thick."),
    ),
    Number(
        "diameter_mm",
        _("Diameter of the smallest section"),
        unit=MM,
        symbol="d",
        at_least=0.5,
        tested=(3, 300),
        usual=(1, 1000),
    ),
    Number(
        "kt",
        _("Stress concentration factor"),
        symbol="K_(t)",
        at_least=1,
        at_most=20,
        help=_("On the nominal stress of the smallest section. It is 1 for a smooth part."),
    ),
    Choice(
        "notch",
        _("Notch"),
        options={"groove": _("Groove"), "fillet": _("Shoulder fillet")},
        default="groove",
        when=_NOTCHED,
    ),
    Number("notch_radius_mm", _("Notch radius"), unit=MM, symbol="ρ", at_least=0.001, usual=(0.05, 50), when=_NOTCHED),
    Number(
        "notch_depth_mm",
        _("Depth of the groove or step"),
        unit=MM,
        symbol="t",
        above=0,
        optional=True,
        usual=(0.1, 100),
        when=_NOTCHED,
        help=_("Left empty, the notch is taken as deep, which errs on the safe side."),
    ),
    Number(
        "roughness_um",
        _("Roughness"),
        symbol="R_(z)",
        unit=MICROMETRE,
        above=0,
        at_most=1000,
        usual=(0.2, 200),
        help=_("R_(z), not R_(a). About 3 when ground, 6 finely turned, 40 roughly turned and 200 as rolled."),
    ),
    Choice(
        "load",
        _("Load"),
        options={"bending": _("Bending"), "tension": _("Tension and compression")},
        default="bending",
    ),
)
_STRENGTH_COV = Number(
    "strength_cov",
    _("Variation of strength between heats"),
    symbol="v_(R)",
    at_least=0,
    at_most=0.2,
    default=0.1,
    usual=(0.005, 0.2),
    help=_("A coefficient of variation. GOST 25.504 gives 0.04 to 0.1."),
)
_WELD = (
    Choice(
        "weld_class",
        _("Class of the detail"),
        options=WELD_CLASSES,
        help=_("From the code's tables of details. A Eurocode category is the stress range at 2 million cycles."),
    ),
    Choice(
        "environment",
        _("Environment"),
        default="air",
        when=When(
            lambda values: str(values["weld_class"]).startswith("dnv"),
            _("Eurocode's curves presume protection from corrosion. For seawater, choose a DNV class."),
        ),
        options={
            "air": _("In air"),
            "seawater-protected": _("In seawater, with cathodic protection"),
            "free-corrosion": _("In seawater, corroding freely"),
        },
    ),
    Number("thickness_mm", _("Plate thickness"), unit=MM, symbol="t", above=0, usual=(2, 200)),
    Number(
        "partial_factor",
        _("Safety factor on stress"),
        symbol="γ_(Mf)",
        at_least=1,
        at_most=5,
        default=1,
        help=_("As your code requires for the consequences of failure and the inspection."),
    ),
)


def _names(*fields: Field) -> tuple[str, ...]:
    return tuple(field.name for field in fields)


_SOURCE = Either(
    "source",
    _("Start from"),
    options={
        "tests": (_("Fatigue tests"), _names(*_FROM_TESTS, _GIVEN_SLOPE)),
        "strength": (_("The strength of the metal"), _names(*_STRENGTH, _STRENGTH_COV)),
        "weld": (_("The class of a weld"), _names(*_WELD)),
    },
)

GROUPS = (
    Group(_("What you have"), (_SOURCE, *_FROM_TESTS, *_STRENGTH, *_WELD)),
    Group(
        _("Design curve"),
        (
            Number(
                "survival_percent",
                _("Probability of survival"),
                unit=PERCENT,
                at_least=50,
                at_most=99.99,
                default=90,
                when=When(_from("tests", "strength"), _("The code's curve has its own probability of survival.")),
                help=_("The share of parts that outlasts the design curve."),
            ),
            Number(
                "confidence_percent",
                _("Confidence"),
                unit=PERCENT,
                at_least=60,
                at_most=99,
                default=95,
                when=When(_from("tests"), _("It applies only to a curve fitted to tests.")),
                help=_("Of each bound by itself. Two bounds at 95 % enclose a 90 % interval."),
            ),
        ),
    ),
    Group(_("Known beforehand"), (_GIVEN_SLOPE, _STRENGTH_COV), folded=True),
)


def _tests(stopped_at: int, lives: Mapping[int, tuple[float, ...]]) -> list[dict[str, object]]:
    """Rows from the lives at each stress. Both they and `stopped_at` are in thousands of cycles."""
    return [
        {"stress_mpa": stress, "cycles": round(1000 * life), "failed": life < stopped_at}
        for stress, level in lives.items()
        for life in level
    ]


_NOTCHED_STEEL = {
    300: (70.6, 60.3, 81.3),
    260: (234, 111, 169),
    225: (348, 443, 317),
    200: (10_000, 992, 916),
    190: (1020, 10_000, 1610, 933),
    180: (10_000, 1430, 10_000, 10_000),
    170: (10_000, 10_000),
}
_ALUMINIUM = {180: (59.1, 87.9, 112), 150: (155, 287, 385), 125: (1560, 738, 1140), 105: (2570, 5000, 3370)}
_ALLOY_STEEL = {
    620: (40.2, 35, 64, 46),
    540: (82, 131, 65.3, 88.5),
    490: (366, 183, 238, 317),
    460: (743, 350, 437, 631),
    440: (2160, 971, 10_000, 608),
    420: (3140, 2860, 10_000, 10_000),
    405: (10_000, 10_000),
}
EXAMPLES = {
    "knee": Example(
        _("Notched steel specimens under a reversed load (illustrative data)"),
        {"tests": _tests(10_000, _NOTCHED_STEEL)},
    ),
    "basquin": Example(
        _("Twelve aluminium specimens, with no limit (illustrative data)"),
        {"tests": _tests(5000, _ALUMINIUM), "model": "basquin", "r": 0.1},
    ),
    "random-limit": Example(
        _("An alloy steel whose curve bends gradually (illustrative data)"),
        {"tests": _tests(10_000, _ALLOY_STEEL), "model": "random-limit"},
    ),
    "shaft": Example(
        _("A shaft of steel 45 with a fillet (the example of GOST 25.504)"),
        {
            "tensile_strength_mpa": 650,
            "metal": "carbon-steel",
            "diameter_mm": 100,
            "kt": 1.62,
            "notch": "fillet",
            "notch_radius_mm": 10,
            "notch_depth_mm": 10,
            "roughness_um": 6.3,
            "smooth_limit_mpa": 300,
            "strength_cov": 0.07,
        },
    ),
    "aluminium": Example(
        _("A grooved aluminium tie rod, by FKM (illustrative data)"),
        {
            "tensile_strength_mpa": 440,
            "metal": "aluminium",
            "diameter_mm": 20,
            "kt": 2.2,
            "notch_radius_mm": 2,
            "notch_depth_mm": 2,
            "roughness_um": 10,
            "load": "tension",
        },
    ),
    "weld": Example(
        _("A welded detail of Eurocode category 71"),
        {"weld_class": "ec3-71", "thickness_mm": 20, "partial_factor": 1.15},
    ),
}
