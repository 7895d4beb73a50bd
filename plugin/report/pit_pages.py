"""The zoning plan of a pit, with its schedule of zones, from the same results as the rest of the pack."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from qgis.core import QgsGeometry

from ...core.method.calculation import calculate
from ...core.pit import stacks, zones
from ...core.pit.benches import Benches
from ...core.pit.flags import WIDEST_BERM
from ...core.pit.polar_chart import polar_chart
from ...core.report import notices, schedule
from ...core.sheets.tables import Listener
from ...core.terrain.ground import Ground
from ...core.words import tr
from ...forms.printed import dress_printed_zones
from ..layers.derived import summary_layer
from ..terrain import shapes
from .canvas import BODY, Box, Canvas, Page, parts, table_pages
from .map_layers import MapLayers
from .maps import View, draw_legend, draw_map

_PLAN, _POLAR = BODY._replace(width=182, height=151), Box(195, BODY.y + 20, 92, 105)


def zoning_pages(
    faces: Mapping[str, Any],
    geometries: list[QgsGeometry],
    layers: MapLayers,
    view: View,
    sector: float,
    listener: Listener,
) -> tuple[list[Page], list[Page]]:
    """The plan, and the schedule. `geometries` are in the maps' CRS."""
    ground = Ground(np.median(view.points, axis=0), layers.grid.unit)
    benches = Benches(shapes.in_plan(geometries, ground), faces, WIDEST_BERM)
    outlines, columns = zones.find_zones(benches, faces, sector, lambda _: listener.progress(0))
    wkb = shapes.as_wkb(shapes.on_map(outlines, ground))
    layers.add("zones", tr("Wall zones"), summary_layer(wkb, columns, layers.crs, dress_printed_zones))

    def plan(canvas: Canvas) -> None:
        draw_map(canvas, _PLAN, layers.grid, view, layers.showing("zones"))
        canvas.chart(_POLAR, polar_chart(faces, _POLAR[2:], with_classes=False))
        draw_legend(canvas, BODY.below(_PLAN.y + _PLAN.height), layers.own["zones"])

    schedules = table_pages(tr("Schedule of zones"), parts(schedule.zones(columns), BODY))
    return [Page(tr("Zoning plan"), plan)], schedules + _stacks(faces, benches, ground, listener)


def _stacks(faces: Mapping[str, Any], benches: Benches, ground: Ground, listener: Listener) -> list[Page]:
    """Benches that are each adequate may still make a wall that is not."""
    found = stacks.find_stacks(benches, lambda _: listener.progress(0))
    if not found:
        return []
    walls = stacks.describe_stacks(found, benches, faces, ground)[1]
    walls.update(calculate(walls, len(found)))
    for warning in notices.of_stacks(walls):
        listener.warn(warning)
    return table_pages(tr("Wall stacks, worst first"), parts(schedule.stacks(walls), BODY))
