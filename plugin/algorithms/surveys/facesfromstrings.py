"""qslope:facesfromstrings"""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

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

from ....core.base.array_types import Numbers
from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ....core.terrain.detection_limits import IN_A_DESIGN
from ... import libraries
from ...terrain import shapes
from ...terrain.drawing import read_drawing
from ...terrain.units import DataUnits, usable_crs
from ..common import terrain_inputs
from ..common.base import Algorithm, Parameters
from ..common.delivery import deliver
from ..common.log import Log
from ..common.source import FaceSource


class _DesignStrings(NamedTuple):
    """The lines of a layer or a design file."""

    name: str
    lines: list[Numbers]  # each as rows of x, y and z, in the design's own units
    crs: QgsCoordinateReferenceSystem
    stored_in: tuple[str, ...]  # what the output must not overwrite


class FacesFromStrings(Algorithm):
    """Builds measured segments between the crest and toe strings of a design."""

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
        file_filter = tr("Designs (*.dxf *.str);;All files (*.*)")
        self.add(
            QgsProcessingParameterFile("FILE", tr("Or a design file"), optional=True, fileFilter=file_filter),
            tr("DXF, text Surpac, or any file of 3D lines that QGIS opens."),
        )
        self.add(
            QgsProcessingParameterCrs("CRS", tr("CRS of the coordinates"), optional=True),
            tr("For strings that have none. Leave it empty for a local grid."),
        )
        terrain_inputs.add_detection_limits(self, IN_A_DESIGN)
        terrain_inputs.add_unit_parameters(self)
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Design faces")), tr("Polygons from toe to crest."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Take hold of the layer of strings, unless a file is given."""
        if bool(parameters.get("INPUT")) == bool(parameters.get("FILE")):
            raise QslopeError(tr("Give either a layer of strings or a design file, and leave the other empty."))
        self._source = FaceSource(self, parameters, context) if parameters.get("INPUT") else None
        self._stamping = self.take_stamping("measuring", ["INPUT", "FILE"], parameters, context)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Build the faces, and write them in the strings' CRS."""
        libraries.require_shapely()
        from ....core.terrain.strings import faces_from_strings

        design = self._read_strings(parameters, context, log)
        place = _place_among_strings(design)
        crs = _choose_crs(design, place, self.parameterAsCrs(parameters, "CRS", context))
        units = DataUnits(design.name, crs, place, terrain_inputs.chosen_units(self, parameters, context))
        log.info(units.describe())
        limits = terrain_inputs.chosen_limits(self, parameters, context)
        segments = faces_from_strings(
            design.lines, units.ground(place), limits, units.metres_per_level_unit, log.warn, log.progress
        )
        faces = terrain_inputs.segments_as_layer(segments, units.crs, log, self._stamping)
        return {"OUTPUT": deliver(self, faces, parameters, context, log, design.stored_in)}

    def _read_strings(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> _DesignStrings:
        source = self._source
        if source:
            geometries = (feature.geometry() for feature in source.features())
            lines = shapes.lines_of(shapes.as_shapely(geometries, keep_z=True))
            return _DesignStrings(source.name, lines, source.crs, source.stored_in)
        path = Path(self.parameterAsFile(parameters, "FILE", context))
        lines, crs = read_drawing(path, log.warn)
        return _DesignStrings(path.name, lines, crs, (str(path),))


def _place_among_strings(design: _DesignStrings) -> Numbers:
    """Return x and y of a place in the design that one stray line does not move."""
    starts = np.array([line[0, :2] for line in design.lines if np.isfinite(line[0, :2]).all()])
    if not len(starts):
        raise QslopeError(tr("“{name}” has no lines.").format(name=design.name))
    return np.median(starts, axis=0)


def _choose_crs(
    design: _DesignStrings, place: Numbers, given: QgsCoordinateReferenceSystem
) -> QgsCoordinateReferenceSystem:
    """Return the CRS that the user has `given`, or else the design's own. Refuse two that differ."""
    if not given.isValid():
        return design.crs
    if usable_crs(design.crs, place).isValid() and design.crs != given:
        words = tr("“{name}” has its own CRS, {crs}. Leave “CRS of the coordinates” empty.")
        raise QslopeError(words.format(name=design.name, crs=design.crs.userFriendlyIdentifier()))
    return given
