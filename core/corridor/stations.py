"""Points and lines beside a road, from their distances along the network and their offsets. All are in metres."""

from __future__ import annotations

import numpy as np
import shapely

from ..base import vectors
from ..base.array_types import Numbers
from .alignment import AlignmentNetwork
from .stretches import Stretch

LEFT, RIGHT = 1, -1
# The heading is taken from this far behind to this far ahead, so that sections fan out round a digitised corner.
_HEADING_REACH_M = 4.0
# A line loses the corners that change it by less than this.
_SIMPLIFY_M = 0.05
# A stretch is drawn this far to its side, on the road and in front of its faces. Its points are this far apart.
_STRETCH_OFFSET_M = 4.0
_STRETCH_STEP_M = 2.0


class Roadside:
    """The ground beside the alignments of a network. Points are in the network's plan coordinates."""

    def __init__(self, network: AlignmentNetwork) -> None:
        self.network = network
        firsts = np.flatnonzero(~network.joins_previous)
        # A row for each length of road without a gap: where it starts and ends
        self.spans = np.column_stack([network.distances[firsts[:-1], 0], network.distances[firsts[1:] - 1, 1]])
        self._distances = network.distances.ravel()
        self._x, self._y = np.ascontiguousarray(network.ends.reshape(-1, 2).T)

    def points(self, distances: Numbers, left_offsets: Numbers) -> Numbers:
        """Return the points at these distances, with offsets that are positive to the left."""
        return self._centres(distances) + vectors.turn_left(self._headings(distances)) * left_offsets[:, None]

    def line(self, distances: Numbers, left_offsets: Numbers) -> shapely.Geometry:
        """Return the line through such points, without those that would make a loop inside a corner."""
        points = self.points(distances, left_offsets)
        headings = self._headings(distances)
        kept = [0]
        for row in range(1, len(points) - 1):
            if (points[row] - points[kept[-1]]) @ headings[row] > 0:
                kept.append(row)
        return shapely.simplify(shapely.linestrings(points[[*kept, -1]]), _SIMPLIFY_M)

    def _centres(self, distances: Numbers) -> Numbers:
        return np.column_stack([np.interp(distances, self._distances, values) for values in (self._x, self._y)])

    def _headings(self, distances: Numbers) -> Numbers:
        start, end = self.spans[(np.searchsorted(self.spans[:, 0], distances, "right") - 1).clip(0)].T
        behind = self._centres(np.maximum(distances - _HEADING_REACH_M, start))
        ahead = self._centres(np.minimum(distances + _HEADING_REACH_M, end))
        return vectors.unit_vectors(ahead - behind)


def draw_stretch(roadside: Roadside, stretch: Stretch) -> shapely.Geometry:
    """Return a stretch as a line on its side of the centre line."""
    names = [road.name for road in roadside.network.alignments]
    origin = roadside.network.origins[names.index(stretch.align)]
    count = 2 + int((stretch.far - stretch.near) / _STRETCH_STEP_M)
    side = LEFT if stretch.side == "L" else RIGHT
    distances = origin + np.linspace(stretch.near, stretch.far, count)
    return roadside.line(distances, np.full(count, side * _STRETCH_OFFSET_M))


def between(distances: Numbers, near: float, far: float) -> Numbers:
    """Return `near`, those of the sorted `distances` that lie between, and `far`."""
    return np.array([near, *distances[(distances > near) & (distances < far)], far])


def runs_of(distances: Numbers, spacing: float, widest_gap: float) -> list[tuple[float, float]]:
    """Return the stretches that stations at these sorted distances stand for. Gaps up to `widest_gap` are bridged."""
    if not len(distances):
        return []
    breaks = np.flatnonzero(np.diff(distances) > widest_gap + spacing) + 1
    return [(float(run[0] - spacing / 2), float(run[-1] + spacing / 2)) for run in np.split(distances, breaks)]


def without(stretch: tuple[float, float], taken: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """Return what is left of a stretch without those that are `taken`."""
    near, far = stretch
    left = []
    for start, end in sorted(taken):
        left.append((near, min(start, far)))
        near = max(near, end)
    return [(start, end) for start, end in [*left, (near, far)] if end > start]
