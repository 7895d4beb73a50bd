"""Users' columns as inputs of the calculation, with every cell that could not be read."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ..base.array_types import Column, Indices, Mask, Numbers, Texts
from ..base.words import tr
from ..fields.schema import CALCULATED_FROM
from ..method import tables
from ..method.inputs import INPUTS, RATINGS, SRFS, UNREADABLE, Quantity, Rating, Switch
from . import units
from .angle_cells import find_attitude_order
from .cells import CellError, CellValue, read_cell
from .grid import QUOTED_CHARS
from .headers import Match
from .overall_srf import OVERALL_SRF, place_overall_srf
from .rating_headers import ANY_SRF

# The text field that keeps what was typed in unreadable cells
AS_TYPED = "as_typed"

_RATING_OF_FIELD = {name: rating for rating in RATINGS.values() for name in (rating.name, rating.to, rating.cls)}
# A stored value within this of its column's is the same value, in the input's own unit.
_SAME_VALUE = 1e-4


class BadCell(NamedTuple):
    """A cell that can't be read, and why."""

    row: int  # counted from 0 among the faces
    column: str
    typed: str
    cause: str

    def message(self, place: str) -> str:
        """Return the warning for this cell. `place` names its face or row."""
        template = tr("{place}, column “{column}”: “{typed}” can't be read: {cause}.")
        return template.format(place=place, column=self.column, typed=self.typed[:QUOTED_CHARS], cause=self.cause)

    def append_to_as_typed(self, earlier: str | None) -> str:
        """Return the face's `as_typed`, with this cell added once to what it held `earlier`."""
        entry = f"{self.column}: {self.typed}"
        if not earlier:
            return entry
        if f"; {entry}; " in f"; {earlier}; ":
            return earlier
        return f"{earlier}; {entry}"


@dataclass
class InputColumns:
    """The inputs of `count` faces, as `calculate` takes them. An unreadable cell is UNREADABLE, and listed in `bad`."""

    count: int
    values: dict[str, Column] = field(default_factory=dict)
    bad: list[BadCell] = field(default_factory=list)

    def as_typed(self, earlier: Sequence[Any] | None = None) -> Texts:
        """Return each face's unreadable cells as text, after what `earlier` holds."""
        texts = np.full(self.count, None, dtype=object)
        if earlier is not None:
            texts[:] = [text if isinstance(text, str) and text else None for text in earlier]
        for cell in self.bad:
            texts[cell.row] = cell.append_to_as_typed(texts[cell.row])
        return texts


class _UserColumn(NamedTuple):
    header: str
    cells: Sequence[Any]


class _ColumnValues(NamedTuple):
    """What a column's cells say. All but the numbers are None where no cell has any."""

    numbers: Numbers
    far_ends: Numbers | None = None
    codes: Texts | None = None
    dip_dirs: Numbers | None = None


def is_input(name: str) -> bool:
    """Return whether a column that is matched to this field goes into the calculation."""
    return name in CALCULATED_FROM or name == ANY_SRF


def all_empty(column: Sequence[Any]) -> bool:
    """Return whether a column is a list of only None. Most of the schema's are, so it pays to ask first."""
    return isinstance(column, list) and not any(column[:1]) and column.count(None) == len(column)


def is_empty(values: Column) -> Mask:
    """Return which values are empty: None among texts, NaN among numbers."""
    if values.dtype == object:
        return np.equal(values, np.array(None)).astype(bool)
    return np.isnan(values)


def read_inputs(columns: Mapping[str, Sequence[Any]], matches: Mapping[str, Match], count: int) -> InputColumns:
    """Read the matched columns that the calculation needs. Cells are text, numbers or None."""
    inputs = InputColumns(count)
    # The overall SRF is checked against the three, so it goes last.
    for header, match in sorted(matches.items(), key=lambda item: item[1].field == ANY_SRF):
        if not is_input(match.field):
            continue
        column = _UserColumn(header, columns[header])
        if match.field == ANY_SRF:
            _add_overall_srf(inputs, column, match.unit)
        elif match.field in _RATING_OF_FIELD:
            _add_rating(inputs, column, match)
        else:
            values = _read_column(inputs, column, INPUTS[match.field], match.unit)
            _fill_field(inputs, column, match.field, values.numbers)
            if match.field == "angle" and values.dip_dirs is not None:
                _fill_field(inputs, column, "dip_dir", values.dip_dirs)
    return inputs


