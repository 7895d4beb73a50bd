"""Arcs and clothoids as points. Points are complex numbers, east + north·i; a left turn is positive."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Numbers

_SAG = 0.003  # m between a chord and its curve
# Beside a corner between chords, chainage is uncertain by the offset times this angle.
_TURN = np.radians(0.25)
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)


def trace_arc(start: complex, centre: complex, end: complex, turn: int, metres: float) -> tuple[Numbers, Numbers]:
    """The points and their distances. `metres` is the size of a unit."""
    near, far = start - centre, end - centre
    sweep = (turn * np.angle(far / near)) % (2 * np.pi)
    length = sweep * (abs(near) + abs(far)) / 2
    shares = np.linspace(0, 1, _chords(length * metres, sweep) + 1)
    radii = 1 + shares * (abs(far) / abs(near) - 1)
    return centre + near * radii * np.exp(1j * turn * sweep * shares), shares * length


def trace_clothoid(length: float, first: float, last: float, metres: float) -> tuple[Numbers, Numbers]:
    """From the origin, heading east, with a curvature that goes evenly from `first` to `last`."""
    distances = np.linspace(0, length, _chords(length * metres, length * max(abs(first), abs(last))) + 1)
    step = distances[1]
    at = distances[:-1, None] + step * (_NODES + 1) / 2
    chords = np.exp(1j * at * (first + (last - first) * at / (2 * length))) @ _WEIGHTS * step / 2
    return np.append(0, np.cumsum(chords)), distances


def _chords(length: float, sweep: float) -> int:
    return int(np.clip(np.ceil(max(sweep / _TURN, np.sqrt(length * sweep / (8 * _SAG)))), 1, 20_000))
