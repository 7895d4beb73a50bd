"""The plane that anyone would fit to the points within a face's outline, as a check on its sections.

Where an outline bends, or cuts off part of its face, this plane is too steep. So it raises a doubt, and sets no angle.
"""

from __future__ import annotations

import numpy as np
import shapely

from ..base import vectors
from ..base.array_types import Indices, Numbers, Objects
from ..terrain.dem import Dem
from .grid import SurveyGrid
from .strips import Strips, gather_points

# The middle 70% of the height is fitted.
_FITTED_SHARE = 0.7
# A wider outline is no one plane.
_MAX_WIDTH_M = 100
_POINTS_PER_OUTLINE = 1000
_MIN_POINTS = 8


def fit_outline_planes(grid: SurveyGrid, dem: Dem, outlines: Objects, levels: Numbers) -> Numbers:
    """Return the angle in degrees of the plane nearest to the points in each polygon, or NaN.

    outlines: in plan coordinates.
    levels: of each face's toe and crest, as [end, face].
    """
    angles = np.full(len(outlines), np.nan)
    bounds = shapely.bounds(outlines)
    middle = (bounds[:, :2] + bounds[:, 2:]) / 2
    reach = bounds[:, 2:] - middle + grid.cell_m
    half_range = _FITTED_SHARE * (levels[1] - levels[0]) / 2
    faces = np.flatnonzero((shapely.area(outlines) > 0) & (reach.max(1) < _MAX_WIDTH_M / 2) & (half_range > 0))
    for tile in dem.group_by_tile(middle[faces]):
        rows = faces[tile]
        boxes = Strips(
            middle=middle[rows],
            middle_z=levels.mean(0)[rows],
            up=np.tile([1.0, 0.0], (len(rows), 1)),
            behind=-reach[rows, 0],
            ahead=reach[rows, 0],
            half_width=reach[rows, 1],
            bottom=-half_range[rows],
            top=half_range[rows],
            berm_gradient=np.zeros(len(rows)),
        )
        near = gather_points(grid, dem, boxes, _POINTS_PER_OUTLINE)
        near = near.take(abs(near.z) < boxes.top[near.section])
        points = np.column_stack([near.forwards, near.left, near.z])
        shapely.prepare(outlines[rows])
        places = shapely.points(points[:, :2] + boxes.middle[near.section])
        is_inside = shapely.intersects(outlines[rows][near.section], places)
        gradients = _nearest_planes(points[is_inside], near.section[is_inside], len(rows))
        angles[rows] = np.degrees(np.arctan(vectors.length(dem.ground.to_ground_gradients(gradients, boxes.middle))))
    return angles


def _nearest_planes(points: Numbers, group: Indices, count: int) -> Numbers:
    """Return the gradient vector of each group's plane of total least squares, or NaN where it has too few points."""
    sizes = np.bincount(group, minlength=count)
    means = np.column_stack([np.bincount(group, axis, count) for axis in points.T]) / np.maximum(sizes, 1)[:, None]
    offsets = (points - means[group]).T
    moments = np.array([[np.bincount(group, first * second, count) for second in offsets] for first in offsets])
    normals = np.linalg.eigh(moments.T)[1][:, :, 0]
    gradients = normals[:, :2] / np.maximum(abs(normals[:, 2:]), 1e-9)
    return np.where(sizes[:, None] >= _MIN_POINTS, gradients, np.nan)
