"""The squares in which a survey is worked on, so that memory and time follow the ground that it covers.

A *cell* is a square of the grid on which faces are found, and a *block* is a square of cells. Within a block, a point
is its column, its row and its level in metres, and the first cell reaches from 0 to 1.
"""

from __future__ import annotations

from typing import NamedTuple, Protocol

import numpy as np

from ..base import grouping
from ..base.array_types import Indices, Numbers

# With this side, a cell's number fits in 16 bits, which NumPy sorts in linear time.
BLOCK_CELLS = 256
# More points add nothing to a cell but time.
_MAX_POINTS_PER_CELL = 32
_GOLDEN_RATIO = 0.6180339887
# A cell whose levels have a greater standard deviation holds a wall, or an overhang and the floor under it.
_MAX_LEVEL_SCATTER_M = 1.5

# A block's column and row, counted in blocks
BlockKey = tuple[int, int]


class GridFrame(NamedTuple):
    """How a file's coordinates become those of the grid. Rows run north."""

    corner: Numbers  # x and y of the grid's corner, in the file's units
    cell: Numbers  # a cell's sides along x and y, likewise
    metres_per_level_unit: float

    def to_grid(self, by_axis: Numbers) -> Numbers:
        """Return columns, rows and levels in metres from x, y and z, both as [axis, point]."""
        scale = np.append(1 / self.cell, self.metres_per_level_unit)
        return (by_axis - np.append(self.corner, 0)[:, None]) * scale[:, None]


class BlockSource(Protocol):
    """A cloud or a mesh, as points on the ground."""

    frame: GridFrame
    keys: list[BlockKey]  # of the blocks that may have points

    def points_in(self, key: BlockKey) -> Numbers:
        """Return the points of one of the `keys` as [axis, point], in 32 bits."""


class CellLevels(NamedTuple):
    """What the points in each cell come to, as [row, column]. A cell without points has NaN."""

    level: Numbers
    lowest: Numbers
    highest: Numbers
    # From the cell's centre to the mean of its points, in cells
    column_offset: Numbers
    row_offset: Numbers


class PointBlock:
    """The points of one block, sorted by cell."""

    def __init__(self, points: Numbers) -> None:
        self.points, self.counts = sort_and_thin(points)
        # The first point of each cell
        self.starts = np.cumsum(self.counts, dtype=np.int32) - self.counts
        self.cells = self._sum_up_cells()

    def _sum_up_cells(self) -> CellLevels:
        filled = np.flatnonzero(self.counts)
        table = np.full((len(CellLevels._fields), BLOCK_CELLS**2), np.nan, np.float32)
        if len(filled):
            starts = self.starts[filled]
            counts = self.counts[filled]
            column, row, level = np.add.reduceat(self.points, starts, axis=1, dtype=float) / counts
            z = self.points[2]
            scatter = np.sqrt(np.maximum(np.add.reduceat(z.astype(float) ** 2, starts) / counts - level**2, 0))
            highest = np.maximum.reduceat(z, starts)
            # The mean would put a false berm halfway up an overhang.
            level = np.where(scatter > _MAX_LEVEL_SCATTER_M, highest, level)
            cell_row, cell_column = np.divmod(filled, BLOCK_CELLS)
            offsets = (column - cell_column - 0.5, row - cell_row - 0.5)
            table[:, filled] = (level, np.minimum.reduceat(z, starts), highest, *offsets)
        return CellLevels(*table.reshape(-1, BLOCK_CELLS, BLOCK_CELLS))


def sort_and_thin(points: Numbers) -> tuple[Numbers, Indices]:
    """Return a block's points in the order of their cells, with no more than a cell needs, and the count in each."""
    column, row = np.clip(points[:2], 0, BLOCK_CELLS - 1).astype(np.uint16)
    cell = row * np.uint16(BLOCK_CELLS) + column
    order = np.argsort(cell, kind="stable")
    counts = np.bincount(cell, minlength=BLOCK_CELLS**2)
    if counts.max() > _MAX_POINTS_PER_CELL:
        kept_counts = np.minimum(counts, _MAX_POINTS_PER_CELL)
        order = order[pick_evenly(np.cumsum(counts) - counts, counts, kept_counts)[1]]
        counts = kept_counts
    return points.take(order, axis=1), counts.astype(np.int32)


def pick_evenly(starts: Indices, counts: Indices, wanted: Indices) -> tuple[Indices, Indices]:
    """Return the group and the row of `wanted` rows from each group of `counts` rows that begins at `starts`.

    They are spread over the group, but at no fixed step, which could fall in time with a scanner's lines.
    """
    group, place = grouping.number_rows(wanted)
    step = (counts / np.maximum(wanted, 1))[group]
    jitter = np.arange(len(place)) * _GOLDEN_RATIO
    jitter -= np.floor(jitter)
    return group, starts[group] + (place * step + jitter * (step - 1) + 0.5).astype(np.intp)
