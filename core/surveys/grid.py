"""A cloud or a mesh of any size as a grid of levels that still knows its points."""

from __future__ import annotations

import itertools
from collections import OrderedDict
from collections.abc import Callable, Iterator
from typing import Generic, TypeVar

import numpy as np

from ..base.array_types import Indices, Numbers
from .blocks import BLOCK_CELLS, BlockKey, BlockSource, CellLevels, PointBlock, pick_evenly
from .gridding import MARGIN_CELLS, add_skirts, make_levels

# Enough for a tile of the search for faces, with all that lies around it
_POINT_BLOCKS_KEPT = 100
_LEVEL_BLOCKS_KEPT = 256
_Kept = TypeVar("_Kept")


class _RecentBlocks(Generic[_Kept]):
    """What was worked out for the blocks that were last used."""

    def __init__(self, most: int) -> None:
        self._most = most
        self._kept: OrderedDict[BlockKey, _Kept] = OrderedDict()

    def get(self, key: BlockKey, make: Callable[[BlockKey], _Kept]) -> _Kept:
        if key not in self._kept:
            self._kept[key] = make(key)
            if len(self._kept) > self._most:
                self._kept.popitem(last=False)
        self._kept.move_to_end(key)
        return self._kept[key]


class SurveyGrid:
    """Columns and rows count from the south-west corner of the blocks that have points. Levels are in metres."""

    def __init__(self, source: BlockSource, cell_m: float) -> None:
        self._source = source
        self.cell_m = cell_m
        self._first_key = np.min(source.keys, axis=0)
        # The column and row of each block that may have points
        self.keys: set[BlockKey] = {(column, row) for column, row in (source.keys - self._first_key).tolist()}
        columns, rows = ((np.max(source.keys, axis=0) - self._first_key + 1) * BLOCK_CELLS).tolist()
        self.size = (columns, rows)
        cell_x, cell_y = source.frame.cell.tolist()
        west, south = (source.frame.corner + self._first_key * BLOCK_CELLS * source.frame.cell).tolist()
        # As GDAL's geotransform
        self.transform = (west, cell_x, 0.0, south, 0.0, cell_y)
        self._point_blocks: _RecentBlocks[PointBlock] = _RecentBlocks(_POINT_BLOCKS_KEPT)
        self._level_blocks: _RecentBlocks[Numbers] = _RecentBlocks(_LEVEL_BLOCKS_KEPT)

    def read_levels(self, column: int, row: int, columns: int, rows: int) -> Numbers:
        """Return a window of levels with NaN for no data, and with level ground made up beyond steep edges."""
        return self._assemble(lambda key: self._levels_of(key)[:1], 1, column, row, columns, rows)[0]

    def read_surveyed_levels(self, column: int, row: int, columns: int, rows: int) -> Numbers:
        """Return a window of levels in which nothing is made up beyond the survey's edges."""
        return self._assemble(lambda key: self._levels_of(key)[1:], 1, column, row, columns, rows)[0]

    def take_points(
        self, column: Indices, row: Indices, lowest: Numbers, highest: Numbers, group: Indices, wanted: int
    ) -> tuple[Indices, Numbers]:
        """Return about `wanted` points for each group of cells, from the cells that have any between two levels.

        Each cell gives as many as the next, if it can, so that the ground near a scanner does not outweigh the rest.
        The points come as their groups, and as [column, row and level, point] with whole numbers at cells' centres.
        """
        found = []
        for key, rows in self._split_by_block(column, row):
            block = self._points_of(key)
            cell = (row[rows] - key[1] * BLOCK_CELLS) * BLOCK_CELLS + column[rows] - key[0] * BLOCK_CELLS
            reaches = (block.cells.highest.take(cell) >= lowest[rows]) & (
                block.cells.lowest.take(cell) <= highest[rows]
            )
            found.append((key, block, cell[reaches], group[rows[reaches]]))
        groups = [np.zeros(0, int)]
        points = [np.zeros((3, 0))]
        cell_counts = np.bincount(np.concatenate(groups + [each[3] for each in found]))
        per_cell = wanted // np.maximum(cell_counts, 1) + 1
        for key, block, cell, own_group in found:
            counts = block.counts[cell]
            place, rows = pick_evenly(block.starts[cell], counts, np.minimum(counts, per_cell[own_group]))
            groups.append(own_group[place])
            corner = np.array([[key[0] * BLOCK_CELLS - 0.5], [key[1] * BLOCK_CELLS - 0.5], [0]])
            points.append(block.points.take(rows, axis=1) + corner)
        return np.concatenate(groups), np.concatenate(points, axis=1)

    def _split_by_block(self, column: Indices, row: Indices) -> Iterator[tuple[BlockKey, Indices]]:
        """Yield each block that has points and some of these cells, and the places of those among them."""
        if not len(column):
            return
        block_column = column // BLOCK_CELLS
        block_row = row // BLOCK_CELLS
        block = (block_row - block_row.min()) * (np.ptp(block_column) + 1) + block_column - block_column.min()
        order = np.argsort(block.astype(np.min_scalar_type(int(block.max()))), kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(block[order])) + 1):
            key = (int(block_column[rows[0]]), int(block_row[rows[0]]))
            if key in self.keys:
                yield key, rows

    def _points_of(self, key: BlockKey) -> PointBlock:
        column, row = (key + self._first_key).tolist()
        return self._point_blocks.get(key, lambda _: PointBlock(self._source.points_in((column, row))))

    def _levels_of(self, key: BlockKey) -> Numbers:
        return self._level_blocks.get(key, self._make_levels)

    def _make_levels(self, key: BlockKey) -> Numbers:
        """Return a block's levels with skirts, and without."""
        column, row = (index * BLOCK_CELLS - MARGIN_CELLS for index in key)
        side = BLOCK_CELLS + 2 * MARGIN_CELLS
        layers = len(CellLevels._fields)
        cells = CellLevels(*self._assemble(lambda each: self._points_of(each).cells, layers, column, row, side, side))
        levels = make_levels(cells, self.cell_m)
        inner = slice(MARGIN_CELLS, -MARGIN_CELLS)
        return np.stack([add_skirts(levels, cells, self.cell_m)[inner, inner], levels[inner, inner]])

    def _assemble(
        self, layers_of: Callable[[BlockKey], Numbers], count: int, column: int, row: int, columns: int, rows: int
    ) -> Numbers:
        """Return a window of each of the `count` layers that `layers_of` gives for a block."""
        window = np.full((count, rows, columns), np.nan, np.float32)
        block_rows = range(row // BLOCK_CELLS, (row + rows - 1) // BLOCK_CELLS + 1)
        block_columns = range(column // BLOCK_CELLS, (column + columns - 1) // BLOCK_CELLS + 1)
        for block_row, block_column in itertools.product(block_rows, block_columns):
            if (block_column, block_row) in self.keys:
                into_rows, from_rows = _overlap(row, rows, block_row * BLOCK_CELLS)
                into_columns, from_columns = _overlap(column, columns, block_column * BLOCK_CELLS)
                for target, layer in zip(window, layers_of((block_column, block_row))):
                    target[into_rows, into_columns] = layer[from_rows, from_columns]
        return window


def _overlap(start: int, length: int, block_start: int) -> tuple[slice, slice]:
    """Return the cells that a window shares with a block along one axis, as counted in each of the two."""
    first = max(start, block_start)
    stop = min(start + length, block_start + BLOCK_CELLS)
    return slice(first - start, stop - start), slice(first - block_start, stop - block_start)
