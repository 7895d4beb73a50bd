"""What is done to a DEM after its survey. Each takes levels and gives levels on the same cells."""

import numpy as np


def _filtered(levels, weights):
    padded = np.pad(levels.astype(float), len(weights) // 2, mode="edge")
    for axis in (0, 1):
        padded = np.lib.stride_tricks.sliding_window_view(padded, len(weights), axis=axis) @ (weights / weights.sum())
    return padded.astype(np.float32)


def gaussian(levels, sigma_cells):
    return _filtered(levels, np.exp(-((np.arange(-4 * sigma_cells, 4 * sigma_cells + 1) / sigma_cells) ** 2) / 2))


def box_mean(levels, cells):
    return _filtered(levels, np.ones(cells))


def bilinear(levels, factor):
    """Every nth cell, interpolated back."""
    places = np.arange(len(levels))
    for _ in range(2):
        levels = np.array([np.interp(places, places[::factor], row[::factor]) for row in levels]).T
    return levels.astype(np.float32)


def nearest(levels, factor):
    places = np.arange(len(levels)) // factor * factor
    return levels[places[:, None], places]


SMOOTHINGS = {
    "Gaussian, σ 1 m": lambda levels: gaussian(levels, 2),
    "Gaussian, σ 2 m": lambda levels: gaussian(levels, 4),
    "Mean of 5 × 5 cells": lambda levels: box_mean(levels, 5),
    "Mean of 9 × 9 cells": lambda levels: box_mean(levels, 9),
    "From 1 m cells, bilinear": lambda levels: bilinear(levels, 2),
    "From 3 m cells, bilinear": lambda levels: bilinear(levels, 6),
    "From 8 m cells, bilinear": lambda levels: bilinear(levels, 16),
    "From 2 m cells, nearest": lambda levels: nearest(levels, 4),
}
