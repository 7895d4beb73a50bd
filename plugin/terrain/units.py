"""What a data set's coordinates and levels are in. Feet read as metres give a wrong angle, so nothing is guessed."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeature,
    QgsUnitTypes,
    QgsVectorLayer,
)

from ...core.base.array_types import Numbers
from ...core.base.errors import QslopeError
from ...core.base.lengths import METRES_PER_FOOT
from ...core.base.words import format_number, tr
from ...core.terrain.ground import Ground
from ..crs import restore_definition

# This many features tell where a layer lies.
_SAMPLE_SIZE = 200
# PROJ's names for projections of the whole world, whose scale changes from place to place
_WORLD_PROJECTIONS = ("merc", "webmerc", "eqc", "cea", "longlat")
# A grid has one unit where its scale is true to within this share.
_MAX_SCALE_ERROR = 0.01
# Two units are the same where they differ by less than this share.
_SAME_UNIT_WITHIN = 1e-3
# A unit this near to the foot is one, which takes in the US survey foot.
_FOOT_WITHIN_M = 1e-4
# Coordinates beyond these are not degrees, whatever the CRS says.
_MAX_LONGITUDE_DEG, _MAX_LATITUDE_DEG = 400, 100
# What files call the unit of their levels, and the metres in it
_METRES_BY_UNIT_PATTERN = (
    (r"m|met(er|re)s?|metros?|m ?\(?(a\.?m?\.?s\.?l\.?|ahd|rl)\)?", 1.0),
    (r".*(foot|feet|\bft\b|ftus).*", METRES_PER_FOOT),
    (r"dm|decimet(er|re)s?", 0.1),
    (r"cm|centimet(er|re)s?", 0.01),
    (r"mm|millimet(er|re)s?", 0.001),
)
_NAMES_FOR_NO_UNIT = ("", "unknown", "none", "unspecified")
# The metres in a unit, for each choice of a unit parameter. The first choice leaves it open.
METRES_BY_CHOICE = (None, 1.0, METRES_PER_FOOT)


class ChosenUnits(NamedTuple):
    """The metres in a unit of the plan and of the levels, where the user has said."""

    plan: float | None = None
    level: float | None = None


class LayerFrame(NamedTuple):
    """Where a layer lies."""

    name: str
    crs: QgsCoordinateReferenceSystem
    place: Numbers  # x and y of a point among its features
    unit: float | None = None  # the metres in a unit of a local grid, where something says

    @property
    def usable_crs(self) -> QgsCoordinateReferenceSystem:
        """The layer's CRS, or an invalid one where the layer is on a local grid."""
        return usable_crs(self.crs, self.place)

    def ground(self) -> Ground:
        """Return the ground at the layer, for work in plan alone. A local grid of no known unit is taken in metres."""
        return self._plan_units().ground(self.place)

    def metres_per_grid_unit(self) -> float | None:
        """Return the metres in a map unit; None in degrees or on a map of the world, which have no one such figure."""
        units = self._plan_units()
        scales = np.hypot(*units.ground(self.place).matrix) / units.metres_per_plan_unit
        is_world_map = units.crs.isValid() and units.crs.projectionAcronym() in _WORLD_PROJECTIONS
        if is_world_map or abs(scales - 1).max() > _MAX_SCALE_ERROR:
            return None
        return float(units.metres_per_plan_unit)

    def _plan_units(self) -> DataUnits:
        local_unit = None if self.usable_crs.isValid() else self.unit
        return DataUnits(self.name, self.crs, self.place, ChosenUnits(plan=local_unit, level=1))


