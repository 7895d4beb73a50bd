"""The cuttings that a survey shows beside a road.

At each *station* the ground is searched square to the road, to either side. A slope counts if it rises away from the
road to above the road's level, which no fill does. The slopes of neighbouring stations make a *cutting*: one bench.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Indices, Mask, Numbers
from ..base.listener import Progress
from ..terrain.combining import SECTIONS_PER_STRETCH
from ..terrain.crossings import find_crossings
from ..terrain.dem import Dem
from ..terrain.detection_limits import DetectionLimits
from ..terrain.probes import Probes
from .stations import LEFT, RIGHT, Roadside, runs_of

# Stations are about as far apart as the sections by which faces are measured.
SPACING_M = 2.0
# A gully or a gap in the data up to this wide does not end a cutting.
MAX_BREAK_M = 8.0
# A survey that ends nearer to the centre line than this may well miss a cutting.
NEEDED_BESIDE_ROAD_M = 15.0
# Anything shorter is a boulder.
_MIN_LENGTH_M = 10.0
# A slope faces the road if it looks at it to within 60°.
_MIN_FACING_COSINE = 0.5
# A slope whose crest is less than this above the road is the far side of a ditch or of a valley.
_MIN_CREST_ABOVE_ROAD_M = 1.0
# A slope is left to another length of road that it faces, if that is nearer by more than this.
_NEARER_BY_M = 1.0
# The slopes of two stations are one bench if they lie no further apart across the road than this, which is less than a
# berm, and share this much of the lower one's height.
_MAX_SIDESTEP_M = 3.0
_MIN_SHARED_HEIGHT = 0.25
# A slope may measure this much flatter and lower than the limits, and still count.
_ANGLE_ALLOWANCE_DEG = 1.0
_MIN_SHARE_OF_HEIGHT = 0.97
# To bound the memory
_STATIONS_AT_A_TIME = 250

# Takes points from the network's plan coordinates to the DEM's
ToDem = Callable[[Numbers], Numbers]


class Cutting(NamedTuple):
    """One bench on one side of the road, with a value for each of its stations. Lengths and levels are in metres."""

    side: int  # LEFT or RIGHT
    distance: Numbers  # along the network
    toe: Numbers  # from the centre line
    crest: Numbers
    toe_z: Numbers
    crest_z: Numbers
    angle: Numbers  # in degrees
    road_z: Numbers

    def is_within(self, limits: DetectionLimits) -> Mask:
        """Return at which stations it is as steep and as high as `limits` ask."""
        is_high = self.crest_z - self.toe_z >= _MIN_SHARE_OF_HEIGHT * limits.min_height
        return is_high & (self.angle >= limits.min_angle - _ANGLE_ALLOWANCE_DEG)

    def stretches(self, limits: DetectionLimits) -> list[tuple[float, float]]:
        """Return the distances between which it is a face by these `limits`."""
        runs = runs_of(self.distance[self.is_within(limits)], SPACING_M, MAX_BREAK_M)
        return [(near, far) for near, far in runs if far - near >= _MIN_LENGTH_M - SPACING_M / 2]


class RoadSurvey(NamedTuple):
    """What a survey shows beside a network."""

    cuttings: list[Cutting]
    stations: Numbers  # their distances
    # By the side: how far from the centre line the survey has no gap, at each station
    seen_to: dict[int, Numbers]

    def count_unseen_metres(self) -> float:
        """Return the length of road that has a gap in the data on it or close beside it."""
        has_gap = np.minimum(self.seen_to[LEFT], self.seen_to[RIGHT]) < NEEDED_BESIDE_ROAD_M
        return float(has_gap.sum() * SPACING_M)

    def encode(self) -> dict[str, Any]:
        """Return it as JSON's types."""
        return {
            "cuttings": [[each.side, *(values.tolist() for values in each[1:])] for each in self.cuttings],
            "stations": self.stations.tolist(),
            "seen_to": [self.seen_to[side].tolist() for side in (LEFT, RIGHT)],
        }

    @classmethod
    def decode(cls, stored: dict[str, Any]) -> RoadSurvey:
        """Return what `encode` was given."""
        cuttings = [Cutting(side, *map(np.array, columns)) for side, *columns in stored["cuttings"]]
        return cls(cuttings, np.array(stored["stations"]), dict(zip((LEFT, RIGHT), map(np.array, stored["seen_to"]))))


