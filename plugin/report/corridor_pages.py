"""Sheets along an alignment, each with its strip chart."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from ...core.base.array_types import Numbers
from ...core.base.errors import QslopeError
from ...core.base.lengths import METRES_PER_UNIT
from ...core.base.words import tr
from ...core.corridor.alignment import Alignment, format_chainage
from ...core.corridor.stretches import Strip
from ...core.corridor.strip_chart import draw_strip_chart
from ...core.display.labelling import MapLabel, draw_labels
from ...core.display.sketch import Sketch, Type
from ...core.pack.assessment import Area
from ...core.pack.plan_frame import MapView
from . import lettering
from .canvas import Canvas, Page
from .contents import PackContents
from .face_chainages import MAX_OFFSET_M
from .maps import draw_legend, fit_map
from .marked_map import MarkedMaps
from .paper import BODY

# Where a sheet starts and ends, as distances along its road in the road's unit
_Span = tuple[float, float]

# More than this for one road suggests a wrong chainage.
_MAX_SHEETS = 2000
# A face gets a sheet only if it reaches further into it than this, in the road's unit.
_MIN_OVERLAP = 0.01
# A heading's chainages are taken this far inside the sheet, to be on its side of a station equation.
_HEADING_INSET = 1e-3
# A face that is drawn further than this from its chainage is named in the warnings, and must not set the scale.
_MAX_DISTANCE_IN_VIEW_M = 2 * MAX_OFFSET_M
_MAP_BORDER_M = 15
_POINTS_ALONG_ROAD = 60

# Beneath a strip chart that has its own legend
_REMARK_HEIGHT_MM = 4
_MAP_BOX = BODY._replace(height=80)
# The map's key lies between the two.
_CHART_BOX = BODY._replace(y=_MAP_BOX.bottom + 4, height=68)
_STRETCH_NAME = Type(6, bold=True)
_NAME_ABOVE_FOOT_MM = 2.0
_BAND_MIDDLE_MM = 0.8


def road_sheets(contents: PackContents, road_per_sheet_m: float, maps: MarkedMaps | None) -> list[Page]:
    """Return the sheets along each road, where it has faces. Without `maps` a sheet is its strip chart alone."""
    strips = contents.assessment.strips
    areas_by_side: dict[tuple[str, str], list[Area]] = {}
    for area in contents.assessment.areas:
        if area.stretch:
            areas_by_side.setdefault((area.stretch.align, area.stretch.side), []).append(area)
    pages = []
    for sides in zip(strips[::2], strips[1::2]):
        areas = [areas_by_side.get((strip.road.name, strip.side), []) for strip in sides]
        for span in _divide_into_sheets(sides, road_per_sheet_m):
            draw = partial(_draw_road_sheet, contents, sides, span, areas, maps)
            pages.append(Page(_road_sheet_heading(sides[0].road, span), draw))
    return pages


def _divide_into_sheets(sides: Sequence[Strip], road_per_sheet_m: float) -> Iterator[_Span]:
    """Cut a road into equal spans from its first face to its last, and yield those that have a face."""
    road = sides[0].road
    face_starts = np.concatenate([strip.near for strip in sides])
    face_ends = np.concatenate([strip.far for strip in sides])
    length_m = (face_ends.max() - face_starts.min()) * METRES_PER_UNIT[road.unit]
    # A rounding error must not add a sheet.
    count = int(np.ceil(length_m / road_per_sheet_m - 1e-6))
    if count > _MAX_SHEETS:
        words = tr("“{name}” would take {count} sheets. Check its chainages, or choose longer sheets.")
        raise QslopeError(words.format(name=road.name, count=count))
    cuts = np.linspace(face_starts.min(), face_ends.max(), count + 1).tolist()
    for start, end in zip(cuts, cuts[1:]):
        if ((face_ends > start + _MIN_OVERLAP) & (face_starts < end - _MIN_OVERLAP)).any():
            yield start, end


def _road_sheet_heading(road: Alignment, span: _Span) -> str:
    start, end = span
    first, last = road.chainage_at(np.array([start + _HEADING_INSET, end - _HEADING_INSET]))
    return tr("{0}: {1} to {2}").format(road.name, format_chainage(first, road.unit), format_chainage(last, road.unit))


def _draw_road_sheet(
    contents: PackContents,
    sides: Sequence[Strip],
    span: _Span,
    areas: Sequence[Sequence[Area]],
    maps: MarkedMaps | None,
    canvas: Canvas,
) -> None:
    layers = contents.layers
    box = _CHART_BOX if maps else BODY._replace(height=BODY.height - _REMARK_HEIGHT_MM)
    chart = draw_strip_chart(sides, contents.assessment.faces_in_walls, span, box.size, with_classes=maps is None)
    panels = list(chart.axes)
    canvas.draw_chart(box, chart)
    # Only now that the chart is drawn are the places of its panels known.
    names = Sketch(box.size, lettering.text_width)
    span_m = np.multiply(span, METRES_PER_UNIT[sides[0].road.unit])
    for panel, its_areas in zip(panels, areas):
        left, bottom, right, top = panel.get_position().extents
        _name_stretches(names, its_areas, span_m, np.array([left, 1 - top, right, 1 - bottom]) * np.tile(box.size, 2))
    canvas.draw_sketch(box, names)
    if maps is None:
        canvas.draw_text(BODY.below(box.bottom), layers.legend_remark, 7, bold=True)
        return
    face_middles = contents.extents.reshape(-1, 2, 2).mean(axis=1)
    view = _view_along_road(sides, span, face_middles, layers.grid.metres_per_unit)
    frame = fit_map(canvas, _MAP_BOX, layers.grid, view)
    maps.draw_map(canvas, frame, "faces", partial(maps.marks_of_road, frame))
    draw_legend(canvas, BODY.below(_CHART_BOX.bottom), layers.own["faces"])


def _name_stretches(sketch: Sketch, areas: Sequence[Area], span_m: Numbers, panel: Numbers) -> None:
    """Name the stretches on the band of classes at the foot of a panel, which is its left, top, right and bottom."""
    labels = []
    for area in areas:
        if (
            area.stretch
            and area.stretch.far > span_m[0] + _MIN_OVERLAP
            and area.stretch.near < span_m[1] - _MIN_OVERLAP
        ):
            start, end = np.interp([area.stretch.near, area.stretch.far], span_m, panel[::2])
            has_room = end - start > sketch.width_of(area.name, _STRETCH_NAME) + 4
            y = panel[3] - (_NAME_ABOVE_FOOT_MM if has_room else _BAND_MIDDLE_MM)
            labels.append(MapLabel(area.name, np.array([(start + end) / 2, y]), has_room, _STRETCH_NAME))
    draw_labels(sketch, labels, panel)


def _view_along_road(sides: Sequence[Strip], span: _Span, face_middles: Numbers, metres_per_unit: float) -> MapView:
    """Return the view of a span of road and its faces, turned so that the chainage rises to the right."""
    road = sides[0].road
    start, end = span
    distances = np.linspace(start, end, _POINTS_ALONG_ROAD)
    vertex_distances = road.distances.ravel()
    x = np.interp(distances, vertex_distances, road.ends[..., 0].ravel())
    y = np.interp(distances, vertex_distances, road.ends[..., 1].ravel())

    rows = np.concatenate([strip.face[(strip.near >= start) & (strip.far <= end)] for strip in sides])
    middles = face_middles[rows]
    # From each face to the nearest of the points along the road
    offsets = np.hypot(middles[:, :1] - x, middles[:, 1:] - y).min(axis=1, initial=np.inf)
    near_middles = middles[offsets < _MAX_DISTANCE_IN_VIEW_M / metres_per_unit]

    rotation_deg = float(np.degrees(np.arctan2(y[-1] - y[0], x[-1] - x[0])))
    points = np.vstack([np.column_stack([x, y]), near_middles])
    return MapView(points, _MAP_BORDER_M, round(rotation_deg, 1))
