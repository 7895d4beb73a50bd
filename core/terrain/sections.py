"""Sections across faces, however they were obtained: one row each, in plan coordinates."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base.array_types import Indices, Mask, Numbers

# A vertical plane is given this much run for a metre of rise, so that its gradient is finite.
VERTICAL_RUN_PER_RISE = 1e-6
# An exact section comes from no DEM, so it must never count as too few cells wide.
EXACT_WIDTH_CELLS = 1e9


class Sections(NamedTuple):
    """Straight lines up faces, each from a toe to a crest. Lengths and levels are in metres."""

    toe: Numbers  # x and y
    crest: Numbers
    toe_z: Numbers
    crest_z: Numbers
    up: Numbers  # the unit vector in plan of steepest ascent
    gradient: Numbers  # the tangent of the face's angle
    rmse: Numbers  # the scatter about the fitted plane
    cells: Numbers  # the width in plan of the fitted part, in cells of the DEM
    core_height: Numbers  # the rise of that part, which is the steepest
    core_middle: Numbers  # x and y of the middle of that part
    core_z: Numbers  # its level
    part_gradient: Numbers  # of the steepest part that is 8 m high, or 0
    part_middle: Numbers
    part_z: Numbers
    no_edge: Mask  # the toe or the crest was not found
    uneven: Mask  # only part of the height is as steep as `gradient`
    mixed: Mask  # cut from the rill or hillside beside a steeper face
    stacked: Mask  # more than one bench, or no berm between two
    overhang: Mask  # the face leans out, and has the gradient of a vertical one
    sparse: Mask  # a cloud has too few points on it to be sure of its gradient
    open_edge: Mask  # a cloud or a mesh ends at its toe or its crest

    @classmethod
    def from_planes(cls, toe: Numbers, crest: Numbers, normal: Numbers) -> Sections:
        """Return the sections between 3D points, with no error and no flag. `normal` is that of each one's plane."""
        upward_normal = np.where(normal[:, 2:] < 0, -normal, normal)
        horizontal = np.hypot(upward_normal[:, 0], upward_normal[:, 1])
        vertical = np.maximum(upward_normal[:, 2], horizontal * VERTICAL_RUN_PER_RISE + 1e-30)
        count = len(toe)
        middle = (toe + crest) / 2
        sections = cls(
            toe=toe[:, :2],
            crest=crest[:, :2],
            toe_z=toe[:, 2],
            crest_z=crest[:, 2],
            up=-upward_normal[:, :2] / np.maximum(horizontal, 1e-30)[:, None],
            gradient=horizontal / vertical,
            rmse=np.zeros(count),
            cells=np.full(count, EXACT_WIDTH_CELLS),
            core_height=crest[:, 2] - toe[:, 2],
            core_middle=middle[:, :2],
            core_z=middle[:, 2],
            part_gradient=np.zeros(count),
            part_middle=middle[:, :2],
            part_z=middle[:, 2],
            no_edge=np.zeros(count, bool),
            uneven=np.zeros(count, bool),
            mixed=np.zeros(count, bool),
            stacked=np.zeros(count, bool),
            overhang=np.zeros(count, bool),
            sparse=np.zeros(count, bool),
            open_edge=np.zeros(count, bool),
        )
        # `take` would copy the whole of a column that is only a view, each time.
        return cls(*map(np.ascontiguousarray, sections))

    @classmethod
    def empty(cls) -> Sections:
        """Return a table with no sections."""
        no_points = np.zeros((0, 3))
        return cls.from_planes(no_points, no_points, no_points)

    @classmethod
    def concatenate(cls, parts: Sequence[Sections]) -> Sections:
        """Return the sections of all the parts, in order. There may be no parts."""
        return cls(*(np.concatenate(columns) for columns in zip(cls.empty(), *parts)))

    def take(self, rows: Indices | Mask | slice) -> Sections:
        """Return the sections in these rows."""
        if isinstance(rows, slice):
            return Sections(*(column[rows] for column in self))
        if rows.dtype == bool:
            rows = np.flatnonzero(rows)
        # For points, `take` is several times faster than indexing.
        return Sections(*(column.take(rows, axis=0) for column in self))

    @property
    def middle(self) -> Numbers:
        """The point in plan halfway from the toe to the crest."""
        return (self.toe + self.crest) / 2

    @property
    def height(self) -> Numbers:
        """The rise from the toe to the crest, in metres."""
        return self.crest_z - self.toe_z
