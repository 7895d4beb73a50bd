"""The faces of a logging sheet as a new layer."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsFields, QgsGeometry, QgsWkbTypes
from qgis.PyQt.QtCore import QDate

from ...core.base.listener import Listener, Progress
from ...core.base.words import tr
from ...core.fields import schema
from ...core.fields.schema import Kind
from ...core.sheets.faces import SheetRecords
from ...core.sheets.places import Places
from ...forms import compat, fields
from .batches import BATCH_SIZE, to_attributes
from .output import NewLayer


def as_layer(
    faces: SheetRecords, crs: QgsCoordinateReferenceSystem, listener: Listener, *, of_faces: bool = True
) -> NewLayer:
    places = faces.places
    shapes = [_geometry(wkt, places) for wkt in places.wkt]
    for face, (wkt, shape) in enumerate(zip(places.wkt, shapes)):
        if wkt and shape.isNull():
            listener.warn(faces.lose_place(face))
    if crs.isValid():
        places.check_crs(crs.postgisSrid(), crs.isGeographic())
    elif places.epsg:
        crs = QgsCoordinateReferenceSystem.fromEpsgId(places.epsg)
        listener.info(tr("The places are taken to be in {crs}.").format(crs=crs.userFriendlyIdentifier()))
    elif places.shape:
        listener.warn(tr("The places have no CRS."))
    held = QgsFields()
    for name, kind in faces.kinds.items():
        held.append(compat.new_field(name, kind))
    if of_faces:
        held.extend(fields.all_fields())
    shape = QgsWkbTypes.parseType(places.type_name) if places.shape else QgsWkbTypes.Type.NoGeometry
    return NewLayer(held, shape, crs, _features(faces, shapes, held, listener.progress))


def _geometry(wkt: str | None, places: Places) -> QgsGeometry:
    # QGIS mends unbalanced brackets, and would take an outline that a spreadsheet cut short.
    whole = wkt and wkt.count("(") == wkt.count(")") and wkt.endswith(")")
    shape = QgsGeometry.fromWkt(wkt) if whole else QgsGeometry()
    if shape.isEmpty():
        return QgsGeometry()
    if places.multi:
        shape.convertToMultiType()
    # Both do nothing where the values are there. An unknown level is not zero.
    if places.z:
        shape.get().addZValue(np.nan)
    if places.m:
        shape.get().addMValue(np.nan)
    return shape


def _features(
    faces: SheetRecords, shapes: list[QgsGeometry], held: QgsFields, progress: Progress
) -> Iterator[list[QgsFeature]]:
    for start in range(0, len(faces), BATCH_SIZE):
        progress(start / len(faces))
        part = slice(start, start + BATCH_SIZE)
        columns = [
            _cells(faces, name, part) if name in faces.columns else itertools.repeat(None) for name in held.names()
        ]
        features = []
        for shape, row in zip(shapes[part], zip(*columns)):
            features.append(QgsFeature(held))
            features[-1].setAttributes(list(row))
            features[-1].setGeometry(shape)
        yield features
    progress(1)


def _cells(faces: SheetRecords, name: str, part: slice) -> list[Any]:
    cells, kind = faces.columns[name][part], faces.kinds.get(name) or schema.FIELDS[name].kind
    if isinstance(cells, np.ndarray):
        return to_attributes(cells, whole=kind is Kind.SWITCH)
    return [cell and QDate(cell) for cell in cells] if kind is Kind.DATE else cells
