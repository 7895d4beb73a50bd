"""The outline of each wall zone: its faces, and the berms that go with them. Shapes are in plan coordinates."""

from __future__ import annotations

import numpy as np
import shapely

from ..base.array_types import Indices, Numbers, Objects
from ..base.listener import Progress
from .benches import Benches
from .berm_ground import close_gaps, find_berms, offset_square
from .wall_memo import WallMemo, ZoneGround

# Berms are shrunk by this much, which removes thin shreds,
_SHRED_HALF_WIDTH_M = 0.25
# and grown back by a little more, so that they overlap their faces.
_REGROWTH_M = 0.27
# A piece of berm belongs to a zone only if it is nearer than this to one of its faces.
_ADJOINING_M = 0.1
# Cracks up to this width between the faces and berms of a zone are closed.
_CRACK_WIDTH_M = 0.1


def outline_zones(
    members: list[Indices], tree: shapely.STRtree, benches: Benches, rows: Indices, memo: WallMemo, progress: Progress
) -> Objects:
    """Return each zone's outline. It takes in the berms between its faces and below each, unless a worse zone has them.

    members: the faces of each zone, with the worst zone first.
    tree: of the faces' polygons.

    `members` and `tree` are of the faces in `rows`.
    """
    if memo.berms is None:
        memo.berms = find_berms(benches, rows, tree)
    berm_tree = shapely.STRtree(memo.berms)
    known, memo.zone_grounds = memo.zone_grounds, {}
    for zone, faces in enumerate(map(np.sort, members)):
        progress(zone / len(members))
        key = tuple(faces.tolist())
        uphill = benches.uphill[rows[faces]]
        memo.zone_grounds[key] = known.get(key) or _find_ground(faces, uphill, tree, berm_tree, benches.widest_berm)

    grounds = list(memo.zone_grounds.values())
    # An outline starts as the zone's faces.
    outlines = np.array([ground.own_faces for ground in grounds], dtype=object)
    claim_tree = shapely.STRtree([ground.claim for ground in grounds])
    for zone, ground in enumerate(grounds):
        progress(1)
        rivals = claim_tree.query(ground.claim)
        worse_zones = outlines[rivals[rivals < zone]]
        free_ground = ground.claimed_berms - shapely.union_all([ground.nearby_faces, *worse_zones])

        pieces = shapely.get_parts(offset_square(offset_square(free_ground, -_SHRED_HALF_WIDTH_M), _REGROWTH_M))
        own_berms = pieces[shapely.distance(pieces, outlines[zone]) < _ADJOINING_M]
        outlines[zone] = close_gaps(shapely.union_all([outlines[zone], *own_berms]), _CRACK_WIDTH_M)
    return outlines


def _find_ground(
    faces: Indices, uphill: Numbers, face_tree: shapely.STRtree, berm_tree: shapely.STRtree, widest_berm: float
) -> ZoneGround:
    """Return the ground of the zone of these faces. `uphill` is theirs, and `widest_berm` is in metres."""
    shapes = face_tree.geometries[faces]
    own_faces = shapely.union_all(shapes)
    claim = shapely.union_all([close_gaps(own_faces, widest_berm), *_sweep_downhill(shapes, uphill, widest_berm)])
    # The floor of the pit is left out, and so is a bench that has no face.
    claimed_berms = claim & shapely.union_all(berm_tree.geometries[berm_tree.query(claim, "intersects")])
    nearby_faces = shapely.union_all(face_tree.geometries[face_tree.query(claim, "intersects")])
    # Where the two only touch they give lines, and GEOS 3.11 fails to subtract from a mix of lines and polygons.
    return ZoneGround(own_faces, claim, shapely.buffer(claimed_berms, 0), nearby_faces)


def _sweep_downhill(face_shapes: Objects, uphill: Numbers, distance: float) -> Objects:
    """Return the convex hull of each face and of the ground up to `distance` metres in front of its toe."""
    corners, owner = shapely.get_coordinates(face_shapes, return_index=True)
    if not len(owner):
        return face_shapes
    moved_corners = corners - np.nan_to_num(uphill)[owner] * distance
    points = np.stack([corners, moved_corners], axis=1).reshape(-1, 2)
    return shapely.convex_hull(shapely.multipoints(points, indices=owner.repeat(2)))
