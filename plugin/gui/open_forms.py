"""Keeping open forms alive when their layer's fields change. `forms/labels.py` tells why they need it."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsVectorLayer
from qgis.gui import QgsAttributeForm, QgsDualView
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QApplication, QLabel, QWidget

from ...forms import labels


def before_rebuilding(layer: QgsVectorLayer) -> None:
    """Connect it to `updatedFields` before any form does. Each form's old labels then last as long as it does."""
    windows = [each for each in QApplication.topLevelWidgets() if each.parent() is None]
    for widget in (each for window in windows for each in (window, *window.findChildren(QWidget))):
        if widget.inherits("QgsAttributeForm") and _as(QgsAttributeForm, widget).layer() is layer:
            _keep_labels(widget)
            view = widget.parent()
            while view is not None and not view.inherits("QgsDualView"):
                view = view.parent()
            if view is not None:
                _keep_again(widget, _as(QgsDualView, view))
    labels.recount(layer)


def _as(kind: type, widget: QWidget) -> Any:
    """PyQGIS hands these over as plain widgets."""
    return sip.cast(widget, kind)


def _keep_labels(form: QWidget) -> None:
    keeper = QWidget()
    sip.transferto(keeper, None)
    form.destroyed.connect(keeper.deleteLater)
    for label in form.findChildren(QLabel):
        label.setParent(keeper)


def _keep_again(form: QWidget, table: QgsDualView) -> None:
    """An attribute table has its form built once more, just before the form does so itself."""
    changed = table.masterModel().modelChanged

    def once() -> None:
        changed.disconnect(once)
        _keep_labels(form)

    changed.connect(once)
