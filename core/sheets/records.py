"""The cells that only describe a face: its id, notes and observed outcome."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from ..base.cell_values import as_text
from ..fields.observed import outcome_code
from .outcomes import OBSERVED, merge_outcomes


def record_text(field: str, cell: object) -> str | None:
    """Return a cell as the text of a descriptive field. An outcome in other words becomes its code."""
    return outcome_code(cell) if field == OBSERVED else as_text(cell)


def merge_record(field: str, stored: Iterable[Any], header: str, cells: Sequence[Any]) -> list[Any]:
    """Return a field's `stored` texts with their gaps filled from a column. An outcome gives way to a worse one."""
    if field == OBSERVED:
        return merge_outcomes(list(stored), {header: cells})
    return [old or as_text(new) for old, new in zip(stored, cells)]
