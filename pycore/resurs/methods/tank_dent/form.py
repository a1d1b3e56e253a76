"""The inputs of tank-dent."""

from resurs.core.inputs import Choice, Either, Group, Number, Table, Words
from resurs.words.text import _

_WALL_HEADINGS = ("wall thickness", "толщина", "толщина стенки")
_DENTS = Table(
    "dents",
    _("Dents"),
    card=_("Dent {n}"),
    help=_(
        "Elevation is that of the lower edge. Position is that of the centre, along the circumference. "
        "Least size is the dent's smallest width in any direction; leave it empty for a regular ellipse. "
        "With a tilt, the width and height are the ellipse's own axes, turned anticlockwise."
    ),
    columns=(
        Words("id", _("Dent"), optional=True, aliases=("name", "no", "№", "номер", "вмятина", "дефект", "dent id")),
        Number(
            "depth_mm", _("Depth"), symbol="δ", at_least=0, aliases=("глубина", "глубина вмятины", "стрела прогиба")
        ),
        Number("height_mm", _("Height"), symbol="H", above=0, aliases=("высота", "высота вмятины")),
        Number("width_mm", _("Width"), symbol="B", above=0, aliases=("ширина", "ширина вмятины")),
        Number(
            "thickness_mm",
            _("Wall"),
            symbol="t",
            above=0,
            optional=True,
            customary=True,
            help=_("Leave it empty only where the courses give it."),
            aliases=_WALL_HEADINGS,
        ),
        Number("elevation_m", _("Elevation"), symbol="H0", at_least=0, aliases=("отметка", "высота нижнего края")),
        Number("position_m", _("Position"), optional=True, aliases=("положение", "координата")),
        Number("min_size_mm", _("Least size"), above=0, optional=True, aliases=("минимальный размер",)),
        Number("tilt_deg", _("Tilt"), at_least=-180, at_most=180, optional=True, aliases=("наклон", "угол наклона")),
    ),
)
_GRID = Table(
    "grid",
    _("Measured grid"),
    help=_(
        "A full rectangle that reaches the undented wall: a row for each point, or a matrix with x along its top and "
        "y down its side. Inward deviation is positive. If the survey has several dents, name the dent in each row."
    ),
    matrix=True,
    columns=(
        Number("x_mm", _("Round the tank"), symbol="x"),
        Number("y_mm", _("Upward"), symbol="y"),
        Number("deviation_mm", _("Deviation"), symbol="w", aliases=("depth", "отклонение", "прогиб", "глубина")),
        Words("id", _("Dent"), optional=True, aliases=("номер", "вмятина", "dent id")),
    ),
)
_COURSES = Table(
    "courses",
    _("Courses"),
    help=_("From the bottom up. A dent with a wall of its own keeps it; one across a seam takes the thinner course."),
    columns=(
        Number("height_m", _("Height"), above=0, aliases=("course height", "высота пояса", "высота")),
        Number("thickness_mm", _("Wall"), symbol="t", above=0, aliases=(*_WALL_HEADINGS, "толщина пояса")),
    ),
)
_FILL_LOG = Table(
    "fill_log",
    _("Log of the level"),
    help=_("Readings in order, close enough to catch every turn of the level. The log is taken to repeat."),
    columns=(
        Number("time_h", _("Time"), optional=True, aliases=("date", "timestamp", "дата", "время", "дата и время")),
        Number(
            "level_m",
            _("Level"),
            at_least=0,
            aliases=("fill", "fill level", "liquid level", "уровень", "уровень налива", "взлив", "уровень взлива"),
        ),
    ),
    min_rows=2,
)

