"""Units, and quantities as people read them."""

import math
from dataclasses import dataclass

from resurs.words.catalogue import catalogue
from resurs.words.text import Text, _, current_locale, formula


@dataclass(frozen=True)
class Unit:
    key: str
    label: Text
    dimension: str
    size: float = 1.0  # in the unit of size 1 of the same dimension
    zero: float = 0.0  # where its scale starts, in that unit: an absolute pressure starts at minus one atmosphere


_ATMOSPHERE_MPA = 0.101325
UNITS = {
    unit.key: unit
    for unit in (
        Unit("", formula(""), ""),
        Unit("mm", _("mm"), "length"),
        Unit("um", _("µm"), "length", 1e-3),
        Unit("cm", _("cm"), "length", 10.0),
        Unit("m", _("m"), "length", 1000.0),
        Unit("km", _("km"), "length", 1e6),
        Unit("in", _("in"), "length", 25.4),
        Unit("ft", _("ft"), "length", 304.8),
        Unit("mil", _("mil"), "length", 0.0254),
        Unit("mpa", _("MPa"), "stress"),
        Unit("pa", _("Pa"), "stress", 1e-6),
        Unit("kpa", _("kPa"), "stress", 1e-3),
        Unit("gpa", _("GPa"), "stress", 1000.0),
        Unit("bar", _("bar"), "stress", 0.1),
        Unit("kgf_mm2", _("kgf/mm²"), "stress", 9.80665),
        Unit("kgf_cm2", _("kgf/cm²"), "stress", 0.0980665),
        Unit("ksi", _("ksi"), "stress", 6.894757293168361),
        Unit("psi", _("psi"), "stress", 6.894757293168361e-3),
        Unit("atm", _("atm"), "stress", _ATMOSPHERE_MPA),
        Unit("mbar", _("mbar"), "stress", 1e-4),
        Unit("mpa_abs", _("MPa abs."), "stress", 1.0, -_ATMOSPHERE_MPA),
        Unit("kpa_abs", _("kPa abs."), "stress", 1e-3, -_ATMOSPHERE_MPA),
        Unit("bar_abs", _("bar abs."), "stress", 0.1, -_ATMOSPHERE_MPA),
        Unit("kgf_cm2_abs", _("kgf/cm² abs."), "stress", 0.0980665, -_ATMOSPHERE_MPA),
        Unit("psi_abs", _("psi abs."), "stress", 6.894757293168361e-3, -_ATMOSPHERE_MPA),
        Unit("s", _("s"), "time"),
        Unit("ms", _("ms"), "time", 1e-3),
        Unit("us", _("µs"), "time", 1e-6),
        Unit("min", _("min"), "time", 60.0),
        Unit("h", _("h"), "time", 3600.0),
        Unit("days", _("days"), "time", 86400.0),
        Unit("years", _("yr"), "time", 8766 * 3600.0),
        Unit("hz", _("Hz"), "frequency"),
        Unit("khz", _("kHz"), "frequency", 1000.0),
        Unit("n", _("N"), "force"),
        Unit("kn", _("kN"), "force", 1000.0),
        Unit("kgf", _("kgf"), "force", 9.80665),
        Unit("tf", _("tf"), "force", 9806.65),
        Unit("lbf", _("lbf"), "force", 4.4482216152605),
        Unit("kip", _("kip"), "force", 4448.2216152605),
        Unit("j", _("J"), "energy"),
        Unit("mpa_sqrt_m", _("MPa·√m"), "toughness"),
        Unit("kg_m3", _("kg/m³"), "density"),
        Unit("deg", formula("°"), "angle"),
        Unit("n_per_hz", _("N/Hz"), "resolution"),
        Unit("percent", formula("%"), "fraction"),
        Unit("microstrain", _("µm/m"), "fraction", 1e-4),
        Unit("mm_per_m", _("mm/m"), "fraction", 0.1),
        Unit("mm_per_mm", _("mm/mm"), "fraction", 100.0),
    )
}
STRESS_UNITS, LENGTH_UNITS = ("mpa", "kgf_mm2", "ksi"), ("mm", "in")  # those that a reader can choose

