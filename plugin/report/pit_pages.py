"""The zoning plan of a pit, with its schedule of zones, from the same results as the rest of the pack."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry

from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.pit import stacks, zones
from ...core.pit.benches import Benches
from ...core.pit.berms import WIDEST_BERM_M
from ...core.pit.polar_chart import draw_polar_chart
from ...core.report import notices, schedule
from ...core.terrain.ground import Ground
from ...core.verdict.judging import judge_faces
from ...forms.printed import style_printed_zones
from ..layers.tool_output import summary_layer
from ..terrain import shapes
from .canvas import Canvas, Page, table_pages
from .map_layers import MapLayers
from .maps import MapView, draw_legend, draw_map
from .paper import BODY, Box

_PLAN_BOX = BODY._replace(width=182, height=151)
_POLAR_CHART_BOX = Box(195, BODY.y + 20, 92, 105)


def zoning_pages(
    faces: FaceTable,
    geometries: list[QgsGeometry],
    layers: MapLayers,
    view: MapView,
    sector_deg: float,
    listener: Listener,
) -> tuple[Page, list[Page]]:
    """Return the zoning plan, and the schedules of zones and wall stacks. The zones are added to `layers`.

    geometries: the faces', in the maps' CRS.
    sector_deg: the width of a sector of dip directions.
    """
    ground = Ground(np.median(view.points, axis=0), layers.grid.metres_per_unit)
    benches = Benches(shapes.to_plan(geometries, ground), faces, WIDEST_BERM_M)
    # The progress bar is for the printing. Until then, a report of 0 only lets the user cancel.
    outlines, zone_fields = zones.find_zones(benches, faces, sector_deg, lambda _: listener.progress(0))
    outlines_wkb = shapes.as_wkb(shapes.to_map(outlines, ground))
    zone_layer = summary_layer(outlines_wkb, zone_fields, layers.crs, style_printed_zones)
    layers.add_layer("zones", tr("Wall zones"), zone_layer)

    def draw_plan(canvas: Canvas) -> None:
        draw_map(canvas, _PLAN_BOX, layers.grid, view, layers.layers_to_draw("zones"))
        canvas.draw_chart(_POLAR_CHART_BOX, draw_polar_chart(faces, _POLAR_CHART_BOX.size, with_classes=False))
        draw_legend(canvas, BODY.below(_PLAN_BOX.bottom), layers.own["zones"])

    schedules = table_pages(tr("Schedule of zones"), schedule.zones_table(FaceTable.from_fields(zone_fields)))
    schedules += _wall_stack_pages(faces, benches, ground, listener)
    return Page(tr("Zoning plan"), draw_plan), schedules


def _wall_stack_pages(faces: FaceTable, benches: Benches, ground: Ground, listener: Listener) -> list[Page]:
    """Return the schedule of wall stacks: benches that are each adequate may still make a wall that is not."""
    wall_stacks = stacks.find_stacks(benches, lambda _: listener.progress(0))
    if not wall_stacks:
        return []
    _, inputs = stacks.describe_stacks(wall_stacks, benches, faces, ground)
    walls = FaceTable.from_fields({**inputs, **judge_faces(inputs, inputs, len(wall_stacks))})
    for warning in notices.stack_warnings(walls):
        listener.warn(warning)
    return table_pages(tr("Wall stacks, worst first"), schedule.stacks_table(walls))
