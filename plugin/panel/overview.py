"""The panel's totals, and its list of faces with the worst first."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QLabel, QTableView, QVBoxLayout, QWidget

from ...core.base.words import tr
from ...core.display.tables import Chip, TableColumn, as_html, text_of
from ...core.fields.face_table import FaceTable
from ...core.report import totals

_NO_FACES = FaceTable.from_fields({"face_id": np.zeros(0, object)})


class Overview(QWidget):
    picked = pyqtSignal(object)  # a feature id

    def __init__(self) -> None:
        super().__init__()
        self.totals, self.list, self._model = QLabel(), QTableView(), _WorstFirst(self)
        self.totals.setTextFormat(Qt.TextFormat.RichText)
        self.totals.setWordWrap(True)
        self.list.setModel(self._model)
        self.list.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.list.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.list.setWordWrap(False)
        self.list.verticalHeader().hide()
        self.list.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        header = self.list.horizontalHeader()
        header.setDefaultSectionSize(self.fontMetrics().horizontalAdvance("−88.8° ") + 10)
        header.resizeSection(4, self.fontMetrics().horizontalAdvance("Adequate") + 20)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        # Room for the faces' names
        figures = sum(map(header.sectionSize, range(1, header.count())))
        self.list.setMinimumWidth(figures + self.fontMetrics().horizontalAdvance("F000-00/0") + 40)
        self.list.clicked.connect(self._pick)
        self.list.activated.connect(self._pick)
        layout = QVBoxLayout(self)
        layout.addWidget(self.totals)
        layout.addWidget(self.list, 1)

    def show_faces(self, faces: FaceTable | None, measure: str) -> None:
        self.totals.setText("" if faces is None else as_html(totals.totals_table(faces, measure, brief=True)))
        place = self.list.verticalScrollBar().value()
        self._model.show(faces)
        self.list.verticalScrollBar().setValue(place)

    def _pick(self, index: QModelIndex) -> None:
        self.picked.emit(int(self._model.faces.ids[self._model.order[index.row()]]))


class _WorstFirst(QAbstractTableModel):
    """Only the rows in view are ever put into words."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.faces = _NO_FACES
        self.order = np.zeros(0, int)
        self._columns = [TableColumn(tr("Worst faces")), *totals.verdict_columns()]

    def show(self, faces: FaceTable | None) -> None:
        self.beginResetModel()
        self.faces, self.order = faces or _NO_FACES, totals.worst_first(faces) if faces else np.zeros(0, int)
        self.endResetModel()

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return 0 if parent and parent.isValid() else len(self.order)

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        return len(self._columns)

    def headerData(self, section: int, orientation: Any, role: Any = Qt.ItemDataRole.DisplayRole) -> str | None:
        titled = orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole
        return self._columns[section].title if titled else None

    def data(self, index: QModelIndex, role: Any = Qt.ItemDataRole.DisplayRole) -> Any:
        roles, row = Qt.ItemDataRole, self.order[index.row()]
        if role == roles.TextAlignmentRole and self._columns[index.column()].figure:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role not in (roles.DisplayRole, roles.BackgroundRole, roles.ForegroundRole):
            return None
        cell = [self.faces.names[row], *totals.verdict_cells(self.faces, row)][index.column()]
        if role == roles.DisplayRole:
            return text_of(cell)
        return QColor(cell.colours[int(role == roles.ForegroundRole)]) if isinstance(cell, Chip) else None
