"""One page of a layout. Pages are designed in millimetres of A4; on A3 everything is enlarged alike."""

from __future__ import annotations

import base64
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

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
from qgis.PyQt.QtCore import QBuffer, QIODevice, Qt
from qgis.PyQt.QtGui import QColor, QImage, QImageReader, QPainter

from ...core.display.tables import Cell, TextTable, text_of
from ...forms import compat
from . import lettering
from .lettering import SIZE

PAPERS = {"A4": (297, 210), "A3": (420, 297)}
GREY, RULE = "#555555", "#bdbdbd"
_PADDING = 0.8
_CLEAR = 1.8  # two spaces, between figures and the next column
_MOST_LINES = 8  # in a cell
_MOST_PIXELS = 1400


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    def below(self, y: float) -> Box:
        """The part from `y` down."""
        return self._replace(y=y, height=self.y + self.height - y)


BODY = Box(10, 19, 277, 163)


class Page(NamedTuple):
    """It is drawn only when its turn comes, so that a pack of any length takes the memory of one page."""

    heading: str
    draw: Callable[[Canvas], object]


class Canvas:
    def __init__(self, layout: QgsPrintLayout, page: int, paper: str) -> None:
        self.layout, self.paper, self._page = layout, paper, page
        self.zoom = PAPERS[paper][0] / PAPERS["A4"][0]

    def add(self, item: QgsLayoutItem, box: Box) -> Any:
        self.layout.addLayoutItem(item)
        self.place(item, box)
        return item

    def place(self, item: QgsLayoutItem, box: Box) -> None:
        item.attemptResize(QgsLayoutSize(box.width * self.zoom, box.height * self.zoom))
        item.attemptMove(QgsLayoutPoint(box.x * self.zoom, box.y * self.zoom), page=self._page)

    def frame(self, item: QgsLayoutItem) -> None:
        item.setFrameEnabled(True)
        item.setFrameStrokeWidth(QgsLayoutMeasurement(0.2 * self.zoom))

    def text(self, box: Box, text: str, size: float = SIZE, *, bold: bool = False, colour: str = "#000000") -> float:
        """From the top of `box`, and smaller if it must be. Gives the level at which it ends."""
        lines, size = lettering.fit_text(text, (box.width - 0.5, box.height), size, bold=bold)
        used = lettering.text_height(len(lines), size)
        if text:
            self.label(box._replace(height=used + 0.5), "\n".join(lines), size, bold=bold, colour=colour)
        return box.y + used * bool(text)

    def label(self, box: Box, text: str, size: float, *, bold: bool = False, colour: str = "#000000") -> Any:
        """For text that is known to fit."""
        item = QgsLayoutItemLabel(self.layout)
        # A label would evaluate [% … %] and $CURRENT_DATE. It does not read its own results again.
        item.setText(re.sub(r"\[(?=%)|\$(?=CURRENT_DATE)", lambda found: f"[%'{found[0]}'%]", text))
        compat.set_label_format(item, lettering.text_format(size * self.zoom, bold=bold, colour=colour))
        item.setHAlign(Qt.AlignmentFlag.AlignLeft)
        return self.add(item, box)

    def table(self, box: Box, table: TextTable, size: float = SIZE) -> float:
        """All of it, from the top of `box`. Gives the level at which it ends."""
        widths, titles = _widths(table, box.width), [column.title for column in table.columns]
        last = len(table.rows) if table.totalled else 0
        contents, heights = [], []
        for place, row in enumerate([titles, *table.rows]):
            lines = _broken(row, widths, size, bold=place in (0, last))
            heights.append(_height(lines, size))
            cells = zip(row, lines, table.columns)
            contents.append([self._cell(*each, size, bold=place in (0, last), head=not place) for each in cells])
        made = QgsLayoutItemManualTable.create(self.layout)
        self.layout.addMultiFrame(made)
        made.setCellMargin(_PADDING * self.zoom)
        made.setGridColor(QColor(RULE))
        made.setGridStrokeWidth(0.1 * self.zoom)
        made.setVerticalGrid(False)
        made.setTableContents(contents)
        made.setColumnWidths(
            [(each + _CLEAR * column.figure) * self.zoom for each, column in zip(widths, table.columns)]
        )
        made.setRowHeights([(each - 2 * _PADDING - 0.1) * self.zoom for each in heights])
        frame = QgsLayoutFrame(self.layout, made)
        # A frame drops the rows that do not fit without a word, so it has room to spare.
        self.place(frame, box._replace(height=max(sum(heights), made.totalSize().height() / self.zoom) + 3))
        made.addFrame(frame)
        return box.y + sum(heights)

    def chart(self, box: Box, figure: Any) -> None:
        from ...core.report.plain_svg import render_plain_svg

        self.picture(box, (render_plain_svg(figure), "svg"))

    def picture(self, box: Box, embedded: tuple[bytes, str]) -> Any:
        """It is stored in the layout, which then needs no other file."""
        item, kinds = QgsLayoutItemPicture(self.layout), QgsLayoutItemPicture.Format
        kind = kinds.FormatSVG if embedded[1] == "svg" else kinds.FormatRaster
        item.setPicturePath(f"base64:{base64.b64encode(embedded[0]).decode()}", kind)
        item.setPictureAnchor(QgsLayoutItem.ReferencePoint.Middle)
        return self.add(item, box)

    def _cell(self, cell: Cell, lines: list[str], column: Any, size: float, *, bold: bool, head: bool) -> QgsTableCell:
        made = QgsTableCell("\n".join(line + "  " * column.figure for line in lines))
        ground, ink = ("#e8e8e8" if head else "#ffffff", "#000000") if isinstance(cell, str) else cell.colours
        made.setBackgroundColor(QColor(ground))
        made.setTextFormat(lettering.text_format(size * self.zoom, bold=bold, colour=ink))
        made.setHorizontalAlignment(Qt.AlignmentFlag.AlignRight if column.figure else Qt.AlignmentFlag.AlignLeft)
        return made


