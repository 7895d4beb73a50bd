"""Gathering the points in a strip of ground along each section."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base import grouping
from ..base.array_types import Indices, Mask, Numbers
from ..base.vectors import turn_left
from ..terrain.dem import Dem
from .grid import SurveyGrid
from .planes import StripPoints

# More would not make an angle better: with 5 cm of noise, these give a 10 m face to 0.1°.
_POINTS_PER_STRIP = 240
# The ground this far in front of a point, and behind it, tells whether it lies on a berm.
_BERM_TEST_CELLS = 2
# To bound the memory
_CELLS_AT_A_TIME = 200_000


class Strips(NamedTuple):
    """Boxes around sections. Lengths are in metres from `middle`, and levels from `middle_z`."""

    middle: Numbers  # x and y in plan
    middle_z: Numbers
    up: Numbers  # the unit vector in plan that points into the face
    behind: Numbers  # how far the box reaches against `up`, as a negative number
    ahead: Numbers
    half_width: Numbers
    bottom: Numbers
    top: Numbers
    berm_gradient: Numbers  # Points on flatter ground are left out.


def gather_points(grid: SurveyGrid, dem: Dem, strips: Strips, wanted: int = _POINTS_PER_STRIP) -> StripPoints:
    """Return about `wanted` of the `grid`'s points in each strip. `dem` is that grid in plan coordinates."""
    centre = dem.to_cells(strips.middle + strips.up * ((strips.behind + strips.ahead) / 2)[:, None])
    along = dem.vectors_to_cells(strips.up * ((strips.ahead - strips.behind) / 2)[:, None])
    across = dem.vectors_to_cells(turn_left(strips.up) * strips.half_width[:, None])
    reach = abs(along) + abs(across)
    first_cell = np.rint(centre - reach).astype(int)
    spans = np.rint(centre + reach).astype(int) - first_cell + 1

    no_numbers = np.zeros(0)
    parts = [StripPoints(np.zeros(0, int), no_numbers, no_numbers, no_numbers)]
    for batch in grouping.split_into_batches(spans.prod(1), _CELLS_AT_A_TIME):
        strip, place = grouping.number_rows(spans[batch].prod(1))
        strip += batch.start
        rows_on, columns_on = np.divmod(place, spans[strip, 0])
        column = first_cell[strip, 0] + columns_on
        row = first_cell[strip, 1] + rows_on
        # Whole cells are taken or left, by their centres.
        forwards, left = _from_middle(dem, strips, strip, column, row)
        is_inside = (forwards >= strips.behind[strip]) & (forwards <= strips.ahead[strip])
        inside = np.flatnonzero(is_inside & (abs(left) <= strips.half_width[strip]))
        strip = strip[inside]
        lowest = (strips.middle_z + strips.bottom)[strip]
        highest = (strips.middle_z + strips.top)[strip]
        strip, points = grid.take_points(column[inside], row[inside], lowest, highest, strip, wanted)
        on_face = np.flatnonzero(~_is_on_berm(dem, strips, strip, points))
        strip = strip[on_face]
        points = points.take(on_face, axis=1)
        forwards, left = _from_middle(dem, strips, strip, points[0], points[1])
        parts.append(StripPoints(strip, forwards, left, points[2] - strips.middle_z[strip]))
    return StripPoints(*map(np.concatenate, zip(*parts)))


def _is_on_berm(dem: Dem, strips: Strips, strip: Indices, points: Numbers) -> Mask:
    """Return which points have level ground on one side. A berm that climbs along a face would flatten its plane."""
    distance = _BERM_TEST_CELLS * dem.cell_size
    columns_on, rows_on = dem.vectors_to_cells(strips.up * distance).T.take(strip, axis=1)
    column, row, z = points
    ahead = dem.cell_levels(np.rint(column + columns_on), np.rint(row + rows_on))
    behind = dem.cell_levels(np.rint(column - columns_on), np.rint(row - rows_on))
    return np.fmin(abs(ahead - z), abs(behind - z)) < (strips.berm_gradient * distance)[strip]


def _from_middle(dem: Dem, strips: Strips, strip: Indices, column: Numbers, row: Numbers) -> tuple[Numbers, Numbers]:
    """Return the metres forwards and to the left from the middle of its `strip` to each place on the grid."""
    middle_column, middle_row = dem.to_cells(strips.middle).T
    columns_on = column - middle_column[strip]
    rows_on = row - middle_row[strip]

    def metres_along(direction: Numbers) -> Numbers:
        per_column, per_row = (direction @ dem.axes).T
        return columns_on * per_column[strip] + rows_on * per_row[strip]

    return metres_along(strips.up), metres_along(turn_left(strips.up))
