"""The *grain* of a DEM near a face: the size of the smallest thing that it shows, where that is more than a cell.

A DEM that was smoothed, or resampled to finer cells, spreads a face over its grain, so the face reads too flat.

The signal is the *twist* of each square of four cells: the levels on one diagonal less those on the other. It is 0 on
any plane, so it shows only the ground's texture. In a survey's own cells, neighbouring twists tend to have opposite
signs. After smoothing or resampling they have the same sign, and the opposite one is found a grain away.
Where levels in whole centimetres hide that, the grain follows from how large a square must be to have a twist. Where no
texture is left at all, the sharpest corner of the face gives it.
"""

from __future__ import annotations

import numpy as np

from ..base.array_types import Numbers
from .collars import with_neighbours
from .dem import Dem
from .sections import Sections

# The side of the square of ground that is looked at: first, and where that leaves a doubt
_GLANCE_STEPS = 16
_PATCH_STEPS = 48
# Twists are compared up to this far apart. If they still agree, the steps are made this many times longer.
_MAX_LAG_STEPS = 12
_COARSE_FACTOR = 4
# Agreement runs from −1, for opposite signs throughout, to 1. Neighbours in white noise have −0.33, and in a DEM
# gridded from points about two cells apart, 0 to 0.25.
_MAX_AGREEMENT_OF_OWN_CELLS = -0.1
_MIN_AGREEMENT_OF_SMOOTH_CELLS = 0.3
# Twists a grain apart have no more than this.
_MAX_AGREEMENT_AT_GRAIN = -0.15
# Where a DEM was resampled to the nearest cell, no more than this share of its squares has a twist.
_MAX_TWISTED_SHARE_OF_BLOCKS = 0.3
# A smaller twist is the rounding of 32-bit levels. Up to the second, it may be that of levels in centimetres.
_MIN_TWIST_M = 2e-4
_MAX_TWIST_OF_ROUNDING_M = 0.011
# A level is in whole centimetres to within this share of one. Squares of these sizes, in steps, are then tried.
_WHOLE_CENTIMETRE_WITHIN = 0.05
_SQUARE_FACTORS = (2, 4, 8, 16)
# Fewer twists than this tell nothing.
_MIN_TWISTS = 25
# The face has twists of its own, so squares that have more than this share of its gradient are left out.
_MAX_SHARE_OF_FACE_GRADIENT = 0.4
# Interpolation spreads a sharp corner over up to this many steps.
_SHARP_CORNER_STEPS = 3.0
# A face that is this many grains wide reads true, as one does that is three cells wide.
_TRUE_WIDTH_GRAINS = 3.0
# The most by which a face is widened. Widths add as standard deviations do: by their squares.
_WIDENING_GRAINS = 2.0
# To bound the memory
_FACES_AT_A_TIME = 200


def find_steepest_possible(dem: Dem, sections: Sections) -> Numbers:
    """Return the greatest angle in degrees that each section's face may have had before the DEM was smoothed.

    It is NaN where the DEM shows no sign of that, or is fine enough all the same.
    """
    width = sections.cells * dem.cell_size
    grain = np.zeros(len(width))
    could_be_blurred = np.flatnonzero(width < _TRUE_WIDTH_GRAINS * _MAX_LAG_STEPS * _COARSE_FACTOR * dem.step)
    for start in range(0, len(could_be_blurred), _FACES_AT_A_TIME):
        rows = could_be_blurred[start : start + _FACES_AT_A_TIME]
        glance = _Texture(dem, sections.take(rows), _GLANCE_STEPS, 1)
        rows = rows[~glance.has_texture | (glance.agreement(1) > _MAX_AGREEMENT_OF_OWN_CELLS)]
        if len(rows):
            grain[rows] = _find_grain(dem, sections.take(rows))
    least_width = np.sqrt(np.maximum(width**2 - (_WIDENING_GRAINS * grain) ** 2, 0))
    angle = np.degrees(np.arctan2(sections.core_height, least_width))
    return np.where(width < _TRUE_WIDTH_GRAINS * grain, angle, np.nan)


