"""A cell of any type as plain text or as a number."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from .array_types import Numbers

# What counts as a number, a yes and a no where an input field holds text
NUMBER = "^ *[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]{1,2})? *$"


def as_text(cell: object) -> str | None:
    """A cell as a spreadsheet shows it: 12 and not 12.0. None where it is empty."""
    if isinstance(cell, float):
        return None if cell != cell else f"{cell:.15g}"
    return None if cell is None else str(cell).strip() or None


def as_number(cell: object) -> float | None:
    text = (as_text(cell) or "").replace(",", ".")
    return float(text) if re.match(NUMBER, text) else None


def as_numbers(cells: Sequence[object]) -> Numbers:
    """NaN where a cell is no number."""
    kinds = set(map(type, cells))
    if kinds == {type(None)}:
        return np.full(len(cells), np.nan)
    numbers = np.array(cells if kinds <= {float, int, type(None)} else list(map(as_number, cells)), float)
    return np.where(np.isinf(numbers), np.nan, numbers)
