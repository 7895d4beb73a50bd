"""A small stereonet of poles, drawn by Qt so that it needs no matplotlib."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter
from qgis.PyQt.QtWidgets import QWidget

from ....core.base.words import tr

_SIDE_PX = 190
_MARGIN_PX = 18
_POLE_COLOUR = QColor(31, 107, 176, 170)
_POLE_RADIUS_PX = 2.2
_LARGEST_POLE_RADIUS_PX = 8


def project_pole(dip: float, dip_dir: float) -> tuple[float, float]:
    """Return the east and north of a plane's pole on an equal-area, lower-hemisphere net of radius 1. In degrees."""
    radius = math.sqrt(2) * math.sin(math.radians(dip) / 2)
    return -radius * math.sin(math.radians(dip_dir)), -radius * math.cos(math.radians(dip_dir))


class PoleNet(QWidget):
    """Shows each plane as its pole. One that is there several times is larger."""

    def __init__(self) -> None:
        super().__init__()
        self.setFixedSize(_SIDE_PX, _SIDE_PX)
        self.setToolTip(tr("Equal area, lower hemisphere"))
        self.counts: Counter[tuple[int, int]] = Counter()

    def show_planes(self, planes: Sequence[tuple[float, float]]) -> None:
        """Show these dips and dip directions, in degrees."""
        self.counts = Counter((round(dip), round(dip_dir)) for dip, dip_dir in planes)
        self.update()

    def paintEvent(self, _: object) -> None:
        """Draw the net."""
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        centre = QPointF(_SIDE_PX / 2, _SIDE_PX / 2)
        radius = _SIDE_PX / 2 - _MARGIN_PX
        painter.drawEllipse(centre, radius, radius)
        for arm in (QPointF(4, 0), QPointF(0, 4)):
            painter.drawLine(centre - arm, centre + arm)
        painter.drawText(QRectF(0, 0, _SIDE_PX, _MARGIN_PX), Qt.AlignmentFlag.AlignCenter, tr("N"))
        painter.drawText(
            QRectF(0, _SIDE_PX - _MARGIN_PX, _SIDE_PX, _MARGIN_PX), Qt.AlignmentFlag.AlignCenter, tr("Poles")
        )
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(_POLE_COLOUR)
        for (dip, dip_dir), count in self.counts.items():
            east, north = project_pole(dip, dip_dir)
            size = min(_POLE_RADIUS_PX * math.sqrt(count), _LARGEST_POLE_RADIUS_PX)
            painter.drawEllipse(centre + QPointF(east * radius, -north * radius), size, size)
        painter.end()
