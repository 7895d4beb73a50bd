"""The alignment, chainages and side of drawn faces.

Points are set out along each face, and each takes one foot on the road (`feet.py`, `limbs.py`). The first and the last
foot give the chainages. In this module, `face` is the face of each point.
"""

from __future__ import annotations

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Column, Indices, Mask, Numbers, Objects, Texts
from ..fields.tool_flags import flag_column
from . import limbs
from .alignment import AlignmentNetwork
from .feet import Feet, FootFinder
from .placing import mean_bearing

_POINTS_PER_BATCH = 20_000
# On one part of a face. A longer part gets a wider spacing.
_MAX_POINTS_PER_PART = 2000
_SIMPLIFY_TOLERANCE_M = 0.1
# A face whose second choice of road costs less than this times the first gets neither.
_TIED_COST_RATIO = 1.02
# A face has chainages if any point of it is no further than this past the end of the alignment,
_BESIDE_END_M = 0.5
# and is flagged if any is further than this.
_FAR_PAST_END_M = 2.0
# The end of a line gives its chainage, unless another point reaches further by this share of the end's offset.
_END_PREFERENCE = 0.25
# A face has a side if it reaches further than this from the alignment,
_MIN_SIDE_OFFSET_M = 0.05
# and this many times further than on the other side.
_MIN_SIDE_RATIO = 5
# At an equation, a face starts with the station ahead and ends with the one behind. Its ends are read this far inside.
_NUDGE_M = 1e-3


def locate_faces(
    finder: FootFinder, network: AlignmentNetwork, shapes: Objects, furthest: float, dip_dirs: Numbers, names: Objects
) -> dict[str, Column]:
    """Return the fields `align`, `ch_from`, `ch_to`, `ch_unit`, `side`, `ch_facing` and `ch_flags` of drawn faces.

    shapes: in the network's CRS.
    furthest: the greatest offset from the alignment, in metres.
    dip_dirs, names: the faces' dip directions in degrees, and the names of their alignments. Any that are given settle
        close cases.
    """
    count = len(shapes)
    points, headings, face = _set_out_points(shapely.transform(shapes, network.ground.to_plan))
    is_drawn = np.bincount(face, minlength=count) > 0
    feet = _find_feet_in_batches(finder, points, headings, furthest)

    # Points with no road near them drop out.
    has_foot = np.isfinite(feet.offset[:, 0])
    is_partial = _any_in_face(~has_foot, face, count)
    feet = feet.take(has_foot)
    face = face[has_foot]
    is_line_end = headings[has_foot].any(1)
    steps = np.append(0, vectors.length(np.diff(points[has_foot], axis=0)))

    costs = limbs.cost_of_feet(network, feet, dip_dirs[face], names[face])
    feet, rival_ratios = limbs.choose_feet(feet, costs, steps, face, count)
    has_one_road = rival_ratios >= _TIED_COST_RATIO

    on_main = limbs.is_on_main_stretch(feet, steps, face)
    is_partial |= _any_in_face(~on_main | (feet.beyond_end > _FAR_PAST_END_M), face, count)
    is_located = has_one_road & _any_in_face(feet.beyond_end[on_main] <= _BESIDE_END_M, face[on_main], count)
    used = on_main & is_located[face]
    columns, raised = _read_off_fields(network, feet.take(used), is_line_end[used], face[used], count)

    raised["gap"] = (shapely.get_num_geometries(shapes) > 1) & _skips_road(feet, face, count)
    raised["no_place"] = ~is_drawn
    raised["too_far"] = is_drawn & ~is_located & has_one_road
    raised["two_roads"] = rival_ratios < limbs.CLOSE_COST_RATIO
    raised["in_part"] = is_partial & is_located
    return {**columns, "ch_flags": flag_column("ch_flags", raised, count)}


def _set_out_points(shapes: Objects) -> tuple[Numbers, Numbers, Indices]:
    """Return points in order around or along each face, the heading at the ends of lines, and each point's face."""
    usable = np.where(np.isfinite(shapely.length(shapes)), shapes, None)
    parts, face_of_part = shapely.get_parts(usable, return_index=True)
    kinds = shapely.get_type_id(parts)
    parts = np.where(kinds == shapely.GeometryType.POLYGON, shapely.get_exterior_ring(parts), parts)
    lengths = shapely.length(parts)
    spacings = np.maximum(limbs.POINT_SPACING_M, lengths / _MAX_POINTS_PER_PART)
    dense = shapely.segmentize(shapely.simplify(parts, _SIMPLIFY_TOLERANCE_M), spacings)
    points, part = shapely.get_coordinates(dense, return_index=True)

    lines = np.flatnonzero((kinds == shapely.GeometryType.LINESTRING) & (lengths > 0))
    headings = np.zeros(points.shape)
    headings[np.searchsorted(part, lines)] = _vertex(parts[lines], 0) - _vertex(parts[lines], 1)
    headings[np.searchsorted(part, lines, "right") - 1] = _vertex(parts[lines], -1) - _vertex(parts[lines], -2)

    is_finite = np.isfinite(points).all(1)
    return points[is_finite], headings[is_finite], face_of_part[part[is_finite]]