def survey_road(roadside: Roadside, dem: Dem, to_dem: ToDem, max_offset: float, progress: Progress) -> RoadSurvey:
    """Return the cuttings whose toes lie within `max_offset` metres of the road. Only that corridor is read."""
    centre_line = shapely.STRtree(shapely.linestrings(roadside.network.ends))
    by_span = [_set_out_stations(start, end) for start, end in roadside.spans.tolist()]
    stations = np.concatenate(by_span)
    cuttings = []
    seen_to: dict[int, list[Numbers]] = {LEFT: [], RIGHT: []}
    done = 0
    for distances in by_span:
        road_z = _road_levels(dem, to_dem(roadside.points(distances, np.zeros(len(distances)))), distances)
        slopes: dict[int, list[Numbers]] = {LEFT: [], RIGHT: []}
        for first in range(0, len(distances), _STATIONS_AT_A_TIME):
            progress((done + first) / len(stations))
            batch = slice(first, first + _STATIONS_AT_A_TIME)
            for side in (LEFT, RIGHT):
                search = _Search(roadside, dem, to_dem, distances[batch], side, max_offset)
                slopes[side].append(search.find_slopes(road_z[batch], centre_line))
                seen_to[side].append(search.find_first_gaps())
        for side, found in slopes.items():
            cuttings += _join_into_cuttings(side, np.concatenate(found))
        done += len(distances)
    return RoadSurvey(cuttings, stations, {side: np.concatenate(parts) for side, parts in seen_to.items()})


def _set_out_stations(start: float, end: float) -> Numbers:
    count = max(1, int((end - start) / SPACING_M + 0.5))
    return np.round(start + (np.arange(count) + 0.5) * min(SPACING_M, (end - start) / count), 3)


def _road_levels(dem: Dem, points: Numbers, distances: Numbers) -> Numbers:
    """Return the level of the road at each station, across any gaps in the data. It is NaN if none has a level."""
    levels = _levels_at(dem, points)
    is_known = np.isfinite(levels)
    return np.interp(distances, distances[is_known], levels[is_known]) if is_known.any() else levels


def _levels_at(dem: Dem, points: Numbers) -> Numbers:
    levels = np.full(len(points), np.nan)
    on_dem = np.flatnonzero(dem.covers(points))
    for tile in dem.group_by_tile(points[on_dem]):
        levels[on_dem[tile]] = dem.interpolate_levels(*dem.to_cells(points[on_dem[tile]]).T)
    return levels


