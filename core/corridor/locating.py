"""The alignment, chainages and side of drawn faces.

Each point of a face takes the foot that keeps the whole face on one limb of the road, at the least offset in all.
Nearest feet alone would let a face between two limbs of a hairpin span the whole bend.
"""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Numbers
from ..fields.tool_flags import flag_column
from .alignment import Network
from .feet import ONE_LIMB, Feet, FootFinder

_STEP = 15.0  # m between the points of a face, at most
_JUMP = 1e4  # the cost of changing limbs, in metres of offset
_FACING_AWAY, _NAMED_OTHER = 1.8, 1.5  # factors on the offset from a road that the face's own data speak against
_CLOSE, _TIE = 1.2, 1.02


def locate_faces(
    finder: FootFinder, network: Network, shapes: Any, furthest: float, dip_dirs: Numbers, names: Any
) -> dict[str, Numbers]:
    """`shapes` are in the network's CRS. Any `dip_dirs` and `names` of alignments settle close cases."""
    count = len(shapes)
    points, headings, face = _points(shapely.transform(shapes, network.ground.to_plan))
    drawn = np.bincount(face, minlength=count) > 0
    batches = [slice(start, start + 20_000) for start in range(0, max(len(face), 1), 20_000)]
    feet = Feet(*map(np.concatenate, zip(*(finder.feet(points[each], headings[each], furthest) for each in batches))))
    near = np.isfinite(feet.offset[:, 0])
    partly = grouping.group_share(~near, face, count) > 0
    feet, points, ends, face = Feet(*(each[near] for each in feet)), points[near], headings[near].any(1), face[near]

    steps = np.append(0, vectors.length(np.diff(points, axis=0)))
    costs = (feet.offset + 0.1) * _doubts(network, feet, dip_dirs[face], names[face])
    totals = _best_totals(costs, feet, steps, face)
    rows, column = np.arange(len(face)), totals.argmin(1)
    sizes = np.bincount(face, minlength=count)
    middle = (np.cumsum(sizes) - (sizes + 1) // 2)[sizes > 0]
    rival = np.full(count, np.inf)
    others = totals / totals[rows, column, None]
    # A long face may differ from its rival at a few points only, and then these must be about as near.
    others[costs > _CLOSE * grouping.group_max(costs[rows, column], face, count)[face, None]] = np.inf
    others[rows, column] = np.inf
    rival[sizes > 0] = others[middle].min(1)

    feet = Feet(*(each[rows, column] for each in feet))
    jumps = np.append(True, _jumps(np.diff(feet.distance), steps[1:], np.maximum(feet.offset[1:], feet.offset[:-1])))
    main = _main_run(np.cumsum(jumps | (np.diff(face, prepend=-1) != 0)) - 1, feet.distance, face)
    partly |= grouping.group_share(~main | (feet.beyond > 2), face, count) > 0
    within = (grouping.group_share(feet.beyond[main] <= 0.5, face[main], count) > 0) & (rival >= _TIE)
    main &= within[face]
    columns, raised = _read_off(network, Feet(*(each[main] for each in feet)), ends[main], face[main], count)
    order = np.lexsort((feet.distance, face))
    strides = np.where(np.diff(face[order], prepend=-1) == 0, np.diff(feet.distance[order], prepend=0), 0)
    raised["gap"] = (shapely.get_num_geometries(shapes) > 1) & (
        grouping.group_max(strides, face[order], count) > 2 * _STEP
    )
    raised.update(
        no_place=~drawn, too_far=drawn & ~within & (rival >= _TIE), two_roads=rival < _CLOSE, in_part=partly & within
    )
    return {**columns, "ch_flags": flag_column("ch_flags", raised, count)}


def _points(shapes: Any) -> tuple[Numbers, Numbers, Numbers]:
    """Points in order around or along each face, the heading at the ends of lines, and each point's face."""
    parts, face = shapely.get_parts(np.where(np.isfinite(shapely.length(shapes)), shapes, None), return_index=True)
    lines = shapely.get_type_id(parts) == shapely.GeometryType.LINESTRING
    parts = np.where(
        shapely.get_type_id(parts) == shapely.GeometryType.POLYGON, shapely.get_exterior_ring(parts), parts
    )
    spaced = shapely.segmentize(shapely.simplify(parts, 0.1), np.maximum(_STEP, shapely.length(parts) / 2000))
    points, part = shapely.get_coordinates(spaced, return_index=True)
    headings, lines = np.zeros(points.shape), np.flatnonzero(lines & (shapely.length(parts) > 0))
    for rows, (outer, inner) in (
        (np.searchsorted(part, lines), (0, 1)),
        (np.searchsorted(part, lines, "right") - 1, (-1, -2)),
    ):
        tip, next_point = (shapely.get_coordinates(shapely.get_point(parts[lines], each)) for each in (outer, inner))
        headings[rows] = tip - next_point
    known = np.isfinite(points).all(1)
    return points[known], headings[known], face[part[known]]


def _doubts(network: Network, feet: Feet, dip_dirs: Numbers, names: Any) -> Numbers:
    """A cutting looks towards its own road."""
    towards = -np.sign(feet.left)[..., None] * vectors.turn_left(vectors.unit_vectors(network.along[feet.piece]))
    facing = np.column_stack([np.sin(np.radians(dip_dirs)), np.cos(np.radians(dip_dirs))])
    roads = np.array([each.name for each in network.alignments], dtype=object)[network.owner[feet.piece]]
    other = roads != names[:, None]
    return np.where(vectors.dot(towards, facing[:, None]) < -0.5, _FACING_AWAY, 1) * np.where(other, _NAMED_OTHER, 1)


def _jumps(along: Numbers, step: Numbers, offset: Numbers) -> Numbers:
    return abs(along) > 2 * step + ONE_LIMB * offset + 1


def _best_totals(costs: Numbers, feet: Feet, steps: Numbers, face: Numbers) -> Numbers:
    """For each foot, the least cost of the whole face if its point takes that foot."""
    sizes, totals = np.bincount(face), -np.where(np.isfinite(costs), costs, 0)
    place = grouping.number_rows(sizes)[1]
    for way, rank in ((1, place), (-1, sizes[face] - 1 - place)):
        so_far, order = costs.copy(), np.argsort(rank, kind="stable")
        for rows in np.split(order, np.cumsum(np.bincount(rank))[:-1])[1:]:
            before = rows - way
            along = feet.distance[rows, :, None] - feet.distance[before, None]
            offset = np.maximum(feet.offset[rows, :, None], feet.offset[before, None])
            jumps = _jumps(along, steps[np.maximum(rows, before), None, None], offset)
            so_far[rows] += (so_far[before, None] + _JUMP * jumps).min(2)
        totals += so_far
    return totals


def _main_run(run: Numbers, distance: Numbers, face: Numbers) -> Numbers:
    """The points of each face that lie beside its longest stretch of road. Runs that nearly meet are one stretch."""
    count = run[-1] + 1 if len(run) else 0
    low, high = -grouping.group_max(-distance, run, count), grouping.group_max(distance, run, count)
    owner = face[np.searchsorted(run, np.arange(count))]
    longest = grouping.row_of_greatest(high - low, owner)
    own = longest[np.searchsorted(owner[longest], owner)]
    return ((low <= high[own] + _STEP) & (high >= low[own] - _STEP))[run]


def _read_off(
    network: Network, feet: Feet, ends: Numbers, face: Numbers, count: int
) -> tuple[dict[str, Numbers], dict[str, Numbers]]:
    # The ends of a line are its chainages, unless it plainly reaches further in between.
    allowance = np.where(ends, feet.offset / 4, 0)
    first, last = (grouping.row_of_greatest(sign * feet.distance + allowance, face) for sign in (-1, 1))
    found = face[first]
    columns = {name: np.full(count, None, dtype=object) for name in ("align", "ch_unit", "side")}
    pieces = []
    for name, rows, nudge, side in (("ch_from", first, 1e-3, "right"), ("ch_to", last, -1e-3, "left")):
        # At an equation, a face starts with the station ahead and ends with the one behind.
        piece = np.searchsorted(network.distances[:, 0], feet.distance[rows] + nudge, side) - 1
        piece = piece.clip(feet.piece[first], feet.piece[last])
        (near, far), (start, end) = network.distances[piece].T, network.chainages[piece].T
        columns[name] = np.full(count, np.nan)
        columns[name][found] = (start + (feet.distance[rows] - near) / (far - near) * (end - start)).round(2)
        pieces.append(piece)
    roads = np.array([(each.name, each.unit) for each in network.alignments], dtype=object)[network.owner[pieces[0]]]
    columns["align"][found], columns["ch_unit"][found] = roads.T
    left, right = (grouping.group_max(sign * feet.left, face, count) for sign in (1, -1))
    columns["side"][(left > 0.05) & (right < left / 5)] = "L"
    columns["side"][(right > 0.05) & (left < right / 5)] = "R"
    equation = np.zeros(count, bool)
    equation[found] = network.equations[pieces[0]] < network.equations[pieces[1]]
    return columns, {"no_side": np.isfinite(left) & np.equal(columns["side"], None), "equation": equation}
