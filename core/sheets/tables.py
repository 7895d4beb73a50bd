"""The one reader of users' tables: CSV, TSV, TXT, XLSX, XLS and ODS."""

from __future__ import annotations

import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path
from xml.parsers.expat import ExpatError

from ..base.errors import QslopeError
from ..base.listener import Listener, Progress
from ..base.words import tr
from . import layout, ods, xls, xlsx
from .added_sheet import DESIGN_SHEET
from .grid import Row, Sheet
from .header_rows import Meaning
from .sheet_table import SheetTable
from .text import read_text
from .workbook import Workbook

SUFFIXES = (".csv", ".tsv", ".txt", ".tab", ".xlsx", ".xlsm", ".ods", ".xls")
# The first bytes of a ZIP archive, and of an XLS workbook or one with a password
_ZIP_SIGNATURE = b"PK\x03\x04"
_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"
# What reading a damaged workbook may raise
_DAMAGE_ERRORS = (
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


def find_all_tables(
    sheets: list[Sheet], meaning: Meaning, listener: Listener, *, with_hidden: bool
) -> list[SheetTable]:
    """Return every table of these sheets that has two or more headers which `meaning` knows."""
    tables = []
    for sheet in sheets:
        if sheet.name == DESIGN_SHEET:
            continue
        found = layout.find_tables(sheet, meaning)
        if found and sheet.hidden and not with_hidden:
            listener.warn(tr("The hidden sheet “{sheet}” was left out.").format(sheet=sheet.name))
        elif found:
            tables += found
        elif sheet.name:
            listener.info(tr("Sheet “{sheet}” holds no table with known headers.").format(sheet=sheet.name))
    return tables


def read_sheets(path: Path, fit: Callable[[list[Row]], int], encoding: str, listener: Listener) -> list[Sheet]:
    """Return the sheets of a workbook, or a text file as one sheet.

    fit: says how well a separator parts the rows of a text file.
    """
    name = f"“{path.name}”"
    try:
        if path.exists() and not path.is_file():
            raise QslopeError(tr("{place} is not a file.").format(place=name))
        # By content: exports often have the wrong extension.
        with path.open("rb") as file:
            signature = file.read(len(_ZIP_SIGNATURE))
        if signature == _ZIP_SIGNATURE:
            return _read_workbook(path, name, listener.progress)
        if signature == _XLS_SIGNATURE:
            return xls.read_xls(path, name)
        return [read_text(path, fit, encoding, listener.warn, listener.progress)]
    except OSError as error:
        template = tr("{place} can't be read: {cause}.")
        raise QslopeError(template.format(place=f"“{path}”", cause=error.strerror)) from error


def select_sheets(sheets: list[Sheet], wanted: str, path: Path) -> list[Sheet]:
    """Return the sheet named `wanted`, or all if that is empty. A text file is one sheet without a name."""
    if not wanted.strip() or not sheets[0].name:
        return sheets
    selected = [sheet for sheet in sheets if sheet.name.strip().lower() == wanted.strip().lower()]
    if not selected:
        names = ", ".join(f"“{sheet.name}”" for sheet in sheets)
        template = tr("“{path}” has no sheet “{sheet}”. It has {names}.")
        raise QslopeError(template.format(path=path.name, sheet=wanted, names=names))
    return selected


def _read_workbook(path: Path, name: str, progress: Progress) -> list[Sheet]:
    damaged = QslopeError(tr("{place} is damaged, or is no XLSX or ODS workbook. Save it again.").format(place=name))
    try:
        with zipfile.ZipFile(path) as archive:
            book = Workbook(archive, name, progress)
            sheets = xlsx.read_xlsx(book) if book.has_part(xlsx.WORKBOOK_PART) else ods.read_ods(book)
    except QslopeError:
        raise
    except _DAMAGE_ERRORS as error:
        raise damaged from error
    if not sheets:
        raise damaged
    return sheets
