"""From the sections along a face to its `m_` fields.

A *stretch* is five neighbouring sections, taken at their median. The angle is the median of all the sections, unless
a stretch is plainly steeper. The height is that of the highest stretch. The *governing section* is the one that shows
the face's angle best.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..base import grouping, vectors
from ..base.array_types import Column, Indices, Mask, Numbers, Texts
from ..fields import tool_flags
from ..fields.tool_flags import flag_column
from .chords import HIGH_PART_M
from .ground import Ground
from .ranges import direction_range, level_range
from .sections import Sections

# The sections in a stretch. One or two odd ones are a boulder or a gully, not the face.
SECTIONS_PER_STRETCH = 5
# The steepest stretch governs if it exceeds the median by more than this,
_GOVERNING_EXCESS_DEG = 3.0
# and by more than this many times the median change in angle from one section to the next. On rough rock, some
# stretch is always steeper by chance. This is 3.6 standard deviations of a median of five.
_CHANCE_EXCESS_IN_CHANGES = 2.0
# Chance gives no more than this. Beyond it the face itself changes, as it does where it runs out.
_MAX_CHANCE_EXCESS_DEG = 10.0
# The steepest high part only raises a doubt, so it needs less.
_CHANCE_EXCESS_OF_PART_IN_CHANGES = 1.5
# A steeper part is recorded if it exceeds the face's angle by more than this. Any rock has parts that differ by less.
_PART_EXCESS_DEG = 2.0
# A patch has less than this share of its section's height. With more, it is the face.
_MAX_PATCH_SHARE = 0.45
# A low, steep step runs along the face where its middle keeps within this of the level that it has in its stretch.
_STEP_LEVEL_TOLERANCE_M = 0.25

# In choosing the governing section, missing the whole height counts as much as missing the angle by this.
_MISFIT_OF_WHOLE_HEIGHT_DEG = 5.0

# A section below this share of the greatest height is the face running out, and is left out.
_TAPER_HEIGHT_SHARE = 0.4
# It stays if it is high and wide enough to be a face in itself.
_FULL_SECTION_HEIGHT_M = 3
_FULL_SECTION_WIDTH_CELLS = 3

# A face needs three cells across; the allowance is for the error in measuring the width. A narrower one is flagged.
_NARROW_WIDTH_CELLS = 2.7
# Narrower than this, it gets no angle.
_MIN_MEASURABLE_WIDTH_CELLS = 2.4
# A face is rough if it scatters more about its sections. A survey's own noise is less, square to a steep face.
MIN_ROUGHNESS_M = 0.06
# The most by which gridding widens a rough face: a cell at each edge. Widths add by their squares, as in `grain.py`.
_WIDENING_CELLS = 2.0
# The mean of the sections' unit directions is 1 long for a straight face, and 0 for a ring. If it is shorter than this,
# the face turns too far to have one dip direction.
_MIN_MEAN_DIRECTION_LENGTH = 0.5
# A face is flagged `uneven` if more than this share of its sections are.
_UNEVEN_SHARE = 1 / 3
# A face gets no height if more than this share of its sections lack a toe or a crest.
_MAX_NO_EDGE_SHARE = 0.5


class GoverningSections(NamedTuple):
    """The section that shows the angle of each face that has any sections."""

    face: Indices
    sections: Sections


@dataclass
class FaceMeasures:
    """A value or NaN for each face, and the faces on which each flag is raised."""

    values: dict[str, Numbers]
    raised: dict[str, Mask]
    governing: GoverningSections
    stored_sections: Texts  # None until `governing.py` has made them
    sections: Sections  # all that stand for a face
    face: Indices  # the number of each one's

    def add_flag(self, code: str, faces: Mask) -> None:
        """Raise a flag on these faces, as well as on any that have it."""
        self.raised[code] = self.raised.get(code, False) | faces

    def columns(self) -> dict[str, Column]:
        """Return the `m_` fields, with the flags as the text of `m_flags`."""
        flags = flag_column("m_flags", self.raised, len(self.stored_sections))
        return {**self.values, "m_flags": flags, "m_section": self.stored_sections}


def combine_sections(
    sections: Sections, face: Indices, count: int, ground: Ground, stacked: str = "benches"
) -> FaceMeasures:
    """Return the measures of `count` faces, in degrees and metres, from their sections in order along each face.

    face: the number of each section's face.
    stacked: the code of the flag for a face with stacked sections.
    """
    is_used = _is_representative(sections, face, count)
    sections = sections.take(is_used)
    face = face[is_used]
    as_cut = sections
    is_patch = _find_patches(sections, face)
    sections = _with_high_parts(sections, is_patch)

    to_ground = ground.gradient_matrices(sections.middle)
    gradients = vectors.apply_matrices(to_ground, sections.up * sections.gradient[:, None])
    angles = np.degrees(np.arctan(vectors.length(gradients)))
    steepest = _greatest_stretch(angles, face, count)
    flattest = _least_stretch(angles, face, count)
    # Patches never make a stretch govern. Where most sections have one, they are what the face is like.
    angles_as_cut = _angles_on_ground(as_cut.gradient, as_cut, to_ground)
    angle = np.maximum(
        _governing_angle(angles, face, count, _CHANCE_EXCESS_IN_CHANGES),
        grouping.group_median(angles_as_cut, face, count),
    )
    part_angles = np.maximum(_angles_on_ground(sections.part_gradient, sections, to_ground), angles)
    part_angles = np.where(sections.part_gradient > 0, part_angles, np.minimum(angles, angle[face]))
    part_angle = _governing_angle(part_angles, face, count, _CHANCE_EXCESS_OF_PART_IN_CHANGES)
    has_steeper_part = part_angle > angle + _PART_EXCESS_DEG
    could_be = _greatest_stretch(_angle_if_step_were_vertical(sections), face, count)
    could_be = np.where(could_be > angle + _GOVERNING_EXCESS_DEG, could_be, np.nan)
    too_narrow = grouping.group_median(sections.cells, face, count) < _MIN_MEASURABLE_WIDTH_CELLS

    dip_direction = _mean_dip_direction(gradients, face, count)
    toe_z, crest_z = _levels_of_highest_stretch(sections, face, count)
    rmse = np.sqrt(grouping.group_median(sections.rmse**2, face, count))
    unblunted = grouping.group_median(_angle_before_gridding(angles, sections), face, count)
    is_blunted = (rmse > MIN_ROUGHNESS_M) & (unblunted > angle + _PART_EXCESS_DEG)
    could_be = np.fmax(could_be, np.where(is_blunted, unblunted, np.nan))
    values = {
        "m_angle": np.where(too_narrow, np.nan, angle).round(1),
        "m_height": (crest_z - toe_z).round(2),
        "m_dip_dir": dip_direction.round(1) % 360,  # 359.96° rounds to 360°
        "m_toe_z": toe_z,
        "m_crest_z": crest_z,
        "m_rmse": np.where(too_narrow, np.nan, rmse).round(3),
        "m_steepest": np.where(has_steeper_part, part_angle, np.nan).round(1),
        "m_could_be": could_be.round(1),
    }
    values.update(_ranges_along_faces(sections, gradients, face, toe_z, crest_z))
    has_sections = np.isfinite(angle)
    is_sparse = _greatest_stretch(sections.sparse, face, count) > 0
    raised = {
        "narrow": (too_narrow & ~is_sparse)
        | (_greatest_stretch(is_narrow(sections) & ~sections.sparse, face, count) > 0),
        "sparse": is_sparse,
        "overhang": _greatest_stretch(sections.overhang, face, count) > 0,
        "open_edge": _greatest_stretch(sections.open_edge, face, count) > 0,
        "no_edge": (_greatest_stretch(sections.no_edge, face, count) > 0) | (has_sections & np.isnan(toe_z)),
        stacked: _greatest_stretch(sections.stacked, face, count) > 0,
        "varies": (steepest - flattest > tool_flags.VARYING_ANGLE_DEG) & ~too_narrow,
        "uneven": grouping.group_share(sections.uneven | sections.mixed, face, count) > _UNEVEN_SHARE,
        "turns": has_sections & np.isnan(dip_direction),
    }
    is_nearer = abs(angles - angle[face]) < abs(angles_as_cut - angle[face])
    misfit = abs(np.where(is_nearer, angles, angles_as_cut) - angle[face])
    misfit += np.where(has_steeper_part[face], abs(part_angles - part_angle[face]), 0)
    rows = _choose_governing_rows(misfit, sections, face, crest_z - toe_z)
    governing = GoverningSections(face[rows], _with_high_parts(as_cut.take(rows), (is_patch & is_nearer)[rows]))
    return FaceMeasures(values, raised, governing, np.full(count, None), as_cut, face)


def _angles_on_ground(gradient: Numbers, sections: Sections, to_ground: Numbers) -> Numbers:
    """Return the angles in degrees of a gradient in plan on each section. `to_ground` are its gradient matrices."""
    on_ground = vectors.apply_matrices(to_ground, sections.up * gradient[:, None])
    return np.degrees(np.arctan(vectors.length(on_ground)))


def _find_patches(sections: Sections, face: Indices) -> Mask:
    """Return which sections have a core that is a mere patch of rough rock.

    A section is cut at its steepest point, so on a rough face each finds some steep patch, each at another level.
    A real step, however low, keeps its level from one section to the next.
    """
    usual_z = grouping.running_median(sections.core_z, face, SECTIONS_PER_STRETCH)
    is_off_level = abs(sections.core_z - usual_z) > _STEP_LEVEL_TOLERANCE_M
    wanders = grouping.running_median(is_off_level, face, SECTIONS_PER_STRETCH) + is_off_level > 0
    is_low = (sections.core_height < HIGH_PART_M) & (sections.part_gradient > 0) & ~sections.stacked
    is_low &= sections.core_height < _MAX_PATCH_SHARE * sections.height
    return is_low & wanders & (sections.part_gradient < sections.gradient)


def _with_high_parts(sections: Sections, is_patch: Mask) -> Sections:
    """Return the sections, with the steepest high part in place of each core that is a patch."""
    gradient = np.where(is_patch, sections.part_gradient, sections.gradient)
    core_height = np.where(is_patch, HIGH_PART_M, sections.core_height)
    widening = np.ones(len(is_patch))
    widening[is_patch] = (core_height * sections.gradient)[is_patch] / (sections.core_height * gradient)[is_patch]
    return sections._replace(
        gradient=gradient,
        overhang=sections.overhang & ~is_patch,
        cells=sections.cells * widening,
        core_height=core_height,
        core_middle=np.where(is_patch[:, None], sections.part_middle, sections.core_middle),
        core_z=np.where(is_patch, sections.part_z, sections.core_z),
    )


def _governing_angle(angles: Numbers, face: Indices, count: int, chance_excess: float) -> Numbers:
    """Return the median of each face's angles, or that of its steepest stretch where that is plainly steeper.

    chance_excess: what is put down to chance, in multiples of the median change from one section to the next.
    """
    median = grouping.group_median(angles, face, count)
    steepest = _greatest_stretch(angles, face, count)
    is_same_face = np.diff(face) == 0
    usual_change = grouping.group_median(abs(np.diff(angles))[is_same_face], face[1:][is_same_face], count)
    least_excess = np.fmax(_GOVERNING_EXCESS_DEG, chance_excess * usual_change).clip(max=_MAX_CHANCE_EXCESS_DEG)
    return np.where(steepest - median > least_excess, steepest, median)


def _choose_governing_rows(misfit: Numbers, sections: Sections, face: Indices, height: Numbers) -> Indices:
    """Return a row for each face: a section near the face's angles (`misfit`, in degrees) and its `height`."""
    height_misfit = np.nan_to_num(abs(sections.height - height[face]) / np.maximum(height[face], 1))
    return grouping.row_of_greatest(-np.nan_to_num(misfit) - _MISFIT_OF_WHOLE_HEIGHT_DEG * height_misfit, face)


