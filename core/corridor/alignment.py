"""Alignments: straight pieces, each with the chainage at its ends.

A *chainage* is what the road's markers say. It jumps at a *station equation*. A *distance* is measured along the road
from its start, and never jumps. A *run* is a length of road without a jump in its chainage.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base import grouping, vectors
from ..base.array_types import Indices, Mask, Numbers, Texts
from ..base.lengths import METRES_PER_UNIT
from ..terrain.ground import Ground

# Ends of lines that are this near each other are one point.
TOUCHING_M = 0.05
# A greater step in the chainage from one piece to the next is a jump. In the alignment's unit.
_MIN_CHAINAGE_JUMP = 0.01
# A chainage that was rounded to two decimals may lie this far outside its run. In the alignment's unit.
_CHAINAGE_ROUNDING = 0.006
# Along a network's one axis of distance, so that no two alignments seem to be neighbours
_BETWEEN_ALIGNMENTS_M = 1e6
# A tick after a station equation is left out unless it is more than this share of a step from the one before.
_MIN_TICK_SPACING = 0.6


class Alignment(NamedTuple):
    """The centre line of one road.

    The chainage rises along each piece. It may jump between two pieces, and the line itself may have gaps.
    """

    name: str
    ends: Numbers  # its axes are: piece, start or end, x or y
    chainages: Numbers  # its axes are: piece, start or end
    unit: str = "m"  # of chainages and distances: "m" or "ft"

    @classmethod
    def from_lines(cls, name: str, lines: Sequence[Numbers], unit: str = "m") -> Alignment:
        """Return the alignment through lines of x, y and chainage. A station equation is a point given twice."""
        pieces = np.concatenate([np.stack([line[:-1], line[1:]], axis=1) for line in lines])
        has_length = (pieces[:, 0, :2] != pieces[:, 1, :2]).any(1)
        rises = pieces[:, 1, 2] > pieces[:, 0, 2]
        pieces = pieces[has_length & rises]
        return cls(name, pieces[..., :2], pieces[..., 2], unit)

    @property
    def first_chainage(self) -> float:
        """The chainage at the start of the road."""
        return self.chainages[0, 0]

    @property
    def last_chainage(self) -> float:
        """The chainage at the end of the road."""
        return self.chainages[-1, 1]

    @property
    def distances(self) -> Numbers:
        """The distance to each end of each piece, in the alignment's unit. A gap counts; an equation does not."""
        jumps = np.append(0, self.chainages[1:, 0] - self.chainages[:-1, 1])
        meets_previous = np.append(True, np.isclose(self.ends[1:, 0], self.ends[:-1, 1], rtol=1e-12, atol=0).all(1))
        equation_jumps = np.where(meets_previous | (jumps < 0), jumps, 0)
        return self.chainages - self.first_chainage - np.cumsum(equation_jumps)[:, None]

    @property
    def runs(self) -> Numbers:
        """A row for each run: its first distance, its first chainage and its last chainage."""
        first_pieces = np.append(0, np.flatnonzero(_chainage_jumps(self.chainages)) + 1)
        last_pieces = np.append(first_pieces[1:], len(self.ends)) - 1
        return np.column_stack(
            [self.distances[first_pieces, 0], self.chainages[first_pieces, 0], self.chainages[last_pieces, 1]]
        )

    def chainage_at(self, distances: Numbers) -> Numbers:
        """Return the chainage at each distance. At an equation it is the one ahead."""
        run_distances, first_chainages, _ = self.runs.T
        run = (np.searchsorted(run_distances, distances, side="right") - 1).clip(0)
        return first_chainages[run] + distances - run_distances[run]

    def find_intervals(self, starts: Numbers, ends: Numbers) -> tuple[Numbers, Numbers, Indices]:
        """Return the distances of pairs of start and end chainages, and in how many ways each pair can be read.

        The distances are NaN unless there is just one way. An equation can make a chainage occur twice, or never.
        """
        runs = self.runs
        _, first_chainages, last_chainages = runs.T
        near = np.full(len(starts), np.nan)
        far = np.full(len(starts), np.nan)
        reading_counts = np.zeros(len(starts), int)
        for row, (start, end) in enumerate(zip(starts.tolist(), ends.tolist())):
            holds_start = (first_chainages - _CHAINAGE_ROUNDING <= start) & (start < last_chainages)
            holds_end = (first_chainages < end) & (end <= last_chainages + _CHAINAGE_ROUNDING)
            readings = _list_readings(start, runs[holds_start], end, runs[holds_end])
            reading_counts[row] = len(readings)
            if len(readings) == 1:
                near[row], far[row] = readings[0]
        return near, far, reading_counts


