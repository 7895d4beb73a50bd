"""Finding the faces in a DEM. Tiles only say where to cut sections, so their borders leave no trace.

A *step* is the distance at which the DEM is looked at: one cell, or several of a fine DEM. A *block* is a square of
steps that gets at most one section. A *tile* is a square of blocks that is read at once.
"""

from __future__ import annotations

import threading
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import shapely

from ..base import vectors
from ..base.array_types import Indices, Numbers
from ..base.errors import QslopeError
from ..base.words import format_number, tr
from .chains import drop_duplicate_sections
from .dem import TILE_CELLS, Dem
from .detection_limits import DetectionLimits
from .edges import MIN_FACE_ANGLE_DEG
from .fitting import cut_sections
from .governing import doubt_steeper_planes, inspect_governing_sections
from .holes import find_steep_crossings, outline_holes
from .sections import Sections
from .segments import SectionSource, Segments, make_segments

# Sections are cut about this far apart, and at least this many steps.
_SPACING_M = 2.0
_MIN_SPACING_STEPS = 2
# Coarser cells get a warning: like a face, a berm needs about three cells.
_COARSE_CELL_M = 2.05
# A section may fall this far short of what is wanted of its segment, so that noise does not break a face up.
_ANGLE_ALLOWANCE_DEG = 4.0
_MIN_SHARE_OF_HEIGHT = 0.6
# Anything shorter is a boulder.
_MIN_FACE_LENGTH_M = 10
# A tile is searched if it comes this near to the area, since a section's middle may lie outside its tile.
_TILE_MARGIN_CELLS = 64
# Of the progress bar, for searching the tiles
_SEARCH_SHARE = 0.5


