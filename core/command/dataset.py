"""A layer in memory, with its values and types as the file had them."""

from __future__ import annotations

import datetime
import json
from dataclasses import dataclass, field
from typing import Any

import pyarrow

from ..sheets.columns import BadCell

# Date-times are held as ISO text, since Arrow has one time zone for a whole column. GDAL knows them by this mark.
DATE_TIME = {b"GDAL:OGR:type": b"DateTime"}


@dataclass
class Dataset:
    """`table` holds the columns, and `shapes` each face's WKB, or is None in a table without geometry."""

    table: Any
    shapes: Any = None
    geometry_type: int = 0  # the layer's, as an ISO WKB code
    crs: str | None = None
    # The feature ids and their column's name, where they are more than the rows' numbers
    ids: Any = None
    id_name: str = "fid"
    # Cells that don't suit their column's type, and of which `table` has only what GDAL made of them
    stray_cells: list[BadCell] = field(default_factory=list)


def as_column(values: Any, kind: Any = None) -> Any:
    """Return an Arrow array of `values`, with NULL for NaN. A column with no values at all is text."""
    column = pyarrow.array(values, type=kind, from_pandas=True)
    if pyarrow.types.is_null(column.type):
        return column.cast(pyarrow.string())
    return column


def with_column(table: Any, name: str, column: Any) -> Any:
    """Return `table` with `column` in place of the one of that name, or else at the end."""
    if name in table.column_names:
        return table.set_column(table.column_names.index(name), name, column)
    return table.append_column(name, column)


def is_date_time(column: Any) -> bool:
    """Say whether an Arrow field holds date-times."""
    return DATE_TIME.items() <= (column.metadata or {}).items()


def as_text_column(column: Any) -> Any:
    """Return a column as text: dates and times in ISO form, bytes in hexadecimal, lists as JSON."""
    return pyarrow.array([_as_text(cell) for cell in column.to_pylist()], pyarrow.string())


def _as_text(cell: object) -> str | None:
    if cell is None:
        return None
    if isinstance(cell, bytes):
        return cell.hex().upper()
    if isinstance(cell, (list, dict)):
        return json.dumps(cell, ensure_ascii=False, default=str)
    if isinstance(cell, datetime.time) and cell.microsecond:
        return cell.isoformat(timespec="milliseconds")
    return str(cell)
