"""Measuring 3D polygons from their own Z."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from ..method.inputs import Numbers
from . import arrays
from .combining import combine
from .ground import Ground
from .probes import first_crossings
from .sections import Sections

_LEVEL = arrays.tangent(10)  # Anything flatter is a berm, a floor or a ramp.
_PLANE = 0.01  # of the height: the fit error up to which a polygon is one plane
_SECTIONS = 48  # for a face of the usual size, shared among its parts by area
_STRIKE = arrays.tangent(20)  # A side that is steeper is an end of the face, not its toe or crest.


def measure_surfaces(shapes: Any, ground: Ground, z_unit: float = 1.0) -> dict[str, Numbers]:
    """The `m_` fields of polygons in map coordinates. `z_unit` is the metres in a unit of Z."""
    polygons, face = shapely.get_parts(shapes, return_index=True)
    corners, ring = shapely.get_coordinates(shapely.get_exterior_ring(polygons), include_z=True, return_index=True)
    corners = np.column_stack([ground.to_plan(corners[:, :2]), corners[:, 2] * z_unit])
    rings = np.split(corners, np.searchsorted(ring, np.arange(1, len(polygons))))
    drawn = np.zeros(len(shapes), bool)
    drawn[face[ring]] = True
    drawn[face[ring[~np.isfinite(corners).all(1)]]] = False
    faces = np.split(np.arange(len(polygons)), np.searchsorted(face, np.arange(1, len(shapes))))
    found = [
        _sections([rings[part] for part in parts if len(rings[part])] if drawn[number] else [])
        for number, parts in enumerate(faces[: len(shapes)])
    ]
    owner, _ = arrays.ragged(np.array([len(each.toe) for each in found], int))
    measures = combine(Sections.joined(found), owner, len(shapes), ground)
    measures.flag("no_shape", ~drawn)
    measures.flag("no_slope", drawn & (np.bincount(owner, minlength=len(shapes)) == 0))
    return measures.columns()


def _sections(rings: list[Numbers]) -> Sections:
    parts = [(part.take(part.gradient >= _LEVEL), area) for part, area in map(_of_ring, rings)]
    parts = [(part, area) for part, area in parts if len(part.toe)]
    if len(parts) < 2:
        return parts[0][0] if parts else Sections.joined([])
    # The triangles of a mesh come in no order. Sorted by angle, the steepest tenth makes a stretch.
    whole = Sections.joined([part for part, _ in parts])
    weights = np.concatenate([np.full(len(part.toe), area / len(part.toe)) for part, area in parts])
    order = np.argsort(whole.gradient)
    total = np.cumsum(weights[order])
    picked = whole.take(order[np.searchsorted(total, (np.arange(_SECTIONS) + 0.5) / _SECTIONS * total[-1])])
    return picked._replace(toe_z=np.full(_SECTIONS, whole.toe_z.min()), crest_z=np.full(_SECTIONS, whole.crest_z.max()))


def _of_ring(ring: Numbers) -> tuple[Sections, float]:
    """The sections across a closed ring, and its area."""
    centred = ring - ring[:-1].mean(0)
    normal = np.cross(centred[:-1], centred[1:]).sum(0)
    area, rise = float(np.linalg.norm(normal)) / 2, np.ptp(ring[:, 2])
    if rise < 0.01:
        return Sections.joined([]), 0
    error = np.sqrt(np.mean((centred[:-1] @ normal) ** 2)) / (2 * area) if area > 1e-6 else np.inf
    if error > _PLANE * rise:
        return _across(ring), area
    low, high = _tallest(ring, centred[:, :2] @ arrays.left(normal[:2]))
    toe, crest = (np.append(ring[0, :2], level)[None] for level in (low, high))
    return Sections.exact(toe, crest, normal[None])._replace(rmse=np.array([error])), area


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


def _across(ring: Numbers) -> Sections:
    """A face that curves or twists: from its toe straight across to its crest."""
    sides = np.diff(ring, axis=0)
    lengths = arrays.length(sides)
    total = np.cumsum(np.where(abs(sides[:, 2]) <= _STRIKE * lengths, lengths, 0))
    if not total[-1]:
        return Sections.joined([])
    count = int(np.clip(total[-1] / 2, _SECTIONS, 2000))
    along = (np.arange(count) + 0.5) / count * total[-1]
    side = np.searchsorted(total, along)
    points = ring[side + 1] - sides[side] * ((total[side] - along) / lengths[side])[:, None]
    inwards = arrays.left(arrays.unit(sides[side, :2])) * (1 if shapely.is_ccw(shapely.linearrings(ring)) else -1)
    depth, met, share = first_crossings(
        points[:, :2], inwards, np.zeros(count, int), ring[:-1, :2], ring[1:, :2], np.zeros(len(sides), int)
    )
    tops = ring[met] + sides[met] * share[:, None]
    rising = np.isfinite(depth) & (tops[:, 2] > points[:, 2])
    return Sections.exact(points, tops, np.cross(sides[side], tops - points)).take(rising)
