"""Cells that don't suit their column's type. GDAL reads them as 0, as a cut number or as NULL."""

from __future__ import annotations

import json
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any

import pyarrow

from ..base.errors import QslopeError
from ..base.stray_text import find_stray_text, quote_name
from ..base.words import tr
from ..method.inputs import INPUTS, Switch
from ..sheets.columns import BadCell
from . import stray_dbf
from .dataset import is_date_time

# What the cells hold, by column and feature id
_Found = dict[str, dict[int, str]]
# In these, true and 1 mean the same.
_SWITCHES = {name for name, quantity in INPUTS.items() if isinstance(quantity, Switch)}


def find_stray_cells(path: Path, about: dict[str, Any], table: Any, ids: Any) -> list[BadCell]:
    """Return the stray cells of the layer that GDAL read as `table` and `ids`. about: from `pyogrio.read_info`."""
    layer = about["layer_name"]
    rows = _RowsById(ids, layer)
    whole = [each.name for each in table.schema if _is_whole(each.type)]
    if about["driver"] == "ESRI Shapefile":
        found = stray_dbf.find_stray_text(path, layer, table.column_names, whole)
        return rows.as_cells(found, tr("it is not a number of the column's type"))
    if about["driver"] == "GeoJSON":
        return _find_booleans_among_numbers(path, table)
    if about["driver"] not in ("GPKG", "SQLite"):
        return []
    key = about["fid_column"] or "rowid"
    decimal = [each.name for each in table.schema if pyarrow.types.is_floating(each.type)]
    dates = [each.name for each in table.schema if pyarrow.types.is_date(each.type) or is_date_time(each)]
    cells = []
    for found in (find_stray_text(path, layer, whole + decimal, key), _find_fractions(path, layer, whole, key)):
        cells += rows.as_cells(found, tr("it is not a number of the column's type"))
    # Every date is text to SQLite, so the stray ones are those that GDAL could not read.
    gaps = {name: table.column(name).is_null().to_pylist() for name in dates if table.column(name).null_count}
    texts = rows.as_cells(find_stray_text(path, layer, list(gaps), key), tr("it is not a date such as 2026-03-31"))
    return cells + [cell for cell in texts if gaps[cell.column][cell.row]]


class _RowsById:
    """Finds the row of a feature id."""

    def __init__(self, ids: Any, layer: str) -> None:
        self._ids = ids
        self._layer = layer

    def as_cells(self, found: _Found, cause: str) -> list[BadCell]:
        if not any(found.values()):
            return []
        rows = {fid: row for row, fid in enumerate(self._ids.to_pylist())}
        cells = []
        for column, texts in found.items():
            for fid, text in texts.items():
                if fid not in rows or len(rows) < len(self._ids):
                    words = tr("“{layer}” has “{typed}” in the column “{column}”, and no key to tell in which face.")
                    raise QslopeError(words.format(layer=self._layer, typed=text[:80], column=column))
                # GDAL would end the text at a zero byte.
                cells.append(BadCell(rows[fid], column, text.replace("\0", "\\0"), cause))
        return cells


def _is_whole(kind: Any) -> bool:
    return pyarrow.types.is_integer(kind) or pyarrow.types.is_boolean(kind)


def _find_booleans_among_numbers(path: Path, table: Any) -> list[BadCell]:
    """Return a GeoJSON file's true and false in columns of numbers, which GDAL reads as 1 and 0."""
    data = path.read_bytes()
    if b"true" not in data and b"false" not in data:
        return []
    try:
        features = json.loads(data)["features"]
    except (ValueError, KeyError):
        # A lone feature has no mixed columns. GDAL also opens files that are not strictly JSON.
        return []
    numbers = [each.name for each in table.schema if _is_number(each.type) and each.name.lower() not in _SWITCHES]
    cells = []
    for row, feature in enumerate(each for each in features if isinstance(each, dict)):
        properties = feature.get("properties") or {}
        for name in numbers:
            if isinstance(properties.get(name), bool):
                cause = tr("it is a yes or no, but a number is needed")
                cells.append(BadCell(row, name, json.dumps(properties[name]), cause))
    return cells


def _is_number(kind: Any) -> bool:
    return pyarrow.types.is_integer(kind) or pyarrow.types.is_floating(kind)


def _find_fractions(path: Path, layer: str, columns: list[str], key: str) -> _Found:
    """Return the decimal numbers in `columns` of whole numbers."""
    found = {}
    with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=rw", uri=True)) as database:
        for column in columns:
            name = quote_name(column)
            query = f"SELECT {quote_name(key)}, {name} FROM {quote_name(layer)} WHERE typeof({name}) = 'real'"  # nosec B608
            found[column] = {fid: repr(number) for fid, number in database.execute(query) if not number.is_integer()}
    return found
