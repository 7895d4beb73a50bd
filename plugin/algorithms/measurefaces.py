"""qslope:measurefaces"""

from __future__ import annotations

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterRasterLayer,
    QgsWkbTypes,
)

from ...core import schema
from ...core.errors import QslopeError
from ...core.method.inputs import Numbers
from ...core.words import later, tr
from ...forms import fields
from .. import libraries
from ..layers.derived import Derived
from ..layers.faces import Batch
from ..terrain import shapes
from ..terrain.raster import Raster
from ..terrain.units import Chosen, Units, usable_crs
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
        self.add(
            terrain.number("SEARCH", tr("Search distance (m)"), 15, 1, 300),
            tr("How far from a line its face may be."),
            advanced=True,
        )
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Measured faces")), tr("The copy with fresh results."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        self._source = FaceSource(self, parameters, context)
        self._raster = terrain.raster(self, parameters, context) if parameters.get("DEM") else None

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        libraries.shapely()
        source, units = self._source, terrain.chosen_units(self, parameters, context)
        kinds = QgsWkbTypes.GeometryType
        if QgsWkbTypes.geometryType(source.shape) in (kinds.PointGeometry, kinds.NullGeometry):
            raise QslopeError(tr("“{layer}” has no lines or polygons to measure.").format(layer=source.name))
        drawn = (each.geometry() for each in source.features() if each.hasGeometry())
        sample = shapes.as_shapely(itertools.islice(drawn, 200), keep_z=True)
        drawn.close()
        if self._raster:
            search = self.parameterAsDouble(parameters, "SEARCH", context)
            measure = self._on_dem(self._raster, sample, units, search, context, log)
        else:
            measure = self._own_levels(sample, units, log)
        flagged: list[str | None] = []

        def compute(batch: Batch) -> dict[str, Numbers]:
            size, total = len(batch.features), max(source.count, len(flagged) + len(batch.features))
            geometries = [each.geometry() for each in batch.features]
            columns = measure(geometries, lambda share: log.progress((len(flagged) + share * size) / total))
            flagged.extend(columns["m_flags"])
            return columns

        new = source.assessed({}, log, Derived(list(map(fields.make_field, schema.MEASURED)), compute))
        inputs = (*source.stored_in, *([self._raster.source] if self._raster else []))
        output = deliver(self, new, parameters, context, log, inputs)
        terrain.log_flags(flagged, log)
        return {"OUTPUT": output}

    def _on_dem(
        self, raster: Raster, sample: Any, units: Chosen, search: float, context: QgsProcessingContext, log: Log
    ) -> _Measure:
        from ...core.terrain.measuring import measure_faces

        source, place = self._source, shapes.middle_of(sample)
        place = raster.middle if place is None else place
        move = shapes.onto_raster(source.name, source.crs, place, raster, context.transformContext(), log.warn)
        near = shapes.middle_of(shapes.as_shapely([move(shapes.point(place))]))
        dem = raster.open(units, log.info, near, usable_crs(source.crs, place))
        return lambda geometries, progress: measure_faces(
            dem, shapes.as_shapely(map(move, geometries)), search, progress
        )

    def _own_levels(self, sample: Any, chosen: Chosen, log: Log) -> _Measure:
        from ...core.terrain.surfaces import measure_surfaces

        shapely, source, place = libraries.shapely(), self._source, shapes.middle_of(sample)
        if len(sample) and not (shapely.has_z(sample) & (shapely.get_dimensions(sample) == 2)).any():
            words = tr("“{layer}” has no 3D polygons, so choose a DEM. For 3D lines, use “Faces from design strings”.")
            raise QslopeError(words.format(layer=source.name))
        place = np.zeros(2) if place is None else place
        units = Units(source.name, source.crs, place, chosen)
        log.info(units.describe())
        ground = units.ground(place)
        return lambda geometries, _: measure_surfaces(shapes.as_shapely(geometries, keep_z=True), ground, units.level)
