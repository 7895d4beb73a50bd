"""Text in the number columns of a GeoPackage or another SQLite file.

SQLite stores whatever SQL gives it. GDAL reads such a cell as far as it looks like a number, so `0,2` arrives as 0.
"""

from __future__ import annotations

import sqlite3
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from .words import tr


class StrayText(str):
    """A cell that holds text where its column holds numbers. It is never read as a rating."""


def why_unreadable(cell: object) -> str:
    """Return the cause to give for a cell that is not of its column's type."""
    if isinstance(cell, str):
        return tr("it is text in a column of numbers")
    return tr("it is a decimal in a column of whole numbers")


def quote_name(name: str) -> str:
    """Return a table's or column's name as SQL."""
    return '"' + name.replace('"', '""') + '"'


def holds_text(column: str) -> str:
    """Return the SQL condition that a cell of `column` is text or bytes."""
    return f"typeof({quote_name(column)}) IN ('text', 'blob')"


def find_stray_text(path: Path, table: str, columns: Sequence[str], key: str = "") -> dict[str, dict[int, str]]:
    """Return, for each of the number `columns` that holds any text, that text by feature id.

    key: the column of feature ids, which a view needs. Not for use inside QGIS: closing a file through a second copy
    of SQLite would drop the locks that GDAL holds on it.
    """
    found: dict[str, dict[int, str]] = {}
    if not columns:
        return found
    cells = ", ".join(map(quote_name, columns))
    any_text = " OR ".join(map(holds_text, columns))
    query = f"SELECT {quote_name(key or 'rowid')}, {cells} FROM {quote_name(table)} WHERE {any_text}"  # nosec B608
    with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=rw", uri=True)) as database:
        database.text_factory = bytes
        for feature_id, *row in database.execute(query):
            for column, cell in zip(columns, row):
                if isinstance(cell, bytes):
                    found.setdefault(column, {})[feature_id] = StrayText(cell.decode(errors="replace"))
    return found
