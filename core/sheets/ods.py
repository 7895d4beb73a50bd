"""The cells of an OpenDocument spreadsheet, as its user sees them."""

from __future__ import annotations

import datetime
import re

from . import grid
from .grid import Row, Sheet
from .marked_cells import UNCALCULATED_FORMULA, NumberWithUnit, strike_out
from .number_formats import format_percent, is_unit_or_ratio
from .workbook import Attributes, CellText, MergedCells, Workbook, is_long_integer

_CONTENT_PART = "content.xml"
_CELL_TAGS = ("table-cell", "covered-table-cell")
_SPACE_TAGS = ("s", "tab", "line-break")
_STYLES_PART = "styles.xml"
# The number in what a cell shows, with any 1: or 1V: of a ratio before it and whatever follows it
_SHOWN_NUMBER = re.compile(r"(?P<before>1 ?[HVhv]? ?(?:[:/]|in) ?)?-?[0-9](?:[0-9.,]|\s(?=[0-9]{3}))*(?P<after>.*)")


def read_ods(book: Workbook) -> list[Sheet]:
    """Return every sheet of an OpenDocument spreadsheet."""
    reader = _OdsContentReader(book)
    for tag, attributes in book.list_elements(_STYLES_PART):
        reader.note_style(tag, attributes)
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
        self._struck_styles: set[str] = set()
        self._style_name = ""
        # The columns whose cells are struck out unless they have a style of their own
        self._struck_columns: set[int] = set()
        self._declared_columns = 0
        self._kept_text = ""
        self._struck_text = ""
        self._in_struck_span = False
        self._row_is_hidden = False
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
            # A row that a filter hides has the visibility "filter".
            self._row_is_hidden = attributes.get("table:visibility") == "collapse"
        elif tag == "span" and attributes.get("text:style-name") in self._struck_styles:
            self._kept_text += self.text.take()
            self._in_struck_span = True
        elif tag == "table-column":
            self._note_columns(attributes)
        elif tag == "table":
            hidden = attributes.get("table:style-name") in self._hidden_styles
            self.sheets.append(Sheet(attributes.get("table:name", ""), hidden=hidden))
            self._row_index = 0
            self._merges = []
            self._struck_columns = set()
            self._declared_columns = 0
        else:
            self.note_style(tag, attributes)

    def note_style(self, tag: str, attributes: Attributes) -> None:
        """Note a style that hides a sheet or strikes text out."""
        if tag == "style":
            self._style_name = attributes.get("style:name", "")
            if attributes.get("style:parent-style-name") in self._struck_styles:
                self._struck_styles.add(self._style_name)
        elif tag == "text-properties" and attributes.get("style:text-line-through-style", "none") != "none":
            self._struck_styles.add(self._style_name)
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
        elif tag == "span" and self._in_struck_span:
            self._struck_text += self.text.take()
            self._in_struck_span = False
        elif tag == "table-row":
            self._book.put_row(self.sheets[-1], self._row_index, self._row, self._row_repeats)
            if self._row_is_hidden and self._row:
                self.sheets[-1].hidden_rows.update(range(self._row_index, self._row_index + self._row_repeats))
            self._row_index += self._row_repeats
        elif tag == "table":
            self._book.fill_merged(self.sheets[-1], self._merges)

    def _note_columns(self, attributes: Attributes) -> None:
        first = self._declared_columns
        count = int(attributes.get("table:number-columns-repeated", 1))
        self._declared_columns += max(count, 0)
        if attributes.get("table:visibility") == "collapse":
            self._book.hide_columns(self.sheets[-1], first, count)
        if attributes.get("table:default-cell-style-name") in self._struck_styles:
            self._struck_columns.update(range(first, min(first + count, grid.MOST_COLUMNS)))

    def _take_value(self) -> object:
        """Return the value of the cell that ends here. Where only a part of its text is struck out, the rest."""
        value = _cell_value(self._cell, (self._kept_text + self.text.take()).strip())
        if self._struck_styles:
            style = self._cell.get("table:style-name")
            if value is None:
                value = strike_out(self._struck_text)
            elif style in self._struck_styles or (style is None and self._column_index in self._struck_columns):
                value = strike_out(value)
            self._kept_text = self._struck_text = ""
        if self._struck_styles or type(value) is NumberWithUnit:
            self.sheets[-1].has_marked_cells = True
        return value

    def _store_cell(self) -> None:
        top, left = self._row_index, self._column_index
        repeats = int(self._cell.get("table:number-columns-repeated", 1))
        self._book.put_cell(self._row, left, self._take_value(), repeats)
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
        if not shown and "table:formula" in cell and float(cell["office:value"]) == 0:
            return UNCALCULATED_FORMULA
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
    if not shown or (shown == stored and shown[0] != "0"):
        return float(stored)
    if re.fullmatch("0[0-9]+", shown) and float(shown) == float(stored):
        return shown
    parts = _SHOWN_NUMBER.fullmatch(shown) if shown != stored else None
    if parts and is_unit_or_ratio(parts["before"] or "", parts["after"]):
        return NumberWithUnit.between(parts["before"] or "", parts["after"], float(stored))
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
