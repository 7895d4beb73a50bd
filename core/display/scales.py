"""Round scales and round steps for drawings on paper."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Numbers

# A scale is 1 to one of these times a power of ten, and never larger than 1:100.
_ROUND_SCALES = np.array([1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10])
# For a drawing with graduated axes, on which nobody needs a scale rule
CLOSE_SCALES = np.array([1, 1.1, 1.25, 1.4, 1.5, 1.6, 1.8, 2, 2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9, 10])
_MIN_SCALE_NUMBER = 100
_STEPS = np.array([1, 2, 5, 10])
_ROUNDING = 1e-9


def choose_scale(
    ground_size_m: Numbers | float, paper_size_mm: Numbers | float, series: Numbers = _ROUND_SCALES
) -> float:
    """Return the n of the largest round scale 1:n at which this width and height of ground fit the paper."""
    exact = max(np.max(1000 * np.divide(ground_size_m, paper_size_mm)), _MIN_SCALE_NUMBER)
    scales = series * 10 ** np.floor(np.log10(exact))
    return float(scales[np.searchsorted(scales, exact)])


def round_down_to_step(limit: float) -> float:
    """Return the greatest of 1, 2 and 5 times a power of ten that is at most `limit`."""
    steps = _STEPS * 10 ** np.floor(np.log10(limit))
    return float(steps[steps <= limit * (1 + _ROUNDING)][-1])


def round_up_to_step(limit: float) -> float:
    """Return the least of 1, 2 and 5 times a power of ten that is at least `limit`."""
    steps = _STEPS * 10 ** np.floor(np.log10(limit))
    return float(steps[steps >= limit * (1 - _ROUNDING)][0])


def round_values(low: float, high: float, least_step: float) -> Numbers:
    """Return the multiples from `low` to `high` of a round step that is at least `least_step`."""
    step = round_up_to_step(least_step)
    # Adding 0 turns −0.0 into 0.0.
    return np.arange(np.ceil(low / step - _ROUNDING), np.floor(high / step + _ROUNDING) + 1) * step + 0.0
