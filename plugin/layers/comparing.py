"""Whether a stored cell still says what a fresh value does."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsField

from ...core.base.array_types import Column, Mask, Numbers, Texts
from ...forms import compat

# Numbers that differ by a smaller share count as the same.
_RELATIVE_TOLERANCE = 1e-6
# Rounding moves a number by up to half of its last decimal. This is a hair more.
_ROUNDING_IN_LAST_DECIMALS = 0.51


def cells_differ(stored: list[Any], fresh: Column, field: QgsField) -> Mask:
    """Return, for each cell that `field` has stored, whether it differs from the fresh value."""
    if fresh.dtype == object:
        return _texts_differ(stored, fresh)
    return _numbers_differ(stored, fresh, field)


def _texts_differ(stored: list[Any], fresh: Texts) -> Mask:
    """Empty text counts as NULL."""
    fresh_cells = fresh.tolist()
    if stored == fresh_cells:
        return np.zeros(len(stored), bool)
    return np.array([(old or None) != new for old, new in zip(stored, fresh_cells)], dtype=bool)


def _numbers_differ(stored: list[Any], fresh: Numbers, field: QgsField) -> Mask:
    if not field.isNumeric():
        stored = [_as_comparable_number(cell) for cell in stored]
    rounding = 0.0
    # A field with a fixed number of decimals has rounded what it was given.
    if compat.type_id(field) == compat.DOUBLE and field.precision() > 0:
        rounding = _ROUNDING_IN_LAST_DECIMALS * 10.0 ** -field.precision()
    return ~np.isclose(np.array(stored, dtype=float), fresh, rtol=_RELATIVE_TOLERANCE, atol=rounding, equal_nan=True)


def _as_comparable_number(cell: Any) -> float | None:
    """Return the cell's number, or None if it is empty. Anything else is infinite, so that it differs from both."""
    try:
        return None if cell in (None, "") else float(cell)
    except (TypeError, ValueError):
        return np.inf
