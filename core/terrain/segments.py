"""From sections to face segments: outlined from toe to crest, cut to length and at bends, measured and named."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Column, Indices, Numbers, Objects, Texts
from .chains import SectionChain, find_chains
from .combining import FaceMeasures, combine_sections
from .detection_limits import DetectionLimits
from .ground import Ground
from .joining import join_chains
from .ribbons import cut_ribbon, make_ribbon, section_ends
from .sections import Sections
from .segment_polygons import mend_polygons, polygons_without_overlaps

# Fewer sections in a row are no face.
_MIN_SECTIONS = 3
# A heap of boulders is steep in places too, but has no toe or crest that runs on. A chain in rough ground may be a
# heap if it is no steeper than this, and no longer than this many times the shortest face.
_MAX_HEAP_GRADIENT = vectors.tangent(58)
_MAX_HEAP_LENGTH_IN_SHORTEST_FACES = 4
# It is one if, from section to section, its toe and crest together move up or down by this share of its height.
_HEAP_UNEVENNESS = 0.15
# A segment may measure a little lower than the least height, and still count.
_MIN_SHARE_OF_HEIGHT = 0.97


class Segments(NamedTuple):
    """Face segments, from the top down."""

    shapes: Objects  # polygons in map coordinates
    columns: dict[str, Column]  # `face_id` and the `m_` fields


class SectionSource(NamedTuple):
    """What the sections came from: a survey or a design."""

    spacing: float  # m between sections
    min_width: float  # m in plan, so that a vertical face still has an outline
    min_length: float  # m along the face. Anything less is a boulder.
    rough: bool  # The ground has noise, gullies and boulders.
    stacked_flag: str  # the flag for stacked sections
    # Adds the stored sections, and any doubts that only the source shows. It may report its progress.
    inspect: Callable[[FaceMeasures, Callable[[float], None]], None]


def make_segments(
    sections: Sections,
    ground: Ground,
    source: SectionSource,
    limits: DetectionLimits,
    progress: Callable[[float], None],
) -> Segments:
    """Return the segments that loose sections make, where they are as steep and as high as the `limits` ask."""
    chains = find_chains(sections, source.spacing, lambda share: progress(share / 4))
    if source.rough:
        chains = [chain for chain in chains if not _is_heap(sections, chain.rows, source)]
        chains = join_chains(sections, chains, source.spacing)
    min_sections = max(_MIN_SECTIONS, source.min_length / source.spacing)
    chains = [chain for chain in chains if len(chain.rows) >= min_sections]
    # The longest face comes first, and keeps the ground that two of them claim.
    chains.sort(key=lambda chain: -len(chain.rows))
    section_rows, rings, face_number = _cut_chains(sections, chains, source, limits.length, progress)

    count = len(rings)
    segment, _ = grouping.number_rows(np.array([len(rows) for rows in section_rows], int))
    members = sections.take(np.concatenate([np.zeros(0, int), *section_rows]))
    measures = combine_sections(members, segment, count, ground, source.stacked_flag)
    source.inspect(measures, lambda share: progress(0.5 + share / 2))
    measured = measures.columns()

    kept = _segments_within_limits(members, segment, measured, limits)
    polygons = polygons_without_overlaps([rings[row] for row in kept], face_number[kept])
    has_ground = ~shapely.is_empty(polygons)
    kept = kept[has_ground]
    polygons = polygons[has_ground]

    crest_z = grouping.group_median(members.crest_z, segment, count)
    order, names = _name_from_top_down(face_number[kept], crest_z[kept])
    columns = {"face_id": names}
    for name, values in measured.items():
        columns[name] = values[kept[order]]
    return Segments(mend_polygons(shapely.transform(polygons[order], ground.to_map)), columns)


def _is_heap(sections: Sections, rows: Indices, source: SectionSource) -> bool:
    """Return whether a chain of sections in rough ground is a heap of boulders."""
    if len(rows) * source.spacing > _MAX_HEAP_LENGTH_IN_SHORTEST_FACES * source.min_length:
        return False
    if np.median(sections.gradient[rows]) > _MAX_HEAP_GRADIENT:
        return False
    level_changes = abs(np.diff(sections.toe_z[rows])) + abs(np.diff(sections.crest_z[rows]))
    return bool(level_changes.mean() >= _HEAP_UNEVENNESS * sections.take(rows).height.mean())


def _cut_chains(
    sections: Sections,
    chains: list[SectionChain],
    source: SectionSource,
    length: float,
    progress: Callable[[float], None],
) -> tuple[list[Indices], list[Numbers], Indices]:
    """Cut the chains into segments of about `length` metres.

    Return, for each segment: the rows of its sections, its outline as a ring of points, and its chain's number.
    """
    ends = section_ends(sections, source.min_width)
    section_rows = []
    rings = []
    face_numbers = []
    for number, chain in enumerate(chains):
        if number % 100 == 0:
            progress(0.25 + number / len(chains) / 4)
        rows, ribbon = make_ribbon(chain, ends, sections.up, source.spacing, smooth=source.rough)
        for places, ring in cut_ribbon(ribbon, length):
            section_rows.append(rows[places])
            rings.append(ring)
            face_numbers.append(number)
    return section_rows, rings, np.array(face_numbers, int)


def _segments_within_limits(
    sections: Sections, segment: Indices, measured: dict[str, Column], limits: DetectionLimits
) -> Indices:
    """Return the numbers of the segments that are steep and high enough. `segment` numbers each section's own."""
    count = len(measured["m_angle"])
    # The `m_` fields may be empty on a face that must still be shown, so its sections count too.
    median_angle = np.degrees(np.arctan(grouping.group_median(sections.gradient, segment, count)))
    median_height = grouping.group_median(sections.height, segment, count)
    steep_enough = np.fmax(measured["m_angle"], median_angle).round() >= round(limits.min_angle)
    high_enough = np.fmax(measured["m_height"], median_height) >= _MIN_SHARE_OF_HEIGHT * limits.min_height
    return np.flatnonzero(steep_enough & high_enough)


def _name_from_top_down(face_number: Indices, crest_z: Numbers) -> tuple[Indices, Texts]:
    """Return the segments' order from the top down, and their names in it: F003-02 is the third face's second."""
    _, face, segment_counts = np.unique(face_number, return_inverse=True, return_counts=True)
    face_level = grouping.group_median(crest_z, face, len(segment_counts)).round()
    face_rank = np.argsort(np.argsort(-face_level, kind="stable"))[face]
    _, place_in_face = grouping.number_rows(segment_counts)
    order = np.argsort(face_rank, kind="stable")
    names = [f"F{rank + 1:03d}-{place + 1:02d}" for rank, place in zip(face_rank[order], place_in_face[order])]
    return order, np.array(names, dtype=object)
