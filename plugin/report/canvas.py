"""Drawing on one page of a layout. Lengths are millimetres of A4, and sizes of text are points."""

from __future__ import annotations

import base64
import re
from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from qgis.core import (
    QgsLayoutFrame,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemManualTable,
    QgsLayoutItemPicture,
    QgsLayoutMeasurement,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsPrintLayout,
    QgsTableCell,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...core.display.sketch import Sketch
from ...core.display.tables import Cell, TableColumn, TextTable
from ...forms import compat
from . import lettering, table_fitting
from .lettering import BLACK, TEXT_SIZE_PT
from .paper import BODY, Box, Paper
from .pictures import EmbeddedPicture
from .table_fitting import CELL_PADDING_MM, RULE_WIDTH_MM

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_RULE_COLOUR = "#bdbdbd"
_HEADER_BACKGROUND = "#e8e8e8"
_CELL_BACKGROUND = "#ffffff"
_OUTLINE_WIDTH_MM = 0.2
# A label is this much wider and higher than its text.
_LABEL_SPARE_MM = 0.5
# A table's frame drops the rows that do not fit without a word, so it has room to spare.
_TABLE_SPARE_MM = 3


class Page(NamedTuple):
    """A page of the pack: its heading, and what draws the rest.

    It is drawn only when its turn comes, so that a pack of any length takes the memory of one page.
    """

    heading: str
    draw: Callable[[Canvas], object]


class Canvas:
    """One page of a layout, on which text, tables, charts and pictures are drawn."""

    def __init__(self, layout: QgsPrintLayout, page_index: int, paper: Paper) -> None:
        self.layout = layout
        self.page_index = page_index
        self._paper = paper
        self.paper = paper.name
        # How many times larger than its design the page is
        self.zoom = paper.zoom

    def add_item(self, item: QgsLayoutItem, box: Box) -> None:
        """Add an item to the layout, at `box` on this page."""
        self.layout.addLayoutItem(item)
        self._place_item(item, box)

    def draw_outline(self, item: QgsLayoutItem) -> None:
        """Draw a thin line around an item."""
        item.setFrameEnabled(True)
        item.setFrameStrokeWidth(QgsLayoutMeasurement(_OUTLINE_WIDTH_MM * self.zoom))

    def draw_text(
        self, box: Box, text: str, size: float = TEXT_SIZE_PT, *, bold: bool = False, colour: str = BLACK
    ) -> float:
        """Draw wrapped text from the top of `box`, smaller if it must be. Return the y at which it ends."""
        if not text:
            return box.y
        lines, size = lettering.fit_text(text, box.width - _LABEL_SPARE_MM, box.height, size, bold=bold)
        height = lettering.text_height(len(lines), size)
        self.draw_label(box._replace(height=height + _LABEL_SPARE_MM), "\n".join(lines), size, bold=bold, colour=colour)
        return box.y + height

    def draw_label(
        self, box: Box, text: str, size: float, *, bold: bool = False, colour: str = BLACK
    ) -> QgsLayoutItemLabel:
        """Draw text that is known to fit `box`, and return its item."""
        label = QgsLayoutItemLabel(self.layout)
        label.setText(_escape_expressions(text))
        compat.set_label_format(label, lettering.text_format(size * self.zoom, bold=bold, colour=colour))
        label.setHAlign(Qt.AlignmentFlag.AlignLeft)
        self.add_item(label, box)
        return label

    def draw_table(self, box: Box, table: TextTable, size: float = TEXT_SIZE_PT) -> float:
        """Draw a table from the top of `box`, and return the y at which it ends.

        All of it is drawn, however low that is. `split_table` gives parts that fit.
        """
        text_widths = table_fitting.text_widths(table, box.width)
        cells, row_heights = self._make_cells(table, text_widths, size)
        column_widths = [width + table_fitting.gap_after(column) for width, column in zip(text_widths, table.columns)]

        item = QgsLayoutItemManualTable.create(self.layout)
        self.layout.addMultiFrame(item)
        item.setCellMargin(CELL_PADDING_MM * self.zoom)
        item.setGridColor(QColor(_RULE_COLOUR))
        item.setGridStrokeWidth(RULE_WIDTH_MM * self.zoom)
        item.setVerticalGrid(False)
        item.setColumnWidths([width * self.zoom for width in column_widths])
        item.setRowHeights([(height - 2 * CELL_PADDING_MM - RULE_WIDTH_MM) * self.zoom for height in row_heights])
        # Last, since each of those has the table measure all its cells.
        item.setTableContents(cells)

        frame = QgsLayoutFrame(self.layout, item)
        frame_height = max(sum(row_heights), item.totalSize().height() / self.zoom) + _TABLE_SPARE_MM
        self._place_item(frame, box._replace(height=frame_height))
        item.addFrame(frame)
        return box.y + sum(row_heights)

    def draw_chart(self, box: Box, figure: Figure) -> None:
        """Draw a chart as vectors."""
        from ...core.report.plain_svg import render_plain_svg

        self.draw_picture(box, EmbeddedPicture(render_plain_svg(figure), is_svg=True))

    def draw_sketch(self, box: Box, sketch: Sketch) -> None:
        """Draw a sketch that has the size of `box`."""
        self.draw_picture(box, EmbeddedPicture(sketch.as_svg(), is_svg=True))
        for left, middle, width, text, style in sketch.texts:
            height = lettering.text_height(1, style.size) + _LABEL_SPARE_MM
            place = Box(box.x + left, box.y + middle - height / 2, width + _LABEL_SPARE_MM, height)
            label = self.draw_label(place, text, style.size, bold=style.bold, colour=style.colour)
            label.setVAlign(Qt.AlignmentFlag.AlignVCenter)

    def draw_blank(self, box: Box) -> QgsLayoutItem:
        """Return an item that takes up `box`, and shows nothing."""
        item = QgsLayoutItemLabel(self.layout)
        self.add_item(item, box)
        return item

    def draw_picture(self, box: Box, picture: EmbeddedPicture) -> QgsLayoutItemPicture:
        """Draw a picture in the middle of `box`, and return its item. The layout stores it, and needs no other file."""
        item = QgsLayoutItemPicture(self.layout)
        formats = QgsLayoutItemPicture.Format
        picture_format = formats.FormatSVG if picture.is_svg else formats.FormatRaster
        item.setPicturePath(f"base64:{base64.b64encode(picture.content).decode()}", picture_format)
        item.setPictureAnchor(QgsLayoutItem.ReferencePoint.Middle)
        self.add_item(item, box)
        return item

    def _place_item(self, item: QgsLayoutItem, box: Box) -> None:
        on_paper = self._paper.place(box)
        item.attemptResize(QgsLayoutSize(*on_paper.size))
        item.attemptMove(QgsLayoutPoint(on_paper.x, on_paper.y), page=self.page_index)

    def _make_cells(
        self, table: TextTable, text_widths: list[float], size: float
    ) -> tuple[list[list[QgsTableCell]], list[float]]:
        """Return the cells and the height of each row, with the header first."""
        titles = [column.title for column in table.columns]
        rows = []
        row_heights = []
        for row, cells in enumerate([titles, *table.rows]):
            is_header = row == 0
            is_total = table.has_total_row and row == len(table.rows)
            bold = is_header or is_total
            lines_of_cells = table_fitting.wrap_row(cells, table.columns, text_widths, size, bold=bold)
            row_heights.append(table_fitting.row_height(lines_of_cells, size))
            rows.append(
                [
                    self._make_cell(cell, lines, column, size, bold=bold or column.is_bold, is_header=is_header)
                    for cell, lines, column in zip(cells, lines_of_cells, table.columns)
                ]
            )
        return rows, row_heights

    def _make_cell(
        self, cell: Cell, lines: list[str], column: TableColumn, size: float, *, bold: bool, is_header: bool
    ) -> QgsTableCell:
        if isinstance(cell, str):
            background = _HEADER_BACKGROUND if is_header else _CELL_BACKGROUND
            ink = BLACK
        else:
            background, ink = cell.colours
        alignment = Qt.AlignmentFlag.AlignLeft
        if column.is_numeric:
            alignment = Qt.AlignmentFlag.AlignRight
            lines = [line + table_fitting.FIGURE_GAP for line in lines]
        item = QgsTableCell("\n".join(lines))
        item.setBackgroundColor(QColor(background))
        item.setTextFormat(lettering.text_format(size * self.zoom, bold=bold, colour=ink))
        item.setHorizontalAlignment(alignment)
        return item


def table_pages(heading: str, table: TextTable) -> list[Page]:
    """Return as many pages as the table takes."""
    return pages_of_parts(heading, table_fitting.split_table(table, BODY))


def pages_of_parts(heading: str, parts: Iterable[TextTable]) -> list[Page]:
    """Return a page for each part of a table that has been split."""
    return [Page(heading, partial(_draw_table_page, part)) for part in parts]


def draw_placed_tables(placed_tables: Iterable[tuple[Box, TextTable]], canvas: Canvas) -> None:
    """Draw the tables of one page of `flow_tables`."""
    for box, table in placed_tables:
        canvas.draw_table(box, table)


def _draw_table_page(table: TextTable, canvas: Canvas) -> None:
    canvas.draw_table(BODY, table)


def _escape_expressions(text: str) -> str:
    """Return what makes a label show `text` as it is.

    A label would evaluate [% … %] and $CURRENT_DATE. It does not read its own results again, so the first character
    of each is given as the result of an expression.
    """
    return re.sub(r"\[(?=%)|\$(?=CURRENT_DATE)", lambda match: f"[%'{match[0]}'%]", text)
