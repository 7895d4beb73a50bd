"""What each output format can hold, and the nearest that it gets of the rest."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import pyarrow
import pyarrow.compute

from ..base.listener import Listener
from ..base.words import tr
from . import wkb
from .dataset import Dataset, as_text_column, is_date_time


@dataclass(frozen=True)
class FileFormat:
    """What an output format can hold.

    `lacks` lists the kinds of column, as `_column_kind` names them, that the format gets as text.
    """

    driver: str
    lacks: tuple[str, ...] = ()
    whole_digits: int = 19  # the most that a whole number may have
    is_sheet: bool = False  # with the geometry as WKT
    holds_curves: bool = True
    holds_m: bool = True
    holds_empty_text: bool = True  # whether it differs from NULL


_GEOJSON = FileFormat("GeoJSON", ("binary",), holds_curves=False, holds_m=False)
_SHEET_LACKS = ("time", "date-time", "binary", "list")
# A spreadsheet keeps 15 digits of a number. GDAL reads a shapefile's column of over 18 characters as decimals.
FORMATS = {
    ".gpkg": FileFormat("GPKG", ("time", "list")),
    ".shp": FileFormat(
        "ESRI Shapefile", ("time", "date-time", "binary", "list"), 18, holds_curves=False, holds_empty_text=False
    ),
    ".geojson": _GEOJSON,
    ".json": _GEOJSON,
    ".fgb": FileFormat("FlatGeobuf", ("date", "time", "list")),
    ".xlsx": FileFormat("XLSX", _SHEET_LACKS, 15, is_sheet=True, holds_empty_text=False),
    ".ods": FileFormat("ODS", _SHEET_LACKS, 15, is_sheet=True, holds_empty_text=False),
}
_LONGEST_EXCEL_CELL = 32_767


def fit_columns(table: Any, file_format: FileFormat, listener: Listener) -> Any:
    """Return `table` with text for the columns that the format can't hold, and warn of each change."""
    for index, field in enumerate(table.schema):
        column = table.column(index)
        kind = _column_kind(field)
        if kind in file_format.lacks or (kind == "whole" and _most_digits(column) > file_format.whole_digits):
            words = tr("{format} can't hold the values of “{column}” in their own type, so they are written as text.")
            listener.warn(words.format(format=file_format.driver, column=field.name))
            table = table.set_column(index, field.name, as_text_column(column))
        elif kind == "text":
            _warn_of_changed_text(column, field.name, file_format, listener)
    return table


def _warn_of_changed_text(column: Any, name: str, file_format: FileFormat, listener: Listener) -> None:
    lengths = pyarrow.compute.min_max(pyarrow.compute.utf8_length(column)).as_py()
    if file_format.driver == "XLSX" and (lengths["max"] or 0) > _LONGEST_EXCEL_CELL:
        words = tr("“{column}” has text of over 32,767 characters, which Excel cuts short.")
    elif not file_format.holds_empty_text and lengths["min"] == 0:
        words = tr("{format} does not tell empty text from NULL, so “{column}” has NULL for both.")
    else:
        return
    listener.warn(words.format(format=file_format.driver, column=name))


def fit_geometry_type(dataset: Dataset, file_format: FileFormat, listener: Listener) -> int:
    """Return the geometry type to declare, and warn of what GDAL will change in the geometries."""
    if file_format.driver == "GPKG":
        return dataset.geometry_type
    types = wkb.types_of(dataset.shapes)
    _warn_of_changed_geometries(dataset.shapes, types, file_format, listener)
    if file_format.driver == "GeoJSON" or not types:
        return dataset.geometry_type
    if file_format.driver == "ESRI Shapefile":
        return _shapefile_type(types)
    # FlatGeobuf refuses any geometry that is not exactly of the declared type.
    if len(types) > 1 or wkb.shape_name(dataset.geometry_type) == "GEOMETRY":
        return wkb.with_dimensions(wkb.ANY_SHAPE, types)
    return wkb.common_type(types)


def _warn_of_changed_geometries(shapes: Any, types: set[int], file_format: FileFormat, listener: Listener) -> None:
    if not file_format.holds_curves and wkb.any_curves(shapes, types):
        words = tr("{format} can't hold curves, so they are written as short straight lines. A .gpkg keeps them.")
        listener.warn(words.format(format=file_format.driver))
    if not file_format.holds_m and any(map(wkb.has_m, types)):
        words = tr("{format} can't hold M values, so they are left out. A .gpkg keeps them.")
        listener.warn(words.format(format=file_format.driver))
    dimensions = {(wkb.has_z(code), wkb.has_m(code)) for code in types}
    if file_format.driver != "GeoJSON" and len(dimensions) > 1:
        words = tr("Only some faces have Z or M values. {format} gives the others 0 or no data. A .gpkg does not.")
        listener.warn(words.format(format=file_format.driver))


def _shapefile_type(types: set[int]) -> int:
    """Return the straight type for these geometries. GDAL refuses those that don't go into one shapefile."""
    name = wkb.shape_name(max(wkb.shape_code(code) for code in types))
    if name in ("CIRCULARSTRING", "COMPOUNDCURVE", "MULTICURVE"):
        name = "MULTILINESTRING"
    elif name in ("CURVEPOLYGON", "MULTISURFACE"):
        name = "MULTIPOLYGON"
    return wkb.with_dimensions(wkb.NAMES.index(name), types)


def _column_kind(field: Any) -> str:
    if is_date_time(field):
        return "date-time"
    tests = {
        "text": pyarrow.types.is_string,
        "whole": pyarrow.types.is_integer,
        "date": pyarrow.types.is_date,
        "time": pyarrow.types.is_time,
        "binary": pyarrow.types.is_binary,
        "list": pyarrow.types.is_nested,
    }
    for kind, test in tests.items():
        if test(field.type):
            return kind
    return "other"


def _most_digits(column: Any) -> int:
    """Return the length of the longest whole number, with its sign."""
    ends = pyarrow.compute.min_max(column).as_py()
    return max(len(str(end or 0)) for end in ends.values())
