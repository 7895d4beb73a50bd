"""From map coordinates to metres on the ground.

The tools work in *plan* coordinates: metres east and north as they are at the middle of the site.
Further out a projection stretches them a little, which `scale_matrices` and `to_ground_gradients` undo.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..base import vectors
from ..base.array_types import Numbers

# WGS 84. Other ellipsoids differ by under 0.02%.
_EQUATORIAL_RADIUS_M = 6_378_137.0
_ECCENTRICITY_SQUARED = 0.00669438
# The stretch is worked out at the nodes of a square grid of this size, and interpolated between them.
_NODE_SPACING_M = 4000.0
# The map's scale at a point is taken over about this distance.
_SCALE_BASELINE_M = 10
# Plans are read by grid north. A grid turned further from true north than a UTM zone's edge is not read that way.
_MAX_GRID_CONVERGENCE_DEG = 5.0


class Ground:
    """The conversion between the map coordinates of a site and its plan coordinates.

    middle: the map point that is the origin of the plan.
    unit: about the metres in one map unit. It is taken as exact where there is no `to_degrees`.
    to_degrees: gives the longitudes and latitudes of map points.
    """

    def __init__(
        self, middle: Numbers, unit: float = 1.0, to_degrees: Callable[[Numbers], Numbers] | None = None
    ) -> None:
        self._middle = np.asarray(middle, float)
        self._unit = unit
        self._to_degrees = to_degrees
        self._node_stretches: dict[tuple[float, float], Numbers] = {}
        self._uses_grid_north = True
        true_scale = self._metres_per_map_unit(self._middle, by_grid_north=False)
        # `matrix` takes a vector in map units to metres of plan.
        if true_scale is None:
            self._to_degrees = None
            self.matrix = np.eye(2) * unit
        else:
            east, north = true_scale[:, 1]  # of the map's y axis
            self._uses_grid_north = abs(np.degrees(np.arctan2(east, north))) <= _MAX_GRID_CONVERGENCE_DEG
            self.matrix = self._metres_per_map_unit(self._middle, by_grid_north=self._uses_grid_north)
        self._plan_to_map = np.linalg.inv(self.matrix)

    def to_plan(self, points: Numbers) -> Numbers:
        """Return the plan coordinates, in metres, of map points."""
        return _multiply(self.matrix, points - self._middle)

    def to_map(self, points: Numbers) -> Numbers:
        """Return the map coordinates of points in plan."""
        return _multiply(self._plan_to_map, points) + self._middle

    def to_ground_gradients(self, in_plan: Numbers, places: Numbers) -> Numbers:
        """Return gradient vectors per metre of ground, from those per metre of plan at `places`."""
        return vectors.apply_matrices(self.gradient_matrices(places), in_plan)

    def gradient_matrices(self, places: Numbers) -> Numbers:
        """Return, for each place in plan, the 2 × 2 matrix from a gradient in plan to that on the ground."""
        # A gradient is per length, so it is multiplied by the transposed inverse of the stretch.
        return vectors.invert_matrices(self.scale_matrices(places)).transpose(0, 2, 1)

    def scale_matrices(self, places: Numbers) -> Numbers:
        """Return, for each place in plan, the 2 × 2 matrix from metres of plan to metres of ground."""
        if self._to_degrees is None or not len(places):
            return np.broadcast_to(np.eye(2), (len(places), 2, 2))
        in_nodes = np.ascontiguousarray(places.T) / _NODE_SPACING_M
        south_west_node = np.floor(in_nodes)
        share_east, share_north = in_nodes - south_west_node
        # As a complex number, a node is a single value that `unique` can sort.
        squares, square_of_place = np.unique(south_west_node[0] + 1j * south_west_node[1], return_inverse=True)
        stretches = np.zeros((2, 2, len(places)))
        for east, north in ((0, 0), (0, 1), (1, 0), (1, 1)):
            at_corner = [self._stretch_at_node(square.real + east, square.imag + north) for square in squares]
            weights = (share_east if east else 1 - share_east) * (share_north if north else 1 - share_north)
            stretches += np.stack(at_corner, axis=2).take(square_of_place, axis=2) * weights
        return stretches.transpose(2, 0, 1)

    def _stretch_at_node(self, east: float, north: float) -> Numbers:
        """Return the stretch at the node that is so many nodes east and north of the middle."""
        if (east, north) not in self._node_stretches:
            node = self.to_map(np.array([east, north]) * _NODE_SPACING_M)
            scale = self._metres_per_map_unit(node, by_grid_north=self._uses_grid_north)
            self._node_stretches[east, north] = np.eye(2) if scale is None else scale @ self._plan_to_map
        return self._node_stretches[east, north]

    def _metres_per_map_unit(self, point: Numbers, *, by_grid_north: bool) -> Numbers | None:
        """Return the metres east and north (rows) per map unit in x and y (columns), or None off the Earth.

        by_grid_north: take the map's y axis as north, instead of true north.
        """
        if self._to_degrees is None:
            return None
        baseline = _SCALE_BASELINE_M / self._unit
        point_and_neighbours = point + np.array([[0, 0], [baseline, 0], [0, baseline]])
        longitude, latitude = np.radians(self._to_degrees(point_and_neighbours)).T
        if not (np.isfinite(longitude).all() and (abs(latitude) < np.pi / 2).all()):
            return None

        # The short way round, in case the neighbours lie across the 180th meridian
        longitude_change = (longitude[1:] - longitude[0] + np.pi) % (2 * np.pi) - np.pi
        latitude_change = latitude[1:] - latitude[0]
        # The ellipsoid's radii along a parallel and along a meridian turn those into lengths.
        ellipsoid_term = 1 - _ECCENTRICITY_SQUARED * np.sin(latitude[0]) ** 2
        east = longitude_change * np.cos(latitude[0]) / ellipsoid_term**0.5
        north = latitude_change * (1 - _ECCENTRICITY_SQUARED) / ellipsoid_term**1.5
        scale = np.array([east, north]) * _EQUATORIAL_RADIUS_M / baseline
        if not np.linalg.det(scale):
            return None
        if not by_grid_north:
            return scale
        sine, cosine = scale[:, 1] / np.hypot(*scale[:, 1])
        return np.array([[cosine, -sine], [sine, cosine]]) @ scale


def _multiply(matrix: Numbers, points: Numbers) -> Numbers:
    """Return `points @ matrix.T`. That would wake the threads of BLAS, which then spin for a tenth of a second."""
    return np.asarray(np.einsum("ij,...j->...i", matrix, points))
