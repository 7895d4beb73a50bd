"""What XLSX and ODS share: a ZIP of XML parts, read as a stream and within limits.

GDAL reads both, but gives a column one type and drops number formats. It would hide a range that
became a date, read an RQD of 80% as 0.8 and leave merged cells empty.
"""

from __future__ import annotations

import zipfile
from collections.abc import Callable, Iterable
from xml.parsers import expat

from ..base.errors import QslopeError
from ..base.listener import Progress
from ..base.words import tr
from . import grid
from .grid import Row, Sheet

Attributes = dict[str, str]
# First row, first column, last row, last column, counted from 0
Merge = tuple[int, int, int, int]
_CHUNK = 1 << 20


class Workbook:
    def __init__(self, archive: zipfile.ZipFile, name: str, progress: Progress) -> None:
        self.name = name
        self._archive, self._progress = archive, progress
        # zipfile stops at the declared size, so a part can't unpack to more.
        self._size = sum(part.file_size for part in archive.infolist() if part.filename.endswith((".xml", ".rels")))
        grid.refuse_beyond_limit(grid.LARGEST_UNPACKED, self._size, name)
        self._read = self._cells = 0

    def has(self, part: str) -> bool:
        return part in self._archive.namelist()

    def parse(
        self,
        part: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] | None = None,
        text: Callable[[str], None] | None = None,
    ) -> None:
        """Call the handlers with each element's name, its prefix dropped."""
        grid.refuse_beyond_limit(grid.LARGEST_UNPACKED, self._read + self._archive.getinfo(part).file_size, self.name)
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = self._refuse_declarations
        parser.StartElementHandler = lambda tag, attributes: start(tag.rpartition(":")[2], attributes)
        if end:
            parser.EndElementHandler = lambda tag: end(tag.rpartition(":")[2])
        if text:
            parser.CharacterDataHandler = text
        with self._archive.open(part) as stream:
            while chunk := stream.read(_CHUNK):
                parser.Parse(chunk, False)
                self._read += len(chunk)
                self._progress(min(1, self._read / max(self._size, 1)))
        parser.Parse(b"", True)

    def elements(self, part: str) -> list[tuple[str, Attributes]]:
        """The elements of a small part, in order."""
        found: list[tuple[str, Attributes]] = []
        if self.has(part):
            self.parse(part, lambda tag, attributes: found.append((tag, attributes)))
        return found

    def put_row(self, sheet: Sheet, index: int, row: Row, times: int = 1) -> None:
        """Set `times` rows from `index` on. Empty ones cost nothing: formatted sheets have a million."""
        if not row:
            return
        grid.refuse_beyond_limit(grid.MOST_ROWS, index + times, self.name)
        self._count(len(row) * times + max(0, index - len(sheet.rows)))
        sheet.rows += ([] for _ in range(index - len(sheet.rows)))
        sheet.rows[index : index + times] = (list(row) for _ in range(times))

    def put_cell(self, row: Row, index: int, value: object, times: int = 1) -> None:
        if isinstance(value, str):
            value = value.strip() or None
        if value is None:
            return
        if index + times > grid.MOST_COLUMNS:
            grid.refuse_beyond_limit(grid.MOST_COLUMNS, index + times, self.name)
        row += [None] * (index - len(row))
        row[index : index + times] = [value] * times

    def fill_merged(self, sheet: Sheet, merges: Iterable[Merge]) -> None:
        """A merged cell speaks for all that it covers: one SRF over five faces is the SRF of each."""
        for top, left, bottom, right in merges:
            if top < len(sheet.rows) and left < len(sheet.rows[top]):
                covered = sheet.rows[top : bottom + 1]
                self._count(len(covered) * (right + 1 - left))
                for row in covered:
                    self.put_cell(row, left, sheet.rows[top][left], right + 1 - left)

    def _count(self, cells: int) -> None:
        self._cells += cells
        grid.refuse_beyond_limit(grid.MOST_CELLS, self._cells, self.name)

    def _refuse_declarations(self, *_: object) -> None:
        raise QslopeError(tr("{place} holds XML declarations that no spreadsheet writes.").format(place=self.name))


class CellText:
    """The characters of one cell, gathered while `on`."""

    def __init__(self, place: str) -> None:
        self.on, self._place, self._text = False, place, ""

    def add(self, characters: str) -> None:
        if self.on:
            self._text += characters
            if len(self._text) > grid.LONGEST_CELL:
                grid.refuse_beyond_limit(grid.LONGEST_CELL, len(self._text), self._place)

    def take(self) -> str:
        text, self._text = self._text, ""
        return text


def format_percent(share: float) -> str:
    """A share that the sheet shows as a percentage, as it shows it."""
    return f"{share * 100:.12g}%"


def is_long_integer(digits: str) -> bool:
    """Say whether a numeric cell has more digits than a decimal number keeps, so that it must stay text."""
    return len(digits) > 15 and digits.removeprefix("-").isdecimal()
