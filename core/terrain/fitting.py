"""Cutting sections through a DEM at steep points, and fitting a plane to the face on each."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Mask, Numbers
from ..base.vectors import length, turn_left, unit_vectors
from .dem import Dem
from .edges import Edges, find_edges
from .sections import Sections

_REACHES = (24, 96, 384, 1536)  # steps each way, tried in turn
_SAMPLES = 100_000  # at a time: few enough for the processor's cache
_COMPASS = np.array([(np.cos(turn), np.sin(turn)) for turn in np.arange(8) * np.pi / 4])
_AIM = 1.25  # m: the radius over which a section's direction is taken
_TRIMMED = 0.15  # of the core's height, at each end
# The cells to fit: five lines across a strip, staggered up the face
_UP, _SIDEWAYS = np.linspace(0, 1, 55), np.tile([-1, 0.5, -0.5, 1, 0], 11)


def cut_sections(dem: Dem, seeds: Numbers) -> Sections:
    """A section through each point. Where there is no slope, its height is 0. The points should lie in one tile."""
    size = _SAMPLES // len(_UP)
    return Sections.concatenate([_cut(dem, seeds[start : start + size]) for start in range(0, len(seeds), size)])


def _cut(dem: Dem, seeds: Numbers) -> Sections:
    cells = dem.to_cells(seeds)
    centre = dem.levels(*cells.T).astype(float)
    ring = dem.in_cells(_COMPASS * max(_AIM, dem.step))
    around = dem.levels(cells[:, :1] + ring[:, 0], cells[:, 1:] + ring[:, 1])
    up = unit_vectors(np.nan_to_num(around - centre[:, None]) @ _COMPASS)
    edges = _edges(dem, cells, dem.in_cells(up), _REACHES)
    valid = np.nan_to_num(edges.core_rise.sum(0)) > 0
    low, high = centre - edges.core_rise[0], centre + edges.core_rise[1]

    run, skew, offset, scatter, fitted = _fit(dem, cells, up, edges, low, high)
    # Too few cells lie on a very narrow face. Its profile still gives a least angle, and it is flagged later.
    run = np.where(fitted, run, 1 / np.fmax(edges.steepest, 1e-3))
    fitted_up = unit_vectors(up - skew[:, None] * turn_left(up))
    gradient = np.hypot(1, skew) / run
    toe_z, crest_z = centre - edges.rise[0], centre + edges.rise[1]
    # The edges are where the plane meets the two levels, unless flatter rock reaches further.
    toe = np.minimum(offset + (toe_z - (low + high) / 2) * run, dem.step - edges.wall_distance[0])
    crest = np.maximum(offset + (crest_z - (low + high) / 2) * run, edges.wall_distance[1] - dem.step)
    middle = seeds + up * ((toe + crest) / 2)[:, None]
    half = fitted_up * ((crest - toe) / 2 / np.hypot(1, skew))[:, None]
    return Sections(
        np.where(valid[:, None], middle - half, seeds),
        np.where(valid[:, None], middle + half, seeds),
        np.where(valid, toe_z, 0),
        np.where(valid, crest_z, 0),
        fitted_up,
        np.where(valid, gradient, 0),
        scatter / np.sqrt(1 + skew**2 + run**2),
        (high - low) / gradient * length(dem.in_cells(fitted_up)),
        ~edges.seen,
        edges.uneven,
        edges.mixed,
        np.zeros(len(seeds), bool),
    )


def _edges(dem: Dem, cells: Numbers, up: Numbers, reaches: tuple[int, ...]) -> Edges:
    distances = np.arange(-reaches[0], reaches[0] + 1) * dem.step
    edges = find_edges(dem.levels(cells[:, :1] + up[:, :1] * distances, cells[:, 1:] + up[:, 1:] * distances), dem.step)
    if len(reaches) > 1:
        again, size = np.flatnonzero(edges.longer), _SAMPLES // reaches[1]
        for start in range(0, len(again), size):
            rows = again[start : start + size]
            for column, better in zip(edges, _edges(dem, cells[rows], up[rows], reaches[1:])):
                column[..., rows] = better
    return edges


def _fit(
    dem: Dem, cells: Numbers, up: Numbers, edges: Edges, low: Numbers, high: Numbers
) -> tuple[Numbers, Numbers, Numbers, Numbers, Mask]:
    """Least squares for `distance = offset + run · z + skew · sideways`, with z from the core's middle.

    It takes the survey's own cells, since interpolation rounds the edges. Distance is fitted to level
    because a rock face is rough in plan; fitted the other way round, roughness would flatten the angle.
    """
    below, above = edges.core_distance[..., None] + dem.step / 2
    forwards = (below + above) * _UP - below
    sideways = _SIDEWAYS * max(1.0, 1.5 * dem.cell)
    along, aside = dem.in_cells(up), dem.in_cells(turn_left(up))
    column, row = (
        np.rint(cells[:, n, None] + along[:, n, None] * forwards + aside[:, n, None] * sideways) for n in (0, 1)
    )
    z = dem.cells(column, row) - ((low + high) / 2)[:, None]
    used = abs(z) <= (0.5 - _TRIMMED) * (high - low)[:, None]
    column -= cells[:, :1]
    row -= cells[:, 1:]
    s, t = ((column * way[:, :1] + row * way[:, 1:]) * used for way in (up @ dem.axes, turn_left(up) @ dem.axes))
    z = np.where(used, z, 0)
    count = np.maximum(used.sum(1), 1)
    values = np.stack([s, z, t], axis=1)
    means = values.sum(2) / count[:, None]
    spread = values @ values.transpose(0, 2, 1) / count[:, None, None] - means[:, :, None] * means[:, None, :]
    (ss, sz, st), (_, zz, zt), (_, _, tt) = spread.transpose(1, 2, 0)
    tt = tt + 1e-4
    determinant = np.maximum(zz * tt - zt**2, 1e-30)
    run, skew = (sz * tt - st * zt) / determinant, (st * zz - sz * zt) / determinant
    fitted = (count >= 6) & (determinant / tt > (0.07 * (high - low)) ** 2) & (run > 1e-3)
    offset = np.where(fitted, means[:, 0] - run * means[:, 1] - skew * means[:, 2], ((above - below) / 2)[:, 0])
    scatter = np.where(fitted, np.sqrt(np.maximum(ss - run * sz - skew * st, 0)), 0)
    return run, np.where(fitted, skew, 0), offset, scatter, fitted
