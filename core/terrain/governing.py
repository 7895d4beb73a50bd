"""Looking at the ground around each face's governing section: to store it, and for what makes its angle doubtful."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Column, Mask, Numbers, Objects, Texts
from ..base.flag_text import as_flag_text, split_flags
from .berms import WIDEST_BERM_M
from .combining import MIN_ROUGHNESS_M, FaceMeasures
from .dem import Dem
from .filled_holes import is_filled_hole
from .grain import find_steepest_possible
from .ground import Ground
from .next_benches import find_next_benches
from .sections import Sections
from .stored_section import GROUND_POINTS, SectionMarks, encode_sections

# A section shows this share of its height in front of the toe, and behind the crest or the berm; at least this much.
_MARGIN_SHARE_OF_HEIGHT = 0.3
_MIN_MARGIN_M = 5.0
# With no berm above, it reaches this share of its height behind the crest: far enough for a layback from 80° to 40°.
_BEHIND_CREST_SHARE_OF_HEIGHT = 1.0
# The ground is read at a multiple of this many places, so that sections of about one length are worked together.
_PLACES_PER_SIZE = 64
# A face is one side of a ridge if the ground falls by this share of its height, within its height behind the crest.
_RIDGE_FALL_SHARE = 0.75
# In a design, the next bench has its toe at the level of the crest, to within this.
_SAME_LEVEL_M = 1.0
# A smoothed survey is flagged if the face could be steeper by more than this.
_MIN_BLUR_DEG = 1.0
# A rough face is checked against one plane, which may be this much steeper.
_MAX_PLANE_EXCESS_DEG = 1.5
# An outline holds its whole face if it is this share as wide as the face, from toe to crest.
_MIN_WIDTH_SHARE = 0.5


class _Surroundings(NamedTuple):
    """What the ground around some governing sections shows."""

    marks: SectionMarks
    ground: Numbers  # [section, point, distance and level], to be stored
    is_ridge: Mask
    before_smoothing: Numbers  # the degrees that the face may have had, or NaN


def inspect_governing_sections(
    dem: Dem, measures: FaceMeasures, progress: Callable[[float], None] = lambda _: None
) -> None:
    """Add to `measures` each face's stored section, and the doubts that the ground around it raises."""
    _steepen_to_least_angles(dem, measures)
    governing = measures.governing
    count = len(measures.values["m_angle"])
    is_ridge = np.zeros(count, bool)
    before_smoothing = np.full(count, np.nan)
    tiles = list(dem.group_by_tile(governing.sections.core_middle))
    by_tile = dem.map_tiles(lambda dem, rows: _look_around(dem, governing.sections.take(rows)), tiles, progress)
    for rows, around in zip(tiles, by_tile):
        face = governing.face[rows]
        measures.stored_sections[face] = _encode(dem.ground, governing.sections.take(rows), around.marks, around.ground)
        is_ridge[face] = around.is_ridge
        before_smoothing[face] = around.before_smoothing

    is_blurred = before_smoothing > measures.values["m_angle"] + _MIN_BLUR_DEG
    could_be = np.where(is_blurred, before_smoothing.round(1), np.nan)
    measures.values["m_could_be"] = np.fmax(measures.values["m_could_be"], could_be)
    measures.add_flag("smoothed", is_blurred)
    measures.add_flag("ridge", is_ridge)


def _look_around(dem: Dem, sections: Sections) -> _Surroundings:
    """Return the surroundings of sections that lie in one tile."""
    above = find_next_benches(dem, sections)
    berm_width = np.full(len(sections.toe), np.nan)
    berm_width[above.rows] = above.berm_width
    marks = _place_marks(sections, berm_width)
    return _Surroundings(
        marks,
        ground=_read_ground(dem, sections, marks, berm_width),
        is_ridge=_falls_behind_crest(dem, sections),
        before_smoothing=np.where(is_filled_hole(dem, sections), 90, find_steepest_possible(dem, sections)),
    )


