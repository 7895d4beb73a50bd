"""Which faces make a zone. Neighbours of one class join, and small patches join a worse neighbour."""

from __future__ import annotations

import heapq
from dataclasses import dataclass, field

import numpy as np
import shapely

from ..base.array_types import Indices, Numbers, Texts
from .benches import WIDEST_RAMP_M

# How bad each shown class is, in steps. Another verdict is a longer step than another class.
# Those below 0 join only their like: no figure of another face may stand for a face that has no margin.
_STEPS = {
    "invalid": -2,
    "unrated": -1,
    "reserve": 0,
    "adequate": 1,
    "doubtful": 3,
    "marginal": 5,
    "steep": 6,
    "critical": 7,
}
# The steps at which another verdict begins
_FIRST_STEPS = (-1, 0, 3, 5)
# A patch may be shown one step worse if it has up to this share of all the face, two steps with half that, and so on.
_SMALL_SHARE = 0.08


@dataclass
class _Patch:
    """Faces that have joined so far."""

    step: int  # of the worst
    area: float
    # Of the faces that have the verdict of the worst
    true_area: float
    neighbours: set[int] = field(default_factory=set)


def merge_faces(
    neighbours: Indices, domain_and_sector: Indices, shown_classes: Texts, areas: Numbers, tree: shapely.STRtree
) -> Indices:
    """Return a number for each face, which those of one zone share.

    neighbours: the rows of each two faces that touch, or that stand one above the other.
    domain_and_sector: a number for each face. Only those with the same one join.
    areas: by which the faces are weighed.
    tree: of the faces' footprints.
    """
    steps = np.array([_STEPS[code] for code in shown_classes], int)
    pairs = neighbours[domain_and_sector[neighbours[:, 0]] == domain_and_sector[neighbours[:, 1]]]
    group = _merge_groups(np.arange(len(steps)), pairs, steps, areas)
    # Only then may patches with the same verdict join across a gap, since that leaves a zone in pieces.
    kind = domain_and_sector * (len(_FIRST_STEPS) + 1) + _rank_verdict(worst_of_group(steps, group))
    return _merge_groups(group, np.vstack([pairs, _find_pairs_across_gaps(group, kind, tree)]), steps, areas)


def worst_of_group(ranks: Indices, group: Indices) -> Indices:
    """Return, for each face, the greatest rank in its group. A group's number is the row of one of its faces."""
    worst = ranks.copy()
    np.maximum.at(worst, group, ranks)
    return worst[group]


def _rank_verdict(steps: Indices | int) -> Indices:
    return np.asarray(np.searchsorted(_FIRST_STEPS, steps, "right"))


def _find_pairs_across_gaps(group: Indices, kind: Indices, tree: shapely.STRtree) -> Indices:
    """Return the pairs of faces of one kind, but of different groups, that are within a ramp's width."""
    footprints = tree.geometries
    groups_of_kind = np.bincount(kind, group == np.arange(len(group)))
    rows = np.flatnonzero(groups_of_kind[kind] > 1)
    bounds = shapely.bounds(footprints[rows]).reshape(-1, 4) + WIDEST_RAMP_M * np.array([-1, -1, 1, 1])
    searched, other = tree.query(shapely.box(*bounds.T))
    one = rows[searched]
    pairs = np.column_stack([one, other])[(kind[one] == kind[other]) & (group[one] < group[other])]
    return np.asarray(pairs[shapely.distance(*footprints[pairs.T]) <= WIDEST_RAMP_M])


def _merge_groups(group: Indices, pairs: Indices, steps: Indices, areas: Numbers) -> Indices:
    """Return each face's group, once those groups have joined that may. `pairs` are of faces."""
    worst = worst_of_group(steps, group)
    is_alike = worst[pairs[:, 0]] == worst[pairs[:, 1]]
    group = _connect(group[pairs[is_alike]], len(group))[group]

    group_areas = np.bincount(group, areas)
    true_areas = np.bincount(group, areas * (_rank_verdict(steps) == _rank_verdict(worst)))
    patches = {
        first: _Patch(worst[first], group_areas[first], true_areas[first])
        for first in np.unique(group[worst >= 0]).tolist()
    }
    for one, other in group[pairs[~is_alike]].tolist():
        if one in patches and other in patches:
            patches[one].neighbours.add(other)
            patches[other].neighbours.add(one)
    joined = _join_small_patches(patches, _SMALL_SHARE * areas.sum())
    return _connect(np.array(joined, int).reshape(-1, 2), len(group))[group]


def _join_small_patches(patches: dict[int, _Patch], greatest_cost: float) -> list[tuple[int, int]]:
    """Return the pairs of patches that join. Those that overstate least go first."""
    queue = [
        (_cost_of_joining(patch, patches[other]), one, other)
        for one, patch in patches.items()
        for other in patch.neighbours
    ]
    heapq.heapify(queue)
    joined = []
    while queue and queue[0][0] <= greatest_cost:
        cost, one, other = heapq.heappop(queue)
        # An entry is out of date once either of its patches has joined another.
        if one in patches and other in patches and cost == _cost_of_joining(patches[one], patches[other]):
            joined.append((one, other))
            patches[one] = patch = _join(patches[one], patches.pop(other))
            patch.neighbours -= {one, other}
            for neighbour in patch.neighbours:
                patches[neighbour].neighbours.discard(other)
                patches[neighbour].neighbours.add(one)
                heapq.heappush(queue, (_cost_of_joining(patch, patches[neighbour]), one, neighbour))
    return joined


def _cost_of_joining(one: _Patch, other: _Patch) -> float:
    """Return the area that would be shown worse, times the steps. It is infinite if they may not join."""
    area = one.area + other.area
    # At least half of a zone has its verdict.
    if _true_area(one, other) < area / 2:
        return np.inf
    step = max(one.step, other.step)
    return one.area * (step - one.step) + other.area * (step - other.step)


def _true_area(one: _Patch, other: _Patch) -> float:
    verdict = _rank_verdict(max(one.step, other.step))
    return sum(patch.true_area for patch in (one, other) if _rank_verdict(patch.step) == verdict)


def _join(one: _Patch, other: _Patch) -> _Patch:
    step = max(one.step, other.step)
    return _Patch(step, one.area + other.area, _true_area(one, other), one.neighbours | other.neighbours)


def _connect(pairs: Indices, count: int) -> Indices:
    """Return, for each of `count` faces, the lowest row to which a chain of these pairs joins it."""
    one, other = pairs.T
    group = np.arange(count)
    while (group[one] != group[other]).any():
        # Of two neighbouring groups, the higher points to the lower. Then every face follows the pointers to the end.
        np.minimum.at(group, np.maximum(group[one], group[other]), np.minimum(group[one], group[other]))
        while (group[group] != group).any():
            group = group[group]
    return group
