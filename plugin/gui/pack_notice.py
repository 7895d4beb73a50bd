"""The message that offers to open a pack once it is written."""

from __future__ import annotations

import html
from pathlib import Path
from typing import Any

from qgis.core import Qgis
from qgis.gui import QgsMessageBar, QgsMessageBarItem
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QApplication, QPushButton

from ...core.base.words import tr
from ..algorithms.provider import Provider


class PackNotice:
    """Shows the message in the pack's dialog, which stays open, and in the main window for when it is closed."""

    def __init__(self, iface: Any, provider: Provider) -> None:
        self._iface = iface
        self._provider = provider
        self._notices: list[tuple[QgsMessageBar, QgsMessageBarItem]] = []
        provider.pack_written.connect(self._show)

    def remove(self) -> None:
        """Stop listening, and take the message away."""
        if not sip.isdeleted(self._provider):
            self._provider.pack_written.disconnect(self._show)
        self._close()

    def _show(self, path: str, page_count: int, warning_count: int) -> None:
        self._close()
        message = tr("“{name}” is written. Pages: {count}.").format(name=Path(path).name, count=page_count)
        if warning_count:
            message += " " + tr("Warnings: {count}.").format(count=warning_count)
        for bar in (self._iface.messageBar(), *_bars_of_pack_dialogs()):
            notice = bar.createMessage(tr("Q-slope"), html.escape(message))
            button = QPushButton(tr("Open the pack"), notice)
            button.clicked.connect(lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(path)))
            notice.layout().addWidget(button)
            bar.pushWidget(notice, Qgis.MessageLevel.Success, 0)
            self._notices.append((bar, notice))

    def _close(self) -> None:
        while self._notices:
            bar, notice = self._notices.pop()
            if not sip.isdeleted(bar) and not sip.isdeleted(notice):
                bar.popWidget(notice)


def _bars_of_pack_dialogs() -> list[QgsMessageBar]:
    # Known by its methods, since the dialog's class is another from QGIS 4.2.
    dialogs = [each for each in QApplication.topLevelWidgets() if each.isVisible() and hasattr(each, "algorithm")]
    tools = [each for each in dialogs if hasattr(each, "messageBar") and each.algorithm()]
    return [each.messageBar() for each in tools if each.algorithm().id() == "qslope:report"]
