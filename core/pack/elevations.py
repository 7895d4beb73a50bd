"""Each wall or cutting as it is seen from the front: where its faces stand, by distance and level."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..base.array_types import Indices, Mask, Numbers, Objects
from ..base.lengths import METRES_PER_UNIT
from ..base.words import tr
from ..corridor.alignment import format_chainage
from ..fields.face_table import FaceTable

if TYPE_CHECKING:
    from ..corridor.stretches import Strip

# A longer wall is drawn in equal parts, so that a face of 10 m can still be seen on a page.
MAX_PART_M = 1000.0
# A part has a face only if that reaches further into it than this.
_MIN_OVERLAP_M = 0.01


class Elevation(NamedTuple):
    """One wall or one side of a road, or a part of it. Lengths are metres."""

    title: str
    rows: Indices  # of its faces
    # For each face: where it starts along the wall, its toe level, where it ends, its crest level. Levels may be NaN.
    boxes: Numbers
    span: tuple[float, float]  # the distances that are shown
    strip: Strip | None = None  # the side of a road that it shows

    @property
    def full_title(self) -> str:
        """The title, with the chainages of a road."""
        if self.strip is None:
            return self.title
        road = self.strip.road
        chainages = road.chainage_at(
            (np.array(self.span) + np.array([1, -1]) * _MIN_OVERLAP_M) / METRES_PER_UNIT[road.unit]
        )
        return tr("{0}: {1} to {2}").format(self.title, *(format_chainage(each, road.unit) for each in chainages))

    @property
    def has_levels(self) -> Mask:
        """Which of its faces have levels."""
        return np.isfinite(self.boxes[:, 1])

    @property
    def level_range(self) -> tuple[float, float]:
        """The lowest toe and the highest crest. Both are 0 if no face has levels."""
        boxes = self.boxes[self.has_levels]
        return (boxes[:, 1].min(), boxes[:, 3].max()) if len(boxes) else (0.0, 0.0)

    @property
    def runs_leftward(self) -> bool:
        """Whether distances rise to the left, as they do for one who looks at the right side of a road."""
        return self.strip is not None and self.strip.side == "R"


def current_levels(faces: FaceTable) -> Numbers:
    """Return each face's toe level and crest level in metres. Both are NaN where either is missing or stale."""
    levels = np.column_stack([faces.toe_level, faces["m_crest_z"]])
    is_known = np.isfinite(levels).all(axis=1) & (levels[:, 1] > levels[:, 0]) & ~faces.is_stale("measuring")
    return np.where(is_known[:, None], levels, np.nan)


def elevations_of_walls(faces: FaceTable, shapes: Objects) -> list[Elevation]:
    """Return the elevations of the walls, the longest first. A face without a length or a dip direction is in none.

    shapes: the faces', in plan coordinates.
    """
    import shapely

    from ..pit.unrolling import unroll_walls

    # As in a stack, measured levels go with the measured direction.
    levels = current_levels(faces)
    is_measured = np.isfinite(levels[:, 0] + faces["m_dip_dir"])
    dip_direction = np.where(is_measured, faces["m_dip_dir"], faces.dip_direction)
    lengths = shapely.length(shapes)
    rows = np.flatnonzero(np.isfinite(dip_direction + lengths) & (lengths > 0))
    if not len(rows):
        return []
    wall, left, right = unroll_walls(shapes[rows], dip_direction[rows], levels[rows].mean(axis=1))
    boxes = np.column_stack([left, levels[rows, 0], right, levels[rows, 1]])
    walls = np.split(np.argsort(wall, kind="stable"), np.cumsum(np.bincount(wall))[:-1])
    walls.sort(key=lambda members: -right[members].max())
    elevations = []
    for number, members in enumerate(walls, 1):
        title = tr("Wall {number}").format(number=number)
        elevations += _divide(Elevation(title, rows[members], boxes[members], (0, right[members].max())))
    return elevations


def elevations_of_roads(faces: FaceTable, strips: Sequence[Strip]) -> list[Elevation]:
    """Return the elevations of each road where it has faces: along the road, and at each place left before right."""
    levels = current_levels(faces)
    elevations = []
    for sides in zip(strips[::2], strips[1::2]):
        metres_per_unit = METRES_PER_UNIT[sides[0].road.unit]
        ends = np.concatenate([strip.placed_ends for strip in sides]) * metres_per_unit
        parts = []
        for strip, words in zip(sides, (tr("{road}, left side"), tr("{road}, right side"))):
            near, far = strip.placed_ends.T * metres_per_unit
            toe, crest = levels[strip.placed].T
            boxes = np.column_stack([near, toe, far, crest])
            title = words.format(road=strip.road.name)
            parts += _divide(Elevation(title, strip.placed, boxes, (ends.min(), ends.max()), strip))
        elevations += sorted(parts, key=lambda part: part.span)
    return elevations


def find_faces_left_out(elevations: Sequence[Elevation], face_count: int) -> Indices:
    """Return the rows of the faces that are in none of the elevations."""
    is_left_out = np.ones(face_count, bool)
    for elevation in elevations:
        is_left_out[elevation.rows] = False
    return np.flatnonzero(is_left_out)


def _divide(whole: Elevation) -> list[Elevation]:
    """Return those of the equal parts of an elevation that have faces."""
    start, end = whole.span
    count = max(1, int(np.ceil((end - start - _MIN_OVERLAP_M) / MAX_PART_M)))
    cuts = np.linspace(start, end, count + 1).tolist()
    parts = []
    for near, far in zip(cuts, cuts[1:]):
        is_inside = (whole.boxes[:, 2] > near + _MIN_OVERLAP_M) & (whole.boxes[:, 0] < far - _MIN_OVERLAP_M)
        if is_inside.any():
            boxes = whole.boxes[is_inside]
            boxes[:, ::2] = boxes[:, ::2].clip(near, far)
            parts.append(whole._replace(rows=whole.rows[is_inside], boxes=boxes, span=(near, far)))
    if count > 1 and whole.strip is None:
        words = tr("{wall}, part {number} of {count}")
        for place, part in enumerate(parts):
            parts[place] = part._replace(title=words.format(wall=whole.title, number=place + 1, count=len(parts)))
    return parts
