"""Putting loose sections in order along the faces that they belong to."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Indices, Mask, Numbers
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


class SectionChain(NamedTuple):
    """The sections of one face, in order, with the rising ground on the left."""

    rows: Indices
    closed: bool  # The face is a ring.


class NeighbourPairs(NamedTuple):
    """Pairs of sections that are neighbours on one bench, sorted by `first`."""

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
    pairs = _find_neighbours(sections.take(rows), spacing, gap or _USUAL_GAP_SPACINGS * spacing, progress)
    doubles = pairs.alike & (abs(pairs.along) < _DOUBLE_WITHIN_SPACINGS * spacing)
    kept = _thin_out_doubles(len(rows), pairs.first[doubles], pairs.second[doubles])

    can_link = kept[pairs.first] & kept[pairs.second] & (pairs.along > _MIN_LINK_SPACINGS * spacing)
    links = _mutually_nearest(pairs, np.flatnonzero(can_link & pairs.alike))
    # Loose ends then join where the height changes abruptly: rill buries part of a face, or a ledge dies out.
    loose_ends = ~np.isin(pairs.first, pairs.first[links]) & ~np.isin(pairs.second, pairs.second[links])
    links = np.append(links, _mutually_nearest(pairs, np.flatnonzero(can_link & loose_ends)))
    return _follow_links(rows, pairs.first[links], pairs.second[links])


def drop_duplicate_sections(sections: Sections, spacing: float) -> Indices:
    """Return the row of the steepest section in each square of half the `spacing` (m), the steeper rows first.

    The order depends on the ground alone, and not on the tiles in which it was read.
    """
    squares = np.floor(sections.middle / (spacing / 2)).astype(np.int64)
    east, north = squares.T
    by_square = np.lexsort((*sections.middle.T, -sections.gradient, north, east))
    first_in_square = np.diff(squares[by_square], axis=0, prepend=squares[by_square[:1]] - 1).any(1)
    rows = by_square[first_in_square]
    steepness = np.round(np.degrees(np.arctan(sections.gradient[rows])) / _STEEPNESS_STEP_DEG)
    # Among sections about equally steep, a scrambled order lets the thinning settle in a few rounds.
    scrambled = (east[rows] * 73_856_093 ^ north[rows] * 19_349_663) % 1_000_003
    return rows[np.lexsort((scrambled, -steepness))]


def _find_neighbours(
    sections: Sections, spacing: float, gap: float, progress: Callable[[float], None]
) -> NeighbourPairs:
    """Return every pair of sections that lie on one bench, within `gap` metres along it."""
    middle = sections.middle
    height = sections.height
    half_width = vectors.length(sections.crest - sections.toe) / 2
    tree = shapely.STRtree(shapely.points(middle))
    reach = (gap + np.minimum(half_width / 2, _MAX_EXTRA_REACH_M))[:, None]
    no_rows = np.zeros(0, np.int32)
    no_lengths = np.zeros(0, np.float32)
    batches = [NeighbourPairs(no_rows, no_rows, no_lengths, no_lengths, np.zeros(0, bool))]
    for start in range(0, len(middle), _SECTIONS_PER_BATCH):
        progress(start / len(middle))
        batch = slice(start, start + _SECTIONS_PER_BATCH)
        first, second = tree.query(shapely.box(*(middle[batch] - reach[batch]).T, *(middle[batch] + reach[batch]).T))
        first += start
        # A pair is looked at from behind, or from both ends where the two stand nearly level.
        ahead = vectors.dot(middle[second] - middle[first], vectors.turn_left(sections.up[first])) < spacing / 2
        batches.append(pairs_on_one_bench(sections, middle, height, half_width, first[ahead], second[ahead], gap))
    return NeighbourPairs(*map(np.concatenate, zip(*batches)))


def pairs_on_one_bench(
    sections: Sections,
    middle: Numbers,
    height: Numbers,
    half_width: Numbers,
    first: Indices,
    second: Indices,
    gap: float,
) -> NeighbourPairs:
    """Return those of the pairs (`first`, `second`) that pass the tests at the top of this file."""
    up = vectors.unit_vectors(sections.up[first] + sections.up[second])
    offset = middle[second] - middle[first]
    along = -vectors.dot(offset, vectors.turn_left(up))
    across = abs(vectors.dot(offset, up))
    shared_height = np.minimum(sections.crest_z[first], sections.crest_z[second])
    shared_height -= np.maximum(sections.toe_z[first], sections.toe_z[second])
    wider_half = np.maximum(half_width[first], half_width[second])
    narrower_half = np.minimum(half_width[first], half_width[second])

    on_one_bench = (first != second) & (abs(along) <= gap)
    on_one_bench &= vectors.dot(sections.up[first], sections.up[second]) > np.cos(np.radians(_MAX_TURN_DEG))
    on_one_bench &= shared_height >= _MIN_SHARED_HEIGHT * np.minimum(height[first], height[second])
    on_one_bench &= across <= wider_half + abs(along) * _MAX_DRIFT_M_PER_M + _DRIFT_ALLOWANCE_M
    on_one_bench &= wider_half <= _MAX_WIDTH_RATIO * narrower_half + _HALF_WIDTH_ALLOWANCE_M
    alike = shared_height >= _MIN_SHARED_HEIGHT * np.maximum(height[first], height[second])
    # 32 bits halve the memory that the pairs take.
    return NeighbourPairs(
        first[on_one_bench].astype(np.int32),
        second[on_one_bench].astype(np.int32),
        along[on_one_bench].astype(np.float32),
        across[on_one_bench].astype(np.float32),
        alike[on_one_bench],
    )


def _thin_out_doubles(count: int, first: Indices, second: Indices) -> Mask:
    """Return which of `count` rows stay, so that no pair (`first`, `second`) stays whole. The earlier row wins."""
    earlier = np.minimum(first, second)
    later = np.maximum(first, second)
    kept = np.ones(count, bool)
    while len(earlier):
        # A row that may itself still be dropped can't drop another in this round.
        kept[later[~np.isin(earlier, later)]] = False
        undecided = kept[earlier] & kept[later]
        earlier = earlier[undecided]
        later = later[undecided]
    return kept


def _mutually_nearest(pairs: NeighbourPairs, candidates: Indices) -> Indices:
    """Return those of the `candidates`, which are rows of `pairs`, in which each section is the other's nearest."""
    distance = pairs.along + pairs.across
    nearest_ahead = candidates[grouping.row_of_greatest(-distance[candidates], pairs.first[candidates])]
    by_second = candidates[np.argsort(pairs.second[candidates], kind="stable")]
    nearest_behind = by_second[grouping.row_of_greatest(-distance[by_second], pairs.second[by_second])]
    return np.intersect1d(nearest_ahead, nearest_behind)


def _follow_links(rows: Indices, first: Indices, second: Indices) -> list[SectionChain]:
    """Return the chains that the links from `first` to `second` make. Both are places in `rows`."""
    next_place = dict(zip(first.tolist(), second.tolist()))
    open_starts = np.setdiff1d(first, second).tolist()
    chains = []
    # Each link is used up as it is followed. What the open chains leave are rings, which may start anywhere.
    for start in [*open_starts, *next_place]:
        places = [start]
        while places[-1] in next_place:
            places.append(next_place.pop(places[-1]))
        if len(places) == 1:
            continue
        closed = places[-1] == start
        if closed:
            places.pop()
        chains.append(SectionChain(rows[places], closed))
    return chains
