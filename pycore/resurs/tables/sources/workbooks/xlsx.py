"""An xlsx workbook, read by openpyxl."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from resurs.tables.cells.grid import Row, Uncomputed
from resurs.tables.sources.workbooks.cells import Merge, fill_merged, gathered, raised, refusing_damage, text_of

_RECALCULATE = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_MERGE = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
# Strict Open XML differs from the usual kind in its namespaces, which openpyxl does not know.
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_REFERENCE = re.compile(rb"""(?:PartName|Target)=["']([^"':]*)["']""")
_SUPERSCRIPT = re.compile(rb"""(val=["']superscript["'][^<]*(?:<[^<]*){1,24}?<(?:\w+:)?t(?: [^<>]*)?>)([^<]*)""")
_ESCAPE = re.compile(r"_x(00[0-9A-F]{2})_")
_INDEX = "[Content_Types].xml"
_CHUNK = 1 << 20


class Xlsx:
    def __init__(self, data: bytes, archive: zipfile.ZipFile) -> None:
        parts = {_lowered(name): archive.read(name) for name in archive.namelist()}
        index = parts["xl/workbook.xml"]
        self._data = _as_openpyxl_reads(parts, archive.namelist()) or data
        del parts
        self._never_computed = _RECALCULATE.search(index) is not None
        self._book = self._load(data_only=False)
        self._computed: Any = None
        self.sheets: list[str] = [sheet.title for sheet in self._book.worksheets]
        self.visible: list[str] = [sheet.title for sheet in self._book.worksheets if sheet.sheet_state == "visible"]

    def _load(self, *, data_only: bool) -> Any:
        import openpyxl

        return openpyxl.load_workbook(io.BytesIO(self._data), read_only=True, data_only=data_only, keep_links=False)

    def rows(self, sheet: str, limit: int | None = None) -> list[Row]:
        with refusing_damage():
            rows = gathered(((line, list(map(_text, cells))) for line, cells in _lines(self._book[sheet])), limit)
            with_formulas = {row.line: row for row in rows if Uncomputed in map(type, row.cells)}
            if with_formulas:
                self._fill_in(sheet, with_formulas)
            fill_merged(rows, _merges(self._book[sheet]))
        return rows

    def _fill_in(self, sheet: str, rows: dict[int, Row]) -> None:
        """Put each formula's saved value in its place."""
        self._computed = self._computed or self._load(data_only=True)
        saved = [
            (rows[line], column, cells[column])
            for line, cells in _lines(self._computed[sheet], max(rows))
            if line in rows
            for column, text in enumerate(rows[line].cells)
            if isinstance(text, Uncomputed)
        ]
        # Programs that write formulas without computing them save a zero for each.
        if self._never_computed and not any(cell.value for _row, _column, cell in saved):
            return
        for row, column, cell in saved:
            if cell.value is not None or cell.data_type == "str":
                row.cells[column] = _text(cell)


def _lowered(name: str) -> str:
    return _INDEX if name.lower() == _INDEX.lower() else name.lower().replace("\\", "/")


def _as_openpyxl_reads(parts: dict[str, bytes], names: list[str]) -> bytes | None:
    """The workbook without what openpyxl misreads: strict names, names in another case, and superscripts."""
    indexes = [name for name in parts if name == _INDEX or name.endswith(".rels")]
    referred = {path.decode().rpartition("/")[2] for name in indexes for path in _REFERENCE.findall(parts[name])}
    is_in_one_case = {_INDEX, "xl/workbook.xml"} <= set(names) and referred <= {n.rpartition("/")[2] for n in names}
    texts = [name for name in parts if "sharedstrings" in name or "worksheets/" in name]
    with_superscripts = [name for name in texts if b"superscript" in parts[name]]
    is_strict = _STRICT.search(parts["xl/workbook.xml"])
    if is_in_one_case and not with_superscripts and not is_strict:
        return None
    with zipfile.ZipFile(out := io.BytesIO(), "w") as usual:
        for name, part in parts.items():
            if name in indexes:
                part = _REFERENCE.sub(lambda found: found[0].replace(found[1], found[1].lower()), part)
            if name in with_superscripts:
                part = _SUPERSCRIPT.sub(lambda found: found[1] + raised(found[2].decode()).encode(), part)
            usual.writestr(name, _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", part))
    return out.getvalue()


def _lines(sheet: Any, last: int | None = None) -> Iterator[tuple[int, tuple[Any, ...]]]:
    sheet.reset_dimensions()  # the size that a file states may be too small, which would lose rows
    return ((line, cells) for line, cells in enumerate(sheet.iter_rows(max_row=last), 1) if cells)


def _merges(sheet: Any) -> Iterator[Merge]:
    """openpyxl leaves them out when it streams a sheet."""
    from openpyxl.utils.cell import range_boundaries

    found, tail = set[bytes](), b""
    with sheet._get_source() as source:
        while chunk := source.read(_CHUNK):
            if b"mergeCell" in (text := tail + chunk):
                found |= {match[1] for match in _MERGE.finditer(text) if match.end() < len(text)}
            tail = chunk[-100:]
    for address in sorted(found):
        left, top, right, bottom = range_boundaries(address.decode())
        yield top, bottom, left - 1, right - 1


def _text(cell: Any) -> str:
    if cell.value is None:
        return ""
    if cell.data_type == "f":
        return Uncomputed(cell.value if isinstance(cell.value, str) else "=")
    text = text_of(cell.value, cell.number_format or "General")
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text).strip() if "_x" in text else text
