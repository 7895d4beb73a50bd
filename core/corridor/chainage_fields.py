"""The fields that place a face along a road: `align`, `ch_from`, `ch_to`, `ch_unit` and `side`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..base.array_types import Column


def has_chainage_and_side(headers: Mapping[str, str]) -> bool:
    """Return whether the columns that `chainages.find_columns` found are enough to place a face."""
    return "ch_from" in headers and "side" in headers


def as_chainage_arrays(fields: Mapping[str, Sequence[Any]]) -> dict[str, Column]:
    """Return what `chainages.read_columns` gives as arrays: numbers for the chainages, and text for the rest."""
    columns = {}
    for name, cells in fields.items():
        columns[name] = np.array(cells, float if name in ("ch_from", "ch_to") else object)
    return columns
