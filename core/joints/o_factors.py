"""The O-factors that the kinematic tests suggest. The rule is this product's own, not Bar and Barton's."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..base.array_types import Column, Mask, Numbers
from .kinematics import central_rating

# From each share of critical joints, the O-factor of set A and that of set B
_STEP_STARTS_PERCENT = np.array([0.0, 5.0, 15.0, 30.0])
_SET_A_FACTORS = np.array([1.0, 0.75, 0.5, 0.25])
_SET_B_FACTORS = np.array([1.0, 0.9, 0.8, 0.5])
# A set is critical from the share that would give the lowest O-factor if the set had been logged alone.
CRITICAL_SET_PERCENT = _STEP_STARTS_PERCENT[-1]
# Toppling alone suggests no O-factor below this.
_MIN_TOPPLING_FACTOR = 0.5
# What the calculation assumes where no O-factor is logged
_ASSUMED_FACTOR = 1


def suggest_o_factors(planar: Numbers, wedge: Numbers, toppling: Numbers) -> tuple[Numbers, Numbers]:
    """Return the O-factors of set A and of set B, from the percentage of joints that is critical in each mode."""
    by_sliding = _factor_at(np.maximum(planar, wedge), _SET_A_FACTORS)
    by_toppling = np.maximum(_factor_at(toppling, _SET_A_FACTORS), _MIN_TOPPLING_FACTOR)
    return np.minimum(by_sliding, by_toppling), _factor_at(wedge, _SET_B_FACTORS)


def suggestion_is_lower(inputs: Mapping[str, Column], suggested: Mapping[str, Numbers]) -> tuple[Mask, Mask]:
    """Return where the suggestion for set A, and for set B of a wedge, is below what was logged or assumed.

    suggested: the fields `k_o_a` and `k_o_b`.
    """
    set_a = np.nan_to_num(central_rating(inputs, "o_a"), nan=_ASSUMED_FACTOR)
    set_b = np.nan_to_num(central_rating(inputs, "o_b"), nan=_ASSUMED_FACTOR)
    is_wedge = np.isfinite(central_rating(inputs, "jr_b"))
    return suggested["k_o_a"] < set_a, is_wedge & (suggested["k_o_b"] < set_b)


def _factor_at(percent: Numbers, factors: Numbers) -> Numbers:
    """Return the factor of the step in which each percentage lies, and NaN for an untested face."""
    step = np.searchsorted(_STEP_STARTS_PERCENT, percent, "right") - 1
    return np.where(np.isnan(percent), np.nan, factors[step])
