"""The corridor by chainage: which face governs where, merged into stretches of one class."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..base import grouping
from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.lengths import METRES_PER_UNIT
from ..base.words import tr
from ..fields.face_table import FaceTable
from ..method import classes
from .alignment import Alignment
from .placing import find_alignment_numbers

SIDES = ("L", "R")
_NEIGHBOURS = 1.0  # m. A wider gap ends a stretch, and is never given a class.


class Strip(NamedTuple):
    """One side of one road, in order. Where faces overlap, the worst one governs."""

    road: Alignment
    side: str
    near: Numbers  # distances along the road, in its unit
    far: Numbers
    face: Numbers


class Stretch(NamedTuple):
    align: str
    side: str
    ch_from: float
    ch_to: float
    ch_unit: str
    length: float  # m
    qs_class: str
    faces: list[int]


def make_strips(faces: FaceTable, alignments: Sequence[Alignment] = ()) -> tuple[list[Strip], Numbers]:
    """The strips, and the faces that are in none. `faces` has the chainage fields and fresh results, as arrays."""
    start, end = faces["ch_from"], faces["ch_to"]
    names = faces["align"] if alignments else np.array([each or tr("Alignment") for each in faces["align"]], object)
    if not alignments:
        if any("equation" in (each or "") for each in faces["ch_flags"]):
            raise QslopeError(tr("A face spans a station equation. Give the alignment too, so that lengths are true."))
        alignments = list(_straight(names, start, end, faces["ch_unit"]))
    road, strips, shown = find_alignment_numbers(alignments, names), [], np.zeros(len(start), bool)
    rank = np.argsort(
        np.lexsort((-np.nan_to_num(faces.margin), [classes.severity_rank(each) for each in faces.margin_class]))
    )
    for number, alignment in enumerate(alignments):
        same_unit = np.equal(faces["ch_unit"], None) | (faces["ch_unit"] == alignment.unit)
        (first, _), (_, last) = alignment.chainages[0], alignment.chainages[-1]
        clipped = np.array(["clipped" in (each or "") for each in faces["ch_flags"]], bool)
        limited = [np.where(clipped, np.clip(each, first, last), each) for each in (start, end)]
        for side in SIDES:
            rows = np.flatnonzero((road == number) & same_unit & ((faces["side"] == side) | (faces["side"] == "both")))
            near, far, ways = alignment.intervals(limited[0][rows], limited[1][rows])
            rows, near, far = rows[ways == 1], near[ways == 1], far[ways == 1]
            shown[rows] = True
            strips.append(Strip(alignment, side, *_governing(rows, near.round(3), far.round(3), rank)))
        if not any(len(each.face) for each in strips[-2:]):
            del strips[-2:]
    return strips, np.flatnonzero(~shown)


def _straight(names: Any, start: Numbers, end: Numbers, units: Any) -> Iterator[Alignment]:
    """With no alignment to hand, distance is chainage."""
    for name in dict.fromkeys(names[end > start]):
        own = (names == name) & (end > start)
        span = np.array([[start[own].min(), end[own].max()]])
        yield Alignment(name, np.array([[[0, 0], [1, 0]]]), span, "ft" if "ft" in list(units[own]) else "m")


def _governing(rows: Numbers, near: Numbers, far: Numbers, rank: Numbers) -> tuple[Numbers, Numbers, Numbers]:
    cuts = np.unique([near, far])
    face = np.full(max(len(cuts) - 1, 0), -1)
    first, last = np.searchsorted(cuts, near), np.searchsorted(cuts, far)
    for each in np.argsort(rank[rows]):
        face[first[each] : last[each]] = rows[each]
    starts = np.flatnonzero(np.diff(face, prepend=-2))
    stops, kept = np.append(starts[1:], len(face))[: len(starts)], face[starts] >= 0
    return cuts[starts[kept]], cuts[stops[kept]], face[starts[kept]]


def merge_into_stretches(strips: Sequence[Strip], verdicts: Any) -> list[Stretch]:
    """`verdicts` is `qs_class`. A stretch's length is that of its faces, without the small gaps between them."""
    found = []
    for road, side, near, far, face in (each for each in strips if len(each.face)):
        own, metres = verdicts[face], METRES_PER_UNIT[road.unit]
        new = np.append(True, (own[1:] != own[:-1]) | ((near[1:] - far[:-1]) * metres > _NEIGHBOURS))
        first, stretch = np.flatnonzero(new), np.cumsum(new) - 1
        start = road.chainage_at(near[first] + 1e-3) - 1e-3
        end = road.chainage_at(grouping.group_max(far, stretch, len(first)) - 1e-3) + 1e-3
        lengths = np.bincount(stretch, far - near) * metres
        for row, members in enumerate(np.split(face, first[1:])):
            figures = round(float(start[row]), 2), round(float(end[row]), 2), road.unit, round(float(lengths[row]), 2)
            found.append(Stretch(road.name, side, *figures, own[first[row]], list(dict.fromkeys(members.tolist()))))
    return found


def metres_by_class(found: Sequence[Stretch]) -> dict[str, float]:
    """Metres of each class."""
    return {code: round(sum(each.length for each in found if each.qs_class == code), 2) for code in classes.CLASSES}
