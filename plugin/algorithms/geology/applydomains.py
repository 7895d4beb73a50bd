"""qslope:applydomains"""

from __future__ import annotations

import math

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsWkbTypes,
)

from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ... import libraries
from ...layers.tool_output import SAME_SHAPE, ToolOutput
from ...terrain import shapes
from ...terrain.units import ChosenUnits, DataUnits, LayerFrame
from ..common.base import Algorithm, Parameters, number_parameter
from ..common.delivery import deliver
from ..common.log import Log
from ..common.source import FaceSource


class ApplyDomains(Algorithm):
    """Gives faces the ratings of the domains in which they lie."""

    ID = "applydomains"
    TITLE = tr_noop("Apply domains")
    HELP = tr_noop(
        "Copies the faces, split at domain borders, with the ratings of their domain where they have none of their "
        "own. Run it on its own result after a domain changes: only what was inherited is updated. Where domains "
        "overlap, the highest priority wins, and then the lowest β, however thin its domain. Of two design "
        "bases, the stricter holds."
    )

    def initAlgorithm(self, config: object = None) -> None:
        kinds = QgsProcessing.SourceType
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), [kinds.TypeVectorAnyGeometry]),
            tr("Measured first, if the domains have limits."),
        )
        self.add(
            QgsProcessingParameterFeatureSource(
                "DOMAINS", tr("Domains"), [kinds.TypeVectorPolygon, kinds.TypeVectorPoint]
            ),
            tr("Rated polygons or stations, with optional domain, z_min, z_max, dir_from, dir_to and priority."),
        )
        self.add(
            number_parameter("DISTANCE", tr("Reach of a station (m)"), 100, 1, 10_000),
            tr("The nearest one rates a face."),
        )
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Faces in domains")), tr("The copy."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Open the faces and the domains."""
        self._face_source = FaceSource(self, parameters, context, "INPUT")
        self._domain_source = FaceSource(self, parameters, context, "DOMAINS")
        self._stamping = self.take_stamping("domains", ["DOMAINS"], parameters, context)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Write a copy of the faces, split at the borders and with what they inherit."""
        libraries.require_shapely()
        from ....core.domains.applying import apply_domains, warn_of_unrated_domains
        from ....core.domains.governing import Domains

        face_source = self._face_source
        domain_source = self._domain_source
        domains_are_lines = QgsWkbTypes.geometryType(domain_source.shape) == QgsWkbTypes.GeometryType.LineGeometry
        if not face_source.is_spatial or not domain_source.is_spatial or domains_are_lines:
            raise QslopeError(tr("The faces need a geometry, and the domains must be polygons or points."))
        faces = face_source.fresh_faces(log)
        domains = Domains(domain_source.fresh_faces(log), log.listener())
        frame = face_source.frame()
        warn_of_unrated_domains(domains, log.listener())

        ground = frame.ground()
        to_face_crs = shapes.transform_between(domain_source.frame(), frame, context.transformContext(), log.warn)
        face_shapes = shapes.to_plan(faces.geometries, ground, keep_z=True)
        domain_shapes = shapes.to_plan(map(to_face_crs, domains.table.geometries), ground)
        station_reach = self.parameterAsDouble(parameters, "DISTANCE", context)
        z_unit = _metres_per_z_unit(frame)
        pieces = apply_domains(face_shapes, faces, domains, domain_shapes, station_reach, z_unit, log.listener())
        log.count_flags(pieces.new_flags)

        new_shapes = [wkb or SAME_SHAPE for wkb in shapes.as_wkb(shapes.to_map(pieces.shapes, ground))]
        face_ids = faces.ids[pieces.face_rows]
        output = ToolOutput(
            list(pieces.columns), face_ids, pieces.columns, new_shapes, face_source.shape, face_source.crs
        )
        layer = face_source.assessed_copy(None, log, output, self._stamping)
        input_files = face_source.stored_in + domain_source.stored_in
        return {"OUTPUT": deliver(self, layer, parameters, context, log, input_files)}


def _metres_per_z_unit(frame: LayerFrame) -> float:
    """Return the metres in a unit of a layer's Z. NaN where that is in doubt, as on a plan in feet."""
    try:
        return DataUnits(frame.name, frame.crs, frame.place, ChosenUnits(plan=frame.unit)).metres_per_level_unit
    except QslopeError:
        return math.nan
