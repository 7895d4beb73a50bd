"""Sheets along an alignment, each with its strip chart, and the schedule of stretches."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from ...core.base.array_types import Numbers
from ...core.base.errors import QslopeError
from ...core.base.lengths import METRES_PER_UNIT
from ...core.base.words import format_degrees, format_whole, tr
from ...core.corridor import stretches
from ...core.corridor.alignment import Alignment, format_chainage
from ...core.corridor.stretches import Stretch, Strip
from ...core.corridor.strip_chart import draw_strip_chart
from ...core.display.tables import Cell, Chip, TableColumn, TextTable
from ...core.fields.face_table import FaceTable
from ...core.report.basis import describe_lenient_basis
from ...core.report.schedule import translate_side
from ...core.report.staleness import without_stale_figures
from .canvas import Canvas, Page
from .face_chainages import MAX_OFFSET_M
from .map_layers import MapLayers
from .maps import MapView, draw_legend, draw_map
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
_MAX_NAMES_IN_STRETCH = 12

# Beneath a strip chart that has its own legend
_REMARK_HEIGHT_MM = 4
_MAP_BOX = BODY._replace(height=84)
_CHART_BOX = BODY._replace(y=_MAP_BOX.bottom, height=68)


def place_on_strips(faces: FaceTable, alignments: Sequence[Alignment], warn: Callable[[str], None]) -> list[Strip]:
    """Return the left and the right strip of each road that has faces, and warn of the faces that are on none."""
    strips, left_out = stretches.make_strips(faces, alignments)
    if len(left_out):
        words = tr("Faces that have no place along an alignment, and are on no strip chart: {count}, such as {name}.")
        warn(words.format(count=len(left_out), name=faces.names[left_out[0]]))
    return strips


def road_sheets(
    faces: FaceTable, strips: list[Strip], road_per_sheet_m: float, layers: MapLayers | None, face_middles: Numbers
) -> list[Page]:
    """Return the sheets along each road, where it has faces.

    face_middles: the x and y of each face on the maps.
    Without `layers` a sheet is its strip chart alone.
    """
    pages = []
    for sides in zip(strips[::2], strips[1::2]):
        for span in _divide_into_sheets(sides, road_per_sheet_m):
            draw = partial(_draw_road_sheet, faces, sides, span, layers, face_middles)
            pages.append(Page(_road_sheet_heading(sides[0].road, span), draw))
    return pages


def stretch_table(faces: FaceTable, strips: list[Strip]) -> TextTable:
    """Return the schedule of stretches: a row for each length of one side of a road that is in one class."""
    columns = [
        TableColumn(tr("Alignment"), 40),
        TableColumn(tr("Side"), 12),
        TableColumn(tr("From"), 18, is_numeric=True),
        TableColumn(tr("To"), 18, is_numeric=True),
        TableColumn(tr("Length (m)"), 20, is_numeric=True),
        TableColumn(tr("Worst margin"), 24, is_numeric=True),
        TableColumn(tr("Class"), 20),
        TableColumn(tr("Faces"), 120),
    ]
    current = without_stale_figures(faces)
    rows = [_stretch_cells(current, stretch) for stretch in stretches.merge_into_stretches(strips, faces.shown_class)]
    return TextTable(columns, rows)


def _stretch_cells(faces: FaceTable, stretch: Stretch) -> list[Cell]:
    # There is none unless every face has one, since the worst may be the one without.
    worst_margin = faces.margin[stretch.faces].min()
    names = ", ".join(faces.names[stretch.faces[:_MAX_NAMES_IN_STRETCH]])
    if len(stretch.faces) > _MAX_NAMES_IN_STRETCH:
        names += ", …"
    return [
        stretch.align,
        translate_side(stretch.side),
        format_chainage(stretch.ch_from, stretch.ch_unit),
        format_chainage(stretch.ch_to, stretch.ch_unit),
        format_whole(stretch.length),
        format_degrees(worst_margin, signed=True),
        Chip.for_class(stretch.qs_class),
        names,
    ]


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
    faces: FaceTable,
    sides: Sequence[Strip],
    span: _Span,
    layers: MapLayers | None,
    face_middles: Numbers,
    canvas: Canvas,
) -> None:
    if layers is None:
        chart_box = BODY._replace(height=BODY.height - _REMARK_HEIGHT_MM)
        canvas.draw_chart(chart_box, draw_strip_chart(sides, faces, span, chart_box.size))
        canvas.draw_text(BODY.below(chart_box.bottom), describe_lenient_basis(faces), 7, bold=True)
        return
    view = _view_along_road(sides, span, face_middles, layers.grid.metres_per_unit)
    draw_map(canvas, _MAP_BOX, layers.grid, view, layers.layers_to_draw("faces"))
    canvas.draw_chart(_CHART_BOX, draw_strip_chart(sides, faces, span, _CHART_BOX.size, with_classes=False))
    draw_legend(canvas, BODY.below(_CHART_BOX.bottom), layers.own["faces"])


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
