"""Cells of a workbook that say more than their value: struck out, with a unit in their format, or never calculated."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..base.cell_values import as_text

# What stands for a formula that was never calculated, which is not an empty cell
UNCALCULATED_FORMULA = "=…"


class StruckText(str):
    """The text of a cell that is struck out."""


class NumberWithUnit(float):
    """A number whose format shows a unit or a ratio, as 2500 kPa or 1:0.25. `shown` has all its digits."""

    shown: str

    @classmethod
    def between(cls, before: str, after: str, number: float) -> NumberWithUnit:
        """Return `number` as it is shown between two texts."""
        cell = cls(number)
        cell.shown = f"{before}{number:.12g}{after}".strip()
        return cell


def strike_out(cell: object) -> Any:
    """Return a cell as struck-out text, or None if it is empty."""
    text = as_text(cell)
    return StruckText(text) if text else None


def as_shown(cells: Sequence[Any]) -> list[Any]:
    """Return a column with each number that has a unit as the text that it shows."""
    return [cell.shown if isinstance(cell, NumberWithUnit) else cell for cell in cells]


def without_marks(cells: Sequence[Any]) -> list[Any]:
    """Return a column as plain numbers and plain text."""
    plain_types: dict[type, type] = {NumberWithUnit: float, StruckText: str}
    return [plain_types[type(cell)](cell) if type(cell) in plain_types else cell for cell in cells]


def is_struck_through(cells: Sequence[Any]) -> bool:
    """Return whether most of the filled cells of a row or column are struck out."""
    struck_count = sum(isinstance(cell, StruckText) for cell in cells)
    return struck_count > sum(cell is not None for cell in cells) / 2
