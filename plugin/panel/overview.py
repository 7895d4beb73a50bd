"""The panel's totals, and its list of faces with the worst first."""

from __future__ import annotations

from collections import Counter
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QLabel, QTableView, QVBoxLayout, QWidget

from ...core.base.array_types import Indices
from ...core.base.flag_text import split_flags
from ...core.base.words import tr
from ...core.display.tables import Cell, Chip, TableColumn, as_html_paragraph, table_as_html, text_of
from ...core.fields.face_table import FaceTable
from ...core.method import classes
from ...core.report import totals
from ...core.report.basis import describe_lenient_basis
from ...core.verdict.stamps import SUBJECTS

_NO_FACES = FaceTable.from_fields({"face_id": np.zeros(0, object)})
_NAME_COLUMN = 0
_CLASS_COLUMN = 4


class Overview(QWidget):
    """The tab with the totals by class, above the list of faces."""

    picked = pyqtSignal(object)  # the feature id of a face that was chosen in the list

    def __init__(self) -> None:
        super().__init__()
        self.totals = QLabel()
        self.totals.setTextFormat(Qt.TextFormat.RichText)
        self.totals.setWordWrap(True)
        self.list = QTableView()
        self._model = _WorstFirstModel(self)
        self.list.setModel(self._model)
        self.list.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.list.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.list.setWordWrap(False)
        self._size_rows_and_columns()
        self.list.clicked.connect(self._pick_face)
        self.list.activated.connect(self._pick_face)
        layout = QVBoxLayout(self)
        layout.addWidget(self.totals)
        layout.addWidget(self.list, 1)

    def show_faces(self, faces: FaceTable | None, measure: str, *, is_of_site: bool = False) -> None:
        """Show these faces, or none. The list stays scrolled to where it was.

        measure: the title of the column that sums the faces' lengths, if they are lines.
        """
        self.totals.setText("" if faces is None else _totals_as_html(faces, measure, is_of_site))
        scroll_position = self.list.verticalScrollBar().value()
        self._model.set_faces(faces)
        self.list.verticalScrollBar().setValue(scroll_position)

    def _size_rows_and_columns(self) -> None:
        """Make room for a typical text in each column, and some pixels more."""
        metrics = self.fontMetrics()
        self.list.verticalHeader().hide()
        self.list.verticalHeader().setDefaultSectionSize(metrics.height() + 5)
        class_names = [tr(shown.label) for shown in classes.SHOWN.values()]
        header = self.list.horizontalHeader()
        header.setDefaultSectionSize(metrics.horizontalAdvance("−88.8° ") + 10)
        header.resizeSection(_CLASS_COLUMN, max(map(metrics.horizontalAdvance, class_names)) + 20)
        header.setSectionResizeMode(_NAME_COLUMN, QHeaderView.ResizeMode.Stretch)
        verdict_width = sum(header.sectionSize(column) for column in range(1, header.count()))
        name_width = metrics.horizontalAdvance("F000-00/0") + 40
        self.list.setMinimumWidth(verdict_width + name_width)

    def _pick_face(self, index: QModelIndex) -> None:
        self.picked.emit(self._model.feature_id_at(index))


def _totals_as_html(faces: FaceTable, measure: str, is_of_site: bool) -> str:
    """Return the totals, and below them what must be known to read them."""
    stale = _list_stale_results(faces)
    if stale and is_of_site:
        stale = tr("Some results are stale until the site is updated.")
    remarks = [totals.remark_on_shares(faces, measure), describe_lenient_basis(faces), stale]
    if measure and "ch_from" in faces:
        remarks.insert(0, tr("Lengths are of the lines as drawn. Stretches go by chainage."))
    return table_as_html(totals.totals_table(faces, measure, brief=True)) + as_html_paragraph(remarks)


def _list_stale_results(faces: FaceTable) -> str:
    """Return the tools to run again, each with its number of faces, or empty text if no result is stale."""
    face_counts: Counter[str] = Counter()
    # Many faces have the same flags.
    for flag_text, count in Counter(faces["qs_flags"].tolist()).items():
        face_counts.update(dict.fromkeys(split_flags(flag_text), count))
    tools = []
    for subject in SUBJECTS.values():
        if count := face_counts[subject.stale_flag]:
            tools.append(f"{tr(subject.tool)} ({count})")
    words = tr("Stale results. Update the site or, outside a site, run again: {tools}")
    return words.format(tools=", ".join(tools)) if tools else ""


class _WorstFirstModel(QAbstractTableModel):
    """The faces and their verdicts, with the worst first. Only the rows in view are ever put into words."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._faces = _NO_FACES
        # For each row of the list, the row of its face
        self._order: Indices = np.zeros(0, int)
        self._columns = [TableColumn(tr("Worst faces")), *totals.verdict_columns()]

    def set_faces(self, faces: FaceTable | None) -> None:
        """List these faces, or none."""
        self.beginResetModel()
        if faces:
            self._faces = faces
            self._order = totals.rows_worst_first(faces)
        else:
            self._faces = _NO_FACES
            self._order = np.zeros(0, int)
        self.endResetModel()

    def feature_id_at(self, index: QModelIndex) -> int:
        """Return the feature id of the face in a row of the list."""
        return int(self._faces.ids[self._order[index.row()]])

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return 0 if parent and parent.isValid() else len(self._order)

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        return len(self._columns)

    def headerData(self, section: int, orientation: Any, role: Any = Qt.ItemDataRole.DisplayRole) -> str | None:
        if orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole:
            return self._columns[section].title
        return None

    def data(self, index: QModelIndex, role: Any = Qt.ItemDataRole.DisplayRole) -> Any:
        """Return the text, alignment or colour that Qt asks of a cell. None leaves it to Qt."""
        roles = Qt.ItemDataRole
        if role == roles.DisplayRole:
            return text_of(self._cell_at(index))
        if role == roles.TextAlignmentRole and self._columns[index.column()].is_numeric:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role in (roles.BackgroundRole, roles.ForegroundRole):
            cell = self._cell_at(index)
            if isinstance(cell, Chip):
                background, ink = cell.colours
                return QColor(ink if role == roles.ForegroundRole else background)
        return None

    def _cell_at(self, index: QModelIndex) -> Cell:
        row = self._order[index.row()]
        cells: list[Cell] = [self._faces.names[row], *totals.verdict_cells(self._faces, row)]
        return cells[index.column()]
