"""The feet of points on alignments: every place where the alignment passes nearest, not just the nearest of all.

A *foot* is where the perpendicular from a point meets the road. A *limb* is one pass of the road: a point inside a
hairpin has a foot on each of two limbs.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Indices, Mask, Numbers
from .alignment import AlignmentNetwork

_MAX_FEET_PER_POINT = 3
# Two feet further apart along the road than this many offsets are on two limbs. Around a hairpin they are π apart.
ONE_LIMB_IN_OFFSETS = 2.1
# Added to that, for a point that lies on the road
_ONE_LIMB_SLACK_M = 0.1
# The search is in plan metres, which may be longer than the ground's.
_PLAN_ALLOWANCE = 1.5
# Feet are looked for up to twice as far away as the nearest, and this much more.
_SEARCH_SLACK_M = 3.0
# Where a line face ends askew to a piece, its offset counts as longer by this times (1 − cosine), up to a limit.
_SKEW_PENALTY = 1.5
_MAX_SKEW_PENALTY = 0.15


class Feet(NamedTuple):
    """A row for each point and a column for each of its feet, nearest first. A missing one has an infinite offset.

    Once one foot is chosen for each point, there are no columns. Lengths are in metres.
    """

    offset: Numbers
    distance: Numbers  # along the network
    piece: Indices
    left_offset: Numbers  # positive to the left, and square to the alignment even past its end
    beyond_end: Numbers  # how far the point lies past the end of the alignment

    def take(self, index: Indices | Mask | tuple[Indices, Indices]) -> Feet:
        """Return the feet in these rows, or in these rows and columns."""
        return Feet(*(values[index] for values in self))


class FootFinder:
    """Finds the feet of points on the alignments of a network."""

    def __init__(self, network: AlignmentNetwork) -> None:
        self._network = network
        self._tree = shapely.STRtree(shapely.linestrings(network.ends))

    def find_feet(self, points: Numbers, headings: Numbers, max_offset: float) -> Feet:
        """Return the feet of points in plan coordinates, up to `max_offset` metres away.

        headings: those of a line face at its ends, and zero elsewhere.
        """
        network = self._network
        # From here on, each array has an entry for each pair of a point and a piece near it.
        row, piece = self._find_nearby_pieces(points, max_offset)
        along = network.piece_vectors[piece]
        length = vectors.length(along)
        from_start = vectors.apply_matrices(network.to_ground[piece], points[row] - network.ends[piece, 0])
        # Where the perpendicular meets the piece: 0 at its start and 1 at its end
        share = vectors.dot(from_start, along) / length**2
        offset = vectors.length(from_start - along * share.clip(0, 1)[:, None])

        is_foot = self._is_foot(row, piece, share) & (offset <= max_offset)
        row, piece, along, length, from_start, share, offset = (
            values[is_foot] for values in (row, piece, along, length, from_start, share, offset)
        )

        share_on_piece = share.clip(0, 1)
        is_at_corner = (share < 0) & network.joins_previous[piece]
        beyond_end = np.where(is_at_corner, 0.0, abs(share - share_on_piece) * length)
        leftwards = vectors.dot(from_start, vectors.turn_left(along))
        left_offset = np.copysign(np.where(beyond_end > 0, leftwards / length, offset), leftwards)
        distance = network.distances[piece, 0] + share_on_piece * np.diff(network.distances[piece])[:, 0]

        # Inside a corner there are two feet. The end of a line belongs to the piece that it runs beside.
        heading = vectors.unit_vectors(vectors.apply_matrices(network.to_ground[piece], headings[row]))
        skew = 1 - abs(vectors.dot(heading, along)) / length
        cost = offset * (1 + np.minimum(_SKEW_PENALTY * skew, _MAX_SKEW_PENALTY))
        return _best_on_each_limb(Feet(offset, distance, piece, left_offset, beyond_end), row, cost, len(points))

    def _find_nearby_pieces(self, points: Numbers, max_offset: float) -> tuple[Indices, Indices]:
        """Return pairs of a point's row and a piece that may hold a foot of it, in the order of both."""
        max_reach = _PLAN_ALLOWANCE * max_offset
        (rows, _), nearest = self._tree.query_nearest(
            shapely.points(points), max_reach, return_distance=True, all_matches=False
        )
        reach = np.minimum(2 * nearest + _SEARCH_SLACK_M, max_reach)[:, None]
        boxes = shapely.box(*(points[rows] - reach).T, *(points[rows] + reach).T)
        box, piece = self._tree.query(boxes)
        order = np.lexsort((piece, box))
        return rows[box[order]], piece[order]

    def _is_foot(self, row: Indices, piece: Indices, share: Numbers) -> Mask:
        """Return which pairs have a foot: on the piece, at the corner before it, or at an end of the road."""
        joins_previous = self._network.joins_previous
        # A corner is a foot where the point lies past one piece and before the next.
        is_past_previous = np.append(False, (share[:-1] >= 1) & (np.diff(piece) == 1) & (np.diff(row) == 0))
        fits_start = (share > 0) | is_past_previous | ~joins_previous[piece]
        fits_end = (share < 1) | ~joins_previous[piece + 1]
        return fits_start & fits_end


def _best_on_each_limb(candidates: Feet, row: Indices, cost: Numbers, point_count: int) -> Feet:
    """Return the table of each point's cheapest foot on each limb. `row` is each candidate's point."""
    table = Feet(*(np.zeros((point_count, _MAX_FEET_PER_POINT), values.dtype) for values in candidates))
    table.offset[:] = np.inf
    remaining = np.arange(len(row))
    for column in range(_MAX_FEET_PER_POINT):
        best = remaining[grouping.row_of_greatest(-cost[remaining], row[remaining])]
        for cells, values in zip(table, candidates):
            cells[row[best], column] = values[best]
        from_best = abs(candidates.distance[remaining] - table.distance[row[remaining], column])
        remaining = remaining[from_best > ONE_LIMB_IN_OFFSETS * candidates.offset[remaining] + _ONE_LIMB_SLACK_M]
    return table
