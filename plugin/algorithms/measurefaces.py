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

from ...core import schema
from ...core.errors import QslopeError
from ...core.method.inputs import Numbers
from ...core.words import later, tr
from .. import libraries
from ..layers.derived import Derived
from ..layers.faces import Batch
from ..terrain import shapes
from ..terrain.raster import Raster
from ..terrain.units import Chosen, Units
from . import terrain
from .base import Algorithm, Log, Parameters
from .delivery import deliver
from .source import FaceSource

_Measure = Callable[[list[Any], Callable[[float], None]], dict[str, Numbers]]


class MeasureFaces(Algorithm):
    ID = "measurefaces"
    TITLE = later("Measure faces")
    HELP = later(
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
        terrain.add_units(self)
        terrain.add_search(self)
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Measured faces")), tr("The copy with fresh results."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        self._source = FaceSource(self, parameters, context)
        self._raster = terrain.raster(self, parameters, context) if parameters.get("DEM") else None

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        libraries.shapely()
        source, units = self._source, terrain.chosen_units(self, parameters, context)
        terrain.refuse_points(source)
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

        new = source.assessed(None, log, Derived(schema.MEASURED, compute))
        inputs = (*source.stored_in, *([raster.source] if raster else []))
        return {"OUTPUT": deliver(self, new, parameters, context, log, inputs)}

    def _on_dem(
        self, raster: Raster, units: Chosen, parameters: Parameters, context: QgsProcessingContext, log: Log
    ) -> _Measure:
        from ...core.terrain.measuring import measure_faces

        frame, search = self._source.frame(), self.parameterAsDouble(parameters, "SEARCH", context)
        move = shapes.between(frame, raster.frame, context.transformContext(), log.warn)
        dem = terrain.dem_under(frame, raster, move, units, log)
        return lambda drawn, progress: measure_faces(dem, shapes.as_shapely(map(move, drawn)), search, progress)

    def _own_levels(self, chosen: Chosen, log: Log) -> _Measure:
        from ...core.terrain.surfaces import measure_surfaces

        shapely, source, place = libraries.shapely(), self._source, self._source.frame().place
        sample = shapes.as_shapely(source.sample(), keep_z=True)
        if len(sample) and not (shapely.has_z(sample) & (shapely.get_dimensions(sample) == 2)).any():
            words = tr("“{layer}” has no 3D polygons, so choose a DEM. For 3D lines, use “Faces from design strings”.")
            raise QslopeError(words.format(layer=source.name))
        units = Units(source.name, source.crs, place, chosen)
        log.info(units.describe())
        ground = units.ground(place)
        return lambda drawn, _: measure_surfaces(shapes.as_shapely(drawn, keep_z=True), ground, units.level)
