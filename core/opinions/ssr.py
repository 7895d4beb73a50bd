"""The Slope Stability Rating of Taheri (2012), as in Table 1 of Jovanovski, Janevski & Peshevski.

On a border or between two columns, the less favourable rating is taken.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.array_types import Numbers
from ..base.words import tr_noop

# Each as (up to and including, rating). The table ends at 200 MPa; stronger rock gets no more.
BY_UCS = ((10, 0), (25, 7), (50, 18), (100, 28), (150, 37), (3000, 43))
BY_KH = ((0, 0), (0.15, -11), (0.2, -15), (0.25, -19), (0.3, -22), (0.35, -26))
# Each as (below, rating), for a slope that is not dry
BY_WATER = ((20, -1), (40, -3), (60, -6), (80, -14), (101, -18))
# The rating of each of Taheri's rock groups
BY_GROUP = {1: 0, 2: 4, 3: 9, 4: 17, 5: 20, 6: 25}
# Each as code: (label, rating)
EXCAVATIONS = {
    "waste_dump": (tr_noop("Waste dump"), -11),
    "poor_blasting": (tr_noop("Poor blasting"), -4),
    "normal_blasting": (tr_noop("Normal blasting"), 0),
    "smooth_blasting": (tr_noop("Smooth blasting"), 6),
    "presplitting": (tr_noop("Presplitting"), 10),
    "natural": (tr_noop("Natural slope"), 24),
}


def slope_stability_rating(
    gsi: Numbers, ucs: Numbers, rock_group: Numbers, excavation: Sequence[str | None], water_pct: Numbers, kh: Numbers
) -> Numbers:
    """Return each face's SSR: its GSI plus five ratings.

    ucs: in MPa.
    water_pct: the water table's height in percent of the slope's.

    The result is NaN where an input is NaN or beyond the table.
    """
    for_strength = _look_up_rating(BY_UCS, ucs, includes_border=True)
    for_rock_group = np.array([BY_GROUP.get(group, np.nan) for group in rock_group.tolist()], float)
    for_excavation = np.array([_rate_excavation(text) for text in excavation], float)
    for_water = np.where(water_pct == 0, 0, _look_up_rating(BY_WATER, water_pct, includes_border=False))
    for_earthquake = _look_up_rating(BY_KH, kh, includes_border=True)
    return gsi + for_strength + for_rock_group + for_excavation + for_water + for_earthquake


def _rate_excavation(text: str | None) -> float:
    """Return the rating for a code, which may be typed as "Poor blasting". NaN for any other text."""
    code = (text or "").strip().lower().replace(" ", "_")
    if code not in EXCAVATIONS:
        return np.nan
    _, rating = EXCAVATIONS[code]
    return rating


def _look_up_rating(table: tuple[tuple[float, int], ...], values: Numbers, *, includes_border: bool) -> Numbers:
    """Return the rating of the row that each value falls in, or NaN beyond the last row.

    includes_border: whether a value exactly on a row's upper border belongs to that row.
    """
    borders, ratings = zip(*table)
    rows = np.searchsorted(borders, values, "left" if includes_border else "right")
    return np.append(ratings, np.nan)[rows]
