"""The bench above a face, behind a berm."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base import grouping, vectors
from ..base.array_types import Indices, Mask, Numbers
from .berms import WIDEST_BERM_M
from .crossings import find_crossings
from .dem import Dem
from .detection_limits import IN_A_SURVEY
from .probes import Probes
from .sections import Sections

# The search goes this much further than the widest berm, to meet the slope above a toe there.
_BEYOND_BERM_M = 3.0
# It starts this far behind the crest, so as not to find the face itself again.
_CLEAR_OF_CREST_STEPS = 2
# Benches of one cut look the same way to within 45°.
_SAME_WALL_COSINE = np.cos(np.radians(45))
# A bench takes the cut at least this much higher. A windrow does not.
_MIN_RISE_M = 2.0
# A slope as flat as rill is a bench only if it is no more than this much flatter than the one below.
_FLATTER_BENCH_RAD = np.radians(3)
# A gap in the data may hide a bench if the ground beyond it is this much higher, as for a face that is detected.
_HIDDEN_RISE_M = IN_A_SURVEY.min_height


class NextBenches(NamedTuple):
    """The sections that have a bench above them."""

    rows: Indices  # among the sections below
    sections: Sections  # of each one's next bench
    berm_width: Numbers  # metres in plan from the crest to the next toe
    may_be_hidden: Mask  # for every section below: a gap in the data may hide a bench


def find_next_benches(dem: Dem, below: Sections) -> NextBenches:
    """Return the nearest bench that stands above each section, behind a berm of up to WIDEST_BERM_M."""
    count = len(below.toe)
    starts = below.crest + below.up * (_CLEAR_OF_CREST_STEPS * dem.step)
    probes = Probes(np.arange(count), starts, below.up, np.full(count, WIDEST_BERM_M + _BEYOND_BERM_M))
    crossings, gap_distances = find_crossings(dem, probes, lambda _: None)
    upper = crossings.sections
    lower = below.take(crossings.probe)

    berm_width = vectors.dot(upper.toe - lower.crest, lower.up)
    is_above = (upper.crest_z >= lower.crest_z + _MIN_RISE_M) & (upper.core_z > lower.core_z + lower.core_height / 2)
    least_angle = np.minimum(np.radians(IN_A_SURVEY.min_angle), np.arctan(lower.gradient) - _FLATTER_BENCH_RAD)
    is_bench = is_above & (np.arctan(upper.gradient) >= least_angle) & ~upper.mixed
    is_bench &= (vectors.dot(upper.up, lower.up) > _SAME_WALL_COSINE) & (berm_width <= WIDEST_BERM_M)
    benches = np.flatnonzero(is_bench)
    nearest = benches[grouping.row_of_greatest(-upper.core_z[benches], crossings.probe[benches])]

    may_be_hidden = np.isfinite(gap_distances)
    may_be_hidden[may_be_hidden] = _rises_across_gap(dem, probes.take(may_be_hidden))
    return NextBenches(crossings.probe[nearest], upper.take(nearest), np.maximum(berm_width[nearest], 0), may_be_hidden)


def _rises_across_gap(dem: Dem, probes: Probes) -> Mask:
    """Return on which probes the ground is a bench higher after a gap in the data. A survey that just ends is not."""
    # Twice as far, to see beyond a gap that begins at the back of the berm
    distances = np.arange(-_CLEAR_OF_CREST_STEPS * dem.step, 2 * WIDEST_BERM_M, dem.step)
    levels = dem.levels_along(probes.start, probes.direction, distances)
    is_gap = np.isnan(levels)
    highest_so_far = np.fmax.accumulate(levels, axis=1)
    return (is_gap[:, :-1] & (levels[:, 1:] - highest_so_far[:, :-1] >= _HIDDEN_RISE_M)).any(axis=1)
