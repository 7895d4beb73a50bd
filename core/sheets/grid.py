"""A sheet as rows of cells, and how large one may be."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from ..errors import QslopeError
from ..words import later, tr

MOST_ROWS = 1_048_576  # what Excel holds
MOST_COLUMNS = 16_384  # likewise
MOST_CELLS = 50_000_000
LONGEST_CELL = 1_000_000  # characters: room for a detailed outline as WKT
LARGEST_TEXT = 500_000_000  # bytes
LARGEST_UNPACKED = 1_000_000_000  # bytes

_BEYOND = {
    MOST_ROWS: later("{place} has more than {limit} rows. Split it."),
    MOST_COLUMNS: later("{place} has more than {limit} columns. Split it."),
    MOST_CELLS: later("{place} has more than {limit} cells. Split it."),
    LONGEST_CELL: later("{place} has a cell of more than {limit} characters. Shorten it."),
    LARGEST_TEXT: later("{place} is larger than {limit} bytes. Split it."),
    LARGEST_UNPACKED: later("{place} unpacks to more than {limit} bytes. Split it, or save it as CSV."),
}

# Text, a number, a truth value, a date or time, or None for empty
Row = list[Any]
# Called now and then with the share done, from 0 to 1. It may raise Cancelled.
Progress = Callable[[float], None]


@dataclass
class Sheet:
    """`rows[0]` is the row that a spreadsheet numbers 1. Rows may be of any length."""

    name: str = ""
    rows: list[Row] = field(default_factory=list)
    hidden: bool = False
    separator: str = ""  # of a text file


def within(limit: int, amount: int, place: str) -> None:
    if amount > limit:
        raise QslopeError(tr(_BEYOND[limit]).format(place=place, limit=f"{limit:,}"))


def column_letters(index: int) -> str:
    """A spreadsheet's name for a column: A for 0, AA for 26."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)
