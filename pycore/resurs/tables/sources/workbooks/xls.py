"""A workbook of Excel 2003 or older, read by xlrd."""

import datetime
import io
from itertools import pairwise
from typing import Any

from resurs.tables.cells.grid import Row
from resurs.tables.limits import Unreadable
from resurs.tables.sources.workbooks.cells import PASSWORD, fill_merged, gathered, raised, refusing_damage, text_of


class Xls:
    def __init__(self, data: bytes) -> None:
        import xlrd

        if "EncryptedPackage".encode("utf-16-le") in data:  # an xlsx with a password is wrapped like an xls
            raise Unreadable(PASSWORD)
        try:
            self._book = xlrd.open_workbook(
                file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
            )
        except xlrd.XLRDError as error:
            if "encrypted" in str(error):
                raise Unreadable(PASSWORD) from error
            raise
        self.sheets: list[str] = self._book.sheet_names()
        self.visible: list[str] = [sheet.name for sheet in self._book.sheets() if not sheet.visibility]

    def rows(self, sheet: str, limit: int | None = None) -> list[Row]:
        with refusing_damage():
            found = self._book.sheet_by_name(sheet)
            for (line, column), runs in found.rich_text_runlist_map.items():
                found._cell_values[line][column] = self._with_superscripts(found.cell_value(line, column), runs)
            rows = gathered(((line, list(map(self._text, row))) for line, row in enumerate(found, 1)), limit)
            fill_merged(rows, ((top + 1, end, left, right - 1) for top, end, left, right in found.merged_cells))
        return rows

    def _with_superscripts(self, text: str, runs: list[tuple[int, int]]) -> str:
        for (start, font), (end, _font) in pairwise([*runs, (len(text), 0)]):
            if self._book.font_list[font].escapement == 1:
                text = text[:start] + raised(text[start:end]) + text[end:]
        return text

    def _text(self, cell: Any) -> str:
        import xlrd

        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return text_of(bool(cell.value))
        if cell.ctype not in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            return text_of(cell.value)
        style = self._style(cell)
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            return text_of(cell.value, style)
        if cell.value < 1 or "[h" in style.lower():
            return text_of(datetime.timedelta(days=cell.value))
        return text_of(xlrd.xldate_as_datetime(cell.value, self._book.datemode))

    def _style(self, cell: Any) -> str:
        styles = self._book.xf_list
        known = self._book.format_map.get(styles[cell.xf_index].format_key) if cell.xf_index < len(styles) else None
        return (known and known.format_str) or "General"
