"""Columns that are not read but speak of the rows: the tag of a channel, a series, a flag of quality."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

from resurs.tables.account import Account, quoted
from resurs.tables.cells import vocabulary
from resurs.tables.cells.grid import clipped
from resurs.tables.cells.spellings import unit_named
from resurs.tables.cells.vocabulary import quality_of, speaks_of
from resurs.tables.choices import Answer, Choices, Role
from resurs.tables.layout.header import Layout
from resurs.words.text import Text, _

_FILTER = Role("filter", _("it sorts the rows"))
_MOST_GROUPS, _MOST_OFFERED, _FIRST_ROWS = 200, 6, 40
_OPC_GOOD = range(192, 256)


@dataclass
class Screen:
    layout: Layout
    choices: Choices
    account: Account
    bad: dict[int, str] = field(default_factory=dict)  # a log's rows that are flagged as bad, with their flags
    groups: dict[int, list[str]] = field(default_factory=dict)  # the cells by which rows can be chosen

    def apply(self) -> None:
        layout, account, where = self.layout, self.account, self.choices.where
        for index, wanted in where.items():
            self._offer(index, list(dict.fromkeys(account.block.column(index))))
            if wanted is not None:
                role = Role(
                    "unused", _("not “{value}” in {heading}", value=clipped(wanted), heading=layout.title(index))
                )
                account.set_aside({i: role for i, cell in enumerate(account.block.column(index)) if cell != wanted})
        is_free = [i for i in range(layout.width) if account.roles.get(i, _FILTER) == _FILTER and where.get(i) is None]
        free = [index for index in is_free if index not in layout.stamped and not self._is_one_good_word(index)]
        flags = [index for index in free if account.table.is_record and self._is_quality(index)]
        for index in free:
            if index not in flags and self.groups.keys() <= where.keys():
                self._check_groups(index)
        for index in flags:
            self._check_quality(index)

    def _is_one_good_word(self, index: int) -> bool:
        cells = self.layout.cells(index)
        return len(cells) == 1 and index not in self.layout.valued and quality_of(next(iter(cells))) is not False

    def _offer(self, index: int, cells: list[str]) -> None:
        self.groups[index] = cells[:_MOST_GROUPS]
        if index < self.layout.width and index not in self.account.roles:
            self.account.give(index, _FILTER)

    def _ask(self, index: int, message: Text, cells: list[str]) -> None:
        """If the user has chosen all the rows, the question becomes a warning."""
        heading = self.layout.title(index)
        if index in self.choices.where:
            self._warn(index)
            return
        only = _("Read only the rows with “{value}”.")
        answers = [Answer({"where": {str(index + 1): cell}}, only.fill(value=clipped(cell))) for cell in cells]
        everything = Answer({"where": {str(index + 1): None}}, _("Read all the rows, with a warning."))
        message = message.fill(heading=heading, values=quoted(self.groups[index]))
        self.account.report(message, None, *answers[:_MOST_OFFERED], everything)

    def _warn(self, index: int) -> None:
        message = _("Rows that differ in column {heading} are taken together: {values}.")
        self.account.cautions.append(message.fill(heading=self.layout.title(index), values=quoted(self.groups[index])))

    def _is_quality(self, index: int) -> bool:
        cells = self.layout.cells(index)
        is_worded = any(quality_of(cell) for cell in cells) and all(quality_of(cell) is not None for cell in cells)
        is_plain_yes_or_no = all(cell.lower() in ("yes", "no", "да", "нет", "true", "false") for cell in cells)
        is_named = self.layout.heading(index).words & vocabulary.QUALITY and not self._holds_asides(index)
        return bool(is_named) or (is_worded and not is_plain_yes_or_no)

    def _holds_asides(self, index: int) -> bool:
        cells = self.layout.cells(index)
        return bool(cells) and all(speaks_of(self.account.table.asides, cell) for cell in cells)

    def _takes_turns(self, index: int) -> bool:
        """Words that change from row to row are channels, unless they are known as something else."""
        layout, block = self.layout, self.account.block
        if index in layout.valued or self._holds_asides(index) or "remark" in layout.heading(index).words:
            return False
        cells = [cell for row in block.rows(range(min(len(block), _FIRST_ROWS))) if (cell := row.cell(index))]
        is_aside = speaks_of(self.account.table.asides, layout.heading(index).text) or all(map(unit_named, cells))
        return not is_aside and 2 * sum(a != b for a, b in pairwise(cells)) > min(len(block), _FIRST_ROWS) > 3

    def _check_groups(self, index: int) -> None:
        """Rows of several channels in one record are asked about. Several series in another table are warned of."""
        is_record, words = self.account.table.is_record, self.layout.heading(index).words
        naming = (
            vocabulary.CHANNELS if is_record else vocabulary.SERIES | vocabulary.words_of(self.account.table.series)
        )
        is_named = bool(words & naming) and words <= naming | {"no", "name", "id", "type", "test", "specimen", "status"}
        if not (is_named or (is_record and self._takes_turns(index))):
            return
        counts = Counter(filter(None, self.account.block.column(index)))
        if 1 < len(counts) <= min(_MOST_GROUPS, len(self.account.block) / 2):
            self._offer(index, list(counts))
            if is_record:
                self._ask(
                    index, _("Column {heading} shows rows of several channels: {values}. Choose one."), list(counts)
                )
            else:
                self._warn(index)

    def _check_quality(self, index: int) -> None:
        cells = self.account.block.column(index)
        counts = Counter(cells)
        verdicts = {cell: quality_of(cell) if cell else True for cell in counts}
        if all(cell.isdecimal() and len(cell) < 4 for cell in counts) and any(
            int(cell) in _OPC_GOOD for cell in counts
        ):
            verdicts = {cell: int(cell) in _OPC_GOOD for cell in counts}
        is_unclear = len(counts) > 1 and None in verdicts.values()
        if not is_unclear and False not in verdicts.values():
            return
        self._offer(index, [cell for cell, _count in counts.most_common()])
        flagged = {i: cell for i, cell in enumerate(cells) if verdicts[cell] is False}
        if is_unclear:
            message = _(
                "It is not clear which flags in column {heading} mark good readings: {values}. Choose the rows."
            )
            self._ask(index, message, self.groups[index][:1])
        elif self.account.table.kind == "log":
            self.bad |= {} if index in self.choices.where else flagged
            if index in self.choices.where:
                self._warn(index)
        else:  # with its bad rows left out, a history would have gaps
            message = _("Line {line} is flagged “{value}” in column {heading}. Correct it, or choose the rows to read.")
            first = next(iter(flagged))
            self._ask(index, message.fill(line=self.account.block.lines[first], value=clipped(cells[first])), [])
