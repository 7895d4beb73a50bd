"""qslope:facesfromstrings"""

from __future__ import annotations

from collections import defaultdict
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

from ....core.base.array_types import Numbers
from ....core.base.errors import QslopeError
from ....core.base.listener import Listener
from ....core.base.words import tr, tr_noop
from ....core.terrain.detection_limits import IN_A_DESIGN
from ... import libraries
from ...terrain import shapes
from ...terrain.drawing import LAYER_FIELD, DrawnLines, dxf_frame, pick_layers, read_drawing
from ...terrain.units import usable_crs
from ..common import survey_input, terrain_inputs
from ..common.base import Algorithm, Parameters
from ..common.delivery import deliver
from ..common.log import Log
from ..common.source import FaceSource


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
            tr("DXF, Surpac, or any file of 3D lines that QGIS opens."),
        )
        survey_input.add_layers_parameter(self, advanced=False)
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
        from ....core.surveys.in_drawings import find_survey_in_drawing
        from ....core.surveys.surface import SurveySurface, make_grid
        from ....core.terrain.detecting import detect_faces
        from ....core.terrain.strings import faces_from_strings
        from ...surveys.cloud_or_mesh import units_as_stated

        layers = self.parameterAsString(parameters, "LAYERS", context)
        if self._source:
            name, stored_in = self._source.name, self._source.stored_in
            design = _read_layer(self._source, layers)
        else:
            path = Path(self.parameterAsFile(parameters, "FILE", context))
            name, stored_in = path.name, (str(path),)
            design = read_drawing(path, layers, log.listener())
        place = _place_among_strings(design, name)
        crs = _choose_crs(design, name, place, self.parameterAsCrs(parameters, "CRS", context))
        units = units_as_stated(name, crs, place, terrain_inputs.chosen_units(self, parameters, context), design.stated)
        log.info(units.describe())
        limits = terrain_inputs.chosen_limits(self, parameters, context)
        ground = units.ground(place)

        metres_per_unit = np.append(np.hypot(*ground.matrix), units.metres_per_level_unit)
        survey = find_survey_in_drawing(design.lines, metres_per_unit, name)
        if survey is None:
            lines = [line for line in design.lines if len(line) > 1]
            segments = faces_from_strings(lines, ground, limits, units.metres_per_level_unit, log.warn, log.progress)
        else:
            log.warn(tr("“{name}” holds points or triangles, not strings. It is read as a survey.").format(name=name))
            surface = SurveySurface(make_grid(survey, metres_per_unit, name, Listener(log.info, log.warn)), ground)
            segments = detect_faces(surface, limits, None, log.progress, log.warn)
        faces = terrain_inputs.segments_as_layer(segments, units.crs, log, self._stamping)
        return {"OUTPUT": deliver(self, faces, parameters, context, log, stored_in)}


def _read_layer(source: FaceSource, layers: str) -> DrawnLines:
    """Return the lines of a layer. That of a DXF file has the drawing's layers in a field, and its unit in the file."""
    drawings = [Path(stored.partition("|")[0]) for stored in source.stored_in]
    drawing = next((path for path in drawings if path.suffix.lower() == ".dxf" and path.is_file()), None)
    geometries = defaultdict(list)
    for feature in source.features():
        has_layer = drawing and feature.fieldNameIndex(LAYER_FIELD) >= 0
        geometries[str(feature[LAYER_FIELD]) if has_layer else ""].append(feature.geometry())
    lines = {layer: shapes.lines_of(shapes.as_shapely(each, keep_z=True)) for layer, each in geometries.items()}
    if drawing is None:
        return DrawnLines(lines.get("", []), source.crs)
    return DrawnLines(pick_layers(lines, layers, source.name), source.crs, dxf_frame(drawing))


def _place_among_strings(design: DrawnLines, name: str) -> Numbers:
    """Return x and y of a place in the design that one stray line does not move."""
    starts = np.array([line[0, :2] for line in design.lines if np.isfinite(line[0, :2]).all()])
    if not len(starts):
        raise QslopeError(tr("“{name}” has no lines.").format(name=name))
    return np.median(starts, axis=0)


def _choose_crs(
    design: DrawnLines, name: str, place: Numbers, given: QgsCoordinateReferenceSystem
) -> QgsCoordinateReferenceSystem:
    """Return the CRS that the user has `given`, or else the design's own. Refuse two that differ."""
    if not given.isValid():
        return design.crs
    if usable_crs(design.crs, place).isValid() and design.crs != given:
        words = tr("“{name}” has its own CRS, {crs}. Leave “CRS of the coordinates” empty.")
        raise QslopeError(words.format(name=name, crs=design.crs.userFriendlyIdentifier()))
    return given
