"""Writes display/styles/math-font.css: a typeface of brackets and root signs that grow with what they hold.

Browsers stretch these only with a font that has a MATH table, and Android has none. Letters and digits fall back to
Inter, whose proportions these follow. Sizes are in thousandths of an em.
"""

import base64
import io
from collections.abc import Callable
from pathlib import Path
from typing import Any

from fontTools.fontBuilder import FontBuilder
from fontTools.otlLib.builder import buildMathTable
from fontTools.pens.ttGlyphPen import TTGlyphPointPen
from fontTools.ttLib.tables._g_l_y_f import Glyph

_SHEET = Path(__file__).parents[1] / "pycore/resurs/display/styles/math-font.css"
_AXIS = 290  # the height of a minus sign, and so of a fraction's bar
_STROKE = 66
_HEIGHTS = (1050, 1350, 1700, 2100, 2500, 3000, 3600, 4400, 5400)
_CONSTANTS = {
    "ScriptPercentScaleDown": 76,
    "ScriptScriptPercentScaleDown": 64,
    "AxisHeight": _AXIS,
    "AccentBaseHeight": 550,
    "SubscriptShiftDown": 200,
    "SubscriptTopMax": 420,
    "SubscriptBaselineDropMin": 100,
    "SuperscriptShiftUp": 380,
    "SuperscriptShiftUpCramped": 320,
    "SuperscriptBottomMin": 130,
    "SuperscriptBaselineDropMax": 300,
    "SubSuperscriptGapMin": 150,
    "SuperscriptBottomMaxWithSubscript": 420,
    "SpaceAfterScript": 40,
    "FractionNumeratorShiftUp": 480,
    "FractionNumeratorDisplayStyleShiftUp": 620,
    "FractionDenominatorShiftDown": 420,
    "FractionDenominatorDisplayStyleShiftDown": 660,
    "FractionNumeratorGapMin": 90,
    "FractionNumDisplayStyleGapMin": 130,
    "FractionDenominatorGapMin": 90,
    "FractionDenomDisplayStyleGapMin": 130,
    "FractionRuleThickness": _STROKE,
    "RadicalVerticalGap": 110,
    "RadicalDisplayStyleVerticalGap": 140,
    "RadicalRuleThickness": _STROKE,
    "RadicalExtraAscender": _STROKE,
}
# An outline is its width and its points from the glyph's middle. A point with a third item is a curve's control.
Outline = tuple[float, list[tuple[float, ...]]]


def _round_bracket(half: float) -> Outline:
    tip, bulge = 270 + half / 14, -90 - half / 20
    outer = [(tip - _STROKE, -half), (bulge, 0, 1), (tip - _STROKE, half)]
    return tip + 45, [*outer, (tip, half), (bulge + 1.5 * _STROKE, 0, 1), (tip, -half)]


def _square_bracket(half: float) -> Outline:
    back, inner, tip, inside = 110, 110 + _STROKE, 330, half - _STROKE
    outer = [(tip, -half), (back, -half), (back, half), (tip, half)]
    return 370, [*outer, (tip, inside), (inner, inside), (inner, -inside), (tip, -inside)]


def _bar(half: float) -> Outline:
    return 240 + _STROKE, [(120, -half), (120, half), (120 + _STROKE, half), (120 + _STROKE, -half)]


def _root(half: float) -> Outline:
    width, shoulder = 620 + half / 10, -half + 420 + half / 5
    tick = [(270, -half), (130, shoulder - _STROKE), (40, shoulder - _STROKE), (40, shoulder), (185, shoulder)]
    stem = [(305, -half + 130), (width - _STROKE, half), (width, half), (width, half - _STROKE), (345, -half)]
    return width, [*tick, *stem]


def _mirrored(shape: Callable[[float], Outline]) -> Callable[[float], Outline]:
    def mirror(half: float) -> Outline:
        width, points = shape(half)
        return width, [(width - x, *rest) for x, *rest in points]

    return mirror


_SHAPES = {
    "(": _round_bracket,
    ")": _mirrored(_round_bracket),
    "[": _square_bracket,
    "]": _mirrored(_square_bracket),
    "|": _bar,
    "√": _root,
}


def _glyph(points: list[tuple[float, ...]]) -> Any:
    pen, after_control = TTGlyphPointPen(None), False
    pen.beginPath()
    for x, y, *control in points:
        pen.addPoint((round(x), round(y + _AXIS)), None if control else "qcurve" if after_control else "line")
        after_control = bool(control)
    pen.endPath()
    return pen.glyph()


def math_font() -> bytes:
    glyphs, widths = {".notdef": Glyph(), "space": Glyph()}, {".notdef": 280, "space": 280}
    characters, sizes = {ord(" "): "space"}, {}
    for sign, shape in _SHAPES.items():
        names = [f"uni{ord(sign):04X}.{height}" for height in _HEIGHTS]
        characters[ord(sign)], sizes[names[0]] = names[0], list(zip(names, _HEIGHTS, strict=True))
        for name, height in sizes[names[0]]:
            width, points = shape(height / 2)
            glyphs[name], widths[name] = _glyph(points), round(width)

    builder = FontBuilder(1000)
    builder.updateHead(created=1 << 31, modified=1 << 31)  # a fixed date keeps two runs the same
    builder.font.recalcTimestamp = False
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(characters)
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({name: (widths[name], getattr(glyphs[name], "xMin", 0)) for name in glyphs})
    builder.setupHorizontalHeader(ascent=970, descent=-240)
    builder.setupNameTable({"familyName": "Resurs Math", "styleName": "Regular"})
    builder.setupOS2(sTypoAscender=970, sTypoDescender=-240, usWinAscent=970, usWinDescent=240, sxHeight=545)
    builder.setupPost(underlineThickness=_STROKE)
    # Browsers drop a MATH table that lacks any of its parts, so a space fills those that are not needed.
    fillers = {"italicsCorrections": {"space": 0}, "horizGlyphVariants": {"space": [("space", widths["space"])]}}
    buildMathTable(builder.font, constants=_CONSTANTS, vertGlyphVariants=sizes, **fillers)
    builder.font.flavor, buffer = "woff", io.BytesIO()
    builder.save(buffer)
    return buffer.getvalue()


if __name__ == "__main__":
    address = f"data:font/woff;base64,{base64.b64encode(math_font()).decode()}"
    lines = (
        "/* Made by studies/math_font.py. Without it a root over a fraction can seem to cover the numerator alone. */",
        f'@font-face {{ font-family: "Resurs Math"; src: url({address}); }}',
        ':root { --math-font: "Resurs Math", Inter, system-ui, sans-serif; }',
    )
    _SHEET.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8", newline="\n")
