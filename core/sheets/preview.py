"""How a file would be read, for the user to see and correct. The dialog and the command both show this."""

from __future__ import annotations

import functools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from ..base.cell_values import as_text
from ..base.errors import MissingLibraryError, QslopeError
from ..base.listener import Listener
from ..base.words import format_degrees, format_significant, tr
from ..method import classes
from . import units
from .choices import Choices
from .faces import FaceReading, header_meaning, read_tables_of_faces
from .grid import Row, Sheet
from .header_rows import Meaning
from .layout import score_headers
from .marked_cells import NumberWithUnit, StruckText
from .matched_table import MatchedTable
from .questions import Question, Unanswered
from .sheet_table import SheetTable
from .summing_up import sum_up
from .tables import find_all_tables, read_sheets, select_sheets
from .targets import SHEET_TARGETS

SHOWN_ROWS = 20
# So that a change shows at once, a longer sheet is read only this far until it is accepted.
QUICK_ROWS = 2000


class PreviewColumn(NamedTuple):
    """One column as the file has it, and what it is taken for."""

    header: str
    heading: str
    letters: str
    target: str  # empty where it is only carried along
    unit: str
    cells: list[str]
    struck_rows: frozenset[int]


class PreviewTable(NamedTuple):
    """The first rows of one table, and the results of each."""

    sheet: str
    row_names: list[str]
    columns: list[PreviewColumn]
    result_titles: tuple[str, ...]
    results: list[tuple[str, ...]]
    # Each row's code among `classes.SHOWN`, or empty text
    shown_classes: list[str]


@dataclass
class Preview:
    """A file as it would be read. With an `error`, it can't be imported so."""

    tables: list[PreviewTable] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    summary: list[str] = field(default_factory=list)
    error: str = ""
    is_partial: bool = False
    # The dip and dip direction of each joint, in degrees
    planes: list[tuple[float, float]] = field(default_factory=list)


class FilePreviewer:
    """Holds a file's cells, so that it can be read again with each new choice. A subclass gives `_read`."""

    def __init__(self, path: Path, encoding: str = "") -> None:
        self.path = path
        self.encoding = encoding
        self._sheets: list[Sheet] = []
        self._file_warnings: list[str] = []

    @property
    def sheet_names(self) -> list[str]:
        """The names of a workbook's sheets, once it has been previewed."""
        return [sheet.name for sheet in self._sheets if sheet.name]

    def preview(self, columns: str = "", sheet: str = "", *, whole: bool = True) -> Preview:
        """Return how the file is read with the user's own matching. Unless `whole`, only its first rows are read."""
        preview = Preview()
        try:
            self._read(preview, columns, sheet, whole)
        except MissingLibraryError:
            raise
        except QslopeError as error:
            preview.error = str(error)
        preview.warnings[:0] = self._file_warnings
        if preview.is_partial:
            preview.summary.append(
                tr("This is of the first {count} rows. All are checked before the import.").format(count=QUICK_ROWS)
            )
        return preview

    def _read(self, preview: Preview, columns: str, sheet: str, whole: bool) -> None:
        raise NotImplementedError

    def _needs_loading(self) -> bool:
        """Return whether to open the file. The separator of a text file may depend on the user's choices."""
        is_short_text = bool(self._sheets) and not self.sheet_names and len(self._sheets[0].rows) <= QUICK_ROWS
        return not self._sheets or is_short_text

    def _load(self, fit: Callable[[list[Row]], int]) -> None:
        self._file_warnings = []
        self._sheets = read_sheets(self.path, fit, self.encoding, Listener(warn=self._file_warnings.append))

    def _take_sheets(self, preview: Preview, name: str, whole: bool) -> list[Sheet]:
        sheets = select_sheets(self._sheets, name, self.path)
        if whole:
            return sheets
        preview.is_partial = any(len(sheet.rows) > QUICK_ROWS for sheet in sheets)
        return [replace(sheet, rows=sheet.rows[:QUICK_ROWS]) for sheet in sheets]

    def _show_unknown_tables(self, preview: Preview, sheet: str) -> None:
        """Show a file none of whose headers is known, taking any text for a header, so that the user can match it."""
        if not self.sheet_names:
            self._load(functools.partial(score_headers, meaning=_any_text))
        sheets = self._take_sheets(preview, sheet, whole=False)
        tables = find_all_tables(sheets, _any_text, Listener(), with_hidden=bool(sheet))
        preview.tables = [show_table(table, {}) for table in tables]


def _any_text(header: str) -> str | None:
    return header.lower() or None