def find_disagreements(
    read: Callable[[Mapping[str, Match]], InputColumns], copied: Mapping[str, Match], held: InputColumns
) -> dict[int, str]:
    """Return, for each row where a column that was `copied` says what the fields do not, that column.

    read: gives the inputs that some of the columns say now.
    held: the inputs that the fields hold.
    An empty cell says nothing.
    """
    column_of_row = {}
    copied_fields = {match.field for match in copied.values()}
    for column, match in copied.items():
        differs = _find_differing_rows(read({column: match}).values, held, copied_fields)
        column_of_row.update(dict.fromkeys(np.flatnonzero(differs).tolist(), column))
    return column_of_row


def describe_disagreement(place: str, column: str, cell: object, match: Match) -> str:
    """Return the warning for a row that `find_disagreements` found."""
    template = tr("{place}: the column “{column}” now says “{value}”, which the field {name} does not.")
    return template.format(place=place, column=column, value=cell, name=match.field)


def _find_differing_rows(said: Mapping[str, Column], held: InputColumns, copied_fields: set[str]) -> Mask:
    empty = np.full(held.count, np.nan)
    differs = np.zeros(held.count, dtype=bool)
    for name, values in said.items():
        stored = held.values.get(name, empty)
        is_same = values == stored if values.dtype == object else np.isclose(values, stored, rtol=0, atol=_SAME_VALUE)
        differs |= ~is_empty(values) & ~is_same
        if name in RATINGS and RATINGS[name].to not in copied_fields:
            # A range that has become one number
            far_end = RATINGS[name].to
            is_one_number = ~np.isnan(values) & np.isnan(said.get(far_end, empty))
            differs |= is_one_number & ~np.isnan(held.values.get(far_end, empty))
    return differs


def _add_rating(inputs: InputColumns, column: _UserColumn, match: Match) -> None:
    """Read a column into the fields of its rating: the number, the far end of a range, and the class."""
    rating = _RATING_OF_FIELD[match.field]
    if match.field == rating.cls:
        _fill_field(inputs, column, rating.cls, _read_class_codes(column.cells, rating))
        return
    values = _read_column(inputs, column, rating, match.unit)
    _fill_field(inputs, column, match.field, values.numbers)
    if values.far_ends is not None:
        # A range in the column of far ends disagrees with itself.
        _fill_field(inputs, column, rating.to, values.far_ends)
    if values.codes is not None:
        _fill_field(inputs, column, rating.cls, values.codes)


def _add_overall_srf(inputs: InputColumns, column: _UserColumn, unit: str) -> None:
    """Read an overall SRF into one of the three. Where it conflicts with them, SRFa becomes unreadable."""
    numbers, far_ends, codes, _ = _read_column(inputs, column, OVERALL_SRF, unit)
    if far_ends is None:
        far_ends = np.full(inputs.count, np.nan)
    if codes is None:
        codes = np.full(inputs.count, None, dtype=object)
    placement = place_overall_srf(inputs.values, numbers, far_ends, codes)

    for srf, rows in placement.stands_in_for.items():
        rating = RATINGS[srf]
        parts = ((rating.name, numbers, np.nan), (rating.to, far_ends, np.nan), (rating.cls, codes, None))
        for name, values, blank in parts:
            if not is_empty(values[rows]).all():
                _fill_field(inputs, column, name, np.where(rows, values, np.array(blank)))
    _refuse_cells(inputs, column, SRFS[0], placement.is_too_high, tr("it is above the face's SRFa, SRFb and SRFc"))
    _mark_unreadable(inputs, SRFS[0], placement.is_invalid)


