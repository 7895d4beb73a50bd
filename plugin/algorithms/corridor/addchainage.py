"""qslope:addchainage"""

from __future__ import annotations

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
)

from ....core.base.array_types import Numbers
from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ...layers.batches import Batch
from ...layers.tool_output import AddedFields
from ...terrain import shapes
from ..common import alignment_input
from ..common.base import Algorithm, Log, Parameters, number_parameter
from ..common.delivery import deliver
from ..common.source import FaceSource

FIELDS = ("align", "ch_from", "ch_to", "ch_unit", "side", "ch_flags")


class AddChainage(Algorithm):
    ID = "addchainage"
    TITLE = tr_noop("Add chainage and side")
    HELP = tr_noop(
        "Copies the faces with their alignment, start and end chainage, and side (L or R, looking towards the "
        "higher chainage). Between two roads or on a hairpin, a face goes to the nearer one; in a close case, to the "
        "one that it dips towards. A face beyond the greatest offset is left empty and counted."
    )

    def initAlgorithm(self, config: object = None) -> None:
        kinds = [QgsProcessing.SourceType.TypeVectorAnyGeometry]
        self.add(QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), kinds), tr("Lines, polygons or points."))
        alignment_input.add_alignment(self)
        self.add(number_parameter("MAX_OFFSET", tr("Greatest offset (m)"), 100, 1, 10_000), tr("From the alignment."))
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Faces with chainage")), tr("The copy."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        self._source, self._roads = (FaceSource(self, parameters, context, name) for name in ("INPUT", "ALIGNMENT"))

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        network, source = alignment_input.read_alignments(self, self._roads, parameters, context, log), self._source
        from ....core.corridor.feet import FootFinder
        from ....core.corridor.locating import locate_faces

        if not source.is_spatial:
            raise QslopeError(tr("“{layer}” has no geometry. Use “Faces from chainages”.").format(layer=source.name))
        finder, furthest = FootFinder(network), self.parameterAsDouble(parameters, "MAX_OFFSET", context)
        move = shapes.transform_between(source.frame(), self._roads.frame(), context.transformContext(), log.warn)

        def compute(batch: Batch) -> dict[str, Numbers]:
            drawn = shapes.as_shapely(move(each.geometry()) for each in batch.features)
            names = np.array(batch.cells("align"), dtype=object)
            columns = locate_faces(finder, network, drawn, furthest, batch.dip_dirs(), names)
            # A logged row that could not be drawn has nothing but its chainages to place it.
            logged = np.equal(drawn, None) & np.isfinite(batch.numbers("ch_from"))
            for name, cells in columns.items():
                own = batch.numbers(name) if cells.dtype == float else np.array(batch.cells(name), dtype=object)
                cells[logged] = own[logged]
            log.count_flags(columns["ch_flags"])
            return columns

        new = source.assessed_copy(None, log, AddedFields(FIELDS, compute))
        return {"OUTPUT": deliver(self, new, parameters, context, log, source.stored_in + self._roads.stored_in)}