def _vertex(lines: Objects, index: int) -> Numbers:
    return shapely.get_coordinates(shapely.get_point(lines, index))


def _find_feet_in_batches(finder: FootFinder, points: Numbers, headings: Numbers, max_offset: float) -> Feet:
    batches = []
    # Even no points make one batch, which gives the arrays their shape.
    for start in range(0, max(len(points), 1), _POINTS_PER_BATCH):
        rows = slice(start, start + _POINTS_PER_BATCH)
        batches.append(finder.find_feet(points[rows], headings[rows], max_offset))
    return Feet(*(np.concatenate(parts) for parts in zip(*batches)))


def _any_in_face(is_true: Mask, face: Indices, count: int) -> Mask:
    """Return, for each of `count` faces, whether something is true of any of its points."""
    return grouping.group_share(is_true, face, count) > 0


def _skips_road(feet: Feet, face: Indices, count: int) -> Mask:
    """Return which faces leave a length of road between their feet that is more than two spacings of points."""
    order = np.lexsort((feet.distance, face))
    is_same_face = np.diff(face[order], prepend=-1) == 0
    strides = np.where(is_same_face, np.diff(feet.distance[order], prepend=0), 0)
    return grouping.group_max(strides, face[order], count) > 2 * limbs.POINT_SPACING_M


def _read_off_fields(
    network: AlignmentNetwork, feet: Feet, is_line_end: Mask, face: Indices, count: int
) -> tuple[dict[str, Column], dict[str, Mask]]:
    """Return the chainage fields of `count` faces and two of their flags, from one foot for each point."""
    preference = np.where(is_line_end, feet.offset * _END_PREFERENCE, 0)
    first = grouping.row_of_greatest(-feet.distance + preference, face)
    last = grouping.row_of_greatest(feet.distance + preference, face)
    located = face[first]

    piece_starts = network.distances[:, 0]
    first_piece = np.searchsorted(piece_starts, feet.distance[first] + _NUDGE_M, "right") - 1
    first_piece = first_piece.clip(feet.piece[first], feet.piece[last])
    last_piece = np.searchsorted(piece_starts, feet.distance[last] - _NUDGE_M, "left") - 1
    last_piece = last_piece.clip(feet.piece[first], feet.piece[last])

    columns = {
        "align": np.full(count, None, dtype=object),
        "ch_unit": np.full(count, None, dtype=object),
        "side": _find_sides(feet, face, count),
        "ch_from": np.full(count, np.nan),
        "ch_to": np.full(count, np.nan),
    }
    left = vectors.turn_left(vectors.unit_vectors(network.piece_vectors[feet.piece]))
    columns["ch_facing"] = mean_bearing(-np.sign(feet.left_offset)[:, None] * left, face, count)
    columns["align"][located], columns["ch_unit"][located] = network.names_and_units(
        network.alignment_numbers[first_piece]
    )
    columns["ch_from"][located] = _chainage_on_piece(network, first_piece, feet.distance[first])
    columns["ch_to"][located] = _chainage_on_piece(network, last_piece, feet.distance[last])

    raised = {"no_side": np.zeros(count, bool), "equation": np.zeros(count, bool)}
    raised["no_side"][located] = np.equal(columns["side"][located], None)
    raised["equation"][located] = network.equations_before[first_piece] < network.equations_before[last_piece]
    return columns, raised


def _chainage_on_piece(network: AlignmentNetwork, piece: Indices, distances: Numbers) -> Numbers:
    """Return the chainage at distances along the network, to two decimals."""
    near, far = network.distances[piece].T
    start, end = network.chainages[piece].T
    return (start + (distances - near) / (far - near) * (end - start)).round(2)


def _find_sides(feet: Feet, face: Indices, count: int) -> Texts:
    """Return "L" or "R" for each face, or None for one that lies on the alignment or across it."""
    left = grouping.group_max(feet.left_offset, face, count)
    right = grouping.group_max(-feet.left_offset, face, count)
    sides = np.full(count, None, dtype=object)
    sides[(left > _MIN_SIDE_OFFSET_M) & (right < left / _MIN_SIDE_RATIO)] = "L"
    sides[(right > _MIN_SIDE_OFFSET_M) & (left < right / _MIN_SIDE_RATIO)] = "R"
    return sides
