"""From map coordinates to metres on the ground.

The tools work in *plan* coordinates: metres east and north as they are at the middle of the site.
Further out a projection stretches them a little, which `stretches` and `gradients` undo.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..base.array_types import Numbers

_RADIUS, _ECCENTRICITY_SQUARED = 6_378_137.0, 0.00669438  # WGS 84; other ellipsoids differ by under 0.02%
_NODES = 4000.0  # m between the places where the stretch is worked out
# Plans are read by grid north. A grid turned further than a UTM zone's edge is not read that way.
_GRID_NORTH = 5.0


class Ground:
    """`unit` is about the metres in one map unit. It is taken as exact where there is no `to_degrees`,
    which gives the longitudes and latitudes of map points."""

    def __init__(
        self, middle: Numbers, unit: float = 1.0, to_degrees: Callable[[Numbers], Numbers] | None = None
    ) -> None:
        self._middle, self._unit, self._to_degrees = np.asarray(middle, float), unit, to_degrees
        self._stretches: dict[tuple[float, float], Numbers] = {}
        self._by_grid = True
        metres = self._metres(self._middle, turned=False)
        if metres is None:
            self._to_degrees, self.matrix = None, np.eye(2) * unit
        else:
            self._by_grid = abs(np.degrees(np.arctan2(*metres[:, 1]))) <= _GRID_NORTH
            self.matrix = self._metres(self._middle, turned=self._by_grid)
        self._inverse = np.linalg.inv(self.matrix)

    def to_plan(self, points: Numbers) -> Numbers:
        return (points - self._middle) @ self.matrix.T

    def to_map(self, points: Numbers) -> Numbers:
        return points @ self._inverse.T + self._middle

    def gradients(self, in_plan: Numbers, places: Numbers) -> Numbers:
        """Gradients per metre of ground, from those per metre of plan."""
        if self._to_degrees is None or not len(places):
            return in_plan
        return np.einsum("nij,ni->nj", np.linalg.inv(self.stretches(places)), in_plan)

    def stretches(self, places: Numbers) -> Numbers:
        """At each place, the matrix from metres of plan to metres of ground."""
        if self._to_degrees is None or not len(places):
            return np.broadcast_to(np.eye(2), (len(places), 2, 2))
        corner, share = np.divmod(places / _NODES, 1)
        squares, which = np.unique(corner @ [1, 1j], return_inverse=True)
        found = np.zeros((len(places), 2, 2))
        for step in ((0, 0), (0, 1), (1, 0), (1, 1)):
            nodes = np.array([self._stretch(each.real + step[0], each.imag + step[1]) for each in squares])
            found += nodes[which] * np.where(step, share, 1 - share).prod(1)[:, None, None]
        return found

    def _stretch(self, east: float, north: float) -> Numbers:
        if (east, north) not in self._stretches:
            metres = self._metres(self.to_map(np.array([east, north]) * _NODES), turned=self._by_grid)
            self._stretches[east, north] = np.eye(2) if metres is None else metres @ self._inverse
        return self._stretches[east, north]

    def _metres(self, point: Numbers, *, turned: bool) -> Numbers | None:
        """Metres east and north (rows) per map unit in x and y (columns); None off the Earth."""
        if self._to_degrees is None:
            return None
        step = 10 / self._unit
        longitude, latitude = np.radians(self._to_degrees(point + np.array([[0, 0], [step, 0], [0, step]]))).T
        if not (np.isfinite(longitude).all() and (abs(latitude) < np.pi / 2).all()):
            return None
        flattened = 1 - _ECCENTRICITY_SQUARED * np.sin(latitude[0]) ** 2
        east = ((longitude[1:] - longitude[0] + np.pi) % (2 * np.pi) - np.pi) * np.cos(latitude[0]) / flattened**0.5
        north = (latitude[1:] - latitude[0]) * (1 - _ECCENTRICITY_SQUARED) / flattened**1.5
        metres = np.array([east, north]) * _RADIUS / step
        if not np.linalg.det(metres):
            return None
        sine, cosine = metres[:, 1] / np.hypot(*metres[:, 1])
        return np.array([[cosine, -sine], [sine, cosine]]) @ metres if turned else metres
