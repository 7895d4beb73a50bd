"""Taking lines and polygons apart, and joining them. Shapes are in plan coordinates, in metres."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

# The dimensions of shapes, as shapely gives them
POINT = 0
LINE = 1
POLYGON = 2
# Shapes that are nearer than this touch.
TOUCHING_M = 1e-6


def single_parts(shape: shapely.Geometry, dimension: int) -> list[shapely.Geometry]:
    """Return the single lines, or the single polygons, that a shape is made of."""
    if isinstance(shape, (shapely.LineString, shapely.Polygon)):
        return [shape] if shapely.get_dimensions(shape) == dimension and not shape.is_empty else []
    # Twice, because a collection may hold multi-part shapes
    parts = shapely.get_parts(shapely.get_parts(shape))
    return list(parts[(shapely.get_dimensions(parts) == dimension) & ~shapely.is_empty(parts)])


def merge_touching(shapes: Sequence[shapely.Geometry], dimension: int) -> list[shapely.Geometry]:
    """Return the single shapes with those that touch made one. Lines keep their direction."""
    if dimension == LINE:
        return single_parts(shapely.line_merge(shapely.multilinestrings(shapes), directed=True), LINE)
    merged = shapes[0]
    for shape in shapes[1:]:
        # A corner of one lies only nearly on the side of the other, which would leave a slit between them.
        shape = shapely.snap(shape, merged, TOUCHING_M)
        merged = shapely.snap(merged, shape, TOUCHING_M)
        parts = [part for each in shapely.make_valid([merged, shape]) for part in single_parts(each, dimension)]
        merged = shapely.union_all(parts)
    return single_parts(merged, dimension)


def without_twin_corners(shape: shapely.Geometry) -> shapely.Geometry:
    """Return a single shape without the nearly coincident corners that cutting leaves. They may cross on the map."""
    if shapely.get_dimensions(shape) != POLYGON:
        return shape
    rounded = shapely.set_precision(shape, TOUCHING_M / 10)
    return max(single_parts(rounded, POLYGON), key=shapely.area, default=shape)


def width_of(polygon: shapely.Geometry) -> float:
    """Return the width in metres of the rectangle that has the polygon's area and perimeter."""
    half_perimeter = polygon.length / 2
    length_less_width = np.sqrt(max(half_perimeter * half_perimeter - 4 * polygon.area, 0))
    return float((half_perimeter - length_less_width) / 2)