def is_narrow(sections: Sections) -> Mask:
    """Return on which sections the face, or a high part of it, is too few cells wide to show how steep it is."""
    width = vectors.length(sections.crest - sections.toe)
    is_face_narrow = sections.cells * width < _NARROW_WIDTH_CELLS * _core_width(sections)
    # A section over several benches has their whole width, and the fitted part of the steepest.
    is_face_itself = (sections.core_height >= HIGH_PART_M) | sections.stacked
    return (sections.cells < _NARROW_WIDTH_CELLS) & (is_face_narrow | is_face_itself)


def _angle_if_step_were_vertical(sections: Sections) -> Numbers:
    """Return the angle from toe to crest, in degrees, were a core that is too narrow to measure vertical. Else 0.

    Rough rock has many such steps, which matter only where the face as a whole could then exceed β.
    """
    width_beside_step = np.maximum(vectors.length(sections.crest - sections.toe) - _core_width(sections), 0)
    angle = np.degrees(np.arctan2(sections.height, width_beside_step))
    return np.where((sections.cells < _NARROW_WIDTH_CELLS) & ~is_narrow(sections), np.nan_to_num(angle), 0)


def _angle_before_gridding(angles: Numbers, sections: Sections) -> Numbers:
    """Return the degrees that each section on rough rock may have had, before a DEM's cells blunted it to `angles`.

    A cell takes its level from points on both sides of an edge, which widens the face as smoothing does. Where the
    cells lie on one plane, they show that this has not happened.
    """
    least_cells = np.sqrt(np.maximum(sections.cells**2 - _WIDENING_CELLS**2, 0))
    steepest = np.degrees(np.arctan2(np.tan(np.radians(angles)) * sections.cells, least_cells))
    return np.where(sections.sparse, angles, steepest)


