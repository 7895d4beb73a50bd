"""From a rating's number, range and class to the range that it stands for."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Mask, Numbers, Texts
from . import tables
from .inputs import Rating


class RatingRange(NamedTuple):
    """One rating of every face. `low` and `high` are NaN where it is empty or at fault."""

    low: Numbers
    high: Numbers
    empty: Mask
    half: Mask  # only the far end of a range
    invalid: Mask


def resolve_rating(rating: Rating, number: Numbers, to: Numbers, codes: Texts | None) -> RatingRange:
    """Combine a rating's three fields. A number narrows its class and may not leave it."""
    picked, class_low, class_high = _class_ranges(rating, codes, len(number))
    low, high = np.fmin(number, to), np.fmax(number, to)
    typed = ~np.isnan(low)
    accepted = rating.accepts(low) & rating.accepts(high)
    if rating.may_not_apply:
        accepted |= (low == 0) & (high == 0)
    invalid = (typed & ~accepted) | (picked & np.isnan(class_low))
    invalid |= (low < class_low) | (high > class_high)
    half = typed & np.isnan(number) & ~invalid
    unusable = invalid | half
    return RatingRange(
        np.where(unusable, np.nan, np.where(typed, low, class_low)),
        np.where(unusable, np.nan, np.where(typed, high, class_high)),
        ~typed & ~picked,
        half,
        invalid,
    )


def _class_ranges(rating: Rating, codes: Texts | None, count: int) -> tuple[Mask, Numbers, Numbers]:
    """Return whether a class is picked, and its ends; NaN for a code that the table lacks."""
    listed = [] if codes is None else codes.tolist()
    if listed.count(None) == len(listed):
        return np.zeros(count, dtype=bool), np.full(count, np.nan), np.full(count, np.nan)
    # A column has few different codes, so each is looked up once: picked or not, low end, high end.
    positions = {code: position for position, code in enumerate(set(listed))}
    by_code = np.full((len(positions), 3), np.nan)
    for code, position in positions.items():
        by_code[position, 0] = bool(code and code.strip())
        if row := rating.row(code or ""):
            by_code[position, 1:] = row.low, row.high
    picked, low, high = by_code[np.fromiter(map(positions.__getitem__, listed), np.intp, count)].T
    return picked == 1, low, high


def srf_b_from_strength(ucs: Numbers, unit_wt: Numbers, height: Numbers) -> Numbers:
    """Return SRFb by Table 8, from σc (MPa) over σ1 = unit weight (kN/m³) × height (m).

    Linear between the table's borders and constant beyond its ends; NaN without σc or height.
    """
    sigma_1 = np.where(np.isnan(unit_wt), tables.DEFAULT_UNIT_WEIGHT, unit_wt) * height / 1000
    ratios, factors = zip(*tables.SRF_B_BY_STRENGTH)
    with np.errstate(divide="ignore", over="ignore"):
        return np.asarray(np.interp(ucs / sigma_1, ratios, factors))
