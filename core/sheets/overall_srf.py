"""A column that gives one SRF, and does not say whether it is SRFa, SRFb or SRFc."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..base.array_types import Column, Mask, Numbers, Texts
from ..method import tables
from ..method.inputs import RATINGS, SRFS, Rating
from ..method.ratings import resolve_rating
from .rating_headers import ANY_SRF

# The classes of all three tables, with "not applicable", which ends each of them, only once
OVERALL_SRF = Rating(ANY_SRF, "SRF", 1, 24, rows=(*tables.SRF_A[:-1], *tables.SRF_B[:-1], *tables.SRF_C))
# Two SRFs that differ by less than this differ only by the rounding of binary numbers.
_SAME_SRF = 1e-9


class SrfPlacement(NamedTuple):
    """What an overall SRF means for each face."""

    # For each of the three SRFs, the faces where the overall one stands in for it
    stands_in_for: dict[str, Mask]
    # Among the faces that have one of the three: where the overall SRF is above them all, and where it is invalid
    is_too_high: Mask
    is_invalid: Mask


def place_overall_srf(fields: Mapping[str, Column], numbers: Numbers, far_ends: Numbers, codes: Texts) -> SrfPlacement:
    """Return where an overall SRF goes: it stands in where a face has none of the three, and else must not exceed them.

    fields: the inputs that were read from the other columns.
    """
    count = len(numbers)
    empty = np.full(count, np.nan)
    ratings = [RATINGS[name] for name in SRFS]
    own_srfs = [
        resolve_rating(rating, fields.get(rating.name, empty), fields.get(rating.to, empty), fields.get(rating.cls))
        for rating in ratings
    ]
    overall = resolve_rating(OVERALL_SRF, numbers, far_ends, codes)
    has_none = np.all([srf.empty for srf in own_srfs], axis=0)

    stands_in_for = {}
    is_unplaced = has_none.copy()
    for rating in ratings:
        # A letter says which table it is from. A number goes to SRFa, or to SRFc if only that is high enough.
        takes_numbers = rating.name != "srf_b"
        fits = np.array([rating.row(code) is not None if code else takes_numbers for code in codes], bool)
        if rating.name != SRFS[-1]:
            fits &= ~(overall.high > rating.high)
        stands_in_for[rating.name] = is_unplaced & fits
        is_unplaced &= ~fits

    highest = np.fmax.reduce([np.zeros(count), *(srf.high for srf in own_srfs)])
    has_invalid = np.any([srf.invalid for srf in own_srfs], axis=0)
    is_too_high = ~has_none & ~has_invalid & (overall.high > highest + _SAME_SRF)
    return SrfPlacement(stands_in_for, is_too_high, is_invalid=~has_none & overall.invalid)
