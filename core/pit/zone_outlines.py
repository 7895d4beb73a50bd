"""The outline of each wall zone: its faces, and the berms that go with them. Shapes are in plan coordinates."""

from __future__ import annotations

import numpy as np
import shapely

from ..base.array_types import Indices, Numbers, Objects
from ..base.listener import Progress

# Berms are shrunk by this much, which removes thin shreds,
_SHRED_HALF_WIDTH_M = 0.25
# and grown back by a little more, so that they overlap their faces.
_REGROWTH_M = 0.27
# A piece of berm belongs to a zone only if it is nearer than this to one of its faces.
_ADJOINING_M = 0.1
# Cracks up to this width between the faces and berms of a zone are closed.
_CRACK_WIDTH_M = 0.1


def outline_zones(
    members: list[Indices], tree: shapely.STRtree, uphill: Numbers, widest_berm: float, progress: Progress
) -> Objects:
    """Return each zone's outline. It takes in the berms between its faces and below each, unless a worse zone has them.

    members: the faces of each zone, with the worst zone first.
    tree: of the faces' polygons.
    uphill: each face's direction from toe to crest.
    widest_berm: in metres.
    """
    face_shapes = tree.geometries
    ground_below = _sweep_downhill(face_shapes, uphill, widest_berm)
    # An outline starts as the zone's faces. Its claim is all the ground that it could take.
    outlines = np.array([shapely.union_all(face_shapes[rows]) for rows in members], dtype=object)
    claims = np.empty(len(members), dtype=object)
    for zone, rows in enumerate(members):
        claims[zone] = shapely.union_all([_close_gaps(outlines[zone], widest_berm), *ground_below[rows]])
    claim_tree = shapely.STRtree(claims)

    for zone, claim in enumerate(claims):
        progress(zone / len(members))
        nearby_faces = shapely.union_all(face_shapes[tree.query(claim.buffer(widest_berm / 2), "intersects")])
        rivals = claim_tree.query(claim)
        worse_zones = outlines[rivals[rivals < zone]]
        # Only ground between two faces is berm, so the floor of the pit is left out.
        claimed_wall = claim & _close_gaps(nearby_faces, widest_berm)
        free_ground = claimed_wall - shapely.union_all([nearby_faces, *worse_zones])

        berms = shapely.get_parts(_offset_square(_offset_square(free_ground, -_SHRED_HALF_WIDTH_M), _REGROWTH_M))
        own_berms = berms[shapely.distance(berms, outlines[zone]) < _ADJOINING_M]
        outlines[zone] = _close_gaps(shapely.union_all([outlines[zone], *own_berms]), _CRACK_WIDTH_M)
    return outlines


def _sweep_downhill(face_shapes: Objects, uphill: Numbers, distance: float) -> Objects:
    """Return the convex hull of each face and of the ground up to `distance` metres in front of its toe."""
    corners, owner = shapely.get_coordinates(face_shapes, return_index=True)
    if not len(owner):
        return face_shapes
    moved_corners = corners - np.nan_to_num(uphill)[owner] * distance
    points = np.stack([corners, moved_corners], axis=1).reshape(-1, 2)
    return shapely.convex_hull(shapely.multipoints(points, indices=owner.repeat(2)))


def _close_gaps(shape: shapely.Geometry, width: float) -> shapely.Geometry:
    """Return the shape with its gaps of up to `width` metres filled."""
    return _offset_square(_offset_square(shape, width / 2), -width / 2)


def _offset_square(shape: shapely.Geometry, distance: float) -> shapely.Geometry:
    """Return the shape grown by `distance` metres, or shrunk if that is negative, with its corners kept square."""
    return shapely.buffer(shape, distance, join_style="mitre", mitre_limit=2)
