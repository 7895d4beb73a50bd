"""The zoning plan of a pit, and the schedules of zones and wall stacks, from the pack's own results."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry

from ...core.base.array_types import Objects
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.pit import schedules, zones
from ...core.pit.benches import Benches
from ...core.pit.polar_chart import draw_polar_chart
from ...core.pit.stacks import WallStacks, assess_stacks, doubt_benches_of_steep_walls
from ...core.report import notices
from ...core.site.naming import carry_zone_names
from ...core.terrain.berms import WIDEST_BERM_M
from ...core.terrain.ground import Ground
from ...forms.printed import style_printed_zones
from ..layers.tool_output import summary_layer
from ..terrain import shapes
from .canvas import Canvas, Page, table_pages
from .map_layers import MapLayers
from .maps import MapView, draw_legend, draw_map
from .paper import BODY, Box
from .request import PackSite

_PLAN_BOX = BODY._replace(width=182, height=151)
_POLAR_CHART_BOX = Box(195, BODY.y + 20, 92, 105)


def zoning_pages(
    faces: FaceTable,
    geometries: list[QgsGeometry],
    layers: MapLayers,
    view: MapView,
    sector_deg: float,
    listener: Listener,
    site: PackSite | None,
) -> tuple[Page, list[Page]]:
    """Return the zoning plan, and the schedules of zones and wall stacks. The zones are added to `layers`.

    geometries: the faces', in the maps' CRS.
    sector_deg: the width of a sector of dip directions.
    """
    ground, benches, stacks = _assess_walls(faces, geometries, layers, view, listener, site)
    outlines, zone_fields = zones.find_zones(
        benches, faces, stacks.face_flags, sector_deg, lambda _: listener.progress(0)
    )
    if site and site.zones:
        zone_fields["zone"] = _name_as_in_site(outlines, site, ground)
    outlines_wkb = shapes.as_wkb(shapes.to_map(outlines, ground))
    zone_layer = summary_layer(outlines_wkb, zone_fields, layers.crs, style_printed_zones)
    layers.add_layer("zones", tr("Wall zones"), zone_layer)

    benches_in_walls = doubt_benches_of_steep_walls(faces, stacks.face_flags)

    def draw_plan(canvas: Canvas) -> None:
        draw_map(canvas, _PLAN_BOX, layers.grid, view, layers.layers_to_draw("zones"))
        canvas.draw_chart(
            _POLAR_CHART_BOX,
            draw_polar_chart(benches_in_walls, _POLAR_CHART_BOX.size, with_classes=False, sector_width=sector_deg),
        )
        draw_legend(canvas, BODY.below(_PLAN_BOX.bottom), layers.own["zones"])

    zone_pages = table_pages(tr("Schedule of zones"), schedules.zones_table(FaceTable.from_fields(zone_fields)))
    return Page(tr("Zoning plan"), draw_plan), zone_pages + _schedule_stacks(stacks, listener)


def wall_stack_pages(
    faces: FaceTable,
    geometries: list[QgsGeometry],
    layers: MapLayers,
    view: MapView,
    listener: Listener,
    site: PackSite | None,
) -> tuple[FaceTable, list[Page]]:
    """Return the faces as stretches show them, and the schedule of wall stacks, which may have no pages.

    This is for a pack with no zoning plan, such as a road's.
    geometries: the faces', in the maps' CRS.
    """
    _, _, stacks = _assess_walls(faces, geometries, layers, view, listener, site)
    return doubt_benches_of_steep_walls(faces, stacks.face_flags), _schedule_stacks(stacks, listener)


def _name_as_in_site(outlines: Objects, site: PackSite, ground: Ground) -> Objects:
    """Return the names that the site has for these zones, which it keeps from one update to the next."""
    site_names, site_geometries = zip(*site.zones)
    site_outlines = shapes.to_plan(site_geometries, ground)
    return np.array(carry_zone_names(site_outlines, site_names, outlines), dtype=object)


def _assess_walls(
    faces: FaceTable,
    geometries: list[QgsGeometry],
    layers: MapLayers,
    view: MapView,
    listener: Listener,
    site: PackSite | None,
) -> tuple[Ground, Benches, WallStacks]:
    ground = Ground(np.median(view.points, axis=0), layers.grid.metres_per_unit)
    widest_berm = site.widest_berm_m if site and site.widest_berm_m else WIDEST_BERM_M
    benches = Benches(shapes.to_plan(geometries, ground), faces, widest_berm)
    benches.warn_of_unstackable(listener.warn)
    # The progress bar is for the printing. Until then, a report of 0 only lets the user cancel.
    return ground, benches, assess_stacks(benches, faces, ground, lambda _: listener.progress(0))


def _schedule_stacks(stacks: WallStacks, listener: Listener) -> list[Page]:
    """Return the schedule of wall stacks, and warn of them: benches that are each adequate may fail as a wall."""
    if not len(stacks.lines):
        return []
    for warning in notices.stack_warnings(stacks.assessed):
        listener.warn(warning)
    return table_pages(tr("Wall stacks, worst first"), schedules.stacks_table(stacks.assessed))
