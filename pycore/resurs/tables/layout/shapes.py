"""Tables in other shapes than a row for each thing: on their side, as a matrix, as a grid of marks, with sizes A×B.

Each function gives the same table in rows under a header, or None if the source has not that shape.
"""

import re
from dataclasses import replace
from itertools import pairwise, zip_longest

from resurs.core.inputs import Table
from resurs.tables.cells.flags import parse_flag
from resurs.tables.cells.grid import Block, Row, Spanned
from resurs.tables.cells.numbers import SIZES, TIMES, parse_either
from resurs.tables.cells.spellings import is_unit_cell
from resurs.tables.cells.vocabulary import is_nothing, words_of
from resurs.tables.layout.header import Heading, Layout, is_comment, is_value
from resurs.tables.limits import Unreadable, check_cells_read
from resurs.words.text import _

Reshaped = tuple[Layout, Block]
# The place of its top row, the column of its side, the coordinates on top by column, its corner, and its rows.
_Matrix = tuple[int, int, dict[int, str], str, list[Row]]

_SIDE = r"(?:width|height|length|depth|ширина|высота|длина|глубина|[^\W\dxXхХ])"
_ORDER = re.compile(rf"(?<![^\W\d])({_SIDE}){TIMES}({_SIDE})(?:{TIMES}({_SIDE}))?(?![^\W\d])", re.IGNORECASE)
_SIDE_NAMES = {"Ш": "ширина", "В": "высота", "Г": "глубина", "Д": "длина", "W": "width", "B": "width", "H": "height"}
_SIDE_NAMES |= {"L": "length", "D": "depth"}
_AXES = re.compile(r"\\|\s/\s|(?<=[xyXYху)\]↓→])/|[|;]")
_FEWEST_IN_A_ROW = 5


