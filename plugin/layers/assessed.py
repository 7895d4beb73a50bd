"""An assessed copy of any features: every attribute kept, the schema's fields added, results fresh."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import numpy as np
from qgis.core import QgsFeature, QgsField, QgsFields

from ...core.base import naming
from ...core.base.array_types import Column, Objects
from ...core.base.cell_values import as_text
from ...core.base.stray_text import StrayText, why_unreadable
from ...core.base.words import tr
from ...core.fields import crosscheck_fields, schema, tool_fields, tool_flags
from ...core.fields.face_table import FaceTable
from ...core.fields.schema import Kind
from ...core.method.inputs import INPUTS, UNREADABLE, Switch
from ...core.opinions import crosscheck
from ...core.sheets import outcomes
from ...core.sheets.columns import AS_TYPED, BadCell, all_empty, is_input
from ...core.sheets.headers import Match
from ...core.sheets.records import merge_record
from ...core.verdict.stamps import STALE_FIELD
from ...forms import compat, fields
from .batches import Batch, is_text_record, schema_matches, to_attributes
from .results import describe_disagreements
from .stale_results import count_stale, describe_stale
from .stamping import Stamping

# For each column, by its name, a cell for each face of a batch
_Cells = dict[str, list[Any]]


class Assessment:
    """Reads the inputs of features that have the fields `layer_fields`, and computes their results.

    matches: own columns to read as inputs, beside those that have the schema's names.
    copied: own columns that were read earlier. A face that they now rate differently is reported.
    has_stray_cells: whether the source holds cells that its fields' types don't allow, such as text among numbers.
    stamping: the run of the tool whose results the features hold, if they are to be stamped.
    """

    def __init__(
        self,
        layer_fields: QgsFields,
        matches: Mapping[str, Match] | None = None,
        copied: Mapping[str, Match] | None = None,
        *,
        has_stray_cells: bool = False,
        stamping: Stamping | None = None,
    ) -> None:
        self._source_columns = layer_fields.names()
        self._own_names = fields.names_in(layer_fields)
        self._matches = {**schema_matches(layer_fields), **(matches or {})}
        self._copied = copied or {}
        self._has_stray_cells = has_stray_cells
        self._stamping = stamping
        self._source_fields = layer_fields
        # The column that keeps what could not be read
        self._as_typed = next((name for name in self._source_columns if name.lower() == AS_TYPED), AS_TYPED)

        needs_as_typed = bool(matches) or has_stray_cells or _may_have_unreadable_inputs(layer_fields, self._matches)
        # The fields of the assessed copy
        self.fields = self._fields_of_copy(
            stamping.with_stamp_fields(layer_fields) if stamping else layer_fields, needs_as_typed=needs_as_typed
        )
        # Those that no face from `features` has filled so far. A reader may fill `qs_stale` on the way.
        self.empty_fields = {name for name in self.fields.names() if name.lower() != STALE_FIELD}

    def features(self, batches: Iterable[Batch], warn: Callable[[str], None]) -> Iterator[list[QgsFeature]]:
        """Yield each batch's features, changed in place to have `self.fields` and fresh results."""
        stale_counts: Counter[str] = Counter()
        for batch in batches:
            columns = self._assess_batch(batch, warn)
            stale_counts.update(count_stale(columns["qs_flags"]))
            if self._has_stray_cells:
                self._move_stray_cells(batch, columns, warn)
            empty_column = [None] * len(batch.features)
            self.empty_fields -= {name for name, cells in columns.items() if not all_empty(cells)}
            columns_in_order = [columns.get(name, empty_column) for name in self.fields.names()]
            for feature, row in zip(batch.features, zip(*columns_in_order)):
                feature.setFields(self.fields, False)
                feature.setAttributes(list(row))
            yield batch.features
        for sentence in describe_stale(stale_counts):
            warn(sentence)
        if self._stamping and self._stamping.lapsed_count:
            words = tr("Faces whose waivers have lapsed, because this tool now gives another result: {count}.")
            warn(words.format(count=self._stamping.lapsed_count))

    def table(self, batches: Iterable[Batch], warn: Callable[[str], None]) -> FaceTable:
        """Return all the faces as one table, with results computed now."""
        # An empty batch goes first, so that a source without faces still gives every column.
        no_faces = Batch([], {name: [] for name in self._source_columns})
        tables = [self._as_table(batch, warn) for batch in itertools.chain([no_faces], batches)]
        return FaceTable.concatenate(tables)

    def _fields_of_copy(self, source_fields: QgsFields, *, needs_as_typed: bool) -> QgsFields:
        """Return the source's fields without its old results, then the inputs that it lacks and new results."""
        old_results = {own_name for name, own_name in self._own_names.items() if name in schema.RESULTS}
        copy_fields = QgsFields()
        for field in source_fields:
            if field.name() not in old_results:
                copy_fields.append(_field_for_copy(field))
        if needs_as_typed and self._as_typed not in self._source_columns:
            copy_fields.append(compat.new_field(AS_TYPED, Kind.TEXT))
        for name in schema.FIELDS:
            if name in schema.RESULTS or name not in self._own_names:
                copy_fields.append(fields.make_field(name))
        return copy_fields

    def _assess_batch(self, batch: Batch, warn: Callable[[str], None]) -> _Cells:
        """Return the batch's columns, with its inputs as they were read and with fresh results."""
        inputs = batch.read_inputs(self._matches)
        for cell in inputs.bad:
            warn(cell.message(batch.face_label(cell.row)))
        for message in describe_disagreements(batch, self._copied, inputs).values():
            warn(message)

        if self._stamping:
            batch = self._stamping.stamp_faces(batch, inputs.values, self._source_fields)
        columns = dict(batch.columns)
        columns[self._as_typed] = to_attributes(inputs.as_typed(columns.get(self._as_typed)))
        for own_name, match in self._matches.items():
            if is_text_record(match.field):
                target = self._own_names.get(match.field, match.field)
                stored = columns.get(target, [None] * len(batch.features))
                columns[target] = merge_record(match.field, stored, own_name, batch.columns[own_name])
        # The verdict rests on some of the records that were just copied.
        with_records = Batch(batch.features, dict(columns), marks=batch.marks)
        for message in outcomes.unread_failure_warnings(with_records.cells(outcomes.OBSERVED), batch.columns):
            warn(message)
        for name, values in inputs.values.items():
            is_switch = schema.FIELDS[name].kind is Kind.SWITCH
            columns[self._own_names.get(name, name)] = to_attributes(values, whole=is_switch)
        for name in schema.RESULTS:
            columns.pop(self._own_names.get(name, name), None)
        for name, values in with_records.calculate_results(inputs.values).items():
            columns[name] = to_attributes(values)
        return columns

    def _move_stray_cells(self, batch: Batch, columns: _Cells, warn: Callable[[str], None]) -> None:
        """Move to `as_typed` what a column that is only carried along can't hold."""
        as_typed = columns[self._as_typed]
        for field in filter(fields.holds_numbers, self.fields):
            cells = columns.get(field.name(), [])
            holds_whole_numbers = compat.type_id(field) != compat.DOUBLE
            is_crosscheck_input = field.name().strip().lower() in crosscheck_fields.INPUTS
            for row, cell in enumerate(cells):
                would_be_rounded = holds_whole_numbers and isinstance(cell, float) and not cell.is_integer()
                if would_be_rounded or isinstance(cell, StrayText):
                    bad_cell = BadCell(row, field.name(), str(cell), why_unreadable(cell))
                    warn(bad_cell.message(batch.face_label(row)))
                    as_typed[row] = bad_cell.append_to_as_typed(as_typed[row])
                    cells[row] = UNREADABLE if is_crosscheck_input else None

    def _as_table(self, batch: Batch, warn: Callable[[str], None]) -> FaceTable:
        assessed = Batch(batch.features, self._assess_batch(batch, warn))
        arrays = {name: _schema_column(assessed, name) for name in schema.FIELDS}
        arrays.update(self._other_columns(batch))
        if crosscheck.has_crosschecks(arrays):
            # All are computed: one that the layer lacks may be the flag that warns of another.
            for name, values in crosscheck.run_crosschecks(batch.crosscheck_cells(), arrays, arrays).items():
                arrays[name] = _as_objects(to_attributes(values))
        # These are read as text whatever their fields' types.
        for name in ("observed", *tool_flags.FLAGS):
            if name in arrays and not all_empty(arrays[name].tolist()):
                arrays[name] = _as_objects(list(map(as_text, arrays[name])))
        geometries = _as_objects([feature.geometry() for feature in batch.features])
        return FaceTable.from_fields(arrays, batch.ids(), geometries)

    def _other_columns(self, batch: Batch) -> dict[str, Objects]:
        """Return the columns that are not the schema's: a tool's under its lower-case name, a user's under its own."""
        taken_names = set(schema.FIELDS)
        arrays = {}
        for own_name in self._source_columns:
            if own_name in self._own_names.values():
                continue
            lower_name = own_name.strip().lower()
            name = lower_name if lower_name in tool_fields.FIELDS else own_name
            arrays[naming.free_name(name, taken_names)] = _as_objects(batch.columns[own_name])
        return arrays


