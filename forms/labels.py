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

# Every computed label begins with this, and then the number of fields that it was written for.
_FIELD_COUNT_TEST = "CASE WHEN array_length(map_akeys(attributes()))="


def set_label(config: QgsEditFormConfig, field: str, expression: str, fields: int) -> None:
    """Label `field` with the value of `expression`, for as long as the layer has this number of `fields`."""
    _set_alias_expression(config, field, f"{_FIELD_COUNT_TEST}{fields} THEN {expression} END")


def update_field_count(layer: QgsVectorLayer) -> None:
    """Bring the labels back after fields were added or deleted. Those that the user wrote are left alone."""
    config = layer.editFormConfig()
    any_count_test = rf"^{re.escape(_FIELD_COUNT_TEST)}\d+"
    new_count_test = f"{_FIELD_COUNT_TEST}{layer.fields().count()}"
    changed = False
    for field in layer.fields().names():
        alias = config.dataDefinedFieldProperties(field).property(QgsEditFormConfig.DataDefinedProperty.Alias)
        old = alias.expressionString()
        new = re.sub(any_count_test, new_count_test, old)
        if new != old:
            changed = True
            _set_alias_expression(config, field, new)
    if changed:
        layer.setEditFormConfig(config)


@contextmanager
def rebuilding_forms_once(layer: QgsVectorLayer) -> Iterator[None]:
    """Hold back the layer's signals while many settings of its fields change.

    Each would have every open form built anew, which takes seconds.
    """
    fields_before = layer.fields()
    was_blocked = layer.blockSignals(True)
    try:
        yield
        layer.updateFields()
    finally:
        layer.blockSignals(was_blocked)
    if layer.fields() != fields_before:
        layer.updatedFields.emit()


def _set_alias_expression(config: QgsEditFormConfig, field: str, expression: str) -> None:
    properties = QgsPropertyCollection()
    properties.setProperty(QgsEditFormConfig.DataDefinedProperty.Alias, QgsProperty.fromExpression(expression))
    config.setDataDefinedFieldProperties(field, properties)
