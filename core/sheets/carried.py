"""Columns that are only carried along: numbers where all are numbers, and otherwise text as typed."""

from __future__ import annotations

import datetime
import re
from collections.abc import Sequence
from typing import Any

from ..base.cell_values import as_text
from ..fields.schema import Kind

# No leading zero or plus, no more digits than a double holds, and no comma that may group thousands
_PLAIN_NUMBER = re.compile(r"(?=.{1,15}$)(?!-?[1-9][0-9]{0,2},[0-9]{3}$)-?(?:0|[1-9][0-9]*)(?:[.,][0-9]+)?")
# A double holds 15 digits.
_WHOLE_NUMBER_LIMIT = 1e15


def infer_column_type(cells: Sequence[Any]) -> tuple[Kind, list[Any]]:
    """Return the type that holds every cell without loss, and the cells in that type."""
    # True equals 1, so the types are asked first.
    types = set(map(type, cells)) - {type(None)}
    if types == {datetime.date}:
        return Kind.DATE, list(cells)
    numbers = _number_of_each_cell(cells) if types <= {float, str} else {}
    if not numbers:
        return Kind.TEXT, list(map(as_text, cells))
    if all(number.is_integer() and abs(number) < _WHOLE_NUMBER_LIMIT for number in numbers.values()):
        whole_numbers = {cell: int(number) for cell, number in numbers.items()}
        return Kind.WHOLE, list(map(whole_numbers.get, cells))
    return Kind.NUMBER, list(map(numbers.get, cells))


def _number_of_each_cell(cells: Sequence[Any]) -> dict[Any, float]:
    """Return the number of each different cell, or nothing where the column has to stay text."""
    numbers: dict[Any, float] = {}
    for cell in set(cells) - {None}:
        if isinstance(cell, float):
            numbers[cell] = cell
        elif _PLAIN_NUMBER.fullmatch(cell):
            numbers[cell] = float(cell.replace(",", "."))
        else:
            return {}
    # Sections 1.1 and 1.10 are two names.
    if len(set(numbers.values())) < len(numbers):
        return {}
    return numbers
