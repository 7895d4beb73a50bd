"""qslope:crosscheck"""

from __future__ import annotations

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
)

from ....core.base.words import tr, tr_noop
from ....core.fields import crosscheck_fields
from ....core.method.calculation import calculate
from ....core.opinions import crosscheck
from ...layers.batches import Batch, schema_matches
from ...layers.tool_output import AddedFields
from ..common.base import Algorithm, Log, Parameters
from ..common.delivery import deliver
from ..common.source import FaceSource


class CrossCheck(Algorithm):
    ID = "crosscheck"
    TITLE = tr_noop("Cross-check (SSR and sliding)")
    HELP = tr_noop(
        "Copies the faces with a form tab for two second opinions, which follow later edits and never change β. "
        "The Slope Stability Rating needs gsi, ucs, rock_group, excavation and water_pct. The factor of safety against "
        "dry planar sliding needs angle, height, plane_dip, cohesion (kPa) and friction. Both use kh."
    )

    def initAlgorithm(self, config: object = None) -> None:
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), [QgsProcessing.SourceType.TypeVector]),
            tr("The inputs that they lack are added, to be filled in."),
        )
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Cross-checked faces")), tr("The copy."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        self._source = FaceSource(self, parameters, context)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        source = self._source
        held = {own.strip().lower() for own in source.fields.names()}
        lacking = [name for name in crosscheck_fields.INPUTS if name not in held]

        def compute(batch: Batch) -> dict[str, object]:
            inputs, cells = batch.inputs(schema_matches(source.fields)), batch.crosscheck_cells()
            found = crosscheck.run_crosschecks(cells, inputs.values, calculate(inputs.values, inputs.count))
            log.count_flags(found["x_flags"])
            return {**{name: np.full(inputs.count, None) for name in lacking}, **found}

        new = source.assessed_copy(None, log, AddedFields([*lacking, *crosscheck_fields.RESULTS], compute))
        return {"OUTPUT": deliver(self, new, parameters, context, log, source.stored_in)}
