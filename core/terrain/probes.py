"""Probes: short straight lines across a drawn face, along which the ground is searched for slopes."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Numbers

_FEWEST, _MOST = 16, 5000  # for each line or ring
_DEEPEST = 300.0  # m into a polygon


class Probes(NamedTuple):
    """In order along each face."""

    face: Numbers
    start: Numbers
    direction: Numbers
    length: Numbers

    def take(self, rows: Any) -> Probes:
        return Probes(*(column[rows] for column in self))

    def at(self, share: float) -> Numbers:
        return self.start + self.direction * (share * self.length)[:, None]


def probe_counts(shapes: Any, spacing: float) -> Numbers:
    return np.clip(np.ceil(shapely.length(shapes) / spacing), _FEWEST, _MOST).astype(int)


def probes_across_lines(shapes: Any, spacing: float, search: float) -> Probes:
    """Each is centred on its line."""
    lines, face = shapely.get_parts(shapes, return_index=True)
    drawn = shapely.length(lines) > 0
    line, points, normals = place_stations(lines[drawn], spacing)
    return Probes(face[drawn][line], points - normals * search, normals, np.full(len(line), 2 * search))


def probes_across_polygons(shapes: Any, spacing: float) -> Probes:
    """Each goes from the outline inwards to the far side, so a face may curve or be a ring."""
    polygons, face = shapely.get_parts(shapes, return_index=True)
    rings, polygon = shapely.get_rings(polygons, return_index=True)
    outer = np.diff(polygon, prepend=-1) != 0
    ring, points, normals = place_stations(rings, spacing)
    normals *= np.where(shapely.is_ccw(rings) == outer, 1, -1)[ring, None]
    corners, corner_ring = shapely.get_coordinates(rings, return_index=True)
    side = np.flatnonzero(np.diff(corner_ring) == 0)
    depth, _, _ = first_crossings(
        points, normals, polygon[ring], corners[side], corners[side + 1], polygon[corner_ring[side]]
    )
    probes = Probes(face[polygon[ring]], points, normals, np.minimum(depth, _DEEPEST))
    return probes.take(np.isfinite(depth))


def place_stations(lines: Any, spacing: float) -> tuple[Numbers, Numbers, Numbers]:
    """Evenly along each line: its number, the point, and the normal to the left."""
    corners, owner = shapely.get_coordinates(lines, return_index=True)
    if not len(corners):
        return owner, corners, corners
    # One distance through all the lines lets a single call interpolate them.
    steps = np.where(np.diff(owner) == 0, vectors.length(np.diff(corners, axis=0)), 1)
    distances = np.append(0, np.cumsum(steps))
    first, total = distances[np.searchsorted(owner, np.arange(len(lines)))], shapely.length(lines)
    counts = probe_counts(lines, spacing)
    line, place = grouping.number_rows(counts)

    def at(offset: float) -> Numbers:
        along = first[line] + np.clip((place + offset) / counts[line], 0, 1) * total[line]
        return np.column_stack([np.interp(along, distances, corners[:, axis]) for axis in (0, 1)])

    # Over a length, so that an outline traced from cells does not turn each probe north or east
    return line, at(0.5), vectors.turn_left(vectors.unit_vectors(at(1) - at(0)))


def first_crossings(
    points: Numbers, ways: Numbers, owner: Numbers, starts: Numbers, ends: Numbers, side_owner: Numbers
) -> tuple[Numbers, Numbers, Numbers]:
    """Where each ray first meets a side of its own polygon: the distance, the side, and the share along it."""
    sides = np.bincount(side_owner, minlength=owner.max(initial=0) + 1)
    first, counts = np.cumsum(sides) - sides, sides[owner]
    depth, met, share = np.full(len(points), np.inf), np.zeros(len(points), int), np.zeros(len(points))
    for part in grouping.split_into_runs(counts, 200_000):
        ray, place = grouping.number_rows(counts[part])
        ray += part.start
        side = first[owner[ray]] + place
        offset, along, way = starts[side] - points[ray], vectors.turn_left(ends[side] - starts[side]), ways[ray]
        with np.errstate(all="ignore"):
            distance = vectors.dot(offset, along) / vectors.dot(way, along)
            where = vectors.dot(offset, vectors.turn_left(way)) / vectors.dot(way, along)
        distance[~((where >= 0) & (where <= 1) & (distance > 1e-4))] = np.inf
        rows = grouping.row_of_greatest(-distance, ray)
        depth[ray[rows]], met[ray[rows]], share[ray[rows]] = distance[rows], side[rows], where[rows]
    return depth, met, share
