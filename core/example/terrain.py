"""The ground of the synthetic site: a pit in a plain, and a road cut through the hills north of it."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Numbers
from . import synthetic
from .road import points_beside_road
from .synthetic import BENCH_ANGLES, BENCH_HEIGHT, BENCH_STEP, PIT_AXES, PIT_CENTRE, STRETCH, TOE_OFFSET

CELL = 0.5  # m
WEST, NORTH, COLUMNS, ROWS = -60, 820, 2200, 1600
_PLAIN = 500.0
_NOISE = 0.03


def dem_geotransform() -> tuple[float, ...]:
    return synthetic.ORIGIN[0] + WEST, CELL, 0, synthetic.ORIGIN[1] + NORTH, 0, -CELL


def make_dem_levels() -> Numbers:
    """Rows from the north, rounded to centimetres as a survey is."""
    x, y = np.meshgrid(WEST + (np.arange(COLUMNS) + 0.5) * CELL, NORTH - (np.arange(ROWS) + 0.5) * CELL)
    south = int((NORTH - 470) / CELL)
    ground = np.vstack([_corridor(x[:south], y[:south]), _pit(x[south:], y[south:])])
    return (ground + np.random.RandomState(synthetic.SEED).normal(0, _NOISE, x.shape)).round(2).astype(np.float32)


def _pit(x: Numbers, y: Numbers) -> Numbers:
    (a, b), u, v = PIT_AXES, abs(x - PIT_CENTRE[0]), abs(y - PIT_CENTRE[1])
    # The nearest point of the floor's edge, by the circle that touches the ellipse there
    cosine = sine = np.sqrt(0.5)
    for _ in range(3):
        east, north = (a * a - b * b) * cosine**3 / a, (b * b - a * a) * sine**3 / b
        scale = np.hypot(a * cosine - east, b * sine - north) / np.hypot(u - east, v - north)
        cosine, sine = (((u - east) * scale + east) / a).clip(0, 1), (((v - north) * scale + north) / b).clip(0, 1)
        cosine, sine = cosine / np.hypot(cosine, sine), sine / np.hypot(cosine, sine)
    outwards = np.hypot(u - a * cosine, v - b * sine) * (np.hypot(u / a, v / b) > 1)
    rises = (
        ((outwards - bench * BENCH_STEP) * np.tan(np.radians(angle))).clip(0, BENCH_HEIGHT)
        for bench, angle in enumerate(BENCH_ANGLES)
    )
    return _PLAIN - len(BENCH_ANGLES) * BENCH_HEIGHT + sum(rises)


def _corridor(x: Numbers, y: Numbers) -> Numbers:
    along, offset = _beside_road(x, y)
    ground = np.full(x.shape, _PLAIN)
    for side, cuts in synthetic.CUTS.items():
        behind = (offset if side == "L" else -offset) - TOE_OFFSET
        # Each stretch is cut at one angle, while the hill changes smoothly.
        angles, heights = zip(*cuts.values())
        angle = np.interp(along, np.ravel([(start + 2, start + STRETCH - 2) for start in cuts]), np.repeat(angles, 2))
        middles = np.array(list(cuts)) + STRETCH / 2
        weights = np.exp(-(((along[..., None] - middles) / 70) ** 2)) + 1e-12
        height = weights @ heights / weights.sum(-1)
        outside = np.min([np.maximum(start - along, along - start - STRETCH) for start in cuts], axis=0)
        hill = height * np.cos((outside / 60).clip(0, 1) * np.pi / 2) ** 2
        hill = (
            hill + 14 * np.tanh(behind.clip(0) / 45) * np.cos((outside / 60).clip(0, 1) * np.pi / 2) ** 2
            if side == "L"
            else hill * np.cos(((behind - 25) / 35).clip(0, 1) * np.pi / 2)
        )
        ground += np.minimum(behind * np.tan(np.radians(angle)), hill).clip(0)
    return ground


def _beside_road(x: Numbers, y: Numbers) -> tuple[Numbers, Numbers]:
    """The distance along the road, and the offset to its left."""
    distances = np.arange(-200.0, 1300)
    line = points_beside_road(distances)
    ahead = np.gradient(line, axis=0)
    ahead /= np.hypot(*ahead.T)[:, None]
    along = np.interp(x, line[:, 0], distances)
    for _ in range(4):
        near = (np.rint(along) + 200).clip(0, len(line) - 1).astype(int)
        dx, dy, east, north = x - line[near, 0], y - line[near, 1], ahead[near, 0], ahead[near, 1]
        along = distances[near] + dx * east + dy * north
    return along, dy * east - dx * north
