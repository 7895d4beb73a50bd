"""What a workbook's number format makes of a stored number: a percentage, a date, a padded code, a unit or a ratio."""

from __future__ import annotations

import datetime
import functools
import re
from collections.abc import Callable

from . import units
from .marked_cells import NumberWithUnit

# The formats that a workbook names by number alone: percentages, and dates or times
BUILT_IN_FORMATS = {
    **dict.fromkeys((9, 10), "0%"),
    **dict.fromkeys((*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)), "d"),
}
# What a format holds that says nothing of the value: quoted and escaped text, padding, colours and locales
_DECORATION = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^]]*\]|general|standard')
# The pieces of a format: text that is shown, the number, and what shows nothing
_PIECE = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^]-]*)[^]]*\]|(?P<number>[0#?][0#?.,]*|general|standard)'
    r"|[_*].|\[[^]]*\]|(?P<end>;)|(?P<bare>.)"
)
# The other half of a ratio: 1: or 1V: before the number, :1 or H:1V after it
_RATIO_BEFORE = re.compile(r"1 ?[hv]? ?(?:[:/]|in)")
_RATIO_AFTER = re.compile(r"[hv]? ?[:/] ?1 ?[hv]?")
# Dates are stored as days from one of these.
EPOCH = datetime.datetime(1899, 12, 30)
_MAC_EPOCH = datetime.datetime(1904, 1, 1)
# Python's dates end with the year 9999, a little after this.
_MAX_DAYS = 2_900_000
_SECONDS_PER_DAY = 86400

# Turns a stored number into what the user sees
NumberReader = Callable[[float], object]


def number_reader(format_code: str, *, is_from_mac: bool) -> NumberReader:
    """Return the function that says what a number means under a format."""
    bare_format = _DECORATION.sub("", format_code.lower())
    if "%" in bare_format:
        return format_percent
    if shows_unit(format_code):
        return functools.partial(NumberWithUnit.between, *_texts_around_number(format_code))
    if re.search("[dmyhs]", bare_format):
        return functools.partial(_date_or_time, _MAC_EPOCH if is_from_mac else EPOCH)
    if re.fullmatch("00+", bare_format):
        return functools.partial(_pad_with_zeros, len(bare_format))
    return float


def shows_unit(format_code: str) -> bool:
    """Return whether a format shows its number with a unit, or as one side of a ratio."""
    return is_unit_or_ratio(*_texts_around_number(format_code))


@functools.lru_cache(maxsize=1000)
def is_unit_or_ratio(before: str, after: str) -> bool:
    """Return whether the texts on either side of a number give it a unit or make it a ratio."""
    before = before.strip().lower()
    after = after.strip().lower()
    if before:
        return bool(_RATIO_BEFORE.fullmatch(before)) and after in ("", "h", "v")
    return bool(_RATIO_AFTER.fullmatch(after) or units.parse_unit(after))


def format_percent(share: float) -> str:
    """Return a share that the sheet shows as a percentage, as it shows it: 0.8 is "80%"."""
    return f"{share * 100:.12g}%"


def _texts_around_number(format_code: str) -> tuple[str, str]:
    """Return what a format shows before and after a positive number. Both are empty unless it shows one number."""
    texts = [""]
    for piece in _PIECE.finditer(format_code.lower()):
        if piece["end"]:
            break
        if piece["number"]:
            texts.append("")
        elif piece.lastgroup:
            texts[-1] += piece[piece.lastgroup]
    return (texts[0], texts[1]) if len(texts) == 2 else ("", "")


def _pad_with_zeros(width: int, number: float) -> float | str:
    return f"{number:0{width}.0f}" if number.is_integer() else number


def _date_or_time(epoch: datetime.datetime, days: float) -> object:
    if not 0 <= days < _MAX_DAYS:
        return "#####"
    moment = epoch + datetime.timedelta(seconds=round(days * _SECONDS_PER_DAY))
    if days < 1:
        return moment.time()
    return moment.date() if days.is_integer() else moment
