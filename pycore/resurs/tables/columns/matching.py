"""Which source column is which: by its heading, else by its unit or its contents, and with no header by its place."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from resurs.core.inputs import Choice, Field, Flag, Number, Table, Words
from resurs.tables.cells.flags import outcome_of, parse_flag
from resurs.tables.cells.spellings import unit_named
from resurs.tables.cells.times import is_clock_alone, is_date_alone
from resurs.tables.choices import Choices
from resurs.tables.columns import rivals
from resurs.tables.columns.headings import Names, Rank, Verdict
from resurs.tables.columns.ways import Way, ways_of
from resurs.tables.layout.header import Layout, is_units_remark, is_value
from resurs.words.units import Unit

_MOST_COLUMNS = 256
_HOUR = re.compile("hour|hr|час", re.IGNORECASE)
_COUNTERS = frozenset({"no", "sample", "time", "date", "timestamp", "id", "cycles", "elapsed"})
_REMARKS = frozenset({"remark", "result", "status", "type", "survived", "failed", "test", "specimen"})


@dataclass
class Match:
    way: Way
    chosen: Mapping[str, int | None]  # by the user
    # The source columns that each field could be. More than one is a question to ask.
    candidates: dict[str, list[int]] = field(default_factory=dict)
    doubtful: dict[str, list[int]] = field(default_factory=dict)  # headings with the name and a word against it
    unnamed: set[str] = field(default_factory=set)  # found by its unit or as the last left, so its unit must be stated
    guessed: set[str] = field(default_factory=set)  # taken in spite of its heading, which is warned of
    fallbacks: dict[str, int] = field(default_factory=dict)  # the column that fills a field's empty cells
    clock: int | None = None  # the time of day, where the time's own column holds only the date
    flaws: int = 0  # what speaks against this way of giving the table

    @property
    def fields(self) -> tuple[Field, ...]:
        return self.way.fields

    @property
    def places(self) -> dict[str, int]:
        claims = Counter(index for indices in self.candidates.values() for index in indices)
        return {name: found[0] for name, found in self.candidates.items() if len(found) == 1 and claims[found[0]] == 1}

    @property
    def missing(self) -> int:
        return sum(not self.candidates.get(column.name) for column in self.fields if column.required)

    @property
    def settled(self) -> bool:
        return self.places.keys() >= {column.name for column in self.fields if column.required}

    def is_absent(self, column: Field) -> bool:
        """Whether it is settled that the file does without this column."""
        return not (column.required or column.name in self.doubtful or self.candidates.get(column.name))

    def unclaimed(self, layout: Layout) -> list[int]:
        claimed = {index for indices in (*self.candidates.values(), *self.doubtful.values()) for index in indices}
        return [index for index in range(min(layout.width, _MOST_COLUMNS)) if index not in claimed]


class Matcher:
    def __init__(self, table: Table) -> None:
        self.table, self.ways = table, ways_of(table)
        self._names: dict[int, Names] = {}

    def names(self, column: Field) -> Names:
        if id(column) not in self._names:
            self._names[id(column)] = Names(column, self.table)
        return self._names[id(column)]

    def score(self, layout: Layout) -> int:
        """How many columns the headings name, in the way of giving the table that fits best."""
        named: dict[int, set[int]] = {}
        for column in {id(column): column for way in self.ways for column in way.fields}.values():
            own, indices = self.names(column), range(min(layout.width, _MOST_COLUMNS))
            held = [i for i in indices if not isinstance(column, Number) or i in layout.valued or not layout.sample]
            found = {*_verdicts(own, layout, held), *(i for i in held if own.has_its_unit(layout.heading(i)))}
            named[id(column)] = found if layout.header_line else set()
        held_by_way = ([named[id(column)] for column in way.fields] for way in self.ways)
        return max(min(sum(map(bool, held)), len(set[int]().union(*held))) for held in held_by_way)

    def match(self, layout: Layout, choices: Choices) -> Match:
        """The first way of giving the table that lacks nothing and has nothing against it, or else the nearest."""
        told = [way for way in self.ways if way.answers_to(choices.given_as)]
        matches = self.matches(layout, choices, told or self.ways)
        named = {name for name, index in choices.columns.items() if index is not None}
        called_for = [
            match
            for match in matches
            if all(
                any(need.name in named for need in each.needs)
                for each in match.way.conversions
                if each.tried == "if told"
            )
        ]
        return min(matches if told else called_for or matches, key=_unfitness)

    def matches(self, layout: Layout, choices: Choices, ways: list[Way]) -> list[Match]:
        """For each way that has a place for every column that the user chose."""
        chosen = {
            way: self._passed_on(way, layout, choices.columns, is_told=way.key == choices.given_as) for way in ways
        }
        fitting = [
            way
            for way in ways
            if {name for name, index in chosen[way].items() if index is not None} <= {c.name for c in way.fields}
        ]
        return [
            self._match(layout, way, chosen[way], is_only=len(fitting) == 1 or way.key == choices.given_as)
            for way in fitting or ways
        ]

    def _passed_on(
        self, way: Way, layout: Layout, chosen: Mapping[str, int | None], *, is_told: bool
    ) -> dict[str, int | None]:
        """A column chosen as the stress and headed `Stress range` is the range from which the stress is worked out."""
        passed = dict(chosen)
        for name, need in way.stand_ins.items():
            if (index := chosen.get(name)) is not None and need.name not in chosen:
                own, heading = self.names(need), layout.heading(index)
                if is_told or own.judge(heading).rank >= Rank.LIKELY or own.has_its_unit(heading):
                    passed[need.name] = passed.pop(name)
        return passed

    def _match(self, layout: Layout, way: Way, chosen: Mapping[str, int | None], *, is_only: bool) -> Match:
        match = Match(way, {column.name: chosen[column.name] for column in way.fields if column.name in chosen})
        sought = [self.names(column) for column in way.fields if column.name not in chosen]
        told = {name: [] if index is None else [index] for name, index in match.chosen.items()}
        if not layout.header_line and sought and (is_only or not any(each.needs for each in way.conversions)):
            _by_order(match, layout)
        match.candidates |= told
        if layout.header_line:
            order = self.table.order and self.names(self.table.order)
            _by_heading(
                match,
                layout,
                sought,
                [i for i in match.unclaimed(layout) if not (order and order.names(layout.heading(i)))],
            )
            for own in sought:
                _by_unit(match, layout, own)
            for own in sought:
                _with_rivals(match, layout, own)
        for own in sought:
            self._by_content(match, layout, own, is_own=is_only or not way.conversions)
        if (time := self.table.time) and (place := match.places.get(time.name)) is not None and place in layout.stamped:
            match.candidates[time.name], match.clock = _with_other_half(layout, place)
        for column in way.fields:
            if (index := match.places.get(column.name)) is not None:
                own, heading = self.names(column), layout.heading(index)
                is_odd = own.speaks_against(heading) or own.only_counts_rows(layout, index)
                if column.name in match.chosen and is_odd and index not in layout.stamped:
                    match.guessed.add(column.name)
                match.flaws += (column.name in match.guessed) + own.has_a_foreign_unit(heading, layout.cells(index))
        return match

    def _by_content(self, match: Match, layout: Layout, own: Names, *, is_own: bool) -> None:
        name, column, left = own.column.name, own.column, match.unclaimed(layout)
        if column is self.table.time:
            if stamps := sorted(layout.stamped - set(match.chosen.values())):
                match.candidates[name] = _best_stamps(layout, stamps)
                match.doubtful.pop(name, None)
        elif match.candidates.get(name):
            return
        elif column.wording.yes_means != "yes" and sum(isinstance(other, Flag) for other in match.fields) == 1:
            found = [i for i in (*left, *match.doubtful.get(name, ())) if _holds_outcomes(column, layout, i)]
            if found:
                match.candidates[name] = found
                match.doubtful.pop(name, None)
                match.guessed |= {name} if layout.heading(found[0]).words - _REMARKS - own.harmless else set()
        elif self.table.is_record and name not in match.doubtful and (layout.header_line or layout.stamped):
            match.candidates[name] = _last_left(own, layout, left, is_own=is_own)
            match.unnamed.add(name)
            match.flaws += 1


def _unfitness(match: Match) -> tuple[int, ...]:
    if not match.missing:
        return 0, match.flaws
    found = sum(map(bool, match.candidates.values())) + len(match.doubtful) / 2
    return match.missing, -int(2 * found), match.flaws, len(match.way.conversions)


def _by_heading(match: Match, layout: Layout, sought: list[Names], free: list[int]) -> None:
    """A column goes to the field whose name fits it best. A name with a word that is not understood is a question."""
    verdicts = {own: _verdicts(own, layout, free) for own in sought}
    strongest = {i: max((each[i].strength for each in verdicts.values() if i in each), default=None) for i in free}
    for own in sought:
        name = own.column.name
        held = {i: verdict for i, verdict in verdicts[own].items() if verdict.strength == strongest[i]}
        plain = [
            i for i, verdict in held.items() if verdict.rank >= Rank.SYMBOL and not own.only_counts_rows(layout, i)
        ]
        if plain:
            match.candidates[name] = _likeliest(match, layout, own, plain)
        elif held:
            match.doubtful[name] = list(held)


def _verdicts(own: Names, layout: Layout, free: list[int]) -> dict[int, Verdict]:
    """The columns whose headings have this name, less those whose cells show them to be something else."""
    found = {}
    for index in free:
        verdict = own.judge(layout.heading(index))
        has_no_times = own.dimension == "time" and bool(layout.sample) and index not in layout.valued
        is_foreign = own.has_a_foreign_unit(layout.heading(index))
        if verdict.rank < (Rank.SYMBOL if is_foreign or isinstance(own.column, Words) else Rank.DOUBTFUL):
            continue
        if is_foreign and not own.column.required and own.dimension != "time":  # it is left over, and warned of
            continue
        # Under its plain name a column is taken whatever it holds, so that its faults are reported.
        is_all_words = bool(layout.cells(index)) and all(
            cell[0].isalpha() and not re.search(r"\d", cell) for cell in layout.cells(index)
        )
        may_be_a_label = not own.column.required and (
            index in layout.stamped or isinstance(own.column, Choice) or is_all_words
        )
        is_sure = verdict.rank == Rank.DECLARED or (verdict.rank == Rank.EXACT and not may_be_a_label)
        if (is_sure or _suits(own, layout, index)) and not has_no_times:
            found[index] = verdict
    return found


def _suits(own: Names, layout: Layout, index: int) -> bool:
    if isinstance(own.column, Flag):
        return any(parse_flag(cell) is not None for cell in layout.cells(index))
    if isinstance(own.column, Choice):
        return any(map(own.option_of, layout.cells(index)))
    if isinstance(own.column, Words):
        return not (
            layout.cells(index) and all(cell.lower() in ("y", "n", "yes", "no") for cell in layout.cells(index))
        )
    return not layout.sample or (index in layout.valued and (own.dimension == "time" or index not in layout.stamped))


def _likeliest(match: Match, layout: Layout, own: Names, found: list[int]) -> list[int]:
    """Each test in turn thins the columns out, unless none would be left."""
    if len(found) < 2:
        return found
    verdicts = {i: own.judge(layout.heading(i)) for i in found}
    tests = [
        lambda i: verdicts[i].rank == Rank.DECLARED,
        lambda i: _suits(own, layout, i),
        lambda i: not own.has_a_foreign_unit(layout.heading(i)),
    ]
    if len({rivals.year_of(layout, i) for i in found}) == 1:  # a later survey may outweigh a better name
        tests += [
            lambda i: not verdicts[i].rest & own.fallback,
            lambda i: verdicts[i].rank != Rank.SYMBOL,
            lambda i: bool(layout.heading(i).words & own.preferred),
            lambda i: bool(layout.heading(i).words & own.subject) and own.table.kind == "items",
            lambda i: "min" in verdicts[i].rest & own.preferred,
            lambda i: _holds_outcomes(own.column, layout, i),
        ]
    kept = found
    for test in tests:
        kept = list(filter(test, kept)) or kept
    if isinstance(own.column, Words):
        return kept[:1]
    kept = rivals.less_translations(own, layout, kept)
    spare = [i for i in found if i not in kept and verdicts[i].tags == verdicts[kept[0]].tags]
    if spare and own.column.wording.carried:
        match.fallbacks[own.column.name] = spare[0]
    return kept


def _by_unit(match: Match, layout: Layout, own: Names) -> None:
    """The only quantity of its kind is known by its unit. Beside a named stress, any other stress is a rival."""
    name, wording = own.column.name, own.column.wording
    named, doubtful = match.candidates.get(name, []), match.doubtful.get(name, [])
    verdicts = {i: own.judge(layout.heading(i)) for i in (*named, *doubtful, *match.unclaimed(layout))}
    if not own.is_known_by_unit or (named and (own.dimension != "stress" or verdicts[named[0]].rank == Rank.DECLARED)):
        return
    found = [
        i
        for i, verdict in verdicts.items()
        if i in layout.valued
        and i not in named
        and (own.has_its_unit(layout.heading(i)) or verdict.rank == Rank.LIKELY)
        and not own.has_a_foreign_unit(layout.heading(i))
    ]
    if not found or any(verdicts[i].rank != Rank.LIKELY for i in doubtful):
        return
    preferred = [i for i in (*named, *found) if verdicts[i].rest & own.preferred]
    kept = match.candidates[name] = rivals.less_translations(own, layout, sorted(preferred or [*named, *found]))
    match.doubtful.pop(name, None)
    if len(kept) == 1 and kept[0] in found:
        match.unnamed.add(name)
        match.guessed |= {name} if verdicts[kept[0]].unknown and not wording.any_name else set()


def _with_rivals(match: Match, layout: Layout, own: Names) -> None:
    """`Min measured` beside `Nominal thickness` is the thickness. A less plain rival is asked about."""
    name = own.column.name
    if (index := match.places.get(name)) is None:
        return
    found = rivals.of(own, layout, index, match.unclaimed(layout))
    plain = [i for i in found if rivals.is_plainly_better(own, layout, i, index)]
    match.candidates[name] = _likeliest(match, layout, own, [*plain, index]) if plain else sorted([index, *found])


def _last_left(own: Names, layout: Layout, left: list[int], *, is_own: bool) -> list[int]:
    """The columns of a record that could be its quantity, though no heading says so."""
    said = _unit_said_elsewhere(layout)
    if own.dimension and not (own.fits(said) if said else is_own):
        return []
    found = []
    for index in layout.valued.intersection(left) - layout.stamped:
        heading = layout.heading(index)
        is_counter = heading.words & _COUNTERS or heading.words == {"t"}
        if own.judge(heading).rank >= Rank.NONE and not own.has_a_foreign_unit(heading) and not is_counter:
            found.append(index)
    return sorted(found)


def _unit_said_elsewhere(layout: Layout) -> Unit | None:
    """The unit in a line such as `Units,kN`, or in a column of units."""
    cells = [row.filled[-1] for row in layout.above if is_units_remark(row) and len(row.filled) == 2]
    cells += [cell for i in range(layout.width) if "unit" in layout.heading(i).words for cell in layout.cells(i)]
    units = {unit_named(cell) for cell in cells}
    return units.pop() if len(units) == 1 else None


def _holds_outcomes(column: Field, layout: Layout, index: int) -> bool:
    """Failures are stated in every row. Run-outs may be marked alone."""
    cells = layout.cells(index)
    if column.wording.yes_means == "run-out":
        return bool(cells) and all(len(cell) > 1 and outcome_of(cell) is False for cell in cells)
    are_outcomes = bool(cells) and all(outcome_of(cell) is not None or cell in "xoхо×○" for cell in cells)
    return (
        column.wording.yes_means == "failure"
        and are_outcomes
        and 2 * cells.total() > len(layout.rows)
        and (cells.total() == len(layout.rows) or any(map(outcome_of, cells)))
    )


def _best_stamps(layout: Layout, stamps: list[int]) -> list[int]:
    """Whole dates and times before either half, and universal time before local."""
    dates, clocks = (_holding(layout, stamps, test) for test in (is_date_alone, is_clock_alone))
    found = [i for i in stamps if i not in dates + clocks] or dates or stamps
    return [i for i in found if layout.heading(i).words & {"utc", "gmt"}] or found


def _holding(layout: Layout, stamps: list[int], test: Callable[[str], bool]) -> list[int]:
    return [i for i in stamps if all(map(test, filter(is_value, layout.cells(i))))]


def _with_other_half(layout: Layout, place: int) -> tuple[list[int], int | None]:
    """The column of dates and that of times of day, where each has its own."""
    nearest = sorted(layout.stamped, key=lambda index: (abs(index - place), -index))
    dates, clocks = (_holding(layout, nearest, test) for test in (is_date_alone, is_clock_alone))
    clocks = clocks or [i for i in sorted(layout.valued) if _HOUR.fullmatch(layout.heading(i).text)]
    if dates and clocks and place in (dates[0], clocks[0]):
        return dates[:1], clocks[0]
    return [place], None


def _by_order(match: Match, layout: Layout) -> None:
    """With no header: the usual columns, the required ones, or all; with or without a column of names."""
    used = [i for i in range(layout.width) if layout.cells(i)]
    fields = match.fields

    def fits(column: Field, index: int) -> bool:
        is_textual = not any(map(is_value, layout.cells(index)))
        if isinstance(column, Number):
            return not is_textual and (index not in layout.stamped or column is fields[0])
        if isinstance(column, Flag):
            return any(parse_flag(cell) is not None for cell in layout.cells(index))
        # A column of numbers where words are optional may be a row count, which would shift every other column.
        return is_textual or column.required or not isinstance(column, Words)

    for order in (
        [column for column in fields if column.required or column.customary],
        fields,
        [column for column in fields if column.required or column.customary or isinstance(column, Words)],
        [column for column in fields if column.required],
        [column for column in fields if column.required or isinstance(column, Words)],
    ):
        if len(order) == len(used) and all(map(fits, order, used)):
            match.candidates = {column.name: [index] for column, index in zip(order, used, strict=True)}
            return
