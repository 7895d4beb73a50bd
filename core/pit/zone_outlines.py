"""The outline of each wall zone: its faces, and the berms below them. Shapes are in plan coordinates."""

from __future__ import annotations

from collections.abc import Callable, Iterator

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
# A zone's ground is joined a tile at a time, so that a change at its border leaves most of that work as it was.
_TILE_M = 100


def outline_zones(members: list[Indices], tree: shapely.STRtree, memo: WallMemo, progress: Progress) -> Objects:
    """Return each zone's outline. No two overlap: ground that both could have goes to the worse.

    So the outline is empty where all of a zone's faces lie under those of worse zones, as a second copy may.

    members: the rows of the faces of each zone, with the worst zone first.
    tree: of the faces' footprints.
    memo: with the foreground of every face.
    """
    known, memo.outlines = memo.outlines, {}

    def remembered(make: Callable[..., shapely.Geometry], *arguments: Objects) -> shapely.Geometry:
        # One face alone may be what two steps are given.
        checksum = " ".join([make.__name__, *map(checksum_shapes, arguments)])
        memo.outlines[checksum] = known.get(checksum) or make(*arguments)
        return memo.outlines[checksum]

    claims = np.full(len(members), None, dtype=object)
    outlines = claims.copy()
    is_done = np.zeros(len(tree.geometries), bool)
    corners = np.nan_to_num(shapely.bounds(tree.geometries).reshape(-1, 4)[:, :2])
    _, tiles = np.unique(corners // _TILE_M, axis=0, return_inverse=True)
    tiles = tiles.ravel()
    for zone, rows in enumerate(map(np.sort, members)):
        progress(zone / len(members))
        is_done[rows] = True
        own_faces = tree.geometries[rows]
        patches = [remembered(shapely.union_all, ground) for ground in _ground_by_tile(rows, tiles[rows], tree, memo)]
        claims[zone] = claim = remembered(_claim_ground, np.array(patches, dtype=object))
        met = np.sort(tree.query(claim, "intersects"))
        better_faces = tree.geometries[met[~is_done[met]]]
        worse_zones = outlines[np.sort(shapely.STRtree(outlines[:zone]).query(claim, "intersects"))]
        outlines[zone] = remembered(_share_ground, claims[[zone]], own_faces, better_faces, worse_zones)
    return outlines


def _ground_by_tile(rows: Indices, tiles: Indices, tree: shapely.STRtree, memo: WallMemo) -> Iterator[Objects]:
    """Yield the footprints and berms of those faces in `rows` that begin in one tile, for each of their `tiles`."""
    for tile in np.unique(tiles):
        in_tile = rows[tiles == tile]
        berms = [memo.foregrounds[row].berm for row in in_tile.tolist()]
        yield np.array([*tree.geometries[in_tile], *(berm for berm in berms if berm is not None)], dtype=object)


def _claim_ground(patches: Objects) -> shapely.Geometry:
    """Return all the ground that a zone could take."""
    ground = shapely.simplify(shapely.union_all(patches), _SIMPLIFY_M)
    # It ends up a little larger, so as to cover the corners that were taken out.
    return _offset_square(_offset_square(ground, _CRACK_WIDTH_M / 2), _SIMPLIFY_M - _CRACK_WIDTH_M / 2)


def _share_ground(claims: Objects, own_faces: Objects, better_faces: Objects, worse_zones: Objects) -> shapely.Geometry:
    """Return what is left of a zone's one claim beside the worse zones, and the faces of the better ones."""
    worse = shapely.union_all(worse_zones)
    free = claims[0] - shapely.union_all(better_faces) - worse
    solid = _offset_square(_offset_square(free, -_SHRED_WIDTH_M / 2), _SHRED_WIDTH_M / 2) & free
    # Where the two only touch they give lines, and GEOS 3.11 fails to subtract from a mix of lines and polygons.
    solid = shapely.MultiPolygon(list(_polygons_in(solid)))
    own_tree = shapely.STRtree(own_faces)
    covered = own_tree.query(solid, "covers")
    pieces = _polygons_in(shapely.union_all([solid, *np.delete(own_faces, covered)]) - worse)
    # A piece of berm that was cut off from its face is left out.
    holding, _ = own_tree.query(pieces, "intersects")
    return shapely.MultiPolygon(list(pieces[np.unique(holding)]))


def _polygons_in(shape: shapely.Geometry) -> Objects:
    parts = shapely.get_parts(shape)
    return np.asarray(parts[shapely.area(parts) > 0])


def _offset_square(shape: shapely.Geometry, distance: float) -> shapely.Geometry:
    """Return the shape grown by `distance` metres, or shrunk if that is negative, with its corners kept square."""
    return shapely.buffer(shape, distance, join_style="mitre", mitre_limit=2)
