"""The area of the rock face itself. Its area in plan would make the steepest faces count least.

Lengths and heights are in metres, areas in m² and angles in degrees. An area is NaN where a face lacks what it needs.
"""

from __future__ import annotations

import numpy as np

from ..base.array_types import Numbers

# From this angle, an outline is too thin to give the area: a face of 10 m covers less than 0.9 m of the plan.
NEAR_VERTICAL_DEG = 85


def area_from_length(length: Numbers, height: Numbers, angle: Numbers) -> Numbers:
    """Return the area of faces of this length along the wall: length × height / sin(angle)."""
    return _if_positive(length) * _if_positive(height) / np.sin(_possible_radians(angle))


def area_from_outline(plan_area: Numbers, perimeter: Numbers, height: Numbers, angle: Numbers) -> Numbers:
    """Return the area of faces that are drawn as polygons: plan area / cos(angle).

    An outline may be drawn wider than its face, so the area is no more than its length and height give. A face that
    is near vertical goes by those alone.
    """
    by_length = area_from_length(length_along_wall(plan_area, perimeter), height, angle)
    by_plan = _if_positive(plan_area) / np.cos(_possible_radians(angle))
    return np.where(angle < NEAR_VERTICAL_DEG, np.fmin(by_plan, by_length), by_length)


def length_along_wall(plan_area: Numbers, perimeter: Numbers) -> Numbers:
    """Return the long side of the rectangle that has each outline's area and perimeter. It follows a curved wall."""
    half_perimeter = perimeter / 2
    # A rounded outline holds more than any rectangle of its perimeter, and is taken as a square.
    side_difference = np.sqrt(np.maximum(half_perimeter**2 - 4 * plan_area, 0))
    return (half_perimeter + side_difference) / 2


def _if_positive(values: Numbers) -> Numbers:
    return np.where(np.isfinite(values) & (values > 0), values, np.nan)


def _possible_radians(angle: Numbers) -> Numbers:
    return np.radians(np.where((angle > 0) & (angle <= 90), angle, np.nan))
