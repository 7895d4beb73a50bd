"""The panel: it follows the active layer while it is in view."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np
from qgis.core import QgsMapLayer, QgsVectorLayer
from qgis.gui import QgisInterface, QgsDockWidget
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, pyqtSlot
from qgis.PyQt.QtWidgets import (
    QPushButton,
    QStackedWidget,
    QTabWidget,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from ...core.base.array_types import Indices
from ...core.base.words import tr
from ...core.site.steps import NextAction, Step
from ..gui.common.dialog import wrapping_label
from ..gui.menu import ENTRIES
from ..gui.site.open_sites import OpenSites
from ..icons import icon
from ..layers import results
from .charts import Charts
from .elevation_page import ElevationPage
from .face_pages import wanted_width
from .face_tab import FaceTab
from .live import LiveFaces
from .map_clicks import MapClicks
from .overview import Overview
from .site_guide import NextStepBar, SitePage, run_step

# The entries of the menu that the first tab offers while there is no site
_STARTING_ENTRIES = ("site", "opensite", "example", "attach", "help")
# What the map shows around a face that it zooms to, as a share of the face's size
_ZOOM_BORDER_SHARE = 0.6


class Panel(QgsDockWidget):
    """The dock, with its tabs: site, overview, face and charts, and outcomes where faces have them."""

    def __init__(self, iface: QgisInterface, sites: OpenSites) -> None:
        super().__init__(tr("Q-slope"), iface.mainWindow())
        self.setObjectName("qslopePanel")
        self._iface = iface
        self._sites = sites
        # The faces of the current site, or else the active vector layer.
        # It has `live` faces only if it is a layer of faces.
        self._watched_layer: QgsVectorLayer | None = None
        self.live: LiveFaces | None = None

        self.status = wrapping_label("")
        self.tabs = QTabWidget()
        self.next_step = NextStepBar()
        self._start_or_site = QStackedWidget()
        self.site = SitePage()
        self.overview = Overview()
        self.charts = Charts()
        self.elevation = ElevationPage()
        self.face = FaceTab(iface, sites)
        self.outcomes = QTextBrowser()
        self._map_clicks = MapClicks(iface, self._layer_to_click_on, self)
        # Whether the panel itself is changing the selection
        self._is_selecting = False
        self._has_made_room = False
        self._lay_out_widgets()

        self.overview.picked.connect(lambda feature_id: self._zoom_to_faces([feature_id]))
        self.overview.list.doubleClicked.connect(self._open_face_tab)
        self._map_clicks.clicked.connect(self._open_clicked_face)
        self.tabs.currentChanged.connect(self._arrange_for_tab)
        self.next_step.taken.connect(self._take_step)
        self.site.taken.connect(self._take_step)
        sites.changed.connect(self._follow_active_layer)
        self.charts.view.picked.connect(self._select_rows)
        iface.currentLayerChanged.connect(self._follow_active_layer)
        self.visibilityChanged.connect(self._follow_active_layer)
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self)
        self.hide()

    def remove(self) -> None:
        """Take the panel out of QGIS, and delete it."""
        self._release_layer()
        self._iface.removeDockWidget(self)
        self.face.section.remove_trace()
        # Deleting the receiver undoes every connection to its slots.
        sip.delete(self)

    def _lay_out_widgets(self) -> None:
        self._start_or_site.addWidget(self._make_starting_page())
        self._start_or_site.addWidget(self.site)
        self.tabs.addTab(self._start_or_site, tr("Site"))
        self.tabs.addTab(self.overview, tr("Overview"))
        self.tabs.addTab(self.face, tr("Face"))
        self.tabs.addTab(self.charts, tr("Charts"))
        self.tabs.addTab(self.elevation, tr("Elevation"))
        self.outcomes.setParent(self)
        self.outcomes.hide()
        body = QWidget()
        layout = QVBoxLayout(body)
        layout.setContentsMargins(2, 2, 2, 2)
        # What comes and goes is below the tabs, so that nothing moves under the pointer.
        layout.addWidget(self.tabs, 1)
        layout.addWidget(self.status)
        layout.addWidget(self.next_step)
        self.setWidget(body)

    def _make_starting_page(self) -> QWidget:
        page = QWidget()
        layout = QVBoxLayout(page)
        for name in _STARTING_ENTRIES:
            button = QPushButton(icon(name), ENTRIES[name].title)
            button.setStyleSheet("text-align: left; padding: 6px")
            button.clicked.connect(partial(ENTRIES[name].run, self._iface))
            layout.addWidget(button)
        layout.addStretch()
        layout.addWidget(wrapping_label(f"{tr('Language')}: {tr('English')}"))
        return page

    @pyqtSlot()
    def _follow_active_layer(self) -> None:
        keeper = self._sites.current() if self.isVisible() else None
        self._arrange_for_tab()
        self.site.show_site(keeper.review if keeper else None)
        self._start_or_site.setCurrentIndex(1 if keeper else 0)
        layer = self._faces_to_show(self._iface.activeLayer()) if self.isVisible() else None
        if self.live and self.live.layer is layer and results.is_face_layer(layer):
            return
        self._release_layer()
        if isinstance(layer, QgsVectorLayer):
            self._watched_layer = layer
            # It may be attached later.
            layer.updatedFields.connect(self._follow_active_layer)
            layer.selectionChanged.connect(self._follow_selection)
            layer.willBeDeleted.connect(self._forget_deleted_layer)
        if results.is_face_layer(layer):
            self.live = LiveFaces(layer, self)
            self.live.changed.connect(self._show_faces)
            self.face.show_layer(layer)
            if keeper is None and self.tabs.currentWidget() is self._start_or_site:
                self.tabs.setCurrentWidget(self.overview)
        elif keeper is None and self.isVisible():
            self.tabs.setCurrentWidget(self._start_or_site)
        self._show_faces()

    def _faces_to_show(self, active_layer: QgsMapLayer | None) -> QgsMapLayer | None:
        """Return the active layer, or in a site its faces, unless its stacks are active."""
        keeper = self._sites.current()
        if keeper and not (results.is_face_layer(active_layer) and active_layer is keeper.layer("stacks")):
            return keeper.layer("faces")
        return active_layer

    @pyqtSlot()
    def _forget_deleted_layer(self) -> None:
        self._release_layer()
        self._show_faces()

    def _release_layer(self) -> None:
        self.face.show_layer(None)
        if self.live:
            self.live.stop_reading()
            sip.delete(self.live)
        # A layer that Python made counts as deleted before it says that it will be.
        if self._watched_layer is not None and not sip.isdeleted(self._watched_layer):
            self._watched_layer.updatedFields.disconnect(self._follow_active_layer)
            self._watched_layer.selectionChanged.disconnect(self._follow_selection)
            self._watched_layer.willBeDeleted.disconnect(self._forget_deleted_layer)
        self.live = None
        self._watched_layer = None

    @pyqtSlot()
    def _show_faces(self) -> None:
        live = self.live
        self.setWindowTitle(_describe_layer(live))
        self.status.setText(_describe_status(live))
        self._arrange_for_tab()
        self.face.look_again()
        if live is None:
            self.overview.show_faces(None, "")
        else:
            self.overview.show_faces(live.faces, live.size_title, is_of_site=bool(self._sites.keeper_of(live.layer)))
        self.charts.show_faces(live)
        self._show_outcomes()
        self._show_selection()

    def _show_outcomes(self) -> None:
        calibration = self.live.calibration if self.live else None
        self.outcomes.setHtml(calibration.as_html(brief=True) if calibration else "")
        # Until a layer has been read, it is not known to have no outcomes.
        is_unread = self.live is not None and self.live.faces is None
        place = self.tabs.indexOf(self.outcomes)
        if calibration and place < 0:
            self.tabs.addTab(self.outcomes, tr("Outcomes"))
        elif not calibration and not is_unread and place >= 0:
            self.tabs.removeTab(place)

    def _show_selection(self) -> None:
        live = self.live
        selected_rows = np.zeros(0, int)
        if live and live.faces is not None:
            selected_rows = np.flatnonzero(np.isin(live.faces.ids, live.layer.selectedFeatureIds()))
        self.charts.show_selection(selected_rows)
        self.elevation.show_faces(live)

    @pyqtSlot()
    def _follow_selection(self) -> None:
        self._show_selection()
        if not self._is_selecting and self.face.is_about_to_move():
            self._leave_lists_for_face()

    def _leave_lists_for_face(self) -> None:
        # The other tabs have something of their own to show of a selected face.
        if self.tabs.currentWidget() in (self._start_or_site, self.overview):
            self._open_face_tab()

    def _layer_to_click_on(self, is_identifying: bool) -> QgsVectorLayer | None:
        """Return the faces that a click on the map opens. Identify is left alone on any other layer."""
        if is_identifying:
            layer = self._iface.activeLayer()
            return layer if results.is_face_layer(layer) and self._faces_to_show(layer) is layer else None
        return self.live.layer if self.live else None

    def _open_clicked_face(self, layer: QgsVectorLayer, feature_id: int, is_identifying: bool) -> None:
        self.setUserVisible(True)
        layer.selectByIds([feature_id])
        if is_identifying:
            self._open_face_tab()
        else:
            self._leave_lists_for_face()

    @pyqtSlot()
    def _open_face_tab(self) -> None:
        self.tabs.setCurrentWidget(self.face)

    @pyqtSlot()
    def _arrange_for_tab(self) -> None:
        """Give the Face tab all the height, and the first time the width that the form needs."""
        is_logging = self.tabs.currentWidget() is self.face and self.live is not None
        self.next_step.show_site(self._sites.current() if self.isVisible() and not is_logging else None)
        self.status.setVisible(bool(self.status.text()) and not is_logging)
        if is_logging and not self._has_made_room:
            self._has_made_room = True
            window = self._iface.mainWindow()
            width = max(self.width(), wanted_width(window.width()))
            window.resizeDocks([self], [width], Qt.Orientation.Horizontal)

    def _take_step(self, step: Step) -> None:
        if step.action is NextAction.SHOW_FACES and (keeper := self._sites.current()):
            self._iface.setActiveLayer(keeper.layer("faces"))
            self._zoom_to_faces(step.faces)
        else:
            run_step(self._iface, step)

    def _zoom_to_faces(self, feature_ids: Sequence[int]) -> None:
        """Select these faces, and show them on the map."""
        if not self.live:
            return
        layer = self.live.layer
        canvas = self._iface.mapCanvas()
        self._is_selecting = True
        layer.selectByIds(list(feature_ids))
        self._is_selecting = False
        # QGIS's own zoom only pans to a line that runs due east or north.
        box = layer.boundingBoxOfSelected()
        if not any(feature.hasGeometry() for feature in layer.getSelectedFeatures()):
            return
        size = max(box.width(), box.height())
        if size:
            extent = box.buffered(size * _ZOOM_BORDER_SHARE / len(feature_ids))
            canvas.setExtent(canvas.mapSettings().layerExtentToOutputExtent(layer, extent))
            canvas.refresh()
        else:
            canvas.panToSelected(layer)

    def _select_rows(self, rows: Indices, add_to_selection: bool) -> None:
        if self.live and self.live.faces is not None:
            earlier_ids = self.live.layer.selectedFeatureIds() if add_to_selection else []
            self.live.layer.selectByIds([*earlier_ids, *self.live.faces.ids[rows].tolist()])


def _describe_status(live: LiveFaces | None) -> str:
    if live is None:
        return tr("Select a layer of Q-slope faces in the Layers panel, or start here.")
    if live.faces is None:
        return live.error_message or tr("Reading “{layer}”…").format(layer=live.layer.name())
    return ""


def _describe_layer(live: LiveFaces | None) -> str:
    if live is None:
        return tr("Q-slope")
    name = live.layer.name()
    if live.layer.subsetString():
        name = tr("{layer}, as filtered").format(layer=name)
    return f"{tr('Q-slope')}: {name}"
