"""Dates and times of day, as seconds."""

import re
import warnings
from dataclasses import dataclass
from datetime import date
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from resurs.words.text import Text, _
from resurs.words.units import Quantity

DAY, HOUR = 86400, 3600
_MONTHS = "jan янв|feb фев|mar мар|apr апр|may ма[йя]|jun июн|jul июл|aug авг|sep сен|oct окт|nov ноя|dec дек"
_MONTH_NAMES = [re.compile(names.replace(" ", "|"), re.IGNORECASE) for names in _MONTHS.split("|")]
_MONTH = rf"(?:{_MONTHS.replace(' ', '|')})[a-zа-я]{{0,6}}\.?"
_DATE = (
    r"\d{1,4}(?P<mark>[-./])\d\d?(?P=mark)\d{1,4}"
    rf"|\d{{1,4}}(?:st|nd|rd|th)?[-./ ]?{_MONTH}[-./ ,]{{0,2}}\d{{1,4}}"
    rf"|{_MONTH}[-./ ]\d\d?(?:st|nd|rd|th)?(?:,? |[-./])\d{{2,4}}"
    r"|(?:19|20)\d\d[01]\d[0-3]\d(?=[T _]\d|\d{4}$|\d{6}$)"
)
_STAMP = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun|пн|вт|ср|чт|пт|сб|вс)[a-z]*[,.]? )?"
    rf"(?:(?P<date>{_DATE})(?: ?г\.?)?(?:$|[T_:-]|,? +|(?<=\d{{8}})))?"
    r"(?:(?:(?P<hour>\d{1,5}?)(?::|(?(date)[.-]?|(?!)))(?P<minute>[0-5]\d)"
    r"(?:(?::|(?(date)[.-]?|(?!)))(?P<second>[0-5]\d|(?<=:)\d))?(?P<fraction>[.,:]\d+)?"
    r"|(?(date)(?<=[T _])(?P<whole_hour>\d\d?)(?: ?[hч]\.?)?|(?!)))"
    r"(?:\s?(?P<half>[AP])\.?M\.?)?"
    r" ?(?P<zone>Z|(?:UTC|GMT)?[+-]\d\d?(?::?\d\d)?|UTC|GMT|MSK|МСК|[A-Z]{1,2}[SD]T|CET)?)?",
    re.IGNORECASE,
)
_ISO = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,6})?)?")
_PART = re.compile(r"\d+|[^\W\d]{3,}")
_OFFSET = re.compile(r"([+-])(\d\d?):?(\d\d)?$")
_SUMMER_ZONE = re.compile(r"[A-Z]DT|[A-Z]EST|BST", re.IGNORECASE)
_UNLIKELY_GAP = 20  # times the usual step


class BadTime(Exception):
    """The cell in `row` cannot be placed in time. `readings` are its meanings, by order of date or unit of time."""

    def __init__(self, row: int, reason: Text, **readings: Text) -> None:
        super().__init__(row, reason)
        self.row, self.reason, self.readings = row, reason, readings


@dataclass(frozen=True)
class Moments:
    seconds: NDArray[np.float64]  # since the start of `first_day`, or of an unknown day
    first_day: date | None = None
    zoned: bool = False
    period: int = 0  # after which a clock with no date starts again
    date_order: str | None = None  # where the dates could have been written in another


def is_stamp(cell: str) -> bool:
    return bool(cell) and len(cell) < 50 and _STAMP.fullmatch(cell) is not None


def is_date_alone(cell: str) -> bool:
    found = _STAMP.fullmatch(cell)
    return found is not None and found["date"] is not None and not (found["hour"] or found["whole_hour"])


def is_clock_alone(cell: str) -> bool:
    found = _STAMP.fullmatch(cell)
    return found is not None and found["date"] is None and found["hour"] is not None


def moments_of(cells: list[str], date_order: str | None = None, leading: int | None = None) -> Moments:
    """`leading` is the seconds in the first field of a time such as 10:30, where that is known."""
    if (moments := _in_iso_form(cells)) is not None:
        return moments
    dates: dict[str | None, int] = {}  # the first row of each
    first_rows, seconds = [], []
    first = _STAMP.fullmatch(cells[0])
    for row, found in enumerate(map(_STAMP.fullmatch, cells)):
        if not (found and first and found.lastindex):
            raise _not_a_time(row)
        day, hour, minute, second, fraction, half, zone = found.group(
            "date", "hour", "minute", "second", "fraction", "half", "zone"
        )
        if (day is None, zone is None) != (first["date"] is None, first["zone"] is None):
            raise BadTime(row, _("Give a date and a time zone either in every row or in none."))
        hours = int(hour or found["whole_hour"] or 0)
        if hours > (12 if half else 24) and (day or half):
            raise _not_a_time(row)
        if half:
            hours = hours % 12 + (12 if half in "Pp" else 0)
        part = float("." + fraction[1:]) if fraction else 0.0
        clock = hours * HOUR + int(minute or 0) * 60 + (int(second) + part if second else 60 * part)
        seconds.append(clock - _offset(zone) if zone else clock)
        first_rows.append(dates.setdefault(day, row))
    assert first
    times = np.array(seconds, dtype=float)
    if first["date"]:
        return _dated(dates, np.array(first_rows), times, date_order, zoned=bool(first["zone"]))
    if first["second"] or first["half"]:
        return Moments(times, period=DAY)
    if _leading(times, leading, has_fraction=bool(first["fraction"])) == HOUR:
        return Moments(times, period=DAY)
    return Moments(times / 60, period=HOUR)


