"""An algorithm's messages."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from qgis.core import QgsProcessingFeedback

from ....core.base.flag_text import split_flags
from ....core.base.listener import Listener
from ....core.base.words import tr
from ....core.fields import tool_flags
from ...layers.batches import check_cancelled

# A sheet with thousands of bad cells must not flood the dialog.
_MOST_WARNINGS = 100


class Log:
    """What an algorithm tells its user. `warnings` has all of them, those that were not shown too."""

    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self.feedback = feedback
        self.warnings: list[str] = []
        self._faces_by_flag: Counter[str] = Counter()
        # Of the progress bar, by an earlier part of the job
        self._share_taken = 0.0

    def info(self, message: str) -> None:
        """Show a plain line."""
        self.feedback.pushInfo(message)

    def warn(self, message: str) -> None:
        """Record a warning, and show it unless there have been too many."""
        self.warnings.append(message)
        if len(self.warnings) <= _MOST_WARNINGS:
            self.feedback.pushWarning(message)

    def progress(self, share: float) -> None:
        """Show the share done, from 0 to 1. It also stops a job that was cancelled."""
        check_cancelled(self.feedback)
        self.feedback.setProgress(100 * (self._share_taken + (1 - self._share_taken) * share))

    @contextmanager
    def as_first_part(self, part: float) -> Iterator[Listener]:
        """Give a listener whose progress fills this `part` of the bar. After the block, `progress` fills the rest."""

        def report_progress(share: float) -> None:
            self.progress(0 if self._share_taken else part * share)

        yield Listener(self.info, self.warn, report_progress)
        self._share_taken = part

    def listener(self) -> Listener:
        """Return this log in the form that the core takes."""
        return Listener(self.info, self.warn, self.progress)

    def count_flags(self, flag_texts: Iterable[str | None]) -> None:
        """Count a tool's flags, to be summed up at the end."""
        for text in flag_texts:
            self._faces_by_flag.update(split_flags(text))

    def close(self) -> None:
        """Sum up the warnings that were not shown, and the flags."""
        if len(self.warnings) > _MOST_WARNINGS:
            self.feedback.pushWarning(tr("… and {count} more.").format(count=len(self.warnings) - _MOST_WARNINGS))
        for code, count in self._faces_by_flag.most_common():
            message = tr("{meaning} Faces: {count}.")
            self.feedback.pushWarning(message.format(meaning=tool_flags.explain_flag(code), count=count))
