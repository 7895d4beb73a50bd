"""Results for the faces of a GIS file."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas
import pyarrow

from ..api.frames import frame_cells, frame_results
from ..base.array_types import Column
from ..base.listener import Listener
from ..fields import crosscheck_fields, schema
from ..method.inputs import RATINGS, UNREADABLE
from ..sheets import doubts, headers
from ..sheets.columns import (
    AS_TYPED,
    BadCell,
    InputColumns,
    find_disagreements,
    is_input,
    read_inputs,
)
from ..sheets.headers import Match
from ..sheets.targets import describe_match
from .dataset import Dataset, as_column, as_text_column, is_date_time, with_column
from .marks import mark_wkb
from .own_records import disagreement_error, read_own_records, row_label

# How many of a column's cells are looked at when its header is in doubt
_CELLS_SAMPLED = 1000


def assess_layer(dataset: Dataset, columns: str, listener: Listener) -> Dataset:
    """Return the faces with results. Their own columns stay as they are.

    columns: the user's own matching, as `headers.parse_choices` takes it.
    """
    frame = _as_frame(dataset.table)
    header_by_field = schema.own_names(frame.columns)
    choices = headers.parse_choices(columns, list(frame.columns))
    matches, copies = _match_columns(frame, choices, listener)
    table = _with_stray_cells_marked(dataset, {*matches, *copies})
    if dataset.stray_cells:
        frame = _as_frame(table)

    inputs = _read_columns(frame, matches)
    _refuse_disagreeing_copies(frame, copies, inputs)
    inputs.bad = _merge_bad_cells(dataset.stray_cells, inputs.bad)
    for cell in sorted(inputs.bad):
        listener.warn(cell.message(row_label(cell.row)))

    new_columns = _inputs_to_add(inputs, header_by_field, matches)
    if inputs.bad:
        earlier_notes = frame[AS_TYPED].tolist() if AS_TYPED in frame else None
        new_columns[AS_TYPED] = inputs.as_typed(earlier_notes)
    records = read_own_records(frame, choices, listener)
    new_columns.update({field: np.array(cells, dtype=object) for field, cells in records.items()})
    shapes = dataset.shapes
    new_columns.update(
        frame_results(frame, inputs, records, lambda: None if shapes is None else mark_wkb(shapes.to_pylist()))
    )
    for field, values in new_columns.items():
        table = with_column(table, header_by_field.get(field, field), as_column(values))
    return replace(dataset, table=table)


def _read_columns(frame: Any, matches: Mapping[str, Match]) -> InputColumns:
    return read_inputs({header: frame_cells(frame[header]) for header in matches}, matches, len(frame))


def _refuse_disagreeing_copies(frame: Any, copies: Mapping[str, Match], inputs: InputColumns) -> None:
    """Refuse a column that looks like an input, and says something other than that input's own field."""
    for row, column in find_disagreements(partial(_read_columns, frame), copies, inputs).items():
        raise disagreement_error(row, column, frame[column].iloc[row], copies[column])


def _merge_bad_cells(stray_cells: list[BadCell], unreadable: list[BadCell]) -> list[BadCell]:
    """Return the stray cells that are not blank, and the other cells that could not be read."""
    stray = [cell for cell in stray_cells if cell.typed.strip()]
    # The mark left in a stray cell may be unreadable in turn, and is not what was typed.
    marked = {(cell.row, cell.column) for cell in stray}
    return stray + [cell for cell in unreadable if (cell.row, cell.column) not in marked]


def _inputs_to_add(
    inputs: InputColumns, own_fields: Collection[str], matches: Mapping[str, Match]
) -> dict[str, Column]:
    """Return the inputs that were read, but have no field among the layer's `own_fields`."""
    matched_fields = {match.field for match in matches.values()}
    left_out = set(own_fields)
    for field in own_fields:
        if field in RATINGS:
            # Text such as 75-90 in `rqd` stays, so a copy of its far end would outlive the next edit.
            left_out |= {RATINGS[field].to, RATINGS[field].cls} - matched_fields
    return {field: values for field, values in inputs.values.items() if field not in left_out}


