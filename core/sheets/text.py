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
WIDE_SPACE, SPACE = "  ", " "
_SEPARATORS = ("\t", ";", ",", "|", WIDE_SPACE, SPACE)
_SAMPLE = 200  # lines
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_FORMULA = re.compile(r"'*[=+@\t\r-]")


def read_text(
    path: Path, fit: Callable[[list[Row]], int], encoding: str, warn: Callable[[str], None], progress: Progress
) -> Sheet:
    """The separator is the one under which `fit` recognises the most headers."""
    name = f"“{path.name}”"
    grid.refuse_beyond_limit(grid.LARGEST_TEXT, path.stat().st_size, name)
    text = decode_text(path.read_bytes(), encoding, name, warn).lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise QslopeError(tr("{place} is not a text table. Save it as CSV, XLSX or ODS.").format(place=name))
    text = re.sub("\r+\n|\r", "\n", text).rstrip("\n")
    grid.refuse_beyond_limit(grid.MOST_ROWS, text.count("\n") + 1, name)
    lines = text.split("\n")
    del text
    csv.field_size_limit(max(csv.field_size_limit(), grid.LONGEST_CELL + 1))
    if declared := re.fullmatch('"?sep=(.)"?', lines[0], re.IGNORECASE):
        separator, lines[0] = declared[1], ""
    else:
        separator = _separator([line[:10_000] for line in lines[:_SAMPLE]], fit)
    sheet, cells = Sheet(separator=separator), 0
    for row in _rows(lines, separator, name):
        sheet.rows.append(row)
        cells += len(row)
        if len(row) > grid.MOST_COLUMNS or len(sheet.rows) % 4096 == 0:
            grid.refuse_beyond_limit(grid.MOST_COLUMNS, len(row), name)
            grid.refuse_beyond_limit(grid.MOST_CELLS, cells, name)
            progress(len(sheet.rows) / len(lines))
    return sheet


def defuse_formula(cell: object) -> object:
    """A cell for a CSV file. Text that a spreadsheet would run gets an apostrophe, which `read_text` drops."""
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def decode_text(data: bytes, encoding: str, name: str, warn: Callable[[str], None]) -> str:
    """With no `encoding`, the one that the bytes show."""
    encoding = encoding or next((known for mark, known in _MARKS if data.startswith(mark)), "")
    start = data[:2000]
    if not encoding and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8")
    except LookupError as error:
        raise QslopeError(tr("There is no encoding “{encoding}”.").format(encoding=encoding)) from error
    except UnicodeError as error:
        if encoding:
            words = tr("{place} is damaged, or not text in the encoding {encoding}.")
            raise QslopeError(words.format(place=name, encoding=encoding)) from error
    # A file does not say which Windows code page it has. They agree on digits, dashes and °.
    local = locale.getpreferredencoding(False).lower()
    encoding = local if local.startswith("cp125") else "cp1252"
    text = data.decode("utf-8", "surrogateescape")
    stray = len(re.findall("[\udc80-\udcff]", text))
    # UTF-8 into which another program wrote a letter or two
    if len(text) - len(text.encode("ascii", "ignore")) > 2 * stray:
        text = re.sub("[\udc80-\udcff]", lambda bad: bytes([ord(bad[0]) - 0xDC00]).decode(encoding, "replace"), text)
        warn(tr("{place} is UTF-8 with {count} stray bytes. Check its letters.").format(place=name, count=stray))
        return text
    text = data.decode(encoding, "surrogateescape")
    text = text.translate({0xDC00 + byte: byte for byte in range(128, 256)})
    if re.search(r"[^\x00-\x7f°º²³–—‘’“”\xa0]", text):
        words = tr("{place} is not UTF-8 and was read as {encoding}. If letters look wrong, name its encoding.")
        warn(words.format(place=name, encoding=encoding))
    return text


def _separator(sample: Sequence[str], fit: Callable[[list[Row]], int]) -> str:
    found = {each: fit([_split(line, each) for line in sample]) for each in _SEPARATORS}
    marked = max((each for each in found if each.strip(SPACE)), key=found.__getitem__)
    # Spaces also part the words of a title or header, so they count only where nothing else separates.
    if found[marked] >= 2:
        return marked
    return WIDE_SPACE if found[WIDE_SPACE] >= max(2, found[SPACE] - 3) else SPACE


def _split(line: str, separator: str) -> Row:
    """One line on its own, however its quotes stand."""
    if separator == WIDE_SPACE:
        return _cleaned(re.split(r"[ \t]{2,}|\t", line.strip()))
    if separator == SPACE:
        line = line.strip().replace("\t", SPACE)
    return _cleaned(next(csv.reader([line], delimiter=separator, skipinitialspace=True), []))


def _rows(lines: Sequence[str], separator: str, name: str) -> Iterator[Row]:
    def place(line: int) -> str:
        return tr("Line {line} of {place}").format(line=line + 1, place=name)

    done = 0
    while done < len(lines):
        line, used = lines[done], 1
        if len(line) > grid.LONGEST_CELL:
            grid.refuse_beyond_limit(grid.LONGEST_CELL, max(map(len, line.split(separator))), place(done))
        if not separator.strip(" ") or line.lstrip().startswith(("# ", "//")):
            row = _split(line, separator)
        elif '"' not in line:
            row = _cleaned(line.split(separator))
        else:
            rest = (f"{lines[each]}\n" for each in range(done, len(lines)))
            reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
            try:
                row, used = _cleaned(next(reader)), reader.line_num
            except csv.Error as error:
                if "limit" in str(error):
                    grid.refuse_beyond_limit(grid.LONGEST_CELL, grid.LONGEST_CELL + 1, place(done))
                if line.count('"') % 2 or reader.line_num > 1:
                    words = tr(
                        "{place} opens a quotation mark that is not closed, which would swallow the faces below."
                    )
                    raise QslopeError(words.format(place=place(done))) from error
                row = _split(line, separator)
        done += used
        yield row


def _cleaned(cells: list[str]) -> Row:
    return [
        (text[1:] if text[0] == "'" and _FORMULA.match(text) else text) if text else None
        for text in map(str.strip, cells)
    ]