def split_table(table: TextTable, first: Box, others: Box = BODY, size: float = SIZE) -> Iterator[TextTable]:
    """The table in pieces that fit the box `first`, and then `others`. Each has at least one row, if there is any."""
    widths = _widths(table, first.width)
    head = _height(_broken([column.title for column in table.columns], widths, size, bold=True), size)
    start, room = 0, first.height - head
    for place, row in enumerate(table.rows):
        needed = _height(_broken(row, widths, size, bold=False), size)
        if needed > room and place > start:
            yield TextTable(table.columns, table.rows[start:place])
            start, room = place, others.height - head
        room -= needed
    yield table._replace(rows=table.rows[start:])


def table_pages(heading: str, tables: Iterable[TextTable]) -> list[Page]:
    return [Page(heading, lambda canvas, part=part: canvas.table(BODY, part)) for part in tables]  # type: ignore[misc]


def is_picture(path: Path) -> bool:
    return bool(QImageReader.imageFormat(str(path)))


def read_picture(path: Path) -> tuple[bytes, str] | None:
    """Upright, and no larger than a page needs. None if it is no picture."""
    reader = QImageReader(str(path))
    reader.setAutoTransform(True)
    reader.setDecideFormatFromContent(True)
    if path.suffix.lower() == ".svg" and reader.canRead():
        return path.read_bytes(), "svg"
    if max(reader.size().width(), reader.size().height()) > _MOST_PIXELS:
        reader.setScaledSize(reader.size().scaled(_MOST_PIXELS, _MOST_PIXELS, Qt.AspectRatioMode.KeepAspectRatio))
    image, buffer = reader.read(), QBuffer()
    if image.isNull():
        return None
    opaque = QImage(image.size(), QImage.Format.Format_RGB32)
    opaque.fill(QColor("white"))
    painter = QPainter(opaque)
    painter.drawImage(0, 0, image)
    painter.end()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    opaque.save(buffer, "JPEG", 92)
    return bytes(buffer.data()), "jpeg"


def _widths(table: TextTable, room: float) -> list[float]:
    whole = sum(column.width for column in table.columns)
    return [room * column.width / whole - 2 * _PADDING - _CLEAR * column.figure for column in table.columns]


def _broken(row: Sequence[Cell], widths: list[float], size: float, *, bold: bool) -> list[list[str]]:
    texts = (text_of(cell)[:3000] for cell in row)
    return [
        lettering.cut_lines(lettering.wrap_lines(text, room, size, bold=bold), _MOST_LINES)
        for text, room in zip(texts, widths)
    ]


def _height(cells: list[list[str]], size: float) -> float:
    return lettering.text_height(max(map(len, cells)), size) + 2 * _PADDING + 0.1
