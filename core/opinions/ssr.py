"""The Slope Stability Rating of Taheri (2012), as in Table 1 of Jovanovski, Janevski & Peshevski.

On a border or between two columns, the less favourable rating is taken.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..base.array_types import Numbers
from ..base.words import tr_noop

# Each as (up to and including, rating). The table ends at 200 MPa; stronger rock gets no more.
BY_UCS = ((10, 0), (25, 7), (50, 18), (100, 28), (150, 37), (3000, 43))
BY_KH = ((0, 0), (0.15, -11), (0.2, -15), (0.25, -19), (0.3, -22), (0.35, -26))
# Each as (below, rating), for a slope that is not dry
BY_WATER = ((20, -1), (40, -3), (60, -6), (80, -14), (101, -18))
BY_GROUP = {1: 0, 2: 4, 3: 9, 4: 17, 5: 20, 6: 25}
EXCAVATIONS = {
    "waste_dump": (tr_noop("Waste dump"), -11),
    "poor_blasting": (tr_noop("Poor blasting"), -4),
    "normal_blasting": (tr_noop("Normal blasting"), 0),
    "smooth_blasting": (tr_noop("Smooth blasting"), 6),
    "presplitting": (tr_noop("Presplitting"), 10),
    "natural": (tr_noop("Natural slope"), 24),
}


def slope_stability_rating(
    gsi: Numbers, ucs: Numbers, group: Numbers, excavation: Any, water: Numbers, kh: Numbers
) -> Numbers:
    """NaN where an input is NaN or beyond the table. `water` is the water table's height in percent of the slope's."""
    by_group = np.array([BY_GROUP.get(each, np.nan) for each in group.tolist()], float)
    codes = ((each or "").strip().lower().replace(" ", "_") for each in excavation)
    dug = np.array([EXCAVATIONS.get(code, ("", np.nan))[1] for code in codes], float)
    wet = np.where(water == 0, 0, _step(BY_WATER, water, "right"))
    return gsi + _step(BY_UCS, ucs, "left") + by_group + dug + wet + _step(BY_KH, kh, "left")


def _step(table: tuple[tuple[float, int], ...], values: Numbers, side: str) -> Numbers:
    borders, ratings = zip(*table)
    return np.append(ratings, np.nan)[np.searchsorted(borders, values, side)]
