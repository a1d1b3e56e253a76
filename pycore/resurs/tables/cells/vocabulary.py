"""The trade's glossary, in English and Russian. A heading is reduced to a set of key words before it is matched.

Which of these words name which column is declared with the column, in its `Wording`.
"""

import re
import unicodedata
from functools import lru_cache

from resurs.tables.cells.spellings import folded

# A star stands for any ending.
_SYNONYMS = {
    "stress": "stresses σ sigma сигма напряж* напр",
    "strain": "strains ε eps epsilon деформац*",
    "force": "load сила силы усили* нагрузк*",
    "pressure": "press pres давл*",
    "level": "уровень уровн* взлив* налив*",
    "depth": "depths глуб*",
    "height": "heights высот* выс",
    "width": "widths шир*",
    "length": "lengths длин* протяженн*",
    "half": "полу",
    "thickness": "thk толщ*",
    "wall": "shell plate стенк* лист листа металла",
    "elevation": "elev отметк* отм",
    "position": "location coordinate положени* расположени* координат* привязк*",
    "distance": "dist расстояни*",
    "top": "верх*",
    "centre": "center middle mid центр* середин*",
    "double": "двойн* удвоен*",
    "weld": "welds seam шов шва шве швы швов стык* сварн*",
    "joint": "spool секци*",
    "clock": "oclock час часы часов*",
    "remark": "remarks comment comments note notes description примечани* комментари* описани*",
    "type": "kind тип вид",
    "size": "sizes dimension dimensions размер* габарит*",
    "bottom": "floor base днищ* дна низ низа нижн*",
    "edge": "край края кромк*",
    "vertical": "вертикал*",
    "horizontal": "горизонтал*",
    "surface": "поверхност*",
    "layer": "слой слоя",
    "removed": "etched снят* удален* стравлен*",
    "dent": "dents вмятин*",
    "crack": "cracks flaw flaws трещин*",
    "defect": "defects feature anomaly indication дефект* аномали* особенност*",
    "course": "courses belt пояс*",
    "specimen": "specimens образ*",
    "no": "number num nr номер* пп",
    "id": "ident identifier label mark обозначени* маркировк* шифр",
    "name": "наименовани* названи* имя",
    "time": "zeit время времени",
    "date": "дата даты",
    "timestamp": "datetime stamp метка",
    "elapsed": "наработк*",
    "cycles": "cycle цикл*",
    "count": "counts qty числ* количеств* кол колво повторени* repeats occurrence occurrences",
    "life": "долговечност*",
    "max": "maximum макс* наибольш* peak upper",
    "min": "minimum мин минимум* минимальн* наименьш* valley lower",
    "mean": "avg average arithmetic арифм* ср сред средн*",
    "range": "ranges δ delta размах*",
    "amplitude": "amp ampl alternating амплитуд*",
    "ratio": "асимметри*",
    "axial": "longitudinal long осев* продольн* аксиальн*",
    "transverse": "trans hoop circumferential tangential radial окружн* поперечн* тангенциальн* радиальн* кольцев*",
    "outer": "external ext outside od наружн* внешн* снаружи",
    "inner": "internal int inside внутр* изнутри",
    "residual": "res rs ост остаточн*",
    "actual": "act факт фактич*",
    "measured": "meas measurement found изм измерен* замер*",
    "nominal": "nom design ном номинальн* проект*",
    "allowable": "allowed permissible limit допуст* допуск* доп предельн* норма норматив*",
    "error": "err errors uncertainty sd std stdev stddev dev погрешн* ошибк* ско",
    "absolute": "abs абс абсолютн*",
    "gauge": "gage изб избыточн*",
    "failed": "fail failure broken broke fractured fracture разруш* излом* сломан* отказ",
    "survived": "runout runouts survival censored censoring suspended unbroken passed неразруш* выдержал",
    "result": "results outcome результат* исход итог",
    "test": "tests испытани* испытан*",
    "status": "state event статус состояни*",
    "quality": "qual flag valid validity качеств* достоверн* флаг",
    "unit": "units uom eu engunits ед единиц* размерност*",
    "value": "values val reading readings data значени* величин* показани* данные",
    "tag": "tagname тег тэг",
    "channel": "ch chan канал*",
    "sensor": "transmitter датчик*",
    "parameter": "variable item point параметр* точка",
    "series": "batch lot group серия парти* групп*",
    "material": "материал* сталь",
    "tank": "резервуар*",
    "direction": "направлени*",
    "temperature": "temp температур*",
    "flow": "flowrate расход*",
    "sample": "samples index idx record scan row отсчет*",
    "from": "от",
    "to": "до",
    "all": "все",
}
_FILLER = frozenset("of the in at an per for and is are by в на по и для при п во".split())  # noqa: SIM905
_ENDING = re.compile(r"(?<=[а-я]{4})(?:ого|ыми|ами|[ыиоа][йехм]|[аяоеы][яе]|ов|и[яюи]|[аяыиеоуьй])$")
_SUBSCRIPTS = {"a": "amplitude", "а": "amplitude", "m": "mean", "м": "mean", "z": "axial", "l": "axial"}
_SUBSCRIPTS |= dict.fromkeys(("θ", "ϑ", "theta", "t"), "transverse")
_SIGNS = {"№": " no ", "#": " no ", "±": " error ", "+/-": " error ", "+-": " error ", "\u0304": "", "\u00ad": ""}
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"(?<=[а-я])-\s+(?=[а-я])", ""),  # a word broken over two lines of a cell
        (r"\b(?:run[\s_-]?out|not[\s_]+(?:failed|broken)|не[\s_]*разруш\w*)", " runout "),
        (r"(?<![\d.,])2 ?[·*]?(?=σ|s_?a\b|n_?f\b)", " double "),
        (r"(?<![\d.,])2[acас]\b", " full "),
        (r"\bpeak[\s_-]+to[\s_-]+peak|\bp-p\b", " range "),
        (r"\bs_?(max|min)\b|\bs(a|m)\b", r"σ\1\2"),
        (r"\bp_?(max|min|in|out|вх|вых)\b", r"pressure \1"),
        (r"\bf_?(max|min)\b", r"force \1"),
        (r"\bn_?[fр]\b", "cycles"),
        (r"\bполу(?=длин)|\bhalf(?=l)", "half "),
        (r"(?:sigma|сигма)(?![а-я]{2})", "σ"),
        (r"([σεδ])", r" \1 "),
    )
]
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_MULTIPLIER = re.compile(r"[x×х*·/]\s*10+(?!\d)|10\^|\b1e[-+]?\d|\b0[.,]0*1\b")
_INSTRUMENT = re.compile(r"(?<![^\W_])(?:[A-ZА-Я]{1,4}[-_]?\d{2,}[A-Z]?|(?i:ch|ai|sg)[-_ ]?\d+)(?![^\W_])")
_NEGATION = re.compile(r"\b(?:no|not|non|without|away from|clear of|без|нет|не|вне|вдали)\b")
_WORD = re.compile(r"[^\W\d_]+")
_KEY_WORDS = {word: key for key, words in _SYNONYMS.items() for word in (key, *words.split()) if word[-1] != "*"}
_STARTS = [(word[:-1], key) for key, words in _SYNONYMS.items() for word in words.split() if word[-1] == "*"]


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


