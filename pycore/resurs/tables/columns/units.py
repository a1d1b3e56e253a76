"""The unit in which a file gives a column. Whatever speaks of it is used or asked about."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

from resurs.core.inputs import Field, Number
from resurs.tables.account import Account, quoted
from resurs.tables.cells import vocabulary
from resurs.tables.cells.grid import Row, clipped
from resurs.tables.cells.numbers import from_chainage, parse_cell, parse_either
from resurs.tables.cells.spellings import as_absolute, count_scale, unit_named
from resurs.tables.choices import Answer, Role
from resurs.tables.columns.headings import Names
from resurs.tables.columns.matching import Match, Matcher
from resurs.tables.columns.remarks import Mention, mentions_in, stated_scale
from resurs.tables.layout.header import Layout
from resurs.words.text import Text, _
from resurs.words.units import UNITS, Quantity, Unit

_IMPERIAL = frozenset({"in", "ft", "mil", "ksi", "psi", "lbf", "kip"})
_SAMPLE, _MOST_OFFERED = 2000, 6
_FOR_ALL = frozenset({"unit", "all", "size", "value"})
_BESIDE = frozenset({"no", "note", "примечан", "label", "id", "y", "linear", "линейн", "parameter", "channel"})
_IN_THOUSANDS = re.compile(r"(?:\bin|\bв|[^\d],) (?:thousands|millions|тыс|млн|миллион)\w*", re.IGNORECASE)
_MARKED_ABSOLUTE = re.compile(r"\([aа]\)")


@dataclass(frozen=True)
class Found:
    unit: Unit
    how: Text | None = None  # where it is not in the heading
    is_assumed: bool = False
    is_chosen: bool = False
    by_row: int | None = None  # the source column that gives each row its own unit

    @classmethod
    def assumed(cls, unit: Unit) -> "Found":
        return cls(unit, _("Values with no unit are taken to be in {unit}.", unit=unit.label), is_assumed=True)


@dataclass
class UnitFinder:
    matcher: Matcher
    match: Match
    layout: Layout
    remarks: list[Row]
    chosen: Mapping[str, str]
    bare: Mapping[str, str] | None  # the units of a paste that states none
    account: Account

    def find(self, column: Number, *, must_be_stated: bool = False) -> Found | None:
        """The column's unit, or None with a problem reported."""
        if (chosen := self._chosen(column)) is not None:
            return self._as_chosen(column, chosen)
        try:
            must_be_stated |= column.wording.needs_unit
            return self._stated(column) or self._assumed(self.matcher.names(column), must_be_stated)
        except _Unclear as unclear:
            self.ask(column, unclear.message, unclear.units)
            return None

    def ask(self, column: Number, message: Text, units: list[Unit] | None = None) -> None:
        """Offer the `units` that the file speaks of, or else those in which the values would be plausible."""
        cells = self.account.block.column(self.match.places[column.name])
        numbers = filter(None, map(parse_either, cells[:: max(1, len(cells) // _SAMPLE)]))
        largest, others = max(map(abs, numbers), default=0), []
        if units is None:
            units = [unit for unit in UNITS.values() if unit.dimension == column.unit.dimension and not unit.zero]
            units = [unit for unit in units if is_plausible(column, largest, unit)]
        if column.wording.peak and not self.match.way.conversions and column.name not in self.chosen:
            needs = ((way, way.stand_ins.get(column.name)) for way in self.matcher.ways if len(way.conversions) == 1)
            ways = [
                way for way, need in needs if isinstance(need, Number) and need.unit.dimension != column.unit.dimension
            ]
            others = [Answer({"given_as": way.key}, _("The file gives {way}.", way=way.label)) for way in ways[:2]]
        meaning = _("{column} is in {unit}, so it reaches {value}.", column=column.label)
        answers = [
            Answer(
                {"units": {column.name: unit.key}},
                meaning.fill(unit=unit.label, value=Quantity(largest * unit.size / column.unit.size, column.unit.key)),
            )
            for unit in units[:_MOST_OFFERED]
        ]
        any_unit = [Answer({"units": {column.name: ...}}, _("The unit of {column}.", column=column.label))]
        self.account.report(
            message.fill(column=column.label), column.name, *((answers or any_unit) + others) * bool(column.unit.key)
        )

    def check_size(self, column: Number, found: Found, values: list[float | None]) -> None:
        """Values that cannot be in a unit that the file does not state."""
        if not column.wording.peak or not (found.is_assumed or found.is_chosen):
            return
        largest, (low, high) = max(map(abs, filter(None, values)), default=0), column.wording.peak
        if largest and not low <= largest <= high:
            message = _("In {unit}, {column} would reach {value}, which is not plausible. Check the unit.")
            message = message.fill(unit=found.unit.label, column=column.label, value=Quantity(largest, column.unit.key))
            if found.is_chosen:
                self.account.cautions.append(message)
            else:
                self.ask(column, message)

    def is_stated(self, column: Number) -> bool:
        try:
            return self._chosen(column) is not None or self._stated(column) is not None
        except _Unclear:
            return True

    def _chosen(self, column: Number) -> Unit | None:
        """A unit chosen for one of the table's columns also holds for the file's column that takes its place."""
        names = [column.name, *(name for name, need in self.match.way.stand_ins.items() if need is column)]
        own = self.matcher.names(column)
        is_scaled = not own.dimension and own.judge(self.layout.heading(self.match.places[column.name])).tags
        units = [UNITS.get(self.chosen[name]) for name in names if name in self.chosen and not is_scaled]
        return next(filter(own.fits, units), None)

    def _as_chosen(self, column: Number, unit: Unit) -> Found:
        """The user's word holds, with a warning if the file says otherwise."""
        try:
            stated = self._stated(column)
            if stated and (stated.unit.size, stated.unit.zero, stated.by_row) == (unit.size, unit.zero, None):
                return stated
            own = self.matcher.names(column)
            is_contradicted = stated is not None or any(
                self._speaks_against(own, said, unit) for said in self._mentions if not said.is_a_value
            )
        except _Unclear as unclear:
            is_contradicted = unclear.units is not None
        if is_contradicted:
            message = _(
                "Column {heading} is read in {unit} by choice, though the file gives it another unit or a scale."
            )
            heading = self.layout.title(self.match.places[column.name])
            self.account.cautions.append(message.fill(heading=heading, unit=unit.label))
        return Found(unit, is_chosen=True)

    def _is_the_quantity(self, own: Names) -> bool:
        return own.table.is_record and own.column is not own.table.time

    def _stated(self, column: Number) -> Found | None:
        own, index = self.matcher.names(column), self.match.places[column.name]
        if self._is_the_quantity(own) and (scale := stated_scale(self.layout.above)):
            message = _("Line {line} gives a scale for the values. Apply it, or choose the unit of {column}.")
            raise _Unclear(message.fill(line=scale.line), [])
        heading = self.layout.heading(index)
        verdict = own.judge(heading)
        units = {
            tag: _checked(column, tag, unit_named(tag) if own.dimension else count_scale(tag)[0])
            for tag in verdict.tags
        }
        if not own.dimension:
            return Found(next(iter(units.values()))) if units else None
        found = self._from_unit_column(own, index, units) or (Found(_the_one(units)) if units else None)
        found = self._from_cells(own, index, found)
        found = self._from_remarks(own, found)
        is_absolute = "absolute" in verdict.rest or _MARKED_ABSOLUTE.search(heading.text)
        if found and column.wording.notation == "gauge" and is_absolute:
            return replace(found, unit=_checked(column, f"{found.unit.label} abs", as_absolute(found.unit)))
        return found

    @cached_property
    def _unit_columns(self) -> list[int]:
        def holds_units(index: int) -> bool:
            cells = self.layout.cells(index)
            is_headed = "unit" in self.layout.heading(index).words and index not in self.layout.valued
            return bool(cells) and (is_headed or all(len(cell) > 1 and unit_named(cell) for cell in cells))

        return [i for i in range(self.layout.width) if i not in self.match.places.values() and holds_units(i)]

    def _from_unit_column(self, own: Names, index: int, in_heading: dict[str, Unit]) -> Found | None:
        """A column of units is for the numbers on its left, or else for any column that they suit."""
        used = set(self.match.places.values())
        for place in self._unit_columns:
            is_next = place == index + 1
            is_anothers = place - 1 in self.layout.valued - self.layout.stamped - used and place + 1 != index
            if not is_next and (is_anothers or len(self._unit_columns) > 1):
                continue
            cells = [
                cell for cell in dict.fromkeys(self.account.block.column(place)) if not vocabulary.is_nothing(cell)
            ]
            is_surely_its = is_next or self._is_the_quantity(own)
            if not any(own.fits(unit_named(cell)) for cell in cells) and (in_heading or not is_surely_its or not cells):
                continue
            if in_heading and not is_surely_its:
                continue
            self.account.roles.setdefault(place, Role("unit", _("units")))
            units = {cell: _checked(own.column, cell, unit_named(cell)) for cell in cells}
            how = _("Its unit is from column {heading}.", heading=self.layout.title(place))
            if len({unit.key for unit in units.values()}) > 1 and not in_heading:
                return Found(units[cells[0]], how, by_row=place)
            return Found(_the_one(in_heading | units), how)
        return None

    def _from_cells(self, own: Names, index: int, found: Found | None) -> Found | None:
        """A cell's own unit always holds for that cell. If all have one, nothing else need say it."""
        cells = list(islice(filter(None, self.account.block.column(index)), _SAMPLE))
        if own.column.wording.notation == "chainage":
            cells = list(map(from_chainage, cells))
        units = [parsed[1] for cell in cells if (parsed := parse_cell(cell, ".") or parse_cell(cell, ","))]
        if found or not any(map(own.fits, units)):
            return found
        first = next(unit for unit in units if unit and own.fits(unit))
        if all(units) or first == _stored(own):
            return Found(first)
        raise _Unclear(_("Only some values of {column} have a unit. Give each its unit, or choose one for the rest."))

    @cached_property
    def _mentions(self) -> list[Mention]:
        return mentions_in(self.remarks)

    def _named_in(self, mention: Mention) -> list[Names]:
        """The columns that a mention names. `Height from the bottom` does not name the height."""
        found = {}
        for column in self.match.fields:
            names = self.matcher.names(column)
            phrases = [phrase for phrase in names.phrases if phrase <= mention.subject and max(map(len, phrase)) > 1]
            if phrases and isinstance(column, Number):
                found[names] = phrases[0]
        return [names for names, phrase in found.items() if not any(phrase < other for other in found.values())]

    def _is_alone(self, own: Names) -> bool:
        """Whether no other column is a quantity of this kind."""
        return sum(isinstance(column, Number) and own.fits(column.unit) for column in self.match.fields) == 1

    def _about(self, own: Names, mention: Mention) -> bool | None:
        """Whether a mention gives this column's unit: True, False if it is of something else, or None if unclear."""
        if mention.is_a_value or mention.subject & vocabulary.OTHER - {"unit", "tag"}:
            return False
        named, is_for_all = self._named_in(mention), bool(mention.subject & _FOR_ALL)
        known = vocabulary.HARMLESS.union(_FOR_ALL, _BESIDE, *(names.harmless for names in named))
        is_plain = all(len(word) == 1 for word in mention.subject - known)
        if own in named:
            return True if is_plain or own.dimension != "length" else None
        if named:
            is_of_its_kind = own.dimension == "time" or any(own.dimension == names.dimension for names in named)
            return False if is_of_its_kind and not is_for_all else None
        # A group's title holds only for its own columns, and `sizes` may or may not take in an elevation.
        is_a_group_title = any(row.line == mention.line for row in self.layout.header)
        is_a_place = _stored(own).key == "m" and mention.unit != _stored(own) and "size" in mention.subject
        holds = is_plain and (is_for_all or (self._is_alone(own) and bool(mention.subject & vocabulary.HARMLESS)))
        return True if holds and not is_a_group_title and not is_a_place else None

    def _from_remarks(self, own: Names, found: Found | None) -> Found | None:
        """A remark gives the unit of a column that has none. It must not contradict a column that has."""
        said = [mention for mention in self._mentions if own.fits(mention.unit) and self._about(own, mention)]
        by_name = [mention for mention in said if own in self._named_in(mention)]
        lines = self.account.block.lines or [0]
        titles = {
            row.line for row in self.layout.above
        }  # in a table on its side, their lines are not those of the data
        amid_data = [mention for mention in said if lines[0] < mention.line < lines[-1] and mention.line not in titles]
        if found is None and (not said or amid_data):
            return None
        if found is None:
            said = by_name or said
            return Found(_the_one(_units_of(said)), _("Its unit is from line {line}.", line=said[0].line))
        binding = said if self._is_alone(own) else by_name
        if found.by_row is None and (amid_data or found.unit not in _units_of(binding).values()):
            _the_one({str(found.unit.label): found.unit} | _units_of(binding))
        return found

    def _assumed(self, own: Names, must_be_stated: bool) -> Found:
        """The usual unit, unless anything in the file speaks against it."""
        index = self.match.places[own.column.name]
        unit = UNITS[(self.bare or {}).get(own.column.name, _stored(own).key)]
        if not own.dimension:
            for row in self.remarks:
                if own.column.wording.notation != "plain" and (scale := _IN_THOUSANDS.search(row.text)):
                    raise _Unclear(_MENTIONED.fill(line=row.line, unit=scale[0]))
            return Found(unit)
        for mention in self._mentions:
            if self._speaks_against(own, mention, unit):
                spoken_of = (
                    None if mention.is_a_value else [mention.unit] if mention.unit and own.fits(mention.unit) else []
                )
                raise _Unclear(_MENTIONED.fill(line=mention.line, unit=clipped(mention.text)), spoken_of)
        must_be_stated |= own.dimension == "stress" and "force" in own.judge(self.layout.heading(index)).rest
        if must_be_stated or own.column.name in self.match.unnamed or self._neighbours_differ(own, unit):
            message = _("Column {heading} states no unit. Choose the unit of {column}, or write it in the heading.")
            raise _Unclear(message.fill(heading=self.layout.title(index)))
        return Found.assumed(unit)

    def _speaks_against(self, own: Names, mention: Mention, unit: Unit) -> bool:
        if mention.unit is None:
            return self._about(own, mention) is True and own.dimension != "time"
        if not own.fits(mention.unit):
            could_be_it = mention.unit.dimension in ("force", "fraction") and not mention.is_a_value
            if could_be_it and own in self._named_in(mention):
                return self._about(own, mention) is not False
            return (
                self._is_the_quantity(own)
                and could_be_it
                and (not self.layout.header_line or self._about(own, mention) is True)
            )
        if mention.unit == unit:
            return False
        if mention.is_a_value:  # a range of 100 bar tells of a log, and a shaft of 1 in tells nothing of a depth
            return own.dimension == "stress" and mention.unit.key != "gpa"
        return self._about(own, mention) is not False

    def _neighbours_differ(self, own: Names, unit: Unit) -> bool:
        """Whether like columns are all in another unit, or the file is in inches and pounds."""
        like, others = set[str](), set[str]()
        for column in self.match.fields:
            if isinstance(column, Number) and (index := self.match.places.get(column.name)) is not None:
                tags = self.matcher.names(column).judge(self.layout.heading(index)).tags
                keys = {stated.key for tag in tags if (stated := unit_named(tag))}
                others |= keys
                like |= keys if column.unit == _stored(own) and own.table.kind != "surface" else set()
        return bool(like and unit.key not in like) or bool(others & _IMPERIAL and unit.key not in _IMPERIAL)


_MENTIONED = _("Line {line} mentions “{unit}”, but {column} has no unit. Choose it, or write it in the heading.")


class _Unclear(Exception):
    """`units` are those to offer where the file states something. None if it states nothing."""

    def __init__(self, message: Text, units: list[Unit] | None = None) -> None:
        super().__init__(message)
        self.message, self.units = message, units


def is_plausible(column: Number, largest: float, unit: Unit) -> bool:
    """Whether a column whose largest value is this could be in this unit."""
    size = largest * unit.size / column.unit.size
    return all(low <= size <= high for low, high in filter(None, (column.wording.peak, column.usual)))


def _stored(own: Names) -> Unit:
    assert isinstance(own.column, Number)
    return own.column.unit


def _units_of(mentions: list[Mention]) -> dict[str, Unit]:
    return {mention.text: mention.unit for mention in mentions if mention.unit}


def _the_one(units: Mapping[str, Unit]) -> Unit:
    if len({(unit.size, unit.zero) for unit in units.values()}) > 1:
        message = _("{column} is given different units: {units}. Choose one.", units=quoted(units))
        raise _Unclear(message, list(dict.fromkeys(units.values())))
    return next(iter(units.values()))


def _checked(column: Field, tag: str, unit: Unit | None) -> Unit:
    assert isinstance(column, Number)
    stored = column.unit
    if unit and unit.dimension == stored.dimension:
        return unit
    if not stored.key:
        message = _("{column} takes no unit, but the file gives “{unit}”. Check the values, then remove the unit.")
    elif unit is None:
        message = _("The unit “{unit}” is not known. Give {column} in a known unit, such as {example}.")
    else:
        message = _("{column} cannot be in “{unit}”. Give it in a unit such as {example}.")
    raise _Unclear(message.fill(unit=clipped(tag), example=stored.label), [])
