"""The cells of an OpenDocument spreadsheet, as its user sees them."""

from __future__ import annotations

import datetime
import re

from . import grid
from .grid import Row, Sheet
from .workbook import Attributes, CellText, Merge, Workbook, format_percent, is_long_integer

PART = "content.xml"
_CELLS = ("table-cell", "covered-table-cell")


def read_ods(book: Workbook) -> list[Sheet]:
    reader = _Reader(book)
    book.parse(PART, reader.start, reader.end, reader.text.add)
    return reader.sheets


class _Reader:
    def __init__(self, book: Workbook) -> None:
        self._book = book
        self.sheets: list[Sheet] = []
        self.text = CellText(book.name)
        self._merges: list[Merge] = []
        self._hidden_styles: set[str] = set()
        self._style = ""
        self._row: Row = []
        self._cell: Attributes = {}
        self._down = self._across = self._times = 0
        self._in_comment = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in _CELLS:
            self._cell = attributes
            self.text.take()
        elif tag == "p":
            self.text.on = not self._in_comment
        elif tag in ("s", "tab", "line-break"):
            self.text.add(" " * min(int(attributes.get("text:c", 1)), grid.LONGEST_CELL + 1))
        elif tag == "annotation":
            self._in_comment = True
        elif tag == "table-row":
            self._row, self._across = [], 0
            self._times = int(attributes.get("table:number-rows-repeated", 1))
        elif tag == "table":
            hidden = attributes.get("table:style-name") in self._hidden_styles
            self.sheets.append(Sheet(attributes.get("table:name", ""), hidden=hidden))
            self._down, self._merges = 0, []
        elif tag == "style":
            self._style = attributes.get("style:name", "")
        elif tag == "table-properties" and attributes.get("table:display") == "false":
            self._hidden_styles.add(self._style)

    def end(self, tag: str) -> None:
        if tag in _CELLS:
            times = int(self._cell.get("table:number-columns-repeated", 1))
            self._book.put_cell(self._row, self._across, self._value(self.text.take().strip()), times)
            high = int(self._cell.get("table:number-rows-spanned", 1))
            wide = int(self._cell.get("table:number-columns-spanned", 1))
            if high * wide > 1:
                self._merges.append((self._down, self._across, self._down + high - 1, self._across + wide - 1))
            self._across += times
        elif tag == "p":
            self.text.add("\n")
            self.text.on = False
        elif tag == "annotation":
            self._in_comment = False
        elif tag == "table-row":
            self._book.put_row(self.sheets[-1], self._down, self._row, self._times)
            self._down += self._times
        elif tag == "table":
            self._book.fill_merged(self.sheets[-1], self._merges)

    def _value(self, shown: str) -> object:
        cell = self._cell
        kind = cell.get("office:value-type")
        if cell.get("calcext:value-type") == "error":
            return shown or "#ERROR"
        if kind in ("float", "currency"):
            if is_long_integer(cell["office:value"]):
                return cell["office:value"]
            return (
                shown
                if re.fullmatch("0[0-9]+", shown) and float(shown) == float(cell["office:value"])
                else float(cell["office:value"])
            )
        if kind == "percentage":
            return format_percent(float(cell["office:value"]))
        if kind == "date":
            moment = datetime.datetime.fromisoformat(cell["office:date-value"][:19])
            return moment if moment.time() != datetime.time() else moment.date()
        if kind == "time":
            hours, minutes, seconds = map(float, [*re.findall("[0-9.]+", cell["office:time-value"]), 0, 0, 0][:3])
            return datetime.timedelta(hours=hours, minutes=minutes, seconds=seconds)
        if kind == "boolean":
            return cell["office:boolean-value"].lower() == "true"
        # A formula that was never calculated is not an empty cell.
        uncalculated = kind is None and "table:formula" in cell and '""' not in cell["table:formula"]
        return shown or cell.get("office:string-value") or ("=…" if uncalculated else None)
