"""An OpenDocument spreadsheet, streamed with the standard library's XML parser."""

import datetime
import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse

from resurs.tables.cells.grid import Row, Uncomputed
from resurs.tables.limits import MAX_REPEATED_CELLS, Unreadable, check_cells_read
from resurs.tables.sources.workbooks.cells import PASSWORD, Merge, fill_merged, gathered, raised, text_of
from resurs.words.text import _

_OFFICE, _TABLE, _TEXT, _STYLE, _NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{space}:1.0}}"
    for space in ("office", "table", "text", "style", "datastyle")
)
_DEEPEST_STYLE = 20
_DURATION = re.compile(r"P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


class Ods:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        names = archive.namelist()
        if "META-INF/manifest.xml" in names and b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise Unreadable(PASSWORD)
        self._formats: dict[str | None, str] = {}  # in Excel's notation, by the name of a data style
        # A cell style leads to its data style, or else to its parent; a data style in sections, to its first.
        self._leads_to: dict[str | None, str | None] = {}
        self._raised_styles: set[str | None] = set()
        self._hidden_styles: set[str | None] = set()
        self._sheets: dict[str, list[Row]] = {}
        self._repeated = 0
        self.visible: list[str] = []
        for name in ("styles.xml", "content.xml"):
            if name in names:
                self._read(iterparse(archive.open(name), ("start", "end")))
        self.sheets = list(self._sheets)

    def rows(self, sheet: str, limit: int | None = None) -> list[Row]:
        return self._sheets[sheet][:limit]

    def _read(self, events: Iterator[tuple[str, Element]]) -> None:
        for event, element in events:
            if event == "start" and element.tag == _TABLE + "table":
                name = element.get(_TABLE + "name") or str(len(self._sheets) + 1)
                if element.get(_TABLE + "style-name", "") not in self._hidden_styles:
                    self.visible.append(name)
                merges: list[Merge] = []
                self._sheets[name] = gathered(self._lines(events, merges), None)
                fill_merged(self._sheets[name], merges)
            elif event == "end":
                self._note_style(element)

    def _note_style(self, element: Element) -> None:
        name = element.get(_STYLE + "name")
        if element.tag == _NUMBER + "number-style":
            if (section := element.find(_STYLE + "map")) is not None:
                self._leads_to[name] = section.get(_STYLE + "apply-style-name")
            else:
                self._formats[name] = "".join(map(_format_piece, element)) or "General"
        elif element.tag == _STYLE + "style":
            self._leads_to[name] = element.get(_STYLE + "data-style-name") or element.get(_STYLE + "parent-style-name")
            if any(re.match(r"super|[1-9]", part.get(_STYLE + "text-position", "")) for part in element):
                self._raised_styles.add(name)
            if any(part.get(_TABLE + "display") == "false" for part in element):
                self._hidden_styles.add(name)

    def _lines(self, events: Iterator[tuple[str, Element]], merges: list[Merge]) -> Iterator[tuple[int, list[str]]]:
        """The lines of the sheet that has just started. Runs of equal rows and cells are stored once."""
        line, column_styles = 1, list[str | None]()
        for event, element in events:
            if event == "start":
                continue
            if element.tag == _TABLE + "table":
                return
            if element.tag == _TABLE + "table-column":
                count = min(int(element.get(_TABLE + "number-columns-repeated", 1)), 1024)
                column_styles += [element.get(_TABLE + "default-cell-style-name")] * count
            elif element.tag == _TABLE + "table-row":
                cells = self._cells(element, line, column_styles, merges)
                count = int(element.get(_TABLE + "number-rows-repeated", 1))
                self._count_repeats((count - 1) * len(cells))
                yield from ((line + i, list(cells)) for i in range(count if cells else 0))
                line += count
                element.clear()

    def _count_repeats(self, count: int) -> None:
        self._repeated += count
        if self._repeated > MAX_REPEATED_CELLS:
            raise Unreadable(_("The workbook repeats over {n} cells. Save the sheet as CSV.", n=MAX_REPEATED_CELLS))

    def _format(self, style: str | None) -> str:
        for _step in range(_DEEPEST_STYLE):
            if style is None or style in self._formats:
                break
            style = self._leads_to.get(style)
        return self._formats.get(style, "General")

    def _words(self, element: Element) -> str:
        is_space = element.tag in (_TEXT + "s", _TEXT + "tab", _TEXT + "line-break")
        words = (element.text or "") + "".join(self._words(child) + (child.tail or "") for child in element)
        return " " * is_space + (
            raised(words) if element.get(_TEXT + "style-name", "") in self._raised_styles else words
        )

    def _cells(self, row: Element, line: int, column_styles: list[str | None], merges: list[Merge]) -> list[str]:
        cells: list[str] = []
        column = 0
        for cell in row:
            count = int(cell.get(_TABLE + "number-columns-repeated", 1))
            style = cell.get(_TABLE + "style-name") or next(iter(column_styles[column : column + 1]), None)
            if cell.tag == _TABLE + "table-cell" and (text := self._text(cell, style)):
                check_cells_read(column + count)
                self._count_repeats(count - 1)
                cells += [""] * (column - len(cells)) + [text] * count
                down, across = (int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) for way in ("rows", "columns"))
                if down * across > 1:
                    merges.append((line, line + down - 1, column, column + across - 1))
            column += count
        return cells

    def _text(self, cell: Element, style: str | None) -> str:
        kind = cell.get(_OFFICE + "value-type")
        shown = text_of(" ".join(map(self._words, paragraphs := cell.findall(_TEXT + "p"))))
        if shown.startswith(("#", "Err:")) and cell.get(_TABLE + "formula"):
            return shown
        if kind in ("float", "currency", "percentage"):
            number_format = "0%" if kind == "percentage" else self._format(style)
            return text_of(float(cell.attrib[_OFFICE + "value"]), number_format)
        if kind == "date":
            return text_of(datetime.datetime.fromisoformat(cell.attrib[_OFFICE + "date-value"]))
        if kind == "time" and (found := _DURATION.fullmatch(cell.attrib[_OFFICE + "time-value"])):
            days, hours, minutes, seconds = map(float, found.groups("0"))
            return text_of(datetime.timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds))
        if kind == "boolean":
            return cell.attrib[_OFFICE + "boolean-value"].upper()
        formula = cell.get(_TABLE + "formula")
        return Uncomputed(formula) if formula and not kind and not paragraphs else shown


def _format_piece(piece: Element) -> str:
    if piece.tag == _NUMBER + "text":
        return '"' + (piece.text or "").replace('"', "″") + '"'
    if piece.tag not in (_NUMBER + "number", _NUMBER + "scientific-number"):
        return ""
    thousands = {"1000": ",", "1000000": ",,"}.get(piece.get(_NUMBER + "display-factor", ""), "")
    return "0" * max(1, min(int(piece.get(_NUMBER + "min-integer-digits", 1)), 15)) + thousands
