"""Keeps a stock form from storing what nobody meant to enter."""

from __future__ import annotations

from functools import cache
from typing import Any

from qgis.core import QgsApplication
from qgis.gui import QgsEditorWidgetWrapper
from qgis.PyQt.QtCore import QEvent, QLocale, QObject, Qt
from qgis.PyQt.QtWidgets import QComboBox, QLineEdit, QPlainTextEdit, QWidget

from ...core.fields import crosscheck_fields, schema

_NUMBER_FIELDS = {
    *(name for name, field in schema.FIELDS.items() if field.kind is schema.Kind.NUMBER),
    *crosscheck_fields.NUMBERS,
}


def guard_entries(form: QWidget) -> None:
    """Guard the lists and boxes of a form. To do so twice is harmless."""
    for dropdown in form.findChildren(QComboBox):
        dropdown.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    for editor in form.findChildren((QComboBox, QLineEdit, QPlainTextEdit)):
        editor.installEventFilter(_the_guard())


def guard_table_cell(editor: QWidget) -> None:
    """Guard `editor` if it is that of a cell in the attribute table of a Q-slope layer."""
    table = editor.parentWidget() and editor.parentWidget().parentWidget()
    if not table or not table.inherits("QgsAttributeTableView"):
        return
    wrapper = QgsEditorWidgetWrapper.fromWidget(editor)
    if wrapper is not None and wrapper.layer().fields().lookupField("qs_beta") >= 0:
        # As a form names its editors
        editor.setObjectName(wrapper.field().name())
        editor.installEventFilter(_the_guard())


class _EntryGuard(QObject):
    def eventFilter(self, editor: Any, event: Any) -> bool:
        if isinstance(editor, QComboBox):
            if event.type() != QEvent.Type.Wheel:
                return False
            # The wheel scrolls the form, and never changes a rating that passes under the pointer.
            event.ignore()
            return True
        is_box = isinstance(editor, (QLineEdit, QPlainTextEdit))
        if not is_box or event.type() != QEvent.Type.KeyPress or not event.text() or not event.text().isprintable():
            return False
        _select_null(editor)
        return _type_decimal_mark(editor, event.text())


@cache
def _the_guard() -> _EntryGuard:
    return _EntryGuard()


def _select_null(box: QLineEdit | QPlainTextEdit) -> None:
    """Let a key replace the word NULL, which QGIS puts into an empty box as text that can be added to."""
    text = box.text() if isinstance(box, QLineEdit) else box.toPlainText()
    if text == QgsApplication.nullRepresentation():
        box.selectAll()


def _type_decimal_mark(box: QWidget, key: str) -> bool:
    """Type the locale's decimal mark for either, and return whether that was done. QGIS would read 0,5 as 5."""
    if key not in (",", ".") or not isinstance(box, QLineEdit):
        return False
    if box.objectName().lower() not in _NUMBER_FIELDS or box.isReadOnly():
        return False
    box.insert(QLocale().decimalPoint())
    return True
