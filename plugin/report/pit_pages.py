"""The zoning plan of a pit, and its polar chart."""

from __future__ import annotations

from functools import partial

import numpy as np
import shapely

from ...core.base.words import tr
from ...core.pack.plan_frame import MapView
from ...core.pack.plan_marks import divide_among_sheets
from ...core.pit.polar_chart import draw_polar_chart
from ...forms.printed import style_printed_zones
from ..layers.tool_output import summary_layer
from ..terrain import shapes
from .canvas import Canvas, Page
from .contents import PackContents
from .marked_map import MAX_LABELS, PLAN_BOX, MarkedMaps
from .paper import BODY, Box

_PLAN_BESIDE_CHART = PLAN_BOX._replace(width=182)
_CHART_BESIDE_PLAN = Box(195, BODY.y, 92, 115)
_CHART_ALONE = Box(BODY.x + 50, BODY.y, BODY.width - 100, BODY.height)
# A plan gets a page of its own if that makes it more than so many times as large, unless it is 1 to this already.
_MIN_GAIN_ALONE = 1.4
_LARGE_ENOUGH_SCALE = 1000


def zoning_pages(contents: PackContents, maps: MarkedMaps, view: MapView) -> list[Page]:
    """Return the zoning plan, with the polar chart beside it or, if the pit is wide, after it.

    The zones are added to the maps' layers. Very many are divided among several plans, so that each has its label.
    """
    layers, zones, walls = contents.layers, contents.assessment.zones, contents.assessment.walls
    if zones is None or walls is None:
        return []
    outlines = shapes.to_map(zones.outlines, walls.ground)
    zone_layer = summary_layer(shapes.as_wkb(outlines), dict(zones.table.fields), layers.crs, style_printed_zones)
    layers.add_layer("zones", tr("Wall zones"), zone_layer)
    named = list(zip(zones.table["zone"], outlines))
    draw_chart = partial(_draw_polar_chart, contents)

    def draw_plan_and_chart(canvas: Canvas) -> None:
        maps.draw_plan(canvas, _PLAN_BESIDE_CHART, view, "zones", named)
        draw_chart(_CHART_BESIDE_PLAN, canvas)

    if len(named) <= MAX_LABELS and not _is_wide(view, layers.grid.metres_per_unit):
        return [Page(tr("Zoning plan"), draw_plan_and_chart)]
    extents = shapely.bounds(outlines)
    groups = divide_among_sheets(extents[:, :2] + extents[:, 2:], MAX_LABELS)
    pages = []
    for rows in groups:
        part = view if len(groups) == 1 else MapView(shapely.get_coordinates(outlines[rows]))
        draw = partial(maps.draw_plan, box=PLAN_BOX, view=part, table="zones", zones=[named[row] for row in rows])
        pages.append(Page(tr("Zoning plan"), draw))
    return [*pages, Page(tr("Walls by direction"), partial(draw_chart, _CHART_ALONE))]


def _is_wide(view: MapView, metres_per_unit: float) -> bool:
    """Return whether the plan is much larger without the chart beside it."""
    scales = []
    for box in (_PLAN_BESIDE_CHART, PLAN_BOX):
        size = np.array(box.size)
        scales.append(view.turned_to_fill(size, metres_per_unit).scale_in(size, metres_per_unit))
    return scales[0] > max(_MIN_GAIN_ALONE * scales[1], _LARGE_ENOUGH_SCALE)


def _draw_polar_chart(contents: PackContents, box: Box, canvas: Canvas) -> None:
    faces, sector_deg = contents.assessment.faces_in_walls, contents.request.options.sector_deg
    canvas.draw_chart(box, draw_polar_chart(faces, box.size, with_classes=box == _CHART_ALONE, sector_width=sector_deg))
