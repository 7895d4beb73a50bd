"""Finding the points near other points. For a million, it takes a fraction of the time and memory of shapely's tree."""

from __future__ import annotations

import numpy as np

from . import grouping
from .array_types import Indices, Numbers


class PointFinder:
    """Points in plan, sorted into strips that run east, and from west to east in each.

    strip_width: in the points' unit. About the reach of a search is fastest.
    """

    def __init__(self, points: Numbers, strip_width: float) -> None:
        self._strip_width = strip_width
        x, y = points.T
        self._west = x.min(initial=0)
        self._east = x.max(initial=0)
        keys = self._key(y // strip_width, x)
        # The rows of the points, with those that lie together mostly in a run
        self.order = np.argsort(keys, kind="stable")
        self._keys = keys[self.order]
        self._x = x[self.order]
        self._y = y[self.order]

    def find_in_squares(self, middles: Numbers, reach: Numbers | float) -> tuple[Indices, Indices]:
        """Return the rows of each middle and each point that is within `reach` of it in x and in y, by middle."""
        west, south = middles.T - reach
        east, north = middles.T + reach
        first_strip = south // self._strip_width
        middle, strips_on = grouping.number_rows((north // self._strip_width - first_strip).astype(int) + 1)
        strip = first_strip[middle] + strips_on
        start = np.searchsorted(self._keys, self._key(strip, west[middle]), "left")
        stop = np.searchsorted(self._keys, self._key(strip, east[middle]), "right")

        run, place = grouping.number_rows(stop - start)
        place += start[run]
        middle = middle[run]
        x = self._x[place]
        y = self._y[place]
        within = np.flatnonzero((x >= west[middle]) & (x <= east[middle]) & (y >= south[middle]) & (y <= north[middle]))
        return middle[within], self.order[place[within]]

    def _key(self, strip: Numbers, x: Numbers) -> Numbers:
        """Return the place along all the strips, laid end to end."""
        return strip * 2 * (self._east - self._west + 1) + x.clip(self._west, self._east)
