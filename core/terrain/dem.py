"""A DEM of any size, sampled through one window at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from ..base.array_types import Mask, Numbers
from ..base.vectors import length
from .ground import Ground

TILE = 1024  # cells
_MARGIN = 64  # cells read around a request, for the next one
_LARGEST_WINDOW = 16_000_000  # cells
_STEP = 0.5  # m. Over shorter steps, a survey's noise looks like slope.


class Dem:
    """`read(column, row, columns, rows)` gives a window in metres, with NaN for no data.

    `transform` is GDAL's geotransform. Points are in the plan coordinates of `ground`.
    """

    def __init__(
        self,
        read: Callable[[int, int, int, int], Numbers],
        size: tuple[int, int],
        transform: Sequence[float],
        ground: Ground,
    ) -> None:
        self._read, self.size, self.ground = read, size, ground
        affine = np.reshape(transform, (2, 3))
        self.axes = ground.matrix @ affine[:, 1:]  # a step of one column, and of one row
        self._first = ground.to_plan(affine[:, 0]) + self.axes @ [0.5, 0.5]
        self._per_metre = np.linalg.inv(self.axes)
        self.cell = float(length(self.axes.T).min())
        self.stride = max(1, int(_STEP / self.cell + 0.02))
        self.step = self.cell * self.stride
        self._corner, self._window = (0, 0), np.zeros((0, 0), np.float32)

    def to_cells(self, points: Numbers) -> Numbers:
        """Column and row, whole at the centre of a cell."""
        return self.in_cells(points - self._first)

    def in_cells(self, vectors: Numbers) -> Numbers:
        return vectors @ self._per_metre.T

    def to_plan(self, cells: Numbers) -> Numbers:
        return cells @ self.axes.T + self._first

    def covers(self, points: Numbers) -> Mask:
        cells = self.to_cells(points) + 0.5
        return ((cells >= 0) & (cells <= self.size)).all(axis=-1)

    def tiles(self, points: Numbers) -> Iterator[Numbers]:
        """The rows of `points` in sets that lie close together."""
        column, row = (self.to_cells(points) // TILE).T
        order = np.lexsort((column, row))
        cuts = np.flatnonzero((np.diff(column[order]) != 0) | (np.diff(row[order]) != 0)) + 1
        return iter(np.split(order, cuts) if len(order) else ())

    def levels(self, columns: Numbers, rows: Numbers) -> Numbers:
        """Interpolated between the four cells around each place."""
        return self._sampled(columns, rows, between=True)

    def cells(self, columns: Numbers, rows: Numbers) -> Numbers:
        """The survey's own values at whole columns and rows."""
        return self._sampled(columns, rows, between=False)

    def window(self, column: int, row: int, columns: int, rows: int) -> Numbers:
        """It may reach beyond the DEM, where it is NaN."""
        x, y = column - self._corner[0], row - self._corner[1]
        if min(x, y) < 0 or x + columns > self._window.shape[1] or y + rows > self._window.shape[0]:
            x = y = _MARGIN
            self._load(column - x, row - y, columns + 2 * x, rows + 2 * y)
        return self._window[y : y + rows, x : x + columns]

    def _load(self, column: int, row: int, columns: int, rows: int) -> None:
        self._corner, self._window = (column, row), np.full((rows, columns), np.nan, np.float32)
        x0, y0 = max(column, 0), max(row, 0)
        x1, y1 = min(column + columns, self.size[0]), min(row + rows, self.size[1])
        if x1 > x0 and y1 > y0:
            self._window[y0 - row : y1 - row, x0 - column : x1 - column] = self._read(x0, y0, x1 - x0, y1 - y0)

    def _sampled(self, columns: Numbers, rows: Numbers, *, between: bool) -> Numbers:
        if not columns.size:
            return np.zeros(columns.shape, np.float32)
        x, y = np.floor(columns), np.floor(rows)
        x0, y0 = int(x.min()), int(y.min())
        width, height = int(x.max()) - x0 + 2, int(y.max()) - y0 + 2
        if width * height > _LARGEST_WINDOW:
            near = x < x0 + width // 2 if width > height else y < y0 + height // 2
            found = np.empty(columns.shape, np.float32)
            for half in (near, ~near):
                found[half] = self._sampled(columns[half], rows[half], between=between)
            return found
        self.window(x0, y0, width, height)
        across, flat = self._window.shape[1], self._window.ravel()
        at = ((y - self._corner[1]) * across + (x - self._corner[0])).astype(np.intp)
        upper = flat.take(at)
        if not between:
            return upper
        east, south, lower = (columns - x).astype(np.float32), (rows - y).astype(np.float32), flat[across:].take(at)
        upper += (flat[1:].take(at) - upper) * east
        lower += (flat[across + 1 :].take(at) - lower) * east
        return upper + (lower - upper) * south