GROUPS = (
    Group(
        _("Survey"),
        (
            _DENTS,
            Either(
                "shapes",
                _("Shape of the dents"),
                options={"ellipses": (_("Ellipses"), ()), "grid": (_("Some from a measured grid"), ("grid",))},
            ),
            _GRID,
            Number(
                "smoothing_mm",
                _("Smoothing length"),
                above=0,
                optional=True,
                when=lambda values: values["shapes"] == "grid",
                help=_("Leave it empty to have it follow the grid's spacing. Give more for noisy readings."),
            ),
        ),
    ),
    Group(
        _("Tank"),
        (
            Number("tank_diameter_m", _("Diameter"), symbol="D", above=0),
            Number("tank_height_m", _("Height of the wall"), above=0),
            Number("density_kg_m3", _("Density of the liquid"), symbol="ρ", above=0, usual=(500, 2000)),
            Either(
                "wall",
                _("Wall thickness"),
                options={"dents": (_("At each dent"), ()), "courses": (_("By course"), ("courses",))},
            ),
            _COURSES,
        ),
    ),
    Group(
        _("Service"),
        (
            Either(
                "filling",
                _("Filling and emptying"),
                options={
                    "levels": (_("Between two levels"), ("fill_max_m", "fill_min_m", "cycles_per_year", "cycles_done")),
                    "log": (_("From a log"), ("fill_log", "log_days", "years_done")),
                },
            ),
            Number("fill_max_m", _("Highest fill"), at_least=0),
            Number("fill_min_m", _("Lowest fill"), at_least=0),
            Number("cycles_per_year", _("Fill cycles a year"), above=0),
            Number(
                "cycles_done",
                _("Cycles done"),
                at_least=0,
                default=0,
                help=_("Since the dents appeared. They too count as between the levels above."),
            ),
            _FILL_LOG,
            Number(
                "log_days",
                _("Days that the log covers"),
                above=0,
                optional=True,
                help=_("Leave it empty if the rows have times."),
            ),
            Number(
                "years_done", _("Years of such service"), at_least=0, default=0, help=_("Since the dents appeared.")
            ),
            Number(
                "required_life_years",
                _("Life wanted"),
                above=0,
                optional=True,
                help=_("A dent with less fails, and the highest fill that gives this life is found."),
            ),
        ),
    ),
    Group(
        _("Steel and safety factors"),
        (
            Number("youngs_modulus_mpa", _("Young's modulus"), symbol="E", above=0, usual=(170_000, 220_000)),
            Number(
                "reduction_of_area",
                _("Reduction of area"),
                symbol="ψ",
                above=0,
                below=1,
                help=_("A fraction: 0.5 for 50 %."),
            ),
            Number(
                "endurance_limit_mpa",
                _("Endurance limit"),
                symbol="σ_(−1)",
                at_least=0,
                help=_("A stress amplitude."),
            ),
            Number("stress_factor", _("Safety factor on stress"), symbol="n_(σ)", at_least=1),
            Number("cycle_factor", _("Safety factor on cycles"), symbol="n_(N)", at_least=1),
        ),
    ),
    Group(
        _("More options"),
        (
            Choice(
                "solver",
                _("Solver"),
                default="auto",
                options={
                    "auto": _("The chart, or else finite elements"),
                    "formula": _("The published formula"),
                    "fe": _("Finite elements"),
                    "fe-nonlinear": _("Nonlinear finite elements"),
                },
                help=_("Nonlinear finite elements count the pressure pushing the dent out, which usually lowers k."),
            ),
            Number(
                "rim_exponent",
                _("Rim exponent"),
                symbol="n",
                default=0.5,
                at_least=0.5,
                at_most=3,
                help=_("0.5 is a sharp rim. From 1 the rim is smooth."),
            ),
            Number(
                "yield_strength_mpa",
                _("Yield strength"),
                above=0,
                optional=True,
                help=_("Used to say when the elastic stress is far beyond it."),
            ),
            Choice(
                "stress_measure",
                _("Stress on the fatigue curve"),
                default="range",
                options={"range": _("The whole range"), "half-range": _("Half the range")},
                help=_("Taking the whole range as the amplitude is the safe side."),
            ),
        ),
        folded=True,
    ),
)
