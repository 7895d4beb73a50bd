"""qslope:fingerprint"""

from __future__ import annotations

import re

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputString,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterString,
)

from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ....core.report.basis import fingerprint_faces
from ...layers import review
from ..common.base import Algorithm, Parameters
from ..common.log import Log
from ..common.source import FaceSource


class Fingerprint(Algorithm):
    """Tells whether a layer still has the inputs from which a pack was printed."""

    ID = "fingerprint"
    TITLE = tr_noop("Check a fingerprint")
    HELP = tr_noop(
        "Gives the fingerprint of a layer's inputs: each face's name, place, outcome and every input of its results. "
        "Given the one printed in an approval pack, it fails unless the layer still has the pack's inputs."
    )

    def initAlgorithm(self, config: object = None) -> None:
        kinds = [QgsProcessing.SourceType.TypeVector]
        self.add(QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), kinds), tr("The layer is not changed."))
        self.add(
            QgsProcessingParameterString("EXPECTED", tr("Fingerprint of the pack"), optional=True),
            tr("From the foot of any page."),
        )
        self.addOutput(QgsProcessingOutputString("FINGERPRINT", tr("Fingerprint")))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Open the layer of faces."""
        self._source = FaceSource(self, parameters, context)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Return the layer's fingerprint. Fail if another was expected."""
        faces = self._source.fresh_faces(log)
        actual = fingerprint_faces(faces, review.bounding_boxes(faces.geometries))
        # It may be typed in either case, and with anything or nothing between its groups.
        expected = re.sub(r"\W", "", self.parameterAsString(parameters, "EXPECTED", context).upper())
        if not expected:
            log.info(f"{tr('Fingerprint')}: {actual}")
        elif expected == actual.replace("-", ""):
            log.info(tr("The layer has the inputs of that pack."))
        else:
            words = tr("“{layer}” does not have the inputs of that pack. Its fingerprint is {fingerprint}.")
            raise QslopeError(words.format(layer=self._source.name, fingerprint=actual))
        return {"FINGERPRINT": actual}
