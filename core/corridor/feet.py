"""The feet of points on alignments: every place where the alignment passes nearest, not just the nearest of all."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Numbers
from .alignment import Network

MOST = 3  # feet of one point
# Two feet further apart along the road than this many offsets are on two limbs. Around a hairpin they are π apart.
ONE_LIMB = 2.1


class Feet(NamedTuple):
    """A row for each point and a column for each of its feet, nearest first. A missing one has an infinite offset."""

    offset: Numbers
    distance: Numbers  # along the network
    piece: Numbers
    share: Numbers  # of the piece
    left: Numbers  # the offset, positive to the left
    beyond: Numbers  # metres past the end of the alignment


class FootFinder:
    def __init__(self, network: Network) -> None:
        self._network, self._tree = network, shapely.STRtree(shapely.linestrings(network.ends))

    def feet(self, points: Numbers, headings: Numbers, furthest: float) -> Feet:
        """`headings` are those of a line face at its ends, and zero elsewhere."""
        network = self._network
        # Plan metres may be longer than the ground's, hence the allowance.
        (rows, _), nearest = self._tree.query_nearest(
            shapely.points(points), 1.5 * furthest, return_distance=True, all_matches=False
        )
        reach = (np.minimum(2 * nearest + 3, 1.5 * furthest))[:, None]
        row, piece = self._tree.query(shapely.box(*(points[rows] - reach).T, *(points[rows] + reach).T))
        order = np.lexsort((piece, row))
        row, piece = rows[row[order]], piece[order]
        along, size = network.along[piece], vectors.length(network.along[piece])
        from_start = vectors.apply_matrices(network.to_ground[piece], points[row] - network.ends[piece, 0])
        share = vectors.dot(from_start, along) / size**2
        offset = vectors.length(from_start - along * share.clip(0, 1)[:, None])
        # A corner is a foot where the point lies past one piece and before the next.
        past = np.append(False, (share[:-1] >= 1) & (np.diff(piece) == 1) & (np.diff(row) == 0))
        foot = ((share > 0) | past | ~network.joined[piece]) & ((share < 1) | ~network.joined[piece + 1])
        foot &= offset <= furthest
        row, piece, along, size, from_start, share, offset = (
            each[foot] for each in (row, piece, along, size, from_start, share, offset)
        )
        loose = np.where(share < 0, ~network.joined[piece], True)
        beyond = abs(share - share.clip(0, 1)) * size * loose
        left = np.where(beyond > 0, vectors.dot(from_start, vectors.turn_left(along)) / size, offset)
        left = np.copysign(left, vectors.dot(from_start, vectors.turn_left(along)))
        share = share.clip(0, 1)
        distance = network.distances[piece, 0] + share * np.diff(network.distances[piece])[:, 0]
        # Inside a corner there are two feet. The end of a line belongs to the piece that it runs beside.
        heading = vectors.unit_vectors(vectors.apply_matrices(network.to_ground[piece], headings[row]))
        rank = offset * (1 + np.minimum(1.5 * (1 - abs(vectors.dot(heading, along)) / size), 0.15))
        found = Feet(offset, distance, piece, share, left, beyond)
        return _limbs(found, row, rank, len(points))


def _limbs(found: Feet, row: Numbers, rank: Numbers, count: int) -> Feet:
    """The best foot on each limb."""
    table = Feet(*(np.zeros((count, MOST), each.dtype) for each in found))
    table.offset[:] = np.inf
    free = np.arange(len(row))
    for column in range(MOST):
        best = free[grouping.row_of_greatest(-rank[free], row[free])]
        for cells, values in zip(table, found):
            cells[row[best], column] = values[best]
        apart = abs(found.distance[free] - table.distance[row[free], column])
        free = free[apart > ONE_LIMB * found.offset[free] + 0.1]
    return table
