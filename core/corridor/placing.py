"""Faces beside an alignment, from their chainages and sides.

A doubtful row is not drawn: a slip of one digit would paint kilometres of road in its colour.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Indices, Mask, Numbers, Objects, Texts
from ..base.lengths import METRES_PER_UNIT
from .alignment import Alignment, AlignmentNetwork

# So far past an end of the alignment is taken for rounding.
_MAX_OVERRUN_M = 10.0
# Faces that share less than this only meet.
_MIN_OVERLAP_M = 0.02
# A face's ends are looked up this far inside it, so that it takes in no piece which it only touches.
_NUDGE_M = 1e-4
_POINTS_PER_BATCH = 500_000
# The least value of 1 + cos(turn) in a mitre. It keeps the line from shooting out at a sharp corner.
_MIN_MITRE_DIVISOR = 0.3
# A line has a loop if it runs backwards for more than this share of its offset, and a little slack.
_LOOP_SHARE_OF_OFFSET = 0.25
_LOOP_SLACK_M = 0.01
# The mean of unit directions is 1 long beside a straight road. With less than this, a face wraps too far around a bend.
_MIN_MEAN_DIRECTION_LENGTH = 0.5


class LoggedChainages(NamedTuple):
    """One row for each face. Texts are None and numbers NaN where empty."""

    road_name: Texts
    start: Numbers
    end: Numbers
    unit: Texts
    side: Texts  # L or R
    offset: Numbers  # in metres


class PlacedFaces(NamedTuple):
    """One row for each face, apart from the overlaps."""

    shapes: Objects  # lines in the alignments' CRS, or None
    alignment_numbers: Indices  # −1 for none
    raised: dict[str, Mask]  # the faces with each code of `ch_flags`
    overlaps: list[tuple[int, int]]  # pairs of rows
    distances: Numbers  # where each face starts and ends along the network, in metres
    to_road: Numbers  # the direction in which a cutting there would dip, in degrees


def place_faces(network: AlignmentNetwork, logged: LoggedChainages) -> PlacedFaces:
    """Return a line beside the road for each logged face that can be placed, and flags for the others."""
    count = len(logged.start)
    alignment_numbers = find_alignment_numbers(network.alignments, logged.road_name)
    near, far, raised = _find_distances(network, logged, alignment_numbers)

    rows = np.flatnonzero(np.isfinite(near))
    piece_starts = network.distances[:, 0]
    first_piece = np.searchsorted(piece_starts, near[rows] + _NUDGE_M, "right") - 1
    last_piece = np.maximum(np.searchsorted(piece_starts, far[rows] - _NUDGE_M) - 1, first_piece)
    gaps_before = np.cumsum(~network.joins_previous)
    spans_gap = gaps_before[first_piece] != gaps_before[last_piece]
    raised["off_road"][rows[spans_gap]] = True

    rows = rows[~spans_gap]
    first_piece, last_piece = first_piece[~spans_gap], last_piece[~spans_gap]
    raised["equation"][rows] = network.equations_before[first_piece] != network.equations_before[last_piece]

    shapes = np.full(count, None, dtype=object)
    left_offsets = np.where(logged.side[rows] == "L", 1, -1) * logged.offset[rows]
    for batch in grouping.split_into_batches(last_piece - first_piece + 2, _POINTS_PER_BATCH):
        faces = rows[batch]
        shapes[faces], raised["tight"][faces] = _draw_beside_road(
            network, first_piece[batch], last_piece[batch], near[faces], far[faces], left_offsets[batch]
        )

    # The mean direction of a length of road is that from its start to its end.
    line_ends = [shapely.get_coordinates(shapely.get_point(shapes[rows], end)) for end in (0, -1)]
    along = vectors.unit_vectors(network.ground.to_plan(line_ends[1]) - network.ground.to_plan(line_ends[0]))
    to_road = mean_bearing(-np.sign(left_offsets)[:, None] * vectors.turn_left(along), rows, count)
    to_road[raised["tight"]] = np.nan

    overlaps = _find_overlaps(rows, near, far, logged)
    raised["overlap"][np.array(overlaps, int).ravel()] = True
    return PlacedFaces(shapes, alignment_numbers, dict(raised), overlaps, np.column_stack([near, far]), to_road)


def mean_bearing(directions: Numbers, face: Indices, count: int) -> Numbers:
    """Return the bearing of the mean of each face's unit vectors, to a degree. NaN where they have no one direction."""
    east, north = (np.bincount(face, component, count) for component in directions.T)
    is_one_way = np.hypot(east, north) > _MIN_MEAN_DIRECTION_LENGTH * np.bincount(face, minlength=count)
    return np.where(is_one_way, np.degrees(np.arctan2(east, north)).round() % 360, np.nan)


def find_alignment_numbers(alignments: Sequence[Alignment], names: Texts) -> Indices:
    """Return the number of the alignment that each face names, or −1. It needs no name where there is only one."""
    number_of_name = {road.name.strip().lower(): number for number, road in enumerate(alignments)}
    distinct_names = {name.strip().lower() for name in names if name}
    # A lone line without a name is called 1, and is whatever road the sheet means.
    if list(number_of_name) == ["1"] and len(distinct_names) == 1:
        return np.zeros(len(names), int)
    if len(alignments) == 1:
        number_of_name[""] = 0
    return np.array([number_of_name.get((name or "").strip().lower(), -1) for name in names], int)


