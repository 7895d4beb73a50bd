"""A logging table while it is being read: what each column is taken for, and what is in question."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..base.array_types import Column, Mask, Numbers
from ..base.cell_values import as_numbers
from ..base.words import tr
from ..method.calculation import calculate
from . import chainages, exported, headers, places
from .choices import Choice
from .columns import AS_TYPED, read_inputs
from .headers import Match
from .questions import Question
from .sheet_table import SheetTable

# A table's cells, column by column, under headers that all differ
CellsByHeader = dict[str, Sequence[Any]]
# What a column is like shows in this many of its rows.
SAMPLED_ROWS = 2000
# A column is tried as each of a dozen fields, so on fewer cells.
_TRIED_CELLS = 100


@dataclass
class MatchedTable:
    """One table. Every header is a key of `columns`."""

    table: SheetTable
    columns: CellsByHeader
    # What the user has said of some columns. Nothing is asked about those.
    chosen: dict[str, Choice]
    matches: dict[str, Match] = field(default_factory=dict)
    # The columns that give places and chainages, once they are found
    roles: dict[str, str] = field(default_factory=dict)
    questions: list[Question] = field(default_factory=list)
    # The lines of the faces that have each flag of `i_flags`
    flagged_lines: dict[str, set[int]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._index_of_header = {header: index for index, header in enumerate(self.columns)}

    def __len__(self) -> int:
        return len(self.table.lines)

    def header_of(self, field_name: str) -> str | None:
        """Return the header of the first column that is read as a field, or None."""
        return next((header for header, match in self.matches.items() if match.field == field_name), None)

    def index_of(self, header: str) -> int | None:
        """Return a column's index in the table, or None for one that the reader has added."""
        return self._index_of_header.get(header)

    def neighbour(self, header: str, step: int) -> str:
        """Return the header `step` columns to the right of this one, or empty text."""
        index = self.index_of(header)
        wanted = None if index is None else index + step
        return next((other for other, its_index in self._index_of_header.items() if its_index == wanted), "")

    def heading_of(self, header: str) -> str:
        """Return the heading directly above a header, or empty text."""
        index = self.index_of(header)
        heading = "" if index is None else self.table.headings[index]
        return "" if heading == header else heading

    def is_hidden(self, header: str) -> bool:
        """Return whether the sheet hides a column."""
        index = self.index_of(header)
        return index is not None and self.table.positions[index] in self.table.hidden_positions

    def label(self, header: str) -> str:
        """Return what a message calls a column: its header, with its letters where it has any."""
        index = self.index_of(header)
        letters = "" if index is None else self.table.column_letters(index)
        return tr("“{column}” (column {letters})").format(column=header, letters=letters) if letters else f"“{header}”"

    def unknown_headers(self) -> list[str]:
        """Return the filled columns that nothing is known of: not read, not answered for, and naming no field."""
        unknown = []
        for header in self.columns:
            if header in self.matches or header in self.chosen or header in (*exported.EXPORTED_FIELDS, AS_TYPED):
                continue
            has_role = places.coordinate_role(header) or chainages.chainage_role(header)
            if not has_role and not headers.match_header(header) and self.first_cells(header, 1):
                unknown.append(header)
        return unknown

    def first_cells(self, header: str, most: int = SAMPLED_ROWS) -> list[Any]:
        """Return a column's first cells that are not empty."""
        return list(itertools.islice((cell for cell in self.columns[header] if cell is not None), most))

    def sampled_numbers(self, header: str) -> Numbers:
        """Return the numbers of a column's first rows, with NaN where a cell is none."""
        return as_numbers(self.columns[header][:SAMPLED_ROWS])

    def sample_as(self, header: str, match: Match) -> dict[str, Column]:
        """Return the inputs that a column's first filled cells would give, if it were read as `match`."""
        cells = self.first_cells(header, _TRIED_CELLS)
        return read_inputs({header: cells}, {header: match}, len(cells)).values

    def sampled_results(self) -> dict[str, Any]:
        """Return the `qs_` columns of the first rows, as the columns are matched now."""
        columns = {header: self.columns[header][:SAMPLED_ROWS] for header in self.matches}
        count = min(len(self), SAMPLED_ROWS)
        return calculate(read_inputs(columns, self.matches, count).values, count)

    def keep_records(self, records: Sequence[int]) -> None:
        """Drop all but these records, which are in order."""
        self.columns = {header: [cells[record] for record in records] for header, cells in self.columns.items()}
        self.table.keep_records(records)

    def flag(self, code: str, faces: Mask) -> None:
        """Give these faces one of the flags of `i_flags`."""
        lines = self.flagged_lines.setdefault(code, set())
        lines.update(self.table.lines[record] for record in np.flatnonzero(faces).tolist())

    def describe_faces(self, faces: Mask) -> str:
        """Return where these faces stand in the sheet."""
        return self.table.describe_records(np.flatnonzero(faces).tolist())
