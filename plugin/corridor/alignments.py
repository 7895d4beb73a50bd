"""Any line layer as alignments."""

from __future__ import annotations

import json
from collections.abc import Iterable
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsFields, QgsGeometry, QgsLineString, QgsWkbTypes

from ...core.base.array_types import Numbers
from ...core.base.cell_values import as_text
from ...core.base.errors import QslopeError
from ...core.base.lengths import METRES_PER_FOOT
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.corridor.alignment import AlignmentNetwork
from ...core.corridor.drawn_lines import DrawnLine
from ...core.corridor.elements import MAX_TURN_PER_CHORD_RAD
from ...core.corridor.merging import merge_into_alignments
from ...core.sheets import chainages
from ...core.terrain.ground import Ground
from ...forms import nulls
from ...forms.alignment import RUNS_FIELD
from ..terrain.units import ChosenUnits, DataUnits, LayerFrame

# The first of these that a layer has names its alignments, unless the user chooses a field.
_USUAL_NAME_FIELDS = ("name", "align", "alignment", "road", "route")
_MAX_NAMES_IN_MESSAGE = 20
# Wide enough for the US survey foot to count as a foot
_FOOT_TOLERANCE_M = 1e-4
# The byte order, the type and the number of points
_WKB_HEADER_BYTES = 9
# A line still fits its recorded runs if its length is within this share of theirs, plus this many map units.
_RECORDED_LENGTH_SHARE = 1e-4
_RECORDED_LENGTH_SLACK = 0.02
# A vertex within this many map units of the end of a run is that end.
_SAME_VERTEX = 0.01


def read_network(
    features: Iterable[QgsFeature],
    fields: QgsFields,
    crs: QgsCoordinateReferenceSystem,
    name_field: str,
    start: str,
    listener: Listener,
) -> AlignmentNetwork:
    """Return the alignments of a line layer, in its `crs`.

    name_field: the field that names the alignments, or empty for a usual one.
    start: the start chainage as typed, or empty. It replaces any M values.
    """
    has_start = bool(start.strip())
    lines, stated_units = _read_lines(features, fields, name_field, needs_m_values=not has_start)
    if not lines:
        raise QslopeError(tr("The alignment layer has no lines."))
    start_chainage, start_unit = chainages.read_chainage(start) if has_start else (None, None)

    is_said_to_be_feet = stated_units == {"ft"} or start_unit == "ft"
    chosen_units = ChosenUnits(level=METRES_PER_FOOT if is_said_to_be_feet else 1)
    units = DataUnits(tr("the alignment"), crs, lines[0].points[0, :2], chosen_units)
    if start_unit:
        chainage_unit = start_unit
    elif is_said_to_be_feet or abs(units.metres_per_plan_unit - METRES_PER_FOOT) < _FOOT_TOLERANCE_M:
        chainage_unit = "ft"
    else:
        chainage_unit = "m"

    ground = _ground_for_chainage(units, lines)
    alignments = merge_into_alignments(lines, ground, chainage_unit, start_chainage, listener)
    if len(alignments) > 1:
        names = ", ".join(f"“{road.name}”" for road in alignments[:_MAX_NAMES_IN_MESSAGE])
        listener.info(tr("There are {count} alignments: {names}.").format(count=len(alignments), names=names))
    return AlignmentNetwork(alignments, ground)


def _read_lines(
    features: Iterable[QgsFeature], fields: QgsFields, name_field: str, *, needs_m_values: bool
) -> tuple[list[DrawnLine], set[str | None]]:
    """Return every part of every feature, and the different values in the field `ch_unit`."""
    # Each is −1 where the layer has no such field, and then its cell is None.
    name_index = _find_name_field(fields, name_field)
    unit_index = fields.lookupField("ch_unit")
    runs_index = fields.lookupField(RUNS_FIELD)
    can_restore = needs_m_values and unit_index >= 0

    lines = []
    stated_units = set()
    for feature in features:
        cells = dict(enumerate(nulls.read_attributes(feature)))
        name = as_text(cells.get(name_index)) or ""
        recorded_runs = cells.get(runs_index)
        parts = _read_parts(feature.geometry())
        if can_restore and recorded_runs and parts and np.isnan(parts[0][:, 2]).all():
            parts = [_restore_m_values(name, parts, recorded_runs)]
        lines += [DrawnLine(name, points) for points in parts]
        stated_units.add(as_text(cells.get(unit_index)))
    return lines, stated_units


