"""A logging sheet as assessed faces.

`read_faces` lists the steps. `table_matching.py` says which field each column of a table is, and `table_faces.py`
reads its cells and runs the checks. What they can't tell becomes one of `questions.py`.
"""

from __future__ import annotations

import functools
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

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
from . import carried, chainages, doubts, exported, headers, other_headers, places
from .choices import Choices
from .columns import AS_TYPED
from .header_rows import FOREIGN, Meaning
from .layout import score_headers
from .matched_table import MatchedTable
from .questions import Question, raise_or_warn
from .sheet_records import SheetRecords
from .sheet_table import SheetTable
from .table_faces import read_table_faces
from .table_matching import match_table
from .tables import find_all_tables, read_sheets, select_sheets
from .targets import SHEET_BETA, SHEET_TARGETS

# The column that says which sheet each face is from, where there are several
_SHEET_COLUMN = "sheet"
# Beside a logging sheet, a table with a rating or two is a look-up table or a summary.
_MIN_RATINGS_OF_A_LOG = 3
# The tools' fields that a sheet may fill
_TOOL_FIELDS = (*chainages.FIELDS, "domain", *exported.EXPORTED_FIELDS)


class FaceReading(NamedTuple):
    """The faces of a file as they would be imported, and how each of its tables was read."""

    faces: SheetRecords
    tables: list[MatchedTable]

    @property
    def questions(self) -> list[Question]:
        """What is in question, table by table."""
        return [question for table in self.tables for question in table.questions]


def read_faces(
    path: Path, listener: Listener, *, columns: str = "", sheet: str = "", encoding: str = "", strict: bool = False
) -> SheetRecords:
    """Return the faces in a file, with their results. A question is a refusal, a doubt or a warning: see `Unanswered`.

    columns: the user's own matching, as `Choices` takes it.
    sheet: the name of the only sheet to read. Empty reads all that are not hidden.
    encoding: that of a text file. Empty takes the one that the bytes show.
    strict: whether a question that would leave faces doubtful is refused too.
    """
    choices = Choices(columns, SHEET_TARGETS)
    meaning = header_meaning(choices)
    sheets = select_sheets(
        read_sheets(path, functools.partial(score_headers, meaning=meaning), encoding, listener), sheet, path
    )
    tables = find_all_tables(sheets, meaning, listener, with_hidden=bool(sheet.strip()))
    # The rows take as much memory as the tables' columns.
    del sheets
    reading = read_tables_of_faces(tables, choices, path, listener)
    raise_or_warn(reading.questions, listener, strict=strict)
    for table in tables:
        table.columns.clear()
    return reading.faces


def read_tables_of_faces(tables: list[SheetTable], choices: Choices, path: Path, listener: Listener) -> FaceReading:
    """Return the faces of those of a file's tables that are logs. Each question stays open, at its likeliest answer."""
    no_faces = tr("“{path}” has no faces: no rows were found under headers such as RQD, Jn, Jr, Ja, Jwice and SRF.")
    if not tables:
        raise QslopeError(no_faces.format(path=path.name))
    tables = _keep_logging_tables(tables, choices, listener)
    as_written = [name for table in tables for name in table.column_names()]
    matched_tables = [match_table(table, choices) for table in tables]
    choices.refuse_unknown_headers([*as_written, *(name for table in matched_tables for name in table.columns)])
    parts = [read_table_faces(matched, choices, listener) for matched in matched_tables]
    if not any(map(len, parts)):
        raise QslopeError(tr("Every face of “{path}” is struck out or hidden.").format(path=path.name))
    _add_sheet_names(parts, tables)
    faces = _stack_tables(parts, tables)
    _add_results(faces)
    _warn_of_unplaced_faces(faces, listener)
    return FaceReading(faces, matched_tables)


def header_meaning(choices: Choices) -> Meaning:
    """Return the function that says what a header stands for on a logging sheet. The row of headers is found by it."""

    @functools.lru_cache(maxsize=1 << 16)
    def meaning(header: str) -> str | None:
        match = headers.match_header(header)
        is_another_angle = (
            other_headers.is_friction_angle(header) or other_headers.own_figure_field(header) == SHEET_BETA
        )
        if match is None and (is_another_angle or doubts.field_resembled_by_joint_header(header)):
            return FOREIGN
        if header in choices:
            return header.lower()
        if match:
            return match.field
        return (
            other_headers.further_set_field(header) or places.coordinate_role(header) or chainages.chainage_role(header)
        )

    return meaning


def check_stamps_against_places(faces: SheetRecords, read_marks: ReadMarks) -> None:
    """Judge again the faces that came with stamps, now that their places are parsed: one may have been redrawn."""
    if _has_stamps(faces):
        _add_results(faces, read_marks)


def _has_stamps(faces: SheetRecords) -> bool:
    return any(name in faces.columns for name in STAMP_FIELDS)


def _keep_logging_tables(tables: list[SheetTable], choices: Choices, listener: Listener) -> list[SheetTable]:
    """Return the tables that hold faces. Where none has enough ratings, all are taken."""
    logs = []
    left_out = []
    for table in tables:
        if _count_ratings(table, choices) >= _MIN_RATINGS_OF_A_LOG:
            logs.append(table)
        else:
            left_out.append(table)
    if not logs:
        return tables
    for table in left_out:
        template = tr("{place} starts a table with too few ratings, which was left out.")
        listener.warn(template.format(place=table.record_label(0)))
    return logs


def _count_ratings(table: SheetTable, choices: Choices) -> int:
    """Return how many columns are ratings. Each that the user matched counts too."""
    count = len(choices.among(table.headers))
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
