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
class Format:
    """`lacks` lists the kinds of column, as `_column_kind` names them, that the format gets as text."""

    driver: str
    lacks: tuple[str, ...] = ()
    whole_digits: int = 19  # the most that a whole number may have
    is_sheet: bool = False  # with the geometry as WKT
    curves: bool = True
    m: bool = True
    empty_text: bool = True  # whether it differs from NULL


_GEOJSON = Format("GeoJSON", ("binary",), curves=False, m=False)
_SHEET_LACKS = ("time", "date-time", "binary", "list")
# A spreadsheet keeps 15 digits of a number. GDAL reads a shapefile's column of over 18 characters as decimals.
FORMATS = {
    ".gpkg": Format("GPKG", ("time", "list")),
    ".shp": Format("ESRI Shapefile", ("time", "date-time", "binary", "list"), 18, curves=False, empty_text=False),
    ".geojson": _GEOJSON,
    ".json": _GEOJSON,
    ".fgb": Format("FlatGeobuf", ("date", "time", "list")),
    ".xlsx": Format("XLSX", _SHEET_LACKS, 15, is_sheet=True, empty_text=False),
    ".ods": Format("ODS", _SHEET_LACKS, 15, is_sheet=True, empty_text=False),
}
_LONGEST_EXCEL_CELL = 32_767


def fit_columns(table: Any, form: Format, listener: Listener) -> Any:
    """Return `table` with text for the columns that the format can't hold, and warn of each change."""
    for index, field in enumerate(table.schema):
        column = table.column(index)
        kind = _column_kind(field)
        words = ""
        if kind in form.lacks or (kind == "whole" and _most_digits(column) > form.whole_digits):
            words = tr("{format} can't hold the values of “{column}” in their own type, so they are written as text.")
            table = table.set_column(index, field.name, as_text_column(column))
        elif kind == "text":
            lengths = pyarrow.compute.min_max(pyarrow.compute.utf8_length(column)).as_py()
            if form.driver == "XLSX" and (lengths["max"] or 0) > _LONGEST_EXCEL_CELL:
                words = tr("“{column}” has text of over 32,767 characters, which Excel cuts short.")
            elif not form.empty_text and lengths["min"] == 0:
                words = tr("{format} does not tell empty text from NULL, so “{column}” has NULL for both.")
        if words:
            listener.warn(words.format(format=form.driver, column=field.name))
    return table


def fit_geometry_type(dataset: Dataset, form: Format, listener: Listener) -> int:
    """Return the geometry type to declare, and warn of what GDAL will change in the geometries."""
    if form.driver == "GPKG":
        return dataset.geometry_type
    found = wkb.types_of(dataset.shapes)
    if not form.curves and wkb.any_curves(dataset.shapes, found):
        words = tr("{format} can't hold curves, so they are written as short straight lines. A .gpkg keeps them.")
        listener.warn(words.format(format=form.driver))
    if not form.m and any(map(wkb.has_m, found)):
        words = tr("{format} can't hold M values, so they are left out. A .gpkg keeps them.")
        listener.warn(words.format(format=form.driver))
    if form.driver == "GeoJSON" or not found:
        return dataset.geometry_type
    if len({code // 1000 for code in found}) > 1:
        words = tr("Only some faces have Z or M values. {format} gives the others 0 or no data. A .gpkg does not.")
        listener.warn(words.format(format=form.driver))
    if form.driver == "ESRI Shapefile":
        return _shapefile_type(found)
    # FlatGeobuf refuses any geometry that is not exactly of the declared type.
    if len(found) > 1 or wkb.shape_name(dataset.geometry_type) == "GEOMETRY":
        return wkb.with_dimensions(wkb.ANY_SHAPE, found)
    return wkb.common_type(found)


def _shapefile_type(found: set[int]) -> int:
    """Return the straight type for these geometries. GDAL refuses those that don't go into one shapefile."""
    name = wkb.shape_name(max(code % 1000 for code in found))
    if name in ("CIRCULARSTRING", "COMPOUNDCURVE", "MULTICURVE"):
        name = "MULTILINESTRING"
    elif name in ("CURVEPOLYGON", "MULTISURFACE"):
        name = "MULTIPOLYGON"
    return wkb.with_dimensions(wkb.NAMES.index(name), found)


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
    return next((kind for kind, test in tests.items() if test(field.type)), "other")


def _most_digits(column: Any) -> int:
    """Return the length of the longest whole number, with its sign."""
    ends = pyarrow.compute.min_max(column).as_py()
    return max(len(str(end or 0)) for end in ends.values())
