"""What a heading says: which column it is, and in what unit."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from itertools import chain, islice

from resurs.core.inputs import Choice, Field, Number, Table
from resurs.tables.cells import vocabulary
from resurs.tables.cells.numbers import parse_cell
from resurs.tables.cells.spellings import BRACKETS, count_scale, folded, is_unit_cell, means_no_unit, unit_named
from resurs.tables.cells.vocabulary import is_key_word, pattern_of, symbol_of, words_of
from resurs.tables.layout.header import Heading, Layout
from resurs.words.text import Locale, Text, shown_in
from resurs.words.units import Unit

_NESTED = re.compile(r"\((\w{1,3}\.?)\)(?=\s*[)\]])")
_UNIT_BREAK = re.compile(r"[\s_/.:-]+|(?<=[a-z]{2})(?=[A-Z])")
_PREPOSITION = re.compile(r"^(?:in|в)\s+|[\s_](?:in|в)$", re.IGNORECASE)
_CLOCK_FORMAT = re.compile(r"(?:[ymdhsfгмдчс]+[-:./ ]+)+[ymdhsfгмдчс]+", re.IGNORECASE)
_LONGEST = 200


class Rank(IntEnum):
    """How surely a heading is a column."""

    OTHER = -1  # it is something else
    NONE = 0
    DOUBTFUL = 1  # the name, with a word that may change its meaning
    LIKELY = 2  # the name, with words that are not known; this is no match yet
    SYMBOL = 3
    QUALIFIED = 4  # the name, with words that change nothing
    EXACT = 5
    DECLARED = 6  # the column's own name, as in a case


@dataclass(frozen=True)
class Verdict:
    rank: Rank
    tags: tuple[str, ...] = ()  # whatever stands in a unit's place
    rest: frozenset[str] = frozenset()  # the words beside the name
    length: int = 0  # of the name, in words
    unknown: frozenset[str] = frozenset()  # those of the words that are not known to be harmless

    @property
    def strength(self) -> tuple[int, int]:
        return self.rank, self.length


@lru_cache(maxsize=4096)
def _split(text: str) -> tuple[str, tuple[str, ...]]:
    """`Depth a (µm)` has the stem `Depth a` and the aside `µm`."""
    text = _NESTED.sub(r" \1", text[:_LONGEST].lstrip("#").strip() or text)
    stem, *tails = BRACKETS.sub(" ", text).split(",")
    asides = [*(piece for inner in BRACKETS.findall(text) for piece in re.split(", |;", inner)), *tails]
    return stem.strip(), tuple(_PREPOSITION.sub("", aside.strip()) for aside in asides if aside.strip())


def _spoken(label: Text) -> list[str]:
    spoken = []
    for language in ("en", "ru"):
        with shown_in(Locale(language)):
            spoken.append(str(label))
    return spoken


class Names:
    """The headings that one column of a table answers to, and for a choice the cells."""

    def __init__(self, column: Field, table: Table) -> None:
        self.column, self.table, wording = column, table, column.wording
        self.stem = column.name.removesuffix("_" + column.unit.key) if isinstance(column, Number) else column.name
        self.dimension = column.unit.dimension if isinstance(column, Number) else None
        names = [self.stem, *_spoken(column.label), *column.aliases, *wording.names.split(",")]
        self.phrases = sorted(
            {words for name in names if (words := words_of(name))}, key=lambda p: (-len(p), sorted(p))
        )
        self.label_words = words_of(_spoken(column.label)[0])
        taken = {symbol_of(other.symbol) for other in table.columns}
        self._symbols = (set(wording.symbols.split()) - taken | {symbol_of(column.symbol)}) - {""}
        self.preferred, self.fallback = words_of(wording.preferred) | {"actual"}, words_of(wording.fallback)
        self.subject = words_of(table.subject)
        self.other, self.changing = words_of(wording.other), words_of(wording.changing)
        known = vocabulary.HARMLESS.union(
            words_of(wording.harmless), self.preferred, self.fallback, self.subject, *self.phrases
        )
        self.harmless = known - self.other - self.changing
        self.other |= vocabulary.OTHER - self.harmless
        self.changing |= vocabulary.CHANGING
        # Whether it is the table's only quantity of its kind, and one that a file must have.
        like = sum(isinstance(other, Number) and self.fits(other.unit) for other in table.columns)
        is_needed = any(column is other for other in table.columns) and (column.required or column is table.time)
        self.is_known_by_unit = wording.any_name or (bool(self.dimension) and like == 1 and is_needed)
        self._verdicts: dict[Heading, Verdict] = {}
        options = column.options if isinstance(column, Choice) else {}
        self._options = {folded(name): key for key, label in options.items() for name in (key, *_spoken(label))}
        self._options |= {code.replace("_", " "): key for key, codes in wording.codes.items() for code in codes.split()}

    def judge(self, heading: Heading) -> Verdict:
        if heading not in self._verdicts:
            self._verdicts[heading] = self._judge(heading)
        return self._verdicts[heading]

    def names(self, heading: Heading) -> bool:
        return self.judge(heading).rank >= Rank.SYMBOL

    def speaks_against(self, heading: Heading) -> bool:
        """Whether a heading has a word that makes, or may make, its column something else."""
        rank = self.judge(heading).rank
        return rank in (Rank.OTHER, Rank.DOUBTFUL) or (rank == Rank.LIKELY and not self.column.wording.any_name)

    def fits(self, unit: Unit | None) -> bool:
        return unit is not None and unit.dimension == self.dimension

    def unit_in(self, heading: Heading) -> Unit | None:
        return next(filter(self.fits, map(unit_named, self.judge(heading).tags)), None)

    def has_its_unit(self, heading: Heading) -> bool:
        """Whether a heading without the name has the unit by which it is known. A percentage could be of anything."""
        unit = self.unit_in(heading) if self.is_known_by_unit and self.judge(heading).rank == Rank.NONE else None
        return unit is not None and unit.key != "percent"

    def has_a_foreign_unit(self, heading: Heading, cells: Iterable[str] = ()) -> bool:
        in_cells = (
            parsed[1] for cell in islice(cells, 5) if (parsed := parse_cell(cell, ".") or parse_cell(cell, ","))
        )
        units = filter(None, chain(map(unit_named, self.judge(heading).tags), in_cells))
        return bool(self.dimension) and not all(map(self.fits, units))

    def only_counts_rows(self, layout: Layout, index: int) -> bool:
        """A column `Cycle` that runs 1, 2, 3 numbers the rows, and does not say how many cycles each has."""
        cells, heading = layout.cells(index), layout.heading(index)
        if self.column.wording.notation == "plain" or self.dimension or self.judge(heading).rank == Rank.DECLARED:
            return False
        numbers = sorted(int(cell) for cell in cells.elements() if cell.isdecimal() and len(cell) < 10)
        counts_up = len(numbers) == cells.total() > 2 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
        is_singular = re.search(r"(?i)\b(?:cycle|цикла?)\b", heading.text) is not None
        return counts_up and "count" not in heading.words and (is_singular or len(numbers) > 7)

    def option_of(self, cell: str) -> str | None:
        """The option that a cell names, and says nothing besides."""
        text = folded(cell[:_LONGEST])
        fitting = [
            key
            for key, stems in self.column.wording.options.items()
            if pattern_of(stems).search(text) and words_of(pattern_of(stems).sub(" ", text)) <= self.harmless
        ]
        return self._options.get(text.rstrip(".")) or (fitting[0] if len(fitting) == 1 else None)

    def _judge(self, heading: Heading) -> Verdict:
        """The lowest cell that names the column counts, with all below it. Those above only lend a unit or a doubt."""
        parts = [self._read(part) for part in heading.parts]
        named = (
            (level, found)
            for level in reversed(range(len(parts)))
            if (found := self._named(heading.parts[level], frozenset[str]().union(*(w for w, _t in parts[level:]))))
        )
        everything = frozenset[str]().union(*(words for words, _tags in parts))
        level, (rank, name) = next(named, (0, (Rank.NONE, frozenset[str]())))
        tags = [tag for _words, tags in parts[level:] for tag in tags]
        for text, (words, above) in reversed(list(zip(heading.parts, parts[:level], strict=False))):
            if not tags or is_unit_cell(text):
                tags += [tag for tag in above if not words or not unit_named(tag) or self.fits(unit_named(tag))]
        rest = everything - name
        meant = rest - self.harmless
        below = frozenset[str]().union(*(words for words, _tags in parts[level:])) - name
        if rank < Rank.DECLARED and meant & self.other:
            rank = Rank.OTHER
        elif rank < Rank.DECLARED and meant & self.changing:
            rank = Rank.DOUBTFUL if rank else Rank.OTHER
        unknown = frozenset(word for word in below & meant if len(word) > 1)
        if rank == Rank.EXACT and below:
            rank = Rank.LIKELY if unknown else Rank.QUALIFIED
        return Verdict(rank, tuple(dict.fromkeys(tags)), rest, len(name), unknown)

    def _named(self, text: str, words: frozenset[str]) -> tuple[Rank, frozenset[str]] | None:
        if text == self.column.name and (self.stem != text or words == words_of(text)):
            return Rank.DECLARED, words
        for phrase in self.phrases:
            is_letter = all(len(word) == 1 for word in phrase)
            if phrase <= words and not (is_letter and words - phrase - self.harmless):
                return Rank.EXACT, phrase
        stem = _split(text)[0]
        if {symbol_of(stem), symbol_of(self._without_ending(stem)[0])} & self._symbols and len(words) <= 1:
            return Rank.SYMBOL, words
        for token in re.split(r"[\s_.]+", stem):  # `t nom`
            beside = words - words_of(token)  # a t_min may be the least that is allowed
            if symbol_of(token) in self._symbols and beside <= self.preferred | self.fallback and beside != {"min"}:
                return Rank.SYMBOL, words_of(token)
        return None

    def _read(self, text: str) -> tuple[frozenset[str], list[str]]:
        """The words of one cell, and its tags."""
        if text == self.column.name:
            return words_of(self.stem), [text.removeprefix(self.stem + "_")] * (text != self.stem)
        tags: list[str] = []
        if self.dimension == "":
            scale, bare = count_scale(text)
            tags, text = [text] if scale else [], bare
        whole = text.lstrip("# ")
        if words_of(whole) in self.phrases and not self.fits(unit_named(whole)) and not self._tags_in(whole):
            return words_of(whole), tags
        if means_no_unit(whole):
            return frozenset(), tags
        if (unit := unit_named(whole)) and self._is_unit(whole.strip("()[]"), unit, bracketed=whole[0] in "(["):
            return frozenset(), [*tags, whole]
        stem, asides = _split(text)
        stem, ending = self._without_ending(stem, has_aside=any(self.fits(unit_named(aside)) for aside in asides))
        kept: list[str] = []
        for token in re.split(r"[\s_]+", stem):
            is_unit = len(token) > 2 and self.fits(unit_named(token)) and not words_of(token) & {"min"}
            (ending if is_unit else kept).append(token)
        known = [*ending, *(aside for aside in asides if self.fits(unit_named(aside)))]
        words = words_of(" ".join(kept))
        for aside in asides:
            if aside in known or means_no_unit(aside):
                continue
            said = words_of(aside)
            is_known = said and all(is_key_word(word) or word in self.harmless | self.changing for word in said)
            is_own = symbol_of(aside) in self._symbols or (is_known and not (self.dimension and unit_named(aside)))
            if known or is_own or self.dimension is None:
                words |= words_of(aside)
            elif not (self.dimension == "time" and _CLOCK_FORMAT.fullmatch(aside)):
                tags.append(aside)
        return words, [*tags, *known]

    def _tags_in(self, text: str) -> bool:
        """Whether a unit hides among what `words_of` leaves out, as in `Depth (in)` and `Depth (%)`."""
        stem, asides = _split(text)
        return bool(self.dimension) and (bool(asides) or bool(self._without_ending(stem)[1]))

    def _is_unit(self, text: str, unit: Unit, *, bracketed: bool = False) -> bool:
        """A unit of another kind is no unit where it could be a symbol or a word: `Depth h`, `Stress min`."""
        is_word = text.lower() in ("min", "мин", "in", "day", "год", "second") or (len(text) == 1 and text.isalpha())
        return self.dimension is not None and (self.fits(unit) or bracketed or not is_word)

    def _without_ending(self, stem: str, *, has_aside: bool = False) -> tuple[str, list[str]]:
        for gap in _UNIT_BREAK.finditer(stem):
            ending = stem[gap.end() :]
            unit = unit_named(ending)
            if gap.start() and unit and self._is_unit(ending, unit) and not (has_aside and len(ending) < 3):
                return _PREPOSITION.sub("", stem[: gap.start()]), [ending]
        return stem, []
