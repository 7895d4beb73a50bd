"""A chart in the panel, on which points can be selected. It needs no Qt backend of matplotlib."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
from qgis.PyQt.QtCore import QPoint, QPointF, QRect, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QColor, QImage, QMouseEvent, QPainter, QPen
from qgis.PyQt.QtWidgets import QRubberBand, QWidget

from ...core.base.array_types import Indices, Mask, Numbers
from ...core.base.errors import QslopeError
from .. import libraries

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Makes a chart of this width and height, in millimetres
DrawChart = Callable[[tuple[float, float]], "Figure"]

_DPI = 110
_MM_PER_INCH = 25.4
# The chart is drawn once its size and contents have not changed for this long.
_REDRAW_DELAY_MS = 60

# The radius of the ring around a selected point, and how near to a point a click must be
_RING_RADIUS_PX = 7
# A click takes the nearest point, and any that are no more than this further away.
_TIE_PX = 0.5
# If the mouse moves further than this while it is pressed, it draws a box.
_MAX_CLICK_MOVE_PX = 3
# With more selected points than this, their rings go on a coarse grid, so that there are fewer to draw.
_MAX_EXACT_RINGS = 500
_COARSE_GRID_PX = 5


class ChartView(QWidget):
    """Shows a chart, or why there is none, with a ring around each selected point."""

    picked = pyqtSignal(object, bool)  # rows of the points, and whether they add to the selection

    def __init__(self) -> None:
        super().__init__()
        self.image = QImage()
        self.message = ""
        # The x and y of each point in the widget, in pixels. It is empty until the chart is drawn.
        self.places: Numbers = np.zeros((0, 2))
        # The rows of the selected points
        self.marked: Indices = np.zeros(0, int)
        self._draw_chart: DrawChart | None = None
        self._points: Numbers = np.zeros((0, 2))
        self._pressed_at = QPoint()
        self._rubber_band = QRubberBand(QRubberBand.Shape.Rectangle, self)
        self._redraw_timer = QTimer(self)
        self._redraw_timer.setSingleShot(True)
        self._redraw_timer.setInterval(_REDRAW_DELAY_MS)
        self._redraw_timer.timeout.connect(self._redraw_chart)
        self.setMinimumSize(300, 260)

    def show_chart(self, draw_chart: DrawChart | None, points: Numbers | None = None) -> None:
        """Clear the view, and have this chart drawn shortly.

        points: the x and y of those that can be selected, in the units of the figure's first axes.
        """
        self._draw_chart = draw_chart
        self._points = np.zeros((0, 2)) if points is None else points
        self.image = QImage()
        self.places = np.zeros((0, 2))
        self.message = ""
        self._redraw_timer.start()
        self.update()

    def mark_points(self, rows: Indices) -> None:
        """Put a ring around these points, and no others."""
        self.marked = rows
        self.update()

    def resizeEvent(self, _: object) -> None:
        self._redraw_timer.start()

    def showEvent(self, _: object) -> None:
        self._redraw_timer.start()

    def paintEvent(self, _: object) -> None:
        painter = QPainter(self)
        painter.fillRect(self.rect(), QColor("white"))
        painter.drawImage(0, 0, self.image)
        painter.setPen(QColor("black"))
        painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.message)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        centres = self._ring_centres()
        # Yellow, with a black edge
        for pen in (QPen(QColor("black"), 3.4), QPen(QColor("#ffe600"), 2)):
            painter.setPen(pen)
            for centre in centres:
                painter.drawEllipse(centre, _RING_RADIUS_PX, _RING_RADIUS_PX)
        painter.end()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = event.pos()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._rubber_band.setGeometry(QRect(self._pressed_at, event.pos()).normalized())
        self._rubber_band.setVisible(len(self.places) > 0)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._rubber_band.hide()
        if not len(self.places):
            return
        start = np.array([self._pressed_at.x(), self._pressed_at.y()])
        end = np.array([event.pos().x(), event.pos().y()])
        was_dragged = abs(end - start).max() > _MAX_CLICK_MOVE_PX
        is_picked = self._points_in_box(start, end) if was_dragged else self._points_at_click(end)
        adding_keys = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier
        self.picked.emit(np.flatnonzero(is_picked), bool(event.modifiers() & adding_keys))

    def _points_in_box(self, corner: Numbers, opposite_corner: Numbers) -> Mask:
        low, high = np.minimum(corner, opposite_corner), np.maximum(corner, opposite_corner)
        return ((self.places >= low) & (self.places <= high)).all(axis=1)

    def _points_at_click(self, click: Numbers) -> Mask:
        distances = np.nan_to_num(np.hypot(*(self.places - click).T), nan=np.inf)
        return distances <= min(distances.min() + _TIE_PX, _RING_RADIUS_PX)

    def _ring_centres(self) -> list[QPointF]:
        """Return where the selected points are. Those that fall on one spot share a ring."""
        places = self.places[self.marked[self.marked < len(self.places)]]
        grid_px = _COARSE_GRID_PX if len(places) > _MAX_EXACT_RINGS else 1
        x, y = np.round(places[np.isfinite(places).all(axis=1)] / grid_px).T
        # As complex numbers, the pairs of x and y are single values.
        spots = np.unique(x + 1j * y) * grid_px
        return [QPointF(spot.real, spot.imag) for spot in spots.tolist()]

    def _redraw_chart(self) -> None:
        if not self._draw_chart or not self.isVisible():
            return
        size_mm = (self.width() * _MM_PER_INCH / _DPI, self.height() * _MM_PER_INCH / _DPI)
        try:
            libraries.require_matplotlib()
            figure = self._draw_chart(size_mm)
        except QslopeError as error:
            self.image = QImage()
            self.message = str(error)
        else:
            self._render_figure(figure)
        self.update()

    def _render_figure(self, figure: Figure) -> None:
        """Set `image` and `places` from the figure."""
        from matplotlib.backends.backend_agg import FigureCanvasAgg

        pixel_ratio = self.devicePixelRatioF()
        figure.set_dpi(_DPI * pixel_ratio)
        pixels, (width, height) = FigureCanvasAgg(figure).print_to_buffer()
        self.image = QImage(pixels, width, height, QImage.Format.Format_RGBA8888).copy()
        self.image.setDevicePixelRatio(pixel_ratio)
        x, y = figure.axes[0].transData.transform(self._points).T
        # matplotlib counts y from the bottom, and Qt from the top.
        self.places = np.column_stack([x, height - y]) / pixel_ratio
