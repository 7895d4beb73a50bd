"""Fitting a plan to its frame. Points on the ground are in map units, and lengths on paper in millimetres."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Numbers
from ..display.scales import choose_scale

# A map shows this many times the extent of its points, beside the view's border.
_EXTENT_ALLOWANCE = 1.03
# North stays up unless turning the map makes it larger by this factor.
_MIN_WORTHWHILE_GAIN = 1.25
# From the least to the greatest
_TURNS_DEG = sorted(range(-85, 95, 5), key=abs)


class MapView(NamedTuple):
    """What a map must show."""

    points: Numbers  # rows of x and y, in map units
    border_m: float = 10  # of ground around the points
    rotation_deg: float = 0  # clockwise

    @property
    def paper_axes(self) -> Numbers:
        """The directions on the ground of "to the right" and "up" on the paper."""
        turn = np.radians(self.rotation_deg)
        return np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]])

    def middle_and_size(self, metres_per_unit: float) -> tuple[Numbers, Numbers]:
        """Return the map's middle, and the width and the height in metres of the ground that it must show."""
        turned = np.einsum("ij,nj->in", self.paper_axes, self.points)
        low, high = turned.min(axis=1), turned.max(axis=1)
        size = (high - low) * metres_per_unit * _EXTENT_ALLOWANCE + 2 * self.border_m
        return (low + high) / 2 @ self.paper_axes, size

    def scale_in(self, paper_size: Numbers, metres_per_unit: float) -> float:
        """Return the n of the largest round scale 1:n at which the view fits paper of this width and height."""
        return choose_scale(self.middle_and_size(metres_per_unit)[1], paper_size)

    def turned_to_fill(self, paper_size: Numbers, metres_per_unit: float) -> MapView:
        """Return the view turned to the largest scale, and as level as can be, if that is worth losing north."""
        views = [self._replace(rotation_deg=turn) for turn in _TURNS_DEG]
        sizes = np.array([view.middle_and_size(metres_per_unit)[1] for view in views])
        scales = [choose_scale(size, paper_size) for size in sizes]
        best = np.lexsort((sizes[:, 1].round(), scales))[0]
        return views[best] if scales[0] >= _MIN_WORTHWHILE_GAIN * scales[best] else views[0]
