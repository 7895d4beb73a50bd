"""Users' columns as inputs of the calculation, with every cell that could not be read."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ..base.array_types import NDArray, Numbers
from ..base.words import tr
from ..fields.schema import CALCULATED_FROM
from ..method import tables
from ..method.inputs import INPUTS, RATINGS, SRFS, UNREADABLE, Quantity, Rating, Switch
from ..method.ratings import resolve_rating
from . import cells
from .headers import ANY_SRF, Match

# The text field that keeps what was typed in unreadable cells
AS_TYPED = "as_typed"

_ANY_SRF = Rating(ANY_SRF, "SRF", 1, 24, rows=(*tables.SRF_A[:-1], *tables.SRF_B[:-1], *tables.SRF_C))
_RATING_OF = {name: each for each in RATINGS.values() for name in (each.name, each.to, each.cls)}


class BadCell(NamedTuple):
    row: int  # counted from 0 among the faces
    column: str
    typed: str
    cause: str

    def message(self, place: str) -> str:
        words = tr("{place}, column “{column}”: “{typed}” can't be read: {cause}.")
        return words.format(place=place, column=self.column, typed=self.typed[:80], cause=self.cause)

    def after(self, earlier: str | None) -> str:
        """The face's `as_typed`, with this cell added once."""
        entry = f"{self.column}: {self.typed}"
        return entry if not earlier else earlier if f"; {entry}; " in f"; {earlier}; " else f"{earlier}; {entry}"


@dataclass
class InputColumns:
    """`values` is what `calculate` takes. An unreadable cell is UNREADABLE there, and listed in `bad`."""

    count: int
    values: dict[str, NDArray[Any]] = field(default_factory=dict)
    bad: list[BadCell] = field(default_factory=list)

    def as_typed(self, earlier: Sequence[Any] | None = None) -> NDArray[np.object_]:
        """For each face, its unreadable cells as text, after what `earlier` holds."""
        texts = np.full(self.count, None, dtype=object)
        if earlier is not None:
            texts[:] = [text if isinstance(text, str) and text else None for text in earlier]
        for cell in self.bad:
            texts[cell.row] = cell.after(texts[cell.row])
        return texts


def is_input(name: str) -> bool:
    return name in CALCULATED_FROM or name == ANY_SRF


def read_inputs(columns: Mapping[str, Sequence[Any]], matches: Mapping[str, Match], count: int) -> InputColumns:
    """Read the matched columns that the calculation needs. Cells are text, numbers or None."""
    inputs = InputColumns(count)
    # The overall SRF is checked against the three, so it goes last.
    for header, (name, unit) in sorted(matches.items(), key=lambda item: item[1].field == ANY_SRF):
        if not is_input(name):
            continue
        column = columns[header]
        rating = _RATING_OF.get(name)
        if rating and name == rating.cls:
            _merge(inputs, header, column, rating.cls, _codes(column, rating), rating.name)
            continue
        quantity = _ANY_SRF if name == ANY_SRF else rating or INPUTS[name]
        number, to, codes = _read(inputs, header, column, quantity, unit)
        if name == ANY_SRF:
            _place_srf(inputs, header, column, number, to, codes)
            continue
        _merge(inputs, header, column, name, number, quantity.name)
        if rating and to is not None:
            # A range in the column of far ends disagrees with itself.
            _merge(inputs, header, column, rating.to, to, rating.name)
        if rating and codes is not None:
            _merge(inputs, header, column, rating.cls, codes, rating.name)
    return inputs


def find_disagreements(
    read: Callable[[Mapping[str, Match]], InputColumns], copied: Mapping[str, Match], held: InputColumns
) -> dict[int, str]:
    """For each row where a column that was `copied` says what the fields do not, that column. Empty says nothing."""
    found, empty = {}, np.full(held.count, np.nan)
    fields = {match.field for match in copied.values()}
    for column, match in copied.items():
        own, differs = read({column: match}).values, np.zeros(held.count, dtype=bool)
        for name, values in own.items():
            stored = held.values.get(name, empty)
            same = values == stored if values.dtype == object else np.isclose(values, stored, rtol=0, atol=1e-4)
            differs |= ~is_empty(values) & ~same
            if name in RATINGS and (far := RATINGS[name].to) not in fields:
                # A range that has become one number
                differs |= ~np.isnan(values) & np.isnan(own.get(far, empty)) & ~np.isnan(held.values.get(far, empty))
        found.update(dict.fromkeys(np.flatnonzero(differs).tolist(), column))
    return found


def describe_disagreement(place: str, column: str, cell: object, match: Match) -> str:
    words = tr("{place}: the column “{column}” now says “{value}”, which the field {name} does not.")
    return words.format(place=place, column=column, value=cell, name=match.field)


