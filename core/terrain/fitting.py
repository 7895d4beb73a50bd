"""Cutting sections through a DEM at steep points, and fitting a plane to the face on each.

1. Aim a profile straight up the slope through each point, its *seed*.
2. Find the toe, the crest and the steep *core* on that profile (`edges.py`).
3. Fit a plane to the DEM's cells on the middle of the core. Its gradient is the section's, unless the rock is steeper
   from toe to crest (`chords.py`).
4. Put the toe and the crest where that plane meets their levels.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Indices, Mask, Numbers
from ..base.vectors import length, turn_left, unit_vectors
from .chords import Chords
from .dem import Dem
from .edges import Edges, find_edges
from .sections import Sections

# Few enough for the processor's cache
_SAMPLES_AT_A_TIME = 100_000

# A profile is aimed by the levels at eight points on a circle of this radius, or of one step if that is more.
_AIMING_RADIUS_M = 1.25
_COMPASS = np.array([(np.cos(turn), np.sin(turn)) for turn in np.arange(8) * np.pi / 4])
# A profile's length each way. The next is tried only where the one before was too short.
_PROFILE_REACHES_STEPS = (24, 96, 384, 1536)

# The cells to fit lie on five lines along a strip, staggered up the face. For each sample, these are its share of the
# way up the strip, and its distance to the left in half widths.
_SAMPLE_SHARES_UP = np.linspace(0, 1, 55)
_SAMPLE_SHARES_LEFT = np.tile([-1, 0.5, -0.5, 1, 0], 11)
# Half the strip's width is the greater of these, so that it takes in cells on both sides of the profile.
_STRIP_HALF_WIDTH_M = 1.0
_STRIP_HALF_WIDTH_CELLS = 1.5
# This share of the core's height is left out at each end, to keep clear of the edges. The middle 70% remains.
_TRIMMED_SHARE = 0.15

# The line from toe to crest governs if it is steeper than the plane by more than this. Less is the survey's noise.
_MIN_CHORD_EXCESS_RAD = np.radians(0.5)

# A plane needs this many samples, whose levels have a standard deviation of this share of the core's height.
_MIN_SAMPLES = 6
_MIN_LEVEL_SPREAD_SHARE = 0.07
# Metres in plan for a metre of rise. With less, the plane is vertical or overhangs, which a DEM can't show.
_MIN_RUN_PER_RISE = 1e-3
# These keep divisors above 0: on level ground, and where all the samples lie in one line.
_MIN_GRADIENT = 1e-3
_ADDED_SIDEWAYS_VARIANCE_M2 = 1e-4


class _FacePlanes(NamedTuple):
    """For each section, the plane `forwards = offset + run · z + skew · left`.

    `forwards` and `left` are metres in plan from the seed, along and across the profile. z is metres above the middle
    of the core.
    """

    offset: Numbers
    run: Numbers  # metres forwards for a metre of rise
    skew: Numbers  # 0 where the profile is square to the face
    scatter: Numbers  # the root mean square of the cells' distances from the plane, in metres forwards


def cut_sections(dem: Dem, seeds: Numbers) -> Sections:
    """Return a section through each seed, which is a point in plan. Where there is no slope, its height is 0.

    The seeds should lie in one tile of the DEM.
    """
    batch = _SAMPLES_AT_A_TIME // len(_SAMPLE_SHARES_UP)
    parts = [_cut_batch(dem, seeds[start : start + batch]) for start in range(0, len(seeds), batch)]
    return Sections.concatenate(parts)


def _cut_batch(dem: Dem, seeds: Numbers) -> Sections:
    seed_cells = dem.to_cells(seeds)
    seed_z = dem.interpolate_levels(*seed_cells.T).astype(float)
    up = _aim_up_slope(dem, seed_cells, seed_z)
    edges = _find_edges_on_dem(dem, seed_cells, dem.vectors_to_cells(up), _PROFILE_REACHES_STEPS)
    has_slope = np.nan_to_num(edges.core_rise.sum(0)) > 0
    core_bottom_z = seed_z - edges.core_rise[0]
    core_top_z = seed_z + edges.core_rise[1]
    core_middle_z = (core_bottom_z + core_top_z) / 2
    core_height = core_top_z - core_bottom_z

    plane = _fit_planes(dem, seed_cells, up, edges, core_middle_z, core_height)
    # The profile may cross the face at a slant. The plane gives the true direction and gradient.
    true_up = unit_vectors(up - plane.skew[:, None] * turn_left(up))
    slant_factor = np.hypot(1, plane.skew)
    chords = Chords(*edges.chords)
    plane = _steepen_to_rock(plane, chords, core_middle_z - seed_z)
    gradient = slant_factor / plane.run

    # The edges are where the plane meets the two levels, unless flatter rock reaches further.
    toe_z = seed_z - edges.face_rise[0]
    crest_z = seed_z + edges.face_rise[1]
    to_toe = np.minimum(plane.offset + (toe_z - core_middle_z) * plane.run, dem.step - edges.wall_distance[0])
    to_crest = np.maximum(plane.offset + (crest_z - core_middle_z) * plane.run, edges.wall_distance[1] - dem.step)
    middle = seeds + up * ((to_toe + to_crest) / 2)[:, None]
    middle_to_crest = true_up * ((to_crest - to_toe) / 2 / slant_factor)[:, None]
    sections = Sections(
        toe=np.where(has_slope[:, None], middle - middle_to_crest, seeds),
        crest=np.where(has_slope[:, None], middle + middle_to_crest, seeds),
        toe_z=np.where(has_slope, toe_z, 0),
        crest_z=np.where(has_slope, crest_z, 0),
        up=true_up,
        gradient=np.where(has_slope, gradient, 0),
        rmse=plane.scatter / np.sqrt(1 + plane.skew**2 + plane.run**2),  # square to the plane
        cells=core_height / gradient * length(dem.vectors_to_cells(true_up)),
        core_height=core_height,
        core_middle=seeds + up * plane.offset[:, None],
        core_z=core_middle_z,
        part_gradient=slant_factor * chords.part_gradient,
        part_middle=seeds + up * chords.part_distance[:, None],
        part_z=seed_z + chords.part_rise,
        no_edge=~edges.ends_seen,
        uneven=edges.uneven,
        mixed=edges.mixed,
        stacked=np.zeros(len(seeds), bool),
        overhang=np.zeros(len(seeds), bool),
        sparse=np.zeros(len(seeds), bool),
        open_edge=np.zeros(len(seeds), bool),
    )
    return dem.refine_sections(sections, seed_z + edges.rock_rise * [[-1], [1]])


def _steepen_to_rock(plane: _FacePlanes, chords: Chords, core_rise: Numbers) -> _FacePlanes:
    """Return the planes, laid through the toe and the crest of the rock where that is steeper.

    core_rise: metres from each seed up to the middle of its core.
    """
    is_steeper = np.arctan(chords.rock_gradient) - np.arctan(1 / plane.run) > _MIN_CHORD_EXCESS_RAD
    run = 1 / np.maximum(chords.rock_gradient, _MIN_GRADIENT)
    offset = chords.rock_distance + (core_rise - chords.rock_rise) * run
    return plane._replace(offset=np.where(is_steeper, offset, plane.offset), run=np.where(is_steeper, run, plane.run))


def _aim_up_slope(dem: Dem, seed_cells: Numbers, seed_z: Numbers) -> Numbers:
    """Return the unit vector in plan that points up the slope at each seed."""
    circle = dem.vectors_to_cells(_COMPASS * max(_AIMING_RADIUS_M, dem.step))
    circle_z = dem.interpolate_levels(seed_cells[:, :1] + circle[:, 0], seed_cells[:, 1:] + circle[:, 1])
    return unit_vectors(np.nan_to_num(circle_z - seed_z[:, None]) @ _COMPASS)


def _find_edges_on_dem(dem: Dem, seed_cells: Numbers, up_in_cells: Numbers, reaches: tuple[int, ...]) -> Edges:
    """Return the edges on a profile through each seed, of the first of `reaches` that is long enough."""
    distances = np.arange(-reaches[0], reaches[0] + 1)[:, None] * dem.step
    levels = dem.interpolate_levels(
        seed_cells[:, 0] + up_in_cells[:, 0] * distances, seed_cells[:, 1] + up_in_cells[:, 1] * distances
    )
    edges = find_edges(levels, dem.step)
    if len(reaches) == 1:
        return edges
    too_short = np.flatnonzero(edges.needs_longer_profile)
    batch = _SAMPLES_AT_A_TIME // reaches[1]
    for start in range(0, len(too_short), batch):
        rows = too_short[start : start + batch]
        longer_edges = _find_edges_on_dem(dem, seed_cells[rows], up_in_cells[rows], reaches[1:])
        for column, longer_column in zip(edges, longer_edges):
            column[..., rows] = longer_column
    return edges


def _fit_planes(
    dem: Dem, seed_cells: Numbers, up: Numbers, edges: Edges, core_middle_z: Numbers, core_height: Numbers
) -> _FacePlanes:
    """Return the plane of least squares through the middle of each core.

    It takes the survey's own cells, since interpolation rounds the edges. Distance is fitted to level
    because a rock face is rough in plan; fitted the other way round, roughness would flatten the angle.
    """
    strip_behind, strip_ahead = edges.core_distance + dem.step / 2
    columns, rows = _cells_on_strip(dem, seed_cells, up, strip_behind, strip_ahead)
    z = dem.cell_levels(columns, rows) - core_middle_z[:, None]
    used = abs(z) <= (0.5 - _TRIMMED_SHARE) * core_height[:, None]
    columns -= seed_cells[:, :1]
    rows -= seed_cells[:, 1:]

    def metres_from_seed(direction: Numbers) -> Numbers:
        per_cell = direction @ dem.axes
        return (columns * per_cell[:, :1] + rows * per_cell[:, 1:]) * used

    # [section, variable, sample], with 0 for a sample that is not used
    samples = np.stack([metres_from_seed(up), np.where(used, z, 0), metres_from_seed(turn_left(up))], axis=1)
    plane, is_determined = _solve_least_squares(samples, np.maximum(used.sum(1), 1), core_height)
    # Too few cells lie on a very narrow face. Its profile still gives a least angle, and it is flagged later.
    return _FacePlanes(
        offset=np.where(is_determined, plane.offset, (strip_ahead - strip_behind) / 2),
        run=np.where(is_determined, plane.run, 1 / np.fmax(edges.steepest_gradient, _MIN_GRADIENT)),
        skew=np.where(is_determined, plane.skew, 0),
        scatter=np.where(is_determined, plane.scatter, 0),
    )


def _cells_on_strip(
    dem: Dem, seed_cells: Numbers, up: Numbers, behind: Numbers, ahead: Numbers
) -> tuple[Numbers, Numbers]:
    """Return the columns and rows of the cells to fit, from `behind` metres before each seed to `ahead` beyond it."""
    forwards = (behind + ahead)[:, None] * _SAMPLE_SHARES_UP - behind[:, None]
    left = _SAMPLE_SHARES_LEFT * max(_STRIP_HALF_WIDTH_M, _STRIP_HALF_WIDTH_CELLS * dem.cell_size)
    up_in_cells = dem.vectors_to_cells(up)
    left_in_cells = dem.vectors_to_cells(turn_left(up))
    columns = np.rint(seed_cells[:, :1] + up_in_cells[:, :1] * forwards + left_in_cells[:, :1] * left)
    rows = np.rint(seed_cells[:, 1:] + up_in_cells[:, 1:] * forwards + left_in_cells[:, 1:] * left)
    return columns, rows


def _solve_least_squares(samples: Numbers, count: Indices, core_height: Numbers) -> tuple[_FacePlanes, Mask]:
    """Return the planes through `count` samples each of (forwards, z, left), and whether the samples determine them."""
    means = samples.sum(2) / count[:, None]
    covariances = samples @ samples.transpose(0, 2, 1) / count[:, None, None] - means[:, :, None] * means[:, None, :]
    forwards_variance = covariances[:, 0, 0]
    z_variance = covariances[:, 1, 1]
    left_variance = covariances[:, 2, 2] + _ADDED_SIDEWAYS_VARIANCE_M2
    forwards_with_z = covariances[:, 0, 1]
    forwards_with_left = covariances[:, 0, 2]
    z_with_left = covariances[:, 1, 2]

    # The two normal equations, by Cramer's rule
    determinant = np.maximum(z_variance * left_variance - z_with_left**2, 1e-30)
    run = (forwards_with_z * left_variance - forwards_with_left * z_with_left) / determinant
    skew = (forwards_with_left * z_variance - forwards_with_z * z_with_left) / determinant
    offset = means[:, 0] - run * means[:, 1] - skew * means[:, 2]
    scatter = np.sqrt(np.maximum(forwards_variance - run * forwards_with_z - skew * forwards_with_left, 0))

    z_variance_along_profile = determinant / left_variance
    is_determined = (
        (count >= _MIN_SAMPLES)
        & (z_variance_along_profile > (_MIN_LEVEL_SPREAD_SHARE * core_height) ** 2)
        & (run > _MIN_RUN_PER_RISE)
    )
    return _FacePlanes(offset, run, skew, scatter), is_determined
