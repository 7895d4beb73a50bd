"""What is read from a file of tables: a record for each face or joint, and its place."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..base.array_types import Mask
from ..base.words import tr
from ..fields.schema import Kind
from .columns import AS_TYPED, BadCell
from .places import Places
from .sheet_table import SheetTable


@dataclass
class SheetRecords:
    """The records of one table, or of several one below the other."""

    places: Places
    # By field name: arrays as the calculation has them, or lists with None for empty
    columns: dict[str, Any]
    # The type of each column that is not of the schema
    kinds: dict[str, Kind] = field(default_factory=dict)
    # Where the records come from, for messages
    tables: Sequence[SheetTable] = ()

    def __len__(self) -> int:
        return len(self.places.wkt)

    def keep_unreadable_wkt(self, face: int) -> str:
        """Keep a face's WKT as typed because it could not be parsed, and return the message that says so."""
        cell = BadCell(face, "WKT", self.places.wkt[face] or "", tr("it is not a point, line or polygon as WKT"))
        typed = self.columns.setdefault(AS_TYPED, [None] * len(self))
        typed[face] = cell.append_to_as_typed(typed[face])
        self.kinds[AS_TYPED] = Kind.TEXT
        return cell.message(self.record_label(face))

    def record_label(self, record: int) -> str:
        """Return what a message calls the row of a record, which is counted from 0 through all the tables."""
        for table in self.tables:
            if record < len(table.lines):
                break
            record -= len(table.lines)
        return table.record_label(record)

    def describe_records(self, records: Mask) -> str:
        """Return where some records stand, as “rows 2–5, 9”."""
        described = []
        start = 0
        for table in self.tables:
            own = np.flatnonzero(records[start : start + len(table.lines)]).tolist()
            start += len(table.lines)
            if own:
                described.append(table.describe_records(own))
        return "; ".join(described)