# The units in which inputs and results are stored. Each input and result declares its own.
NO_UNIT, PERCENT, DEGREE = UNITS[""], UNITS["percent"], UNITS["deg"]
MICROMETRE, MM, METRE = UNITS["um"], UNITS["mm"], UNITS["m"]
SECOND, HOUR, DAY, YEAR, HZ = UNITS["s"], UNITS["h"], UNITS["days"], UNITS["years"], UNITS["hz"]
MPA, MPA_SQRT_M, JOULE, KG_M3 = UNITS["mpa"], UNITS["mpa_sqrt_m"], UNITS["j"], UNITS["kg_m3"]
NEWTON, N_PER_HZ = UNITS["n"], UNITS["n_per_hz"]


def shown_unit(stored: Unit) -> Unit:
    """The unit that the reader has chosen for values stored in `stored`."""
    locale = current_locale()
    chosen = {"mpa": locale.stress, "mm": locale.length, "m": "ft" if locale.length == "in" else "m"}
    return UNITS[chosen.get(stored.key, stored.key)]


def shown_scale(stored: Unit) -> float:
    """Stored value × this = shown value."""
    return stored.size / shown_unit(stored).size


_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def format_number(value: float, digits: int = 3, plain_below: float = 1e7) -> str:
    """`value` to `digits` significant digits, with the reader's decimal sign and a true minus.

    >>> format_number(-0.20304), format_number(81.64), format_number(1e-11), format_number(2.0)
    ('−0.203', '81.6', '1·10⁻¹¹', '2')
    """
    if math.isnan(value):
        return "—"
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    mantissa, _e, power = f"{abs(value):.{digits - 1}e}".partition("e")
    exponent = int(power)
    plain = -5 < exponent < math.log10(plain_below)
    body = f"{float(f'{mantissa}e{power}'):,.{max(0, digits - 1 - exponent)}f}" if plain else mantissa
    body = body.replace(",", "\u202f" if exponent > 3 else "")
    if "." in body:
        body = body.rstrip("0").rstrip(".")
    if not plain:
        body += "·10" + str(exponent).translate(_SUPERSCRIPT)
    return ("−" if value < 0 else "") + body.replace(".", decimal_sign())


def decimal_sign() -> str:
    return "," if current_locale().language == "ru" else "."


@dataclass(frozen=True)
class Quantity:
    """A number with its unit, converted and rounded when it is shown. With no unit it is shown as stored."""

    value: float
    unit: str = ""
    digits: int = 3

    def number(self) -> str:
        return format_number(self.value * shown_scale(UNITS[self.unit]), self.digits)

    def __str__(self) -> str:
        return f"{self.number()}\u00a0{self.unit_label()}" if self.unit else self.number()

    def unit_label(self) -> str:
        if self.unit != "years":
            return str(shown_unit(UNITS[self.unit]).label)
        digits = self.number().replace("\u202f", "")
        # A fraction takes the form of 2 in both languages, and a power of ten that of 5.
        count = int(digits) if digits.isdecimal() else 5 if "·" in digits or "∞" in digits else 2
        return catalogue(current_locale().language).ngettext("year", "years", count)


@dataclass(frozen=True)
class _Term(Quantity):
    def __str__(self) -> str:
        return f"({self.number()})" if self.value < 0 else self.number()


def figure(value: float | None, digits: int = 4, *, term: bool = False) -> Quantity:
    """A bare number for the working, in its stored unit. As a `term` after an operator, a negative one is bracketed."""
    return (_Term if term else Quantity)(math.nan if value is None else float(value), "", digits)


@dataclass(frozen=True)
class _OneSided(Quantity):
    sign: int = 1  # 1 rounds down and -1 up

    def number(self) -> str:
        shown = self.value * shown_scale(UNITS[self.unit])
        if 1e-300 < shown < math.inf:
            step = self.sign * 10.0 ** (math.floor(math.log10(shown)) + 1 - self.digits)
            shown = math.floor(shown / step + 1e-9) * step
        return format_number(shown, self.digits)


def rounded_down(value: float, unit: str, digits: int = 3) -> Quantity:
    """For a life or an allowed load, which rounding must not overstate."""
    return _OneSided(value, unit, digits)


def rounded_up(value: float, unit: str, digits: int = 3) -> Quantity:
    """For a size that is needed, which rounding must not understate."""
    return _OneSided(value, unit, digits, -1)
