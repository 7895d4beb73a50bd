"""The toe of a face, with the way into the ground."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base import grouping
from ..base.array_types import Numbers
from ..terrain.combining import SECTIONS_PER_STRETCH


class Toe(NamedTuple):
    """Sections in order along a face, from one end of it to the other, with the ground to cut on their left."""

    points: Numbers  # in plan coordinates
    levels: Numbers  # in metres
    inwards: Numbers  # unit vectors into the ground
    crest_distances: Numbers  # plan metres to the present crest; NaN where nothing is dug

    @property
    def is_dug(self) -> bool:
        """Whether the face shows in the DEM, and is not only planned."""
        return bool(np.isfinite(self.crest_distances[0]))

    def points_behind(self, distances: Numbers) -> Numbers:
        """Return the point on each section that is so many plan metres behind the toe."""
        return self.points + self.inwards * distances[:, None]


def median_along_face(values: Numbers) -> Numbers:
    """Return each section's value as the median of its stretch, so that a boulder or a gully does not count."""
    return grouping.running_median(values, np.zeros(len(values), int), SECTIONS_PER_STRETCH)
