"""The sets among a face's joints: places on the stereonet where poles crowd. Angles are in degrees."""

from __future__ import annotations

import functools
from typing import NamedTuple

import numpy as np

from ..base.array_types import Indices, Mask, Numbers
from .kinematics import pole_vectors

# A set is the poles within this angle of one direction. That takes in nine tenths of a set that scatters by 7°.
_SET_RADIUS_DEG = 15.0
# A set stands out if it has more poles than the ring around it, out to this angle. The ring has three times its area.
_RING_RADIUS_DEG = 30.0
# It must also have this many standard deviations more than an even scatter would give it.
_MIN_DEVIATIONS = 3.5
# Fewer poles than this never do, even in an empty ring.
_MIN_SET_SIZE = 5
# This share of the joints is a set in any case: a short list may give each set just one row.
_SURE_SET_SHARE = 0.2
# Sets are looked for around this many directions, which lie about 6° apart.
_DIRECTION_COUNT = 600


class JointSets(NamedTuple):
    """The rows of each set's joints, and each set's mean plane."""

    rows: list[Indices]
    dip: Numbers
    dip_dir: Numbers


def find_sets(dip: Numbers, dip_dir: Numbers) -> JointSets:
    """Return the sets among these planes, the largest first. A plane is in one set at most.

    A set is judged against the poles around it, so that no number of joints in other directions can hide it.
    """
    poles = pole_vectors(dip, dip_dir)
    is_near = _lie_within(_SET_RADIUS_DEG, poles, _even_directions())
    counts = is_near.sum(axis=0)
    is_free = np.ones(len(dip), bool)
    sure_size = _SURE_SET_SHARE * len(dip)

    sets = []
    means = []
    while counts.max() >= max(min(_MIN_SET_SIZE, sure_size), 1):
        rows = np.flatnonzero(is_free & is_near[:, counts.argmax()])
        is_free[rows] = False
        counts -= is_near[rows].sum(axis=0)
        mean = _mean_pole(poles[:, rows])
        in_ring = np.count_nonzero(_lie_within(_RING_RADIUS_DEG, poles, mean)) - len(rows)
        if _stands_out(len(rows), in_ring) or len(rows) >= sure_size:
            sets.append(rows)
            means.append(mean)

    east, north, down = np.reshape(means, (len(means), 3)).T
    mean_dip = np.degrees(np.arctan2(np.hypot(east, north), down))
    return JointSets(sets, mean_dip, np.degrees(np.arctan2(-east, -north)) % 360)


def _stands_out(in_set: int, in_ring: int) -> bool:
    """Return whether so many poles, with so many in the ring around them, are more than chance would gather."""
    share_of_area = (1 - np.cos(np.radians(_SET_RADIUS_DEG))) / (1 - np.cos(np.radians(_RING_RADIUS_DEG)))
    expected = (in_set + in_ring) * share_of_area
    deviation = np.sqrt(expected * (1 - share_of_area))
    return bool(in_set > in_ring and in_set >= expected + _MIN_DEVIATIONS * deviation)


def _lie_within(angle: float, poles: Numbers, directions: Numbers) -> Mask:
    """Return, with a row for each pole, whether it is within `angle` of each direction or of its opposite."""
    return np.asarray(abs(poles.T @ directions) >= np.cos(np.radians(angle)))


def _mean_pole(poles: Numbers) -> Numbers:
    """Return the downward mean of poles that lie close together, even across the rim of the net."""
    total = poles @ np.sign(poles.T @ poles[:, 0])
    return np.asarray(total / np.copysign(np.linalg.norm(total), total[2]))


@functools.cache
def _even_directions() -> Numbers:
    """Return downward lines that are spread evenly, along a spiral that turns by the golden angle."""
    steps = np.arange(_DIRECTION_COUNT)
    down = (steps + 0.5) / _DIRECTION_COUNT
    trend = steps * np.pi * (3 - np.sqrt(5))
    level = np.sqrt(1 - down**2)
    return np.array([level * np.sin(trend), level * np.cos(trend), down])
