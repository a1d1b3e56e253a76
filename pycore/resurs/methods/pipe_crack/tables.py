"""The tables that pipe-crack takes: cracks, bands of pressure and a log."""

from resurs.core.inputs import Choice, Number, Table, Words
from resurs.words.text import Text, _
from resurs.words.units import HOUR, METRE, MM, MPA


def size(
    name: str,
    label: Text,
    symbol: str,
    usual: tuple[float, float],
    help: Text | None = None,
    aliases: tuple[str, ...] = (),
) -> Number:
    return Number(
        name, label, unit=MM, symbol=symbol, at_least=0.001, at_most=1e5, usual=usual, help=help, aliases=aliases
    )


USUAL_DEPTH = (0.1, 60)
ORIENTATIONS = {"axial": _("Axial"), "circumferential": _("Circumferential")}
SURFACES = {"outer": _("Outer"), "inner": _("Inner")}
SITES = {
    "plain": _("Plain wall"),
    "weld": _("Weld"),
    "dent": _("Dent or gouge"),
    "corrosion": _("Corrosion cracking"),
}
CRACKS = Table(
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
            unit=METRE,
            optional=True,
            customary=True,
            usual=(1, 1e7),
            sweeps=True,
            aliases=("odometer", "chainage", "log distance", "position", "дистанция", "расстояние", "одометр"),
        ),
        size(
            "depth_mm",
            _("Depth"),
            "a",
            USUAL_DEPTH,
            aliases=("crack depth", "peak depth", "глубина", "глубина трещины"),
        ),
        size(
            "length_mm", _("Length"), "2c", (1, 5000), aliases=("full length", "crack length", "длина", "длина трещины")
        ),
        Choice("orientation", _("Orientation"), options=ORIENTATIONS, optional=True, aliases=("направление",)),
        Choice("surface", _("Surface"), options=SURFACES, optional=True, aliases=("side", "int/ext", "сторона")),
        Number(
            "wall_mm",
            _("Wall"),
            unit=MM,
            symbol="t",
            at_least=0.001,
            optional=True,
            usual=(1, 100),
            alike=True,
            aliases=("wall thickness", "thickness", "wt", "толщина", "толщина стенки"),
        ),
        Choice("site", _("Site"), options=SITES, optional=True),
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
            usual=(0.005, 20),
            sweeps=True,
            aliases=("std", "rms", "ско", "стандартное отклонение", "среднеквадратическое отклонение"),
        ),
        Number(
            "cycles_per_hour",
            _("Cycles per hour"),
            symbol="ν",
            at_least=0,
            usual=(2e-4, 400_000),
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
    columns=(
        Number(
            "time_h",
            _("Time"),
            unit=HOUR,
            aliases=("timestamp", "date", "date and time", "время", "дата", "дата и время"),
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
            aliases=("давление",),
        ),
    ),
)
