"""The inputs of tank-dent."""

from resurs.core.inputs import Choice, Either, Group, Number, Strength, When
from resurs.methods.tank_dent.tables import COURSES, DENTS, FILL_LOG, GRID
from resurs.words.text import _
from resurs.words.units import DAY, KG_M3, METRE, MM, MPA, YEAR

GROUPS = (
    Group(
        _("Survey"),
        (
            DENTS,
            Either(
                "shapes",
                _("Shape of the dents"),
                options={"ellipses": (_("Ellipses"), ()), "grid": (_("Some from a measured grid"), ("grid",))},
            ),
            GRID,
            Number(
                "smoothing_mm",
                _("Smoothing length"),
                unit=MM,
                above=0,
                optional=True,
                usual=(2, 2000),
                when=When(lambda values: values["shapes"] == "grid", _("There is no measured grid to smooth.")),
                help=_("Leave it empty to have it follow the grid's spacing. Give more for noisy readings."),
            ),
        ),
    ),
    Group(
        _("Tank"),
        (
            Number("tank_diameter_m", _("Diameter"), unit=METRE, symbol="D", above=0, usual=(1, 150)),
            Number("tank_height_m", _("Height of the wall"), unit=METRE, above=0, usual=(1, 40)),
            Number("density_kg_m3", _("Density of the liquid"), unit=KG_M3, symbol="ρ", above=0, usual=(500, 2000)),
            Either(
                "wall",
                _("Wall thickness"),
                options={"dents": (_("At each dent"), ()), "courses": (_("By course"), ("courses",))},
            ),
            COURSES,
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
            Number("fill_max_m", _("Highest fill"), unit=METRE, at_least=0, usual=(0.3, 40)),
            Number("fill_min_m", _("Lowest fill"), unit=METRE, at_least=0, usual=(0.02, 40)),
            Number("cycles_per_year", _("Fill cycles a year"), above=0, usual=(0.5, 2000)),
            Number(
                "cycles_done",
                _("Cycles done"),
                at_least=0,
                default=0,
                help=_("Since the dents appeared. They too count as between the levels above."),
            ),
            FILL_LOG,
            Number(
                "log_days",
                _("Days that the log covers"),
                above=0,
                optional=True,
                usual=(7, 7000),
                unit=DAY,
                help=_("Leave it empty if the rows have times."),
            ),
            Number(
                "years_done",
                _("Years of such service"),
                at_least=0,
                default=0,
                usual=(0.1, 100),
                help=_("Since the dents appeared."),
            ),
            Number(
                "required_life_years",
                _("Life wanted"),
                unit=YEAR,
                above=0,
                optional=True,
                usual=(0.2, 150),
                help=_("A dent with less fails, and the highest fill that gives this life is found."),
            ),
        ),
    ),
    Group(
        _("Steel and safety factors"),
        (
            Number("youngs_modulus_mpa", _("Young's modulus"), unit=MPA, symbol="E", above=0, usual=(170_000, 220_000)),
            Number(
                "reduction_of_area",
                _("Reduction of area"),
                symbol="ψ",
                above=0,
                below=1,
                usual=(0.1, 0.85),
                help=_("A fraction: 0.5 for 50 %."),
            ),
            Number(
                "endurance_limit_mpa",
                _("Endurance limit"),
                unit=MPA,
                symbol="σ_(−1)",
                at_least=0,
                usual=(20, 600),
                strength=Strength.SMOOTH_LIMIT,
                help=_("A stress amplitude."),
            ),
            Number("stress_factor", _("Safety factor on stress"), symbol="n_(σ)", at_least=1, usual=(1, 10)),
            Number("cycle_factor", _("Safety factor on cycles"), symbol="n_(N)", at_least=1, usual=(1, 100)),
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
                unit=MPA,
                above=0,
                optional=True,
                usual=(100, 1200),
                strength=Strength.YIELD,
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
