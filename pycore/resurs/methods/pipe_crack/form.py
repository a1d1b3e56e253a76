"""The inputs of pipe-crack."""

from resurs.core.inputs import Choice, Either, Group, Number, Strength, When
from resurs.methods.pipe_crack.tables import BANDS, CRACKS, LOG, ORIENTATIONS, SITES, SURFACES, USUAL_DEPTH, size
from resurs.words.text import Text, _
from resurs.words.units import HOUR, JOULE, MM, MPA, MPA_SQRT_M

_SAMPLED = When(lambda values: values["solver"] == "monte-carlo", _("Only the Monte Carlo solver uses it."))


def _cov(name: str, label: Text, tested: float) -> Number:
    return Number(name, label, optional=True, at_least=0, at_most=1, tested=(0, tested), usual=(0.001, 1))


def _sizing(name: str, label: Text, cov: str, tolerance: str) -> Either:
    options = {"cov": (_("Scatter"), (cov,)), "tolerance": (_("Tool's tolerance"), (tolerance,))}
    return Either(name, label, options=options)


LAWS = {
    "air": _("Steel in air, stress ratio 0.5 or more"),
    "air-low-ratio": _("Steel in air, stress ratio under 0.5"),
    "air-upper-bound": _("Steel in air, upper bound"),
    "marine-upper-bound": _("Steel in sea water, upper bound"),
}