def _in_iso_form(cells: list[str]) -> Moments | None:
    """The commonest stamps, a whole column at once."""
    if not (_ISO.fullmatch(cells[0]) and _ISO.fullmatch(cells[-1])) or len(set(map(len, cells))) > 1:
        return None
    try:
        with warnings.catch_warnings(action="error"):  # NumPy only warns of a time zone
            stamps = np.array(cells, dtype="datetime64[us]")
    except (ValueError, Warning):
        return None
    first = stamps[0].astype("datetime64[D]")
    return Moments((stamps - first) / np.timedelta64(1, "s"), first.item())


def _not_a_time(row: int) -> BadTime:
    return BadTime(row, _("This is not a date or time. Write it as 2024-02-01 13:30:00."))


def _leading(as_hours: NDArray[np.float64], known: int | None, *, has_fraction: bool) -> int:
    """Whether 10:30 starts with hours or with minutes: a fraction tells, and so does where it starts again."""
    if known or has_fraction:
        return known or 60
    if (np.abs(np.diff(as_hours)) > DAY / 2).any() and as_hours.max() < 60 * HOUR:
        return HOUR if as_hours.max() < DAY else 60
    reason = _("This could be hours and minutes, or minutes and seconds.")
    raise BadTime(0, reason, h=_("Hours and minutes"), min=_("Minutes and seconds"))


@lru_cache(maxsize=64)
def _offset(zone: str) -> int:
    """Only differences matter, so a named zone counts as universal time, and its summer time as an hour ahead."""
    if found := _OFFSET.search(zone):
        return (int(found[2]) * HOUR + int(found[3] or 0) * 60) * (1 if found[1] == "+" else -1)
    return HOUR if _SUMMER_ZONE.fullmatch(zone) else 0


def _dated(
    dates: dict[str | None, int], rows: NDArray[np.intp], clock: NDArray[np.float64], order: str | None, *, zoned: bool
) -> Moments:
    """The order of day, month and year is the one that gives real dates and an unbroken record."""
    possible = _orders(str(next(iter(dates))))
    readings, failures = [], []
    for tried in [order] if order and len(possible) > 1 else possible:
        days = np.zeros(len(rows))
        try:
            for text, row in dates.items():
                days[row] = _day(str(text), tried)
        except (ValueError, LookupError, OverflowError, StopIteration):
            failures.append(row)
            continue
        seconds = (days[rows] - days[0]) * DAY + clock
        readings.append(Moments(seconds, date.fromordinal(int(days[0])), zoned, 0, tried if possible[1:] else None))
    if not readings:
        raise _not_a_time(max(failures))
    best, *others = sorted(readings, key=lambda reading: _breaks(reading.seconds))
    for other in others:
        differing = np.flatnonzero(other.seconds != best.seconds)
        if differing.size and _breaks(other.seconds) == _breaks(best.seconds):
            reason = _("Either the day or the month could come first. Choose the order, or write dates as 2024-02-01.")
            row, lasts = int(differing[0]), _("The record then lasts {span}.")
            spans = {str(each.date_order): Quantity(float(np.ptp(each.seconds)) / DAY, "days") for each in readings}
            raise BadTime(row, reason, **{order: lasts.fill(span=span) for order, span in spans.items()})
    return best


def _breaks(seconds: NDArray[np.float64]) -> tuple[bool, bool, bool]:
    """Whether the times turn back by days, leap by a year, and leap by a month among much shorter steps."""
    steps = np.diff(seconds)
    if not steps.size:
        return False, False, False
    longest = np.abs(steps).max()
    leaps = longest > max(26 * DAY, _UNLIKELY_GAP * np.median(np.abs(steps)))
    return bool(steps.min() < -DAY and steps.max() > 0), bool(longest > 360 * DAY), bool(leaps)


def _orders(text: str) -> list[str]:
    first, middle, last = _parts(text)
    if not first.isdigit():
        return ["mdy"]
    if len(first) == 4:
        return ["ymd"]
    if "." in text or not middle.isdigit():
        return ["dmy"]
    return ["dmy", "mdy"] if len(last) == 4 else ["dmy", "mdy", "ymd"]


def _parts(text: str) -> list[str]:
    return [text[:4], text[4:6], text[6:]] if text.isdigit() else _PART.findall(text)


def _day(text: str, order: str) -> int:
    parts = dict(zip(order, _parts(text), strict=True))
    if len(parts["y"]) not in (2, 4):
        raise ValueError(text)
    year, month = int(parts["y"]), parts["m"]
    year += 0 if year > 99 else 2000 if year < 70 else 1900
    number = int(month) if month.isdigit() else next(n for n, name in enumerate(_MONTH_NAMES, 1) if name.match(month))
    return date(year, number, int(parts["d"])).toordinal()
