"""qslope:fingerprint"""

from __future__ import annotations

import re

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputString,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterString,
)

from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ....core.fields.face_table import FaceTable
from ....core.report.basis import fingerprint_faces
from ....core.report.waiver_table import WAIVER_FIELDS, rows_with_waivers
from ...layers import review
from ..common.base import Algorithm, Parameters
from ..common.log import Log
from ..common.source import FaceSource

_MAX_NAMES_IN_MESSAGE = 10


class Fingerprint(Algorithm):
    """Tells whether a layer still has the inputs from which a pack was printed."""

    ID = "fingerprint"
    TITLE = tr_noop("Check a fingerprint")
    HELP = tr_noop(
        "Gives the fingerprint of a layer's inputs: each face's name, place, outcome, waivers and every input of its "
        "results. Given the one printed in an approval pack, it fails unless the layer still has the pack's inputs."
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
        boxes = review.bounding_boxes(faces.geometries)
        actual = fingerprint_faces(faces, boxes)
        # It may be typed in either case, and with anything or nothing between its groups.
        expected = re.sub(r"\W", "", self.parameterAsString(parameters, "EXPECTED", context).upper())
        if not expected:
            log.info(f"{tr('Fingerprint')}: {actual}")
        elif expected == actual.replace("-", ""):
            log.info(tr("The layer has the inputs of that pack."))
        elif expected == fingerprint_faces(_without_waivers(faces), boxes).replace("-", ""):
            # Nothing tells a pack of version 1 from a later one without waivers, and neither has printed these.
            raise QslopeError(_describe_new_waivers(faces, self._source.name, actual))
        else:
            words = tr("“{layer}” does not have the inputs of that pack. Its fingerprint is {fingerprint}.")
            raise QslopeError(words.format(layer=self._source.name, fingerprint=actual))
        return {"FINGERPRINT": actual}


def _without_waivers(faces: FaceTable) -> FaceTable:
    return faces.with_fields(dict.fromkeys(WAIVER_FIELDS, np.full(len(faces), None)))


def _describe_new_waivers(faces: FaceTable, layer_name: str, fingerprint: str) -> str:
    rows = rows_with_waivers(faces)
    names = ", ".join(faces.names[rows[:_MAX_NAMES_IN_MESSAGE]])
    if len(rows) > _MAX_NAMES_IN_MESSAGE:
        names += ", …"
    words = tr(
        "“{layer}” does not have the inputs of that pack. Only its waivers differ: the pack has none, and these "
        "faces now do: {names}. Make a new pack. Its fingerprint is {fingerprint}."
    )
    return words.format(layer=layer_name, names=names, fingerprint=fingerprint)
