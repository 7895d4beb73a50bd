"""The sources of faces that are in no site, as the record of their pack lists them."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsRasterLayer, QgsVectorLayer

from ...core.base.words import format_significant, tr, tr_noop
from ...core.pack.sources import SourceEntry, date_of_file
from ...core.surveys.formats import is_cloud_or_mesh
from ..layers.source_records import SourceRecord, file_and_table, read_records
from .request import PackRequest

# By the subject of a tool's results
_ROLES = {
    "measuring": tr_noop("Survey"),
    "domains": tr_noop("Domains"),
    "joints": tr_noop("Joints"),
    "chainage": tr_noop("Alignment"),
    "layback": tr_noop("Layback"),
    "walls": tr_noop("Benches"),
}


def list_layer_sources(request: PackRequest) -> list[SourceEntry]:
    """Return the layer of faces, any of alignments, and what the faces' layer records that its tools have read."""
    faces = request.faces
    entries = [_describe_layer(tr("Faces"), faces.frame.name, faces.layer)]
    if request.roads:
        entries.append(_describe_layer(tr("Alignment"), request.roads.frame.name, request.roads.layer))
    runs = read_records(faces.layer) if faces.layer is not None else {}
    for run, records in runs.items():
        subject = run.partition(":")[0]
        if subject in _ROLES and not (subject == "chainage" and request.roads):
            is_stale = bool(faces.table.is_stale(subject).any())
            entries += [_describe_record(tr(_ROLES[subject]), record, is_stale=is_stale) for record in records]
    return list(dict.fromkeys(entries))


def _describe_layer(role: str, name: str, layer: QgsVectorLayer | None) -> SourceEntry:
    path = file_and_table(layer)[0] if layer is not None else ""
    return SourceEntry(role, Path(path).name or name, date_of_file(path))


def _describe_record(role: str, record: SourceRecord, *, is_stale: bool) -> SourceEntry:
    entry = SourceEntry(role, Path(record.path).name or record.name, signature=record.checksum)
    if is_stale:
        # The file as it is now may not be the one that was read.
        return entry._replace(remark=tr("Some results from it are stale."))
    if record.path and not Path(record.path).exists():
        return entry._replace(remark=tr("Its file is missing, and could not be checked."))
    return entry._replace(date=date_of_file(record.path), resolution=_describe_cells(record))


def _describe_cells(record: SourceRecord) -> str:
    """Return the size of a DEM's cells. The units that its tool was given are not on record."""
    if record.has_features or not record.path or is_cloud_or_mesh(Path(record.path)):
        return ""
    options = QgsRasterLayer.LayerOptions(loadDefaultStyle=False)
    options.skipCrsValidation = True
    dem = QgsRasterLayer(record.path, "", "gdal", options)
    if not dem.isValid():
        return ""
    return tr("DEM, cells of {size} in its own units").format(size=format_significant(dem.rasterUnitsPerPixelX(), 2))
