"""The zoning plan of a pit, with its schedule of zones, from the same results as the rest of the pack."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry

from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.method.calculation import calculate
from ...core.pit import stacks, zones
from ...core.pit.benches import Benches
from ...core.pit.berms import WIDEST_BERM_M
from ...core.pit.polar_chart import draw_polar_chart
from ...core.report import notices, schedule
from ...core.terrain.ground import Ground
from ...forms.printed import style_printed_zones
from ..layers.tool_output import summary_layer
from ..terrain import shapes
from .canvas import BODY, Box, Canvas, Page, split_table, table_pages
from .map_layers import MapLayers
from .maps import View, draw_legend, draw_map

_PLAN, _POLAR = BODY._replace(width=182, height=151), Box(195, BODY.y + 20, 92, 105)


def zoning_pages(
    faces: FaceTable,
    geometries: list[QgsGeometry],
    layers: MapLayers,
    view: View,
    sector: float,
    listener: Listener,
) -> tuple[list[Page], list[Page]]:
    """The plan, and the schedule. `geometries` are in the maps' CRS."""
    ground = Ground(np.median(view.points, axis=0), layers.grid.unit)
    benches = Benches(shapes.to_plan(geometries, ground), faces, WIDEST_BERM_M)
    outlines, columns = zones.find_zones(benches, faces, sector, lambda _: listener.progress(0))
    wkb = shapes.as_wkb(shapes.to_map(outlines, ground))
    layers.add("zones", tr("Wall zones"), summary_layer(wkb, columns, layers.crs, style_printed_zones))

    def plan(canvas: Canvas) -> None:
        draw_map(canvas, _PLAN, layers.grid, view, layers.layers_to_draw("zones"))
        canvas.chart(_POLAR, draw_polar_chart(faces, _POLAR[2:], with_classes=False))
        draw_legend(canvas, BODY.below(_PLAN.y + _PLAN.height), layers.own["zones"])

    schedules = table_pages(
        tr("Schedule of zones"), split_table(schedule.zones_table(FaceTable.from_fields(columns)), BODY)
    )
    return [Page(tr("Zoning plan"), plan)], schedules + _stacks(faces, benches, ground, listener)


def _stacks(faces: FaceTable, benches: Benches, ground: Ground, listener: Listener) -> list[Page]:
    """Benches that are each adequate may still make a wall that is not."""
    found = stacks.find_stacks(benches, lambda _: listener.progress(0))
    if not found:
        return []
    columns = stacks.describe_stacks(found, benches, faces, ground)[1]
    walls = FaceTable.from_fields({**columns, **calculate(columns, len(found))})
    for warning in notices.stack_warnings(walls):
        listener.warn(warning)
    return table_pages(tr("Wall stacks, worst first"), split_table(schedule.stacks_table(walls), BODY))
