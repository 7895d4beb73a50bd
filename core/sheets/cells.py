"""One cell as people write it: a number, a range, a class, a yes or no, a batter."""

from __future__ import annotations

import datetime
import math
import re
from typing import NamedTuple

import numpy as np

from ..base.errors import QslopeError
from ..base.stray_text import StrayText, why_unreadable
from ..base.words import format_number, tr
from ..method.inputs import NO, YES, Quantity, Rating, Switch
from . import units

# Below this, a bare number in a column such as "Batter" may be a ratio or radians.
LEAST_BARE_ANGLE = 10
_LONGEST = 200

# "Sin datos" is not "no aplica", which would turn off SRFb from strength.
NO_DATA = ("s/d", "s.d.", "n/d", "n.d.", "s/i", "sin dato", "sin datos", "sin informacion")
_BLANK = {"", "-", "--", "---", "null", "nan", *NO_DATA}
_NOT_APPLICABLE = {
    *("n/a", "na", "n.a.", "n.a", "n / a", "none", "not applicable"),
    *("no aplica", "no aplicable", "no procede", "no corresponde", "ninguno", "ninguna"),
}
_YES = {*YES, "si", "s", "verdadero", "x", "✓", "✔"}
_NO = {*NO, "falso"}
# The classes that people write as words: those of RQD and the O-factor
_SPANISH_CLASSES = {
    "very poor": "muy (?:mal[ao]|pobre)",
    "poor": "mal[ao]|pobre",
    "fair": "regular",
    "good": "buen[ao]",
    "excellent": "excelente",
    "very favorable": "muy favorable",
    "unfavorable": "desfavorable",
    "very unfavorable": "muy desfavorable",
    "fails without support": "falla sin (?:soporte|sostenimiento)",
}
_COMPASS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw".split()  # noqa: SIM905
_N = r"(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:e[-+]?[0-9]{1,2})?"
_UNIT = r"(?: ?([a-z°%'][a-z/^23.]*))?"
_SINGLE = re.compile(rf"(?:~|≈|ca\.?|c\.|app?rox\.?)? ?([-+]?{_N}){_UNIT}")
_RANGE = re.compile(rf"(?:de )?({_N}) ?([°%])? ?(?:-{{1,2}}|to|al?|hasta|\.\.\.?|~|÷) ?({_N}){_UNIT}")
_BATTER = re.compile(rf"({_N})? ?\(?([hv])?\)? ?(?:[:/]|to|in) ?({_N})? ?\(?([hv])?\)?(?: ?\(?([hv] ?: ?[hv])\)?)?")
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|ene|abr|ago|set|dic|mai|okt|dez)[a-z]*"
_DATE = re.compile(rf"[0-9]+[-/.][0-9]+[-/.][0-9]+.*|[0-9]+[-. ]+{_MONTH}.*|{_MONTH}[-. ]+[0-9]+")


class CellError(QslopeError):
    """A cell that can't be read. The message is the cause; the caller knows the place."""


class CellValue(NamedTuple):
    """What a cell says. `to` and `code` are for ratings."""

    number: float = math.nan
    to: float = math.nan
    code: str | None = None


def read_cell(cell: object, quantity: Quantity, unit: str = "") -> CellValue:
    """`cell` as a value of `quantity`. `unit` is what the column's header gives.

    Whether the value is possible is left to the calculation.
    """
    if cell is None:
        return CellValue()
    if isinstance(cell, StrayText):
        raise CellError(why_unreadable(cell))
    if isinstance(cell, (datetime.date, datetime.time, datetime.timedelta)):
        raise _became_a_date()
    if isinstance(cell, (bool, np.bool_)) and not isinstance(quantity, Switch):
        raise CellError(tr("it is a yes or no, but a number is needed"))
    if isinstance(cell, (int, float, np.number, np.bool_)):
        if isinstance(quantity, Switch) and float(cell) % 1 > 0:
            raise CellError(tr("it is neither yes nor no"))
        return CellValue() if cell != cell else CellValue(_converted(float(cell), quantity, unit))
    if len(str(cell)) > _LONGEST:
        raise CellError(tr("it is too long to be a value"))
    text = units.normalise_text(str(cell)).lstrip("'")
    if text in _BLANK:
        return CellValue()
    if text in _NOT_APPLICABLE:
        return CellValue(0) if isinstance(quantity, Rating) and quantity.may_not_apply else CellValue()
    if isinstance(quantity, Switch):
        return _switch(text)
    if isinstance(quantity, Rating) and (reading := _rating(text, quantity, unit)):
        return reading
    if quantity.name in ("angle", "m_angle") and (angle := _batter(text, unit)) is not None:
        return CellValue(angle)
    # West is O in Spanish.
    if quantity.name == "dip_dir" and (point := text.replace("o", "w")) in _COMPASS:
        return CellValue(_COMPASS.index(point) * 22.5)
    if single := _SINGLE.fullmatch(text):
        return CellValue(_value(single[1], single[2], quantity, unit))
    raise _why_not(text, quantity)


