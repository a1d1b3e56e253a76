"""The design curve of a welded detail, turned from the codes' ranges into amplitudes."""

from resurs.core.charts import Line
from resurs.core.inputs import Values
from resurs.core.result import Result
from resurs.mechanics import weld_classes
from resurs.mechanics.weld_classes import EUROCODE_CUT_OFF, WeldCurve
from resurs.methods.sn_curve import figures
from resurs.methods.sn_curve.curves import DESIGN, Curve, add_tables
from resurs.methods.sn_curve.form import WELD_CLASSES
from resurs.words.text import _, formula, joined
from resurs.words.units import MPA, Quantity, figure

_SHORTEST = 1e4
_REVISED_IN_2024 = ("b1", "b2", "c", "c1", "c2")


def from_weld(values: Values) -> Result:
    code, name = values["weld_class"].split("-")
    weld = weld_classes.eurocode(int(name)) if code == "ec3" else weld_classes.dnv(name.upper(), values["environment"])
    size = weld.thickness_factor(values["thickness_mm"])
    knee_range = weld.knee_range * size / values["partial_factor"]
    curve = Curve(knee_range / 2, weld.knee, weld.slope, weld.slope_past_knee)
    outline = curve.outline(_SHORTEST, EUROCODE_CUT_OFF)

    result = Result()
    result.add("limit_amplitude_mpa", curve.amplitude, _("Amplitude at the knee"), unit=MPA, headline=True, safe="down")
    result.add("knee_range_mpa", knee_range, _("Range at the knee"), "Δσ_(D)", unit=MPA, headline=True, safe="down")
    result.add("knee_cycles", curve.cycles, _("Cycles at the knee"), "N_(D)", headline=True)
    result.add("slope", curve.slope, _("Slope"), "m", headline=True)
    result.add("slope_below_knee", curve.slope_past_knee, _("Slope beyond the knee"), "m_(2)")
    result.add("cut_off_cycles", EUROCODE_CUT_OFF if code == "ec3" else None, _("Cut-off, cycles"))
    reference = 2 * float(outline.at(weld_classes.REFERENCE_CYCLES))
    result.add("reference_range_mpa", reference, _("Range at 2 million cycles"), unit=MPA, safe="down")
    result.add("thickness_factor", size, _("Thickness factor"), "k_(s)")

    shown = {name: result.shown(name) for name in result.values}
    opening = _(
        "{detail}: the design curve allows an amplitude of {amplitude} (a range of {range}) for {cycles} cycles, at "
        "any mean stress.",
        detail=WELD_CLASSES[values["weld_class"]],
        amplitude=shown["limit_amplitude_mpa"],
        range=shown["knee_range_mpa"],
        cycles=shown["knee_cycles"],
    )
    if curve.slope == curve.slope_past_knee:
        slopes = _("Its slope is {first} throughout, with no fatigue limit.")
    else:
        slopes = _("Its slope is {first} up to there and {second} beyond.")
    sentences = [opening, slopes.fill(first=shown["slope"], second=shown["slope_below_knee"])]
    if values["partial_factor"] == 1:
        sentences.append(_("No safety factor is included."))
    result.decision = joined(sentences)
    result.accuracy = _("The code's curve is a lower bound to tests, which at least 95 % of sound welds outlast.")

    _working(result, values, weld, curve)
    _notes(result, values, code, name)
    add_tables(result, -1, {DESIGN: curve}, {DESIGN: outline})
    ranges = Line(outline.cycles, 2 * outline.amplitude, _("The same, as a range"), "muted", "dotted")
    result.charts.append(figures.curves({DESIGN: outline}, ranges, stress=_("Stress")))
    return result


def _working(result: Result, values: Values, weld: WeldCurve, curve: Curve) -> None:
    numbers = {
        "C": figure(weld.reference_range),
        "D": figure(weld.knee_range),
        "N": figure(weld.knee),
        "m": figure(weld.slope),
        "t": figure(max(values["thickness_mm"], weld_classes.REFERENCE_THICKNESS)),
        "k": figure(weld.thickness_exponent),
        "size": figure(result.values["thickness_factor"]),
        "factor": figure(values["partial_factor"]),
        "amplitude": figure(curve.amplitude),
    }
    result.step(
        _("The code's range at the knee"),
        formula("Δσ = Δσ_(C)·(2000000/N_(D))^(1/m) = {C}·(2000000/{N})^(1/{m}) = {D}", **numbers),
    )
    result.step(
        _("Thickness factor"),
        formula("k_(s) = (25/t)^(k) = (25/{t})^({k}) = {size}", **numbers),
        note=_("A plate thinner than 25 mm counts as 25 mm."),
    )
    result.step(
        _("Amplitude at the knee"),
        formula("σ_(a) = (k_(s)·Δσ)/(2·γ_(Mf)) = ({size}·{D})/(2·{factor}) = {amplitude}", **numbers),
    )


def _notes(result: Result, values: Values, code: str, name: str) -> None:
    result.check("amplitude", "ok", _("The code gives stress ranges. They are halved here: enter none by hand."))
    if values["thickness_mm"] <= weld_classes.REFERENCE_THICKNESS:
        message = _(
            "A plate of {thickness} is too thin to lower the curve.", thickness=Quantity(values["thickness_mm"], "mm")
        )
        result.check("thickness", "info", message)
    if code == "ec3":
        message = _(
            "If no cycle exceeds the knee, Eurocode 3 counts no damage at all. Its curves presume protection from "
            "corrosion, and are cut off at 100 million cycles."
        )
        result.check("code", "info", message)
    else:
        message = _(
            "DNV-RP-C203 also asks for a design fatigue factor on life. Apply it under variable loading, as a damage "
            "sum of one over that factor."
        )
        result.check("code", "info", message)
    if name in _REVISED_IN_2024:
        result.check("edition", "info", _("This is the curve of 2016. The edition of 2024 revised classes B1 to C2."))
