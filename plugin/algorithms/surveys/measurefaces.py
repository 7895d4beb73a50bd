"""qslope:measurefaces"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
)

from ....core.base.array_types import Column
from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ....core.fields import schema, tool_fields
from ....core.terrain.stored_section import with_moved_traces
from ... import libraries
from ...layers.batches import Batch
from ...layers.tool_output import AddedFields
from ...surveys.opening import Survey
from ...terrain import shapes
from ...terrain.units import ChosenUnits, DataUnits
from ..common import survey_input, terrain_inputs
from ..common.base import Algorithm, Parameters
from ..common.delivery import deliver
from ..common.log import Log
from ..common.source import FaceSource

# Takes a batch of faces and where to report progress, and returns their `m_` columns
_Measure = Callable[[Batch, Callable[[float], None]], dict[str, Column]]


class MeasureFaces(Algorithm):
    """Writes a copy of drawn faces with their `m_` fields, measured on a survey or from their own Z."""

    ID = "measurefaces"
    TITLE = tr_noop("Measure faces")
    HELP = tr_noop(
        "Writes a copy of the faces with their angle, height, dip direction, toe and crest level and fit error, from "
        "sections through a DEM, a point cloud or a mesh. Without a survey, 3D polygons are measured from their own Z. "
        "A typed angle or height is kept and still governs. A face that can't be measured well is left empty or "
        "flagged in m_flags."
    )

    def initAlgorithm(self, config: object = None) -> None:
        lines_or_polygons = [QgsProcessing.SourceType.TypeVectorLine, QgsProcessing.SourceType.TypeVectorPolygon]
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), lines_or_polygons),
            tr("Polygons drawn loosely around each face, or lines near its crest or toe."),
        )
        survey_input.add_survey_parameters(self)
        terrain_inputs.add_unit_parameters(self)
        terrain_inputs.add_search_distance(self)
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Measured faces")), tr("The copy with fresh results."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Take hold of the faces, and of the survey if one is given."""
        self._source = FaceSource(self, parameters, context)
        self._survey = survey_input.chosen_survey(self, parameters, context)
        self._stamping = self.take_stamping("measuring", [], parameters, context, self._survey)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Measure the faces a batch at a time, as the copy is written."""
        libraries.require_shapely()
        source = self._source
        units = terrain_inputs.chosen_units(self, parameters, context)
        terrain_inputs.refuse_points(source)
        inputs = source.stored_in
        if self._survey:
            survey = survey_input.open_survey(self._survey, log)
            measure = self._prepare_dem_measuring(survey, units, parameters, context, log)
            inputs += (survey.source,)
        else:
            measure = self._prepare_own_z_measuring(units, log)
        faces_done = 0

        def measure_batch(batch: Batch) -> dict[str, Column]:
            nonlocal faces_done
            batch_size = len(batch.features)
            # A source may not know how many features it has.
            total = max(source.count, faces_done + batch_size)
            columns = measure(batch, lambda share: log.progress((faces_done + share * batch_size) / total))
            log.count_flags(columns["m_flags"])
            faces_done += batch_size
            return columns

        measured = AddedFields((*schema.MEASURED, *tool_fields.MEASURED_EXTRAS), measure_batch)
        faces = source.assessed_copy(None, log, measured, self._stamping)
        return {"OUTPUT": deliver(self, faces, parameters, context, log, inputs)}

    def _prepare_dem_measuring(
        self, survey: Survey, units: ChosenUnits, parameters: Parameters, context: QgsProcessingContext, log: Log
    ) -> _Measure:
        """Open the survey as a DEM, and return what measures faces on it."""
        from ....core.terrain.measuring import measure_faces

        frame = self._source.frame()
        search_m = self.parameterAsDouble(parameters, "SEARCH", context)
        move = shapes.transform_between(frame, survey.frame, context.transformContext(), log.warn)
        to_faces = shapes.transform_between(survey.frame, frame, context.transformContext(), lambda _: None)
        move_back = partial(shapes.transform_points, move=to_faces)
        dem = terrain_inputs.open_dem_under(frame, survey, move, units, log)

        def measure_on_dem(batch: Batch, progress: Callable[[float], None]) -> dict[str, Column]:
            drawn = shapes.as_shapely(move(feature.geometry()) for feature in batch.features)
            columns = measure_faces(dem, drawn, search_m, progress, batch.numbers("ch_facing"))
            if frame.usable_crs != survey.frame.usable_crs:
                columns["m_section"] = with_moved_traces(columns["m_section"], move_back)
            return columns

        return measure_on_dem

    def _prepare_own_z_measuring(self, chosen: ChosenUnits, log: Log) -> _Measure:
        """Return what measures 3D polygons from their own Z, and refuse a layer that has none."""
        from ....core.terrain.surfaces import measure_surfaces

        shapely = libraries.require_shapely()
        source = self._source
        place = source.frame().place
        sample = shapes.as_shapely(source.sample(), keep_z=True)
        is_3d_polygon = shapely.has_z(sample) & (shapely.get_dimensions(sample) == 2)
        if len(sample) and not is_3d_polygon.any():
            words = tr("“{layer}” has no 3D polygons, so choose a survey. For lines, use “Faces from design strings”.")
            raise QslopeError(words.format(layer=source.name))
        units = DataUnits(source.name, source.crs, place, chosen)
        log.info(units.describe())
        ground = units.ground(place)

        def measure_from_z(batch: Batch, _progress: Callable[[float], None]) -> dict[str, Column]:
            geometries = [feature.geometry() for feature in batch.features]
            return measure_surfaces(shapes.as_shapely(geometries, keep_z=True), ground, units.metres_per_level_unit)

        return measure_from_z
