"""qslope:addchainage"""

from __future__ import annotations

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
)

from ....core.base.array_types import Column, Objects
from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ...layers.batches import Batch
from ...layers.tool_output import AddedFields
from ...terrain import shapes
from ..common import alignment_input
from ..common.base import Algorithm, Parameters, number_parameter
from ..common.delivery import deliver
from ..common.log import Log
from ..common.source import FaceSource

FIELDS = ("align", "ch_from", "ch_to", "ch_unit", "side", "ch_facing", "ch_flags")


class AddChainage(Algorithm):
    """Gives drawn faces their alignment, chainages and side."""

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
        alignment_input.add_alignment_parameters(self)
        self.add(number_parameter("MAX_OFFSET", tr("Greatest offset (m)"), 100, 1, 10_000), tr("From the alignment."))
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Faces with chainage")), tr("The copy."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Take hold of the faces and the alignment."""
        self._source = FaceSource(self, parameters, context, "INPUT")
        self._roads = FaceSource(self, parameters, context, "ALIGNMENT")
        self._stamping = self.take_stamping("chainage", ["ALIGNMENT"], parameters, context)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Write a copy of the faces with the chainage fields."""
        source = self._source
        network = alignment_input.read_alignments(self, self._roads, parameters, context, log)
        # These need shapely, which reading the alignments has checked for.
        from ....core.corridor.feet import FootFinder
        from ....core.corridor.locating import locate_faces

        if not source.is_spatial:
            raise QslopeError(tr("“{layer}” has no geometry. Use “Faces from chainages”.").format(layer=source.name))
        finder = FootFinder(network)
        max_offset = self.parameterAsDouble(parameters, "MAX_OFFSET", context)
        to_roads = shapes.transform_between(source.frame(), self._roads.frame(), context.transformContext(), log.warn)

        def locate_batch(batch: Batch) -> dict[str, Column]:
            drawn = shapes.as_shapely(to_roads(feature.geometry()) for feature in batch.features)
            road_names = np.array(batch.cells("align"), dtype=object)
            columns = locate_faces(finder, network, drawn, max_offset, batch.dip_directions(), road_names)
            _keep_logged_chainages(columns, batch, drawn)
            log.count_flags(columns["ch_flags"])
            return columns

        layer = source.assessed_copy(None, log, AddedFields(FIELDS, locate_batch), self._stamping)
        return {"OUTPUT": deliver(self, layer, parameters, context, log, source.stored_in + self._roads.stored_in)}


def _keep_logged_chainages(columns: dict[str, Column], batch: Batch, drawn: Objects) -> None:
    """Put back into `columns` the values of logged rows that could not be drawn: nothing else places them."""
    is_only_logged = np.equal(drawn, None) & np.isfinite(batch.numbers("ch_from"))
    for name, cells in columns.items():
        logged = batch.numbers(name) if cells.dtype == float else np.array(batch.cells(name), dtype=object)
        cells[is_only_logged] = logged[is_only_logged]
