"""qslope:detectfaces"""

from __future__ import annotations

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterRasterLayer,
)

from ...core.terrain.wanted import IN_A_SURVEY
from ...core.words import later, tr
from .. import libraries
from ..terrain import shapes
from . import terrain
from .base import Algorithm, Log, Parameters
from .delivery import deliver
from .source import FaceSource


class DetectFaces(Algorithm):
    ID = "detectfaces"
    TITLE = later("Detect faces in a DEM")
    HELP = later(
        "Outlines each face of a DEM from toe to crest, one bench at a time, in segments that are measured, named and "
        "ready to be rated. A face needs about three cells from toe to crest, and 10 m of length."
    )

    def initAlgorithm(self, config: object = None) -> None:
        self.add(QgsProcessingParameterRasterLayer("DEM", tr("DEM")), tr("Bare ground, in any CRS."))
        self.add(
            QgsProcessingParameterFeatureSource(
                "AREA", tr("Within"), [QgsProcessing.SourceType.TypeVectorPolygon], optional=True
            ),
            tr("Polygons in which to look. Otherwise the whole DEM is searched."),
        )
        terrain.add_wanted(self, IN_A_SURVEY)
        terrain.add_units(self)
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Detected faces")), tr("Polygons in the DEM's CRS."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        self._raster = terrain.raster(self, parameters, context)
        self._within = FaceSource(self, parameters, context, "AREA") if parameters.get("AREA") else None

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        libraries.shapely()
        from ...core.terrain.detecting import detect_faces

        area = terrain.united(self._within, self._raster.frame, context, log) if self._within else None
        near = None if area is None else shapes.middle_of([area.centroid])
        dem = self._raster.open(terrain.chosen_units(self, parameters, context), log.info, near)
        found = detect_faces(dem, terrain.wanted(self, parameters, context), area, log.progress, log.warn)
        inputs = (self._raster.source, *(self._within.stored_in if self._within else ()))
        return {
            "OUTPUT": deliver(self, terrain.as_faces(found, self._raster.crs, log), parameters, context, log, inputs)
        }