def detect_faces(
    dem: Dem,
    limits: DetectionLimits,
    area: Any = None,
    progress: Callable[[float], None] = lambda _: None,
    warn: Callable[[str], None] = lambda _: None,
) -> Segments:
    """Return the faces of a DEM as measured and named segments.

    area: a polygon in the DEM's CRS, or None for the whole DEM. A face counts where its middle lies within it.
    """
    block_steps = max(_MIN_SPACING_STEPS, round(_SPACING_M / dem.step))
    block_cells = block_steps * dem.stride
    tile_cells = max(1, TILE_CELLS // block_cells) * block_cells
    spacing = block_steps * dem.step
    min_gradient = vectors.tangent(max(limits.min_angle - _ANGLE_ALLOWANCE_DEG, MIN_FACE_ANGLE_DEG))
    min_height = _MIN_SHARE_OF_HEIGHT * limits.min_height

    if area is not None:
        area = shapely.transform(area, dem.ground.to_plan)
        shapely.prepare(area)
    corners = _tile_corners(dem, tile_cells, area)
    if dem.cell_size > _COARSE_CELL_M:
        words = tr("The DEM's cells are {size} m. Benches may merge, or be missed.")
        warn(words.format(size=format_number(round(dem.cell_size, 1))))

    # Threads can't use a prepared shape at the same time.
    area_lock = threading.Lock()

    def search_tile(dem: Dem, corner: Indices) -> tuple[Sections, Numbers]:
        seeds = _find_seeds(dem, corner, tile_cells, block_steps, min_gradient)
        across_holes = find_steep_crossings(dem.as_surveyed(), corner, tile_cells, limits.min_height)
        sections = cut_sections(dem, seeds)
        sections = sections.take(
            (sections.gradient >= min_gradient) & (sections.height >= min_height) & ~sections.mixed
        )
        if area is not None:
            with area_lock:
                sections = sections.take(shapely.contains(area, shapely.points(sections.middle)))
        return sections.take(drop_duplicate_sections(sections, spacing)), across_holes

    by_tile = dem.map_tiles(search_tile, list(corners), lambda share: progress(_SEARCH_SHARE * share))
    across_holes = np.concatenate([lines for _, lines in by_tile])
    sections = Sections.concatenate([sections for sections, _ in by_tile])
    by_tile.clear()  # to free their memory

    source = SectionSource(
        spacing,
        min_width=dem.cell_size,
        min_length=_MIN_FACE_LENGTH_M,
        rough=True,
        stacked_flag="benches",
        inspect=partial(inspect_governing_sections, dem),
    )
    segments = make_segments(
        sections, dem.ground, source, limits, lambda share: progress(_SEARCH_SHARE + (1 - _SEARCH_SHARE) * share)
    )
    doubt_steeper_planes(dem, segments.shapes, segments.columns)
    return _with_faces_in_holes(segments, dem, across_holes, area, warn)


def _with_faces_in_holes(
    segments: Segments, dem: Dem, crossings: Numbers, area: Any, warn: Callable[[str], None]
) -> Segments:
    """Return the segments, and an unmeasured face for each hole that has a face's height between its sides."""
    if area is not None:
        crossings = crossings[shapely.contains(area, shapely.points(crossings.mean(axis=1)))]
    if not len(crossings):
        return segments
    faces = shapely.transform(segments.shapes, dem.ground.to_plan)
    holes = shapely.transform(outline_holes(crossings, dem.step, faces, _MIN_FACE_LENGTH_M), dem.ground.to_map)
    if not len(holes):
        return segments
    words = tr("Gaps in the survey that may hide a face: {count}. They are given as faces with no angle, from H001 on.")
    warn(words.format(count=len(holes)))
    columns = {}
    for name, values in segments.columns.items():
        columns[name] = np.append(values, np.full(len(holes), None if values.dtype == object else np.nan))
    columns["face_id"][len(faces) :] = [f"H{number + 1:03d}" for number in range(len(holes))]
    columns["m_flags"][len(faces) :] = "no_data"
    return Segments(np.append(segments.shapes, holes), columns)


def _tile_corners(dem: Dem, tile_cells: int, area: Any) -> Indices:
    """Return the first column and row of each tile to search. `area` is in plan coordinates, or None."""
    corners = dem.tile_corners(tile_cells)
    if area is None:
        return corners
    low, high = -_TILE_MARGIN_CELLS, tile_cells + _TILE_MARGIN_CELLS
    outline = np.array([(low, low), (high, low), (high, high), (low, high)])
    corners = corners[shapely.intersects(area, shapely.polygons(dem.to_plan(corners[:, None] + outline)))]
    if not len(corners):
        raise QslopeError(tr("The area lies off the DEM. Check the CRS of both."))
    return corners


def _find_seeds(dem: Dem, corner: Indices, tile_cells: int, block_steps: int, min_gradient: float) -> Numbers:
    """Return the points in plan through which to cut a tile's sections: the steepest cell of each steep block."""
    # One more block all round, and one more level for the gradient
    border_cells = (block_steps + 1) * dem.stride
    window_corner = corner - border_cells
    by_column, by_row = _gradients_in_window(dem, window_corner, tile_cells + 2 * border_cells)
    # The gradient squared, which saves taking a root in every cell
    steepness = by_column * by_column + by_row * by_row
    steepness[np.isnan(steepness)] = 0
    min_steepness = min_gradient**2
    steepest = _reduce_blocks(steepness, block_steps, np.maximum)
    flattest = _reduce_blocks(steepness, block_steps, np.minimum)

    # The blocks of the border belong to other tiles.
    block_row, block_column = np.nonzero(steepest[1:-1, 1:-1] >= min_steepness)
    block_row = block_row + 1
    block_column = block_column + 1
    rows, columns = _steepest_cells(steepness, block_row, block_column, block_steps)

    # One section serves a wide face: a block gives way to a steeper one that it faces, unless a berm lies between.
    gradients = np.column_stack([by_column[rows, columns], by_row[rows, columns]])
    uphill = np.rint(vectors.unit_vectors(gradients)).astype(int)
    needed = np.ones(len(block_row), bool)
    for way in (uphill, -uphill):
        neighbour = (block_row + way[:, 1], block_column + way[:, 0])
        berm_between = flattest[neighbour] < min_steepness
        needed &= berm_between | (steepest[neighbour] <= steepest[block_row, block_column])
    # The gradients start one step into the window.
    return dem.to_plan(window_corner + (np.column_stack([columns, rows])[needed] + 1) * dem.stride)


def _gradients_in_window(dem: Dem, corner: Indices, size_cells: int) -> tuple[Numbers, Numbers]:
    """Return the rise per metre from column to column, and from row to row, at each step but the outermost."""
    column, row = corner.tolist()
    levels = dem.window(column, row, size_cells, size_cells)[:: dem.stride, :: dem.stride]
    two_columns_m, two_rows_m = (vectors.length(dem.axes.T) * dem.stride * 2).tolist()
    by_column = (levels[1:-1, 2:] - levels[1:-1, :-2]) / two_columns_m
    by_row = (levels[2:, 1:-1] - levels[:-2, 1:-1]) / two_rows_m
    return by_column, by_row


def _steepest_cells(
    steepness: Numbers, block_row: Indices, block_column: Indices, block_steps: int
) -> tuple[Indices, Indices]:
    """Return the row and the column of `steepness` at which each of these blocks is steepest."""
    blocks = steepness.reshape(-1, block_steps, steepness.shape[1] // block_steps, block_steps)
    place_in_block = blocks[block_row, :, block_column].reshape(-1, block_steps * block_steps).argmax(1)
    row_in_block, column_in_block = np.divmod(place_in_block, block_steps)
    return block_row * block_steps + row_in_block, block_column * block_steps + column_in_block


def _reduce_blocks(values: Numbers, block_steps: int, pick: np.ufunc) -> Numbers:
    """Return one value for each block, where `pick` is `np.maximum` or `np.minimum`."""
    rows = pick.reduce([values[start::block_steps] for start in range(block_steps)])
    return pick.reduce([rows[:, start::block_steps] for start in range(block_steps)])
