"""The ground that each face covers, and the berm below it. Shapes are in plan coordinates, in metres."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import shapely

from ..base import vectors
from ..base.array_types import Indices, Mask, Numbers, Objects
from .benches import Benches

# A face that is drawn as a line is given at least this width on each side.
LINE_HALF_WIDTH_M = 1.0
# Faces that are this near count as touching, whichever way the gap runs.
_MAX_TOUCHING_GAP_M = 2 * LINE_HALF_WIDTH_M
# Faces that share a berm look the same way to within about 100°, which allows for a square corner.
_SAME_BERM_COSINE = -0.2
# An edge of a face is part of its toe if it looks downhill to within 60°.
_TOE_COSINE = 0.5
# The ground in front of a toe is searched along rays that are at most this far apart.
_RAY_SPACING_M = 3.0
# A ray follows the faces that are this near its start, so two that meet on a bend send the same ray from there.
_STEERING_REACH_M = 10.0
# A ray starts this far outside its face, so as not to meet it.
_RAY_CLEARANCE_M = 0.01
# It meets a corner that it passes this near, as at the square end of a wall.
_GRAZING_M = 0.001
# Loose rock on a berm stands no steeper than this,
_RILL_GRADIENT = vectors.tangent(38)
# and buries less than half of a bench. More height than that, with no face to show it, may be a bench.
_MAX_RILL_SHARE = 0.48
# A berm reaches this far into the faces on either side, so that no crack is left.
_OVERLAP_M = 0.3


class Foreground(NamedTuple):
    """What lies at the foot of a face."""

    berm: shapely.Geometry | None  # as far as the next face down
    neighbours: tuple[int, ...]  # the rows of the faces that it touches or looks down on


def draw_footprints(benches: Benches) -> Objects:
    """Return the faces as polygons, or None. A toe line gives a strip up to its crest, as far as that is known."""
    shapes = np.where(shapely.is_empty(benches.shapes), None, shapely.force_2d(benches.shapes))
    footprints = shapes.copy()
    is_other = shapely.get_type_id(shapes) != shapely.GeometryType.POLYGON
    footprints[is_other] = shapely.buffer(shapes[is_other], 0)
    for row in np.flatnonzero(shapely.area(footprints) == 0):
        pieces = [shapely.buffer(shapes[row], LINE_HALF_WIDTH_M, cap_style="flat")]
        if benches.can_be_stacked[row]:
            for line in shapely.get_parts(shapes[row]):
                toe = shapely.get_coordinates(line)
                crest = toe + benches.uphill[row] * benches.width[row]
                corners = np.stack([toe[:-1], toe[1:], crest[1:], crest[:-1]], axis=1)
                pieces.extend(shapely.buffer(shapely.polygons(corners), 0))
        footprints[row] = shapely.union_all(pieces)
    return np.asarray(footprints)


def foreground_reach(benches: Benches) -> float:
    """Return how many metres from a face another can be, and still bear on its foreground."""
    return max(_STEERING_REACH_M, benches.widest_berm) + _OVERLAP_M


class ForegroundSearch:
    """Finds what lies at the foot of each face. `tree` is of the footprints of all the benches."""

    def __init__(self, benches: Benches, tree: shapely.STRtree) -> None:
        self._benches = benches
        self._tree = tree
        self._edges: dict[int, Numbers] = {}

    def find(self, face: int) -> Foreground:
        """Return the foreground of the face in this row.

        Ground is berm only where levels show that the face stands on the one in front. Any other gap may hold a bench.
        """
        benches = self._benches
        if np.isnan(benches.uphill[face]).any():
            near, _ = self._faces_within(face, benches.widest_berm)
            return Foreground(None, tuple(near.tolist()))
        near, gaps = self._faces_within(face, _STEERING_REACH_M)
        touching = near[gaps <= _MAX_TOUCHING_GAP_M]
        starts, is_joined = self._points_along_toe(face)
        if not len(starts):
            return Foreground(None, tuple(touching.tolist()))
        directions = self._steer_rays(starts, near[benches.uphill[near] @ benches.uphill[face] > 0])
        lengths, met = self._cast_rays(starts + directions * _RAY_CLEARANCE_M, directions)

        looks_down = (met >= 0) & (met != face) & (benches.uphill[met] @ benches.uphill[face] > _SAME_BERM_COSINE)
        is_berm = looks_down & self._is_berm(face, met, lengths)
        ends = starts + directions * (lengths + _OVERLAP_M)[:, None]
        berm = _join_rays(starts - directions * _OVERLAP_M, ends, is_joined & is_berm[:-1] & is_berm[1:])
        return Foreground(berm, tuple(np.union1d(touching, met[looks_down]).tolist()))

    def _is_berm(self, face: int, below: Indices, widths: Numbers) -> Mask:
        """Return whether the ground from a face to each of those `below` can hold no bench. `widths` are in metres."""
        benches = self._benches
        unseen_height, tolerance = benches.level_misfit(below, face)
        most_rill = np.fmin(
            widths * _RILL_GRADIENT, _MAX_RILL_SHARE * np.fmax(benches.height[below], benches.height[face])
        )
        is_lower = benches.toe_level[below] <= benches.toe_level[face]
        return is_lower & (unseen_height <= np.fmax(tolerance, most_rill))

    def _faces_within(self, face: int, distance: float) -> tuple[Indices, Numbers]:
        """Return the faces within `distance` metres of this one, which is among them, and the gap to each."""
        footprints = self._tree.geometries
        box = shapely.box(*shapely.bounds(footprints[face]) + distance * np.array([-1, -1, 1, 1]))
        rows = np.sort(self._tree.query(box))
        gaps = shapely.distance(footprints[rows], footprints[face])
        return rows[gaps <= distance], gaps[gaps <= distance]

    def _edges_of(self, face: int) -> Numbers:
        """Return the start and the end of each edge of a face's outline, which runs clockwise."""
        if face not in self._edges:
            outline = shapely.normalize(self._tree.geometries[face])
            parts = [outline] if isinstance(outline, shapely.Polygon) else shapely.get_parts(outline)
            corners, ring = shapely.get_coordinates(shapely.get_exterior_ring(parts), return_index=True)
            self._edges[face] = np.stack([corners[:-1], corners[1:]], axis=1)[ring[:-1] == ring[1:]]
        return self._edges[face]

    def _points_along_toe(self, face: int) -> tuple[Numbers, Mask]:
        """Return the starts of a face's rays, and whether the toe runs on from each to the next."""
        edges = self._edges_of(face)
        along = edges[:, 1] - edges[:, 0]
        lengths = np.hypot(*along.T)
        is_toe = -vectors.turn_left(along) @ self._benches.uphill[face] > _TOE_COSINE * lengths
        points: list[Numbers] = []
        is_joined: list[bool] = []
        for (start, end), length in zip(edges[is_toe], lengths[is_toe]):
            if not points or (points[-1] != start).any():
                points.append(start)
                is_joined.append(False)
            count = math.ceil(length / _RAY_SPACING_M)
            points += [start + (end - start) * step / count for step in range(1, count)] + [end]
            is_joined += [True] * count
        return np.array(points), np.array(is_joined[1:], bool)

    def _steer_rays(self, starts: Numbers, guides: Indices) -> Numbers:
        """Return the way downhill from each start: the mean of those of the faces in `guides`, the nearest most."""
        distances = shapely.distance(shapely.points(starts)[:, None], self._tree.geometries[guides])
        weights = np.maximum(_STEERING_REACH_M - distances, 0)
        return -vectors.unit_vectors(weights @ self._benches.uphill[guides])

    def _cast_rays(self, starts: Numbers, directions: Numbers) -> tuple[Numbers, Indices]:
        """Return the metres that each ray runs, and the face that stops it, which is -1 if none is within reach."""
        passed = np.vstack([starts - directions, starts + directions * self._benches.widest_berm])
        # The face itself is always among these.
        rows = np.sort(
            self._tree.query(shapely.box(*passed.min(axis=0) - _GRAZING_M, *passed.max(axis=0) + _GRAZING_M))
        )
        edges = [self._edges_of(row) for row in rows.tolist()]
        owner = rows.repeat([len(each) for each in edges])
        # For each ray and each end of each edge: how far ahead it lies, and how far to the left
        corners = np.concatenate(edges)
        left = vectors.turn_left(directions)
        ahead = corners @ directions.T - vectors.dot(starts, directions)
        aside = corners @ left.T - vectors.dot(starts, left)
        aside[abs(aside) < _GRAZING_M] = 0
        is_crossed = np.sign(aside[:, 0]) != np.sign(aside[:, 1])
        share = aside[:, 0] / np.where(is_crossed, aside[:, 0] - aside[:, 1], 1)
        distances = ahead[:, 0] + share * (ahead[:, 1] - ahead[:, 0])
        distances[~is_crossed | (distances < 0)] = np.inf
        lengths = distances.min(axis=0)
        is_met = lengths <= self._benches.widest_berm
        return np.where(is_met, lengths, 0), np.where(is_met, owner[distances.argmin(axis=0)], -1)


def _join_rays(starts: Numbers, ends: Numbers, is_berm: Mask) -> shapely.Geometry | None:
    """Return the ground between each ray and the next, where that `is_berm`."""
    changes = np.flatnonzero(np.diff(is_berm, prepend=False, append=False)).reshape(-1, 2)
    strips = [
        shapely.polygons(np.vstack([starts[first : last + 1], ends[first : last + 1][::-1]])) for first, last in changes
    ]
    if len(strips) == 1 and strips[0].is_valid:
        return strips[0]
    # Rays cross in a tight corner.
    return shapely.union_all(shapely.buffer(shapely.make_valid(strips), 0)) if strips else None
