"""What a data set's coordinates and levels are in. Feet read as metres give a wrong angle, so nothing is guessed."""

from __future__ import annotations

import itertools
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

_SAMPLE = 200
_WORLD_MAPS = ("merc", "webmerc", "eqc", "cea", "longlat")
_NAMES = (
    (r"m|met(er|re)s?|metros?|m ?\(?(a\.?m?\.?s\.?l\.?|ahd|rl)\)?", 1.0),
    (r".*(foot|feet|\bft\b|ftus).*", METRES_PER_FOOT),
    (r"dm|decimet(er|re)s?", 0.1),
    (r"cm|centimet(er|re)s?", 0.01),
    (r"mm|millimet(er|re)s?", 0.001),
)


class ChosenUnits(NamedTuple):
    """The metres in a unit, where the user has said."""

    plan: float | None = None
    level: float | None = None


class Frame(NamedTuple):
    """Where a layer lies."""

    name: str
    crs: QgsCoordinateReferenceSystem
    place: Numbers
    unit: float | None = None  # the metres in a unit of a local grid, where something says

    @property
    def usable_crs(self) -> QgsCoordinateReferenceSystem:
        return usable_crs(self.crs, self.place)

    def ground(self) -> Ground:
        """For work in plan alone. A local grid is taken in metres."""
        return self._units().ground(self.place)

    def grid_unit(self) -> float | None:
        """The metres in a map unit; None in degrees or on a map of the world, where there is no one such figure."""
        units = self._units()
        scales = np.hypot(*units.ground(self.place).matrix) / units.plan
        world = units.crs.isValid() and units.crs.projectionAcronym() in _WORLD_MAPS
        return None if world or abs(scales - 1).max() > 0.01 else float(units.plan)

    def _units(self) -> Units:
        return Units(self.name, self.crs, self.place, ChosenUnits(None if self.usable_crs.isValid() else self.unit, 1))


class Units:
    """`place` is a point of the data, and `stated` the unit of levels that the file itself names."""

    def __init__(
        self, name: str, crs: QgsCoordinateReferenceSystem, place: Numbers, chosen: ChosenUnits, stated: str = ""
    ) -> None:
        self._name, self.crs = name, usable_crs(crs, place)
        on_earth = self.crs.isValid()
        metres = QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), QgsUnitTypes.DistanceUnit.DistanceMeters)
        # A local grid may have a CRS that gives nothing but its unit.
        plan = (
            metres
            if on_earth
            else chosen.plan or (METRES_PER_FOOT if crs.isValid() and abs(metres - METRES_PER_FOOT) < 1e-4 else None)
        )
        if on_earth and chosen.plan and abs(chosen.plan / metres - 1) > 1e-3:
            words = tr("The CRS of “{name}” sets another unit of the plan. Leave that parameter, or mend the CRS.")
            raise QslopeError(words.format(name=name))
        self.level = chosen.level or self._level(stated, crs, 1 if on_earth and crs.isGeographic() else plan or 1)
        self.plan = plan or self.level

    def ground(self, middle: Numbers) -> Ground:
        return Ground(middle, self.plan, _to_degrees(self.crs) if self.crs.isValid() else None)

    def describe(self) -> str:
        level = unit_name(self.level)
        if self.crs.isValid():
            return tr("The levels of “{name}” are taken in {level}.").format(name=self._name, level=level)
        words = tr("“{name}” is on a local grid, taken in {plan}, with levels in {level}.")
        return words.format(name=self._name, plan=unit_name(self.plan), level=level)

    def _level(self, stated: str, crs: QgsCoordinateReferenceSystem, plan: float) -> float:
        said = {round(each, 4) for each in (self._named(stated), _vertical_unit(crs)) if each}
        if len(said) > 1:
            words = tr("“{name}” names two units for its levels. Set “Unit of the levels”.")
            raise QslopeError(words.format(name=self._name))
        if not said and abs(plan - 1) > 1e-3:
            words = tr("The plan of “{name}” is in {unit}, but its levels may not be. Set “Unit of the levels”.")
            raise QslopeError(words.format(name=self._name, unit=unit_name(plan)))
        return said.pop() if said else 1.0

    def _named(self, stated: str) -> float | None:
        text = stated.strip().lower().replace("_", " ")
        metres = next((metres for pattern, metres in _NAMES if re.fullmatch(pattern, text)), None)
        if metres is None and text not in ("", "unknown", "none", "unspecified"):
            words = tr("“{name}” says that its values are in “{unit}”. If they are levels, set “Unit of the levels”.")
            raise QslopeError(words.format(name=self._name, unit=stated[:40]))
        return metres


def sample_features(features: Iterable[QgsFeature]) -> list[QgsFeature]:
    return list(itertools.islice((each for each in features if not each.geometry().isEmpty()), _SAMPLE))


def frame_of(name: str, crs: QgsCoordinateReferenceSystem, features: Iterable[QgsFeature]) -> Frame:
    """Its place is one that a stray feature does not move."""
    drawn = sample_features(features)
    corners = np.array(
        [(0, 0), *((each.geometry().vertexAt(0).x(), each.geometry().vertexAt(0).y()) for each in drawn)]
    )
    # Chainages are in the unit of the grid that they were measured on.
    in_feet = any(each.fieldNameIndex("ch_unit") >= 0 and each["ch_unit"] == "ft" for each in drawn)
    known = corners[1:][np.isfinite(corners[1:]).all(1)]
    return Frame(
        name, crs, np.median(known if len(known) else corners[:1], axis=0), METRES_PER_FOOT if in_feet else None
    )


def layer_frame(layer: QgsVectorLayer) -> Frame:
    return frame_of(layer.name(), layer.crs(), layer.getFeatures() if layer.isSpatial() else ())


def usable_crs(crs: QgsCoordinateReferenceSystem, place: Numbers) -> QgsCoordinateReferenceSystem:
    """`crs`, or none where it does not put `place` on the Earth. QGIS calls many a mine grid WGS 84."""
    crs = restore_definition(crs)
    if not crs.isValid() or re.match(r"ENGCRS|\w+\[.Undefined", _wkt(crs)):
        return QgsCoordinateReferenceSystem()
    beyond = crs.isGeographic() and (abs(place[0]) > 400 or abs(place[1]) > 100)
    return QgsCoordinateReferenceSystem() if beyond else crs


def _wkt(crs: QgsCoordinateReferenceSystem) -> str:
    return str(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED))


def _vertical_unit(crs: QgsCoordinateReferenceSystem) -> float | None:
    found = re.search(r'VERTCRS\[.*?LENGTHUNIT\["[^"]*",([0-9.]+)', _wkt(crs), re.DOTALL) if crs.isValid() else None
    return float(found[1]) if found else None


def unit_name(metres: float) -> str:
    if abs(metres - METRES_PER_FOOT) < 1e-4:
        return tr("feet")
    return tr("metres") if metres == 1 else tr("units of {size} m").format(size=format_number(metres))


def _to_degrees(crs: QgsCoordinateReferenceSystem) -> Callable[[Numbers], Numbers]:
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
    transform = QgsCoordinateTransform(crs, QgsCoordinateReferenceSystem("EPSG:4326"), QgsCoordinateTransformContext())
    transform.setBallparkTransformsAreAppropriate(True)
    if not transform.isValid():
        return np.full(points.shape, np.nan)
    try:
        moved = [transform.transform(x, y) for x, y in points.tolist()]
    except QgsCsException:
        return np.full(points.shape, np.nan)
    return np.array([(each.x(), each.y()) for each in moved])
