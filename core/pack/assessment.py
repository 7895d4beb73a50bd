"""All that a pack works out about its faces. Every part reads it from here, so that their figures agree."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..base.array_types import Indices, Mask, Numbers, Objects
from ..fields.face_table import FaceTable
from ..pit.sectors import DEFAULT_SECTOR_DEG
from .elevations import Elevation, current_levels, elevations_of_roads, elevations_of_walls

if TYPE_CHECKING:
    from ..corridor.stretches import Stretch, Strip
    from ..pit.benches import Benches
    from ..pit.stacks import WallStacks
    from ..terrain.ground import Ground


class Walls(NamedTuple):
    """The faces as benches, and the stacks that they form."""

    ground: Ground  # between the maps' CRS and plan coordinates
    benches: Benches
    stacks: WallStacks


class Zones(NamedTuple):
    """The zones of a pit, worst first."""

    outlines: Objects  # in plan coordinates
    table: FaceTable  # their fields
    members: Sequence[Indices]  # the rows of the faces in each
    sector_deg: float = DEFAULT_SECTOR_DEG  # the width of the sectors of dip direction that part them


class Area(NamedTuple):
    """A zone of a pit or a stretch of a road: what an action and a section are given for."""

    name: str  # short enough for a label
    shown_class: str
    rows: Indices  # of its faces
    stretch: Stretch | None = None


@dataclass(frozen=True)
class PackAssessment:
    """The faces of a pack with their walls, and the zones of a pit or the strips of a road."""

    faces: FaceTable  # with fresh results and chainages
    walls: Walls | None = None
    zones: Zones | None = None
    strips: Sequence[Strip] = ()
    unplaced: Sequence[int] = ()  # the rows of a road's faces that are on no strip

    @cached_property
    def faces_in_walls(self) -> FaceTable:
        """The faces as zones and stretches show them: a bench is doubtful while its stack is too steep."""
        if self.walls is None:
            return self.faces
        from ..pit.stacks import doubt_benches_of_steep_walls

        return doubt_benches_of_steep_walls(self.faces, self.walls.stacks.face_flags)

    @cached_property
    def stretches(self) -> list[Stretch]:
        """The stretches, by road, side and chainage."""
        if not self.strips:
            return []
        from ..corridor.stretches import merge_into_stretches

        return merge_into_stretches(self.strips, self.faces_in_walls)

    @cached_property
    def gaps(self) -> list[Stretch]:
        """The lengths of roadside that have no face."""
        if not self.strips:
            return []
        from ..corridor.stretches import find_gaps

        return find_gaps(self.strips)

    @cached_property
    def counted_faces(self) -> FaceTable:
        """The `faces_in_walls` as the totals count them. Along a road, their sizes add up to the stretches' lengths.

        A face has no length there where a worse one overlaps it, and counts twice if it is on both sides.
        """
        if not self.strips:
            return self.faces_in_walls
        lengths = np.zeros(len(self.faces))
        lengths[list(self.unplaced)] = np.nan
        for stretch in self.stretches:
            lengths[stretch.faces] += stretch.whole_metres / len(stretch.faces)
        return replace(self.faces_in_walls, sizes=lengths)

    @cached_property
    def is_doubted_by_stack(self) -> Mask:
        """Which faces are within β themselves, and doubtful because their stack is too steep."""
        return np.asarray(self.faces_in_walls.verdict != self.faces.verdict)

    @property
    def names_doubted_by_stack(self) -> list[str]:
        """The names of those faces."""
        return list(self.faces.names[self.is_doubted_by_stack])

    @cached_property
    def berm_above(self) -> Numbers:
        """The width of the berm behind each face's crest in metres, or NaN. A stale survey gives none."""
        if self.walls is None:
            return np.full(len(self.faces), np.nan)
        return np.where(self.faces.is_stale("measuring"), np.nan, self.walls.stacks.berm_above)

    @cached_property
    def bench_height(self) -> Numbers:
        """The height in metres with which each face counts in its stack, and else that at which it is judged."""
        if self.walls is None:
            return self.faces.height
        heights = self.walls.benches.height
        return np.where(np.isnan(heights), self.faces.height, heights)

    @cached_property
    def has_levels(self) -> bool:
        """Whether any face has a toe level and a crest level that are current."""
        return bool(np.isfinite(current_levels(self.faces)).any())

    @cached_property
    def elevations(self) -> list[Elevation]:
        """Each wall or cutting as it is seen from the front. There are none unless some face has levels."""
        if not self.has_levels:
            return []
        if self.strips:
            return elevations_of_roads(self.faces, self.strips)
        return elevations_of_walls(self.faces, self.walls.benches.shapes) if self.walls else []

    @cached_property
    def areas(self) -> list[Area]:
        """The zones, worst first, or the stretches in their order. There are none for other faces."""
        if self.zones:
            table = self.zones.table
            return [Area(*zone) for zone in zip(table["zone"], table.shown_class, self.zones.members)]
        return [
            Area(f"S{number:02d}", stretch.qs_class, np.array(stretch.faces), stretch)
            for number, stretch in enumerate(self.stretches, 1)
        ]
