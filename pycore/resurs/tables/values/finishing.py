"""What is settled once all the columns are read: the sense of outcomes, groups under subheadings, and order."""

import math
from bisect import bisect_left
from itertools import compress

import numpy as np

from resurs.core.inputs import Choice, Columns, Field, Flag, row_count
from resurs.tables.account import quoted
from resurs.tables.cells.flags import mark_of, outcome_of
from resurs.tables.cells.grid import printable
from resurs.tables.cells.numbers import ordinal_of
from resurs.tables.cells.vocabulary import CAPTIONS, speaks_of
from resurs.tables.choices import Answer, Role
from resurs.tables.columns.questions import IS
from resurs.tables.values.conversion import Converter, is_grouping
from resurs.words.text import _

_PLAIN_MARKS = frozenset({"x", "o"})


def finished(converter: Converter, columns: Columns) -> Columns:
    """The table's own columns, with what the subheadings add to them, in order, and without idle rows."""
    table, account = converter.table, converter.account
    for name, cells in columns.items() if converter.match.way.conversions else ():
        if math.inf in cells or -math.inf in cells:
            line = converter.block.lines[next(row for row, cell in enumerate(cells) if cell in (math.inf, -math.inf))]
            account.report(
                _("Line {line}: {reason}", line=line, reason=_("This is too large or too small to use.")), name
            )
    _check_outcomes(converter, columns)
    columns = columns | _from_subheadings(converter, columns)
    for column in table.columns:
        if column.wording.notation == "bound" and column.name in columns:
            columns[column.name] = [value and float(value) for value in columns[column.name]]
        if column.wording.notation == "count" and 0 in (counts := columns.get(column.name, [])):
            idle = Role("unused", _("no cycles"))
            account.set_aside({row: idle for row, count in enumerate(counts) if not count})
            columns = {name: list(compress(cells, counts)) for name, cells in columns.items()}
    return _in_order(converter, columns, table.order) if table.order else columns


def _check_outcomes(converter: Converter, columns: Columns) -> None:
    """Under a heading such as `Result`, + may mean that a specimen broke or that it passed.

    It is taken for a failure only where the loads agree, since failures lie higher than run-outs.
    """
    table, account = converter.table, converter.account
    outcome = table.columns[-1]
    index = converter.match.places.get(outcome.name) if outcome.wording.yes_means == "failure" else None
    if index is None or "failed" in converter.layout.heading(index).words:
        return
    explained = _PLAIN_MARKS | converter.legend.keys()
    marks = set(converter.block.column(index))
    if all(outcome_of(cell) is not None or (mark_of(cell) in explained and cell != "0") for cell in marks):
        return
    pairs = list(zip(columns[table.columns[0].name], columns[outcome.name], strict=True))
    broken, whole = ([load for load, failed in pairs if failed == side] for side in (True, False))
    if not (broken and whole and np.mean(broken) <= np.mean(whole)):
        return
    heading = converter.layout.title(index)
    if outcome.name in converter.match.chosen:
        message = _("By column {heading} the run-outs lie higher than the failures, so its marks may be inverse.")
        account.cautions.append(message.fill(heading=heading))
        return
    needs = (need for conversion in table.conversions for need in conversion.needs)
    flags = {flag.name: flag for flag in (*needs, outcome) if isinstance(flag, Flag)}
    answers = [
        Answer({"columns": {name: index + 1}}, IS.fill(heading=heading, column=flag.label))
        for name, flag in flags.items()
    ]
    message = _("It is not clear whether column {heading} marks the failures or the run-outs. Choose which.")
    account.report(message.fill(heading=heading), outcome.name, *answers)


def _from_subheadings(converter: Converter, columns: Columns) -> Columns:
    """A subheading gives an option or a group's name to the rows under it. Pooled series are warned of."""
    table, account = converter.table, converter.account
    first, subheadings = converter.block.lines[0], converter.rows.subheadings
    if not subheadings or subheadings[0].line > first:
        subheadings = [*(row for row in converter.layout.above[-1:] if len(row.filled) == 1), *subheadings]
    if not subheadings or table.is_record:
        return {}
    starts = [0, *(row.line for row in subheadings)]
    titles = ["", *(printable(row.text) for row in subheadings)]
    over = [titles[bisect_left(starts, line) - 1] for line in converter.block.lines]
    starts_again = len(set(next(iter(columns.values())))) < row_count(columns)
    made: Columns = {}
    for column in table.columns:
        own = converter.finder.matcher.names(column)
        if column.name in columns:
            continue
        if isinstance(column, Choice) and any((options := {title: own.option_of(title) for title in titles}).values()):
            made[column.name] = [options[title] for title in over]
        elif is_grouping(column, table) and len(set(over)) > 1 and all(over) and starts_again:
            made[column.name] = over
        if column.name in made:
            account.notes.append(_("{column} is from the subheadings.", column=column.label))
    series = [title for title in dict.fromkeys(over) if not speaks_of(CAPTIONS, title)]
    if table.kind == "tests" and not made and len(series) > 1:
        message = _("Several series are taken together as one: {names}. Give each a case of its own.")
        account.cautions.append(message.fill(names=quoted(filter(None, series))))
    return made


def _in_order(converter: Converter, columns: Columns, order: Field) -> Columns:
    """Rows in the order of the column that numbers them, if the file has one."""
    account = converter.account
    own = converter.finder.matcher.names(order)
    for index in set(range(converter.layout.width)) - account.roles.keys():
        if own.names(converter.layout.heading(index)):
            numbers = [ordinal_of(cell) or 0 for cell in converter.block.column(index)]
            account.give(index, Role("used", order.label))
            if sorted(numbers) != list(range(1, len(numbers) + 1)):
                message = _(
                    "Column {heading} does not count from 1 with no gap or repeat, so a row may be out of place."
                )
                account.cautions.append(message.fill(heading=converter.layout.title(index)))
            if numbers != sorted(numbers):
                account.notes.append(
                    _("The rows are put in the order of column {heading}.", heading=converter.layout.title(index))
                )
            places = np.argsort(numbers, kind="stable")
            return {name: [cells[place] for place in places] for name, cells in columns.items()}
    return columns