def _read(
    inputs: InputColumns, header: str, column: Sequence[Any], quantity: Quantity, unit: str
) -> tuple[Numbers, Numbers | None, NDArray[np.object_] | None]:
    """A column's numbers, and its far ends and classes where it has any."""
    if all_empty(column):
        return np.full(inputs.count, np.nan), None, None
    numeric = isinstance(column, np.ndarray) and column.dtype.kind in "fiu"
    if not unit and (numeric or set(map(type, column)) <= {float, int, type(None)}):
        numbers = np.array(column, dtype=float)
        # A switch is stored as a whole number, where a half would become a no.
        if not (isinstance(quantity, Switch) and (np.floor(numbers) < numbers).any()):
            return numbers, None, None
    # A column has few different cells, so each is read once. True equals 1, hence the type.
    places: dict[tuple[type, Any], int] = {}
    keys = (cell if getattr(cell, "__hash__", None) else str(cell) for cell in column)
    which = np.fromiter((places.setdefault((type(key), key), len(places)) for key in keys), np.intp, inputs.count)
    readings, causes = [], {}
    for place, (_, cell) in enumerate(places):
        try:
            readings.append(cells.read_cell(cell, quantity, unit))
        except cells.CellError as error:
            readings.append(cells.CellValue(UNREADABLE))
            causes[place] = str(error)
    for row in np.flatnonzero(np.isin(which, list(causes))).tolist():
        inputs.bad.append(BadCell(row, header, str(column[row]), causes[int(which[row])]))
    number, to = (np.array([each[part] for each in readings], dtype=float)[which] for part in (0, 1))
    codes = np.array([each.code for each in readings], dtype=object)[which]
    return number, None if np.isnan(to).all() else to, codes if any(each.code for each in readings) else None


def _codes(column: Sequence[Any], rating: Rating) -> NDArray[np.object_]:
    """Class codes. One that the table lacks stays as typed, and the calculation names it."""

    def code(text: str) -> str | None:
        try:
            reading = cells.read_cell(text, rating)
        except cells.CellError:
            return text
        if reading.number == 0 and rating.may_not_apply:
            return tables.NOT_APPLICABLE.code
        return reading.code if np.isnan(reading.number) else text

    if all_empty(column):
        return np.full(len(column), None, dtype=object)
    texts = ["" if cell is None else str(cell) for cell in column]
    known = {text: code(text) for text in set(texts)}
    return np.array([known[text] for text in texts], dtype=object)


def all_empty(column: Sequence[Any]) -> bool:
    """Most of the schema's columns are, so it pays to ask first."""
    return isinstance(column, list) and not any(column[:1]) and column.count(None) == len(column)


def is_empty(values: NDArray[Any]) -> NDArray[np.bool_]:
    return np.equal(values, np.array(None)).astype(bool) if values.dtype == object else np.isnan(values)


def _merge(inputs: InputColumns, header: str, column: Sequence[Any], name: str, new: NDArray[Any], owner: str) -> None:
    """Put `new` into the field `name`. Where another column has filled it differently, neither wins."""
    old = inputs.values.setdefault(name, new)
    if old is new:
        return
    clash = ~is_empty(old) & ~is_empty(new) & (old != new)
    inputs.values[name] = np.where(is_empty(old), new, old)
    _refuse(inputs, header, column, owner, clash, tr("it disagrees with another cell for {name}").format(name=owner))


def _refuse(
    inputs: InputColumns, header: str, column: Sequence[Any], name: str, rows: NDArray[Any], cause: str
) -> None:
    if rows.any():
        inputs.values[name] = np.where(rows, UNREADABLE, inputs.values.get(name, np.nan))
        inputs.bad += [BadCell(row, header, str(column[row]), cause) for row in np.flatnonzero(rows).tolist()]


def _place_srf(
    inputs: InputColumns,
    header: str,
    column: Sequence[Any],
    number: Numbers,
    to: Numbers | None,
    codes: NDArray[np.object_] | None,
) -> None:
    """An overall SRF stands in where a face has none of the three; otherwise it must not exceed them."""
    empty = np.full(inputs.count, np.nan)
    to = empty if to is None else to
    codes = np.full(inputs.count, None, dtype=object) if codes is None else codes
    own = [
        resolve_rating(
            each, inputs.values.get(each.name, empty), inputs.values.get(each.to, empty), inputs.values.get(each.cls)
        )
        for each in map(RATINGS.__getitem__, SRFS)
    ]
    overall = resolve_rating(_ANY_SRF, number, to, codes)
    alone = np.all([each.empty for each in own], axis=0)
    left = alone.copy()
    for rating in map(RATINGS.__getitem__, SRFS):
        # A letter says which table it is from. A number goes to SRFa, or to SRFc if only that is high enough.
        fits = np.array([rating.row(code) is not None if code else rating.name != "srf_b" for code in codes], bool)
        here = left & fits & ~((overall.high > rating.high) & (rating.name != SRFS[-1]))
        left &= ~here
        for name, values, blank in ((rating.name, number, np.nan), (rating.to, to, np.nan), (rating.cls, codes, None)):
            if not is_empty(values[here]).all():
                _merge(inputs, header, column, name, np.where(here, values, np.array(blank)), rating.name)
    highest = np.fmax.reduce([np.zeros(inputs.count), *(each.high for each in own)])
    above = ~alone & ~np.any([each.invalid for each in own], axis=0) & (overall.high > highest + 1e-9)
    _refuse(inputs, header, column, SRFS[0], above, tr("it is above the face's SRFa, SRFb and SRFc"))
    if (unreadable := ~alone & overall.invalid).any():
        inputs.values[SRFS[0]] = np.where(unreadable, UNREADABLE, inputs.values.get(SRFS[0], np.nan))
