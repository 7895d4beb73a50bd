"""One chainage, interval or side as people write it: 12+350, km 17+900–18+200, Ch 1250, 123+45, LHS."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..base.cell_values import as_text, normalise_text
from ..base.words import tr
from .cells import NO_DATA

BOTH = "both"
# The words for a chainage, in a header or before a number
SPANISH_CHAINAGE_WORDS = "progress?ivas?|prog|abscisas?|cadenamiento"
CHAINAGE_WORDS = rf"chainages?|chain|chge?|ch|stations?|stationing|sta|stn|km|kp|p\.?k|{SPANISH_CHAINAGE_WORDS}"
KILOMETRE_WORDS = ("km", "kp", "pk", "p.k", "k")

_SIDES = {
    "L": "l|lh|lhs|lt|left(?:hand)?(?:side)?|[lm]?i|(?:lado|margen)?iz(?:q(?:uierd[ao])?|q?d[ao])"
    "|(?:lado)?esq(?:uerd[ao])?|le|sol|kiri|sinistr[ao]|sx|gauche",
    "R": "r|rh|rhs|rt|right(?:hand)?(?:side)?|[lm]?d|(?:lado|margen)?(?:der(?:ech[ao])?|dch[ao])"
    "|(?:lado)?direit[ao]|sag|kanan|destr[ao]|dx|droite?",
    BOTH: "b|both(?:sides)?|(?:l|lhs|left)(?:and)?(?:r|rhs|right)|rl|amb[oa]s(?:lados|margenes)?",
}
_DIGITS = "[0-9][0-9.,]*(?: [0-9]{3}(?:[.,][0-9]+)?)?"
# Its groups are those of _WrittenChainage.
_CHAINAGE = rf"(?:({CHAINAGE_WORDS}|k)[.:]? ?)*(-?) ?({_DIGITS})(?: ?\+ ?([0-9]+)([.,][0-9]+)?)? ?(km|m|ft|')?"
_INTERVAL = re.compile(rf"{_CHAINAGE}(?: ?(?:--?|to|a|al|~|/|\.\.) ?{_CHAINAGE})?")
_BLANK = ("", "-", "n/a", "no aplica", *NO_DATA)
# 12+050 is in metres, and 123+45 in feet.
_UNIT_BY_DIGITS_AFTER_PLUS = {3: "m", 2: "ft"}
_LONGEST_INTERVAL_CHARS = 100
_LONGEST_SIDE_CHARS = 40


class ChainageCellError(ValueError):
    """A chainage or side that can't be read. The message is the cause, as part of a sentence."""


class ChainageCell(NamedTuple):
    """What a cell says: the start, the end if there is one, and "m" or "ft" if the cell or its header shows that."""

    start: float | None = None
    end: float | None = None
    unit: str | None = None


class _WrittenChainage(NamedTuple):
    """The pieces of "km -17+900.5 m". One that is not there is empty."""

    prefix: str
    minus: str
    digits: str
    after_plus: str
    decimals: str  # of what is after the plus
    unit: str


_NO_CHAINAGE = ChainageCell()


def parse_side(cell: object) -> str | None:
    """Return "L", "R" or BOTH, or None for an empty cell."""
    text = normalise_text((as_text(cell) or "")[:_LONGEST_SIDE_CHARS])
    letters = re.sub("[^a-z0-9]", "", text)
    if not letters:
        return None
    for side, pattern in _SIDES.items():
        if re.fullmatch(pattern, letters):
            return side
    raise ChainageCellError(tr("a side is left, right or both, looking towards the higher chainage"))


def parse_chainages(cell: object, header_unit: str = "", doubtful_marks: str = ",") -> ChainageCell:
    """Return the one or two chainages in a cell. Kilometres become metres.

    header_unit: "m", "km" or "ft" where the column's header says so.
    doubtful_marks: those that may stand for decimals or for thousands, so that 1,250 is refused.
    """
    text = normalise_text((as_text(cell) or "")[:_LONGEST_INTERVAL_CHARS])
    if text in _BLANK:
        return _NO_CHAINAGE
    found = _INTERVAL.fullmatch(text)
    if found is None:
        raise _not_a_chainage_error()
    pieces = found.groups("")
    half = len(pieces) // 2
    first = _WrittenChainage._make(pieces[:half])
    second = _WrittenChainage._make(pieces[half:])

    shared_unit = _unit_in_cell(first, second) or header_unit
    # The point of a cell that is stored as a number is beyond doubt.
    start, start_unit = _read_chainage(first, shared_unit, doubtful_marks if isinstance(cell, str) else "")
    if not second.digits:
        return ChainageCell(start, None, start_unit)
    end, end_unit = _read_chainage(second, shared_unit, doubtful_marks)
    if end_unit != start_unit or bool(first.after_plus) != bool(second.after_plus):
        raise ChainageCellError(tr("write both chainages in full, and in the same way"))
    return ChainageCell(start, end, start_unit)


def _unit_in_cell(first: _WrittenChainage, second: _WrittenChainage) -> str:
    """Return the unit that a cell names, or "". In "km 17.9–18.2" and "100–250 ft", one unit serves both ends."""
    unit_by_prefix = "km" if first.prefix in KILOMETRE_WORDS else ""
    return second.unit or first.unit or unit_by_prefix


def _read_chainage(written: _WrittenChainage, shared_unit: str, doubtful_marks: str) -> tuple[float, str | None]:
    """Return one chainage, and "m" or "ft" where its unit is known."""
    unit = written.unit or shared_unit
    if unit == "'":
        unit = "ft"
    sign = -1 if written.minus else 1
    if written.after_plus:
        distance, unit = _read_plus_notation(written, unit)
        return sign * distance, unit
    chainage = sign * _read_plain_number(written.digits, "" if unit == "km" else doubtful_marks)
    if unit == "km":
        # Rounding drops the error of binary numbers.
        return round(chainage * 1000, 6), "m"
    return chainage, unit or None


def _read_plus_notation(written: _WrittenChainage, stated_unit: str) -> tuple[float, str]:
    """Return the distance of 12+350 or 123+45, and the unit that its form shows."""
    unit = _UNIT_BY_DIGITS_AFTER_PLUS.get(len(written.after_plus))
    units_agree = stated_unit in ("", unit) or (stated_unit == "km" and unit == "m")
    if unit is None or not units_agree or not written.digits.isdecimal():
        raise ChainageCellError(tr("after the plus, metres have three digits (12+050) and feet have two (123+45)"))
    return float(written.digits + written.after_plus + written.decimals.replace(",", ".")), unit


def _read_plain_number(digits: str, doubtful_marks: str) -> float:
    """Return a number whose thousands may be grouped by spaces, commas or points."""
    digits = digits.replace(" ", "")
    if re.fullmatch(r"[0-9]{1,3}(,[0-9]{3})+\.[0-9]*|[0-9]{1,3}(,[0-9]{3}){2,}", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[0-9]{1,3}(\.[0-9]{3})+,[0-9]*", digits):
        digits = digits.replace(".", "")
    elif re.fullmatch("[1-9][0-9]{0,2}[.,][0-9]{3}", digits) and digits[-4] in doubtful_marks:
        raise ChainageCellError(tr("its “{mark}” may mark decimals or thousands").format(mark=digits[-4]))
    if not re.fullmatch("[0-9]{1,9}(?:[.,][0-9]*)?", digits):
        raise _not_a_chainage_error()
    return float(digits.replace(",", "."))


def _not_a_chainage_error() -> ChainageCellError:
    return ChainageCellError(tr("it is not a chainage such as 12+350, Ch 1250 or 17+900–18+200"))
