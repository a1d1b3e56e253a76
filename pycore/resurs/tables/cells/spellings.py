"""The ways people write units, in English and Russian."""

import re
import unicodedata
from functools import lru_cache

from resurs.words.text import formula
from resurs.words.units import UNITS, Unit

_SPELLINGS = {
    "mm": "мм millimetre millimetres millimeter millimeters миллиметры миллиметрах",
    "um": "μm мкм мк mkm micron microns micrometre micrometres micrometer micrometers микрон микроны микронах "
    "микрометры микрометрах",
    "cm": "см centimetre centimetres centimeter centimeters сантиметры сантиметрах",
    "m": "м metre metres meter meters метры метрах",
    "km": "км",
    "j": "дж",
    "in": "inch inches \" ′′ '' дюйм дюймы дюймов дюймах",
    "ft": "foot feet фут футы футов футах",
    "mil": "mils thou мил",
    "mpa": "мпа n/mm2 nmm2 nmm-2 н/мм2 mn/m2 мн/м2 megapascals мегапаскалях",
    "pa": "па n/m2 н/м2",
    "kpa": "кпа kn/m2 кн/м2",
    "gpa": "гпа kn/mm2 кн/мм2",
    "bar": "bars бар бары барах",
    "mbar": "мбар",
    "atm": "атм атмосферы атмосферах",
    "kgf_mm2": "kgf/mm2 kg/mm2 kgmm2 kp/mm2 кгс/мм2 кг/мм2 кгс/квмм",
    "kgf_cm2": "kgf/cm2 kg/cm2 kgcm2 kp/cm2 кгс/см2 кг/см2 кгс/квсм ат ати",
    "kgf_cm2_abs": "ata ата",
    "ksi": "kpsi kip/in2 кси",
    "psi": "lbf/in2 lb/in2 фунт/дюйм2",
    "s": "sec secs second seconds с сек секунды секундах",
    "ms": "msec millis millisecond milliseconds мс мсек",
    "us": "μs usec μsec micros microsecond microseconds мкс",
    "min": "mins minute minutes мин минуты минутах",
    "h": "hr hrs hour hours ч час часы часов часах",
    "days": "d day сут сутки сутках дн дни дней день",
    "years": "year yr yrs год года годы лет",
    "hz": "гц 1/s 1/с s/s sps samples/s",
    "khz": "кгц ks/s",
    "n": "newton newtons н",
    "kn": "кн",
    "kgf": "кгс",
    "tf": "тс",
    "lbf": "lb lbs фунт-сила",
    "kip": "kips кип",
    "mpa_sqrt_m": "mpa·√m mpa√m мпа·√м мпа√м",
    "kg_m3": "kg/m3 кг/м3",
    "deg": "° degrees град градусы",
    "n_per_hz": "n/hz н/гц",
    "percent": "% pct проц проценты %wt %t %nwt %wall %ofwall %ofwt %ofwallthickness %толщины %оттолщины "
    "%оттолщиныстенки %толщиныстенки %тс",
    "microstrain": "microstrains με uε ue μe ustrain μstrain μst ust μstr ustr um/m μm/m uin/in μin/in ppm "
    "мкм/м мкε мкстрейн микрострейн микродеформации еод млн-1",
    "mm_per_m": "mm/m мм/м ‰ millistrain",
    "mm_per_mm": "mm/mm m/m in/in мм/мм м/м",
}
_PRESSURES = ("mpa", "kpa", "bar", "kgf_cm2", "psi")
_GAUGE, _ABSOLUTE = ("g", "gauge", "изб"), ("a", "abs", "absolute", "а", "абс")
_NO_UNIT = frozenset(
    {"-", "–", "—", "−", "1", "cycles", "cycle", "count", "pcs", "циклы", "циклов", "цикл", "шт", "б/р", "1/h", "1/ч"}
)
BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_NOISE = re.compile(r"[\s.^_()\[\]]")
_TWINS = str.maketrans("mpakch", "мракcн")
_POWERS = {
    3: r"тыс\w*|thousands?|kilo(?:cycles)?|k ?cycles|^k$|[x×х*]? ?1 ?000",
    6: r"млн|миллион\w*|millions?|mega(?:cycles)?|mln|mcycles",
}
_POWER_OF_TEN = re.compile(r"[x×х*·/]? ?(?:10\^[({]?[-−]?|10[⁻]?(?=[³⁴⁵⁶⁷])|10[-−]|1e[-+]?)([3-7³⁴⁵⁶⁷])[)}]?")


def folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().replace("ё", "е")


def _key(text: str) -> str:
    return _NOISE.sub("", folded(text))


def _by_spelling() -> dict[str, Unit]:
    spelt = {key: [key, *_SPELLINGS.get(key, "").split()] for key in UNITS if key}
    for key in _PRESSURES:
        spelt[f"{key}_abs"] += [plain + mark for plain in spelt[key] for mark in _ABSOLUTE]
        spelt[key] += [plain + mark for plain in spelt[key] for mark in _GAUGE]
    return {_key(spelling): UNITS[key] for key, spellings in spelt.items() for spelling in spellings}


_UNITS = _by_spelling()


@lru_cache(maxsize=4096)
def unit_named(text: str) -> Unit | None:
    """The unit that `text` spells. A Russian one may have been typed with some Latin look-alikes.

    >>> [unit_named(text).key for text in ("[µm]", "кгс/мм²", "N/mm^2", "bar(g)", "psia", "MПa")]
    ['um', 'kgf_mm2', 'mpa', 'bar', 'psi_abs', 'mpa']
    """
    key = _key(text[:40])
    return _UNITS.get(key) or (None if key.isascii() else _UNITS.get(key.translate(_TWINS).replace("c", "с")))


def as_absolute(unit: Unit) -> Unit | None:
    return unit if unit.zero else UNITS.get(f"{unit.key}_abs")


def means_no_unit(text: str) -> bool:
    return _key(text) in _NO_UNIT


def is_unit_cell(cell: str) -> bool:
    bare = cell.lstrip("# ")
    return unit_named(bare) is not None or means_no_unit(bare) or BRACKETS.fullmatch(bare) is not None


def count_scale(heading: str) -> tuple[Unit | None, str]:
    """The thousands or millions in which a count is given, and the heading without them.

    `N·10⁻⁶` and `N, 10⁶` both mean millions: no count is a millionth.

    >>> [count_scale(text)[0].size for text in ("N, тыс. циклов", "N·10⁻⁶", "kilocycles")]
    [1000.0, 1000000.0, 1000.0]
    """
    power, found = 0, re.search(_POWER_OF_TEN.pattern, heading, re.IGNORECASE)
    if found:
        power = int(unicodedata.normalize("NFKC", found[1]))
    for exponent, pattern in _POWERS.items():
        if not found and (found := re.search(rf"(?<!\w)(?:{pattern})(?!\w)\.?", heading, re.IGNORECASE)):
            power = exponent
    if not found:
        return None, heading
    left = " cycles " if "cycles" in found[0].lower() else " "
    return Unit("", formula(f"10^({power})"), "", 10.0**power), heading.replace(found[0], left)
