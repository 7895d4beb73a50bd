"""A cloud or a mesh that can be opened as a DEM."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...core.base.array_types import Numbers
from ...core.base.errors import QslopeError
from ...core.base.lengths import METRES_PER_FOOT
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.surveys.contents import PointCloud, StatedFrame, TriangleMesh
from ...core.surveys.grid import SurveyGrid
from ...core.surveys.surface import SurveySurface, make_grid, middle_of_survey
from ..terrain.units import ChosenUnits, DataUnits, LayerFrame, usable_crs
from .stated_crs import resolve_frame

# Smaller surveys are in degrees that were taken for metres.
_MIN_WIDTH_M = 1.0
_SAME_UNIT_WITHIN = 1e-3
_SAMPLED_POINTS = 100_000
# As a file would name them, by their metres
_UNIT_NAMES = {1.0: "metre", METRES_PER_FOOT: "foot"}


class CloudOrMesh:
    """A survey that has been read. It serves the tools as a `Raster` does.

    source: the path of its file or folder.
    layer_crs: that of the project's layer of it, which goes before the file's own.
    """

    def __init__(
        self,
        survey: PointCloud | TriangleMesh,
        name: str,
        source: str,
        listener: Listener,
        layer_crs: QgsCoordinateReferenceSystem | None = None,
    ) -> None:
        self._survey = survey
        self.name = name
        self.source = source
        self.listener = listener
        self.middle = middle_of_survey(survey, name)
        own_crs, level_unit = resolve_frame(survey.frame)
        self._stated = survey.frame._replace(level_unit=level_unit)
        self.crs = layer_crs if layer_crs and usable_crs(layer_crs, self.middle).isValid() else own_crs
        if survey.frame.crs and not self.crs.isValid():
            listener.warn(tr("The CRS of “{name}” is not one that QGIS knows, and is left out.").format(name=name))
        self.frame = LayerFrame(name, self.crs, self.middle)
        self.metres_per_level_unit = 1.0  # once it is open
        # By the metres in a unit of x, y and z
        self._grids: dict[tuple[float, ...], SurveyGrid] = {}

    def open_dem(
        self,
        chosen: ChosenUnits,
        info: Callable[[str], None],
        near: Numbers | None = None,
        fallback_crs: QgsCoordinateReferenceSystem | None = None,
    ) -> SurveySurface:
        """Return the survey as a DEM in metres. The arguments are those of `Raster.open_dem`."""
        crs = self.crs
        if fallback_crs is not None and fallback_crs.isValid() and not self.frame.usable_crs.isValid():
            crs = fallback_crs
        units = units_as_stated(self.name, crs, self.middle, chosen, self._stated)
        self.metres_per_level_unit = units.metres_per_level_unit
        info(units.describe())

        # Rounded, so that the tools of one job share a grid. Its cells need not be exactly of their size.
        scales = [float(f"{scale:.2g}") for scale in np.hypot(*units.ground(self.middle).matrix)]
        key = (*scales, units.metres_per_level_unit)
        if key not in self._grids:
            self._refuse_degrees(np.array(scales))
            self._grids[key] = make_grid(self._survey, np.array(key), self.name, self.listener)
        grid = self._grids[key]
        west, cell_x, _, south, _, cell_y = grid.transform
        far_corner = (west + cell_x * grid.size[0], south + cell_y * grid.size[1])
        return SurveySurface(grid, units.ground(self.middle if near is None else near.clip((west, south), far_corner)))

    def any_grid(self, chosen: ChosenUnits) -> SurveyGrid:
        """Return the grid on which faces were found, or else one in the `chosen` units."""
        return next(iter(self._grids.values()), None) or self.open_dem(chosen, lambda _: None).grid

    def _refuse_degrees(self, metres_per_unit: Numbers) -> None:
        survey = self._survey
        if isinstance(survey, TriangleMesh):
            points = survey.vertices
        else:
            points = survey.sample(survey.point_count // _SAMPLED_POINTS + 1)
        if (np.ptp(points[:, :2], axis=0) * metres_per_unit).max() < _MIN_WIDTH_M:
            words = tr("“{name}” would be under a metre wide. If it is in degrees, export it on a map grid.")
            raise QslopeError(words.format(name=self.name))


def units_as_stated(
    name: str, crs: QgsCoordinateReferenceSystem, place: Numbers, chosen: ChosenUnits, stated: StatedFrame
) -> DataUnits:
    """Return the units of the survey or design `name`: those that the user has `chosen`, or else its file's."""
    if usable_crs(crs, place).isValid():
        crs_unit = DataUnits(name, crs, place, ChosenUnits(level=1)).metres_per_plan_unit
        differs = stated.plan_unit and abs(stated.plan_unit / crs_unit - 1) > _SAME_UNIT_WITHIN
        if differs and not (chosen.plan or crs.isGeographic()):
            words = tr(
                "“{name}” names another unit than its CRS has. Mend the CRS; or if that is right, set “Unit of the "
                "plan” to its unit, and “Unit of the levels”."
            )
            raise QslopeError(words.format(name=name))
    elif not chosen.plan and not (chosen.level and stated.plan_unit == stated.level_unit):
        # Where a file has one unit for both and the user overrules it, the plan follows the levels.
        chosen = chosen._replace(plan=stated.plan_unit)
    level_unit = (
        "" if stated.level_unit is None else _UNIT_NAMES.get(round(stated.level_unit, 4), str(stated.level_unit))
    )
    return DataUnits(name, crs, place, chosen, level_unit)
