"""Points as text: XYZ, CSV and PTS, with any separator, a decimal point or comma, and a header or none."""

from __future__ import annotations

import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from .classes import GroundPicker
from .contents import PointCloud, StatedFrame, cut_short_error
from .lines import bad_line_error, parse_columns, read_line_blocks, skipped_line_warning
from .point_headers import find_named_columns, names_an_axis, stated_units

# The layout is chosen from this many lines at the top.
_SAMPLED_LINES = 200
# In the order in which they are tried. None is any run of blanks.
_SEPARATORS = (";", "|", "\t", None, ",")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?|nan", re.IGNORECASE)
_COMMENT_MARKS = ("#", "//", "%", "!")
# In a PTS file, each scan begins with the number of its points.
_POINT_COUNT = re.compile(r"^[ \t]*(\d{1,12})[ \t]*\n", re.MULTILINE)
_QUOTED_CELL = re.compile(r'"[^"\n]*"')


class _TextLayout(NamedTuple):
    """How the points are written."""

    separator: str | None
    columns: list[int]  # of x, y, z, and the class if there is one
    first_line: int  # of the points, counted from 0
    header: str


def read_text_points(path: Path, all_points: bool, listener: Listener) -> PointCloud:
    """Return the points of a text file. Without a header, they are X, Y and Z in its first three columns."""
    picker = GroundPicker(path.name, all_points)
    layout = None
    promised = 0
    found = 0
    for first_number, text in read_line_blocks(path, listener.progress):
        if path.suffix.lower() == ".pts":
            promised += sum(map(int, _POINT_COUNT.findall(text)))
            text = _POINT_COUNT.sub("\n", text)
        if layout is None:
            top_lines = text.split("\n", _SAMPLED_LINES)[:_SAMPLED_LINES]
            layout = _find_layout(top_lines, path.name)
            for number, line in enumerate(top_lines[: layout.first_line], first_number):
                if not layout.header and _may_be_damaged_point(line, layout.separator):
                    listener.warn(skipped_line_warning(path.name, number, line))
            text = "\n" * layout.first_line + text.split("\n", layout.first_line)[-1]
        numbers = _parse_block(text, first_number, layout, path.name)
        found += len(numbers)
        has_classes = len(layout.columns) > 3
        picker.add(numbers[:, :3], np.nan_to_num(numbers[:, 3]).clip(0, 255).astype(int) if has_classes else None)
    if found < promised:
        raise cut_short_error(path.name)
    cloud = picker.finish(listener)
    if layout and layout.header:
        cloud.frame = StatedFrame("", *stated_units(_split_header(layout.header, layout.separator), layout.columns))
    return cloud


