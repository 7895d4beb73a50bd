"""qslope:detectfaces"""

from __future__ import annotations

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
)

from ....core.base.words import tr, tr_noop
from ....core.terrain.detection_limits import IN_A_SURVEY
from ... import libraries
from ...terrain import shapes
from ..common import survey_input, terrain_inputs
from ..common.base import Algorithm, Parameters
from ..common.delivery import deliver
from ..common.log import Log
from ..common.source import FaceSource


class DetectFaces(Algorithm):
    """Finds the faces in a survey, and writes them as measured segments."""

    ID = "detectfaces"
    TITLE = tr_noop("Detect faces in a survey")
    HELP = tr_noop(
        "Outlines each face of a DEM, a point cloud or a mesh from toe to crest, one bench at a time, in segments that "
        "are measured, named and ready to be rated. A face needs 10 m of length, and in a DEM about three cells from "
        "toe to crest."
    )

    def initAlgorithm(self, config: object = None) -> None:
        survey_input.add_survey_parameters(self)
        self.add(
            QgsProcessingParameterFeatureSource(
                "AREA", tr("Within"), [QgsProcessing.SourceType.TypeVectorPolygon], optional=True
            ),
            tr("Polygons in which to look. Otherwise the whole survey is searched."),
        )
        terrain_inputs.add_detection_limits(self, IN_A_SURVEY)
        terrain_inputs.add_unit_parameters(self)
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Detected faces")), tr("Polygons in the survey's CRS."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Take hold of the survey, and of the polygons in which to look."""
        self._survey = survey_input.required_survey(self, parameters, context)
        self._area_source = FaceSource(self, parameters, context, "AREA") if parameters.get("AREA") else None
        self._stamping = self.take_stamping("measuring", [], parameters, context, self._survey)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Detect the faces, and write them in the survey's CRS."""
        libraries.require_shapely()
        from ....core.terrain.detecting import detect_faces

        survey = survey_input.open_survey(self._survey, log)
        area = None
        near = None
        inputs: tuple[str, ...] = (survey.source,)
        if self._area_source:
            area = terrain_inputs.unite_shapes(self._area_source, survey.frame, context, log)
            near = shapes.middle_of([area.centroid])
            inputs += self._area_source.stored_in
        dem = survey.open_dem(terrain_inputs.chosen_units(self, parameters, context), log.info, near)
        limits = terrain_inputs.chosen_limits(self, parameters, context)
        segments = detect_faces(dem, limits, area, log.progress, log.warn)
        faces = terrain_inputs.segments_as_layer(segments, survey.crs, log, self._stamping)
        return {"OUTPUT": deliver(self, faces, parameters, context, log, inputs)}