def _may_have_unreadable_inputs(source_fields: QgsFields, matches: Mapping[str, Match]) -> bool:
    """Return whether any input comes with a unit, or from a field whose type allows cells that can't be read."""
    for own_name, match in matches.items():
        if not is_input(match.field):
            continue
        field = source_fields.field(own_name)
        is_number_as_text = not field.isNumeric() and not match.field.endswith("_cls")
        is_switch_with_decimals = isinstance(INPUTS.get(match.field), Switch) and compat.type_id(field) == compat.DOUBLE
        if match.unit or is_number_as_text or is_switch_with_decimals:
            return True
    return False


def _field_for_copy(field: QgsField) -> QgsField:
    """Return a copy of `field`. An input takes the schema's type, so that a whole-number Jr can later hold 1.5."""
    name = field.name().strip().lower()
    if not is_input(name) or name not in schema.FIELDS:
        return QgsField(field)
    retyped = fields.make_field(name)
    retyped.setName(field.name())
    return retyped


def _schema_column(assessed: Batch, name: str) -> Column:
    """Return a field of the schema as an array: Objects for text and dates, and Numbers for the rest."""
    cells = assessed.cells(name)
    if schema.FIELDS[name].kind in (Kind.TEXT, Kind.DATE):
        return _as_objects(cells)
    is_already_numbers = is_input(name) or name in schema.RESULTS
    if is_already_numbers and not all_empty(cells):
        return np.array(cells, float)
    return assessed.numbers(name)


def _as_objects(cells: list[Any]) -> Objects:
    array = np.full(len(cells), None, dtype=object)
    if not all_empty(cells):
        # One by one: NumPy would take a cell that is a list for a row.
        for row, cell in enumerate(cells):
            array[row] = cell
    return array
