"""The straight pieces of a design's strings, and which of them are neighbours across a face.

Points are rows of x, y and z in metres. Lengths and distances are in plan.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Indices, Mask, Numbers
from .edges import MIN_FACE_ANGLE_DEG
from .sections import Sections

# The two ways to look from a string, as the sign of the change in level
UP = 1
DOWN = -1

# Flatter ground between two strings is no face.
MIN_FACE_GRADIENT = vectors.tangent(MIN_FACE_ANGLE_DEG)
# Points closer than this are one point.
SAME_POINT_M = 1e-3
# Strings closer than this in level are on one level.
_MIN_RISE_M = 0.2
# A steeper piece runs down a face, and is no toe or crest.
_MAX_PIECE_GRADIENT = vectors.tangent(45)

# Distances from a toe to its crest, tried in turn
_REACHES_M = (8.0, 25.0, 80.0, 250.0)
# The number of points in a batch times their reach: a longer reach finds more pieces for each point.
_BATCH_POINTS_TIMES_REACH_M = 40_000
# A neighbour lies to one side: no more than this share of the way to it runs along the point's own piece.
_MAX_SHARE_ALONG_PIECE = 0.9
# Of two neighbours equally far off in plan, this makes the one nearer in level win.
_TIE_BREAK_PER_M_OF_RISE = 1e-3

# The line to a neighbour is tested for strings between, if it is longer than this.
_MIN_TESTED_LINE_M = 0.25
# It is shortened at both ends, so as not to meet the two strings that it joins.
_LINE_INSET_M = 0.1
# A string this near in plan passes right over or under a point.
_OVERHEAD_WITHIN_M = 0.1
# A second string this near, on the same level, makes a berm.
_NARROW_BERM_M = 0.2

# The end of a berm's string is sought this far along the wall, each way,
_BERM_SEARCH_M = 150.0
# at levels that are more than this above the toe and below the crest.
_BERM_CLEARANCE_M = 1


class StringNeighbours(NamedTuple):
    """For each point, the nearest place on another string across a face."""

    found: Mask
    point: Numbers
    piece: Indices


class StringPieces:
    """The straight pieces of all the strings. Each runs from its `start` by the vector `along`."""

    def __init__(self, strings: Sequence[Numbers]) -> None:
        ends_by_string = [np.stack([string[:-1], string[1:]], 1) for string in strings]
        ends = np.concatenate([np.zeros((0, 2, 3)), *ends_by_string])
        string_number, _ = grouping.number_rows(np.array([len(string) - 1 for string in strings], int))
        along = ends[:, 1] - ends[:, 0]
        lengths = vectors.length(along)
        usable = (lengths > SAME_POINT_M) & (abs(along[:, 2]) <= _MAX_PIECE_GRADIENT * lengths)
        ends = ends[usable]

        self.start = ends[:, 0]
        self.along = along[usable]
        self._string_number = string_number[usable]
        self._piece_tree = shapely.STRtree(shapely.linestrings(ends[:, :, :2]))
        # A string stops at a corner that no second piece shares, to the centimetre.
        corners, pieces_at_corner = np.unique(ends.reshape(-1, 3).round(2), axis=0, return_counts=True)
        self._loose_ends = corners[pieces_at_corner == 1]
        self._loose_end_tree = shapely.STRtree(shapely.points(self._loose_ends[:, :2]))

    def find_neighbours(self, points: Numbers, own_piece: Indices, way: int) -> StringNeighbours:
        """Return the nearest place steeply above each point, or below it, with no string between.

        own_piece: the piece on which each point lies.
        way: UP or DOWN.
        """
        neighbours = StringNeighbours(np.zeros(len(points), bool), points.copy(), np.zeros(len(points), int))
        furthest_level = np.max(way * self.start[:, 2], initial=-np.inf)
        searching = np.arange(len(points))
        for reach in _REACHES_M:
            batch_size = int(_BATCH_POINTS_TIMES_REACH_M / reach)
            for start in range(0, len(searching), batch_size):
                batch = searching[start : start + batch_size]
                row, place, piece = self._nearest_steep_places(points[batch], own_piece[batch], way, reach)
                neighbours.found[batch[row]] = True
                neighbours.point[batch[row]] = place
                neighbours.piece[batch[row]] = piece
            # No string can lie further off than the height of the design allows.
            height_left = furthest_level - way * points[searching, 2]
            searching = searching[~neighbours.found[searching] & (height_left > reach * MIN_FACE_GRADIENT)]
        self._drop_blocked_neighbours(points, neighbours, way)
        return neighbours

    def has_single_string(self, points: Numbers) -> Mask:
        """Return whether just one string passes each point. Two are a crest and a toe, however narrow their berm."""
        row, piece, rise = self._pieces_passing(points, _NARROW_BERM_M)
        same_level = abs(rise) < _MIN_RISE_M
        row = row[same_level]
        string_number = self._string_number[piece[same_level]]
        last_string = grouping.group_max(string_number, row, len(points))
        first_string = -grouping.group_max(-string_number, row, len(points))
        return first_string == last_string

    def may_skip_berm(self, sections: Sections) -> Mask:
        """Return whether a string ends part of the way up each section, further along: the berm may go on, undrawn."""
        along = vectors.turn_left(sections.up) * _BERM_SEARCH_M
        # From the middle to 1 m beyond the crest, since `up` is 1 m long
        across = (sections.crest - sections.toe) / 2 + sections.up
        corners = np.stack([along + across, along - across, -along - across, across - along], 1)
        walls = shapely.polygons(sections.middle[:, None] + corners)
        row, loose_end = self._loose_end_tree.query(walls, "intersects")
        level = self._loose_ends[loose_end, 2]
        above_toe = level > sections.toe_z[row] + _BERM_CLEARANCE_M
        below_crest = level < sections.crest_z[row] - _BERM_CLEARANCE_M
        return np.isin(np.arange(len(walls)), row[above_toe & below_crest])

    def _drop_blocked_neighbours(self, points: Numbers, neighbours: StringNeighbours, way: int) -> None:
        """Mark as not found each neighbour that has another string between it and its point."""
        offsets = neighbours.point - points
        rows = np.flatnonzero(neighbours.found & (vectors.length(offsets) > _MIN_TESTED_LINE_M))
        inset = vectors.unit_vectors(offsets[rows, :2]) * _LINE_INSET_M
        lines = shapely.linestrings(np.stack([points[rows, :2] + inset, neighbours.point[rows, :2] - inset], 1))
        crossed, _ = self._piece_tree.query(lines, predicate="intersects")
        neighbours.found[rows[crossed]] = False
        # The toe of a vertical face lies right under its crest.
        row, _, rise = self._pieces_passing(neighbours.point[rows], _OVERHEAD_WITHIN_M)
        neighbours.found[rows[row[way * rise < -_MIN_RISE_M]]] = False

    def _nearest_steep_places(
        self, points: Numbers, own_piece: Indices, way: int, reach: float
    ) -> tuple[Indices, Numbers, Indices]:
        """Return the rows of the points that have a steep neighbour within `reach`, and its place and piece."""
        row, piece, offset = self._offsets_to_pieces(points, reach)
        distance = vectors.length(offset)
        rise = way * offset[:, 2]
        steep = rise >= np.maximum(_MIN_RISE_M, MIN_FACE_GRADIENT * distance)
        # A crest that climbs a hill is not its own neighbour.
        distance_along = abs(vectors.dot(offset, vectors.unit_vectors(self.along[own_piece[row], :2])))
        to_one_side = distance_along <= _MAX_SHARE_ALONG_PIECE * distance + 1e-6
        candidates = np.flatnonzero((distance <= reach) & steep & to_one_side)
        nearness = -distance[candidates] - _TIE_BREAK_PER_M_OF_RISE * rise[candidates]
        nearest = candidates[grouping.row_of_greatest(nearness, row[candidates])]
        return row[nearest], points[row[nearest]] + offset[nearest], piece[nearest]

    def _pieces_passing(self, points: Numbers, within: float) -> tuple[Indices, Indices, Numbers]:
        """Return, for each piece that passes `within` metres of a point: the point's row, the piece, and its rise."""
        row, piece, offset = self._offsets_to_pieces(points, within)
        near = vectors.length(offset) <= within
        return row[near], piece[near], offset[near, 2]

    def _offsets_to_pieces(self, points: Numbers, reach: float) -> tuple[Indices, Indices, Numbers]:
        """Return, for each piece about a point: the point's row, the piece, and the vector to its nearest place."""
        row, piece = self._piece_tree.query(shapely.box(*(points[:, :2] - reach).T, *(points[:, :2] + reach).T))
        along = self.along[piece]
        to_start = self.start[piece] - points[row]
        share_along = (-vectors.dot(to_start, along) / vectors.dot(along, along)).clip(0, 1)
        return row, piece, to_start + along * share_along[:, None]
