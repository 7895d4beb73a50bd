"""A logging sheet as assessed faces.

`read_faces` lists the steps. `table_matching.py` says which field each column of a table is, and `table_faces.py`
reads its cells.
"""

from __future__ import annotations

import functools
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.naming import free_name
from ..base.words import tr
from ..fields import schema, tool_fields
from ..fields.schema import Kind
from ..method.inputs import RATINGS
from ..verdict.judging import ReadMarks, judge_faces
from ..verdict.stamps import STALE_FIELD, STAMP_FIELDS
from . import carried, chainages, doubts, exported, headers, places
from .columns import AS_TYPED
from .header_rows import FOREIGN
from .sheet_records import SheetRecords
from .sheet_table import SheetTable
from .table_faces import read_table_faces
from .tables import read_tables

# The column that says which sheet each face is from, where there are several
_SHEET_COLUMN = "sheet"
# Beside a logging sheet, a table with a rating or two is a look-up table or a summary.
_MIN_RATINGS_OF_A_LOG = 3
# The tools' fields that a sheet may fill
_TOOL_FIELDS = (*chainages.FIELDS, "domain", *exported.EXPORTED_FIELDS)


def read_faces(
    path: Path, listener: Listener, *, columns: str = "", sheet: str = "", encoding: str = ""
) -> SheetRecords:
    """Return the faces in a file, with their results.

    columns: the user's own matching, as `headers.parse_choices` takes it.
    sheet: the name of the only sheet to read. Empty reads all that are not hidden.
    encoding: that of a text file. Empty takes the one that the bytes show.
    """
    tables = _find_logging_tables(path, headers.chosen_headers(columns), sheet, encoding, listener)
    chosen = headers.parse_choices(columns, [header for table in tables for header in table.headers])
    parts = [read_table_faces(table, chosen, listener) for table in tables]
    _add_sheet_names(parts, tables)
    faces = _stack_tables(parts, tables)
    _add_results(faces)
    _warn_of_unplaced_faces(faces, listener)
    return faces


def check_stamps_against_places(faces: SheetRecords, read_marks: ReadMarks) -> None:
    """Judge again the faces that came with stamps, now that their places are parsed: one may have been redrawn."""
    if _has_stamps(faces):
        _add_results(faces, read_marks)


def _has_stamps(faces: SheetRecords) -> bool:
    return any(name in faces.columns for name in STAMP_FIELDS)


def _find_logging_tables(
    path: Path, chosen_headers: set[str], sheet: str, encoding: str, listener: Listener
) -> list[SheetTable]:
    """Return the tables that hold faces. Where none has enough ratings, all are taken."""
    meaning = functools.partial(_header_meaning, chosen_headers)
    tables = read_tables(path, meaning, listener, sheet=sheet, encoding=encoding)
    if not tables:
        template = tr("“{path}” has no faces: no rows were found under headers such as RQD, Jn, Jr, Ja, Jwice and SRF.")
        raise QslopeError(template.format(path=path.name))

    logs = []
    left_out = []
    for table in tables:
        if _count_ratings(table, chosen_headers) >= _MIN_RATINGS_OF_A_LOG:
            logs.append(table)
        else:
            left_out.append(table)
    if not logs:
        return tables
    for table in left_out:
        template = tr("{place} starts a table with too few ratings, which was left out.")
        listener.warn(template.format(place=table.record_label(0)))
    return logs


def _header_meaning(chosen_headers: set[str], header: str) -> str | None:
    """Return what a header stands for on a logging sheet, or None. The row of headers is found by this."""
    if header.lower() in chosen_headers:
        return header.lower()
    match = headers.match_header(header)
    if match:
        return match.field
    if doubts.field_resembled_by_joint_header(header):
        return FOREIGN
    return places.coordinate_role(header) or chainages.chainage_role(header)


