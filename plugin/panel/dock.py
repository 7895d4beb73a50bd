"""The panel: it follows the active layer while it is in view."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsVectorLayer
from qgis.gui import QgsDockWidget
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, pyqtSlot
from qgis.PyQt.QtWidgets import (
    QLabel,
    QPushButton,
    QScrollArea,
    QStackedWidget,
    QTabWidget,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from ...core.base.words import tr
from ...core.display.tables import paragraphs
from ..gui.dialog import wrapping_label
from ..gui.menu import GROUPS, Entry
from ..icons import icon
from ..layers import results
from .charts import Charts
from .face_page import face_page
from .live import LiveFaces
from .overview import Overview

_TO_START = ("example", "attach", "importtable", "new")


class Panel(QgsDockWidget):
    def __init__(self, iface: Any) -> None:
        super().__init__(tr("Q-slope"), iface.mainWindow())
        self.setObjectName("qslopePanel")
        self._iface, self._watched = iface, None
        self.live: LiveFaces | None = None
        self.status, self.tabs, self._first = wrapping_label(""), QTabWidget(), QStackedWidget()
        self.overview, self.charts, self.face = Overview(), Charts(), QTextBrowser()
        entries = {entry.name: entry for _, group in GROUPS for entry in group}
        self._first.addWidget(self._buttons([("", [entries[name] for name in _TO_START])]))
        self._first.addWidget(self.overview)
        self.outcomes = QTextBrowser()
        pages = (self._first, self.charts, self.face, self.outcomes, self._buttons(GROUPS))
        for page, title in zip(pages, (tr("Overview"), tr("Charts"), tr("Face"), tr("Outcomes"), tr("Tools"))):
            self.tabs.addTab(page, title)
        body = QWidget()
        layout = QVBoxLayout(body)
        layout.setContentsMargins(2, 2, 2, 2)
        layout.addWidget(self.status)
        layout.addWidget(self.tabs, 1)
        self.setWidget(body)
        self.overview.picked.connect(self._zoom)
        self.charts.view.picked.connect(self._select)
        iface.currentLayerChanged.connect(self._follow)
        self.visibilityChanged.connect(self._follow)
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self)
        self.hide()

    def remove(self) -> None:
        self._let_go()
        self._iface.removeDockWidget(self)
        # Deleting the receiver undoes every connection to its slots.
        sip.delete(self)

    def _buttons(self, groups: Iterable[tuple[str, Iterable[Entry]]]) -> QWidget:
        page, area = QWidget(), QScrollArea()
        layout = QVBoxLayout(page)
        layout.setSpacing(1)
        for title, entries in groups:
            layout.addWidget(QLabel(tr(title)))
            for entry in (each for each in entries if each.name != "panel"):
                button = QPushButton(icon(entry.name), entry.title)
                button.setStyleSheet("text-align: left; padding: 3px")
                button.clicked.connect(partial(entry.run, self._iface))
                layout.addWidget(button)
        layout.addStretch()
        layout.addWidget(wrapping_label(f"{tr('Language')}: {tr('English')}"))
        area.setWidget(page)
        area.setWidgetResizable(True)
        return area

    @pyqtSlot()
    def _follow(self) -> None:
        layer = self._iface.activeLayer() if self.isVisible() else None
        if self.live and self.live.layer is layer and results.is_face_layer(layer):
            return
        self._let_go()
        if isinstance(layer, QgsVectorLayer):
            self._watched = layer
            # It may be attached later.
            layer.updatedFields.connect(self._follow)
            layer.selectionChanged.connect(self._show_selection)
            layer.willBeDeleted.connect(self._layer_gone)
        if results.is_face_layer(layer):
            self.live = LiveFaces(layer, self)
            self.live.changed.connect(self._show)
        self._show()

    @pyqtSlot()
    def _layer_gone(self) -> None:
        self._let_go()
        self._show()

    def _let_go(self) -> None:
        if self.live:
            self.live.stop()
            sip.delete(self.live)
        if self._watched is not None:
            self._watched.updatedFields.disconnect(self._follow)
            self._watched.selectionChanged.disconnect(self._show_selection)
            self._watched.willBeDeleted.disconnect(self._layer_gone)
        self.live, self._watched = None, None

    @pyqtSlot()
    def _show(self) -> None:
        live = self.live
        if live is None:
            self.status.setText(tr("Select a layer of Q-slope faces in the Layers panel, or start here."))
        elif live.faces is None:
            self.status.setText(live.fault or tr("Reading “{layer}”…").format(layer=live.layer.name()))
        else:
            words = tr("{layer}, as filtered") if live.layer.subsetString() else "{layer}"
            self.status.setText(words.format(layer=live.layer.name()))
        self._first.setCurrentIndex(int(live is not None))
        self.overview.show_faces(live.faces if live else None, live.measure if live else "")
        self.charts.show_faces(live)
        found = live.calibration if live else None
        self.outcomes.setHtml(found.as_html(brief=True) if found else "")
        self.tabs.setTabEnabled(self.tabs.indexOf(self.outcomes), bool(found or (live and live.faces is None)))
        self._show_selection()

    @pyqtSlot()
    def _show_selection(self) -> None:
        live, rows, page = self.live, np.zeros(0, int), paragraphs([tr("Select one face.")])
        if live and live.faces is not None:
            rows = np.flatnonzero(np.isin(live.faces.ids, live.layer.selectedFeatureIds()))
            if len(rows) == 1:
                face = live.read_face(int(live.faces.ids[rows[0]]))
                page = face_page(face) if len(face) else page
        place = self.face.verticalScrollBar().value()
        self.face.setHtml(page)
        self.face.verticalScrollBar().setValue(place)
        self.charts.show_selection(rows)

    def _zoom(self, feature: int) -> None:
        if not self.live:
            return
        layer, canvas = self.live.layer, self._iface.mapCanvas()
        layer.selectByIds([feature])
        geometry = layer.getFeature(feature).geometry()
        # QGIS's own zoom only pans to a line that runs due east or north.
        box = geometry.boundingBox()
        if size := max(box.width(), box.height()):
            canvas.setExtent(canvas.mapSettings().layerExtentToOutputExtent(layer, box.buffered(size * 0.6)))
            canvas.refresh()
        elif not geometry.isEmpty():
            canvas.panToSelected(layer)

    def _select(self, rows: Any, adding: bool) -> None:
        if self.live and self.live.faces is not None:
            earlier = self.live.layer.selectedFeatureIds() if adding else []
            self.live.layer.selectByIds([*earlier, *self.live.faces.ids[rows].tolist()])
