"""Checksums of a tool's sources. They are the same after a source is moved, copied, or saved in another format."""

from __future__ import annotations

import zlib
from collections.abc import Collection, Iterable
from functools import lru_cache
from pathlib import Path
from typing import Any

from qgis.core import QgsFeature, QgsFields, QgsGeometry, QgsWkbTypes

from ...core.fields import schema
from ...core.sheets.columns import AS_TYPED, all_empty
from ...core.surveys import formats
from ...core.verdict.stamps import checksum_text
from .batches import KnownCells, read_batches

# No result follows from these, so a note can be added to a domain without turning its faces stale.
_RECORD_FIELDS = {"notes", "photo", "mapped_by", "mapped_on", AS_TYPED}
_IGNORED_FIELDS = {"fid", "ogc_fid", "qslope_fid", *schema.RESULTS}
# GDAL and QGIS write these beside a raster when it is only looked at.
_IGNORED_SUFFIXES = (".aux.xml", ".ovr")
_CHUNK_BYTES = 1 << 22


def checksum_features(
    features: Iterable[QgsFeature],
    layer_fields: QgsFields,
    *,
    with_record: bool = False,
    empty: Collection[int] = (),
    known: KnownCells | None = None,
) -> str:
    """Return a checksum of the features' shapes and filled cells, in any order of rows and columns.

    with_record: whether notes, photos and the like count too.
    empty: the places of fields that are known to be empty.
    known: as for `read_batches`.
    """
    ignored = _IGNORED_FIELDS if with_record else _IGNORED_FIELDS | _RECORD_FIELDS
    names = sorted((name for name in layer_fields.names() if name.lower() not in ignored), key=str.lower)
    row_checksums: list[str] = []
    filled = [place for place, name in enumerate(layer_fields.names()) if name in names and place not in empty]
    for batch in read_batches(features, layer_fields, filled=filled if empty else None, known=known):
        texts = [[str(_checksum_shape(feature.geometry())) for feature in batch.features]]
        for name in names:
            if not all_empty(batch.columns[name]):
                texts.append(_cell_texts(name.lower(), batch.columns[name]))
        row_checksums += map(checksum_text, map("".join, zip(*texts)))
    return checksum_text(" ".join(sorted(row_checksums)))


def checksum_files(path: Path) -> str:
    """Return a checksum of a file's bytes. A survey counts with all its files, such as its tiles."""
    checksums = []
    for file in formats.files_of_survey(path) if formats.is_cloud_or_mesh(path) else _files_of_raster(path):
        if file.is_file() and not file.name.lower().endswith(_IGNORED_SUFFIXES):
            status = file.stat()
            checksums.append(_checksum_bytes(file, status.st_size, status.st_mtime_ns))
    return checksum_text(" ".join(sorted(checksums)))


def _files_of_raster(path: Path) -> list[Path]:
    """Return the files that GDAL reads for a raster, or just `path` if it is none."""
    from osgeo import gdal

    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        raster = gdal.OpenEx(str(path), gdal.OF_RASTER)
    except RuntimeError:
        raster = None
    finally:
        gdal.PopErrorHandler()
    return [Path(name) for name in (raster.GetFileList() if raster else None) or [path]]


@lru_cache(maxsize=4096)
def _checksum_bytes(path: Path, size: int, _modified: int) -> str:
    """Read the whole file, but only once for as long as its size and time stay the same."""
    checksum = 0
    with path.open("rb") as file:
        while chunk := file.read(_CHUNK_BYTES):
            checksum = zlib.crc32(chunk, checksum)
    return f"{size}:{checksum}"


def _checksum_shape(geometry: QgsGeometry) -> int:
    """Saving may turn one part into a collection of one, or reverse a ring. Neither counts."""
    if geometry.isEmpty():
        return 0
    if geometry.type() == QgsWkbTypes.GeometryType.PolygonGeometry:
        geometry = geometry.forceRHR()
    geometry.convertToMultiType()
    return zlib.crc32(bytes(geometry.asWkb()))


def _cell_texts(name: str, cells: list[Any]) -> list[str]:
    """Many rows share a value, which is written out once. Not every kind of cell can be a key."""
    if not set(map(type, cells)) <= {str, float, int, type(None)}:
        return [_cell_text(name, cell) for cell in cells]
    texts = {cell: _cell_text(name, cell) for cell in set(cells)}
    return [texts[cell] for cell in cells]


def _cell_text(name: str, cell: Any) -> str:
    """Numbers count to the four decimals that a shapefile keeps."""
    if cell is None or cell == "":
        return ""
    if isinstance(cell, (int, float)):
        return f"|{name}={cell + 0.0:.4f}"
    return f"|{name}={cell}"
