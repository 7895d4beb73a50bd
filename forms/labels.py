"""Labels of a form that are computed, and how they keep clear of a crash in QGIS.

When a layer's fields change, QGIS (3.22 and 3.40 alike) builds its open forms anew, that of the attribute table too. It
then writes the text of each computed label to the old, freed one as well, unless that text is NULL. So a label is NULL
once the number of fields is no longer the one that it was written for, and the form shows its plain alias.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager

from qgis.core import QgsEditFormConfig, QgsProperty, QgsPropertyCollection, QgsVectorLayer

_START = "CASE WHEN array_length(map_akeys(attributes()))="


def set_label(config: QgsEditFormConfig, field: str, expression: str, fields: int) -> None:
    _set(config, field, f"{_START}{fields} THEN {expression} END")


def update_field_count(layer: QgsVectorLayer) -> None:
    """Bring the labels back after fields were added or deleted. Those that the user wrote are left alone."""
    config, changed = layer.editFormConfig(), False
    for field in layer.fields().names():
        old = config.dataDefinedFieldProperties(field).property(QgsEditFormConfig.DataDefinedProperty.Alias)
        new = re.sub(rf"^{re.escape(_START)}\d+", f"{_START}{layer.fields().count()}", old.expressionString())
        if new != old.expressionString():
            changed = True
            _set(config, field, new)
    if changed:
        layer.setEditFormConfig(config)


@contextmanager
def rebuilding_forms_once(layer: QgsVectorLayer) -> Iterator[None]:
    """For many settings of fields. Each would have every open form built anew, which takes seconds."""
    before, blocked = layer.fields(), layer.blockSignals(True)
    try:
        yield
        layer.updateFields()
    finally:
        layer.blockSignals(blocked)
    if layer.fields() != before:
        layer.updatedFields.emit()


def _set(config: QgsEditFormConfig, field: str, expression: str) -> None:
    properties = QgsPropertyCollection()
    properties.setProperty(QgsEditFormConfig.DataDefinedProperty.Alias, QgsProperty.fromExpression(expression))
    config.setDataDefinedFieldProperties(field, properties)
