"""The open questions of a preview, each with a list of its answers."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFrame, QGridLayout, QScrollArea

from ....core.base.words import tr
from ....core.sheets.questions import Question
from ..common.dialog import wrapping_label
from .grid import QUESTION_COLOUR, SteadyList

_MOST_QUESTIONS_IN_VIEW = 3
_LINES_OF_A_QUESTION = 3
_WIDTH_OF_ANSWERS_CHARS = 30


class QuestionList(QScrollArea):
    """`answered` gives the choices of an answer, by header."""

    answered = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.setWidgetResizable(True)
        self.answer_lists: list[QComboBox] = []

    def show_questions(self, questions: Sequence[Question]) -> None:
        """Show these in place of the last. With none, the list is hidden."""
        page = QFrame()
        page.setStyleSheet(f".QFrame, .QLabel {{ background: {QUESTION_COLOUR}; color: black }}")
        rows = QGridLayout(page)
        rows.setColumnStretch(0, 1)
        self.answer_lists = []
        for row, question in enumerate(questions):
            rows.addWidget(wrapping_label(question.sentence), row, 0)
            if question.answers:
                self.answer_lists.append(self._answer_list(question))
                rows.addWidget(self.answer_lists[-1], row, 1)
        # One of the old lists may still be sending its answer.
        if old_page := self.takeWidget():
            old_page.deleteLater()
        self.setWidget(page)
        line_count = _LINES_OF_A_QUESTION * min(len(questions), _MOST_QUESTIONS_IN_VIEW) + 1
        self.setFixedHeight(line_count * self.fontMetrics().lineSpacing())
        self.setVisible(bool(questions))

    def _answer_list(self, question: Question) -> QComboBox:
        answers = SteadyList()
        answers.addItems(
            [tr("Choose an answer…"), *(each.label[:1].upper() + each.label[1:] for each in question.answers)]
        )
        answers.view().setMinimumWidth(answers.sizeHint().width())
        answers.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        answers.setMinimumContentsLength(_WIDTH_OF_ANSWERS_CHARS)
        answers.activated.connect(partial(self._take_answer, question))
        return answers

    def _take_answer(self, question: Question, index: int) -> None:
        if index:
            self.answered.emit(dict(question.answers[index - 1].choices))
