"""From bytes to text."""

import codecs
import re

from resurs.tables.limits import Unreadable
from resurs.words.text import _

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Western accents sit inside Latin words; a Russian word touches no Latin letter.
_RUSSIAN_WORD = re.compile(rb"(?<![A-Za-z\xc0-\xff])(?![\xd7\xd8][^\xc0-\xff])[\xc0-\xff]+(?![A-Za-z\xc0-\xff])")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_SOUND_UTF8 = re.compile("[^\x00-\x7f\ufffd]")
_HIGH_WORD = re.compile(rb"[\x80-\xff]{3,}")
_COMMONEST_LETTERS = "оеаинтсрвлкмп"
_MARKUP = re.compile(r"\ufeff?\s*<(?:\?xml|!doctype|html|table|head|meta)", re.IGNORECASE)
_UNIVERSAL_FILE = re.compile(r"\s+-1\s*\n\s+(?:15|18|55|58|82|151|164|2411)(?:b.*)?\s*\n\s*[^-+\d\s]")
_SAMPLE = 200_000


def decode(data: bytes, encoding: str | None) -> tuple[str, str]:
    """The text, and the encoding in which it was read. Bytes that do not fit become U+FFFD, which no number holds."""
    detected = _detect(data)
    encoding = encoding or detected
    text = data.decode(encoding, errors="replace")
    if _UNIVERSAL_FILE.match(text[:400]):
        raise Unreadable(_("This is a Universal File (UFF), which is not read. Export the record as CSV or WAV."))
    if _CONTROL.search(text[:_SAMPLE].rstrip("\x00")) and encoding == detected:
        raise Unreadable(_("This file is not a table. Save the data as CSV or xlsx."))
    if _MARKUP.match(text):
        raise Unreadable(_("This file is a web page or XML. Open it in a spreadsheet and save it as xlsx or CSV."))
    return text, encoding


def _detect(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE].rstrip(b"\x00")
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        if not data.isascii():
            data.decode("utf-8")
    except UnicodeDecodeError as error:
        lenient = sample.decode("utf-8", errors="replace")
        if len(_SOUND_UTF8.findall(lenient)) > 2 * lenient.count("\ufffd"):
            return "utf-8"  # with a stray byte
        start = max(0, error.start - 1)
        return _code_page(data[start : start + _SAMPLE])
    return "utf-8"


def _code_page(sample: bytes) -> str:
    """The Cyrillic code page in which the words have the most of the commonest letters, or else the Western one."""
    words = b"".join(_HIGH_WORD.findall(sample))
    best = max(("cp1251", "cp866", "koi8-r"), key=lambda page: _common_letters(words.decode(page, errors="replace")))
    if best != "cp1251" and _common_letters(words.decode(best)) > len(words) / 2:
        return best
    return "cp1251" if _RUSSIAN_WORD.search(sample) else "cp1252"


def _common_letters(text: str) -> int:
    return sum(map(text.lower().count, _COMMONEST_LETTERS))
