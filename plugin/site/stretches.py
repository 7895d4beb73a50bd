"""The stretches of a site that has an alignment."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsGeometry, QgsVectorLayer

from ...core.base.words import tr
from ...core.corridor.stretches import make_strips, merge_into_stretches
from ..corridor.faces import stated_chainages
from ..corridor.schedule import schedule_layer
from ..layers import output
from ..layers.assessed import Assessment
from ..layers.batches import read_batches
from .road_ground import read_site_network
from .tools import ToolRunner


def list_stretches(faces: QgsVectorLayer, alignment: QgsVectorLayer, tools: ToolRunner) -> QgsVectorLayer:
    """Return a row for each stretch of one class, on one side of one road, with the shapes of its faces."""
    network = read_site_network(alignment, tools)
    features = list(faces.getFeatures())
    table = Assessment(faces.fields()).table(read_batches(features, faces.fields()), lambda _: None)
    stretches = []
    if chainages := stated_chainages(table):
        table = table.with_fields(chainages)
        stretches = merge_into_stretches(make_strips(table, network.alignments)[0], table.shown_class)
    if left_out := len(features) - len({row for stretch in stretches for row in stretch.faces}):
        words = tr("Faces in no stretch, for lack of a chainage or a side, or because a worse one overlaps: {count}.")
        tools.listener.info(words.format(count=left_out))

    schedule = schedule_layer(stretches, {}, table)
    (rows,) = schedule.features
    for row, stretch in zip(rows, stretches):
        outlines = [features[face].geometry() for face in stretch.faces if features[face].hasGeometry()]
        if outlines:
            row.setGeometry(QgsGeometry.collectGeometry(outlines))
    return output.to_plain_memory(replace(schedule, shape=faces.wkbType(), crs=faces.crs()), tr("Stretches"))
