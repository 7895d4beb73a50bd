"""Keeping open forms alive when their layer's fields change. `forms/labels.py` tells why they need it."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent, QObject, Qt, QTimer
from qgis.PyQt.QtWidgets import QApplication, QGroupBox, QLabel, QToolButton, QWidget

from ...forms import labels


def guard_open_forms(layer: QgsVectorLayer, owner: QObject) -> None:
    """Connect it to `updatedFields` before any form does. Each form's old labels and groups last as long as it does."""
    guard = _Guard(owner)
    # On every form: one whose layer has gone can't be asked which it is.
    for window in (each for each in QApplication.topLevelWidgets() if each.parent() is None):
        for widget in (window, *window.findChildren(QWidget)):
            if widget.inherits("QgsAttributeForm"):
                widget.installEventFilter(guard)
    # Called at once, this would free the Python half of the guard.
    QTimer.singleShot(0, guard.deleteLater)
    labels.update_field_count(layer)


class _Guard(QObject):
    def eventFilter(self, form: Any, event: Any) -> bool:
        # A form deletes the wrappers of its editors, which are no widgets, just before its labels.
        removed = event.type() == QEvent.Type.ChildRemoved and not event.child().isWidgetType()
        if removed and (old := form.findChildren(QLabel)):
            keeper = QWidget()
            sip.transferto(keeper, None)
            form.destroyed.connect(keeper.deleteLater)
            for label in old:
                label.setParent(keeper)
            for group in form.findChildren(QGroupBox):
                _keep_empty(group, form, keeper)
        return False


def _keep_empty(group: QGroupBox, form: QWidget, keeper: QWidget) -> None:
    """Hand a group with its own button to `keeper`. Its editors stay with the form, which deletes them."""
    for child in group.findChildren(QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly):
        if not isinstance(child, QToolButton):
            child.setParent(form)
    group.setParent(keeper)
