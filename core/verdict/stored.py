"""The fields beyond the inputs of β that a verdict rests on, read from cells as they are stored."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..base.array_types import Column, Numbers, Texts
from ..base.cell_values import as_numbers, as_text
from ..fields import schema, tool_fields, tool_flags
from .readings import TOOL_READINGS
from .stamps import STALE_FIELD, STAMP_FIELDS, SUBJECTS

_KINDS = {name: field.kind for name, field in {**schema.FIELDS, **tool_fields.FIELDS}.items()}
_CHECKED_FIELDS = {name for subject in SUBJECTS.values() for name in subject.checked_fields}
STORED_FIELDS = frozenset(
    {
        "observed",
        "ch_facing",
        "waived",
        "waived_why",
        "qs_flags",
        STALE_FIELD,
        *STAMP_FIELDS,
        *TOOL_READINGS,
        *tool_flags.FLAGS,
    }
    | (_CHECKED_FIELDS - set(schema.CALCULATED_FROM))
)


class StoredFields:
    """Those of `columns` that are among STORED_FIELDS, in any letter case. Each is converted when first asked for."""

    def __init__(self, columns: Mapping[str, Sequence[Any] | Column], count: int) -> None:
        self.count = count
        self.own_names = {str(name).strip().lower(): name for name in columns}
        self._columns = columns
        self._converted: dict[str, Column] = {}

    def __contains__(self, name: str) -> bool:
        return name in self.own_names

    def __getitem__(self, name: str) -> Column:
        """Return a field as Texts or as Numbers, by its kind. One that is absent is empty."""
        if name not in self._converted:
            is_text = _KINDS[name] is schema.Kind.TEXT
            self._converted[name] = self._read_texts(name) if is_text else self._read_numbers(name)
        return self._converted[name]

    def with_inputs(self, inputs: Mapping[str, Column], names: Sequence[str]) -> dict[str, Column]:
        """Return these fields, as far as the faces have them: from `inputs` where they are inputs of β."""
        values = {}
        for name in names:
            if name in inputs and name in schema.CALCULATED_FROM:
                values[name] = inputs[name]
            elif name in self and name in STORED_FIELDS:
                values[name] = self[name]
        return values

    def _cells(self, name: str) -> list[Any]:
        """Return a column's cells, or none where it is absent or empty, as most are."""
        cells = self._columns[self.own_names[name]] if name in self else []
        cells = cells.tolist() if isinstance(cells, np.ndarray) else list(cells)
        return [] if cells.count(None) == len(cells) else cells

    def _read_texts(self, name: str) -> Texts:
        texts = np.full(self.count, None, dtype=object)
        if cells := self._cells(name):
            texts[:] = [as_text(cell) for cell in cells]
        return texts

    def _read_numbers(self, name: str) -> Numbers:
        cells = self._cells(name)
        return as_numbers(cells) if cells else np.full(self.count, np.nan)
