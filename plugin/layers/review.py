"""What the panel and the approval pack need of each face, beside its fields."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsDistanceArea,
    QgsGeometry,
    QgsWkbTypes,
)

from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ..terrain.units import Frame


class FaceSizer:
    """The length of a line or the plan area of a polygon, in metres."""

    def __init__(self, frame: Frame, shape: Any) -> None:
        kind, kinds = QgsWkbTypes.geometryType(shape), QgsWkbTypes.GeometryType
        self._by_area = kind == kinds.PolygonGeometry
        self.title = {kinds.PolygonGeometry: tr("Plan area (m²)"), kinds.LineGeometry: tr("Length (m)")}.get(kind, "")
        self._unit, self._on_earth = frame.grid_unit(), QgsDistanceArea()
        if not self._unit:
            self._on_earth.setSourceCrs(frame.crs, QgsCoordinateTransformContext())
            self._on_earth.setEllipsoid("EPSG:7030")

    def __call__(self, geometry: QgsGeometry) -> float:
        if geometry.isNull():
            return np.nan
        if self._unit:
            return geometry.area() * self._unit**2 if self._by_area else geometry.length() * self._unit
        try:
            return (self._on_earth.measureArea if self._by_area else self._on_earth.measureLength)(geometry)
        except QgsCsException:
            return np.nan


def for_review(faces: FaceTable, sizer: FaceSizer) -> FaceTable:
    """Return the faces with their sizes and the ends of their Q."""
    return faces.for_review(np.array(list(map(sizer, faces.geometries)), float))


def bounding_boxes(geometries: Iterable[QgsGeometry]) -> Any:
    """Rows of west, south, east and north; NaN for a face that is not drawn."""

    def ends(geometry: QgsGeometry) -> tuple[float, ...]:
        box = geometry.boundingBox()
        return (np.nan,) * 4 if geometry.isEmpty() else (box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum())

    return np.array(list(map(ends, geometries)), float).reshape(-1, 4)