def doubt_steeper_planes(dem: Dem, shapes: Objects, columns: dict[str, Column]) -> None:
    """Let each rough polygon, in the DEM's CRS, be as steep as the plane of its points, where that is plainly more.

    Its angle is raised to within the allowed excess of that plane.
    """
    rows = np.flatnonzero(columns["m_rmse"] > MIN_ROUGHNESS_M)
    levels = np.stack([columns["m_toe_z"][rows], columns["m_crest_z"][rows]])
    outlines = shapely.transform(shapes[rows], dem.ground.to_plan)
    angles = dem.fit_outline_planes(outlines, levels)
    is_steeper = angles > columns["m_angle"][rows] + _MAX_PLANE_EXCESS_DEG
    rows = rows[is_steeper]
    outlines = outlines[is_steeper]
    angles = angles[is_steeper]
    columns["m_could_be"][rows] = np.fmax(columns["m_could_be"][rows], angles.round(1))
    # Within a thin slice of a face, the nearest plane is only the slice itself.
    face_width = columns["m_height"][rows] / np.tan(np.radians(columns["m_angle"][rows]))
    is_whole = 2 * shapely.area(outlines) / shapely.length(outlines) > _MIN_WIDTH_SHARE * face_width
    least_angles = (angles - _MAX_PLANE_EXCESS_DEG).round(1)
    columns["m_angle"][rows[is_whole]] = least_angles[is_whole]
    for row in rows:
        columns["m_flags"][row] = as_flag_text([*split_flags(columns["m_flags"][row]), "steep_plane"])


def _steepen_to_least_angles(dem: Dem, measures: FaceMeasures) -> None:
    """Make each angle no flatter than the survey's own points are over the whole face."""
    values = measures.values
    levels = np.stack([values["m_toe_z"], values["m_crest_z"]])
    least = dem.find_least_angles(measures.sections, measures.face, levels).round(1)
    values["m_angle"] = np.where(least > values["m_angle"], least, values["m_angle"])
    for name in ("m_steepest", "m_could_be"):
        values[name] = np.where(values[name] <= least, np.nan, values[name])


def store_exact_sections(ground: Ground, measures: FaceMeasures, berm_width: Numbers) -> None:
    """Add to `measures` each face's stored section, where the ground is a design's straight line from toe to crest.

    berm_width: metres in plan behind the crest of each governing section, or NaN.
    """
    sections = measures.governing.sections
    # A vertical face still needs a trace.
    start = _distance_of(sections.toe, sections) - _MIN_MARGIN_M / 2
    end = _distance_of(sections.crest, sections) + np.fmax(berm_width, _MIN_MARGIN_M / 2)
    marks = _place_marks(sections, berm_width)
    unknown = np.full(len(start), np.nan)
    points = [
        np.column_stack([start, unknown]),
        marks.toe,
        marks.crest,
        marks.next_toe,
        np.column_stack([end, unknown]),
    ]
    measures.stored_sections[measures.governing.face] = _encode(ground, sections, marks, np.stack(points, axis=1))


def find_berms_among(below: Sections, others: Sections, spacing: float) -> Numbers:
    """Return the metres in plan from each crest to the nearest toe of `others` at its level, or NaN.

    spacing: the metres between neighbours among `others`.
    """
    rays = shapely.linestrings(np.stack([below.crest, below.crest + below.up * WIDEST_BERM_M], axis=1))
    row, other = shapely.STRtree(shapely.points(others.toe)).query(
        shapely.buffer(rays, spacing, quad_segs=1), "intersects"
    )
    # Square to the next toe, which is exact however far along it that section lies
    width = vectors.dot(others.toe[other] - below.crest[row], others.up[other])
    is_next = abs(others.toe_z[other] - below.crest_z[row]) <= _SAME_LEVEL_M
    is_next &= (vectors.dot(others.up[other], below.up[row]) > 0) & (width >= 0) & (width <= WIDEST_BERM_M)
    return grouping.group_median(width[is_next], row[is_next], len(rays))


def _distance_of(points: Numbers, sections: Sections) -> Numbers:
    """Return the metres in plan along each section to a point, from the middle of its core."""
    return vectors.dot(points - sections.core_middle, sections.up)


