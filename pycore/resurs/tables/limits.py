"""How much the reader takes, and how it says that it can take nothing. A file at these limits fits in a browser."""

from resurs.words.text import Text, _

FILE_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".asc", ".log", ".prn", ".lvm", ".xlsx", ".xlsm", ".xls", ".ods")
MEGABYTE = 1_000_000
MAX_FILE_BYTES = 150 * MEGABYTE  # a recording or a case file
MAX_TEXT_BYTES = 100 * MEGABYTE
MAX_UNPACKED_BYTES = 150 * MEGABYTE
MAX_ROWS = 5_000_000
MAX_CELLS = 20_000_000
MAX_CELLS_READ = 6_000_000  # in the columns that are used, or in a sheet
MAX_LINE = 2 * MEGABYTE  # characters in a line of text, or in a cell
MAX_REPEATED_CELLS = 200_000  # that an ods stores once, with a count
MAX_PROBLEMS = 20

EMPTY = _("The file is empty.")


class Unreadable(Exception):
    """The source holds no grid of cells."""

    def __init__(self, message: Text) -> None:
        super().__init__(message)
        self.message = message


def check_size(size: int, *, text: bool = False) -> None:
    limit = MAX_TEXT_BYTES if text else MAX_FILE_BYTES
    if size > limit:
        raise Unreadable(
            _("The file is larger than {n} MB. Keep only the rows and columns needed.", n=limit // MEGABYTE)
        )


def check_unpacked_size(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise Unreadable(
            _("The workbook unpacks to more than {n} MB. Save the sheet as CSV.", n=MAX_UNPACKED_BYTES // MEGABYTE)
        )


def check_shape(rows: int, cells: int) -> None:
    if rows > MAX_ROWS:
        raise Unreadable(_("The file has more rows than the limit of {n}. Use a shorter record.", n=MAX_ROWS))
    if cells > MAX_CELLS:
        raise Unreadable(_("The file has more cells than the limit of {n}. Keep only the columns needed.", n=MAX_CELLS))


def check_cells_read(cells: int) -> None:
    if cells > MAX_CELLS_READ:
        raise Unreadable(
            _("The file has more cells to read than the limit of {n}. Use a shorter record.", n=MAX_CELLS_READ)
        )


def check_length(length: int) -> None:
    if length > MAX_LINE:
        raise Unreadable(_("The file has a line or a cell of over {n} characters, so it is not a table.", n=MAX_LINE))
