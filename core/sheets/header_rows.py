"""Finding the row of headers below any titles, and joining headers that take two rows."""

from __future__ import annotations

import itertools
import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ..base.cell_values import as_text
from .grid import Row, filled_cells

# What an importer takes a header to mean, or None
Meaning = Callable[[str], "str | None"]
# The meaning of a header that is known to describe something else than the record, such as “Joint inclination”
FOREIGN = "foreign"

MOST_FIELDS = 1000  # a GeoPackage holds 2,000
# How far the headers are looked for: down the filled rows, and across the columns for a turned table
_SEARCHED_ROWS = 100
_SEARCHED_COLUMNS = 5
# An earlier row goes before the best one if it names this many things, and this share of what the best names.
_MIN_SCORE_OF_EARLIER_ROW = 5
_MIN_SHARE_OF_BEST_SCORE = 0.6
# The row below the headers is a second row of them if it names this many things by itself.
_MIN_SCORE_OF_SECOND_ROW = 2
_STARTS_WITH_NUMBER = re.compile(r"(?i)(?!0[-_ ]?fa[ckt])[-+~<>≈]? ?[.,]?[0-9]")
# What may stand under a rating, to say which set each of its columns is of
_SET_NUMBERS = ("1", "2", "3", "4")


class HeaderRow(NamedTuple):
    """Where the headers start, counted from 0, and how many different things the best row names."""

    row: int
    score: int


class TableHead(NamedTuple):
    """A table's headers, any headings that stand above them, and the index of the row after them."""

    headers: list[str]
    headings: list[str]
    next_row: int


def is_value(cell: object) -> bool:
    """Return whether a cell is a value and so no header: it starts with a number, or is filled and no text."""
    if isinstance(cell, str):
        return bool(_STARTS_WITH_NUMBER.match(cell))
    return cell is not None


def score_row(row: Sequence[Any], meaning: Meaning) -> int:
    """Return how many different things the cells of a row name, taken as headers."""
    texts = {cell for cell in row[: 2 * MOST_FIELDS] if isinstance(cell, str) and not is_value(cell)}
    return len(set(map(meaning, texts)) - {None})


def find_header_row(rows: list[Row], meaning: Meaning) -> HeaderRow:
    """Return the first row that is the best row of headers, or nearly as good."""
    filled_rows = (index for index, row in enumerate(rows) if filled_cells(row))
    scores = {index: score_row(rows[index], meaning) for index in itertools.islice(filled_rows, _SEARCHED_ROWS)}
    best = max(scores.values(), default=0)
    nearly_as_good = max(_MIN_SCORE_OF_EARLIER_ROW, best * _MIN_SHARE_OF_BEST_SCORE)
    for index, score in scores.items():
        if score == best or score >= nearly_as_good:
            return HeaderRow(index, best)
    return HeaderRow(0, best)


def find_header_column(rows: list[Row], meaning: Meaning) -> HeaderRow:
    """Return the column of labels of a turned table, as the row that it becomes when the table is turned back."""
    corner = (row[:_SEARCHED_COLUMNS] for row in rows[: 2 * _SEARCHED_ROWS])
    return find_header_row([list(column) for column in itertools.zip_longest(*corner)], meaning)


def read_headers(rows: list[Row], start: int, meaning: Meaning) -> TableHead:
    """Return the headers at `start`. They may take two rows: “Set B” above “Jr”, or “Jr” above 1 and 2."""
    headers = _row_texts(rows, start)
    if headers[0].startswith("#") and meaning(headers[0][1:]):
        headers[0] = headers[0][1:].strip()

    above = _row_texts(rows, start - 1)
    # One text alone, starting in the first column, is a title.
    is_title = len(set(above) - {""}) == 1 and above[0] != ""
    headings = [] if is_title or any(map(is_value, above)) else above
    below = _row_texts(rows, start + 1)
    if _is_row_of_set_numbers(headers, below):
        return TableHead(_join_set_numbers(headers, below), headings, start + 2)
    if _can_join(above, headers) and not is_title:
        joined = join_header_rows(above, headers, meaning)
        if _says_more(joined, headers, headers, meaning):
            return TableHead(joined, above, start + 1)

    if _can_join(headers, below):
        joined = join_header_rows(headers, below, meaning)
        if _says_more(joined, headers, below, meaning) or score_row(below, meaning) >= _MIN_SCORE_OF_SECOND_ROW:
            return TableHead(joined, headers, start + 2)
    return TableHead(headers, headings, start + 1)


def _is_row_of_set_numbers(headers: Sequence[str], below: Sequence[str]) -> bool:
    """Return whether a row only numbers the columns of headers that span several. A face would have more in it."""
    columns = list(itertools.zip_longest(headers, below, fillvalue=""))
    has_second_set = False
    for index, (header, own) in enumerate(columns):
        if own in _SET_NUMBERS[1:] and index:
            header_before, own_before = columns[index - 1]
            if header not in ("", header_before) or own_before != str(int(own) - 1):
                return False
            has_second_set = True
        elif own not in ("", "1", header) and is_value(own):
            return False
    return has_second_set


def _join_set_numbers(headers: Sequence[str], numbers: Sequence[str]) -> list[str]:
    joined = []
    rating = ""
    for header, own in itertools.zip_longest(headers, numbers, fillvalue=""):
        rating = header or rating
        joined.append(header if own in ("", header) else f"{rating} {own}")
    return joined


def _row_texts(rows: list[Row], index: int) -> list[str]:
    """Return a row's cells as text on one line. A row outside the sheet has none."""
    if not 0 <= index < len(rows):
        return []
    return [" ".join((as_text(cell) or "").split()) for cell in rows[index]]


def _can_join(upper: Sequence[str], lower: Sequence[str]) -> bool:
    return any(upper) and not any(map(is_value, lower))


def _says_more(joined: Sequence[str], headers: Sequence[str], lower: Sequence[str], meaning: Meaning) -> bool:
    """Return whether two rows joined name more than `headers`, or show that one in the `lower` row is foreign."""
    if score_row(joined, meaning) > score_row(headers, meaning):
        return True
    return any(meaning(both) == FOREIGN and meaning(own) != FOREIGN for both, own in zip(joined, lower))


def join_header_rows(upper: Sequence[str], lower: Sequence[str], meaning: Meaning) -> list[str]:
    """Return for each column the first that has a meaning: both texts together, the lower one, the upper one."""
    joined = []
    heading = ""
    for above, own in itertools.zip_longest(upper, lower, fillvalue=""):
        # In a text file a merged heading stands over its first column only.
        heading = above or heading
        both = f"{heading} {own}" if own and own != heading else ""
        meaningful = (text for text in (both, own, above) if text and meaning(text))
        joined.append(next(meaningful, own or above))
        # It ends at a known header that it can't qualify, as “Set B” does at “Jw”.
        if not above and meaning(own) and not meaning(both):
            heading = ""
    return joined
