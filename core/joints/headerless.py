"""Finding the planes of an orientation file by what is in its cells, where headers do not say."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable, Sequence

from ..base.cell_values import as_number, as_text
from ..base.listener import Listener
from ..base.words import tr
from ..sheets import layout
from ..sheets.choices import Choices
from ..sheets.grid import Row, Sheet
from ..sheets.header_rows import Meaning
from ..sheets.sheet_table import SheetTable
from .joint_columns import joint_role
from .joint_matching import JointColumns
from .orientations import try_parse_plane

_COMMENT_MARK = re.compile("#|//|%")
# Columns beyond these are not looked at.
_MAX_COLUMNS = 50
# A separator that gives planes in most rows scores as much as this many known headers.
_SCORE_FOR_PLANES = 2
# No angle is greater, so a column whose numbers all are holds coordinates.
_MAX_ANGLE_DEG = 360

_Cells = Sequence[object]


def header_meaning(choices: Choices) -> Meaning:
    """Return the function that says what a header stands for in an orientation file."""

    @functools.lru_cache(maxsize=1 << 16)
    def meaning(header: str) -> str | None:
        return joint_role(header) or (header.lower() if header in choices else None)

    return meaning


def separator_fit(choices: Choices) -> Callable[[list[Row]], int]:
    """Return the function that says how well a separator fits: by the rows' headers, or else by giving planes."""
    meaning = header_meaning(choices)

    def fit(rows: list[Row]) -> int:
        score = layout.score_headers(rows, meaning)
        data_rows = [row for row in rows if any(row) and not _is_comment(row)]
        if sum(_may_hold_plane(row) for row in data_rows) > len(data_rows) / 2:
            return max(score, _SCORE_FOR_PLANES)
        return score

    return fit


def read_without_headers(sheet: Sheet, choices: Choices, listener: Listener) -> SheetTable | None:
    """Return the sheet's table of planes with the roles of its columns guessed, or None if it has no planes.

    It also reads a table whose one known header is over a column like 045/60.
    """
    lines = _lines_with_content(sheet)
    start = next((place for place, line in enumerate(lines) if _may_hold_plane(sheet.rows[line])), None)
    if start is None:
        return None
    columns = _to_columns([sheet.rows[line] for line in lines[start:]])
    texts_above = []
    if start > 0:
        texts_above = [as_text(cell) or "" for cell in sheet.rows[lines[start - 1]]]
    headers = (texts_above + [""] * len(columns))[: len(columns)]

    table = SheetTable(sheet.name, turned=False, headers=headers, columns=columns, lines=lines[start:])
    if JointColumns(table, choices).plane_headers():
        return table
    # One text above may be a title. Several are headers, and they name no plane.
    if sum(bool(text) for text in texts_above) > 1:
        return None
    table.headers = [""] * len(columns)
    roles = _guess_roles(columns)
    table.guessed_roles = {name: role for name, role in zip(table.column_names(), roles) if role}
    if "x" in roles and not choices.among(table.column_names()):
        listener.warn(tr("The file has no headers. Its first columns were taken as easting and northing."))
    return table if JointColumns(table, choices).plane_headers() else None


def count_angle_columns(table: SheetTable) -> int:
    """Return how many columns of a table without headers may be a part of its planes, by their numbers alone."""
    roles = [table.guessed_roles.get(name, "") for name in table.column_names()]
    if "dip" not in roles or not _numbers_in(table.columns[roles.index("dip")]):
        return 0
    taken = [role if role in ("x", "y", "z") else "" for role in roles]
    return len(_find_angle_columns(table.columns, [_numbers_in(cells) for cells in table.columns], taken))


def _is_comment(row: Row) -> bool:
    return bool(_COMMENT_MARK.match(str(row[0])))


def _lines_with_content(sheet: Sheet) -> list[int]:
    """Return the lines that are neither empty nor comments, counted from 0."""
    lines = []
    for line, row in enumerate(sheet.rows):
        if any(cell is not None for cell in row) and not _is_comment(row):
            lines.append(line)
    return lines


def _may_hold_plane(row: Row) -> bool:
    """Return whether a row has two numbers, or a plane in one cell or in its first two."""
    # "135,60" may be two numbers that the wrong separator has left together.
    numbers = [cell for cell in row if as_number(cell) is not None and not re.fullmatch(r"\d+,\d+", str(cell))]
    if len(numbers) >= 2:
        return True
    texts = [text for text in map(as_text, row[:_MAX_COLUMNS]) if text]
    first_two = " ".join(texts[:2])
    return any(try_parse_plane(text) for text in (first_two, *texts))


def _to_columns(rows: list[Row]) -> list[_Cells]:
    """Return the rows as columns, with None where a row is short."""
    width = min(max(len(row) for row in rows), _MAX_COLUMNS)
    columns: list[_Cells] = []
    for column in range(width):
        columns.append([row[column] if column < len(row) else None for row in rows])
    return columns


def _guess_roles(columns: Sequence[_Cells]) -> list[str]:
    """Return a role for each column that holds a position or a part of a plane, and "" for the others."""
    numbers = [_numbers_in(cells) for cells in columns]
    whole_planes = [column for column, cells in enumerate(columns) if _mostly_holds_planes(cells)]
    headers = _guess_coordinate_headers(numbers, has_whole_planes=bool(whole_planes))
    if whole_planes:
        headers[whole_planes[0]] = "plane"
        return headers

    angles = _find_angle_columns(columns, numbers, headers)
    if len(angles) >= 2:
        # "plane" leaves open what the first number is.
        headers[angles[0]] = "plane"
        headers[angles[1]] = "dip"
        after_dip = angles[1] + 1
        if after_dip < len(columns) and re.fullmatch("(?i)[nsewo]{1,3}", str(columns[after_dip][0])):
            headers[after_dip] = "quadrant"
    return headers


def _numbers_in(cells: _Cells) -> list[float]:
    return [number for number in map(as_number, cells) if number is not None]


def _mostly_holds_planes(cells: _Cells) -> bool:
    plane_count = sum(try_parse_plane(str(cell)) is not None for cell in cells)
    return plane_count > len(cells) / 2


def _guess_coordinate_headers(numbers: list[list[float]], has_whole_planes: bool) -> list[str]:
    """Return "x", "y" and perhaps "z" for the first columns if they are coordinates, and "" for all others."""
    headers = [""] * len(numbers)
    if len(numbers) > 2 and _are_coordinates(numbers[0]) and _are_coordinates(numbers[1]):
        headers[:2] = ["x", "y"]
        columns_for_plane = 1 if has_whole_planes else 2
        if len(numbers) - columns_for_plane >= 3:
            headers[2] = "z"
    return headers


def _are_coordinates(numbers: list[float]) -> bool:
    return bool(numbers) and min(abs(number) for number in numbers) > _MAX_ANGLE_DEG


def _find_angle_columns(columns: Sequence[_Cells], numbers: list[list[float]], headers: list[str]) -> list[int]:
    """Return the columns without a header that hold numbers, or begin with something like N45E or 60SE."""
    row_numbers = list(range(1, len(columns[0]) + 1))
    first_column_counts_rows = len(columns) > 2 and numbers[0] == row_numbers
    first_column = 1 if first_column_counts_rows else 0

    angles = []
    for column in range(first_column, len(columns)):
        cells = columns[column]
        if headers[column] or not any(re.search(r"\d", str(cell)) for cell in cells):
            continue
        if numbers[column] or re.match(r"(?i)[ns]?\d", str(cells[0])):
            angles.append(column)
    return angles
