"""The stretches of a site that has an alignment."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsVectorLayer, QgsWkbTypes

from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.corridor.stations import draw_stretch
from ...core.corridor.stretches import make_strips, merge_into_stretches
from ...core.terrain.berms import WIDEST_BERM_M
from ..corridor.faces import stated_chainages
from ..corridor.schedule import schedule_layer
from ..corridor.walls import judge_as_walls
from ..layers import output
from ..layers.assessed import Assessment
from ..layers.batches import read_batches
from ..terrain import shapes
from ..terrain.units import layer_frame
from .road_ground import SiteRoad
from .tools import ToolRunner


def list_stretches(faces: QgsVectorLayer, alignment: QgsVectorLayer, tools: ToolRunner) -> QgsVectorLayer:
    """Return a row for each stretch of one class, on one side of one road, as a line beside the centre line."""
    road = SiteRoad(alignment, tools)
    features = list(faces.getFeatures())
    table = Assessment(faces.fields()).table(read_batches(features, faces.fields()), lambda _: None)
    widest_berm = tools.settings.get("MAX_BERM", WIDEST_BERM_M)
    table = judge_as_walls(table, faces.wkbType(), layer_frame(faces), Listener(warn=tools.listener.warn), widest_berm)
    stretches = []
    if chainages := stated_chainages(table):
        table = table.with_fields(chainages)
        stretches = merge_into_stretches(make_strips(table, road.network.alignments)[0], table)
    if left_out := len(features) - len({row for stretch in stretches for row in stretch.faces}):
        words = tr("Faces in no stretch, for lack of a chainage or a side, or because a worse one overlaps: {count}.")
        tools.listener.info(words.format(count=left_out))

    schedule = schedule_layer(stretches, {}, table)
    (rows,) = schedule.features
    # The shapes of its faces would not do: they run on where a worse face governs.
    lines = road.to_map([draw_stretch(road.roadside, stretch) for stretch in stretches], layer_frame(faces))
    for row, wkb in zip(rows, shapes.as_wkb(lines)):
        row.setGeometry(shapes.from_wkb(wkb))
    as_lines = replace(schedule, shape=QgsWkbTypes.Type.LineString, crs=faces.crs())
    return output.to_plain_memory(as_lines, tr("Stretches"))
