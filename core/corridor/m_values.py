"""Alignments from lines whose M values are the chainage. A line is rows of x, y and M."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.lengths import METRES_PER_UNIT
from ..base.listener import Listener
from ..base.words import tr
from ..terrain.ground import Ground
from .alignment import TOUCHING_M, Alignment
from .drawn_lines import describe_road, format_place, step_lengths

_METRES_PER_KILOMETRE = 1000
# M values are kilometres if one of them measures within this factor of that along the line.
_KILOMETRE_FACTOR = 2
# They are metres or feet if one measures within this share of that.
_UNIT_TOLERANCE = 0.25
# A piece may follow a road whose last M value is this much above its own first.
_M_VALUE_TOLERANCE = 0.01
# M values must rise over any step that is longer.
_MAX_STEP_WITHOUT_RISE_M = 1.0


def has_m_values(line: Numbers) -> bool:
    """Return whether a line has M values at both ends, and they are not the same all along it."""
    m_values = line[:, 2]
    return bool(np.isfinite(m_values[[0, -1]]).all() and np.nanmax(m_values) > np.nanmin(m_values))


def alignments_from_m_values(
    name: str, pieces: list[Numbers], ground: Ground, unit: str, listener: Listener
) -> list[Alignment]:
    """Return the alignment that the pieces of one name make. Pieces without a name may make several.

    unit: that of the chainage, unless the M values show another.
    """
    pieces = [_in_rising_order(name, piece, ground) for piece in pieces]
    pieces.sort(key=lambda piece: piece[0, 2])
    metres_per_m_value = _measure_m_unit(pieces, ground)
    if 1 / _KILOMETRE_FACTOR < metres_per_m_value / _METRES_PER_KILOMETRE < _KILOMETRE_FACTOR:
        words = tr("{road} has M values in kilometres, which are given as metres.")
        listener.info(words.format(road=describe_road(name)))
        pieces = [piece * np.array([1, 1, _METRES_PER_KILOMETRE]) for piece in pieces]
        unit = "m"
    elif abs(metres_per_m_value / METRES_PER_UNIT[unit] - 1) > _UNIT_TOLERANCE:
        unit = _recognise_unit(name, metres_per_m_value)
    return [Alignment.from_lines(name, road, unit) for road in _sort_into_roads(name, pieces, ground, listener)]


def _in_rising_order(name: str, line: Numbers, ground: Ground) -> Numbers:
    """Return a copy of the line in the direction of its chainage, with an M value at every point."""
    steps = step_lengths(line, ground)
    distances = np.append(0, np.cumsum(steps))
    line = line.astype(float)
    is_known = np.isfinite(line[:, 2])
    line[~is_known, 2] = np.interp(distances[~is_known], distances[is_known], line[is_known, 2])

    # A jump at a point that is given twice is a station equation, and does not count.
    rises = np.diff(line[:, 2]) * (steps > 0)
    direction = 1 if steps[rises > 0].sum() >= steps[rises < 0].sum() else -1
    faults = np.flatnonzero((rises * direction <= 0) & (steps > _MAX_STEP_WITHOUT_RISE_M))
    if len(faults):
        words = tr("{road} has M values that stop or turn back at {place}. Mend them, or give a start chainage.")
        raise QslopeError(words.format(road=describe_road(name), place=format_place(line[faults[0]])))
    return line[::direction]


def _measure_m_unit(pieces: list[Numbers], ground: Ground) -> float:
    """Return the metres of road over which the M values rise by 1."""
    steps = np.concatenate([step_lengths(piece, ground) for piece in pieces])
    rises = np.concatenate([np.diff(piece[:, 2]) for piece in pieces])
    return float(steps.sum() / rises[steps > 0].sum())


def _recognise_unit(name: str, metres_per_m_value: float) -> str:
    for unit, metres in METRES_PER_UNIT.items():
        if abs(metres_per_m_value / metres - 1) < _UNIT_TOLERANCE:
            return unit
    words = tr("{road} has M values that are not metres, kilometres or feet along it. Give a start chainage.")
    raise QslopeError(words.format(road=describe_road(name)))


def _sort_into_roads(name: str, pieces: list[Numbers], ground: Ground, listener: Listener) -> list[list[Numbers]]:
    """Return the pieces of each road. They come in order of chainage, and each continues the nearest that it can."""
    roads: list[list[Numbers]] = []
    for piece in pieces:
        road, gap = _find_road_to_continue(roads, piece[0], ground)
        if road is None:
            if name and roads:
                words = tr(
                    "{road} branches, or has the same chainage twice, at {place}. Give each road a name of its own."
                )
                raise QslopeError(words.format(road=describe_road(name), place=format_place(piece[0])))
            roads.append([piece])
            continue
        if gap > TOUCHING_M:
            words = tr("{road} has a gap of {size} m at {place}. Its M values hold on both sides.")
            listener.warn(words.format(road=describe_road(name), size=f"{gap:.2f}", place=format_place(piece[0])))
        else:
            # Make the two ends meet exactly.
            piece[0, :2] = road[-1][-1, :2]
        road.append(piece)
    return roads


def _find_road_to_continue(
    roads: list[list[Numbers]], start: Numbers, ground: Ground
) -> tuple[list[Numbers] | None, float]:
    """Return the nearest road that ends at the point `start` or at a lower chainage, and the gap to it in metres."""
    nearest = None
    least_gap = np.inf
    for road in roads:
        end = road[-1][-1]
        gap = float(step_lengths(np.array([end, start]), ground)[0])
        can_continue = gap <= TOUCHING_M or end[2] <= start[2] + _M_VALUE_TOLERANCE
        if can_continue and gap < least_gap:
            nearest = road
            least_gap = gap
    return nearest, least_gap
