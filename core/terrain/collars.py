"""Zeros that stand for no data, in a DEM that does not say so: the collar around a clipped or warped survey."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Mask, Numbers

# Real ground at level 0 slopes up from there. At a collar it jumps by this much from one cell to the next,
_MIN_JUMP_M = 3.0
# and by this many times what it changes in the cell after that.
_MIN_JUMP_RATIO = 5.0
# Resampling blends a collar's edge. So a jump may take two cells, if it is higher than any bench.
_MIN_BLENDED_JUMP_M = 40.0
# The zeros are a collar if this share of their edge is such a jump, in this many cells or more.
_MIN_SHARE_OF_JUMPS = 0.25
_MIN_JUMPS = 5


def find_collar(levels: Numbers) -> Mask | None:
    """Return which cells of a window are a collar of zeros or its blended edge, or None if it has none.

    levels: in metres, with NaN for no data.
    """
    is_zero = levels == 0
    if not is_zero.any():
        return None
    inwards = []
    for grid in (levels, levels[:, ::-1], levels.T, levels.T[:, ::-1]):
        rows, columns = np.nonzero((grid[:, :-4] == 0) & (grid[:, 1:-3] == 0) & (abs(grid[:, 2:-2]) > 0))
        inwards.append(grid[rows[:, None], columns[:, None] + [2, 3, 4]])
    first, second, third = np.concatenate(inwards).T
    is_jump = abs(first) >= np.fmax(_MIN_JUMP_M, _MIN_JUMP_RATIO * abs(second - first))
    is_jump |= abs(second) >= np.fmax(_MIN_BLENDED_JUMP_M, _MIN_JUMP_RATIO * abs(third - second))
    if is_jump.sum() < max(_MIN_JUMPS, _MIN_SHARE_OF_JUMPS * len(is_jump)):
        return None
    return with_neighbours(is_zero)


def with_neighbours(chosen: Mask) -> Mask:
    """Return the chosen cells, and the eight around each. The last two axes are the rows and the columns."""
    wider = chosen.copy()
    wider[..., 1:, :] |= chosen[..., :-1, :]
    wider[..., :-1, :] |= chosen[..., 1:, :]
    widest = wider.copy()
    widest[..., 1:] |= wider[..., :-1]
    widest[..., :-1] |= wider[..., 1:]
    return widest
