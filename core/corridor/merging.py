"""From the lines of any layer to alignments. Where the chainage would be a guess, the place is named."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ..base import vectors
from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.lengths import METRES_PER_UNIT
from ..base.listener import Listener
from ..base.words import tr
from ..terrain.ground import Ground
from .alignment import TOUCHING, Alignment


class DrawnLine(NamedTuple):
    name: str  # may be empty
    points: Numbers  # x, y and M, which may be NaN


def merge_into_alignments(
    lines: Sequence[DrawnLine], ground: Ground, unit: str, start: float | None, listener: Listener
) -> list[Alignment]:
    """`unit` is that of the chainage unless the M values show another. With a `start`, M values are not used."""
    by_name: dict[str, list[Numbers]] = defaultdict(list)
    for name, points in lines:
        if len(points) > 1 and np.isfinite(points[:, :2]).all() and _steps(points, ground).sum() > TOUCHING:
            by_name[name].append(points)
    found = []
    for name, pieces in by_name.items():
        measured = [_has_measures(each) and start is None for each in pieces]
        if any(measured) and not all(measured):
            where = _place(pieces[measured.index(False)][0])
            words = tr("{road} has M values, but not at {place}. Mend them, or give a start chainage.")
            raise QslopeError(words.format(road=_title(name), place=where))
        if measured[0]:
            found += _from_measures(name, pieces, ground, unit, listener)
            continue
        for line in _merged(name, pieces, ground):
            line[:, 2] = (start or 0) + np.append(0, np.cumsum(_steps(line, ground))) / METRES_PER_UNIT[unit]
            found.append(Alignment.through(name, [line], unit))
    if not found:
        raise QslopeError(tr("The alignment layer has no lines."))
    taken = {each.name for each in found}
    numbers = (str(number) for number in range(1, 2 * len(found) + 1) if str(number) not in taken)
    return [each._replace(name=each.name or next(numbers)) for each in found]


def _steps(points: Numbers, ground: Ground) -> Numbers:
    plan = ground.to_plan(points[:, :2])
    return vectors.length(vectors.apply_matrices(ground.stretches((plan[1:] + plan[:-1]) / 2), np.diff(plan, axis=0)))


def _has_measures(points: Numbers) -> bool:
    return bool(np.isfinite(points[[0, -1], 2]).all() and np.nanmax(points[:, 2]) > np.nanmin(points[:, 2]))


def _title(name: str) -> str:
    return tr("The alignment “{name}”").format(name=name) if name else tr("The alignment")


def _place(point: Numbers) -> str:
    return f"{point[0]:.9g}, {point[1]:.9g}"


def _merged(name: str, pieces: list[Numbers], ground: Ground) -> list[Numbers]:
    """Touching pieces as lines, each in the direction in which most of it was drawn."""
    tips = ground.to_plan(np.array([each[[0, -1], :2] for each in pieces]).reshape(-1, 2))
    boxes = shapely.box(*(tips - TOUCHING).T, *(tips + TOUCHING).T)
    one, other = shapely.STRtree(shapely.points(tips)).query(boxes)
    one, other = one[one != other], other[one != other]
    branches = np.flatnonzero(np.bincount(one) > 1) if len(pieces) > 1 else []
    if not len(branches) and len(pieces) > 1:
        # The end of one piece on the middle of another
        drawn = [shapely.linestrings(ground.to_plan(each[:, :2])) for each in pieces]
        tip, piece = shapely.STRtree(drawn).query(boxes, "intersects")
        branches = tip[(tip // 2 != piece) & ~np.isin(tip, one)]
    if len(branches):
        words = tr("{road} branches at {place}. Give each road a name of its own, or select one.")
        raise QslopeError(words.format(road=_title(name), place=_place(ground.to_map(tips[branches[0]]))))
    meets, lines, used = dict(zip(one.tolist(), other.tolist())), [], set()
    for first in [*(tip for tip in range(len(tips)) if tip not in meets), *range(len(tips))]:
        tip, parts, forwards = first, list[Numbers](), 0.0
        while tip is not None and tip // 2 not in used:
            used.add(tip // 2)
            parts.append(pieces[tip // 2][:: -1 if tip % 2 else 1][bool(parts) :])
            forwards += _steps(pieces[tip // 2], ground).sum() * (-1 if tip % 2 else 1)
            tip = meets.get(tip ^ 1)
        if parts:
            lines.append(np.concatenate(parts)[:: -1 if forwards < -TOUCHING else 1].astype(float))
    _refuse_gaps(name, lines, ground)
    return lines


def _refuse_gaps(name: str, lines: list[Numbers], ground: Ground) -> None:
    """Lines of one name are one road. Lines without a name are separate roads, unless their ends face each other."""
    if len(lines) < 2:
        return
    outer, inner = (
        ground.to_plan(np.array([each[at, :2] for each in lines]).reshape(-1, 2)) for at in ([0, -1], [1, -2])
    )
    outwards = vectors.unit_vectors(outer - inner)
    gaps = []
    for tip, point in enumerate(outer):
        across = outer - point
        facing = np.minimum(
            vectors.dot(vectors.unit_vectors(across), outwards[tip]),
            -vectors.dot(vectors.unit_vectors(across), outwards),
        )
        broken = (np.arange(len(outer)) // 2 != tip // 2) & (bool(name) | (facing > 0.7) | (vectors.length(across) < 2))
        if broken.any():
            gaps.append((float(vectors.length(across[broken]).min()), tip))
    if gaps:
        size, tip = min(gaps)
        words = tr("{road} has a gap of {size} m at {place}. Close it, or give each part a name of its own.")
        raise QslopeError(words.format(road=_title(name), size=f"{size:.2f}", place=_place(ground.to_map(outer[tip]))))


def _from_measures(name: str, pieces: list[Numbers], ground: Ground, unit: str, listener: Listener) -> list[Alignment]:
    pieces = sorted((_rising(name, each, ground) for each in pieces), key=lambda each: each[0, 2])
    steps, rises = (np.concatenate(each) for each in zip(*((_steps(p, ground), np.diff(p[:, 2])) for p in pieces)))
    metres = steps.sum() / rises[steps > 0].sum()
    if 0.5 < metres / 1000 < 2:
        listener.info(tr("{road} has M values in kilometres, which are given as metres.").format(road=_title(name)))
        pieces, unit = [each * [1, 1, 1000] for each in pieces], "m"
    elif abs(metres / METRES_PER_UNIT[unit] - 1) > 0.25:
        unit = next((each for each in METRES_PER_UNIT if abs(metres / METRES_PER_UNIT[each] - 1) < 0.25), "")
    if not unit:
        words = tr("{road} has M values that are not metres, kilometres or feet along it. Give a start chainage.")
        raise QslopeError(words.format(road=_title(name)))
    roads: list[list[Numbers]] = []
    for piece in pieces:
        gaps = [float(_steps(np.array([road[-1][-1], piece[0]]), ground)[0]) for road in roads]
        behind = [n for n, road in enumerate(roads) if gaps[n] <= TOUCHING or road[-1][-1, 2] <= piece[0, 2] + 0.01]
        nearest = min(behind, key=gaps.__getitem__, default=None)
        if nearest is None and name and roads:
            words = tr("{road} branches, or has the same chainage twice, at {place}. Give each road a name of its own.")
            raise QslopeError(words.format(road=_title(name), place=_place(piece[0])))
        if nearest is None:
            roads.append([piece])
            continue
        if gaps[nearest] > TOUCHING:
            words = tr("{road} has a gap of {size} m at {place}. Its M values hold on both sides.")
            listener.warn(words.format(road=_title(name), size=f"{gaps[nearest]:.2f}", place=_place(piece[0])))
        else:
            piece[0, :2] = roads[nearest][-1][-1, :2]
        roads[nearest].append(piece)
    return [Alignment.through(name, road, unit) for road in roads]


def _rising(name: str, points: Numbers, ground: Ground) -> Numbers:
    """The line in the direction of its chainage, with an M value at every point."""
    points, steps = points.astype(float), _steps(points, ground)
    known, distances = np.isfinite(points[:, 2]), np.append(0, np.cumsum(steps))
    points[~known, 2] = np.interp(distances[~known], distances[known], points[known, 2])
    rises = np.diff(points[:, 2]) * (steps > 0)
    direction = 1 if steps[rises > 0].sum() >= steps[rises < 0].sum() else -1
    wrong = np.flatnonzero((rises * direction <= 0) & (steps > 1))
    if len(wrong):
        words = tr("{road} has M values that stop or turn back at {place}. Mend them, or give a start chainage.")
        raise QslopeError(words.format(road=_title(name), place=_place(points[wrong[0]])))
    return points[::direction]
