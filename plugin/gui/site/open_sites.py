"""The sites whose layers are in the project, each with its keeper."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal, pyqtSlot

from ...layers import results, storage
from ...site.membership import find_site_table
from .keeper import SiteKeeper

# The files are looked at this often. Network drives don't report their changes, so Qt's file watcher won't do.
_POLL_MS = 2000


class OpenSites(QObject):
    """Follows the project's layers. It emits `changed` when anything about any of its sites has."""

    changed = pyqtSignal()

    def __init__(self, iface: Any) -> None:
        super().__init__(iface.mainWindow())
        self._iface = iface
        self._keepers: dict[Path, SiteKeeper] = {}
        self._paths_by_layer_id: dict[str, Path] = {}
        self._last_used: Path | None = None
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._look_at_files)
        self._timer.start(_POLL_MS)
        project = QgsProject.instance()
        project.layersAdded.connect(self._add_layers)
        project.layersRemoved.connect(self._remove_layers)
        self._add_layers(project.mapLayers().values())

    @classmethod
    def of(cls, iface: Any) -> OpenSites:
        """Return the one that the plugin has made."""
        return iface.mainWindow().findChild(cls)

    def remove(self) -> None:
        """Stop keeping the sites."""
        self._remove_layers(list(self._paths_by_layer_id))
        # Deleting the receiver undoes every connection to its slots.
        sip.delete(self)

    def keeper_of(self, layer: QgsMapLayer | None) -> SiteKeeper | None:
        """Return the keeper of the site that a layer is stored in, if any."""
        path = self._paths_by_layer_id.get(layer.id()) if layer else None
        return self._keepers[path] if path else None

    def current(self) -> SiteKeeper | None:
        """Return the keeper of the site that the user is working on. With other faces active, that is none."""
        active = self._iface.activeLayer()
        keeper = self.keeper_of(active)
        if keeper is None and results.is_face_layer(active):
            return None
        if keeper is None:
            # Its group may be selected, or its hillshade.
            group = self._iface.layerTreeView().currentGroupNode()
            in_group = {self.keeper_of(node.layer()) for node in group.findLayers()} - {None} if group else set()
            keeper = in_group.pop() if len(in_group) == 1 else self._keepers.get(self._last_used or Path())
        self._last_used = keeper.path if keeper else None
        return keeper

    @pyqtSlot("QList<QgsMapLayer*>")
    def _add_layers(self, layers: Iterable[Any]) -> None:
        for layer in layers:
            if isinstance(layer, QgsVectorLayer):
                # Any layer may be the source of a site.
                layer.afterCommitChanges.connect(self._take_in_saved_edit)
                layer.dataSourceChanged.connect(self._follow_new_source)
                for signal in (layer.afterRollBack, layer.editingStopped):
                    signal.connect(self._resume)
                layer.layerModified.connect(self._make_way)
                self._enrol(layer)
        self.changed.emit()

    def _enrol(self, layer: QgsVectorLayer) -> None:
        found = find_site_table(layer)
        if found is None:
            return
        self._paths_by_layer_id[layer.id()] = found.path
        if found.path not in self._keepers:
            self._keepers[found.path] = SiteKeeper(found.path, self._iface, self)
            self._keepers[found.path].changed.connect(self.changed)

    @pyqtSlot("QStringList")
    def _remove_layers(self, ids: Iterable[str]) -> None:
        for each in ids:
            self._paths_by_layer_id.pop(each, None)
        for path in set(self._keepers) - set(self._paths_by_layer_id.values()):
            keeper = self._keepers.pop(path)
            keeper.stop()
            keeper.deleteLater()
        self.changed.emit()

    @pyqtSlot()
    def _follow_new_source(self) -> None:
        layer: QgsVectorLayer = self.sender()
        self._remove_layers([layer.id()])
        self._enrol(layer)

    @pyqtSlot()
    def _take_in_saved_edit(self) -> None:
        path = storage.source_path(self.sender())
        for keeper in self._keepers.values():
            if path and keeper.rests_on(path):
                keeper.update()

    @pyqtSlot()
    def _resume(self) -> None:
        if keeper := self.keeper_of(self.sender()):
            keeper.look_again()

    @pyqtSlot()
    def _make_way(self) -> None:
        if keeper := self.keeper_of(self.sender()):
            keeper.make_way_for_edit()

    def _look_at_files(self) -> None:
        for keeper in self._keepers.values():
            keeper.look_at_files()
