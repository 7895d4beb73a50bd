"""The grid of a synthetic survey, and the seeded unevenness that makes its ground look like rock."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Numbers
from . import synthetic

CELL_M = 0.5
_NOISE_M = 0.03  # the survey's standard deviation


class ExampleGrid(NamedTuple):
    """A rectangle of cells. Its edges are in metres from the site's origin."""

    west: float
    south: float
    east: float
    north: float

    @property
    def x(self) -> Numbers:
        """The middle of each column."""
        return np.arange(self.west + CELL_M / 2, self.east, CELL_M)

    @property
    def y(self) -> Numbers:
        """The middle of each row, from the north."""
        return np.arange(self.north - CELL_M / 2, self.south, -CELL_M)

    @property
    def geotransform(self) -> tuple[float, ...]:
        """Where the grid lies in the example's CRS, as GDAL's six numbers."""
        return synthetic.ORIGIN[0] + self.west, CELL_M, 0, synthetic.ORIGIN[1] + self.north, 0, -CELL_M

    def make_unevenness(self, dice: np.random.RandomState, wavelength_m: float) -> Numbers:
        """Return a value from −1 to 1 for each cell, which rises and falls over about this distance."""
        down, across = (_blend_weights(places, wavelength_m / 2) for places in (self.y, self.x))
        return np.asarray(down @ dice.uniform(-1, 1, (down.shape[1], across.shape[1])) @ across.T)

    def levels_at(self, levels: Numbers, points: Numbers) -> Numbers:
        """Return the level of the cell in which each point lies. The last axis of `points` is x and y."""
        rows = ((self.north - points[..., 1]) / CELL_M).astype(int).clip(0, levels.shape[0] - 1)
        columns = ((points[..., 0] - self.west) / CELL_M).astype(int).clip(0, levels.shape[1] - 1)
        return np.asarray(levels[rows, columns])


def as_surveyed(levels: Numbers, seed: int) -> Numbers:
    """Return the levels with a survey's noise, rounded to centimetres."""
    noise = np.random.RandomState(seed).normal(0, _NOISE_M, levels.shape)
    return (levels + noise).round(2).astype(np.float32)


def _blend_weights(places: Numbers, spacing_m: float) -> Numbers:
    """Return how much of each knot each place takes. The knots are `spacing_m` apart, and each row sums to 1."""
    steps = (places - places.min()) / spacing_m
    distances = abs(steps[:, None] - np.arange(int(steps.max()) + 2))
    return np.asarray(np.cos(distances.clip(0, 1) * np.pi / 2) ** 2)
