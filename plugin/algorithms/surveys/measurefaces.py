"""qslope:measurefaces"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterRasterLayer,
)

from ....core.base.array_types import Numbers
from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ....core.fields import schema
from ... import libraries
from ...layers.batches import Batch
from ...layers.tool_output import AddedFields
from ...terrain import shapes
from ...terrain.raster import Raster
from ...terrain.units import ChosenUnits, Units
from ..common import terrain_inputs
from ..common.base import Algorithm, Log, Parameters
from ..common.delivery import deliver
from ..common.source import FaceSource

_Measure = Callable[[list[Any], Callable[[float], None]], dict[str, Numbers]]


class MeasureFaces(Algorithm):
    ID = "measurefaces"
    TITLE = tr_noop("Measure faces")
    HELP = tr_noop(
        "Writes a copy of the faces with their angle, height, dip direction, toe and crest level and fit error, from "
        "sections through a DEM. Without a DEM, 3D polygons are measured from their own Z. A typed angle or height is "
        "kept and still governs. A face that can't be measured well is left empty or flagged in m_flags."
    )

    def initAlgorithm(self, config: object = None) -> None:
        kinds = [QgsProcessing.SourceType.TypeVectorLine, QgsProcessing.SourceType.TypeVectorPolygon]
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), kinds),
            tr("Polygons drawn loosely around each face, or lines near its crest or toe."),
        )
        self.add(QgsProcessingParameterRasterLayer("DEM", tr("DEM"), optional=True), tr("Bare ground, in any CRS."))
        terrain_inputs.add_units(self)
        terrain_inputs.add_search(self)
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Measured faces")), tr("The copy with fresh results."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        self._source = FaceSource(self, parameters, context)
        self._raster = terrain_inputs.chosen_raster(self, parameters, context) if parameters.get("DEM") else None

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        libraries.require_shapely()
        source, units = self._source, terrain_inputs.chosen_units(self, parameters, context)
        terrain_inputs.refuse_points(source)
        raster, done = self._raster, 0
        measure = self._on_dem(raster, units, parameters, context, log) if raster else self._own_levels(units, log)

        def compute(batch: Batch) -> dict[str, Numbers]:
            nonlocal done
            size, total = len(batch.features), max(source.count, done + len(batch.features))
            geometries = [each.geometry() for each in batch.features]
            columns = measure(geometries, lambda share: log.progress((done + share * size) / total))
            log.count_flags(columns["m_flags"])
            done += size
            return columns

        new = source.assessed_copy(None, log, AddedFields(schema.MEASURED, compute))
        inputs = (*source.stored_in, *([raster.source] if raster else []))
        return {"OUTPUT": deliver(self, new, parameters, context, log, inputs)}

    def _on_dem(
        self, raster: Raster, units: ChosenUnits, parameters: Parameters, context: QgsProcessingContext, log: Log
    ) -> _Measure:
        from ....core.terrain.measuring import measure_faces

        frame, search = self._source.frame(), self.parameterAsDouble(parameters, "SEARCH", context)
        move = shapes.transform_between(frame, raster.frame, context.transformContext(), log.warn)
        dem = terrain_inputs.open_dem_under(frame, raster, move, units, log)
        return lambda drawn, progress: measure_faces(dem, shapes.as_shapely(map(move, drawn)), search, progress)

    def _own_levels(self, chosen: ChosenUnits, log: Log) -> _Measure:
        from ....core.terrain.surfaces import measure_surfaces

        shapely, source, place = libraries.require_shapely(), self._source, self._source.frame().place
        sample = shapes.as_shapely(source.sample(), keep_z=True)
        if len(sample) and not (shapely.has_z(sample) & (shapely.get_dimensions(sample) == 2)).any():
            words = tr("“{layer}” has no 3D polygons, so choose a DEM. For 3D lines, use “Faces from design strings”.")
            raise QslopeError(words.format(layer=source.name))
        units = Units(source.name, source.crs, place, chosen)
        log.info(units.describe())
        ground = units.ground(place)
        return lambda drawn, _: measure_surfaces(shapes.as_shapely(drawn, keep_z=True), ground, units.level)
