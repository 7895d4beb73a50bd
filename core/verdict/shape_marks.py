"""The marks of shapely geometries, for checking stamps without QGIS.

`forms/stamps.py` says the same in QGIS expressions; change the two together. This module needs shapely 2, so the plugin
does not import it.
"""

from __future__ import annotations

import numpy as np
import shapely

from ..base.array_types import Numbers, Objects
from .stamps import FORM_WEIGHTS, ShapeMarks

_POLYGONS = (shapely.GeometryType.POLYGON, shapely.GeometryType.MULTIPOLYGON)


def mark_shapes(shapes: Objects) -> ShapeMarks | None:
    """Return the marks of shapely geometries, in their own units, or None if not one face has a shape.

    A face without a shape has 0 for all four. A collection of mixed shapes can't be marked, and has NaN.
    """
    if shapely.is_missing(shapes).all():
        return None
    marks = np.zeros((len(ShapeMarks._fields), len(shapes)))
    is_drawn = ~shapely.is_missing(shapes) & ~shapely.is_empty(shapes)
    is_collection = shapely.get_type_id(shapes) == shapely.GeometryType.GEOMETRYCOLLECTION
    marks[:, is_drawn & is_collection] = np.nan
    can_be_marked = is_drawn & ~is_collection
    if can_be_marked.any():
        marks[:, can_be_marked] = _mark_drawn_shapes(shapes[can_be_marked])
    return ShapeMarks(*marks)


def _mark_drawn_shapes(shapes: Objects) -> ShapeMarks:
    west, south, east, north = shapely.bounds(shapes).T
    lowest_z, highest_z = _level_range(shapes)
    terms = {
        "width": east - west,
        "depth": north - south,
        "from_south_west": shapely.distance(shapes, shapely.points(west, south)),
        "from_north_west": shapely.distance(shapes, shapely.points(west, north)),
        "from_south_east": shapely.distance(shapes, shapely.points(east, south)),
        "lowest_z": lowest_z,
        "highest_z": highest_z,
    }
    form = _length_in_3d(shapes)
    for name, weight in FORM_WEIGHTS.items():
        form = form + weight * terms[name]
    return ShapeMarks((west + east) / 2, (south + north) / 2, form, terms["width"] + terms["depth"])


def _level_range(shapes: Objects) -> tuple[Numbers, Numbers]:
    """Return each shape's lowest and highest known level, or 0 where it has none."""
    vertices, shape_of_vertex = shapely.get_coordinates(shapes, include_z=True, return_index=True)
    first_vertices = np.searchsorted(shape_of_vertex, np.arange(len(shapes)))
    lowest = np.fmin.reduceat(vertices[:, 2], first_vertices)
    highest = np.fmax.reduceat(vertices[:, 2], first_vertices)
    return np.nan_to_num(lowest), np.nan_to_num(highest)


def _length_in_3d(shapes: Objects) -> Numbers:
    """Return the length of each line or outline, holes included. It is that in plan where any level is unknown."""
    outlines = shapes.copy()
    is_polygon = np.isin(shapely.get_type_id(shapes), _POLYGONS)
    outlines[is_polygon] = shapely.boundary(shapes[is_polygon])
    parts, shape_of_part = shapely.get_parts(outlines, return_index=True)
    vertices, part_of_vertex = shapely.get_coordinates(parts, include_z=True, return_index=True)

    is_segment = part_of_vertex[1:] == part_of_vertex[:-1]
    segment_lengths = np.linalg.norm(np.diff(vertices, axis=0)[is_segment], axis=1)
    shape_of_segment = shape_of_part[part_of_vertex[1:][is_segment]]
    lengths = np.bincount(shape_of_segment, segment_lengths, minlength=len(shapes))
    return np.where(np.isnan(lengths), shapely.length(shapes), lengths)
