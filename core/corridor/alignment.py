"""Alignments: straight pieces, each with the chainage at its ends."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base import grouping, vectors
from ..base.array_types import Numbers
from ..base.lengths import METRES_PER_UNIT
from ..terrain.ground import Ground

TOUCHING = 0.05  # m
_APART = 1e6  # m of distance from one alignment to the next


class Alignment(NamedTuple):
    """The chainage rises along each piece. It may jump between two pieces, and the line itself may have gaps."""

    name: str
    ends: Numbers  # piece, start or end, x or y
    chainages: Numbers  # piece, start or end
    unit: str = "m"

    @classmethod
    def through(cls, name: str, lines: Sequence[Numbers], unit: str = "m") -> Alignment:
        """From lines of x, y and chainage. A station equation is a point given twice."""
        pieces = np.concatenate([np.stack([line[:-1], line[1:]], axis=1) for line in lines])
        pieces = pieces[(pieces[:, 0, :2] != pieces[:, 1, :2]).any(1) & (pieces[:, 1, 2] > pieces[:, 0, 2])]
        return cls(name, pieces[..., :2], pieces[..., 2], unit)

    @property
    def distances(self) -> Numbers:
        """From the start to each end of each piece, in the unit of the chainage. A gap counts; an equation does not."""
        jumps = np.append(0, self.chainages[1:, 0] - self.chainages[:-1, 1])
        meets = np.append(True, np.isclose(self.ends[1:, 0], self.ends[:-1, 1], rtol=1e-12, atol=0).all(1))
        return self.chainages - self.chainages[0, 0] - np.cumsum(np.where(meets | (jumps < 0), jumps, 0))[:, None]

    @property
    def runs(self) -> Numbers:
        """Each length without a jump in the chainage, as its first distance, first chainage and last chainage."""
        first = np.append(0, np.flatnonzero(abs(self.chainages[1:, 0] - self.chainages[:-1, 1]) > 0.01) + 1)
        last = np.append(first[1:], len(self.ends)) - 1
        return np.column_stack([self.distances[first, 0], self.chainages[first, 0], self.chainages[last, 1]])

    def chainage_at(self, distances: Numbers) -> Numbers:
        runs = self.runs
        run = runs[(np.searchsorted(runs[:, 0], distances, side="right") - 1).clip(0)]
        return run[..., 1] + distances - run[..., 0]

    def intervals(self, start: Numbers, end: Numbers) -> tuple[Numbers, Numbers, Numbers]:
        """The distances of each pair of chainages, and in how many ways the pair can be read: one is right."""
        runs, found, ways = self.runs, np.full((2, len(start)), np.nan), np.zeros(len(start), int)
        for row, (first, last) in enumerate(zip(start.tolist(), end.tolist())):
            near = runs[(runs[:, 1] - 0.006 <= first) & (first < runs[:, 2])].tolist()
            far = runs[(runs[:, 1] < last) & (last <= runs[:, 2] + 0.006)].tolist()
            pairs = [(a[0] + max(first - a[1], 0), b[0] + min(last, b[2]) - b[1]) for a in near for b in far]
            pairs = [pair for pair in pairs if pair[1] > pair[0]]
            ways[row] = len(pairs)
            if len(pairs) == 1:
                found[:, row] = pairs[0]
        return found[0], found[1], ways


class Network:
    """The pieces of all the alignments in plan coordinates, along one axis of distance in metres."""

    def __init__(self, alignments: Sequence[Alignment], ground: Ground) -> None:
        self.alignments, self.ground = alignments, ground
        self.owner, _ = grouping.number_rows(np.array([len(each.ends) for each in alignments]))
        self.ends = ground.to_plan(np.concatenate([each.ends for each in alignments]))
        self.chainages = np.concatenate([each.chainages for each in alignments])
        own = [each.distances * METRES_PER_UNIT[each.unit] for each in alignments]
        self.origins = np.cumsum([0] + [each[-1, 1] + _APART for each in own[:-1]])
        self.distances = np.concatenate(own) + self.origins[self.owner, None]
        self.to_ground = ground.stretches(self.ends.mean(1))
        self.along = vectors.apply_matrices(self.to_ground, self.ends[:, 1] - self.ends[:, 0])
        gaps = vectors.length(self.ends[1:, 0] - self.ends[:-1, 1]) > 2 * TOUCHING
        # Whether each piece goes on from the one before; one more entry closes the last.
        self.joined = np.concatenate([[False], ~gaps & (np.diff(self.owner) == 0), [False]])
        self.equations = np.cumsum(np.append(0, abs(self.chainages[1:, 0] - self.chainages[:-1, 1]) > 0.01))


def format_chainage(chainage: float, unit: str, decimals: int = 0) -> str:
    """12+350 in metres, 123+45 in feet."""
    digits = 2 if unit == "ft" else 3
    whole, rest = divmod(round(abs(chainage), decimals), 10**digits)
    sign = "−" if round(chainage, decimals) < 0 else ""
    return f"{sign}{whole:.0f}+{rest:0{digits + decimals + bool(decimals)}.{decimals}f}"
