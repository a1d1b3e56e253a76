"""Workbooks as sheets of cells: xlsx, xls and ods. Each format's code is loaded when a file needs it."""

import io

from resurs.tables.limits import Unreadable, check_unpacked_size
from resurs.tables.sources.workbooks.cells import Workbook, refusing_damage
from resurs.words.text import _

__all__ = ["Workbook", "is_workbook", "open_workbook"]

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_BARE_XLS = (b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00", b"\x09\x08\x08\x00", b"\x09\x08\x10\x00")


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE, *_BARE_XLS))


def open_workbook(data: bytes) -> Workbook:
    import zipfile

    with refusing_damage():
        if not data.startswith(_ZIP):
            from resurs.tables.sources.workbooks.xls import Xls

            return Xls(data)
        archive = zipfile.ZipFile(io.BytesIO(data))
        check_unpacked_size(sum(member.file_size for member in archive.infolist()))
        if "content.xml" in archive.namelist():
            from resurs.tables.sources.workbooks.ods import Ods

            return Ods(archive)
        if "xl/workbook.xml" in (name.lower().replace("\\", "/") for name in archive.namelist()):
            from resurs.tables.sources.workbooks.xlsx import Xlsx

            return Xlsx(data, archive)
    raise Unreadable(_("This is an archive, or a document that is not xlsx or ods. Give the table as xlsx or CSV."))
