"""Arcs and clothoids as points. Points are complex numbers, east + north·i; a left turn is positive."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ..base.array_types import NDArray, Numbers

if TYPE_CHECKING:
    from typing_extensions import TypeAlias

ComplexPoints: TypeAlias = NDArray[np.complex128]

# Between a chord and its curve
_MAX_SAG_M = 0.003
# Beside a corner between chords, chainage is uncertain by the offset times this angle.
MAX_TURN_PER_CHORD_RAD = np.radians(0.25)
_MAX_CHORDS = 20_000
# For integrating a clothoid's heading along each chord, by Gauss–Legendre
_GAUSS_NODES, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(4)


def trace_arc(
    start: complex, centre: complex, end: complex, turn: int, metres_per_unit: float
) -> tuple[ComplexPoints, Numbers]:
    """Return points along an arc, and their distances from its start. `turn` is 1 for left and −1 for right.

    Where the ends differ in their distance from the centre, the radius goes evenly from one to the other.
    """
    to_start, to_end = start - centre, end - centre
    sweep = (turn * np.angle(to_end / to_start)) % (2 * np.pi)
    length = sweep * (abs(to_start) + abs(to_end)) / 2
    shares = np.linspace(0, 1, _count_chords(length * metres_per_unit, sweep) + 1)
    radius_factors = 1 + shares * (abs(to_end) / abs(to_start) - 1)
    return centre + to_start * radius_factors * np.exp(1j * turn * sweep * shares), shares * length


def trace_clothoid(
    length: float, first_curvature: float, last_curvature: float, metres_per_unit: float
) -> tuple[ComplexPoints, Numbers]:
    """Return points along a clothoid that leaves the origin heading east, and their distances from there.

    Its curvature, which is 1 / radius, goes evenly from the first to the last.
    """
    greatest_sweep = length * max(abs(first_curvature), abs(last_curvature))
    distances = np.linspace(0, length, _count_chords(length * metres_per_unit, greatest_sweep) + 1)
    step = distances[1]
    nodes = distances[:-1, None] + step * (_GAUSS_NODES + 1) / 2
    mean_curvatures = first_curvature + (last_curvature - first_curvature) * nodes / (2 * length)
    chords = np.exp(1j * nodes * mean_curvatures) @ _GAUSS_WEIGHTS * step / 2
    return np.append(0, np.cumsum(chords)), distances


def _count_chords(length: float, sweep: float) -> int:
    """Return how many chords draw a curve of `length` metres that turns through `sweep` radians."""
    for_turn = sweep / MAX_TURN_PER_CHORD_RAD
    for_sag = np.sqrt(length * sweep / (8 * _MAX_SAG_M))
    return int(np.clip(np.ceil(max(for_turn, for_sag)), 1, _MAX_CHORDS))
