"""One coordinate as people write it: 512345.6, 512,345.6, 512.345,6, 512 345,6."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Any

from ..base.cell_values import normalise_text

MAX_LONGITUDE_DEG = 180
MAX_LATITUDE_DEG = 90
# Of an easting, a northing or a level, in the unit of the CRS
MAX_COORDINATE = 1e9

_LONGEST_COORDINATE_CHARS = 40
# A comma that can't be grouping thousands, or points that must be
_SHOWS_DECIMAL_COMMA = re.compile(r"-?[0-9.]{4,},[0-9]+|-?[0-9]+,([0-9]{1,2}|[0-9]{4,})|-?[0-9]{1,3}(\.[0-9]{3}){2,}")
_GROUPED_BY_COMMAS = re.compile(r"-?[0-9]{1,3}(?:(?:,[0-9]{3})+\.[0-9]*|(?:,[0-9]{3}){2,})")
_GROUPED_BY_POINTS = re.compile(r"-?[0-9]{1,3}(?:(?:\.[0-9]{3})+,[0-9]*|(?:\.[0-9]{3}){2,})")
_GROUPED_BY_SPACES_BEFORE_COMMA = re.compile(r"[0-9][\s'][0-9]{3},")
_POINT_BEFORE_THREE_DIGITS = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")
_PLAIN_NUMBER = re.compile(r"[-+]?[0-9]+\.?[0-9]*(?:e[-+]?[0-9]{1,2})?")


def has_decimal_commas(columns: Iterable[Sequence[Any]]) -> bool:
    """Return whether any cell shows that these coordinates are written with decimal commas."""
    texts = (
        cell for cells in columns for cell in cells if isinstance(cell, str) and ("," in cell or cell.count(".") > 1)
    )
    return any(map(_SHOWS_DECIMAL_COMMA.fullmatch, texts))


def parse_coordinate(cell: object, limit: float, decimal_commas: bool) -> float | None:
    """Return a cell's coordinate. None where it is empty, can't be read, or is further than `limit` from zero."""
    if isinstance(cell, float):
        return cell if abs(cell) <= limit else None
    if isinstance(cell, str) and not decimal_commas and _PLAIN_NUMBER.fullmatch(cell):
        # Nearly every cell is such a number.
        return float(cell) if abs(float(cell)) <= limit else None
    if isinstance(cell, str):
        text = re.sub("[ '°]|m$", "", normalise_text(cell[:_LONGEST_COORDINATE_CHARS]))
    else:
        text = repr(cell)

    if _GROUPED_BY_COMMAS.fullmatch(text):
        text = text.replace(",", "")
    elif _GROUPED_BY_POINTS.fullmatch(text):
        text = text.replace(".", "").replace(",", ".")
    elif decimal_commas and limit > MAX_LONGITUDE_DEG and _POINT_BEFORE_THREE_DIGITS.fullmatch(text):
        # Among decimal commas, this point groups thousands.
        text = text.replace(".", "")
    elif decimal_commas or _GROUPED_BY_SPACES_BEFORE_COMMA.search(str(cell)):
        # Otherwise 512,345 may be either.
        text = text.replace(",", ".")

    if _PLAIN_NUMBER.fullmatch(text) and abs(float(text)) <= limit:
        return float(text)
    return None
