"""Everything that differs between QGIS 3.22 and 4."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis, QgsAttributeEditorContainer, QgsField, QgsTask, QgsTextFormat, QgsVectorLayer
from qgis.PyQt import QtGui, QtWidgets
from qgis.PyQt.QtCore import QMetaType, QVariant

from ..core.fields.schema import Kind

# QgsField takes QMetaType from 3.38 and nothing else on Qt 6; before that it takes QVariant only.
if Qgis.QGIS_VERSION_INT >= 33800:
    _TYPE_OF_KIND = {
        Kind.NUMBER: QMetaType.Type.Double,
        Kind.SWITCH: QMetaType.Type.Int,
        Kind.TEXT: QMetaType.Type.QString,
        Kind.DATE: QMetaType.Type.QDate,
        Kind.WHOLE: QMetaType.Type.LongLong,
    }
else:
    _TYPE_OF_KIND = {
        Kind.NUMBER: QVariant.Double,
        Kind.SWITCH: QVariant.Int,
        Kind.TEXT: QVariant.String,
        Kind.DATE: QVariant.Date,
        Kind.WHOLE: QVariant.LongLong,
    }

# From 3.32 a form has rows, and shares their width as it is told. On 3.22, each widget is as wide as its hidden twin
# for searching: 210 px for a number, and for a list 210 px more than its longest entry. The two don't fit side by side.
HAS_NARROW_WIDGETS = Qgis.QGIS_VERSION_INT >= 33200

# Qt 6 moved it.
UndoCommand: Any = getattr(QtGui, "QUndoCommand", None) or QtWidgets.QUndoCommand

# From 3.26 a task can stay out of the task bar, and can end without a message of QGIS's own.
HIDDEN_TASK: Any = QgsTask.Flag.CancelWithoutPrompt | getattr(QgsTask.Flag, "Hidden", QgsTask.Flag.CanCancel)
# The last arguments of a QgsProcessingAlgRunnerTask, which took no flags before that
SILENT_RUN_ARGUMENTS = (QgsTask.Flag.CanCancel | QgsTask.Flag.Silent,) if hasattr(QgsTask.Flag, "Silent") else ()

# Qt's type ids, which QVariant and QMetaType share
BOOL = 1
DOUBLE = 6
STRING = 10
DATE = 14


def new_field(name: str, kind: Kind, length: int = 0, precision: int = 0) -> QgsField:
    """Return a field of this kind. `length` counts characters and `precision` decimals; 0 leaves them unset."""
    return QgsField(name, _TYPE_OF_KIND[kind], len=length, prec=precision)


def type_id(field: QgsField) -> int:
    """Return Qt's id of the field's type, to compare with BOOL, DOUBLE, STRING or DATE."""
    return int(getattr(field.type(), "value", field.type()))


def new_container(title: str, parent: QgsAttributeEditorContainer, kind: str) -> QgsAttributeEditorContainer:
    """Return a "Tab", a "GroupBox" or a "Row" of a form. Before 3.32 a row is a group box."""
    container = QgsAttributeEditorContainer(title, parent)
    if HAS_NARROW_WIDGETS:
        container.setType(getattr(Qgis.AttributeEditorContainerType, kind))
    else:
        container.setIsGroupBox(kind != "Tab")
    return container


def stores_styles(provider: Any) -> bool:
    """Return whether a layer's source can hold its style, as a GeoPackage or a database does."""
    if hasattr(provider, "styleStorageCapabilities"):
        return bool(provider.styleStorageCapabilities() & Qgis.ProviderStyleStorageCapability.SaveToDatabase)
    return bool(provider.isSaveAndLoadStyleToDatabaseSupported())


def save_style_to_database(layer: QgsVectorLayer, name: str) -> str:
    """Store the layer's style as its default, and return the error, or empty text."""
    if hasattr(layer, "saveStyleToDatabaseV2"):
        return str(layer.saveStyleToDatabaseV2(name, "", True, "")[1] or "")
    return str(layer.saveStyleToDatabase(name, "", True, "") or "")


def set_label_format(label: Any, look: QgsTextFormat) -> None:
    """Set the font and colour of a label in a print layout."""
    if hasattr(label, "setTextFormat"):
        label.setTextFormat(look)
    else:
        label.setFont(look.toQFont())
        label.setFontColor(look.color())


def set_legend_format(legend: Any, part: Any, look: QgsTextFormat) -> None:
    """Set the font of one `part` of a legend, such as its title."""
    if hasattr(legend.rstyle(part), "setTextFormat"):
        legend.rstyle(part).setTextFormat(look)
    else:
        legend.setStyleFont(part, look.toQFont())


def empty_legend(legend: Any) -> None:
    """Give the legend an empty list of layers of its own. Until then, its list is the project's."""
    # QGIS 4 deprecates setAutoUpdateModel.
    if hasattr(legend, "setSyncMode"):
        legend.setSyncMode(Qgis.LegendSyncMode.Manual)
    else:
        legend.setAutoUpdateModel(False)
    legend.model().rootGroup().clear()


def place_over_point(labels: Any) -> None:
    """Centre each label on its point. From 3.26 the placements are Qgis's, and the old name means something else."""
    labels.placement = getattr(Qgis, "LabelPlacement", labels.Placement).OverPoint


def buffers_edits_together(project: Any) -> bool:
    """Return whether all the project's layers are saved and rolled back as one. QGIS has that mode from 3.26."""
    return hasattr(project, "transactionMode") and project.transactionMode() == Qgis.TransactionMode.BufferedGroups