# Beside a column's name, these words change nothing.
HARMLESS = _set(
    "value measured actual test size residual instantaneous applied given shown stated reported recorded "
    "expressed указан указана приведен дан дана даны all unit gauge"
)
# With these words the column may hold something else than its name says, so it is converted or asked about.
CHANGING = _set(
    "max min mean range amplitude scaled rms rate step increment drop differential diff relative half double ratio "
    "gradient centre top remaining compressive compression total squared log ln lg predicted previous initial "
    "перепад шаг скорост относительн сжати сжимающ cumulative прогноз прогнозн"
)
# With these words it does hold something else.
OTHER = _set(
    "error allowable setpoint alarm shear fwhm modulus yield corrosion quality status unit tag temperature flow "
    "tolerance accuracy required allowance требуем отбраковочн касательн коррози уставк модул"
)
QUALITY = _set("quality status")
CHANNELS = _set("tag channel sensor parameter name id tank")
SERIES = _set("series material tank direction")
VOID = "invalid* not_valid void недействит* недостов* не_достов* не_учит* незач* не_зач*"
# A line with one of these and no values is a caption, whatever column it stands in.
CAPTIONS = (
    "note* remark* legend table page continu* end date inspect* operator engineer sign* approv* check* prepar* course* "
    "belt* part side zone area batch series серия парти* зона сторона часть "
    "section* joint* km tank* примеч* табл* стр лист продолж* оконч* дата дефектоскопист* инженер* исполн* "
    "провер* подпис* пояс* участ* секци* км резервуар*"
)

