"""The ground that each face covers, and the berms between faces. Shapes are in plan coordinates, in metres."""

from __future__ import annotations

import numpy as np
import shapely

from ..base import vectors
from ..base.array_types import Indices, Objects
from .benches import Benches

# A face that is drawn as a line is given at least this width on each side.
LINE_HALF_WIDTH_M = 1.0
# Faces that are this near count as touching, whichever way the gap runs.
MAX_TOUCHING_GAP_M = 2 * LINE_HALF_WIDTH_M
# Faces that share a berm look the same way to within about 100°, which allows for a square corner.
_SAME_BERM_COSINE = -0.2


def draw_footprints(benches: Benches, rows: Indices) -> Objects:
    """Return these faces as polygons. A toe line gives a strip up to its crest, as far as that is known."""
    footprints = shapely.buffer(benches.shapes[rows], 0)
    for place in np.flatnonzero(shapely.area(footprints) == 0):
        row = rows[place]
        pieces = [shapely.buffer(benches.shapes[row], LINE_HALF_WIDTH_M, cap_style="flat")]
        if benches.can_be_stacked[row]:
            for line in shapely.get_parts(benches.shapes[row]):
                toe = shapely.get_coordinates(line)
                crest = toe + benches.uphill[row] * benches.width[row]
                corners = np.stack([toe[:-1], toe[1:], crest[1:], crest[:-1]], axis=1)
                pieces.extend(shapely.buffer(shapely.polygons(corners), 0))
        footprints[place] = shapely.union_all(pieces)
    return footprints


def find_berm(place: int, benches: Benches, rows: Indices, tree: shapely.STRtree) -> shapely.Geometry | None:
    """Return the berm below the face at this place in `rows`, or None. `tree` is of those faces' footprints.

    Ground is berm only where levels show that a face stands on the one in front. Any other gap may hold a bench.
    """
    footprints = tree.geometries
    face = rows[place]
    if not np.isfinite(benches.toe_level[face]):
        return None
    near = np.sort(tree.query(shapely.envelope(footprints[place]).buffer(benches.widest_berm)))
    near = near[~(vectors.dot(benches.uphill[rows[near]], benches.uphill[face]) < _SAME_BERM_COSINE)]
    gaps = shapely.distance(footprints[near], footprints[place])
    misfit, tolerance = benches.level_misfit(rows[near], face)
    is_level = abs(benches.toe_level[rows[near]] - benches.toe_level[face]) < benches.height[face] / 2
    is_below = (abs(misfit) <= tolerance) & (gaps <= benches.widest_berm) & ~is_level
    if not is_below.any():
        return None
    # With its neighbours on the bench, so that no wedge is left between their berms on a bend
    upper = shapely.union_all([footprints[place], *footprints[near[is_level & (gaps <= MAX_TOUCHING_GAP_M)]]])
    lower = shapely.union_all(footprints[near[is_below]])
    # A gap along a bench is a stretch that has no face.
    along_benches = close_gaps(upper, benches.widest_berm) | close_gaps(lower, benches.widest_berm)
    return close_gaps(upper | lower, benches.widest_berm) - along_benches


def close_gaps(shape: shapely.Geometry, width: float) -> shapely.Geometry:
    """Return the shape with its gaps of up to `width` metres filled."""
    return offset_square(offset_square(shape, width / 2), -width / 2)


def offset_square(shape: shapely.Geometry, distance: float) -> shapely.Geometry:
    """Return the shape grown by `distance` metres, or shrunk if that is negative, with its corners kept square."""
    return shapely.buffer(shape, distance, join_style="mitre", mitre_limit=2)