def _core_width(sections: Sections) -> Numbers:
    return sections.core_height / np.where(sections.gradient > 0, sections.gradient, np.nan)


def _ranges_along_faces(
    sections: Sections, gradients: Numbers, face: Indices, toe_z: Numbers, crest_z: Numbers
) -> dict[str, Numbers]:
    """Return the levels and dip directions that each face's stretches span. `toe_z` and `crest_z` are the face's."""
    count = len(toe_z)
    has_edges = ~sections.no_edge
    lowest, _ = level_range(sections.toe_z[has_edges], face[has_edges], count, SECTIONS_PER_STRETCH)
    _, highest = level_range(sections.crest_z[has_edges], face[has_edges], count, SECTIONS_PER_STRETCH)
    dir_from, dir_to = direction_range(-vectors.unit_vectors(gradients), face, count, SECTIONS_PER_STRETCH)
    return {
        # A face that has no levels gets no range of them either.
        "m_z_min": np.minimum(lowest, toe_z),
        "m_z_max": np.maximum(highest, crest_z),
        "m_dir_from": dir_from,
        "m_dir_to": dir_to,
    }


def _greatest_stretch(values: Numbers | Mask, face: Indices, count: int) -> Numbers:
    """Return the greatest value that a stretch of each face has, or NaN for a face with no sections."""
    return grouping.group_max(grouping.running_median(values, face, SECTIONS_PER_STRETCH), face, count)


