"""Giving sections that were cut on a grid the angles of the survey's own points.

The grid says where each face is, and between which levels its rock and its steep core lie. The rules for the angle are
those for a DEM: a plane through the middle of the core, unless the rock is steeper from toe to crest.
"""

from __future__ import annotations

import numpy as np

from ..base import vectors
from ..base.array_types import Mask, Numbers
from ..terrain.chords import HIGH_PART_M
from ..terrain.dem import Dem
from ..terrain.sections import EXACT_WIDTH_CELLS, VERTICAL_RUN_PER_RISE, Sections
from .grid import SurveyGrid
from .planes import PointPlanes, StripPoints, fit_planes
from .strips import Strips, gather_points

# A lower step is no face to any tool.
_MIN_HEIGHT_M = 0.5
# The strip's half width, in cells. The next is tried where the one before had too few points.
_HALF_WIDTHS_CELLS = (3, 5, 9)
# The strip reaches this far beyond the toe and the crest, and half its half width more for a face that bends.
_END_MARGIN_M = 0.75
# Behind the crest of a wall that is steeper than this on the grid, there may be rock that the grid does not show.
_WALL_GRADIENT = vectors.tangent(72)
# It is sought as far as the foot of an overhang of this much.
_MAX_OVERHANG_RUN = vectors.tangent(30)

# Ground is a berm if it is flatter than this, and than this share of the face's gradient.
_MAX_BERM_GRADIENT = vectors.tangent(30)
_MAX_BERM_SHARE_OF_FACE = 0.5

# As on a DEM, the middle 70% of the core is fitted, and the steepest high part without its very ends.
_CORE_SHARE = 0.7
_PART_SHARE = 0.9
# An end of the rock is put on the plane through the points between these shares of its height from there.
_END_SHARES = (0.08, 0.33)
# That plane misses a low, steep foot or brow, so one between these is taken where it is plainly further in.
_NEAR_END_SHARES = (0.05, 0.16)
_MIN_CHORD_EXCESS_RAD = np.radians(0.5)
# A lean, or the excess of a chord, is real beyond this many standard errors.
_STANDARD_ERRORS = 2.0
# A wall that leans out by less is vertical.
_MIN_OVERHANG_RUN = vectors.tangent(1)

# An angle with a greater standard error calls for a wider strip. Beyond the second, it is a doubt and is taken
# steeper by that error. Beyond the third, it counts as not measured.
_WANTED_ERROR_RAD = np.radians(2.5)
_MAX_SURE_ERROR_RAD = np.radians(5)
_MAX_ERROR_RAD = np.radians(10)
# Among sparse points, so much scatter in plan may be a berm between two steeper faces. Cells this large show them.
_MAX_SPARSE_SCATTER_M = 0.35
_SPARSE_CELL_M = 0.75
_TOO_SPARSE_CELL_M = 1.5


def refit_sections(grid: SurveyGrid, dem: Dem, sections: Sections, rock_z: Numbers) -> Sections:
    """Return the sections with the angles of the points. Those that have too few keep the grid's, and are `sparse`.

    rock_z: the levels of the foot and the top of each one's rock, as [end, section].
    """
    refitted = Sections(*(column.copy() for column in sections))
    rows = np.flatnonzero(sections.height >= _MIN_HEIGHT_M)
    refitted.sparse[rows] = True
    refitted.cells[rows] = 0
    refitted.part_gradient[rows] = 0
    if grid.cell_m > _TOO_SPARSE_CELL_M:
        return refitted
    least_error = np.full(len(sections.up), _MAX_ERROR_RAD)
    for half_width_cells in _HALF_WIDTHS_CELLS:
        if not len(rows):
            break
        fitted, error = _refit(grid, dem, sections.take(rows), rock_z[:, rows], half_width_cells * grid.cell_m)
        is_better = error < least_error[rows]
        least_error[rows[is_better]] = error[is_better]
        for column, fitted_column in zip(refitted, fitted):
            column[rows[is_better]] = fitted_column[is_better]
        rows = rows[least_error[rows] > _WANTED_ERROR_RAD]
    return refitted


