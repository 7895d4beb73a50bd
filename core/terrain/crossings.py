"""Finding every face that each probe crosses, steepest first.

The ground is sampled along the probe. A section is cut at the steepest sample, the samples on that face are struck out,
and the search goes on among the rest until none is steep enough.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..base import grouping, vectors
from ..base.array_types import Indices, Mask, Numbers
from .dem import Dem
from .edges import MIN_FACE_ANGLE_DEG
from .fitting import cut_sections
from .probes import Probes
from .sections import Sections

# Anything lower or flatter is no face.
_MIN_FACE_HEIGHT_M = 1.0
_MIN_FACE_GRADIENT = vectors.tangent(MIN_FACE_ANGLE_DEG)
# The search along a probe ends after this many, however rough the ground.
_MAX_SECTIONS_PER_PROBE = 12
# A face of this height can't be part of a flatter one that is found later. A lower one can.
_MIN_MAJOR_FACE_HEIGHT_M = 2.5
# A major face that is steeper than this (about 48°) is rock. Beside it, anything flatter than 38° is rill or hillside.
_MIN_ROCK_GRADIENT = 1.1
_MAX_RILL_GRADIENT = vectors.tangent(38)
# Samples are struck out this far beyond a face's edges, which interpolation smears.
_STRUCK_OUT_BEYOND_EDGE_STEPS = 1.5
# They are also struck out this far around the seed, so that the search moves on even if its section missed it.
_STRUCK_OUT_AROUND_SEED_STEPS = 2
# A probe of n steps has n + 1 levels. One more at each end gives the ends a gradient.
_EXTRA_LEVELS = 3
# To bound the memory
_SAMPLES_AT_A_TIME = 300_000


class Crossings(NamedTuple):
    """A row for each face that a probe crosses, in the order of the probes."""

    sections: Sections
    probe: Indices
    rise: Numbers  # of the face within the probe, in metres
    cover: Numbers  # the share of the probe that lies on the face
    relief: Numbers  # from the lowest to the highest level on the whole probe, in metres

    def take(self, rows: Indices | Mask) -> Crossings:
        """Return the crossings in these rows."""
        return Crossings(self.sections.take(rows), *(column[rows] for column in self[1:]))

    @classmethod
    def concatenate(cls, parts: list[Crossings]) -> Crossings:
        """Return the crossings of all the parts, sorted by probe. There may be no parts."""
        empty = cls(Sections.empty(), np.zeros(0, int), np.zeros(0), np.zeros(0), np.zeros(0))
        sections, *other_columns = zip(empty, *parts)
        whole = cls(Sections.concatenate(sections), *map(np.concatenate, other_columns))
        return whole.take(np.argsort(whole.probe, kind="stable"))


class _ProbeSamples(NamedTuple):
    """The ground at each step along the probes, in order."""

    probe: Indices
    point: Numbers
    level: Numbers  # NaN for no data
    gradient: Numbers  # along the probe, up or down; 0 once the sample is struck out
    is_major_seed: Mask  # a major face was found from this sample

    def take(self, rows: Mask) -> _ProbeSamples:
        return _ProbeSamples(*(column.compress(rows, axis=0) for column in self))


def find_crossings(dem: Dem, probes: Probes, progress: Callable[[float], None]) -> tuple[Crossings, Numbers]:
    """Return the crossings, and the metres from each probe's middle to its nearest gap in the data.

    That distance is infinity for a probe with no gap, and 0 for one that is off the DEM.
    """
    found = []
    gap_distances = np.zeros(len(probes.face))
    on_dem = np.flatnonzero(np.any([dem.covers(probes.point_at(share)) for share in (0, 0.5, 1)], axis=0))
    done = 0
    for tile in dem.group_by_tile(probes.start[on_dem]):
        in_tile = on_dem[tile]
        level_counts = _count_steps(dem, probes.length[in_tile]) + _EXTRA_LEVELS
        for batch in grouping.split_into_batches(level_counts, _SAMPLES_AT_A_TIME):
            rows = in_tile[batch]
            samples, gap_distances[rows] = _sample_ground(dem, probes.take(rows))
            for crossings in _search_for_faces(dem, samples, len(rows)):
                found.append(crossings._replace(probe=rows[crossings.probe]))
            done += len(rows)
            progress(done / len(on_dem))
    return Crossings.concatenate(found), gap_distances


def _count_steps(dem: Dem, lengths: Numbers) -> Indices:
    return np.ceil(lengths / dem.step).astype(int)


def _sample_ground(dem: Dem, probes: Probes) -> tuple[_ProbeSamples, Numbers]:
    """Return the samples along the probes, and the metres from each probe's middle to its nearest gap."""
    step_counts = _count_steps(dem, probes.length)
    probe, place = grouping.number_rows(step_counts + _EXTRA_LEVELS)
    steps_from_start = place - 1
    step = (probes.length / step_counts)[probe]
    points = probes.start.take(probe, 0) + probes.direction.take(probe, 0) * (steps_from_start * step)[:, None]
    levels = dem.interpolate_levels(*dem.to_cells(points).T)

    within = np.flatnonzero((steps_from_start >= 0) & (steps_from_start <= step_counts[probe]))
    gradients = np.nan_to_num(abs(levels[within + 1] - levels[within - 1]) / (2 * step[within]))
    samples = _ProbeSamples(
        probe[within], points.take(within, 0), levels[within], gradients, np.zeros(len(within), bool)
    )

    from_middle = abs(steps_from_start - step_counts[probe] / 2) * step
    gap_distances = np.where(np.isnan(samples.level), from_middle[within], np.inf)
    return samples, grouping.group_min(gap_distances, samples.probe, len(probes.face))


