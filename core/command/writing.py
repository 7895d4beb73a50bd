"""A Dataset as a file."""

from __future__ import annotations

import csv
import os
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow
import pyogrio
import pyogrio.raw
import pyproj

from ..base import files, naming
from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from ..sheets.text import defuse_formula
from . import gdal, wkb
from .dataset import Dataset, as_text_column
from .formats import FORMATS, FileFormat, fit_columns, fit_geometry_type
from .reading import layer_names

_SEPARATORS = {".csv": ",", ".tsv": "\t", ".txt": "\t"}
_ROWS_AT_A_TIME = 10_000


def check_output(path: Path) -> None:
    """Refuse an unknown extension, and a GeoPackage whose other layers would be lost."""
    if path.suffix.lower() not in (*_SEPARATORS, *FORMATS):
        words = tr("“{path}” must end in one of {extensions}.")
        raise QslopeError(words.format(path=path, extensions=", ".join((*_SEPARATORS, *FORMATS))))
    if path.suffix.lower() != ".gpkg" or not path.is_file():
        return
    try:
        layers = layer_names(path)
    except gdal.ERRORS:
        return
    if len(layers) > 1:
        raise QslopeError(
            tr("“{path}” holds several layers, which would be lost. Choose another name.").format(path=path)
        )


def write_dataset(dataset: Dataset, path: Path, listener: Listener) -> None:
    """Write `dataset` in the format of the extension, and warn of what that can't hold."""
    suffix = path.suffix.lower()
    if suffix == ".shp" and dataset.shapes is None:
        raise QslopeError(tr("The faces have no places, which a shapefile needs. Write a .csv or .gpkg."))
    with files.drafting(path) as draft:
        if suffix in _SEPARATORS:
            _write_text(_as_sheet(dataset), draft, _SEPARATORS[suffix])
            return
        gdal.check_version()
        try:
            with gdal.relayed_warnings(listener):
                _write_layer(dataset, draft, FORMATS[suffix], listener)
                # GDAL does not report every failed write, so the file is read back before it counts.
                if len(dataset.table) and _count_features(draft) < len(dataset.table):
                    raise files.write_error(path, tr("the disk may be full"))
        except gdal.ERRORS as error:
            raise files.write_error(path, error) from error


def _count_features(path: Path) -> int:
    return pyogrio.read_info(path, force_feature_count=True)["features"]


def _free_name(wanted: str, table: Any) -> str:
    return naming.free_name(wanted, {name.lower() for name in table.column_names})


def _with_ids(dataset: Dataset) -> Any:
    """Return the columns, after one for the feature ids unless those only count the rows."""
    if dataset.ids is None:
        return dataset.table
    counts_rows = np.array_equal(dataset.ids.to_numpy(), np.arange(len(dataset.ids)) + 1)
    if counts_rows and dataset.id_name.lower() in ("fid", "ogc_fid"):
        return dataset.table
    return dataset.table.add_column(0, _free_name(dataset.id_name, dataset.table), dataset.ids)


def _as_sheet(dataset: Dataset) -> Any:
    """Return the columns, and the geometry as one more."""
    table = _with_ids(dataset)
    if dataset.shapes is None:
        return table
    return table.append_column(_free_name("WKT", table), pyarrow.array(wkb.as_wkt(dataset.shapes), pyarrow.string()))


def _write_text(table: Any, path: Path, separator: str) -> None:
    # The mark makes Excel read it as UTF-8.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, delimiter=separator, lineterminator=os.linesep)
        writer.writerow(map(defuse_formula, table.column_names))
        for batch in table.to_batches(_ROWS_AT_A_TIME):
            writer.writerows(zip(*map(_text_cells, batch.columns)))


def _text_cells(column: Any) -> list[Any]:
    if pyarrow.types.is_float32(column.type):
        # By way of text, 0.1 does not become 0.10000000149.
        return column.cast(pyarrow.string()).to_pylist()
    if pyarrow.types.is_floating(column.type) or pyarrow.types.is_integer(column.type):
        return column.to_pylist()
    return [defuse_formula(text) for text in as_text_column(column).to_pylist()]


def _write_layer(dataset: Dataset, path: Path, file_format: FileFormat, listener: Listener) -> None:
    table, options = _columns_and_layer_options(dataset, file_format)
    if "OGC_FID" in table.column_names and file_format.driver != "GPKG":
        # GDAL would take a column of exactly this name for feature ids, and drop its values.
        index = table.column_names.index("OGC_FID")
        table = table.set_column(index, table.field(index).with_name("ogc_fid"), table.column(index))
    table = fit_columns(table, file_format, listener)
    geometry = {}
    if dataset.shapes is not None and not file_format.is_sheet:
        name = options.get("GEOMETRY_NAME") or _free_name("geometry", table)
        table = table.append_column(name, dataset.shapes)
        declared = gdal.type_name(fit_geometry_type(dataset, file_format, listener))
        geometry = {"geometry_name": name, "geometry_type": declared, "crs": dataset.crs}
        if (
            file_format.driver == "GeoJSON"
            and dataset.crs
            and not pyproj.CRS(dataset.crs).to_authority(min_confidence=100)
        ):
            listener.warn(tr("GeoJSON can't hold a CRS that has no code, so it is left out. A .gpkg keeps it."))
    pyogrio.raw.write_arrow(table, path, driver=file_format.driver, layer_options=options, **geometry)


def _columns_and_layer_options(dataset: Dataset, file_format: FileFormat) -> tuple[Any, dict[str, str]]:
    """Return the columns to write, with the feature ids as the format takes them, and GDAL's options for the layer."""
    if file_format.is_sheet:
        return _as_sheet(dataset), {}
    options = {}
    if file_format.driver == "GPKG":
        table = dataset.table
        # An "fid" column that came from elsewhere may repeat or be text, and a GeoPackage's key may not.
        is_taken = dataset.id_name.lower() in map(str.lower, table.column_names)
        options["FID"] = _free_name("qslope_fid", table) if is_taken else dataset.id_name
        options["GEOMETRY_NAME"] = _free_name("geom", table)
        if dataset.ids is not None:
            table = table.add_column(0, options["FID"], dataset.ids)
        return table, options
    table = _with_ids(dataset)
    has_id_column = table.num_columns > dataset.table.num_columns
    if file_format.driver == "GeoJSON" and has_id_column and dataset.id_name == "fid":
        options["ID_FIELD"] = table.column_names[0]
    if file_format.driver == "FlatGeobuf":
        # The index would reorder the faces, and refuses one without a place.
        options["SPATIAL_INDEX"] = "NO"
    return table, options
