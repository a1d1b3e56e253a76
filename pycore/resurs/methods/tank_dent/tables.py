"""The tables that tank-dent takes: dents, their grids, courses and a log."""

from resurs.core.inputs import Number, Table, Words
from resurs.words.text import _
from resurs.words.units import DEGREE, HOUR, METRE, MM

_WALL_HEADINGS = ("wall thickness", "толщина", "толщина стенки")
DENTS = Table(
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
            "depth_mm",
            _("Depth"),
            unit=MM,
            symbol="δ",
            at_least=0,
            usual=(1, 1000),
            aliases=("глубина", "глубина вмятины", "стрела прогиба"),
        ),
        Number(
            "height_mm",
            _("Height"),
            unit=MM,
            symbol="H",
            above=0,
            usual=(20, 15_000),
            aliases=("высота", "высота вмятины"),
        ),
        Number(
            "width_mm",
            _("Width"),
            unit=MM,
            symbol="B",
            above=0,
            usual=(20, 15_000),
            aliases=("ширина", "ширина вмятины"),
        ),
        Number(
            "thickness_mm",
            _("Wall"),
            unit=MM,
            symbol="t",
            above=0,
            optional=True,
            customary=True,
            usual=(1, 60),
            alike=True,
            help=_("Leave it empty only where the courses give it."),
            aliases=_WALL_HEADINGS,
        ),
        Number(
            "elevation_m",
            _("Elevation"),
            unit=METRE,
            symbol="H0",
            at_least=0,
            usual=(0.04, 40),
            aliases=("отметка", "высота нижнего края"),
        ),
        Number(
            "position_m",
            _("Position"),
            unit=METRE,
            optional=True,
            usual=(0.5, 400),
            sweeps=True,
            aliases=("положение", "координата"),
        ),
        Number(
            "min_size_mm",
            _("Least size"),
            unit=MM,
            above=0,
            optional=True,
            usual=(20, 15_000),
            aliases=("минимальный размер",),
        ),
        Number(
            "tilt_deg",
            _("Tilt"),
            unit=DEGREE,
            at_least=-180,
            at_most=180,
            optional=True,
            aliases=("наклон", "угол наклона"),
        ),
    ),
)
GRID = Table(
    "grid",
    _("Measured grid"),
    help=_(
        "A full rectangle that reaches the undented wall: a row for each point, or a matrix with x along its top and "
        "y down its side. Inward deviation is positive. If the survey has several dents, name the dent in each row."
    ),
    matrix=True,
    columns=(
        Number("x_mm", _("Round the tank"), unit=MM, symbol="x", usual=(20, 400_000), sweeps=True),
        Number("y_mm", _("Upward"), unit=MM, symbol="y", usual=(20, 40_000), sweeps=True),
        Number(
            "deviation_mm",
            _("Deviation"),
            unit=MM,
            symbol="w",
            usual=(1, 1000),
            sweeps=True,
            aliases=("depth", "отклонение", "прогиб", "глубина"),
        ),
        Words("id", _("Dent"), optional=True, aliases=("номер", "вмятина", "dent id")),
    ),
)
COURSES = Table(
    "courses",
    _("Courses"),
    help=_("From the bottom up. A dent with a wall of its own keeps it; one across a seam takes the thinner course."),
    columns=(
        Number(
            "height_m",
            _("Height"),
            unit=METRE,
            above=0,
            usual=(0.1, 20),
            aliases=("course height", "высота пояса", "высота"),
        ),
        Number(
            "thickness_mm",
            _("Wall"),
            unit=MM,
            symbol="t",
            above=0,
            usual=(1, 60),
            alike=True,
            aliases=(*_WALL_HEADINGS, "толщина пояса"),
        ),
    ),
)
FILL_LOG = Table(
    "fill_log",
    _("Log of the level"),
    help=_("Readings in order, close enough to catch every turn of the level. The log is taken to repeat."),
    columns=(
        Number(
            "time_h",
            _("Time"),
            unit=HOUR,
            optional=True,
            aliases=("date", "timestamp", "дата", "время", "дата и время"),
        ),
        Number(
            "level_m",
            _("Level"),
            unit=METRE,
            at_least=0,
            usual=(0.3, 40),
            sweeps=True,
            aliases=("fill", "fill level", "liquid level", "уровень", "уровень налива", "взлив", "уровень взлива"),
        ),
    ),
    min_rows=2,
)
