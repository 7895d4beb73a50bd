"""The levels and the dip directions that a face spans along its length.

`face` numbers each section's face, as in `base/grouping.py`. `stretch` is the odd number of neighbouring sections that
are taken at their median, so that a boulder or a gully does not widen a range.
"""

from __future__ import annotations

import numpy as np

from ..base import grouping
from ..base.array_types import Indices, Numbers

# A face that leaves out less than this looks every way: the sections of a ring are about as far apart.
_MIN_GAP_DEG = 10


def level_range(levels: Numbers, face: Indices, count: int, stretch: int) -> tuple[Numbers, Numbers]:
    """Return the lowest and the highest of each face's levels, in metres. A face with no sections has NaN."""
    levels = _without_outliers(levels, face, stretch).round(2)
    return grouping.group_min(levels, face, count), grouping.group_max(levels, face, count)


def direction_range(down: Numbers, face: Indices, count: int, stretch: int) -> tuple[Numbers, Numbers]:
    """Return the ends, in degrees and clockwise, of the narrowest arc that holds each face's dip directions.

    down: each section's unit vector of steepest descent.
    A ring gives 0 to 360, and a face with no sections NaN.
    """
    east = _without_outliers(down[:, 0], face, stretch)
    north = _without_outliers(down[:, 1], face, stretch)
    directions = np.degrees(np.arctan2(east, north)).round(1) % 360
    directions = directions[np.lexsort((directions, face))]

    # The arc is what the widest gap between two directions leaves. After a face's last comes its first, a turn later.
    is_last = np.diff(face, append=-1) != 0
    following = np.where(is_last, directions[np.searchsorted(face, face)] + 360, np.roll(directions, -1))
    gaps = following - directions
    widest = grouping.row_of_greatest(gaps, face)
    is_ring = gaps[widest] < _MIN_GAP_DEG
    start = np.full(count, np.nan)
    end = np.full(count, np.nan)
    start[face[widest]] = np.where(is_ring, 0, following[widest] % 360)
    end[face[widest]] = np.where(is_ring, 360, directions[widest])
    return start.round(1), end.round(1)


def _without_outliers(values: Numbers, face: Indices, stretch: int) -> Numbers:
    """Return the running median of the values, carried on to each face's very ends where they follow its trend.

    A plain running median stops short of the ends, which on a ramp are the lowest and the highest place.
    """
    medians = grouping.running_median(values, face, stretch)
    sizes = np.bincount(face)
    last_rows = np.cumsum(sizes)[sizes >= stretch] - 1
    first_rows = last_rows - sizes[sizes >= stretch] + 1
    carried_on = medians.copy()
    for ends, inwards in ((first_rows, 1), (last_rows, -1)):
        trend = 2 * medians[ends] - medians[ends + inwards * (stretch - 1)]
        carried_on[ends] = np.median([values[ends], medians[ends], trend], axis=0)
    return carried_on
