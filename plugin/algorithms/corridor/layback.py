"""qslope:layback"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsLineSymbol,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ....core.base.array_types import Numbers, Objects
from ....core.base.cell_values import as_numbers
from ....core.base.words import format_whole, tr, tr_noop
from ....core.fields import schema
from ....core.fields.face_table import FaceTable
from ....core.fields.schema import Kind
from ....core.method import classes
from ... import libraries
from ...layers.batches import to_attributes
from ...layers.output import NewLayer
from ...layers.tool_output import ToolOutput, plain_layer
from ...terrain import shapes
from ..common import survey_input, terrain_inputs
from ..common.base import Algorithm, Parameters, number_parameter
from ..common.delivery import deliver, is_wanted
from ..common.log import Log
from ..common.source import FaceSource

if TYPE_CHECKING:
    from ....core.corridor.layback import LaidBackFaces

_CREST_FIELDS = {"face_id": Kind.TEXT, "lb_setback": Kind.NUMBER, "lb_flags": Kind.TEXT}


class Layback(Algorithm):
    """Lays faces back to β, and gives the ground to remove."""

    ID = "layback"
    TITLE = tr_noop("Lay faces back to β")
    HELP = tr_noop(
        "For each face that is too steep, or has no angle yet, keeps the toe and lays the face back to β. It gives the "
        "ground to remove, the setback of the crest and the volume. The toe is found in the survey; a face not yet "
        "dug gives it by its Z or by m_toe_z. Unrated and invalid faces are counted, and not laid back."
    )

    def initAlgorithm(self, config: object = None) -> None:
        kinds = [QgsProcessing.SourceType.TypeVectorLine, QgsProcessing.SourceType.TypeVectorPolygon]
        self.add(QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), kinds), tr("Rated lines or polygons."))
        survey_input.add_survey_parameters(self)
        self.add(
            QgsProcessingParameterFeatureSource("BOUNDARY", tr("Road reserve"), kinds, optional=True),
            tr("Polygons that the new crest should stay in, or lines that it should not cross."),
        )
        self.add(
            number_parameter("LIMIT", tr("Limit behind the toe (m)"), 200, 5, 2000),
            tr("How far to look for the ground."),
        )
        terrain_inputs.add_unit_parameters(self)
        terrain_inputs.add_search_distance(self)
        self.add(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Ground to remove")), tr("From the toe to the new crest.")
        )
        lines = QgsProcessing.SourceType.TypeVectorLine
        self.add(
            QgsProcessingParameterFeatureSink("CREST", tr("New crests"), lines, optional=True, createByDefault=False),
            tr("A line for each face that meets the ground."),
        )
        self.addOutput(QgsProcessingOutputNumber("VOLUME", tr("Volume of the faces that meet the ground (m³)")))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Take hold of the faces, the survey and any road reserve."""
        self._source = FaceSource(self, parameters, context)
        self._survey = survey_input.required_survey(self, parameters, context)
        self._reserve = FaceSource(self, parameters, context, "BOUNDARY") if parameters.get("BOUNDARY") else None
        self._stamping = self.take_stamping("layback", ["INPUT", "BOUNDARY"], parameters, context, self._survey)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Write the ground to remove, and the new crests if they are wanted."""
        libraries.require_shapely()
        from ....core.corridor.layback import LaybackSettings, lay_back

        source = self._source
        terrain_inputs.refuse_points(source)
        faces = _choose_faces(source.fresh_faces(log), log)

        survey = survey_input.open_survey(self._survey, log)
        frame = source.frame()
        units = terrain_inputs.chosen_units(self, parameters, context)
        to_dem = shapes.transform_between(frame, survey.frame, context.transformContext(), log.warn)
        from_dem = shapes.transform_between(survey.frame, frame, context.transformContext(), lambda _: None)
        dem = terrain_inputs.open_dem_under(frame, survey, to_dem, units, log)
        drawn = shapes.as_shapely(map(to_dem, faces.geometries), keep_z=True)
        boundary = None
        if self._reserve:
            boundary = terrain_inputs.unite_shapes(self._reserve, survey.frame, context, log)

        settings = LaybackSettings(
            limit=self.parameterAsDouble(parameters, "LIMIT", context),
            search=self.parameterAsDouble(parameters, "SEARCH", context),
            boundary=boundary,
            z_unit=survey.metres_per_level_unit,
        )
        inputs = {name: faces[name] for name in (*schema.CALCULATED_FROM, "m_toe_z", "m_dip_dir")}
        inputs["ch_facing"] = as_numbers(faces.field_or_empty("ch_facing").tolist())
        laid_back = lay_back(dem, drawn, inputs, settings, log.progress)
        log.count_flags(laid_back.columns["lb_flags"])
        volume = _report_total_volume(laid_back.columns["lb_volume"], log)

        files_read = (*source.stored_in, survey.source)
        if self._reserve:
            files_read += self._reserve.stored_in
        ground = source.assessed_copy(None, log, _ground_output(laid_back, faces, from_dem, source.crs), self._stamping)
        results = {"OUTPUT": deliver(self, ground, parameters, context, log, files_read), "VOLUME": volume}
        if is_wanted(parameters, "CREST"):
            crests = _crest_layer(laid_back, faces, from_dem, source.crs)
            results["CREST"] = deliver(self, crests, parameters, context, log, files_read, "CREST")
        return results


def _choose_faces(faces: FaceTable, log: Log) -> FaceTable:
    """Return the faces to lay back, and warn of any that can't be judged."""
    from ....core.corridor.layback import needs_layback

    is_chosen = needs_layback(faces)
    unjudged = np.isnan(faces.margin[~is_chosen]).sum()
    if unjudged:
        log.warn(tr("Faces that are unrated or invalid, and may need layback too: {count}.").format(count=unjudged))
    doubtful = (faces.verdict[~is_chosen] == classes.DOUBTFUL.code).sum()
    if doubtful:
        log.warn(tr("Faces that are doubtful, and may need layback too: {count}.").format(count=doubtful))
    return faces.take(is_chosen)


