"""From the sections along a face to its `m_` fields.

A *stretch* is five neighbouring sections, taken at their median. The angle is the median of all the sections, unless
a stretch is plainly steeper. The height is that of the highest stretch.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base import grouping, vectors
from ..base.array_types import Column, Indices, Mask, Numbers
from ..fields import tool_flags
from ..fields.tool_flags import flag_column
from .ground import Ground
from .ranges import direction_range, level_range
from .sections import Sections

# The sections in a stretch. One or two odd ones are a boulder or a gully, not the face.
SECTIONS_PER_STRETCH = 5
# The steepest stretch governs if it exceeds the median by more than this.
_GOVERNING_EXCESS_DEG = 3.0

# A section below this share of the greatest height is the face running out, and is left out.
_TAPER_HEIGHT_SHARE = 0.4
# It stays if it is high and wide enough to be a face in itself.
_FULL_SECTION_HEIGHT_M = 3
_FULL_SECTION_WIDTH_CELLS = 3

# A face needs three cells across; the allowance is for the error in measuring the width. A narrower one is flagged.
_NARROW_WIDTH_CELLS = 2.7
# Narrower than this, it gets no angle.
_MIN_MEASURABLE_WIDTH_CELLS = 2.4
# A steep part this high is judged as a face of its own. A lower one is roughness on the face around it.
_HIGH_PART_M = 8.0
# The mean of the sections' unit directions is 1 long for a straight face, and 0 for a ring. If it is shorter than this,
# the face turns too far to have one dip direction.
_MIN_MEAN_DIRECTION_LENGTH = 0.5
# A face is flagged `uneven` if more than this share of its sections are.
_UNEVEN_SHARE = 1 / 3
# A face gets no height if more than this share of its sections lack a toe or a crest.
_MAX_NO_EDGE_SHARE = 0.5


@dataclass
class FaceMeasures:
    """A value or NaN for each face, and the faces on which each flag is raised."""

    values: dict[str, Numbers]
    raised: dict[str, Mask]

    def add_flag(self, code: str, faces: Mask) -> None:
        """Raise a flag on these faces, as well as on any that have it."""
        self.raised[code] = self.raised.get(code, False) | faces

    def columns(self) -> dict[str, Column]:
        """Return the `m_` fields, with the flags as the text of `m_flags`."""
        return {**self.values, "m_flags": flag_column("m_flags", self.raised, len(self.values["m_angle"]))}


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

    gradients = ground.to_ground_gradients(sections.up * sections.gradient[:, None], sections.middle)
    angles = np.degrees(np.arctan(vectors.length(gradients)))
    median_angle = grouping.group_median(angles, face, count)
    steepest = _greatest_stretch(angles, face, count)
    flattest = _least_stretch(angles, face, count)
    angle = np.where(steepest - median_angle > _GOVERNING_EXCESS_DEG, steepest, median_angle)
    too_narrow = grouping.group_median(sections.cells, face, count) < _MIN_MEASURABLE_WIDTH_CELLS

    dip_direction = _mean_dip_direction(gradients, face, count)
    toe_z, crest_z = _levels_of_highest_stretch(sections, face, count)
    rmse = np.sqrt(grouping.group_median(sections.rmse**2, face, count))
    values = {
        "m_angle": np.where(too_narrow, np.nan, angle).round(1),
        "m_height": (crest_z - toe_z).round(2),
        "m_dip_dir": dip_direction.round(1) % 360,  # 359.96° rounds to 360°
        "m_toe_z": toe_z,
        "m_crest_z": crest_z,
        "m_rmse": np.where(too_narrow, np.nan, rmse).round(3),
    }
    values.update(_ranges_along_faces(sections, gradients, face, toe_z, crest_z))
    has_sections = np.isfinite(angle)
    raised = {
        "narrow": too_narrow | (_greatest_stretch(_may_read_too_flat(sections), face, count) > 0),
        "no_edge": (_greatest_stretch(sections.no_edge, face, count) > 0) | (has_sections & np.isnan(toe_z)),
        stacked: _greatest_stretch(sections.stacked, face, count) > 0,
        "varies": (steepest - flattest > tool_flags.VARYING_ANGLE_DEG) & ~too_narrow,
        "uneven": grouping.group_share(sections.uneven | sections.mixed, face, count) > _UNEVEN_SHARE,
        "turns": has_sections & np.isnan(dip_direction),
    }
    return FaceMeasures(values, raised)


def _may_read_too_flat(sections: Sections) -> Mask:
    """Return on which sections the DEM's cells are too coarse to show how steep the face is.

    Rough rock has many steps that are too narrow to measure. One counts if it is high, or if the face would be plainly
    steeper from toe to crest were that step vertical.
    """
    width = vectors.length(sections.crest - sections.toe)
    core_width = sections.core_height / np.where(sections.gradient > 0, sections.gradient, np.nan)
    is_face_narrow = sections.cells * width < _NARROW_WIDTH_CELLS * core_width
    steepest_possible = np.degrees(np.arctan2(sections.height, width - core_width))
    could_be_steeper = steepest_possible > np.degrees(np.arctan(sections.gradient)) + _GOVERNING_EXCESS_DEG
    # A section over several benches has their whole width, and the fitted part of the steepest.
    is_face_itself = (sections.core_height >= _HIGH_PART_M) | sections.stacked
    return (sections.cells < _NARROW_WIDTH_CELLS) & (is_face_narrow | could_be_steeper | is_face_itself)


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
    return grouping.group_max(grouping.running_median(values.astype(float), face, SECTIONS_PER_STRETCH), face, count)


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
    sections = sections.take(is_used)
    face = face[is_used]

    stretch_heights = grouping.running_median(sections.height, face, SECTIONS_PER_STRETCH)
    stretch_toes = grouping.running_median(sections.toe_z, face, SECTIONS_PER_STRETCH)
    highest = grouping.row_of_greatest(stretch_heights, face)
    toe_z = np.full(count, np.nan)
    crest_z = np.full(count, np.nan)
    toe_z[face[highest]] = stretch_toes[highest]
    crest_z[face[highest]] = stretch_toes[highest] + stretch_heights[highest]
    return toe_z.round(2), crest_z.round(2)
