"""CSV, TSV and TXT, in whatever encoding and with whatever separator they were saved."""

from __future__ import annotations

import codecs
import csv
import locale
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from ..base.errors import QslopeError
from ..base.listener import Progress
from ..base.words import tr
from . import grid
from .grid import Row, Sheet

# Columns lined up with spaces, by two or more of them or by any number
_WIDE_SPACE = "  "
_SPACE = " "
_SEPARATING_MARKS = ("\t", ";", ",", "|")
# The separator is chosen from this much of the file.
_SAMPLED_LINES = 200
_SAMPLED_CHARS_OF_A_LINE = 10_000
# A separator counts if this many headers are recognised under it.
_MIN_FIT = 2
# Wide spaces go before single ones, unless those give more than this many headers more.
_MAX_LEAD_OF_SINGLE_SPACES = 3
_ROWS_BETWEEN_CHECKS = 4096

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# UTF-16 without such a mark shows itself by the share of zero bytes at the start.
_SAMPLED_BYTES = 2000
_MAX_SHARE_OF_ZERO_BYTES = 0.25
# Python's "surrogateescape" puts a byte that it can't decode at this code point plus the byte.
_ESCAPED_BYTE_BASE = 0xDC00
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")
# A character on which Windows code pages may differ
_UNCERTAIN_CHARACTER = re.compile(r"[^\x00-\x7f°º²³–—‘’“”\xa0]")
_FORMULA = re.compile(r"'*[=+@\t\r-]")


def read_text(
    path: Path, fit: Callable[[list[Row]], int], encoding: str, warn: Callable[[str], None], progress: Progress
) -> Sheet:
    """Return a text file as a sheet. The separator is the one under which `fit` recognises the most headers."""
    name = f"“{path.name}”"
    lines = _read_lines(path, encoding, name, warn)
    csv.field_size_limit(max(csv.field_size_limit(), grid.LONGEST_CELL + 1))
    declaration = re.fullmatch('"?sep=(.)"?', lines[0], re.IGNORECASE)
    if declaration:
        separator = declaration[1]
        lines[0] = ""
    else:
        separator = _choose_separator(lines, fit)

    sheet = Sheet(separator=separator)
    cell_count = 0
    for row in _split_rows(lines, separator, name):
        sheet.rows.append(row)
        cell_count += len(row)
        if len(row) > grid.MOST_COLUMNS or len(sheet.rows) % _ROWS_BETWEEN_CHECKS == 0:
            grid.refuse_beyond_limit(grid.MOST_COLUMNS, len(row), name)
            grid.refuse_beyond_limit(grid.MOST_CELLS, cell_count, name)
            progress(len(sheet.rows) / len(lines))
    return sheet


def defuse_formula(cell: object) -> object:
    """Return a cell for a CSV file. Text that a spreadsheet would run gets an apostrophe, which `read_text` drops."""
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def decode_text(data: bytes, encoding: str, name: str, warn: Callable[[str], None]) -> str:
    """Return `data` as text. With no `encoding`, it is the one that the bytes show.

    name: what messages call the file.
    """
    encoding = encoding.strip() or detect_unicode_encoding(data)
    try:
        return data.decode(encoding or "utf-8")
    except LookupError as error:
        raise QslopeError(tr("There is no encoding “{encoding}”.").format(encoding=encoding)) from error
    except UnicodeError as error:
        if encoding:
            template = tr("{place} is damaged, or not text in the encoding {encoding}.")
            raise QslopeError(template.format(place=name, encoding=encoding)) from error
    return _decode_with_code_page(data, name, warn)


