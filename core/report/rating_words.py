"""A rating's value in the words of the paper's tables."""

from __future__ import annotations

from ..base.words import format_number, format_range, tr
from ..method import tables
from ..method.inputs import Rating

# Where a value fits more rows than this, they are counted and not quoted.
_MAX_ROWS_QUOTED = 2


def describe_logged_rating(rating: Rating, low: float, high: float, class_code: str | None) -> tuple[str, str]:
    """Return a valid rating's range as text, and what it means.

    class_code: the row of the table that was picked, if any.
    """
    middle = (low + high) / 2
    picked_row = rating.row(class_code or "")
    description = _quote_row(picked_row) if picked_row else _describe_typed_value(rating, middle)
    if rating.name == "rqd" and middle < tables.RQD_FLOOR:
        description += tr("; counts as {floor}").format(floor=format_number(tables.RQD_FLOOR))
    # An RQD may be 0. For any other rating, 0 means that it does not apply.
    if high == 0 and rating.name != "rqd":
        return "–", description
    return format_range(low, high), description


def _quote_row(row: tables.RatingClass) -> str:
    """Return a row's description, after its letter if the paper gives it one."""
    letter = row.code.partition("_")[0]
    if letter.isupper() and row is not tables.NOT_APPLICABLE:
        return f"{letter} · {row.description}"
    return row.description


def _describe_typed_value(rating: Rating, value: float) -> str:
    """Return the rows that a value fits, or those that it lies between.

    A typed number says less than a picked row, so the words claim no more than that it fits.
    """
    fitting_rows = [row for row in rating.rows if row.low <= value <= row.high]
    if len(fitting_rows) > _MAX_ROWS_QUOTED:
        return tr("Typed. It is the value of {count} rows of the table").format(count=len(fitting_rows))
    if fitting_rows:
        return tr("; or ").join(map(_quote_row, fitting_rows))
    rows_below = [row for row in rating.rows if 0 < row.high < value]
    rows_above = [row for row in rating.rows if row.low > value]
    if rows_below and rows_above:
        lower = max(rows_below, key=lambda row: row.high)
        upper = min(rows_above, key=lambda row: row.low)
        return tr("Between “{lower}” and “{upper}”").format(lower=lower.description, upper=upper.description)
    return tr("Typed, beyond the rows of the table")
