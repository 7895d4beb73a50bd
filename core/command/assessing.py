"""Results for the faces of a GIS file."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import Any

import pandas
import pyarrow

from ..api.frames import frame_cells, frame_results
from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from ..fields import crosscheck_fields, schema
from ..method.inputs import RATINGS, UNREADABLE
from ..sheets import doubts, headers
from ..sheets.columns import AS_TYPED, InputColumns, describe_disagreement, find_disagreements, is_input, read_inputs
from ..sheets.headers import Match
from .dataset import Dataset, as_column, as_text_column, is_date_time, with_column


def assess_layer(dataset: Dataset, columns: str, listener: Listener) -> Dataset:
    """Return the faces with results. Their own columns stay as they are.

    columns: the user's own matching, as `headers.choices` takes it.
    """
    frame = _as_frame(dataset.table)
    names, chosen = schema.own_names(frame.columns), headers.parse_choices(columns, list(frame.columns))
    matches, copied = _matched(frame, chosen, listener)
    table = _with_stray_cells_marked(dataset, {*matches, *copied})
    if dataset.stray_cells:
        frame = _as_frame(table)

    def read(some: Mapping[str, Match]) -> InputColumns:
        return read_inputs({header: frame_cells(frame[header]) for header in some}, some, len(frame))

    def place(row: int) -> str:
        return tr("Row {number}").format(number=row + 1)

    inputs = read(matches)
    for row, column in find_disagreements(read, copied, inputs).items():
        cure = tr("Correct one of them, or say “{column}=” to only carry the column along.").format(column=column)
        raise QslopeError(
            f"{describe_disagreement(place(row), column, frame[column].iloc[row], copied[column])} {cure}"
        )
    stray = [cell for cell in dataset.stray_cells if cell.typed.strip()]
    # The mark left in a stray cell may be unreadable in turn, and is not what was typed.
    marked = {(cell.row, cell.column) for cell in stray}
    inputs.bad = stray + [cell for cell in inputs.bad if (cell.row, cell.column) not in marked]
    for cell in sorted(inputs.bad):
        listener.warn(cell.message(place(cell.row)))
    # Text such as 75-90 in `rqd` stays, so a copy of its far end would outlive the next edit.
    parts = {each for name in names if name in RATINGS for each in (RATINGS[name].to, RATINGS[name].cls)}
    unwritten = {*names, *(parts - {match.field for match in matches.values()})}
    new = {name: values for name, values in inputs.values.items() if name not in unwritten}
    if inputs.bad:
        new[AS_TYPED] = inputs.as_typed(frame[AS_TYPED].tolist() if AS_TYPED in frame else None)
    new.update(frame_results(frame, inputs))
    for name, values in new.items():
        table = with_column(table, names.get(name, name), as_column(values))
    return replace(dataset, table=table)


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
        marks = {}
        for cell in dataset.stray_cells:
            if cell.column == name:
                marks[cell.row] = int(UNREADABLE) if is_read and cell.typed.strip() else None
        if pyarrow.types.is_boolean(field.type) and any(marks.values()):
            field = pyarrow.field(name, pyarrow.int32())
        cells = table.column(index).cast(field.type).to_pylist()
        for row, mark in marks.items():
            cells[row] = mark
        table = table.set_column(index, field, pyarrow.array(cells, field.type))
    return table


def _matched(frame: Any, chosen: Mapping[str, str], listener: Listener) -> tuple[dict[str, Match], dict[str, Match]]:
    """The columns to read, and the own columns that look like an input whose field is there too."""
    names = schema.own_names(frame.columns)
    own = [each for each in frame.columns if each not in (*names.values(), *chosen)]
    alike = {each: match for each in own if (match := headers.match_header(each)) and is_input(match.field)}
    copied = {each: match for each, match in alike.items() if match.field in names}
    found = headers.match_all([*(each for each in alike if each not in copied), *chosen], chosen)
    matches = {header: match for header, match in found.items() if is_input(match.field)}
    for header, match in matches.items():
        listener.info(headers.describe_match(header, match))
    matches.update({header: Match(name) for name, header in names.items() if is_input(name)})
    fields = [match.field for match in matches.values()]
    for header in (each for each in own if each not in (*matches, *copied)):
        if may := doubts.may_lower_beta(header, fields, _first_cells(frame[header])):
            raise doubts.unsure_column_error(header, may)
    return matches, copied


def _first_cells(series: Any) -> Iterator[Any]:
    """Lazily: only a doubtful header has its cells looked at."""
    yield from series.dropna().head(1000)
