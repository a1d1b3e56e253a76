"""The inputs of pipe-crack."""

from resurs.core.inputs import Choice, Either, Group, Number, Table, Values, Words
from resurs.words.text import Text, _


def _sampled(values: Values) -> bool:
    return values["solver"] == "monte-carlo"


def _banded(values: Values) -> bool:
    return values["load"] == "bands"


def _size(name: str, label: Text, symbol: str, help: Text | None = None, aliases: tuple[str, ...] = ()) -> Number:
    return Number(name, label, symbol=symbol, at_least=0.001, at_most=1e5, help=help, aliases=aliases)


def _cov(name: str, label: Text, tested: float) -> Number:
    return Number(name, label, default=0, at_least=0, at_most=1, tested=(0, tested))


def _sizing(name: str, label: Text, cov: str, tolerance: str) -> Either:
    options = {"cov": (_("Scatter"), (cov,)), "tolerance": (_("Tool's tolerance"), (tolerance,))}
    return Either(name, label, options=options)


ORIENTATIONS = {"axial": _("Axial"), "circumferential": _("Circumferential")}
SURFACES = {"outer": _("Outer"), "inner": _("Inner")}
SITES = {
    "plain": _("Plain wall"),
    "weld": _("Weld"),
    "dent": _("Dent or gouge"),
    "corrosion": _("Corrosion cracking"),
}
LAWS = {
    "air": _("Steel in air, stress ratio 0.5 or more"),
    "air-low-ratio": _("Steel in air, stress ratio under 0.5"),
    "air-upper-bound": _("Steel in air, upper bound"),
    "marine-upper-bound": _("Steel in sea water, upper bound"),
}

_CRACKS = Table(
    "cracks",
    _("Cracks"),
    help=_("The length is the full one. An empty cell takes the line's own wall, orientation, surface and site."),
    card=_("Crack {n}"),
    columns=(
        Words(
            "id",
            _("Crack"),
            optional=True,
            customary=True,
            aliases=("name", "no", "feature", "feature id", "anomaly", "anomaly id", "№", "номер", "дефект"),
        ),
        Number(
            "distance_m",
            _("Distance"),
            optional=True,
            customary=True,
            aliases=("odometer", "chainage", "log distance", "position", "дистанция", "расстояние", "одометр"),
        ),
        _size("depth_mm", _("Depth"), "a", aliases=("crack depth", "peak depth", "глубина", "глубина трещины")),
        _size("length_mm", _("Length"), "2c", aliases=("full length", "crack length", "длина", "длина трещины")),
        Choice("orientation", _("Orientation"), options=ORIENTATIONS, optional=True, aliases=("направление",)),
        Choice("surface", _("Surface"), options=SURFACES, optional=True, aliases=("side", "int/ext", "сторона")),
        Number(
            "wall_mm",
            _("Wall"),
            symbol="t",
            at_least=0.001,
            optional=True,
            aliases=("wall thickness", "thickness", "wt", "толщина", "толщина стенки"),
        ),
        Choice("site", _("Site"), options=SITES, optional=True),
    ),
)
_BANDS = Table(
    "bands",
    _("Pressure bands"),
    help=_("A row for each narrow-band part of the fluctuation."),
    columns=(
        Number(
            "std_mpa",
            _("Standard deviation"),
            symbol="s",
            at_least=0,
            at_most=1e4,
            aliases=("std", "rms", "ско", "стандартное отклонение", "среднеквадратическое отклонение"),
        ),
        Number(
            "cycles_per_hour",
            _("Cycles per hour"),
            symbol="ν",
            at_least=0,
            aliases=("cycles an hour", "циклов в час", "циклы в час"),
        ),
    ),
)
_LOG = Table(
    "pressure_log",
    _("Pressure log"),
    help=_(
        "A typical stretch of service with its shutdowns: four weeks at least, and best a year. The time may be "
        "elapsed hours, or dates and times."
    ),
    min_rows=32,
    columns=(
        Number("time_h", _("Time"), aliases=("timestamp", "date", "date and time", "время", "дата", "дата и время")),
        Number("pressure_mpa", _("Pressure"), symbol="p", at_least=-1, at_most=1e4, aliases=("давление",)),
    ),
)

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
            _size("depth_mm", _("Crack depth"), "a"),
            _size("half_length_mm", _("Crack half-length"), "c", _("Half of the length seen on the surface.")),
            _CRACKS,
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
            _size("diameter_mm", _("Outer diameter"), "D"),
            _size("wall_mm", _("Wall thickness"), "t"),
            Number(
                "yield_strength_mpa",
                _("Yield strength"),
                symbol="σ_(y)",
                above=0,
                optional=True,
                help=_("Without it the assessment is incomplete."),
            ),
            Number(
                "tensile_strength_mpa",
                _("Tensile strength"),
                symbol="σ_(u)",
                above=0,
                at_most=1e4,
                optional=True,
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
            Number("toughness_mpa_sqrt_m", _("Fracture toughness"), symbol="K_(c)", above=0),
            Number(
                "charpy_energy_j",
                _("Charpy energy"),
                symbol="KV",
                at_least=3,
                at_most=1000,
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
            Number("pressure_mpa", _("Mean pressure"), symbol="p", above=0, at_most=1e4),
            _BANDS,
            Number(
                "shutdowns_per_year",
                _("Shutdowns a year"),
                default=0,
                at_least=0,
                at_most=1e5,
                when=_banded,
                help=_("Each is one cycle from the highest pressure down to zero, beside the bands."),
            ),
            _LOG,
            Number(
                "max_pressure_mpa",
                _("Highest pressure"),
                symbol="P",
                above=0,
                at_most=1e4,
                optional=True,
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
            Number("paris_m", _("Paris exponent"), symbol="m", above=0, at_most=10, tested=(2, 4), unit_key=""),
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
                above=0,
                optional=True,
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
                at_least=0,
                at_most=100,
                help=_("At 80 % confidence, as the tool's vendor states it."),
            ),
            _sizing("length_sizing", _("Error of the length"), "half_length_cov", "length_tolerance_mm"),
            _cov("half_length_cov", _("Scatter of the half-length"), 0.3),
            Number(
                "length_tolerance_mm",
                _("Length tolerance, ±"),
                at_least=0,
                at_most=1000,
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
            Number("paths", _("Paths"), default=100_000, at_least=100, at_most=4e6, whole=True, when=_sampled),
            Number("seed", _("Seed"), default=1, at_least=0, whole=True, when=_sampled),
        ),
        folded=True,
    ),
)
