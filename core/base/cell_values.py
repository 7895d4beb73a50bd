"""A cell of any type as plain text or as a number."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from .array_types import Numbers

# What counts as a number where an input field holds text
NUMBER = "^ *[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]{1,2})? *$"

# Unicode's categories of accents and of invisible formatting marks
_ACCENTS_AND_MARKS = ("Mn", "Cf")
# What people type for a degree sign, and the Turkish i that has no dot
_LOOKALIKES = str.maketrans("º˚⁰ᵒı", "°°°°i")


def as_text(cell: object) -> str | None:
    """Return a cell as a spreadsheet shows it: 12 and not 12.0. None where it is empty."""
    if isinstance(cell, float):
        is_nan = cell != cell
        return None if is_nan else f"{cell:.15g}"
    if cell is None:
        return None
    return str(cell).strip() or None


def as_number(cell: object) -> float | None:
    """Return a cell's number, with a decimal point or comma. None where it is no number."""
    text = (as_text(cell) or "").replace(",", ".")
    return float(text) if re.match(NUMBER, text) else None


def as_numbers(cells: Sequence[object]) -> Numbers:
    """Return the cells' numbers, with NaN where a cell is no number or is infinite."""
    types = set(map(type, cells))
    if types == {type(None)}:
        return np.full(len(cells), np.nan)
    if types <= {float, int, type(None)}:
        numbers = np.array(cells, float)
    else:
        numbers = np.array([as_number(cell) for cell in cells], float)
    return np.where(np.isinf(numbers), np.nan, numbers)


def normalise_text(text: str) -> str:
    """Return `text` in lower case, without accents, invisible marks, typographic dashes or doubled spaces."""
    if text.isascii():
        return " ".join(text.lower().split())
    text = unicodedata.normalize("NFKD", text.translate(_LOOKALIKES))
    text = "".join(char for char in text if unicodedata.category(char) not in _ACCENTS_AND_MARKS)
    text = re.sub("[‐‑‒–—―−]", "-", text)
    return " ".join(text.lower().split())
