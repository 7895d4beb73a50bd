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

from ...core.base.array_types import Numbers
from ...core.base.words import tr
from ...core.fields import face_area
from ...core.fields.face_table import FaceTable
from ...core.method.judged import typed_else_measured
from ...core.report.totals import AREA_FIELD
from ..terrain.units import LayerFrame

_WGS84_ELLIPSOID = "EPSG:7030"


class FaceSizer:
    """Gives a geometry's size: the length of a line in metres, or the plan area of a polygon in m².

    `title` heads a column of lengths. It is empty unless the WKB type `shape` is lines.
    """

    def __init__(self, frame: LayerFrame, shape: Any) -> None:
        geometry_type = QgsWkbTypes.geometryType(shape)
        self._by_area = geometry_type == QgsWkbTypes.GeometryType.PolygonGeometry
        self.title = tr("Length (m)") if geometry_type == QgsWkbTypes.GeometryType.LineGeometry else ""
        self._metres_per_unit = frame.metres_per_grid_unit()
        self._on_ellipsoid = QgsDistanceArea()
        if not self._metres_per_unit:
            self._on_ellipsoid.setSourceCrs(frame.crs, QgsCoordinateTransformContext())
            self._on_ellipsoid.setEllipsoid(_WGS84_ELLIPSOID)

    def __call__(self, geometry: QgsGeometry) -> float:
        """Return the size, or NaN for a face that is not drawn or can't be placed on the earth."""
        if geometry.isEmpty():
            return np.nan
        if self._metres_per_unit:
            if self._by_area:
                return geometry.area() * self._metres_per_unit**2
            return geometry.length() * self._metres_per_unit
        try:
            if self._by_area:
                return self._on_ellipsoid.measureArea(geometry)
            return self._on_ellipsoid.measureLength(geometry)
        except QgsCsException:
            return np.nan

    def face_areas(self, faces: FaceTable, sizes: Numbers) -> Numbers:
        """Return the area of each face itself in m², given its size. It is NaN where the face lacks what that needs."""
        angles = typed_else_measured(faces["angle"], faces["m_angle"])
        if not self._by_area:
            return face_area.area_from_length(sizes, faces.height, angles)
        perimeters = np.array(list(map(self._perimeter, faces.geometries)), float)
        return face_area.area_from_outline(sizes, perimeters, faces.height, angles)

    def _perimeter(self, polygon: QgsGeometry) -> float:
        """Return the length of an outline in plan, in metres."""
        if polygon.isEmpty():
            return np.nan
        if self._metres_per_unit:
            return polygon.constGet().perimeter() * self._metres_per_unit
        try:
            return self._on_ellipsoid.measurePerimeter(polygon)
        except QgsCsException:
            return np.nan


def for_review(faces: FaceTable, sizer: FaceSizer) -> FaceTable:
    """Return the faces with their sizes, their areas and the ends of their Q."""
    sizes = np.array(list(map(sizer, faces.geometries)), float)
    # In whole m², so that sums by class and by zone come to the same
    areas = np.maximum(sizer.face_areas(faces, sizes).round(), 1)
    return faces.for_review(sizes).with_fields({AREA_FIELD: areas})


def bounding_boxes(geometries: Iterable[QgsGeometry]) -> Numbers:
    """Return a row of west, south, east and north for each face, in its CRS. NaN for a face that is not drawn."""
    return np.array(list(map(_bounding_box, geometries)), float).reshape(-1, 4)


def _bounding_box(geometry: QgsGeometry) -> tuple[float, float, float, float]:
    if geometry.isEmpty():
        return np.nan, np.nan, np.nan, np.nan
    box = geometry.boundingBox()
    return box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