GROUPS = (
    Group(
        _("Crack"),
        (
            Either(
                "defects",
                _("Assess"),
                options={
                    "one": (_("One crack"), ("depth_mm", "half_length_mm")),
                    "list": (_("A list of cracks"), ("cracks",)),
                },
            ),
            size("depth_mm", _("Crack depth"), "a", USUAL_DEPTH),
            size(
                "half_length_mm", _("Crack half-length"), "c", (0.5, 2500), _("Half of the length seen on the surface.")
            ),
            CRACKS,
            Choice("orientation", _("Orientation"), options=ORIENTATIONS),
            Choice("surface", _("Surface"), options=SURFACES),
            Choice(
                "site",
                _("Site"),
                options=SITES,
                default="plain",
                help=_("The model is for fatigue in plain wall. Elsewhere the answer carries a warning."),
            ),
        ),
    ),
    Group(
        _("Pipe"),
        (
            size("diameter_mm", _("Outer diameter"), "D", (10, 5000)),
            size("wall_mm", _("Wall thickness"), "t", (1, 100)),
            Number(
                "yield_strength_mpa",
                _("Yield strength"),
                unit=MPA,
                symbol="σ_(y)",
                above=0,
                optional=True,
                usual=(100, 1200),
                strength=Strength.YIELD,
                help=_("Without it the assessment is incomplete."),
            ),
            Number(
                "tensile_strength_mpa",
                _("Tensile strength"),
                unit=MPA,
                symbol="σ_(u)",
                above=0,
                at_most=1e4,
                optional=True,
                usual=(200, 1400),
                strength=Strength.TENSILE,
                help=_("Without it the ligament fails as soon as it yields."),
            ),
            Either(
                "toughness",
                _("Toughness from"),
                options={
                    "test": (_("A fracture test"), ("toughness_mpa_sqrt_m",)),
                    "charpy": (_("Charpy energy"), ("charpy_energy_j",)),
                },
            ),
            Number(
                "toughness_mpa_sqrt_m",
                _("Fracture toughness"),
                unit=MPA_SQRT_M,
                symbol="K_(c)",
                above=0,
                usual=(10, 500),
            ),
            Number(
                "charpy_energy_j",
                _("Charpy energy"),
                unit=JOULE,
                symbol="KV",
                at_least=3,
                at_most=1000,
                usual=(3, 500),
                help=_("Of a full-size V-notch specimen at the lowest service temperature: 0.8 of KCV in J/cm²."),
            ),
        ),
    ),
    Group(
        _("Pressure"),
        (
            Either(
                "load",
                _("Given as"),
                options={
                    "bands": (_("A mean and bands"), ("bands", "pressure_mpa")),
                    "log": (_("A pressure log"), ("pressure_log",)),
                },
            ),
            Number("pressure_mpa", _("Mean pressure"), unit=MPA, symbol="p", above=0, at_most=1e4, usual=(0.1, 100)),
            BANDS,
            Number(
                "shutdowns_per_year",
                _("Shutdowns a year"),
                optional=True,
                at_least=0,
                at_most=1e5,
                usual=(0.1, 1000),
                help=_(
                    "Each is a cycle from the highest pressure down to zero. Beside a log, give those that it lacks."
                ),
            ),
            LOG,
            Number(
                "max_pressure_mpa",
                _("Highest pressure"),
                unit=MPA,
                symbol="P",
                above=0,
                at_most=1e4,
                optional=True,
                usual=(0.1, 100),
                help=_(
                    "A limit that nothing exceeds, surges included, such as a relief valve's. If it is empty, the "
                    "highest peak of the bands or of the log is used."
                ),
            ),
        ),
    ),
    Group(
        _("Crack growth"),
        (
            Either(
                "growth",
                _("Given as"),
                options={
                    "constants": (_("Paris's constants"), ("paris_c", "paris_m", "paris_c_cov")),
                    "named": (_("A published law"), ("growth_law",)),
                },
            ),
            Choice(
                "growth_law",
                _("Growth law"),
                options=LAWS,
                help=_("From BS 7910. The stress ratio is a cycle's lowest pressure over its highest."),
            ),
            Number(
                "paris_c",
                _("Paris coefficient"),
                symbol="C",
                at_least=0,
                at_most=1,
                tested=(1e-14, 1e-9),
                help=_("The mean, in metres per cycle with K in MPa·√m, whatever units are shown."),
            ),
            Number("paris_m", _("Paris exponent"), symbol="m", above=0, at_most=10, tested=(2, 4)),
            _cov("paris_c_cov", _("Scatter of the Paris coefficient"), 0.6),
        ),
    ),
    Group(
        _("Requirement"),
        (
            Number("reliability", _("Reliability"), symbol="H", at_least=0.01, at_most=0.999999, tested=(0.5, 0.9999)),
            Number(
                "critical_depth_ratio",
                _("Critical depth over wall"),
                symbol="a_(c)/t",
                above=0.01,
                at_most=1,
                tested=(0.8, 1),
                help=_("A crack this deep counts as a leak."),
            ),
            Number(
                "required_life_h",
                _("Required life"),
                unit=HOUR,
                above=0,
                optional=True,
                usual=(700, 1e6),
                help=_("It decides which cracks to repair. For one crack it adds the allowed sizes. A year is 8766 h."),
            ),
        ),
    ),
    Group(
        _("Scatter: standard deviation over mean"),
        (
            _sizing("depth_sizing", _("Error of the depth"), "depth_cov", "depth_tolerance_mm"),
            _cov("depth_cov", _("Scatter of the depth"), 0.3),
            Number(
                "depth_tolerance_mm",
                _("Depth tolerance, ±"),
                unit=MM,
                at_least=0,
                at_most=100,
                usual=(0.02, 5),
                help=_("At 80 % confidence, as the tool's vendor states it."),
            ),
            _sizing("length_sizing", _("Error of the length"), "half_length_cov", "length_tolerance_mm"),
            _cov("half_length_cov", _("Scatter of the half-length"), 0.3),
            Number(
                "length_tolerance_mm",
                _("Length tolerance, ±"),
                unit=MM,
                at_least=0,
                at_most=1000,
                usual=(0.2, 100),
                help=_("Of the full length, at 80 % confidence."),
            ),
            _cov("wall_cov", _("Scatter of the wall"), 0.1),
            _cov("diameter_cov", _("Scatter of the diameter"), 0.05),
            _cov("toughness_cov", _("Scatter of the toughness"), 0.2),
            _cov("yield_strength_cov", _("Scatter of the yield strength"), 0.1),
        ),
        folded=True,
    ),
    Group(
        _("More options"),
        (
            Choice(
                "solver",
                _("Solver"),
                default="quadrature",
                options={
                    "quadrature": _("Numerical integration (default)"),
                    "monte-carlo": _("Monte Carlo"),
                    "stepwise": _("Glushkov's stepwise, for comparison"),
                },
            ),
            Number("paths", _("Paths"), default=100_000, at_least=100, at_most=4e6, whole=True, when=_SAMPLED),
            Number("seed", _("Seed"), default=1, at_least=0, whole=True, when=_SAMPLED),
        ),
        folded=True,
    ),
)
