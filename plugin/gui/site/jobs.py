"""Making, updating and reading a site in the background."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsTask,
)
from qgis.PyQt import sip

from ....core.base.errors import QslopeError
from ....core.base.words import tr
from ....forms import compat
from ... import crs, libraries

if TYPE_CHECKING:
    from ...site.review import SiteReview


class RunOutcome(NamedTuple):
    """How a run ended. One that was cancelled has neither results nor an error."""

    results: dict[str, Any]
    error: str
    warnings: list[str]


class _Collector(QgsProcessingFeedback):
    """Keeps a tool's warnings and errors, which come on its own thread."""

    def __init__(self) -> None:
        super().__init__()
        self.warnings: list[str] = []
        self.errors: list[str] = []

    def pushWarning(self, message: str) -> None:
        self.warnings.append(message)

    def reportError(self, message: str, fatalError: bool = False) -> None:
        self.errors.append(message)


# A task must not outlive its context and feedback, even if whoever started it has gone.
_RUNS: set[ToolRun] = set()


class ToolRun:
    """A run of `qslope:name` that starts at once. `done` gets its outcome on the main thread."""

    def __init__(self, name: str, parameters: Mapping[str, Any], done: Callable[[RunOutcome], None]) -> None:
        self.feedback = _Collector()
        self._done: Callable[[RunOutcome], None] | None = done
        self._context = QgsProcessingContext()
        self._context.setProject(QgsProject.instance())
        tool = QgsApplication.processingRegistry().algorithmById(f"qslope:{name}")
        self._task = QgsProcessingAlgRunnerTask(
            tool, dict(parameters), self._context, self.feedback, *compat.SILENT_RUN_ARGUMENTS
        )
        self._task.executed.connect(self._finish)
        _RUNS.add(self)
        QgsApplication.taskManager().addTask(self._task)

    def cancel(self) -> None:
        """Stop the run. `done` is still called, as it may be too late to stop."""
        if not sip.isdeleted(self._task):
            self._task.cancel()

    def drop(self) -> None:
        """Stop the run without calling `done`."""
        self._done = None
        self.cancel()

    def _finish(self, succeeded: bool, results: Mapping[str, Any]) -> None:
        _RUNS.discard(self)
        error = "" if succeeded or self.feedback.isCanceled() else " ".join(self.feedback.errors[:1])
        if self._done:
            self._done(RunOutcome(dict(results) if succeeded else {}, error, self.feedback.warnings))


class ReviewOutcome(NamedTuple):
    """A site as it was read, or why it could not be."""

    review: SiteReview | None
    error: str = ""
    # Whether its results were just now marked as out of date in its file
    was_marked: bool = False


class ReviewTask(QgsTask):
    """Reads a site, and starts at once. If it `may_write`, it marks the results of one that is out of date."""

    def __init__(self, path: Path, done: Callable[[ReviewOutcome], None], *, may_write: bool) -> None:
        super().__init__(tr("Checking Q-slope results"), compat.HIDDEN_TASK)
        self._path = path
        self._may_write = may_write
        self._done: Callable[[ReviewOutcome], None] | None = done
        self._outcome = ReviewOutcome(None, tr("The site could not be read."))
        QgsApplication.taskManager().addTask(self)

    def drop(self) -> None:
        """Let it end without calling `done`."""
        self._done = None

    def run(self) -> bool:
        """Read the site. QGIS calls this on a worker thread."""
        try:
            libraries.require_shapely()
            from ...site.outdating import mark_outdated
            from ...site.review import review_site

            self._outcome = ReviewOutcome(review_site(self._path))
            if self._may_write and self._outcome.review:
                self._outcome = self._outcome._replace(was_marked=mark_outdated(self._outcome.review.state))
        except QslopeError as error:
            self._outcome = self._outcome._replace(error=str(error))
        finally:
            crs.detach_from_worker_thread()
        return True

    def finished(self, result: bool) -> None:
        """Hand the outcome over. QGIS calls this on the main thread."""
        if self._done:
            self._done(self._outcome)
