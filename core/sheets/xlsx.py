"""The cells of an Excel workbook, as its user sees them."""

from __future__ import annotations

import datetime
import functools
import posixpath
import re
from collections.abc import Callable

from .grid import Row, Sheet
from .workbook import UNCALCULATED_FORMULA, Attributes, CellText, MergedCells, Workbook, format_percent, is_long_integer

WORKBOOK_PART = "xl/workbook.xml"
_LINKS_PART = "xl/_rels/workbook.xml.rels"
# The formats that a workbook names by number alone: percentages, and dates or times
_BUILT_IN_FORMATS = {
    **dict.fromkeys((9, 10), "0%"),
    **dict.fromkeys((*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)), "d"),
}
# What a format holds that says nothing of the value: quoted and escaped text, padding, colours and locales
_FORMAT_DECORATION = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^]]*\]|general|standard')
# Dates are stored as days from one of these.
_EPOCH = datetime.datetime(1899, 12, 30)
_MAC_EPOCH = datetime.datetime(1904, 1, 1)
# Python's dates end with the year 9999, a little after this.
_MAX_DAYS = 2_900_000
_SECONDS_PER_DAY = 86400

# Turns a stored number into what the user sees: a number, a percentage, a date or a padded code
_NumberReader = Callable[[float], object]


def read_xlsx(book: Workbook) -> list[Sheet]:
    """Return every sheet of an Excel workbook."""
    part_by_id, part_by_type = _find_parts(book)
    elements = book.list_elements(WORKBOOK_PART)
    is_from_mac = any(attributes.get("date1904") in ("1", "true") for _, attributes in elements)
    epoch = _MAC_EPOCH if is_from_mac else _EPOCH
    number_readers = [_number_reader(code, epoch) for code in _read_formats(book, part_by_type.get("styles", ""))]
    strings = _read_shared_strings(book, part_by_type.get("sharedStrings", ""))

    sheets = []
    for tag, attributes in elements:
        if tag != "sheet":
            continue
        sheet = Sheet(attributes["name"], hidden=attributes.get("state", "visible") != "visible")
        part_id = next(value for key, value in attributes.items() if key.endswith(":id"))
        reader = _XlsxSheetReader(book, sheet, strings, number_readers)
        book.parse_part(part_by_id[part_id], reader.start_element, reader.end_element, reader.text.add)
        book.fill_merged(sheet, reader.merges)
        sheets.append(sheet)
    return sheets