def _refit(
    grid: SurveyGrid, dem: Dem, sections: Sections, rock_z: Numbers, half_width: float
) -> tuple[Sections, Numbers]:
    """Return the sections as fitted in strips of this `half_width` (m), and the standard error of each angle."""
    foot, top = rock_z - sections.core_z
    points = gather_points(grid, dem, _lay_strips(sections, foot, top, half_width))
    half_core = _CORE_SHARE * sections.core_height / 2
    core = fit_planes(points, -half_core, half_core)
    run = _steeper_of_core_and_chord(points, core, foot, top)
    slant = np.hypot(1, core.skew)

    part_z = sections.part_z - sections.core_z
    half_part = np.where(sections.part_gradient > 0, _PART_SHARE * HIGH_PART_M / 2, 0)
    part = fit_planes(points, part_z - half_part, part_z + half_part)
    has_part = _angle_error(part) <= _MAX_SURE_ERROR_RAD
    part_middle = sections.core_middle + sections.up * (part.offset + part.run * part_z)[:, None]

    error = _angle_error(core)
    if grid.cell_m > _SPARSE_CELL_M:
        error[core.scatter > _MAX_SPARSE_SCATTER_M] = np.inf
    is_unsure = error > _MAX_SURE_ERROR_RAD
    run = np.where(is_unsure, run - core.run_error, run)
    fitted = sections._replace(
        sparse=is_unsure,
        up=vectors.unit_vectors(sections.up - core.skew[:, None] * vectors.turn_left(sections.up)),
        gradient=slant / np.maximum(run, VERTICAL_RUN_PER_RISE),
        rmse=core.scatter / np.sqrt(slant**2 + core.run**2),  # square to the plane
        cells=np.full(len(run), EXACT_WIDTH_CELLS),
        core_middle=sections.core_middle + sections.up * core.offset[:, None],
        part_gradient=np.where(has_part, _gradient_of_steepest(part), sections.part_gradient),
        part_middle=np.where(has_part[:, None], part_middle, sections.part_middle),
        overhang=_leans_out(core) | (has_part & _leans_out(part)),
    )
    return fitted, error


def _lay_strips(sections: Sections, foot: Numbers, top: Numbers, half_width: float) -> Strips:
    """Return a strip over the rock of each section, whose `foot` and `top` are in metres above its core's middle."""
    margin = _END_MARGIN_M + half_width / 2
    to_toe = vectors.dot(sections.toe - sections.core_middle, sections.up)
    to_crest = vectors.dot(sections.crest - sections.core_middle, sections.up)
    under_brow = np.where(sections.gradient > _WALL_GRADIENT, _MAX_OVERHANG_RUN * sections.core_height, 0)
    return Strips(
        middle=sections.core_middle,
        middle_z=sections.core_z,
        up=sections.up,
        behind=np.minimum(to_toe, 0) - margin,
        ahead=np.maximum(to_crest, under_brow) + margin,
        half_width=np.full(len(foot), half_width),
        # So that the berms' many points are not gathered
        bottom=np.minimum(foot + _NEAR_END_SHARES[0] * (top - foot), -_CORE_SHARE * sections.core_height / 2),
        top=np.maximum(top - _NEAR_END_SHARES[0] * (top - foot), _CORE_SHARE * sections.core_height / 2),
        berm_gradient=np.minimum(_MAX_BERM_GRADIENT, _MAX_BERM_SHARE_OF_FACE * sections.gradient),
    )


def _steeper_of_core_and_chord(points: StripPoints, core: PointPlanes, foot: Numbers, top: Numbers) -> Numbers:
    """Return the run per rise of the core, or that from the foot of the rock to its top where it is plainly less."""
    height = np.maximum(top - foot, _MIN_HEIGHT_M)
    toe, toe_error = _place_end(points, foot, height)
    crest, crest_error = _place_end(points, top, -height)
    run = (crest - toe) / height
    run_error = np.hypot(toe_error, crest_error) / height
    excess = np.arctan(core.run) - np.arctan(run + _STANDARD_ERRORS * run_error)
    return np.where(excess > _MIN_CHORD_EXCESS_RAD, run, core.run)


def _place_end(points: StripPoints, level: Numbers, inwards: Numbers) -> tuple[Numbers, Numbers]:
    """Return the metres forwards to an end of the rock and their standard error, which is infinite with no points.

    inwards: the rise from this end, which is at `level`, to the other.
    """

    def fit_between(shares: tuple[float, float]) -> tuple[Numbers, Numbers]:
        planes = fit_planes(points, *np.sort(level + np.outer(shares, inwards), axis=0))
        error = planes.run_error * np.mean(shares) * abs(inwards)
        return planes.offset + planes.run * level, np.where(planes.is_covered, error, np.inf)

    end, error = fit_between(_END_SHARES)
    near_end, near_error = fit_between(_NEAR_END_SHARES)
    is_further_in = np.sign(inwards) * (near_end - end) > _STANDARD_ERRORS * np.hypot(error, near_error)
    return np.where(is_further_in, near_end, end), np.where(is_further_in, near_error, error)


def _gradient_of_steepest(parts: PointPlanes) -> Numbers:
    """Return the gradients, less one standard error: the steepest of several parts owes about that much to chance."""
    return np.hypot(1, parts.skew) / np.maximum(parts.run + parts.run_error, VERTICAL_RUN_PER_RISE)


def _angle_error(planes: PointPlanes) -> Numbers:
    """Return the standard error of each plane's angle in radians, which is infinite where points are lacking."""
    return np.where(planes.is_covered, planes.run_error / (1 + planes.run**2), np.inf)


def _leans_out(planes: PointPlanes) -> Mask:
    return planes.run < -np.maximum(_MIN_OVERHANG_RUN, _STANDARD_ERRORS * planes.run_error)
