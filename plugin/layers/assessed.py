"""An assessed copy of any features: every attribute kept, the schema's fields added, results fresh."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import numpy as np
from qgis.core import QgsFeature, QgsField, QgsFields

from ...core.base import naming
from ...core.base.cell_values import as_text
from ...core.base.stray_text import StrayText, why_unreadable
from ...core.fields import crosscheck_fields, schema, tool_fields, tool_flags
from ...core.fields.face_table import FaceTable
from ...core.fields.schema import Kind
from ...core.method.inputs import INPUTS, UNREADABLE, Switch
from ...core.opinions import crosscheck
from ...core.sheets.columns import AS_TYPED, BadCell, all_empty, is_input
from ...core.sheets.headers import Match
from ...core.sheets.records import record_text
from ...forms import compat, fields
from .batches import Batch, schema_matches, to_attributes
from .results import describe_disagreements


class Assessment:
    """`matches` are own columns to read as inputs, beside those that have the schema's names.

    `copied` are own columns that were read earlier. A face that they now rate differently is reported.
    """

    def __init__(
        self,
        held: QgsFields,
        matches: Mapping[str, Match] | None = None,
        copied: Mapping[str, Match] | None = None,
        *,
        has_stray_cells: bool = False,
    ) -> None:
        self._copied, self._held = copied or {}, held.names()
        self._has_stray_cells = has_stray_cells
        self._names = fields.names_in(held)
        self._matches = {**schema_matches(held), **(matches or {})}
        self.fields = QgsFields()
        results = {own for name, own in self._names.items() if name in schema.RESULTS}
        for each in held:
            if each.name() not in results:
                self.fields.append(self._kept(each))
        may_fail = any(
            match.unit
            or not (held.field(own).isNumeric() or match.field.endswith("_cls"))
            or (isinstance(INPUTS.get(match.field), Switch) and compat.type_id(held.field(own)) == compat.DOUBLE)
            for own, match in self._matches.items()
            if is_input(match.field)
        )
        self._as_typed = next((own for own in self._held if own.lower() == AS_TYPED), AS_TYPED)
        if (may_fail or matches or has_stray_cells) and self._as_typed not in self._held:
            self.fields.append(compat.new_field(AS_TYPED, Kind.TEXT))
        for name in schema.FIELDS:
            if name in schema.RESULTS or name not in self._names:
                self.fields.append(fields.make_field(name))

    def features(self, batches: Iterable[Batch], warn: Callable[[str], None]) -> Iterator[list[QgsFeature]]:
        for batch in batches:
            columns, blank = self._assessed(batch, warn), [None] * len(batch.features)
            if self._has_stray_cells:
                self._move_stray_cells(batch, columns, warn)
            for feature, row in zip(batch.features, zip(*(columns.get(name, blank) for name in self.fields.names()))):
                feature.setFields(self.fields, False)
                feature.setAttributes(list(row))
            yield batch.features

    def table(self, batches: Iterable[Batch], warn: Callable[[str], None]) -> FaceTable:
        """Return all the faces as one table, with results computed now."""
        parts = [self._as_table(batch, warn) for batch in itertools.chain([self._no_faces()], batches)]
        return FaceTable.concatenate(parts)

    def _move_stray_cells(self, batch: Batch, columns: dict[str, list[Any]], warn: Callable[[str], None]) -> None:
        """Move to `as_typed` what a column that is only carried along can't hold."""
        for field in filter(fields.holds_numbers, self.fields):
            cells = columns.get(field.name(), [])
            whole = compat.type_id(field) != compat.DOUBLE
            for row, cell in enumerate(cells):
                if isinstance(cell, StrayText) or (whole and isinstance(cell, float) and not cell.is_integer()):
                    bad = BadCell(row, field.name(), str(cell), why_unreadable(cell))
                    warn(bad.message(batch.place(row)))
                    columns[self._as_typed][row] = bad.after(columns[self._as_typed][row])
                    cells[row] = UNREADABLE if field.name().strip().lower() in crosscheck_fields.INPUTS else None

    def _no_faces(self) -> Batch:
        return Batch([], {name: [] for name in self._held})

    def _as_table(self, batch: Batch, warn: Callable[[str], None]) -> FaceTable:
        cells = Batch(batch.features, self._assessed(batch, warn))
        arrays = {}
        for name, field in schema.FIELDS.items():
            if field.kind in (Kind.TEXT, Kind.DATE):
                arrays[name] = _objects(cells.cells(name))
            else:
                exact = is_input(name) or name in schema.RESULTS
                read = cells.cells(name)
                arrays[name] = np.array(read, float) if exact and not all_empty(read) else cells.numbers(name)
        taken = set(arrays)
        for own in self._held:
            if own not in self._names.values():
                name = own.strip().lower() if own.strip().lower() in tool_fields.FIELDS else own
                arrays[naming.free_name(name, taken)] = _objects(batch.columns[own])
        if {*crosscheck_fields.RESULTS} & {*arrays}:
            # One that the layer lacks may be the flag that warns of another.
            checked = crosscheck.run_crosschecks(batch.crosscheck_cells(), arrays, arrays)
            arrays.update({name: _objects(to_attributes(values)) for name, values in checked.items()})
        # These are read as text whatever their fields' types.
        for name in (each for each in ("observed", *tool_flags.FLAGS) if each in arrays):
            arrays[name] = (
                arrays[name] if all_empty(arrays[name].tolist()) else _objects(list(map(as_text, arrays[name])))
            )
        geometries = _objects([each.geometry() for each in batch.features])
        return FaceTable.from_fields(arrays, batch.ids(), geometries)

    def _kept(self, field: QgsField) -> QgsField:
        """An input takes the schema's type, so that a whole-number Jr column can later hold 1.5."""
        name = field.name().strip().lower()
        kept = fields.make_field(name) if is_input(name) and name in schema.FIELDS else QgsField(field)
        kept.setName(field.name())
        return kept

    def _assessed(self, batch: Batch, warn: Callable[[str], None]) -> dict[str, list[Any]]:
        inputs = batch.inputs(self._matches)
        for cell in inputs.bad:
            warn(cell.message(batch.place(cell.row)))
        for message in describe_disagreements(batch, self._copied, inputs).values():
            warn(message)
        columns: dict[str, list[Any]] = {**batch.columns}
        columns[self._as_typed] = to_attributes(inputs.as_typed(columns.get(self._as_typed)))
        for own, match in self._matches.items():
            if not is_input(match.field) and schema.FIELDS[match.field].kind is Kind.TEXT:
                columns.setdefault(match.field, [record_text(match.field, cell) for cell in columns[own]])
        for name, values in inputs.values.items():
            columns[self._names.get(name, name)] = to_attributes(values, whole=schema.FIELDS[name].kind is Kind.SWITCH)
        for name in schema.RESULTS:
            columns.pop(self._names.get(name, name), None)
        results = batch.results(inputs.values)
        return {**columns, **{name: to_attributes(values) for name, values in results.items()}}


def _objects(cells: list[Any]) -> Any:
    array = np.empty(len(cells), dtype=object)
    # One by one: NumPy would take a cell that is a list for a row.
    for row, cell in enumerate(() if all_empty(cells) else cells):
        array[row] = cell
    return array
