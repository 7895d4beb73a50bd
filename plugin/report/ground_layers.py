"""The ground beneath a pack's maps: a hillshade, and contours that suit each scale."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from qgis.core import (
    Qgis,
    QgsHillshadeRenderer,
    QgsLineSymbol,
    QgsMapLayer,
    QgsRasterContourRenderer,
    QgsRasterLayer,
    QgsRasterRange,
    QgsSingleBandGrayRenderer,
)

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.display.scales import round_up_to_step
from ..surveys.shading import open_hillshade, style_as_hillshade
from ..terrain.raster import Raster
from ..terrain.units import ChosenUnits
from .request import PackSurvey

CONTOUR_COLOUR = "#9a7b55"
CONTOUR_WIDTH_MM = 0.15
# On a slope of 45°, contours are at least this far apart on the paper.
_MIN_CONTOUR_SPACING_MM = 1.6
_MIN_CONTOUR_INTERVAL_M = 1.0
# Contours are traced on a grid this many times as coarse as the print.
_CONTOUR_COARSENESS = 3
_NO_LEVELS = ((-math.inf, -9000), (30_000, math.inf))


class GroundLayers:
    """The project's background, with each raw DEM as a hillshade, and the site's survey where it has no hillshade.

    `made` are the layers that are not the project's.
    """

    def __init__(self, visible: Sequence[QgsMapLayer] = (), survey: PackSurvey | None = None) -> None:
        self.made: list[QgsRasterLayer] = []
        self.background = [self._shade(layer) if _is_raw_dem(layer) else layer for layer in visible]
        self._units = survey.units if survey else ChosenUnits()
        self._contours: dict[float, QgsRasterLayer] = {}
        dems = [layer for layer in self.background if isinstance(_renderer_of(layer), QgsHillshadeRenderer)]
        if survey:
            shade = open_hillshade(survey.shaded_path, tr("Hillshade of {name}").format(name=survey.name))
            if shade.isValid():
                # The site has taken the survey to be in the faces' coordinates, unless both have a CRS.
                if not (shade.crs().isValid() and survey.crs.isValid()):
                    shade.setCrs(survey.crs)
                self.made.append(shade)
                if not dems:
                    self.background.insert(self._first_raster_place(), shade)
                if isinstance(shade.renderer(), QgsHillshadeRenderer):
                    dems.insert(0, shade)
        self._dem = dems[0] if dems else None
        self._metres_per_level_unit = self._find_level_unit()

    def contour_interval(self, scale: float) -> float | None:
        """Return the metres between contours at the scale 1:`scale`, or None if there are no contours."""
        if self._metres_per_level_unit is None:
            return None
        return round_up_to_step(max(scale * _MIN_CONTOUR_SPACING_MM / 1000, _MIN_CONTOUR_INTERVAL_M))

    def layers_at(self, scale: float | None) -> list[QgsMapLayer]:
        """Return the layers from the top down, with contours for the scale 1:`scale` if one is given."""
        layers = list(self.background)
        if scale and (interval := self.contour_interval(scale)):
            layers.insert(self._first_raster_place(), self._contour_layer(interval))
        return layers

    def _first_raster_place(self) -> int:
        """Return the place above every picture, which would hide what is beneath it."""
        is_raster = [isinstance(layer, QgsRasterLayer) for layer in self.background]
        return [*is_raster, True].index(True)

    def _shade(self, dem: QgsRasterLayer) -> QgsRasterLayer:
        self.made.append(dem.clone())
        style_as_hillshade(self.made[-1])
        return self.made[-1]

    def _find_level_unit(self) -> float | None:
        """Return the metres in a unit of the DEM's levels. Where that is in doubt, no interval could be stated."""
        if self._dem is None:
            return None
        try:
            raster = Raster(self._dem)
            raster.open_dem(self._units, lambda _: None)
        except QslopeError:
            return None
        return raster.metres_per_level_unit

    def _contour_layer(self, interval_m: float) -> QgsRasterLayer:
        if interval_m not in self._contours and self._dem and self._metres_per_level_unit:
            layer = self._dem.clone()
            layer.setName(tr("Contours"))
            # A value for no data that the file fails to declare would get thousands of contours.
            provider = layer.dataProvider()
            provider.setUserNoDataValue(1, [*provider.userNoDataValues(1), *(QgsRasterRange(*each) for each in _NO_LEVELS)])
            renderer = QgsRasterContourRenderer(layer.dataProvider())
            renderer.setContourInterval(interval_m / self._metres_per_level_unit)
            renderer.setContourIndexInterval(0)
            renderer.setDownscale(_CONTOUR_COARSENESS)
            line = {"line_color": CONTOUR_COLOUR, "line_width": str(CONTOUR_WIDTH_MM)}
            renderer.setContourSymbol(QgsLineSymbol.createSimple(line))
            layer.setRenderer(renderer)
            self._contours[interval_m] = layer
            self.made.append(layer)
        return self._contours[interval_m]


def _renderer_of(layer: QgsMapLayer) -> Any:
    return layer.renderer() if isinstance(layer, QgsRasterLayer) else None


def _is_raw_dem(layer: QgsMapLayer) -> bool:
    """Return whether a layer is levels as QGIS first shows them, from black to white. A picture has bytes."""
    is_grey = isinstance(_renderer_of(layer), QgsSingleBandGrayRenderer)
    return is_grey and layer.dataProvider().dataType(1) != Qgis.DataType.Byte
