"""Features as columns for the core, a batch at a time, so that memory does not grow with a layer."""

from __future__ import annotations

import itertools
import operator
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsFeature, QgsFeedback, QgsFields
from qgis.PyQt.QtCore import QDate, QDateTime, QTime

from ...core.base.array_types import Column, Indices, Numbers
from ...core.base.cell_values import NUMBER, as_numbers
from ...core.base.errors import Cancelled
from ...core.base.stray_text import StrayText
from ...core.fields import crosscheck_fields, schema
from ...core.fields.face_table import face_label
from ...core.method.calculation import calculate
from ...core.method.judged import judged_dip_direction
from ...core.opinions import crosscheck
from ...core.sheets.columns import InputColumns, all_empty, is_input, read_inputs
from ...core.sheets.headers import Match
from ...core.verdict.judging import judge_faces
from ...core.verdict.stamps import ShapeMarks
from ...forms import nulls
from ...forms.fields import holds_numbers, names_in
from ...forms.stamps import read_shape_marks

BATCH_SIZE = 5000  # features
_LARGEST_WHOLE = 1e9  # fits a 32-bit field
_TO_PYTHON = {QDate: QDate.toPyDate, QDateTime: QDateTime.toPyDateTime, QTime: QTime.toPyTime}

# The cells that were read of a layer, by the first row of their batch and their field's name
KnownCells = dict[tuple[int, str], list[Any]]


class Batch(NamedTuple):
    """Some features, and their attributes by column."""

    features: list[QgsFeature]
    columns: dict[str, list[Any]]  # by the layer's own names, with None for NULL
    # In a tool's output: for each row, the face that it was made from, as that was before
    earlier: Any = None
    # Of the features' shapes, where stamping has worked them out
    marks: ShapeMarks | None = None

    def face_label(self, row: int) -> str:
        """Return what a message calls the face in `row`."""
        own_name = next((name for name in self.columns if name.lower() == "face_id"), None)
        face_id = self.columns[own_name][row] if own_name else None
        return face_label(face_id, self.features[row].id())

    def cells(self, name: str) -> list[Any]:
        """Return the column whose name in lower case is `name`, or empty cells where there is none."""
        for own_name, cells in self.columns.items():
            if own_name.strip().lower() == name:
                return cells
        return [None] * len(self.features)

    def numbers(self, name: str) -> Numbers:
        """Return the column `name` as numbers, with NaN where a cell is none."""
        return as_numbers(self.cells(name))

    def dip_directions(self) -> Numbers:
        """Return the way that each face looks, in degrees clockwise from north: typed, or else measured."""
        return judged_dip_direction(self.numbers("dip_dir"), self.numbers("m_dip_dir"))

    def ids(self) -> Indices:
        """Return the features' ids in their layer."""
        return np.array([feature.id() for feature in self.features], np.int64)

    def read_inputs(self, matches: Mapping[str, Match]) -> InputColumns:
        """Return the inputs of the calculation, read from the columns that `matches` names."""
        columns = {name: _with_python_dates(self.columns[name]) for name in matches}
        return read_inputs(columns, matches, len(self.features))

    def calculate_results(self, inputs: Mapping[str, Column]) -> dict[str, Column]:
        """Return what follows from `inputs`: the `qs_` fields, and those of the cross-checks that these faces have."""
        return judge_faces(inputs, self.columns, len(self.features), self.shape_marks)

    def results_to_store(self, inputs: Mapping[str, Column]) -> dict[str, Column]:
        """Return the results as the batch's own layer keeps them. One of schema version 1 knows of no doubts."""
        if any(name.strip().lower() == "qs_verdict" for name in self.columns):
            return self.calculate_results(inputs)
        results = calculate(inputs, len(self.features))
        return {**results, **crosscheck.refresh_crosschecks(self.columns, inputs, results)}

    def shape_marks(self) -> ShapeMarks | None:
        """Return the marks of the faces' shapes, or None if not one has a shape, as in a table."""
        if not any(feature.hasGeometry() for feature in self.features):
            return None
        return self.marks or read_shape_marks(self.features)

    def crosscheck_cells(self) -> dict[str, list[Any]]:
        """Return the cells of each input of the cross-checks."""
        return {name: self.cells(name) for name in crosscheck_fields.INPUTS}


