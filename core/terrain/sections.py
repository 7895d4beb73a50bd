"""Sections across faces, however they were obtained: one row each, in plan coordinates."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..base.array_types import Mask, Numbers


class Sections(NamedTuple):
    toe: Numbers
    crest: Numbers
    toe_z: Numbers
    crest_z: Numbers
    up: Numbers  # the direction of steepest ascent
    gradient: Numbers
    rmse: Numbers
    cells: Numbers  # across the fitted part
    no_edge: Mask
    uneven: Mask
    mixed: Mask  # cut from the rill or hillside beside a steeper face
    stacked: Mask  # more than one bench, or no berm between two

    @classmethod
    def exact(cls, toe: Numbers, crest: Numbers, normal: Numbers) -> Sections:
        """From 3D points and the normals of their planes."""
        normal = np.where(normal[:, 2:] < 0, -normal, normal)
        lean = np.hypot(normal[:, 0], normal[:, 1])
        up, gradient = (
            -normal[:, :2] / np.maximum(lean, 1e-30)[:, None],
            lean / np.maximum(normal[:, 2], lean * 1e-6 + 1e-30),
        )
        count = len(toe)
        flags = np.zeros((4, count), bool)
        return cls(
            toe[:, :2], crest[:, :2], toe[:, 2], crest[:, 2], up, gradient, np.zeros(count), np.full(count, 1e9), *flags
        )

    @classmethod
    def concatenate(cls, parts: Sequence[Sections]) -> Sections:
        return cls(*map(np.concatenate, zip(cls.exact(*np.zeros((3, 0, 3))), *parts)))

    def take(self, rows: Any) -> Sections:
        return Sections(*(column[rows] for column in self))

    @property
    def middle(self) -> Numbers:
        return (self.toe + self.crest) / 2

    @property
    def height(self) -> Numbers:
        return self.crest_z - self.toe_z
