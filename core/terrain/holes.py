"""Gaps in a DEM that may hide a face. A survey from the air often has no data on the steepest rock."""

from __future__ import annotations

import numpy as np
import shapely

from ..base import vectors
from ..base.array_types import Numbers, Objects
from .dem import Dem
from .edges import MIN_FACE_ANGLE_DEG

# A wider gap is ground that was not surveyed.
MAX_HOLE_WIDTH_M = 30.0
# The ground across a hole is at least as steep as a face, or it may be any hillside.
_MIN_GRADIENT = vectors.tangent(MIN_FACE_ANGLE_DEG)


def find_steep_crossings(dem: Dem, corner: Numbers, size_cells: int, min_height: float) -> Numbers:
    """Return the lines across gaps, along a tile's rows and columns, whose ends differ by `min_height` metres or more.

    corner: the tile's first column and row.
    The result is [line, end, x and y], in plan coordinates.
    """
    column, row = corner.tolist()
    within = dem.window(column, row, min(size_cells, dem.size[0] - column), min(size_cells, dem.size[1] - row))
    is_gap = np.isnan(within)
    if not is_gap.any():
        return np.zeros((0, 2, 2))
    # A hole belongs to the tile in which it begins, and may end in the next.
    size = size_cells + int(MAX_HOLE_WIDTH_M / dem.cell_size) + 2 * dem.stride
    levels = dem.window(column - dem.stride, row - dem.stride, size, size)[:: dem.stride, :: dem.stride]
    lines = []
    for is_transposed, grid in ((False, levels), (True, levels.T)):
        line, place = np.nonzero(np.diff(np.isnan(grid), axis=1))
        is_hole = (line[:-1] == line[1:]) & np.isfinite(grid[line[:-1], place[:-1]])
        line, before, after = line[:-1][is_hole], place[:-1][is_hole], place[1:][is_hole] + 1
        steps = np.stack([np.column_stack([before, line]), np.column_stack([after, line])], axis=1)
        ends = dem.to_plan(corner + ((steps[..., ::-1] if is_transposed else steps) - 1) * dem.stride)
        width = vectors.length(ends[:, 1] - ends[:, 0])
        rise = abs(grid[line, after] - grid[line, before])
        is_steep = (width <= MAX_HOLE_WIDTH_M) & (rise >= np.maximum(min_height, _MIN_GRADIENT * width))
        lines.append(ends[is_steep & (np.maximum(line, before) * dem.stride <= size_cells)])
    return np.concatenate(lines)


def outline_holes(crossings: Numbers, step: float, faces: Objects, min_length: float) -> Objects:
    """Return a polygon for each hole that lines `step` metres apart cross, apart from the ground of `faces`.

    All are in plan coordinates. A hole that is shorter than `min_length` metres is the shadow of a boulder.
    """
    strips = shapely.buffer(shapely.linestrings(crossings), step, cap_style="flat")
    holes = shapely.get_parts(shapely.union_all(strips))
    holes = shapely.simplify(shapely.polygons(shapely.get_exterior_ring(holes)), step)
    tree = shapely.STRtree(faces)
    bare = shapely.get_parts([hole.difference(shapely.union_all(faces[tree.query(hole)])) for hole in holes])
    # A mere fringe along a face that was found is no face of its own.
    bare = bare[~shapely.is_empty(shapely.buffer(bare, -step))]
    west, south, east, north = shapely.bounds(bare).T
    return bare[np.hypot(east - west, north - south) >= min_length]
