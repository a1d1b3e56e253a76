"""The tables that tank-dent takes: dents, their grids, courses and a log."""

import math
from collections.abc import Callable
from dataclasses import replace

from resurs.core.errors import refuse
from resurs.core.inputs import Conversion, Lookup, Number, Table, Words
from resurs.core.wording import Wording
from resurs.methods.wordings import NAME, TIME, WALL
from resurs.words.text import Text, _
from resurs.words.units import DEGREE, HOUR, METRE, MM

_NAME = replace(NAME, names=f"{NAME.names}, dent")
_SIZE = Wording(harmless="max overall", other="course weld tank level")
_ELEVATION = Wording(
    names="height from bottom, height above bottom, distance from bottom, height position, height bottom edge, "
    "vertical position, высота над днищем",
    harmless="min",
    changing="max",
    other="weld course",
)
_LEVEL = Wording(
    names="fill, fill height, liquid height, innage, sounding, dip, высота налива",
    symbols="H h L",
    harmless="max min mean tank product oil liquid нефти нефтепродукта продукта",
    fallback="water воды",
    changing="ullage outage freeboard пустота пустоты недолив",
    other="interface sludge sediment foam подтоварной осадка",
    peak=(0.1, 40),
)


def _lower_edge(share: float) -> Callable[[float, Lookup], float]:
    """From the elevation of a point at this share of the dent's height."""

    def work(elevation: float, given: Lookup) -> float:
        tilt = math.radians(given("tilt_deg", 0.0))
        upright = math.hypot(given("height_mm", 0.0) * math.cos(tilt), given("width_mm", 0.0) * math.sin(tilt))
        return elevation - share * upright / 1000

    return work


def _elevation_of(key: str, label: Text, way: Text, words: tuple[str, ...], share: float) -> Conversion:
    names = ", ".join(f"{name} {word}" for name in ("elevation", *_ELEVATION.names.split(", ")) for word in words)
    need = Number(
        f"{key}_elevation_m", label, unit=METRE, wording=Wording(names=names, changing="from", other=_ELEVATION.other)
    )
    return Conversion(key, way, ("elevation_m",), (need,), _lower_edge(share), looks_up=True)


def _under_the_top(ullage: float, case: Lookup) -> float:
    if not (height := case("tank_height_m", None)):
        raise refuse("ullage_m", _("An ullage needs the tank's height. Give that first."))
    return height - ullage


_ULLAGE = Number(
    "ullage_m",
    _("Ullage"),
    unit=METRE,
    wording=Wording(names="outage, freeboard, пустота, недолив", harmless="height level"),
)
DENTS = Table(
    "dents",
    _("Dents"),
    card=_("Dent {n}"),
    kind="items",
    subject="dent defect",
    alarms="crack* gouge* weld* seam crease* kink* corro* leak* трещин* риск* задир* шов шв* "
    "bulg* выпучин* хлопун* излом* залом* корроз* течь",
    conversions=(
        _elevation_of("top", _("Elevation of the upper edge"), _("the upper edge"), ("top", "upper edge"), 1),
        _elevation_of("centre", _("Elevation of the centre"), _("the centre"), ("centre",), 0.5),
    ),
    help=_(
        "Elevation is that of the lower edge. Position is that of the centre, along the circumference. "
        "Least size is the dent's smallest width in any direction; leave it empty for a regular ellipse. "
        "With a tilt, the width and height are the ellipse's own axes, turned anticlockwise."
    ),
    columns=(
        Words("id", _("Dent"), optional=True, wording=_NAME),
        Number(
            "depth_mm",
            _("Depth"),
            unit=MM,
            symbol="δ",
            at_least=0,
            usual=(1, 1000),
            wording=replace(_SIZE, names="стрела прогиба, прогиб, deflection", symbols="d f Δ"),
        ),
        Number(
            "height_mm",
            _("Height"),
            unit=MM,
            symbol="H",
            above=0,
            usual=(20, 15_000),
            wording=replace(_SIZE, names="vertical size, vertical length, vertical extent"),
        ),
        Number(
            "width_mm",
            _("Width"),
            unit=MM,
            symbol="B",
            above=0,
            usual=(20, 15_000),
            wording=replace(
                _SIZE,
                names="horizontal size, horizontal length, horizontal extent, "
                "circumferential size, circumferential length",
                symbols="W b w",
            ),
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
            wording=WALL,
        ),
        Number(
            "elevation_m",
            _("Elevation"),
            unit=METRE,
            symbol="H0",
            at_least=0,
            usual=(0.04, 40),
            wording=_ELEVATION,
        ),
        Number(
            "position_m",
            _("Position"),
            unit=METRE,
            optional=True,
            usual=(0.5, 400),
            sweeps=True,
            wording=Wording(harmless="circumferential horizontal centre периметру", other="clock weld"),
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
            usual=(0.5, 180),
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
    kind="surface",
    matrix="deviation",
    subject="dent",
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
            wording=Wording(names="depth, deflection, прогиб", harmless="radial inward"),
        ),
        Words("id", _("Dent"), optional=True, wording=_NAME),
    ),
)
COURSES = Table(
    "courses",
    _("Courses"),
    help=_("From the bottom up. A dent with a wall of its own keeps it; one across a seam takes the thinner course."),
    subject="course",
    order=Number("course", _("Course"), wording=Wording(names="no, ring, strake", harmless="wall")),
    columns=(
        Number(
            "height_m",
            _("Height"),
            unit=METRE,
            above=0,
            usual=(0.1, 20),
            wording=Wording(
                names="course width, plate width", symbols="H h", harmless="nominal", changing="elevation cumulative"
            ),
        ),
        Number(
            "thickness_mm",
            _("Wall"),
            unit=MM,
            symbol="t",
            above=0,
            usual=(1, 60),
            alike=True,
            wording=WALL,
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
            wording=TIME,
        ),
        Number(
            "level_m",
            _("Level"),
            unit=METRE,
            at_least=0,
            usual=(0.3, 40),
            sweeps=True,
            wording=_LEVEL,
        ),
    ),
    min_rows=2,
    kind="log",
    asides="operation* movement* receipt* receiv* deliver* fill* empt* draw* load* unload* discharg* transfer* "
    "in out shift "
    "operator операци* прием* откач* закач* отгруз* отпуск* налив* слив* заполн* опорож* хранени* смен* оператор*",
    conversions=(
        Conversion(
            "ullage",
            _("the ullage below the top of the shell"),
            ("level_m",),
            (_ULLAGE,),
            _under_the_top,
            looks_up=True,
            tried="if told",
        ),
    ),
)
