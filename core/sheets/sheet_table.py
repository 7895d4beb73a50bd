"""One table of a sheet, and how messages name its records."""

from __future__ import annotations

from collections.abc import Sequence, Set
from dataclasses import dataclass, field
from typing import Any

from ..base.naming import free_name
from ..base.words import tr
from . import grid

_MOST_RUNS_NAMED = 30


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
    # For each column, the heading that stands above its header, and its place in the sheet counted from 0
    headings: list[str] = field(default_factory=list)
    positions: list[int] = field(default_factory=list)
    # The lines and the positions that the sheet hides
    hidden_lines: Set[int] = frozenset()
    hidden_positions: Set[int] = frozenset()
    has_marked_cells: bool = False
    # What some columns seem to be by their cells, in a table that has no headers
    guessed_roles: dict[str, str] = field(default_factory=dict)

    def column_names(self) -> list[str]:
        """Return the headers, with those that are empty or repeated numbered so that all differ."""
        taken: set[str] = set()
        return [free_name(header or f"column_{index + 1}", taken) for index, header in enumerate(self.headers)]

    def column_letters(self, index: int) -> str:
        """Return what a spreadsheet calls a column. It is empty for a turned table, whose columns are rows."""
        if self.turned:
            return ""
        return grid.column_letters(self.positions[index] if self.positions else index)

    def keep_records(self, records: Sequence[int]) -> None:
        """Forget all but these records, which are in order. The columns stay as the sheet has them."""
        self.lines = [self.lines[record] for record in records]
        self.misaligned = {new: self.misaligned[old] for new, old in enumerate(records) if old in self.misaligned}

    def describe_records(self, records: Sequence[int]) -> str:
        """Return where some records stand, as “rows 2–5, 9”. Of many, only the first are named."""
        runs: list[list[int]] = []
        for line in map(self.lines.__getitem__, records):
            if runs and line - 1 <= runs[-1][1] <= line:
                runs[-1][1] = line
            elif len(runs) > _MOST_RUNS_NAMED:
                break
            else:
                runs.append([line, line])
        name = self.line_name
        texts = [name(first) if first == last else f"{name(first)}–{name(last)}" for first, last in runs]
        if len(texts) > _MOST_RUNS_NAMED:
            texts[-1] = "…"
        if self.turned:
            template = tr("column {list}") if len(records) == 1 else tr("columns {list}")
        else:
            template = tr("row {list}") if len(records) == 1 else tr("rows {list}")
        return self._with_sheet(template.format(list=", ".join(texts)))

    def line_name(self, line: int) -> str:
        """Return the number that a spreadsheet gives a row, or in a turned table the letters of the column."""
        return grid.column_letters(line) if self.turned else str(line + 1)

    def record_label(self, record: int) -> str:
        """Return what a message calls the row or column of a record, which is counted from 0."""
        return self.line_label(self.lines[record])

    def line_label(self, index: int) -> str:
        """Return what a message calls a row of the sheet, counted from 0. In a turned table it is a column."""
        if self.turned:
            line = tr("Column {letters}").format(letters=grid.column_letters(index))
        else:
            line = tr("Row {number}").format(number=index + 1)
        return self._with_sheet(line)

    def _with_sheet(self, line: str) -> str:
        if not self.sheet:
            return line
        return tr("{line} of sheet “{sheet}”").format(line=line, sheet=self.sheet)
