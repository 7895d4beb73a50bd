"""Overhangs among a design's strings.

A toe and a crest alone look the same for an overhang as for a steep face that looks the other way. The berms tell:
the next bench stands behind a crest, and the one below lies in front of a toe.
"""

from __future__ import annotations

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Mask, Numbers
from .berms import WIDEST_BERM_M
from .sections import VERTICAL_RUN_PER_RISE, Sections

# No design leans out further than a face of this angle leans back.
_MIN_GRADIENT = vectors.tangent(70)
# A face that leans out by less is vertical.
_MAX_OVERHANG_GRADIENT = vectors.tangent(89.5)
# The two edges of a berm differ by no more in level.
_SAME_LEVEL_M = 0.5
# Nearer ends are those of the same string.
_MIN_BERM_M = 0.5
# The two edges of a berm run within about 25° of each other.
_MIN_PARALLEL_COSINE = 0.9
_RAYS_AT_A_TIME = 2000


def turn_overhangs(sections: Sections, spacing: float) -> Sections:
    """Return the sections, with each overhang vertical and looking the way that it does. They are `spacing` m apart."""
    rows = np.flatnonzero(sections.gradient > _MIN_GRADIENT)
    if not len(rows):
        return sections
    ends = _BermEdges(sections, spacing)
    steep = sections.take(rows)
    is_next_bench_behind, is_next_bench_in_front = ends.find_berms(steep.crest, steep.crest_z, steep.up, to_toe=True)
    is_bench_below_behind, is_bench_below_in_front = ends.find_berms(steep.toe, steep.toe_z, steep.up, to_toe=False)
    is_reversed = np.zeros(len(sections.up), bool)
    is_reversed[rows] = (
        (is_next_bench_in_front | is_bench_below_behind) & ~is_next_bench_behind & ~is_bench_below_in_front
    )
    return sections._replace(
        up=np.where(is_reversed[:, None], -sections.up, sections.up),
        gradient=np.where(is_reversed, 1 / VERTICAL_RUN_PER_RISE, sections.gradient),
        overhang=is_reversed & (sections.gradient < _MAX_OVERHANG_GRADIENT),
    )


class _BermEdges:
    """The toes and the crests of all the sections."""

    def __init__(self, sections: Sections, spacing: float) -> None:
        self._spacing = spacing
        self._points = np.concatenate([sections.toe, sections.crest])
        self._levels = np.concatenate([sections.toe_z, sections.crest_z])
        self._up = np.concatenate([sections.up, sections.up])
        self._toe_count = len(sections.toe)
        self._tree = shapely.STRtree(shapely.points(self._points))

    def find_berms(self, starts: Numbers, levels: Numbers, up: Numbers, *, to_toe: bool) -> tuple[Mask, Mask]:
        """Return whether the nearest edge at each start's level is a toe, or else a crest: along `up`, and back."""
        found = np.zeros((2, len(starts)), bool)
        for first in range(0, len(starts), _RAYS_AT_A_TIME):
            batch = slice(first, first + _RAYS_AT_A_TIME)
            reach = abs(up[batch]) * WIDEST_BERM_M + self._spacing
            ray, edge = self._tree.query(shapely.box(*(starts[batch] - reach).T, *(starts[batch] + reach).T))
            is_level = abs(self._levels[edge] - levels[batch][ray]) <= _SAME_LEVEL_M
            ray = ray[is_level] + first
            edge = edge[is_level]
            offset = self._points[edge] - starts[ray]
            is_met = abs(vectors.dot(offset, vectors.turn_left(up[ray]))) <= self._spacing
            is_met &= abs(vectors.dot(self._up[edge], up[ray])) >= _MIN_PARALLEL_COSINE
            for side, way in enumerate((1, -1)):
                distance = way * vectors.dot(offset, up[ray])
                met = np.flatnonzero(is_met & (distance >= _MIN_BERM_M))
                nearest = met[grouping.row_of_greatest(-distance[met], ray[met])]
                found[side, ray[nearest]] = (edge[nearest] < self._toe_count) == to_toe
        return found[0], found[1]
