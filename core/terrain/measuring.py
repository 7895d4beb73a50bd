"""Measuring drawn faces on a DEM: which of the slopes near each one is meant."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Mask, Numbers
from ..fields import tool_flags
from ..fields.schema import MEASURED
from .combining import STRETCH, Measures, combine_sections
from .crossings import Crossings, find_crossings
from .dem import Dem
from .probes import Probes, probe_counts, probes_across_lines, probes_across_polygons
from .sections import Sections

_SPACING = 2.0  # m between probes, and at least two cells
_PROBES = 100_000  # at a time
_A_BENCH = 2.0  # m
_ALONGSIDE = np.cos(np.radians(50))


class FoundSections(NamedTuple):
    """What was found for some of the shapes."""

    rows: Numbers
    sections: Sections
    face: Numbers  # each section's place in `rows`
    measures: Measures
    spacing: float


def measure_faces(
    dem: Dem, shapes: Any, search: float, progress: Callable[[float], None] = lambda _: None
) -> dict[str, Numbers]:
    """The `m_` fields of lines and polygons in the DEM's CRS. A line's face must be within `search` metres."""
    columns = {name: np.full(len(shapes), np.nan) for name in MEASURED}
    columns["m_flags"] = np.full(len(shapes), "no_shape", dtype=object)
    for found in find_sections(dem, shapes, search, progress):
        for name, values in found.measures.columns().items():
            columns[name][found.rows] = values
    return columns


def find_sections(dem: Dem, shapes: Any, search: float, progress: Callable[[float], None]) -> Iterator[FoundSections]:
    shapes = shapely.transform(shapes, dem.ground.to_plan)
    usable = np.isfinite(shapely.length(shapes)) & (shapely.length(shapes) > 0)
    spacing, dimensions, done = max(_SPACING, 2 * dem.cell), shapely.get_dimensions(shapes), 0
    for dimension, choose in ((1, _nearest), (2, _inside)):
        rows = np.flatnonzero(usable & (dimensions == dimension))
        for part in grouping.split_into_runs(probe_counts(shapes[rows], spacing), _PROBES):
            faces = shapes[rows[part]]

            def report(share: float, before: int = done, count: int = len(faces)) -> None:
                progress((before + share * count) / len(shapes))

            probes = (
                probes_across_lines(faces, spacing, search)
                if dimension == 1
                else probes_across_polygons(_mended(faces), spacing)
            )
            yield FoundSections(rows[part], *_measure(dem, probes, len(faces), choose, report), spacing)
            done += len(faces)


def _mended(polygons: Any) -> Any:
    """In a ring that crosses itself, the inside changes sides."""
    mended = polygons.copy()
    faulty = ~shapely.is_valid(polygons)
    mended[faulty] = shapely.buffer(shapely.make_valid(polygons[faulty]), 0)
    return mended


_Choice = tuple[Sections, Numbers, Mask, dict[str, Mask]]


def _measure(
    dem: Dem,
    probes: Probes,
    count: int,
    choose: Callable[[Probes, Crossings, Numbers, int], _Choice],
    progress: Callable[[float], None],
) -> tuple[Sections, Numbers, Measures]:
    sections, probe, blind, raised = choose(probes, *find_crossings(dem, probes, progress), count)
    measures = combine_sections(sections, probes.face[probe], count, dem.ground)
    found = np.bincount(probes.face[probe], minlength=count) > 0
    probed = np.bincount(probes.face, minlength=count) > 0
    off = probed & ~found & (grouping.group_share(dem.covers(probes.at(0.5)), probes.face, count) == 0)
    holed = grouping.group_share(blind, probes.face, count) > 0
    measures.flag("no_shape", ~probed)
    measures.flag("off_dem", off)
    measures.flag("no_data", holed & ~off)
    measures.flag("no_slope", probed & ~found & ~holed & ~off)
    for code, faces in raised.items():
        measures.flag(code, faces & found)
    return sections, probes.face[probe], measures


def _inside(probes: Probes, crossings: Crossings, gaps: Numbers, count: int) -> _Choice:
    """On each probe, the face with most height inside the outline, and any other bench that is mostly inside."""
    # An outline may be wider than its face, or lie within it.
    held, face = crossings.rise / crossings.sections.height, probes.face[crossings.probe]
    within = grouping.group_share(held >= 0.25, face, count, crossings.rise) < 0.2
    held = np.where(within[face] | (held >= 0.25), np.maximum(held, crossings.cover), 0)
    best = grouping.group_max(np.minimum(held, 1) * (crossings.rise >= 1), face, count)
    # The edge of the next bench, caught by a loose outline, falls out here.
    crossings = crossings.take((held >= 0.25) & (held >= 0.6 * best[face]))
    total, probe, sections = len(probes.face), crossings.probe, crossings.sections
    main = grouping.group_max(crossings.rise, probe, total)[probe]
    crossings = crossings.take(crossings.rise >= np.minimum(main, np.maximum(_A_BENCH, main / 4)))
    probe, sections = crossings.probe, crossings.sections

    rows = grouping.row_of_greatest(sections.gradient, probe)
    chosen = probe[rows]
    lowest, highest = (
        sections.take(grouping.row_of_greatest(each, probe)) for each in (-sections.toe_z, sections.crest_z)
    )
    merged = sections.take(rows)._replace(
        toe=lowest.toe,
        toe_z=lowest.toe_z,
        crest=highest.crest,
        crest_z=highest.crest_z,
        no_edge=grouping.group_share(sections.no_edge, probe, total)[chosen] > 0,
        stacked=np.bincount(probe, minlength=total)[chosen] > 1,
        uneven=sections.uneven[rows] | (crossings.relief[rows] > 1.3 * (highest.crest_z - lowest.toe_z) + 1.5),
    )
    # By length, half of the probes run along a face and find nothing.
    crossed = grouping.group_share(np.bincount(probe, minlength=total) > 0, probes.face, count, probes.length)
    return merged, chosen, np.isfinite(gaps), {"partial": (crossed < 0.25) | (best < 0.5), "larger": within}


def _nearest(probes: Probes, crossings: Crossings, gaps: Numbers, count: int) -> _Choice:
    """On each probe, the face nearest to the line; of two about equally near, the steeper."""
    total = len(probes.face)
    crossings = crossings.take(abs(vectors.dot(crossings.sections.up, probes.direction[crossings.probe])) >= _ALONGSIDE)
    sections, probe = crossings.sections, crossings.probe
    # A windrow on the crest or a ditch at the toe is nearer than the face, but is not meant.
    highest = grouping.group_max(sections.height, probe, total)[probe]
    minor = (sections.height < _A_BENCH) | ((sections.gradient < 1) & (sections.height < 2 * _A_BENCH))
    crossings = crossings.take(~minor | (sections.height >= highest / 2))
    sections, probe = crossings.sections, crossings.probe

    line = probes.at(0.5)[probe]
    half_width = vectors.length(sections.crest - sections.toe) / 2
    distance = np.maximum(abs(vectors.dot(line - sections.middle, sections.up)) - half_width, 0)
    nearest = -grouping.group_max(-distance, probe, total)
    # The face that is meant may lie in a gap, and the next bench must not stand in for it.
    blind = np.isfinite(gaps) & ~(gaps > nearest + 1)
    as_near = (distance <= 1.25 * nearest[probe] + 0.25) & ~(gaps < 1.25 * nearest)[probe]
    crossings = crossings.take(as_near)
    rows = grouping.row_of_greatest(crossings.sections.gradient, crossings.probe)
    sections, chosen = crossings.sections.take(rows), crossings.probe[rows]

    face = probes.face[chosen]
    doubt = (np.bincount(crossings.probe, minlength=total)[chosen] > 1) | _changes_bench(sections, face)
    blind |= np.isfinite(gaps) & (np.bincount(chosen, sections.no_edge, total) > 0)
    blind |= gaps < 1.25 * nearest
    raised = {
        "far": grouping.group_median(nearest[chosen], face, count) > tool_flags.FAR_FROM_LINE_M,
        "two_faces": grouping.group_share(doubt, face, count) > 0.2,
        "partial": grouping.group_share(np.bincount(chosen, minlength=total) > 0, probes.face, count) < 0.5,
    }
    return sections, chosen, blind, raised


def _changes_bench(sections: Sections, face: Numbers) -> Mask:
    """All the sections of a line that passes from one bench to another, or to the side opposite."""
    toe_z, crest_z, east, north = (
        grouping.running_median(each, face, STRETCH) for each in (sections.toe_z, sections.crest_z, *sections.up.T)
    )
    shared = np.minimum(crest_z[1:], crest_z[:-1]) - np.maximum(toe_z[1:], toe_z[:-1])
    lower = np.minimum((crest_z - toe_z)[1:], (crest_z - toe_z)[:-1])
    jumps = (shared < lower / 4) | (east[1:] * east[:-1] + north[1:] * north[:-1] < -0.5)
    return np.isin(face, face[1:][jumps & (np.diff(face) == 0)])
