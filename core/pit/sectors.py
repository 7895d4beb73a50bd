"""Sectors of dip direction, by which zones and the polar chart both go. One is centred on north."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Indices, Numbers, Texts

DEFAULT_SECTOR_DEG = 45


def count_sectors(width: float) -> int:
    """Return how many sectors of about `width` degrees fill the circle."""
    return round(360 / width)


def number_sectors(dip_directions: Numbers, width: float) -> Indices:
    """Return the sector of each dip direction, clockwise from 0 at north, or -1 for NaN. Both are in degrees."""
    count = count_sectors(width)
    numbers = np.floor(np.nan_to_num(dip_directions) / 360 * count + 0.5).astype(int) % count
    return np.where(np.isnan(dip_directions), -1, numbers)


def name_sectors(dip_directions: Numbers, width: float) -> Texts:
    """Return the sector of each dip direction as "023–068". It is None for NaN, and with a `width` of 360°."""
    if width >= 360:
        return np.full(len(dip_directions), None)
    count = count_sectors(width)
    borders = [f"{np.floor((number - 0.5) * 360 / count + 0.5) % 360:03.0f}" for number in range(count + 1)]
    names = [f"{start}–{end}" for start, end in zip(borders, borders[1:])]
    return np.array([*names, None], dtype=object)[number_sectors(dip_directions, width)]
