"""Measuring 3D polygons from their own Z."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Numbers
from .combining import combine_sections
from .ground import Ground
from .probes import first_crossings
from .sections import Sections

_LEVEL = vectors.tangent(10)  # Anything flatter is a berm, a floor or a ramp.
_PLANE = 0.01  # of the height: the fit error up to which a polygon is one plane
_SECTIONS = 48  # for a face of the usual size, shared among its parts by area
_STRIKE = vectors.tangent(20)  # A side that is steeper is an end of the face, not its toe or crest.


def measure_surfaces(shapes: Any, ground: Ground, z_unit: float = 1.0) -> dict[str, Numbers]:
    """The `m_` fields of polygons in map coordinates. `z_unit` is the metres in a unit of Z."""
    polygons, face = shapely.get_parts(shapes, return_index=True)
    outlines, polygon = shapely.get_rings(polygons, return_index=True)
    corners, ring = shapely.get_coordinates(outlines, include_z=True, return_index=True)
    corners = np.column_stack([ground.to_plan(corners[:, :2]), corners[:, 2] * z_unit])
    drawn = np.bincount(face[polygon], minlength=len(shapes)) > 0
    drawn[face[polygon[ring[~np.isfinite(corners).all(1)]]]] = False
    parts: list[dict[int, list[Numbers]]] = [{} for _ in shapes]
    for own, points in zip(polygon.tolist(), np.split(corners, np.searchsorted(ring, np.arange(1, len(outlines))))):
        parts[face[own]].setdefault(own, []).append(points)
    found = [_sections(list(each.values()) if usable else []) for each, usable in zip(parts, drawn)]
    owner, _ = grouping.number_rows(np.array([len(each.toe) for each in found], int))
    measures = combine_sections(Sections.concatenate(found), owner, len(shapes), ground)
    # A vertical face may look either way.
    measures.values["m_dip_dir"][measures.values["m_angle"] == 90] = np.nan
    measures.flag("no_shape", ~drawn)
    measures.flag("no_slope", drawn & (np.bincount(owner, minlength=len(shapes)) == 0))
    return measures.columns()


def _sections(polygons: list[list[Numbers]]) -> Sections:
    parts = [(part.take(part.gradient >= _LEVEL), area) for part, area in map(_of_polygon, polygons)]
    parts = [(part, area) for part, area in parts if len(part.toe)]
    if len(parts) < 2:
        return parts[0][0] if parts else Sections.concatenate([])
    # The triangles of a mesh come in no order. Sorted by angle, the steepest tenth makes a stretch.
    whole = Sections.concatenate([part for part, _ in parts])
    weights = np.concatenate([np.full(len(part.toe), area / len(part.toe)) for part, area in parts])
    order = np.argsort(whole.gradient)
    total = np.cumsum(weights[order])
    picked = whole.take(order[np.searchsorted(total, (np.arange(_SECTIONS) + 0.5) / _SECTIONS * total[-1])])
    return picked._replace(toe_z=np.full(_SECTIONS, whole.toe_z.min()), crest_z=np.full(_SECTIONS, whole.crest_z.max()))


def _of_polygon(rings: list[Numbers]) -> tuple[Sections, float]:
    """The sections across a polygon, and its area."""
    ring, corners = rings[0], np.concatenate(rings)
    centre, rise = ring[:-1].mean(0), np.ptp(corners[:, 2])
    normal = np.cross(ring[:-1] - centre, ring[1:] - centre).sum(0)
    area = float(np.linalg.norm(normal)) / 2
    if rise < 0.01:
        return Sections.concatenate([]), 0
    error = np.sqrt(np.mean(((corners - centre) @ normal) ** 2)) / (2 * area) if area > 1e-6 else np.inf
    plan = shapely.polygons(ring[:, :2])
    low, high = corners[:, 2].min(), corners[:, 2].max()
    if error > _PLANE * rise and shapely.make_valid(plan).area > 1e-3 * rise * plan.length:
        return _across(rings), area
    if error > _PLANE * rise:
        # A vertical wall with a bend
        normal, error = np.array([1.0, 0, 0]), 0
    elif plan.is_valid:
        low, high = _tallest(ring, (ring - centre)[:, :2] @ vectors.turn_left(normal[:2]))
    toe, crest = (np.append(ring[0, :2], level)[None] for level in (low, high))
    found = Sections.exact(toe, crest, normal[None])
    return found._replace(rmse=np.array([error])), max(area, 1e-6)


def _tallest(ring: Numbers, strike: Numbers) -> tuple[float, float]:
    """The toe and crest level of a plane. A long face beside a ramp is not as high as its ends differ."""
    z = ring[:, 2]
    if len(ring) <= 4 or len(ring) > 1000:
        return z.min(), z.max()
    with np.errstate(all="ignore"):
        share = (strike[:, None] - strike[:-1]) / np.diff(strike)
        levels = np.where(abs(share - 0.5) <= 0.5 + 1e-6, z[:-1] + share * np.diff(z), z[:, None])
    best = np.ptp(levels, axis=1).argmax()
    return levels[best].min(), levels[best].max()


def _across(rings: list[Numbers]) -> Sections:
    """A face that curves or twists: from its toe straight across to its crest."""
    turned = [
        ring[:: 1 if shapely.is_ccw(shapely.linearrings(ring)) == (not n) else -1] for n, ring in enumerate(rings)
    ]
    starts, ends = np.concatenate([ring[:-1] for ring in turned]), np.concatenate([ring[1:] for ring in turned])
    sides = ends - starts
    lengths, rises = vectors.length(sides), abs(sides[:, 2])
    total = np.cumsum(np.where(rises <= _STRIKE * lengths, lengths, 0))
    if not total[-1]:
        return Sections.concatenate([])
    count = int(np.clip(total[-1] / 2, _SECTIONS, 2000))
    along = (np.arange(count) + 0.5) / count * total[-1]
    side = np.searchsorted(total, along)
    points = ends[side] - sides[side] * ((total[side] - along) / lengths[side])[:, None]
    inwards, one = vectors.turn_left(vectors.unit_vectors(sides[side, :2])), np.zeros(max(count, len(sides)), int)
    depth, met, share = first_crossings(
        points[:, :2], inwards, one[:count], starts[:, :2], ends[:, :2], one[: len(sides)]
    )
    tops = starts[met] + sides[met] * share[:, None]
    rising = np.isfinite(depth) & (tops[:, 2] > points[:, 2])
    found = Sections.exact(points[rising], tops[rising], np.cross(sides[side], tops - points)[rising])
    # No side is steeper than the face that it lies on. If one is, the outline takes in a berm, or has a wrong Z.
    steepest = np.max(np.arctan2(rises, lengths), where=rises >= np.ptp(starts[:, 2]) / 5, initial=0)
    if len(found.toe) and steepest > np.arctan(found.gradient.max()) + np.radians(2):
        low, high, gradient = (
            np.full(len(found.toe), each) for each in (*np.sort(starts[:, 2])[[0, -1]], np.tan(steepest))
        )
        return found._replace(toe_z=low, crest_z=high, gradient=gradient, uneven=gradient > 0)
    return found
