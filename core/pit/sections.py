"""Sections up a wall: the benches that make each stack, and the size of any run of them."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
import shapely

from ..base import vectors
from ..base.array_types import Indices, Numbers
from ..base.listener import Progress
from ..terrain.ground import Ground
from .benches import DOWN, UP, BenchCrossing, Benches

_MAX_BENCHES = 200


class WallSection(NamedTuple):
    """One section up a wall. Both lists run from the bottom up."""

    stack: list[BenchCrossing]  # the benches that only berms part, of which there may be just one
    wall: list[BenchCrossing]  # those, and the benches beyond any ramps


class Profile:
    """Some benches of a section as toes and crests, in metres on the ground from the lowest toe.

    The methods take places among those benches, counted from 0 at the bottom.
    """

    def __init__(self, crossings: list[BenchCrossing], benches: Benches, ground: Ground) -> None:
        rows = faces_of(crossings)
        widths = benches.width[rows]
        heights = benches.height[rows]
        points = np.array([crossing.point for crossing in crossings])
        uphill = np.array([crossing.uphill for crossing in crossings])
        self.uphill = vectors.unit_vectors(uphill.sum(axis=0))

        # The distances between the benches' middles are in plan, and are scaled to the ground.
        ground_per_plan = vectors.length(ground.scale_matrices(crossings[0].point[None])[0] @ self.uphill)
        half_faces = (widths[1:] + widths[:-1]) / 2
        middle_to_middle = vectors.dot(points[1:] - points[:-1], vectors.unit_vectors(uphill[1:] + uphill[:-1]))
        self.berms = np.maximum(middle_to_middle * ground_per_plan - half_faces, 0)
        self.has_known_berms = bool(benches.has_known_crest[rows[:-1]].all())
        self._toe_distance = np.append(0, np.cumsum(widths[:-1] + self.berms))
        self._crest_distance = self._toe_distance + widths

        self._toe_levels = benches.toe_level[rows]
        self._heights = heights
        self._heights_below = np.cumsum(heights) - heights

    def height(self, first: Indices | int, last: Indices | int) -> Numbers:
        """Return the metres from the toe of the first bench up to the crest of the last."""
        return np.round(self._rise(first, last) + self._heights[last], 2)

    def inter_ramp_angle(self, first: Indices | int, last: Indices | int) -> Numbers:
        """Return the angle in degrees from the toe of the first bench to the toe of the last."""
        return _angle_of(self._rise(first, last), self._toe_distance[last] - self._toe_distance[first])

    def overall_angle(self, first: Indices | int, last: Indices | int) -> Numbers:
        """Return the angle in degrees from the toe of the first bench to the crest of the last."""
        return _angle_of(self.height(first, last), self._crest_distance[last] - self._toe_distance[first])

    def toes_and_crests(self) -> Numbers:
        """Return distances and levels, as [bench, toe or crest, distance or level]. Without levels, they start at 0."""
        toes = np.nan_to_num(self._toe_levels[0]) + self._rise(0, np.arange(len(self._heights)))
        corners = [self._toe_distance, toes, self._crest_distance, toes + self._heights]
        return np.column_stack(corners).reshape(-1, 2, 2)

    def _rise(self, first: Indices | int, last: Indices | int) -> Numbers:
        """Return the metres from toe to toe: by their levels, or else by adding up the benches."""
        by_levels = self._toe_levels[last] - self._toe_levels[first]
        return np.where(np.isfinite(by_levels), by_levels, self._heights_below[last] - self._heights_below[first])


def find_sections(benches: Benches, known: Mapping[int, WallSection], progress: Progress) -> dict[int, WallSection]:
    """Return sections such that every face with an angle, a height and a dip direction is in a stack of one.

    They are by the face through whose middle each was begun, as are those that are `known` already.
    """
    is_done = ~benches.can_be_stacked
    lowest_first = np.argsort(benches.toe_level, kind="stable").tolist()
    sections = {}
    for done_count, face in enumerate(lowest_first):
        progress(done_count / len(lowest_first))
        if not is_done[face]:
            sections[face] = known.get(face) or _section_through(face, benches)
            is_done[faces_of(sections[face].stack)] = True
    return sections


def faces_of(crossings: list[BenchCrossing]) -> list[int]:
    """Return the rows of the faces that are crossed."""
    return [crossing.face for crossing in crossings]


def line_from_toe_to_crest(crossings: list[BenchCrossing], benches: Benches) -> shapely.Geometry:
    """Return the section's line in plan coordinates."""
    bottom = crossings[0]
    top = crossings[-1]
    toe = bottom.point - bottom.uphill * benches.width[bottom.face] / 2
    crest = top.point + top.uphill * benches.width[top.face] / 2
    middles = [crossing.point for crossing in crossings]
    return shapely.linestrings([toe, *middles, crest])


def _section_through(face: int, benches: Benches) -> WallSection:
    stack = _extend_both_ways([benches.crossing_at_middle(face)], benches.next_crossing)
    return WallSection(stack, _extend_both_ways(stack, benches.next_crossing_of_wall))


def _extend_both_ways(
    crossings: list[BenchCrossing], find_next: Callable[[BenchCrossing, int], BenchCrossing | None]
) -> list[BenchCrossing]:
    """Return these benches with those below and above, until there are no more or the section meets a face again."""
    extended = list(crossings)
    for way in (DOWN, UP):
        extended.reverse()
        while len(extended) < _MAX_BENCHES:
            crossing = find_next(extended[-1], way)
            if crossing is None or crossing.face in faces_of(extended):
                break
            extended.append(crossing)
    return extended


def _angle_of(rise: Numbers, distance: Numbers) -> Numbers:
    return np.asarray(np.round(np.degrees(np.arctan2(rise, distance)), 1))
