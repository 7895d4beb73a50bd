"""The toe of a face, with the way into the ground: found in the DEM, or given by a face that is only planned."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Numbers
from ..terrain.chains import find_chains
from ..terrain.combining import STRETCH
from ..terrain.dem import Dem
from ..terrain.sections import Sections

_BURIED = 2.0  # m of ground over a toe, at least, where the face is not yet dug
_SMOOTH = 8.0  # m each way. A rough face's own directions would send the sections across each other.


class Toe(NamedTuple):
    """Sections in order along a face, from one end of it to the other."""

    points: Numbers
    levels: Numbers
    inwards: Numbers
    crest: Numbers  # the distance to the present crest; NaN where nothing is dug


def find_dug_toes(sections: Sections, shape: Any, spacing: float) -> list[Toe]:
    """`sections` were found for `shape`, in plan coordinates."""
    toes = []
    for rows, closed in find_chains(sections, spacing / 2, lambda _: None, gap=3 * spacing):
        own, one = sections.take(rows), np.zeros(len(rows), int)
        inwards = _smoothed(own.up, own.middle, closed)
        levels = grouping.running_median(own.toe_z, one, STRETCH)
        toe = Toe(own.toe, levels, inwards, vectors.dot(own.crest - own.toe, inwards))
        ends = [0, *range(len(rows)), 0 if closed else len(rows) - 1][closed:]
        toe = Toe(*(each[ends] for each in toe))
        for end, way in () if closed else ((0, 1), (-1, -1)):
            outwards = way * vectors.turn_left(toe.inwards[end])
            toe.points[end] += outwards * _overhang(shape, own.middle[end], outwards, 2 * spacing)
        toes.append(toe)
    return toes


def _smoothed(directions: Numbers, places: Numbers, closed: bool) -> Numbers:
    """The mean heading over a window that shrinks at the ends, so that a curve keeps its fan."""
    headings, rows = np.unwrap(np.arctan2(directions[:, 1], directions[:, 0])), np.arange(len(directions))
    reach = round(_SMOOTH / max(vectors.length(np.diff(places, axis=0)).mean(), 0.1))
    reach = np.minimum(reach, np.minimum(rows, rows[::-1]))
    total = np.append(0, np.cumsum(headings))
    mean = (total[rows + reach + 1] - total[rows - reach]) / (2 * reach + 1)
    if len(rows) > 6 and not closed:
        mean[:2], mean[-2:] = mean[2], mean[-3]
    return np.column_stack([np.cos(mean), np.sin(mean)])


def _overhang(shape: Any, middle: Numbers, outwards: Numbers, most: float) -> float:
    """How far the drawn face reaches beyond its last section."""
    across = vectors.turn_left(outwards) * 20
    beyond = shapely.polygons(middle + np.array([across, across + outwards * most, outwards * most - across, -across]))
    corners = shapely.get_coordinates(shapely.intersection(shapely.make_valid(shape), beyond))
    return float(vectors.dot(corners - middle, outwards).max(initial=0))


def find_planned_toes(dem: Dem, shape: Any, toe_z: float, dip_dir: float) -> list[Toe] | None:
    """The toe that a face gives by its own Z or its `toe_z`, where that lies below the ground.

    `shape` is in plan coordinates and metres. None says that there is such a toe, but no way into the ground.
    """
    toes, facing = [], np.array([np.sin(np.radians(dip_dir)), np.cos(np.radians(dip_dir))])
    for part in shapely.get_parts(shape):
        is_ring = part.geom_type == "Polygon"
        line = part.exterior if is_ring else part
        points = _dense(shapely.get_coordinates(line, include_z=True), max(2.0, part.length / 5000))
        if not np.nan_to_num(points[:, 2]).any():
            points[:, 2] = toe_z
        if len(points) < 2 or not np.isfinite(points).all():
            continue
        if not np.median(dem.levels(*dem.to_cells(points[:, :2]).T) - points[:, 2]) > _BURIED:
            continue
        runs = _toe_side(points[:: 1 if line.is_ccw else -1], facing) if is_ring else _facing(dem, points, facing)
        if not runs:
            return None
        for run in runs:
            inwards = vectors.turn_left(vectors.unit_vectors(np.gradient(run[:, :2], axis=0)))
            toes.append(Toe(run[:, :2], run[:, 2], inwards, np.full(len(run), np.nan)))
    return toes


def _dense(points: Numbers, spacing: float) -> Numbers:
    """Before version 3.12, GEOS loses Z when it does this."""
    sides = np.diff(points, axis=0)
    counts = np.ceil(np.maximum(vectors.length(sides) - 1e-3, 0) / spacing).astype(int)
    side, place = grouping.number_rows(counts)
    return np.concatenate([points[side] + sides[side] * (place / counts[side])[:, None], points[-1:]])


def _facing(dem: Dem, points: Numbers, facing: Numbers) -> list[Numbers]:
    """The line with the cut on its left: behind its dip direction, or else plainly uphill."""
    left = vectors.turn_left(vectors.unit_vectors(np.gradient(points[:, :2], axis=0)))
    vote = -vectors.dot(left, facing).mean()
    if np.isnan(vote):
        higher, lower = (dem.levels(*dem.to_cells(points[:, :2] + way * 10 * left).T) for way in (1, -1))
        vote = np.median(higher - lower) / 6
    return [points[:: 1 if vote > 0 else -1]] if abs(vote) > 0.3 else []


def _toe_side(ring: Numbers, facing: Numbers) -> list[Numbers]:
    """The sides of an anticlockwise ring that look the way of the dip, or that are its lowest where it has Z."""
    sides = np.diff(ring, axis=0)
    toe = vectors.dot(vectors.turn_left(vectors.unit_vectors(sides[:, :2])), facing) < -0.7
    if np.isnan(facing[0]) and np.ptp(ring[:, 2]) > 1:
        toe = (abs(sides[:, 2]) < 0.3 * vectors.length(sides)) & (
            ring[:-1, 2] < ring[:, 2].min() + np.ptp(ring[:, 2]) / 2
        )
    order = np.roll(np.arange(len(toe)), -int(toe.argmin()))
    runs = np.split(order, np.flatnonzero(np.diff(toe[order])) + 1)
    return [ring[[*run, run[-1] + 1]] for run in runs if toe[run[0]]]
