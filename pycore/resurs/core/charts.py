"""The curves of a Result, described once in stored units. Bokeh draws them on the page."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

from numpy.typing import ArrayLike, NDArray

from resurs.words.text import Text

Tone = Literal["accent", "second", "third", "ink", "muted", "ok", "warning", "fail"]
Dash = Literal["solid", "dashed", "dotted", "dashdot"]
Marker = Literal["circle", "square", "triangle", "diamond", "cross", "ring"]
# Series that differ in nothing else take these in turn, so that colour is never the only signal.
STYLES: tuple[tuple[Tone, Dash], ...] = (
    ("accent", "solid"),
    ("second", "dashed"),
    ("third", "dashdot"),
    ("ink", "dotted"),
    ("muted", "solid"),
)


@dataclass(frozen=True)
class Axis:
    """An end that is not given follows the data."""

    label: Text
    unit: str = ""
    _: KW_ONLY
    start: float | None = None
    end: float | None = None
    log: bool = False
    flipped: bool = False
    ticks: Mapping[float, float] | None = None  # place: the number written there, on an axis with no unit
    reads: Callable[[NDArray], ArrayLike] | None = None  # with `ticks`: the number that any place stands for


@dataclass(frozen=True)
class Series:
    """With a `label` it has a line in the legend. NaN breaks a line."""

    x: ArrayLike
    y: ArrayLike
    label: Text | str | None = None
    tone: Tone = "accent"


@dataclass(frozen=True)
class Line(Series):
    dash: Dash = "solid"
    width: float = 2.0


@dataclass(frozen=True)
class Points(Series):
    marker: Marker = "circle"
    size: float = 8.0


@dataclass(frozen=True)
class Area(Series):
    """A filled polygon."""

    opacity: float = 0.18


@dataclass(frozen=True, kw_only=True)
class Ovals(Series):
    """Ellipses, on a chart whose axes have one unit. The tilt is anticlockwise, in radians."""

    width: ArrayLike
    height: ArrayLike
    tilt: ArrayLike


@dataclass(frozen=True)
class Rule:
    """A labelled line across the whole chart, at `value` on the `axis`."""

    axis: Literal["x", "y"]
    value: float
    label: Text | None = None
    tone: Tone = "ink"


@dataclass(frozen=True)
class Note:
    """Words at a point. `anchor` says which end of them is there, and `lift` raises them by pixels."""

    x: float
    y: float
    text: Text | str
    tone: Tone = "ink"
    anchor: Literal["left", "center", "right"] = "left"
    lift: float = 0.0
    upright: bool = False  # reads from the bottom up
    backed: bool = False  # hides what lies behind it, so that it can sit on a curve


@dataclass(frozen=True)
class Trace(Line):
    """A nomogram's reading path, which the page moves with the pointer."""


@dataclass(frozen=True)
class Reading(Note):
    """A number at a corner of the `Trace`."""


Curve = tuple[list[float], list[float]]


@dataclass(frozen=True)
class Guide:
    """The curves along which the page moves a reading path while it is dragged.

    With no `lower`, the path rises from the bottom to `upper` and turns left. Otherwise it runs from the left to
    `upper`, down to `lower`, and left again. Both are the case's own curves, so a drag changes one input only.
    """

    frame: tuple[float, float]  # the left edge and the bottom edge
    upper: Curve
    lower: Curve | None
    readings: Sequence[tuple[int, str, float, Text]]  # for each Reading: its corner, "x" or "y", a scale, and its words
    inputs: Callable[[float, float], Mapping[str, object]]  # the inputs that put the corner on `upper` at (x, y)


@dataclass(frozen=True)
class Band:
    """A stretch of the x axis whose ends are two inputs. The page lets either end, or the whole, be dragged."""

    ends: tuple[float, float]
    inputs: tuple[str, str]  # their names
    limits: tuple[float, float]  # how far they may be dragged


@dataclass(frozen=True)
class Raster:
    """A colour map. Row 0 lies at `y[0]` and column 0 at `x[0]`; NaN is clear. A signed map is centred on zero."""

    values: ArrayLike
    x: tuple[float, float]
    y: tuple[float, float]
    label: Text
    unit: str = ""
    signed: bool = False
    top: float | None = None  # the end of the scale, where several maps share one


Layer = Line | Points | Area | Ovals | Rule | Note | Raster


@dataclass(frozen=True)
class Chart:
    id: str
    title: Text
    x: Axis
    y: Axis
    layers: Sequence[Layer]
    caption: Text | None = None
    wide: bool = False
    hint: Text | None = None  # how to use it, which a report leaves out
    height: int | None = None  # in pixels, where the usual one will not do
    to_scale: bool = False  # a unit is as long on one axis as on the other
    pick: Callable[[float, float], int] | None = None  # the table row that a tap at (x, y) selects
    guide: Guide | None = None
    band: Band | None = None
