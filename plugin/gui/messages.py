"""The message bar and the progress dialog."""

from __future__ import annotations

import html
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from qgis.core import Qgis, QgsFeedback
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QProgressDialog

from ...core.errors import Cancelled, QslopeError
from ...core.words import tr

_MOST_LINES = 500


def tell(iface: Any, message: str, warnings: Sequence[str] = ()) -> None:
    """Report a finished job. Warnings stay until they are closed."""
    if not warnings:
        iface.messageBar().pushMessage(tr("Q-slope"), html.escape(message), Qgis.MessageLevel.Success, 6)
        return
    first = html.escape(f"{message} {warnings[0]}")
    if len(warnings) == 1:
        iface.messageBar().pushMessage(tr("Q-slope"), first, Qgis.MessageLevel.Warning, 0)
        return
    more = tr("… and {count} more.").format(count=len(warnings) - 1)
    lines = "\n".join(warnings[:_MOST_LINES])
    iface.messageBar().pushMessage(tr("Q-slope"), f"{first} {more}", lines, Qgis.MessageLevel.Warning, 0)


@contextmanager
def reported(iface: Any) -> Iterator[None]:
    """Show a fault that the user can mend as a message, not as a Python error."""
    try:
        yield
    except QslopeError as error:
        iface.messageBar().pushMessage(tr("Q-slope"), html.escape(str(error)), Qgis.MessageLevel.Critical, 0)
    except Cancelled:
        iface.messageBar().pushInfo(tr("Q-slope"), tr("Cancelled. Nothing was written."))


@contextmanager
def progress(iface: Any, title: str) -> Iterator[QgsFeedback]:
    """A bar with a Cancel button, which appears only if the job is slow."""
    feedback = QgsFeedback()
    dialog = QProgressDialog(title, tr("Cancel"), 0, 101, iface.mainWindow())
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    dialog.setMinimumDuration(500)
    dialog.canceled.connect(feedback.cancel)
    feedback.progressChanged.connect(lambda percent: dialog.setValue(int(percent)))
    try:
        yield feedback
    finally:
        dialog.reset()
        dialog.deleteLater()
