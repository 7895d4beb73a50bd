"""The zoning plan of a pit."""

from __future__ import annotations

from ...core.base.words import tr
from ...core.pack.assessment import Assessment
from ...core.pit.polar_chart import draw_polar_chart
from ...forms.printed import style_printed_zones
from ..layers.tool_output import summary_layer
from ..terrain import shapes
from .canvas import Canvas, Page
from .map_layers import MapLayers
from .maps import MapView, draw_legend, draw_map
from .paper import BODY, Box

_PLAN_BOX = BODY._replace(width=182, height=151)
_POLAR_CHART_BOX = Box(195, BODY.y + 20, 92, 105)


def zoning_pages(assessment: Assessment, layers: MapLayers, view: MapView) -> list[Page]:
    """Return the zoning plan, if there are zones. They are added to `layers`."""
    zones, walls = assessment.zones, assessment.walls
    if zones is None or walls is None:
        return []
    outlines_wkb = shapes.as_wkb(shapes.to_map(zones.outlines, walls.ground))
    zone_layer = summary_layer(outlines_wkb, dict(zones.table.fields), layers.crs, style_printed_zones)
    layers.add_layer("zones", tr("Wall zones"), zone_layer)

    def draw_plan(canvas: Canvas) -> None:
        draw_map(canvas, _PLAN_BOX, layers.grid, view, layers.layers_to_draw("zones"))
        polar_chart = draw_polar_chart(
            assessment.faces_in_walls, _POLAR_CHART_BOX.size, with_classes=False, sector_width=zones.sector_deg
        )
        canvas.draw_chart(_POLAR_CHART_BOX, polar_chart)
        draw_legend(canvas, BODY.below(_PLAN_BOX.bottom), layers.own["zones"])

    return [Page(tr("Zoning plan"), draw_plan)]
