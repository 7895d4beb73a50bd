"""The outline of each wall zone: its faces, and the berms that go with them. Shapes are in plan coordinates."""

from __future__ import annotations

import numpy as np
import shapely

from ..base.array_types import Indices, Numbers, Objects
from ..base.listener import Progress
from .berm_ground import close_gaps, offset_square

# Berms are shrunk by this much, which removes thin shreds,
_SHRED_HALF_WIDTH_M = 0.25
# and grown back by a little more, so that they overlap their faces.
_REGROWTH_M = 0.27
# A piece of berm belongs to a zone only if it is nearer than this to one of its faces.
_ADJOINING_M = 0.1
# Cracks up to this width between the faces and berms of a zone are closed.
_CRACK_WIDTH_M = 0.1


def outline_zones(
    members: list[Indices],
    tree: shapely.STRtree,
    berms: Objects,
    uphill: Numbers,
    widest_berm: float,
    progress: Progress,
) -> Objects:
    """Return each zone's outline. It takes in the berms between its faces and below each, unless a worse zone has them.

    members: the faces of each zone, with the worst zone first.
    tree: of the faces' polygons.
    berms: the berm below each face, or None.
    uphill: each face's direction from toe to crest.
    widest_berm: in metres.
    """
    face_shapes = tree.geometries
    ground_below = _sweep_downhill(face_shapes, uphill, widest_berm)
    # An outline starts as the zone's faces. Its claim is all the ground that it could take.
    outlines = np.array([shapely.union_all(face_shapes[rows]) for rows in members], dtype=object)
    claims = np.empty(len(members), dtype=object)
    for zone, rows in enumerate(members):
        claims[zone] = shapely.union_all([close_gaps(outlines[zone], widest_berm), *ground_below[rows]])
    claim_tree = shapely.STRtree(claims)
    berm_tree = shapely.STRtree(berms)

    for zone, claim in enumerate(claims):
        progress(zone / len(members))
        nearby_faces = shapely.union_all(face_shapes[tree.query(claim, "intersects")])
        rivals = claim_tree.query(claim)
        worse_zones = outlines[rivals[rivals < zone]]
        # The floor of the pit is left out, and so is a bench that has no face.
        claimed_wall = claim & shapely.union_all(berms[berm_tree.query(claim, "intersects")])
        # Where the two only touch they give lines, and GEOS 3.11 fails to subtract from a mix of lines and polygons.
        claimed_wall = shapely.buffer(claimed_wall, 0)
        free_ground = claimed_wall - shapely.union_all([nearby_faces, *worse_zones])

        pieces = shapely.get_parts(offset_square(offset_square(free_ground, -_SHRED_HALF_WIDTH_M), _REGROWTH_M))
        own_berms = pieces[shapely.distance(pieces, outlines[zone]) < _ADJOINING_M]
        outlines[zone] = close_gaps(shapely.union_all([outlines[zone], *own_berms]), _CRACK_WIDTH_M)
    return outlines


def _sweep_downhill(face_shapes: Objects, uphill: Numbers, distance: float) -> Objects:
    """Return the convex hull of each face and of the ground up to `distance` metres in front of its toe."""
    corners, owner = shapely.get_coordinates(face_shapes, return_index=True)
    if not len(owner):
        return face_shapes
    moved_corners = corners - np.nan_to_num(uphill)[owner] * distance
    points = np.stack([corners, moved_corners], axis=1).reshape(-1, 2)
    return shapely.convex_hull(shapely.multipoints(points, indices=owner.repeat(2)))
