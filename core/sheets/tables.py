"""The one reader of users' tables: CSV, TSV, TXT, XLSX and ODS."""

from __future__ import annotations

import functools
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path
from xml.parsers.expat import ExpatError

from ..base.errors import QslopeError
from ..base.listener import Listener, Progress
from ..base.words import tr
from . import layout, ods, xlsx
from .grid import Row, Sheet
from .layout import Meaning, SheetTable
from .text import read_text
from .workbook import Workbook

SUFFIXES = (".csv", ".tsv", ".txt", ".tab", ".xlsx", ".xlsm", ".ods", ".xls")
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    ExpatError,
    EOFError,
    LookupError,
    ValueError,
    ArithmeticError,
    RuntimeError,
    StopIteration,
)


def read_tables(
    path: Path, meaning: Meaning, listener: Listener, *, sheet: str = "", encoding: str = ""
) -> list[SheetTable]:
    """Every table in `path` with two or more headers that `meaning` knows, or those of one sheet."""
    meaning = functools.lru_cache(maxsize=1 << 16)(meaning)
    sheets = read_sheets(path, functools.partial(layout.score_headers, meaning=meaning), encoding, listener)
    if sheet and sheets[0].name:
        names = ", ".join(f"“{each.name}”" for each in sheets)
        sheets = [each for each in sheets if each.name.strip().lower() == sheet.strip().lower()]
        if not sheets:
            words = tr("“{path}” has no sheet “{sheet}”. It has {names}.")
            raise QslopeError(words.format(path=path.name, sheet=sheet, names=names))
    tables = []
    for each in sheets:
        found = layout.find_tables(each, meaning)
        if found and each.hidden and not sheet:
            listener.warn(tr("The hidden sheet “{sheet}” was left out.").format(sheet=each.name))
        elif found:
            tables += found
        elif each.name:
            listener.info(tr("Sheet “{sheet}” holds no table with known headers.").format(sheet=each.name))
        each.rows.clear()
    return tables


def read_sheets(path: Path, fit: Callable[[list[Row]], int], encoding: str, listener: Listener) -> list[Sheet]:
    """`fit` says how well a separator parts the rows of a text file."""
    name = f"“{path.name}”"
    try:
        if path.exists() and not path.is_file():
            raise QslopeError(tr("{place} is not a file.").format(place=name))
        # By content: exports often have the wrong extension.
        with path.open("rb") as file:
            start = file.read(4)
        if start == b"PK\x03\x04":
            return _read_workbook(path, name, listener.progress)
        if start == b"\xd0\xcf\x11\xe0":
            words = tr("{place} is an old XLS workbook, or has a password. Save it as XLSX without one.")
            raise QslopeError(words.format(place=name))
        return [read_text(path, fit, encoding, listener.warn, listener.progress)]
    except OSError as error:
        raise QslopeError(
            tr("{place} can't be read: {cause}.").format(place=f"“{path}”", cause=error.strerror)
        ) from error


def _read_workbook(path: Path, name: str, progress: Progress) -> list[Sheet]:
    damaged = QslopeError(tr("{place} is damaged, or is no XLSX or ODS workbook. Save it again.").format(place=name))
    try:
        with zipfile.ZipFile(path) as archive:
            book = Workbook(archive, name, progress)
            sheets = xlsx.read_xlsx(book) if book.has(xlsx.PART) else ods.read_ods(book)
    except QslopeError:
        raise
    except _DAMAGE as error:
        raise damaged from error
    if not sheets:
        raise damaged
    return sheets
