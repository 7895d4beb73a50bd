"""Orientation files, through the common table reader: with or without headers and positions."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ..base.cell_values import as_text
from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.naming import free_name
from ..base.words import tr
from ..fields.schema import Kind
from ..sheets import carried, layout, places
from ..sheets.columns import AS_TYPED, BadCell
from ..sheets.grid import Sheet
from ..sheets.sheet_records import SheetRecords
from ..sheets.sheet_table import SheetTable
from ..sheets.tables import read_sheets
from .conventions import decide_convention
from .headerless import read_without_headers, score_separator
from .joint_columns import find_plane_columns, header_meaning
from .orientations import Convention, UnreadablePlaneError, parse_plane, to_dip_and_direction, try_parse_plane

_PLANE_FIELDS = ("dip", "dip_dir")
# A column of the file that has one of these names gets a number after it.
_RESERVED_NAMES = (*_PLANE_FIELDS, "geom", "geometry", "wkt", AS_TYPED)


class _JointTable(NamedTuple):
    """The joints of one table of the file."""

    positions: places.Places
    columns: dict[str, Sequence[Any]]


def read_joints(path: Path, convention: Convention | None, listener: Listener, encoding: str = "") -> SheetRecords:
    """Return a file's joints: `dip` and `dip_dir` in degrees, its other columns, and any positions.

    convention: settles what the file leaves open.

    A row whose plane can't be read is kept without a dip, with a warning.
    """
    sheets = [sheet for sheet in read_sheets(path, score_separator, encoding, listener) if not sheet.hidden]
    tables = _find_tables_of_planes(sheets, listener)
    if not tables:
        words = tr("“{path}” has no planes. Give it the headers Dip and Dip direction, or Strike.")
        raise QslopeError(words.format(path=path.name))

    parts = [_read_table(table, convention, listener) for table in tables]
    joints = SheetRecords(places.combine_places([part.positions for part in parts]), {}, tables=tables)
    for name in _distinct_column_names(parts):
        cells: list[Any] = []
        for part in parts:
            cells.extend(_column_or_empty(part, name))
        if name in _PLANE_FIELDS:
            joints.kinds[name] = Kind.NUMBER
            joints.columns[name] = cells
        else:
            joints.kinds[name], joints.columns[name] = carried.infer_column_type(cells)
    return joints


def _find_tables_of_planes(sheets: list[Sheet], listener: Listener) -> list[SheetTable]:
    """Return the tables whose headers name planes. Only if there are none are the columns guessed."""
    tables = []
    for sheet in sheets:
        for table in layout.find_tables(sheet, header_meaning):
            if find_plane_columns(table):
                tables.append(table)
    if tables:
        return tables
    for sheet in sheets:
        guessed_table = read_without_headers(sheet, listener)
        if guessed_table is not None:
            tables.append(guessed_table)
    return tables


def _distinct_column_names(parts: list[_JointTable]) -> list[str]:
    """Return the names of all columns. Those that differ only in case are one, spelt as in the last table."""
    spellings = {}
    for part in parts:
        for name in part.columns:
            spellings[name.lower()] = name
    return list(spellings.values())


def _column_or_empty(part: _JointTable, name: str) -> Sequence[Any]:
    for own_name, cells in part.columns.items():
        if own_name.lower() == name.lower():
            return cells
    return [None] * len(part.positions.wkt)


def _read_table(table: SheetTable, chosen: Convention | None, listener: Listener) -> _JointTable:
    """Return one table's joints. Each cell that can't be read is named in a warning, and kept in `as_typed`."""
    count = len(table.lines)
    plane_columns = find_plane_columns(table)
    planes, bad_cells = _read_planes(table, plane_columns, chosen, listener)
    other_columns = _name_other_columns(table, plane_columns)

    def note_bad_position(row: int, header: str, cause: str) -> None:
        bad_cells.append(BadCell(row, header, str(other_columns[header][row]), cause))

    positions, position_headers = places.find_places(other_columns, count, note_bad_position)
    columns: dict[str, Any] = dict(zip(_PLANE_FIELDS, zip(*planes)))
    for name, cells in other_columns.items():
        # A single column that gives the positions, such as WKT, becomes the geometry and is not kept.
        if position_headers != [name]:
            columns[name] = cells

    for cell in sorted(bad_cells):
        as_typed = columns.setdefault(AS_TYPED, [None] * count)
        as_typed[cell.row] = cell.append_to_as_typed(as_typed[cell.row])
        listener.warn(cell.message(table.record_label(cell.row)))
    return _JointTable(positions, columns)


def _read_planes(
    table: SheetTable, plane_columns: list[int], chosen: Convention | None, listener: Listener
) -> tuple[list[tuple[float | None, float | None]], list[BadCell]]:
    """Return each record's dip and dip direction, or two Nones, and the cells that can't be read."""
    headers = [table.headers[column] for column in plane_columns]
    texts = _plane_texts(table, plane_columns)
    readable_planes = [plane for plane in map(try_parse_plane, texts) if plane is not None]
    convention = decide_convention(headers[0], readable_planes, chosen, listener)

    planes: list[tuple[float | None, float | None]] = []
    bad_cells = []
    for record, text in enumerate(texts):
        try:
            planes.append(to_dip_and_direction(parse_plane(text), convention))
        except UnreadablePlaneError as error:
            planes.append((None, None))
            bad_cells.append(BadCell(record, ", ".join(headers), text, str(error)))
    return planes, bad_cells


def _plane_texts(table: SheetTable, plane_columns: list[int]) -> list[str]:
    """Return each record's plane as one text, such as "045 61 S"."""
    texts = []
    for cells in zip(*(table.columns[column] for column in plane_columns)):
        texts.append(" ".join(text for text in map(_text_without_exponent, cells) if text))
    for record, text in table.misaligned.items():
        # The mark keeps a record whose cells don't line up from being read as a plane.
        texts[record] = f"{text} ?"
    return texts


def _text_without_exponent(cell: object) -> str | None:
    if isinstance(cell, float):
        return f"{cell:.10f}".rstrip("0").rstrip(".")
    return as_text(cell)


def _name_other_columns(table: SheetTable, plane_columns: list[int]) -> dict[str, Sequence[Any]]:
    """Return the columns that are kept as they are, under names that don't clash."""
    taken_names = set(_RESERVED_NAMES)
    columns = {}
    for column, (header, cells) in enumerate(zip(table.headers, table.columns)):
        if column in plane_columns and header.lower() in _PLANE_FIELDS:
            continue
        # A column of positions keeps its header, by which it is recognised.
        names_to_avoid = set() if places.coordinate_role(header) else taken_names
        columns[free_name(header or f"column_{column + 1}", names_to_avoid)] = cells
    return columns
