"""qslope:layback"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from qgis.core import (
    QgsLineSymbol,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ....core.base.words import format_whole, tr, tr_noop
from ....core.fields import schema
from ....core.fields.schema import Kind
from ... import libraries
from ...layers.batches import to_attributes
from ...layers.tool_output import ToolOutput, plain_layer
from ...terrain import shapes
from ..common import terrain_inputs
from ..common.base import Algorithm, Log, Parameters, number_parameter
from ..common.delivery import deliver, is_wanted
from ..common.source import FaceSource

_CREST = {"face_id": Kind.TEXT, "lb_setback": Kind.NUMBER, "lb_flags": Kind.TEXT}


class Layback(Algorithm):
    ID = "layback"
    TITLE = tr_noop("Lay faces back to β")
    HELP = tr_noop(
        "For each face that is too steep, or has no angle yet, keeps the toe and lays the face back to β. It gives the "
        "ground to remove, the setback of the crest and the volume. The toe is found in the DEM; a face not yet dug "
        "gives it by its Z or by m_toe_z. Unrated and invalid faces are counted, and not laid back."
    )

    def initAlgorithm(self, config: object = None) -> None:
        kinds = [QgsProcessing.SourceType.TypeVectorLine, QgsProcessing.SourceType.TypeVectorPolygon]
        self.add(QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), kinds), tr("Rated lines or polygons."))
        self.add(QgsProcessingParameterRasterLayer("DEM", tr("DEM")), tr("Bare ground, in any CRS."))
        self.add(
            QgsProcessingParameterFeatureSource("BOUNDARY", tr("Road reserve"), kinds, optional=True),
            tr("Polygons that the new crest should stay in, or lines that it should not cross."),
        )
        self.add(
            number_parameter("LIMIT", tr("Limit behind the toe (m)"), 200, 5, 2000),
            tr("How far to look for the ground."),
        )
        terrain_inputs.add_units(self)
        terrain_inputs.add_search(self)
        self.add(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Ground to remove")), tr("From the toe to the new crest.")
        )
        self.add(
            QgsProcessingParameterFeatureSink(
                "CREST", tr("New crests"), kinds[0], optional=True, createByDefault=False
            ),
            tr("A line for each face that meets the ground."),
        )
        self.addOutput(QgsProcessingOutputNumber("VOLUME", tr("Volume of the faces that meet the ground (m³)")))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        self._source, self._raster = (
            FaceSource(self, parameters, context),
            terrain_inputs.chosen_raster(self, parameters, context),
        )
        self._reserve = FaceSource(self, parameters, context, "BOUNDARY") if parameters.get("BOUNDARY") else None

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        libraries.require_shapely()
        from ....core.corridor.layback import LaybackSettings, lay_back, needs_layback

        source, raster = self._source, self._raster
        terrain_inputs.refuse_points(source)
        faces = source.fresh_faces(log)
        rows = np.flatnonzero(needs_layback(faces))
        if skipped := np.isnan(np.delete(faces.margin, rows)).sum():
            log.warn(tr("Faces that are unrated or invalid, and may need layback too: {count}.").format(count=skipped))
        frame, units = source.frame(), terrain_inputs.chosen_units(self, parameters, context)
        move = shapes.transform_between(frame, raster.frame, context.transformContext(), log.warn)
        back = shapes.transform_between(raster.frame, frame, context.transformContext(), lambda _: None)
        dem = terrain_inputs.open_dem_under(frame, raster, move, units, log)
        limit, search = (self.parameterAsDouble(parameters, name, context) for name in ("LIMIT", "SEARCH"))
        drawn = shapes.as_shapely(map(move, faces.geometries[rows]), keep_z=True)
        inputs = {name: faces[name][rows] for name in (*schema.CALCULATED_FROM, "m_toe_z", "m_dip_dir")}
        found = lay_back(
            dem, drawn, inputs, LaybackSettings(limit, search, self._boundary(context, log), raster.level), log.progress
        )

        log.count_flags(found.columns["lb_flags"])
        volume = float(np.nansum(found.columns["lb_volume"]))
        words = tr("Faces laid back: {done} of {count}, with {volume} m³ to remove.")
        log.info(
            words.format(
                done=np.isfinite(found.columns["lb_volume"]).sum(), count=len(rows), volume=format_whole(volume)
            )
        )
        read = (*source.stored_in, raster.source, *(self._reserve.stored_in if self._reserve else ()))
        ground = [bytes(each.asWkb()) for each in _moved(found.ground, back)]
        remade = ToolOutput(
            list(found.columns), faces.ids[rows], found.columns, ground, QgsWkbTypes.Type.MultiPolygon, source.crs
        )
        results = {
            "OUTPUT": deliver(self, source.assessed_copy(None, log, remade), parameters, context, log, read),
            "VOLUME": volume,
        }
        if is_wanted(parameters, "CREST"):
            cells = zip(faces.names[rows], *(to_attributes(found.columns[name]) for name in list(_CREST)[1:]))
            crests = [(line, list(row)) for line, row in zip(_moved(found.crests, back), cells) if not line.isNull()]
            new = plain_layer(_CREST, QgsWkbTypes.Type.MultiLineString, source.crs, crests, _dress_crest)
            results["CREST"] = deliver(self, new, parameters, context, log, read, "CREST")
        return results

    def _boundary(self, context: QgsProcessingContext, log: Log) -> Any:
        return self._reserve and terrain_inputs.unite_shapes(self._reserve, self._raster.frame, context, log)


def _moved(drawn: Any, move: Callable[[Any], Any]) -> list[Any]:
    return [move(shapes.from_wkb(each)) for each in shapes.as_wkb(drawn)]


def _dress_crest(layer: QgsVectorLayer) -> None:
    stroke = {"line_color": "#000000", "line_width": "0.4", "use_custom_dash": "1", "customdash": "1.5;0.8"}
    layer.renderer().setSymbol(QgsLineSymbol.createSimple(stroke))
