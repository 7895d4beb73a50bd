"""Orientation files, through the common table reader: with or without headers and positions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..base.cell_values import as_number, as_text
from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.naming import free_name
from ..base.words import tr
from ..fields.schema import Kind
from ..sheets import carried, grid, layout, places, targets
from ..sheets.choices import Choices
from ..sheets.columns import AS_TYPED, BadCell
from ..sheets.grid import Sheet
from ..sheets.marked_cells import StruckText, without_marks
from ..sheets.questions import Question, raise_or_warn
from ..sheets.sheet_records import SheetRecords
from ..sheets.sheet_table import SheetTable
from ..sheets.tables import read_sheets, select_sheets
from .conventions import OpenConventionError, ask_for_convention, decide_convention
from .headerless import count_angle_columns, header_meaning, read_without_headers, separator_fit
from .joint_columns import QUANTITY
from .joint_matching import JOINT_TARGETS, JointColumns
from .orientations import Convention, UnreadablePlaneError, parse_plane, to_dip_and_direction, try_parse_plane

_PLANE_FIELDS = ("dip", "dip_dir")
# A column of the file that has one of these names gets a number after it.
_RESERVED_NAMES = (*_PLANE_FIELDS, "geom", "geometry", "wkt", AS_TYPED)
# No logger counts more joints than this in one row.
_MAX_QUANTITY = 1000

# Dip and dip direction in degrees, or two Nones
_Plane = tuple["float | None", "float | None"]


class JointTable(NamedTuple):
    """The joints of one table of the file."""

    matching: JointColumns
    # For each row: its plane, how many joints it stands for, and its position as WKT
    planes: list[_Plane]
    counts: list[int]
    row_positions: list[str | None]
    # With each row as often as it counts
    positions: places.Places
    columns: Mapping[str, Sequence[Any]]


def read_joints(
    path: Path,
    convention: Convention | None,
    listener: Listener,
    encoding: str = "",
    *,
    columns: str = "",
    sheet: str = "",
) -> SheetRecords:
    """Return a file's joints: `dip` and `dip_dir` in degrees, its other columns, and any positions.

    convention: settles what the file leaves open.
    columns: the user's own matching, as `Choices` takes it.
    sheet: the name of the only sheet to read. Empty reads all that are not hidden.

    A row whose plane can't be read is kept without a dip, with a warning. A question is a refusal.
    """
    choices = Choices(columns, JOINT_TARGETS)
    sheets = select_sheets(read_sheets(path, separator_fit(choices), encoding, listener), sheet, path)
    tables = find_tables_of_planes([each for each in sheets if sheet.strip() or not each.hidden], choices, listener)
    joints, parts = read_tables_of_joints(tables, choices, convention, path, listener)
    questions = [question for part in parts for question in part.matching.questions]
    raise_or_warn(questions, listener, parameter="JOINT_COLUMNS")
    return joints


def read_tables_of_joints(
    tables: list[SheetTable], choices: Choices, convention: Convention | None, path: Path, listener: Listener
) -> tuple[SheetRecords, list[JointTable]]:
    """Return the joints of a file's tables, and how each table was read. The questions stay open."""
    if not tables:
        words = tr("“{path}” has no planes. Give it the headers Dip and Dip direction, or Strike.")
        raise QslopeError(words.format(path=path.name))
    choices.refuse_unknown_headers(name for table in tables for name in table.column_names())
    parts = [_read_table(JointColumns(table, choices), convention, listener) for table in tables]
    # Messages name a joint by its row, so the tables repeat their lines as the joints are repeated.
    repeated = [replace(table, lines=_repeat(table.lines, part.counts)) for table, part in zip(tables, parts)]
    joints = SheetRecords(places.combine_places([part.positions for part in parts]), {}, tables=repeated)
    for name in _distinct_column_names(parts):
        cells: list[Any] = []
        for part in parts:
            cells.extend(_column_or_empty(part, name))
        if name in _PLANE_FIELDS:
            joints.kinds[name] = Kind.NUMBER
            joints.columns[name] = cells
        else:
            joints.kinds[name], joints.columns[name] = carried.infer_column_type(cells)
    _warn_of_unplaced_joints(joints, listener)
    return joints, parts


