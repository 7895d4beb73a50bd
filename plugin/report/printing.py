"""Pages into one PDF, or into layouts that stay in the project."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from qgis.core import (
    Qgis,
    QgsLayoutExporter,
    QgsLayoutItemPage,
    QgsLayoutRenderContext,
    QgsLayoutSize,
    QgsPrintLayout,
    QgsProject,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QFile, QIODevice, QMarginsF, QSizeF
from qgis.PyQt.QtGui import QPageSize, QPainter, QPdfWriter

from ...core.base import files
from ...core.base.listener import Listener
from ...core.base.naming import free_name
from ...core.base.words import tr
from ...core.pack.bookmarks import append_bookmarks, bookmark_part
from .canvas import Canvas, Page
from .paper import Paper
from .title_block import TitleBlock

# The resolution of background rasters. All else is vectors.
_RASTER_DPI = 150
# QGIS's layout designer is too slow with more.
MAX_PAGES_IN_LAYOUT = 100


class PackPrinter:
    """Prints the pages of a pack, each with its heading and title block.

    sections: the pages in order, under the title of their bookmark and of their layout.
    """

    def __init__(
        self, sections: dict[str, list[Page]], title_block: TitleBlock, paper: Paper, project: QgsProject
    ) -> None:
        self._sections = sections
        self._title_block = title_block
        self._paper = paper
        self._project = project
        self.pages: list[Page] = []
        for pages in sections.values():
            self.pages += pages

    def write_pdf(self, path: Path, listener: Listener) -> None:
        """Write all the pages into one PDF. An older file is replaced only once the new one is whole."""
        with files.drafting(path) as draft:
            file = QFile(str(draft))
            painter = QPainter()
            if not file.open(QIODevice.OpenModeFlag.WriteOnly):
                raise files.write_error(path, file.errorString())
            writer = self._make_pdf_writer(file)
            painter.begin(writer)
            try:
                for index, page in enumerate(self.pages):
                    listener.progress(index / len(self.pages))
                    if index > 0:
                        writer.newPage()
                    self._print_page(page, index, painter)
            finally:
                painter.end()
                failed = not file.flush() or file.error() != QFile.FileError.NoError
                file.close()
            if failed:
                raise files.write_error(path, tr("the disk may be full"))
            self._add_bookmarks(draft, listener)

    def add_layouts_to_project(self, name_prefix: str) -> None:
        """Add a layout for each section. Layouts of the same name may have been edited, so they stay."""
        manager = self._project.layoutManager()
        taken_names = {layout.name().lower() for layout in manager.layouts()}
        pages_before = 0
        for title, pages in self._sections.items():
            layout = self._make_layout(pages[:MAX_PAGES_IN_LAYOUT], pages_before)
            layout.setName(free_name(f"{name_prefix} - {title}", taken_names))
            layout.undoStack().blockCommands(False)
            manager.addLayout(layout)
            pages_before += len(pages)

    def _add_bookmarks(self, path: Path, listener: Listener) -> None:
        bookmarks = []
        pages_before = 0
        for title, pages in self._sections.items():
            bookmarks.append(bookmark_part(title, pages_before, [page.heading for page in pages]))
            pages_before += len(pages)
        try:
            append_bookmarks(path, bookmarks)
        except ValueError:
            listener.warn(tr("The pack is whole, but this version of QGIS can't give it bookmarks."))

    def _make_pdf_writer(self, file: QFile) -> QPdfWriter:
        writer = QPdfWriter(file)
        writer.setPageSize(QPageSize(QSizeF(self._paper.width, self._paper.height), QPageSize.Unit.Millimeter))
        writer.setPageMargins(QMarginsF())
        writer.setResolution(_RASTER_DPI)
        writer.setTitle(self._title_block.entries["TITLE"] or tr("Q-slope"))
        writer.setCreator("Q-slope for QGIS")
        return writer

    def _print_page(self, page: Page, pages_before: int, painter: QPainter) -> None:
        layout = self._make_layout([page], pages_before)
        try:
            QgsLayoutExporter(layout).renderPage(painter, 0)
        finally:
            sip.delete(layout)
            # Items delete their parts later, which without this would be after the last page.
            QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def _make_layout(self, pages: Sequence[Page], pages_before: int) -> QgsPrintLayout:
        """Return a layout with these pages drawn on it, numbered as in the whole pack."""
        layout = QgsPrintLayout(self._project)
        layout.undoStack().blockCommands(True)
        context = layout.renderContext()
        context.setDpi(_RASTER_DPI)
        context.setTextRenderFormat(Qgis.TextRenderFormat.AlwaysText)
        context.setFlag(QgsLayoutRenderContext.Flag.FlagForceVectorOutput, True)
        context.setFlag(QgsLayoutRenderContext.Flag.FlagUseAdvancedEffects, False)
        context.setFlag(QgsLayoutRenderContext.Flag.FlagDrawSelection, False)
        for index, page in enumerate(pages):
            sheet = QgsLayoutItemPage(layout)
            sheet.setPageSize(QgsLayoutSize(self._paper.width, self._paper.height))
            layout.pageCollection().addPage(sheet)
            canvas = Canvas(layout, index, self._paper)
            self._title_block.draw_page(canvas, page, pages_before + index + 1, len(self.pages))
        return layout
