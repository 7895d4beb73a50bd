"""How far a face turns, as its line or outline shows. Shapes are in plan coordinates, in metres."""

from __future__ import annotations

import numpy as np
import shapely

from ..base import vectors
from ..base.array_types import Mask, Numbers
from ..terrain.probes import find_far_sides
from .plan_shapes import LINE, POLYGON, single_parts, width_of

# A corner that changes a shape by less than this, or a shorter side, comes of the hand that drew it.
_SIMPLIFY_M = 0.5
_MIN_SIDE_M = 2.0
# A polygon shows its strike only if it is this many times as long as it is wide.
_MIN_ELONGATION = 3
# A side is toe or crest if the side across from it is within this many widths, and within 30° of parallel.
_MAX_WIDTHS_ACROSS = 2
_MIN_COSINE_ACROSS = np.cos(np.radians(30))
# A sharper turn is the tip of a face that tapers out, where the toe becomes the crest.
_MAX_CORNER_DEG = 150


def turns_of(shape: shapely.Geometry | None) -> tuple[float, float]:
    """Return the degrees by which a face turns from its mean direction: anticlockwise (0 or less), and clockwise."""
    runs = []
    if shape is not None and np.isfinite(shape.length):
        shape = shapely.make_valid(shape)
        for line in single_parts(shape, LINE):
            sides = np.diff(shapely.get_coordinates(line.simplify(_SIMPLIFY_M)), axis=0)
            runs.append((sides, vectors.length(sides) >= _MIN_SIDE_M))
        for polygon in single_parts(shapely.union_all(single_parts(shape, POLYGON)), POLYGON):
            runs.append(_sides_of_polygon(polygon))
    if not any(is_along.any() for _, is_along in runs):
        return 0, 0

    sides = np.concatenate([sides[is_along] for sides, is_along in runs])
    # Whether each side starts where the one before it ends
    is_joined = np.concatenate([np.append(False, is_along[:-1])[is_along] for _, is_along in runs])
    turns = (np.diff(np.degrees(np.arctan2(sides[:, 0], sides[:, 1]))) + 180) % 360 - 180
    # After a break the drawing may run the other way along the face.
    goes_on = is_joined[1:] & (abs(turns) <= _MAX_CORNER_DEG)
    headings = np.append(0, np.cumsum(np.where(goes_on, turns, (turns + 90) % 180 - 90)))
    headings -= np.average(headings, weights=vectors.length(sides))
    return float(headings.min()), float(headings.max())


def _sides_of_polygon(polygon: shapely.Geometry) -> tuple[Numbers, Mask]:
    """Return the sides of a polygon's outer ring as vectors, and which of them run along the face."""
    width = width_of(polygon)
    polygon = shapely.geometry.polygon.orient(polygon.simplify(min(_SIMPLIFY_M, width / 4)))
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(polygon)]
    starts = np.concatenate([ring[:-1] for ring in rings])
    ends = np.concatenate([ring[1:] for ring in rings])
    headings = vectors.unit_vectors(ends - starts)
    one_face = np.zeros(len(starts), int)
    across = find_far_sides((starts + ends) / 2, vectors.turn_left(headings), one_face, starts, ends, one_face)

    is_along = across.distance < _MAX_WIDTHS_ACROSS * width
    is_along &= -vectors.dot(headings, headings[across.side]) > _MIN_COSINE_ACROSS
    is_along &= vectors.length(ends - starts) >= _MIN_SIDE_M
    is_along &= polygon.area >= _MIN_ELONGATION * width**2
    outer = slice(len(rings[0]) - 1)
    return (ends - starts)[outer], is_along[outer]
