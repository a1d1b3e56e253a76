"""A log, a history or a recording: its times, its order, and its bad readings."""

import re
from collections.abc import Mapping
from itertools import compress
from typing import Any

import numpy as np

from resurs.core.inputs import Columns, Number
from resurs.mechanics.record_faults import gaps
from resurs.tables.account import keeping, quoted
from resurs.tables.cells.grid import clipped, filled_down
from resurs.tables.cells.numbers import parse_plain
from resurs.tables.cells.times import DAY, HOUR, BadTime, Moments, is_date_alone, moments_of
from resurs.tables.choices import DATE_ORDERS, Answer, Role
from resurs.tables.columns.units import Found
from resurs.tables.rows.sorting import READ_BY_CHOICE
from resurs.tables.values import timeline
from resurs.tables.values.conversion import Converter
from resurs.tables.values.parsing import EMPTY_CELL
from resurs.tables.values.timeline import Array
from resurs.words.text import _, joined
from resurs.words.units import UNITS

_FEW = 0.05  # of a log's readings
# What loggers write for no reading.
_PLACEHOLDERS = (-999, -999.9, -999.25, -999.99, 9999, -9999, 9999.9, -9999.9, 99999, -99999)
_PLACEHOLDERS_OF_16_BITS = (32767, -32767, -32768, 65535)
_HUGE, _LARGEST = 1e30, 1e100


