"""A GIS file's layer as a Dataset."""

from __future__ import annotations

import re
import sqlite3
import warnings
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow
import pyogrio
import pyogrio.raw

from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from ..fields import schema
from . import gdal, wkb
from .dataset import DATE_TIME, Dataset, as_column
from .stray_cells import find_stray_cells


def layer_names(path: Path) -> list[str]:
    """Return the names of a file's layers. Raises one of `gdal.ERRORS` if it can't be opened."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return [name for name, _ in pyogrio.list_layers(path) if name != "layer_styles"]


def read_layer(path: Path, layer: str, listener: Listener) -> Dataset:
    """Read the layer of that name, or the only one if `layer` is empty."""
    gdal.check_version()
    try:
        layers = layer_names(path)
    except gdal.ERRORS as error:
        raise QslopeError(tr("“{path}” can't be opened as a layer.").format(path=path)) from error
    if layer not in layers and (layer or len(layers) != 1):
        raise QslopeError(
            tr("Name one of the layers of “{path}” with --layer: {names}.").format(path=path, names=", ".join(layers))
        )
    layer = layer or layers[0]
    _check_schema_version(path, layer)
    try:
        with gdal.relayed_warnings(listener), gdal.reading_feature_by_feature():
            return _read_dataset(path, layer)
    except (*gdal.ERRORS, UnicodeError, OSError, sqlite3.Error, pyarrow.ArrowException) as error:
        raise QslopeError(tr("{place} can't be read: {cause}.").format(place=f"“{path}”", cause=error)) from error


def _read_dataset(path: Path, layer: str) -> Dataset:
    layer_info = pyogrio.read_info(path, layer=layer)
    _, table = pyogrio.raw.read_arrow(path, layer=layer, return_fids=True)
    # Text in a wrong encoding is found here, and not halfway through writing.
    table.validate(full=True)
    # GDAL gives the feature ids first and the geometry last. A field may have the name of either.
    ids = table.column(0)
    dataset = Dataset(table.remove_column(0), crs=layer_info["crs"])
    if layer_info["geometry_type"] is not None:
        last = dataset.table.num_columns - 1
        dataset.shapes = _without_extension(dataset.table.column(last))
        dataset.table = dataset.table.remove_column(last)
        dataset.geometry_type = _declared_type(path, layer, layer_info, dataset.shapes)
    dataset.table = _with_date_times_as_text(dataset.table, path, layer)
    if _are_own_ids(ids, layer_info):
        dataset.ids = ids
        dataset.id_name = layer_info["fid_column"] or "fid"
    dataset.stray_cells = find_stray_cells(path, layer_info, dataset.table, ids)
    return dataset


def _without_extension(column: Any) -> Any:
    """Return plain WKB, which pyarrow wraps where GeoArrow's types are registered."""
    return column.cast(getattr(column.type, "storage_type", column.type))


def _are_own_ids(ids: Any, layer_info: dict[str, Any]) -> bool:
    """Say whether the feature ids are data: neither counted by GDAL as it reads, nor held in a field too."""
    if layer_info["fid_column"]:
        return layer_info["fid_column"] not in layer_info["fields"]
    return layer_info["driver"] == "GeoJSON" and not np.array_equal(ids.to_numpy(), np.arange(len(ids)))


def _declared_type(path: Path, layer: str, layer_info: dict[str, Any], shapes: Any) -> int:
    """Return the layer's geometry type. pyogrio reports it without curves and M."""
    if layer_info["driver"] == "GPKG":
        registered = _registered_type(path, layer)
        if registered is not None:
            return registered
    types = wkb.types_of(shapes)
    reported = gdal.type_code(layer_info["geometry_type"])
    if not types or reported == wkb.ANY_SHAPE:
        return reported
    return wkb.common_type(types)


def _registered_type(path: Path, layer: str) -> int | None:
    """Return the geometry type that a GeoPackage lists for the layer, or None if it lists no known one."""
    query = "SELECT upper(geometry_type_name), z, m FROM gpkg_geometry_columns WHERE table_name = ?"
    rows = _query_database(path, query, layer)
    if not rows:
        return None
    name, z, m = rows[0]
    if name not in wkb.NAMES:
        return None
    code = wkb.NAMES.index(name)
    # 1 is "always", and 2 is "allowed", which GDAL also writes for a layer of any shape.
    if z == 1 or (z and code != wkb.ANY_SHAPE):
        code += wkb.WITH_Z
    if m == 1 or (m and code != wkb.ANY_SHAPE):
        code += wkb.WITH_M
    return code


def _with_date_times_as_text(table: Any, path: Path, layer: str) -> Any:
    """Read the date-time columns again, as text, so that each value keeps its own time zone."""
    names = [field.name for field in table.schema if pyarrow.types.is_timestamp(field.type)]
    if not names:
        return table
    layer_info, _, _, columns = pyogrio.raw.read(
        path, layer=layer, columns=names, read_geometry=False, datetime_as_string=True
    )
    for name, texts in zip(layer_info["fields"], columns):
        marked = pyarrow.field(name, pyarrow.string(), metadata=DATE_TIME)
        table = table.set_column(table.column_names.index(name), marked, as_column(texts, pyarrow.string()))
    return table


def _check_schema_version(path: Path, layer: str) -> None:
    """Check the version of the schema that the layer's stored style records, if it records one."""
    for element in re.findall(r'<[^<]*"qslope/schema"[^>]*>', _stored_style(path, layer)):
        version = re.search('value="([^"]*)"', element)
        schema.check_version(version[1] if version else "", layer)


def _stored_style(path: Path, layer: str) -> str:
    """Return the style that QGIS keeps with a layer, or empty text."""
    if path.with_suffix(".qml").is_file():
        return path.with_suffix(".qml").read_text(encoding="utf-8", errors="replace")
    query = "SELECT styleQML FROM layer_styles WHERE f_table_name = ? AND useAsDefault"
    return "".join(str(style) for (style,) in _query_database(path, query, layer))


def _query_database(path: Path, query: str, layer: str) -> list[Any]:
    """Return the rows of a query about `layer`: none if the file is no database or lacks the table."""
    try:
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=rw", uri=True)) as database:
            return database.execute(query, (layer,)).fetchall()
    except sqlite3.Error:
        return []