def _find_distances(
    network: AlignmentNetwork, logged: LoggedChainages, alignment_numbers: Indices
) -> tuple[Numbers, Numbers, dict[str, Mask]]:
    """Return where each face starts and ends along the network, in metres or NaN, and the faces with each flag.

    Any other code that is looked up in the flags starts with no faces.
    """
    count = len(logged.start)
    raised: dict[str, Mask] = defaultdict(lambda: np.zeros(count, bool))
    raised["unread"] = np.isnan(logged.start + logged.end + logged.offset) | np.equal(logged.side, None)
    raised["which_road"] = alignment_numbers < 0
    near = np.full(count, np.nan)
    far = np.full(count, np.nan)
    for number in np.unique(alignment_numbers[alignment_numbers >= 0]):
        road = network.alignments[number]
        rows = np.flatnonzero((alignment_numbers == number) & ~raised["unread"])
        has_other_unit = np.not_equal(logged.unit[rows], None) & (logged.unit[rows] != road.unit)
        raised["other_unit"][rows] = has_other_unit
        rows = rows[~has_other_unit]

        own_near, own_far, own_raised = _find_distances_on_road(road, logged.start[rows], logged.end[rows])
        near[rows] = own_near * METRES_PER_UNIT[road.unit] + network.origins[number]
        far[rows] = own_far * METRES_PER_UNIT[road.unit] + network.origins[number]
        for code, faces in own_raised.items():
            raised[code][rows] = faces
    return near, far, raised


def _find_distances_on_road(road: Alignment, start: Numbers, end: Numbers) -> tuple[Numbers, Numbers, dict[str, Mask]]:
    """Return the distances of start and end chainages in the road's unit, or NaN, and the faces with each flag."""
    near, far, reading_counts = road.find_intervals(start, end)

    # A face that can't be read as it is gets a second try, without any small overrun.
    first, last = road.first_chainage, road.last_chainage
    max_overrun = _MAX_OVERRUN_M / METRES_PER_UNIT[road.unit]
    clipped_start = np.where((start < first) & (start >= first - max_overrun), first, start)
    clipped_end = np.where((end > last) & (end <= last + max_overrun), last, end)
    retry = (reading_counts == 0) & ((clipped_start != start) | (clipped_end != end))
    near[retry], far[retry], reading_counts[retry] = road.find_intervals(clipped_start[retry], clipped_end[retry])

    raised = {
        "reversed": (reading_counts == 0) & (end <= start),
        "off_road": (reading_counts == 0) & (end > start),
        "twice": reading_counts > 1,
        "clipped": retry & (reading_counts == 1),
    }
    return near, far, raised


def _draw_beside_road(
    network: AlignmentNetwork,
    first_piece: Indices,
    last_piece: Indices,
    near: Numbers,
    far: Numbers,
    left_offsets: Numbers,
) -> tuple[Objects, Mask]:
    """Return each face's line in the network's CRS, and whether it runs backwards inside a bend.

    near, far: where the faces start and end along the network, in metres.
    left_offsets: in metres, positive to the left.
    """
    # A line has a point at each of its ends, and at each corner of the road between them.
    face, place = grouping.number_rows(last_piece - first_piece + 2)
    piece = first_piece[face] + place
    piece_ahead = np.minimum(piece, last_piece[face])
    piece_behind = np.maximum(piece - 1, first_piece[face])
    piece_near, piece_far = network.distances[piece_ahead].T
    distances = np.where(place == 0, near[face], piece_near)
    distances = np.where(piece > last_piece[face], far[face], distances)

    ends = network.ends[piece_ahead]
    along_plan = ends[:, 1] - ends[:, 0]
    points = ends[:, 0] + along_plan * ((distances - piece_near) / (piece_far - piece_near))[:, None]

    # At a corner, the mitre leads to the point that is one metre to the left of both pieces.
    behind = vectors.unit_vectors(network.piece_vectors[piece_behind])
    ahead = vectors.unit_vectors(network.piece_vectors[piece_ahead])
    mitres = vectors.turn_left(behind + ahead) / np.maximum(1 + vectors.dot(behind, ahead), _MIN_MITRE_DIVISOR)[:, None]
    to_plan = vectors.invert_matrices(network.to_ground[piece_ahead])
    points += vectors.apply_matrices(to_plan, mitres * left_offsets[face, None])

    forwards = vectors.dot(np.diff(points, axis=0), vectors.unit_vectors(along_plan[:-1]))
    backwards = np.where(np.diff(face) == 0, np.maximum(-forwards, 0), 0)
    length_backwards = np.bincount(face[:-1], backwards, len(first_piece))
    has_loop = length_backwards > abs(left_offsets) * _LOOP_SHARE_OF_OFFSET + _LOOP_SLACK_M
    return shapely.linestrings(network.ground.to_map(points), indices=face), has_loop


def _find_overlaps(rows: Indices, near: Numbers, far: Numbers, logged: LoggedChainages) -> list[tuple[int, int]]:
    """Return an earlier face with each face that starts within it. Benches logged at other offsets do not count."""
    pairs = []
    # For each side and offset, the face that reaches furthest so far
    furthest: dict[tuple[str, float], int] = {}
    for row in rows[np.argsort(near[rows], kind="stable")].tolist():
        bench = (logged.side[row], logged.offset[row])
        earlier = furthest.setdefault(bench, row)
        if earlier != row and near[row] < far[earlier] - _MIN_OVERLAP_M:
            pairs.append((earlier, row))
        if far[row] > far[earlier]:
            furthest[bench] = row
    return pairs