def class_code(text: str, rating: Rating) -> str | None:
    """The code of the row that `text` names, by its code or by its description."""

    def key(words: str) -> str:
        return re.sub("[^a-z0-9]", "", units.normalise_text(words).replace("favor", "favour"))

    wanted = key(next((words for words, each in _SPANISH_CLASSES.items() if re.fullmatch(each, text)), text))
    for row in rating.rows:
        if wanted in (key(row.code), key(" ".join(row.words))):
            return row.code
    # The paper gives Ja's last three letters one row.
    return "OPR" if wanted in ("o", "p", "r") and rating.row("OPR") else None


def is_batter(cell: object) -> bool:
    """Whether a cell is a ratio such as 1H:3V or 1:2. Not 1/2, which may be a name."""
    text = units.normalise_text(str(cell)[:_LONGEST])
    return bool(_BATTER.fullmatch(text) and re.search("[:hv]", text))


def _switch(text: str) -> CellValue:
    if re.fullmatch(r"[01][.,]0*", text):
        text = text[0]
    if text in _YES or text in _NO:
        return CellValue(float(text in _YES))
    raise CellError(tr("it is neither yes nor no"))


def _rating(text: str, rating: Rating, unit: str) -> CellValue | None:
    if ends := _RANGE.fullmatch(text):
        written = ends[4] or ends[2]
        return CellValue(_value(ends[1], written, rating, unit), _value(ends[3], written, rating, unit))
    if rating.name == "rqd" and (bound := re.fullmatch(rf"([<>≤≥])=? ?({_N}) ?%?", text)):
        end = _number(bound[2], rating)
        return CellValue(rating.low, end) if bound[1] in "<≤" else CellValue(end, rating.high)
    if re.fullmatch(r"[a-z][a-z0-9 ,:_/σ.-]*", text) and (code := class_code(text, rating)):
        return CellValue(code=code)
    # A class with its number: "G (12)". Not "c. 50", which is "about 50".
    both = re.fullmatch(rf"([a-z]{{1,3}}) ?[(:=] ?({_N})\)?", text)
    if both and (code := class_code(both[1], rating)):
        return CellValue(_number(both[2], rating), code=code)
    return None


def _batter(text: str, unit: str) -> float | None:
    if text == "vertical":
        return 90.0
    ratio = _BATTER.fullmatch(text)
    if not ratio or not (ratio[1] or ratio[2]) or not (ratio[3] or ratio[4]):
        return None
    orders = {
        {"h": "h:v", "v": "v:h", None: ""}[ratio[2]],
        {"v": "h:v", "h": "v:h", None: ""}[ratio[4]],
        (ratio[5] or "").replace(" ", ""),
    } - {""}
    order = orders.pop() if len(orders) == 1 else "" if orders else unit
    if order not in units.BATTERS:
        raise CellError(tr("it does not say which side is horizontal: write it like 1H:2V, or in degrees"))
    first, second = (float((side or "1").replace(",", ".")) for side in (ratio[1], ratio[3]))
    return _incline(first, second, order)


def _incline(first: float, second: float, order: str) -> float:
    run, rise = (first, second) if order == "h:v" else (second, first)
    return math.degrees(math.atan2(rise, run))


def _value(digits: str, written: str | None, quantity: Quantity, unit: str) -> float:
    if written:
        known = units.parse_unit(written)
        if known is None:
            raise _why_not(digits + written, quantity)
        unit = known
    return _converted(_number(digits, quantity, unit), quantity, unit)


def _number(digits: str, quantity: Quantity, unit: str = "") -> float:
    value, scale = float(digits.replace(",", ".")), units.conversion_factor(quantity.name, unit) or 1
    # Nobody gives kPa or psi to three decimals, so there a point may group thousands too.
    grouped = re.fullmatch(rf"[1-9][0-9]{{0,2}}[,{'.' * (scale < 0.1)}][0-9]{{3}}", digits)
    if grouped and quantity.accepts(np.array(value * 1000 * scale)):
        words = tr("it may mean {small} or {large}: write one of those")
        raise CellError(words.format(small=format_number(value), large=format_number(value * 1000)))
    return value


def _converted(value: float, quantity: Quantity, unit: str) -> float:
    if quantity.name == "angle" and unit in units.BATTERS:
        if value >= LEAST_BARE_ANGLE:
            raise CellError(tr("it may be degrees or a ratio: write it like 65° or 0.5H:1V"))
        return _incline(value, 1, unit)
    if unit == units.UNSTATED:
        if 0 < value < LEAST_BARE_ANGLE:
            raise CellError(tr("it may be degrees or a ratio: write it like 65° or 0.5H:1V"))
        return value
    scale = units.conversion_factor(quantity.name, unit)
    if scale is None:
        raise CellError(tr("{label} is not given in “{unit}”").format(label=tr(quantity.label), unit=unit))
    return value * scale


def _became_a_date() -> CellError:
    return CellError(
        tr("it is a date or time; a spreadsheet makes one of 2-3 or 1:2. Format the column as text and retype it")
    )


def _why_not(text: str, quantity: Quantity) -> CellError:
    if _DATE.fullmatch(text):
        return _became_a_date()
    if isinstance(quantity, Rating):
        return CellError(tr("it is not a number, a range or one class of {label}").format(label=tr(quantity.label)))
    if _RANGE.fullmatch(text):
        return CellError(tr("it is a range, but one value is needed"))
    return CellError(tr("it is not a number"))
