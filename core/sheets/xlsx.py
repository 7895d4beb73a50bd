"""The cells of an Excel workbook, as its user sees them."""

from __future__ import annotations

import functools
import posixpath
import re
from typing import NamedTuple

from .grid import Row, Sheet
from .marked_cells import UNCALCULATED_FORMULA, strike_out
from .number_formats import BUILT_IN_FORMATS, NumberReader, number_reader, shows_unit
from .workbook import Attributes, CellText, MergedCells, Workbook, is_long_integer

WORKBOOK_PART = "xl/workbook.xml"
_LINKS_PART = "xl/_rels/workbook.xml.rels"
_TRUE = ("1", "true")


class _CellStyle(NamedTuple):
    read_number: NumberReader = float
    is_struck: bool = False
    shows_unit: bool = False


_PLAIN_STYLE = _CellStyle()


def read_xlsx(book: Workbook) -> list[Sheet]:
    """Return every sheet of an Excel workbook."""
    part_by_id, part_by_type = _find_parts(book)
    elements = book.list_elements(WORKBOOK_PART)
    is_from_mac = any(attributes.get("date1904") in _TRUE for _, attributes in elements)
    # A program that can't calculate stores 0 for each formula, and asks the spreadsheet to calculate on opening.
    was_calculated = not any(attributes.get("fullCalcOnLoad") in _TRUE for _, attributes in elements)
    styles = _read_styles(book, part_by_type.get("styles", ""), is_from_mac=is_from_mac)
    strings = _read_shared_strings(book, part_by_type.get("sharedStrings", ""))

    sheets = []
    for tag, attributes in elements:
        if tag != "sheet":
            continue
        sheet = Sheet(attributes["name"], hidden=attributes.get("state", "visible") != "visible")
        part_id = next(value for key, value in attributes.items() if key.endswith(":id"))
        reader = _XlsxSheetReader(book, sheet, strings, styles, was_calculated=was_calculated)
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


def _read_styles(book: Workbook, part: str, *, is_from_mac: bool) -> list[_CellStyle]:
    """Return what each cell style says of a cell's value."""
    format_by_id = dict(BUILT_IN_FORMATS)
    struck_fonts = set()
    font = -1
    styles: list[_CellStyle] = []
    section = ""
    for tag, attributes in book.list_elements(part):
        if tag in ("numFmts", "fonts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif tag == "numFmt" and section == "numFmts":
            format_by_id[int(attributes["numFmtId"])] = attributes["formatCode"]
        elif tag == "font" and section == "fonts":
            font += 1
        elif section == "fonts" and _is_strike(tag, attributes):
            struck_fonts.add(font)
        elif tag == "xf" and section == "cellXfs":
            code = format_by_id.get(int(attributes.get("numFmtId", 0)), "")
            is_struck = int(attributes.get("fontId", 0)) in struck_fonts
            styles.append(_CellStyle(number_reader(code, is_from_mac=is_from_mac), is_struck, shows_unit(code)))
    return styles


def _is_strike(tag: str, attributes: Attributes) -> bool:
    return tag == "strike" and attributes.get("val", "1") in _TRUE


class _TextRuns:
    """The text of one cell, which may be in runs of which some are struck out."""

    def __init__(self, text: CellText) -> None:
        self.is_struck = False
        self._text = text
        self._kept = ""
        self._struck = ""

    def end_run(self) -> None:
        """Put the characters so far with those that stand, or with those that are struck out."""
        if self.is_struck:
            self._struck += self._text.take()
        else:
            self._kept += self._text.take()
        self.is_struck = False

    def take(self) -> str:
        """Return what stands, or else all that is struck out, and start afresh."""
        self.end_run()
        kept = _unescape_characters(self._kept)
        struck = _unescape_characters(self._struck).strip()
        self._kept = self._struck = ""
        return strike_out(struck) if struck and not kept.strip() else kept


def _read_shared_strings(book: Workbook, part: str) -> list[str]:
    """Return the texts that cells refer to by number, without their phonetic guides."""
    strings = []
    text = CellText(book.name)
    runs = _TextRuns(text)
    is_phonetic = False

    def start_element(tag: str, attributes: Attributes) -> None:
        nonlocal is_phonetic
        if tag == "rPh":
            is_phonetic = True
        elif tag == "strike":
            runs.is_struck = _is_strike(tag, attributes)
        text.is_gathering = tag == "t" and not is_phonetic

    def end_element(tag: str) -> None:
        nonlocal is_phonetic
        text.is_gathering = False
        if tag == "r":
            runs.end_run()
        elif tag == "si":
            strings.append(runs.take())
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

    def __init__(
        self, book: Workbook, sheet: Sheet, strings: list[str], styles: list[_CellStyle], *, was_calculated: bool
    ) -> None:
        self.text = CellText(book.name)
        self.merges: list[MergedCells] = []
        self._book = book
        self._sheet = sheet
        self._strings = strings
        self._styles = {str(number): style for number, style in enumerate(styles)}
        self._was_calculated = was_calculated
        self._runs = _TextRuns(self.text)
        self._has_runs = False
        self._filtered_rows = range(0)
        has_marked_styles = any(style.is_struck or style.shows_unit for style in styles)
        sheet.has_marked_cells = has_marked_styles or not set(map(type, strings)) <= {str}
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
            if attributes.get("hidden") in _TRUE:
                self._sheet.hidden_rows.add(self._row_index)
        else:
            self._start_rare_element(tag, attributes)

    def _start_rare_element(self, tag: str, attributes: Attributes) -> None:
        if tag == "strike":
            self._runs.is_struck = _is_strike(tag, attributes)
            self._sheet.has_marked_cells = True
        elif tag == "col" and attributes.get("hidden") in _TRUE:
            first_column = int(attributes["min"])
            self._book.hide_columns(self._sheet, first_column - 1, int(attributes["max"]) + 1 - first_column)
        elif tag == "autoFilter":
            rows = [int(number) - 1 for number in re.findall("[0-9]+", attributes.get("ref", ""))] or [0]
            self._filtered_rows = range(rows[0], rows[-1] + 1)
        elif tag == "filterColumn":
            self._sheet.hidden_rows = {row for row in self._sheet.hidden_rows if row not in self._filtered_rows}
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            self.merges.append(MergedCells(*_row_and_column(first), *_row_and_column(last or first)))

    def end_element(self, tag: str) -> None:
        """Store the cell or row that ends here."""
        self.text.is_gathering = False
        if tag == "c":
            style = self._styles.get(self._cell.get("s", "0"), _PLAIN_STYLE)
            if self._has_runs:
                value: object = self._runs.take()
                self._has_runs = False
            else:
                value = self._cell_value(self.text.take(), style)
            self._book.put_cell(self._row, self._column_index, strike_out(value) if style.is_struck else value)
        elif tag == "r":
            self._runs.end_run()
            self._has_runs = True
        elif tag == "row":
            self._book.put_row(self._sheet, self._row_index, self._row)

    def _cell_value(self, text: str, style: _CellStyle) -> object:
        # n is a number, s a shared string, b a truth value, and str the text that a formula gave.
        cell_type = self._cell.get("t", "n")
        if not text:
            return UNCALCULATED_FORMULA if self._has_formula and cell_type != "str" else None
        if cell_type == "n":
            if is_long_integer(text):
                return text
            if self._has_formula and not self._was_calculated and float(text) == 0:
                return UNCALCULATED_FORMULA
            return style.read_number(float(text))
        if cell_type == "s":
            return self._strings[int(text)]
        if cell_type == "b":
            return text in _TRUE
        return _unescape_characters(text)