def _read_column(inputs: InputColumns, column: _UserColumn, quantity: Quantity, unit: str) -> _ColumnValues:
    """Return what a column's cells say, and list those that can't be read in `inputs`."""
    if all_empty(column.cells):
        return _ColumnValues(np.full(inputs.count, np.nan))
    if not unit and _holds_only_numbers(column.cells):
        numbers = np.array(column.cells, dtype=float)
        # A switch is stored as a whole number, where a half would become a no.
        is_switch_with_fractions = isinstance(quantity, Switch) and (np.floor(numbers) < numbers).any()
        if not is_switch_with_fractions:
            return _ColumnValues(numbers)

    # A column has few different cells, so each is read once.
    distinct_cells, index_of_row = _find_distinct_cells(column.cells, inputs.count)
    if quantity.name == "angle" and unit in ("", "deg", units.UNSTATED):
        unit = find_attitude_order(distinct_cells) or unit
    readings = []
    causes = {}
    for index, cell in enumerate(distinct_cells):
        try:
            readings.append(read_cell(cell, quantity, unit))
        except CellError as error:
            readings.append(CellValue(UNREADABLE))
            causes[index] = str(error)
    for row in np.flatnonzero(np.isin(index_of_row, list(causes))).tolist():
        inputs.bad.append(BadCell(row, column.header, str(column.cells[row]), causes[int(index_of_row[row])]))
    return _spread_over_rows(readings, index_of_row)


def _holds_only_numbers(cells: Sequence[Any]) -> bool:
    if isinstance(cells, np.ndarray) and cells.dtype.kind in "fiu":
        return True
    return set(map(type, cells)) <= {float, int, type(None)}


def _find_distinct_cells(cells: Sequence[Any], count: int) -> tuple[list[Any], Indices]:
    """Return the different cells of a column, and which of them each row has."""
    # True equals 1, hence the type.
    index_of_cell: dict[tuple[type, Any], int] = {}
    hashable_cells = (cell if getattr(cell, "__hash__", None) else str(cell) for cell in cells)
    indices = (index_of_cell.setdefault((type(cell), cell), len(index_of_cell)) for cell in hashable_cells)
    index_of_row = np.fromiter(indices, np.intp, count)
    return [cell for _, cell in index_of_cell], index_of_row


def _spread_over_rows(readings: Sequence[CellValue], index_of_row: Indices) -> _ColumnValues:
    numbers = np.array([reading.number for reading in readings], dtype=float)[index_of_row]
    far_ends = np.array([reading.to for reading in readings], dtype=float)[index_of_row]
    codes = np.array([reading.code for reading in readings], dtype=object)[index_of_row]
    has_ranges = not np.isnan(far_ends).all()
    has_classes = any(reading.code for reading in readings)
    dip_dirs = np.array([reading.dip_dir for reading in readings], dtype=float)
    return _ColumnValues(
        numbers,
        far_ends if has_ranges else None,
        codes if has_classes else None,
        None if np.isnan(dip_dirs).all() else dip_dirs[index_of_row],
    )


def _read_class_codes(cells: Sequence[Any], rating: Rating) -> Texts:
    if all_empty(cells):
        return np.full(len(cells), None, dtype=object)
    texts = ["" if cell is None else str(cell) for cell in cells]
    code_of_text = {text: _read_class_code(text, rating) for text in set(texts)}
    return np.array([code_of_text[text] for text in texts], dtype=object)


def _read_class_code(text: str, rating: Rating) -> str | None:
    """Return the code of a class. One that the table lacks stays as typed, and the calculation names it."""
    try:
        reading = read_cell(text, rating)
    except CellError:
        return text
    if reading.number == 0 and rating.may_not_apply:
        return tables.NOT_APPLICABLE.code
    return reading.code if np.isnan(reading.number) else text


def _fill_field(inputs: InputColumns, column: _UserColumn, name: str, new: Column) -> None:
    """Put `new` into the field `name`. Where another column has filled it differently, neither wins."""
    old = inputs.values.setdefault(name, new)
    if old is new:
        return
    clashes = ~is_empty(old) & ~is_empty(new) & (old != new)
    inputs.values[name] = np.where(is_empty(old), new, old)
    input_name = _RATING_OF_FIELD[name].name if name in _RATING_OF_FIELD else name
    cause = tr("it disagrees with another cell for {name}").format(name=input_name)
    _refuse_cells(inputs, column, input_name, clashes, cause)


def _refuse_cells(inputs: InputColumns, column: _UserColumn, name: str, rows: Mask, cause: str) -> None:
    """Make the field `name` unreadable in these rows, and list the column's cells there as bad."""
    _mark_unreadable(inputs, name, rows)
    for row in np.flatnonzero(rows).tolist():
        inputs.bad.append(BadCell(row, column.header, str(column.cells[row]), cause))


def _mark_unreadable(inputs: InputColumns, name: str, rows: Mask) -> None:
    if rows.any():
        inputs.values[name] = np.where(rows, UNREADABLE, inputs.values.get(name, np.nan))
