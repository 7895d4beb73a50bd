"""The face that the panel is on. It follows the selection, and stays on its face through saves and updates."""

from __future__ import annotations

from qgis.core import QgsFeature, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal, pyqtSlot

from ...core.base.errors import QslopeError
from ...core.logbook.order import WalkingOrder
from ..gui.common.background import BackgroundRead
from ..layers.logbook import read_walking_order
from ..layers.same_face import find_again


class FaceCursor(QObject):
    """Holds the face that was last selected alone. It keeps that one while several are selected."""

    # Something has happened to the layer, and `catch_up` is due.
    outdated = pyqtSignal()

    def __init__(self, layer: QgsVectorLayer, parent: QObject) -> None:
        super().__init__(parent)
        self.layer = layer
        self.face: QgsFeature | None = None
        # None until it has been read
        self.order: WalkingOrder | None = None
        self._ids_may_differ = False
        self._needs_new_order = True
        self._task: BackgroundRead | None = None
        # Whatever happens in one go is taken in at once, afterwards.
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self.outdated)
        for signal in (
            layer.selectionChanged,
            layer.attributeValueChanged,
            layer.editingStarted,
            layer.editingStopped,
            layer.layerModified,
            layer.readOnlyChanged,
        ):
            signal.connect(self.look_again)
        for signal in (layer.geometryChanged, layer.featureAdded, layer.featureDeleted, layer.subsetStringChanged):
            signal.connect(self._note_new_shapes)
        for signal in (layer.afterCommitChanges, layer.afterRollBack, layer.dataChanged):
            signal.connect(self._note_reloaded_layer)

    def stop_reading(self) -> None:
        """Drop the read of the order, if one is under way."""
        if self._task:
            self._task.drop()
            self._task = None

    @pyqtSlot()
    def look_again(self) -> None:
        """Emit `outdated` shortly."""
        self._timer.start(0)

    def catch_up(self) -> None:
        """Bring `face` up to date with the layer and its selection."""
        if self._ids_may_differ and self.face is not None:
            self._follow_face(self.face)
        self._ids_may_differ = False
        selected_count = self.layer.selectedFeatureCount()
        if selected_count == 1:
            self.face = self._read_face(self.layer.selectedFeatureIds()[0])
        elif selected_count and self.face is not None:
            self.face = self._read_face(self.face.id())
        else:
            self.face = None

    def read_order(self) -> None:
        """Start reading the order of the faces, unless it still holds."""
        if self._needs_new_order:
            self._needs_new_order = False
            self.stop_reading()
            self._task = BackgroundRead(self.layer, read_walking_order, self._take_order)

    def neighbour(self, step: int) -> int | None:
        """Return the id of the next face with a `step` of 1, and of the previous with −1, if there is one."""
        if self.face is None or self.order is None:
            return None
        return self.order.neighbour_of(self.face.id(), step)

    def other_selected_ids(self) -> list[int]:
        """Return the ids of the selected faces, without that of `face`."""
        own_id = None if self.face is None else self.face.id()
        return [feature_id for feature_id in self.layer.selectedFeatureIds() if feature_id != own_id]

    def _follow_face(self, earlier: QgsFeature) -> None:
        self.face = find_again(self.layer, earlier)
        if self.face is None:
            self.layer.deselect(earlier.id())
        elif self.face.id() != earlier.id() or not self.layer.selectedFeatureCount():
            # QGIS clears the selection of a layer that it reloads.
            self.layer.selectByIds([self.face.id()])

    def _read_face(self, feature_id: int) -> QgsFeature | None:
        face = self.layer.getFeature(feature_id)
        return face if face.isValid() else None

    def _take_order(self, order: WalkingOrder | QslopeError) -> None:
        self._task = None
        self.order = None if isinstance(order, QslopeError) else order
        self.look_again()

    @pyqtSlot()
    def _note_new_shapes(self) -> None:
        self._needs_new_order = True
        self.look_again()

    @pyqtSlot()
    def _note_reloaded_layer(self) -> None:
        self._ids_may_differ = True
        self._note_new_shapes()