def summary_lines(joints: SheetRecords) -> list[str]:
    """Return how many planes were read, and whether they have positions."""
    lines = [tr("Planes read: {count}.").format(count=len(joints) - joints.columns["dip"].count(None))]
    if not joints.places.shape:
        lines.append(tr("The joints have no positions, so each counts for every face, or every face of its domain."))
    return lines


def find_tables_of_planes(sheets: list[Sheet], choices: Choices, listener: Listener) -> list[SheetTable]:
    """Return the tables whose headers name planes. Only if there are none are the columns guessed."""
    tables = []
    for sheet in sheets:
        for table in layout.find_tables(sheet, header_meaning(choices)):
            if JointColumns(table, choices).plane_headers():
                tables.append(table)
    if tables:
        return tables
    for sheet in sheets:
        guessed_table = read_without_headers(sheet, choices, listener)
        if guessed_table is not None:
            tables.append(guessed_table)
    return tables


def _warn_of_unplaced_joints(joints: SheetRecords, listener: Listener) -> None:
    is_unplaced = np.array(
        [wkt is None and dip is not None for wkt, dip in zip(joints.places.wkt, joints.columns["dip"])]
    )
    if joints.places.shape and is_unplaced.any():
        words = tr("Joints without a position, which count for every face: {count}, in {rows}.")
        listener.warn(words.format(count=is_unplaced.sum(), rows=joints.describe_records(is_unplaced)))


def _distinct_column_names(parts: list[JointTable]) -> list[str]:
    """Return the names of all columns. Those that differ only in case are one, spelt as in the last table."""
    spellings = {}
    for part in parts:
        for name in part.columns:
            spellings[name.lower()] = name
    return list(spellings.values())


def _column_or_empty(part: JointTable, name: str) -> Sequence[Any]:
    for own_name, cells in part.columns.items():
        if own_name.lower() == name.lower():
            return cells
    return [None] * len(part.positions.wkt)


def _read_table(matching: JointColumns, chosen: Convention | None, listener: Listener) -> JointTable:
    """Return one table's joints. Each cell that can't be read is named in a warning, and kept in `as_typed`."""
    table = matching.table
    count = len(table.lines)
    matching.check(listener)
    planes, bad_cells = _read_planes(matching, chosen, listener)
    cells = {header: without_marks(each) if table.has_marked_cells else each for header, each in matching.cells.items()}

    def note_bad_cell(row: int, header: str, cause: str) -> None:
        bad_cells.append(BadCell(row, header, str(cells[header][row]), cause))

    place_roles = {header: matching.roles.get(header, "") for header in cells}
    place_roles = {header: role if role in targets.PLACE_ROLES else "" for header, role in place_roles.items()}
    positions, position_headers = places.find_places(cells, count, note_bad_cell, place_roles)
    counts = _read_counts(matching, note_bad_cell, listener)
    columns: dict[str, Any] = dict(zip(_PLANE_FIELDS, zip(*planes)))
    # A single column that gives the positions, such as WKT, becomes the geometry and is not kept.
    left_out = position_headers if len(position_headers) == 1 else []
    columns.update(_name_other_columns(matching, cells, left_out))

    for cell in sorted(bad_cells):
        as_typed = columns.setdefault(AS_TYPED, [None] * count)
        as_typed[cell.row] = cell.append_to_as_typed(as_typed[cell.row])
        listener.warn(cell.message(table.record_label(cell.row)))
    hidden = [record for record, line in enumerate(table.lines) if line in table.hidden_lines]
    if hidden:
        listener.warn(tr("Hidden, and read all the same: {rows}.").format(rows=table.describe_records(hidden)))
    repeated = {name: _repeat(each, counts) for name, each in columns.items()}
    return JointTable(
        matching, planes, counts, positions.wkt, replace(positions, wkt=_repeat(positions.wkt, counts)), repeated
    )


def _repeat(cells: Sequence[Any], counts: Sequence[int]) -> list[Any]:
    return [cell for cell, count in zip(cells, counts) for _ in range(count)]


