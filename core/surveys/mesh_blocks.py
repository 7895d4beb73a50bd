"""A mesh, a block at a time, as the points at which a lattice of lines meets its triangles.

Vertical lines through the cells' centres meet the gentle triangles, and level lines meet the steep ones. So every
point lies exactly on a triangle, and a wall has as many for its area as a berm, however large or small the triangles.
"""

from __future__ import annotations

import numpy as np

from ..base import grouping
from ..base.array_types import Indices, Numbers
from ..base.errors import QslopeError
from ..base.words import tr
from .blocks import BLOCK_CELLS, BlockKey, GridFrame
from .contents import HIGHEST_LEVEL_M, LOWEST_LEVEL_M, MAX_REACH_M, TriangleMesh, too_wide_error

_CELL_M = 0.5
# Level lines lie this far above each other, so that a face of 45° has points in every cell.
_LEVEL_STEP_M = 0.25
# The middle is often a vertex. A wall right on the border of two blocks might fall in neither.
_OFF_VERTEX_CELLS = 0.3719
MAX_AREA_KM2 = 100
# A block's ground has some 100,000 points. This many come only of triangles that lie over each other.
_MAX_POINTS_PER_BLOCK = 10_000_000
_MAX_BLOCKS_OF_TRIANGLES = 50_000_000
_TRIANGLES_AT_A_TIME = 200_000
# In steps of the lattice. With it, a line along the side between two triangles does not miss both.
_TOLERANCE = 1e-6
# For the lines along z, x and y: the two axes on which they are spaced, and their own
_LINE_AXES = ((0, 1, 2), (1, 2, 0), (0, 2, 1))