def _least_stretch(values: Numbers, face: Indices, count: int) -> Numbers:
    return -_greatest_stretch(-values, face, count)


def _is_representative(sections: Sections, face: Indices, count: int) -> Mask:
    """Return whether each section stands for its face, and not for a tapering end or the ground beside it."""
    greatest_height = _greatest_stretch(sections.height, face, count)[face]
    is_full_size = sections.height >= _TAPER_HEIGHT_SHARE * greatest_height
    is_full_size |= (sections.height >= _FULL_SECTION_HEIGHT_M) & (sections.cells >= _FULL_SECTION_WIDTH_CELLS)
    # Hillside with a face in it says nothing of that face, unless there is nothing else.
    has_only_mixed = grouping.group_share(is_full_size & ~sections.mixed, face, count) == 0
    return is_full_size & (~sections.mixed | has_only_mixed[face])


def _mean_dip_direction(gradients: Numbers, face: Indices, count: int) -> Numbers:
    """Return each face's dip direction in degrees clockwise from north, or NaN where it has no single one."""
    down = -vectors.unit_vectors(gradients)
    section_counts = np.maximum(np.bincount(face, minlength=count), 1)
    east = np.bincount(face, down[:, 0], count) / section_counts
    north = np.bincount(face, down[:, 1], count) / section_counts
    looks_one_way = np.hypot(east, north) >= _MIN_MEAN_DIRECTION_LENGTH
    return np.where(looks_one_way, np.degrees(np.arctan2(east, north)) % 360, np.nan)


def _levels_of_highest_stretch(sections: Sections, face: Indices, count: int) -> tuple[Numbers, Numbers]:
    """Return the toe and crest levels of each face's highest stretch, since height only ever counts against a face."""
    has_enough_edges = grouping.group_share(sections.no_edge, face, count) <= _MAX_NO_EDGE_SHARE
    is_used = ~sections.no_edge & has_enough_edges[face]
    face = face[is_used]

    stretch_heights = grouping.running_median(sections.height[is_used], face, SECTIONS_PER_STRETCH)
    stretch_toes = grouping.running_median(sections.toe_z[is_used], face, SECTIONS_PER_STRETCH)
    highest = grouping.row_of_greatest(stretch_heights, face)
    toe_z = np.full(count, np.nan)
    crest_z = np.full(count, np.nan)
    toe_z[face[highest]] = stretch_toes[highest]
    crest_z[face[highest]] = stretch_toes[highest] + stretch_heights[highest]
    return toe_z.round(2), crest_z.round(2)
