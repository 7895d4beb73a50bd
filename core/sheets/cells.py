"""One cell as people write it: a number, a range, a class, a yes or no, a batter."""

from __future__ import annotations

import datetime
import math
import re
from typing import NamedTuple

import numpy as np

from ..base.cell_values import normalise_text
from ..base.stray_text import StrayText, why_unreadable
from ..base.words import format_number, tr
from ..method.inputs import NO, YES, Quantity, Rating, Switch
from . import angle_cells, units
from .cell_errors import CellError
from .languages import cell_word_pattern
from .marked_cells import UNCALCULATED_FORMULA, StruckText

__all__ = ["ANGLE_FIELDS", "BEFORE_DESCRIPTION", "NO_DATA", "CellError", "CellValue", "read_cell"]

# The fields that hold the face's angle, which may also be written as a batter
ANGLE_FIELDS = ("angle", "m_angle")
# Nobody gives a unit as small as kPa or psi to three decimals, so there a point may group thousands too.
_SMALL_UNIT_FACTOR = 0.1
_LONGEST_VALUE_CHARS = 200
# In the template's lists, a value is followed by this and by its description.
BEFORE_DESCRIPTION = " | "

# "Sin datos" is not "no aplica", which would turn off SRFb from strength.
NO_DATA = ("s/d", "s.d.", "n/d", "n.d.", "s/i", "sin dato", "sin datos", "sin informacion")
_BLANK = {"", "-", "--", "---", "null", "nan", *NO_DATA}
_NOT_APPLICABLE = {
    *("n/a", "na", "n.a.", "n.a", "n / a", "none", "not applicable"),
    *("no aplica", "no aplicable", "no procede", "no corresponde", "ninguno", "ninguna"),
}
_YES = {*YES, "si", "s", "verdadero", "x", "✓", "✔", *cell_word_pattern("yes").split("|")}
_NO = {*NO, "falso", *cell_word_pattern("no").split("|")}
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
_FOREIGN_CLASSES = {
    words: "|".join(filter(None, (_SPANISH_CLASSES.get(words), cell_word_pattern(words))))
    for words in (*_SPANISH_CLASSES, "favorable")
}
_COMPASS_POINTS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw".split()  # noqa: SIM905
_COMPASS_STEP_DEG = 360 / len(_COMPASS_POINTS)

_NUMBER = r"(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:e[-+]?[0-9]{1,2})?"
_UNIT = r"(?: ?(?P<unit>[a-z°%'][a-z/^23.]*))?"
# 12, ~12, ca. 12 m
_SINGLE_VALUE = re.compile(rf"(?:~|≈|ca\.?|c\.|app?rox\.?)? ?(?P<number>[-+]?{_NUMBER}){_UNIT}")
# 25-50, 25% to 50%, de 25 a 50
_RANGE = re.compile(
    rf"(?:de )?(?P<first>{_NUMBER}) ?(?P<first_unit>[°%])? ?(?:-{{1,2}}|to|al?|hasta|\.\.\.?|~|÷) ?"
    rf"(?P<second>{_NUMBER}){_UNIT}"
)
# <10, ≥ 90%
_BOUND = re.compile(rf"(?P<sign>[<>≤≥])=? ?(?P<number>{_NUMBER}) ?%?")
# G (12), but not "c. 50", which is "about 50"
_CLASS_WITH_NUMBER = re.compile(rf"(?P<code>[a-z]{{1,3}}) ?[(:=] ?(?P<number>{_NUMBER})\)?")
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|ene|abr|ago|set|dic|mai|okt|dez)[a-z]*"
# 1.5/1, 2; 4
_SEVERAL_VALUES = re.compile(rf"{_NUMBER}(?: ?[/;&+] ?{_NUMBER})+")
_DATE = re.compile(
    rf"[0-9]+(?P<mark>[-/.])[0-9]+(?P=mark)[0-9]{{2}}.*|[0-9]{{4}}-[0-9]+-[0-9].*"
    rf"|[0-9]+[-. ]+{_MONTH}.*|{_MONTH}[-. ]+[0-9]+"
)