class DataUnits:
    """The units of a data set: `plan` and `level` are the metres in one of each. Its `crs` is invalid on a local grid.

    place: x and y of a point of the data.
    stated: the unit of levels that the file itself names.

    Raises QslopeError where the units are in doubt.
    """

    def __init__(
        self, name: str, crs: QgsCoordinateReferenceSystem, place: Numbers, chosen: ChosenUnits, stated: str = ""
    ) -> None:
        self._name = name
        self.crs = usable_crs(crs, place)
        plan = self._find_plan_unit(crs, chosen.plan)
        # Degrees say nothing of the levels, which are then expected in metres.
        in_degrees = self.crs.isValid() and crs.isGeographic()
        expected_level = 1 if in_degrees or not plan else plan
        self.metres_per_level_unit = chosen.level or self._find_level_unit(stated, crs, expected_level)
        is_plan_metric = in_degrees or (plan is not None and abs(plan - 1) <= _SAME_UNIT_WITHIN)
        # A warp converts levels to metres and leaves their old label. Taken at its word, 70° would read 40°.
        if is_plan_metric and not chosen.level and _is_foot(self.metres_per_level_unit):
            words = tr(
                "“{name}” says that its levels are in feet, but its plan is not. The label may be left over from "
                "reprojecting it. Check a level that you know, and set “Unit of the levels”."
            )
            raise QslopeError(words.format(name=name))
        self.metres_per_plan_unit = plan or self.metres_per_level_unit

    def ground(self, middle: Numbers) -> Ground:
        """Return what turns map coordinates into metres, true to scale at the point `middle`."""
        return Ground(middle, self.metres_per_plan_unit, _make_to_degrees(self.crs) if self.crs.isValid() else None)

    def describe(self) -> str:
        """Return a sentence for the log that says which units were taken."""
        level = unit_name(self.metres_per_level_unit)
        if self.crs.isValid():
            return tr("The levels of “{name}” are taken in {level}.").format(name=self._name, level=level)
        words = tr("“{name}” is on a local grid, taken in {plan}, with levels in {level}.")
        return words.format(name=self._name, plan=unit_name(self.metres_per_plan_unit), level=level)

    def _find_plan_unit(self, crs: QgsCoordinateReferenceSystem, chosen: float | None) -> float | None:
        """Return the metres in a unit of the plan, or None on a local grid where nothing says."""
        crs_unit = QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), QgsUnitTypes.DistanceUnit.DistanceMeters)
        if self.crs.isValid():
            if chosen and abs(chosen / crs_unit - 1) > _SAME_UNIT_WITHIN:
                words = tr("The CRS of “{name}” sets another unit of the plan. Leave that parameter, or mend the CRS.")
                raise QslopeError(words.format(name=self._name))
            return crs_unit
        if chosen:
            return chosen
        # A local grid may have a CRS that gives nothing but its unit.
        if crs.isValid() and _is_foot(crs_unit):
            return METRES_PER_FOOT
        return None

    def _find_level_unit(self, stated: str, crs: QgsCoordinateReferenceSystem, plan: float) -> float:
        """Return the metres in a unit of the levels, as the file or its CRS says. Else 1, if the plan is in metres."""
        # Rounded, so that the two kinds of foot agree
        named_units = {round(metres, 4) for metres in (self._parse_unit_name(stated), _vertical_unit(crs)) if metres}
        if len(named_units) > 1:
            words = tr("“{name}” names two units for its levels. Set “Unit of the levels”.")
            raise QslopeError(words.format(name=self._name))
        if named_units:
            return named_units.pop()
        if abs(plan - 1) > _SAME_UNIT_WITHIN:
            words = tr("The plan of “{name}” is in {unit}, but its levels may not be. Set “Unit of the levels”.")
            raise QslopeError(words.format(name=self._name, unit=unit_name(plan)))
        return 1.0

    def _parse_unit_name(self, stated: str) -> float | None:
        """Return the metres in the unit that a file names, or None where it names none."""
        text = stated.strip().lower().replace("_", " ")
        if text in _NAMES_FOR_NO_UNIT:
            return None
        for pattern, metres in _METRES_BY_UNIT_PATTERN:
            if re.fullmatch(pattern, text):
                return metres
        words = tr("“{name}” says that its values are in “{unit}”. If they are levels, set “Unit of the levels”.")
        raise QslopeError(words.format(name=self._name, unit=stated[:40]))


def sample_features(features: Iterable[QgsFeature]) -> list[QgsFeature]:
    """Return the first features that have a geometry, enough to tell where a layer lies."""
    drawn = (feature for feature in features if not feature.geometry().isEmpty())
    return list(itertools.islice(drawn, _SAMPLE_SIZE))


