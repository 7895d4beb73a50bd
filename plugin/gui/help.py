"""The manual, read from the plugin's own folder."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices, QImage, QTextDocument
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QTextBrowser, QVBoxLayout, QWidget

from ...core.base.words import tr

_HOME = Path(__file__).resolve().parents[2]
_FIRST_PAGE = _HOME / "docs" / "site.md"
_CONTENTS = _HOME / "README.md"
_PICTURE_WIDTH_PX = 800


class _Pages(QTextBrowser):
    """Shows Markdown files, and follows the links between them."""

    def __init__(self) -> None:
        super().__init__()
        self.setOpenLinks(False)
        self.anchorClicked.connect(self._follow)

    def open_page(self, path: Path) -> None:
        """Show the page at `path`."""
        self._follow(QUrl.fromLocalFile(str(path)))

    def loadResource(self, kind: int, url: QUrl) -> Any:
        """Return a page or a picture. Qt would show a picture at its full size."""
        if kind != QTextDocument.ResourceType.ImageResource:
            return super().loadResource(kind, url)
        picture = QImage(self.source().resolved(url).toLocalFile())
        if picture.width() > _PICTURE_WIDTH_PX:
            return picture.scaledToWidth(_PICTURE_WIDTH_PX, Qt.TransformationMode.SmoothTransformation)
        return picture

    def _follow(self, link: QUrl) -> None:
        url = self.source().resolved(link)
        if url.isLocalFile() and url.path().endswith(".md"):
            self.setSource(url, QTextDocument.ResourceType.MarkdownResource)
        else:
            QDesktopServices.openUrl(url)


class HelpWindow(QDialog):
    """The manual, in a window that may stay open beside the map."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Q-slope manual"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.pages = _Pages()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.close)
        role = QDialogButtonBox.ButtonRole.ResetRole
        buttons.addButton(tr("Back"), role).clicked.connect(self.pages.backward)
        buttons.addButton(tr("Contents"), role).clicked.connect(lambda: self.pages.open_page(_CONTENTS))
        layout = QVBoxLayout(self)
        layout.addWidget(self.pages)
        layout.addWidget(buttons)
        self.resize(_PICTURE_WIDTH_PX + 70, 680)
        self.pages.open_page(_FIRST_PAGE)


def show_help(iface: Any) -> None:
    """Open the manual, or bring it to the front."""
    window = iface.mainWindow().findChild(HelpWindow) or HelpWindow(iface.mainWindow())
    window.show()
    window.raise_()
