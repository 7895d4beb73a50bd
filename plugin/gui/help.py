"""The manual's window. It reads the pages from the plugin's own folder, so it needs no network."""

from __future__ import annotations

from qgis.PyQt.QtCore import QObject, Qt, QUrl, pyqtSlot
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QApplication, QDialog, QHBoxLayout, QLineEdit, QPushButton, QVBoxLayout, QWidget

from ...core.base.words import tr
from .. import manual
from .manual_pages import PICTURE_WIDTH_PX, ManualPages

_WINDOW_HEIGHT_PX = 680


class HelpWindow(QDialog):
    """The manual, in a window that may stay open beside the map."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Q-slope manual"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.pages = ManualPages()
        back = QPushButton(tr("Back"), autoDefault=False, enabled=False)
        back.clicked.connect(self.pages.backward)
        self.pages.backwardAvailable.connect(back.setEnabled)
        contents = QPushButton(tr("Contents"), autoDefault=False)
        contents.clicked.connect(lambda: self.pages.open_page(manual.CONTENTS))
        self.words = QLineEdit(placeholderText=tr("Find on this page"), clearButtonEnabled=True)
        self.words.returnPressed.connect(lambda: self.pages.find_next(self.words.text()))

        top = QHBoxLayout()
        top.addWidget(back)
        top.addWidget(contents)
        top.addStretch()
        top.addWidget(self.words)
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(self.pages)
        self.resize(PICTURE_WIDTH_PX + 90, _WINDOW_HEIGHT_PX)


class HelpLinks(QObject):
    """Opens the manual where a tool's Help button, or any other link to a page, is clicked."""

    def __init__(self, main_window: QWidget) -> None:
        super().__init__(main_window)
        QDesktopServices.setUrlHandler(manual.URL_SCHEME, self, "open_url")

    @pyqtSlot(QUrl)
    def open_url(self, url: QUrl) -> None:
        """Show the page at this address."""
        # A modal dialog blocks every window but its own children.
        parent = QApplication.activeModalWidget() or self.parent()
        own_windows = parent.findChildren(HelpWindow, options=Qt.FindChildOption.FindDirectChildrenOnly)
        window = own_windows[0] if own_windows else HelpWindow(parent)
        window.pages.open_page(url.path())
        window.show()
        window.raise_()

    def remove(self) -> None:
        """Stop answering, and close the manual."""
        QDesktopServices.unsetUrlHandler(manual.URL_SCHEME)
        for window in self.parent().findChildren(HelpWindow):
            window.close()
        self.deleteLater()


def show_help(page: str = manual.CONTENTS) -> None:
    """Open the manual at a page."""
    QDesktopServices.openUrl(QUrl(manual.page_url(page)))
