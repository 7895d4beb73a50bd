"""The faces of a logging sheet as a new layer."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsFields, QgsGeometry, QgsWkbTypes
from qgis.PyQt.QtCore import QDate

from ...core.base.listener import Listener, Progress
from ...core.base.words import tr
from ...core.fields import schema
from ...core.fields.schema import Kind
from ...core.sheets.faces import check_stamps_against_places
from ...core.sheets.places import Places
from ...core.sheets.sheet_records import SheetRecords
from ...core.verdict.stamps import ShapeMarks
from ...forms import compat, fields
from .batches import BATCH_SIZE, Batch, to_attributes
from .output import NewLayer


def sheet_as_layer(
    faces: SheetRecords, crs: QgsCoordinateReferenceSystem, listener: Listener, *, of_faces: bool = True
) -> NewLayer:
    """Return the records of a sheet as a layer to write.

    crs: the one that the user chose. If it is invalid, the sheet's own is taken.
    of_faces: whether to add the schema's fields. A sheet of joints has only its own.
    """
    places = faces.places
    geometries = [_parse_geometry(wkt, places) for wkt in places.wkt]
    for row, (wkt, geometry) in enumerate(zip(places.wkt, geometries)):
        if wkt and geometry.isNull():
            listener.warn(faces.keep_unreadable_wkt(row))
    crs = _choose_crs(crs, places, listener)
    if of_faces:
        check_stamps_against_places(faces, lambda: _mark_geometries(geometries))

    layer_fields = QgsFields()
    for name, kind in faces.kinds.items():
        layer_fields.append(compat.new_field(name, kind))
    if of_faces:
        layer_fields.extend(fields.all_fields())
    wkb_type = QgsWkbTypes.parseType(places.type_name) if places.shape else QgsWkbTypes.Type.NoGeometry
    return NewLayer(layer_fields, wkb_type, crs, _feature_batches(faces, geometries, layer_fields, listener.progress))


def _choose_crs(
    chosen: QgsCoordinateReferenceSystem, places: Places, listener: Listener
) -> QgsCoordinateReferenceSystem:
    """Return the chosen CRS once it is checked against the places, or else the one that the sheet implies."""
    if chosen.isValid():
        places.check_crs(chosen.postgisSrid(), chosen.isGeographic())
        return chosen
    if places.epsg:
        implied = QgsCoordinateReferenceSystem.fromEpsgId(places.epsg)
        listener.info(tr("The places are taken to be in {crs}.").format(crs=implied.userFriendlyIdentifier()))
        return implied
    if places.shape:
        listener.warn(tr("The places have no CRS."))
    return chosen


def _parse_geometry(wkt: str | None, places: Places) -> QgsGeometry:
    """Return the geometry in the type that all the places share, or a null one where it can't be read."""
    # QGIS mends unbalanced brackets, and would take an outline that a spreadsheet cut short.
    if not wkt or wkt.count("(") != wkt.count(")") or not wkt.endswith(")"):
        return QgsGeometry()
    geometry = QgsGeometry.fromWkt(wkt)
    if geometry.isEmpty():
        return QgsGeometry()
    if places.multi:
        geometry.convertToMultiType()
    # Both do nothing where the values are there. An unknown level is not zero.
    if places.z:
        geometry.get().addZValue(np.nan)
    if places.m:
        geometry.get().addMValue(np.nan)
    return geometry


def _mark_geometries(geometries: list[QgsGeometry]) -> ShapeMarks | None:
    features = [QgsFeature() for _ in geometries]
    for feature, geometry in zip(features, geometries):
        feature.setGeometry(geometry)
    return Batch(features, {}).shape_marks()


def _feature_batches(
    faces: SheetRecords, geometries: list[QgsGeometry], layer_fields: QgsFields, progress: Progress
) -> Iterator[list[QgsFeature]]:
    for start in range(0, len(faces), BATCH_SIZE):
        progress(start / len(faces))
        rows = slice(start, start + BATCH_SIZE)
        columns = [_attribute_values(faces, name, rows) for name in layer_fields.names()]
        features = []
        for geometry, attributes in zip(geometries[rows], zip(*columns)):
            feature = QgsFeature(layer_fields)
            feature.setAttributes(list(attributes))
            feature.setGeometry(geometry)
            features.append(feature)
        yield features
    progress(1)


def _attribute_values(faces: SheetRecords, name: str, rows: slice) -> Iterable[Any]:
    """Return the values of one field in these rows. For a field that the sheet lacks, it is None without end."""
    if name not in faces.columns:
        return itertools.repeat(None)
    cells = faces.columns[name][rows]
    kind = faces.kinds.get(name) or schema.FIELDS[name].kind
    if isinstance(cells, np.ndarray):
        return to_attributes(cells, whole=kind is Kind.SWITCH)
    if kind is Kind.DATE:
        return [QDate(cell) if cell else cell for cell in cells]
    return cells
