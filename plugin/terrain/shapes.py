"""QGIS geometries for shapely and NumPy. A *geometry* is QGIS's, and a *shape* is shapely's."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from contextlib import suppress

import numpy as np
from qgis.core import (
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsGeometry,
    QgsLineString,
    QgsPointXY,
    QgsWkbTypes,
)

from ...core.base.array_types import Numbers, Objects
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.terrain.ground import Ground
from .. import libraries
from .units import LayerFrame

# GEOS knows no triangles or meshes, so they go as polygons.
_POLYGON_TYPE_FOR_MESH = {"triangle": "Polygon", "tin": "MultiPolygon", "polyhedralsurface": "MultiPolygon"}
_MESH_TYPE_IN_WKT = re.compile("|".join(f"^{mesh_type}" for mesh_type in _POLYGON_TYPE_FOR_MESH), re.IGNORECASE)
_PLAIN_TYPES = {
    QgsWkbTypes.Type.LineString,
    QgsWkbTypes.Type.MultiLineString,
    QgsWkbTypes.Type.Polygon,
    QgsWkbTypes.Type.MultiPolygon,
}

# Takes a geometry to another CRS
GeometryTransform = Callable[[QgsGeometry], QgsGeometry]


def as_shapely(geometries: Iterable[QgsGeometry], *, keep_z: bool = False) -> Objects:
    """Return the geometries as shapes, with None for one that is missing or can't be read."""
    wkb = [_as_plain_wkb(geometry, keep_z) for geometry in geometries]
    with np.errstate(invalid="ignore"):
        return libraries.require_shapely().from_wkb(np.array(wkb, dtype=object), on_invalid="ignore")


def to_plan(geometries: Iterable[QgsGeometry], ground: Ground, *, keep_z: bool = False) -> Objects:
    """Return geometries in map coordinates as shapes in metres of plan. Z keeps its own unit."""
    return _transform_xy(as_shapely(geometries, keep_z=keep_z), ground.to_plan)


def to_map(shapes: Objects, ground: Ground) -> Objects:
    """Return shapes in metres of plan as shapes in map coordinates. Z stays as it is."""
    return _transform_xy(shapes, ground.to_map)


def as_wkb(shapes: Objects) -> list[bytes]:
    """Return each shape as well-known binary, with Z where it has one."""
    # In the desktop, shapely's wheel runs on QGIS's older GEOS, which refuses the default of four dimensions.
    return list(libraries.require_shapely().to_wkb(shapes, output_dimension=3))


def from_wkb(wkb: bytes | None) -> QgsGeometry:
    """Return the geometry in well-known binary, or a null geometry for None."""
    geometry = QgsGeometry()
    if wkb:
        geometry.fromWkb(wkb)
    return geometry


def point_geometry(place: Numbers) -> QgsGeometry:
    """Return x and y as a point."""
    return QgsGeometry.fromPointXY(QgsPointXY(*place))


def middle_of(shapes: Objects) -> Numbers | None:
    """Return a place among the shapes that one stray shape does not move, or None where none has a place."""
    corners = libraries.require_shapely().bounds(shapes)[:, :2]
    corners = corners[np.isfinite(corners).all(1)]
    return np.median(corners, axis=0) if len(corners) else None


def lines_of(shapes: Objects) -> list[Numbers]:
    """Return every line and ring in the shapes as rows of x, y and z."""
    shapely = libraries.require_shapely()
    # Twice, since a collection may hold multi-part shapes
    parts = shapely.get_parts(shapely.get_parts(shapes))
    lines = np.concatenate([parts[shapely.get_dimensions(parts) == 1], shapely.get_rings(parts)])
    points, line_number = shapely.get_coordinates(lines, include_z=True, return_index=True)
    if not len(points):
        return []
    return list(np.split(points, np.flatnonzero(np.diff(line_number)) + 1))


def transform_between(
    source: LayerFrame, target: LayerFrame, context: QgsCoordinateTransformContext, warn: Callable[[str], None]
) -> GeometryTransform:
    """Return what takes a geometry from one layer's CRS to another's. Z stays as it is.

    A geometry that can't be transformed becomes null, and the first such one gets a warning.
    """
    source_crs = source.usable_crs
    target_crs = target.usable_crs
    if source_crs.isValid() != target_crs.isValid():
        words = tr("Only one of “{first}” and “{second}” has a CRS. Both are taken to have the same coordinates.")
        warn(words.format(first=source.name, second=target.name))
    if source_crs == target_crs or not (source_crs.isValid() and target_crs.isValid()):
        return lambda geometry: geometry
    transform = QgsCoordinateTransform(source_crs, target_crs, context)
    if not transform.isValid():
        words = tr("“{first}” can't be transformed to the CRS of “{second}”. Check both.")
        raise QslopeError(words.format(first=source.name, second=target.name))

    warned = False

    def transform_geometry(geometry: QgsGeometry) -> QgsGeometry:
        nonlocal warned
        copy = QgsGeometry(geometry)
        with suppress(QgsCsException):
            copy.transform(transform)
            # PROJ gives infinity for some points beyond a CRS's range.
            if np.isfinite(copy.length()):
                return copy
        if not warned:
            words = tr(
                "Some of “{first}” can't be transformed to {crs}, and so has no place. It may lie beyond that CRS, "
                "or need a datum grid that can't be downloaded. Check its CRS, or reproject it while online."
            )
            warn(words.format(first=source.name, crs=target_crs.userFriendlyIdentifier()))
            warned = True
        return QgsGeometry()

    return transform_geometry


def transform_points(points: Numbers, move: GeometryTransform) -> Numbers:
    """Return rows of x and y in the CRS that `move` takes them to."""
    line = move(QgsGeometry(QgsLineString(*points.T.tolist())))
    if line.isNull():
        raise QslopeError(tr("A line lies beyond the range of its CRS. Check the layer's CRS."))
    return np.array([(vertex.x(), vertex.y()) for vertex in line.vertices()])


def _as_plain_wkb(original: QgsGeometry, keep_z: bool) -> bytes | None:
    """Return a geometry as GEOS can read it: with no curves, M values or meshes. None where it is empty."""
    if original.isEmpty():
        return None
    if original.wkbType() in _PLAIN_TYPES:
        return bytes(original.asWkb())
    geometry = QgsGeometry(original)
    geometry.convertToStraightSegment()
    geometry.get().dropMValue()
    if not keep_z:
        geometry.get().dropZValue()
    if QgsWkbTypes.flatType(geometry.wkbType()) > QgsWkbTypes.Type.GeometryCollection:
        wkt = _MESH_TYPE_IN_WKT.sub(lambda match: _POLYGON_TYPE_FOR_MESH[match[0].lower()], geometry.asWkt())
        geometry = QgsGeometry.fromWkt(wkt)
    return None if geometry.isNull() else bytes(geometry.asWkb())


def _transform_xy(shapes: Objects, transform: Callable[[Numbers], Numbers]) -> Objects:
    """Return the shapes with x and y transformed. Z stays as it is."""

    def transform_coordinates(coordinates: Numbers) -> Numbers:
        return np.hstack([transform(coordinates[:, :2]), coordinates[:, 2:]])

    shapely = libraries.require_shapely()
    result = np.array(shapes, dtype=object)
    has_z = shapely.has_z(result)
    result[has_z] = shapely.transform(result[has_z], transform_coordinates, include_z=True)
    result[~has_z] = shapely.transform(result[~has_z], transform_coordinates, include_z=False)
    return result
