"""A dialog that stays open, and says why, until what it holds can be used."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLabel, QVBoxLayout, QWidget

from ....core.base.errors import QslopeError


def wrapping_label(text: str) -> QLabel:
    """Return a label that wraps, and shows users' text as text."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    return label


def run_dialog(dialog: QDialog) -> bool:
    """Show the dialog, and return whether the user accepted it."""
    accepted = bool(dialog.exec())
    dialog.deleteLater()
    return accepted


class Dialog(QDialog):
    """A subclass fills `rows` and gives `check`."""

    def __init__(self, title: str, introduction: str, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(520)
        self.rows = QFormLayout()
        self.fault = wrapping_label("")
        self.fault.setStyleSheet("color: #c42d1a")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(wrapping_label(introduction))
        layout.addLayout(self.rows)
        layout.addWidget(self.fault)
        layout.addWidget(buttons)

    def check(self) -> object:
        """Raise QslopeError unless the entries can be used."""
        raise NotImplementedError

    def accept(self) -> None:
        """Close the dialog, or say why its entries will not do."""
        try:
            self.check()
        except QslopeError as error:
            self.fault.setText(str(error))
        else:
            super().accept()