def _report_total_volume(volumes: Numbers, log: Log) -> float:
    """Log and return the volume of the faces that meet the ground, in m³."""
    total = float(np.nansum(volumes))
    words = tr("Faces laid back: {done} of {count}, with {volume} m³ to remove.")
    log.info(words.format(done=np.isfinite(volumes).sum(), count=len(volumes), volume=format_whole(total)))
    return total


def _ground_output(
    laid_back: LaidBackFaces, faces: FaceTable, from_dem: shapes.GeometryTransform, crs: QgsCoordinateReferenceSystem
) -> ToolOutput:
    """Return the polygons of the ground to remove with the `lb_` fields, in the faces' `crs`."""
    polygons = [bytes(polygon.asWkb()) for polygon in _as_geometries(laid_back.ground, from_dem)]
    columns = laid_back.columns
    return ToolOutput(list(columns), faces.ids, columns, polygons, QgsWkbTypes.Type.MultiPolygon, crs)


def _crest_layer(
    laid_back: LaidBackFaces, faces: FaceTable, from_dem: shapes.GeometryTransform, crs: QgsCoordinateReferenceSystem
) -> NewLayer:
    """Return the layer of new crests, in the faces' `crs`."""
    lines = _as_geometries(laid_back.crests, from_dem)
    setbacks = to_attributes(laid_back.columns["lb_setback"])
    flags = to_attributes(laid_back.columns["lb_flags"])
    rows = []
    for line, name, setback, flag_text in zip(lines, faces.names, setbacks, flags):
        if not line.isNull():
            rows.append((line, [name, setback, flag_text]))
    return plain_layer(_CREST_FIELDS, QgsWkbTypes.Type.MultiLineString, crs, rows, _style_crests)


def _as_geometries(shapely_shapes: Objects, transform: shapes.GeometryTransform) -> list[QgsGeometry]:
    return [transform(shapes.from_wkb(wkb)) for wkb in shapes.as_wkb(shapely_shapes)]


def _style_crests(layer: QgsVectorLayer) -> None:
    stroke = {"line_color": "#000000", "line_width": "0.4", "use_custom_dash": "1", "customdash": "1.5;0.8"}
    layer.renderer().setSymbol(QgsLineSymbol.createSimple(stroke))