class Record:
    def __init__(self, converter: Converter, flagged: Mapping[int, str]) -> None:
        self.converter, self.flagged = converter, flagged
        self.table, self.layout, self.account = converter.table, converter.layout, converter.account
        self.date_order: str | None = None

    def read(self) -> Columns:
        """The columns with the oldest row first, or nothing with a problem reported."""
        converter, time, places = self.converter, self.table.time, self.converter.match.places
        quantity = next(column for column in converter.match.fields if column is not time)
        assert isinstance(quantity, Number)
        values = converter.read(quantity) if quantity.name in places else None
        if values is not None and len(values) == len(converter.block):
            values = self._without_bad(values, quantity)
            converter.finder.check_size(quantity, converter.found[quantity.name], values)
        found = self._times(time) if time and time.name in places and len(converter.block) else None
        if not values or self.account.problems:
            return {}
        if not (time and found):
            return {quantity.name: values if time else self._in_order(values)}
        times, values = self._ordered(time, *found, values)
        return {time.name: times, quantity.name: values}

    def _without_bad(self, values: list[Any], quantity: Number) -> list[Any]:
        converter, block = self.converter, self.converter.block
        cells, unit = block.column(converter.place(quantity)), UNITS[converter.units[quantity.name]]
        numbers = np.array(values, dtype=float).clip(-_LARGEST, _LARGEST)
        written = (numbers * quantity.unit.size - unit.zero) / unit.size
        bad = {int(i): cells[i] for i in _placeholders(written)}
        if self.table.kind != "log":
            message = _(
                "Line {line}: “{value}” is what a logger writes for no reading. Correct it, or choose to read it."
            )
            for i, cell in bad.items():
                about = {"line": (line := block.lines[i]), "value": clipped(cell)}
                if line in converter.choices.keep_lines:
                    self.account.cautions.append(READ_BY_CHOICE.fill(**about))
                else:
                    self.account.report(message.fill(**about), quantity.name, keeping(line))
            return values
        bad |= {int(i): cells[i] for i in np.flatnonzero(np.isnan(numbers))} | dict(self.flagged)
        bad = {
            i: cell
            for i, cell in sorted(bad.items())
            if block.lines[i] not in converter.choices.keep_lines or values[i] is None
        }
        if not bad or self.account.problems:
            return [value for i, value in enumerate(values) if i not in bad] if bad else values
        about = {
            "n": len(bad),
            "total": len(block),
            "values": quoted(dict.fromkeys(cell or "—" for cell in bad.values())),
        }
        if len(bad) > _FEW * len(block) and not converter.choices.drop_bad:
            message = _(
                "Too many readings are bad to drop unasked: {n} of {total}, from line {line} on ({values}). "
                "Correct them, or choose to drop them."
            )
            dropping = Answer({"drop_bad": True}, _("Drop the bad readings, with a warning."))
            self.account.report(message.fill(**about, line=block.lines[min(bad)]), quantity.name, dropping)
        self.account.cautions.append(
            _("Bad readings were dropped, and any peak among them is missed: {n} of {total} ({values}).").fill(**about)
        )
        self.account.set_aside(dict.fromkeys(bad, Role("unused", _("bad readings"))))
        return [value for i, value in enumerate(values) if i not in bad]

    def _times(self, time: Number) -> tuple[Array, Moments | None] | None:
        """The times in their stored unit if they were plain numbers, and otherwise in seconds with their calendar."""
        converter, index = self.converter, self.converter.place(time)
        if index in self.layout.stamped:
            moments = self._moments(time, index)
            converter.note(time, _("It is counted from the first reading."))
            return (moments.seconds, moments) if moments else None
        plain = parse_plain(converter.block.column(index), converter.decimal or ".")
        numbers = np.array(plain or [0.0])
        words = self.layout.heading(index).words
        is_date = "date" in words or ("timestamp" in words and timeline.usual_step(numbers) < 1)
        size, kind = timeline.calendar_count(numbers) or (0.0, None)
        is_a_guess = size == DAY and not (is_date or timeline.are_surely_days(numbers))
        kind = None if is_a_guess and self.table.sound else kind
        is_stated, is_paste = converter.finder.is_stated(time), converter.finder.bare is not None
        if kind and not is_stated:
            found: Found | None = None
        elif not is_stated and self.table.sound and (timeline.can_only_be_seconds(numbers) or words == {"x", "value"}):
            found = Found.assumed(UNITS["s"])
        elif (found := converter.finder.find(time, must_be_stated=bool(words) or not is_paste)) is None:
            return None
        # No record lasts a thousand million hours, whatever its heading says.
        if kind and (found is None or (size <= min(1, found.unit.size) and time.name not in converter.choices.units)):
            converter.note(time, _("It holds {kind}, and is counted from the first reading.", kind=kind))
            if is_a_guess:
                message = _("Column {heading} is read as a spreadsheet's day numbers. If it is not, state its unit.")
                self.account.cautions.append(message.fill(heading=self.layout.title(index)))
            seconds = np.round((numbers - numbers[0]) * size, 2 if size > 1 else 9)
            return seconds, Moments(seconds, zoned=True)
        assert found
        times = converter.numbers(time, found)
        if times and None in times and not self.account.problems:
            self.account.report(
                EMPTY_CELL.fill(line=converter.block.lines[times.index(None)], column=time.label), time.name
            )
        return (np.array(times, dtype=float), None) if times else None

    def _moments(self, time: Number, index: int) -> Moments | None:
        converter, block = self.converter, self.converter.block
        cells = block.column(index)
        if converter.match.clock is not None:
            days = filled_down(cells)  # a date may be written only where it changes
            cells = list(map("{} {}".format, days, block.column(converter.match.clock)))
        try:
            moments = moments_of(cells, converter.choices.date_order, self._leading(time, index))
        except BadTime as bad:
            message = _("Line {line}: “{value}”. {reason}", line=block.lines[bad.row], value=clipped(cells[bad.row]))
            answers = [
                Answer({"date_order": key}, joined([DATE_ORDERS[key], meaning], ". "))
                if key in DATE_ORDERS
                else Answer({"units": {time.name: key}}, meaning)
                for key, meaning in bad.readings.items()
            ]
            self.account.report(message.fill(reason=bad.reason), time.name, *answers)
            return None
        self.date_order = moments.date_order
        return moments

    def _leading(self, time: Number, index: int) -> int | None:
        """The seconds in the first field of `10:30`, if the user or the heading has said."""
        if chosen := self.converter.choices.units.get(time.name):
            self.converter.units[time.name] = chosen
            return HOUR if chosen == "h" else 60
        heading = self.layout.heading(index).text.lower()
        if any(form in heading for form in ("h:m", "ч:м")):
            return HOUR
        if any(form in heading for form in ("m:s", "min:s", "м:с", "мин:с")):
            return 60
        ends = (self.converter.block.row(row).cell(index) for row in (0, -1))
        if self.table.kind == "log" and any(re.fullmatch(r"(?:2[4-9]|[3-9]\d|\d{3,}):\d\d", cell) for cell in ends):
            message = _("Column {heading} is read as hours and minutes. If it is minutes and seconds, head it mm:ss.")
            self.account.cautions.append(message.fill(heading=self.layout.title(index)))
            return HOUR
        return None

    def _ordered(
        self, time: Number, times: Array, moments: Moments | None, values: list[Any]
    ) -> tuple[list[Any], list[Any]]:
        lines, rows = self.converter.block.lines, np.arange(len(times))
        if timeline.runs_backwards(times):
            times, values, lines, rows = times[::-1], values[::-1], lines[::-1], rows[::-1]
            self.account.notes.append(_NEWEST_FIRST)
        if moments:
            times = timeline.unwound(moments, times, lines, self.account)
            times = np.round(times - times[0], 9) / time.unit.size
        if self.table.sound:
            times, samples = timeline.steadied(times, given := np.array(values), self.account)
            return times.tolist(), values if samples is given else samples.tolist()
        if (repeated := timeline.repeats(times, np.array(values))).any():
            self.account.set_aside(dict.fromkeys(rows[repeated].tolist(), Role("unused", _("a reading given twice"))))
            times, values, lines = times[~repeated], list(compress(values, ~repeated)), list(compress(lines, ~repeated))
        if moments and (np.diff(times) == 0).any():
            is_daily = moments.first_day is not None and not (moments.seconds % DAY).any()
            times = timeline.spread(times, DAY / time.unit.size if is_daily else None, self.account)
        for i in np.flatnonzero(np.diff(times) <= 0)[:1] + 1:
            message = _(
                "Line {line}: time runs backwards or stands still. Sort the rows, give each time its date, "
                "and look for a change of the clocks or for a second channel."
            )
            self.account.report(message.fill(line=lines[i]), time.name)
        return times.tolist(), values

    def _in_order(self, samples: list[Any]) -> list[Any]:
        """A history's times are not used, but they may show that it runs backwards or has lost a stretch."""
        layout, block = self.layout, self.converter.block
        timed = [i for i in layout.timed if not all(map(is_date_alone, layout.cells(i)))]
        if not timed or len(block) < 4:
            return samples
        ends = [block.row(i).cell(timed[0]) for i in (*range(min(len(block) - 1, 40)), len(block) - 1)]
        if (times := self._bare_times(ends)) is None:
            return samples
        if timeline.runs_backwards(times[:-1]):
            self.account.notes.append(_NEWEST_FIRST)
            samples = samples[::-1]
        steps = np.abs(np.diff(times[:-1]))
        usual = float(np.median(steps))
        is_even = usual > 0 and np.mean(np.abs(steps - usual) < 0.2 * usual) > 0.9
        is_whole = abs(abs(times[-1] - times[0]) - usual * (len(block) - 1)) < usual / 2
        if not (is_even and is_whole) and (times := self._bare_times(block.column(timed[0]))) is not None:
            # On an even clock, even one lost sample shows.
            lost = np.flatnonzero(np.abs(np.diff(times)) > 1.9 * usual) if is_even else gaps(np.abs(times - times[0]))
            for i in lost[:1] + 1:
                message = _("Column {heading} jumps at line {line}, so the history may lack cycles there.")
                self.account.cautions.append(message.fill(heading=layout.title(timed[0]), line=block.lines[i]))
        return samples

    def _bare_times(self, cells: list[str]) -> Array | None:
        if (plain := parse_plain(cells, ".") or parse_plain(cells, ",")) is not None:
            return np.array(plain)
        try:
            moments = moments_of(cells, leading=60)
        except BadTime:
            return None
        return np.unwrap(moments.seconds, period=moments.period) if moments.period else moments.seconds


_NEWEST_FIRST = _("The newest row comes first, so the order is reversed.")


def _placeholders(values: Array) -> Any:
    """The places of such codes as −9999, where they lie far outside the other readings."""
    size = np.abs(values)
    large = np.flatnonzero(size > 998)
    coded = large[np.isin(np.round(values[large], 3), _PLACEHOLDERS + _PLACEHOLDERS_OF_16_BITS) | (size[large] > _HUGE)]
    others = np.delete(size, coded) if coded.size else size[:0]
    others = others[~np.isnan(others)]
    if not others.size:
        return coded[:0]
    is_below_zero = (values[coded] < 0) & (np.nanmin(np.delete(values, coded)) >= 0)
    return coded[is_below_zero | (size[coded] > 2 * others.max())]
