"""The cells that only describe a face: its id, notes, date and observed outcome."""

from __future__ import annotations

import datetime
import re

from ..base.cell_values import as_text
from ..sheets import units

_ENGLISH_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTHS = dict(zip(_ENGLISH_MONTHS, range(1, 13)), ene=1, abr=4, ago=8, set=9, dic=12)
_OUTCOMES = {
    "stable": "stable|standing|estable",
    "quasi": "quasi|(?:quasi|semi|marginally)[- ]?stable|(?:cuasi|casi|semi|marginalmente)[- ]?estable",
    "failed": "failed|failure|collapsed|unstable|fall(?:ad[oa]|id[oa]|a|o)|colaps(?:ad[oa]|o)|rotura|inestable",
}


def record_text(field: str, cell: object) -> str | None:
    """The text for a field of the record. An outcome in other words becomes its code."""
    text = as_text(cell)
    if field != "observed" or text is None:
        return text
    words = units.normalise_text(text)
    return next((code for code, pattern in _OUTCOMES.items() if re.fullmatch(pattern, words)), text)


def as_date(cell: object) -> datetime.date | None:
    """A date, where the cell is one beyond doubt: 03/04/2026 is not."""
    if isinstance(cell, datetime.datetime):
        return None
    if isinstance(cell, datetime.date):
        return cell
    parts = re.split(" del? |[-/., ]+", str(cell).strip().lower()[:40])
    named = [_MONTHS[part[:3]] for part in parts if part[:3] in _MONTHS]
    numbers = [int(part) for part in parts if part.isdecimal()]
    if len(parts) != 3 or len(named) > 1 or len(named) + len(numbers) != 3:
        return None
    if named:
        readings = [(max(numbers), named[0], min(numbers))]
    else:
        first, second, third = numbers
        readings = [(first, second, third), (third, second, first), (third, first, second)]
    dates = {date for year, month, day in readings if year > 1900 and (date := _date(year, month, day))}
    return dates.pop() if len(dates) == 1 else None


def _date(year: int, month: int, day: int) -> datetime.date | None:
    try:
        return datetime.date(year, month, day)
    except (ValueError, OverflowError):
        return None