class SheetPreviewer(FilePreviewer):
    """Previews a logging sheet."""

    def _read(self, preview: Preview, columns: str, sheet: str, whole: bool) -> None:
        choices = Choices(columns, SHEET_TARGETS)
        meaning: Meaning = header_meaning(choices)
        if self._needs_loading():
            self._load(functools.partial(score_headers, meaning=meaning))
        listener = Listener(warn=preview.warnings.append)
        tables = find_all_tables(self._take_sheets(preview, sheet, whole), meaning, listener, with_hidden=bool(sheet))
        if not tables:
            self._show_unknown_tables(preview, sheet)
            preview.tables = [_with_choices(table, choices) for table in preview.tables]
        else:
            # These stand if the reading fails.
            preview.tables = [_with_choices(show_table(table, {}), choices) for table in tables]
        # Reading joins rows and leaves some out.
        all_lines = {id(table): table.lines for table in tables}
        reading = read_tables_of_faces(tables, choices, self.path, listener)
        preview.questions = reading.questions
        preview.tables = _show_results(reading, all_lines)
        sum_up(reading.faces, Listener(preview.summary.append, preview.warnings.append))


def _with_choices(table: PreviewTable, choices: Choices) -> PreviewTable:
    chosen = choices.among(column.header for column in table.columns)
    columns = []
    for column in table.columns:
        choice = chosen.get(column.header)
        columns.append(column._replace(target=choice.field, unit=choice.unit) if choice else column)
    return table._replace(columns=columns)


def show_table(table: SheetTable, targets: Mapping[str, tuple[str, str]], lines: Sequence[int] = ()) -> PreviewTable:
    """Return a table's first rows as they are, with no results.

    targets: the field and the unit of each column that is read.
    lines: where the rows of its columns stand, if the table has since forgotten some.
    """
    columns = []
    for index, (header, cells) in enumerate(zip(table.column_names(), table.columns)):
        target, unit = targets.get(header, ("", ""))
        heading = table.headings[index] if table.headings else ""
        shown = cells[:SHOWN_ROWS]
        columns.append(
            PreviewColumn(
                header,
                "" if heading.lower() in header.lower() else heading,
                table.column_letters(index),
                target,
                "" if unit == units.UNSTATED else unit,
                [cell.shown if isinstance(cell, NumberWithUnit) else as_text(cell) or "" for cell in shown],
                frozenset(row for row, cell in enumerate(shown) if isinstance(cell, StruckText)),
            )
        )
    names = [table.line_name(line) for line in (lines or table.lines)[:SHOWN_ROWS]]
    return PreviewTable(table.sheet, names, columns, (), [()] * len(names), [""] * len(names))


def _show_results(reading: FaceReading, all_lines: Mapping[int, list[int]]) -> list[PreviewTable]:
    titles = (tr("Q-slope"), tr("β"), tr("Angle"), tr("Margin"), tr("Class"))
    results = reading.faces.columns
    tables = []
    start = 0
    for matched in reading.tables:
        lines = all_lines[id(matched.table)][:SHOWN_ROWS]
        face_of_line = {line: start + record for record, line in enumerate(matched.table.lines[:SHOWN_ROWS])}
        start += len(matched)
        rows: list[tuple[str, ...]] = []
        codes = []
        is_refused = any(question.unanswered is Unanswered.REFUSES for question in matched.questions)
        for face in map(face_of_line.get, lines):
            if face is None:
                rows.append(("", "", "", "", tr("no face of its own")))
                codes.append("")
                continue
            is_doubtful = results["qs_verdict"][face] == classes.DOUBTFUL.code
            shown = classes.SHOWN[classes.DOUBTFUL.code if is_doubtful else results["qs_class"][face]]
            angles = (format_degrees(results[name][face]) for name in ("qs_beta", "qs_angle"))
            margin = format_degrees(results["qs_margin"][face], signed=True)
            label = tr(shown.label)
            if is_refused and results["qs_verdict"][face] == classes.WITHIN:
                shown = classes.DOUBTFUL
                label = tr("In question")
            rows.append((format_significant(results["qs_q"][face]), *angles, margin, label))
            codes.append(shown.code)
        table = show_table(matched.table, _targets_of(matched), lines)
        tables.append(table._replace(result_titles=titles, results=rows, shown_classes=codes))
    return tables


def _targets_of(matched: MatchedTable) -> dict[str, tuple[str, str]]:
    targets: dict[str, tuple[str, str]] = {header: (role, "") for header, role in matched.roles.items()}
    return {**targets, **matched.chosen, **matched.matches}
