"""Planes fitted to the points beside each section, between two levels.

Distance is fitted to level, and not level to distance. So a vertical wall is no special case, an overhang is a
negative run, and roughness does not flatten the angle.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Indices, Mask, Numbers

# The range of levels is cut into this many slices, which all weigh alike: from the air, a ledge gets most points.
_SLICES = 8
# A plane needs this many points, with no more empty slices in a row than this.
_MIN_POINTS = 8
_MAX_EMPTY_SLICES = 2
# A point is a bush or a stray return beyond this many standard deviations, and this distance.
_OUTLIER_DEVIATIONS = 3.0
_MIN_OUTLIER_M = 0.1
_TRIMMING_ROUNDS = 2
# This keeps the skew near 0 where all the points lie on one line up the face.
_ADDED_SIDEWAYS_VARIANCE_M2 = 1e-3


class StripPoints(NamedTuple):
    """The points beside many sections, in metres from the middle of each one's core."""

    section: Indices
    forwards: Numbers  # in plan, into the face
    left: Numbers
    z: Numbers

    def take(self, rows: Mask) -> StripPoints:
        """Return these points."""
        chosen = np.flatnonzero(rows)
        return StripPoints(*(column.take(chosen) for column in self))


class PointPlanes(NamedTuple):
    """For each section, the plane `forwards = offset + run · z + skew · left`."""

    offset: Numbers
    run: Numbers
    skew: Numbers
    scatter: Numbers  # the root mean square of the points' distances from it, in metres forwards
    run_error: Numbers  # the standard error of `run`
    point_count: Numbers
    is_covered: Mask  # there are points enough, from the bottom of the range to its top


def fit_planes(points: StripPoints, bottom: Numbers, top: Numbers) -> PointPlanes:
    """Return the plane through each section's points between the levels `bottom` and `top`."""
    count = len(bottom)
    points = points.take((points.z >= bottom[points.section]) & (points.z < top[points.section]))
    for trimmings_left in reversed(range(_TRIMMING_ROUNDS + 1)):
        section = points.section
        share_up = (points.z - bottom[section]) / (top - bottom)[section]
        slot = section * _SLICES + np.minimum((share_up * _SLICES).astype(int), _SLICES - 1)
        in_slices = np.bincount(slot, minlength=count * _SLICES).reshape(count, _SLICES)
        # A slice with next to no points does not get a full share.
        weights = 1 / np.maximum(in_slices, in_slices.mean(1, keepdims=True) / 2 + 1e-9)
        planes = _solve(points, weights.take(slot), in_slices)
        misfit = points.forwards - planes.offset[section] - planes.run[section] * points.z
        misfit -= planes.skew[section] * points.left
        is_near = abs(misfit) <= np.maximum(_OUTLIER_DEVIATIONS * planes.scatter, _MIN_OUTLIER_M)[section]
        if not trimmings_left or is_near.all():
            break
        points = points.take(is_near)
    return planes


def _solve(points: StripPoints, weights: Numbers, in_slices: Indices) -> PointPlanes:
    """Return the planes of weighted least squares. `in_slices` counts the points by [section, slice]."""
    count = len(in_slices)
    total = np.maximum(np.bincount(points.section, weights, count), 1e-30)

    def mean_of(weighted: Numbers) -> Numbers:
        return np.bincount(points.section, weighted, count) / total

    forwards, z, left = (weights * column for column in (points.forwards, points.z, points.left))
    mean_forwards, mean_z, mean_left = mean_of(forwards), mean_of(z), mean_of(left)
    forwards_variance = mean_of(forwards * points.forwards) - mean_forwards**2
    z_variance = mean_of(z * points.z) - mean_z**2
    left_variance = mean_of(left * points.left) - mean_left**2 + _ADDED_SIDEWAYS_VARIANCE_M2
    forwards_with_z = mean_of(forwards * points.z) - mean_forwards * mean_z
    forwards_with_left = mean_of(forwards * points.left) - mean_forwards * mean_left
    z_with_left = mean_of(z * points.left) - mean_z * mean_left

    # What is left of the levels' variance, and of their covariance with distance, once the skew has had its part
    own_z_variance = np.maximum(z_variance - z_with_left**2 / left_variance, 1e-12)
    run = (forwards_with_z - forwards_with_left * z_with_left / left_variance) / own_z_variance
    skew = (forwards_with_left - run * z_with_left) / left_variance
    scatter = np.sqrt(np.maximum(forwards_variance - run * forwards_with_z - skew * forwards_with_left, 0))
    point_count = in_slices.sum(1)
    run_error = scatter / np.sqrt(own_z_variance * np.maximum(point_count - 3, 1))

    is_empty = in_slices == 0
    in_a_row = _MAX_EMPTY_SLICES + 1
    has_gap = np.all([is_empty[:, first : _SLICES - in_a_row + first + 1] for first in range(in_a_row)], 0).any(1)
    is_covered = (point_count >= _MIN_POINTS) & ~has_gap
    offset = mean_forwards - run * mean_z - skew * mean_left
    return PointPlanes(offset, run, skew, scatter, run_error, point_count, is_covered)
