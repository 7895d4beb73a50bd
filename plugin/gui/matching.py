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
from .common.dialog import Dialog, wrapping_label


class MatchingDialog(Dialog):
    """Asks which of a layer's own columns hold inputs."""

    def __init__(self, layer: QgsVectorLayer, parent: QWidget | None = None) -> None:
        message = tr("Which columns hold Q-slope inputs? Their values are copied once; the columns stay as they are.")
        super().__init__(tr("Attach Q-slope"), message, parent)
        self.renames = matching.propose_renames(layer)
        proposed = matching.fields_to_offer(layer)
        columns = sorted(matching.own_columns(layer), key=lambda column: column not in proposed)
        table = QTableWidget(len(columns), 3)
        table.setHorizontalHeaderLabels([tr("Column"), tr("Some values"), tr("Read as")])
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        table.verticalHeader().hide()
        self.choices = {}
        for row, column in enumerate(columns):
            values = nulls.distinct_values(layer, column, 4)
            samples = "; ".join(sorted(str(value)[:20] for value in values if value is not None))
            for cell, text in enumerate((column, samples)):
                item = QTableWidgetItem(text)
                item.setFlags(Qt.ItemFlag.ItemIsEnabled)
                table.setItem(row, cell, item)
            self.choices[column] = _field_chooser(proposed.get(column, ""))
            table.setCellWidget(row, 2, self.choices[column])
        self.rows.addRow(table)
        for column in matching.find_doubtful_columns(layer.fields(), {}):
            message = tr("“{column}” may hold an input that lowers β. If it does, choose its field.")
            self.rows.addRow(wrapping_label(message.format(column=column)))
        for column, new in self.renames.items():
            message = tr("“{column}” has the name of a Q-slope field but another type. OK renames it to “{new}”.")
            self.rows.addRow(wrapping_label(message.format(column=column, new=new)))
        self.resize(760, 560)

    def check(self) -> None:
        """Refuse two columns for one field."""
        self.matches()

    def matches(self) -> dict[str, headers.Match]:
        """Return the field that the user chose for each column."""
        chosen = {column: choice.currentData() for column, choice in self.choices.items()}
        return headers.match_all(chosen, chosen)


def _field_chooser(current: str) -> QComboBox:
    choice = QComboBox()
    choice.addItem(tr("(not read)"), "")
    for name in matching.TARGETS:
        choice.addItem(schema.FIELDS[name].title if name in schema.FIELDS else tr("SRF, overall"), name)
    choice.setCurrentIndex(choice.findData(current))
    return choice
