"""A chart in the panel, on which points can be selected. It needs no Qt backend of matplotlib."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QPoint, QPointF, QRect, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPen
from qgis.PyQt.QtWidgets import QRubberBand, QWidget

from ...core.base.array_types import Numbers
from ...core.base.errors import QslopeError
from .. import libraries

Draw = Callable[[tuple[float, float]], Any]  # a figure of so many millimetres
_DPI = 110
_NEAR = 7  # pixels


class ChartView(QWidget):
    picked = pyqtSignal(object, bool)  # rows of the points, and whether they add to the selection

    def __init__(self) -> None:
        super().__init__()
        self._draw: Draw | None = None
        self._points, self.places, self.marked = np.zeros((0, 2)), np.zeros((0, 2)), np.zeros(0, int)
        self.image, self.message, self._start = QImage(), "", QPoint()
        self._band, self._timer = QRubberBand(QRubberBand.Shape.Rectangle, self), QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.setInterval(60)
        self._timer.timeout.connect(self._render)
        self.setMinimumSize(300, 260)

    def show_chart(self, draw: Draw | None, points: Numbers | None = None) -> None:
        """`points` are those that can be selected, in the units of the figure's first axes."""
        self._draw, self._points = draw, np.zeros((0, 2)) if points is None else points
        self.image, self.places, self.message = QImage(), np.zeros((0, 2)), ""
        self._timer.start()
        self.update()

    def mark(self, rows: Numbers) -> None:
        self.marked = rows
        self.update()

    def resizeEvent(self, _: object) -> None:
        self._timer.start()

    def showEvent(self, _: object) -> None:
        self._timer.start()

    def paintEvent(self, _: object) -> None:
        painter = QPainter(self)
        painter.fillRect(self.rect(), QColor("white"))
        painter.drawImage(0, 0, self.image)
        painter.setPen(QColor("black"))
        painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.message)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        places = self.places[self.marked[self.marked < len(self.places)]]
        spots = np.unique(np.round(places[np.isfinite(places).all(1)] / (1 + 4 * (len(places) > 500))) @ [1, 1j])
        spots *= 1 + 4 * (len(places) > 500)
        for pen in (QPen(QColor("black"), 3.4), QPen(QColor("#ffe600"), 2)):
            painter.setPen(pen)
            for spot in spots.tolist():
                painter.drawEllipse(QPointF(spot.real, spot.imag), _NEAR, _NEAR)
        painter.end()

    def mousePressEvent(self, event: Any) -> None:
        self._start = event.pos()

    def mouseMoveEvent(self, event: Any) -> None:
        self._band.setGeometry(QRect(self._start, event.pos()).normalized())
        self._band.setVisible(bool(len(self.places)))

    def mouseReleaseEvent(self, event: Any) -> None:
        self._band.hide()
        if not len(self.places):
            return
        ends = np.array([(each.x(), each.y()) for each in (self._start, event.pos())])
        if abs(ends[1] - ends[0]).max() > 3:
            chosen = ((self.places >= ends.min(0)) & (self.places <= ends.max(0))).all(1)
        else:
            distances = np.nan_to_num(np.hypot(*(self.places - ends[1]).T), nan=np.inf)
            chosen = distances <= min(distances.min() + 0.5, _NEAR)
        keys = Qt.KeyboardModifier
        self.picked.emit(np.flatnonzero(chosen), bool(event.modifiers() & (keys.ShiftModifier | keys.ControlModifier)))

    def _render(self) -> None:
        if not self._draw or not self.isVisible():
            return
        try:
            libraries.require_matplotlib()
            figure = self._draw((self.width() * 25.4 / _DPI, self.height() * 25.4 / _DPI))
        except QslopeError as error:
            self.image, self.message = QImage(), str(error)
        else:
            from matplotlib.backends.backend_agg import FigureCanvasAgg

            ratio = self.devicePixelRatioF()
            figure.set_dpi(_DPI * ratio)
            pixels, (width, height) = FigureCanvasAgg(figure).print_to_buffer()
            self.image = QImage(pixels, width, height, QImage.Format.Format_RGBA8888).copy()
            self.image.setDevicePixelRatio(ratio)
            self.places = (figure.axes[0].transData.transform(self._points) * [1, -1] + [0, height]) / ratio
        self.update()
