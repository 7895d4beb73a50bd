"""The face's angle as people write it, other than in plain degrees: 0.5H:1V, ¼:1, 60°30', 70/135, 173%."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable

from ..base.cell_values import normalise_text
from ..base.words import tr
from . import units
from .cell_errors import CellError

# Below this, a bare number in a column such as "Batter" may be a ratio or radians.
_MIN_BARE_ANGLE_DEG = 10
_LONGEST_ANGLE_CHARS = 200
_MINUTES_PER_DAY = 1440
# No batter is written with a second number greater than this.
_MAX_SIDE_OF_A_BATTER = 20

_NUMBER = r"(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:e[-+]?[0-9]{1,2})?"
# 0.5H:1V, 1 in 2, 0.5:1 (H:V)
_BATTER = re.compile(
    rf"(?P<first>{_NUMBER})? ?\(?(?P<first_side>[hv])?\)? ?(?:[:/]|to|in) ?"
    rf"(?P<second>{_NUMBER})? ?\(?(?P<second_side>[hv])?\)?(?: ?\(?(?P<order>[hv] ?: ?[hv])\)?)?"
)
# 1/4 or 1 1/2, as one side of a ratio that has a colon
_FRACTION = re.compile(r"(?:(?P<whole>[0-9]{1,2})[ -])?(?P<above>[0-9]{1,2})/(?P<below>[1-9][0-9]?)")
_FRACTION_SIGN = re.compile("([0-9]{0,3}) ?([¼½¾⅐-⅞])")
_SEXAGESIMAL = re.compile(
    r"(?P<degrees>[0-9]{1,2}) ?° ?(?P<minutes>[0-5]?[0-9](?:[.,][0-9]+)?) ?['′’]"
    r"(?: ?(?P<seconds>[0-5]?[0-9](?:[.,][0-9]+)?) ?(?:\"|”|['′’]{2}))?"
)
_ATTITUDE = re.compile(r"(?P<first>[0-9]{1,3}(?:[.,][0-9]+)?) ?°? ?/ ?(?P<second>[0-9]{1,3}(?:[.,][0-9]+)?) ?°?")


def spell_out_fractions(text: str) -> str:
    """Return `text` with each sign such as ¼ or 1½ as a decimal number."""
    return _FRACTION_SIGN.sub(lambda found: f"{int(found[1] or 0) + unicodedata.numeric(found[2]):.6g}", text)


def is_batter(cell: object) -> bool:
    """Return whether a cell is a ratio such as 1H:3V or 1:2. Not 1/2, which may be a name."""
    text = normalise_text(spell_out_fractions(str(cell)[:_LONGEST_ANGLE_CHARS]))
    return bool(_BATTER.fullmatch(text) and re.search("[:hv]", text))


def read_angle_text(text: str, column_unit: str) -> tuple[float, float] | None:
    """Return the angle and any dip direction in degrees, or None where normalised `text` is in none of these forms."""
    if text == "vertical":
        return 90.0, math.nan
    if parts := _SEXAGESIMAL.fullmatch(text):
        minutes = _to_float(parts["minutes"]) + _to_float(parts["seconds"] or "0") / 60
        return int(parts["degrees"]) + minutes / 60, math.nan
    attitude = _ATTITUDE.fullmatch(text)
    if attitude and (column_unit in units.ATTITUDES or _is_no_ratio(attitude, column_unit)):
        return _read_attitude(attitude, column_unit)
    angle = _read_batter(text, column_unit)
    return None if angle is None else (angle, math.nan)


def find_attitude_order(cells: Iterable[object]) -> str:
    """Return which of units.ATTITUDES the cells of a column show, or "" where they show neither or both."""
    orders = set()
    for cell in cells:
        if isinstance(cell, str) and (attitude := _ATTITUDE.fullmatch(cell)) and _is_no_ratio(attitude, ""):
            orders.add(_order_shown(attitude))
    orders.discard("")
    return orders.pop() if len(orders) == 1 else ""


def number_as_angle(value: float, unit: str) -> float | None:
    """Return a bare number as degrees, given its column's notation. None where the unit is an ordinary one."""
    if unit == "%":
        return math.degrees(math.atan(value / 100))
    if unit in units.ATTITUDES:
        return value
    if unit not in (*units.BATTERS, units.UNSTATED):
        return None
    if _is_time_of_day(value):
        raise CellError(
            tr("it looks like a ratio such as 4:1 that became a time. Format the column as text and retype it")
        )
    is_small = 0 < value < _MIN_BARE_ANGLE_DEG
    if (unit == units.UNSTATED and is_small) or (unit in units.BATTERS and value >= _MIN_BARE_ANGLE_DEG):
        raise CellError(tr("it may be degrees or a ratio: write it like 65° or 0.5H:1V"))
    return value if unit == units.UNSTATED else _batter_angle(value, 1, unit)


