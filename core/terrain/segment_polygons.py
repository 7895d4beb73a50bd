"""The outlines of face segments as valid polygons that do not overlap."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from ..base import grouping
from ..base.array_types import Indices, Numbers, Objects
from ..base.threads import Team

# An outline loses the corners that change it by less than this.
_SIMPLIFY_M = 0.02
# Working on a grid of this size takes off the hairline spikes that a difference leaves.
_GRID_M = 0.001
# A segment lies mostly under others if no more than one part in this many is left of it.
_MOSTLY_COVERED_PARTS = 3
_POLYGONS_PER_BATCH = 2000


def polygons_without_overlaps(rings: list[Numbers], face_number: Indices) -> Objects:
    """Return a valid polygon for each ring of points in metres. Where two overlap, the earlier keeps the ground.

    face_number: the face that each ring is a segment of.

    A polygon that lies mostly under others becomes empty.
    """
    if not rings:
        return np.zeros(0, object)
    ring_number, _ = grouping.number_rows(np.array([len(ring) for ring in rings]))
    polygons = shapely.polygons(shapely.linearrings(np.concatenate(rings), indices=ring_number))
    batches = np.array_split(polygons, len(polygons) // _POLYGONS_PER_BATCH + 1)
    polygons = np.concatenate(Team().map(lambda batch: mend_polygons(shapely.simplify(batch, _SIMPLIFY_M)), batches))
    whole_areas = shapely.area(polygons)

    later, earlier = shapely.STRtree(polygons).query(polygons)
    # Segments that follow each other on one face only share their cut.
    may_overlap = (earlier < later) & ((face_number[earlier] != face_number[later]) | (later - earlier > 1))
    later = later[may_overlap]
    earlier = earlier[may_overlap]
    meet = shapely.intersects(polygons[later], polygons[earlier])
    for loser, keeper in zip(later[meet].tolist(), earlier[meet].tolist()):
        rest = _largest_polygon(shapely.difference(polygons[loser], polygons[keeper], grid_size=_GRID_M))
        if rest.area > whole_areas[loser] / _MOSTLY_COVERED_PARTS:
            polygons[loser] = rest
        else:
            polygons[loser] = shapely.Polygon()
    return polygons


def mend_polygons(polygons: Objects) -> Objects:
    """Replace each invalid polygon by its largest valid part, in place, and return the array."""
    for row in np.flatnonzero(~shapely.is_valid(polygons)):
        polygons[row] = _largest_polygon(shapely.make_valid(polygons[row]))
    return polygons


def _largest_polygon(shape: Any) -> Any:
    """Return the largest polygon in any shape, or an empty one."""
    # Twice, since a collection may hold multipolygons
    parts = shapely.get_parts(shapely.get_parts(shape))
    polygons = [part for part in parts if part.area > 0]
    return max(polygons, key=lambda polygon: polygon.area, default=shapely.Polygon())
