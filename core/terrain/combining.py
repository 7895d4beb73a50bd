"""From the sections along a face to its `m_` fields."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base import grouping, vectors
from ..base.array_types import Mask, Numbers
from ..fields import tool_flags
from ..fields.tool_flags import flag_column
from .ground import Ground
from .sections import Sections

STRETCH = 5  # neighbouring sections. One or two odd ones are a boulder or a gully, not the face.
_STEEPER = 3.0  # degrees by which a stretch may exceed the median before it governs
_TAPER = 0.4  # of the greatest height. Lower sections, if also small, are the face running out.
# Cells across. Three are needed; the allowance is for the error in measuring the width.
_NARROW, _UNKNOWABLE = 2.7, 2.4
_ONE_WAY = 0.5  # least length of the mean of the sections' directions


@dataclass
class Measures:
    """A value or NaN for each face, and the faces on which each flag is raised."""

    values: dict[str, Numbers]
    raised: dict[str, Mask]

    def flag(self, code: str, faces: Mask) -> None:
        self.raised[code] = self.raised.get(code, False) | faces

    def columns(self) -> dict[str, Numbers]:
        return {**self.values, "m_flags": flag_column("m_flags", self.raised, len(self.values["m_angle"]))}


def combine_sections(
    sections: Sections, face: Numbers, count: int, ground: Ground, stacked: str = "benches"
) -> Measures:
    """`face` numbers each section's face. The sections are in order along each face.

    `stacked` is the flag for a face with stacked sections.
    """

    def stretches(values: Numbers) -> Numbers:
        return grouping.running_median(values.astype(float), face, STRETCH)

    def most(values: Numbers) -> Numbers:
        return grouping.group_max(stretches(values), face, count)

    full = sections.height >= _TAPER * most(sections.height)[face]
    full |= (sections.height >= 3) & (sections.cells >= 3)
    # Hillside with a face in it says nothing of that face, unless there is nothing else.
    full &= ~sections.mixed | (grouping.group_share(full & ~sections.mixed, face, count) == 0)[face]
    sections, face = sections.take(full), face[full]
    gradients = ground.gradients(sections.up * sections.gradient[:, None], sections.middle)
    angles = np.degrees(np.arctan(vectors.length(gradients)))
    usual, steepest, flattest = grouping.group_median(angles, face, count), most(angles), -most(-angles)
    angle = np.where(steepest - usual > _STEEPER, steepest, usual)
    unknowable = grouping.group_median(sections.cells, face, count) < _UNKNOWABLE

    down, number = -vectors.unit_vectors(gradients), np.maximum(np.bincount(face, minlength=count), 1)
    east, north = (np.bincount(face, down[:, axis], count) / number for axis in (0, 1))
    one_way = np.hypot(east, north) >= _ONE_WAY
    toe_z, crest_z = _levels(sections, face, count)
    values = {
        "m_angle": np.where(unknowable, np.nan, angle).round(1),
        "m_height": (crest_z - toe_z).round(2),
        "m_dip_dir": np.where(one_way, np.degrees(np.arctan2(east, north)) % 360, np.nan).round(1) % 360,
        "m_toe_z": toe_z,
        "m_crest_z": crest_z,
        "m_rmse": np.where(unknowable, np.nan, np.sqrt(grouping.group_median(sections.rmse**2, face, count))).round(3),
    }
    raised = {
        "narrow": unknowable | (-most(-sections.cells) < _NARROW),
        "no_edge": (most(sections.no_edge) > 0) | (np.isfinite(angle) & np.isnan(toe_z)),
        stacked: most(sections.stacked) > 0,
        "varies": (steepest - flattest > tool_flags.VARYING_ANGLE_DEG) & ~unknowable,
        "uneven": grouping.group_share(sections.uneven | sections.mixed, face, count) > 1 / 3,
        "turns": np.isfinite(angle) & ~one_way,
    }
    return Measures(values, raised)


def _levels(sections: Sections, face: Numbers, count: int) -> Numbers:
    """Toe and crest of the highest stretch, since height only ever counts against a face."""
    whole = ~sections.no_edge & (grouping.group_share(sections.no_edge, face, count) <= 0.5)[face]
    sections, face = sections.take(whole), face[whole]
    heights = grouping.running_median(sections.height, face, STRETCH)
    rows = grouping.row_of_greatest(heights, face)
    levels = np.full((2, count), np.nan)
    toe_z = grouping.running_median(sections.toe_z, face, STRETCH)[rows]
    levels[:, face[rows]] = toe_z, toe_z + heights[rows]
    return levels.round(2)
