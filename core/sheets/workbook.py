"""What XLSX and ODS share: a ZIP of XML parts, read as a stream and within limits.

GDAL reads both, but gives a column one type and drops number formats. It would hide a range that
became a date, read an RQD of 80% as 0.8 and leave merged cells empty.
"""

from __future__ import annotations

import zipfile
from collections.abc import Callable, Iterable
from typing import NamedTuple
from xml.parsers import expat

from ..base.errors import QslopeError
from ..base.listener import Progress
from ..base.words import tr
from . import grid
from .grid import Row, Sheet

Attributes = dict[str, str]
_CHUNK_BYTES = 1 << 20
_DIGITS_OF_A_DOUBLE = 15


class MergedCells(NamedTuple):
    """The first and last row and column of a merged cell, counted from 0."""

    top: int
    left: int
    bottom: int
    right: int


class Workbook:
    """An open archive, which counts the bytes and cells that are read from it. `name` is what messages call it."""

    def __init__(self, archive: zipfile.ZipFile, name: str, progress: Progress) -> None:
        self.name = name
        self._archive = archive
        self._progress = progress
        # zipfile stops at the declared size, so a part can't unpack to more.
        xml_parts = [part for part in archive.infolist() if part.filename.endswith((".xml", ".rels"))]
        self._total_bytes = sum(part.file_size for part in xml_parts)
        grid.refuse_beyond_limit(grid.LARGEST_UNPACKED, self._total_bytes, name)
        self._bytes_read = 0
        self._cell_count = 0

    def has_part(self, part: str) -> bool:
        """Return whether the archive holds a file of this name."""
        return part in self._archive.namelist()

    def parse_part(
        self,
        part: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] | None = None,
        text: Callable[[str], None] | None = None,
    ) -> None:
        """Read one part, and call the handlers with each element's name, its prefix dropped, and with its text."""
        part_bytes = self._archive.getinfo(part).file_size
        grid.refuse_beyond_limit(grid.LARGEST_UNPACKED, self._bytes_read + part_bytes, self.name)
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = self._refuse_declarations
        parser.StartElementHandler = lambda tag, attributes: start(tag.rpartition(":")[2], attributes)
        if end:
            parser.EndElementHandler = lambda tag: end(tag.rpartition(":")[2])
        if text:
            parser.CharacterDataHandler = text
        with self._archive.open(part) as stream:
            while chunk := stream.read(_CHUNK_BYTES):
                parser.Parse(chunk, False)
                self._bytes_read += len(chunk)
                self._progress(min(1, self._bytes_read / max(self._total_bytes, 1)))
        parser.Parse(b"", True)

    def list_elements(self, part: str) -> list[tuple[str, Attributes]]:
        """Return the elements of a small part, in order. A part that is not there has none."""
        found: list[tuple[str, Attributes]] = []
        if self.has_part(part):
            self.parse_part(part, lambda tag, attributes: found.append((tag, attributes)))
        return found

    def put_row(self, sheet: Sheet, index: int, row: Row, times: int = 1) -> None:
        """Set `times` rows from `index` on. Empty ones cost nothing: formatted sheets have a million."""
        if not row:
            return
        if index < 0 or times < 1:
            raise ValueError(index)
        grid.refuse_beyond_limit(grid.MOST_ROWS, index + times, self.name)
        self._count_cells(len(row) * times + max(0, index - len(sheet.rows)))
        sheet.rows += ([] for _ in range(index - len(sheet.rows)))
        sheet.rows[index : index + times] = (list(row) for _ in range(times))

    def put_cell(self, row: Row, index: int, value: object, times: int = 1) -> None:
        """Set `times` cells of a row from `index` on, unless the value is empty."""
        # Struck-out text is trimmed already, and would lose its mark.
        if type(value) is str:
            value = value.strip() or None
        if value is None:
            return
        if index + times > grid.MOST_COLUMNS:
            grid.refuse_beyond_limit(grid.MOST_COLUMNS, index + times, self.name)
        row += [None] * (index - len(row))
        row[index : index + times] = [value] * times

    def fill_merged(self, sheet: Sheet, merges: Iterable[MergedCells]) -> None:
        """Copy each merged cell to all that it covers: one SRF over five faces is the SRF of each."""
        for top, left, bottom, right in merges:
            if top < len(sheet.rows) and left < len(sheet.rows[top]):
                covered = sheet.rows[top : bottom + 1]
                self._count_cells(len(covered) * (right + 1 - left))
                for row in covered:
                    self.put_cell(row, left, sheet.rows[top][left], right + 1 - left)

    def hide_columns(self, sheet: Sheet, first: int, count: int) -> None:
        """Note `count` columns from `first` on as hidden."""
        sheet.hidden_columns.update(range(max(first, 0), min(first + count, grid.MOST_COLUMNS)))

    def _count_cells(self, cells: int) -> None:
        self._cell_count += cells
        grid.refuse_beyond_limit(grid.MOST_CELLS, self._cell_count, self.name)

    def _refuse_declarations(self, *_: object) -> None:
        raise QslopeError(tr("{place} holds XML declarations that no spreadsheet writes.").format(place=self.name))


class CellText:
    """The characters of one cell, gathered while `is_gathering`."""

    def __init__(self, place: str) -> None:
        self.is_gathering = False
        self._place = place
        self._text = ""

    def add(self, characters: str) -> None:
        """Add characters to the cell, if it is gathering."""
        if self.is_gathering:
            self._text += characters
            if len(self._text) > grid.LONGEST_CELL:
                grid.refuse_beyond_limit(grid.LONGEST_CELL, len(self._text), self._place)

    def take(self) -> str:
        """Return the text so far, and start afresh."""
        text = self._text
        self._text = ""
        return text


def is_long_integer(digits: str) -> bool:
    """Return whether a numeric cell has more digits than a decimal number keeps, so that it must stay text."""
    return len(digits) > _DIGITS_OF_A_DOUBLE and digits.removeprefix("-").isdecimal()
