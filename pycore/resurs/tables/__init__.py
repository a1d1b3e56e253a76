"""The one reader of tables, for a paste, text, a workbook or WAV, and the writers of CSV and xlsx.

`reader` takes a source through `sources`, `layout`, `columns`, `rows` and `values`. Each stage enters what it finds
in the `account`. All that is particular to one table is declared by its method.
"""

from resurs.tables.answers import answered
from resurs.tables.choices import AS_DECLARED, DATE_ORDERS, ENCODINGS, SEPARATORS, Answer, Choices, Reading, Role, Shown
from resurs.tables.columns.ways import ways_of
from resurs.tables.limits import FILE_SUFFIXES, MAX_CELLS, MAX_FILE_BYTES, MAX_PROBLEMS, MAX_ROWS, MAX_UNPACKED_BYTES
from resurs.tables.reader import interpret, read_table
from resurs.tables.writing import write_csv, write_xlsx

__all__ = [
    "AS_DECLARED",
    "DATE_ORDERS",
    "ENCODINGS",
    "FILE_SUFFIXES",
    "MAX_CELLS",
    "MAX_FILE_BYTES",
    "MAX_PROBLEMS",
    "MAX_ROWS",
    "MAX_UNPACKED_BYTES",
    "SEPARATORS",
    "Answer",
    "Choices",
    "Reading",
    "Role",
    "Shown",
    "answered",
    "interpret",
    "read_table",
    "ways_of",
    "write_csv",
    "write_xlsx",
]