class CellValue(NamedTuple):
    """What a cell says. `to` and `code` are for ratings, and `dip_dir` for an angle such as 70/135."""

    number: float = math.nan
    to: float = math.nan
    code: str | None = None
    dip_dir: float = math.nan


def read_cell(cell: object, quantity: Quantity, unit: str = "") -> CellValue:
    """Return `cell` as a value of `quantity`, in that quantity's own unit, or raise CellError.

    unit: what the column's header gives.
    Whether the value is possible is left to the calculation.
    """
    if cell is None:
        return CellValue()
    if isinstance(cell, StrayText):
        raise CellError(why_unreadable(cell))
    if isinstance(cell, StruckText):
        raise CellError(tr("it is struck out. Delete it, or write the value that holds"))
    if isinstance(cell, (datetime.date, datetime.time, datetime.timedelta)):
        raise _date_error()
    if isinstance(cell, (bool, np.bool_)) and not isinstance(quantity, Switch):
        raise CellError(tr("it is a yes or no, but a number is needed"))
    if isinstance(cell, (int, float, np.number, np.bool_)):
        return _read_numeric_cell(float(cell), quantity, unit)
    if len(str(cell)) > _LONGEST_VALUE_CHARS:
        raise CellError(tr("it is too long to be a value"))
    text = str(cell)
    if text == UNCALCULATED_FORMULA:
        raise CellError(tr("it is a formula that was never calculated. Open the workbook, recalculate it and save it"))
    value, _, description = text.partition(BEFORE_DESCRIPTION)
    if re.match(r"[^\W\d]{2}|[0-9]+ [^\W\d]{3}", description):
        text = value
    return _read_text_cell(normalise_text(angle_cells.spell_out_fractions(text)).lstrip("'"), quantity, unit)


def _read_numeric_cell(number: float, quantity: Quantity, unit: str) -> CellValue:
    if isinstance(quantity, Switch) and number % 1 > 0:
        raise CellError(tr("it is neither yes nor no"))
    if math.isnan(number):
        return CellValue()
    return CellValue(_to_own_unit(number, quantity, unit))


def _read_text_cell(text: str, quantity: Quantity, unit: str) -> CellValue:
    if text in _BLANK:
        return CellValue()
    if text in _NOT_APPLICABLE:
        zero_says_so = isinstance(quantity, Rating) and quantity.may_not_apply
        return CellValue(0) if zero_says_so else CellValue()
    value = _read_special_form(text, quantity, unit)
    if value is not None:
        return value
    single = _SINGLE_VALUE.fullmatch(text)
    if not single:
        raise _unreadable_error(text, quantity)
    return CellValue(_read_measure(single["number"], single["unit"], quantity, unit))


def _read_special_form(text: str, quantity: Quantity, unit: str) -> CellValue | None:
    """Return the value of a form that only some inputs take, or None where `text` is not in such a form."""
    if isinstance(quantity, Switch):
        return _read_yes_or_no(text)
    if isinstance(quantity, Rating):
        return _read_range_or_class(text, quantity, unit)
    if quantity.name in ANGLE_FIELDS:
        angle = angle_cells.read_angle_text(text, unit)
        return None if angle is None else CellValue(angle[0], dip_dir=angle[1])
    if quantity.name == "dip_dir":
        return _read_compass_point(text)
    return None


def _read_yes_or_no(text: str) -> CellValue:
    if re.fullmatch(r"[01][.,]0*", text):
        text = text[0]
    if text in _YES:
        return CellValue(1.0)
    if text in _NO:
        return CellValue(0.0)
    raise CellError(tr("it is neither yes nor no"))


def _read_compass_point(text: str) -> CellValue | None:
    # West is O in Spanish.
    point = text.replace("o", "w")
    if point not in _COMPASS_POINTS:
        return None
    return CellValue(_COMPASS_POINTS.index(point) * _COMPASS_STEP_DEG)


