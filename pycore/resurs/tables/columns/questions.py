"""Entering a match in the account: the columns that are used, and a question for each that is not settled."""

from resurs.core.inputs import Field
from resurs.tables.account import ASKED, Account, listed
from resurs.tables.choices import Answer, Choices, Role
from resurs.tables.columns.matching import Match, Matcher
from resurs.tables.layout.header import Layout
from resurs.words.text import Text, _

IS = _("Column {heading} is {column}.")


def enter_match(matcher: Matcher, match: Match, layout: Layout, choices: Choices, account: Account) -> None:
    places = match.places
    for column in match.fields:
        if (index := places.get(column.name)) is not None:
            account.give(index, Role("used", column.label))
            if column.name in match.guessed:
                message = _(
                    "Column {heading} is taken for {column}, though its heading may mean something else. "
                    "If it is right, head it {name}."
                )
                account.cautions.append(
                    message.fill(heading=layout.title(index), column=column.label, name=column.name)
                )
    if match.clock is not None and match.clock not in account.roles:
        account.give(match.clock, Role("used", _("the time of day")))
    unsettled = [column for column in match.fields if column.name not in places and not match.is_absent(column)]
    for column in unsettled if layout.header_line else unsettled[:1]:
        indices = match.candidates.get(column.name) or match.doubtful.get(column.name, [])
        for index in set(indices) - account.roles.keys():
            account.give(index, ASKED)
        message = _question(match, layout, column, indices)
        message = message.fill(headings=listed(list(map(layout.title, indices or range(layout.width))), 12))
        answers = [*_guesses(matcher, match, layout, choices, column), *_answers(layout, column, indices)]
        account.report(message.fill(column=column.label, name=column.name), column.name, *answers)


def _question(match: Match, layout: Layout, column: Field, indices: list[int]) -> Text:
    if len(indices) > 1:
        return _("Several columns could be {column}: {headings}. Choose one, or head it {name}.")
    if not layout.header_line:
        names = ", ".join(column.name for column in match.fields if column.required or column.customary)
        return _(
            "There is no header, so it is not clear which column is which. Add a row of headings: {names}.", names=names
        )
    if column.name in match.doubtful:
        return _("It is not clear whether column {headings} is {column}. If it is, head it {name}.")
    if indices:
        return _("Column {headings} could be {column} or another quantity. Choose it for one only, or head it {name}.")
    return _("No column was found for {column} among: {headings}. Choose the column, or head it {name}.")


def _answers(layout: Layout, column: Field, indices: list[int]) -> list[Answer]:
    """No column is suggested unless something speaks for it."""
    is_it = IS.fill(column=column.label)
    answers = [Answer({"columns": {column.name: i + 1}}, is_it.fill(heading=layout.title(i))) for i in indices]
    if not column.required:
        answers.append(
            Answer({"columns": {column.name: None}}, _("The file does not give {column}.", column=column.label))
        )
    by_number = _("The number of the column that is {column}, from 1.", column=column.label)
    return answers if indices else [Answer({"columns": {column.name: ...}}, by_number)]


def _guesses(matcher: Matcher, match: Match, layout: Layout, choices: Choices, column: Field) -> list[Answer]:
    """The conversions that would do without this column, and that only the user can vouch for."""
    best: dict[str, Match] = {}
    for other in matcher.matches(layout, choices, [way for way in matcher.ways if way.is_guess]):
        new = [each for each in other.way.conversions if each.tried == "if told" and each not in match.way.conversions]
        is_its = new and (column.name in new[0].makes or all(column is not own for own in match.way.table.columns))
        if (
            len(new) == 1
            and is_its
            and other.settled
            and not other.flaws
            and all(need.name in other.places for need in new[0].needs)
        ):
            best.setdefault(new[0].key, other)
    meaning = _("The file gives {way}.")
    return [Answer({"given_as": other.way.key}, meaning.fill(way=other.way.label)) for other in best.values()]
