"""The cells of an Excel workbook, as its user sees them."""

from __future__ import annotations

import datetime
import functools
import posixpath
import re
from collections.abc import Callable

from .grid import Row, Sheet
from .workbook import Attributes, CellText, Merge, Workbook, format_percent, is_long_integer

PART = "xl/workbook.xml"
# The formats that a workbook names by number alone
_BUILT_IN = {
    **dict.fromkeys((9, 10), "0%"),
    **dict.fromkeys((*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)), "d"),
}
_Shown = Callable[[float], object]


def read_xlsx(book: Workbook) -> list[Sheet]:
    links = [each for tag, each in book.elements("xl/_rels/workbook.xml.rels") if tag == "Relationship"]
    parts = {each["Id"]: posixpath.normpath(posixpath.join("/xl", each["Target"]))[1:] for each in links}
    kinds = {each["Type"].rpartition("/")[2]: parts[each["Id"]] for each in links}
    listed = book.elements(PART)
    mac = any(each.get("date1904") in ("1", "true") for _, each in listed)
    epoch = datetime.datetime(1904, 1, 1) if mac else datetime.datetime(1899, 12, 30)
    formats = [_shown(code, epoch) for code in _formats(book, kinds.get("styles", ""))]
    strings = _strings(book, kinds.get("sharedStrings", ""))
    sheets = []
    for tag, each in listed:
        if tag == "sheet":
            sheets.append(Sheet(each["name"], hidden=each.get("state", "visible") != "visible"))
            link = next(value for key, value in each.items() if key.endswith(":id"))
            reader = _SheetReader(book, sheets[-1], strings, formats)
            book.parse(parts[link], reader.start, reader.end, reader.text.add)
            book.fill_merged(sheets[-1], reader.merges)
    return sheets


def _formats(book: Workbook, part: str) -> list[str]:
    """The number format of each cell style."""
    codes, styles, inside = dict(_BUILT_IN), list[int](), False
    for tag, each in book.elements(part):
        if tag == "numFmt" and not styles:
            codes[int(each["numFmtId"])] = each["formatCode"]
        elif tag in ("cellXfs", "cellStyleXfs"):
            inside = tag == "cellXfs"
        elif tag == "xf" and inside:
            styles.append(int(each.get("numFmtId", 0)))
    return [codes.get(style, "") for style in styles]


def _shown(code: str, epoch: datetime.datetime) -> _Shown:
    """What a number means under the format `code`."""
    bare = re.sub(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^]]*\]|general|standard', "", code.lower())
    if "%" in bare:
        return format_percent
    if re.search("[dmyhs]", bare):
        return functools.partial(_date, epoch)
    if re.fullmatch("00+", bare):
        return lambda number: f"{number:0{len(bare)}.0f}" if number.is_integer() else number
    return float


def _date(epoch: datetime.datetime, days: float) -> object:
    if not 0 <= days < 2_900_000:
        return "#####"
    moment = epoch + datetime.timedelta(seconds=round(days * 86400))
    return moment.time() if days < 1 else moment.date() if days.is_integer() else moment


def _strings(book: Workbook, part: str) -> list[str]:
    strings, text, phonetic = [], CellText(book.name), False

    def start(tag: str, _: Attributes) -> None:
        nonlocal phonetic
        phonetic = phonetic or tag == "rPh"
        text.on = tag == "t" and not phonetic

    def end(tag: str) -> None:
        nonlocal phonetic
        text.on = False
        if tag == "si":
            strings.append(_unescaped(text.take()))
            phonetic = False

    if book.has(part):
        book.parse(part, start, end, text.add)
    return strings


def _unescaped(text: str) -> str:
    return re.sub("_x(00[0-7][0-9A-F])_", lambda found: chr(int(found[1], 16)), text) if "_x0" in text else text


@functools.cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return functools.reduce(lambda index, letter: index * 26 + ord(letter) - 64, letters, 0) - 1


def _position(reference: str) -> tuple[int, int]:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]) - 1, _column(letters)


class _SheetReader:
    def __init__(self, book: Workbook, sheet: Sheet, strings: list[str], formats: list[_Shown]) -> None:
        self._book, self._sheet, self._strings, self._formats = book, sheet, strings, formats
        self.text = CellText(book.name)
        self.merges: list[Merge] = []
        self._row: Row = []
        self._cell: Attributes = {}
        self._down = self._across = -1
        self._formula = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            self._cell, self._formula = attributes, False
            reference = attributes.get("r")
            self._across = _column(reference.rstrip("0123456789")) if reference else self._across + 1
        elif tag in ("v", "t"):
            self.text.on = True
        elif tag == "f":
            self._formula = True
        elif tag == "row":
            self._row, self._across = [], -1
            self._down = int(attributes.get("r", self._down + 2)) - 1
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            self.merges.append((*_position(first), *_position(last or first)))

    def end(self, tag: str) -> None:
        self.text.on = False
        if tag == "c":
            self._book.put_cell(self._row, self._across, self._value(self.text.take()))
        elif tag == "row":
            self._book.put_row(self._sheet, self._down, self._row)

    def _value(self, text: str) -> object:
        kind = self._cell.get("t", "n")
        if not text:
            # A formula that was never calculated is not an empty cell.
            return "=…" if self._formula and kind != "str" else None
        if kind == "n":
            if is_long_integer(text):
                return text
            style = int(self._cell.get("s", 0))
            return (self._formats[style] if style < len(self._formats) else float)(float(text))
        if kind == "s":
            return self._strings[int(text)]
        return text in ("1", "true") if kind == "b" else _unescaped(text)