def _read_range_or_class(text: str, rating: Rating, unit: str) -> CellValue | None:
    ends = _RANGE.fullmatch(text)
    if ends:
        written_unit = ends["unit"] or ends["first_unit"]
        first = _read_measure(ends["first"], written_unit, rating, unit)
        second = _read_measure(ends["second"], written_unit, rating, unit)
        return CellValue(first, second)

    bound = _BOUND.fullmatch(text)
    if bound and rating.name == "rqd":
        end = _parse_number(bound["number"], rating)
        return CellValue(rating.low, end) if bound["sign"] in "<≤" else CellValue(end, rating.high)

    if re.fullmatch(r"[a-z][a-z0-9 ,:_/σ.-]*", text):
        code = _find_class_code(text, rating)
        if code:
            return CellValue(code=code)

    both = _CLASS_WITH_NUMBER.fullmatch(text)
    if both:
        code = _find_class_code(both["code"], rating)
        if code:
            return CellValue(_parse_number(both["number"], rating), code=code)
    return None


def _find_class_code(text: str, rating: Rating) -> str | None:
    """Return the code of the class that `text` names, by its code or by its description."""
    english = next((words for words, foreign in _FOREIGN_CLASSES.items() if re.fullmatch(foreign, text)), text)
    wanted = _comparable(english)
    for row in rating.rows:
        if wanted in (_comparable(row.code), _comparable(" ".join(row.words))):
            return row.code
    # The paper gives Ja's last three letters one row.
    if wanted in ("o", "p", "r") and rating.row("OPR"):
        return "OPR"
    return None


def _comparable(words: str) -> str:
    """Return only the letters and digits of `words`, in British spelling."""
    return re.sub("[^a-z0-9]", "", normalise_text(words).replace("favor", "favour"))


def _read_measure(digits: str, written_unit: str | None, quantity: Quantity, column_unit: str) -> float:
    """Return a number in the quantity's own unit. A unit written in the cell goes before the column's."""
    unit = units.parse_unit(written_unit) if written_unit else column_unit
    if unit is None:
        raise _unreadable_error(f"{digits}{written_unit}", quantity)
    number = _parse_number(digits, quantity, unit)
    # A cell that was formatted as a percentage by mistake would make 65° a gradient of 33°.
    if quantity.name == "angle" and unit == "%" and column_unit != "%" and number <= 90:
        raise CellError(tr("it may be degrees or a gradient: write degrees, or put (%) in the header"))
    return _to_own_unit(number, quantity, unit)


def _parse_number(digits: str, quantity: Quantity, unit: str = "") -> float:
    """Return the number that `digits` spell. 1,250 is refused where 1250 is a possible value too."""
    value = float(digits.replace(",", "."))
    factor = units.conversion_factor(quantity.name, unit) or 1
    thousands_marks = ",." if factor < _SMALL_UNIT_FACTOR else ","
    may_be_thousands = re.fullmatch(rf"[1-9][0-9]{{0,2}}[{thousands_marks}][0-9]{{3}}", digits)
    if may_be_thousands and quantity.accepts(np.array(value * 1000 * factor)):
        template = tr("it may mean {small} or {large}: write one of those")
        raise CellError(template.format(small=format_number(value), large=format_number(value * 1000)))
    return value


def _to_own_unit(value: float, quantity: Quantity, unit: str) -> float:
    if quantity.name == "angle":
        angle = angle_cells.number_as_angle(value, unit)
        if angle is not None:
            return angle
    factor = units.conversion_factor(quantity.name, unit)
    if factor is None:
        raise CellError(tr("{label} is not given in “{unit}”").format(label=tr(quantity.label), unit=unit))
    return value * factor


def _date_error() -> CellError:
    return CellError(
        tr("it is a date or time; a spreadsheet makes one of 2-3 or 1:2. Format the column as text and retype it")
    )


def _unreadable_error(text: str, quantity: Quantity) -> CellError:
    if _DATE.fullmatch(text):
        return _date_error()
    if _SEVERAL_VALUES.fullmatch(text):
        return CellError(
            tr("it holds several values. For joint sets, write as many under Jr as under Ja; a range is 1-2")
        )
    if isinstance(quantity, Rating):
        return CellError(tr("it is not a number, a range or one class of {label}").format(label=tr(quantity.label)))
    if _RANGE.fullmatch(text):
        return CellError(tr("it is a range, but one value is needed"))
    return CellError(tr("it is not a number"))