class AlignmentNetwork:
    """The pieces of all the alignments in plan coordinates, along one axis of distance in metres."""

    def __init__(self, alignments: Sequence[Alignment], ground: Ground) -> None:
        self.alignments = alignments
        self.ground = ground
        own_distances = [road.distances * METRES_PER_UNIT[road.unit] for road in alignments]
        spans = [distances[-1, 1] + _BETWEEN_ALIGNMENTS_M for distances in own_distances[:-1]]
        # The distance at which each alignment starts
        self.origins = np.cumsum([0, *spans])

        # The rest have a row for each piece.
        self.alignment_numbers, _ = grouping.number_rows(np.array([len(road.ends) for road in alignments]))
        self.ends = ground.to_plan(np.concatenate([road.ends for road in alignments]))
        self.chainages = np.concatenate([road.chainages for road in alignments])
        self.distances = np.concatenate(own_distances) + self.origins[self.alignment_numbers, None]
        # The matrix from metres of plan to metres of ground
        self.to_ground = ground.scale_matrices(self.ends.mean(1))
        # From the start of the piece to its end, in metres of ground
        self.piece_vectors = vectors.apply_matrices(self.to_ground, self.ends[:, 1] - self.ends[:, 0])
        self.equations_before = np.cumsum(np.append(0, _chainage_jumps(self.chainages)))

        has_gap = vectors.length(self.ends[1:, 0] - self.ends[:-1, 1]) > 2 * TOUCHING_M
        is_same_road = np.diff(self.alignment_numbers) == 0
        # One more entry closes the last piece.
        self.joins_previous = np.concatenate([[False], ~has_gap & is_same_road, [False]])

    def names_and_units(self, alignment_numbers: Indices) -> tuple[Texts, Texts]:
        """Return the name and the unit of chainage of each of these alignments."""
        names = np.array([road.name for road in self.alignments], dtype=object)
        units = np.array([road.unit for road in self.alignments], dtype=object)
        return names[alignment_numbers], units[alignment_numbers]


def format_chainage(chainage: float, unit: str, decimals: int = 0) -> str:
    """Return a chainage as it is written: 12+350 in metres, 123+45 in feet."""
    digits = 2 if unit == "ft" else 3
    whole, rest = divmod(round(abs(chainage), decimals), 10**digits)
    sign = "−" if round(chainage, decimals) < 0 else ""
    width = digits + 1 + decimals if decimals else digits
    return f"{sign}{whole:.0f}+{rest:0{width}.{decimals}f}"


def chainage_ticks(road: Alignment, span: tuple[float, float], step: float) -> tuple[Numbers, list[str]]:
    """Return the distances and labels of the multiples of `step` in a span, anew after each station equation."""
    places: list[float] = []
    labels = []
    for run_distance, first, last in road.runs:
        low = max(first, first + span[0] - run_distance)
        high = min(last, first + span[1] - run_distance)
        for chainage in np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1) * step:
            distance = run_distance + chainage - first
            if not places or distance - places[-1] > _MIN_TICK_SPACING * step:
                places.append(distance)
                labels.append(format_chainage(chainage, road.unit))
    return np.array(places), labels


def _chainage_jumps(chainages: Numbers) -> Mask:
    """Return whether the chainage jumps between each piece and the next."""
    return abs(chainages[1:, 0] - chainages[:-1, 1]) > _MIN_CHAINAGE_JUMP


def _list_readings(start: float, start_runs: Numbers, end: float, end_runs: Numbers) -> list[tuple[float, float]]:
    """Return each pair of distances that two chainages can mean, given the runs that hold each."""
    nears = [distance + max(start - first, 0) for distance, first, _ in start_runs.tolist()]
    fars = [distance + min(end, last) - first for distance, first, last in end_runs.tolist()]
    return [(near, far) for near in nears for far in fars if far > near]
