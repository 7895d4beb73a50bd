"""A logging sheet's faces as a Dataset."""

from __future__ import annotations

import tempfile
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow
import pyogrio.raw
import pyproj
import shapely

from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from ..fields import schema
from ..fields.schema import Kind
from ..sheets.faces import check_stamps_against_places
from ..sheets.places import Places
from ..sheets.sheet_records import SheetRecords
from . import gdal, wkb
from .dataset import Dataset, as_column
from .marks import mark_wkb

_TYPES = {Kind.WHOLE: pyarrow.int64(), Kind.NUMBER: pyarrow.float64(), Kind.DATE: pyarrow.date32()}


def as_dataset(faces: SheetRecords, crs: str, listener: Listener) -> Dataset:
    """Return the faces with their places. `crs` is what the user says that those are in, or empty."""
    if not faces.places.shape:
        return Dataset(_as_table(faces))
    shapes = _parse_places(faces.places)
    for face, (wkt, shape) in enumerate(zip(faces.places.wkt, shapes)):
        if wkt and shape is None:
            listener.warn(faces.keep_unreadable_wkt(face))
    check_stamps_against_places(faces, lambda: mark_wkb(shapes))
    column = pyarrow.array(shapes, pyarrow.binary())
    return Dataset(_as_table(faces), column, wkb.common_type(wkb.types_of(column)), _resolve_crs(crs, faces.places))


def _as_table(faces: SheetRecords) -> Any:
    columns = {}
    for name, cells in faces.columns.items():
        kind = faces.kinds.get(name)
        if name in schema.FIELDS and schema.FIELDS[name].kind is Kind.DATE:
            kind = Kind.DATE
        columns[name] = as_column(cells, _TYPES.get(kind) if kind else None)
    return pyarrow.table(columns)


def _parse_places(places: Places) -> Sequence[bytes | None]:
    """Return each face's WKB, or None where it has no WKT that can be read."""
    if not places.curved and not places.m:
        shapes = shapely.from_wkt(np.array(places.wkt, dtype=object), on_invalid="ignore")
        return shapely.to_wkb(shapes, flavor="iso").tolist()
    # GDAL parses what shapely can't hold, and pyogrio reaches that parser only through a file.
    gdal.check_version()
    lines = ["row,WKT"]
    for row, wkt in enumerate(places.wkt):
        lines.append(f'{row},"{_wkt_for_csv(wkt)}"')
    with warnings.catch_warnings(), tempfile.TemporaryDirectory() as folder:
        warnings.simplefilter("ignore")
        path = Path(folder, "places.csv")
        path.write_text("\n".join(lines), encoding="utf-8")
        _, table = pyogrio.raw.read_arrow(path, columns=[], MAX_LINE_SIZE="-1")
    return table.column(table.num_columns - 1).to_pylist()


def _wkt_for_csv(wkt: str | None) -> str:
    """Return the WKT on one line, or empty text if it is not one whole geometry."""
    if not wkt or '"' in wkt:
        return ""
    # GDAL would stop at the last bracket, and drop whatever follows it.
    if wkt.count("(") != wkt.count(")") or not wkt.endswith(")"):
        return ""
    return " ".join(wkt.split())


def _resolve_crs(crs: str, places: Places) -> str | None:
    """Return the places' CRS as GDAL takes it."""
    if not crs:
        return f"EPSG:{places.epsg}" if places.epsg else None
    try:
        given = pyproj.CRS(crs)
    except pyproj.exceptions.CRSError as error:
        raise QslopeError(tr("“{crs}” is not a known CRS.").format(crs=crs)) from error
    if places.epsg:
        places.check_crs(given.to_epsg(), given.is_geographic)
    if epsg := given.to_epsg(min_confidence=100):
        return f"EPSG:{epsg}"
    return given.to_wkt()
