"""SQL that gives a table of a site the rows of the same table in a GeoPackage that is attached as `draft`."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import Any

_SUMMARY_COLUMNS = "min_x, min_y, max_x, max_y, last_change"


def quoted(name: str) -> str:
    """Return the name of a table or a column as SQL."""
    return '"' + name.replace('"', '""') + '"'


def as_sql_text(value: object) -> str:
    """Return a value as a text in SQL."""
    return "'" + str(value).replace("'", "''") + "'"


def list_steps_to_replace_rows(old: Any, new: Any, crs_number: int, identity: Sequence[str]) -> list[str]:
    """Return the statements that replace the rows of GDAL's layer `old` by those of the draft's layer `new`.

    crs_number: the `srs_id` of `old`, which must have all the columns of `new`.
    identity: the columns that tell a row from all others. With them, a row keeps its feature id.
    """
    table = quoted(new.GetName())
    fid = quoted(old.GetFIDColumn())
    new_fid = f"new.{quoted(new.GetFIDColumn())}"
    cells = {quoted(column.GetName()): f"new.{quoted(column.GetName())}" for column in new.schema}
    has_same_shape = "1"
    if new.GetGeometryColumn():
        shape = quoted(old.GetGeometryColumn())
        cells[shape] = _with_crs_number(f"new.{quoted(new.GetGeometryColumn())}", crs_number)
        has_same_shape = f"old.{shape} IS {cells[shape]}"
    is_same_row = " AND ".join(f"old.{name} IS new.{name}" for name in map(quoted, identity)) or "0"
    overwrite = ", ".join(f"{name} = excluded.{name}" for name in (quoted(column.GetName()) for column in old.schema))
    is_this_table = f"table_name = {as_sql_text(new.GetName())}"
    return [
        "CREATE TEMP TABLE kept (new_fid INTEGER PRIMARY KEY, old_fid INTEGER UNIQUE)",
        # Of several rows that are alike, the first takes the id of the last.
        f"INSERT OR IGNORE INTO kept SELECT {new_fid}, old.{fid} FROM draft.{table} AS new "  # nosec B608
        f"JOIN main.{table} AS old ON {is_same_row} ORDER BY 1, 2 DESC",
        # A row whose shape stays is only overwritten, which spares most of the work on the spatial index.
        f"DELETE FROM main.{table} WHERE {fid} NOT IN (SELECT old_fid FROM kept "  # nosec B608
        f"JOIN draft.{table} AS new ON {new_fid} = kept.new_fid JOIN main.{table} AS old ON old.{fid} = kept.old_fid "
        f"WHERE {has_same_shape})",
        f"INSERT INTO main.{table} ({fid}, {', '.join(cells)}) SELECT kept.old_fid, {', '.join(cells.values())} "  # nosec B608
        f"FROM draft.{table} AS new LEFT JOIN kept ON kept.new_fid = {new_fid} WHERE 1 ORDER BY {new_fid} "
        f"ON CONFLICT ({fid}) DO UPDATE SET {overwrite}",
        "DROP TABLE temp.kept",
        f"UPDATE main.gpkg_contents SET ({_SUMMARY_COLUMNS}) = "  # nosec B608
        f"(SELECT {_SUMMARY_COLUMNS} FROM draft.gpkg_contents WHERE {is_this_table}) WHERE {is_this_table}",
    ]


def _with_crs_number(blob: str, crs_number: int) -> str:
    """A geometry names its CRS in its bytes 5 to 8, by a number that may be another in each file."""
    number = crs_number.to_bytes(4, sys.byteorder, signed=True).hex()
    return f"CAST(substr({blob}, 1, 4) || x'{number}' || substr({blob}, 9) AS BLOB)"
