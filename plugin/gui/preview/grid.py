"""A table's first rows, with a choice of field and unit above each column and the results beside them."""

from __future__ import annotations

from collections.abc import Collection
from functools import partial

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QWheelEvent
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QTableWidget, QTableWidgetItem, QWidget

from ....core.base.words import tr, tr_noop
from ....core.method import classes
from ....core.sheets import units
from ....core.sheets.choices import Choice
from ....core.sheets.preview import PreviewColumn, PreviewTable
from .kinds import PreviewKind

QUESTION_COLOUR = "#fff3b0"
# The rows of the field and of the unit
_CHOICE_ROWS = 2
_NARROWEST_COLUMN_PX = 70
_WIDEST_COLUMN_PX = 190
# What a list's arrow and frame take
_LIST_FRAME_PX = 36
_LONGEST_CELL_CHARS = 200
# Text is white on a colour that is darker than this, out of 255.
_DARK_LIGHTNESS = 125
_UNIT_TITLES = {
    units.FRACTION: tr_noop("fraction"),
    units.DIP_FIRST: tr_noop("dip/direction"),
    units.DIRECTION_FIRST: tr_noop("direction/dip"),
    units.DAY_FIRST: tr_noop("day first"),
    units.MONTH_FIRST: tr_noop("month first"),
}
_UNIT_SYMBOLS = {"deg": "°", "h:v": "H:V", "v:h": "V:H", "mpa": "MPa", "kpa": "kPa", "gpa": "GPa", "kn/m3": "kN/m³"}


class SteadyList(QComboBox):
    """A list that the wheel does not turn, so that scrolling past it changes no choice."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Leave the wheel to what lies behind."""
        event.ignore()


