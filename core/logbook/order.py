"""The order in which a geologist walks past the faces: along each side of a road, or along each bench."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..base.array_types import Indices, Numbers
from ..base.cell_values import as_numbers, as_text

# All that the order depends on, beside the shapes
ORDER_FIELDS = ("align", "side", "ch_from", "m_toe_z", "m_crest_z")
# A run of faces goes on over a gap of up to so many usual faces.
_LONGEST_GAP = 3.0
# A wall that turns by more than this from one face to the next has doubled back: that is another bench or side.
_SHARPEST_TURN_DEG = 120.0
# The next face may begin to one side by this share of the longer face's length, plus half of the gap ahead.
_SIDESTEP_SHARE = 0.25
# Each end is tried against only so many of the nearest others.
_MOST_CANDIDATES = 6


class WalkingOrder(NamedTuple):
    """Every face once, in order. A run is a row of faces that follow each other end to end."""

    ids: Indices
    runs: Indices  # the number of each face's run
    headings: Numbers  # the way that its run goes along each face, in degrees clockwise from north

    def place_of(self, feature_id: int) -> int | None:
        """Return where a face stands in the order, counted from 0. None for one that is not in it."""
        places = np.flatnonzero(self.ids == feature_id)
        return int(places[0]) if len(places) else None

    def neighbour_of(self, feature_id: int, step: int) -> int | None:
        """Return the id of the next face with a `step` of 1, and of the previous with −1. None at the ends."""
        place = self.place_of(feature_id)
        if place is None or not 0 <= place + step < len(self.ids):
            return None
        return int(self.ids[place + step])

    def turn_between(self, first_id: int, second_id: int) -> float:
        """Return by how many degrees the wall turns between two faces of one run, or else NaN."""
        first = self.place_of(first_id)
        second = self.place_of(second_id)
        if first is None or second is None or self.runs[first] != self.runs[second]:
            return np.nan
        return float(angle_between(self.headings[first], self.headings[second]))


def angle_between(first: Any, second: Any) -> Any:
    """Return the difference of two directions, from 0 to 180°."""
    return abs((first - second + 180) % 360 - 180)


def find_walking_order(ids: Indices, ends: Numbers, cells: Mapping[str, Sequence[object]]) -> WalkingOrder:
    """Return the faces by road, side and chainage, and then run by run those that have no chainage.

    ends: for each face, the x and y of both its ends along the wall. NaN for a face that is not drawn.
    cells: the ORDER_FIELDS.
    """
    links = _link_ends(ends, as_numbers(cells["m_toe_z"]), as_numbers(cells["m_crest_z"]))
    walked = []
    runs = np.zeros(len(ids), int)
    headings = np.zeros(len(ids))
    for number, entries in enumerate(_follow_runs(links, len(ids))):
        for entry in entries:
            row, near_end = divmod(entry, 2)
            east, north = ends[row, 1 - near_end] - ends[row, near_end]
            walked.append(row)
            runs[row] = number
            headings[row] = np.degrees(np.arctan2(east, north))

    chainages = as_numbers(cells["ch_from"])

    def place_on_road(row: int) -> tuple[str, str, float]:
        return as_text(cells["align"][row]) or "", as_text(cells["side"][row]) or "", chainages[row]

    on_roads = sorted((row for row in walked if np.isfinite(chainages[row])), key=place_on_road)
    order = np.array([*on_roads, *(row for row in walked if np.isnan(chainages[row]))], int)
    return WalkingOrder(ids[order], runs[order], headings[order])


def _link_ends(ends: Numbers, toes: Numbers, crests: Numbers) -> dict[int, int]:
    """Return, for each end that another face follows, that face's end. Those of face n are 2n and 2n + 1."""
    points = ends.reshape(-1, 2)
    outward = (ends - ends[:, ::-1]).reshape(-1, 2)
    lengths = np.hypot(*outward.T)
    drawn = np.flatnonzero(lengths > 0)
    if not len(drawn):
        return {}
    first, second = _find_near_pairs(points, drawn, _LONGEST_GAP * float(np.median(lengths[drawn]))).T

    gaps = points[second] - points[first]
    ways = outward / np.where(lengths > 0, lengths, np.nan)[:, None]
    goes_on = (ways[first] * -ways[second]).sum(axis=1) > np.cos(np.radians(_SHARPEST_TURN_DEG))
    # Midway between the ways in which the two faces run
    mean_way = ways[first] - ways[second]
    mean_way /= np.maximum(np.hypot(*mean_way.T), 1e-9)[:, None]
    ahead = (gaps * mean_way).sum(axis=1)
    aside = abs(gaps[:, 0] * mean_way[:, 1] - gaps[:, 1] * mean_way[:, 0])
    leeway = _SIDESTEP_SHARE * np.maximum(lengths[first], lengths[second])
    is_in_line = (ahead > -leeway) & (aside <= leeway + np.maximum(ahead, 0) / 2)
    can_link = goes_on & is_in_line & ~_are_on_other_benches(first // 2, second // 2, toes, crests)

    links: dict[int, int] = {}
    nearest_first = np.argsort(np.hypot(*gaps[can_link].T), kind="stable")
    for one, other in zip(first[can_link][nearest_first].tolist(), second[can_link][nearest_first].tolist()):
        if one not in links and other not in links:
            links[one] = other
            links[other] = one
    return links


def _are_on_other_benches(first: Indices, second: Indices, toes: Numbers, crests: Numbers) -> Any:
    """Return which pairs of faces are known to share less than half the height of the lower one."""
    shared = np.minimum(crests[first], crests[second]) - np.maximum(toes[first], toes[second])
    heights = crests - toes
    return shared < np.minimum(heights[first], heights[second]) / 2


def _find_near_pairs(points: Numbers, among: Indices, reach: float) -> Indices:
    """Return pairs of ends of different faces that are within `reach`, in the layer's units."""
    by_square = defaultdict(list)
    for end, square in zip(among.tolist(), np.floor(points[among] / reach).astype(np.int64).tolist()):
        by_square[tuple(square)].append(end)
    pairs = [np.zeros((0, 2), int)]
    for (column, row), inside in by_square.items():
        squares = itertools.product(range(column - 1, column + 2), range(row - 1, row + 2))
        around = np.array([end for square in squares for end in by_square.get(square, ())])
        for end in inside:
            distances = np.hypot(*(points[around] - points[end]).T)
            distances[around // 2 == end // 2] = np.inf
            nearest = np.argsort(distances, kind="stable")[:_MOST_CANDIDATES]
            others = around[nearest[distances[nearest] <= reach]]
            pairs.append(np.column_stack([np.full(len(others), end), others]))
    return np.concatenate(pairs)


def _follow_runs(links: Mapping[int, int], face_count: int) -> Iterator[list[int]]:
    """Yield each run as the ends by which its faces are entered. It goes the way in which most of them are numbered."""
    walked: set[int] = set()
    for row in range(face_count):
        if row in walked:
            continue
        forward = _walk_from(2 * row, links)
        is_ring = links.get(forward[-1] ^ 1) == 2 * row
        if is_ring:
            backward = _walk_from(2 * row + 1, links)
        else:
            backward = _walk_from(forward[-1] ^ 1, links)
            forward = _walk_from(backward[-1] ^ 1, links)
        walked.update(entry // 2 for entry in forward)
        yield max(forward, backward, key=lambda entries: np.sign(np.diff(entries)).sum())


def _walk_from(entry: int, links: Mapping[int, int]) -> list[int]:
    """Return the ends by which faces are entered, from this one on. `entry ^ 1` is the other end of its face."""
    entries = [entry]
    while (following := links.get(entries[-1] ^ 1, entry)) != entry:
        entries.append(following)
    return entries
