"""The ground beneath a pack's maps: a hillshade, and the levels for contours."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from qgis.core import (
    Qgis,
    QgsHillshadeRenderer,
    QgsMapLayer,
    QgsRasterLayer,
    QgsSingleBandGrayRenderer,
)

from ...core.base.array_types import Numbers
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.terrain.dem import Dem
from ..surveys.shading import open_hillshade, style_as_hillshade
from ..terrain.raster import Raster
from ..terrain.shapes import GeometryTransform, transform_points
from ..terrain.units import ChosenUnits, LayerFrame
from .request import PackSurvey


class GroundLayers:
    """The project's background, with each raw DEM as a hillshade, and the site's survey where it has no hillshade.

    `made` are the layers that are not the project's.
    """

    def __init__(self, visible: Sequence[QgsMapLayer] = (), survey: PackSurvey | None = None) -> None:
        self.made: list[QgsRasterLayer] = []
        self.background = [self._shade(layer) if _is_raw_dem(layer) else layer for layer in visible]
        self._survey = survey
        self._dems = [layer for layer in self.background if isinstance(_renderer_of(layer), QgsHillshadeRenderer)]
        if survey and not self._dems and survey.shaded_path not in [layer.source() for layer in visible]:
            self._add_hillshade(survey)

    def find_levels(self, points: Numbers, to_survey: Callable[[LayerFrame], GeometryTransform]) -> Numbers | None:
        """Return the level in metres at a grid of points, by the site's survey or else the project's DEM.

        points: as [row, column, x and y], evenly spaced.
        to_survey: gives the transform from their CRS to that of a survey.

        It is None without either, and where the unit of the levels is in doubt.
        """
        if self._opened is None:
            return None
        frame, dem = self._opened
        # Across one map, the transform is as good as linear.
        corner, right, below = transform_points(points[[0, 0, -1], [0, -1, 0]], to_survey(frame))
        down, across = (np.linspace(0, 1, count) for count in points.shape[:2])
        in_survey = corner + across[:, None] * (right - corner) + down[:, None, None] * (below - corner)
        in_plan = dem.ground.to_plan(in_survey.reshape(-1, 2))
        levels = np.full(len(in_plan), np.nan)
        is_covered = dem.covers(in_plan)
        levels[is_covered] = dem.interpolate_levels(*dem.to_cells(in_plan[is_covered]).T)
        return levels.reshape(points.shape[:2])

    @cached_property
    def _opened(self) -> tuple[LayerFrame, Dem] | None:
        try:
            if self._survey:
                survey = self._survey.open()
                dem = survey.open_dem(self._survey.units, lambda _: None, None, self._survey.crs)
                return survey.frame, dem.as_surveyed()
            if self._dems:
                raster = Raster(self._dems[0])
                return raster.frame, raster.open_dem(ChosenUnits(), lambda _: None)
        except (QslopeError, OSError):
            return None
        return None

    def _add_hillshade(self, survey: PackSurvey) -> None:
        """Put the survey above every picture, which would hide it."""
        shade = open_hillshade(survey.shaded_path, tr("Hillshade of {name}").format(name=survey.name))
        if not shade.isValid():
            return
        # The site has taken the survey to be in the faces' coordinates, unless both have a CRS.
        if not (shade.crs().isValid() and survey.crs.isValid()):
            shade.setCrs(survey.crs)
        self.made.append(shade)
        is_raster = [isinstance(layer, QgsRasterLayer) for layer in self.background]
        self.background.insert([*is_raster, True].index(True), shade)

    def _shade(self, dem: QgsRasterLayer) -> QgsRasterLayer:
        self.made.append(dem.clone())
        style_as_hillshade(self.made[-1])
        return self.made[-1]


def _renderer_of(layer: QgsMapLayer) -> Any:
    return layer.renderer() if isinstance(layer, QgsRasterLayer) else None


def _is_raw_dem(layer: QgsMapLayer) -> bool:
    """Return whether a layer is levels as QGIS first shows them, from black to white. A picture has bytes."""
    is_grey = isinstance(_renderer_of(layer), QgsSingleBandGrayRenderer)
    return is_grey and layer.dataProvider().dataType(1) != Qgis.DataType.Byte
