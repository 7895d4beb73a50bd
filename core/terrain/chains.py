"""Putting loose sections in order along the faces that they belong to."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Mask, Numbers
from .sections import Sections

_TURN = np.cos(np.radians(50))
_SHARED = 0.6  # of their height: the levels that two sections of one bench have in common


class _Pairs(NamedTuple):
    """Neighbours on one bench."""

    first: Numbers
    second: Numbers
    along: Numbers
    across: Numbers
    alike: Mask  # in height too


def find_chains(
    sections: Sections, spacing: float, progress: Callable[[float], None], gap: float = 0
) -> list[tuple[Numbers, bool]]:
    """The rows of each chain, with the rising ground on its left, and whether it closes on itself.

    A link may bridge a `gap`, which is three times the `spacing` unless it is given.
    """
    rows = drop_duplicate_sections(sections, spacing)
    pairs = _neighbours(sections.take(rows), spacing, gap or 3 * spacing, progress)
    doubles = pairs.alike & (abs(pairs.along) < 0.55 * spacing)
    kept = _thinned(len(rows), pairs.first[doubles], pairs.second[doubles])
    ahead = kept[pairs.first] & kept[pairs.second] & (pairs.along > 0.2 * spacing)
    links = _linked(pairs, np.flatnonzero(ahead & pairs.alike))
    # Loose ends then join where the height changes abruptly: rill buries part of a face, or a ledge dies out.
    ahead &= ~np.isin(pairs.first, pairs.first[links]) & ~np.isin(pairs.second, pairs.second[links])
    links = np.append(links, _linked(pairs, np.flatnonzero(ahead)))
    first, second = pairs.first[links], pairs.second[links]
    following = dict(zip(first.tolist(), second.tolist()))
    chains = []
    for start in [*np.setdiff1d(first, second).tolist(), *following]:
        chain = [start]
        while chain[-1] in following:
            chain.append(following.pop(chain[-1]))
        if len(chain) > 1:
            closed = chain[-1] == start
            chains.append((rows[chain[: len(chain) - closed]], closed))
    return chains


def drop_duplicate_sections(sections: Sections, spacing: float) -> Numbers:
    """One of the sections that share a place, by falling priority. The order is the ground's, not the tiles'."""
    places = np.floor(sections.middle / (spacing / 2)).astype(np.int64)
    east, north = places.T
    order = np.lexsort((*sections.middle.T, -sections.gradient, north, east))
    rows = order[np.diff(places[order], axis=0, prepend=places[order[:1]] - 1).any(1)]
    # Among sections about equally steep, a scrambled order lets the thinning settle in a few rounds.
    scrambled = (east[rows] * 73_856_093 ^ north[rows] * 19_349_663) % 1_000_003
    return rows[np.lexsort((scrambled, -np.round(np.degrees(np.arctan(sections.gradient[rows])) / 4)))]


def _linked(pairs: _Pairs, rows: Numbers) -> Numbers:
    """Those of the pairs in which each section is the other's nearest."""
    cost, by_second = pairs.along + pairs.across, rows[np.argsort(pairs.second[rows], kind="stable")]
    return np.intersect1d(
        rows[grouping.row_of_greatest(-cost[rows], pairs.first[rows])],
        by_second[grouping.row_of_greatest(-cost[by_second], pairs.second[by_second])],
    )


def _neighbours(sections: Sections, spacing: float, gap: float, progress: Callable[[float], None]) -> _Pairs:
    middle, height = sections.middle, sections.height
    half = vectors.length(sections.crest - sections.toe) / 2
    tree, reach = shapely.STRtree(shapely.points(middle)), (gap + np.minimum(half / 2, 10))[:, None]
    found = [_Pairs(*(np.zeros(0, kind) for kind in (np.int32, np.int32, np.float32, np.float32, bool)))]
    for start in range(0, len(middle), 10_000):
        progress(start / len(middle))
        part = slice(start, start + 10_000)
        one, other = tree.query(shapely.box(*(middle[part] - reach[part]).T, *(middle[part] + reach[part]).T))
        one += start
        # A pair is looked at from behind, or from both ends where the two stand nearly level.
        ahead = vectors.dot(middle[other] - middle[one], vectors.turn_left(sections.up[one])) < spacing / 2
        one, other = one[ahead], other[ahead]
        up, offset = vectors.unit_vectors(sections.up[one] + sections.up[other]), middle[other] - middle[one]
        along, across = -vectors.dot(offset, vectors.turn_left(up)), abs(vectors.dot(offset, up))
        shared = np.minimum(sections.crest_z[one], sections.crest_z[other])
        shared -= np.maximum(sections.toe_z[one], sections.toe_z[other])
        same = (one != other) & (vectors.dot(sections.up[one], sections.up[other]) > _TURN)
        same &= (abs(along) <= gap) & (across <= np.maximum(half[one], half[other]) + abs(along) / 4 + 0.25)
        same &= shared >= _SHARED * np.minimum(height[one], height[other])
        same &= np.maximum(half[one], half[other]) <= 3 * np.minimum(half[one], half[other]) + 1
        columns = one, other, along, across, shared >= _SHARED * np.maximum(height[one], height[other])
        found.append(_Pairs(*(each[same].astype(like.dtype) for each, like in zip(columns, found[0]))))
    return _Pairs(*map(np.concatenate, zip(*found)))


def _thinned(count: int, first: Numbers, second: Numbers) -> Numbers:
    """Which rows stay, so that no pair does. The earlier row wins."""
    early, late = np.minimum(first, second), np.maximum(first, second)
    kept = np.ones(count, bool)
    while len(early):
        kept[late[~np.isin(early, late)]] = False
        early, late = (each[kept[early] & kept[late]] for each in (early, late))
    return kept