def read_batches(
    features: Iterable[QgsFeature],
    fields: QgsFields,
    feedback: QgsFeedback | None = None,
    total: int = 0,
    filled: Sequence[int] | None = None,
    known: KnownCells | None = None,
) -> Iterator[Batch]:
    """Yield the features in batches, and stop with Cancelled if the user asks.

    total: the number of features, for the progress bar. With 0, no progress is reported.
    filled: the places of the only fields to read, where the others are known to be empty.
    known: where `features` are all those of a layer that can't change, the cells read earlier. It gains the rest.
    """
    names = fields.names()
    numeric_places = {place for place, field in enumerate(fields) if holds_numbers(field)}
    remaining = iter(features)
    count_done = 0
    while batch_features := list(itertools.islice(remaining, BATCH_SIZE)):
        check_cancelled(feedback)
        if known is None or filled is None:
            cells_at = _read_columns(batch_features, filled)
        else:
            cells_at = _read_columns_once(
                batch_features, {place: (count_done, names[place]) for place in filled}, known
            )
        for place in numeric_places.intersection(cells_at):
            cells_at[place] = _mark_stray_text(cells_at[place])
        columns = {name: cells_at.get(place) or [None] * len(batch_features) for place, name in enumerate(names)}
        yield Batch(batch_features, columns)
        count_done += len(batch_features)
        if feedback and total > 0:
            feedback.setProgress(100 * count_done / total)
    check_cancelled(feedback)


def check_cancelled(feedback: QgsFeedback | None) -> None:
    """Raise Cancelled if the user has asked to stop."""
    if feedback and feedback.isCanceled():
        raise Cancelled


def schema_matches(fields: QgsFields) -> dict[str, Match]:
    """Return the inputs that `fields` hold under the schema's own names."""
    return {own_name: Match(name) for name, own_name in names_in(fields).items() if is_input(name)}


def is_text_record(name: str) -> bool:
    """Return whether a field is text that is only recorded and not calculated from, such as the lithology."""
    return not is_input(name) and schema.FIELDS[name].kind is schema.Kind.TEXT


def to_attributes(values: Column, *, whole: bool = False) -> list[Any]:
    """Return a column from the core as attribute values, with None for empty. With `whole`, numbers become integers."""
    if values.dtype == object:
        return list(values.tolist())
    is_empty = np.isnan(values)
    if is_empty.all():
        return [None] * len(values)
    if whole:
        values = np.where(is_empty, 0, values).clip(-_LARGEST_WHOLE, _LARGEST_WHOLE).astype(int)
    cells = values.astype(object)
    cells[is_empty] = None
    return list(cells.tolist())


def _read_columns(features: list[QgsFeature], filled: Sequence[int] | None) -> dict[int, list[Any]]:
    """Return the cells of the fields at the places `filled`, or else of all fields, by their places."""
    with nulls.keeping_nulls():
        if filled is None:
            rows = map(QgsFeature.attributes, features)
            return dict(enumerate(map(nulls.as_none, zip(*rows))))
        # For a single place, `itemgetter` would give a cell and not a row.
        if len(filled) < 2:
            return {place: nulls.as_none(feature[place] for feature in features) for place in filled}
        rows = map(operator.itemgetter(*filled), features)
        return dict(zip(filled, map(nulls.as_none, zip(*rows))))


def _read_columns_once(
    features: list[QgsFeature], keys: Mapping[int, tuple[int, str]], known: KnownCells
) -> dict[int, list[Any]]:
    """Return the cells of the fields at some places. `keys` has the key in `known` of each."""
    unread = [place for place, key in keys.items() if key not in known]
    for place, cells in _read_columns(features, unread).items():
        known[keys[place]] = cells
    return {place: list(known[key]) for place, key in keys.items()}


def _mark_stray_text(cells: list[Any]) -> list[Any]:
    """Return the cells of a field of numbers, with any text that is no number as StrayText."""
    if all_empty(cells) or str not in set(map(type, cells)):
        return cells
    # A number as text is an unsaved edit, which QGIS converts when it is saved.
    return [StrayText(cell) if isinstance(cell, str) and not re.match(NUMBER, cell) else cell for cell in cells]


def _with_python_dates(cells: list[Any]) -> list[Any]:
    """Return the cells with Qt's dates and times as Python's."""
    if all_empty(cells):
        return cells
    # A field has one type, so its first value tells.
    first_value = next((cell for cell in cells if cell is not None), None)
    convert = _TO_PYTHON.get(type(first_value))
    if convert is None:
        return cells
    return [convert(cell) if cell else None for cell in cells]
