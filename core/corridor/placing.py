"""Faces beside an alignment, from their chainages and sides. A doubtful row is not drawn: a slip of one digit
would paint kilometres of road in its colour."""

from __future__ import annotations

from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Mask, Numbers
from ..base.lengths import METRES_PER_UNIT
from .alignment import Alignment, Network

_OVERRUN = 10.0  # m past an end of the alignment that is taken for rounding
_OVERLAP = 0.02  # m


class LoggedChainages(NamedTuple):
    """One row for each face. Texts are None and numbers NaN where empty."""

    name: Any
    start: Numbers
    end: Numbers
    unit: Any
    side: Any  # L or R
    offset: Numbers  # m


class PlacedFaces(NamedTuple):
    shapes: Any  # in the alignments' CRS, or None
    road: Numbers  # −1 for none
    raised: dict[str, Mask]
    overlaps: list[tuple[int, int]]


def place_faces(network: Network, logged: LoggedChainages) -> PlacedFaces:
    count = len(logged.start)
    raised: dict[str, Mask] = defaultdict(lambda: np.zeros(count, bool))
    road = find_alignment_numbers(network.alignments, logged.name)
    raised["unread"] = np.isnan(logged.start + logged.end + logged.offset) | np.equal(logged.side, None)
    raised["which_road"] = road < 0
    distances = np.full((2, count), np.nan)
    for number in np.unique(road[road >= 0]):
        alignment = network.alignments[number]
        rows = np.flatnonzero((road == number) & ~raised["unread"])
        raised["other_unit"][rows] = np.not_equal(logged.unit[rows], None) & (logged.unit[rows] != alignment.unit)
        rows = rows[~raised["other_unit"][rows]]
        *own, problems = _on_alignment(alignment, logged.start[rows], logged.end[rows])
        distances[:, rows] = np.array(own) * METRES_PER_UNIT[alignment.unit] + network.origins[number]
        for code, faces in problems.items():
            raised[code][rows] = faces
    rows = np.flatnonzero(np.isfinite(distances[0]))
    first = np.searchsorted(network.distances[:, 0], distances[0, rows] + 1e-4, "right") - 1
    last = np.maximum(np.searchsorted(network.distances[:, 0], distances[1, rows] - 1e-4) - 1, first)
    gaps = np.cumsum(~network.joined)
    whole = gaps[first] == gaps[last]
    raised["off_road"][rows[~whole]] = True
    rows, first, last = rows[whole], first[whole], last[whole]
    raised["equation"][rows] = network.equations[first] != network.equations[last]
    shapes, left = np.full(count, None, dtype=object), logged.side[rows] == "L"
    offsets = np.where(left, 1, -1) * logged.offset[rows]
    for part in grouping.split_into_runs(last - first + 2, 500_000):
        drawn = _beside(network, first[part], last[part], distances[:, rows[part]], offsets[part])
        shapes[rows[part]], raised["tight"][rows[part]] = drawn
    overlaps = _overlaps(rows, distances, logged.side, logged.offset)
    raised["overlap"][np.array(overlaps, int).ravel()] = True
    return PlacedFaces(shapes, road, dict(raised), overlaps)


def find_alignment_numbers(alignments: Any, names: Any) -> Numbers:
    """Each name's alignment, or −1. A face needs no name where there is only one."""
    numbers = {each.name.strip().lower(): number for number, each in enumerate(alignments)}
    # A lone line without a name is called 1, and is whatever road the sheet means.
    any_name = list(numbers) == ["1"] and len({name.strip().lower() for name in names if name}) == 1
    if len(alignments) == 1:
        numbers[""] = 0
    return np.array([0 if any_name else numbers.get((name or "").strip().lower(), -1) for name in names], int)


def _on_alignment(alignment: Alignment, start: Numbers, end: Numbers) -> tuple[Numbers, Numbers, dict[str, Mask]]:
    (first, _), (_, last), overrun = (
        alignment.chainages[0],
        alignment.chainages[-1],
        _OVERRUN / METRES_PER_UNIT[alignment.unit],
    )
    near, far, ways = alignment.intervals(start, end)
    start_within = np.where((start < first) & (start >= first - overrun), first, start)
    end_within = np.where((end > last) & (end <= last + overrun), last, end)
    again = (ways == 0) & ((start_within != start) | (end_within != end))
    near[again], far[again], ways[again] = alignment.intervals(start_within[again], end_within[again])
    problems = {
        "reversed": (ways == 0) & (end <= start),
        "off_road": (ways == 0) & (end > start),
        "twice": ways > 1,
        "clipped": again & (ways == 1),
    }
    return near, far, problems


def _beside(network: Network, first: Numbers, last: Numbers, distances: Numbers, offsets: Numbers) -> tuple[Any, Mask]:
    """The lines, and whether each runs backwards inside a bend. Offsets are positive to the left."""
    face, place = grouping.number_rows(last - first + 2)
    after, before = np.minimum(first[face] + place, last[face]), np.maximum(first[face] + place - 1, first[face])
    at = np.where(place == 0, distances[0, face], network.distances[after, 0])
    at = np.where(first[face] + place > last[face], distances[1, face], at)
    (near, far), ends = network.distances[after].T, network.ends[after]
    points = ends[:, 0] + (ends[:, 1] - ends[:, 0]) * ((at - near) / (far - near))[:, None]
    one, other = vectors.unit_vectors(network.along[before]), vectors.unit_vectors(network.along[after])
    mitre = vectors.turn_left(one + other) / np.maximum(1 + vectors.dot(one, other), 0.3)[:, None]
    points += vectors.apply_matrices(np.linalg.inv(network.to_ground[after]), mitre * offsets[face, None])
    forwards = vectors.dot(np.diff(points, axis=0), vectors.unit_vectors(ends[:-1, 1] - ends[:-1, 0])) * (
        np.diff(face) == 0
    )
    tight = np.bincount(face[:-1], np.maximum(-forwards, 0), len(first)) > abs(offsets) / 4 + 0.01
    return shapely.linestrings(network.ground.to_map(points), indices=face), tight


def _overlaps(rows: Numbers, distances: Numbers, sides: Any, offsets: Numbers) -> list[tuple[int, int]]:
    """Each face that starts within an earlier one, with that one. Benches logged at other offsets do not count."""
    pairs, furthest = [], dict[tuple[str, float], int]()
    for row in rows[np.argsort(distances[0, rows], kind="stable")].tolist():
        earlier = furthest.setdefault((sides[row], offsets[row]), row)
        if earlier != row and distances[0, row] < distances[1, earlier] - _OVERLAP:
            pairs.append((earlier, row))
        if distances[1, row] > distances[1, earlier]:
            furthest[sides[row], offsets[row]] = row
    return pairs
