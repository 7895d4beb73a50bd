"""Unrolling walls: how far along its wall each face begins and ends, as seen from the front.

Posts are set along each face. A tie between two posts says how far the one stands to the right of the other: along
its face, to the next face of the bench, or across a berm. The distances that suit all ties best are those of the
elevation. So a straight wall keeps its lengths, and in a curved one each bench stays above the bench below it, at the
cost of stretching the inner benches. Shapes are in plan coordinates, in metres.
"""

from __future__ import annotations

import heapq
from typing import NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Indices, Numbers, Objects

_POST_SPACING_M = 20.0
_OUTLINE_POINTS_PER_POST = 8
# Faces further apart than the widest ramp are of different walls,
_REACH_M = 60.0
# and so are those that differ by more than a square corner, such as the two sides of a trench.
_MAX_TURN_DEG = 105.0
# Posts that are this near count as touching, and are tied most firmly.
_TOUCHING_M = 0.3
# A face that is this many times as long as it is wide from the front bends back on itself, and is unrolled alone.
_MAX_LENGTH_RATIO = 1.8
_TOLERANCE_M = 0.002
_MAX_ROUNDS = 3000


class Unrolled(NamedTuple):
    """The place of each face in the elevation of its wall."""

    wall: Indices  # numbered from 0
    left: Numbers  # metres from the left end of the wall
    right: Numbers


class _Posts(NamedTuple):
    """Points along the faces, in the order of the faces and from left to right."""

    face: Indices
    point: Numbers
    rightward: Numbers  # the direction of the face there
    along: Numbers  # metres from the left end of its face


class _Ties(NamedTuple):
    """Pairs of posts."""

    one: Indices
    other: Indices
    offset: Numbers  # metres by which the other stands to the right
    length: Numbers  # metres between them. A short tie is a firm one.


def unroll_walls(shapes: Objects, dip_direction: Numbers, levels: Numbers) -> Unrolled:
    """Return the wall of each face, and its ends along that wall. A closed pit is cut open on its south side.

    shapes: polygons or lines, each with some length.
    dip_direction: in degrees.
    levels: of the middle of each face, in metres, or NaN.
    """
    posts, is_bent_back = _set_posts(shapes, dip_direction)
    ties = _tie_neighbours(posts, np.flatnonzero(~is_bent_back[posts.face]), levels)
    wall, bearing, left = _walk_walls(posts, ties, dip_direction, levels)
    # Where the two ways round a pit meet, their bearings differ by a full turn.
    is_kept = abs(bearing[posts.face[ties.one]] - bearing[posts.face[ties.other]]) < 180
    inner = np.flatnonzero(np.diff(posts.face) == 0)
    steps = np.diff(posts.along)[inner]
    own_ties = _Ties(inner, inner + 1, steps, steps)
    ties = _Ties(*(np.concatenate([column[is_kept], own]) for column, own in zip(ties, own_ties)))
    distances = _settle(left[posts.face] + posts.along, ties)

    left = grouping.group_min(distances, posts.face, len(shapes))
    right = grouping.group_max(distances, posts.face, len(shapes))
    wall_start = np.full(wall.max() + 1, np.inf)
    np.minimum.at(wall_start, wall, left)
    return Unrolled(wall, left - wall_start[wall], right - wall_start[wall])


def _set_posts(shapes: Objects, dip_direction: Numbers) -> tuple[_Posts, Numbers]:
    """Return posts along the middle of each face, and which faces bend back on themselves."""
    direction = np.radians(dip_direction)
    uphill = -np.column_stack([np.sin(direction), np.cos(direction)])
    rightward = -vectors.turn_left(uphill)
    corners, owner = shapely.get_coordinates(shapes, return_index=True)
    first = grouping.group_min(vectors.dot(corners, rightward[owner]), owner, len(shapes))
    extent = grouping.group_max(vectors.dot(corners, rightward[owner]), owner, len(shapes)) - first
    extent = np.maximum(extent, _TOUCHING_M)
    step_count = np.ceil(extent / _POST_SPACING_M).astype(int)
    face, place = grouping.number_rows(step_count + 1)
    first_post = np.flatnonzero(place == 0)

    # A post stands in the middle of those points of the outline that are nearest to it along the face.
    is_polygon = shapely.area(shapes) > 0
    outlines = shapes.copy()
    outlines[is_polygon] = shapely.boundary(shapely.buffer(shapes[is_polygon], 0))
    point_count = _OUTLINE_POINTS_PER_POST * (step_count + 1)
    owner, number = grouping.number_rows(point_count)
    shares = (number + 0.5) / point_count[owner]
    points = shapely.get_coordinates(shapely.line_interpolate_point(outlines[owner], shares, normalized=True))
    share_along = (vectors.dot(points, rightward[owner]) - first[owner]) / extent[owner]
    post = first_post[owner] + np.rint(share_along.clip(0, 1) * step_count[owner]).astype(int)
    depths = vectors.dot(points, uphill[owner])
    counts = np.bincount(post, minlength=len(face))
    mean_depth = np.bincount(owner, depths) / point_count
    depth = np.where(counts > 0, np.bincount(post, depths, len(face)) / np.maximum(counts, 1), mean_depth[face])
    across = first[face] + extent[face] * place / step_count[face]
    point = rightward[face] * across[:, None] + uphill[face] * depth[:, None]

    # A polygon's length is that of the rectangle with its area and perimeter.
    perimeter = shapely.length(shapes)
    long_side = perimeter / 4 + np.sqrt(np.maximum(perimeter**2 / 16 - shapely.area(shapes), 0))
    length = np.where(is_polygon, long_side, perimeter)
    is_bent_back = (length > _MAX_LENGTH_RATIO * extent) & (step_count > 1)

    step = np.where((place > 0)[:, None], point - np.roll(point, 1, axis=0), 0)
    walked = np.cumsum(vectors.length(step))
    along = np.where(is_bent_back[face], length[face] * place / step_count[face], walked - walked[first_post][face])
    return _Posts(face, point, vectors.unit_vectors(step + np.roll(step, -1, axis=0)), along), is_bent_back


