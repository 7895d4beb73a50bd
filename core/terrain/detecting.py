"""Finding the faces in a DEM. Tiles only say where to cut sections, so their borders leave no trace."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np
import shapely

from ..base import vectors
from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.words import format_number, tr
from .chains import drop_duplicate_sections
from .dem import TILE, Dem
from .detection_limits import DetectionLimits
from .edges import FLATTEST
from .fitting import cut_sections
from .sections import Sections
from .segments import SectionSource, Segments, make_segments

_SPACING = 2.0  # m between sections, and at least two cells
_COARSE = 2.05  # m. A berm needs about three cells too.
# A section may fall this far short of what is wanted of its segment, so that noise does not break a face up.
_FLATTER, _LOWER = 4.0, 0.6


def detect_faces(
    dem: Dem,
    wanted: DetectionLimits,
    area: Any = None,
    progress: Callable[[float], None] = lambda _: None,
    warn: Callable[[str], None] = lambda _: None,
) -> Segments:
    """`area` is a polygon in the DEM's CRS. A face counts where its middle lies within it."""
    block = max(2, round(_SPACING / dem.step))
    spacing, tile = block * dem.step, max(1, TILE // (block * dem.stride)) * block * dem.stride
    least = vectors.tangent(max(wanted.min_angle - _FLATTER, FLATTEST))
    corners = np.array(list(itertools.product(range(0, dem.size[1], tile), range(0, dem.size[0], tile))))[:, ::-1]
    if area is not None:
        area = shapely.transform(area, dem.ground.to_plan)
        shapely.prepare(area)
        box = np.array([(-64, -64), (tile + 64, -64), (tile + 64, tile + 64), (-64, tile + 64)])
        corners = corners[shapely.intersects(area, shapely.polygons(dem.to_plan(corners[:, None] + box)))]
        if not len(corners):
            raise QslopeError(tr("The area lies off the DEM. Check the CRS of both."))
    if dem.cell > _COARSE:
        words = tr("The DEM's cells are {size} m. Benches may merge, or be missed.")
        warn(words.format(size=format_number(round(dem.cell, 1))))
    found = []
    for done, corner in enumerate(corners):
        progress(0.8 * done / len(corners))
        sections = cut_sections(dem, _seeds(dem, corner, tile, block, least))
        sections = sections.take(
            (sections.gradient >= least) & (sections.height >= _LOWER * wanted.min_height) & ~sections.mixed
        )
        if area is not None:
            sections = sections.take(shapely.contains(area, shapely.points(sections.middle)))
        found.append(sections.take(drop_duplicate_sections(sections, spacing)))
    sections = Sections.concatenate(found)
    found.clear()
    source = SectionSource(spacing, thinnest=dem.cell, shortest=10, rough=True, stacked="benches")
    return make_segments(sections, dem.ground, source, wanted, lambda share: progress(0.8 + share / 5))


def _seeds(dem: Dem, corner: Numbers, tile: int, block: int, least: float) -> Numbers:
    """The steepest cell of each block of `block` steps square, where it is steep enough."""
    stride = dem.stride
    # One more block all round, and one more level for the gradient
    first = corner - (block + 1) * stride
    levels = dem.window(*first.tolist(), *[tile + 2 * (block + 1) * stride] * 2)[::stride, ::stride]
    steps = (vectors.length(dem.axes.T) * stride * 2).tolist()
    across, down = (levels[1:-1, 2:] - levels[1:-1, :-2]) / steps[0], (levels[2:, 1:-1] - levels[:-2, 1:-1]) / steps[1]
    squared = across * across + down * down
    squared[np.isnan(squared)] = 0
    steepest = _by_block(squared, block, np.maximum)
    row, column = np.nonzero(steepest[1:-1, 1:-1] >= least**2)
    row, column = row + 1, column + 1
    within = np.arange(block * block)
    rows, columns = row[:, None] * block + within // block, column[:, None] * block + within % block
    best = np.arange(len(row)), squared[rows, columns].argmax(1)
    rows, columns = rows[best], columns[best]
    # One section serves a wide face: a block gives way to a steeper one that it faces, unless a berm lies between.
    ways = np.rint(vectors.unit_vectors(np.column_stack([across[rows, columns], down[rows, columns]]))).astype(int)
    flattest, needed = _by_block(squared, block, np.minimum), np.ones(len(row), bool)
    for way in (ways, -ways):
        other = row + way[:, 1], column + way[:, 0]
        needed &= (flattest[other] < least**2) | (steepest[other] <= steepest[row, column])
    return dem.to_plan(first + (np.column_stack([columns, rows])[needed] + 1) * stride)


def _by_block(values: Numbers, block: int, pick: Any) -> Numbers:
    rows = pick.reduce([values[start::block] for start in range(block)])
    return pick.reduce([rows[:, start::block] for start in range(block)])