def _search_for_faces(dem: Dem, samples: _ProbeSamples, probe_count: int) -> list[Crossings]:
    """Return the crossings of each round of the search. A round cuts one section on each probe that is still steep."""
    highest = grouping.group_max(np.nan_to_num(samples.level, nan=-np.inf), samples.probe, probe_count)
    lowest = grouping.group_min(np.nan_to_num(samples.level, nan=np.inf), samples.probe, probe_count)
    relief = highest - lowest
    min_gradient = np.full(probe_count, _MIN_FACE_GRADIENT)
    found = []
    for _ in range(_MAX_SECTIONS_PER_PROBE):
        is_still_steep = grouping.group_max(samples.gradient, samples.probe, probe_count) >= min_gradient
        if not is_still_steep.any():
            break
        samples = samples.take(is_still_steep[samples.probe])
        section_of_sample = (np.cumsum(is_still_steep) - 1)[samples.probe]
        crossings = _cut_at_steepest_samples(dem, samples, section_of_sample, relief)
        found.append(crossings)
        sections = crossings.sections
        is_rock_face = (sections.height >= _MIN_MAJOR_FACE_HEIGHT_M) & (sections.gradient > _MIN_ROCK_GRADIENT)
        min_gradient[crossings.probe[is_rock_face]] = _MAX_RILL_GRADIENT
    return found


def _cut_at_steepest_samples(dem: Dem, samples: _ProbeSamples, section: Indices, relief: Numbers) -> Crossings:
    """Return the new faces at each probe's steepest sample, and strike out their `samples` in place.

    section: for each sample, the number of its probe among those that have samples.
    """
    seeds = grouping.row_of_greatest(samples.gradient, samples.probe)
    count = len(seeds)
    sections = cut_sections(dem, samples.point[seeds])

    half_width = vectors.length(sections.crest - sections.toe)[section] / 2
    from_middle = samples.point - sections.middle.take(section, 0)
    beyond_edge = abs(vectors.dot(from_middle, sections.up.take(section, 0))) - half_width
    on_face = (beyond_edge <= dem.step / 2) & np.isfinite(samples.level)
    top = grouping.group_max(samples.level[on_face], section[on_face], count)
    bottom = grouping.group_min(samples.level[on_face], section[on_face], count)
    cover = grouping.group_share(on_face, section, count)

    # A section that takes in a steeper face found before is that face again, with its rill or hillside.
    is_repeat = grouping.group_share(on_face & samples.is_major_seed, section, count) > 0
    is_face = (sections.height >= _MIN_FACE_HEIGHT_M) & (sections.gradient >= _MIN_FACE_GRADIENT)
    is_new_face = is_face & ~is_repeat & np.isfinite(top)

    samples.is_major_seed[seeds[is_new_face & (sections.height >= _MIN_MAJOR_FACE_HEIGHT_M)]] = True
    from_seed = vectors.length(samples.point - samples.point[seeds].take(section, 0))
    samples.gradient[beyond_edge <= _STRUCK_OUT_BEYOND_EDGE_STEPS * dem.step] = 0
    samples.gradient[from_seed <= _STRUCK_OUT_AROUND_SEED_STEPS * dem.step] = 0

    probe = samples.probe[seeds]
    return Crossings(sections, probe, top - bottom, cover, relief[probe]).take(is_new_face)