class PreviewGrid(QWidget):
    """`chosen` gives a column's header, and the text of what the user chose for it."""

    chosen = pyqtSignal(str, str)

    def __init__(self, kind: PreviewKind) -> None:
        super().__init__()
        self._kind = kind
        self._titles = {target: kind.target_title(target) for target in kind.targets}
        self.cells = QTableWidget()
        self.results = QTableWidget()
        self.field_lists: dict[str, QComboBox] = {}
        self.unit_lists: dict[str, QComboBox] = {}
        self.results.verticalHeader().hide()
        self.cells.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.results.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.cells.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        for table, other in ((self.cells, self.results), (self.results, self.cells)):
            table.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
            table.setWordWrap(False)
            table.verticalScrollBar().valueChanged.connect(other.verticalScrollBar().setValue)
            layout.addWidget(table)

    def show_table(self, table: PreviewTable | None, in_question: Collection[str]) -> None:
        """Show a table, or none, and mark the columns that have these headers."""
        table = table or PreviewTable("", [], [], (), [], [])
        scrolled_to = self.cells.horizontalScrollBar().value()
        self.field_lists = {}
        self.unit_lists = {}
        for widget, width in ((self.cells, len(table.columns)), (self.results, len(table.result_titles))):
            widget.setRowCount(0)
            widget.setColumnCount(width)
            widget.setRowCount(_CHOICE_ROWS + len(table.row_names))
        self.cells.setVerticalHeaderLabels([tr("Read as"), tr("Unit"), *table.row_names])
        for index, column in enumerate(table.columns):
            self._show_column(index, column, is_asked=column.header in in_question)
        self._show_results(table)
        for widget in (self.cells, self.results):
            widget.setRowHidden(1, not self.unit_lists)
        self.cells.horizontalScrollBar().setValue(scrolled_to)

    def scroll_to(self, header: str) -> None:
        """Bring a column into view."""
        if header in self.field_lists:
            cell = self.cells.model().index(0, list(self.field_lists).index(header))
            self.cells.scrollTo(cell, QTableWidget.ScrollHint.PositionAtCenter)

    def _show_column(self, index: int, column: PreviewColumn, *, is_asked: bool) -> None:
        above = " · ".join(filter(None, (column.letters, column.heading)))
        title = QTableWidgetItem(f"{above}\n{'? ' if is_asked else ''}{column.header}")
        title.setToolTip(column.header)
        self.cells.setHorizontalHeaderItem(index, title)
        for row, text in enumerate(column.cells):
            item = _read_only_item(text[:_LONGEST_CELL_CHARS])
            if is_asked:
                _paint(item, QUESTION_COLOUR)
            elif not column.target:
                item.setForeground(QColor("#808080"))
            font = item.font()
            font.setStrikeOut(row in column.struck_rows)
            item.setFont(font)
            self.cells.setItem(_CHOICE_ROWS + row, index, item)

        fields = self.field_lists[column.header] = self._field_list(column)
        self.cells.setCellWidget(0, index, fields)
        self.cells.setItem(1, index, _read_only_item(""))
        if self._kind.units_of(column.target):
            self.unit_lists[column.header] = self._unit_list(column)
            self.cells.setCellWidget(1, index, self.unit_lists[column.header])
        texts = (column.header, column.heading, fields.currentText(), *column.cells)
        width = max(map(self.fontMetrics().horizontalAdvance, texts)) + _LIST_FRAME_PX
        self.cells.setColumnWidth(index, min(max(width, _NARROWEST_COLUMN_PX), _WIDEST_COLUMN_PX))

    def _field_list(self, column: PreviewColumn) -> QComboBox:
        fields = SteadyList()
        fields.addItem(tr("(not read)"), "")
        for target, title in self._titles.items():
            fields.addItem(title, target)
        if column.target and column.target not in self._titles:
            fields.addItem(tr("(worked out again)"), None)
        found = fields.findData(column.target)
        fields.setCurrentIndex(found if found >= 0 else fields.count() - 1)
        fields.setToolTip(fields.currentText())
        fields.view().setMinimumWidth(2 * _WIDEST_COLUMN_PX)
        # Choosing what is there already is an answer too.
        fields.activated.connect(partial(self._take_field, column, fields))
        return fields

    def _unit_list(self, column: PreviewColumn) -> QComboBox:
        choices = SteadyList()
        # Where neither the header nor a cell names a unit, the field's own is taken.
        shown = column.unit or units.own_unit(column.target)
        if not shown:
            choices.addItem(tr("as written"), "")
        for unit in dict.fromkeys(filter(None, (*self._kind.units_of(column.target), shown))):
            choices.addItem(tr(_UNIT_TITLES[unit]) if unit in _UNIT_TITLES else _UNIT_SYMBOLS.get(unit, unit), unit)
        choices.setCurrentIndex(choices.findData(shown))
        choices.setToolTip(tr("The unit of the cells that name none of their own"))
        choices.view().setMinimumWidth(_WIDEST_COLUMN_PX)
        choices.activated.connect(partial(self._take_unit, column, choices))
        return choices

    def _take_field(self, column: PreviewColumn, fields: QComboBox, index: int) -> None:
        if fields.itemData(index) is not None:
            self.chosen.emit(column.header, fields.itemData(index))

    def _take_unit(self, column: PreviewColumn, choices: QComboBox, index: int) -> None:
        self.chosen.emit(column.header, str(Choice(column.target, choices.itemData(index))))

    def _show_results(self, table: PreviewTable) -> None:
        self.results.setVisible(bool(table.result_titles))
        self.results.setHorizontalHeaderLabels([f"\n{title}" for title in table.result_titles])
        for row, (texts, code) in enumerate(zip(table.results, table.shown_classes)):
            for index, text in enumerate(texts):
                item = _read_only_item(text)
                item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
                if code and index == len(texts) - 1:
                    _paint(item, classes.SHOWN[code].colour)
                self.results.setItem(_CHOICE_ROWS + row, index, item)
        self.results.resizeColumnsToContents()
        frame = self.results.verticalScrollBar().sizeHint().width() + 2 * self.results.frameWidth()
        self.results.setFixedWidth(self.results.horizontalHeader().length() + frame)


def _read_only_item(text: str) -> QTableWidgetItem:
    item = QTableWidgetItem(text)
    item.setFlags(Qt.ItemFlag.ItemIsEnabled)
    return item


def _paint(item: QTableWidgetItem, colour: str) -> None:
    item.setBackground(QColor(colour))
    item.setForeground(QColor("white" if QColor(colour).lightness() < _DARK_LIGHTNESS else "black"))