class _Search:
    """The ground to one side of some stations."""

    def __init__(
        self, roadside: Roadside, dem: Dem, to_dem: ToDem, distances: Numbers, side: int, max_offset: float
    ) -> None:
        self._roadside = roadside
        self._dem = dem
        self._distances = distances
        self._side = side
        self._max_offset = max_offset
        # A little further, to meet the slope above a toe at the greatest offset
        self._reach = max(max_offset + _MAX_SIDESTEP_M, NEEDED_BESIDE_ROAD_M)
        count = len(distances)
        starts = to_dem(roadside.points(distances, np.zeros(count)))
        across = to_dem(roadside.points(distances, np.full(count, side * self._reach))) - starts
        self._probes = Probes(np.arange(count), starts, vectors.unit_vectors(across), vectors.length(across))

    def find_first_gaps(self) -> Numbers:
        """Return, for each station, the offset up to which the survey has no gap, to the metre."""
        offsets = np.arange(0, self._reach)
        points = np.stack([self._probes.point_at(offset / self._reach) for offset in offsets], axis=1)
        is_gap = np.isnan(_levels_at(self._dem, points.reshape(-1, 2))).reshape(points.shape[:2])
        return np.where(is_gap.any(axis=1), offsets[is_gap.argmax(axis=1)], self._reach)

    def find_slopes(self, road_z: Numbers, centre_line: shapely.STRtree) -> Numbers:
        """Return a row for each slope that faces the road, by station. The columns are the arrays of a `Cutting`."""
        crossings, _ = find_crossings(self._dem, self._probes, lambda _: None)
        facing = vectors.dot(crossings.sections.up, self._probes.direction[crossings.probe])
        crossings = crossings.take((facing >= _MIN_FACING_COSINE) & ~crossings.sections.mixed)
        sections, probes = crossings.sections, self._probes.take(crossings.probe)
        # A section runs straight up its slope. The offsets are where the probe meets its toe line and its crest line.
        scale = self._reach / probes.length / vectors.dot(sections.up, probes.direction)
        toe = vectors.dot(sections.toe - probes.start, sections.up) * scale
        crest = vectors.dot(sections.crest - probes.start, sections.up) * scale

        # Where the survey nowhere shows the road, the lowest toe stands in for it.
        lowest_toe = grouping.group_min(sections.toe_z, crossings.probe, len(road_z))
        road_z = np.where(np.isnan(road_z), lowest_toe, road_z)[crossings.probe]
        distances = self._distances[crossings.probe]
        angle = np.degrees(np.arctan(sections.gradient))
        slopes = np.column_stack([distances, toe, crest, sections.toe_z, sections.crest_z, angle, road_z])
        is_beside = (toe > 0) & (toe <= self._max_offset) & (sections.crest_z >= road_z + _MIN_CREST_ABOVE_ROAD_M)
        is_beside &= np.isfinite(slopes).all(axis=1)
        slopes = slopes[is_beside]
        return slopes[~self._faces_nearer_road(slopes[:, 0], slopes[:, 1], centre_line)]

    def _faces_nearer_road(self, distances: Numbers, offsets: Numbers, centre_line: shapely.STRtree) -> Mask:
        """Return which toes belong to another road, or to the other limb of a hairpin."""
        if not len(distances):
            return np.zeros(0, bool)
        toes = self._roadside.points(distances, self._side * offsets)
        outwards = vectors.unit_vectors(toes - self._roadside.points(distances, 0 * offsets))
        points = shapely.points(toes)
        to_road = shapely.shortest_line(points, centre_line.geometries[centre_line.nearest(points)])
        from_road = toes - shapely.get_coordinates(to_road)[1::2]
        nearest = vectors.length(from_road)
        is_facing = vectors.dot(from_road, outwards) >= _MIN_FACING_COSINE * nearest
        return is_facing & (nearest < offsets - _NEARER_BY_M)


def _join_into_cuttings(side: int, slopes: Numbers) -> list[Cutting]:
    """Return the cuttings that slopes make, with a boulder or a gully smoothed out of their values."""
    cuttings = []
    for rows in _link_slopes(slopes):
        if len(rows) * SPACING_M >= _MIN_LENGTH_M:
            distance, *columns = slopes[rows].T
            one_group = np.zeros(len(rows), int)
            smooth = [grouping.running_median(values, one_group, SECTIONS_PER_STRETCH).round(2) for values in columns]
            cuttings.append(Cutting(side, distance, *smooth))
    return cuttings


def _link_slopes(slopes: Numbers) -> list[Indices]:
    """Return the rows of each chain of slopes that carry on from one another. The highest at a station goes first."""
    values = slopes.tolist()
    chains: list[list[int]] = []
    open_chains: list[list[int]] = []
    for row in np.lexsort((slopes[:, 3] - slopes[:, 4], slopes[:, 0])).tolist():
        distance, toe, *_ = values[row]
        open_chains = [chain for chain in open_chains if distance - values[chain[-1]][0] <= MAX_BREAK_M + SPACING_M]
        fitting = [chain for chain in open_chains if _carries_on(values[chain[-1]], values[row])]
        if fitting:
            # The chain that was seen last, and of two the nearer
            min(fitting, key=lambda chain: (-values[chain[-1]][0], abs(values[chain[-1]][1] - toe))).append(row)
        else:
            chains.append([row])
            open_chains.append(chains[-1])
    return list(map(np.array, chains))


def _carries_on(earlier: list[float], later: list[float]) -> bool:
    distances, toes, crests, toe_levels, crest_levels, *_ = zip(earlier, later)
    lower_height = min(crest - toe for toe, crest in zip(toe_levels, crest_levels))
    shares_height = min(crest_levels) - max(toe_levels) >= _MIN_SHARED_HEIGHT * lower_height
    return distances[0] < distances[1] and shares_height and max(toes) - min(crests) <= _MAX_SIDESTEP_M