def _as_plain_numbers(text: str, separator: str | None) -> str:
    """Return lines without quotation marks, and with decimal points and plain minus signs."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).replace("−", "-")
    if separator == "," and '"' in text:
        text = _QUOTED_CELL.sub(lambda cell: cell[0].replace(",", "."), text)
    text = text.replace('"', "")
    return text if separator == "," else text.replace(",", ".")


def _split_cells(line: str, separator: str | None) -> list[str]:
    return [cell.strip() for cell in _as_plain_numbers(line, separator).split(separator)]


def _split_header(line: str, separator: str | None) -> list[str]:
    line = line.lstrip("#/%! ")
    if separator is None:
        # A unit in brackets belongs to the name before it.
        line = re.sub(r"\s+(?=[(\[])", "", line.replace(",", " "))
    return _split_cells(line, separator)


def _is_point(line: str, separator: str | None) -> bool:
    if line.lstrip().startswith(_COMMENT_MARKS) or (separator is None and re.search(r",\s|\s,", line)):
        return False
    return sum(bool(_NUMBER.fullmatch(cell)) for cell in _split_cells(line, separator)) >= 3


def _may_be_damaged_point(line: str, separator: str | None) -> bool:
    """Return whether a line that is no point has a number among its cells, and is no remark or count of the points."""
    if line.lstrip().startswith(_COMMENT_MARKS) or line.strip().isdecimal():
        return False
    return any(_NUMBER.match(cell) and re.search(r"\d", cell) for cell in _split_cells(line, separator))


def _find_layout(lines: list[str], name: str) -> _TextLayout:
    """Return the layout under which most of the lines are points."""
    rows_by_separator = [[row for row, line in enumerate(lines) if _is_point(line, each)] for each in _SEPARATORS]
    separator, rows = max(zip(_SEPARATORS, rows_by_separator), key=lambda pair: len(pair[1]))
    if not rows:
        raise QslopeError(
            tr("“{name}” has no lines with X, Y and Z as plain numbers, without marks for thousands.").format(name=name)
        )
    cells = [_split_cells(lines[row], separator) for row in rows]
    for row in reversed(range(rows[0])):
        names = _split_header(lines[row], separator)
        columns = find_named_columns(names, name)
        if columns:
            if separator in (None, ",") and min(map(len, cells)) > len(names) and _has_split_numbers(cells, separator):
                raise _unknown_columns_error(name)
            # CloudCompare may put the number of points under the header.
            first_line = row + 2 if lines[row + 1].strip().isdecimal() else row + 1
            return _TextLayout(separator, columns, first_line, lines[row])
    # A header that is not understood may well put the northing first.
    above = next((_split_header(line, separator) for line in reversed(lines[: rows[0]]) if line.strip()), [])
    is_header = len(above) == len(cells[0]) and all(above[:3]) and (separator is not None or names_an_axis(above))
    is_header = is_header and not any(map(_NUMBER.fullmatch, above))
    if is_header or _begins_with_names(cells) or _has_split_numbers(cells, separator):
        raise _unknown_columns_error(name)
    return _TextLayout(separator, [0, 1, 2], rows[0], "")


def _begins_with_names(cells: list[list[str]]) -> bool:
    """Return whether the first column names or numbers the points. Then northing may come first, or easting."""
    firsts = [row[0] for row in cells]
    if not all(map(_NUMBER.fullmatch, firsts)):
        return True
    has_fourth_number = all(len(row) > 3 and _NUMBER.fullmatch(row[3]) for row in cells)
    if not (has_fourth_number and all(map(str.isdecimal, firsts))):
        return False
    # A grid at whole metres has whole numbers in its second column too, and it repeats those of one or the other.
    return len(set(firsts)) == len(firsts) and len({row[1] for row in cells}) > 1


def _has_split_numbers(cells: list[list[str]], separator: str | None) -> bool:
    """Return whether the separator also stands within the numbers: a decimal comma, or a blank between thousands."""
    if separator == ",":
        return all(len(row) >= 6 and all(cell.lstrip("-").isdecimal() for cell in row[:6]) for row in cells)
    if separator is None:
        return all(len(row) > 3 and re.fullmatch(r"-?\d{1,3} \d{3}(\.\d+)?", " ".join(row[:2])) for row in cells)
    return False


def _unknown_columns_error(name: str) -> QslopeError:
    words = tr(
        "Which columns of “{name}” are X, Y and Z? Give it a first line that names them all, such as "
        "“Point,Northing,Easting,Level”, and one number in each."
    )
    return QslopeError(words.format(name=name))


def _parse_block(text: str, first_number: int, layout: _TextLayout, name: str) -> Numbers:
    """Return the numbers of each point in a block of lines, and refuse a line that is none and no remark either."""
    lines = _as_plain_numbers(text, layout.separator).split("\n")
    numbers = parse_columns(lines, layout.columns, layout.separator)
    if numbers is not None:
        return numbers
    rows = []
    for number, (line, as_written) in enumerate(zip(lines, text.split("\n")), first_number):
        cells = line.split(layout.separator)
        try:
            rows.append([float(cells[column]) for column in layout.columns])
        except (ValueError, IndexError):
            # Files that were joined repeat their headers.
            is_remark = line.lstrip().startswith(_COMMENT_MARKS) or as_written == layout.header
            if not is_remark and re.search(r"\d", line):
                raise bad_line_error(name, number, as_written) from None
    return np.array(rows).reshape(-1, len(layout.columns))
