"""Any line layer as alignments."""

from __future__ import annotations

import json
from collections.abc import Iterable
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsFields, QgsWkbTypes

from ...core.base.array_types import Numbers
from ...core.base.cell_values import as_text
from ...core.base.errors import QslopeError
from ...core.base.lengths import METRES_PER_FOOT
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.corridor.alignment import Network
from ...core.corridor.merging import DrawnLine, merge_into_alignments
from ...core.sheets import chainages
from ...core.terrain.ground import Ground
from ...forms import nulls
from ...forms.alignment import RUNS
from ..terrain.units import ChosenUnits, Frame, Units

_NAMES = ("name", "align", "alignment", "road", "route")


def read_network(
    features: Iterable[QgsFeature],
    held: QgsFields,
    crs: QgsCoordinateReferenceSystem,
    name_field: str,
    start: str,
    listener: Listener,
) -> Network:
    """`start` is a chainage as typed, or empty. The network is in `crs`."""
    if name_field and held.lookupField(name_field) < 0:
        raise QslopeError(tr("The alignment layer has no field “{field}”.").format(field=name_field))
    name = next((place for place in map(held.lookupField, (name_field, *_NAMES)) if place >= 0), None)
    lines: list[DrawnLine] = []
    stated: set[str | None] = set()
    for feature in features:
        cells = dict(enumerate(nulls.read_attributes(feature)))
        own = as_text(cells.get(-1 if name is None else name)) or ""
        parts, runs = _lines(feature.geometry()), cells.get(held.lookupField(RUNS))
        if runs and parts and not start.strip() and np.isnan(parts[0][:, 2]).all() and held.lookupField("ch_unit") >= 0:
            parts = [_measured_again(own, parts, runs)]
        lines += [DrawnLine(own, points) for points in parts]
        stated.add(as_text(cells.get(held.lookupField("ch_unit"))))
    if not lines:
        raise QslopeError(tr("The alignment layer has no lines."))
    first, shown = chainages.read_chainage(start) if start.strip() else (None, None)
    in_feet = stated == {"ft"} or shown == "ft"
    units = Units(
        tr("the alignment"), crs, lines[0].points[0, :2], ChosenUnits(level=METRES_PER_FOOT if in_feet else 1)
    )
    unit = shown or ("ft" if in_feet or abs(units.plan - METRES_PER_FOOT) < 1e-4 else "m")
    ground = _ground(units, lines)
    alignments = merge_into_alignments(lines, ground, unit, first, listener)
    if len(alignments) > 1:
        names = ", ".join(f"“{each.name}”" for each in alignments[:20])
        listener.info(tr("There are {count} alignments: {names}.").format(count=len(alignments), names=names))
    return Network(alignments, ground)


def _lines(geometry: Any) -> list[Numbers]:
    if geometry.isNull() or geometry.type() != QgsWkbTypes.GeometryType.LineGeometry:
        return []
    found = []
    for part in geometry.constParts():
        # Fine enough for an arc to keep its length to 1 cm in a kilometre
        line = part.curveToLine(np.radians(0.25))
        size, wkb = 2 + line.is3D() + line.isMeasure(), bytes(line.asWkb())
        points = np.frombuffer(wkb, "<f8" if wkb[0] else ">f8", offset=9).reshape(-1, size)
        found.append(np.column_stack([points[:, :2], points[:, -1] if line.isMeasure() else points[:, 0] * np.nan]))
    return [each for each in found if len(each) > 1]


def _measured_again(name: str, parts: list[Numbers], recorded: Any) -> Numbers:
    """An imported alignment that was saved in a format without M values still records its chainages."""
    points = parts[0][:, :2]
    along = np.append(0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
    try:
        runs = np.array(json.loads(recorded) if isinstance(recorded, str) else recorded, float).reshape(-1, 4)
    except (TypeError, ValueError):
        runs = np.zeros((0, 4))
    if len(parts) > 1 or not len(runs) or not np.isclose(along[-1], runs[-1, 1], rtol=1e-4, atol=0.02):
        words = tr("The alignment “{name}” has lost its M values. Import it again, into a GeoPackage.")
        raise QslopeError(words.format(name=name))
    along, pieces = along * runs[-1, 1] / along[-1], []
    for near, far, first, last in runs:
        at = np.array([near, *along[(along > near + 0.01) & (along < far - 0.01)], far])
        pieces.append([*(np.interp(at, along, axis) for axis in points.T), np.interp(at, [near, far], [first, last])])
    return np.hstack(pieces).T


def _ground(units: Units, lines: list[DrawnLine]) -> Ground:
    """Designers measure chainage on their grid. On a map of the world it has to be measured on the ground."""
    middle = np.median(np.concatenate([each.points[:, :2] for each in lines]), axis=0)
    on_grid = Frame("", units.crs, lines[0].points[0, :2]).grid_unit()
    return Ground(middle, units.plan) if on_grid else units.ground(middle)
