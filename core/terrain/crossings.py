"""Every face that each probe crosses, steepest first."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..base import grouping, vectors
from ..base.array_types import Numbers
from .dem import Dem
from .edges import FLATTEST
from .fitting import cut_sections
from .probes import Probes
from .sections import Sections

_LOWEST = 1.0  # m
_MOST_FACES = 12  # on one probe
_RILL = vectors.tangent(38)  # Beside a rock face, anything flatter is rill or hillside.


class Crossings(NamedTuple):
    """In the order of their probes."""

    sections: Sections
    probe: Numbers
    rise: Numbers  # of the face within the probe
    cover: Numbers  # the share of the probe that lies on the face
    relief: Numbers  # of the whole probe

    def take(self, rows: Any) -> Crossings:
        return Crossings(self.sections.take(rows), *(column[rows] for column in self[1:]))

    @classmethod
    def concatenate(cls, parts: list[Crossings]) -> Crossings:
        sections, *others = zip(cls(Sections.concatenate([]), np.zeros(0, int), *np.zeros((3, 0))), *parts)
        whole = cls(Sections.concatenate(sections), *map(np.concatenate, others))
        return whole.take(np.argsort(whole.probe, kind="stable"))


def find_crossings(dem: Dem, probes: Probes, progress: Callable[[float], None]) -> tuple[Crossings, Numbers]:
    """The crossings, and how far from each probe's middle its nearest gap in the data is (or infinity)."""
    found, gaps, done = [], np.zeros(len(probes.face)), 0
    near = np.flatnonzero(np.any([dem.covers(probes.at(share)) for share in (0, 0.5, 1)], axis=0))
    for tile in dem.tiles(probes.start[near]):
        for part in grouping.split_into_runs(np.ceil(probes.length[near[tile]] / dem.step).astype(int) + 3, 300_000):
            rows = near[tile[part]]
            crossings, gaps[rows] = _walk(dem, probes.take(rows))
            found += [each._replace(probe=rows[each.probe]) for each in crossings]
            done += len(rows)
            progress(done / len(near))
    return Crossings.concatenate(found), gaps


def _walk(dem: Dem, probes: Probes) -> tuple[list[Crossings], Numbers]:
    count, steps = len(probes.face), np.ceil(probes.length / dem.step).astype(int)
    # One more level at each end gives the ends a gradient.
    probe, place = grouping.number_rows(steps + 3)
    step = (probes.length / steps)[probe]
    points = probes.start[probe] + probes.direction[probe] * ((place - 1) * step)[:, None]
    levels = dem.levels(*dem.to_cells(points).T)
    inner = np.flatnonzero((place > 0) & (place < steps[probe] + 2))
    steepness = np.nan_to_num(abs(levels[inner + 1] - levels[inner - 1]) / (2 * step[inner]))
    from_middle = abs(place - 1 - steps[probe] / 2) * step
    probe, points, levels = probe[inner], points[inner], levels[inner]
    gaps = -grouping.group_max(np.where(np.isnan(levels), -from_middle[inner], -np.inf), probe, count)

    relief = np.add(*(grouping.group_max(np.nan_to_num(sign * levels, nan=-np.inf), probe, count) for sign in (1, -1)))
    found, least, taken = [], np.full(count, vectors.tangent(FLATTEST)), np.zeros(len(probe), bool)
    for _ in range(_MOST_FACES):
        open_probes = grouping.group_max(steepness, probe, count) >= least
        if not open_probes.any():
            break
        probe, points, levels, steepness, taken = (
            each[open_probes[probe]] for each in (probe, points, levels, steepness, taken)
        )
        seeds = grouping.row_of_greatest(steepness, probe)
        sections, own = cut_sections(dem, points[seeds]), (np.cumsum(open_probes) - 1)[probe]
        beyond = abs(vectors.dot(points - sections.middle[own], sections.up[own]))
        beyond -= vectors.length(sections.crest - sections.toe)[own] / 2
        on_face = (beyond <= dem.step / 2) & np.isfinite(levels)
        top, bottom = (grouping.group_max(sign * levels[on_face], own[on_face], len(seeds)) for sign in (1, -1))
        # A run that takes in a steeper face found before is that face again, with its rill or hillside.
        new = (grouping.group_share(on_face & taken, own, len(seeds)) == 0) & (sections.height >= _LOWEST)
        new &= (sections.gradient >= vectors.tangent(FLATTEST)) & np.isfinite(top)
        cover = grouping.group_share(on_face, own, len(seeds))
        found.append(Crossings(sections, probe[seeds], top + bottom, cover, relief[probe[seeds]]).take(new))
        large = new & (sections.height >= 2.5)
        taken[seeds[large]] = True
        least[probe[seeds[large & (sections.gradient > 1.1)]]] = _RILL
        steepness[(beyond <= 1.5 * dem.step) | (vectors.length(points - points[seeds][own]) <= 2 * dem.step)] = 0
    return found, gaps