def _count_ratings(table: SheetTable, chosen_headers: set[str]) -> int:
    """Return how many columns are ratings. Each that the user matched counts too."""
    count = len(chosen_headers & {header.lower() for header in table.headers})
    for header in table.headers:
        match = headers.match_header(header)
        if match and match.field.removesuffix("_cls") in RATINGS:
            count += 1
    return count


def _add_sheet_names(parts: Sequence[SheetRecords], tables: Sequence[SheetTable]) -> None:
    """Give each face the name of its sheet, if the faces come from several."""
    if len({table.sheet for table in tables}) <= 1:
        return
    taken = {name.lower() for part in parts for name in part.columns}
    column = free_name(_SHEET_COLUMN, taken)
    for part, table in zip(parts, tables):
        part.columns[column] = [table.sheet] * len(part)


def _stack_tables(parts: Sequence[SheetRecords], tables: Sequence[SheetTable]) -> SheetRecords:
    """Return the tables' faces one below the other: the face's name, the user's own columns, then the schema's."""
    faces = SheetRecords(places.combine_places([part.places for part in parts]), {}, tables=tables)
    spellings = _unify_spellings(parts)
    own_columns = [name for name in spellings.values() if name not in schema.FIELDS]
    schema_fields = [name for name in schema.FIELDS if name != "face_id"]
    for name in ("face_id", *own_columns, *schema_fields):
        if name.lower() not in spellings:
            continue
        if name in schema.CALCULATED_FROM:
            blank = np.array(None if name.endswith("_cls") else np.nan)
            faces.columns[name] = np.concatenate([part.columns.get(name, np.full(len(part), blank)) for part in parts])
            continue
        cells = []
        for part in parts:
            cells.extend(part.columns.get(name, [None] * len(part)))
        if name not in schema.FIELDS:
            faces.kinds[name], cells = _type_own_column(name, cells)
        faces.columns[name] = cells
    return faces


def _unify_spellings(parts: Sequence[SheetRecords]) -> dict[str, str]:
    """Give columns that differ only in letter case their first spelling, and return those by lower-case name."""
    spellings: dict[str, str] = {}
    for part in parts:
        respelt = {}
        for name, cells in part.columns.items():
            first_spelling = spellings.setdefault(name.lower(), name)
            respelt[first_spelling] = cells
        part.columns = respelt
    return spellings


def _type_own_column(name: str, cells: list[Any]) -> tuple[Kind, list[Any]]:
    """Return the type of a column that is not of the schema, and its cells in that type."""
    if name == AS_TYPED:
        return Kind.TEXT, cells
    if name in _TOOL_FIELDS:
        kind = tool_fields.FIELDS[name].kind
        cell_type = str if kind is Kind.TEXT else float
        if all(cell is None or isinstance(cell, cell_type) for cell in cells):
            return kind, cells
    return carried.infer_column_type(cells)


def _add_results(faces: SheetRecords, read_marks: ReadMarks | None = None) -> None:
    """Calculate the faces, and refresh any cross-checks that the sheet came with."""
    if _has_stamps(faces):
        faces.columns.setdefault(STALE_FIELD, [None] * len(faces))
    for name, values in judge_faces(faces.columns, faces.columns, len(faces), read_marks).items():
        if name in schema.RESULTS:
            # The old flags give up their place, so that the results come last and in their order.
            faces.columns.pop(name, None)
            faces.columns[name] = values
            continue
        faces.kinds[name] = Kind.TEXT if values.dtype == object else Kind.NUMBER
        # Only NaN differs from itself.
        faces.columns[name] = [cell if cell == cell else None for cell in values.tolist()]


def _warn_of_unplaced_faces(faces: SheetRecords, listener: Listener) -> None:
    unplaced = faces.places.wkt.count(None)
    if faces.places.shape and unplaced:
        template = tr("Faces without a place, which are in the table but not on the map: {count}.")
        listener.warn(template.format(count=unplaced))
