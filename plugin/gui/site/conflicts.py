"""The dialog that asks which value holds, where a site and its source have both changed one."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QScrollArea, QWidget

from ....core.base.cell_values import as_text
from ....core.base.words import tr
from ....core.fields import schema
from ..common.dialog import Dialog, wrapping_label


class ConflictsDialog(Dialog):
    """Has a list for each conflict, at first with neither value chosen."""

    def __init__(self, conflicts: Sequence[Mapping[str, Any]], parent: QWidget | None) -> None:
        words = tr("These values were changed both in the site and elsewhere. Until you choose, the worse holds.")
        super().__init__(tr("Which value holds?"), words, parent)
        self.answers = []
        page = QWidget()
        rows = QFormLayout(page)
        for conflict in conflicts:
            answer = QComboBox()
            answer.addItem(tr("(not decided)"), None)
            answer.addItem(tr("{value}, as typed in the site").format(value=_as_words(conflict["typed"])), True)
            is_from_field = conflict.get("is_from_field")
            other = tr("{value}, as in the field") if is_from_field else tr("{value}, as in the source")
            answer.addItem(other.format(value=_as_words(conflict["logged"])), False)
            field = conflict["field"]
            title = schema.FIELDS[field].title if field in schema.FIELDS else field
            rows.addRow(wrapping_label(f"{conflict['face_id']}: {title}"), answer)
            self.answers.append(answer)
        scroll_area = QScrollArea()
        scroll_area.setWidget(page)
        scroll_area.setWidgetResizable(True)
        self.rows.addRow(scroll_area)

    def check(self) -> dict[int, bool]:
        """Return, by the number of each conflict that was decided, whether the site's value holds."""
        choices = {number: answer.currentData() for number, answer in enumerate(self.answers)}
        return {number: choice for number, choice in choices.items() if isinstance(choice, bool)}


def _as_words(value: Any) -> str:
    return as_text(value) or tr("Empty")
