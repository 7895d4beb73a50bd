"""The dialog that lists what field work would change, and asks where both sides changed the same thing."""

from __future__ import annotations

import html
from functools import partial

from qgis.PyQt.QtGui import QColor, QWheelEvent
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QDialogButtonBox,
    QHBoxLayout,
    QHeaderView,
    QPushButton,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from ....core.base.words import tr
from ....core.fieldwork import wording
from ....core.fieldwork.changes import FieldChange, Side
from ...fieldwork.bringing import FieldWork
from ..common.dialog import Dialog, wrapping_label

# Pale on a light theme and on a dark one
_CONFLICT_TINT = QColor(255, 170, 0, 60)
_MOST_WARNINGS_SHOWN = 5
_CHOICES = (None, Side.FIELD, Side.OFFICE)
_CHOICE_COLUMN = 4


class _AnswerBox(QComboBox):
    """Scrolling the table must not decide the conflicts that pass under the pointer."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class ChangesDialog(Dialog):
    """Has a row for each change, the conflicts first. Choosing in a row sets that change's `choice`."""

    def __init__(self, work: FieldWork, parent: QWidget | None) -> None:
        words = tr("Into “{layer}”:").format(layer=work.target.layer.name())
        super().__init__(tr("Bring field work back"), f"{words} {wording.sum_up(work.changes)}", parent)
        self._changes = sorted(work.changes, key=lambda change: not change.is_conflict)
        self.answers: list[QComboBox] = []
        self.table = self._make_table()
        if self.answers:
            self.rows.addRow(self._make_question())
        self.rows.addRow(self.table)
        for warning in work.warnings[:_MOST_WARNINGS_SHOWN]:
            self.rows.addRow(wrapping_label(f"⚠ {warning}"))
        if len(work.warnings) > _MOST_WARNINGS_SHOWN:
            more = tr("… and {count} more.").format(count=len(work.warnings) - _MOST_WARNINGS_SHOWN)
            self.rows.addRow(wrapping_label(more))
        self.fault.hide()
        self.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok).setText(tr("Bring back"))
        self.resize(900, 480)

    def check(self) -> None:
        """A conflict may stay undecided."""

    def _make_table(self) -> QTableWidget:
        undecided = wording.word_undecided(self._changes)
        titles = [tr("Face"), tr("Change"), tr("In the office"), tr("In the field")]
        if undecided:
            titles.append(tr("Which holds?"))
        table = QTableWidget(len(self._changes), len(titles))
        table.setHorizontalHeaderLabels(titles)
        table.verticalHeader().hide()
        table.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        table.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        table.setTabKeyNavigation(False)
        table.setWordWrap(False)
        for row, change in enumerate(self._changes):
            for column, text in enumerate(wording.word_change(change)):
                item = QTableWidgetItem(text)
                item.setToolTip(f"<p>{html.escape(text)}</p>")
                if change.is_conflict:
                    item.setBackground(_CONFLICT_TINT)
                table.setItem(row, column, item)
            if row in undecided:
                table.setCellWidget(row, _CHOICE_COLUMN, self._make_answer(change, undecided[row]))
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        for column in (0, 1, _CHOICE_COLUMN) if undecided else (0, 1):
            table.horizontalHeader().setSectionResizeMode(column, QHeaderView.ResizeMode.ResizeToContents)
        return table

    def _make_answer(self, change: FieldChange, outcome: str) -> QComboBox:
        answer = _AnswerBox()
        answer.addItems([tr("Not decided: {outcome}").format(outcome=outcome), tr("The field's"), tr("The office's")])
        answer.currentIndexChanged.connect(partial(_choose, change))
        self.answers.append(answer)
        return answer

    def _make_question(self) -> QHBoxLayout:
        words = tr("Changed on both sides: {count}. Choose which holds. Until you do, the worse rating holds.")
        line = QHBoxLayout()
        line.addWidget(wrapping_label(words.format(count=len(self.answers))), 1)
        for side, title in ((Side.FIELD, tr("The field's for all")), (Side.OFFICE, tr("The office's for all"))):
            button = QPushButton(title)
            button.setAutoDefault(False)
            button.clicked.connect(partial(self._choose_for_all, side))
            line.addWidget(button)
        return line

    def _choose_for_all(self, side: Side, _checked: bool = False) -> None:
        for answer in self.answers:
            answer.setCurrentIndex(_CHOICES.index(side))


def _choose(change: FieldChange, place: int) -> None:
    change.choice = _CHOICES[place]