def _is_time_of_day(value: float) -> bool:
    """Return whether a number is a time such as 4:01 as a share of the day, and has too many decimals to be typed."""
    if not 0 < value < 1 or round(value, 4) == value:
        return False
    minutes = value * _MINUTES_PER_DAY
    return abs(minutes - round(minutes)) < 0.01 and 0 < round(minutes) % 60 <= _MAX_SIDE_OF_A_BATTER


def _to_float(digits: str) -> float:
    return float(digits.replace(",", "."))


def _is_no_ratio(attitude: re.Match[str], column_unit: str) -> bool:
    """Return whether two numbers about a stroke are too large for a batter, or written as a direction is."""
    if column_unit in units.BATTERS:
        return False
    numbers = (attitude["first"], attitude["second"])
    return all(_to_float(number) >= _MIN_BARE_ANGLE_DEG or re.match("[0-9]{3}", number) for number in numbers)


def _order_shown(attitude: re.Match[str]) -> str:
    first_is_direction, second_is_direction = (
        _to_float(number) > 90 or bool(re.match("[0-9]{3}", number)) for number in attitude.groups()
    )
    if first_is_direction == second_is_direction:
        return ""
    return units.DIRECTION_FIRST if first_is_direction else units.DIP_FIRST


def _read_attitude(attitude: re.Match[str], column_unit: str) -> tuple[float, float]:
    order = column_unit if column_unit in units.ATTITUDES else _order_shown(attitude)
    if not order:
        raise CellError(tr("it does not say which is the dip: write the direction with three digits, like 70/045"))
    first, second = map(_to_float, attitude.groups())
    return (first, second) if order == units.DIP_FIRST else (second, first)


def _read_batter(text: str, column_unit: str) -> float | None:
    """Return the angle of a batter in degrees, or None where `text` is no batter."""
    if ":" in text:
        text = _FRACTION.sub(
            lambda part: f"{int(part['whole'] or 0) + int(part['above']) / int(part['below']):.6f}", text
        )
    ratio = _BATTER.fullmatch(text)
    if not ratio:
        return None
    has_first = ratio["first"] or ratio["first_side"]
    has_second = ratio["second"] or ratio["second_side"]
    if not has_first or not has_second:
        return None
    # "2H:V" is 2H:1V.
    first = _to_float(ratio["first"] or "1")
    second = _to_float(ratio["second"] or "1")
    return _batter_angle(first, second, _batter_order(ratio, column_unit))


def _batter_order(ratio: re.Match[str], column_unit: str) -> str:
    """Return "h:v" or "v:h": what the cell says, or else its column. A cell that says both is refused."""
    stated = set()
    if ratio["first_side"] == "h" or ratio["second_side"] == "v":
        stated.add("h:v")
    if ratio["first_side"] == "v" or ratio["second_side"] == "h":
        stated.add("v:h")
    if ratio["order"]:
        stated.add(ratio["order"].replace(" ", ""))
    order = stated.pop() if stated else column_unit
    is_contradicted = bool(stated)
    if is_contradicted or order not in units.BATTERS:
        raise CellError(tr("it does not say which side is horizontal: write it like 1H:2V, or in degrees"))
    return order


def _batter_angle(first: float, second: float, order: str) -> float:
    """Return the angle of the ratio first:second from the horizontal, in degrees."""
    run, rise = (first, second) if order == "h:v" else (second, first)
    return math.degrees(math.atan2(rise, run))
