"""Reading a snapshot of a layer in the background."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsFeedback,
    QgsProject,
    QgsTask,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)
from qgis.PyQt import sip

from ....core.base.errors import Cancelled, QslopeError
from ....core.base.words import tr
from ....forms import compat
from ... import crs
from ...layers.sources import SourceCheck
from ...layers.sparse import RowSource
from ...layers.stray import StrayCells


class BackgroundRead(QgsTask):
    """A task that starts at once. `done` gets what `read` gave, or its QslopeError, on the main thread."""

    def __init__(
        self,
        layer: QgsVectorLayer,
        read: Callable[[RowSource, QgsFeedback], object],
        done: Callable[[Any], None],
    ) -> None:
        super().__init__(tr("Checking Q-slope results"), QgsTask.Flag.CanCancel | compat.HIDDEN_TASK)
        self._source = QgsVectorLayerFeatureSource(layer)
        self._fields = layer.fields()
        self._total = layer.featureCount()
        self._stray = StrayCells(layer)
        self._sources: SourceCheck | None = SourceCheck(layer, QgsProject.instance())
        self._read = read
        self._on_done = done
        self._feedback = QgsFeedback()
        self._dropped = False
        self._outcome: object = QslopeError(tr("The layer was not read to its end."))
        QgsApplication.taskManager().addTask(self)

    def drop(self) -> None:
        """Stop the task without calling `done`."""
        self._dropped = True
        if not sip.isdeleted(self):
            self.cancel()

    def cancel(self) -> None:
        """Stop at the next batch."""
        self._feedback.cancel()
        super().cancel()

    def run(self) -> bool:
        """Read the snapshot. QGIS calls this on a worker thread."""
        try:
            get_features = self._stray.as_stored(self._source.getFeatures)
            if self._sources:
                get_features = self._sources.with_stale_listed(get_features)
            rows = RowSource(get_features, self._fields, self._total)
            self._outcome = self._read(rows, self._feedback)
        except QslopeError as error:
            self._outcome = error
        except Cancelled:
            return False
        finally:
            crs.detach_from_worker_thread()
        return True

    def finished(self, result: bool) -> None:
        """Hand the outcome over. QGIS calls this on the main thread."""
        # The snapshots keep their files open.
        self._source = None
        self._sources = None
        if not self._dropped:
            self._on_done(self._outcome)
