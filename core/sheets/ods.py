"""The cells of an OpenDocument spreadsheet, as its user sees them."""

from __future__ import annotations

import datetime
import re

from . import grid
from .grid import Row, Sheet
from .workbook import UNCALCULATED_FORMULA, Attributes, CellText, MergedCells, Workbook, format_percent, is_long_integer

_CONTENT_PART = "content.xml"
_CELL_TAGS = ("table-cell", "covered-table-cell")
_SPACE_TAGS = ("s", "tab", "line-break")


def read_ods(book: Workbook) -> list[Sheet]:
    """Return every sheet of an OpenDocument spreadsheet."""
    reader = _OdsContentReader(book)
    book.parse_part(_CONTENT_PART, reader.start_element, reader.end_element, reader.text.add)
    return reader.sheets


class _OdsContentReader:
    """Builds the sheets as the XML streams past."""

    def __init__(self, book: Workbook) -> None:
        self.sheets: list[Sheet] = []
        self.text = CellText(book.name)
        self._book = book
        self._merges: list[MergedCells] = []
        self._hidden_styles: set[str] = set()
        self._style_name = ""
        self._row: Row = []
        self._row_index = 0
        self._row_repeats = 0
        self._cell: Attributes = {}
        self._column_index = 0
        self._in_comment = False

    def start_element(self, tag: str, attributes: Attributes) -> None:
        """Note the start of a cell, paragraph, comment, row, sheet or style."""
        if tag in _CELL_TAGS:
            self._cell = attributes
            self.text.take()
        elif tag == "p":
            self.text.is_gathering = not self._in_comment
        elif tag in _SPACE_TAGS:
            # One more than a cell may hold is enough to have it refused.
            space_count = min(int(attributes.get("text:c", 1)), grid.LONGEST_CELL + 1)
            self.text.add(" " * space_count)
        elif tag == "annotation":
            self._in_comment = True
        elif tag == "table-row":
            self._row = []
            self._column_index = 0
            self._row_repeats = int(attributes.get("table:number-rows-repeated", 1))
        elif tag == "table":
            hidden = attributes.get("table:style-name") in self._hidden_styles
            self.sheets.append(Sheet(attributes.get("table:name", ""), hidden=hidden))
            self._row_index = 0
            self._merges = []
        elif tag == "style":
            self._style_name = attributes.get("style:name", "")
        elif tag == "table-properties" and attributes.get("table:display") == "false":
            self._hidden_styles.add(self._style_name)

    def end_element(self, tag: str) -> None:
        """Store the cell, row or sheet that ends here."""
        if tag in _CELL_TAGS:
            self._store_cell()
        elif tag == "p":
            self.text.add("\n")
            self.text.is_gathering = False
        elif tag == "annotation":
            self._in_comment = False
        elif tag == "table-row":
            self._book.put_row(self.sheets[-1], self._row_index, self._row, self._row_repeats)
            self._row_index += self._row_repeats
        elif tag == "table":
            self._book.fill_merged(self.sheets[-1], self._merges)

    def _store_cell(self) -> None:
        top, left = self._row_index, self._column_index
        repeats = int(self._cell.get("table:number-columns-repeated", 1))
        self._book.put_cell(self._row, left, _cell_value(self._cell, self.text.take().strip()), repeats)
        rows_spanned = int(self._cell.get("table:number-rows-spanned", 1))
        columns_spanned = int(self._cell.get("table:number-columns-spanned", 1))
        if rows_spanned * columns_spanned > 1:
            self._merges.append(MergedCells(top, left, top + rows_spanned - 1, left + columns_spanned - 1))
        self._column_index += repeats


def _cell_value(cell: Attributes, shown: str) -> object:
    """Return a cell's value, from its attributes and the text that it shows."""
    value_type = cell.get("office:value-type")
    if cell.get("calcext:value-type") == "error":
        return shown or "#ERROR"
    if value_type in ("float", "currency"):
        return _number_value(cell["office:value"], shown)
    if value_type == "percentage":
        return format_percent(float(cell["office:value"]))
    if value_type == "date":
        return _date_value(cell["office:date-value"])
    if value_type == "time":
        return _duration_value(cell["office:time-value"])
    if value_type == "boolean":
        return cell["office:boolean-value"].lower() == "true"
    return shown or _unshown_text(cell)


def _number_value(stored: str, shown: str) -> float | str:
    """Return a number, or its text where a number would lose digits or leading zeros."""
    if is_long_integer(stored):
        return stored
    if re.fullmatch("0[0-9]+", shown) and float(shown) == float(stored):
        return shown
    return float(stored)


def _date_value(stored: str) -> datetime.date:
    """Return a date, with its time of day unless that is midnight."""
    moment = datetime.datetime.fromisoformat(stored[: len("2000-01-01T00:00:00")])
    return moment.date() if moment.time() == datetime.time() else moment


def _duration_value(stored: str) -> datetime.timedelta:
    """Return a time such as PT01H02M00S."""
    numbers = [*re.findall("[0-9.]+", stored), "0", "0", "0"]
    hours, minutes, seconds = map(float, numbers[:3])
    return datetime.timedelta(hours=hours, minutes=minutes, seconds=seconds)


def _unshown_text(cell: Attributes) -> str | None:
    """Return the text of a cell that shows none."""
    if cell.get("office:string-value"):
        return cell["office:string-value"]
    if "office:value-type" not in cell and "table:formula" in cell and '""' not in cell["table:formula"]:
        return UNCALCULATED_FORMULA
    return None
