"""A sheet as rows of cells, and how large one may be."""

from __future__ import annotations

from collections.abc import Callable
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

_MESSAGE_OF_LIMIT = {
    MOST_ROWS: tr_noop("{place} has more than {limit} rows. Split it."),
    MOST_COLUMNS: tr_noop("{place} has more than {limit} columns. Split it."),
    MOST_CELLS: tr_noop("{place} has more than {limit} cells. Split it."),
    LONGEST_CELL: tr_noop("{place} has a cell of more than {limit} characters. Shorten it."),
    LARGEST_TEXT: tr_noop("{place} is larger than {limit} bytes. Split it."),
    LARGEST_UNPACKED: tr_noop("{place} unpacks to more than {limit} bytes. Split it, or save it as CSV."),
}

# Text, a number, a truth value, a date or time, or None for empty
Row = list[Any]
# Hears of each cell that can't be read: its record counted from 0, its header, and the cause
ReportBadCell = Callable[[int, str, str], None]

# How much of a user's text a message quotes
QUOTED_CHARS = 80


@dataclass
class Sheet:
    """The cells of one sheet. `rows[0]` is the row that a spreadsheet numbers 1. Rows may be of any length."""

    name: str = ""
    rows: list[Row] = field(default_factory=list)
    hidden: bool = False
    separator: str = ""  # of a text file
    # Counted from 0. The rows that a filter hides are not among them: a filter is only a view.
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    # Whether any cell may be one of those in `marked_cells.py`
    has_marked_cells: bool = False


def refuse_beyond_limit(limit: int, amount: int, place: str) -> None:
    """Raise an error that names `place` if `amount` is above `limit`, which is one of the limits above."""
    if amount > limit:
        raise QslopeError(tr(_MESSAGE_OF_LIMIT[limit]).format(place=place, limit=f"{limit:,}"))


def column_letters(index: int) -> str:
    """Return a spreadsheet's name for a column: A for 0, AA for 26."""
    last_letter = chr(ord("A") + index % 26)
    if index < 26:
        return last_letter
    return column_letters(index // 26 - 1) + last_letter


def filled_cells(row: Row) -> Row:
    """Return the cells of a row that are not empty."""
    return [cell for cell in row if cell is not None]
