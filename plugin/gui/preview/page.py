"""The preview of one file, as a page of a dialog."""

from __future__ import annotations

import html
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QApplication,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from ....core.base.errors import QslopeError
from ....core.base.words import tr
from ....core.joints.joint_preview import JointPreviewer
from ....core.joints.orientations import CONVENTION_TITLES, Convention
from ....core.sheets.choices import as_choice_text, comparable_header, is_option, split_choices
from ....core.sheets.preview import FilePreviewer, Preview
from ... import libraries
from .grid import PreviewGrid
from .kinds import JOINTS, PreviewKind
from .pole_net import PoleNet
from .question_list import QuestionList
from .remembered import recall_matching, remember_matching

_MOST_WARNINGS_SHOWN = 50
_LINES_OF_MESSAGES = 7
# The Windows code pages of Central Europe, Cyrillic, Western Europe, Greek and Turkish
_ENCODINGS = ("cp1250", "cp1251", "cp1252", "cp1253", "cp1254")
# Several columns may tell of an outcome, or hold the sheet's own results.
_SHARED_TARGETS = ("", "observed", "sheet_q", "sheet_beta", "sheet_jrja")


class PreviewPage(QWidget):
    """Shows how a file is read, and reads it again at each choice. `changed` follows each reading."""

    changed = pyqtSignal()

    def __init__(self, kind: PreviewKind) -> None:
        super().__init__()
        self.kind = kind
        self.preview = Preview()
        self.sheets = QComboBox()
        self.tables = QComboBox()
        # The encoding of a logging sheet, or the convention of joints
        self.third_setting = QComboBox()
        self.grid = PreviewGrid(kind)
        self.questions = QuestionList()
        self.messages = QTextBrowser()
        self.net = PoleNet()
        self.choice_text = QLineEdit()
        self.start_again = QPushButton(tr("Start again"))
        self._sheet_label = QLabel(tr("Sheet"))
        self._previewer: FilePreviewer | None = None
        self._choices: dict[str, str] = {}
        self._first_headers: list[str] = []
        self._is_recalled = False
        self._is_read_whole = False
        self._lay_out_widgets()
        self._show_preview()

        self.grid.chosen.connect(lambda header, target: self.choose({header: target}))
        self.questions.answered.connect(self.choose)
        self.sheets.activated.connect(self._take_sheet)
        self.tables.activated.connect(self._show_table)
        self.third_setting.activated.connect(self._take_third_setting)
        self.start_again.clicked.connect(self._forget_choices)

    def open_file(self, path: Path, settings: Mapping[str, Any]) -> None:
        """Show a file. It starts from those `settings` of its tool that fit it, or else from the last like matching."""
        kind = self.kind
        self._is_read_whole = False
        self._previewer = kind.make_previewer(path)
        third = settings.get(kind.third_parameter) or ""
        if third and kind is not JOINTS and self.third_setting.findData(third) < 0:
            self.third_setting.addItem(third, third)
        self.third_setting.setCurrentIndex(max(self.third_setting.findData(third), 0))
        self._pass_on_third_setting()
        self._choices = {}
        self.sheets.clear()
        self._read()
        self._list_sheets(str(settings.get(kind.sheet_parameter) or ""))
        self._start_from(str(settings.get(kind.columns_parameter) or ""))

    def choose(self, choices: Mapping[str, str]) -> None:
        """Read some columns as the user says. Any other that was chosen for the same field gives way."""
        fields = {_field_of(target) for target in choices.values()}.difference(_SHARED_TARGETS)
        named = set(map(comparable_header, choices))
        earlier = {header: target for header, target in self._choices.items() if comparable_header(header) not in named}
        self._choices = {header: "" if _field_of(target) in fields else target for header, target in earlier.items()}
        self._choices.update(choices)
        self._refresh()

    def settings(self) -> dict[str, Any]:
        """Return the parameters under which the tool reads the file as it is shown."""
        return {
            self.kind.columns_parameter: as_choice_text(self._choices),
            self.kind.sheet_parameter: self.sheets.currentData() or "",
            self.kind.third_parameter: self.third_setting.currentData(),
        }

    def confirm(self) -> None:
        """Check the whole file, and remember the matching. Raise QslopeError while anything is in question."""
        if self.preview.is_partial:
            self._is_read_whole = True
            self._refresh()
        if self.preview.error:
            raise QslopeError(self.preview.error)
        if self.preview.questions:
            words = tr("{title}: answer what is in question first.")
            raise QslopeError(words.format(title=tr(self.kind.title)))
        remember_matching(self.kind.tool, self._first_headers, as_choice_text(self._choices))

    def _lay_out_widgets(self) -> None:
        if self.kind is JOINTS:
            for number, title in enumerate(CONVENTION_TITLES):
                self.third_setting.addItem(tr(title), number)
        else:
            self.third_setting.addItem(tr("As the file says"), "")
            for encoding in _ENCODINGS:
                self.third_setting.addItem(encoding, encoding)
        self.sheets.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.tables.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.choice_text.setReadOnly(True)
        self.choice_text.setToolTip(
            tr("In a script, this text as {parameter} reads the file in the same way.").format(
                parameter=self.kind.columns_parameter
            )
        )
        self.start_again.setAutoDefault(False)
        lines_height = _LINES_OF_MESSAGES * self.fontMetrics().lineSpacing()
        self.messages.setFixedHeight(self.net.height() if self.kind is JOINTS else lines_height)

        top = QHBoxLayout()
        third_label = QLabel(tr("Convention") if self.kind is JOINTS else tr("Encoding"))
        for widget in (self._sheet_label, self.sheets, self.tables, third_label, self.third_setting):
            top.addWidget(widget)
        top.addWidget(QLabel(tr("Your choices")))
        top.addWidget(self.choice_text, 1)
        top.addWidget(self.start_again)
        bottom = QHBoxLayout()
        bottom.addWidget(self.messages)
        bottom.addWidget(self.net)
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(self.questions)
        layout.addWidget(self.grid, 1)
        layout.addLayout(bottom)
        self.net.setVisible(self.kind is JOINTS)

    def _list_sheets(self, wanted: str) -> None:
        self.sheets.addItem(tr("All that are shown"), "")
        for name in self._previewer.sheet_names if self._previewer else ():
            self.sheets.addItem(name, name)
            if name.strip().lower() == wanted.strip().lower():
                self.sheets.setCurrentIndex(self.sheets.count() - 1)
        if self.sheets.currentIndex():
            self._read()

    def _start_from(self, text: str) -> None:
        """Take the choices of `text` that name columns of the file, which has just been read with none."""
        self._first_headers = [column.header for table in self.preview.tables for column in table.columns]
        self._choices = self._choices_that_fit(text)
        self._is_recalled = False
        if not self._choices:
            self._choices = self._choices_that_fit(recall_matching(self.kind.tool, self._first_headers))
            self._is_recalled = bool(self._choices)
        if self._choices:
            self._read()
        self._show_preview()

    def _choices_that_fit(self, text: str) -> dict[str, str]:
        known = set(map(comparable_header, self._first_headers))
        choices: dict[str, str] = {}
        with suppress(QslopeError):
            choices = split_choices(text)
        return {
            header: target
            for header, target in choices.items()
            if comparable_header(header) in known or is_option(header)
        }

    def _take_sheet(self) -> None:
        text = as_choice_text(self._choices)
        self._choices = {}
        self._read()
        self._start_from(text)

    def _take_third_setting(self) -> None:
        if self._previewer and self.kind is not JOINTS:
            # Another encoding gives other cells, and perhaps other headers.
            self.open_file(self._previewer.path, self.settings())
        else:
            self._pass_on_third_setting()
            self._refresh()

    def _pass_on_third_setting(self) -> None:
        value = self.third_setting.currentData()
        if isinstance(self._previewer, JointPreviewer):
            self._previewer.convention = Convention(value) if value else None
        elif self._previewer:
            self._previewer.encoding = value

    def _forget_choices(self) -> None:
        self._choices = {}
        self._is_recalled = False
        self._refresh()

    def _refresh(self) -> None:
        self._read()
        self._show_preview()

    def _read(self) -> None:
        if self._previewer is None:
            return
        sheet = self.sheets.currentData() or ""
        try:
            with _showing_wait_cursor(), libraries.naming_install_step():
                self.preview = self._previewer.preview(as_choice_text(self._choices), sheet, whole=self._is_read_whole)
        except QslopeError as error:
            self.preview = Preview(error=str(error))

    def _show_preview(self) -> None:
        preview = self.preview
        for widget in (self._sheet_label, self.sheets):
            widget.setVisible(self.sheets.count() > 2)
        shown_table = self.tables.currentIndex()
        self.tables.clear()
        for number, table in enumerate(preview.tables, 1):
            self.tables.addItem(
                tr("Table {number}").format(number=number) + (f" · {table.sheet}" if table.sheet else "")
            )
        self.tables.setCurrentIndex(shown_table if 0 <= shown_table < len(preview.tables) else 0)
        self.tables.setVisible(len(preview.tables) > 1)
        self._show_table()
        # Tables that have the same headers raise the same questions.
        self.questions.show_questions(list({question.sentence: question for question in preview.questions}.values()))
        self.net.show_planes(preview.planes)
        self.choice_text.setText(as_choice_text(self._choices))
        self.start_again.setEnabled(bool(self._choices))
        self.messages.setHtml(self._describe_preview())
        self.changed.emit()

    def _show_table(self) -> None:
        tables = self.preview.tables
        in_question = [header for question in self.preview.questions for header in question.columns]
        self.grid.show_table(tables[self.tables.currentIndex()] if tables else None, in_question)
        if in_question:
            self.grid.scroll_to(in_question[0])

    def _describe_preview(self) -> str:
        preview = self.preview
        lines = []
        if preview.error:
            lines.append(f"<b style='color: #c42d1a'>{html.escape(preview.error)}</b>")
        if self._is_recalled:
            lines.append(f"<b>{html.escape(tr('These are the choices that you last made for the same headers.'))}</b>")
        lines.append(html.escape(" ".join(preview.summary)))
        lines += [f"▲ {html.escape(warning)}" for warning in preview.warnings[:_MOST_WARNINGS_SHOWN]]
        if len(preview.warnings) > _MOST_WARNINGS_SHOWN:
            lines.append(tr("… and {count} more.").format(count=len(preview.warnings) - _MOST_WARNINGS_SHOWN))
        return "<br>".join(filter(None, lines))


def _field_of(target: str) -> str:
    return target.partition("(")[0].strip()


@contextmanager
def _showing_wait_cursor() -> Iterator[None]:
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QApplication.restoreOverrideCursor()
