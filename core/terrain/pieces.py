"""The straight pieces of a design's strings, and which of them are neighbours across a face."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Mask, Numbers
from .edges import FLATTEST
from .sections import Sections

_REACHES = (8.0, 25.0, 80.0, 250.0)  # m in plan from a toe to its crest, tried in turn
_LOWEST = 0.2  # m
_ALONG = 150.0  # m
_STRIKE = vectors.tangent(45)  # A steeper piece runs down a face, and is no toe or crest.
STEEP = vectors.tangent(FLATTEST)


class _Hits(NamedTuple):
    found: Mask
    point: Numbers
    piece: Numbers


class Pieces:
    def __init__(self, strings: Sequence[Numbers]) -> None:
        ends = np.concatenate([np.zeros((0, 2, 3)), *(np.stack([each[:-1], each[1:]], 1) for each in strings)])
        along = ends[:, 1] - ends[:, 0]
        kept = (vectors.length(along) > 1e-3) & (abs(along[:, 2]) <= _STRIKE * vectors.length(along))
        self.start, self.along = ends[kept, 0], along[kept]
        self._string = grouping.number_rows(np.array([len(each) - 1 for each in strings], int))[0][kept]
        tips, count = np.unique(ends[kept].reshape(-1, 3).round(2), axis=0, return_counts=True)
        self._tips = tips[count == 1]
        self._tip_tree = shapely.STRtree(shapely.points(self._tips[:, :2]))
        self._tree = shapely.STRtree(shapely.linestrings(ends[kept, :, :2]))

    def neighbours(self, points: Numbers, own: Numbers, sign: int) -> _Hits:
        """The nearest place steeply above each point (below, for a `sign` of −1) with no string between.

        `own` are the pieces on which the points lie.
        """
        hits = _Hits(np.zeros(len(points), bool), points.copy(), np.zeros(len(points), int))
        rows = np.arange(len(points))
        for reach in _REACHES:
            size = int(40_000 / reach)
            for start in range(0, len(rows), size):
                part = rows[start : start + size]
                row, place, piece = self._nearest(points[part], own[part], sign, reach)
                hits.found[part[row]], hits.point[part[row]], hits.piece[part[row]] = True, place, piece
            # No string can lie further off than the height of the design allows.
            room = np.max(sign * self.start[:, 2], initial=-np.inf) - sign * points[rows, 2]
            rows = rows[~hits.found[rows] & (room > reach * STEEP)]
        rows = np.flatnonzero(hits.found & (vectors.length(hits.point - points) > 0.25))
        inset = vectors.unit_vectors((hits.point - points)[rows, :2]) * 0.1
        between = shapely.linestrings(np.stack([points[rows, :2] + inset, hits.point[rows, :2] - inset], 1))
        hits.found[rows[self._tree.query(between, predicate="intersects")[0]]] = False
        # The toe of a vertical face lies right under its crest.
        row, _, rise = self._passing(hits.point[rows])
        hits.found[rows[row[sign * rise < -_LOWEST]]] = False
        return hits

    def alone(self, points: Numbers) -> Mask:
        """Whether only one string passes. Two are a crest and a toe, however narrow their berm."""
        row, piece, rise = self._passing(points, 0.2)
        row, string = row[abs(rise) < _LOWEST], self._string[piece[abs(rise) < _LOWEST]]
        return grouping.group_max(string, row, len(points)) == -grouping.group_max(-string, row, len(points))

    def skip_a_berm(self, sections: Sections) -> Mask:
        """Whether a string ends part of the way up, further along: the berm may go on, undrawn."""
        along, half = vectors.turn_left(sections.up) * _ALONG, (sections.crest - sections.toe) / 2 + sections.up
        wall = shapely.polygons(
            sections.middle[:, None] + np.stack([along + half, along - half, -along - half, half - along], 1)
        )
        row, tip = self._tip_tree.query(wall, "intersects")
        level = self._tips[tip, 2]
        return np.isin(
            np.arange(len(wall)), row[(level > sections.toe_z[row] + 1) & (level < sections.crest_z[row] - 1)]
        )

    def _passing(self, points: Numbers, within: float = 0.1) -> tuple[Numbers, Numbers, Numbers]:
        """The pieces that pass each point in plan, and how far above it."""
        row, piece, offset = self._offsets(points, within)
        near = vectors.length(offset) <= within
        return row[near], piece[near], offset[near, 2]

    def _offsets(self, points: Numbers, reach: float) -> tuple[Numbers, Numbers, Numbers]:
        row, piece = self._tree.query(shapely.box(*(points[:, :2] - reach).T, *(points[:, :2] + reach).T))
        along, offset = self.along[piece], self.start[piece] - points[row]
        return (
            row,
            piece,
            offset + along * (-vectors.dot(offset, along) / vectors.dot(along, along)).clip(0, 1)[:, None],
        )

    def _nearest(self, points: Numbers, own: Numbers, sign: int, reach: float) -> tuple[Numbers, Numbers, Numbers]:
        row, piece, offset = self._offsets(points, reach)
        distance, rise = vectors.length(offset), sign * offset[:, 2]
        # A crest that climbs a hill is not its own neighbour.
        aside = abs(vectors.dot(offset, vectors.unit_vectors(self.along[own[row], :2]))) <= 0.9 * distance + 1e-6
        steep = np.flatnonzero((distance <= reach) & (rise >= np.maximum(_LOWEST, STEEP * distance)) & aside)
        best = steep[grouping.row_of_greatest(-distance[steep] - 1e-3 * rise[steep], row[steep])]
        return row[best], points[row[best]] + offset[best], piece[best]
