"""The tables that pipe-crack takes: cracks, bands of pressure and a log."""

from dataclasses import replace

from resurs.core.errors import refuse
from resurs.core.inputs import Choice, Columns, Companion, Conversion, Lookup, Number, Table, Words
from resurs.core.wording import Wording
from resurs.methods.wordings import NAME, TIME, WALL
from resurs.words.text import Text, _
from resurs.words.units import HOUR, METRE, MM, MPA, PERCENT, Quantity


def size(name: str, label: Text, symbol: str, usual: tuple[float, float], help: Text | None = None) -> Number:
    return Number(name, label, unit=MM, symbol=symbol, at_least=0.001, at_most=1e5, usual=usual, help=help)


def _of_the_wall(percent: float, given: Lookup) -> float:
    if not (wall := given("wall_mm", None)):
        raise refuse(
            "depth_percent", _("A depth in % needs the wall. Give it in the row, or first give the line's own.")
        )
    return percent * wall / 100


def _with_the_depth(remaining: float | None, given: Lookup) -> float | None:
    return remaining and remaining + given("depth_mm", 0.0)


def _of_the_line(column: Number) -> Companion:
    """A list may run through pipes of several kinds, but every crack is assessed with the line's one value."""

    def doubt(values: list[float], _columns: Columns, case: Lookup) -> Text | None:
        stated = case(column.name, None) or values[0]
        farthest = max(values, key=lambda value: abs(value - stated))
        if abs(farthest - stated) <= _SAME_PIPE * stated:
            return None
        message = _("{source} has {value}, but every crack is assessed with {stated}. Assess each kind of pipe apart.")
        return message.fill(value=Quantity(farthest, column.unit.key, 4), stated=Quantity(stated, column.unit.key, 4))

    return Companion(column, doubt)


