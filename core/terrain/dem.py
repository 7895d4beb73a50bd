"""A DEM of any size, sampled through one window at a time."""

from __future__ import annotations

import copy
import itertools
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

import numpy as np

from ..base.array_types import Indices, Mask, Numbers, Objects
from ..base.threads import Team
from ..base.vectors import length
from .ground import Ground
from .sections import Sections

# The side, in cells, of the squares in which work on a DEM is done
TILE_CELLS = 1024
# This much more is read on each side of a request, for the next one.
_WINDOW_MARGIN_CELLS = 64
# A request that spans more is halved, to bound the memory.
_MAX_WINDOW_CELLS = 16_000_000
# A step is as many whole cells as fit in this, and at least one. Over shorter steps, a survey's noise looks like slope.
_STEP_M = 0.5
# A cell that fits to within this share of itself is counted.
_STEP_ALLOWANCE_CELLS = 0.02

Tile = TypeVar("Tile")
Result = TypeVar("Result")


class Dem:
    """The levels of a raster, in metres. Points are in the plan coordinates of `ground`.

    read: `read(column, row, columns, rows)` gives a window in metres, with NaN for no data.
    size: the numbers of columns and rows.
    transform: GDAL's geotransform.
    """

    def __init__(
        self,
        read: Callable[[int, int, int, int], Numbers],
        size: tuple[int, int],
        transform: Sequence[float],
        ground: Ground,
    ) -> None:
        self._read = read
        self.size = size
        self.ground = ground
        affine = np.reshape(transform, (2, 3))
        # The matrix's columns are the vectors in plan from one column, and from one row, to the next.
        self.axes = ground.matrix @ affine[:, 1:]
        self._first_cell_centre = ground.to_plan(affine[:, 0]) + self.axes @ [0.5, 0.5]
        self._cells_per_metre = np.linalg.inv(self.axes)
        # A cell's shorter side, in metres
        self.cell_size = float(length(self.axes.T).min())
        # The distance between the levels of a profile: `stride` in cells, and `step` in metres
        self.stride = max(1, int(_STEP_M / self.cell_size + _STEP_ALLOWANCE_CELLS))
        self.step = self.cell_size * self.stride
        # The part of the raster that is in memory, and its first column and row
        self._window = np.zeros((0, 0), np.float32)
        self._window_column = 0
        self._window_row = 0

    def to_cells(self, points: Numbers) -> Numbers:
        """Return the column and row of each point. They are whole numbers at the centre of a cell."""
        return self.vectors_to_cells(points - self._first_cell_centre)

    def vectors_to_cells(self, vectors: Numbers) -> Numbers:
        """Return the columns and rows that each vector in plan spans."""
        return vectors @ self._cells_per_metre.T

    def to_plan(self, cells: Numbers) -> Numbers:
        """Return the point in plan at each column and row."""
        return cells @ self.axes.T + self._first_cell_centre

    def covers(self, points: Numbers) -> Mask:
        """Return whether each point is within the raster's extent. There may still be no data there."""
        from_corner = self.to_cells(points) + 0.5
        return ((from_corner >= 0) & (from_corner <= self.size)).all(axis=-1)

    def tile_corners(self, tile_cells: int) -> Indices:
        """Return the first column and row of each tile of this size that may have data."""
        columns, rows = self.size
        return np.array(list(itertools.product(range(0, rows, tile_cells), range(0, columns, tile_cells))))[:, ::-1]

    def as_surveyed(self) -> Dem:
        """Return the DEM without any ground that was made up beyond the survey's edges. A raster has none."""
        return self

    def refine_sections(self, sections: Sections, rock_z: Numbers) -> Sections:
        """Return sections that were cut on the cells as the survey knows them best. A raster knows only its cells.

        rock_z: the levels of the foot and the top of each one's rock, as [end, section].
        """
        return sections

    def find_least_angles(self, sections: Sections, face: Indices, levels: Numbers) -> Numbers:
        """Return the degrees that each face has at least, by the survey's own points. A raster has none, and gives NaN.

        face: the number of each section's face.
        levels: of each face's toe and crest, as [end, face].
        """
        return np.full(levels.shape[1], np.nan)

    def fit_outline_planes(self, outlines: Objects, levels: Numbers) -> Numbers:
        """Return the degrees of the plane through the survey's own points in each polygon in plan, or NaN."""
        return np.full(len(outlines), np.nan)

    def group_by_tile(self, points: Numbers) -> Iterator[Indices]:
        """Return the rows of `points` that lie in each tile, a tile at a time."""
        if not len(points):
            return iter(())
        tile_column, tile_row = (self.to_cells(points) // TILE_CELLS).T
        order = np.lexsort((tile_column, tile_row))
        changes_tile = (np.diff(tile_column[order]) != 0) | (np.diff(tile_row[order]) != 0)
        return iter(np.split(order, np.flatnonzero(changes_tile) + 1))

    def map_tiles(
        self, work: Callable[[Dem, Tile], Result], tiles: Sequence[Tile], progress: Callable[[float], None]
    ) -> list[Result]:
        """Return `work(dem, tile)` for each tile, where `dem` is this one with a window of its own.

        The work runs on other threads, so it must not ask `ground` for its scale, which comes from QGIS.
        """
        team = Team()

        def work_in_own_window(tile: Tile) -> Result:
            dem = copy.copy(self)
            dem._read = team.on_calling_thread(self._read)
            return work(dem, tile)

        return team.map(work_in_own_window, tiles, progress)

    def interpolate_levels(self, columns: Numbers, rows: Numbers) -> Numbers:
        """Return the level at each place, interpolated between the four cells around it. NaN is no data."""
        return self._sample(columns, rows, interpolate=True)

    def levels_along(self, starts: Numbers, directions: Numbers, distances: Numbers) -> Numbers:
        """Return a row of interpolated levels for each straight line in plan. NaN is no data.

        distances: in metres from its start, along its unit vector: one row for all the lines, or a row for each.
        """
        start_cells = self.to_cells(starts).T[..., None]
        cells_per_metre = self.vectors_to_cells(directions).T[..., None]
        return self.interpolate_levels(*(start_cells + cells_per_metre * distances))

    def cell_levels(self, columns: Numbers, rows: Numbers) -> Numbers:
        """Return the survey's own levels at whole columns and rows. NaN is no data."""
        return self._sample(columns, rows, interpolate=False)

    def window(self, column: int, row: int, columns: int, rows: int) -> Numbers:
        """Return the levels of a block of cells. It may reach beyond the DEM, where it is NaN."""
        self._ensure_in_memory(column, row, columns, rows)
        left = column - self._window_column
        top = row - self._window_row
        return self._window[top : top + rows, left : left + columns]

    def _ensure_in_memory(self, column: int, row: int, columns: int, rows: int) -> None:
        left = column - self._window_column
        top = row - self._window_row
        rows_held, columns_held = self._window.shape
        if min(left, top) < 0 or left + columns > columns_held or top + rows > rows_held:
            margin = _WINDOW_MARGIN_CELLS
            self._read_window(column - margin, row - margin, columns + 2 * margin, rows + 2 * margin)

    def _read_window(self, column: int, row: int, columns: int, rows: int) -> None:
        self._window = np.full((rows, columns), np.nan, np.float32)
        self._window_column = column
        self._window_row = row
        # The part that is on the raster
        left = max(column, 0)
        top = max(row, 0)
        right = min(column + columns, self.size[0])
        bottom = min(row + rows, self.size[1])
        if right > left and bottom > top:
            levels = self._read(left, top, right - left, bottom - top)
            self._window[top - row : bottom - row, left - column : right - column] = levels

    def _sample(self, columns: Numbers, rows: Numbers, *, interpolate: bool) -> Numbers:
        if not columns.size:
            return np.zeros(columns.shape, np.float32)
        whole_columns = np.floor(columns) if interpolate else columns
        whole_rows = np.floor(rows) if interpolate else rows
        left = int(whole_columns.min())
        top = int(whole_rows.min())
        # Interpolation needs the next column and row too.
        width = int(whole_columns.max()) - left + 2
        height = int(whole_rows.max()) - top + 2
        if width * height > _MAX_WINDOW_CELLS:
            first_half = whole_columns < left + width // 2 if width > height else whole_rows < top + height // 2
            levels = np.empty(columns.shape, np.float32)
            for half in (first_half, ~first_half):
                levels[half] = self._sample(columns[half], rows[half], interpolate=interpolate)
            return levels

        self._ensure_in_memory(left, top, width, height)
        # With the rows laid end to end, one index finds a cell, and its neighbours in views that start later.
        flat = self._window.ravel()
        row_length = self._window.shape[1]
        place = whole_rows * row_length
        place += whole_columns
        place -= self._window_row * row_length + self._window_column
        index = place.astype(np.intp)
        upper = flat.take(index)
        if not interpolate:
            return upper
        share_right = (columns - whole_columns).astype(np.float32)
        share_down = (rows - whole_rows).astype(np.float32)
        lower = flat[row_length:].take(index)
        upper += (flat[1:].take(index) - upper) * share_right
        lower += (flat[row_length + 1 :].take(index) - lower) * share_right
        return upper + (lower - upper) * share_down
