"""The stretches of a site that has an alignment."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.corridor.stretches import make_strips, merge_into_stretches
from ..corridor.alignments import read_network
from ..corridor.faces import require_chainage_columns
from ..corridor.schedule import schedule_layer
from ..layers import output
from ..layers.assessed import Assessment
from ..layers.batches import read_batches
from .tools import ToolRunner


def list_stretches(faces: QgsVectorLayer, alignment: QgsVectorLayer, tools: ToolRunner) -> QgsVectorLayer:
    """Return a table with a row for each stretch of one class, on one side of one road."""
    start = tools.settings.get("START", "")
    network = read_network(alignment.getFeatures(), alignment.fields(), alignment.crs(), "", start, Listener())
    table = Assessment(faces.fields()).table(read_batches(faces.getFeatures(), faces.fields()), lambda _: None)
    table = table.with_fields(require_chainage_columns(table, faces.name()))
    strips, _ = make_strips(table, network.alignments)
    stretches = merge_into_stretches(strips, table.shown_class)
    return output.to_plain_memory(schedule_layer(stretches, {}, table), tr("Stretches"))
