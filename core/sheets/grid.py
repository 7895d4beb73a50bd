"""A sheet as rows of cells, and how large one may be."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from ..base.errors import QslopeError
from ..base.words import tr, tr_noop

MOST_ROWS = 1_048_576  # what Excel holds
MOST_COLUMNS = 16_384  # likewise
MOST_CELLS = 50_000_000
LONGEST_CELL = 1_000_000  # characters: room for a detailed outline as WKT
LARGEST_TEXT = 500_000_000  # bytes
LARGEST_UNPACKED = 1_000_000_000  # bytes

_BEYOND = {
    MOST_ROWS: tr_noop("{place} has more than {limit} rows. Split it."),
    MOST_COLUMNS: tr_noop("{place} has more than {limit} columns. Split it."),
    MOST_CELLS: tr_noop("{place} has more than {limit} cells. Split it."),
    LONGEST_CELL: tr_noop("{place} has a cell of more than {limit} characters. Shorten it."),
    LARGEST_TEXT: tr_noop("{place} is larger than {limit} bytes. Split it."),
    LARGEST_UNPACKED: tr_noop("{place} unpacks to more than {limit} bytes. Split it, or save it as CSV."),
}

# Text, a number, a truth value, a date or time, or None for empty
Row = list[Any]


@dataclass
class Sheet:
    """`rows[0]` is the row that a spreadsheet numbers 1. Rows may be of any length."""

    name: str = ""
    rows: list[Row] = field(default_factory=list)
    hidden: bool = False
    separator: str = ""  # of a text file


def refuse_beyond_limit(limit: int, amount: int, place: str) -> None:
    if amount > limit:
        raise QslopeError(tr(_BEYOND[limit]).format(place=place, limit=f"{limit:,}"))


def column_letters(index: int) -> str:
    """A spreadsheet's name for a column: A for 0, AA for 26."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)
