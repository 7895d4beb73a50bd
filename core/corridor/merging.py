"""From the lines of any layer to alignments. Where the chainage would be a guess, the place is named.

Lines with M values are ordered by those (`m_values.py`). Others are joined here, end to end. The *tips* of n lines are
numbered from 0 to 2n − 1: line i starts at tip 2i and ends at tip 2i + 1.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely

from ..base import vectors
from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.lengths import METRES_PER_UNIT
from ..base.listener import Listener
from ..base.words import tr
from ..terrain.ground import Ground
from .alignment import TOUCHING_M, Alignment
from .drawn_lines import DrawnLine, describe_road, format_place, step_lengths
from .m_values import alignments_from_m_values, has_m_values

# Two lines without a name are one road with a gap if each points at the other to within about 45°,
_MIN_FACING_COSINE = 0.7
# or if their tips are nearer than this.
_MIN_ROAD_SEPARATION_M = 2.0


def merge_into_alignments(
    lines: Sequence[DrawnLine], ground: Ground, unit: str, start: float | None, listener: Listener
) -> list[Alignment]:
    """Return the alignments that the lines make. Those without a name are numbered.

    unit: that of the chainage, unless the M values show another.
    start: the chainage at the start of each alignment. With it, M values are not used.
    """
    alignments = []
    for name, pieces in _group_by_name(lines, ground).items():
        if start is None and _all_have_m_values(name, pieces):
            alignments += alignments_from_m_values(name, pieces, ground, unit, listener)
            continue
        for line in _join_pieces(name, pieces, ground):
            distances = np.append(0, np.cumsum(step_lengths(line, ground)))
            line[:, 2] = (start or 0) + distances / METRES_PER_UNIT[unit]
            alignments.append(Alignment.from_lines(name, [line], unit))
    if not alignments:
        raise QslopeError(tr("The alignment layer has no lines."))
    return _number_the_nameless(alignments)


def _group_by_name(lines: Sequence[DrawnLine], ground: Ground) -> dict[str, list[Numbers]]:
    """Return the points of the lines of each name, leaving out any that have no place or no length."""
    by_name = defaultdict(list)
    for name, points in lines:
        if len(points) > 1 and np.isfinite(points[:, :2]).all() and step_lengths(points, ground).sum() > TOUCHING_M:
            by_name[name].append(points)
    return by_name


def _all_have_m_values(name: str, pieces: list[Numbers]) -> bool:
    """Return whether the pieces have M values, and refuse them if only some do."""
    has_values = [has_m_values(piece) for piece in pieces]
    if any(has_values) and not all(has_values):
        first_without = pieces[has_values.index(False)]
        words = tr("{road} has M values, but not at {place}. Mend them, or give a start chainage.")
        raise QslopeError(words.format(road=describe_road(name), place=format_place(first_without[0])))
    return all(has_values)


def _number_the_nameless(alignments: list[Alignment]) -> list[Alignment]:
    taken = {road.name for road in alignments}
    free_numbers = (str(number) for number in range(1, 2 * len(alignments) + 1) if str(number) not in taken)
    return [road._replace(name=road.name or next(free_numbers)) for road in alignments]


def _join_pieces(name: str, pieces: list[Numbers], ground: Ground) -> list[Numbers]:
    """Return touching pieces as whole lines, each in the direction in which most of it was drawn."""
    touching_tip = _pair_touching_tips(name, pieces, ground)
    all_tips = range(2 * len(pieces))
    loose_tips = [tip for tip in all_tips if tip not in touching_tip]
    used_pieces: set[int] = set()
    lines = []
    # Lines are followed from their loose ends. Whatever remains is a ring, and may start anywhere.
    for tip in [*loose_tips, *all_tips]:
        if tip // 2 not in used_pieces:
            lines.append(_follow_pieces(tip, pieces, touching_tip, used_pieces, ground))
    _refuse_gaps(name, lines, ground)
    return lines


def _pair_touching_tips(name: str, pieces: list[Numbers], ground: Ground) -> dict[int, int]:
    """Return the tip that each tip touches, if any. Pieces that branch are refused."""
    tips = _end_points(pieces, [0, -1], ground)
    boxes = shapely.box(*(tips - TOUCHING_M).T, *(tips + TOUCHING_M).T)
    own_tips, other_tips = shapely.STRtree(shapely.points(tips)).query(boxes)
    is_pair = own_tips != other_tips
    own_tips, other_tips = own_tips[is_pair], other_tips[is_pair]

    if len(pieces) > 1:
        branching_tips = np.flatnonzero(np.bincount(own_tips) > 1)
        if not len(branching_tips):
            # The end of one piece on the middle of another
            lines = [shapely.linestrings(ground.to_plan(piece[:, :2])) for piece in pieces]
            tip, touched_piece = shapely.STRtree(lines).query(boxes, "intersects")
            branching_tips = tip[(tip // 2 != touched_piece) & ~np.isin(tip, own_tips)]
        if len(branching_tips):
            words = tr("{road} branches at {place}. Give each road a name of its own, or select one.")
            place = format_place(ground.to_map(tips[branching_tips[0]]))
            raise QslopeError(words.format(road=describe_road(name), place=place))
    return dict(zip(own_tips.tolist(), other_tips.tolist()))


def _follow_pieces(
    first_tip: int, pieces: list[Numbers], touching_tip: dict[int, int], used_pieces: set[int], ground: Ground
) -> Numbers:
    """Return the line that runs from a tip through piece after piece, and add these to `used_pieces`."""
    parts: list[Numbers] = []
    # Metres that were drawn the way we go, less those drawn against it
    net_forwards = 0.0
    tip: int | None = first_tip
    while tip is not None and tip // 2 not in used_pieces:
        used_pieces.add(tip // 2)
        piece = pieces[tip // 2]
        direction = 1 if tip % 2 == 0 else -1
        net_forwards += direction * step_lengths(piece, ground).sum()
        points = piece[::direction]
        # The end of the part before stands for this one's start.
        parts.append(points[1:] if parts else points)
        far_tip = tip + direction
        tip = touching_tip.get(far_tip)
    line = np.concatenate(parts)
    if net_forwards < -TOUCHING_M:
        line = line[::-1]
    return line.astype(float)


def _refuse_gaps(name: str, lines: list[Numbers], ground: Ground) -> None:
    """Raise an error that names the smallest gap in a road, if it has any.

    Lines of one name are one road. Lines without a name are separate roads, unless their ends face each other.
    """
    if len(lines) < 2:
        return
    tips = _end_points(lines, [0, -1], ground)
    outwards = vectors.unit_vectors(tips - _end_points(lines, [1, -2], ground))
    line_of_tip = np.arange(len(tips)) // 2
    gaps = []
    for tip, point in enumerate(tips):
        separations = vectors.length(tips - point)
        is_across_gap = line_of_tip != line_of_tip[tip]
        if not name:
            towards = vectors.unit_vectors(tips - point)
            facing = np.minimum(vectors.dot(towards, outwards[tip]), -vectors.dot(towards, outwards))
            is_across_gap &= (facing > _MIN_FACING_COSINE) | (separations < _MIN_ROAD_SEPARATION_M)
        if is_across_gap.any():
            gaps.append((float(separations[is_across_gap].min()), tip))
    if gaps:
        size, tip = min(gaps)
        words = tr("{road} has a gap of {size} m at {place}. Close it, or give each part a name of its own.")
        place = format_place(ground.to_map(tips[tip]))
        raise QslopeError(words.format(road=describe_road(name), size=f"{size:.2f}", place=place))


def _end_points(lines: list[Numbers], vertices: list[int], ground: Ground) -> Numbers:
    """Return two `vertices` of each line in plan coordinates, in the order of the tips."""
    return ground.to_plan(np.array([line[vertices, :2] for line in lines]).reshape(-1, 2))
