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

from ...core.base.array_types import NDArray
from ...core.base.cell_values import NUMBER, as_numbers
from ...core.base.errors import Cancelled
from ...core.base.stray_text import StrayText
from ...core.fields import crosscheck_fields
from ...core.fields.face_table import face_label
from ...core.method.calculation import calculate
from ...core.method.judged import judged_dip_direction
from ...core.opinions import crosscheck
from ...core.sheets.columns import InputColumns, all_empty, is_input, read_inputs
from ...core.sheets.headers import Match
from ...forms import nulls
from ...forms.fields import holds_numbers, names_in

BATCH_SIZE = 5000
_TO_PYTHON = {QDate: QDate.toPyDate, QDateTime: QDateTime.toPyDateTime, QTime: QTime.toPyTime}


class Batch(NamedTuple):
    features: list[QgsFeature]
    columns: dict[str, list[Any]]  # by the layer's own names, with None for NULL

    def place(self, row: int) -> str:
        """How a message names the face in `row`."""
        own = next((name for name in self.columns if name.lower() == "face_id"), None)
        return face_label(self.columns[own][row] if own else None, self.features[row].id())

    def cells(self, name: str) -> list[Any]:
        """The column `name` in any case, or empty cells."""
        own = next((own for own in self.columns if own.strip().lower() == name), None)
        return self.columns[own] if own else [None] * len(self.features)

    def numbers(self, name: str) -> NDArray[Any]:
        return as_numbers(self.cells(name))

    def dip_dirs(self) -> NDArray[Any]:
        """Typed, or else measured."""
        return judged_dip_direction(self.numbers("dip_dir"), self.numbers("m_dip_dir"))

    def ids(self) -> NDArray[Any]:
        return np.array([each.id() for each in self.features], np.int64)

    def inputs(self, matches: Mapping[str, Match]) -> InputColumns:
        columns = {name: _dates_converted(self.columns[name]) for name in matches}
        return read_inputs(columns, matches, len(self.features))

    def results(self, inputs: Mapping[str, NDArray[Any]]) -> dict[str, NDArray[Any]]:
        """What follows from `inputs`: the `qs_` fields, and those of the cross-checks that these faces have."""
        found = calculate(inputs, len(self.features))
        return {**found, **crosscheck.refresh_crosschecks(self.columns, inputs, found)}

    def crosscheck_cells(self) -> dict[str, list[Any]]:
        return {name: self.cells(name) for name in crosscheck_fields.INPUTS}


def read_batches(
    features: Iterable[QgsFeature],
    fields: QgsFields,
    feedback: QgsFeedback | None = None,
    total: int = 0,
    filled: Sequence[int] | None = None,
) -> Iterator[Batch]:
    """Where `filled` gives the places of some fields, the others are known to be empty."""
    remaining, done, names = iter(features), 0, fields.names()
    places = range(len(names)) if filled is None or len(filled) < 2 else filled
    cells_of = operator.itemgetter(*places) if places is filled else QgsFeature.attributes
    numeric = {place for place, field in enumerate(fields) if holds_numbers(field)}
    while chunk := list(itertools.islice(remaining, BATCH_SIZE)):
        check_cancelled(feedback)
        with nulls.keeping_nulls():
            read = dict(zip(places, map(nulls.as_none, zip(*map(cells_of, chunk)))))
        for place in numeric.intersection(read):
            read[place] = _mark_stray_text(read[place])
        yield Batch(chunk, {name: read.get(place) or [None] * len(chunk) for place, name in enumerate(names)})
        done += len(chunk)
        if feedback and total > 0:
            feedback.setProgress(100 * done / total)
    check_cancelled(feedback)


def _mark_stray_text(cells: list[Any]) -> list[Any]:
    if all_empty(cells) or str not in set(map(type, cells)):
        return cells
    # A number as text is an unsaved edit, which QGIS converts when it is saved.
    return [StrayText(cell) if isinstance(cell, str) and not re.match(NUMBER, cell) else cell for cell in cells]


def check_cancelled(feedback: QgsFeedback | None) -> None:
    if feedback and feedback.isCanceled():
        raise Cancelled


def schema_matches(fields: QgsFields) -> dict[str, Match]:
    """The inputs that `fields` hold under the schema's own names."""
    return {own: Match(name) for name, own in names_in(fields).items() if is_input(name)}


def to_attributes(values: NDArray[Any], *, whole: bool = False) -> list[Any]:
    """A column from the core as attribute values, with None for empty."""
    if values.dtype == object:
        return list(values.tolist())
    empty = np.isnan(values)
    if empty.all():
        return [None] * len(values)
    cells = (np.where(empty, 0, values).clip(-1e9, 1e9).astype(int) if whole else values).astype(object)
    cells[empty] = None
    return list(cells.tolist())


def _dates_converted(cells: list[Any]) -> list[Any]:
    if all_empty(cells):
        return cells
    # A field has one type, so its first value tells.
    convert = _TO_PYTHON.get(type(next((cell for cell in cells if cell is not None), None)))
    return [convert(cell) if cell else None for cell in cells] if convert else cells
