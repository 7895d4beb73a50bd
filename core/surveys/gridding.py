"""From the points in each cell to the levels on which faces are found. No angle is taken from these levels."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Numbers
from .blocks import CellLevels

# A gap is bridged between cells that are at most this far apart. A wider one is a hole, in which a face may hide.
_MAX_SPAN_CELLS = 8
# Between cells at about one level it may be wider: a puddle, or a berm as seen from below.
_MAX_LEVEL_SPAN_CELLS = 16
_MAX_LEVEL_GRADIENT = 0.2
# Each pass can start from cells that the one before has filled.
_FILLING_PASSES = 3
# Where a survey ends on a steep face, level ground is made up for this far, so that the face has a toe and a crest.
_SKIRT_CELLS = 4
_MIN_GRADIENT_FOR_SKIRT = 0.7
# A cell's level depends on nothing much further off.
MARGIN_CELLS = 20
# Moving the points to their cells' centres is not worth its time if no level changes by this much.
_NEGLIGIBLE_SHIFT_M = 0.05


def make_levels(cells: CellLevels, cell_m: float) -> Numbers:
    """Return the level at the centre of each cell, with small gaps bridged and NaN in the others."""
    levels = _bridge_gaps(cells.level, cell_m)
    # On a steep face, a point near the edge of its cell is far from the level at the centre.
    shift = np.nan_to_num(cells.column_offset * _lesser_step(levels) + cells.row_offset * _lesser_step(levels.T).T)
    if abs(shift).max() < _NEGLIGIBLE_SHIFT_M:
        return levels
    return _bridge_gaps(cells.level - shift, cell_m)


def add_skirts(levels: Numbers, cells: CellLevels, cell_m: float) -> Numbers:
    """Return the levels, with level ground beyond each steep edge of the survey."""
    skirted = levels.copy()
    if np.isnan(levels).any():
        for turns in range(4):
            lowest, highest = np.rot90(cells.lowest, turns), np.rot90(cells.highest, turns)
            _add_skirts_to_the_right(np.rot90(skirted, turns), np.rot90(levels, turns), lowest, highest, cell_m)
    return skirted


def _add_skirts_to_the_right(
    skirted: Numbers, levels: Numbers, lowest: Numbers, highest: Numbers, cell_m: float
) -> None:
    is_known = np.isfinite(levels)
    row, column = np.nonzero(is_known[:, 1:-_SKIRT_CELLS] & ~is_known[:, 2 : 1 - _SKIRT_CELLS])
    column += 1
    # The outermost cell of a wall may hold only a few points, at any level.
    edge = levels[row, column]
    top = np.fmax.reduce([edge, highest[row, column], highest[row, column - 1]])
    bottom = np.fmin.reduce([edge, lowest[row, column], lowest[row, column - 1]])
    rise = edge - levels[row, np.maximum(column - 2, 0)]
    rise = np.where(np.isnan(rise), edge - levels[row, column - 1], rise / 2)
    is_steep = abs(rise) > _MIN_GRADIENT_FOR_SKIRT * cell_m
    row = row[is_steep]
    skirt_level = np.where(rise > 0, top, bottom)[is_steep]
    for step in range(1, _SKIRT_CELLS + 1):
        beyond = column[is_steep] + step
        skirted[row, beyond] = np.where(np.isnan(skirted[row, beyond]), skirt_level, skirted[row, beyond])


def _lesser_step(levels: Numbers) -> Numbers:
    """Return the lesser of the rises into and out of each cell along its row, so that a crest is not overshot."""
    steps = np.nan_to_num(np.diff(levels, axis=1))
    before, after = steps[:, :-1], steps[:, 1:]
    lesser = np.zeros_like(levels)
    lesser[:, 1:-1] = np.maximum(np.minimum(before, after), 0) + np.minimum(np.maximum(before, after), 0)
    return lesser


def _bridge_gaps(levels: Numbers, cell_m: float) -> Numbers:
    """Return the levels with gaps filled along rows and columns. That is exact on a plane.

    The shorter bridge on the ground counts for more, which is the one along the strike, and so edges stay sharp.
    """
    levels = levels.copy()
    for _ in range(_FILLING_PASSES):
        row, column = np.nonzero(np.isnan(levels))
        if not len(row):
            break
        along_row, row_weight = _bridge_along_rows(levels, row, column, cell_m)
        along_column, column_weight = _bridge_along_rows(np.ascontiguousarray(levels.T), column, row, cell_m)
        weight = row_weight + column_weight
        if not weight.any():
            break
        with np.errstate(invalid="ignore"):
            levels[row, column] = (along_row * row_weight + along_column * column_weight) / weight
    return levels


def _bridge_along_rows(levels: Numbers, row: Numbers, column: Numbers, cell_m: float) -> tuple[Numbers, Numbers]:
    """Return the level at each empty cell between the nearest known ones in its row, and its weight; or two zeros."""
    width = levels.shape[1]
    places = np.arange(width, dtype=np.int16)
    is_known = np.isfinite(levels)
    cell = row * width + column
    left = np.maximum.accumulate(np.where(is_known, places, np.int16(-width)), axis=1).take(cell)
    right = np.minimum.accumulate(np.where(is_known, places, np.int16(2 * width))[:, ::-1], axis=1)[:, ::-1].take(cell)
    span = (right - left).astype(np.float32)
    left_level = levels.take(cell - column + left, mode="clip")
    rise = levels.take(cell - column + right, mode="clip") - left_level
    is_level = abs(rise) < _MAX_LEVEL_GRADIENT * cell_m * span
    is_short = span <= np.where(is_level, _MAX_LEVEL_SPAN_CELLS, _MAX_SPAN_CELLS)
    level = left_level + rise * (column - left) / span
    return np.where(is_short, level, 0), np.where(is_short, 1 / ((span * cell_m) ** 2 + rise**2), 0)
