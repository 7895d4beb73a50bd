"""Sheets along an alignment, each with its strip chart, and the schedule of stretches."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from ...core.base.array_types import Numbers
from ...core.base.errors import QslopeError
from ...core.base.flag_text import as_flag_text, split_flags
from ...core.base.lengths import METRES_PER_UNIT
from ...core.base.words import format_degrees, format_whole, tr
from ...core.corridor import stretches
from ...core.corridor.alignment import Alignment, Network, format_chainage
from ...core.corridor.feet import FootFinder
from ...core.corridor.locating import locate_faces
from ...core.corridor.stretches import Strip
from ...core.corridor.strip_chart import draw_strip_chart
from ...core.display.tables import Cell, Chip, TableColumn, TextTable
from ...core.fields.face_table import FaceTable
from ...core.fields.tool_flags import flag_column
from ...core.report.schedule import translate_side
from ...core.sheets.chainages import BOTH
from ..corridor.faces import stated_chainages
from ..terrain import shapes
from .canvas import BODY, Box, Canvas, Page
from .map_layers import MapLayers
from .maps import View, draw_legend, draw_map

_FURTHEST = 100.0  # m, as in "Add chainage and side"
_MOVED = 10.0  # m between a face's own chainage and where it is drawn
_MOST_SHEETS = 2000


def find_chainages(faces: FaceTable, network: Network, move: shapes.Move) -> dict[str, Any]:
    """A face's own chainages, or else those of where it is drawn. `move` takes a face to the network's CRS."""
    count = len(faces)
    names = faces.field_or_empty("align")
    drawn = shapes.as_shapely(map(move, faces.geometries))
    found = locate_faces(FootFinder(network), network, drawn, _FURTHEST, faces.dip_direction, names)
    own = stated_chainages(faces) or found
    logged = np.isfinite(own["ch_from"])
    moved = np.fmax(abs(own["ch_from"] - found["ch_from"]), abs(own["ch_to"] - found["ch_to"])) > _MOVED
    for name in ("side", "align")[: 1 + (len(network.alignments) > 1)]:
        pairs = zip(*([str(cell or "").strip().lower() for cell in each[name]] for each in (own, found)))
        moved |= np.array([bool(one and other) and one not in (other, BOTH) for one, other in pairs], bool)
    far = np.array(["too_far" in (each or "") for each in found["ch_flags"]], bool)
    raised = {"elsewhere": logged & (moved | far)}
    columns = {name: np.where(logged, own[name], cells) for name, cells in found.items()}
    more = flag_column("ch_flags", raised, count)
    texts = [as_flag_text(split_flags(old) + split_flags(new)) for old, new in zip(columns["ch_flags"], more)]
    columns["ch_flags"] = np.array(texts, object)
    return columns


def strips_of(faces: FaceTable, alignments: Sequence[Alignment], warn: Callable[[str], None]) -> list[Strip]:
    strips, left_out = stretches.make_strips(faces, alignments)
    if len(left_out):
        words = tr("Faces that have no place along an alignment, and are on no strip chart: {count}, such as {name}.")
        warn(words.format(count=len(left_out), name=faces.names[left_out[0]]))
    return strips


def road_sheets(
    faces: FaceTable, strips: list[Strip], length: float, layers: MapLayers | None, middles: Numbers
) -> list[Page]:
    """Of about `length` metres, where there are faces. Without `layers` a sheet is its strip chart alone."""
    pages = []
    for pair in zip(strips[::2], strips[1::2]):
        road = pair[0].road
        near, far = (np.concatenate([getattr(each, end) for each in pair]) for end in ("near", "far"))
        count = int(np.ceil((far.max() - near.min()) * METRES_PER_UNIT[road.unit] / length - 1e-6))
        if count > _MOST_SHEETS:
            words = tr("“{name}” would take {count} sheets. Check its chainages, or choose longer sheets.")
            raise QslopeError(words.format(name=road.name, count=count))
        cuts = np.linspace(near.min(), far.max(), count + 1)
        for span in zip(cuts.tolist(), cuts[1:].tolist()):
            if ((far > span[0] + 0.01) & (near < span[1] - 0.01)).any():
                ends = (format_chainage(each, road.unit) for each in road.chainage_at(np.add(span, [1e-3, -1e-3])))
                heading = tr("{0}: {1} to {2}").format(road.name, *ends)
                pages.append(Page(heading, partial(_sheet, faces, pair, span, layers, middles)))
    return pages


def stretch_table(faces: FaceTable, strips: list[Strip]) -> TextTable:
    columns = [TableColumn(tr("Alignment"), 40), TableColumn(tr("Side"), 12), TableColumn(tr("From"), 18, True)]
    columns += [
        TableColumn(tr("To"), 18, True),
        TableColumn(tr("Length (m)"), 20, True),
        TableColumn(tr("Worst margin"), 24, True),
    ]
    rows = list[list[Cell]]()
    for each in stretches.merge_into_stretches(strips, faces.margin_class):
        ends = (format_chainage(at, each.ch_unit) for at in (each.ch_from, each.ch_to))
        margin = format_degrees(np.fmin.reduce(faces.margin[each.faces]), signed=True)
        names = ", ".join(faces.names[each.faces[:12]]) + ", …" * (len(each.faces) > 12)
        rows.append(
            [
                each.align,
                translate_side(each.side),
                *ends,
                format_whole(each.length),
                margin,
                Chip.of(each.qs_class),
                names,
            ]
        )
    return TextTable([*columns, TableColumn(tr("Class"), 20), TableColumn(tr("Faces"), 120)], rows)


def _sheet(
    faces: FaceTable,
    pair: Sequence[Strip],
    span: tuple[float, float],
    layers: MapLayers | None,
    middles: Numbers,
    canvas: Canvas,
) -> None:
    if layers is None:
        canvas.chart(BODY, draw_strip_chart(pair, faces, span, BODY[2:]))
        return
    road = pair[0].road
    along = np.linspace(*span, 60)
    points = np.column_stack(
        [np.interp(along, road.distances.ravel(), axis.ravel()) for axis in road.ends.transpose(2, 0, 1)]
    )
    own = middles[np.concatenate([each.face[(each.near >= span[0]) & (each.far <= span[1])] for each in pair])]
    # A face that is drawn far from its chainage is named in the warnings, and must not set the scale.
    own = own[np.hypot(*(own[:, None] - points).T).min(0, initial=np.inf) < 2 * _FURTHEST / layers.grid.unit]
    rotation = np.degrees(np.arctan2(*(points[-1] - points[0])[::-1]))
    view = View(np.vstack([points, own]), 15, round(float(rotation), 1))
    draw_map(canvas, BODY._replace(height=84), layers.grid, view, layers.layers_to_draw("faces"))
    chart = Box(BODY.x, BODY.y + 84, BODY.width, 68)
    canvas.chart(chart, draw_strip_chart(pair, faces, span, chart[2:], with_classes=False))
    draw_legend(canvas, BODY.below(chart.y + chart.height), layers.own["faces"])