def _place_marks(sections: Sections, berm_width: Numbers) -> SectionMarks:
    crest = _distance_of(sections.crest, sections)
    half_rise = sections.core_height / 2
    half_run = half_rise / sections.gradient
    part_z = np.where(sections.part_gradient > 0, sections.part_z, np.nan)
    return SectionMarks(
        toe=np.column_stack([np.minimum(_distance_of(sections.toe, sections), -half_run), sections.toe_z]),
        crest=np.column_stack([crest, sections.crest_z]),
        fit_foot=np.column_stack([-half_run, sections.core_z - half_rise]),
        fit_head=np.column_stack([half_run, sections.core_z + half_rise]),
        part_middle=np.column_stack([_distance_of(sections.part_middle, sections), part_z]),
        next_toe=np.column_stack([crest + berm_width, np.where(np.isnan(berm_width), np.nan, sections.crest_z)]),
    )


def _read_ground(dem: Dem, sections: Sections, marks: SectionMarks, berm_width: Numbers) -> Numbers:
    """Return the points of the ground to store with each section, as metres from its core's middle and levels."""
    margin = np.maximum(_MARGIN_SHARE_OF_HEIGHT * sections.height, _MIN_MARGIN_M)
    behind_crest = np.fmax(berm_width + margin, np.maximum(_BEHIND_CREST_SHARE_OF_HEIGHT * sections.height, margin))
    start = np.minimum(marks.toe[:, 0], marks.fit_foot[:, 0]) - margin
    length = np.maximum(marks.crest[:, 0], marks.fit_head[:, 0]) + behind_crest - start

    ground = np.zeros((len(start), GROUND_POINTS, 2))
    place_counts = np.ceil(length / dem.step / _PLACES_PER_SIZE).astype(int) * _PLACES_PER_SIZE
    for place_count in np.unique(place_counts).tolist():
        rows = place_counts == place_count
        distances = start[rows, None] + length[rows, None] * np.linspace(0, 1, place_count)
        levels = dem.levels_along(sections.core_middle[rows], sections.up[rows], distances)
        ground[rows] = _thin_out(np.stack([distances, levels], axis=2))
    return ground


def _encode(ground: Ground, sections: Sections, marks: SectionMarks, points: Numbers) -> Texts:
    """Return the texts, with distances in metres of ground from the first of each section's `points`."""
    ends = points[:, [0, -1], :1]
    traces = ground.to_map(sections.core_middle[:, None] + ends * sections.up[:, None])
    stretch = vectors.length(vectors.apply_matrices(ground.scale_matrices(sections.core_middle), sections.up))
    origin = np.column_stack([ends[:, 0, 0], np.zeros(len(ends))])
    scale = np.column_stack([stretch, np.ones(len(ends))])
    on_ground = SectionMarks(*((mark - origin) * scale for mark in marks))
    return encode_sections(traces, on_ground, (points - origin[:, None]) * scale[:, None])


def _thin_out(points: Numbers) -> Numbers:
    """Return GROUND_POINTS of each profile's points: those that matter most to its shape, and the ends of its gaps.

    In each round, every other point may go. Those go that make the smallest triangles with their neighbours.
    """
    first = 1
    while (count := points.shape[1]) > GROUND_POINTS:
        places = np.arange(first, count - 1, 2)
        before, here, after = (points[:, places + shift] for shift in (-1, 0, 1))
        areas = abs(vectors.dot(vectors.turn_left(here - before), after - before))
        is_within_gap = np.isnan(here[..., 1]) & (np.isnan(before[..., 1]) | np.isnan(after[..., 1]))
        areas = np.where(is_within_gap, 0, np.nan_to_num(areas, nan=np.inf))
        dropped = places[np.argsort(areas, axis=1)[:, : min(len(places) // 3, count - GROUND_POINTS)]]
        is_kept = np.ones(points.shape[:2], bool)
        np.put_along_axis(is_kept, dropped, False, axis=1)
        points = points[is_kept].reshape(len(points), -1, 2)
        first = 3 - first
    return points


def _falls_behind_crest(dem: Dem, sections: Sections) -> Mask:
    """Return behind which crests the ground falls nearly to the level of the toe, as behind trees, a wall or a bund."""
    levels = dem.levels_along(sections.crest, sections.up, sections.height[:, None] * np.linspace(0, 1, 9))
    return np.asarray(np.fmin.reduce(levels, axis=1) < sections.crest_z - _RIDGE_FALL_SHARE * sections.height)
