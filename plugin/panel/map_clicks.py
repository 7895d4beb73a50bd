"""Opening a face with a click on the map, with the Pan or the Identify tool. No setting of QGIS is changed."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsCsException, QgsFeatureRequest, QgsGeometry, QgsRectangle, QgsVectorLayer
from qgis.gui import QgisInterface, QgsMapTool
from qgis.PyQt.QtCore import QEvent, QObject, QPoint, Qt, pyqtSignal
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtWidgets import QApplication, QDockWidget


class MapClicks(QObject):
    """Takes a plain click on a face from the map's tool. A drag, and any other click, is still the tool's."""

    clicked = pyqtSignal(object, object, bool)  # the layer, the face's id, and whether the tool is Identify

    def __init__(
        self, iface: QgisInterface, find_layer: Callable[[bool], QgsVectorLayer | None], parent: QObject
    ) -> None:
        """find_layer: gives the layer whose faces can be clicked, given whether the tool is Identify."""
        super().__init__(parent)
        self._iface = iface
        self._canvas = iface.mapCanvas()
        self._find_layer = find_layer
        # A press on a face is held back until it is known to be no drag.
        self._held_press: QMouseEvent | None = None
        self._is_replaying = False
        self._canvas.viewport().installEventFilter(self)

    def eventFilter(self, viewport: Any, event: Any) -> bool:
        """Return whether a mouse event is kept from the map's tool."""
        kind = event.type()
        if kind == QEvent.Type.MouseButtonPress and not self._is_replaying:
            return self._hold_press(event)
        press = self._held_press
        if press is None:
            return False
        if kind == QEvent.Type.MouseButtonRelease:
            self._held_press = None
            if found := self._find_face(press.pos()):
                self._close_identify_results()
                self.clicked.emit(*found, self._is_identifying())
            return True
        if kind == QEvent.Type.MouseMove:
            if (event.pos() - press.pos()).manhattanLength() < QApplication.startDragDistance():
                return True
            self._held_press = None
            self._is_replaying = True
            QApplication.sendEvent(viewport, press)
            self._is_replaying = False
        return False

    def _hold_press(self, event: QMouseEvent) -> bool:
        self._held_press = None
        is_plain = event.button() == Qt.MouseButton.LeftButton and event.modifiers() == Qt.KeyboardModifier.NoModifier
        if is_plain and self._find_face(event.pos()):
            self._held_press = QMouseEvent(event)
        return self._held_press is not None

    def _close_identify_results(self) -> None:
        """They would be empty or of an earlier click, and take half of the panel's room. QGIS opens them as needed."""
        results = self._iface.mainWindow().findChild(QDockWidget, "IdentifyResultsDock")
        if results is not None and self._is_identifying():
            results.hide()

    def _is_identifying(self) -> bool:
        return bool(self._iface.actionIdentify().isChecked())

    def _find_face(self, pixel: QPoint) -> tuple[QgsVectorLayer, int] | None:
        """Return the nearest face within QGIS's own search radius, with its layer."""
        if not self._is_identifying() and not self._iface.actionPan().isChecked():
            return None
        layer = self._find_layer(self._is_identifying())
        if layer is None or layer not in self._canvas.layers() or not layer.isInScaleRange(self._canvas.scale()):
            return None
        settings = self._canvas.mapSettings()
        on_map = self._canvas.getCoordinateTransform().toMapCoordinates(pixel)
        radius = QgsMapTool.searchRadiusMU(self._canvas)
        try:
            point = QgsGeometry.fromPointXY(settings.mapToLayerCoordinates(layer, on_map))
            around = settings.mapToLayerCoordinates(layer, QgsRectangle(on_map, on_map).buffered(radius))
        except QgsCsException:
            return None
        request = QgsFeatureRequest(around).setFlags(QgsFeatureRequest.Flag.ExactIntersect).setNoAttributes()
        nearest = min(layer.getFeatures(request), key=lambda face: face.geometry().distance(point), default=None)
        return None if nearest is None else (layer, nearest.id())
