"""Columns that are only carried along: numbers where all are numbers, and otherwise text as typed."""

from __future__ import annotations

import datetime
import re
from collections.abc import Sequence
from typing import Any

from ..base.cell_values import as_text
from ..fields.schema import Kind

# No leading zero or plus, no more digits than a double holds, and no comma that may group thousands
_PLAIN = re.compile(r"(?=.{1,15}$)(?!-?[1-9][0-9]{0,2},[0-9]{3}$)-?(?:0|[1-9][0-9]*)(?:[.,][0-9]+)?")


def infer_column_type(cells: Sequence[Any]) -> tuple[Kind, list[Any]]:
    # True equals 1, so the types are asked first.
    types = set(map(type, cells)) - {type(None)}
    if types == {datetime.date}:
        return Kind.DATE, list(cells)
    distinct = set(cells) - {None}
    if types and types <= {float, str} and all(isinstance(each, float) or _PLAIN.fullmatch(each) for each in distinct):
        numbers = {each: float(each.replace(",", ".")) if isinstance(each, str) else each for each in distinct}
        # Sections 1.1 and 1.10 are two names.
        if len(set(numbers.values())) == len(numbers):
            whole = all(number.is_integer() and abs(number) < 1e15 for number in numbers.values())
            values = {each: int(number) if whole else number for each, number in numbers.items()}
            return Kind.WHOLE if whole else Kind.NUMBER, list(map(values.get, cells))
    return Kind.TEXT, list(map(as_text, cells))
