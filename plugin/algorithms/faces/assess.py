"""qslope:assess"""

from __future__ import annotations

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
)

from ....core.base.words import tr, tr_noop
from ..common.base import Algorithm, Parameters
from ..common.delivery import deliver
from ..common.log import Log
from ..common.matching import add_matching, chosen_matches
from ..common.source import FaceSource


class Assess(Algorithm):
    """Writes a copy of a layer with fresh results."""

    ID = "assess"
    TITLE = tr_noop("Assess faces")
    HELP = tr_noop(
        "Writes a copy of a layer or table with fresh Q-slope results, form and style. Every attribute is kept. "
        "Numbers stored as text are converted; a cell that can't be read makes its face invalid."
    )

    def initAlgorithm(self, config: object = None) -> None:
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), [QgsProcessing.SourceType.TypeVector]),
            tr("A layer or table with a row for each face. It is not changed."),
        )
        add_matching(self)
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Assessed faces")), tr("The copy with results."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        self._source = FaceSource(self, parameters, context)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        new = self._source.assessed_copy(chosen_matches(self, self._source.fields, parameters, context, log), log)
        return {"OUTPUT": deliver(self, new, parameters, context, log, self._source.stored_in)}
