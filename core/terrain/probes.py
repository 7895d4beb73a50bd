"""Probes: short straight lines across a drawn face, along which the ground is searched for slopes.

Shapes are arrays of shapely geometries in plan coordinates, and lengths are in metres.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Indices, Mask, Numbers, Objects

# For each line or ring, however short or long
_MIN_PROBES = 16
_MAX_PROBES = 5000
# A probe stops this far into a polygon, if it has not reached the far side.
_MAX_PROBE_LENGTH_M = 300.0
# A side that is nearer than this is the one that the ray starts from.
_MIN_RAY_LENGTH_M = 1e-4
# Pairs of a ray and a side, to bound the memory
_PAIRS_AT_A_TIME = 200_000


class Probes(NamedTuple):
    """Straight lines in plan, in order along each face."""

    face: Indices
    start: Numbers
    direction: Numbers  # a unit vector
    length: Numbers

    def take(self, rows: Indices | Mask) -> Probes:
        """Return the probes in these rows."""
        return Probes(*(column[rows] for column in self))

    def point_at(self, share: float) -> Numbers:
        """Return the point at this share of each probe's length."""
        return self.start + self.direction * (share * self.length)[:, None]

    @property
    def middle(self) -> Numbers:
        """The point halfway along each probe."""
        return self.point_at(0.5)


def count_probes(shapes: Objects, spacing: float) -> Indices:
    """Return how many probes each line or outline gets, at about `spacing` metres apart."""
    return np.clip(np.ceil(shapely.length(shapes) / spacing), _MIN_PROBES, _MAX_PROBES).astype(int)


def probes_across_lines(shapes: Objects, spacing: float, search: float) -> Probes:
    """Return probes square to the lines, each reaching `search` metres to both sides."""
    lines, face_of_line = shapely.get_parts(shapes, return_index=True)
    has_length = shapely.length(lines) > 0
    line, points, normals = _place_stations(lines[has_length], spacing)
    return Probes(face_of_line[has_length][line], points - normals * search, normals, np.full(len(line), 2 * search))


def probes_across_polygons(shapes: Objects, spacing: float) -> Probes:
    """Return probes from each outline inwards to the far side, so that a face may curve or be a ring."""
    polygons, face_of_polygon = shapely.get_parts(shapes, return_index=True)
    rings, polygon_of_ring = shapely.get_rings(polygons, return_index=True)
    ring, points, normals = _place_stations(rings, spacing)
    polygon = polygon_of_ring[ring]

    # The inside is to the left of an outer ring that runs anticlockwise, and of a hole that runs clockwise.
    is_outer = np.diff(polygon_of_ring, prepend=-1) != 0
    inwards = normals * np.where(shapely.is_ccw(rings) == is_outer, 1, -1)[ring, None]

    corners, ring_of_corner = shapely.get_coordinates(rings, return_index=True)
    side_start = np.flatnonzero(np.diff(ring_of_corner) == 0)
    polygon_of_side = polygon_of_ring[ring_of_corner[side_start]]
    far_side = find_far_sides(points, inwards, polygon, corners[side_start], corners[side_start + 1], polygon_of_side)
    probes = Probes(face_of_polygon[polygon], points, inwards, np.minimum(far_side.distance, _MAX_PROBE_LENGTH_M))
    return probes.take(np.isfinite(far_side.distance))


def _place_stations(lines: Objects, spacing: float) -> tuple[Indices, Numbers, Numbers]:
    """Return stations evenly along the lines: the number of each one's line, its point, and the normal to the left."""
    corners, line_of_corner = shapely.get_coordinates(lines, return_index=True)
    if not len(corners):
        return line_of_corner, corners, corners
    # One chainage through all the lines, with a metre from each to the next, lets a single call interpolate them.
    side_lengths = np.where(np.diff(line_of_corner) == 0, vectors.length(np.diff(corners, axis=0)), 1)
    corner_chainages = np.append(0, np.cumsum(side_lengths))
    start_chainages = corner_chainages[np.searchsorted(line_of_corner, np.arange(len(lines)))]
    line_lengths = shapely.length(lines)
    counts = count_probes(lines, spacing)
    line, place = grouping.number_rows(counts)

    def point_in_interval(share: float) -> Numbers:
        chainages = start_chainages[line] + np.clip((place + share) / counts[line], 0, 1) * line_lengths[line]
        return np.column_stack([np.interp(chainages, corner_chainages, corners[:, axis]) for axis in (0, 1)])

    # Over a station's whole interval, so that an outline traced from cells does not turn each probe north or east
    along = vectors.unit_vectors(point_in_interval(1) - point_in_interval(0))
    return line, point_in_interval(0.5), vectors.turn_left(along)


class FarSides(NamedTuple):
    """Where each ray first meets a side of its polygon."""

    distance: Numbers  # in metres; infinity if it meets none
    side: Indices
    share: Numbers  # of the way along that side


def find_far_sides(
    points: Numbers,
    directions: Numbers,
    polygon_of_ray: Indices,
    side_starts: Numbers,
    side_ends: Numbers,
    polygon_of_side: Indices,
) -> FarSides:
    """Return where the ray from each point, along its unit vector, first meets a side of its own polygon.

    The sides must be in the order of their polygons.
    """
    sides_of_polygon = np.bincount(polygon_of_side, minlength=polygon_of_ray.max(initial=0) + 1)
    first_side = np.cumsum(sides_of_polygon) - sides_of_polygon
    sides_to_try = sides_of_polygon[polygon_of_ray]
    found = FarSides(np.full(len(points), np.inf), np.zeros(len(points), int), np.zeros(len(points)))
    for batch in grouping.split_into_batches(sides_to_try, _PAIRS_AT_A_TIME):
        # A row for each ray with each side of its polygon
        ray, place = grouping.number_rows(sides_to_try[batch])
        ray += batch.start
        side = first_side[polygon_of_ray[ray]] + place

        to_side = side_starts[side] - points[ray]
        side_normal = vectors.turn_left(side_ends[side] - side_starts[side])
        direction = directions[ray]
        approach = vectors.dot(direction, side_normal)  # 0 where they are parallel
        with np.errstate(all="ignore"):
            distance = vectors.dot(to_side, side_normal) / approach
            share = vectors.dot(to_side, vectors.turn_left(direction)) / approach
        meets = (share >= 0) & (share <= 1) & (distance > _MIN_RAY_LENGTH_M)
        distance[~meets] = np.inf

        nearest = grouping.row_of_greatest(-distance, ray)
        found.distance[ray[nearest]] = distance[nearest]
        found.side[ray[nearest]] = side[nearest]
        found.share[ray[nearest]] = share[nearest]
    return found