def _as_frame(table: Any) -> Any:
    """Return the columns for reading inputs from. They are never written, so a large integer may be rounded."""
    columns = {}
    for name, column in zip(table.column_names, table.columns):
        if pyarrow.types.is_primitive(column.type) or pyarrow.types.is_string(column.type):
            columns[name] = column.to_pandas()
        else:
            columns[name] = as_text_column(column).to_pandas()
    return pandas.DataFrame(columns, index=pandas.RangeIndex(len(table)))


def _with_stray_cells_marked(dataset: Dataset, inputs: Collection[str]) -> Any:
    """Return the table without the numbers that GDAL made of stray cells.

    Such a cell becomes UNREADABLE in the columns named in `inputs` and in those of the cross-checks.
    In other columns, and where it holds blank text, it becomes NULL.
    """
    table = dataset.table
    for name in {cell.column for cell in dataset.stray_cells}:
        index = table.column_names.index(name)
        field = table.field(index)
        if pyarrow.types.is_date(field.type) or is_date_time(field):
            continue
        is_read = name in inputs or name.strip().lower() in crosscheck_fields.INPUTS
        marks = _marks_by_row(dataset.stray_cells, name, is_read=is_read)
        if pyarrow.types.is_boolean(field.type) and any(marks.values()):
            field = pyarrow.field(name, pyarrow.int32())
        cells = table.column(index).cast(field.type).to_pylist()
        for row, mark in marks.items():
            cells[row] = mark
        table = table.set_column(index, field, pyarrow.array(cells, field.type))
    return table


def _marks_by_row(stray_cells: list[BadCell], column: str, *, is_read: bool) -> dict[int, int | None]:
    """Return what takes the place of each stray cell in `column`."""
    marks = {}
    for cell in stray_cells:
        if cell.column == column:
            marks[cell.row] = int(UNREADABLE) if is_read and cell.typed.strip() else None
    return marks


def _match_columns(
    frame: Any, choices: Mapping[str, str], listener: Listener
) -> tuple[dict[str, Match], dict[str, Match]]:
    """Return the columns to read, and the copies: those that look like an input whose own field is there too."""
    header_by_field = schema.own_names(frame.columns)
    other_headers = [header for header in frame.columns if header not in (*header_by_field.values(), *choices)]
    stand_ins, copies = _find_input_lookalikes(other_headers, header_by_field)

    matches = {}
    for header, match in headers.match_all([*stand_ins, *choices], choices).items():
        if is_input(match.field):
            matches[header] = match
            listener.info(describe_match(header, match))
    for field, header in header_by_field.items():
        if is_input(field):
            matches[header] = Match(field)

    unread = [header for header in other_headers if header not in (*matches, *copies)]
    _refuse_doubtful_columns(frame, unread, matches)
    return matches, copies


def _find_input_lookalikes(other_headers: list[str], own_fields: Collection[str]) -> tuple[list[str], dict[str, Match]]:
    """Return the headers that look like an input: those whose field the layer lacks, and those whose field it has."""
    stand_ins = []
    copies = {}
    for header in other_headers:
        match = headers.match_header(header)
        if not match or not is_input(match.field):
            continue
        if match.field in own_fields:
            copies[header] = match
        else:
            stand_ins.append(header)
    return stand_ins, copies


def _refuse_doubtful_columns(frame: Any, unread: list[str], matches: Mapping[str, Match]) -> None:
    """Refuse a column that is not read, but may hold an input that would lower β."""
    matched_fields = [match.field for match in matches.values()]
    for header in unread:
        doubt = doubts.may_lower_beta(header, matched_fields, _first_cells(frame[header]))
        if doubt:
            raise doubts.unsure_column_error(header, doubt)


def _first_cells(series: Any) -> Iterator[Any]:
    """Yield a column's first values. It is lazy, as only a doubtful header has its cells looked at."""
    yield from series.dropna().head(_CELLS_SAMPLED)
