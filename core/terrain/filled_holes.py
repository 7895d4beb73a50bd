"""Telling a face that was a hole in the survey, and was filled by interpolation.

A survey's noise is on every cell, and rock is rougher than a floor. So a face whose cells follow each other much more
smoothly than those of the ground at its toe and its crest was not surveyed. It could stand at any angle.
"""

from __future__ import annotations

import numpy as np

from ..base import grouping, vectors
from ..base.array_types import Mask, Numbers
from .dem import Dem
from .sections import EXACT_WIDTH_CELLS, Sections

# Each patch of ground is read on lines this many steps along the face, at this many places across it.
_STEPS_ALONG = np.arange(-7, 8, 2)
_SHARES_ACROSS = np.linspace(-0.5, 0.5, 6)
# On the face, the patch has this share of the core's width.
_SHARE_OF_CORE = 0.6
# The others have their middles this far beyond the toe and the crest, and are this wide.
_BEYOND_EDGE_STEPS = 5
_PATCH_WIDTH_STEPS = 5
# A fill has less than this share of the roughness beside it. With noise alone the share is 1, give or take 0.2.
_MAX_SHARE_OF_ROUGHNESS = 0.4
# Smoother ground has no noise to miss: this is what rounding to centimetres leaves.
_MIN_GROUND_ROUGHNESS_M = 0.011


def is_filled_hole(dem: Dem, sections: Sections) -> Mask:
    """Return which sections of a raster cross a face that has none of the noise of the ground on both its sides."""
    core_width = sections.core_height / np.maximum(sections.gradient, 1e-3)
    beyond = sections.up * (_BEYOND_EDGE_STEPS * dem.step)
    width = np.full(len(beyond), _PATCH_WIDTH_STEPS * dem.step)
    on_face = _roughness(dem, sections.core_middle, sections.up, _SHARE_OF_CORE * core_width)
    beside = _roughness(dem, sections.toe - beyond, sections.up, width)
    # On most faces the ground at the toe has settled it.
    rows = ~(on_face >= _MAX_SHARE_OF_ROUGHNESS * beside)
    at_crest = _roughness(dem, (sections.crest + beyond)[rows], sections.up[rows], width[rows])
    beside[rows] = np.fmin(beside[rows], at_crest)
    is_raster = (sections.cells < EXACT_WIDTH_CELLS) & ~sections.sparse
    return is_raster & (beside > _MIN_GROUND_ROUGHNESS_M) & (on_face < _MAX_SHARE_OF_ROUGHNESS * beside)


def _roughness(dem: Dem, middle: Numbers, up: Numbers, width: Numbers) -> Numbers:
    """Return the median second difference of each patch's levels in metres, along its smoothest grid lines."""
    across = (up * width[:, None])[:, None, None] * _SHARES_ACROSS[:, None, None]
    along = vectors.turn_left(up)[:, None, None] * (_STEPS_ALONG * dem.step)[:, None]
    cells = np.rint(dem.to_cells(middle[:, None, None] + across + along)).reshape(-1, 2)
    columns, rows = np.ascontiguousarray(cells.T)
    patch = np.arange(len(middle)).repeat(len(_SHARES_ACROSS) * len(_STEPS_ALONG))
    levels = dem.cell_levels(columns, rows)

    def median_bend(columns_on: int, rows_on: int) -> Numbers:
        before = dem.cell_levels(columns - columns_on, rows - rows_on)
        after = dem.cell_levels(columns + columns_on, rows + rows_on)
        bends = abs((before - levels) + (after - levels))
        is_known = np.isfinite(bends)
        return grouping.group_median(bends[is_known], patch[is_known], len(middle))

    return np.fmin.reduce([median_bend(*line) for line in ((1, 0), (0, 1), (1, 1), (1, -1))])
