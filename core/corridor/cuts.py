"""A new face, raised from a toe at some angle until it comes out of the ground.

The ground is read on a section behind each point of the toe, at even steps. Arrays with two axes have a row for each
section and a column for each step. Distances are in plan metres (see `terrain/ground.py`), unless they are said to be
on the ground.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from ..base import vectors
from ..base.array_types import Mask, Numbers
from ..terrain.dem import Dem
from .toe import Toe, median_along_face

# A vertical face has no finite gradient.
_MAX_ANGLE_DEG = 89.9
# The ground to remove is drawn at least this wide, so that a face whose crest is above its toe still has a polygon.
_MIN_DRAWN_WIDTH_M = 0.2
_OUTLINE_TOLERANCE_M = 0.05
# A lower hollow is part of the face's own toe.
_MIN_UPPER_TOE_M = 2.0


class GroundProfiles:
    """The ground on the sections behind a toe, as far as `limit` metres."""

    def __init__(self, dem: Dem, toe: Toe, limit: float) -> None:
        self.toe = toe
        to_ground = dem.ground.scale_matrices(toe.points.mean(0)[None])[0]
        # Metres of ground in a metre of plan along each section, and the same for areas
        self.length_scales = vectors.length(toe.inwards @ to_ground.T)
        self.area_scale = abs(np.linalg.det(to_ground))

        self.step = dem.step
        # From the toe to each step
        self.distances = np.arange(0, limit / self.length_scales.mean() + self.step, self.step)
        toe_cells = dem.to_cells(toe.points).T[..., None]
        cells_per_metre = dem.vectors_to_cells(toe.inwards).T[..., None]
        columns, rows = toe_cells + cells_per_metre * self.distances
        # Of the ground above the toe, in metres. NaN where the DEM has no data.
        self.heights = dem.interpolate_levels(columns, rows) - toe.levels[:, None]


class Cut:
    """The face that rises from the toe of `profiles` at `angle` degrees, and the ground above it.

    Where it comes out on a berm, or on flatter rock, it starts again from the toe of the steep rock above.
    """

    def __init__(self, profiles: GroundProfiles, angle: float) -> None:
        self.profiles = profiles
        self.toe = profiles.toe
        gradients = np.tan(np.radians(min(angle, _MAX_ANGLE_DEG))) * profiles.length_scales
        present_crest = np.nan_to_num(self.toe.crest_distances).clip(0)
        below_line = profiles.heights - gradients[:, None] * profiles.distances
        is_upper_face = (profiles.heights > _MIN_UPPER_TOE_M) & (profiles.distances < present_crest[:, None])
        lowering = _lowering_to_upper_toes(below_line, is_upper_face)
        # Of the new face below the ground, in metres
        self._depths = below_line + lowering

        # The new crest is never in front of the present one. A gap in the DEM ends a section too.
        is_out = ~(self._depths > 0) & (profiles.distances >= present_crest[:, None])
        comes_out = is_out.any(1)
        sections = np.arange(len(is_out))
        exit_step = np.where(comes_out, is_out.argmax(1), len(profiles.distances) - 1)
        depth_before = self._depths[sections, np.maximum(exit_step - 1, 0)]
        depth_after = self._depths[sections, exit_step]

        # Whether, on any section, the face is still in the ground at the limit, or ends where the DEM has no data
        self.stays_underground = not comes_out.all()
        self.runs_off_dem = bool(np.isnan(depth_after).any())

        overshoot = _share_of_step_above_ground(depth_before, depth_after) * profiles.step
        # From the toe to the new crest, on each section
        self.crest_distances = np.maximum(profiles.distances[exit_step] - overshoot, present_crest)

        ground_at_crest = np.fmax(profiles.heights[sections, exit_step], profiles.heights[sections, exit_step - 1])
        # Of the highest stretch of the new face, in metres
        self.height = _greatest_stretch(np.fmin(self.crest_distances * gradients - lowering[:, -1], ground_at_crest))

    @property
    def crest_points(self) -> Numbers:
        """The new crest on each section, in plan coordinates."""
        return self.toe.points_behind(self.crest_distances)

    def reach(self) -> float:
        """Return the distance from the toe to the furthest stretch of the new crest, in metres on the ground."""
        return _greatest_stretch(self.crest_distances * self.profiles.length_scales)

    def setback_from(self, old_crest_distances: Numbers) -> float:
        """Return how far the crest moves back in the stretch where it moves most, in metres on the ground."""
        return _greatest_stretch((self.crest_distances - old_crest_distances) * self.profiles.length_scales)

    def volume(self) -> float:
        """Return the ground above the new face in m³, from the mean depth between each two sections.

        Sections fan out behind a concave face and close up behind a nose, so their spacing is taken at each step.
        """
        distances = self.profiles.distances
        depths = np.where(distances < self.crest_distances[:, None], np.fmax(self._depths, 0), 0)
        # The depth at the toe stands for half a step.
        depths[:, 0] /= 2
        mean_depths = (depths[1:] + depths[:-1]) / 2

        inwards = self.toe.inwards
        along_face = -vectors.turn_left(vectors.unit_vectors(inwards[1:] + inwards[:-1]))
        spacing_at_toe = vectors.dot(np.diff(self.toe.points, axis=0), along_face)
        spread_per_metre = vectors.dot(np.diff(inwards, axis=0), along_face)
        spacings = np.maximum(spacing_at_toe[:, None] + spread_per_metre[:, None] * distances, 0)
        return float((mean_depths * spacings).sum() * self.profiles.step * self.profiles.area_scale)

    def crest_length_outside(self, boundary: Any) -> float:
        """Return the metres of new crest that lie outside a boundary of polygons, or beyond one of lines."""
        points = self.crest_points
        crest = shapely.linestrings(points)
        if shapely.get_dimensions(boundary) == 2:
            if boundary.contains(crest):
                return 0
            return float(shapely.difference(crest, boundary).length)

        sections = shapely.linestrings(np.stack([self.toe.points, points], 1))
        crosses = shapely.intersects(boundary, sections)
        length = float(vectors.length(np.diff(points, axis=0)) @ (crosses[1:] | crosses[:-1]))
        # A line may cross the crest between two sections. Any crossing counts as a metre at least.
        if boundary.intersects(crest):
            return max(length, 1.0)
        return length


def draw_ground_to_remove(cuts: Sequence[Cut]) -> Any:
    """Return the ground between the toes and the new crests as one shape, in plan coordinates."""
    polygons = []
    for cut in cuts:
        toe = cut.toe.points
        crest = cut.toe.points_behind(np.maximum(cut.crest_distances, _MIN_DRAWN_WIDTH_M))
        outline = shapely.polygons(np.concatenate([toe, crest[::-1]]))
        if outline.is_valid:
            polygons.append(outline)
        else:
            # Sections may cross behind a nose, so the ground between each two is drawn by itself.
            corners = np.stack([toe[:-1], toe[1:], crest[1:], crest[:-1]], 1)
            polygons.extend(shapely.convex_hull(shapely.multipoints(corners)))
    return shapely.simplify(shapely.buffer(shapely.union_all(polygons), 0), _OUTLINE_TOLERANCE_M)


def draw_crests(cuts: Sequence[Cut]) -> Any:
    """Return the new crests as one line with a part for each cut, in plan coordinates."""
    return shapely.multilinestrings([shapely.linestrings(cut.crest_points) for cut in cuts])


def _lowering_to_upper_toes(below_line: Numbers, is_upper_face: Mask) -> Numbers:
    """Return the metres by which the new face lies under the line from the lowest toe, at each step.

    below_line: the depth of that line below the ground. It has a trough at the toe of each bench that is steeper.
    """
    # Interpolation rounds a toe, so it is put where the lines through the two steps on each side meet.
    padded = np.pad(below_line, ((0, 0), (2, 2)), constant_values=np.nan)
    before, after = padded[:, 1:-3], padded[:, 3:-1]
    fall, rise = padded[:, :-4] - before, padded[:, 4:] - after
    is_trough = (below_line <= np.minimum(before, after)) & (fall > 0) & (rise > 0)
    steps_on = (before - fall - after + rise) / np.where(is_trough, fall + rise, np.inf)
    at_toe = np.where(is_trough, before - fall * (1 + steps_on.clip(-1, 1)), np.nan)
    return np.maximum.accumulate(np.where(is_upper_face, np.fmax(-np.fmin(below_line, at_toe), 0), 0), axis=1)


def _share_of_step_above_ground(depth_before: Numbers, depth_after: Numbers) -> Numbers:
    """Return how much of a step the face is out of the ground, from 0 to 1, given its depths at the step's ends."""
    comes_out = (depth_before > 0) & (depth_after <= 0)
    interpolated = depth_after / np.minimum(depth_after - depth_before, -1e-9)
    was_out_already = depth_before <= 0
    return np.where(comes_out, interpolated, was_out_already)


def _greatest_stretch(values: Numbers) -> float:
    """Return the greatest value that a stretch of neighbouring sections has."""
    return float(median_along_face(values).max())
