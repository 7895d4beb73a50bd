"""Labels of a form that are computed, and how they keep clear of a crash in QGIS.

When a layer's fields change, QGIS (3.22 and 3.40 alike) builds its open forms anew, that of the attribute table too. It
then writes the text of each computed label to the old, freed one as well, unless that text is NULL. So a label is NULL
once the number of fields is no longer the one that it was written for, and the form shows its plain alias.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache

from qgis.core import (
    QgsAttributeEditorContainer,
    QgsEditFormConfig,
    QgsExpression,
    QgsOptionalExpression,
    QgsProperty,
    QgsPropertyCollection,
    QgsVectorLayer,
)

# The test by which a label, or a group that stands in for one, knows the number of fields that it was written for
_FIELD_COUNT = "array_length(map_akeys(attributes()))="


def while_labels_show(visibility: str, fields: int) -> str:
    """Return a group's `visibility`, for as long as the layer has this number of `fields`. Then it is an error.

    QGIS would show or hide the old, freed group too. On an error it touches neither, and the new one stays in view.
    """
    return f"CASE WHEN {_FIELD_COUNT}{fields} THEN {visibility} ELSE to_int('outdated') END"


def set_label(config: QgsEditFormConfig, field: str, expression: str | None, fields: int) -> None:
    """Label `field` with the value of `expression`, for as long as the layer has this number of `fields`.

    With None, the field loses any label that we computed for it. One that the user wrote stays.
    """
    if expression is not None:
        _set_alias_expression(config, field, f"CASE WHEN {_FIELD_COUNT}{fields} THEN {expression} END")
    elif _FIELD_COUNT in _alias_expression(config, field):
        config.setDataDefinedFieldProperties(field, QgsPropertyCollection())


def update_field_count(layer: QgsVectorLayer) -> None:
    """Bring the labels back after fields were added or deleted. Those that the user wrote are left alone."""

    def with_new_count(expression: str) -> str:
        return re.sub(rf"{re.escape(_FIELD_COUNT)}\d+", f"{_FIELD_COUNT}{layer.fields().count()}", expression, count=1)

    config = layer.editFormConfig()
    outdated = {}
    for field in layer.fields().names():
        old = _alias_expression(config, field)
        if with_new_count(old) != old:
            outdated[field] = with_new_count(old)
    if not outdated:
        return
    for field, expression in outdated.items():
        _set_alias_expression(config, field, expression)
    for group in _groups_in_tabs(config):
        old = group.visibilityExpression().data().expression()
        if with_new_count(old) != old:
            group.setVisibilityExpression(QgsOptionalExpression(QgsExpression(with_new_count(old))))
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


def _groups_in_tabs(config: QgsEditFormConfig) -> list[QgsAttributeEditorContainer]:
    tabs = [tab for tab in config.tabs() if isinstance(tab, QgsAttributeEditorContainer)]
    return [child for tab in tabs for child in tab.children() if isinstance(child, QgsAttributeEditorContainer)]


def _alias_expression(config: QgsEditFormConfig, field: str) -> str:
    properties = config.dataDefinedFieldProperties(field)
    return str(properties.property(QgsEditFormConfig.DataDefinedProperty.Alias).expressionString())


def _set_alias_expression(config: QgsEditFormConfig, field: str, expression: str) -> None:
    properties = QgsPropertyCollection()
    properties.setProperty(QgsEditFormConfig.DataDefinedProperty.Alias, _parsed(expression))
    config.setDataDefinedFieldProperties(field, properties)


@lru_cache(maxsize=128)
def _parsed(expression: str) -> QgsProperty:
    """Parsing the labels is the slowest part of making a form, and layers with the same fields have the same ones."""
    return QgsProperty.fromExpression(expression)
