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
from ...core.fields.face_table import FaceTable
from ..terrain.units import LayerFrame

_WGS84_ELLIPSOID = "EPSG:7030"


class FaceSizer:
    """Gives a geometry's size: the length of a line in metres, or the plan area of a polygon in m².

    `title` heads a column of such sizes. It is empty where the WKB type `shape` is neither lines nor polygons.
    """

    def __init__(self, frame: LayerFrame, shape: Any) -> None:
        geometry_type = QgsWkbTypes.geometryType(shape)
        self._by_area = geometry_type == QgsWkbTypes.GeometryType.PolygonGeometry
        if self._by_area:
            self.title = tr("Plan area (m²)")
        elif geometry_type == QgsWkbTypes.GeometryType.LineGeometry:
            self.title = tr("Length (m)")
        else:
            self.title = ""
        self._metres_per_unit = frame.metres_per_grid_unit()
        self._on_ellipsoid = QgsDistanceArea()
        if not self._metres_per_unit:
            self._on_ellipsoid.setSourceCrs(frame.crs, QgsCoordinateTransformContext())
            self._on_ellipsoid.setEllipsoid(_WGS84_ELLIPSOID)

    def __call__(self, geometry: QgsGeometry) -> float:
        """Return the size, or NaN for a face that is not drawn or can't be placed on the earth."""
        if geometry.isNull():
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


def for_review(faces: FaceTable, sizer: FaceSizer) -> FaceTable:
    """Return the faces with their sizes and the ends of their Q."""
    sizes = np.array(list(map(sizer, faces.geometries)), float)
    return faces.for_review(sizes)


def bounding_boxes(geometries: Iterable[QgsGeometry]) -> Numbers:
    """Return a row of west, south, east and north for each face, in its CRS. NaN for a face that is not drawn."""
    return np.array(list(map(_bounding_box, geometries)), float).reshape(-1, 4)


def _bounding_box(geometry: QgsGeometry) -> tuple[float, float, float, float]:
    if geometry.isEmpty():
        return np.nan, np.nan, np.nan, np.nan
    box = geometry.boundingBox()
    return box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
