"""All that a pack works out about its faces. Every part reads it from here, so that their figures agree."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..base.array_types import Indices, Objects
from ..fields.face_table import FaceTable
from ..pit.sectors import DEFAULT_SECTOR_DEG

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
class Assessment:
    """The faces of a pack with their walls, and the zones of a pit or the strips of a road."""

    faces: FaceTable  # with fresh results and chainages
    walls: Walls | None = None
    zones: Zones | None = None
    strips: Sequence[Strip] = ()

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

        return merge_into_stretches(self.strips, self.faces_in_walls.shown_class)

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