def _tie_neighbours(posts: _Posts, tied: Indices, levels: Numbers) -> _Ties:
    """Tie each of the posts `tied` to the nearest of another face to its left, to its right, above and below."""
    x, y = posts.point[tied].T
    boxes = shapely.box(x - _REACH_M, y - _REACH_M, x + _REACH_M, y + _REACH_M)
    one, other = tied[shapely.STRtree(shapely.points(posts.point[tied])).query(boxes)]
    cosine = vectors.dot(posts.rightward[one], posts.rightward[other])
    link = posts.point[other] - posts.point[one]
    is_neighbour = (posts.face[one] != posts.face[other]) & (vectors.length(link) <= _REACH_M)
    is_neighbour &= cosine > np.cos(np.radians(_MAX_TURN_DEG))
    one, other, link, cosine = (column[is_neighbour] for column in (one, other, link, cosine))

    rightward = vectors.unit_vectors(posts.rightward[one] + posts.rightward[other])
    offset = vectors.dot(link, rightward)
    depth = vectors.dot(link, vectors.turn_left(rightward))
    rise = np.nan_to_num(levels[posts.face[other]] - levels[posts.face[one]])
    # Round a corner, the offset is less sure.
    length = (np.hypot(vectors.length(link), rise) + _TOUCHING_M) / ((1 + cosine) / 2) ** 2
    quarter = 4 * one + np.where(abs(offset) > abs(depth), offset > 0, 2 + (depth > 0))
    order = np.argsort(quarter, kind="stable")
    nearest = order[grouping.row_of_greatest(-length[order], quarter[order])]
    return _Ties(one[nearest], other[nearest], offset[nearest], length[nearest])


def _walk_walls(
    posts: _Posts, ties: _Ties, dip_direction: Numbers, levels: Numbers
) -> tuple[Indices, Numbers, Numbers]:
    """Go from face to face along the ties. Return the wall of each, its bearing, and roughly its left end.

    A bearing is the dip direction in degrees, counted on past 360° as the wall turns.
    """
    count = len(dip_direction)
    one, other = posts.face[ties.one], posts.face[ties.other]
    turns = (dip_direction[other] - dip_direction[one] + 180) % 360 - 180
    shifts = posts.along[ties.one] + ties.offset - posts.along[ties.other]
    neighbours: list[list[tuple[int, float, float]]] = [[] for _ in range(count)]
    for start, end, turn, shift in zip(one.tolist(), other.tolist(), turns.tolist(), shifts.tolist()):
        neighbours[start].append((end, turn, shift))
        neighbours[end].append((start, -turn, -shift))

    wall = np.full(count, -1)
    bearing = np.zeros(count)
    left = np.zeros(count)
    wall_count = 0
    # Each walk starts from a face that looks south, and takes first the faces that have turned least from that.
    for seed in np.lexsort((levels, abs(dip_direction - 180).round(-1))).tolist():
        if wall[seed] >= 0:
            continue
        waiting = [(0.0, seed, float(dip_direction[seed]), 0.0)]
        while waiting:
            _, face, its_bearing, its_left = heapq.heappop(waiting)
            if wall[face] < 0:
                wall[face], bearing[face], left[face] = wall_count, its_bearing, its_left
                for end, turn, shift in neighbours[face]:
                    if wall[end] < 0:
                        heapq.heappush(
                            waiting, (abs(its_bearing + turn - 180), end, its_bearing + turn, its_left + shift)
                        )
        wall_count += 1
    return wall, bearing, left


def _settle(distances: Numbers, ties: _Ties) -> Numbers:
    """Return the posts' distances that strain the ties least, by conjugate gradients from these first ones."""
    count = len(distances)
    stiffness = 1 / ties.length

    def pull_on_posts(strain: Numbers) -> Numbers:
        force = stiffness * strain
        return np.bincount(ties.other, force, count) - np.bincount(ties.one, force, count)

    firmness = np.bincount(ties.one, stiffness, count) + np.bincount(ties.other, stiffness, count)
    pull = pull_on_posts(ties.offset - (distances[ties.other] - distances[ties.one]))
    direction = np.zeros(count)
    last_energy = 1.0
    for _ in range(_MAX_ROUNDS):
        move = pull / firmness
        if abs(move).max() < _TOLERANCE_M:
            break
        energy = (pull * move).sum()
        direction = move + direction * energy / last_energy
        resistance = pull_on_posts(direction[ties.other] - direction[ties.one])
        step = energy / (direction * resistance).sum()
        distances = distances + step * direction
        pull = pull - step * resistance
        last_energy = energy
    return distances
