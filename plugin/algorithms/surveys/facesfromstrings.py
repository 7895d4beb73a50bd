"""qslope:facesfromstrings"""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterCrs,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
)

from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ....core.terrain.detection_limits import IN_A_DESIGN
from ... import libraries
from ...terrain import shapes
from ...terrain.drawing import read_drawing
from ...terrain.units import Units, usable_crs
from ..common import terrain_inputs
from ..common.base import Algorithm, Log, Parameters
from ..common.delivery import deliver
from ..common.source import FaceSource


class FacesFromStrings(Algorithm):
    ID = "facesfromstrings"
    TITLE = tr_noop("Faces from design strings")
    HELP = tr_noop(
        "Builds measured face segments from the 3D crest and toe strings of a design, so that it can be checked before "
        "it is dug. Give a line layer or a file. The strings need no labels, and may climb with a ramp."
    )

    def initAlgorithm(self, config: object = None) -> None:
        self.add(
            QgsProcessingParameterFeatureSource(
                "INPUT", tr("Strings"), [QgsProcessing.SourceType.TypeVectorLine], optional=True
            ),
            tr("A layer of 3D lines."),
        )
        kinds = tr("Designs (*.dxf *.str);;All files (*.*)")
        self.add(
            QgsProcessingParameterFile("FILE", tr("Or a design file"), optional=True, fileFilter=kinds),
            tr("DXF, text Surpac, or any file of 3D lines that QGIS opens."),
        )
        self.add(
            QgsProcessingParameterCrs("CRS", tr("CRS of the coordinates"), optional=True),
            tr("For strings that have none. Leave it empty for a local grid."),
        )
        terrain_inputs.add_detection_limits(self, IN_A_DESIGN)
        terrain_inputs.add_units(self)
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Design faces")), tr("Polygons from toe to crest."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        if bool(parameters.get("INPUT")) == bool(parameters.get("FILE")):
            raise QslopeError(tr("Give either a layer of strings or a design file, and leave the other empty."))
        self._source = FaceSource(self, parameters, context) if parameters.get("INPUT") else None

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        libraries.require_shapely()
        from ....core.terrain.strings import faces_from_strings

        if source := self._source:
            lines = shapes.lines_of(shapes.as_shapely((each.geometry() for each in source.features()), keep_z=True))
            name, crs, inputs = source.name, source.crs, source.stored_in
        else:
            path = Path(self.parameterAsFile(parameters, "FILE", context))
            (lines, crs), name, inputs = read_drawing(path, log.warn), path.name, (str(path),)
        starts = np.array([line[0, :2] for line in lines if np.isfinite(line[0, :2]).all()])
        if not len(starts):
            raise QslopeError(tr("“{name}” has no lines.").format(name=name))
        place = np.median(starts, axis=0)
        crs = self._crs(name, crs, place, self.parameterAsCrs(parameters, "CRS", context))
        units = Units(name, crs, place, terrain_inputs.chosen_units(self, parameters, context))
        log.info(units.describe())
        wanted = terrain_inputs.chosen_limits(self, parameters, context)
        found = faces_from_strings(lines, units.ground(place), wanted, units.level, log.warn, log.progress)
        return {
            "OUTPUT": deliver(self, terrain_inputs.as_faces(found, units.crs, log), parameters, context, log, inputs)
        }

    def _crs(
        self, name: str, own: QgsCoordinateReferenceSystem, place: object, given: QgsCoordinateReferenceSystem
    ) -> QgsCoordinateReferenceSystem:
        if given.isValid() and usable_crs(own, place).isValid() and own != given:
            words = tr("“{name}” has its own CRS, {crs}. Leave “CRS of the coordinates” empty.")
            raise QslopeError(words.format(name=name, crs=own.userFriendlyIdentifier()))
        return given if given.isValid() else own
