"""One table of a sheet, and how messages name its records."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ..base.words import tr
from . import grid


@dataclass
class SheetTable:
    """Columns of equal length under their headers, which may repeat or be empty."""

    sheet: str
    turned: bool  # one record per column
    headers: list[str]
    units: list[str] = field(default_factory=list)  # from a row of units, as written
    columns: list[Sequence[Any]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)  # where each record stands, counted from 0
    # The text of each record whose cells don't line up with the headers. Only its first cell is kept.
    misaligned: dict[int, str] = field(default_factory=dict)
    # A warning for each row that is no record
    skipped: list[str] = field(default_factory=list)

    def record_label(self, record: int) -> str:
        """Return what a message calls the row or column of a record, which is counted from 0."""
        return self.line_label(self.lines[record])

    def line_label(self, index: int) -> str:
        """Return what a message calls a row of the sheet, counted from 0. In a turned table it is a column."""
        if self.turned:
            line = tr("Column {letters}").format(letters=grid.column_letters(index))
        else:
            line = tr("Row {number}").format(number=index + 1)
        if not self.sheet:
            return line
        return tr("{line} of sheet “{sheet}”").format(line=line, sheet=self.sheet)