def on_its_side(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """The titles, and the rest with a row for each column."""
    titles = [row for row in rows if len(row.filled) == 1 or (row.filled and is_comment(row))]
    wide = [row.cells for row in rows if len(row.filled) > 1 and not is_comment(row)]
    check_cells_read(len(wide) * max(map(len, wide), default=0))
    return titles, [Row(line, list(cells)) for line, cells in enumerate(zip_longest(*wide, fillvalue=""), 1)]


def is_one_long_row(rows: list[Row]) -> bool:
    valued = [row for row in rows if any(map(is_value, row.cells[:_FEWEST_IN_A_ROW]))]
    return len(valued) == 1 and len(valued[0].filled) >= _FEWEST_IN_A_ROW


def _tidy(headings: list[str], records: list[Row], above: list[Row], header: Row) -> Reshaped:
    parts = [Heading((heading,)) for heading in headings]
    layout = Layout(parts, [Row(header.line, headings)], header.line, above, header.line + 1, records[:40], len(parts))
    return layout, Block.of(records)


def _numbers(cells: list[str]) -> list[float] | None:
    numbers = [number for number in map(parse_either, cells) if number is not None]
    return numbers if len(numbers) == len(cells) else None


def _is_axis(cells: list[str]) -> bool:
    numbers = _numbers(cells) or []
    return (
        len(numbers) > 2
        and len({after > before for before, after in pairwise(numbers) if after != before}) == 1
        and (len(set(numbers)) == len(numbers))
    )


def from_matrix(rows: list[Row], table: Table, *, swapped: bool) -> Reshaped | None:
    """A row for each cell of a matrix. The corner names the axes; those of a surface are x on top and y down."""
    rows = [row for row in rows if row.filled]
    found = _matrix_in(rows)
    if not found:
        return None
    at, side, across, corner, body = found
    top, is_surface = rows[at], table.kind == "surface"
    rest = [row for row in rows if not top.line <= row.line <= body[-1].line and sum(map(is_value, row.cells)) > 2]
    if len(rest) > 2:
        raise Unreadable(_("Line {line} belongs to a second matrix. Keep one in the file.", line=rest[0].line))
    if _numbers(list(across.values())[:3]) in ([0, 1, 2], [1, 2, 3]) and not re.search(r"\b[mм]\b", corner):
        raise Unreadable(_("Line {line} numbers the matrix's columns. Give their coordinates instead.", line=top.line))
    down, along = _axis_labels(corner, rows[at - 1] if at else None, body[0], side)
    if not is_surface and not (down and along):
        raise Unreadable(_("Line {line} starts a matrix. Name its axes in the corner: side \\ top.", line=top.line))
    records = []
    for row in body:
        for index, cell in enumerate(row.cells[side + 1 :], side + 1):
            if cell and index not in across:
                message = _("Line {line} gives no coordinate for column {n} of the matrix.", line=top.line, n=index + 1)
                raise Unreadable(message)
        for index, place in across.items():
            if not is_nothing(row.cell(index)):
                records.append(Row(row.line, [place, row.cell(side), row.cell(index)]))
            elif is_surface:
                message = _("Line {line}: column {n} is empty, and the matrix must be a full rectangle.")
                raise Unreadable(message.fill(line=row.line, n=index + 1))
    names = [re.split(r"[(\[,]", label)[0] for label in (along, down)]
    if is_surface:
        names = [column.symbol for column in table.columns[:2]][
            :: -1 if (_names_x(down) or _names_y(along)) != swapped else 1
        ]
    headings = [f"{name} {_unit_in(label, corner)}".strip() for name, label in zip(names, (along, down), strict=True)]
    lines = {row.line for row in body} | {top.line}
    remarks = [row for row in rows if row.line not in lines]
    if corner and not _AXES.search(corner) and not (_names_x(corner) or _names_y(corner)):
        remarks.append(Row(top.line, [corner]))
    return _tidy([*headings, table.matrix], records, remarks, top)


def _matrix_in(rows: list[Row]) -> _Matrix | None:
    """The first row of coordinates with a column of coordinates under it."""
    for at, (top, below) in enumerate(pairwise(rows)):
        side = next((i for i, cell in enumerate(below.cells) if is_value(cell)), None)
        if side is None or len(below.cells) < 3:
            continue
        cells = ["", *top.cells] if len(top.cells) == len(below.cells) - 1 == len(top.filled) else top.cells
        across = {i: cell for i, cell in enumerate(cells) if i > side and cell}
        corner = " ".join(filter(None, cells[: side + 1]))
        if _is_axis(list(across.values())) and not (is_value(corner) and len(across) < 4):
            body = [row for row in rows[at + 1 :] if is_value(row.cell(side)) or sum(map(is_value, row.cells)) > 1]
            ends = (i for i, row in enumerate(body) if not is_value(row.cell(side)) and _is_axis(row.filled[1:]))
            body = body[: next(ends, None)]
            if _is_axis([row.cell(side) for row in body if is_value(row.cell(side))]):
                return at, side, across, corner, body
    return None


def _axis_labels(corner: str, above: Row | None, first: Row, side: int) -> tuple[str, str]:
    """What is said of the coordinate down the side, and of that along the top."""
    if len(halves := _AXES.split(corner, 1)) == 2:
        return halves[0], halves[1]
    down = corner if _names_x(corner) or _names_y(corner) else " ".join(first.cells[:side])
    over = above.cells if above and len(above.cells) > side + 1 else []
    return down or (" ".join(over[: side + 1]) if any(over[side + 1 :]) else ""), " ".join(over[side + 1 : side + 2])


def _names_x(label: str) -> bool:
    return bool(words_of(label) & {"x", "х", "transverse", "horizontal", "round"})


def _names_y(label: str) -> bool:
    return bool(words_of(label) & {"y", "у", "z", "height", "vertical", "elevation", "upward"})


def _unit_in(label: str, corner: str) -> str:
    """An axis's unit in brackets. One at the end of `y \\ x, m` is for both."""
    for text in (label, corner if _AXES.search(corner) else ""):
        if found := re.search(r"[(\[]([^)\]]+)[)\]]|,\s*([^\s,]+)|[\s_]([cсmм]?[mм]|in|ft)\b", text):
            return f"({found[1] or found[2] or found[3]})"
    return ""


def from_marks(rows: list[Row], table: Table) -> Reshaped | None:
    """A staircase as it is drawn: a row for each stress, a column for each specimen, and a mark where it was tested."""
    rows = [row for row in rows if row.filled]
    levels = [row for row in rows if is_value(row.filled[0]) and _marks_in(row, row.cells.index(row.filled[0]))]
    if len(levels) < 2:
        return None
    side = levels[0].cells.index(levels[0].filled[0])
    above = [row for row in rows if row.line < levels[0].line and not is_value(row.cell(side))]
    numbering = next((row for row in reversed(above) if len(row.filled) > _FEWEST_IN_A_ROW), None)
    columns: dict[int, list[Row]] = {}
    for row in levels:
        for index in _marks_in(row, side):
            columns.setdefault(index, []).append(row)
    if numbering:  # totals stand to the right of the specimens, under words
        columns = {i: held for i, held in columns.items() if re.search(r"\d|^$", numbering.cell(i))}
    single = sum(len(held) == 1 for held in columns.values())
    if len(columns) < _FEWEST_IN_A_ROW or single < 0.75 * len(columns):
        return None
    for index in range(min(columns), max(columns) + 1):
        if len(columns.get(index, ())) != 1 and any(row.cell(index) for row in rows if is_value(row.cell(side))):
            raise Unreadable(_("Column {n} of the grid must have one mark, x or o.", n=index + 1))
    records = [Row(row.line, [row.cell(side), row.cell(index)]) for index, [row] in sorted(columns.items())]
    corner = [cell for row in above[-2:] if len(row.filled) > 1 and (cell := row.cell(side))]
    level, outcome = table.columns[0].label.template, table.columns[-1].name
    own = words_of(level)
    name = next((cell for cell in corner if not words_of(cell) & {"specimen", "no"} or own <= words_of(cell)), "")
    name = _AXES.split(name)[0] if own <= words_of(name) else f"{level} {name}" if is_unit_cell(name) else name
    remarks = [row for row in rows if row not in levels and row is not numbering]
    header = numbering or Row(max(1, levels[0].line - 1), [])
    return _tidy([name or level, outcome], records, remarks, header)


def _marks_in(row: Row, side: int) -> list[int]:
    marked = [i for i, cell in enumerate(row.cells) if i > side and not isinstance(cell, Spanned) and cell]
    has_dashes_for_nothing = any(cell in "xoхо×○XOХО" for cell in row.filled)
    return [
        i
        for i in marked
        if parse_flag(row.cells[i]) is not None and not (has_dashes_for_nothing and is_nothing(row.cells[i]))
    ]


def with_sizes_apart(layout: Layout, block: Block) -> Reshaped | None:
    """A further column for each side of sizes such as `1200х800`, named from the order that their heading gives."""
    for index in range(layout.width):
        cells = [cell for cell in layout.cells(index) if not is_nothing(cell)]
        if layout.header_line and 2 * sum(bool(SIZES.fullmatch(cell)) for cell in cells) > len(cells):
            break
    else:
        return None
    count, width = max(len(re.split(TIMES, cell)) for cell in cells if SIZES.fullmatch(cell)), layout.width
    own = layout.heading(index)
    order = _ORDER.search(own.text)
    sides = [side for side in order.groups() if side] if order else []
    if order and len(sides) == count:
        if {side.upper() for side in sides} >= {"В", "Н"}:  # B and H, typed in Cyrillic
            sides = [side.upper().replace("В", "B").replace("Н", "H") for side in sides]
        context = own.text.replace(order[0], "").replace("()", "").replace(" ,", ",")
        names = [Heading((context, _SIDE_NAMES.get(side.upper(), side))) for side in sides]
    else:
        names = [Heading((f"{number + 1}/{count}: {own.text}",)) for number in range(count)]

    def widened(row: Row) -> Row:
        cell = row.cell(index)
        parts = re.split(TIMES, cell) if SIZES.fullmatch(cell) else []
        if parts and (unit := re.search(r"[^\W\d]+$", cell)):
            parts = [*(f"{part} {unit[0]}" for part in parts[:-1]), parts[-1]]
        padded = ["" if i == index and len(parts) == count else row.cell(i) for i in range(width)]
        return Row(row.line, [*padded, *(parts if len(parts) == count else [""] * count), *row.cells[width:]])

    headings = [*layout.headings[:index], Heading(), *layout.headings[index + 1 :], *names]
    sample = list(map(widened, layout.sample))
    return replace(layout, headings=headings, sample=sample, width=width + count, body=None), Block.of(
        list(map(widened, block.rows()))
    )