def frame_of(name: str, crs: QgsCoordinateReferenceSystem, features: Iterable[QgsFeature]) -> LayerFrame:
    """Return where these features lie. The frame's place is one that a stray feature does not move."""
    first_vertices = []
    unit = None
    for feature in sample_features(features):
        vertex = feature.geometry().vertexAt(0)
        if math.isfinite(vertex.x()) and math.isfinite(vertex.y()):
            first_vertices.append((vertex.x(), vertex.y()))
        # Chainages are in the unit of the grid that they were measured on.
        if feature.fieldNameIndex("ch_unit") >= 0 and feature["ch_unit"] == "ft":
            unit = METRES_PER_FOOT
    place = np.median(first_vertices, axis=0) if first_vertices else np.zeros(2)
    return LayerFrame(name, crs, place, unit)


def layer_frame(layer: QgsVectorLayer) -> LayerFrame:
    """Return where a layer lies."""
    return frame_of(layer.name(), layer.crs(), layer.getFeatures() if layer.isSpatial() else ())


def usable_crs(crs: QgsCoordinateReferenceSystem, place: Numbers) -> QgsCoordinateReferenceSystem:
    """Return `crs`, or an invalid one where it does not put `place` on the Earth.

    QGIS calls many a mine grid WGS 84.
    """
    crs = restore_definition(crs)
    if not crs.isValid() or re.match(r"ENGCRS|\w+\[.Undefined", _crs_as_wkt(crs)):
        return QgsCoordinateReferenceSystem()
    if crs.isGeographic() and (abs(place[0]) > _MAX_LONGITUDE_DEG or abs(place[1]) > _MAX_LATITUDE_DEG):
        return QgsCoordinateReferenceSystem()
    return crs


def unit_name(metres: float) -> str:
    """Return what a message calls the unit that is this many metres long."""
    if _is_foot(metres):
        return tr("feet")
    if metres == 1:
        return tr("metres")
    return tr("units of {size} m").format(size=format_number(metres))


def _is_foot(metres: float) -> bool:
    return abs(metres - METRES_PER_FOOT) < _FOOT_WITHIN_M


def _crs_as_wkt(crs: QgsCoordinateReferenceSystem) -> str:
    return str(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED))


def _vertical_unit(crs: QgsCoordinateReferenceSystem) -> float | None:
    """Return the metres in the unit of a CRS's vertical part, or None where it has none."""
    if not crs.isValid():
        return None
    match = re.search(r'VERTCRS\[.*?LENGTHUNIT\["[^"]*",([0-9.]+)', _crs_as_wkt(crs), re.DOTALL)
    return float(match[1]) if match else None


def _make_to_degrees(crs: QgsCoordinateReferenceSystem) -> Callable[[Numbers], Numbers]:
    """Return what gives the longitudes and latitudes of map points, NaN off the Earth. It serves only for scale."""

    def to_degrees(points: Numbers) -> Numbers:
        degrees = _in_wgs84(crs, points)
        if np.isfinite(degrees).all():
            return degrees
        # The shift of datum may need a grid that PROJ can't fetch. It is too small to change the scale.
        no_datum = re.sub(r"\+(datum|nadgrids|towgs84|geoidgrids)=\S+", "", crs.toProj())
        return _in_wgs84(QgsCoordinateReferenceSystem.fromProj(no_datum), points)

    return to_degrees


def _in_wgs84(crs: QgsCoordinateReferenceSystem, points: Numbers) -> Numbers:
    """Return the longitudes and latitudes of map points, or all NaN where any of them has none."""
    transform = QgsCoordinateTransform(crs, QgsCoordinateReferenceSystem("EPSG:4326"), QgsCoordinateTransformContext())
    transform.setBallparkTransformsAreAppropriate(True)
    if not transform.isValid():
        return np.full(points.shape, np.nan)
    try:
        in_degrees = [transform.transform(x, y) for x, y in points.tolist()]
    except QgsCsException:
        return np.full(points.shape, np.nan)
    return np.array([(point.x(), point.y()) for point in in_degrees])
