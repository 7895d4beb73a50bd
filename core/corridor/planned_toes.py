"""The toe of a face that is not yet dug, from its drawn shape and its levels."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Numbers
from ..terrain.dem import Dem
from .toe import Toe

# A face is not yet dug where more than this much ground lies over its toe.
_MIN_COVER_M = 2.0
_SECTION_SPACING_M = 2.0
# On one part of a face. A longer part gets a wider spacing.
_MAX_SECTIONS = 5000

# A line's cut lies on the side that a score points to, if the score is further from 0 than this.
_MIN_SIDE_SCORE = 0.3
# Without a dip direction, the score is the rise across the line: from this far on one side to as far on the other,
_SIDE_SAMPLE_DISTANCE_M = 10.0
# as a share of this. So the ground must rise by more than 1.8 m in 20 m.
_RISE_OF_FULL_SCORE_M = 6.0

# A side of a polygon is its toe if it looks within about 45° of the dip direction.
_MIN_COSINE_TO_DIP = 0.7
# Without a dip direction, a polygon's Z must span more than this to show its toe,
_MIN_RELIEF_M = 1.0
# which is then the sides in its lower half that are flatter than this.
_MAX_TOE_GRADIENT = 0.3


def find_planned_toes(dem: Dem, shape: Any, toe_level: float, dip_direction: float) -> list[Toe] | None:
    """Return the toes that a face gives by its own Z or its `toe_level`, where they lie below the ground.

    shape: the face in plan coordinates, with Z in metres.
    dip_direction: in degrees, or NaN.

    None says that there is such a toe, but no way into the ground.
    """
    facing = np.array([np.sin(np.radians(dip_direction)), np.cos(np.radians(dip_direction))])
    toes = []
    for part in shapely.get_parts(shape):
        is_polygon = part.geom_type == "Polygon"
        line = part.exterior if is_polygon else part
        spacing = max(_SECTION_SPACING_M, part.length / _MAX_SECTIONS)
        points = _densify(shapely.get_coordinates(line, include_z=True), spacing)
        if not np.nan_to_num(points[:, 2]).any():
            points[:, 2] = toe_level
        if not _is_buried(dem, points):
            continue
        if is_polygon:
            toe_lines = _toe_sides_of_ring(points if line.is_ccw else points[::-1], facing)
        else:
            toe_lines = _turn_cut_to_left(dem, points, facing)
        if not toe_lines:
            return None
        for toe_line in toe_lines:
            no_crest = np.full(len(toe_line), np.nan)
            toes.append(Toe(toe_line[:, :2], toe_line[:, 2], _left_normals(toe_line), no_crest))
    return toes


def _densify(points: Numbers, spacing: float) -> Numbers:
    """Return a line with points at most `spacing` apart. Before version 3.12, GEOS loses Z when it does this."""
    sides = np.diff(points, axis=0)
    counts = np.ceil(np.maximum(vectors.length(sides) - 1e-3, 0) / spacing).astype(int)
    side, place = grouping.number_rows(counts)
    return np.concatenate([points[side] + sides[side] * (place / counts[side])[:, None], points[-1:]])


def _is_buried(dem: Dem, points: Numbers) -> bool:
    """Return whether most of a line of x, y and level lies well below the ground."""
    if len(points) < 2 or not np.isfinite(points).all():
        return False
    return bool(np.median(_ground_levels(dem, points[:, :2]) - points[:, 2]) > _MIN_COVER_M)


def _ground_levels(dem: Dem, points: Numbers) -> Numbers:
    columns, rows = dem.to_cells(points).T
    return dem.interpolate_levels(columns, rows)


def _left_normals(line: Numbers) -> Numbers:
    """Return the unit vector to the left of a line at each of its points."""
    return vectors.turn_left(vectors.unit_vectors(np.gradient(line[:, :2], axis=0)))


def _turn_cut_to_left(dem: Dem, line: Numbers, facing: Numbers) -> list[Numbers]:
    """Return the line with the cut on its left, or nothing where the side is in doubt.

    The cut lies behind the way that the face is `facing`, or else plainly uphill.
    """
    left = _left_normals(line)
    score_for_left = -vectors.dot(left, facing).mean()
    if np.isnan(score_for_left):
        left_levels = _ground_levels(dem, line[:, :2] + _SIDE_SAMPLE_DISTANCE_M * left)
        right_levels = _ground_levels(dem, line[:, :2] - _SIDE_SAMPLE_DISTANCE_M * left)
        score_for_left = np.median(left_levels - right_levels) / _RISE_OF_FULL_SCORE_M
    if score_for_left > _MIN_SIDE_SCORE:
        return [line]
    if score_for_left < -_MIN_SIDE_SCORE:
        return [line[::-1]]
    return []


def _toe_sides_of_ring(ring: Numbers, facing: Numbers) -> list[Numbers]:
    """Return the runs of an anticlockwise ring that look the way of the dip, or else that are lowest by its Z."""
    sides = np.diff(ring, axis=0)
    levels = ring[:, 2]
    relief = np.ptp(levels)
    if np.isnan(facing[0]) and relief > _MIN_RELIEF_M:
        is_flat = abs(sides[:, 2]) < _MAX_TOE_GRADIENT * vectors.length(sides)
        is_toe = is_flat & (levels[:-1] < levels.min() + relief / 2)
    else:
        inwards = vectors.turn_left(vectors.unit_vectors(sides[:, :2]))
        is_toe = vectors.dot(inwards, facing) < -_MIN_COSINE_TO_DIP

    # Start from a side that is no toe, so that the ring's first point does not cut a run in two.
    order = np.roll(np.arange(len(is_toe)), -int(is_toe.argmin()))
    runs = np.split(order, np.flatnonzero(np.diff(is_toe[order])) + 1)
    return [ring[[*run, run[-1] + 1]] for run in runs if is_toe[run[0]]]
