"""The outline of each wall zone: its faces, and the berms below them. Shapes are in plan coordinates."""

from __future__ import annotations

import numpy as np
import shapely

from ..base.array_types import Indices, Objects
from ..base.listener import Progress
from .wall_memo import WallMemo, checksum_shapes

# Gaps up to this width between the faces and berms of a zone are closed.
_CRACK_WIDTH_M = 4.0
# A strip of berm that is narrower than this is left out.
_SHRED_WIDTH_M = 1.0
# An outline may stray this far from the ground's own, which takes out corners that no plan could show.
_SIMPLIFY_M = 0.05


def outline_zones(members: list[Indices], tree: shapely.STRtree, memo: WallMemo, progress: Progress) -> Objects:
    """Return each zone's outline. No two overlap: ground that both could have goes to the worse.

    members: the rows of the faces of each zone, with the worst zone first.
    tree: of the faces' footprints.
    memo: with the foreground of every face.
    """
    known, memo.outlines = memo.outlines, {}

    def remembered(make, *shapes):
        checksum = checksum_shapes(np.concatenate(shapes))
        memo.outlines[checksum] = known.get(checksum) or make(*shapes)
        return memo.outlines[checksum]

    outlines = np.full(len(members), None, dtype=object)
    is_done = np.zeros(len(tree.geometries), bool)
    for zone, rows in enumerate(map(np.sort, members)):
        progress(zone / len(members))
        is_done[rows] = True
        berms = [memo.foregrounds[row].berm for row in rows.tolist()]
        own_faces = tree.geometries[rows]
        claim = remembered(_claim_ground, np.array([*own_faces, *filter(None, berms)], dtype=object))
        met = np.sort(tree.query(claim, "intersects"))
        better_faces = tree.geometries[met[~is_done[met]]]
        worse_zones = outlines[:zone][shapely.intersects(claim, outlines[:zone])]
        outlines[zone] = remembered(_share_ground, np.array([claim]), own_faces, better_faces, worse_zones)
    return outlines


def _claim_ground(faces_and_berms: Objects) -> shapely.Geometry:
    """Return all the ground that a zone could take."""
    ground = shapely.simplify(shapely.union_all(faces_and_berms), _SIMPLIFY_M)
    return _offset_square(_offset_square(ground, _CRACK_WIDTH_M / 2), _SIMPLIFY_M - _CRACK_WIDTH_M / 2)


def _share_ground(claim: Objects, own_faces: Objects, better_faces: Objects, worse_zones: Objects) -> shapely.Geometry:
    """Return what is left of a zone's claim beside the worse zones, and the faces of the better ones."""
    worse = shapely.union_all(worse_zones)
    free = claim[0] - shapely.union_all(better_faces) - worse
    solid = _offset_square(_offset_square(free, -_SHRED_WIDTH_M / 2), _SHRED_WIDTH_M / 2) & free
    shapely.prepare(solid)
    whole = shapely.union_all([solid, *own_faces[~shapely.covers(solid, own_faces)]]) - worse
    pieces = shapely.get_parts(whole)
    pieces = pieces[shapely.area(pieces) > 0]
    _, holding = shapely.STRtree(pieces).query(own_faces, "intersects")
    return shapely.multipolygons(pieces[np.unique(holding)])


def _offset_square(shape: shapely.Geometry, distance: float) -> shapely.Geometry:
    """Return the shape grown by `distance` metres, or shrunk if that is negative, with its corners kept square."""
    return shapely.buffer(shape, distance, join_style="mitre", mitre_limit=2)
