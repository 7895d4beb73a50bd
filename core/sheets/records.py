"""The cells that only describe a face: its id, notes, date and observed outcome."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterable, Sequence
from typing import Any

from ..base.cell_values import as_text
from ..fields.observed import outcome_code
from .outcomes import OBSERVED, merge_outcomes

_ENGLISH_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
# The Spanish months that start with other letters than the English ones
_SPANISH_MONTHS = {"ene": 1, "abr": 4, "ago": 8, "set": 9, "dic": 12}
_MONTHS = {**dict(zip(_ENGLISH_MONTHS, range(1, 13))), **_SPANISH_MONTHS}
# A year must be written in full, so that it can't be taken for a day or a month.
_EARLIEST_YEAR = 1901
_LONGEST_DATE_CHARS = 40


def record_text(field: str, cell: object) -> str | None:
    """Return a cell as the text of a descriptive field. An outcome in other words becomes its code."""
    return outcome_code(cell) if field == OBSERVED else as_text(cell)


def merge_record(field: str, stored: Iterable[Any], header: str, cells: Sequence[Any]) -> list[Any]:
    """Return a field's `stored` texts with their gaps filled from a column. An outcome gives way to a worse one."""
    if field == OBSERVED:
        return merge_outcomes(list(stored), {header: cells})
    return [old or as_text(new) for old, new in zip(stored, cells)]


def as_date(cell: object) -> datetime.date | None:
    """Return a cell's date, where it is one beyond doubt: 03/04/2026 is not."""
    if isinstance(cell, datetime.datetime):
        return None
    if isinstance(cell, datetime.date):
        return cell
    dates = set()
    for year, month, day in _possible_readings(str(cell)):
        date = _date_if_real(year, month, day)
        if date and year >= _EARLIEST_YEAR:
            dates.add(date)
    return dates.pop() if len(dates) == 1 else None


def _possible_readings(text: str) -> list[tuple[int, int, int]]:
    """Return each year, month and day that `text` may mean."""
    parts = re.split(" del? |[-/., ]+", text.strip().lower()[:_LONGEST_DATE_CHARS])
    named_months = [_MONTHS[part[:3]] for part in parts if part[:3] in _MONTHS]
    numbers = [int(part) for part in parts if part.isdecimal()]
    if len(parts) != 3 or len(named_months) > 1 or len(named_months) + len(numbers) != 3:
        return []
    if named_months:
        return [(max(numbers), named_months[0], min(numbers))]
    first, second, third = numbers
    return [(first, second, third), (third, second, first), (third, first, second)]


def _date_if_real(year: int, month: int, day: int) -> datetime.date | None:
    try:
        return datetime.date(year, month, day)
    except (ValueError, OverflowError):
        return None
