"""What a drawing holds beside its design strings: 2D linework, and the points of a triangulated surface."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ..base import vectors
from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.words import tr

_FAR_FROM_ZERO = 50.0  # m
_MOST_POINTS = 5000  # on one level of a surface


def select_design_strings(lines: Sequence[Numbers], warn: Callable[[str], None]) -> list[Numbers]:
    """The lines that can be toes and crests. All three coordinates are in metres."""
    strings = [line for line in lines if len(line) > 1 and np.isfinite(line).all()]
    # A title block or a grid at level 0 would make a face down to it from every string nearby.
    levels = [abs(line[:, 2]).min() for line in strings if line[:, 2].any()]
    if min(levels, default=np.inf) > _FAR_FROM_ZERO:
        strings = [line for line in strings if line[:, 2].any()]
    if not strings:
        raise QslopeError(tr("There are no 3D lines: toe and crest strings need Z values."))
    if len(strings) < len(lines):
        warn(tr("Lines left out because they have no levels: {count}.").format(count=len(lines) - len(strings)))
    strings = [_level_side(line) if len(line) == 4 and (line[0] == line[-1]).all() else line for line in strings]
    zigzags = [line for line in strings if _zigzags(line)]
    if not zigzags:
        return strings
    rebuilt = _by_level(np.unique(np.concatenate(zigzags), axis=0))
    if rebuilt:
        warn(tr("A string jumps from level to level, like the points of a surface. They were joined level by level."))
    else:
        warn(tr("Strings left out because they jump from level to level: {count}.").format(count=len(zigzags)))
    return [line for line in strings if not _zigzags(line)] + rebuilt


def _level_side(triangle: Numbers) -> Numbers:
    """The one side of a surface's triangle that is a toe or a crest."""
    side = abs(np.diff(triangle[:, 2])).argmin()
    return triangle[side : side + 2]


def _zigzags(line: Numbers) -> bool:
    steps = np.diff(line, axis=0)
    few_levels = len(np.unique(line[:, 2].round(2))) <= len(line) / 4
    jumps = abs(steps[:, 2]) > np.minimum(vectors.length(steps) / 3, 2 if few_levels else np.inf)
    reversals = np.count_nonzero(np.diff(np.sign(steps[jumps, 2])))
    return bool(len(line) > 10 and reversals > len(line) / 5)


def _by_level(points: Numbers) -> list[Numbers]:
    """One line for each level, or none at all where any level's points do not plainly make one."""
    levels = points[:, 2].round(2)
    lines = []
    for level in np.unique(levels):
        line = _joined(points[levels == level])
        if line is None:
            return []
        lines.append(line)
    return lines


def _joined(points: Numbers) -> Numbers | None:
    """Grown from one point by taking the nearest to either end. A sharp turn shows that there were two lines."""
    if not 2 < len(points) <= _MOST_POINTS:
        return None
    order, free = [0], np.arange(1, len(points))
    while len(free):
        distances = vectors.length(points[free] - points[[order[0], order[-1]], None])
        end, nearest = np.unravel_index(distances.argmin(), distances.shape)
        order.insert(len(order) if end else 0, free[nearest])
        free = np.delete(free, nearest)
    ways = vectors.unit_vectors(np.diff(points[order, :2], axis=0))
    return points[order] if (vectors.dot(ways[1:], ways[:-1]) > np.cos(np.radians(50))).all() else None