def detect_unicode_encoding(data: bytes) -> str:
    """Return the encoding that a byte order mark or many zero bytes show, or ""."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:_SAMPLED_BYTES]
    if start.count(0) > len(start) * _MAX_SHARE_OF_ZERO_BYTES:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return ""


def _decode_with_code_page(data: bytes, name: str, warn: Callable[[str], None]) -> str:
    """Return bytes that are not all UTF-8 as text."""
    # A file does not say which Windows code page it has. They agree on digits, dashes and °.
    local_encoding = locale.getpreferredencoding(False).lower()
    code_page = local_encoding if local_encoding.startswith("cp125") else "cp1252"

    def decode_stray_byte(escaped: re.Match[str]) -> str:
        return bytes([ord(escaped[0]) - _ESCAPED_BYTE_BASE]).decode(code_page, "replace")

    text = data.decode("utf-8", "surrogateescape")
    stray_count = len(_ESCAPED_BYTE.findall(text))
    sound_count = len(text) - len(text.encode("ascii", "ignore")) - stray_count
    if sound_count > stray_count:
        # UTF-8 into which another program wrote a letter or two
        warn(tr("{place} is UTF-8 with {count} stray bytes. Check its letters.").format(place=name, count=stray_count))
        return _ESCAPED_BYTE.sub(decode_stray_byte, text)

    text = data.decode(code_page, "surrogateescape")
    text = text.translate({_ESCAPED_BYTE_BASE + byte: byte for byte in range(128, 256)})
    if _UNCERTAIN_CHARACTER.search(text):
        template = tr("{place} is not UTF-8 and was read as {encoding}. If letters look wrong, name its encoding.")
        warn(template.format(place=name, encoding=code_page))
    return text


def _read_lines(path: Path, encoding: str, name: str, warn: Callable[[str], None]) -> list[str]:
    grid.refuse_beyond_limit(grid.LARGEST_TEXT, path.stat().st_size, name)
    text = decode_text(path.read_bytes(), encoding, name, warn).lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise QslopeError(tr("{place} is not a text table. Save it as CSV, XLSX or ODS.").format(place=name))
    text = re.sub("\r+\n|\r", "\n", text).rstrip("\n")
    grid.refuse_beyond_limit(grid.MOST_ROWS, text.count("\n") + 1, name)
    return text.split("\n")


def _choose_separator(lines: Sequence[str], fit: Callable[[list[Row]], int]) -> str:
    sample = [line[:_SAMPLED_CHARS_OF_A_LINE] for line in lines[:_SAMPLED_LINES]]
    fit_of = {}
    for separator in (*_SEPARATING_MARKS, _WIDE_SPACE, _SPACE):
        fit_of[separator] = fit([_split_line(line, separator) for line in sample])
    best_mark = max(_SEPARATING_MARKS, key=lambda mark: fit_of[mark])
    # Spaces also part the words of a title or header, so they count only where nothing else separates.
    if fit_of[best_mark] >= _MIN_FIT:
        return best_mark
    if fit_of[_WIDE_SPACE] >= max(_MIN_FIT, fit_of[_SPACE] - _MAX_LEAD_OF_SINGLE_SPACES):
        return _WIDE_SPACE
    return _SPACE


def _split_rows(lines: Sequence[str], separator: str, name: str) -> Iterator[Row]:
    """Yield the rows of a file. A quoted cell may run over several lines."""
    is_spaced = separator in (_WIDE_SPACE, _SPACE)
    index = 0
    while index < len(lines):
        line = lines[index]
        line_count = 1
        if len(line) > grid.LONGEST_CELL:
            grid.refuse_beyond_limit(grid.LONGEST_CELL, max(map(len, line.split(separator))), _line_name(index, name))
        if is_spaced or line.lstrip().startswith(("# ", "//")):
            row = _split_line(line, separator)
        elif '"' not in line:
            row = _clean_cells(line.split(separator))
        else:
            row, line_count = _split_quoted_row(lines, index, separator, name)
        index += line_count
        yield row


def _split_quoted_row(lines: Sequence[str], start: int, separator: str, name: str) -> tuple[Row, int]:
    """Return the row that starts at a line with quotation marks, and how many lines it takes."""
    rest = (f"{lines[index]}\n" for index in range(start, len(lines)))
    reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        return _clean_cells(next(reader)), reader.line_num
    except csv.Error as error:
        place = _line_name(start, name)
        if "limit" in str(error):
            grid.refuse_beyond_limit(grid.LONGEST_CELL, grid.LONGEST_CELL + 1, place)
        if lines[start].count('"') % 2 or reader.line_num > 1:
            template = tr("{place} opens a quotation mark that is not closed, which would swallow the faces below.")
            raise QslopeError(template.format(place=place)) from error
        return _split_line(lines[start], separator), 1


def _split_line(line: str, separator: str) -> Row:
    """Return the cells of one line on its own, however its quotes stand."""
    if separator == _WIDE_SPACE:
        return _clean_cells(re.split(r"[ \t]{2,}|\t", line.strip()))
    if separator == _SPACE:
        line = line.strip().replace("\t", _SPACE)
    return _clean_cells(next(csv.reader([line], delimiter=separator, skipinitialspace=True), []))


def _clean_cells(cells: list[str]) -> Row:
    """Return the cells trimmed, with None for empty, and without the apostrophe of `defuse_formula`."""
    row: Row = []
    for text in map(str.strip, cells):
        if not text:
            row.append(None)
        elif text[0] == "'" and _FORMULA.match(text):
            row.append(text[1:])
        else:
            row.append(text)
    return row


def _line_name(index: int, file_name: str) -> str:
    return tr("Line {line} of {place}").format(line=index + 1, place=file_name)