class MeshBlocks:
    """A mesh's points by block. The arguments are those of `CloudBlocks`."""

    def __init__(self, mesh: TriangleMesh, middle: Numbers, metres_per_unit: Numbers, name: str) -> None:
        cell = _CELL_M / metres_per_unit[:2]
        self.frame = GridFrame(middle - _OFF_VERTEX_CELLS * cell, cell, float(metres_per_unit[2]))
        self._name = name
        self._triangles = mesh.triangles
        self._vertices = self.frame.to_grid(mesh.vertices.T).T
        first_blocks = []
        last_blocks = []
        area_m2 = 0.0
        for start in range(0, len(mesh.triangles), _TRIANGLES_AT_A_TIME):
            corners = self._vertices[mesh.triangles[start : start + _TRIANGLES_AT_A_TIME]]
            in_metres = corners * [_CELL_M, _CELL_M, 1]
            levels = corners[..., 2]
            if abs(in_metres).max() > MAX_REACH_M or levels.min() < LOWEST_LEVEL_M or levels.max() > HIGHEST_LEVEL_M:
                raise too_wide_error(name)
            area_m2 += np.linalg.norm(_normals(in_metres), axis=1).sum() / 2
            first_blocks.append((corners[..., :2].min(1) // BLOCK_CELLS).astype(np.int32))
            last_blocks.append((corners[..., :2].max(1) // BLOCK_CELLS).astype(np.int32))
        first = np.concatenate(first_blocks)
        spans = np.concatenate(last_blocks) - first + 1
        if area_m2 > MAX_AREA_KM2 * 1e6 or spans.prod(1, dtype=int).sum() > _MAX_BLOCKS_OF_TRIANGLES:
            words = tr("“{name}” covers more than {limit} km². Check its units, or take a part.")
            raise QslopeError(words.format(name=name, limit=MAX_AREA_KM2))
        self._triangles_by_block = _group_by_block(first, spans)
        self.keys = list(self._triangles_by_block)

    def points_in(self, key: BlockKey) -> Numbers:
        """Return the points of one of the `keys` as [axis, point], in 32 bits."""
        # In these units the lattice's lines lie at whole numbers.
        shift = np.array([key[0] * BLOCK_CELLS + 0.5, key[1] * BLOCK_CELLS + 0.5, _LEVEL_STEP_M / 2])
        unit = np.array([1, 1, _LEVEL_STEP_M])
        corners = (self._vertices[self._triangles[self._triangles_by_block[key]]] - shift) / unit
        x, y, z = abs(_normals(corners * [_CELL_M, _CELL_M, _LEVEL_STEP_M])).T
        way = np.where(z >= np.hypot(x, y), 0, np.where(x >= y, 1, 2))
        has_area = x + y + z > _TOLERANCE**2
        parts = []
        for number, axes in enumerate(_LINE_AXES):
            met = self._meet_lines(corners[has_area & (way == number)][..., axes], axes[1] != 2)
            parts.append(met[np.argsort(axes)])
        points = np.concatenate(parts, axis=1) * unit[:, None] + [[0.5], [0.5], [_LEVEL_STEP_M / 2]]
        is_inside = ((points[:2] >= 0) & (points[:2] < BLOCK_CELLS)).all(0)
        return points.compress(is_inside, axis=1).astype(np.float32)

    def _meet_lines(self, corners: Numbers, is_v_in_plan: bool) -> Numbers:
        """Return u, v and w where triangles meet the block's lines at whole u and v. `corners` is [triangle, 3, 3]."""
        first_u, counts = self._whole_numbers(corners[..., 0].min(1), corners[..., 0].max(1), in_plan=True)
        triangle, place = grouping.number_rows(counts)
        u = first_u[triangle] + place
        least_v = np.full(len(u), np.inf)
        most_v = np.full(len(u), -np.inf)
        for side in range(3):
            start = corners[triangle, side]
            along = corners[triangle, side - 1] - start
            with np.errstate(all="ignore"):
                share = (u - start[:, 0]) / along[:, 0]
                v = np.where(abs(share - 0.5) <= 0.5 + _TOLERANCE, start[:, 1] + share * along[:, 1], np.nan)
            least_v = np.fmin(least_v, v)
            most_v = np.fmax(most_v, v)

        first_v, counts = self._whole_numbers(least_v, most_v, in_plan=is_v_in_plan)
        normals = _normals(corners)
        by_u, by_v = -normals[:, :2].T / normals[:, 2]
        anchor_u, anchor_v, anchor_w = corners[triangle, 0].T
        w_at_zero = anchor_w + (u - anchor_u) * by_u[triangle] - anchor_v * by_v[triangle]
        line, place = grouping.number_rows(counts)
        v = first_v[line] + place
        return np.stack([u[line], v, w_at_zero[line] + v * by_v[triangle][line]])

    def _whole_numbers(self, least: Numbers, most: Numbers, *, in_plan: bool) -> tuple[Numbers, Indices]:
        """Return the first whole number in each range, and how many it has. In plan, only the block's count."""
        first = np.ceil(least - _TOLERANCE)
        last = np.floor(most + _TOLERANCE)
        if in_plan:
            first = np.maximum(first, 0)
            last = np.minimum(last, BLOCK_CELLS - 1)
        counts = np.maximum(last - first + 1, 0).astype(int)
        if counts.sum() > _MAX_POINTS_PER_BLOCK:
            raise QslopeError(tr("The triangles of “{name}” make no surface of the ground.").format(name=self._name))
        return first, counts


def _normals(corners: Numbers) -> Numbers:
    """Return each triangle's normal, which is as long as twice its area."""
    return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])


def _group_by_block(first: Indices, spans: Indices) -> dict[BlockKey, Indices]:
    """Return the triangles that may reach into each block, from the first block and the blocks across of each."""
    triangle, place = grouping.number_rows(spans.prod(1))
    rows_on, columns_on = np.divmod(place, spans[triangle, 0])
    column = first[triangle, 0] + columns_on
    row = first[triangle, 1] + rows_on
    order = np.lexsort((column, row))
    starts = np.flatnonzero(np.append(True, (np.diff(column[order]) != 0) | (np.diff(row[order]) != 0)))
    keys = zip(column[order[starts]].tolist(), row[order[starts]].tolist())
    return dict(zip(keys, np.split(triangle[order], starts[1:])))
