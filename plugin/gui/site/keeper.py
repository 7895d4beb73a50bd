"""Keeping one site of the project up to date, or visibly out of date."""

from __future__ import annotations

import html
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import Qgis, QgsProject, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QPushButton

from ....core.base import files
from ....core.base.words import tr
from ...layers import sessions
from ...site.map_group import refresh_site_group, was_refreshed_for
from ...site.membership import layers_in_file
from .jobs import ReviewOutcome, ReviewTask, RunOutcome, ToolRun

if TYPE_CHECKING:
    from ...site.review import SiteReview

# Saving all layers saves one after the other, and one update should take them all in.
_SETTLE_MS = 200
_NEWS_SECONDS = 8


class SiteKeeper(QObject):
    """Runs one job at a time on a site: an update where one is wanted, and a review after anything has happened.

    A saved edit is the user's own act, so it is taken in at once. A changed file may be half copied, so it only marks
    the results as out of date, and offers the update.
    """

    changed = pyqtSignal()

    def __init__(self, path: Path, iface: Any, parent: QObject) -> None:
        super().__init__(parent)
        self.path = path
        # None until the site has been read, and if it could not be
        self.review: SiteReview | None = None
        self.read_error = ""
        self.update_error = ""
        self.update_run: ToolRun | None = None
        self._iface = iface
        self._review_task: ReviewTask | None = None
        self._wants_review = True
        self._wants_update = False
        self._was_asked = False
        self._after_update: Callable[[], None] | None = None
        self._file_marks: dict[str, str] = {}
        self._notice: Any = None
        self._notice_text = ""
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._start_next_job)
        self._timer.start(0)

    @property
    def is_busy(self) -> bool:
        """Whether a job is running, or about to."""
        return bool(self.update_run or self._review_task or self._timer.isActive())

    def stop(self) -> None:
        """Drop the jobs, and take the notice away."""
        self._timer.stop()
        if self.update_run:
            self.update_run.drop()
        if self._review_task:
            self._review_task.drop()
        self._close_notice()

    def layer(self, table: str) -> QgsVectorLayer | None:
        """Return the project's layer that shows one of the site's tables."""
        return dict(layers_in_file(QgsProject.instance(), self.path)).get(table)

    def edits_in_the_way(self) -> list[sessions.OpenEdit]:
        """Return the edit sessions that hold up an update."""
        place = sessions.Place(str(self.path))
        return [edit for edit in sessions.open_edits(QgsProject.instance()) if edit.stands_in_the_way_of(place)]

    def rests_on(self, path: Path) -> bool:
        """Return whether a file is the site's own, or one of its sources."""
        return any(files.is_same_file(path, Path(each)) for each in self._watched_paths())

    def update(self, *, was_asked: bool = False, then: Callable[[], None] | None = None) -> None:
        """Update the site as soon as no edits are in the way, and call `then` if that succeeds."""
        self._wants_update = True
        self._was_asked = self._was_asked or was_asked
        self._after_update = then or self._after_update
        self.look_again()

    def report_update(self, outcome: RunOutcome, *, was_asked: bool) -> None:
        """Say how an update ended, and read the site again."""
        self.update_error = outcome.error
        if outcome.results and (was_asked or outcome.results["CHANGED"]):
            words = tr("“{name}” is up to date. Faces changed: {count}.")
            self.announce(words.format(name=self.path.name, count=outcome.results["CHANGED"]), outcome.warnings)
        self.look_again()

    def announce(self, message: str, warnings: Sequence[str]) -> None:
        """Show good news for a few seconds, or until it no longer holds."""
        if warnings:
            message += " " + tr("The panel has warnings.")
        self._close_notice()
        bar = self._iface.messageBar()
        self._notice = bar.createMessage(tr("Q-slope"), html.escape(message))
        bar.pushWidget(self._notice, Qgis.MessageLevel.Info if warnings else Qgis.MessageLevel.Success, _NEWS_SECONDS)

    def look_again(self) -> None:
        """Read the site once more."""
        self._wants_review = True
        self._timer.start(_SETTLE_MS)

    def look_at_files(self) -> None:
        """Read the site once more if its file or a source has been written since."""
        if not self.is_busy and self._mark_files() != self._file_marks:
            self.look_again()

    def make_way_for_edit(self) -> None:
        """Put off an update that would replace the rows that the user has begun to edit."""
        if self.update_run and self.edits_in_the_way():
            self._wants_update = True
            self.update_run.cancel()
        self.changed.emit()

    def _start_next_job(self) -> None:
        if self.update_run or self._review_task:
            return
        in_the_way = self.edits_in_the_way()
        if self._wants_update and not in_the_way:
            self._wants_update = False
            self.update_error = ""
            self._close_notice()
            self.update_run = ToolRun("updatesite", {"SITE": str(self.path)}, self._end_update)
        elif self._wants_review:
            self._wants_review = False
            self._timer.stop()
            is_locked = any(edit.in_transaction for edit in in_the_way)
            self._review_task = ReviewTask(self.path, self._end_review, may_write=not is_locked)
        self.changed.emit()

    def _end_update(self, outcome: RunOutcome) -> None:
        self.update_run = None
        if not outcome.results:
            self._after_update = None
        self.report_update(outcome, was_asked=self._was_asked)
        self._was_asked = False
        self._start_next_job()

    def _end_review(self, outcome: ReviewOutcome) -> None:
        self._review_task = None
        earlier = self.review
        self.review = review = outcome.review
        self.read_error = outcome.error
        if review:
            project, memory = QgsProject.instance(), review.state.memory
            is_updated = earlier is not None and earlier.state.memory.revision != memory.revision
            # An update that ran in this QGIS has refreshed the map itself.
            if outcome.was_marked or (is_updated and not was_refreshed_for(project, self.path, memory.revision)):
                refresh_site_group(project, self.path, memory, review.filled_tables)
        # Opening a GeoPackage may change its time, so the marks are taken last.
        self._file_marks = self._mark_files()
        for source in review.state.sources.values() if review else ():
            if source.size_and_time and not source.is_missing:
                self._file_marks[source.path] = source.size_and_time
        self._show_notice(self._describe_trouble())
        if self._after_update and review and not self._wants_update:
            QTimer.singleShot(0, self._after_update)
            self._after_update = None
        self._start_next_job()

    def _describe_trouble(self) -> str:
        if self.review is None:
            return self.read_error
        changes = self.review.state.describe_changes()
        sentences = [self.update_error, *changes, *self.review.missing_sources]
        if changes:
            sentences.append(tr("Until the update, every result is stale."))
        if changes and (self.read_error or any(edit.in_transaction for edit in self.edits_in_the_way())):
            sentences.append(tr("The map can't show that, as the file can't be written now."))
        text = " ".join(filter(None, sentences))
        return f"“{self.path.name}”: {text}" if text else ""

    def _show_notice(self, text: str) -> None:
        """Show `text` in the message bar in place of the last. One that the user has closed does not come again."""
        if text == self._notice_text:
            return
        self._close_notice()
        self._notice_text = text
        if not text:
            return
        bar = self._iface.messageBar()
        self._notice = bar.createMessage(tr("Q-slope"), html.escape(text))
        if self.review and not self.review.state.is_up_to_date:
            button = QPushButton(tr("Update"), self._notice)
            button.clicked.connect(lambda: self.update(was_asked=True))
            self._notice.layout().addWidget(button)
        bar.pushWidget(self._notice, Qgis.MessageLevel.Warning, 0)

    def _close_notice(self) -> None:
        if self._notice is not None and not sip.isdeleted(self._notice):
            self._iface.messageBar().popWidget(self._notice)
        self._notice = None
        self._notice_text = ""

    def _watched_paths(self) -> list[str]:
        sources = self.review.state.sources.values() if self.review else ()
        return [str(self.path), *(source.path for source in sources if source.path)]

    def _mark_files(self) -> dict[str, str]:
        """Return the size and time of each file that can hold a change, by its path."""
        marks = {}
        for path in self._watched_paths():
            # A GeoPackage that is open has its latest edits in a log, and a shapefile has its cells in a table.
            for each in (path, f"{path}-wal", str(Path(path).with_suffix(".dbf"))):
                try:
                    status = Path(each).stat()
                except OSError:
                    continue
                if status.st_size:
                    marks[each] = f"{status.st_size} {status.st_mtime_ns}"
        return marks
