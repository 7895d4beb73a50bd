"""Surveys that come as drawings: the points of a scan in a string, and the triangles of a surveyed mesh."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base import vectors
from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.words import tr
from .contents import PointCloud, TriangleMesh, mesh_of_corners, split_into_triangles

# A string is a scan if it has this many points, and they fill an area: on a grid of one of these sizes, this share of
# the squares that have a point have one in all eight neighbours too. No toe or crest does that.
_MIN_SCAN_POINTS = 200
_SQUARE_SIDES_M = (0.125, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0)
_MIN_SURROUNDED_SHARE = 0.4
_MAX_SQUARES_ACROSS = 2**30
# A mesh is a design's if this share of its steep triangles have a side that is level to within this.
_MIN_SHARE_ON_STRINGS = 0.5
_LEVEL_WITHIN_M = 0.002
_STEEP_GRADIENT = vectors.tangent(25)


def find_survey_in_drawing(
    lines: Sequence[Numbers], metres_per_unit: Numbers, name: str
) -> PointCloud | TriangleMesh | None:
    """Return the cloud or mesh that a drawing's lines really are, or None for toes and crests.

    lines: each as rows of x, y and z. A triangle is a ring.
    metres_per_unit: those in a unit of x, of y and of z.
    """
    lines = [line for line in lines if np.isfinite(line).all() and line[:, 2].any()]
    is_scan = [len(line) >= _MIN_SCAN_POINTS and _fills_an_area(line * metres_per_unit) for line in lines]
    strings = [line for line, scan in zip(lines, is_scan) if len(line) > 1 and not scan]
    if any(is_scan) and strings:
        words = tr("“{name}” holds scan points as well as strings. Set “Layers” to the one kind or the other.")
        raise QslopeError(words.format(name=name))
    if any(is_scan) or (len(lines) >= _MIN_SCAN_POINTS and not strings):
        return cloud_of_lines(lines, name)

    facets = [line for line in strings if is_facet(line)]
    if len(facets) <= len(strings) / 2:
        return None
    mesh = mesh_of_rings(facets, name)
    return None if _lies_between_strings(mesh.vertices.reshape(-1, 3, 3) * metres_per_unit) else mesh


def cloud_of_lines(lines: Sequence[Numbers], name: str) -> PointCloud:
    """Return all the points of the lines as a cloud."""
    cloud = PointCloud()
    cloud.add(np.concatenate([np.zeros((0, 3)), *lines]), name)
    return cloud


def is_facet(line: Numbers) -> bool:
    """Return whether a line is the closed outline of a 3DFACE, which has three corners or four."""
    return len(line) in (4, 5) and bool((line[0] == line[-1]).all())


def mesh_of_rings(rings: Sequence[Numbers], name: str) -> TriangleMesh:
    """Return the mesh of convex rings, whose last point repeats their first."""
    corners = np.concatenate([np.zeros((0, 3)), *(ring[:-1] for ring in rings)])
    triangles = split_into_triangles(np.arange(len(corners)), np.array([len(ring) - 1 for ring in rings], int))
    return mesh_of_corners(corners[triangles.ravel()], name)


def _fills_an_area(points: Numbers) -> bool:
    from_corner = points[:, :2] - points[:, :2].min(0)
    for side in _SQUARE_SIDES_M:
        column, row = np.minimum(from_corner // side, _MAX_SQUARES_ACROSS).astype(np.int64).T
        row_length = column.max() + 2
        squares = np.unique(row * row_length + column)
        neighbours = [down * row_length + across for down in (-1, 0, 1) for across in (-1, 0, 1)]
        if np.isin(squares[:, None] + neighbours, squares).all(1).mean() > _MIN_SURROUNDED_SHARE:
            return True
    return False


def _lies_between_strings(corners: Numbers) -> bool:
    """Return whether triangles were made from level toes and crests, which then give exact faces."""
    sides = corners - np.roll(corners, 1, axis=1)
    normals = np.cross(sides[:, 0], sides[:, 1])
    steep_sides = sides[vectors.length(normals) > _STEEP_GRADIENT * abs(normals[:, 2])]
    has_level_side = abs(steep_sides[..., 2]).min(1) <= _LEVEL_WITHIN_M
    return bool(has_level_side.sum() >= _MIN_SHARE_ON_STRINGS * len(steep_sides))
