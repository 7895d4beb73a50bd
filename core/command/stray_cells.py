"""Cells that don't suit their column's type. GDAL reads them as 0, as a cut number or as NULL."""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Callable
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
_TextsByColumn = dict[str, dict[int, str]]
# In these, true and 1 mean the same.
_SWITCHES = {name for name, quantity in INPUTS.items() if isinstance(quantity, Switch)}


def find_stray_cells(path: Path, layer_info: dict[str, Any], table: Any, ids: Any) -> list[BadCell]:
    """Return the stray cells of the layer that GDAL read as `table` and `ids`.

    layer_info: from `pyogrio.read_info`.
    """
    layer = layer_info["layer_name"]
    driver = layer_info["driver"]
    rows = _RowsById(ids, layer)
    if driver == "ESRI Shapefile":
        texts = stray_dbf.find_stray_text(path, layer, table.column_names, _columns_of_type(table, _is_whole))
        return rows.as_cells(texts, tr("it is not a number of the column's type"))
    if driver == "GeoJSON":
        return _find_booleans_among_numbers(path, table)
    if driver in ("GPKG", "SQLite"):
        key = layer_info["fid_column"] or "rowid"
        return _find_stray_numbers(path, layer, key, table, rows) + _find_stray_dates(path, layer, key, table, rows)
    return []


def _find_stray_numbers(path: Path, layer: str, key: str, table: Any, rows: _RowsById) -> list[BadCell]:
    """Return a database's text in columns of numbers, and its fractions in columns of whole numbers."""
    whole = _columns_of_type(table, _is_whole)
    decimal = _columns_of_type(table, pyarrow.types.is_floating)
    texts = find_stray_text(path, layer, whole + decimal, key)
    fractions = _find_fractions(path, layer, whole, key)
    cause = tr("it is not a number of the column's type")
    return rows.as_cells(texts, cause) + rows.as_cells(fractions, cause)


def _find_stray_dates(path: Path, layer: str, key: str, table: Any, rows: _RowsById) -> list[BadCell]:
    """Return a database's stray dates. Every date is text to SQLite, so they are those that GDAL could not read."""
    read_as_null = {}
    for field in table.schema:
        holds_dates = pyarrow.types.is_date(field.type) or is_date_time(field)
        if holds_dates and table.column(field.name).null_count:
            read_as_null[field.name] = table.column(field.name).is_null().to_pylist()
    texts = find_stray_text(path, layer, list(read_as_null), key)
    cells = rows.as_cells(texts, tr("it is not a date such as 2026-03-31"))
    return [cell for cell in cells if read_as_null[cell.column][cell.row]]


def _columns_of_type(table: Any, is_wanted: Callable[[Any], bool]) -> list[str]:
    return [field.name for field in table.schema if is_wanted(field.type)]


class _RowsById:
    """Finds the row of a feature id."""

    def __init__(self, ids: Any, layer: str) -> None:
        self._ids = ids
        self._layer = layer

    def as_cells(self, found: _TextsByColumn, cause: str) -> list[BadCell]:
        """Return the texts as cells in their rows. Refuse a layer whose ids don't tell its faces apart."""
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
    numbers = [name for name in _columns_of_type(table, _is_number) if name.lower() not in _SWITCHES]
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


def _find_fractions(path: Path, layer: str, columns: list[str], key: str) -> _TextsByColumn:
    """Return the decimal numbers in `columns` of whole numbers."""
    found = {}
    with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=rw", uri=True)) as database:
        for column in columns:
            name = quote_name(column)
            query = f"SELECT {quote_name(key)}, {name} FROM {quote_name(layer)} WHERE typeof({name}) = 'real'"  # nosec B608
            found[column] = {fid: repr(number) for fid, number in database.execute(query) if not number.is_integer()}
    return found
