"""The panel: it follows the active layer while it is in view."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

import numpy as np
from qgis.core import QgsVectorLayer
from qgis.gui import QgisInterface, QgsDockWidget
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

from ...core.base.array_types import Indices
from ...core.base.words import tr
from ...core.display.tables import as_html_paragraph
from ..gui.dialog import wrapping_label
from ..gui.menu import GROUPS, Entry
from ..icons import icon
from ..layers import results
from .charts import Charts
from .face_page import describe_face_as_html
from .live import LiveFaces
from .overview import Overview

# The entries of the menu that the first tab offers while there is no layer of faces
_STARTING_ENTRIES = ("example", "attach", "importtable", "new")
# What the map shows around a face that it zooms to, as a share of the face's size
_ZOOM_BORDER_SHARE = 0.6


class Panel(QgsDockWidget):
    """The dock, with its tabs: overview, charts, face, outcomes and tools."""

    def __init__(self, iface: QgisInterface) -> None:
        super().__init__(tr("Q-slope"), iface.mainWindow())
        self.setObjectName("qslopePanel")
        self._iface = iface
        # The active vector layer. It has `live` faces only if it is a layer of faces.
        self._watched_layer: QgsVectorLayer | None = None
        self.live: LiveFaces | None = None

        self.status = wrapping_label("")
        self.tabs = QTabWidget()
        self._start_or_overview = QStackedWidget()
        self.overview = Overview()
        self.charts = Charts()
        self.face = QTextBrowser()
        self.outcomes = QTextBrowser()
        self._lay_out_widgets()

        self.overview.picked.connect(self._zoom_to_face)
        self.charts.view.picked.connect(self._select_rows)
        iface.currentLayerChanged.connect(self._follow_active_layer)
        self.visibilityChanged.connect(self._follow_active_layer)
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self)
        self.hide()

    def remove(self) -> None:
        """Take the panel out of QGIS, and delete it."""
        self._release_layer()
        self._iface.removeDockWidget(self)
        # Deleting the receiver undoes every connection to its slots.
        sip.delete(self)

    def _lay_out_widgets(self) -> None:
        self._start_or_overview.addWidget(self._make_button_page([("", _starting_entries())]))
        self._start_or_overview.addWidget(self.overview)
        self.tabs.addTab(self._start_or_overview, tr("Overview"))
        self.tabs.addTab(self.charts, tr("Charts"))
        self.tabs.addTab(self.face, tr("Face"))
        self.tabs.addTab(self.outcomes, tr("Outcomes"))
        self.tabs.addTab(self._make_button_page(GROUPS), tr("Tools"))
        body = QWidget()
        layout = QVBoxLayout(body)
        layout.setContentsMargins(2, 2, 2, 2)
        layout.addWidget(self.status)
        layout.addWidget(self.tabs, 1)
        self.setWidget(body)

    def _make_button_page(self, groups: Iterable[tuple[str, Iterable[Entry]]]) -> QWidget:
        """Return a page with a button for each entry of the menu, under the title of its group."""
        page = QWidget()
        layout = QVBoxLayout(page)
        layout.setSpacing(1)
        for title, entries in groups:
            layout.addWidget(QLabel(tr(title)))
            for entry in entries:
                if entry.name == "panel":
                    continue
                button = QPushButton(icon(entry.name), entry.title)
                button.setStyleSheet("text-align: left; padding: 3px")
                button.clicked.connect(partial(entry.run, self._iface))
                layout.addWidget(button)
        layout.addStretch()
        layout.addWidget(wrapping_label(f"{tr('Language')}: {tr('English')}"))
        scroll_area = QScrollArea()
        scroll_area.setWidget(page)
        scroll_area.setWidgetResizable(True)
        return scroll_area

    @pyqtSlot()
    def _follow_active_layer(self) -> None:
        layer = self._iface.activeLayer() if self.isVisible() else None
        if self.live and self.live.layer is layer and results.is_face_layer(layer):
            return
        self._release_layer()
        if isinstance(layer, QgsVectorLayer):
            self._watched_layer = layer
            # It may be attached later.
            layer.updatedFields.connect(self._follow_active_layer)
            layer.selectionChanged.connect(self._show_selection)
            layer.willBeDeleted.connect(self._forget_deleted_layer)
        if results.is_face_layer(layer):
            self.live = LiveFaces(layer, self)
            self.live.changed.connect(self._show_faces)
        self._show_faces()

    @pyqtSlot()
    def _forget_deleted_layer(self) -> None:
        self._release_layer()
        self._show_faces()

    def _release_layer(self) -> None:
        if self.live:
            self.live.stop_reading()
            sip.delete(self.live)
        if self._watched_layer is not None:
            self._watched_layer.updatedFields.disconnect(self._follow_active_layer)
            self._watched_layer.selectionChanged.disconnect(self._show_selection)
            self._watched_layer.willBeDeleted.disconnect(self._forget_deleted_layer)
        self.live = None
        self._watched_layer = None

    @pyqtSlot()
    def _show_faces(self) -> None:
        live = self.live
        self.status.setText(_describe_status(live))
        if live is None:
            self._start_or_overview.setCurrentIndex(0)
            self.overview.show_faces(None, "")
        else:
            self._start_or_overview.setCurrentWidget(self.overview)
            self.overview.show_faces(live.faces, live.size_title)
        self.charts.show_faces(live)
        self._show_outcomes()
        self._show_selection()

    def _show_outcomes(self) -> None:
        calibration = self.live.calibration if self.live else None
        self.outcomes.setHtml(calibration.as_html(brief=True) if calibration else "")
        # Until a layer has been read, it is not known to have no outcomes.
        is_unread = self.live is not None and self.live.faces is None
        self.tabs.setTabEnabled(self.tabs.indexOf(self.outcomes), calibration is not None or is_unread)

    @pyqtSlot()
    def _show_selection(self) -> None:
        live = self.live
        selected_rows = np.zeros(0, int)
        face_html = as_html_paragraph([tr("Select one face.")])
        if live and live.faces is not None:
            selected_rows = np.flatnonzero(np.isin(live.faces.ids, live.layer.selectedFeatureIds()))
            if len(selected_rows) == 1:
                face = live.read_face(int(live.faces.ids[selected_rows[0]]))
                if len(face):
                    face_html = describe_face_as_html(face)
        scroll_position = self.face.verticalScrollBar().value()
        self.face.setHtml(face_html)
        self.face.verticalScrollBar().setValue(scroll_position)
        self.charts.show_selection(selected_rows)

    def _zoom_to_face(self, feature_id: int) -> None:
        """Select a face, and show it on the map."""
        if not self.live:
            return
        layer = self.live.layer
        canvas = self._iface.mapCanvas()
        layer.selectByIds([feature_id])
        geometry = layer.getFeature(feature_id).geometry()
        # QGIS's own zoom only pans to a line that runs due east or north.
        box = geometry.boundingBox()
        size = max(box.width(), box.height())
        if size:
            extent = box.buffered(size * _ZOOM_BORDER_SHARE)
            canvas.setExtent(canvas.mapSettings().layerExtentToOutputExtent(layer, extent))
            canvas.refresh()
        elif not geometry.isEmpty():
            canvas.panToSelected(layer)

    def _select_rows(self, rows: Indices, add_to_selection: bool) -> None:
        if self.live and self.live.faces is not None:
            earlier_ids = self.live.layer.selectedFeatureIds() if add_to_selection else []
            self.live.layer.selectByIds([*earlier_ids, *self.live.faces.ids[rows].tolist()])


def _starting_entries() -> list[Entry]:
    entry_by_name = {}
    for _, entries in GROUPS:
        for entry in entries:
            entry_by_name[entry.name] = entry
    return [entry_by_name[name] for name in _STARTING_ENTRIES]


def _describe_status(live: LiveFaces | None) -> str:
    if live is None:
        return tr("Select a layer of Q-slope faces in the Layers panel, or start here.")
    if live.faces is None:
        return live.error_message or tr("Reading “{layer}”…").format(layer=live.layer.name())
    if live.layer.subsetString():
        return tr("{layer}, as filtered").format(layer=live.layer.name())
    return live.layer.name()
