"""The dialog in which the user corrects which of a layer's own columns become which fields."""

from __future__ import annotations

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QComboBox, QHeaderView, QTableWidget, QTableWidgetItem, QWidget

from ...core.base.words import tr
from ...core.fields import schema
from ...core.sheets import headers
from ...forms import nulls
from ..layers import matching
from .dialog import Dialog, wrapping_label


class MatchingDialog(Dialog):
    def __init__(self, layer: QgsVectorLayer, parent: QWidget | None = None) -> None:
        words = tr("Which columns hold Q-slope inputs? Their values are copied once; the columns stay as they are.")
        super().__init__(tr("Attach Q-slope"), words, parent)
        self.renames = matching.propose_renames(layer)
        proposed = matching.fields_to_offer(layer)
        columns = sorted(matching.own_columns(layer), key=lambda own: own not in proposed)
        table = QTableWidget(len(columns), 3)
        table.setHorizontalHeaderLabels([tr("Column"), tr("Some values"), tr("Read as")])
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        table.verticalHeader().hide()
        self.choices = {}
        for row, own in enumerate(columns):
            values = nulls.distinct_values(layer, own, 4)
            samples = "; ".join(sorted(str(value)[:20] for value in values if value is not None))
            for column, text in enumerate((own, samples)):
                item = QTableWidgetItem(text)
                item.setFlags(Qt.ItemFlag.ItemIsEnabled)
                table.setItem(row, column, item)
            self.choices[own] = _targets(proposed.get(own, ""))
            table.setCellWidget(row, 2, self.choices[own])
        self.rows.addRow(table)
        for own in matching.find_doubtful_columns(layer.fields(), {}):
            words = tr("“{column}” may hold an input that lowers β. If it does, choose its field.")
            self.rows.addRow(wrapping_label(words.format(column=own)))
        for own, new in self.renames.items():
            words = tr("“{column}” has the name of a Q-slope field but another type. OK renames it to “{new}”.")
            self.rows.addRow(wrapping_label(words.format(column=own, new=new)))
        self.resize(760, 560)

    def check(self) -> None:
        self.matches()

    def matches(self) -> dict[str, headers.Match]:
        chosen = {own: choice.currentData() for own, choice in self.choices.items()}
        return headers.match_all(chosen, chosen)


def _targets(current: str) -> QComboBox:
    choice = QComboBox()
    choice.addItem(tr("(not read)"), "")
    for name in matching.TARGETS:
        choice.addItem(schema.FIELDS[name].title if name in schema.FIELDS else tr("SRF, overall"), name)
    choice.setCurrentIndex(choice.findData(current))
    return choice
