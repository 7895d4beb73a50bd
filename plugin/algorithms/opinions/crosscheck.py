"""qslope:crosscheck, which adds two second opinions to a copy of the faces."""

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
from ..common.base import Algorithm, Parameters
from ..common.delivery import deliver
from ..common.log import Log
from ..common.source import FaceSource


class CrossCheck(Algorithm):
    """Copies the faces with the Slope Stability Rating and the factor of safety against sliding."""

    ID = "crosscheck"
    TITLE = tr_noop("Cross-check (SSR and sliding)")
    HELP = tr_noop(
        "Copies the faces with a form tab for two second opinions, which follow later edits and never change β. "
        "The Slope Stability Rating needs gsi, ucs, rock_group, excavation and water_pct. The factor of safety against "
        "planar sliding needs angle, height, plane_dip, cohesion (kPa) and friction, and is for a dry plane unless "
        "water_pct is given. Both use kh. A factor below 1.1 makes a face doubtful."
    )

    def initAlgorithm(self, config: object = None) -> None:
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), [QgsProcessing.SourceType.TypeVector]),
            tr("The inputs that they lack are added, to be filled in."),
        )
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Cross-checked faces")), tr("The copy."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Open the layer of faces."""
        self._source = FaceSource(self, parameters, context)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Write the copy, with the cross-checks' results and an empty field for each input that the layer lacks."""
        source = self._source
        field_names = {name.strip().lower() for name in source.fields.names()}
        absent_inputs = [name for name in crosscheck_fields.INPUTS if name not in field_names]

        def check_batch(batch: Batch) -> dict[str, object]:
            inputs = batch.read_inputs(schema_matches(source.fields))
            results = calculate(inputs.values, inputs.count)
            checks = crosscheck.run_crosschecks(batch.crosscheck_cells(), inputs.values, results)
            log.count_flags(checks["x_flags"])
            empty_inputs = {name: np.full(inputs.count, None) for name in absent_inputs}
            return {**empty_inputs, **checks}

        added = AddedFields([*absent_inputs, *crosscheck_fields.RESULTS], check_batch)
        output = source.assessed_copy(None, log, added)
        return {"OUTPUT": deliver(self, output, parameters, context, log, source.stored_in)}
