"""qslope:attach"""

from __future__ import annotations

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterField,
    QgsProcessingParameterVectorLayer,
)

from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ...layers import matching, results
from ...layers.attach import attach
from ...layers.sparse import has_stamps
from ...layers.stale_results import describe_stale
from ..common.base import Algorithm, Parameters
from ..common.log import Log
from ..common.matching import add_matching, chosen_matches


class Attach(Algorithm):
    """Gives a layer the fields, form and style, in place."""

    ID = "attach"
    TITLE = tr_noop("Attach Q-slope")
    HELP = tr_noop(
        "Gives a line or polygon layer the Q-slope fields, form, results and map style. It adopts fields that "
        "have the right name, changes no other column, and is safe to repeat. "
        "A layer from an older Q-slope is upgraded, and the log names the faces that are now doubtful."
    )
    ON_MAIN_THREAD = True

    def initAlgorithm(self, config: object = None) -> None:
        shapes = [QgsProcessing.SourceType.TypeVectorLine, QgsProcessing.SourceType.TypeVectorPolygon]
        self.add(
            QgsProcessingParameterVectorLayer("INPUT", tr("Faces"), shapes),
            tr("The layer to change in place: one line or polygon for each face."),
        )
        self.add(
            QgsProcessingParameterField("NAME", tr("Column that names the faces"), None, "INPUT", optional=True),
            tr("It is copied into face_id, on each face that has none yet."),
        )
        add_matching(self)
        self.addOutput(QgsProcessingOutputVectorLayer("OUTPUT", tr("Faces")))

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        layer = self.input_layer(parameters, context)
        if layer is None:
            raise QslopeError(self.invalidSourceError(parameters, "INPUT"))
        matches = chosen_matches(self, layer.fields(), parameters, context, log)
        if name_column := self.parameterAsString(parameters, "NAME", context):
            matches = matching.with_name_column(layer, matches, name_column)
        report = attach(layer, matches, log.feedback)
        for warning in report.warnings:
            log.warn(warning)
        if has_stamps(layer.fields()):
            for warning in describe_stale(results.check_layer(layer, log.feedback).stale_subjects):
                log.warn(warning)
        log.info(report.summary())
        return {"OUTPUT": layer.id()}
