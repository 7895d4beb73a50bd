"""Putting loose sections in order along the faces that they belong to."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..base import grouping, vectors
from ..base.array_types import Indices, Mask, Numbers
from ..base.nearby import PointFinder
from ..base.threads import Team
from .sections import Sections

# Two sections are neighbours on one bench where all of these hold.
# They look the same way, to within this angle.
_MAX_TURN_DEG = 50
# They have this share of the lower one's height in common. Where that holds for the higher one too, they are alike.
_MIN_SHARED_HEIGHT = 0.6
# Across the face, their middles are no further apart than half the wider one, plus this drift and this allowance.
_MAX_DRIFT_M_PER_M = 0.25
_DRIFT_ALLOWANCE_M = 0.25
# In plan, one's half width is at most this many times the other's, plus this allowance.
_MAX_WIDTH_RATIO = 3
_HALF_WIDTH_ALLOWANCE_M = 1

# Distances along the face, in spacings
_USUAL_GAP_SPACINGS = 3  # A link bridges no more, unless the caller says so.
_DOUBLE_WITHIN_SPACINGS = 0.55  # Two sections that are alike and this close say the same.
_MIN_LINK_SPACINGS = 0.2  # The next section lies at least this far ahead.

# The middles of wide sections scatter more, so their neighbours are sought further off, by up to this much.
_MAX_EXTRA_REACH_M = 10
# Sections count as equally steep within steps of this size.
_STEEPNESS_STEP_DEG = 4
_SECTIONS_PER_BATCH = 10_000
_NO_LINK = -1


class SectionChain(NamedTuple):
    """The sections of one face, in order, with the rising ground on the left."""

    rows: Indices
    closed: bool  # The face is a ring.


class SectionExtents(NamedTuple):
    """Where sections lie and how far they reach, which is all that tells neighbours."""

    middle: Numbers
    up: Numbers
    toe_z: Numbers
    crest_z: Numbers
    half_width: Numbers  # in plan

    @classmethod
    def of(cls, sections: Sections) -> SectionExtents:
        """Return the extents of the sections."""
        half_width = vectors.length(sections.crest - sections.toe) / 2
        return cls(sections.middle, sections.up, sections.toe_z, sections.crest_z, half_width)

    def take(self, rows: Indices) -> SectionExtents:
        """Return the extents in these rows."""
        return SectionExtents(*(column.take(rows, axis=0) for column in self))


class NeighbourPairs(NamedTuple):
    """Pairs of sections that are neighbours on one bench. Those with the same `first` are together."""

    first: Indices
    second: Indices
    along: Numbers  # m along the face by which the second lies ahead of the first
    across: Numbers  # m across the face between their middles
    alike: Mask  # in height too


def find_chains(
    sections: Sections, spacing: float, progress: Callable[[float], None], gap: float = 0
) -> list[SectionChain]:
    """Return the chains that the sections form along their faces.

    spacing: the usual distance between sections, in metres.
    gap: the longest distance that a link may bridge, in metres. 0 takes three times the spacing.
    """
    rows = drop_duplicate_sections(sections, spacing)
    pairs = _find_neighbours(
        SectionExtents.of(sections).take(rows), spacing, gap or _USUAL_GAP_SPACINGS * spacing, progress
    )
    doubles = pairs.alike & (abs(pairs.along) < _DOUBLE_WITHIN_SPACINGS * spacing)
    kept = _thin_out_doubles(len(rows), pairs.first[doubles], pairs.second[doubles])

    can_link = kept[pairs.first] & kept[pairs.second] & (pairs.along > _MIN_LINK_SPACINGS * spacing)
    links = _mutually_nearest(pairs, np.flatnonzero(can_link & pairs.alike))
    # Loose ends then join where the height changes abruptly: rill buries part of a face, or a ledge dies out.
    loose_ends = ~_is_among(pairs.first, pairs.first[links]) & ~_is_among(pairs.second, pairs.second[links])
    links = np.append(links, _mutually_nearest(pairs, np.flatnonzero(can_link & loose_ends)))
    return _follow_links(rows, pairs.first[links], pairs.second[links])


def drop_duplicate_sections(sections: Sections, spacing: float) -> Indices:
    """Return the row of the steepest section in each square of half the `spacing` (m), the steeper rows first.

    The order depends on the ground alone, and not on the tiles in which it was read.
    """
    if not len(sections.toe):
        return np.zeros(0, int)
    middle = sections.middle
    east, north = np.floor(middle / (spacing / 2)).astype(np.int64).T
    square = (east - east.min()) * (np.ptp(north) + 1) + north - north.min()
    by_square = np.argsort(square, kind="stable")
    is_first = np.diff(square[by_square], prepend=-1) != 0
    # Few share a square, and only they need sorting by steepness.
    is_shared = ~(is_first & np.roll(is_first, -1))
    shared = by_square[is_shared]
    by_square[is_shared] = shared[np.lexsort((*middle[shared].T, -sections.gradient[shared], square[shared]))]
    rows = by_square[is_first]
    steepness = np.round(np.degrees(np.arctan(sections.gradient[rows])) / _STEEPNESS_STEP_DEG)
    # Among sections about equally steep, a scrambled order lets the thinning settle in a few rounds.
    scrambled = (east[rows] * 73_856_093 ^ north[rows] * 19_349_663) % 1_000_003
    return rows[np.lexsort((scrambled, -steepness))]


def _find_neighbours(
    extents: SectionExtents, spacing: float, gap: float, progress: Callable[[float], None]
) -> NeighbourPairs:
    """Return every pair of sections that lie on one bench, within `gap` metres along it."""
    finder = PointFinder(extents.middle, gap)

    def pair_up(rows: Indices) -> NeighbourPairs:
        own = extents.take(rows)
        place, second = finder.find_in_squares(own.middle, gap + np.minimum(own.half_width / 2, _MAX_EXTRA_REACH_M))
        # A pair is looked at from behind, or from both ends where the two stand nearly level.
        offset = extents.middle.take(second, axis=0) - own.middle.take(place, axis=0)
        ahead = np.flatnonzero(vectors.dot(offset, vectors.turn_left(own.up).take(place, axis=0)) < spacing / 2)
        return pairs_on_one_bench(extents, rows[place[ahead]], second[ahead], gap)

    batches = np.array_split(finder.order, len(finder.order) // _SECTIONS_PER_BATCH + 1)
    return NeighbourPairs(*map(np.concatenate, zip(*Team().map(pair_up, batches, progress))))


def pairs_on_one_bench(extents: SectionExtents, first: Indices, second: Indices, gap: float) -> NeighbourPairs:
    """Return those of the pairs of rows (`first`, `second`) that pass the tests at the top of this file."""
    one = extents.take(first)
    other = extents.take(second)
    up = vectors.unit_vectors(one.up + other.up)
    offset = other.middle - one.middle
    along = -vectors.dot(offset, vectors.turn_left(up))
    across = abs(vectors.dot(offset, up))
    heights = (one.crest_z - one.toe_z, other.crest_z - other.toe_z)
    shared_height = np.minimum(one.crest_z, other.crest_z) - np.maximum(one.toe_z, other.toe_z)
    wider_half = np.maximum(one.half_width, other.half_width)
    narrower_half = np.minimum(one.half_width, other.half_width)

    on_one_bench = (first != second) & (abs(along) <= gap)
    on_one_bench &= vectors.dot(one.up, other.up) > np.cos(np.radians(_MAX_TURN_DEG))
    on_one_bench &= shared_height >= _MIN_SHARED_HEIGHT * np.minimum(*heights)
    on_one_bench &= across <= wider_half + abs(along) * _MAX_DRIFT_M_PER_M + _DRIFT_ALLOWANCE_M
    on_one_bench &= wider_half <= _MAX_WIDTH_RATIO * narrower_half + _HALF_WIDTH_ALLOWANCE_M
    alike = shared_height >= _MIN_SHARED_HEIGHT * np.maximum(*heights)
    kept = np.flatnonzero(on_one_bench)
    # 32 bits halve the memory that the pairs take.
    return NeighbourPairs(
        first[kept].astype(np.int32),
        second[kept].astype(np.int32),
        along[kept].astype(np.float32),
        across[kept].astype(np.float32),
        alike[kept],
    )


def _is_among(rows: Indices, chosen: Indices) -> Mask:
    """Return which of the rows are also in `chosen`. `np.isin` would sort them."""
    return np.bincount(chosen, minlength=rows.max(initial=0) + 1).astype(bool)[rows]


def _thin_out_doubles(count: int, first: Indices, second: Indices) -> Mask:
    """Return which of `count` rows stay, so that no pair (`first`, `second`) stays whole. The earlier row wins."""
    earlier = np.minimum(first, second)
    later = np.maximum(first, second)
    kept = np.ones(count, bool)
    while len(earlier):
        # A row that may itself still be dropped can't drop another in this round.
        kept[later[~_is_among(earlier, later)]] = False
        undecided = kept[earlier] & kept[later]
        earlier = earlier[undecided]
        later = later[undecided]
    return kept


def _mutually_nearest(pairs: NeighbourPairs, candidates: Indices) -> Indices:
    """Return those of the `candidates`, which are rows of `pairs`, in which each section is the other's nearest."""
    distance = pairs.along + pairs.across
    nearest_ahead = candidates[grouping.row_of_greatest(-distance[candidates], pairs.first[candidates])]
    # Of two that are equally near, the earlier row wins.
    by_second = candidates[np.argsort(pairs.second[candidates].astype(np.int64) << 32 | pairs.first[candidates])]
    nearest_behind = by_second[grouping.row_of_greatest(-distance[by_second], pairs.second[by_second])]
    links = nearest_ahead[_is_among(nearest_ahead, nearest_behind)]
    return links[np.argsort(pairs.first[links])]


def _follow_links(rows: Indices, first: Indices, second: Indices) -> list[SectionChain]:
    """Return the chains that the links from `first` to `second` make. Both are places in `rows`."""
    following = np.full(len(rows), _NO_LINK)
    following[first] = second
    next_place = following.tolist()
    open_starts = np.sort(first[~_is_among(first, second)])
    chains = []
    # Each link is used up as it is followed. What the open chains leave are rings, which may start anywhere.
    for start in np.append(open_starts, first).tolist():
        if next_place[start] == _NO_LINK:
            continue
        places = [start]
        while (place := next_place[places[-1]]) != _NO_LINK:
            next_place[places[-1]] = _NO_LINK
            places.append(place)
        closed = places[-1] == start
        if closed:
            places.pop()
        chains.append(SectionChain(rows[places], closed))
    return chains
