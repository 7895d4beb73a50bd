"""The plans of a pack: the overview, and then a pit's zoning plan or the sheets along a road."""

from __future__ import annotations

from functools import partial

from ...core.base.words import tr
from .canvas import Page
from .contents import PackContents
from .marked_map import PLAN_BOX, MarkedMaps

# A sheet that has a strip chart and no map takes this much road, or more if the user asks.
_ROAD_PER_CHART_ONLY_SHEET_M = 2000


def plan_pages(contents: PackContents, *, with_locator: bool) -> list[Page]:
    """Return the plans, and add what they show to the maps' layers.

    with_locator: whether there will be face sheets, whose maps need a layer of their own.
    """
    layers, view = contents.layers, contents.whole_view
    if contents.roads:
        layers.add_alignments(contents.roads)
    maps = MarkedMaps(contents)
    pages = _road_sheets(contents, maps)
    if view and contents.assessment.zones:
        from .pit_pages import zoning_pages

        pages += zoning_pages(contents, maps, view)
    _take_background(contents)
    if view or contents.roads:
        faces = contents.assessment.faces_in_walls
        layers.add_faces(faces, contents.geometries, contents.request.faces.shape, with_locator=with_locator)
    if view:
        pages.insert(0, Page(tr("Overview"), partial(maps.draw_plan, box=PLAN_BOX, view=view, table="faces")))
    return pages


def _road_sheets(contents: PackContents, maps: MarkedMaps) -> list[Page]:
    """Return the sheets along the roads. Without an alignment they have no maps."""
    assessment = contents.assessment
    if not assessment.strips:
        return []
    from .corridor_pages import road_sheets

    road_per_sheet_m = contents.request.options.road_per_sheet_m
    if not contents.roads:
        road_per_sheet_m = max(road_per_sheet_m, _ROAD_PER_CHART_ONLY_SHEET_M)
    return road_sheets(contents, road_per_sheet_m, maps if contents.roads else None)


def _take_background(contents: PackContents) -> None:
    """Put the survey and the project's visible layers behind the maps, but for those that the pack draws itself."""
    request = contents.request
    inputs = [request.faces.layer]
    if request.roads:
        inputs.append(request.roads.layer)
    left_out_ids = {layer.id() for layer in inputs if layer is not None}
    if request.site:
        left_out_ids.update(request.site.result_layer_ids)
    contents.layers.take_background(request.project, left_out_ids, request.site.survey if request.site else None)
