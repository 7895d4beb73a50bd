"""The message bar and the progress dialog."""

from __future__ import annotations

import html
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from qgis.core import Qgis, QgsFeedback
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QProgressDialog

from ....core.base.errors import Cancelled, QslopeError
from ....core.base.words import tr

_MOST_LINES = 500
_LONGEST_IN_BAR = 120  # characters


def show_result(iface: Any, message: str, warnings: Sequence[str] = ()) -> None:
    """Report a finished job. Warnings stay until they are closed."""
    if not warnings:
        iface.messageBar().pushMessage(tr("Q-slope"), html.escape(message), Qgis.MessageLevel.Success, 6)
        return
    summary = f"{message} {warnings[0]}"
    if len(warnings) > 1:
        summary += " " + tr("… and {count} more.").format(count=len(warnings) - 1)
    _show_alert(iface, summary, warnings, Qgis.MessageLevel.Warning)


def _show_alert(iface: Any, message: str, details: Sequence[str], level: Qgis.MessageLevel) -> None:
    """Show a message until it is closed. The bar cuts a long one, so the details go behind a button."""
    if len(details) == 1 and len(message) <= _LONGEST_IN_BAR:
        iface.messageBar().pushMessage(tr("Q-slope"), html.escape(message), level, 0)
    else:
        iface.messageBar().pushMessage(tr("Q-slope"), html.escape(message), "\n".join(details[:_MOST_LINES]), level, 0)


@contextmanager
def showing_errors(iface: Any) -> Iterator[None]:
    """Show a fault that the user can mend as a message, not as a Python error."""
    try:
        yield
    except QslopeError as error:
        _show_alert(iface, str(error), [str(error)], Qgis.MessageLevel.Critical)
    except Cancelled:
        iface.messageBar().pushInfo(tr("Q-slope"), tr("Cancelled. Nothing was written."))


@contextmanager
def showing_progress(iface: Any, title: str) -> Iterator[QgsFeedback]:
    """Show a bar with a Cancel button, which appears only if the job is slow."""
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
