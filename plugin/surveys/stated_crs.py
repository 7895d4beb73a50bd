"""The CRS and the unit of levels that a survey's file states."""

from __future__ import annotations

import re
from typing import NamedTuple

from qgis.core import QgsCoordinateReferenceSystem

from ...core.surveys.contents import StatedFrame
from ..crs import restore_definition

_VERTICAL_UNIT = re.compile(r'(?:VERT_CS|VERTCS|VERTCRS)\[.*?UNIT\["[^"]*",\s*([0-9.]+)', re.DOTALL)
# So that the two kinds of foot agree
_UNIT_DECIMALS = 4


class ResolvedFrame(NamedTuple):
    """A `StatedFrame` as QGIS knows it."""

    crs: QgsCoordinateReferenceSystem  # of the plan alone; invalid where the file has none that can be read
    level_unit: float | None  # in metres


def resolve_frame(stated: StatedFrame) -> ResolvedFrame:
    """Return the CRS of the plan, and the unit of the levels: the stated one, or that of the CRS's vertical part."""
    from osgeo import gdal, osr

    reference = osr.SpatialReference()
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        # Any other text would be taken for the name of a file or an address to fetch.
        if re.fullmatch(r"EPSG:\d+(\+\d+)?", stated.crs):
            failed = reference.SetFromUserInput(stated.crs) and reference.SetFromUserInput(stated.crs.split("+")[0])
        else:
            failed = not stated.crs or reference.ImportFromWkt(stated.crs)
        wkt = "" if failed else reference.ExportToWkt()
    except RuntimeError:
        wkt = ""
    finally:
        gdal.PopErrorHandler()
    unit = _VERTICAL_UNIT.search(wkt) or _VERTICAL_UNIT.search(stated.crs)
    level_unit = stated.level_unit or (round(float(unit[1]), _UNIT_DECIMALS) if unit else None)
    if not wkt:
        return ResolvedFrame(QgsCoordinateReferenceSystem(), level_unit)
    plan_part = "PROJCS" if reference.IsProjected() else "GEOGCS"
    crs = QgsCoordinateReferenceSystem()
    if reference.GetAuthorityName(plan_part) == "EPSG":
        crs = QgsCoordinateReferenceSystem(f"EPSG:{reference.GetAuthorityCode(plan_part)}")
    return ResolvedFrame(restore_definition(crs if crs.isValid() else crs.fromWkt(wkt)), level_unit)


def is_same_frame(first: StatedFrame, second: StatedFrame) -> bool:
    """Return whether two files mean the same, though they may spell it differently."""
    if first == second:
        return True
    (first_crs, first_unit), (second_crs, second_unit) = resolve_frame(first), resolve_frame(second)
    has_same_plan = first_crs == second_crs and (first_crs.isValid() or first.plan_unit == second.plan_unit)
    return bool(has_same_plan and (first_unit or 1) == (second_unit or 1))
