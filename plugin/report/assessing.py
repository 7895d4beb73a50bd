"""Finding the walls, zones and strips of a pack's faces, once for all its parts."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import QgsGeometry

from ...core.base.array_types import Objects
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.corridor import stretches
from ...core.fields.face_table import FaceTable
from ...core.pack.assessment import PackAssessment, Walls, Zones
from ...core.pit import zones
from ...core.pit.benches import Benches
from ...core.pit.stacks import assess_stacks
from ...core.report import notices
from ...core.site.naming import carry_zone_names
from ...core.terrain.berms import WIDEST_BERM_M
from ...core.terrain.ground import Ground
from ..terrain import shapes
from .request import PackSite

if TYPE_CHECKING:
    from ...core.corridor.alignment import Alignment


def assess_walls(
    faces: FaceTable, geometries: list[QgsGeometry], ground: Ground, listener: Listener, site: PackSite | None
) -> Walls:
    """Return the walls, and warn of their stacks: benches that are each adequate may fail as a wall.

    geometries: the faces', in the maps' CRS.
    """
    widest_berm = site.widest_berm_m if site and site.widest_berm_m else WIDEST_BERM_M
    benches = Benches(shapes.to_plan(geometries, ground), faces, widest_berm)
    benches.warn_of_unstackable(listener.warn)
    # The progress bar is for the printing. Until then, a report of 0 only lets the user cancel.
    stacks = assess_stacks(benches, faces, ground, lambda _: listener.progress(0))
    if len(stacks.lines):
        for warning in notices.stack_warnings(stacks.assessed):
            listener.warn(warning)
    return Walls(ground, benches, stacks)


def find_zones(faces: FaceTable, walls: Walls, sector_deg: float, listener: Listener, site: PackSite | None) -> Zones:
    """Return the zones of the walls, under the names that a site has for them.

    sector_deg: the width of a sector of dip directions.
    """
    outlines, fields, members = zones.find_zones_and_members(
        walls.benches, faces, walls.stacks.face_flags, sector_deg, lambda _: listener.progress(0)
    )
    if site and site.zones:
        fields["zone"] = _name_as_in_site(outlines, site, walls.ground)
    return Zones(outlines, FaceTable.from_fields(fields), members, sector_deg)


def place_on_strips(
    faces: FaceTable, walls: Walls | None, alignments: Sequence[Alignment], listener: Listener
) -> PackAssessment:
    """Return the assessment with both strips of each road that has faces, and warn of the faces that are on none."""
    strips, left_out = stretches.make_strips(PackAssessment(faces, walls).faces_in_walls, alignments)
    if len(left_out):
        words = tr("Faces that have no place along an alignment, and are on no strip chart: {count}, such as {name}.")
        listener.warn(words.format(count=len(left_out), name=faces.names[left_out[0]]))
    return PackAssessment(faces, walls, strips=strips, unplaced=left_out.tolist())


def _name_as_in_site(outlines: Objects, site: PackSite, ground: Ground) -> Objects:
    """Return the names that the site has for these zones, which it keeps from one update to the next."""
    site_names, site_geometries = zip(*site.zones)
    site_outlines = shapes.to_plan(site_geometries, ground)
    return np.array(carry_zone_names(site_outlines, site_names, outlines), dtype=object)
