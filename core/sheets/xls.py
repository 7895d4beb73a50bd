"""The cells of an Excel 97 workbook, through the library xlrd."""

from __future__ import annotations

import io
from pathlib import Path
from typing import Any

from ..base.errors import MissingLibraryError, QslopeError
from ..base.words import tr
from . import grid
from .grid import Sheet
from .marked_cells import strike_out
from .number_formats import BUILT_IN_FORMATS, NumberReader, number_reader


def read_xls(path: Path, name: str) -> list[Sheet]:
    """Return every sheet of an XLS workbook. `name` is what messages call it."""
    try:
        import xlrd
    except ImportError as error:
        words = tr("{place} is an XLS workbook. Save it as XLSX, or install the Python package xlrd: pip install xlrd")
        raise MissingLibraryError(words.format(place=name), "xlrd", "1") from error

    grid.refuse_beyond_limit(grid.LARGEST_TEXT, path.stat().st_size, name)
    content = path.read_bytes()
    damaged = QslopeError(tr("{place} is damaged, or has a password. Save it as XLSX without one.").format(place=name))
    try:
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
        number_readers = [_number_reader_of_style(book, style) for style in book.xf_list]
        sheets = [_read_sheet(book, sheet, number_readers) for sheet in book.sheets()]
    # xlrd answers a damaged file with errors of every kind, failed assertions among them.
    except Exception as error:
        raise damaged from error
    if not sheets:
        raise damaged
    return sheets


def _number_reader_of_style(book: Any, style: Any) -> NumberReader:
    own_format = book.format_map.get(style.format_key)
    code = BUILT_IN_FORMATS.get(style.format_key) or (own_format and own_format.format_str) or ""
    return number_reader(code, is_from_mac=bool(book.datemode))


def _read_sheet(book: Any, source: Any, number_readers: list[NumberReader]) -> Sheet:
    sheet = Sheet(source.name, hidden=bool(source.visibility), has_marked_cells=True)
    sheet.hidden_rows = {row for row, about in source.rowinfo_map.items() if about.hidden}
    sheet.hidden_columns = {column for column, about in source.colinfo_map.items() if about.hidden}
    for row in range(source.nrows):
        cells = []
        for column, cell in enumerate(source.row(row)):
            value = _cell_value(cell, number_readers[cell.xf_index])
            font = book.xf_list[cell.xf_index].font_index
            if runs := source.rich_text_runlist_map.get((row, column)):
                value = _text_that_stands(book, cell.value, [(0, font), *runs])
            elif book.font_list[font].struck_out:
                value = strike_out(value)
            cells.append(value)
        sheet.rows.append(cells)

    # One SRF merged over five faces is the SRF of each.
    for top, below, left, beyond in source.merged_cells:
        value = sheet.rows[top][left] if left < len(sheet.rows[top]) else None
        for cells in sheet.rows[top:below]:
            cells += [None] * (beyond - len(cells))
            cells[left:beyond] = [value] * (beyond - left)
    return sheet


def _cell_value(cell: Any, read_number: NumberReader) -> object:
    import xlrd

    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return read_number(float(cell.value))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#ERROR")
    return cell.value.strip() or None


def _text_that_stands(book: Any, text: str, runs: list[tuple[int, int]]) -> object:
    """Return the part of a text that is not struck out. Each run is where it starts, and its font."""
    ends = [start for start, _ in runs[1:]] + [len(text)]
    kept = "".join(text[start:end] for (start, font), end in zip(runs, ends) if not book.font_list[font].struck_out)
    return kept.strip() or strike_out(text)