def _find_grain(dem: Dem, sections: Sections) -> Numbers:
    """Return the grain in metres at each section, or 0."""
    texture = _Texture(dem, sections, _PATCH_STEPS, 1)
    grain = texture.find_grain()
    is_smooth = texture.agreement(1) > _MIN_AGREEMENT_OF_SMOOTH_CELLS
    rows = np.flatnonzero(is_smooth & (grain == 0))
    if len(rows):
        grain[rows] = _Texture(dem, sections.take(rows), _PATCH_STEPS, _COARSE_FACTOR).find_grain()
    for factor in _SQUARE_FACTORS:
        rows = np.flatnonzero(texture.is_rounded & ~texture.has_texture & (grain == 0))
        if len(rows):
            has_texture = _Texture(dem, sections.take(rows), _GLANCE_STEPS, factor).has_texture
            # A square of half the grain has a quarter of the twist of the original cells, which is enough to show.
            grain[rows[has_texture]] = 2 * factor * dem.step
    corner = _length_of_sharpest_corner(dem, sections)
    by_corner = (grain == 0) & (is_smooth | ~texture.has_texture) & (corner > _SHARP_CORNER_STEPS * dem.step)
    return np.where(by_corner, corner, grain)


class _Texture:
    """The twists of the ground beside each section, on a square of `size` steps that are `factor` times the DEM's."""

    def __init__(self, dem: Dem, sections: Sections, size: int, factor: int) -> None:
        self._step = dem.step * factor
        offsets = (np.arange(size) - size // 2) * dem.stride * factor
        columns, rows = np.rint(dem.to_cells(sections.toe)).T[:, :, None, None]
        levels = dem.cell_levels(*np.broadcast_arrays(columns + offsets, rows + offsets[:, None]))
        centimetres = levels.astype(float) * 100
        self.is_rounded = ~(abs(centimetres - np.rint(centimetres)) > _WHOLE_CENTIMETRE_WITHIN).any(axis=(1, 2))
        by_row = np.diff(levels, axis=1)
        twists = np.diff(by_row, axis=2)

        rise = np.hypot(by_row[:, :, 1:], np.diff(levels, axis=2)[:, 1:])
        is_steep = rise > _MAX_SHARE_OF_FACE_GRADIENT * self._step * sections.gradient[:, None, None]
        is_used = np.isfinite(twists) & ~with_neighbours(is_steep)
        sizes = np.where(is_used, abs(twists), 0)
        self._signs = np.where(sizes > _MIN_TWIST_M, np.sign(twists), 0).astype(np.int8)
        self._twist_count = np.count_nonzero(self._signs, axis=(1, 2))
        used_count = np.count_nonzero(is_used, axis=(1, 2))
        self._twisted_share = self._twist_count / np.maximum(used_count, 1)
        self.has_texture = np.count_nonzero(sizes > _MAX_TWIST_OF_ROUNDING_M, axis=(1, 2)) > used_count / 3

    def agreement(self, lag: int) -> Numbers:
        """Return how far the signs of twists agree that are `lag` steps apart, from −1 to 1."""
        signs = self._signs
        total = (signs[:, lag:] * signs[:, :-lag]).sum((1, 2)) + (signs[:, :, lag:] * signs[:, :, :-lag]).sum((1, 2))
        return np.where(self._twist_count >= _MIN_TWISTS, total / (2 * np.maximum(self._twist_count, 1)), 0)

    def find_grain(self) -> Numbers:
        """Return the distance in metres at which twists are plainly opposite, or 0 where the cells are the survey's."""
        agreements = np.array([self.agreement(lag) for lag in range(1, _MAX_LAG_STEPS + 1)])
        lag = agreements.argmin(0) + 1
        # A DEM that was only gridded a little finer than its points has its least agreement at two cells too.
        is_doubled = agreements[0] > _MIN_AGREEMENT_OF_SMOOTH_CELLS
        is_doubled |= self._twisted_share <= _MAX_TWISTED_SHARE_OF_BLOCKS
        has_grain = (agreements.min(0) <= _MAX_AGREEMENT_AT_GRAIN) & (lag >= np.where(is_doubled, 2, 3))
        return np.where(has_grain, lag * self._step, 0)


def _length_of_sharpest_corner(dem: Dem, sections: Sections) -> Numbers:
    """Return the metres in plan over which the sharpest bend of each section would turn from level to its gradient."""
    distances = np.arange(-_PATCH_STEPS // 2, _PATCH_STEPS // 2 + 1) * dem.step
    bends = [abs(np.diff(dem.levels_along(end, sections.up, distances), 2)) for end in (sections.toe, sections.crest)]
    sharpest = np.nan_to_num(np.hstack(bends)).max(axis=1)
    return sections.gradient * dem.step**2 / np.maximum(sharpest, _MIN_TWIST_M)
