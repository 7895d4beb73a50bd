"""Dates as people write them: 15.03.2026, 3/15/26, 5th March 2026, 20260315, with or without a time of day."""

from __future__ import annotations

import datetime
import re
from collections.abc import Sequence
from typing import Any

from ..base.cell_values import as_text, normalise_text
from .languages import LANGUAGES
from .number_formats import EPOCH
from .units import DATE_ORDERS, DAY_FIRST

_MONTH_NAMES = (
    "jan feb mar apr may jun jul aug sep oct nov dec",
    "ene feb mar abr may jun jul ago set oct nov dic",
    *(language.months for language in LANGUAGES.values()),
)
_MONTHS = {name: number for names in _MONTH_NAMES for number, name in enumerate(names.split(), 1)}
_EARLIEST_YEAR = 1901
# A year of two digits is in this century up to here, as in spreadsheets.
_LAST_SHORT_YEAR = 68
# A spreadsheet's count of days, from 1982 to 2064. Other numbers are no dates.
_SERIAL_DAYS = range(30_000, 60_000)
_LONGEST_DATE_CHARS = 60
_TIME_OF_DAY = re.compile(r"[ t,]+[0-9]{1,2}:[0-9]{2}.*")
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+")
_BETWEEN_PARTS = re.compile(
    r"(?:(?<=[0-9])(?:st|nd|rd|th|er|°))?(?: (?:del?|of) |[-/., ]+)|(?<=[0-9])(?=[a-z]{3})|(?<=[a-z])(?=[0-9])"
)


def read_dates(cells: Sequence[Any], order: str = "") -> tuple[list[datetime.date | None], bool]:
    """Return each cell's date or None, and whether some are None only because day and month may be either way round.

    order: one of DATE_ORDERS. Without it, a cell such as 15/03/2026 settles it for the whole column.
    """
    distinct = set(cells) - {None}
    by_order = {each: {cell: as_date(cell, each) for cell in distinct} for each in DATE_ORDERS}
    readable = {each: {cell for cell, date in dates.items() if date} for each, dates in by_order.items()}
    all_readable = set().union(*readable.values())
    fitting = [order] if order else [each for each in DATE_ORDERS if readable[each] == all_readable]
    # Nobody who puts the month first writes 03.04.2026.
    if len(fitting) > 1 and not any(re.search("[0-9][-/][0-9]", cell) for cell in distinct if isinstance(cell, str)):
        fitting = [DAY_FIRST]

    dates = {}
    for cell in all_readable:
        possible = {by_order[each][cell] for each in fitting or DATE_ORDERS} - {None}
        if len(possible) == 1:
            dates[cell] = possible.pop()
    return list(map(dates.get, cells)), not order and len(dates) < len(all_readable)


def as_date(cell: object, order: str = "") -> datetime.date | None:
    """Return a cell's date. Without an `order`, only where it is one beyond doubt: 03/04/2026 and 15/3/24 are not."""
    if isinstance(cell, datetime.datetime):
        return cell.date()
    if isinstance(cell, datetime.date):
        return cell
    text = normalise_text((as_text(cell) or "")[:_LONGEST_DATE_CHARS])
    if re.fullmatch(r"[0-9]{5}(?:\.[0-9]+)?", text) and int(text[:5]) in _SERIAL_DAYS:
        return EPOCH.date() + datetime.timedelta(int(text[:5]))
    dates = {_date_if_real(*reading) for reading in _possible_readings(text, order)} - {None}
    return dates.pop() if len(dates) == 1 else None


def _possible_readings(text: str, order: str) -> list[tuple[int, int, int]]:
    """Return each year, month and day that `text` may mean."""
    text = _WEEKDAY.sub("", _TIME_OF_DAY.sub("", text)).rstrip(".")
    if re.fullmatch("[0-9]{8}", text):
        return [(int(text[:4]), int(text[4:6]), int(text[6:]))]
    parts = _BETWEEN_PARTS.split(text)
    months = [month for part in parts if (month := _MONTHS.get(part[:4]) or _MONTHS.get(part[:3]))]
    numbers = [int(part) for part in parts if part.isdecimal()]
    if len(parts) != 3 or len(months) > 1 or len(months) + len(numbers) != 3:
        return []
    if numbers[0] >= _EARLIEST_YEAR:
        return [(numbers[0], months[0] if months else numbers[1], numbers[-1])]
    year = numbers[-1]
    if len(parts[-1]) == 2 and (order or months):
        year += 2000 if year <= _LAST_SHORT_YEAR else 1900
    if months:
        return [(year, months[0], numbers[0])]
    readings = dict(zip(DATE_ORDERS, ((year, numbers[1], numbers[0]), (year, numbers[0], numbers[1]))))
    return [readings[order]] if order else list(readings.values())


def _date_if_real(year: int, month: int, day: int) -> datetime.date | None:
    try:
        return datetime.date(year, month, day) if year >= _EARLIEST_YEAR else None
    except (ValueError, OverflowError):
        return None
