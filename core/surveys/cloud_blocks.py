"""A point cloud, a block at a time."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..base.array_types import Indices, Numbers
from ..base.listener import Listener
from ..base.words import format_number, tr
from .blocks import BLOCK_CELLS, BlockKey, GridFrame, sort_and_thin
from .contents import HIGHEST_LEVEL_M, LOWEST_LEVEL_M, MAX_REACH_M, PointChunk, PointCloud, too_wide_error

# Cells are the first of these, in metres, that is no less than this share of the points' spacing.
_CELL_SIZES_M = (0.5, 1.0, 2.0, 4.0)
_MIN_CELL_PER_SPACING = 0.4
# The spacing is that of the denser ground: a scan thins out with distance, and the faces are near.
_DENSITY_SQUARE_M = 8.0
_DENSITY_PERCENTILE = 75
_SAMPLED_POINTS = 500_000
# Points that are off the Earth or far from the rest are left out, up to this share of all.
_MAX_STRAY_SHARE = 0.01
# Beyond this, a block's points are thinned as they are gathered.
_MAX_GATHERED_POINTS = 4_000_000


class CloudBlocks:
    """A cloud's points by block.

    middle: x and y of a place among the points.
    metres_per_unit: those in a unit of x, of y and of z.
    """

    def __init__(self, cloud: PointCloud, middle: Numbers, metres_per_unit: Numbers, name: str, listener: Listener):
        spacing = _estimate_spacing(cloud, metres_per_unit)
        fitting = [size for size in _CELL_SIZES_M if size >= _MIN_CELL_PER_SPACING * spacing]
        cell_m = min(fitting, default=_CELL_SIZES_M[-1])
        self.frame = GridFrame(middle, cell_m / metres_per_unit[:2], float(metres_per_unit[2]))
        self._reach_blocks = int(MAX_REACH_M / cell_m / BLOCK_CELLS)
        self._parts: dict[BlockKey, list[tuple[PointChunk, Indices]]] = defaultdict(list)
        strays = 0
        for chunk in cloud.chunks:
            listener.progress(1)
            strays += self._share_out(chunk)
        if strays > _MAX_STRAY_SHARE * cloud.point_count:
            raise too_wide_error(name)
        if strays:
            words = tr("Points of “{name}” left out because they lie far from the rest: {count}.")
            listener.warn(words.format(name=name, count=strays))
        if cell_m > _CELL_SIZES_M[0]:
            words = tr("The points of “{name}” are about {spacing} m apart. Faces may be missed, or get no angle.")
            listener.warn(words.format(name=name, spacing=format_number(round(spacing, 1))))
        self.keys = list(self._parts)

    def points_in(self, key: BlockKey) -> Numbers:
        """Return the points of one of the `keys` as [axis, point], in 32 bits."""
        block_corner = np.array([[key[0]], [key[1]], [0]]) * BLOCK_CELLS
        scale = np.append(1 / self.frame.cell, self.frame.metres_per_level_unit)[:, None]
        gathered: list[Numbers] = []
        for chunk, rows in self._parts[key]:
            origin = self.frame.to_grid(chunk.origin[:, None]) - block_corner
            gathered.append((chunk.offsets.take(rows, axis=1) * scale + origin).astype(np.float32))
            if sum(part.shape[1] for part in gathered) > _MAX_GATHERED_POINTS:
                gathered = [sort_and_thin(np.concatenate(gathered, axis=1))[0]]
        return np.concatenate(gathered, axis=1)

    def _share_out(self, chunk: PointChunk) -> int:
        """Note which of a chunk's points lie in each block. Return the number of strays, which lie in none."""
        x, y, z = self.frame.to_grid(chunk.offsets + chunk.origin[:, None])
        column = np.floor(x / BLOCK_CELLS)
        row = np.floor(y / BLOCK_CELLS)
        is_near = (abs(column) < self._reach_blocks) & (abs(row) < self._reach_blocks)
        rows = np.flatnonzero(is_near & (z > LOWEST_LEVEL_M) & (z < HIGHEST_LEVEL_M)).astype(np.int32)
        if len(rows):
            column = column[rows]
            row = row[rows]
            block = (row - row.min()) * (np.ptp(column) + 1) + column - column.min()
            order = np.argsort(block.astype(np.min_scalar_type(int(block.max()))), kind="stable")
            starts = np.flatnonzero(np.diff(block[order], prepend=-1))
            for first, part in zip(order[starts], np.split(rows[order], starts[1:])):
                self._parts[int(column[first]), int(row[first])].append((chunk, part))
        return len(z) - len(rows)


def _estimate_spacing(cloud: PointCloud, metres_per_unit: Numbers) -> float:
    """Return the metres in plan between the points of the denser ground."""
    step = cloud.point_count // _SAMPLED_POINTS + 1
    squares = np.floor(cloud.sample(step)[:, :2] * metres_per_unit[:2] / _DENSITY_SQUARE_M)
    _, counts = np.unique(squares @ [1, 1j], return_counts=True)
    return float(_DENSITY_SQUARE_M / np.sqrt(np.percentile(counts, _DENSITY_PERCENTILE) * step))
