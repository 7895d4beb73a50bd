"""Choosing which of the slopes that a probe crosses is the face that was drawn.

A polygon's face is the one with most height inside it. A line's is the nearest, with all the benches above it.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base import grouping, vectors
from ..base.array_types import Indices, Mask, Numbers
from ..fields import tool_flags
from .combining import SECTIONS_PER_STRETCH
from .crossings import Crossings
from .dem import Dem
from .next_benches import find_next_benches
from .probes import Probes
from .sections import Sections

# Anything lower, beside a higher face, is no bench.
_MIN_BENCH_HEIGHT_M = 2.0

# Polygons. A slope's *share inside* is the part of its height that lies within the outline.
# With less than this, the outline has caught only its edge.
_MIN_SHARE_INSIDE = 0.25
# If less than this share of all the rise in an outline is on slopes that pass that test, it lies within a larger slope.
_MIN_SHARE_OF_RISE_ENCLOSED = 0.2
# A slope needs this much of the best share inside of its outline. The edge of the next bench has less.
_MIN_SHARE_OF_BEST = 0.6
# A slope that rises less than this within the outline does not set that best share.
_MIN_RISE_FOR_BEST_M = 1.0
# Another bench on a probe counts from this share of the main one's rise.
_MIN_SHARE_OF_MAIN_RISE = 0.25
# `uneven`: the ground on a probe rises this many times the face's height, and this much more.
_UNEVEN_RELIEF_RATIO = 1.3
_UNEVEN_RELIEF_EXTRA_M = 1.5
# `partial`: a slope was found on less than this share of the probes. By length, half of them run along a face and find
# nothing, so this is half of the face. Or else no slope has this share inside.
_PARTIAL_SHARE_OF_OUTLINE_PROBES = 0.25
_PARTIAL_SHARE_INSIDE = 0.5

# Lines. A face whose strike is more than 50° from the line's does not run alongside it.
_MIN_ALONGSIDE_COSINE = np.cos(np.radians(50))
# A windrow or a ditch is under the least height of a bench, or is both flatter than 45° and lower than twice that.
_MAX_WINDROW_GRADIENT = 1
_MAX_WINDROW_HEIGHT_M = 2 * _MIN_BENCH_HEIGHT_M
# Such a slope is still taken if it has this share of the height of the highest on its probe.
_MIN_SHARE_OF_HIGHEST = 0.5
# A face is about as near as the nearest up to this many times its distance, and this much more.
_AS_NEAR_RATIO = 1.25
_AS_NEAR_EXTRA_M = 0.25
# `no_data`: a gap in the data is no more than this much further from the line than the nearest face.
_GAP_CLEARANCE_M = 1
# `two_faces`: the choice is in doubt on more than this share of a line's sections.
_TWO_FACES_SHARE = 0.2
# Neighbouring stretches are on different benches if their levels overlap by less than this share of the lower's height,
# and on opposite sides if their directions are more than 120° apart.
_MIN_SHARED_HEIGHT_SHARE = 0.25
_OPPOSITE_COSINE = -0.5
# `partial`: a slope was found on less than this share of the probes.
_PARTIAL_SHARE_OF_LINE_PROBES = 0.5


class ChosenSections(NamedTuple):
    """One section for each probe on which a face was found."""

    sections: Sections
    probe: Indices  # of each section
    gap_matters: Mask  # for every probe: a gap in the data may hide some of its face
    flags: dict[str, Mask]  # the faces on which the choice raises each code


def choose_inside_outlines(
    probes: Probes, crossings: Crossings, gap_distances: Numbers, face_count: int
) -> ChosenSections:
    """Return, for each probe, the face with most height inside the outline, and any other bench that is mostly inside.

    gap_distances: metres from each probe's middle to its nearest gap in the data, or infinity.
    """
    probe_count = len(probes.face)
    face = probes.face[crossings.probe]
    share_inside = crossings.rise / crossings.sections.height
    is_enclosed = share_inside >= _MIN_SHARE_INSIDE
    # An outline may be wider than its face, or lie within it. So a slope scores the greater of its share inside and
    # the share of the probe that it covers.
    within_slope = grouping.group_share(is_enclosed, face, face_count, crossings.rise) < _MIN_SHARE_OF_RISE_ENCLOSED
    score = np.where(within_slope[face] | is_enclosed, np.maximum(share_inside, crossings.cover), 0)
    scores_for_best = np.where(crossings.rise >= _MIN_RISE_FOR_BEST_M, np.minimum(score, 1), 0)
    best_score = grouping.group_max(scores_for_best, face, face_count)
    # The edge of the next bench, caught by a loose outline, falls out here.
    crossings = crossings.take((score >= _MIN_SHARE_INSIDE) & (score >= _MIN_SHARE_OF_BEST * best_score[face]))

    main_rise = grouping.group_max(crossings.rise, crossings.probe, probe_count)[crossings.probe]
    min_bench_rise = np.maximum(_MIN_BENCH_HEIGHT_M, main_rise * _MIN_SHARE_OF_MAIN_RISE)
    crossings = crossings.take(crossings.rise >= np.minimum(main_rise, min_bench_rise))
    sections, probe = _merge_benches(crossings.sections, crossings.probe, probe_count)
    relief = grouping.group_max(crossings.relief, crossings.probe, probe_count)[probe]
    has_more_relief = relief > _UNEVEN_RELIEF_RATIO * sections.height + _UNEVEN_RELIEF_EXTRA_M
    sections = sections._replace(uneven=sections.uneven | has_more_relief)

    has_section = np.bincount(probe, minlength=probe_count) > 0
    share_with_section = grouping.group_share(has_section, probes.face, face_count, probes.length)
    flags = {
        "partial": (share_with_section < _PARTIAL_SHARE_OF_OUTLINE_PROBES) | (best_score < _PARTIAL_SHARE_INSIDE),
        "larger": within_slope,
    }
    return ChosenSections(sections, probe, np.isfinite(gap_distances), flags)


def _merge_benches(sections: Sections, probe: Indices, probe_count: int) -> tuple[Sections, Indices]:
    """Return one section for each probe crossed, and its probe. It has the steepest angle, and the height of all."""
    steepest = grouping.row_of_greatest(sections.gradient, probe)
    lowest = sections.take(grouping.row_of_greatest(-sections.toe_z, probe))
    highest = sections.take(grouping.row_of_greatest(sections.crest_z, probe))
    with_steepest_part = sections.take(grouping.row_of_greatest(sections.part_gradient, probe))
    crossed = probe[steepest]
    merged = sections.take(steepest)._replace(
        toe=lowest.toe,
        toe_z=lowest.toe_z,
        crest=highest.crest,
        crest_z=highest.crest_z,
        part_gradient=with_steepest_part.part_gradient,
        part_middle=with_steepest_part.part_middle,
        part_z=with_steepest_part.part_z,
        no_edge=grouping.group_share(sections.no_edge, probe, probe_count)[crossed] > 0,
        overhang=grouping.group_share(sections.overhang, probe, probe_count)[crossed] > 0,
        sparse=grouping.group_share(sections.sparse, probe, probe_count)[crossed] > 0,
        open_edge=lowest.open_edge | highest.open_edge,
        stacked=np.bincount(probe, minlength=probe_count)[crossed] > 1,
    )
    return merged, crossed


def with_benches_above(dem: Dem, chosen: ChosenSections, to_road: Numbers) -> ChosenSections:
    """Return the sections of lines, each with the whole cut above it.

    to_road: for each section, the bearing from its face to the road in degrees, or NaN.
    """
    # Above a fill lies the road, which is no berm. The cutting beyond it is another face.
    towards_road = np.column_stack([np.sin(np.radians(to_road)), np.cos(np.radians(to_road))])
    is_fill = -vectors.dot(chosen.sections.up, towards_road) < tool_flags.FILL_COSINE
    benches = [chosen.sections.take(is_fill), chosen.sections.take(~is_fill)]
    probes = [chosen.probe[is_fill], chosen.probe[~is_fill]]
    gap_matters = chosen.gap_matters.copy()
    # Each round ends higher than the one before.
    while len(probes[-1]):
        above = find_next_benches(dem, benches[-1])
        gap_matters[probes[-1][above.may_be_hidden]] = True
        benches.append(above.sections)
        probes.append(probes[-1][above.rows])
    probe = np.concatenate(probes)
    order = np.argsort(probe, kind="stable")
    sections, probe = _merge_benches(Sections.concatenate(benches).take(order), probe[order], len(gap_matters))
    return ChosenSections(sections, probe, gap_matters, chosen.flags)


def choose_nearest_to_lines(
    probes: Probes, crossings: Crossings, gap_distances: Numbers, face_count: int
) -> ChosenSections:
    """Return, for each probe, the face nearest to the line; of two about equally near, the steeper.

    gap_distances: metres from each probe's middle to its nearest gap in the data, or infinity.
    """
    probe_count = len(probes.face)
    cosine_to_probe = abs(vectors.dot(crossings.sections.up, probes.direction[crossings.probe]))
    crossings = crossings.take(cosine_to_probe >= _MIN_ALONGSIDE_COSINE)
    crossings = crossings.take(~_is_windrow_or_ditch(crossings, probe_count))

    distance = _distance_to_face(probes.middle[crossings.probe], crossings.sections)
    nearest = grouping.group_min(distance, crossings.probe, probe_count)  # NaN for a probe with no face
    is_as_near = distance <= _AS_NEAR_RATIO * nearest[crossings.probe] + _AS_NEAR_EXTRA_M
    # The face that is meant may lie in a gap, and the next bench must not stand in for it.
    gap_is_as_near = gap_distances < _AS_NEAR_RATIO * nearest
    candidates = crossings.take(is_as_near & ~gap_is_as_near[crossings.probe])
    steepest = grouping.row_of_greatest(candidates.sections.gradient, candidates.probe)
    sections = candidates.sections.take(steepest)
    probe = candidates.probe[steepest]

    gap_is_clear = gap_distances > nearest + _GAP_CLEARANCE_M
    lacks_edge = np.bincount(probe, sections.no_edge, probe_count) > 0
    gap_matters = gap_is_as_near | (np.isfinite(gap_distances) & (~gap_is_clear | lacks_edge))

    face = probes.face[probe]
    had_rival = np.bincount(candidates.probe, minlength=probe_count)[probe] > 1
    in_doubt = had_rival | _line_changes_bench(sections, face)
    has_section = np.bincount(probe, minlength=probe_count) > 0
    flags = {
        "far": grouping.group_median(nearest[probe], face, face_count) > tool_flags.FAR_FROM_LINE_M,
        "two_faces": grouping.group_share(in_doubt, face, face_count) > _TWO_FACES_SHARE,
        "partial": grouping.group_share(has_section, probes.face, face_count) < _PARTIAL_SHARE_OF_LINE_PROBES,
    }
    return ChosenSections(sections, probe, gap_matters, flags)


def _is_windrow_or_ditch(crossings: Crossings, probe_count: int) -> Mask:
    """Return whether each is a windrow on the crest or a ditch at the toe: nearer than the face, but not meant."""
    height = crossings.sections.height
    is_low_bank = (crossings.sections.gradient < _MAX_WINDROW_GRADIENT) & (height < _MAX_WINDROW_HEIGHT_M)
    is_minor = (height < _MIN_BENCH_HEIGHT_M) | is_low_bank
    highest = grouping.group_max(height, crossings.probe, probe_count)[crossings.probe]
    return is_minor & (height < highest * _MIN_SHARE_OF_HIGHEST)


def _distance_to_face(points: Numbers, sections: Sections) -> Numbers:
    """Return the metres in plan from each point to its section's nearer edge, or 0 between the toe and the crest."""
    half_width = vectors.length(sections.crest - sections.toe) / 2
    return np.maximum(abs(vectors.dot(points - sections.middle, sections.up)) - half_width, 0)


def _line_changes_bench(sections: Sections, face: Indices) -> Mask:
    """Return True for all the sections of a line that passes from one bench to another, or to the side opposite."""
    toe_z = grouping.running_median(sections.toe_z, face, SECTIONS_PER_STRETCH)
    crest_z = grouping.running_median(sections.crest_z, face, SECTIONS_PER_STRETCH)
    up = np.column_stack(
        [grouping.running_median(component, face, SECTIONS_PER_STRETCH) for component in sections.up.T]
    )
    height = crest_z - toe_z

    # Each stretch against the one before it
    shared_height = np.minimum(crest_z[1:], crest_z[:-1]) - np.maximum(toe_z[1:], toe_z[:-1])
    changes_level = shared_height < np.minimum(height[1:], height[:-1]) * _MIN_SHARED_HEIGHT_SHARE
    changes_side = vectors.dot(up[1:], up[:-1]) < _OPPOSITE_COSINE
    is_same_line = np.diff(face) == 0
    return np.isin(face, face[1:][(changes_level | changes_side) & is_same_line])
