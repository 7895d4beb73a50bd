"""Pages into one PDF, or into layouts that stay in the project."""

from __future__ import annotations

from collections.abc import Callable, Sequence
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
from ...core.base.naming import free_name
from ...core.base.words import tr
from .canvas import PAPERS, Canvas, Page
from .title_block import TitleBlock

_DPI = 150  # of background rasters. All else is vectors.
MOST_KEPT = 100  # pages in a layout. The designer is too slow with more.


class Printer:
    """`sections` are the pages of the pack, under the name of their layout."""

    def __init__(self, sections: dict[str, list[Page]], block: TitleBlock, paper: str, project: QgsProject) -> None:
        self._sections, self._block, self._paper, self._project = sections, block, paper, project
        self.pages = [page for pages in sections.values() for page in pages]

    def write(self, path: Path, progress: Callable[[float], None]) -> None:
        with files.drafting(path) as draft:
            file, painter = QFile(str(draft)), QPainter()
            if not file.open(QIODevice.OpenModeFlag.WriteOnly):
                raise files.write_error(path, file.errorString())
            writer = self._writer(file)
            painter.begin(writer)
            try:
                for number, page in enumerate(self.pages):
                    progress(number / len(self.pages))
                    if number:
                        writer.newPage()
                    self._print(page, number, painter)
            finally:
                painter.end()
                failed = not file.flush() or file.error() != QFile.FileError.NoError
                file.close()
            if failed:
                raise files.write_error(path, tr("the disk may be full"))

    def keep(self, prefix: str) -> None:
        """Layouts of the same name may have been edited, so they stay."""
        manager, first = self._project.layoutManager(), 0
        taken = {each.name().lower() for each in manager.layouts()}
        for title, pages in self._sections.items():
            if pages:
                layout = self._layout(pages[:MOST_KEPT], first)
                layout.setName(free_name(f"{prefix} - {title}", taken))
                layout.undoStack().blockCommands(False)
                manager.addLayout(layout)
            first += len(pages)

    def _writer(self, file: QFile) -> QPdfWriter:
        writer = QPdfWriter(file)
        writer.setPageSize(QPageSize(QSizeF(*PAPERS[self._paper]), QPageSize.Unit.Millimeter))
        writer.setPageMargins(QMarginsF())
        writer.setResolution(_DPI)
        writer.setTitle(self._block.texts["TITLE"] or tr("Q-slope"))
        writer.setCreator("Q-slope for QGIS")
        return writer

    def _print(self, page: Page, number: int, painter: QPainter) -> None:
        layout = self._layout([page], number)
        try:
            QgsLayoutExporter(layout).renderPage(painter, 0)
        finally:
            sip.delete(layout)
            # Items delete their parts later, which without this would be after the last page.
            QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def _layout(self, pages: Sequence[Page], first: int) -> QgsPrintLayout:
        layout = QgsPrintLayout(self._project)
        layout.undoStack().blockCommands(True)
        context = layout.renderContext()
        context.setDpi(_DPI)
        context.setTextRenderFormat(Qgis.TextRenderFormat.AlwaysText)
        context.setFlag(QgsLayoutRenderContext.Flag.FlagForceVectorOutput, True)
        context.setFlag(QgsLayoutRenderContext.Flag.FlagUseAdvancedEffects, False)
        context.setFlag(QgsLayoutRenderContext.Flag.FlagDrawSelection, False)
        for place, page in enumerate(pages):
            sheet = QgsLayoutItemPage(layout)
            sheet.setPageSize(QgsLayoutSize(*PAPERS[self._paper]))
            layout.pageCollection().addPage(sheet)
            canvas = Canvas(layout, place, self._paper)
            page.draw(canvas)
            self._block.draw(canvas, page.heading, first + place + 1, len(self.pages))
        return layout
