"""Choosing one foot for each point of a face.

Each point takes the foot that keeps the whole face on one limb of the road, at the least offset in all.
Nearest feet alone would let a face between two limbs of a hairpin span the whole bend.

In this module, `face` is the face of each point, and the points of one face follow each other in order.
"""

from __future__ import annotations

import numpy as np

from ..base import grouping, vectors
from ..base.array_types import Indices, Mask, Numbers, Objects
from .alignment import AlignmentNetwork
from .feet import ONE_LIMB_IN_OFFSETS, Feet

# Between the points of a face, at most
POINT_SPACING_M = 15.0
# A second choice that costs less than this times the first is about as near.
CLOSE_COST_RATIO = 1.2

# A foot costs its offset and this, so that costs have a ratio even for a face that lies on the road.
_BASE_COST_M = 0.1
# In metres of offset: far more than staying on one limb can cost a point
_COST_OF_CHANGING_LIMBS_M = 1e4
# Factors on the offset from a road that the face's own data speak against
_FACING_AWAY_FACTOR = 1.8
_OTHER_NAME_FACTOR = 1.5
# A face looks away from a road if its dip direction is more than 120° from the way to it.
_FACING_AWAY_COSINE = -0.5
_LIMB_CHANGE_SLACK_M = 1.0


def cost_of_feet(network: AlignmentNetwork, feet: Feet, dip_directions: Numbers, road_names: Objects) -> Numbers:
    """Return the offset of each foot in metres, raised where its face looks away or names another road.

    dip_directions, road_names: of each point's face. A cutting looks towards its own road.
    """
    left = vectors.turn_left(vectors.unit_vectors(network.piece_vectors[feet.piece]))
    towards_road = -np.sign(feet.left_offset)[..., None] * left
    facing = np.column_stack([np.sin(np.radians(dip_directions)), np.cos(np.radians(dip_directions))])
    looks_away = vectors.dot(towards_road, facing[:, None]) < _FACING_AWAY_COSINE

    names, _ = network.names_and_units(network.alignment_numbers[feet.piece])
    is_other_road = names != road_names[:, None]
    factors = np.where(looks_away, _FACING_AWAY_FACTOR, 1) * np.where(is_other_road, _OTHER_NAME_FACTOR, 1)
    return (feet.offset + _BASE_COST_M) * factors


def choose_feet(feet: Feet, costs: Numbers, steps: Numbers, face: Indices, count: int) -> tuple[Feet, Numbers]:
    """Return one foot for each point, and for each of `count` faces what its second choice costs over its first.

    steps: the metres to each point from the one before.

    The ratio is infinite for a face that has no second choice.
    """
    totals = _least_totals(costs, feet, steps, face)
    chosen = (np.arange(len(face)), totals.argmin(1))

    ratios = totals / totals[chosen][:, None]
    # A long face may differ from its rival at a few points only, and then these must be about as near.
    greatest_cost = grouping.group_max(costs[chosen], face, count)
    ratios[costs > CLOSE_COST_RATIO * greatest_cost[face, None]] = np.inf
    ratios[chosen] = np.inf

    sizes = np.bincount(face, minlength=count)
    has_points = sizes > 0
    middle_points = (np.cumsum(sizes) - (sizes + 1) // 2)[has_points]
    rival_ratios = np.full(count, np.inf)
    rival_ratios[has_points] = ratios[middle_points].min(1)
    return feet.take(chosen), rival_ratios


def is_on_main_stretch(feet: Feet, steps: Numbers, face: Indices) -> Mask:
    """Return which points lie beside their face's longest stretch of road, given one foot for each.

    A run of points ends where the face changes limbs. Runs that nearly meet are one stretch.
    """
    offsets = np.maximum(feet.offset[1:], feet.offset[:-1])
    changes_limb = np.append(True, _changes_limb(np.diff(feet.distance), steps[1:], offsets))
    starts_face = np.diff(face, prepend=-1) != 0
    run = np.cumsum(changes_limb | starts_face) - 1
    run_count = run[-1] + 1 if len(run) else 0

    low = -grouping.group_max(-feet.distance, run, run_count)
    high = grouping.group_max(feet.distance, run, run_count)
    face_of_run = face[np.searchsorted(run, np.arange(run_count))]
    longest_runs = grouping.row_of_greatest(high - low, face_of_run)
    main = longest_runs[np.searchsorted(face_of_run[longest_runs], face_of_run)]
    meets_main = (low <= high[main] + POINT_SPACING_M) & (high >= low[main] - POINT_SPACING_M)
    return meets_main[run]


def _changes_limb(along_road: Numbers, step: Numbers, offset: Numbers) -> Mask:
    """Return whether the feet of two points, `step` metres apart, are too far apart to be on one limb."""
    return abs(along_road) > 2 * step + ONE_LIMB_IN_OFFSETS * offset + _LIMB_CHANGE_SLACK_M


def _least_totals(costs: Numbers, feet: Feet, steps: Numbers, face: Indices) -> Numbers:
    """Return, for each foot, the least cost of the whole face if its point takes that foot."""
    sizes = np.bincount(face)
    _, from_first = grouping.number_rows(sizes)
    from_last = sizes[face] - 1 - from_first
    # Both walks count the foot's own cost.
    totals = -np.where(np.isfinite(costs), costs, 0)
    totals += _walk_along_faces(costs, feet, steps, from_first, direction=1)
    totals += _walk_along_faces(costs, feet, steps, from_last, direction=-1)
    return totals


def _walk_along_faces(costs: Numbers, feet: Feet, steps: Numbers, place: Indices, direction: int) -> Numbers:
    """Return the least cost of reaching each foot from one end of its face.

    place: how many points each is from that end. All the faces take their next step together.
    """
    so_far = costs.copy()
    rows_by_place = np.split(np.argsort(place, kind="stable"), np.cumsum(np.bincount(place))[:-1])
    for rows in rows_by_place[1:]:
        previous = rows - direction
        # The axes are: point, its foot, the previous point's foot.
        along_road = feet.distance[rows, :, None] - feet.distance[previous, None]
        offset = np.maximum(feet.offset[rows, :, None], feet.offset[previous, None])
        changes_limb = _changes_limb(along_road, steps[np.maximum(rows, previous), None, None], offset)
        so_far[rows] += (so_far[previous, None] + _COST_OF_CHANGING_LIMBS_M * changes_limb).min(2)
    return so_far