def _find_name_field(fields: QgsFields, chosen: str) -> int:
    """Return the index of the field that names the alignments, or −1."""
    if chosen and fields.lookupField(chosen) < 0:
        raise QslopeError(tr("The alignment layer has no field “{field}”.").format(field=chosen))
    for name in (chosen, *_USUAL_NAME_FIELDS):
        index: int = fields.lookupField(name)
        if index >= 0:
            return index
    return -1


def _read_parts(geometry: QgsGeometry) -> list[Numbers]:
    """Return each line of a geometry as rows of x, y and M, with NaN where it has no M values."""
    if geometry.isNull() or geometry.type() != QgsWkbTypes.GeometryType.LineGeometry:
        return []
    parts = []
    for part in geometry.constParts():
        # Fine enough for an arc to keep its length to 1 cm in a kilometre
        points = _read_vertices(part.curveToLine(MAX_TURN_PER_CHORD_RAD))
        if len(points) > 1:
            parts.append(points)
    return parts


def _read_vertices(line: QgsLineString) -> Numbers:
    wkb = bytes(line.asWkb())
    number_type = "<f8" if wkb[0] else ">f8"
    numbers_per_vertex = 2 + line.is3D() + line.isMeasure()
    vertices = np.frombuffer(wkb, number_type, offset=_WKB_HEADER_BYTES).reshape(-1, numbers_per_vertex)
    m_values = vertices[:, -1] if line.isMeasure() else np.full(len(vertices), np.nan)
    return np.column_stack([vertices[:, :2], m_values])


def _restore_m_values(name: str, parts: list[Numbers], recorded_runs: Any) -> Numbers:
    """Return rows of x, y and chainage for an imported alignment that was saved in a format without M values.

    Its field of runs still records its chainages, so long as the line has not changed.
    """
    x, y = parts[0][:, :2].T
    distances = np.append(0, np.cumsum(np.hypot(np.diff(x), np.diff(y))))
    runs = _parse_runs(recorded_runs)
    recorded_length = runs[-1, 1] if len(runs) else np.nan
    if len(parts) > 1 or not np.isclose(
        distances[-1], recorded_length, rtol=_RECORDED_LENGTH_SHARE, atol=_RECORDED_LENGTH_SLACK
    ):
        words = tr("The alignment “{name}” has lost its M values. Import it again, into a GeoPackage.")
        raise QslopeError(words.format(name=name))

    distances = distances * recorded_length / distances[-1]
    pieces = []
    for near, far, first_chainage, last_chainage in runs:
        is_inside = (distances > near + _SAME_VERTEX) & (distances < far - _SAME_VERTEX)
        along = np.array([near, *distances[is_inside], far])
        m_values = np.interp(along, [near, far], [first_chainage, last_chainage])
        pieces.append(np.column_stack([np.interp(along, distances, x), np.interp(along, distances, y), m_values]))
    return np.concatenate(pieces)


def _parse_runs(cell: Any) -> Numbers:
    """Return rows of first and last distance, then first and last chainage. An unreadable cell gives none."""
    try:
        runs = json.loads(cell) if isinstance(cell, str) else cell
        return np.array(runs, float).reshape(-1, 4)
    except (TypeError, ValueError):
        return np.zeros((0, 4))


def _ground_for_chainage(units: DataUnits, lines: list[DrawnLine]) -> Ground:
    """Return what chainage is measured on: the grid, as designers do, or the ground on a map of the world."""
    middle = np.median(np.concatenate([line.points[:, :2] for line in lines]), axis=0)
    if LayerFrame("", units.crs, lines[0].points[0, :2]).metres_per_grid_unit():
        return Ground(middle, units.metres_per_plan_unit)
    return units.ground(middle)
