"""The entries of the menu that import a logging sheet or joints: the preview first, and then the tool."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from qgis.gui import QgsFileWidget
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QVBoxLayout, QWidget

from ....core.base.errors import QslopeError
from ....core.base.words import tr
from ..common.dialog import run_dialog, wrapping_label
from ..common.tool_dialogs import open_tool
from .kinds import JOINTS, LOGGING_SHEET, PreviewKind
from .page import PreviewPage

PREVIEW_SIZE_PX = (1180, 640)


class PreviewDialog(QDialog):
    """Takes a file, and stays open until nothing about it is in question."""

    def __init__(self, kind: PreviewKind, title: str, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.file = QgsFileWidget()
        self.file.setFilter(tr("Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods);;All files (*.*)"))
        self.page = PreviewPage(kind)
        self.fault = wrapping_label("")
        self.fault.setStyleSheet("color: #c42d1a")
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setText(tr("Continue…"))
        self._shown_path: Path | None = None

        top = QFormLayout()
        top.addRow(tr(kind.title), self.file)
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(self.page, 1)
        layout.addWidget(self.fault)
        layout.addWidget(self.buttons)
        self.page.layout().setContentsMargins(0, 0, 0, 0)
        self.page.setEnabled(False)
        self.resize(*PREVIEW_SIZE_PX)

        self.file.fileChanged.connect(self._take_file)
        self.page.changed.connect(self.fault.clear)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)

    def parameters(self) -> dict[str, Any]:
        """Return the tool's parameters for the file as it is shown."""
        return {"FILE": str(self._shown_path), **self.page.settings()}

    def accept(self) -> None:
        """Close the dialog, or say what is still open."""
        try:
            if self._shown_path is None:
                raise QslopeError(tr("Choose a file."))
            self.page.confirm()
        except QslopeError as error:
            self.fault.setText(str(error))
        else:
            super().accept()

    def _take_file(self, text: str) -> None:
        # This also comes with each letter of a path that is being typed.
        path = Path(text) if text and os.path.isfile(text) else None  # noqa: PTH113 (it never raises)
        self.page.setEnabled(path is not None)
        if path is not None and path != self._shown_path:
            self.page.open_file(path, {})
        self._shown_path = path


def import_sheet(iface: Any) -> None:
    """Preview a logging sheet, and open its tool with the matching filled in."""
    _preview_and_open(iface, LOGGING_SHEET, tr("Import a logging sheet"))


def import_joints(iface: Any) -> None:
    """Preview an orientation file, and open its tool with the matching filled in."""
    _preview_and_open(iface, JOINTS, tr("Import joints"))


def _preview_and_open(iface: Any, kind: PreviewKind, title: str) -> None:
    dialog = PreviewDialog(kind, title, iface.mainWindow())
    if run_dialog(dialog):
        open_tool(kind.tool, iface, dialog.parameters())
