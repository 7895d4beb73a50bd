"""QGIS geometries for shapely and NumPy."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsLineString,
    QgsPointXY,
    QgsWkbTypes,
)

from ...core.base.array_types import Numbers
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.terrain.ground import Ground
from .. import libraries
from .units import Frame

_PLAIN = {"triangle": "Polygon", "tin": "MultiPolygon", "polyhedralsurface": "MultiPolygon"}
_MESH = re.compile("(?i)" + "|".join(f"^{kind}" for kind in _PLAIN))

Move = Callable[[QgsGeometry], QgsGeometry]


def as_shapely(geometries: Iterable[QgsGeometry], *, keep_z: bool = False) -> Any:
    """None stands for a geometry that is missing or can't be read."""
    wkb = []
    for each in geometries:
        geometry = QgsGeometry() if each.isEmpty() else QgsGeometry(each)
        if not geometry.isNull():
            geometry.convertToStraightSegment()
            geometry.get().dropMValue()
            if not keep_z:
                geometry.get().dropZValue()
            # GEOS knows no triangles or meshes.
            if QgsWkbTypes.flatType(geometry.wkbType()) > QgsWkbTypes.Type.GeometryCollection:
                geometry = QgsGeometry.fromWkt(_MESH.sub(lambda kind: _PLAIN[kind[0].lower()], geometry.asWkt()))
        wkb.append(None if geometry.isNull() else bytes(geometry.asWkb()))
    with np.errstate(invalid="ignore"):
        return libraries.require_shapely().from_wkb(np.array(wkb, dtype=object), on_invalid="ignore")


def to_plan(geometries: Iterable[QgsGeometry], ground: Ground, *, keep_z: bool = False) -> Any:
    return _moved(as_shapely(geometries, keep_z=keep_z), ground.to_plan)


def to_map(shapes: Any, ground: Ground) -> Any:
    return _moved(shapes, ground.to_map)


def _moved(shapes: Any, move: Callable[[Numbers], Numbers]) -> Any:
    """Z stays as it is."""
    shapely, moved = libraries.require_shapely(), np.array(shapes, dtype=object)
    for rows in (shapely.has_z(moved), ~shapely.has_z(moved)):
        with_z = bool(shapely.has_z(moved[rows]).any())
        moved[rows] = shapely.transform(
            moved[rows], lambda at: np.hstack([move(at[:, :2]), at[:, 2:]]), include_z=with_z
        )
    return moved


def as_wkb(shapes: Any) -> list[bytes]:
    # In the desktop, shapely's wheel runs on QGIS's older GEOS, which refuses the default of four dimensions.
    return list(libraries.require_shapely().to_wkb(shapes, output_dimension=3))


def from_wkb(wkb: bytes | None) -> QgsGeometry:
    geometry = QgsGeometry()
    if wkb:
        geometry.fromWkb(wkb)
    return geometry


def point_geometry(place: Numbers) -> QgsGeometry:
    return QgsGeometry.fromPointXY(QgsPointXY(*place))


def middle_of(shapes: Any) -> Numbers | None:
    """A place among the shapes that one stray shape does not move."""
    corners = libraries.require_shapely().bounds(shapes)[:, :2]
    corners = corners[np.isfinite(corners).all(1)]
    return np.median(corners, axis=0) if len(corners) else None


def transform_between(source: Frame, target: Frame, context: Any, warn: Callable[[str], None]) -> Move:
    """What takes a geometry from one layer's CRS to another's. Z stays as it is."""
    own, other = source.usable_crs, target.usable_crs
    if own.isValid() != other.isValid():
        words = tr("Only one of “{first}” and “{second}” has a CRS. Both are taken to have the same coordinates.")
        warn(words.format(first=source.name, second=target.name))
    if own == other or not (own.isValid() and other.isValid()):
        return lambda geometry: geometry
    transform = QgsCoordinateTransform(own, other, context)
    if not transform.isValid():
        words = tr("“{first}” can't be transformed to the CRS of “{second}”. Check both.")
        raise QslopeError(words.format(first=source.name, second=target.name))

    warned = False

    def moved(geometry: QgsGeometry) -> QgsGeometry:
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
            warn(words.format(first=source.name, crs=other.userFriendlyIdentifier()))
            warned = True
        return QgsGeometry()

    return moved


def transform_points(points: Numbers, move: Move) -> Numbers:
    line = move(QgsGeometry(QgsLineString(*points.T.tolist())))
    if line.isNull():
        raise QslopeError(tr("A line lies beyond the range of its CRS. Check the layer's CRS."))
    return np.array([(each.x(), each.y()) for each in line.vertices()])


def lines_of(shapes: Any) -> list[Numbers]:
    """Every line and ring as rows of x, y and z."""
    shapely = libraries.require_shapely()
    parts = shapely.get_parts(shapely.get_parts(shapes))
    lines = np.concatenate([parts[shapely.get_dimensions(parts) == 1], shapely.get_rings(parts)])
    points, line = shapely.get_coordinates(lines, include_z=True, return_index=True)
    return list(np.split(points, np.flatnonzero(np.diff(line)) + 1)) if len(line) else []
