"""Showing the manual's Markdown files, and following the links between them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices, QImage, QTextBlock, QTextCursor, QTextDocument, QTextTable
from qgis.PyQt.QtWidgets import QTextBrowser

from .. import manual

PICTURE_WIDTH_PX = 800
_PAGE_MARGIN_PX = 16
_CELL_PADDING_PX = 4
_ABOVE_HEADING_PX = 18


def anchor_of(heading: str) -> str:
    """Return the name by which a link reaches a heading, as on GitHub."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


class ManualPages(QTextBrowser):
    """One page of the manual at a time."""

    def __init__(self) -> None:
        super().__init__()
        self.setOpenLinks(False)
        self.anchorClicked.connect(self.follow)
        self.sourceChanged.connect(self._finish_page)

    def open_page(self, page: str) -> None:
        """Show the page of this name, such as "site"."""
        self.follow(QUrl.fromLocalFile(str(manual.FOLDER / f"{page}.md")))

    def follow(self, link: QUrl) -> None:
        """Show the page that a link leads to. Any other address goes to the desktop."""
        url = self.source().resolved(link)
        if url.isLocalFile() and url.path().endswith(".md"):
            self.setSource(url, QTextDocument.ResourceType.MarkdownResource)
        else:
            QDesktopServices.openUrl(url)

    def find_next(self, words: str) -> None:
        """Select the next place on the page that has these words, going on from the top at its end."""
        if not self.find(words):
            self.moveCursor(QTextCursor.MoveOperation.Start)
            self.find(words)

    def loadResource(self, kind: int, url: QUrl) -> Any:
        """Return a page or a picture. Qt would show a picture at its full size."""
        if kind != QTextDocument.ResourceType.ImageResource:
            return super().loadResource(kind, url)
        picture = QImage(self.source().resolved(url).toLocalFile())
        if picture.width() > PICTURE_WIDTH_PX:
            return picture.scaledToWidth(PICTURE_WIDTH_PX, Qt.TransformationMode.SmoothTransformation)
        return picture

    def _finish_page(self, url: QUrl) -> None:
        """Space the page out and go to the link's heading. Qt's Markdown has no style sheet, and no anchors."""
        document = self.document()
        document.setDocumentMargin(_PAGE_MARGIN_PX)
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                self._rule_table(frame)
        for heading in self._headings():
            block_format = heading.blockFormat()
            block_format.setTopMargin(_ABOVE_HEADING_PX if heading.position() else 0)
            block_format.setBottomMargin(_ABOVE_HEADING_PX / 3)
            QTextCursor(heading).setBlockFormat(block_format)
        for heading in self._headings():
            if anchor_of(heading.text()) == url.fragment():
                self.verticalScrollBar().setValue(round(document.documentLayout().blockBoundingRect(heading).top()))

    def _headings(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            if block.blockFormat().headingLevel():
                yield block
            block = block.next()

    def _rule_table(self, table: QTextTable) -> None:
        table_format = table.format()
        table_format.setCellPadding(_CELL_PADDING_PX)
        table_format.setCellSpacing(0)
        table_format.setBorder(1)
        table_format.setBorderCollapse(True)
        table_format.setBorderBrush(self.palette().mid())
        table_format.setTopMargin(2 * _CELL_PADDING_PX)
        table_format.setBottomMargin(2 * _CELL_PADDING_PX)
        table.setFormat(table_format)
