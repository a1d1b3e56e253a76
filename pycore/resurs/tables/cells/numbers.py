"""Numbers in cells, and the decimal sign that a file uses."""

import math
import re
from collections.abc import Sequence

from resurs.tables.cells.grid import Exact
from resurs.tables.cells.spellings import unit_named
from resurs.words.units import Unit

_SIGNS = str.maketrans(dict.fromkeys("−–—―‒‐‑－", "-") | dict.fromkeys("\u00a0\u202f\u2009\u2007'’", " "))
_EXPONENT = str.maketrans("EеЕdD", "eeeee")
_PATTERNS = {
    sign: re.compile(
        rf"([+-]?) ?((?:[1-9]\d{{0,2}}(?:(?: \d{{3}})+|(?:[{group}]\d{{3}})+)|\d+)(?:[{sign}]\d*)?|[{sign}]\d+)"
        r"([eEеЕdD][+-]?\d+)?(?: ?([^\d\s.,+-].{0,15}))?",
        re.ASCII,
    )
    for sign, group in (".,", ",.")
}
_UNCERTAINTY = re.compile(r" ?(?:±|\+/?-) ?[\d.,]+|(?<=\d) ?\([\d.,]+\)")
_POWER_OF_TEN = re.compile(r"(?:^|(?<=\d) ?[·⋅×xх*] ?)10(?:(?:\^|\*\*)\(?([-+]?\d+)\)?|([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))")
_RAISED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_ACCOUNTANTS_MINUS = re.compile(r"\(([\d., ]+)\)|([\d., ]+)-")
_PLAIN = {sign: str.maketrans("", "", "0123456789eE+-\n" + sign) for sign in ".,"}
_CHUNK = 20_000
TIMES = r"\s*[xXхХ×*]\s*"
SIZES = re.compile(rf"\d[\d., ]*(?:{TIMES}\d[\d., ]*){{1,2}}(?:[^\W\d]{{1,2}})?")  # 1200×800
_ROMAN = [tens + ones for tens in ("", "X") for ones in ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")]
_CHAINAGE = re.compile(r"(?:(?:пк|км|km|sta|ch|kp)\.? ?)?(\d+) ?\+ ?(\d{2,3})([.,]\d+)?", re.IGNORECASE)
_GROUPED = {".": re.compile(r"\d,\d{3}[.,]\d"), ",": re.compile(r"\d\.\d{3}[.,]\d")}


def parse_cell(cell: str, decimal: str) -> tuple[float, Unit | None] | None:
    """The finite number in a cell, and the unit written after it.

    >>> parse_cell("−1 200,5", ","), parse_cell("1,5", "."), parse_cell("1,234.5", ".")
    ((-1200.5, None), None, (1234.5, None))
    >>> [parse_cell(cell, ",")[0] for cell in ("-250 ± 12", "1,2·10⁶", "10^7", "≈30", "(5)")]
    [-250.0, 1200000.0, 10000000.0, 30.0, -5.0]
    """
    if isinstance(cell, Exact):
        decimal = "."
    text = cell.translate(_SIGNS).strip()
    return _parse(text, decimal) or (_parse(_undressed(text), decimal) if len(text) < 60 else None)


def _undressed(text: str) -> str:
    """A number without its uncertainty or its sign of approximation, and with its power of ten as an exponent."""
    if negative := _ACCOUNTANTS_MINUS.fullmatch(text):
        return "-" + (negative[1] or negative[2])
    text = _UNCERTAINTY.sub("", text.lstrip("~≈ "), 1)
    return _POWER_OF_TEN.sub(lambda m: ("e" if m.start() else "1e") + (m[1] or m[2].translate(_RAISED)), text)


def _parse(text: str, decimal: str) -> tuple[float, Unit | None] | None:
    found = _PATTERNS[decimal].fullmatch(text)
    if not found:
        return None
    sign, digits, exponent, suffix = found.groups("")
    digits = digits.replace(" ", "").replace("," if decimal == "." else ".", "").replace(",", ".")
    value = float(sign + digits + exponent.translate(_EXPONENT))
    unit = unit_named(suffix) if suffix else None
    return (value, unit) if math.isfinite(value) and (unit or not suffix) else None


def parse_either(cell: str) -> float | None:
    """A cell's number before the file's decimal sign is settled. Its mark, if it has one, is taken for that sign."""
    first, second = ".," if cell.rfind(".") > cell.rfind(",") else ",."
    parsed = parse_cell(cell, first) or parse_cell(cell, second)
    return parsed[0] if parsed else None


def from_chainage(cell: str) -> str:
    """Kilometres and metres; or hundreds and units, as in pickets and stations. Any other cell is left as it is.

    >>> from_chainage("2+875"), from_chainage("ПК 12+34,5"), from_chainage("40")
    ('2875 m', '1234,5', '40')
    """
    found = _CHAINAGE.fullmatch(cell)
    return f"{int(found[1] + found[2])}{found[3] or ''}{' m' * (len(found[2]) == 3)}" if found else cell


def ordinal_of(cell: str) -> int | None:
    """
    >>> [ordinal_of(cell) for cell in ("3", "Course 12", "2-й пояс", "IV", "top")]
    [3, 12, 2, 4, None]
    """
    figures = re.findall(r"\d{1,6}", cell)
    return (
        int(figures[0]) if len(figures) == 1 else next((n for n, s in enumerate(_ROMAN, 1) if s in cell.split()), None)
    )


def is_number(cell: str) -> bool:
    return parse_cell(cell, ".") is not None or parse_cell(cell, ",") is not None


def parse_plain(cells: list[str], decimal: str) -> list[float] | None:
    """A whole column at once, or None unless every cell is a number with no groups and no unit."""
    values: list[float] = []
    for start in range(0, len(cells), _CHUNK):
        chunk = cells[start : start + _CHUNK]
        written = "\n".join(chunk)
        if (text := written.replace("−", "-")).translate(_PLAIN[decimal]):
            return None
        try:
            is_as_python_writes = "," not in written and written.isascii()
            values += map(float, chunk if is_as_python_writes else text.replace(",", ".").split("\n"))
        except ValueError:
            return None
    return values if len(values) == len(cells) and math.isfinite(sum(values)) else None


def rescaled(values: list[float], scale: float, zero: float = 0.0) -> list[float]:
    """Each value × `scale` + `zero`, without the litter of binary fractions.

    >>> rescaled([350], 1e-3), 350 * 1e-3
    ([0.35], 0.35000000000000003)
    """
    if scale == 1 and not zero:
        return values
    tidied = {value: float(f"{value * scale + zero:.15g}") for value in set(values)}
    return list(map(tidied.__getitem__, values))


def find_decimal(columns: Sequence[list[str]], separator: str | None) -> str | tuple[int, int]:
    """The decimal sign of these columns; or the column and row of a number such as 1,234 that could mean two things."""
    typed = columns if separator else [[cell for cell in column if not isinstance(cell, Exact)] for column in columns]
    texts = list(map("\n".join, typed))
    marks = [mark for mark in ".," if any(mark in text for text in texts)]
    if not marks:
        return "."
    proven: list[str] = []
    doubtful: dict[str, tuple[int, int]] = {}
    for place, (column, text) in enumerate(zip(columns, texts, strict=True)):
        if not any(mark in text for mark in marks):
            continue
        for row, cell in enumerate(column):
            if ("." not in cell and "," not in cell) or isinstance(cell, Exact):
                continue
            fitting = [sign for sign in ".," if parse_cell(cell, sign)]
            if len(fitting) == 2:
                doubtful.setdefault("." if "." in cell else ",", (place, row))
            elif fitting:
                sign = fitting[0]
                if marks == fitting or _GROUPED[sign].search(cell):
                    return sign
                proven += [sign] * (sign not in proven)
    if not proven:
        if "," in doubtful:
            return doubtful[","]
        # Semicolons come from countries where the point may group digits.
        return doubtful["."] if "." in doubtful and separator == ";" else "."
    sign = proven[0]
    group = "," if sign == "." else "."
    # Beside 0.5, a lone 1,234 may as well be a slip of the decimal sign. Only a CSV file quotes it on purpose.
    return doubtful[group] if group in doubtful and not (separator == group and len(proven) == 1) else sign