def _find_parts(book: Workbook) -> tuple[dict[str, str], dict[str, str]]:
    """Return the paths of the workbook's parts in the archive, by their ids and by their types."""
    links = [attributes for tag, attributes in book.list_elements(_LINKS_PART) if tag == "Relationship"]
    part_by_id = {link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"]))[1:] for link in links}
    part_by_type = {link["Type"].rpartition("/")[2]: part_by_id[link["Id"]] for link in links}
    return part_by_id, part_by_type


def _read_formats(book: Workbook, part: str) -> list[str]:
    """Return the number format of each cell style."""
    format_by_id = dict(_BUILT_IN_FORMATS)
    format_ids: list[int] = []
    in_cell_styles = False
    for tag, attributes in book.list_elements(part):
        if tag == "numFmt" and not format_ids:
            format_by_id[int(attributes["numFmtId"])] = attributes["formatCode"]
        elif tag in ("cellXfs", "cellStyleXfs"):
            in_cell_styles = tag == "cellXfs"
        elif tag == "xf" and in_cell_styles:
            format_ids.append(int(attributes.get("numFmtId", 0)))
    return [format_by_id.get(format_id, "") for format_id in format_ids]


def _number_reader(format_code: str, epoch: datetime.datetime) -> _NumberReader:
    """Return the function that says what a number means under a format."""
    bare_format = _FORMAT_DECORATION.sub("", format_code.lower())
    if "%" in bare_format:
        return format_percent
    if re.search("[dmyhs]", bare_format):
        return functools.partial(_date_or_time, epoch)
    if re.fullmatch("00+", bare_format):
        return functools.partial(_pad_with_zeros, len(bare_format))
    return float


def _pad_with_zeros(width: int, number: float) -> float | str:
    return f"{number:0{width}.0f}" if number.is_integer() else number


def _date_or_time(epoch: datetime.datetime, days: float) -> object:
    if not 0 <= days < _MAX_DAYS:
        return "#####"
    moment = epoch + datetime.timedelta(seconds=round(days * _SECONDS_PER_DAY))
    if days < 1:
        return moment.time()
    return moment.date() if days.is_integer() else moment


def _read_shared_strings(book: Workbook, part: str) -> list[str]:
    """Return the texts that cells refer to by number, without their phonetic guides."""
    strings = []
    text = CellText(book.name)
    is_phonetic = False

    def start_element(tag: str, _: Attributes) -> None:
        nonlocal is_phonetic
        if tag == "rPh":
            is_phonetic = True
        text.is_gathering = tag == "t" and not is_phonetic

    def end_element(tag: str) -> None:
        nonlocal is_phonetic
        text.is_gathering = False
        if tag == "si":
            strings.append(_unescape_characters(text.take()))
            is_phonetic = False

    if book.has_part(part):
        book.parse_part(part, start_element, end_element, text.add)
    return strings


def _unescape_characters(text: str) -> str:
    """Return `text` with each escape such as _x000D_ as its character."""
    if "_x0" not in text:
        return text
    return re.sub("_x(00[0-7][0-9A-F])_", lambda found: chr(int(found[1], 16)), text)


@functools.cache
def _column_index(letters: str) -> int:
    """Return 0 for column A, and 26 for AA."""
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    number = 0
    for letter in letters:
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def _row_and_column(reference: str) -> tuple[int, int]:
    """Return the row and column of a cell such as B7, counted from 0."""
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]) - 1, _column_index(letters)


class _XlsxSheetReader:
    """Fills one sheet as its XML streams past."""

    def __init__(self, book: Workbook, sheet: Sheet, strings: list[str], number_readers: list[_NumberReader]) -> None:
        self.text = CellText(book.name)
        self.merges: list[MergedCells] = []
        self._book = book
        self._sheet = sheet
        self._strings = strings
        self._number_readers = number_readers
        self._row: Row = []
        self._row_index = -1
        self._cell: Attributes = {}
        self._column_index = -1
        self._has_formula = False

    def start_element(self, tag: str, attributes: Attributes) -> None:
        """Note the start of a cell, its value or formula, a row, or a merge. Without a reference, it is the next."""
        if tag == "c":
            self._cell = attributes
            self._has_formula = False
            reference = attributes.get("r")
            if reference:
                self._column_index = _column_index(reference.rstrip("0123456789"))
            else:
                self._column_index += 1
        elif tag in ("v", "t"):
            self.text.is_gathering = True
        elif tag == "f":
            self._has_formula = True
        elif tag == "row":
            self._row = []
            self._column_index = -1
            self._row_index = int(attributes["r"]) - 1 if "r" in attributes else self._row_index + 1
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            self.merges.append(MergedCells(*_row_and_column(first), *_row_and_column(last or first)))

    def end_element(self, tag: str) -> None:
        """Store the cell or row that ends here."""
        self.text.is_gathering = False
        if tag == "c":
            self._book.put_cell(self._row, self._column_index, self._cell_value(self.text.take()))
        elif tag == "row":
            self._book.put_row(self._sheet, self._row_index, self._row)

    def _cell_value(self, text: str) -> object:
        # n is a number, s a shared string, b a truth value, and str the text that a formula gave.
        cell_type = self._cell.get("t", "n")
        if not text:
            return UNCALCULATED_FORMULA if self._has_formula and cell_type != "str" else None
        if cell_type == "n":
            if is_long_integer(text):
                return text
            style = int(self._cell.get("s", 0))
            if style < len(self._number_readers):
                return self._number_readers[style](float(text))
            return float(text)
        if cell_type == "s":
            return self._strings[int(text)]
        if cell_type == "b":
            return text in ("1", "true")
        return _unescape_characters(text)
