"""What a drawing holds beside its design strings: 2D linework, and the points of a triangulated surface."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ..base import vectors
from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.words import tr

# Where the whole design lies further than this from level 0, lines at level 0 are 2D linework.
_FAR_FROM_ZERO_M = 50.0
# Levels that agree to the centimetre are one level.
_LEVEL_DECIMALS = 2

# A line is the list of a surface's points, and no string, where it keeps jumping up and down.
# A step is a jump where its run is less than this many times its rise.
_JUMP_RUN_PER_RISE = 3
# On a line with this many points to each level, a rise of more than this height is a jump too.
_MANY_POINTS_PER_LEVEL = 4
_JUMP_HEIGHT_M = 2
# It takes more points than this, and more than one reversal for every so many points.
_TOO_FEW_POINTS_TO_TELL = 10
_POINTS_PER_REVERSAL = 5

# The points on one level of a surface are joined up only if they are no more than this many.
_MAX_POINTS_PER_LEVEL = 5000
# A turn this sharp shows that they belong to two lines.
_SHARP_TURN_DEG = 50


def select_design_strings(lines: Sequence[Numbers], warn: Callable[[str], None]) -> list[Numbers]:
    """Return the lines that can be toes and crests. Each line is rows of x, y and z, all in metres."""
    with_levels = _lines_with_levels(lines)
    if not with_levels:
        raise QslopeError(tr("There are no 3D lines: toe and crest strings need Z values."))
    if len(with_levels) < len(lines):
        warn(tr("Lines left out because they have no levels: {count}.").format(count=len(lines) - len(with_levels)))

    strings = []
    zigzags = []
    for line in with_levels:
        if _is_triangle(line):
            strings.append(_most_level_side(line))
        elif _is_zigzag(line):
            zigzags.append(line)
        else:
            strings.append(line)
    if not zigzags:
        return strings

    rebuilt = _join_level_by_level(np.unique(np.concatenate(zigzags), axis=0))
    if rebuilt:
        warn(tr("A string jumps from level to level, like the points of a surface. They were joined level by level."))
    else:
        warn(tr("Strings left out because they jump from level to level: {count}.").format(count=len(zigzags)))
    return strings + rebuilt


def _lines_with_levels(lines: Sequence[Numbers]) -> list[Numbers]:
    """Return the lines that have a length and true levels."""
    complete = [line for line in lines if len(line) > 1 and np.isfinite(line).all()]
    off_zero = [line for line in complete if line[:, 2].any()]
    nearest_to_zero = min((abs(line[:, 2]).min() for line in off_zero), default=np.inf)
    if nearest_to_zero > _FAR_FROM_ZERO_M:
        # A title block or a grid at level 0 would make a face down to it from every string nearby.
        return off_zero
    return complete


def _is_triangle(line: Numbers) -> bool:
    return len(line) == 4 and bool((line[0] == line[-1]).all())


def _most_level_side(triangle: Numbers) -> Numbers:
    """Return the one side of a surface's triangle that is a toe or a crest."""
    side = abs(np.diff(triangle[:, 2])).argmin()
    return triangle[side : side + 2]


def _is_zigzag(line: Numbers) -> bool:
    """Return whether a line jumps up and down, as the points of a surface do."""
    if len(line) <= _TOO_FEW_POINTS_TO_TELL:
        return False
    steps = np.diff(line, axis=0)
    jump_height = vectors.length(steps) / _JUMP_RUN_PER_RISE
    level_count = len(np.unique(line[:, 2].round(_LEVEL_DECIMALS)))
    if level_count <= len(line) / _MANY_POINTS_PER_LEVEL:
        jump_height = np.minimum(jump_height, _JUMP_HEIGHT_M)
    jumps = abs(steps[:, 2]) > jump_height
    reversals = np.count_nonzero(np.diff(np.sign(steps[jumps, 2])))
    return bool(reversals > len(line) / _POINTS_PER_REVERSAL)


def _join_level_by_level(points: Numbers) -> list[Numbers]:
    """Return one line for each level, or none at all where any level's points do not plainly make one."""
    levels = points[:, 2].round(_LEVEL_DECIMALS)
    lines = []
    for level in np.unique(levels):
        line = _join_into_line(points[levels == level])
        if line is None:
            return []
        lines.append(line)
    return lines


def _join_into_line(points: Numbers) -> Numbers | None:
    """Return the points in order along one line, or None where they make none.

    The line grows from one point, by taking the point that is nearest to either of its ends.
    """
    if not 2 < len(points) <= _MAX_POINTS_PER_LEVEL:
        return None
    order = [0]
    unused = np.arange(1, len(points))
    while len(unused):
        ends = points[[order[0], order[-1]], None]
        distances = vectors.length(points[unused] - ends)
        end, nearest = np.unravel_index(distances.argmin(), distances.shape)
        if end == 0:
            order.insert(0, unused[nearest])
        else:
            order.append(unused[nearest])
        unused = np.delete(unused, nearest)
    headings = vectors.unit_vectors(np.diff(points[order, :2], axis=0))
    gentle_turns = vectors.dot(headings[1:], headings[:-1]) > np.cos(np.radians(_SHARP_TURN_DEG))
    return points[order] if gentle_turns.all() else None
