"""Measuring drawn faces on a DEM.

1. Lay probes across each line or polygon (`probes.py`).
2. Cut a section through every slope that a probe crosses (`crossings.py`).
3. Choose the slope that was meant on each probe (`choosing.py`).
4. Combine the chosen sections into the face's `m_` fields (`combining.py`).
5. Store the section that governs, and look at the ground around it (`governing.py`).
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
import shapely

from ..base import grouping
from ..base.array_types import Column, Indices, Numbers, Objects
from ..fields.schema import MEASURED
from ..fields.tool_fields import MEASURED_EXTRAS
from .choosing import ChosenSections, choose_inside_outlines, choose_nearest_to_lines, with_benches_above
from .combining import FaceMeasures, combine_sections
from .crossings import find_crossings
from .dem import Dem
from .governing import doubt_steeper_planes, inspect_governing_sections
from .probes import Probes, count_probes, probes_across_lines, probes_across_polygons
from .sections import Sections

# Probes are the greater of these apart.
_PROBE_SPACING_M = 2.0
_PROBE_SPACING_CELLS = 2
# To bound the memory
_PROBES_AT_A_TIME = 100_000
# The dimensions of shapes, as shapely gives them
_LINE = 1
_POLYGON = 2


class FoundSections(NamedTuple):
    """What was found for one batch of the shapes."""

    rows: Indices  # the batch's places among all the shapes
    sections: Sections
    face: Indices  # each section's place in `rows`
    measures: FaceMeasures
    spacing: float  # metres between probes


def measure_faces(
    dem: Dem,
    shapes: Objects,
    search: float,
    progress: Callable[[float], None] = lambda _: None,
    to_road: Numbers | None = None,
) -> dict[str, Column]:
    """Return the `m_` fields of lines and polygons in the DEM's CRS. A line's face must be within `search` metres.

    to_road: the bearing from each face to its road in degrees, or NaN.
    """
    columns = {name: np.full(len(shapes), np.nan) for name in (*MEASURED, *MEASURED_EXTRAS)}
    columns["m_section"] = np.full(len(shapes), None)
    columns["m_flags"] = np.full(len(shapes), "no_shape", dtype=object)
    for found in find_sections(dem, shapes, search, progress, to_road):
        inspect_governing_sections(dem, found.measures)
        for name, values in found.measures.columns().items():
            columns[name][found.rows] = values
    doubt_steeper_planes(dem, shapes, columns)
    return columns


def find_sections(
    dem: Dem, shapes: Objects, search: float, progress: Callable[[float], None], to_road: Numbers | None = None
) -> Iterator[FoundSections]:
    """Yield the sections and measures of lines and polygons in the DEM's CRS, a batch at a time.

    A line's face must be within `search` metres. A shape with no length is in no batch.
    to_road: as for `measure_faces`.
    """
    if to_road is None:
        to_road = np.full(len(shapes), np.nan)
    shapes = shapely.transform(shapes, dem.ground.to_plan)
    lengths = shapely.length(shapes)
    has_length = np.isfinite(lengths) & (lengths > 0)
    dimensions = shapely.get_dimensions(shapes)
    spacing = max(_PROBE_SPACING_M, _PROBE_SPACING_CELLS * dem.cell_size)
    done = 0
    for dimension in (_LINE, _POLYGON):
        rows = np.flatnonzero(has_length & (dimensions == dimension))
        for batch in grouping.split_into_batches(count_probes(shapes[rows], spacing), _PROBES_AT_A_TIME):
            faces = shapes[rows[batch]]

            def report_progress(share: float, before: int = done, count: int = len(faces)) -> None:
                progress((before + share * count) / len(shapes))

            if dimension == _LINE:
                probes = probes_across_lines(faces, spacing, search)
                choose = choose_nearest_to_lines
            else:
                probes = probes_across_polygons(_repair_polygons(faces), spacing)
                choose = choose_inside_outlines
            crossings, gap_distances = find_crossings(dem, probes, report_progress)
            chosen = choose(probes, crossings, gap_distances, len(faces))
            if dimension == _LINE:
                chosen = with_benches_above(dem, chosen, to_road[rows[batch]][probes.face[chosen.probe]])
            measures = _measure_and_flag(dem, probes, chosen, len(faces))
            yield FoundSections(rows[batch], chosen.sections, probes.face[chosen.probe], measures, spacing)
            done += len(faces)


def _repair_polygons(polygons: Objects) -> Objects:
    """Return the polygons made valid. In a ring that crosses itself, the inside changes sides."""
    repaired = polygons.copy()
    invalid = ~shapely.is_valid(polygons)
    repaired[invalid] = shapely.buffer(shapely.make_valid(polygons[invalid]), 0)
    return repaired


def _measure_and_flag(dem: Dem, probes: Probes, chosen: ChosenSections, count: int) -> FaceMeasures:
    """Return the measures of `count` faces, with the flags that say why one has none, or what to check."""
    face_of_section = probes.face[chosen.probe]
    measures = combine_sections(chosen.sections, face_of_section, count, dem.ground)
    has_sections = np.bincount(face_of_section, minlength=count) > 0
    has_probes = np.bincount(probes.face, minlength=count) > 0
    found_nothing = has_probes & ~has_sections
    off_dem = found_nothing & (grouping.group_share(dem.covers(probes.middle), probes.face, count) == 0)
    has_gap = grouping.group_share(chosen.gap_matters, probes.face, count) > 0
    measures.add_flag("no_shape", ~has_probes)
    measures.add_flag("off_dem", off_dem)
    measures.add_flag("no_data", has_gap & ~off_dem)
    measures.add_flag("no_slope", found_nothing & ~has_gap & ~off_dem)
    for code, faces in chosen.flags.items():
        measures.add_flag(code, faces & has_sections)
    return measures
