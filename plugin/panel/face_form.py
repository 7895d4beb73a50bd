"""The layer's own form, in the panel. What is typed goes into the edit buffer by itself."""

from __future__ import annotations

from typing import Any

from qgis.core import NULL, QgsFeature, QgsVectorLayer
from qgis.gui import QgisInterface, QgsAttributeEditorContext, QgsAttributeForm, QgsEditorWidgetWrapper
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer, pyqtSignal, pyqtSlot
from qgis.PyQt.QtWidgets import QDialogButtonBox, QScrollArea, QTabWidget, QVBoxLayout, QWidget

from ...core.base.words import tr
from ...forms import nulls
from ..gui.common.messages import show_result
from ..gui.tidy_forms import tidy_form
from ..layers.same_face import find_again

# An entry goes into the edit buffer, as one undo step, once nothing has been typed for this long.
_TYPING_PAUSE_MS = 700


class FaceForm(QWidget):
    """Shows one face of a layer in its stock form, which is built once and kept while the layer's fields last."""

    # The form was taken down, and waits for `show_face`.
    dropped = pyqtSignal()

    def __init__(self, iface: QgisInterface) -> None:
        super().__init__()
        self.form: QgsAttributeForm | None = None
        self._iface = iface
        self._layer: QgsVectorLayer | None = None
        # The face as it was last put into the form or saved from it
        self._face = QgsFeature()
        # What was typed and is not in the edit buffer yet, by the field's name
        self._typed: dict[str, Any] = {}
        self._is_busy = False
        # Where the user was when the form was last taken down
        self._tab_index = 0
        self._focused_field = ""
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.setInterval(_TYPING_PAUSE_MS)
        self._timer.timeout.connect(self.save)
        QVBoxLayout(self).setContentsMargins(0, 0, 0, 0)

    def set_layer(self, layer: QgsVectorLayer | None) -> None:
        """Leave the last layer, with all that was typed in its edit buffer, and wait for a face of this one."""
        if self._layer is not None and not sip.isdeleted(self._layer):
            self.save()
            for signal, slot in self._connections(self._layer):
                signal.disconnect(slot)
        self._delete_form()
        self._typed = {}
        self._layer = layer
        if layer is not None:
            # Before the form's own connections, so that it is gone before QGIS builds it anew: see `forms/labels.py`.
            for signal, slot in self._connections(layer):
                signal.connect(slot)

    def show_face(self, face: QgsFeature) -> None:
        """Show a face as it is now. Call `save` before reading it."""
        is_same = face.id() == self._face.id() and nulls.read_attributes(face) == nulls.read_attributes(self._face)
        if self.form is None or not is_same:
            self._load_face(face)
        # QGIS puts its NULL back with each face, and with edit mode.
        tidy_form(self.form)

    @pyqtSlot()
    def save(self) -> None:
        """Put what was typed into the edit buffer."""
        layer = self._layer
        if not self._typed or self._is_busy or layer is None or layer.isEditCommandActive():
            return
        self._timer.stop()
        typed = self._typed
        self._typed = {}
        self._is_busy = True
        try:
            is_saved = layer.isEditable() and self._write_entries(layer, typed)
        finally:
            self._is_busy = False
        if not is_saved:
            entries = ", ".join(f"{name} = {'' if value is None else value}" for name, value in typed.items())
            message = tr("The last entries could not be kept, because the face can no longer be changed:")
            show_result(self._iface, message, [entries])

    def _connections(self, layer: QgsVectorLayer) -> list[tuple[Any, Any]]:
        return [
            (layer.updatedFields, self._drop_form),
            (layer.editFormConfigChanged, self._drop_form),
            (layer.styleChanged, self._drop_form),
            # QGIS asks this before it leaves edit mode or closes the project.
            (layer.beforeModifiedCheck, self.save),
            (layer.beforeCommitChanges, self.save),
            (layer.beforeRollBack, self._discard_entries),
            (layer.geometryChanged, self._note_new_shape),
        ]

    def _write_entries(self, layer: QgsVectorLayer, typed: dict[str, Any]) -> bool:
        face = find_again(layer, self._face)
        if face is None:
            return False
        if self.form is None or face.id() != self._face.id():
            form = self._load_face(face)
            for name, value in typed.items():
                form.changeAttribute(name, NULL if value is None else value)
        else:
            form = self.form
        is_saved = form.save()
        # Not what the layer now has: `show_face` must see where that differs.
        self._face = QgsFeature(form.feature())
        return bool(is_saved)

    def _load_face(self, face: QgsFeature) -> QgsAttributeForm:
        was_busy = self._is_busy
        self._is_busy = True
        try:
            if self.form is None:
                self.form = self._build_form(face)
            else:
                self.form.setFeature(face)
        finally:
            self._is_busy = was_busy
        self._face = QgsFeature(face)
        return self.form

    def _build_form(self, face: QgsFeature) -> QgsAttributeForm:
        context = QgsAttributeEditorContext()
        context.setMapCanvas(self._iface.mapCanvas())
        context.setVectorLayerTools(self._iface.vectorLayerTools())
        # An embedded form would drop all entries while one of the user's own constraints fails.
        context.setFormMode(QgsAttributeEditorContext.FormMode.StandaloneDialog)
        form = QgsAttributeForm(self._layer, face, context, self)
        # Not `hideButtonBox`, after which the form saves by itself, even to an id that is no longer this face's.
        for buttons in form.findChildren(QDialogButtonBox):
            buttons.hide()
        tidy_form(form)
        _trim_margins(form)
        form.widgetValueChanged.connect(self._note_entry)
        self.layout().addWidget(form)
        form.show()
        if tabs := form.findChild(QTabWidget):
            tabs.setCurrentIndex(self._tab_index)
        for editor in form.findChildren(QgsEditorWidgetWrapper):
            if editor.field().name() == self._focused_field:
                editor.widget().setFocus()
        return form

    def _note_entry(self, name: str, _value: object, is_changed: bool) -> None:
        if self._is_busy or not is_changed or self.form is None or self._layer is None:
            return
        place = self._layer.fields().indexOf(name)
        if self._layer.isEditable() and not self._layer.defaultValueDefinition(place).applyOnUpdate():
            self._typed[name] = nulls.read_attributes(self.form.currentFormFeature())[place]
            self._timer.start()

    @pyqtSlot("qint64", "QgsGeometry")
    def _note_new_shape(self, feature_id: int, shape: Any) -> None:
        if feature_id == self._face.id():
            self._face.setGeometry(shape)

    @pyqtSlot()
    def _discard_entries(self) -> None:
        self._typed = {}
        self._face = QgsFeature()

    @pyqtSlot()
    def _drop_form(self) -> None:
        if self.form is None:
            return
        tabs = self.form.findChild(QTabWidget)
        self._tab_index = tabs.currentIndex() if tabs else 0
        self._delete_form()
        self.dropped.emit()

    def _delete_form(self) -> None:
        if self.form is None:
            return
        form = self.form
        self.form = None
        focused = form.focusWidget()
        self._focused_field = ""
        if focused is not None and focused.hasFocus():
            self._focused_field = focused.objectName()
        sip.delete(form)


def _trim_margins(form: QgsAttributeForm) -> None:
    """Take away the frames that QGIS nests around a form's tabs. On a laptop they cost two rows of ratings."""
    for area in form.findChildren(QScrollArea):
        widget = area.parentWidget()
        while form.isAncestorOf(widget):
            if widget.layout() is not None:
                widget.layout().setContentsMargins(0, 0, 0, 0)
            widget = widget.parentWidget()
