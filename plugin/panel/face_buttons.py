"""The buttons of the Face tab: a row above the form to move on, and one below it to log."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import QAction, QHBoxLayout, QLabel, QMenu, QSizePolicy, QToolButton, QWidget

from ...core.base.words import tr
from ..layers.logbook import can_be_edited
from .face_cursor import FaceCursor


class WalkingRow(QWidget):
    """Previous and Next, the face's name, and the switch between the form and the reasons."""

    def __init__(self, tab: QWidget) -> None:
        super().__init__()
        self.previous = _make_action(tr("Previous"), "mActionArrowLeft", "Alt+PgUp", tab)
        self.next = _make_action(tr("Next"), "mActionArrowRight", "Alt+PgDown", tab)
        self.title = QLabel()
        self.title.setTextFormat(Qt.TextFormat.RichText)
        # A long name must not widen the panel.
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.why = QToolButton()
        self.why.setCheckable(True)
        self.why.toggled.connect(self._name_switch)
        self._doubt_count = 0
        self.why.setToolTip(tr("Switch between the form, and the section with the doubts and the reasons for β"))
        layout = _make_row(self, self.previous, self.next)
        layout.addWidget(self.title, 1)
        layout.addWidget(self.why)

    def show_cursor(self, cursor: FaceCursor, doubt_count: int) -> None:
        """Offer what can be done from the cursor's face, which has so many open doubts."""
        self.previous.setEnabled(cursor.neighbour(-1) is not None)
        self.next.setEnabled(cursor.neighbour(1) is not None)
        self._doubt_count = doubt_count
        self._name_switch()

    def _name_switch(self) -> None:
        title = tr("Doubts ({count})").format(count=self._doubt_count) if self._doubt_count else tr("Why")
        self.why.setText(tr("Form") if self.why.isChecked() else title)
        self.why.setStyleSheet("font-weight: bold" if self._doubt_count and not self.why.isChecked() else "")
        # It grows to the left and never shrinks, so that it stays under the pointer.
        self.why.setMinimumWidth(max(self.why.minimumWidth(), self.why.sizeHint().width()))


class LoggingRow(QWidget):
    """Copying ratings, RQD from spacings, and starting or saving the edits."""

    def __init__(self, tab: QWidget) -> None:
        super().__init__()
        self.copy_previous = _make_action(tr("Copy from previous"), "mActionEditCopy", "Alt+Ins", tab)
        self.copy_next = _make_action(tr("Copy from next"), "mActionEditCopy", "", tab)
        self.copy_to_selected = _make_action(tr("Copy to selected"), "mActionEditCopy", "", tab)
        self.rqd = _make_action(tr("RQD from spacings…"), "", "", tab)
        self.edit = _make_action(tr("Edit"), "mActionToggleEditing", "", tab)
        self.save = _make_action(tr("Save edits"), "mActionSaveEdits", "", tab)
        layout = _make_row(self, self.copy_previous, self.rqd, self.edit)
        layout.insertStretch(2)
        self.copy_button, _, self.edit_button = self.findChildren(QToolButton)
        menu = QMenu(self)
        menu.addActions([self.copy_previous, self.copy_next, self.copy_to_selected])
        self.copy_button.setMenu(menu)
        self.copy_button.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)

    def show_cursor(self, cursor: FaceCursor) -> None:
        """Offer what can be done to the cursor's face. The likeliest way to copy takes one click."""
        layer = cursor.layer
        has_selected_others = bool(cursor.other_selected_ids())
        self.setEnabled(can_be_edited(layer))
        self.copy_to_selected.setEnabled(self.isEnabled() and has_selected_others)
        for action, step in ((self.copy_previous, -1), (self.copy_next, 1)):
            # With others selected, it could be taken to mean those too.
            action.setEnabled(self.isEnabled() and not has_selected_others and cursor.neighbour(step) is not None)
        ways = (self.copy_to_selected, self.copy_previous, self.copy_next)
        _show_action(self.copy_button, next((way for way in ways if way.isEnabled()), self.copy_previous))
        self.save.setEnabled(layer.isEditable())
        _show_action(self.edit_button, self.save if layer.isEditable() else self.edit)


def _make_action(title: str, icon_name: str, keys: str, tab: QWidget) -> QAction:
    action = QAction(title, tab)
    if icon_name:
        action.setIcon(QgsApplication.getThemeIcon(f"/{icon_name}.svg"))
    if keys:
        action.setShortcut(QKeySequence(keys))
        action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        action.setToolTip(f"{title} ({action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)})")
        tab.addAction(action)
    action.setIconText(title)
    return action


def _make_row(row: QWidget, *actions: QAction) -> QHBoxLayout:
    layout = QHBoxLayout(row)
    layout.setContentsMargins(0, 0, 0, 0)
    for action in actions:
        # A tool button leaves the keyboard's focus in the form.
        button = QToolButton()
        button.setDefaultAction(action)
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        button.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Minimum)
        layout.addWidget(button)
    return layout


def _show_action(button: QToolButton, action: QAction) -> None:
    """Make `action` the button's only one: with two, it would offer them as a menu."""
    if button.defaultAction() is not action:
        button.removeAction(button.defaultAction())
        button.setDefaultAction(action)