def _read_counts(matching: JointColumns, note_bad_cell: grid.ReportBadCell, listener: Listener) -> list[int]:
    """Return how many joints each row stands for: its quantity, or 1."""
    header = matching.header_of(QUANTITY)
    counts = [1] * len(matching.table.lines)
    if header is None:
        return counts
    for row, cell in enumerate(matching.cells[header]):
        number = as_number(cell)
        if number is not None and number.is_integer() and 1 <= number <= _MAX_QUANTITY:
            counts[row] = int(number)
        elif cell is not None:
            note_bad_cell(row, header, tr("it is no whole number from 1 to 1000, so the row counts once"))
    grid.refuse_beyond_limit(grid.MOST_ROWS, sum(counts), f"“{header}”")
    listener.info(tr("Each row is repeated as often as “{column}” says.").format(column=header))
    return counts


def _read_planes(
    matching: JointColumns, chosen: Convention | None, listener: Listener
) -> tuple[list[_Plane], list[BadCell]]:
    """Return each record's plane, and the cells that can't be read. No plane is read while a question is open."""
    headers = matching.plane_headers()
    role = matching.roles[headers[0]]
    texts = _plane_texts(matching, headers)
    unread: list[_Plane] = [(None, None)] * len(texts)
    if role == "trend" and not matching.header_of("dip"):
        return unread, []
    try:
        _check_guessed_columns(matching, chosen, listener)
        readable_planes = [plane for plane in map(try_parse_plane, texts) if plane is not None]
        convention = decide_convention(headers[0], role, readable_planes, chosen, listener)
    except OpenConventionError as error:
        matching.questions.append(Question(str(error), tuple(headers), ()))
        return unread, []

    planes = unread
    bad_cells = []
    for record, text in enumerate(texts):
        try:
            if any(isinstance(matching.cells[header][record], StruckText) for header in headers):
                raise UnreadablePlaneError(tr("it is struck out"))
            dip, direction = to_dip_and_direction(parse_plane(text), convention)
            planes[record] = (90 - dip, (direction + 180) % 360) if role == "pole_trend" else (dip, direction)
        except UnreadablePlaneError as error:
            bad_cells.append(BadCell(record, ", ".join(headers), text, str(error)))
    return planes, bad_cells


def _check_guessed_columns(matching: JointColumns, chosen: Convention | None, listener: Listener) -> None:
    """Ask before taking the first two of several columns of numbers, in a file that has no headers."""
    headers = matching.plane_headers()
    if count_angle_columns(matching.table) <= 2 or any(header in matching.chosen for header in headers):
        return
    doubt = tr("The file has no headers, and several columns of numbers. The first two are taken for the plane.")
    if chosen is None:
        raise ask_for_convention(doubt)
    listener.warn(doubt)


def _plane_texts(matching: JointColumns, headers: list[str]) -> list[str]:
    """Return each record's plane as one text, such as "045 61 S"."""
    texts = []
    for cells in zip(*(matching.cells[header] for header in headers)):
        texts.append(" ".join(text for text in map(_text_without_exponent, cells) if text))
    for record, text in matching.table.misaligned.items():
        # The mark keeps a record whose cells don't line up from being read as a plane.
        texts[record] = f"{text} ?"
    return texts


def _text_without_exponent(cell: object) -> str | None:
    if isinstance(cell, float):
        return f"{cell:.10f}".rstrip("0").rstrip(".")
    return as_text(cell)


def _name_other_columns(
    matching: JointColumns, cells: Mapping[str, Sequence[Any]], left_out: Sequence[str]
) -> dict[str, Sequence[Any]]:
    """Return the columns that are kept as they are, under names that don't clash."""
    taken_names = set(_RESERVED_NAMES)
    plane_headers = matching.plane_headers()
    columns = {}
    for header, its_cells in cells.items():
        role = matching.roles.get(header)
        # A quantity that was kept would multiply the joints again at the next import.
        if header in left_out or role == QUANTITY or (header in plane_headers and header.lower() in _PLANE_FIELDS):
            continue
        name = role if role == "domain" else matching.table.guessed_roles.get(header, header)
        if name.lower() not in _PLANE_FIELDS or header == name:
            columns[free_name(name, taken_names)] = its_cells
    return columns