_SUMMARY = re.compile(
    r"(?:(?:grand |sub)?totals?|итого?|всего)\b.*|"
    r"(?:sum|mean|average|avg|median|max(?:imum)?|min(?:imum)?|range|rms|count|sd|st\.? ?d(?:ev)?|std\.? ?dev\w*|"
    r"standard deviation|variance|peak(?:[ -]to[ -]peak)?|p-p|limit|allowable|worst|largest|σ|"
    r"сумма|сумм\.|ср|сред|средн\w*|медиана|макс|максим\w*|мин|миним\w*|наибольш\w*|наименьш\w*|размах|ско|"
    r"ст(?:анд\w*)?\.? ?откл\w*|дисперсия|количество|допус\w*|предельн\w*(?: допуст\w*)?|норма)"
    r"(?:[.:]*|\.? (?:of|for|по) .*|[.:]* (?P<what>[^(,]*?))(?: ?\(.*\)|, \S+)?:?"
)
_NOTHING = re.compile(r"[-–—−_./*]*|n/?a|n\.a\.|n/?d|н/?д|нет|нет данных|none|null|nan")
_FAULT = re.compile(
    r"#.*|\?+|[-+]?(?:inf(?:inity)?|nan|1\.#\w+)|nat|err(?:or)?\b.*|.*\b(?:bad|fault|failure|fail|timeout|invalid|"
    r"over|under|overflow|overload|ovr|ovf|burnout|missing|no data|ошибка|сбой|обрыв|перегрузка)\b.*"
)
_GOOD = re.compile(r"good\b.*|ok|valid|normal|true|yes|хорош\w*|норм\w*|достоверн\w*|годен|да|исправ\w*")
_BAD = re.compile(
    r"(?:bad|uncertain|questionable|suspect|invalid|stale|substituted|false|not |no$|плох|недостов|не достов|"
    r"сомнит|неопредел|неисправ|брак|нет).*"
)


@lru_cache(maxsize=8192)
def words_of(text: str) -> frozenset[str]:
    """The key words of a heading. Numbers and the tags of instruments are left out.

    >>> sorted(words_of("σmax")), sorted(words_of("Глубина вмятины")), sorted(words_of("PT-101 pressure"))
    (['max', 'stress'], ['dent', 'depth'], ['pressure'])
    """
    scaled = {"scaled"} if _MULTIPLIER.search(text) else set()
    for sign, word in _SIGNS.items():
        text = text.replace(sign, word)
    text = folded(_CAMEL_HUMP.sub(" ", _INSTRUMENT.sub(" ", text)))
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    found = _WORD.findall(text)
    words = (
        _SUBSCRIPTS.get(word, word) if before == "σ" else word
        for before, word in zip(["", *found], found, strict=False)
    )
    return frozenset({_key_word(word) for word in words if word not in _FILLER} | scaled)


def _key_word(word: str) -> str:
    if word in _KEY_WORDS:
        return _KEY_WORDS[word]
    return next((key for start, key in _STARTS if word.startswith(start)), None) or _ENDING.sub("", word)


@lru_cache(maxsize=256)
def pattern_of(stems: str) -> re.Pattern[str]:
    """Any of these as a whole word. A star stands for any ending, and an underscore for a space or a hyphen."""
    forms = (stem.replace("*", r"\w*").replace("_", r"[\s_-]") for stem in sorted(stems.split(), key=len)[::-1])
    return re.compile(rf"(?<![^\W_])(?:{'|'.join(forms) or '(?!)'})(?![^\W\d_])")


def speaks_of(stems: str, cell: str) -> bool:
    """Whether a remark has one of these words, and does not deny it.

    >>> speaks_of("crack* weld", "near weld, no cracks"), speaks_of("crack*", "near weld, no cracks")
    (True, False)
    """
    pattern = pattern_of(stems)
    clauses = re.split(r"[,;.] ", folded(cell[:500]))
    return any(pattern.search(clause) and not _NEGATION.search(pattern.sub(" ", clause)) for clause in clauses)


def is_key_word(word: str) -> bool:
    return word in _SYNONYMS or word in CHANGING or word in HARMLESS or word in OTHER


def symbol_of(text: str) -> str:
    """Symbols keep their case, since H and h are different things. Cyrillic look-alikes become Latin."""
    bare = re.sub(r"[\s_^()]", "", unicodedata.normalize("NFKC", text))
    return bare.translate(str.maketrans("АВЕКМНОРСТХаеорсх", "ABEKMHOPCTXaeopcx"))


def is_summary(cell: str) -> bool:
    """Whether a cell labels a total or a statistic, as `Макс.` and `Mean value:` do and `Max shot peening` does not."""
    found = _SUMMARY.fullmatch(folded(cell)) if len(cell) < 80 else None
    what = found and found["what"]
    return bool(found) and not (what and (re.search(r"\d", what) or not all(map(is_key_word, words_of(what)))))


def is_nothing(cell: str) -> bool:
    """Whether a cell says that it is empty."""
    return len(cell) < 12 and _NOTHING.fullmatch(folded(cell)) is not None


def is_fault(cell: str) -> bool:
    """Whether a cell holds what a logger or a spreadsheet writes in place of a number."""
    return bool(cell) and len(cell) < 40 and (is_nothing(cell) or _FAULT.fullmatch(folded(cell)) is not None)


def quality_of(cell: str) -> bool | None:
    """True for a word that calls a reading good, False for one that calls it bad."""
    if _GOOD.fullmatch(folded(cell)):
        return True
    return False if _BAD.fullmatch(folded(cell)) or (is_fault(cell) and not is_nothing(cell)) else None