_SAME_PIPE = 0.03
USUAL_DEPTH = (0.1, 60)
ORIENTATIONS = {"axial": _("Axial"), "circumferential": _("Circumferential")}
SURFACES = {"outer": _("Outer"), "inner": _("Inner")}
SITES = {
    "plain": _("Plain wall"),
    "weld": _("Weld"),
    "dent": _("Dent or gouge"),
    "corrosion": _("Corrosion cracking"),
}
_OF_THE_PIPE = "joint weld pipe tube upstream downstream us ds marker agm cover burial трубы маркера залегания"
_DEPTH = Wording(symbols="d h", harmless="max a d", changing="t wall wt", other=_OF_THE_PIPE)
_LENGTH = Wording(
    names="axial extent, axial size, full length",
    symbols="L l",
    harmless="max total overall l circumferential surface общая полная",
    changing="c с",
    other=_OF_THE_PIPE,
)
_DISTANCE = Wording(
    names="chainage, odometer, log distance, position, station, kp, дистанция, пикет, пикетаж, одометр",
    harmless="absolute axial start centre along from wheel launcher начала камеры пуска запуска",
    other=f"{_OF_THE_PIPE} clock transverse to relative",
    notation="chainage",
)
_ORIENTATION = Wording(
    names="direction, type",
    other="weld",
    options={
        "axial": "axial* longitudinal* осев* продольн*",
        "circumferential": "circumferential* transvers* окружн* поперечн* кольцев*",
    },
    codes={"axial": "a ax l long прод", "circumferential": "c circ circum trans попер"},
)
_SURFACE = Wording(
    names="side, inner outer, id od, inner, outer, position, type, сторона",
    harmless="wall radial",
    options={
        "outer": "outer external* outside наружн* внешн* снаружи",
        "inner": "inner internal* inside внутрен* изнутри",
    },
    codes={"outer": "od e o ext out нар внеш н", "inner": "id i int in вн внутр в"},
)
_SITE = Wording(
    harmless="in at near seam girth colony",
    codes={"plain": "base_metal parent_metal pipe_body body основной_металл тело_трубы"},
    options={
        "weld": "weld* seam haz toe lack_of_fusion hook шов шв* сварн* стык* околошовн* зтв непровар*",
        "dent": "dent dents dented gouge* вмятин* риск* задир*",
        "corrosion": "scc corrosion* corroded крн коррози* стресс_корроз*",
    },
)
_DEPTH_IN_PERCENT = Number(
    "depth_percent",
    _("Depth, % of the wall"),
    unit=PERCENT,
    wording=replace(
        _DEPTH,
        names="depth, a t, d t",
        harmless="max a d t wall wt thickness relative относительная",
        changing="",
        needs_unit=True,
        peak=(1, 100),
    ),
)
_HALF_LENGTH = Number(
    "half_length_mm",
    _("Half-length"),
    unit=MM,
    symbol="c",
    wording=Wording(names="length c, длина с", harmless="max", changing="full", other=_OF_THE_PIPE),
)
_LIGAMENT = Number(
    "ligament_mm",
    _("Wall left under the crack"),
    unit=MM,
    optional=True,
    wording=Wording(
        names="remaining wall, remaining thickness, remaining wt, residual wall, residual thickness", harmless="min"
    ),
)
_DIAMETER = Number(
    "diameter_mm",
    _("Outer diameter"),
    unit=MM,
    wording=Wording(names="diameter, диаметр", harmless="pipe outside external труб трубы наружный"),
)
_CONVERSIONS = (
    Conversion(
        "percent", _("the depth in % of the wall"), ("depth_mm",), (_DEPTH_IN_PERCENT,), _of_the_wall, looks_up=True
    ),
    Conversion("half-length", _("the half-length"), ("length_mm",), (_HALF_LENGTH,), lambda half: 2 * half),
    Conversion(
        "ligament",
        _("the wall that is left under each crack"),
        ("wall_mm",),
        (_LIGAMENT,),
        _with_the_depth,
        looks_up=True,
        tried="if told",
    ),
)
CRACKS = Table(
    "cracks",
    _("Cracks"),
    help=_("The length is the full one. An empty cell takes the line's own wall, orientation, surface and site."),
    card=_("Crack {n}"),
    kind="items",
    conversions=_CONVERSIONS,
    companions=(_of_the_line(_DIAMETER),),
    subject="crack defect",
    asides="weld* gw valve* tee bend* marker* agm flange* support* casing* launcher receiver tap stopple sleeve* "
    "шов шв* стык* задвижк* кран* тройник* отвод* маркер* репер* фланец опор* кожух* вантуз* камер*",
    alarms="through_wall through_thickness leak* colon* metal_loss lamination* embedded mid_wall сквозн* течь утечк* "
    "колони* потер*_металла расслоени*",
    columns=(
        Words(
            "id",
            _("Crack"),
            optional=True,
            customary=True,
            wording=NAME,
        ),
        Number(
            "distance_m",
            _("Distance"),
            unit=METRE,
            optional=True,
            customary=True,
            usual=(1, 1e7),
            sweeps=True,
            wording=_DISTANCE,
        ),
        replace(size("depth_mm", _("Depth"), "a", USUAL_DEPTH), wording=_DEPTH),
        replace(size("length_mm", _("Length"), "2c", (1, 5000)), wording=_LENGTH),
        Choice("orientation", _("Orientation"), options=ORIENTATIONS, optional=True, wording=_ORIENTATION),
        Choice("surface", _("Surface"), options=SURFACES, optional=True, wording=_SURFACE),
        Number(
            "wall_mm",
            _("Wall"),
            unit=MM,
            symbol="t",
            at_least=0.001,
            optional=True,
            usual=(1, 100),
            alike=True,
            wording=replace(WALL, changing="residual remaining"),
        ),
        Choice("site", _("Site"), options=SITES, optional=True, wording=_SITE),
    ),
)
BANDS = Table(
    "bands",
    _("Pressure bands"),
    help=_("A row for each narrow-band part of the fluctuation."),
    columns=(
        Number(
            "std_mpa",
            _("Standard deviation"),
            unit=MPA,
            symbol="s",
            at_least=0,
            at_most=1e4,
            usual=(0.001, 20),
            aliases=("std", "rms", "ско", "стандартное отклонение", "среднеквадратическое отклонение"),
        ),
        Number(
            "cycles_per_hour",
            _("Cycles per hour"),
            symbol="ν",
            at_least=0,
            usual=(0.005, 400_000),
            sweeps=True,
            aliases=("cycles an hour", "циклов в час", "циклы в час"),
        ),
    ),
)
LOG = Table(
    "pressure_log",
    _("Pressure log"),
    help=_(
        "A typical stretch of service with its shutdowns: four weeks at least, and best a year. The time may be "
        "elapsed hours, or dates and times."
    ),
    min_rows=32,
    kind="log",
    asides="mode shift operator pump* run* stop* idle режим* смен* оператор* насос* работ* останов*",
    columns=(
        Number(
            "time_h",
            _("Time"),
            unit=HOUR,
            wording=TIME,
        ),
        Number(
            "pressure_mpa",
            _("Pressure"),
            unit=MPA,
            symbol="p",
            at_least=-1,
            at_most=1e4,
            usual=(0.1, 100),
            sweeps=True,
            wording=Wording(
                symbols="P",
                harmless="absolute max min mean line pipeline operating рабочее",
                any_name=True,
                peak=(0.02, 40),
                notation="gauge",
            ),
        ),
    ),
)
